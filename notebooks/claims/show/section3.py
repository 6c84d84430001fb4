"""The pictures, charts and tables of notebook 03, on vertex connectivity."""

from collections.abc import Mapping

import networkx as nx
import numpy as np
import pandas as pd

import lcut
from lcut import generators, plots

from .. import duels, section3
from .layout import legend_below
from .section2 import arrowheads, side_by_side

_RATIO = "scans by the paper / by HRG"
_STEPS = {"sampling": "step 1: random pairs", "local": "step 2: the detector"}


# Pictures of graphs.


def cuts(graphs: Mapping[str, lcut.Graph]) -> None:
    """Each graph with a minimum vertex cut, under its title."""
    for ax, (title, G) in zip(plots.panels(len(graphs), height=2.5), graphs.items(), strict=True):
        cut = lcut.minimum_vertex_cut(G, seed=0)
        assert cut is not None
        sides = {"smaller side": min(cut.left, cut.right, key=len), "separator": cut.separator}
        plots.draw(G, sides, title=title, ax=ax)


def ring() -> None:
    G = generators.ring_lattice(9, 2, directed=True)
    (ax,) = plots.panels(1, figsize=(3.4, 2.3))
    at = nx.circular_layout(G.labels)
    plots.draw(G, positions=at, title="Each vertex points to the next k = 2", ax=ax)
    arrowheads(G, at, ax)


def split_graph(G: nx.DiGraph, split: nx.DiGraph) -> None:
    """The notebook's digraph on the vertices "sabxcdt", and its split graph."""
    places = [(0, 0), (1, 1), (1, -1), (2, 0), (3, 1), (3, -1), (4, 0)]
    at = dict(zip("sabxcdt", places, strict=True))
    halves, shifts = nx.relabel_nodes(split, " ".join), {"in": -0.22, "out": 0.22}
    apart = {f"{v} {half}": (x + shifts[half], y) for v, (x, y) in at.items() for half in shifts}
    left, right = plots.panels(2, height=2.8)
    plots.draw(G, {"separator": "x"}, positions=at, labels=at, title="A digraph", ax=left)
    cut, labels = {"cut": [("x in", "x out")]}, ["x in", "x out", "s out", "t in"]
    plots.draw(halves, {}, cut, positions=apart, labels=labels, title="Its split graph", ax=right)
    arrowheads(lcut.as_graph(G), at, left)
    arrowheads(lcut.as_graph(halves), apart, right)


def two_cycles() -> None:
    """A small `section3.tight_graph`, as two circles that touch at the separator."""
    G = section3.tight_graph(24, 1, 0, "undirected")
    simple = nx.Graph(G.to_networkx())
    [shared] = nx.articulation_points(simple)
    short, long = sorted(nx.cycle_basis(simple), key=len)
    at: dict[int, np.ndarray] = {}
    for cycle, radius in (short, -len(short)), (long, len(long)):
        angles = 2 * np.pi * (np.arange(len(cycle)) - cycle.index(shared)) / len(cycle)
        places = radius * np.column_stack((1 - np.cos(angles), np.sin(angles)))
        at |= dict(zip(cycle, places, strict=True))
    sides = {"smaller side": set(short) - {shared}, "separator": [shared]}
    (ax,) = plots.panels(1, figsize=(3.6, 2.3))
    plots.draw(G, sides, positions=at, title="Two cycles that share a vertex", ax=ax)


def planted_cuts() -> None:
    """Small graphs like those of `families.PlantedCut`, with 5 vertices cut off in place of 20."""
    kinds = {"Undirected, κ = 2": (False, 4), "Directed, κ = 2": (True, 3)}
    for ax, (title, (directed, each)) in zip(
        plots.panels(2, height=2.3), kinds.items(), strict=True
    ):
        G, side, _ = generators.planted_vertex_cut(
            16, 2, 5, directed=directed, edges_per_vertex=each, seed=0
        )
        separator = nx.node_boundary(G.to_networkx(), side)
        at = side_by_side(G, side, separator)
        sides = {"smaller side": side, "separator": separator}
        direct = [(u, v) for u, v in G.edges() if v in side and u not in {*side, *separator}]
        arcs = {"arcs past the separator": direct} if directed else {}
        plots.draw(G, sides, arcs, positions=at, title=title, ax=ax)


