"""How many vertices a tester samples and how far it looks. docs/testers.md derives each number."""

import math
from fractions import Fraction
from typing import NamedTuple

from .._machinery.boosting import edge_question, vertex_question
from .._rivals.predecessors import Search
from .local_cuts import paper_budget

BOUNDED_DEGREE_LOSS = 13  # The paper's ε' = ε/13, for repairs that must keep the degree bound.


class Problem(NamedTuple):
    """All that a tester knows before its first query. One of `m` and `max_degree` is None."""

    kind: str
    directed: bool
    n: int
    m: int | None
    max_degree: int | None
    k: int
    epsilon: float
    search: Search = Search()


class Level(NamedTuple):
    """Look for components of up to `size` vertices around `samples` vertices in each direction."""

    size: int
    samples: int


def levels(problem: Problem, confidence: float, doubling: bool) -> list[Level] | None:
    """The levels from small to large, or None if the graph is to be read and decided exactly."""
    kind, directed, n, m, d, k, epsilon, search = problem
    if d is None:
        assert m is not None
        edits, arcs = Fraction(epsilon) * m, m if directed else 2 * m
    else:
        edits, arcs = Fraction(epsilon) * n * d / BOUNDED_DEGREE_LOSS, n * d
    if not (edits and k) or (kind == "vertex" and n <= k):
        return None
    deficient = edits / k  # A far graph has more deficient sets than this,
    gamma = 2 * n / deficient
    small = deficient / 2  # and more than this many have at most gamma vertices (Lemma 5.1).
    if gamma <= 1:
        return []  # The degree shortcut.
    delta = _in_arcs(problem, int(gamma))[1]
    if arcs <= max(paper_budget(k - 1, delta), delta) or n < 4 * (gamma + k):
        return None
    if kind == "vertex":
        small = deficient * (1 - n / (2 * (n - k - gamma))) / (1 if directed else 2)

    def level(least: int, most: int) -> Level:
        found = 1 if most == 1 else search.success  # By a degree check, or by one run.
        return Level(most, math.ceil(-math.log1p(-confidence) * (n / (small * least)) / found))

    if not doubling:
        return [level(1, int(gamma))]
    return [level(2**i, min(2 ** (i + 1) - 1, int(gamma))) for i in range(int(gamma).bit_length())]


def question(problem: Problem, size: int) -> tuple[int, int]:
    """What to ask the detector so that it finds components of up to `size` vertices."""
    mode, arcs = _in_arcs(problem, size)
    if not problem.search.counts_vertices:
        return mode, arcs
    # The split graph has two nodes for each vertex but s, and one for each boundary vertex.
    return mode, size if problem.kind == "edge" else 2 * size - 1 + problem.k - 1


def _in_arcs(problem: Problem, size: int) -> tuple[int, int]:
    kind, directed, _, _, d, k, *_ = problem
    ends = 1 if directed else 2
    inside = size * (size - 1 if d is None else d) // ends
    if kind == "edge":
        return edge_question(inside, directed)
    return vertex_question(inside + size * (k - 1) if d is None else size * d, directed, False)
