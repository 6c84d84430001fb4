"""Section 3: vertex connectivity, by random pairs for balanced cuts and detection for the rest.

A cut has two sides and a separator between them. Its size is the number of vertices in the
separator, and a side's volume is the number of edges that touch the side. `cut_below` decides
whether there is a cut of fewer than k vertices, that is of at most c = k - 1, in two steps:

1. If both sides have a volume above a threshold Δ*, two random edges often lie on opposite sides,
   and a flow between them finds the cut. That is `balanced_cut`.
2. If one side is smaller, the detector finds it from a random edge. That is `lopsided_cut`.

`binary_search` finds κ by a few such decisions. Every cut that is found is real: the only error is
to miss one. docs/theory/vertex-connectivity.md derives the constants.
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

# Ours: the paper finishes step 1 before step 2. Here they take turns, step 2 first. In each turn
# they draw the next of these fractions of their samples, so that an easy cut is found early.
SHARES = (2**-8, *(2**-i for i in range(8, 0, -1)))


def delta_star(m: int, c: int) -> int:
    """Δ*, the largest Δ with S(Δ) + c² < m, for separators of c ≥ 1 vertices.

    Asked for a volume of Δ, Algorithm 1 may return one of up to S(Δ) = 2c(3Δ + c) + c. That would
    be no cut if nothing lay beyond its separator. But at most c² edges lie within the separator, so
    its volume would then be at least m - c², which is more than S(Δ). So up to Δ* whatever
    Algorithm 1 returns is a cut. Δ* is at least 1 if m ≥ 4(c + 1)².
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
    # A row is an edge (tail, head). These columns give the four ways to take one end of each.
    sources, targets = first[:, [0, 0, 1, 1]], second[:, [0, 1, 0, 1]]
    return graph.separate(sources.ravel(), targets.ravel(), k)


def edge_samples(m: int, threshold: int, failure: float, success: float) -> dict[int, float]:
    """The edges that step 2 draws for each guess Δ = threshold, threshold/2, …, 1 at a volume.

    A random edge touches a side of volume above Δ/2 with probability over Δ/2m. Ours: the paper
    repeats the detector at each edge until it is nearly sure. We run the detector once. That run
    works only with probability `success`, so we draw 1/`success` times as many edges.
    """
    samples, drawn = {}, 0.0
    for delta in (threshold >> i for i in range(threshold.bit_length())):
        needed = m / success / (delta // 2 + 1) * -math.log(failure)
        samples[delta] = needed - drawn  # Ours: a run with a larger Δ finds such a side too.
        drawn = needed
    return samples


def split_size_by_degree(volume: int, c: int, degree: int, directed: bool) -> tuple[int, int]:
    """Ours: the most arcs and nodes that a side has in the split graph, given the least degree.

    Lemma 2.7 allows 3 arcs for each edge. Two are for reading the edge from both ends. The rest are
    the arcs (v_in, v_out), of which there is one for each of the c vertices of the separator and
    one for each vertex of the side. Each vertex has at least `degree` edges, so a side of this
    volume has at most volume/`degree` vertices, or twice as many in an undirected graph.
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
    """Step 2: for each Δ, run the detector once from both ends of `samples[Δ]` random edges.

    The `Question` says what each of those runs looks for: a side of volume Δ behind c vertices.
    """
    c = k - 1
    searches = []
    for delta, count in sorted(samples.items()):
        if delta < graph.least_degree:  # Ours: no side has so small a volume.
            continue
        arcs, nodes = split_size_by_degree(delta, c, graph.least_degree, graph.directed)
        question = vertex_question(detector, c, arcs, nodes, symmetric=graph.directed)
        for direction in ("out", "in") if graph.directed else ("out",):
            own = np.random.default_rng(rng.integers(2**63))  # So searches can run in parallel.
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

    Any one cut has to be found by just one of the steps: by step 2 if a side's volume is at most
    `threshold`, and otherwise by step 1. So each step may miss with probability `failure`.
    """
    pairs = pair_samples(graph.m, threshold, failure)
    edges = edge_samples(graph.m, threshold, failure, detector.success)
    for share in graph.in_turns(SHARES, k):
        samples = {delta: share * count for delta, count in edges.items()}
        cut = lopsided_cut(graph, k, samples, detector, rng)
        if cut and not graph.is_proper(cut):
            # Ours, and never reached with Algorithm 1. Another detector has returned the whole
            # graph, so its Δ* is smaller. We start again with half the threshold. Halving `failure`
            # too keeps the chance that any of the attempts misses below 2 * failure.
            threshold, failure = threshold // 2, failure / 2
            return cut_below(graph, k, threshold, failure, detector, rng)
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
    """Improve the cut `best` until it is a minimum one, or has at most `enough` vertices.

    We ask whether κ < k for k = 2, 4, 8, … until a cut turns up, and then bisect.
    """
    # A decision can err only if there is a cut to miss. That is so in the last doubling and in the
    # bisection, which make at most log₂(best.size) + 1 decisions. `cut_below` errs with probability
    # at most twice the `failure` that it is given.
    failure /= 2 * best.size.bit_length()
    least, doubling = max(enough, 1), True  # We have stopped looking for cuts below `least`.
    while least < best.size:
        k = min(2 * least, best.size) if doubling else (least + best.size + 1) // 2
        sparse = graph if graph.directed else graph.certificate(k)  # Theorem 3.4: at most kn edges.
        if 4 * k * k > sparse.m:  # Lemma 3.2 ends here, and the older algorithm is fast enough.
            other = graph.henzinger_rao_gabow(best, enough=least, failure=failure, rng=rng)
            return smallest(best, other)
        threshold = delta_star(sparse.m, k - 1)
        cut = cut_below(sparse, k, threshold, failure, detector, rng)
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

    A complete graph has none. Ours: given `below`, it stops at any smaller cut, or returns None.
    """
    graph = SeparatorSearch(G)
    best, enough = graph.degree_cut(below)  # Ours: a vertex's neighbours are a first cut.
    if best.size > enough:  # An empty cut means that the graph is not strongly connected.
        best = graph.empty_cut() or binary_search(graph, best, enough, failure, detector, rng)
    return graph.result(best)
