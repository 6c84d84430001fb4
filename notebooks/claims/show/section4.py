"""The pictures, charts and tables of notebook 04."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import lcut
from lcut import plots
from lcut.paper import edge_subgraphs, local_cuts

from .. import duels, parameters, rules, scaling, subgraph_instances
from .layout import picture
from .layout import style as style


def _circle(vertices: Iterable[Any], x: float, y: float, radius: float, turn: float = 0) -> dict:
    """Places on a circle. The first is `turn` degrees from the rightmost point, anticlockwise."""
    vertices = list(vertices)
    angles = np.radians(turn) + np.linspace(0, 2 * np.pi, len(vertices), endpoint=False)
    places = np.column_stack((x + radius * np.cos(angles), y + radius * np.sin(angles)))
    return dict(zip(vertices, places, strict=True))


def _zigzag(cliques: int, step: float, height: float) -> dict:
    """Places for a cascade whose cliques have five vertices."""
    at: dict = {}
    for i in range(cliques):
        at |= _circle(range(5 * i, 5 * i + 5), step * i, (-1) ** i * height, 0.7)
    return at


def first_round(G: lcut.Graph, k: int, delta: int) -> tuple[list[set[int]], set[int], set[int]]:
    """Run the scheme up to its first global cut: the components removed, and that cut's sides."""
    graph, components = edge_subgraphs.CurrentGraph(G), []
    question = local_cuts.edge_question(local_cuts.ALGORITHM_1, k=k - 1, arcs=delta)
    detect = graph.local_search(question, runs=7, rng=np.random.default_rng(0))

    def watched(s: int, direction: str) -> Any:
        if found := detect(s, direction):
            components.append(set(found))
        return found

    (piece,) = graph.pieces
    edge_subgraphs.remove_small_components(piece, piece.vertices, k, watched)
    side = set(piece.gabow_cut(k) or ())
    return components, side, set(piece.vertices) - side


def steps(G: lcut.Graph, components: Sequence[set[int]], side: set[int], rest: set[int]) -> None:
    """Three moments of `first_round` on the graph of `cliques_and_rings`."""
    at = _zigzag(4, 2, 1.1) | _circle(range(20, 44), 10, 0, 1.9)
    at |= _circle(range(44, 68), 15, 0, 1.9)
    axes, current = plots.panels(1, 3, figsize=(7, 6.2)), G.to_networkx()
    titles = ["1. The detector finds the first clique", "2. Now only two edges hold the second"]
    for ax, found, title in zip(axes, components, titles, strict=False):
        leaving = {"edges that leave it": list(nx.edge_boundary(current, found))}
        plots.draw(current, {"component": found}, leaving, positions=at, title=title, ax=ax)
        current.remove_nodes_from(found)
    title = "3. When the list is empty, a global cut parts the rings"
    current = current.subgraph(side | rest)
    cut = {"global cut": list(nx.edge_boundary(current, side, rest))}
    plots.draw(current, {"one side": side}, cut, positions=at, title=title, ax=axes[2])
    for ax in axes:
        ax.set(adjustable="box", xlim=(-1, 17.2), ylim=(-2.2, 2.2))


def clusters() -> None:
    """One of the graphs on which the answers are checked, with its subgraphs in colour."""
    G = subgraph_instances.clusters(3, directed=False, simple=True, seed=0)
    at: dict = {}
    for i in range(6):
        at |= _circle(range(10 * i, 10 * i + 10), 3 * (i % 3), 2.6 * (i // 3), 1)
    parts = [part for part in lcut.k_edge_subgraphs(G, 3) if len(part) > 1]
    _coloured(G, parts, at, "", picture(3.8, 2.2))


def _coloured(G: Any, sets: Iterable[Collection[int]], at: dict, title: str, ax: Axes) -> None:
    named = {str(i): each for i, each in enumerate(sets)}
    plots.draw(G, named, positions=at, title=title, ax=ax)
    ax.legend().remove()


def large_blocks() -> None:
    """An undirected member of the family for k = 3, with four blocks of six vertices."""
    G, parts, _ = subgraph_instances.tethered(3, directed=False, total=48, block=6, seed=0)
    H = nx.Graph(G.to_networkx())
    outline = nx.quotient_graph(H, sorted(parts, key=min))
    first = max(outline, key=outline.degree)
    [second] = [part for part in outline if len(part) == len(first) and part != first]
    outline.remove_node(first)
    blocks = list(nx.dfs_preorder_nodes(outline, second))[1:]

    def round_the_ring(part: frozenset[int]) -> list[int]:
        """The vertices in the ring's order, from one that has an edge out of the part."""
        at = nx.spectral_layout(H.subgraph(part))
        ring = sorted(part, key=lambda v: np.arctan2(*at[v]))
        gate = ring.index(max(ring, key=H.degree))
        return ring[gate:] + ring[:gate]

    at = _circle(round_the_ring(first), 6.6, 2.8, 1, turn=-90)
    at |= _circle(round_the_ring(second), 0, 1.6, 1)
    for i, block in enumerate(blocks):
        at |= _circle(sorted(block, key=H.degree, reverse=True), 3 + 2.4 * i, -0.6, 0.6, turn=90)
    sets = {"large parts": first | second, "blocks": frozenset().union(*blocks)}
    cut = {"the only cut of two edges": list(nx.edge_boundary(H, second))}
    holding = {"edges that hold the blocks": [e for b in blocks for e in nx.edge_boundary(H, b)]}
    plots.draw(H, sets, holding | cut, positions=at, ax=picture(6.4, 2.8))


def growth(
    now: pd.DataFrame, recorded: pd.DataFrame, ranges: Mapping[str, scaling.Range], kind: str
) -> None:
    """`scaling.pair` with only the highest line's bound, since the others run among the data."""
    work = "scans" if kind == "directed" else "scans and rotations"
    scaling.pair(now, recorded, ranges, kind, work)
    for ax in plt.gcf().axes:
        dotted = [line for line in ax.lines if line.get_linestyle() == ":"]
        highest = max(dotted, key=lambda line: sum(np.asarray(line.get_ydata())[:1]))
        for line in dotted:
            if line.get_color() != highest.get_color():
                line.remove()
        highest.set_label("explicit bound of the highest line")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2))


