"""Section 2: find a small set around s that few edges leave, without reading the rest.

Algorithm 1 makes one attempt, which we call a run. Repeating it gives Theorem 1.6, and running it
on the split graph gives Theorem 1.7.

Sections 3 to 5 run Algorithm 1 from many start vertices with the same parameters. A `Question`
holds those parameters: which detector to run, its k and Δ, and whether to search the split graph.
The call ``graph.run(s, question, ...)`` then makes one run from the vertex s. If the question names
another `Detector`, that detector takes Algorithm 1's place in all three sections.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._core.graph import Graph
from .._core.oracle import Oracle
from .._core.results import Detection
from .._machinery.explorers import explore
from .._machinery.questions import Detector, Question
from .._machinery.residual import Arc, Measured, Residual, list_length

__all__ = [
    "ALGORITHM_1",
    "Detector",
    "Question",
    "Round",
    "algorithm1",
    "detect_component_param",
    "edge_component",
    "edge_question",
    "path_to",
    "repetitions",
    "search",
    "search_budget",
    "split_graph",
    "split_size",
    "uniform_arc",
    "vertex_component",
    "vertex_question",
]

Tree: TypeAlias = dict[Any, Arc | None]  # Each discovered vertex, and the arc that led to it.
Neighbours: TypeAlias = Callable[[Any], Iterable[Any]]


class Round(NamedTuple):
    """One search of a run. The last has no sampled arc and no path."""

    tree: Tree
    processed: list[Arc]
    sampled: Arc | None
    path: list[Arc]


# Section 2.1: edge cuts.


def search_budget(k: int, delta: int) -> int:
    """The arcs that each of Algorithm 1's first k searches may process.

    Only Δ + k arcs start in the component, so a random one of these does so with probability at
    most 1/2k, and one of k samples with probability at most 1/2.
    """
    return 2 * k * (delta + k)


def uniform_arc(processed: list[Arc], rng: np.random.Generator) -> Arc:
    """Algorithm 1's sample: each processed arc is as likely as any other."""
    return processed[int(rng.random() * len(processed))]


def algorithm1(
    graph: Residual,
    s: Any,
    k: int,
    delta: int,
    rng: np.random.Generator,
    *,
    budget: int | None = None,
    sample: Callable[[list[Arc], np.random.Generator], Arc] = uniform_arc,
    watch: Callable[[Round], object] = lambda _: None,
) -> set[Any] | None:
    """One run of procedure DetectComponent: a minimal k-edge-out component around s, or None.

    If some such component has at most `delta` arcs, the run succeeds with probability at least
    1/2 (Lemma 2.5). The keywords are for experiments, and the first two void that guarantee:
    `budget` replaces 2k(Δ + k), `sample` picks one of the processed arcs, and `watch` is
    called with each `Round`.

    This is Algorithm 1 of Forster and Yang. It scans at most 2k²(Δ + k) + Δ + 1 arcs.
    """
    budget = search_budget(k, delta) if budget is None else budget
    for _ in range(k):
        tree, processed = search(graph, s, budget)
        if len(processed) < budget:  # The search ran out of arcs, so none leaves what it reached.
            watch(Round(tree, processed, sampled=None, path=[]))
            return set(tree)
        arc = sample(processed, rng)
        path = path_to(tree, arc.head if arc.reversed else arc.tail)  # Its tail in the input.
        graph.reverse(path)
        watch(Round(tree, processed, sampled=arc, path=path))

    # The last search. If all k paths ended outside the component, no arc leaves it any more.
    tree, processed = search(graph, s, delta + 1)
    watch(Round(tree, processed, sampled=None, path=[]))
    return set(tree) if len(processed) <= delta else None


def search(graph: Residual, s: Any, limit: int) -> tuple[Tree, list[Arc]]:
    """The paper's stack search from s. It stops at the limit, even in the middle of a list."""
    tree: Tree = {s: None}
    processed: list[Arc] = []
    stack = [s]
    while stack and len(processed) < limit:
        for arc in graph.arcs(stack.pop()):
            processed.append(arc)
            if arc.head not in tree:
                tree[arc.head] = arc
                stack.append(arc.head)
            if len(processed) == limit:
                break
    return tree, processed


def path_to(tree: Tree, v: Any) -> list[Arc]:
    """The arcs of the tree from its root to v."""
    path = []
    while (arc := tree[v]) is not None:
        path.append(arc)
        v = arc.tail
    return path[::-1]


