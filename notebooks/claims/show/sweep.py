"""The pictures and charts of notebook 09."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

from lcut import plots

from .. import charts, hard
from .layout import legend_below


def searches(torus: nx.Graph, row: list[int], fan: Callable[..., Any]) -> None:
    """What the searches of three sources meet, on a square torus."""
    side = math.isqrt(len(torus))
    for ax, j in zip(plots.panels(3, height=4.2), [6, 30, 150], strict=True):
        # Turn the torus so that the source is in the middle, and omit the edges that wrap round.
        x, y = (each - side // 2 for each in divmod(row[j], side))
        at = {v: ((v // side - x) % side, (v - y) % side) for v in torus}
        flat = nx.Graph((u, v) for u, v in torus.edges if math.dist(at[u], at[v]) == 1)
        paths, flow, met = fan(torus, row[j], set(row[:j]), 4)
        assert paths == 4
        used = [edge for edge in +flow if flat.has_edge(*edge)]
        groups = {"met": met, "targets": row[:j], "source": [row[j]]}
        title = f"{j} targets: {len(met)} vertices met"
        plots.draw(flat, groups, {"paths": used}, positions=at, title=title, ax=ax)
        ax.plot(*at[row[j]], "D", color=plots.COLORS[2], markersize=7, zorder=5)


def one_source(trials: pd.DataFrame) -> None:
    ax = plots.chart(trials, "t", "share", "graph", log="x", title="One source, k = 4")
    ax.axhline(1, linestyle=":", color="grey")
    ax.set(xlabel="the source's key t", ylabel="arcs read / (k/t)", ylim=(0, 1.1))


def _circle(count: int, radius: float = 1, x: float = 0, y: float = 0) -> list[tuple[float, float]]:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return [(x + radius * np.cos(angle), y + radius * np.sin(angle)) for angle in angles]


def families() -> None:
    """A small member of each hard family. Their vertices are numbered along the ring."""
    layers = [
        at for spokes in zip(*(_circle(8, r) for r in (0.6, 0.8, 1)), strict=True) for at in spokes
    ]
    cliques = [at for centre in _circle(5, 0.75) for at in _circle(6, 0.25, *centre)]
    small = {
        "Thick ring": (hard.thick_ring(12, 3), _circle(12)),
        "Directed layers": (hard.layers(8, 3), layers),
        "Necklace": (hard.necklace(5, 2), cliques),
        "Wheel": (hard.wheel(12, 2, 2), _circle(12) + _circle(2, 0.2)),
        "Pendant clique": (hard.pendant_clique(12, 2, 2), _circle(12) + _circle(6, 0.4)),
    }
    axes = plots.panels(5, figsize=(10, 2.4))
    for ax, (title, (G, places)) in zip(axes, small.items(), strict=True):
        at = dict(enumerate(places))
        arrows = {"arrowsize": 5} if G.directed else {}
        nx.draw(G.to_networkx(), at, ax, node_size=14, edge_color="grey", width=0.6, **arrows)
        ax.set(title=title, aspect="equal")


def cost(table: pd.DataFrame, theorems: Sequence[str]) -> None:
    """`charts.cost`, with one legend below the panels."""
    charts.cost(table, theorems)
    legend_below(plt.gcf().axes[-1], columns=5)


def savings(table: pd.DataFrame) -> pd.Series:
    """For each family, the plain sweep's scans divided by the default's, at the largest κ."""
    largest = table[table.theorem.str.endswith("vertex cuts") & (table.x == table.x.max())]
    scans = largest.pivot_table("work", "study", "theorem", sort=False)
    ratio = scans["plain sweep, vertex cuts"] / scans["default sweep, vertex cuts"]
    return ratio.rename(f"plain scans / default scans, at κ = {table.x.max():.0f}")
