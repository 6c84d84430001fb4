"""The pictures, charts and tables of notebook 05."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import lcut
from lcut import generators, implicit, plots

from .. import charts, parameters, races
from ..section5 import TESTERS, Tester, query_bound, race_epsilon
from ..tester_graphs import _archipelago, lattice, tree_like
from .layout import picture
from .layout import style as style

NAMES = {
    "paper": "this paper",
    "fnsyy": "successor",
    "goldreich-ron": "Goldreich and Ron",
    "orenstein-ron": "Orenstein and Ron",
}
STATED = {"5.3": "k⁵/ε³", "5.5": "k⁴/ε²", "5.8": "k⁵/ε²"}  # With bounded degree it is k³/ε.
OTHER = {"1/ε": "k", "k": "1/ε"}  # What is fixed along a line, for each variable of a chart.


def _circle(n: int) -> dict:
    return nx.circular_layout(range(n))


def _one_legend(axes: Sequence[Axes]) -> None:
    """One legend under the figure, in place of those in its panels."""
    keys: dict[str, Any] = {}
    for ax in axes:
        handles, labels = ax.get_legend_handles_labels()
        keys |= dict(zip(labels, handles, strict=True))
        ax.legend(handles, labels).remove()
    axes[0].figure.legend(keys.values(), keys, loc="outside lower center", ncols=4)


def necklace() -> None:
    """A necklace for k = 2 with six beads, three of them loose."""
    G = implicit.far(36, 2, size=4, components=3).to_graph()
    ring = {24 + i: np.exp(2j * np.pi * (i - 0.5) / 12) for i in range(12)}
    corners = [1.5 - 0.25j, 1.5 + 0.25j, 2 + 0.25j, 2 - 0.25j]
    beads = {v: corners[v % 4] * np.exp(2j * np.pi * (v // 4) / 6) for v in range(24)}
    at = {v: (z.real, z.imag) for v, z in (ring | beads).items()}
    sets = {"bead on two edges": range(12, 24), "loose bead": range(12)}
    plots.draw(G, sets, positions=at, ax=picture(4.2, 3.2))


def pairs_and_islands() -> None:
    """Small graphs for k = 1 that are built as the pairs and the islands are."""
    left, right = plots.panels(2, figsize=(8, 2.8))

    def around(sizes: list[int]) -> dict:
        at, first = _circle(sizes[0]), sizes[0]
        for i, size in enumerate(sizes[1:], 1):
            centre = 2.3 * np.exp(2j * np.pi * i / (len(sizes) - 1))
            for j in range(size):  # The first vertex, which has the arc out, faces the middle.
                z = centre * (1 - (0.22 if size > 2 else 0.13) * np.exp(2j * np.pi * j / size))
                at[first + j] = z.real, z.imag
            first += size
        return at

    sizes = [16, *[2] * 6]
    G = _archipelago(sizes, [1] * len(sizes), 1, "undirected").G
    plots.draw(G, {"pairs": range(16, G.n)}, positions=around(sizes), title="Pairs", ax=left)
    sizes = [7, 2, 2, 2, 2, 6, 6, 6]
    G = _archipelago(sizes, sizes, 1, "in").G
    sets = {"small": range(7, 15), "too large to find": range(15, G.n)}
    out = {"one arc out": [(u, v) for u, v in G.edges() if u >= 7 > v]}
    plots.draw(G, sets, out, positions=around(sizes), title="Islands", ax=right)


def ring_lattice() -> None:
    """A directed ring lattice of degree 3, with the arcs of one vertex marked."""
    G = generators.ring_lattice(14, 3, directed=True)
    arcs = {"the arcs out of one vertex": [(u, v) for u, v in G.edges() if u == 2]}
    plots.draw(G, edges=arcs, positions=_circle(14), ax=picture(2.8, 2.3))


def tree_like_ball() -> None:
    """All vertices within three steps of one vertex of the undirected `tree_like` of degree 3."""
    G, H, layer = tree_like(3, directed=False), nx.Graph(), [1]
    at = {1: (0.0, 0.0)}
    for depth in 1, 2, 3:
        edges = [(v, G.successor(v, i)) for v in layer for i in range(3)]
        layer = [w for _, w in edges if w not in at]
        H.add_edges_from(edges)
        for i, w in enumerate(layer):
            angle = 2 * np.pi * (i + 0.5) / len(layer)
            at[w] = depth * np.cos(angle), depth * np.sin(angle)
    plots.draw(H, {"where a search starts": [1]}, positions=at, ax=picture(2.8, 2.4))


def ranks(sizes: np.ndarray, T: int, gamma: float) -> None:
    """The sizes of a graph's components, largest first, under the line n / rank."""
    ax, ends = picture(6, 3.2), np.array([1, T])
    ax.plot(np.arange(1, len(sizes) + 1), sizes, drawstyle="steps-pre", label="the components")
    ax.plot(ends, sizes.sum() / ends, ":", color="black", label="the limit, n / rank")
    ax.plot(T / 2, gamma, "o", color=plots.COLORS[1], label="rank T/2, size Γ")
    ax.set(xscale="log", yscale="log", xlabel="rank of the component, largest first")
    ax.set_ylabel("vertices")
    ax.legend(loc="upper right")


