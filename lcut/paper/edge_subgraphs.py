"""Section 4: maximal k-edge-connected subgraphs, by removing small components before each cut.

No such subgraph crosses a cut of fewer than k edges, so those edges can go. The graph falls into
pieces, and a piece is final when Gabow's algorithm finds no such cut in it. The detector only
saves calls of that algorithm, so a component that it misses costs time and nothing else.
docs/theory/subgraphs.md derives the bounds, and lists where this departs from the paper's text.
"""

import math

import numpy as np

from .._core.graph import Graph
from .._core.results import Partition
from .._machinery.subgraphs import CurrentGraph, Detect, Piece
from .local_cuts import Detector, edge_question, repetitions

__all__ = [
    "CurrentGraph",
    "Piece",
    "baseline",
    "cut_and_split",
    "maximal_subgraphs",
    "relisting_order",
    "remove_small_components",
    "scheme",
]


def cut_and_split(pieces: list[Piece], k: int) -> None:
    """Split each strongly connected piece at a cut below k, and so on until there is none."""
    while pieces:
        piece = pieces.pop()
        if side := piece.gabow_cut(k):
            parts, _ = piece.split(side)
            pieces += parts


def baseline(G: Graph, k: int) -> Partition:
    """The baseline of Section 4.1. A cut may take off one vertex, so it takes O(kmn log n) time."""
    graph = CurrentGraph(G)
    cut_and_split(graph.pieces, k)
    return graph.result("baseline")


def relisting_order(s: int, removed_edges: list[list[int]]) -> list[int]:
    """The order in which the ends of a removed component's edges go back on L, the last on top.

    Ours: the paper leaves the order open, and its bounds hold for any. We sort by number, except
    that the neighbours of s, the vertex from which the component was found, go on first and so are
    tried last. The order does not depend on the detector. On a row of cliques, the order decides
    most of the work: see notebook 04.
    """
    ends = {end for edge in removed_edges for end in edge}
    beside_s = {end for edge in removed_edges if s in edge for end in edge}
    return sorted(beside_s) + sorted(ends - beside_s)


def remove_small_components(piece: Piece, listed: list[int], k: int, detect: Detect) -> None:
    """Empty the list L. Unless the detector has missed one, the piece then has no small component.

    The reason is that some vertex of each component is tried after the component last lost an edge.
    """
    L = dict.fromkeys(listed)  # A stack that holds no vertex twice.
    while L:
        s, _ = L.popitem()
        component = detect(s, "out") or (piece.directed and detect(s, "in"))
        if component:
            parts, removed_edges = piece.remove(component)
            cut_and_split(parts, k)
            for v in relisting_order(s, removed_edges):
                L[v] = L.pop(v, None)  # It is listed again, on top.
            for v in component:
                L.pop(v, None)


def scheme(
    graph: CurrentGraph,
    k: int,
    delta: int,
    detector: Detector,
    rng: np.random.Generator,
    gamma: int | None = None,
) -> None:
    """Lemmas 4.1 and 4.3: settle every piece. A small component has Δ arcs, or Γ vertices.

    The global cut runs only when L is empty, so both of its sides are large, and an edge takes
    part in few such cuts. Ours: the paper tests whether a piece is small enough for the baseline.
    We need no test, since the detector returns such a piece whole, as a component.
    """
    question = edge_question(detector, min(k, delta) - 1, delta, gamma)
    # A call may miss with probability 1/n³. Ours: 1/nm, if parallel edges allow over n² calls.
    runs = repetitions(detector, 1 / max(graph.n**3, graph.n * graph.m, 1))
    if question.k == 0:  # Ours: no edge may leave, so the only component is the whole piece.
        runs = 1  # Missing that component costs just one global cut.
    detect = graph.local_search(question, runs, rng)

    pending = [(piece, piece.vertices) for piece in graph.pieces]
    while pending:
        piece, listed = pending.pop()
        remove_small_components(piece, listed, k, detect)
        if side := piece.gabow_cut(k):
            parts, removed_edges = piece.split(side)
            ends = {end for edge in removed_edges for end in edge}
            pending += [(part, [v for v in part.vertices if v in ends]) for part in parts]


def maximal_subgraphs(G: Graph, k: int, detector: Detector, rng: np.random.Generator) -> Partition:
    """Theorems 4.2 and 4.4: the scheme, with the size that balances local and global work."""
    if G.directed:
        graph = CurrentGraph(G)
        delta = max(1, math.ceil(math.sqrt(G.m / k)))
        scheme(graph, k, delta, detector, rng)
    else:
        # All searches run on a sparse certificate of k forests, which is mended as edges go.
        # In it Γ vertices span fewer than kΓ edges, of two arcs each.
        graph = CurrentGraph(G, forests=k)
        gamma = max(1, math.ceil(math.sqrt(G.n) / k))
        delta = 2 * k * gamma
        scheme(graph, k, delta, detector, rng, gamma)
    return graph.result("paper")
