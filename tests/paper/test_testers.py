import math
from itertools import product

import pytest

from lcut.paper.testers import Level, Problem, levels, question

pytestmark = pytest.mark.quick
N = 2**40


def problem(kind="edge", directed=True, bounded=False, k=3, epsilon=1 / 16):
    return Problem(
        kind, directed, N, None if bounded else 4 * N, 8 if bounded else None, k, epsilon
    )


def test_the_worked_example_of_the_manual():
    # Γ = 2·3 / (4/16) = 24, and 2·ln 3·24 = 52.7.
    assert levels(problem(), 2 / 3, True) == [(1, 27), (3, 27), (7, 14), (15, 7), (24, 4)]
    assert levels(problem(), 2 / 3, False) == [Level(24, 53)]
    assert levels(problem(bounded=True), 2 / 3, True)[-1].size == 13 * 12


@pytest.mark.parametrize("confidence", [0.1, 2 / 3, 0.999])
@pytest.mark.parametrize("doubling", [True, False])
def test_the_fewest_small_components_are_found_at_every_size(confidence, doubling):
    """The chance of missing them all, computed from the plan and not bounded."""
    for kind, directed, bounded in product(["edge", "vertex"], [True, False], [True, False]):
        plan = levels(problem(kind, directed, bounded), confidence, doubling)
        edits = N * 8 / 16 / 13 if bounded else N * 4 / 16
        count = edits / 3 / (4 if (kind, directed) == ("vertex", False) else 2)
        assert plan[-1].size == math.floor(2 * N * 3 / edits + 1e-9)
        for size in range(1, plan[-1].size + 1):
            level = next(level for level in plan if level.size >= size)
            hit = count * size / N * (1 if level.size == 1 else 1 / 2)
            assert (1 - hit) ** level.samples <= 1 - confidence


def test_the_question_has_room_for_a_clique():
    # Five vertices hold 20 arcs, and 10 more may go to two boundary vertices.
    assert question(problem(), 5).delta == question(problem(directed=False), 5).delta == 20
    assert question(problem("vertex"), 5).delta == 3 * 30
    assert question(problem("vertex", directed=False), 5).delta == 3 * 20
    assert question(problem(bounded=True), 5).delta == 40
    assert question(problem("vertex", bounded=True), 5).delta == 3 * 40


def test_the_graph_is_read_up_to_the_budget_and_no_further():
    # Γ = 24, Δ = 24·23, and the budget is 2·2·(Δ + 2) = 2216 = 4·554.
    assert levels(problem()._replace(n=554, m=2216), 2 / 3, True) is None
    assert levels(problem()._replace(n=555, m=2220), 2 / 3, True)
