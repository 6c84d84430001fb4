"""The pictures, charts and tables of notebook 02, on local cut detection."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, cast

import networkx as nx
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

import lcut
from lcut import generators, plots
from lcut.paper.local_cuts import Round

from .. import charts, families, pockets, rules

_FAMILY_LABELS = {"legs": "worst for one run: the legs", "random": "typical: a random digraph"}
_ASKED_FOR = {"Δ": "the size Δ that is asked for", "k": "the cut size k that is asked for"}
_OF_THE_POCKET = {"Δ": "the pocket's size Δ", "k": "the pocket's number of exits k"}
_SWEEPS = {"Δ": "k", "k": "Δ"}  # What varies along a line, and what tells the lines apart.


# Pictures of graphs.


def searches(G: lcut.Graph, rounds: Sequence[Round], found: lcut.Detection) -> None:
    """A panel for each search of one run. G is the pocket "sabcd" beside a grid of pairs (x, y)."""
    corners = [(-4.2, 3), (-3.3, 5), (-1.6, 4.3), (-1.6, 1.7), (-3.3, 1)]
    at = {v: v for v in G.labels} | dict(zip("sabcd", corners, strict=True))
    for i, (each, ax) in enumerate(zip(rounds, plots.panels(len(rounds), height=3.3), strict=True)):
        vertices: dict[str, Collection[Any]] = {}
        arcs: dict[str, list[Any]]
        if each.sampled:
            arcs = {
                "search tree": [arc for arc in each.tree.values() if arc and arc not in each.path],
                "path, reversed": [(arc.head, arc.tail) for arc in each.path],
                "sample": [each.sampled],
            }
        else:
            vertices = {"pocket": found.vertices}
            arcs = {"exits, reversed": [(v, u) for u, v in found.boundary]}
        title = f"Search {i + 1}: {len(each.processed)} edges"
        plots.draw(G, vertices, arcs, positions=at, title=title, ax=ax)
        ax.annotate("s", at["s"], xytext=(-11, -3), textcoords="offset points", fontsize=11)
        if each.sampled:  # A thick mark under the sample, which is hard to spot among the arrows.
            ends = np.transpose([at[each.sampled.tail], at[each.sampled.head]])
            ax.plot(*ends, color=plots.COLORS[2], linewidth=9, alpha=0.35)


def planted_pockets() -> None:
    """A small planted edge component, and a small planted vertex component."""
    left, right = plots.panels(2, height=2.4)
    G, pocket, s = generators.planted_edge_component(20, 2, 15, directed=False, seed=0)
    exits = [(u, v) for u, v in G.edges() if (u in pocket) != (v in pocket)]
    at = side_by_side(G, pocket)
    plots.draw(G, {"pocket": pocket}, {"exits": exits}, positions=at, ax=left)
    left.set_title("A planted edge component, k = 2")
    _name_the_start(left, at[s])

    G, pocket, s = generators.planted_vertex_component(20, 2, 24, directed=False, seed=0)
    boundary = nx.node_boundary(G.to_networkx(), pocket)
    at = side_by_side(G, pocket, boundary)
    plots.draw(G, {"pocket": pocket, "boundary vertices": boundary}, positions=at, ax=right)
    right.set_title("A planted vertex component, k = 2")
    _name_the_start(right, at[s])


def side_by_side(G: lcut.Graph, side: Collection[int], middle: Collection[int] = ()) -> dict:
    """Positions with `side` on a circle, `middle` in a column, and the rest on a second circle."""
    rest = sorted({*G.labels} - {*side} - {*middle})
    column = {v: (0, 0.7 * (i - (len(middle) - 1) / 2)) for i, v in enumerate(sorted(middle))}
    left = nx.circular_layout(sorted(side), scale=0.6, center=(-1.4, 0))
    return left | column | nx.circular_layout(rest, center=(1.8, 0))


def without_a_pocket() -> None:
    """Small members of the two families on which the detector finds nothing."""
    left, right = plots.panels(2, height=2.1)
    rng = np.random.default_rng(0)
    _paths(families.legs(2, 4, rng)[0], (), "The legs, k = 2", left)
    G, _ = families.RandomDigraph(n=12, degree=3)(2, 4, rng)
    at = {v: (2 * x, y) for v, (x, y) in nx.circular_layout(G.labels).items()}
    plots.draw(G, positions=at, title="A random digraph, 3 out-edges each", ax=right)
    arrowheads(G, at, right)


def dead_end() -> None:
    G, pocket, _ = families.dead_end(2, 4)
    _paths(G, pocket, "The legs with a pocket, k = 2 and Δ = 4", plots.panels(1, height=1.9)[0])


def star() -> None:
    G = pockets.star(2, 7, directed=True)
    pocket = {0, *range(G.n - 7, G.n)}  # The leaves are numbered last.
    _paths(G, pocket, "A star, k = 2 and Δ = 7", plots.panels(1, height=2.1)[0])


def _paths(G: lcut.Graph, pocket: Collection[int], title: str, ax: Axes, steps: int = 7) -> None:
    """The first steps of a graph of paths from vertex 0. Paths of one edge fan out to the left."""
    whole = G.to_networkx()
    paths = [list(nx.dfs_preorder_nodes(whole, v, depth_limit=steps)) for v in whole[0]]
    leaves, long = [p[0] for p in paths if len(p) == 1], [p for p in paths if len(p) > 1]
    angles = np.linspace(0.68 * np.pi, 1.32 * np.pi, len(leaves))
    around = 1.5 * np.column_stack((np.cos(angles), np.sin(angles)))
    at = {0: (0.0, 0.0)} | dict(zip(leaves, around, strict=True))
    for row, path in enumerate(long):
        y = (len(long) - 1) / 2 - row
        at |= {v: (x, y) for x, v in enumerate(path[:steps], 1)}
        if len(path) > steps:
            ax.text(steps + 0.25, y, "· · ·", va="center", color="grey")
    part = lcut.as_graph(nx.DiGraph(whole.subgraph(at)))
    plots.draw(part, {"pocket": pocket} if pocket else {}, positions=at, title=title, ax=ax)
    arrowheads(part, at, ax)
    _name_the_start(ax, at[0])


def arrowheads(G: lcut.Graph, at: dict, ax: Axes) -> None:
    """Draw the direction of every arc, which `plots.draw` shows only for highlighted ones."""
    arcs = nx.DiGraph([(u, v) for u, v in G.edges() if u != v])
    nx.draw_networkx_edges(arcs, at, edge_color="grey", width=0.6, node_size=40, ax=ax)


def _name_the_start(ax: Axes, place: tuple[float, float]) -> None:
    white = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    ax.annotate("s", place, xytext=(-3, 7), textcoords="offset points", fontsize=10, bbox=white)


# Charts.


def growth(work: pd.DataFrame, finds: pd.DataFrame, count: str) -> None:
    """The column `count` against Δ and against k: with no pocket, and until one is found."""
    names = list(dict.fromkeys([*work.family, *finds.family]))
    rows_of_panels = [
        ("No pocket, edge cuts", work[work.cut == "edge"], "in one run", _ASKED_FOR),
        ("No pocket, vertex cuts", work[work.cut == "vertex"], "in one run", _ASKED_FOR),
        ("Finding a real pocket, edge cuts", finds, "until it is found", _OF_THE_POCKET),
    ]
    axes = iter(plots.panels(2, len(rows_of_panels), height=3.4, sharey=True))
    headroom = 30 if len(names) <= 2 else 500  # More families make the legends wider.
    limits = min(20, max(1, work[count].min()) / 1.2), headroom * work[f"most {count}"].max()
    for title, rows, counted, xlabels in rows_of_panels:
        for x in _SWEEPS:
            ax = next(axes)
            _panel(rows[rows.vary == x], x, count, names, ax)
            ax.set(title=title, xlabel=xlabels[x], ylim=limits)
            ax.set_ylabel(f"{count} {counted}" if x == "Δ" else "")
    keys: list[dict[str, Any]] = [{"marker": "o"} | _look(i) for i in range(len(names))]
    keys.append({"lw": 7, "alpha": 0.3})
    marks = [ax.plot([], [], color="dimgrey", **key)[0] for key in keys]
    labels = [plots.as_text(_FAMILY_LABELS.get(name, name)) for name in names]
    options: dict[str, Any] = {"ncols": 3, "fontsize": 10.5, "handlelength": 3.5}
    labels.append("proven bound on one run")
    ax.figure.legend(marks, labels, loc="outside lower center", **options)


def _look(i: int) -> dict[str, Any]:
    """How family number i is drawn. Colours and markers tell the lines of one family apart."""
    dashes = (4, 2, *[1, 2] * (i - 1))
    return {"linestyle": (0, dashes), "mfc": "white", "linewidth": 1, "zorder": 1.9} if i else {}


def _panel(rows: pd.DataFrame, x: str, count: str, names: list[str], ax: Axes) -> None:
    """The first family in solid lines, the others dashed, and one run's bound as a band."""
    first, by = rows.family.iloc[0], _SWEEPS[x]
    charts.growth(rows[rows.family == first], x, count, by, ax, bound=f"most {count}")
    handles, labels = ax.get_legend_handles_labels()
    lines = cast(list[Line2D], handles)
    for j, (_, line) in enumerate(rows.groupby(by, sort=False)):
        color, marker = lines[j].get_color(), lines[j].get_marker()
        lines[j].set(**_look(names.index(first)))
        bounds = line.pivot_table(f"most {count}", "family", x).ffill().drop_duplicates()
        ax.plot(bounds.T, color=color, linewidth=7, alpha=0.2)
        for family, own in line[line.family != first].groupby("family", sort=False):
            points = own.groupby(x)[count]
            look: dict[str, Any] = {"color": color, "marker": marker} | _look(names.index(family))
            mean = points.mean()
            ax.errorbar(mean.index, mean, rules.margin(points), capsize=3, **look)
            labels[j] += plots.as_text(f" ({family} {charts.fitted(own, x, count).value:.2f})")
    # The highest line comes first. The last entry is the bound, which the figure's legend has.
    size = 9.5 if len(names) <= 2 else 8
    ax.legend(lines[-2::-1], labels[-2::-1], loc="upper left", framealpha=0, fontsize=size)


