"""Section 5: test for k-connectivity, by looking for small components around random vertices.

Call a set deficient if it is a proper (k - 1)-edge or (k - 1)-vertex component: it has fewer than k
ways out, and something lies beyond them. A k-connected graph has no such set. A graph is ε-far if
it needs more than εm new edges to become k-connected, and then it has many small ones.

So `tester` draws random vertices, and rejects if `decision_procedure` finds a deficient set around
one. The functions before it work out how many vertices to draw (`levels`), and what to ask the
detector at each (`question`). docs/theory/testers.md derives each number.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .._core.graph import Graph
from .._core.oracle import Oracle
from .._core.results import Detection, Verdict
from .._machinery.explorers import Explorer, explore
from .._machinery.questions import Component
from .._machinery.sampling import Sampler
from .local_cuts import (
    ALGORITHM_1,
    Detector,
    Question,
    edge_question,
    search_budget,
    split_size,
    vertex_question,
)

__all__ = [
    "BOUNDED_DEGREE_LOSS",
    "Level",
    "Problem",
    "component_arcs",
    "decision_procedure",
    "deficient_sets",
    "degree_check",
    "levels",
    "question",
    "small_components",
    "tester",
]

# The paper's ε' = ε/13, for repairs that must keep the degree bound. Ours: for vertex cuts the
# paper gives no constant, and we assume the same one.
BOUNDED_DEGREE_LOSS = 13


class Problem(NamedTuple):
    """All that a tester knows before its first query. One of `m` and `max_degree` is None."""

    kind: str  # "edge" or "vertex".
    directed: bool
    n: int
    m: int | None
    max_degree: int | None
    k: int
    epsilon: float
    detector: Detector = ALGORITHM_1


class Level(NamedTuple):
    """Look for components of up to `size` vertices around `samples` vertices in each direction."""

    size: int
    samples: int


def deficient_sets(problem: Problem) -> Fraction:
    """A lower bound on a far graph's independent deficient sets: no new edge helps two of them.

    The graph needs over εm new edges, and k edges repair one set. So there are over εm/k sets.
    """
    if problem.max_degree is None:
        edges = Fraction(problem.m or 0)
    else:
        edges = Fraction(problem.n * problem.max_degree, BOUNDED_DEGREE_LOSS)
    return Fraction(problem.epsilon) * edges / problem.k


def small_components(problem: Problem, gamma: Fraction) -> Fraction:
    """Lemmas 5.1 and 5.6: a far graph has this many disjoint deficient sets within Γ vertices.

    Disjoint sets have at most n vertices between them, which limits their mean size. Γ is twice
    that limit, so at most half of the sets are larger than Γ.
    """
    n, k, deficient = problem.n, problem.k, deficient_sets(problem)
    if problem.kind == "edge":
        return deficient / 2
    # Ours: the paper has half here too. The sides of vertex cuts may overlap, and we can prove only
    # this smaller number of disjoint ones.
    return deficient * (1 - n / (2 * (n - k - gamma))) / (1 if problem.directed else 2)


def component_arcs(problem: Problem, size: int) -> int:
    """The most arcs that a deficient set of `size` vertices has in the graph that is searched."""
    k, d, directed = problem.k, problem.max_degree, problem.directed
    ends = 1 if directed else 2
    inside = size * (size - 1 if d is None else d) // ends  # Ours: the paper allows size² edges.
    if problem.kind == "edge":
        return inside if directed else 2 * inside
    volume = inside + size * (k - 1) if d is None else size * d  # With edges to the separator.
    return split_size(volume)


def levels(problem: Problem, confidence: float, doubling: bool) -> list[Level] | None:
    """Lemmas 5.2, 5.4 and 5.7: the sample sizes, or None if the graph is better read whole.

    Without `doubling` there is one level, which looks for all sets of up to Γ vertices. But a set
    of g vertices is g times as easy to hit as one vertex. So with `doubling`, each level looks for
    sets twice as large as the one before, around half as many vertices.
    """
    n, m, d, k = problem.n, problem.m, problem.max_degree, problem.k
    if not (k and deficient_sets(problem)) or (problem.kind == "vertex" and n <= k):
        return None  # Ours: the formulas below do not apply to so trivial a problem.
    gamma = 2 * n / deficient_sets(problem)  # The paper's 2k/(εd̄), where d̄ = m/n.
    if gamma <= 1:
        return []  # No graph is that far, and the paper checks one degree.
    arcs = (m or 0) * (1 if problem.directed else 2) if d is None else n * d
    delta = component_arcs(problem, int(gamma))
    if arcs <= max(search_budget(k - 1, delta), delta):
        return None  # As in the paper: a single search might read the whole graph.
    if n < 4 * (gamma + k):
        return None  # Ours: `small_components` needs the sets to be small beside the graph.

    # Ours: the paper repeats the detector at each sample until it succeeds 5 times in 6, and draws
    # enough for one level to succeed alone. We run it once, and add up the chances of all levels.
    def level(least: int, most: int) -> Level:
        draws_per_hit = n / (small_components(problem, gamma) * least)
        found = 1 if most == 1 else problem.detector.success  # By a degree check, or by one run.
        return Level(size=most, samples=math.ceil(-math.log1p(-confidence) * draws_per_hit / found))

    if not doubling:
        return [level(1, int(gamma))]
    return [level(2**i, min(2 ** (i + 1) - 1, int(gamma))) for i in range(int(gamma).bit_length())]


def question(problem: Problem, size: int) -> Question:
    """The `Question`, or the detector's parameters, for deficient sets of up to `size` vertices."""
    boundary, arcs = problem.k - 1, component_arcs(problem, size)
    if problem.kind == "edge":
        return edge_question(problem.detector, boundary, arcs, size)
    # The split graph has two nodes for each vertex but s, and one for each boundary vertex.
    nodes = 2 * size - 1 + boundary
    return vertex_question(problem.detector, boundary, arcs, nodes)


