"""Section 3 step by step: what a decision samples and asks, and which decisions are made."""

import math
from collections import Counter
from itertools import combinations, permutations, product

import numpy as np
import pytest

import lcut
from lcut import generators
from lcut._core.sides import Side
from lcut.paper import vertex_connectivity as paper
from lcut.paper.local_cuts import ALGORITHM_1, Detector

pytestmark = pytest.mark.quick
both_kinds = pytest.mark.parametrize("directed", [False, True])


class Recorder(paper.SeparatorSearch):
    """It notes the flows and runs that it is asked for, and makes none."""

    def __init__(self, G):
        super().__init__(G)
        self.pairs, self.batches = [], []

    def separate(self, sources, targets, k):
        self.pairs += zip(sources.tolist(), targets.tolist(), strict=True)

    def first_component(self, batches):
        self.batches += batches


def matching(edges):
    """The ends of edge e are 2e and 2e + 1."""
    return lcut.Graph.from_edges(np.arange(2 * edges).reshape(-1, 2), directed=True)


def test_a_sample_is_two_independent_edges_and_tries_all_four_pairs_of_ends():
    """Margin: four standard deviations of 3,600 draws, which are 19 each."""
    graph = Recorder(matching(3))
    paper.balanced_cut(graph, 2, 3599.5, np.random.default_rng(0))
    tried = Counter(graph.pairs)
    assert tried.total() == 4 * 3600
    for e, f in product(range(3), repeat=2):
        (count,) = {tried[2 * e + i, 2 * f + j] for i in (0, 1) for j in (0, 1)}
        assert abs(count - 400) < 76


def test_runs_start_from_both_ends_of_uniform_edges_and_each_batch_has_its_own_coins():
    """Margin: four standard deviations of 12,000 draws, which are 47 each."""
    graphs, samples = [Recorder(matching(4)) for _ in range(2)], dict.fromkeys(range(1, 101), 59.5)
    for graph in graphs:
        graph.least_degree = 1
        paper.lopsided_cut(graph, 2, samples, ALGORITHM_1, np.random.default_rng(0))
    first, again = ([tuple(starts.tolist()) for starts, *_ in g.batches] for g in graphs)
    assert first == again and len(set(first)) == 200  # Two agree with probability 4⁻⁶⁰.
    starts = Counter(v for batch in first for v in batch)
    assert starts.total() == 2 * 12_000
    assert all(
        starts[2 * e] == starts[2 * e + 1] and abs(starts[2 * e] - 3000) < 190 for e in range(4)
    )


@both_kinds
@pytest.mark.parametrize("counts_vertices", [False, True])
def test_each_guess_that_a_side_can_have_is_searched_with_room_for_it(counts_vertices, directed):
    graph = Recorder(generators.ring_lattice(30, 4 if directed else 2, directed=directed))
    detector = Detector(None, counts_vertices=counts_vertices)
    paper.lopsided_cut(graph, 3, {40: 1, 4: 1, 3: 1}, detector, np.random.default_rng(0))
    rooms = [paper.split_size_by_degree(volume, 2, 4, directed) for volume in (4, 40)]
    assert [(q.k, q.delta, q.symmetric, direction) for _, q, direction, _ in graph.batches] == [
        (2, room[counts_vertices], directed, direction)
        for room in rooms
        for direction in ("out", "in")[: 1 + directed]
    ]


@both_kinds
def test_the_room_for_a_split_side_is_no_more_than_a_clique_fills(directed):
    """Its g(g - 1) list entries are read from both ends if directed, and g - 1 vertices split."""
    for g, c in product(range(4, 9), range(3)):
        volume = g * (g - 1) // (1 if directed else 2)
        arcs, nodes = paper.split_size_by_degree(volume, c, g - 1, directed)
        assert 0 <= arcs - (2 * volume + g - 1) <= c + 1 and nodes == g + (g - 1) + c
    assert paper.split_size_by_degree(10, 2, 1, directed)[0] == 30  # Lemma 2.7 is the less here.
    # A volume of 11 has room for only two vertices of degree 4, or five if undirected.
    assert paper.split_size_by_degree(11, 0, 4, directed)[1] == (3 if directed else 9)