def luck(table: pd.DataFrame) -> None:
    """How often one run on a star succeeds, beside the promise and the predicted rate."""
    label = "runs that find the pocket"
    ax = plots.success(table, "k", "found", "method", proven=0.5, log="x", ylabel=label)
    ks = np.geomspace(table.k.min(), table.k.max())
    ax.plot(ks, (1 - 1 / (2 * ks)) ** ks, color="black", linewidth=0.8, label="$(1 - 1/2k)^k$")
    ax.set(xlabel="$k$", title="One run on a star with Δ = 16")
    ax.legend(loc="upper left", ncols=2)


# Tables.


def exponents(work: pd.DataFrame) -> pd.DataFrame:
    """A row for each line of the charts with no pocket, and for its bound, with the exponent."""

    def fits(count: str) -> Iterator[tuple[str, str, str, str, float]]:
        lines = work.assign(line=work.k.where(work.vary == "Δ", work["Δ"]))
        for (x, cut, _), rows in lines.groupby(["vary", "cut", "line"]):
            for family, own in rows.groupby("family", sort=False):
                yield x, cut, count, family, charts.fitted(own, x, count).value
            first = rows[rows.family == rows.family.iloc[0]]
            yield x, cut, count, "bound", charts.fitted(first, x, f"most {count}").value

    columns = ["exponent of", "cut", "count", "family", "exponent"]
    return pd.DataFrame([*fits("queries"), *fits("scans")], columns=columns)


def exponent_ranges(fits: pd.DataFrame) -> pd.DataFrame:
    """The least and the greatest of `exponents` in each panel, with a column for each family."""
    spans = fits.groupby(["exponent of", "cut", "count", "family"], sort=False).exponent.agg(_span)
    return spans.unstack()[fits.family.unique()].rename_axis(columns=None)


def cost_of_finding(finds: pd.DataFrame) -> pd.DataFrame:
    """The range of the mean work over one run's bound, and of the exponents, for each family."""
    table = {}
    for family, rows in finds.groupby("family"):
        means = rows.groupby(["k", "Δ"]).mean(numeric_only=True)
        for count in "queries", "scans":
            row = {"work / bound on one run": _span(means[count] / means[f"most {count}"])}
            for x, by in _SWEEPS.items():
                lines = rows[rows.vary == x].groupby(by)
                fits = pd.Series([charts.fitted(own, x, count).value for _, own in lines])
                row[f"exponent of {x}"] = _span(fits)
            table[family, count] = row
    return pd.DataFrame(table).T


def _span(values: pd.Series) -> str:
    return f"{values.min():.2f} to {values.max():.2f}"