def share_of_the_bound(now: pd.DataFrame, recorded: pd.DataFrame) -> None:
    for name, table in parameters.both(now, recorded):
        ratio, local = table.work / table.bound, table.local / table.work
        print(f"{name}: the work is {ratio.min():.1%} to {ratio.max():.1%} of the bound,", end=" ")
        print(f"and the detector does at least {local.min():.0%} of it")


def figure_1(G: nx.Graph, clique: set[int], certificate: nx.Graph, forests: Mapping) -> None:
    at = {1: (0, 0), 2: (0, 2), 3: (2, 2), 4: (2, 0), 5: (-2, 1), 6: (1, 3.6), 7: (4, 1)}
    left, right = plots.panels(2, figsize=(8, 2.8))
    plots.draw(G, {"3-edge-connected": clique}, positions=at, labels=at, title="The graph", ax=left)
    title = "Its certificate"
    plots.draw(certificate, edges=forests, positions=at, labels=at, title=title, ax=right)


def wheels() -> None:
    """Two matched wheels of eight vertices each, and their first forest."""
    G = subgraph_instances.matched_wheels(16, 2, seed=0)
    certificate = subgraph_instances.Certificate(G, k=2)
    at = {0: (0, 0), 1: (4, 0)} | _circle(range(2, 16, 2), 0, 0, 1, turn=26)
    at |= _circle(range(3, 16, 2), 4, 0, 1)
    forest = {"the first forest": certificate.ends[certificate.forest == 1].tolist()}
    plots.draw(G, edges=forest, positions=at, ax=picture(4.4, 1.9))


def deletions(now: pd.DataFrame, recorded: pd.DataFrame, trials: pd.DataFrame) -> None:
    """The work of deleting the matching, and the forests' `trials` against their bounds."""
    names = {
        "plain": "plain search: vertices visited",
        "scans": "Holm et al.: scans",
        "rotations": "Holm et al.: rotations",
    }

    def for_each_edge(table: pd.DataFrame) -> pd.DataFrame:
        rows = table.rename(columns=names).melt(["n", "m"], list(names.values()), "counted")
        return rows.assign(each=rows.value / rows.m)

    left, right = plots.panels(2, height=4.2)
    options: dict = {"recorded": for_each_edge(recorded), "title": "Deleting the matching"}
    plots.loglog(for_each_edge(now), "n", "each", "counted", ax=left, **options)
    left.set_ylabel("work / edges of the graph")
    plots.loglog(rules.ratios(trials), "x", "ratio", "study", title="Against the bound", ax=right)
    right.axhline(1, color="grey", linestyle=":")
    right.set_ylabel("work / explicit bound")
    for ax in left, right:
        ax.set_xlabel("vertices n (k = 2)")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2))


