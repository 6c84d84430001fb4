"""The pictures, charts and tables of notebook 10. Notebook 11 shows the same graph families."""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import count
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

import lcut
from lcut import plots

from .. import pockets, races, rules, section2
from .layout import legend_below

NAMES = {
    "paper": "Algorithm 1",
    "chechik": "Chechik et al.",
    "orenstein-ron": "Orenstein and Ron",
    "goldreich-ron": "Goldreich and Ron",
    "fnsyy": "the successor",
}
RUNS = math.ceil(math.log2(1 / (1 - 0.99)))  # Of a randomized detector, at p = 0.99.
BLUE, ORANGE = plots.COLORS[:2]

Place = tuple[float, float]


def arrow(ax: Axes, start: Place, end: Place, color: str = "grey", bend: float = 0) -> None:
    look = {"arrowstyle": "-|>", "color": color, "shrinkA": 3, "shrinkB": 3, "mutation_scale": 8}
    look |= {"linewidth": 0.7 if color == "grey" else 1.6, "connectionstyle": f"arc3,rad={bend}"}
    ax.annotate("", end, start, arrowprops=look)


def dots(ax: Axes, at: Mapping[Any, Place], title: str) -> None:
    """The vertices, on a panel without axes. The vertex 0 is marked as s."""
    xs, ys = zip(*at.values(), strict=True)
    ax.scatter(xs, ys, s=12, color="dimgrey", zorder=4)
    if 0 in at:
        ax.scatter(*at[0], s=45, color=BLUE, zorder=5)
        ax.annotate("s", at[0], xytext=(-12, -3), textcoords="offset points", color=BLUE)
    ax.set_title(title)
    ax.margins(0.12)
    ax.set_axis_off()


def part(ax: Axes, G: lcut.Oracle, at: Mapping[Any, Place], title: str) -> None:
    """The part of an endless digraph that has places in `at`. Three dots show where it goes on."""
    dots(ax, at, title)
    for v, place in at.items():
        heads = Counter[Any]()
        for i in count():
            if (w := G.successor(v, i)) is None:
                break
            heads[w] += 1
        for w in filter(at.__contains__, heads):
            for copy in range(heads[w]):
                arrow(ax, place, at[w], bend=0.25 * (copy - (heads[w] - 1) / 2))
        if not heads.keys() <= at.keys():
            ax.annotate("…", place, xytext=(4, 0), textcoords="offset points", color="grey")


