import math
from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
import pytest

import lcut
from lcut import generators, implicit
from lcut._machinery.explorers import explore
from lcut.paper import testers
from lcut.paper.local_cuts import ALGORITHM_1, Detector, split_size
from lcut.paper.testers import Level, Problem, levels, question

pytestmark = pytest.mark.quick
N = 2**40
both_kinds = pytest.mark.parametrize("kind", ["edge", "vertex"])
both_ways = pytest.mark.parametrize("directed", [False, True])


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


@both_ways
def test_the_sets_that_are_not_small_just_fill_the_room_that_there_is(directed):
    """Edge cuts share n vertices, and vertex cuts n² pairs. Undirected, those lose half."""
    n, k, gamma = 200, 3, 24
    edge = problem("edge", directed)._replace(n=n, m=4 * n)
    every = testers.deficient_sets(edge)
    assert every * k == edge.epsilon * edge.m and testers.deficient_sets(edge._replace(m=0)) == 0
    assert (every - testers.small_components(edge, Fraction(gamma))) * gamma == n
    small = testers.small_components(edge._replace(kind="vertex"), Fraction(gamma))
    area = min(left * (n - k - left) for left in range(gamma, n - k - gamma + 1))
    assert (every - small * (1 if directed else 2)) * area == n * n


@both_ways
def test_the_question_is_filled_by_the_densest_set_of_each_size(directed):
    """A clique with every edge to k - 1 others, or a ring lattice of the largest degree."""
    counter = Detector(None, counts_vertices=True)
    for size, k in product(range(17, 20), range(1, 5)):
        edge, vertex = (problem(kind, directed, k=k) for kind in ("edge", "vertex"))
        inside = len(list((permutations if directed else combinations)(range(size), 2)))
        assert question(edge, size)[1:3] == (k - 1, inside * (1 if directed else 2))
        assert question(vertex, size)[1:3] == (k - 1, split_size(inside + size * (k - 1)))
        ring = generators.ring_lattice(size, 8 if directed else 4, directed=directed)
        arcs = ring.m * (1 if directed else 2)
        assert question(problem("edge", directed, True, k), size).delta == arcs
        nodes = {(v, "out") for v in range(size)} | {(v, "in") for v in range(1, size + k - 1)}
        assert question(edge._replace(detector=counter), size).delta == size
        assert question(vertex._replace(detector=counter), size).delta == len(nodes)
    # Five vertices of degree 3 hold 15 arcs, but only seven undirected edges.
    odd = problem("edge", directed, True)._replace(max_degree=3)
    assert question(odd, 5).delta == (15 if directed else 14)


def test_where_sampling_ends():
    def plan(kind="edge", directed=True, *, n, m=None, d=None, k, gamma):
        """For the ε that makes Γ this."""
        edits = Fraction(2 * n * k) / Fraction(gamma)
        epsilon = edits / m if d is None else 13 * edits / (n * d)
        return levels(Problem(kind, directed, n, m, d, k, epsilon), 2 / 3, True)

    # kn edges repair any graph that has more than k vertices. No edge gives it more vertices.
    assert plan(n=99, m=999, k=3, gamma=1) == [] != plan(n=99, m=999, k=3, gamma=1.5)
    assert plan(n=3, m=99, k=3, gamma=1) == plan("vertex", n=4, m=99, k=3, gamma=1) == []
    assert plan("vertex", n=3, m=99, k=3, gamma=1) is None
    # The count of small sets needs n ≥ 4(Γ + k).
    assert plan(n=28, m=999, k=2, gamma=5) and plan(n=27, m=999, k=2, gamma=5) is None
    # At k = 1 the one search reads Δ = 10·9 arcs, and an undirected edge is two.
    for directed, m in (True, 90), (False, 45):
        assert plan("edge", directed, n=50, m=m, k=1, gamma=10) is None
        assert plan("edge", directed, n=50, m=m + 1, k=1, gamma=10)
    # With degree 4 and k = 4, a search may read 2·3·(40 + 3) = 258 arcs.
    assert plan(n=64, d=4, k=4, gamma=10) is None and plan(n=65, d=4, k=4, gamma=10)
    for nothing in {"k": 0}, {"m": 0}:
        assert levels(problem()._replace(**nothing), 2 / 3, True) is None