def degree_check(graph: Explorer, problem: Problem, s: Any, direction: str) -> Component | None:
    """The deficient set {s}, if s has fewer than k edges, or for vertex cuts k neighbours."""
    limit = k = problem.k
    while True:
        heads = graph.neighbours(s, direction, limit)
        if len(heads if problem.kind == "edge" else set(heads)) >= k:
            return None
        if len(heads) < limit:
            return Component([s], [(s, v) for v in heads])
        limit *= 2  # Parallel edges repeated a neighbour.


def decision_procedure(
    graph: Explorer, problem: Problem, s: Any, size: int, direction: str, rng: np.random.Generator
) -> Detection | None:
    """The black box of Lemma 5.2: any (k - 1)-component around s, if one has `size` vertices."""
    if size == 1:  # Ours: a set of one vertex needs no detector.
        found = degree_check(graph, problem, s, direction)
    else:
        found = graph.run(s, question(problem, size), direction, rng)
    if not found:
        return None
    return graph.describe(found, kind=problem.kind, s=s, k=problem.k - 1, direction=direction)


def tester(
    G: Graph | Oracle,
    problem: Problem,
    confidence: float,
    doubling: bool,
    rng: np.random.Generator,
    minimum_cut: Callable[..., Any],
) -> Verdict:
    """Theorems 5.3, 5.5 and 5.8: reject if a sample lies in a deficient set, and otherwise accept.

    `minimum_cut` is any exact algorithm, such as `lcut.minimum_edge_cut`, for a graph that is read
    whole. The graph has two vertices or more, and k ≥ 1.
    """
    # If the plan is [], we check one vertex's degree and accept. If it is None, we check one degree
    # and then read the whole graph.
    plan = levels(problem, confidence, doubling)
    kind, k = problem.kind, problem.k
    directions = ("out", "in") if problem.directed else ("out",)
    with explore(G, problem.detector, checked=True) as graph:
        sampler = Sampler(G, graph)
        for size, samples in plan or [Level(size=1, samples=1)]:
            for s, direction in sampler.draw(samples, directions, size=size, rng=rng):
                found = decision_procedure(graph, problem, s, size, direction, rng)
                if found and found.proper:
                    return sampler.verdict(accepted=False, witness=found)
                # Ours: the run returned the whole graph. That is no cut, but it may hide one.
                if found:
                    return sampler.decide_exactly(kind, k, minimum_cut, rng)
        if plan is None:
            return sampler.decide_exactly(kind, k, minimum_cut, rng)
        return sampler.verdict(accepted=True, witness=None)