@pytest.mark.parametrize("success", [1 / 2, 1 / 8])
def test_a_decision_draws_what_its_failure_probability_needs_and_no_more(success):
    """At the least volume of each guess. Rounding up in nine turns adds at most 9 to a count."""
    graph, threshold, failure = Recorder(generators.ring_lattice(20_000, 1)), 45, 0.01
    paper.cut_below(graph, 2, threshold, failure, Detector(None, success), np.random.default_rng(0))

    def assert_just_enough(draws, chance, rounding):
        assert (1 - chance) ** draws <= failure < math.exp(-chance * (draws - rounding))

    assert_just_enough(len(graph.pairs) // 4, threshold / (4 * graph.m), 9)
    edges = Counter()
    for starts, question, _, _ in graph.batches:
        edges[question.delta] += len(starts) // 2
    draws = np.cumsum([edges[delta] for delta in sorted(edges, reverse=True)])
    for i, (drawn, volume) in enumerate(zip(draws, [23, 12, 6, 3, 2], strict=True), 1):
        assert_just_enough(drawn, success * volume / graph.m, 9 * i)


def test_the_halving_ends_at_one():
    for threshold in range(1, 40):
        assert min(paper.edge_samples(100, threshold, 0.5, 0.5)) == 1


@pytest.fixture
def decisions(monkeypatch):
    """Search with decisions that never err, and whose cuts are as large as they may be."""

    def search(G, kappa, degree, enough=0):
        def decide(graph, k, threshold, failure, detector, rng):
            assert threshold == paper.delta_star(graph.m, k - 1) >= 1
            assert graph.m == G.m if G.directed else graph.m <= k * G.n
            return Side(k - 1, np.array([0]), "out", "local") if k > kappa else None

        monkeypatch.setattr(paper, "cut_below", decide)
        graph, rng = paper.SeparatorSearch(G), np.random.default_rng(0)
        best = paper.binary_search(graph, Side(degree), enough, 0.5, ALGORITHM_1, rng)
        assert all(
            phase == ("local" if k > kappa else None) for k, phase in graph.stats["decisions"]
        )
        return best.size, [k for k, _ in graph.stats["decisions"]]

    return search


def test_there_are_logarithmically_many_decisions_and_none_beyond_twice_kappa(decisions):
    G = generators.ring_lattice(10_000, 2, directed=True)
    for kappa, degree in [(c, d) for c in range(1, 34) for d in (c + 1, 70)]:
        size, asked = decisions(G, kappa, degree)
        assert size == kappa and len(set(asked)) == len(asked) <= 2 * kappa.bit_length() - 1
        assert min(asked) == 2 and max(asked) <= min(2 * kappa, degree)


def test_one_decision_settles_whether_there_is_a_cut_below_k(decisions):
    G = generators.ring_lattice(200, 10)
    assert decisions(G, 3, 6, enough=5) == (5, [6]) and decisions(G, 6, 6, enough=5) == (6, [6])


def test_the_fallback_takes_over_exactly_where_lemma_3_2_ends(decisions):
    """The first decision has k = 2, and needs 4k² = 16 edges."""
    for m, expected in (15, []), (16, [2]):
        assert decisions(generators.ring_lattice(m, 1, directed=True), 2, 2)[1] == expected


@both_kinds
@pytest.mark.parametrize("shared", [0, 1, 2, 3])
@pytest.mark.parametrize("size", [5, 14])
def test_two_cliques_are_cut_where_they_overlap(size, shared, directed):
    pairs, n = permutations if directed else combinations, 2 * size - shared
    edges = {*pairs(range(size), 2), *pairs(range(size - shared, n), 2)}
    G = lcut.Graph.from_edges(sorted(edges), directed=directed)

    def cut(below=None):
        return paper.minimum_cut(G, 1e-3, ALGORITHM_1, np.random.default_rng(0), below)

    assert cut().separator == set(range(size - shared, size)) and cut().stats == cut().stats
    assert len(cut(shared + 1).separator) == shared and cut(shared) is None
    assert cut(size).stats["found_by"] == "degree"  # Any cut below `size` will do.