@both_kinds
def test_the_degree_check_is_exact_and_reads_at_most_twice_what_it_must(kind):
    for copies, others, k in product(range(1, 14), range(4), range(1, 5)):
        heads = [1] * copies + [2, 3, 4][:others] + [4] * 30 * (others == 3)
        G = lcut.Graph.from_edges([(0, v) for v in heads], directed=True)
        count = len if kind == "edge" else lambda some: len(set(some))
        must = next((i for i in range(len(heads) + 1) if count(heads[:i]) >= k), None)
        with explore(G, ALGORITHM_1) as graph:
            found = testers.degree_check(graph, problem(kind, k=k), 0, "out")
            assert found == (None if must else ([0], [(0, v) for v in heads]))
            assert graph.queries < 2 * must if must else graph.queries == len(heads) + 1


def verdict(G, kind, k, epsilon, detector=ALGORITHM_1, doubling=True):
    """With the plan. An exact decision must draw on the tester's own seed."""

    def minimum_cut(G, seed):
        assert seed is rng
        return (lcut.minimum_edge_cut if kind == "edge" else lcut.minimum_vertex_cut)(G, seed=seed)

    asked = Problem(kind, G.directed, G.n, G.m, None, k, epsilon, detector)
    rng = np.random.default_rng(0)
    return testers.tester(G, asked, 0.9, doubling, rng, minimum_cut), levels(asked, 0.9, doubling)


@both_kinds
@both_ways
@pytest.mark.parametrize("doubling", [True, False])
def test_an_accepted_graph_has_had_every_sample_of_the_plan(doubling, directed, kind):
    runs = []
    blind = Detector(lambda graph, s, k, delta, rng: runs.append(rng.random()))
    found, plan = verdict(
        implicit.connected(N, 2, directed=directed), kind, 2, 0.2, blind, doubling
    )
    assert (found.accepted, found.witness) == (True, None)
    assert found.stats["samples"] == (1 + directed) * sum(samples for _, samples in plan)
    assert len(runs) == (1 + directed) * sum(samples for size, samples in plan if size > 1) > 0


@both_kinds
@pytest.mark.parametrize("way", ["undirected", "out", "in"])
@pytest.mark.parametrize("size", [1, 3])
def test_a_far_graph_is_rejected_with_a_witness_in_the_right_direction(size, way, kind):
    """Half of the vertices are in cliques with one edge to a hub, and only arcs from the rest."""
    cliques = np.arange(600).reshape(-1, size).tolist()
    pairs = combinations if way == "undirected" else permutations
    edges = [edge for clique in cliques for edge in [*pairs(clique, 2), (clique[0], 600)]]
    edges += [(600 + v, 600 + (v + j) % 600) for v in range(600) for j in (1, 2, 3)]
    edges += [
        (600 + (v + j) % 600, v) for v in range(600) for j in range(40 * (way != "undirected"))
    ]
    edges = np.array(edges)[:, :: -1 if way == "in" else 1]
    G = lcut.Graph.from_edges(edges, directed=way != "undirected")
    found, _ = verdict(G, kind, 2, 1500 / G.m)  # Γ = 3.2.
    witness = found.witness
    assert found.accepted is False and found.stats["size"] == size and lcut.verify(G, found)
    assert (witness.kind, witness.k, witness.direction) == (kind, 1, "in" if way == "in" else "out")
    assert witness.s in witness.vertices and found.stats["phase"] != "exact"


@both_kinds
@pytest.mark.parametrize("k", [2, 3])
def test_a_small_graph_or_an_improper_component_is_decided_exactly(k, kind):
    """Two cliques are joined by two disjoint edges."""
    edges = [*combinations(range(20), 2), *combinations(range(20, 40), 2), (0, 20), (1, 21)]
    G = lcut.Graph.from_edges(edges)
    whole = Detector(lambda *_: range(40) if kind == "edge" else product(range(40), ["out"]))
    for epsilon, detector in (1e-3, ALGORITHM_1), (0.2, whole):
        found, plan = verdict(G, kind, k, epsilon, detector)
        assert (found.accepted, found.stats["phase"]) == (k == 2, "exact")
        assert found.stats["runs"] == bool(plan) == (detector is whole)
        assert found or (found.witness.kind == kind and lcut.verify(G, found))


def test_a_graph_that_cannot_be_far_costs_one_degree():
    found, plan = verdict(lcut.Graph.from_edges(list(combinations(range(20), 2))), "edge", 2, 1)
    assert (plan, found.accepted, found.queries, found.stats["samples"]) == ([], True, 2, 1)


def test_a_false_component_is_no_witness():
    with pytest.raises(ValueError, match="got a boundary of"):
        verdict(implicit.connected(N, 2), "edge", 2, 0.2, Detector(lambda graph, s, *_: {s}))