def networks(weakest: Mapping[str, tuple[nx.Graph, lcut.VertexCut]]) -> None:
    """Each network on its map with its cut, and a line of text that names the separator."""
    axes, lines = plots.panels(2, -(-len(weakest) // 2), height=2.9), []
    for ax, (name, (core, cut)) in zip(axes, weakest.items(), strict=False):
        side, least = min(cut.left, cut.right, key=len), min(degree for _, degree in core.degree)
        nodes = sorted(core.nodes[v].get("name") or f"node {v}" for v in cut.separator)
        lines.append(
            f"{name}, least degree {least}: "
            f"{' and '.join(nodes)} can cut off {len(side)} of {len(core)} nodes"
        )
        sides, title = {"cut off": side, "separator": cut.separator}, f"{name}: κ = {len(nodes)}"
        plots.draw(core, sides, positions=dict(core.nodes(data="pos")), title=title, ax=ax)
    print(*lines, sep="\n")


# Charts.


def misses(now: pd.DataFrame, recorded: pd.DataFrame, allowed: float) -> None:
    """How often the cut is missed, and which step finds it, against the size of the side."""

    def by_step(table: pd.DataFrame) -> pd.DataFrame:
        return pd.concat(table.assign(by=_STEPS[step], found=table.step == step) for step in _STEPS)

    xlabel = "i, where the side's volume is just above Δ*/2ⁱ"
    left, right = plots.panels(2, height=3.2)
    plots.success(now, "halvings", "missed", recorded=recorded, proven=allowed, ax=left)
    left.set(xlabel=xlabel, ylabel="fraction of calls", ylim=(-0.02, 0.55))
    left.set_title("How often the cut is missed")
    plots.chart(by_step(now), "halvings", "found", "by", recorded=by_step(recorded), ax=right)
    right.set(xlabel=xlabel, ylabel="fraction of calls", title="Which step finds the cut")


def judged(table: pd.DataFrame, *point: str) -> pd.DataFrame:
    """The paper's scans over HRG's, and the winner, for each family at each point."""
    return duels.judge(table, "paper", "hrg", ["family", *point])


def races(
    by_n: tuple[pd.DataFrame, pd.DataFrame], by_kappa: tuple[pd.DataFrame, pd.DataFrame]
) -> None:
    """The ratio of scans against n and against κ. A pair holds this run and the recorded one."""
    left, right = axes = plots.panels(2, sharey=True)
    for ax, x, (now, recorded) in (left, "n", by_n), (right, "kappa", by_kappa):
        duels.chart(judged(now, x), judged(recorded, x), x, "family", ax)
    now, recorded = by_kappa
    also = f", and {recorded.n.max():,} when recorded" if len(recorded) else ""
    left.set(xlabel="n", ylabel=_RATIO, title="κ = 2")
    right.set(xlabel="κ", ylabel="", title=f"n = {now.n.max():,}{also}")
    legend_below(axes[-1], columns=4)


def relaxed_races(now: pd.DataFrame, recorded: pd.DataFrame) -> None:
    """The ratio of scans against n, with a panel for each κ and each setting."""
    new, old = (judged(table, "kappa", "setting", "n") for table in (now, recorded))
    cases = new.groupby(["kappa", "setting"], sort=False)
    axes = plots.panels(3, len(cases) // 3, figsize=(10, 2.6 * len(cases) / 3), sharey=True)
    for i, (ax, ((kappa, setting), rows)) in enumerate(zip(axes, cases, strict=True)):
        duels.chart(rows, old[(old.kappa == kappa) & (old.setting == setting)], "n", "family", ax)
        ax.set(title=f"κ = {kappa}: {setting}", ylabel="" if i % 3 else _RATIO)
    legend_below(axes[-1], columns=4)


# Tables.


def samples(added: Mapping[int, float]) -> pd.DataFrame:
    """What `edge_samples` returns, as the edges that count for each guess Δ."""
    drawn = pd.Series(added).cumsum().rename_axis("guess Δ")
    table = pd.DataFrame({"edges drawn at Δ or above": drawn, "edges × Δ": drawn * drawn.index})
    return table.round().astype(int).T


def ratios(by_n: pd.DataFrame, by_kappa: pd.DataFrame) -> pd.DataFrame:
    """The ratios that `races` charts, from one table of trials for each panel."""
    parts = {
        "n, at κ = 2": duels.shown(judged(by_n, "n"), "family", "n"),
        f"κ, at n = {by_kappa.n.max():,}": duels.shown(
            judged(by_kappa, "kappa"), "family", "kappa"
        ),
    }
    return pd.concat(parts, axis=1)


def savings(table: pd.DataFrame) -> pd.DataFrame:
    """Each setting's ratio at the largest n, and the factor that few samples save each method."""
    last = table[table.n == table.n.max()]
    scans = last.pivot_table(["paper", "hrg"], ["kappa", "family"], "setting").swaplevel(axis=1)
    saving = (scans["proven, 1/n"] / scans["few samples"]).round(1).add_prefix("saving of ")
    shown = duels.shown(judged(last, "kappa", "setting"), ["kappa", "family"], "setting")
    return shown[table.setting.unique()].join(saving).rename_axis(columns=f"n = {last.n.max():,}")


def miss_counts(calls: pd.DataFrame) -> pd.DataFrame:
    """How many calls of each method missed the cut, for each graph and setting."""
    missed = calls.groupby(["graph", "setting"], sort=False)[["paper_missed", "hrg_missed"]]
    counts = missed.agg(lambda each: f"{each.sum()} of {len(each)}")
    counts = counts.rename(columns=lambda name: name.removesuffix("_missed"))
    return counts.stack().unstack([1, 2], sort=False)