def rejections(tables: Mapping[str, pd.DataFrame]) -> None:
    """The rate of rejection against the fraction of the samples, in a panel for each title."""
    alone = len(tables) == 1
    axes = [picture(7, 3.2)] if alone else plots.panels(len(tables), height=4.2, sharey=True)
    for ax, (title, table) in zip(axes, tables.items(), strict=True):
        plots.success(table, "fraction", "rejected", "case", log="x", title=title, ax=ax)
        ax.axhline(2 / 3, linestyle=":", color="grey", label="promised: 2/3")
        ax.set(xlabel="fraction of the samples", ylabel="rate of rejection")
        if alone:
            ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
        else:
            ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22))


def growth_points(n: int, degree: int) -> list[dict]:
    """The points of the charts of growth at which the bound is below the lattice's arcs."""
    G, points = lattice(n, degree), []
    for theorem, tester in TESTERS.items():
        least = 1 if tester.bounded else 8
        every = [("1/ε", k, least << i) for k in (2, 4, 8) for i in range(8)]
        every += [("k", k, least << i) for i in (0, 1, 3) for k in (2, 3, 4, 6, 8, 12, 16)]
        points += [
            {"theorem": theorem, "n": n, "vary": vary, "k": k, "inverse": inverse}
            for vary, k, inverse in every
            if query_bound(tester, G, k, 1 / inverse, degree) < degree * n
        ]
    return points


def growth(costs: pd.DataFrame, theorem: str) -> None:
    """One theorem's queries against 1/ε and against k, with the explicit bounds."""
    axes = plots.panels(2, figsize=(8.4, 3.7), sharey=True)
    for ax, (x, by) in zip(axes, OTHER.items(), strict=True):
        rows = costs[(costs.theorem == theorem) & (costs.vary == x)]
        if x == "k":  # The middle line would lie on the bound of the lowest.
            rows = rows[rows[by].isin([rows[by].min(), rows[by].max()])]
        title = f"Theorem {theorem}: {STATED.get(theorem, 'k³/ε')}"
        charts.growth(rows, x, "queries", by, ax, title=title)
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22))


def exponents(costs: pd.DataFrame) -> pd.DataFrame:
    """The least and the greatest exponent among the lines of each theorem and variable."""
    spans = {}
    for theorem in TESTERS:
        for x, by in OTHER.items():
            lines = costs[(costs.theorem == theorem) & (costs.vary == x)].groupby(by)
            for name, y in ("measured", "queries"), ("bound", "bound"):
                fits = pd.Series(
                    [charts.fitted(rows, x, y).value for _, rows in lines], dtype=float
                )
                spans[theorem, f"exponent of {x}", name] = f"{fits.min():.2f} to {fits.max():.2f}"
    return pd.Series(spans).unstack([1, 2])


