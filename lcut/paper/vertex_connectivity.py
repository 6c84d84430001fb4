"""Section 3: vertex connectivity, by random pairs for balanced cuts and detection for the rest.

A cut's size is the number of vertices in its separator, and a side's volume is the number of
edges that touch it. Every cut that is found is real: the only error is to miss one.
docs/theory/vertex-connectivity.md derives the constants, and lists the savings over the paper's text.
"""

import math

import numpy as np

from .._core.graph import Graph
from .._core.results import VertexCut
from .._core.sides import Side, smallest
from .._machinery.separators import SeparatorSearch
from .local_cuts import Detector, split_size, vertex_question

__all__ = [
    "SHARES",
    "SeparatorSearch",
    "balanced_cut",
    "binary_search",
    "cut_below",
    "delta_star",
    "edge_samples",
    "lopsided_cut",
    "minimum_cut",
    "pair_samples",
    "split_size_by_degree",
]

# The two steps take turns, on these shares of their samples. That changes no probability, and a
# cut that one step finds easily does not wait for the other step to finish.
SHARES = (2**-8, *(2**-i for i in range(8, 0, -1)))


def delta_star(m: int, c: int) -> int:
    """Δ*, the largest Δ with S(Δ) + c² < m, for separators of c ≥ 1 vertices.

    Algorithm 1 returns a volume of at most S(Δ) = 2c(3Δ + c) + c. A side that leaves nothing
    beyond its separator touches all but c² edges, so up to Δ* whatever it returns is a cut.
    Δ* is at least 1 if m ≥ 4(c + 1)².
    """
    return (m - 1 - 3 * c * c - c) // (6 * c)


def pair_samples(m: int, threshold: int, failure: float) -> float:
    """Lemma 3.1: enough pairs of edges that one straddles a cut with both sides above `threshold`.

    A pair does so with probability q ≥ threshold/4m, and ln(1/failure)/q tries are enough.
    """
    return 4 * m / threshold * -math.log(failure)


def balanced_cut(
    graph: SeparatorSearch, k: int, samples: float, rng: np.random.Generator
) -> Side | None:
    """Step 1: draw pairs of edges, and try a flow from each end of one to each end of the other."""
    first, second = graph.edges[rng.integers(graph.m, size=(2, math.ceil(samples)))]
    sources, targets = first[:, [0, 0, 1, 1]], second[:, [0, 1, 0, 1]]
    return graph.separate(sources.ravel(), targets.ravel(), k)


def edge_samples(m: int, threshold: int, failure: float, success: float) -> dict[int, float]:
    """The halving: the edges to draw for each guess Δ = threshold, threshold/2, …, 1 at a volume.

    An edge touches a side of volume above Δ/2 with probability over Δ/2m, and a run from there
    finds a cut with probability `success`. That holds for a run at any larger Δ too, so each
    guess only adds to the samples of the larger ones.
    """
    samples, drawn = {}, 0.0
    for delta in (threshold >> i for i in range(threshold.bit_length())):
        needed = m / success / (delta // 2 + 1) * -math.log(failure)
        samples[delta], drawn = needed - drawn, needed
    return samples


def split_size_by_degree(volume: int, c: int, degree: int, directed: bool) -> tuple[int, int]:
    """Lemma 2.7 given the least degree: the arcs and nodes of a side behind c vertices, if split.

    Beside the scans of edges there is an arc (v_in, v_out) for each vertex of the separator, and
    for each of the side, whose lists hold `degree` arcs or more each.
    """
    vertices = (volume if directed else 2 * volume) // degree
    return min(split_size(volume), 2 * volume + c + vertices), 2 * vertices - 1 + c


def lopsided_cut(
    graph: SeparatorSearch,
    k: int,
    samples: dict[int, float],
    detector: Detector,
    rng: np.random.Generator,
) -> Side | None:
    """Step 2: for each Δ, run the detector once from both ends of so many random edges."""
    searches = []
    for delta, count in sorted(samples.items()):
        if delta < graph.least_degree:  # No side has so small a volume.
            continue
        arcs, nodes = split_size_by_degree(delta, k - 1, graph.least_degree, graph.directed)
        question = vertex_question(detector, k - 1, arcs, nodes, symmetric=graph.directed)
        for direction in ("out", "in") if graph.directed else ("out",):
            own = np.random.default_rng(rng.integers(2**63))  # So their order does not matter.
            starts = graph.edges[own.integers(graph.m, size=math.ceil(count))].ravel()
            searches.append((starts, question, direction, own))
    return graph.first_component(searches)


def cut_below(
    graph: SeparatorSearch,
    k: int,
    threshold: int,
    failure: float,
    detector: Detector,
    rng: np.random.Generator,
) -> Side | None:
    """Lemma 3.2: a cut of fewer than k vertices, or None for κ ≥ k. It needs 4k² ≤ m.

    A given cut is the business of step 2 if a side is within `threshold`, and otherwise of step 1.
    So each step may miss with probability `failure`. A detector whose S(Δ) is larger than that of
    Algorithm 1 may return the whole graph, which shows that its Δ* is smaller. Then we start
    again with half the threshold and half of `failure`, so all attempts need at most twice that.
    """
    pairs = pair_samples(graph.m, threshold, failure)
    edges = edge_samples(graph.m, threshold, failure, detector.success)
    for share in graph.in_turns(SHARES, k):
        some_edges = {delta: share * count for delta, count in edges.items()}
        cut = lopsided_cut(graph, k, some_edges, detector, rng)
        if cut and not graph.is_proper(cut):
            return cut_below(graph, k, threshold // 2, failure / 2, detector, rng)
        if cut := cut or balanced_cut(graph, k, share * pairs, rng):
            return cut
    return None


def binary_search(
    graph: SeparatorSearch,
    best: Side,
    enough: int,
    failure: float,
    detector: Detector,
    rng: np.random.Generator,
) -> Side:
    """Lower `best` to a minimum cut, or to any of size `enough`: double k, and then bisect."""
    # A decision can err only if k > κ. That is one doubling and the bisection, and each of those
    # decisions needs two shares.
    failure /= 2 * best.size.bit_length()
    least, doubling = max(enough, 1), True  # No cut below `least` is still being looked for.
    while least < best.size:
        k = min(2 * least, best.size) if doubling else (least + best.size + 1) // 2
        sparse = graph if graph.directed else graph.certificate(k)  # It has the same cuts below k.
        if 4 * k * k > sparse.m:
            return smallest(best, graph.henzinger_rao_gabow(best, least, failure, rng))
        cut = cut_below(sparse, k, delta_star(sparse.m, k - 1), failure, detector, rng)
        graph.stats["decisions"].append((k, cut and cut.phase))
        if cut:
            best, doubling = cut, False
        else:
            least = k
    return best


def minimum_cut(
    G: Graph, failure: float, detector: Detector, rng: np.random.Generator, below: int | None = None
) -> VertexCut | None:
    """Theorems 3.3 and 3.4: a minimum vertex cut, except with probability `failure`.

    A complete graph has none. Given `below`, any smaller cut will do, and there may be none.
    """
    graph = SeparatorSearch(G)
    best, enough = graph.degree_cut(below)
    if best.size > enough:
        best = graph.empty_cut() or binary_search(graph, best, enough, failure, detector, rng)
    return graph.result(best)
