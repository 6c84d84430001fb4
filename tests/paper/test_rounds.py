"""Section 2 step by step: what a run does, what it is asked, and how often it is repeated."""

from collections import Counter
from itertools import pairwise, permutations, product

import numpy as np
import pytest

import lcut
from lcut import generators
from lcut._machinery.residual import Residual
from lcut.paper import local_cuts
from lcut.paper.local_cuts import ALGORITHM_1, Detector

from support import list_oracle

pytestmark = pytest.mark.quick


def blind(asked, **promises):
    """A detector that finds nothing, and notes each (k, Δ) that it is asked for."""
    return Detector(lambda graph, s, k, delta, rng: asked.append((k, delta)), **promises)


def test_the_budget_is_the_least_for_which_k_samples_all_leave_half_the_time():
    for k, delta in product(range(1, 6), range(1, 9)):
        budget, inside = local_cuts.search_budget(k, delta), delta + k
        assert k * inside / budget <= 1 / 2 < k * inside / (budget - 1)


def test_every_processed_arc_is_as_likely_a_sample():
    """Margin: four standard deviations of 5,000 draws, which are 28 each."""
    rng = np.random.default_rng(0)
    drawn = Counter(local_cuts.uniform_arc(list("abcde"), rng) for _ in range(5000))
    assert all(abs(drawn[arc] - 1000) < 113 for arc in "abcde")


@pytest.mark.parametrize("budget", [None, 7])
def test_each_round_reverses_a_path_from_s_to_the_samples_tail_in_the_input(budget):
    def sample(processed, rng):
        """A reversed arc wherever there is one."""
        return max(processed[::-1], key=lambda arc: arc.reversed)

    k, delta, rounds = 3, 4, []
    graph = Residual(lambda v: range(5 * v + 1, 5 * v + 6))
    options = {"budget": budget, "sample": sample, "watch": rounds.append}
    assert local_cuts.algorithm1(graph, 0, k, delta, None, **options) is None
    full = budget or local_cuts.search_budget(k, delta)
    assert [len(each.processed) for each in rounds] == [full] * k + [delta + 1]
    assert rounds[-1][2:] == (None, [])
    for tree, processed, _, _ in rounds:
        assert set(tree) == {0} | {arc.head for arc in processed}
    for _, processed, arc, path in rounds[:-1]:
        walk = [0, *(step.head for step in path)]
        assert [(step.tail, step.head) for step in path] == list(pairwise(walk))
        assert arc in processed and walk[-1] == min(arc.tail, arc.head)  # Input arcs lead upwards.


def test_a_reversed_sample_sends_the_path_to_its_head():
    """0 → 1 → 2 is reversed first. The next search comes to 2 by way of 3, and samples 2 → 1."""
    lists, wanted, rounds = {0: [3, 1], 1: [2], 2: [0] * 2, 3: [2]}, [(2, 0), (2, 1)], []

    def sample(processed, rng):
        return next(arc for arc in processed if arc[:2] == wanted[len(rounds)])

    options = {"budget": 5, "sample": sample, "watch": rounds.append}
    local_cuts.algorithm1(Residual(lists.get), 0, 2, 1, None, **options)
    assert [[arc.head for arc in each.path] for each in rounds] == [[1, 2], [3, 2, 1], []]


@pytest.mark.parametrize("stored", [True, False])
@pytest.mark.parametrize("directed", [True, False])
def test_a_run_that_finds_nothing_scans_exactly_its_bound(directed, stored):
    G, k, delta = generators.ring_lattice(200, 4, directed=directed), 3, 5
    source = G if stored else list_oracle(G)
    for cut, size in (lcut.local_edge_cut, 5 if directed else 10), (lcut.local_vertex_cut, 15):
        found = cut(source, 0, k, delta, p=0.5, seed=0)
        assert not found and found.scans == 2 * k * k * (size + k) + size + 1


@pytest.mark.parametrize("stored", [True, False])
@pytest.mark.parametrize("direction", ["out", "in"])
def test_a_component_is_found_and_described_in_its_own_direction(direction, stored):
    """A triangle has one arc into a ring, and gets 200 from it. The arc starts at vertex 2."""
    edges = [*permutations(range(3), 2), (2, 3)]
    edges += [(3 + v, w) for v in range(200) for w in (3 + (v + 1) % 200, 3 + (v + 2) % 200, 0)]
    G = lcut.Graph.from_edges(np.array(edges)[:, :: 1 if direction == "out" else -1], directed=True)
    source, options = G if stored else list_oracle(G), {"direction": direction, "seed": 0}
    for kind, cut in ("edge", lcut.local_edge_cut), ("vertex", lcut.local_vertex_cut):
        found = cut(source, 1, 1, 7, p=0.999, **options)
        assert found.vertices == ({0, 1, 2} if kind == "edge" else {0, 1}) and lcut.verify(G, found)
        assert (found.kind, found.s, found.k, found.direction) == (kind, 1, 1, direction)
    assert not lcut.local_vertex_cut(source, 1, 1, 7, symmetric=True, **options)


@pytest.mark.parametrize("success", [1 / 8, 1 / 2, 0.9, 1])
@pytest.mark.parametrize("p", [0, 0.4, 0.75, 0.76, 0.999])
def test_the_runs_are_the_fewest_that_reach_p(p, success):
    asked, G = [], generators.torus(3, 3)
    local_cuts.edge_component(G, 0, 1, 1, "out", p, blind(asked, success=success), None)
    assert len(asked) == next(r for r in range(1, 99) if (1 - success) ** r <= 1 - p)


def test_algorithm_1_is_trusted_as_far_as_lemma_2_5_goes():
    assert local_cuts.repetitions(ALGORITHM_1, 2**-20) == 20 and ALGORITHM_1.compiled


def test_a_detector_that_counts_vertices_is_asked_for_vertices():
    asked, path = [], lcut.Graph.from_edges(list(pairwise(range(6))), directed=True)
    detector = blind(asked, counts_vertices=True)
    assert local_cuts.edge_question(detector, 0, path.m).delta == path.n  # The most for its arcs.
    local_cuts.edge_component(path, 0, 2, 4, "out", 0.5, detector, None)
    assert asked == [(2, 4)]


def test_the_split_graph_of_a_triangle():
    """Every vertex but s is split, and an in-edge is a loop only if the volume is symmetric."""
    successors, predecessors = {0: [1], 1: [2, 0], 2: [0]}, {0: [1, 2], 1: [0], 2: [1]}
    for back, loops in (None, []), (predecessors.get, [(1, "out")]):
        graph = local_cuts.split_graph(0, successors.get, back)
        assert [arc.head for arc in graph.arcs((1, "in"))] == [(1, "out")]
        assert [arc.head for arc in graph.arcs((1, "out"))] == [(2, "in"), (0, "out"), *loops]


def test_an_undirected_edge_counts_once_in_a_symmetric_volume():
    """The 10 edges of a clique make 24 arcs when split, and would make 44 with their loops."""
    G = lcut.Graph.from_edges([(u, v) for u in range(5) for v in range(u)], n=9)
    rng = np.random.default_rng(0)
    found = local_cuts.vertex_component(G, 0, 0, 10, True, "out", 0.5, ALGORITHM_1, rng)
    assert found.vertices == set(range(5))