def slopes_of_the_bounds(k: int, epsilon: float, d: int) -> pd.DataFrame:
    """For each theorem, log₂ of the factor by which its bound grows when 1/ε or k doubles."""
    slopes = {}
    for theorem, tester in TESTERS.items():
        bound = partial(query_bound, tester, lattice(2**61 - 1, d), d=d)
        doubled = {"1/ε": bound(k, epsilon / 2), "k": bound(2 * k, epsilon)}
        slopes[theorem] = {x: np.log2(value / bound(k, epsilon)) for x, value in doubled.items()}
    return pd.DataFrame(slopes).rename_axis(index="exponent of")


def against_n(table: pd.DataFrame) -> None:
    ax = picture(7, 3.2)
    plots.loglog(table, "n", "queries", "theorem", order=list(TESTERS), ax=ax)
    reading = table[table.n <= 10**5].groupby("n").reading.mean()
    ax.plot(reading.index, reading, ":", color="black", label="reading the graph")
    ax.set_xlabel("vertices n")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _race_panel(
    now: pd.DataFrame, recorded: pd.DataFrame, x: str, y: str, title: str, ax: Axes
) -> None:
    """A line for each tester on the dearest of our families, and one on each that is not ours."""

    def lines(table: pd.DataFrame) -> pd.DataFrame:
        added = ~table.family.isin(parameters.OURS["05"]["FAMILIES"])
        line = table.tester.where(~added, table.tester + ", on " + table.family)
        return races.dearest(table.assign(line=line), ["line", x], y)

    options: dict[str, Any] = {"recorded": lines(recorded), "order": list(NAMES.values())}
    plots.loglog(lines(now), x, y, "line", title=title, ax=ax, **options)


def goldreich_ron(now: pd.DataFrame, recorded: pd.DataFrame) -> None:
    """The queries against 1/ε, in a panel for each k."""
    axes = plots.panels(now.k.nunique(), height=3.4, sharey=True)
    for ax, (k, rows) in zip(axes, now.groupby("k"), strict=True):
        _race_panel(rows, recorded[recorded.k == k], "1/ε", "queries", f"k = {k}", ax)
    _one_legend(axes)


def orenstein_ron(now: pd.DataFrame, recorded: pd.DataFrame, y: str) -> None:
    """The scans or the queries, in a panel for each case."""
    variables = {"edge": "k", "vertex": "k", "edge, bounded degree": "1/ε"}
    axes = plots.panels(3, height=3.4, sharey=True)
    for ax, (case, x) in zip(axes, variables.items(), strict=True):
        _race_panel(now[now.case == case], recorded[recorded.case == case], x, y, case, ax)
    _one_legend(axes)


def _has_lower_bound(ours: Tester, rival: str, k: int, inverse: int) -> bool:
    """Whether the paper's explicit bound is below the rival's, at a point of the races."""
    d = k + 1 if ours.bounded else k
    G: lcut.Oracle = tree_like(d, directed=rival != "goldreich-ron")
    bound = partial(query_bound, G=G, k=k, epsilon=race_epsilon(ours, G, inverse), d=d)
    return bound(ours) < bound(ours._replace(detector=rival))


def least_inverse(ks: Sequence[int]) -> pd.DataFrame:
    """For each k, the least power of two 1/ε at which the paper has the lower bound."""
    lower = partial(_has_lower_bound, TESTERS["5.5, bounded"], "goldreich-ron")
    least = {k: next(2**i for i in range(12) if lower(k, 2**i)) for k in ks}
    return pd.DataFrame(least, index=["least 1/ε, by the bounds"]).rename_axis(columns="k")


def least_k(inverses: Sequence[int]) -> pd.DataFrame:
    """For each tester with levels and each 1/ε, the least k at which it has the lower bound."""
    least = {
        inverse: {
            name: next(k for k in range(2, 20) if _has_lower_bound(t, "orenstein-ron", k, inverse))
            for name, t in TESTERS.items()
            if t.doubling
        }
        for inverse in inverses
    }
    return pd.DataFrame(least).rename_axis(index="least k, by the bounds", columns="1/ε")