# On a stored graph a compiled copy, its twin, stands in for `algorithm1`. The twin makes the same
# choices, arc for arc, and takes its budget from the question.
ALGORITHM_1 = Detector(algorithm1, success=1 / 2, twin_of=algorithm1)


def edge_question(detector: Detector, k: int, arcs: int, vertices: int | None = None) -> Question:
    """The `Question` that asks for a k-edge-out component of at most so many arcs.

    Some other detectors measure a component in vertices, and are told `vertices`. The default is
    arcs + 1. That is enough, because the part of a component that s reaches is a component too,
    and each vertex in that part, except s, is reached by an arc of its own.
    """
    delta = (vertices or arcs + 1) if detector.counts_vertices else arcs
    return Question(detector, k=k, delta=delta, budget=search_budget(k, delta))


def repetitions(detector: Detector, failure: float) -> int:
    """How many runs all miss with probability at most `failure`: log₂(1/failure) of Algorithm 1."""
    if detector.success == 1:
        return 1
    return max(1, math.ceil(math.log2(failure) / math.log2(1 - detector.success)))


def detect_component_param(
    G: Graph | Oracle,
    s: Any,
    question: Question,
    direction: str,
    p: float,
    rng: np.random.Generator,
) -> Detection:
    """Procedure DetectComponentParam (Lemma 2.6): repeat the run, to succeed with probability p."""
    with explore(G, question.detector) as graph:
        for _ in range(repetitions(question.detector, 1 - p)):
            if found := graph.run(s, question, direction, rng):
                break
        return graph.describe(found, kind=question.kind, s=s, k=question.k, direction=direction)


def edge_component(
    G: Graph | Oracle,
    s: Any,
    k: int,
    delta: int,
    direction: str,
    p: float,
    detector: Detector,
    rng: np.random.Generator,
) -> Detection:
    """Theorem 1.6: a k-edge component around s, if there is one of `delta` edges."""
    arcs = delta if G.directed else 2 * delta  # An undirected edge is an arc each way.
    question = edge_question(detector, k, arcs, vertices=delta)
    return detect_component_param(G, s, question, direction, p, rng)


# Section 2.2: vertex cuts.


def split_graph(s: Any, successors: Neighbours, predecessors: Neighbours | None) -> Residual:
    """The graph G'_s, computed as it is read. A path through v must use its arc (v_in, v_out).

    So a boundary vertex becomes one leaving arc (Lemma 2.7), and the vertices whose v_out is in
    a k-edge-out component of G'_s are a k-vertex-out component of G (Lemma 2.8). With
    `predecessors` a search pays for in-edges too, which makes the symmetric volume. Ours: the paper
    changes the search to read in-edges. We keep the search, and make each in-edge a loop at v_out.
    """

    def heads(node: tuple[Any, str]) -> Iterator[tuple[Any, str]]:
        v, side = node
        if side == "in":
            yield v, "out"
            return
        for w in successors(v):
            yield w, "out" if w == s else "in"  # s is not split.
        if predecessors:
            yield from (node for _ in predecessors(v))

    def degree(node: tuple[Any, str]) -> int:
        v, side = node
        if side == "in":
            return 1
        return list_length(successors, v) + (list_length(predecessors, v) if predecessors else 0)

    return Residual(Measured(heads, degree))


def split_size(volume: int) -> int:
    """Lemma 2.7: the arcs that a component of this (symmetric) volume has in the split graph.

    Each of its edges is scanned at most twice: from both ends if it is undirected, or as an
    out-edge and an in-edge. Each also leads to at most one arc (v_in, v_out).
    """
    return 3 * volume


def vertex_question(
    detector: Detector, k: int, arcs: int, nodes: int | None = None, symmetric: bool = False
) -> Question:
    """The `Question` for a k-vertex-out component of at most so many arcs, or nodes, when split."""
    return edge_question(detector, k, arcs, nodes)._replace(split=split_graph, symmetric=symmetric)


def vertex_component(
    G: Graph | Oracle,
    s: Any,
    k: int,
    delta: int,
    symmetric: bool,
    direction: str,
    p: float,
    detector: Detector,
    rng: np.random.Generator,
) -> Detection:
    """Theorem 1.7: a k-vertex component around s, if there is one of volume `delta`."""
    symmetric = symmetric and G.directed  # Otherwise the two volumes are the same.
    arcs = split_size(delta)
    question = vertex_question(detector, k, arcs, symmetric=symmetric)
    return detect_component_param(G, s, question, direction, p, rng)