def cascade_and_easy() -> None:
    """A small undirected member, for k = 3, of two families of the race."""
    left, right = plots.panels(2, figsize=(8, 2))
    row = lcut.generators.cascade(6)
    between = {"edges between cliques": [(u, v) for u, v in row.edges() if u // 5 != v // 5]}
    plots.draw(row, edges=between, positions=_zigzag(6, 2.2, 1), title="A cascade", ax=left)
    G = subgraph_instances.easy(24, 3, directed=False, seed=0)
    one, other = sorted(map(sorted, lcut.k_edge_subgraphs(G, 3)))
    at = _circle(one, 0, 0, 1) | _circle(other, 3.4, 0, 1)
    cut = {"edges between the halves": list(nx.edge_boundary(G.to_networkx(), one))}
    plots.draw(G, edges=cut, positions=at, title="An easy graph", ax=right)


def _with_work(table: pd.DataFrame) -> pd.DataFrame:
    method = table.method.replace("paper", "scheme")
    return table.assign(work=table.scans + table.forest_rotations, line=method + ", " + table.kind)


def race(now: pd.DataFrame, recorded: pd.DataFrame, families: Collection[str]) -> None:
    """The work of the scheme and of the baseline, in a panel for each family."""
    now, recorded = _with_work(now), _with_work(recorded)
    down = -(-len(families) // 4)
    axes = plots.panels(-(-len(families) // down), down, sharey=True)
    keys: dict[str, Any] = {}
    for family, ax in zip(families, axes, strict=False):
        rows, further = (table[table.family == family] for table in (now, recorded))
        options = {"recorded": further, "order": now.line.unique(), "title": family}
        plots.loglog(rows, "n", "work", "line", ax=ax, **options)
        ax.set(xlabel="vertices n (k = 3)", ylabel="scans and rotations")
        handles, labels = ax.get_legend_handles_labels()
        keys |= dict(zip(labels, handles, strict=True))
        ax.legend().remove()
    for unused in axes[len(families) :]:
        unused.remove()
    axes[0].figure.legend(keys.values(), keys, loc="outside lower center", ncols=5)


def side_by_side(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph of the race, with the work of "paper" and of "baseline"."""
    graph = ["family", "kind", "n", "seed"]
    return _with_work(table).pivot_table("work", graph, "method").reset_index()


def orders(now: pd.DataFrame, recorded: pd.DataFrame) -> None:
    """What `duels.judge` makes of the orders, in a panel for each kind and numbering."""
    axes = plots.panels(2, 2, height=2.8, sharey=True)
    for ax, ((kind, numbering), rows) in zip(axes, now.groupby(["kind", "numbering"]), strict=True):
        further = recorded[(recorded.kind == kind) & (recorded.numbering == numbering)]
        duels.chart(rows, further, "cliques", "order", ax)
        ax.set(title=f"{kind}, {numbering}", ylabel="scheme's work / baseline's")
        ax.legend().remove()
    ax.figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=6)


def longest_cascade(table: pd.DataFrame) -> pd.DataFrame:
    """The mean counts of each order on the longest undirected cascade."""
    longest = table[(table.kind == "undirected") & (table.cliques == table.cliques.max())]
    began = longest.from_last.map({True: ", from the last clique", False: ", from the first"})
    by_chance = (longest.numbering == "renumbered") & (longest.order != "all shuffled")
    cases = longest.assign(graph=longest.numbering + began.where(by_chance, ""))
    means = cases.groupby(["graph", "order"], sort=False).agg(
        **{"seeds": ("seed", "size"), "failed calls": ("in_vain", "mean")},
        **{f"{name}, millions": (name, lambda x: x.mean() / 1e6) for name in ("work", "baseline")},
    )
    print(f"{longest.cliques.max()} cliques")
    return means.sort_index(level="graph", sort_remaining=False).round(2)


def detectors(table: pd.DataFrame) -> None:
    names = {"paper": "Algorithm 1", "chechik": "Chechik et al."}
    rows = table.rename(columns=names).melt("k", list(names.values()), "detector", "scans")
    title, ax = "Easy digraphs of 40 vertices", picture(5, 3.2)
    plots.chart(rows, "k", "scans", "detector", log="y", title=title, ax=ax)
    ax.set(ylabel="scans of the whole scheme", xticks=table.k.unique())


def network_map(network: nx.Graph, strength: Mapping[Any, int]) -> None:
    """The places of a TopoHub network, coloured by the largest k at which each is in a subgraph."""
    at, places = dict(network.nodes(data="pos")), sorted(network, key=strength.__getitem__)
    level, ax = np.array([strength[v] for v in places]), picture(9, 4.6)
    lines = nx.draw_networkx_edges(network, at, edge_color="#E6E6E6", width=0.3, ax=ax)
    lines.set_antialiased(False)
    top, (x, y) = level.max(), np.transpose([at[v] for v in places])
    colours: dict = {"cmap": plt.get_cmap("viridis_r", top), "vmin": 0.5, "vmax": top + 0.5}
    dots = ax.scatter(x, y, s=8 + 4 * level, c=level, zorder=2, **colours)
    label = "largest k at which it is in a subgraph"
    ax.figure.colorbar(dots, label=label, ticks=range(1, top + 1))
    ax.set_aspect(1 / np.cos(np.radians(np.median(y))))
    ax.set_axis_off()
    print(f"{len(network)} places; {(level == top).sum()} hold together up to k = {top}")


def notions(row: nx.Graph, sets: Mapping[str, Sequence[Collection[int]]]) -> None:
    """A cascade of six cliques, once for each way to divide it."""
    for ax, title in zip(plots.panels(3, height=2.1), sets, strict=True):
        _coloured(row, sets[title], _zigzag(6, 1.5, 1), title, ax)