def _ring(size: int, x: float, y: float, radius: float) -> list[Place]:
    """Places on a circle, clockwise from its leftmost point."""
    angles = [2 * math.pi * i / size for i in range(size)]
    return [(x - radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def cycle_and_path(gamma: int = 6) -> None:
    """The two graphs on which an attempt of Goldreich and Ron's detector seldom succeeds."""
    cycle = [(v, (v + 1) % gamma) for v in range(gamma)]
    shapes = [
        ("A cycle with one exit", cycle, 1, [(-x, y) for x, y in _ring(gamma, 1, 0, 1)]),
        ("A path with two exits", cycle[:-1], 2, [(-0.7 * v, 0.0) for v in range(gamma)]),
    ]
    for ax, (title, inner, k, places) in zip(plots.panels(2, height=2), shapes, strict=True):
        at = dict(enumerate(places))
        at |= {gamma + i: (1 + 0.6 * (i // k), i % k - (k - 1) / 2) for i in range(3 * k)}
        G = pockets.hung(inner, k).to_networkx().subgraph(at)
        G = type(G)(G.edges)
        exits = {"exits": [(0, gamma + i) for i in range(k)]}
        plots.draw(G, {"component": range(gamma)}, exits, positions=at, title=title, ax=ax)
        ax.annotate("s", at[0], xytext=(0, 7), textcoords="offset points")
    legend_below(ax)


def families() -> None:
    """The start of each of the five simple families, as digraphs with k = 2 and Γ = 5."""
    legs: dict[Any, Place] = {0: (0, 0)} | {v: ((v + 2) // 3, v % 3 - 1) for v in range(1, 13)}

    comb: dict[Any, Place] = {9 * stop: (stop, 0) for stop in range(4)}
    for stop in range(3):
        for leaf in range(8):
            comb[9 * stop + 1 + leaf] = (stop + 0.2 * (leaf % 4 - 1.5), 1 if leaf < 4 else -1)

    clique: dict[Any, Place] = dict(zip([0, 1, 2, 4, 3], _ring(5, 0, 0, 1), strict=True))
    clique |= {5 + i: (2 + 0.8 * (i // 3), 0.8 * (i % 3 - 1)) for i in range(6)}

    bunch: dict[Any, Place] = {0: (0, 0)}
    tree: dict[Any, Place] = {0: (0, 0)}
    for i in range(3):
        bunch |= dict(zip([(i, j) for j in (0, 1, 3, 2)], _ring(4, 1.4, i - 1, 0.4), strict=True))
        bunch |= {(i, 4): (2.4, i - 1), (i, 5): (3, i - 1)}
        for place in range(1, 8):
            depth = place.bit_length()
            tree[i, place] = (depth, i - 2.5 + (place + 0.5) / 2 ** (depth - 1))

    layouts = {"legs": legs, "comb": comb, "clique": clique, "bunch": bunch, "tree": tree}
    for ax, (name, at) in zip(plots.panels(5, height=2.5), layouts.items(), strict=True):
        part(ax, pockets.barren(name, 2, 5, 0, directed=True), at, name.capitalize())


def _note(ax: Axes, x: float, y: float, text: str, color: str = "black") -> None:
    ax.text(x, y, text, ha="center", va="center", fontsize=9, color=color)


def _cell(ax: Axes, turned: bool) -> None:
    """One cell of the maze, and the way that a later search takes through it."""
    at: dict[Any, Place] = {"u": (0, 0), "w": (1, 0), "y": (2, 0), "z": (3, 0)}
    dots(ax, at, f"A cell of the maze, {'reversed' if turned else 'not reversed'}")
    for name, (x, _) in at.items():
        _note(ax, x, 0.2, name)
    for x in range(3):
        tail, head = (x + 1, x) if turned else (x, x + 1)
        arrow(ax, (tail, 0), (head, 0), ORANGE)
    arrow(ax, (3, -1), at["z"], BLUE)
    arrow(ax, at["z"], at["y"], BLUE, bend=-0.5)
    arrow(ax, at["y"], at["w"], BLUE if turned else "grey", bend=-0.5)
    if turned:
        arrow(ax, (1, -0.1), (0, -0.1), BLUE)
    arrow(ax, at["u"], (0, -1), BLUE if turned else "grey")
    arrow(ax, at["y"], (2, -1), "grey" if turned else BLUE)
    for x, text in (0, "one part of\nthe graph"), (2, "another\npart"), (3, "from s"):
        _note(ax, x, -1.2, text)
    ax.set(xlim=(-0.6, 3.5), ylim=(-1.5, 0.5))


def _warren(ax: Axes) -> None:
    """A schematic: the first path ended in region 3 of 4, and the second search finds that out."""
    dots(ax, {0: (0, 0)}, "The warren, as a schematic")
    ax.scatter([2, 4, 6], [0, 0, 0], s=60, marker="s", color="dimgrey", zorder=4)
    for start, end in (2, 0), (4, 2), (5, 4):
        arrow(ax, (start, 0), (end + 0.1, 0), ORANGE)
    arrow(ax, (5, 0), (5.9, 0))
    arrow(ax, (6, 0), (8, 0))
    arrow(ax, (0, 0), (4, 0.05), BLUE, bend=-0.35)
    arrow(ax, (4, 0), (6, 0.05), BLUE, bend=-0.5)
    arrow(ax, (4, 0), (2, -0.05), bend=-0.5)
    for region, (cell, x) in enumerate([(2, 1), (2, 3), (6, 5), (6, 7)], 1):
        arrow(ax, (cell, 0), (x, -1), BLUE if region == 3 else "grey")
        _note(ax, x, -1.2, f"ended in\nregion {region}")
    _note(ax, 6.5, 0.15, "cell")
    ax.set(xlim=(-0.5, 8), ylim=(-1.5, 0.5))


def traps() -> None:
    """One cell of the maze in both of its states, and a schematic of the warren."""
    before, after, warren = plots.panels(3, height=2.7)
    _cell(before, turned=False)
    _cell(after, turned=True)
    _warren(warren)
    warren.plot([], [], color=ORANGE, label="the path of the earlier search")
    warren.plot([], [], color=BLUE, label="the way that a later search takes")
    legend_below(warren)


def costs(measured: pd.DataFrame) -> None:
    """Each theorem's work divided by its bound, with a dot for each point that was measured."""
    worst = pd.concat(
        rules.ratios(rows).assign(theorem=name) for name, rows in measured.groupby("theorem")
    )
    axes = plots.panels(2, sharey=True, sharex=True, height=3.2)
    for ax, unit in zip(axes, ["queries", "scans"], strict=True):
        rows = worst[worst.study.str.startswith(unit)]
        ax.plot(rows.ratio, rows.theorem, "o", alpha=0.5)
        ax.axvline(1, color="black", linestyle=":")
        ax.set(xscale="log", xlabel=f"{unit} ÷ bound, at each $k$, Δ and Γ")
    axes[0].set_ylabel("theorem")
    axes[0].invert_yaxis()


def attempts(rates: pd.DataFrame) -> pd.DataFrame:
    named = rates.rename(columns={"gamma": "Γ", "rate": "measured"})
    return named.set_index(["shape", "Γ"])[["measured", "exact"]].round(3)


def bounds(table: pd.DataFrame, unit: str) -> list[float]:
    """For each call of the race, the proven bound on its "queries" or "scans"."""

    def bound(row: Any) -> float:
        detector = section2.DETECTORS[row.method]
        asked = row.gamma if detector.measure == "vertices" else row.delta
        return getattr(detector, unit)(row.k, asked) * (RUNS if detector.random else 1)

    return [bound(row) for row in table.itertuples()]


def _series(table: pd.DataFrame, fixed: str, unit: str) -> pd.DataFrame:
    """The calls of one series of the race, with their bounds and with names for display."""
    rows = table[table.fixed == fixed]
    graph = rows.directed.map({True: "directed", False: "undirected"})
    return rows.assign(bound=bounds(rows, unit), graph=graph, method=rows.method.map(NAMES))


def race(measured: pd.DataFrame, recorded: pd.DataFrame, fixed: str) -> None:
    """Each detector's work on its worst family, in the series that keeps `fixed` constant."""
    x, xlabel = {
        "gamma": ("k", "$k$, with Γ = 8 and Δ = 8($k$ + 1)"),
        "delta": ("k", "$k$, with Δ = 48 and Γ = 48/($k$ + 1)"),
        "k": ("gamma", "Γ, with $k$ = 2 and Δ = 3Γ"),
    }[fixed]

    def worst(table: pd.DataFrame, unit: str, graphs: list[str]) -> pd.DataFrame:
        rows = _series(table, fixed, unit)
        rows = races.dearest(rows[rows.graph.isin(graphs)], ["method", x, "graph"], unit)
        return rows.groupby(["method", x])[unit].max().reset_index()

    axes = plots.panels(3, height=3.9, sharey=True)
    panels = [
        ("queries", "Queries in digraphs", ["directed"]),
        ("queries", "Queries in undirected graphs", ["undirected"]),
        ("scans", "Scans, directed or undirected", ["directed", "undirected"]),
    ]
    order, log = list(NAMES.values()), "y" if x == "k" else "xy"
    for ax, (y, title, graphs) in zip(axes, panels, strict=True):
        now, then = worst(measured, y, graphs), worst(recorded, y, graphs)
        plots.chart(now, x, y, "method", recorded=then, order=order, log=log, title=title, ax=ax)
        ax.set(xlabel=xlabel, ylabel="", xticks=sorted({*now[x], *then[x]}))
    axes[0].set_ylabel("queries or scans, on the worst family")
    legend_below(axes[-1])


def judged(table: pd.DataFrame, fixed: str, x: str) -> pd.DataFrame:
    """Algorithm 1's verdicts in one series, by count, rival, kind of graph and x."""
    return pd.concat(
        {
            unit: races.judge(
                _series(table, fixed, unit), "method", NAMES["paper"], ["graph", x], unit
            )
            for unit in ("queries", "scans")
        }
    ).sort_index()


def verdicts(judged: pd.DataFrame) -> pd.DataFrame:
    return races.worded(judged).unstack().rename_axis(index=[None] * 3)


def verdicts_at(judged: pd.DataFrame, point: str) -> pd.DataFrame:
    """The verdicts at one point, with a column for each count."""
    return races.worded(judged).unstack(0).rename_axis(index=[point, None])


def legs_and_worst(table: pd.DataFrame, k: int) -> pd.DataFrame:
    """Each detector's queries in digraphs at Γ = 8: on the legs, at its worst, and its bound."""
    rows = _series(table, "gamma", "queries")
    rows = rows[rows.directed & (rows.k == k)]
    worst = races.dearest(rows, ["method"], "queries").set_index("method")
    columns = {
        "on the legs": rows[rows.family == "legs"].groupby("method").queries.mean(),
        "worst family": worst.family,
        "on that family": worst.queries,
        "proven bound": worst.bound,
    }
    shown = pd.DataFrame(columns).rename_axis(index=f"queries at k = {k}")
    return shown.map(lambda cell: cell if isinstance(cell, str) else f"{cell:,.0f}")


def per_edge(table: pd.DataFrame) -> pd.DataFrame:
    """The runs, with their queries divided by Δ + k in the column `scaled`."""
    scaled = table.queries / (table.delta + table.k)
    return table.assign(scaled=scaled).replace({"method": NAMES})


def successor(measured: pd.DataFrame, recorded: pd.DataFrame) -> None:
    now, then = per_edge(measured), per_edge(recorded)
    further = then if then.k.max() > now.k.max() else None  # Otherwise this run would hide it.
    ax = plots.loglog(now, "k", "scaled", "method", recorded=further, order=NAMES.values())
    ax.set(xlabel="$k$", ylabel="queries ÷ (Δ + $k$)")
    legend_below(ax)


def vertex_race(measured: pd.DataFrame, recorded: pd.DataFrame) -> None:
    def counts(table: pd.DataFrame, x: str) -> pd.DataFrame:
        rows = table[table.vary == x].melt([x, "detector"], ["queries", "scans"], "count", "work")
        return rows.assign(line=rows.detector + ", " + rows["count"])

    axes = plots.panels(2, sharey=True)
    for ax, x, symbol, title in zip(axes, ["k", "delta"], "kΔ", ["Δ = 32", "k = 2"], strict=True):
        now, then = counts(measured, x), counts(recorded, x)
        plots.loglog(now, x, "work", "line", recorded=then, title=title, ax=ax)
        ax.set(xlabel=symbol, ylabel="queries or scans")
    legend_below(axes[0])
