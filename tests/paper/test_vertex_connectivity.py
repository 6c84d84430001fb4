import math

import numpy as np
import pytest
from hypothesis import given, settings

import lcut
from lcut import generators
from lcut._core.sides import Side
from lcut._engine.sweep import vertices as sweep
from lcut.paper import local_cuts
from lcut.paper import vertex_connectivity as paper

from support import arcs, small_graphs, subsets, vertex_boundary


@pytest.fixture(autouse=True)
def no_sweep(monkeypatch):
    monkeypatch.setattr(sweep, "smallest_side", lambda *_: pytest.fail("the sweep was called"))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("left", "phase"), [(3, "local"), (3994, "local"), (2000, "sampling")])
def test_lopsided_cuts_are_found_locally_and_balanced_ones_by_sampling(directed, left, phase):
    """The graph is large enough that a sampled pair rarely meets three given vertices first."""
    for seed in range(2):
        G = generators.planted_vertex_cut(4000, 3, left, directed=directed, seed=seed).graph
        cut = lcut.minimum_vertex_cut(G, method="paper", seed=seed)
        assert len(cut.separator) == 3 and lcut.verify(G, cut)
        assert cut.stats["found_by"] == phase and cut.stats["fallback_flows"] == 0
        assert cut.stats["decisions"] == [(2, None), (4, phase), (3, None)]


@pytest.mark.quick
@pytest.mark.parametrize("directed", [False, True])
def test_a_dense_graph_falls_back_on_henzinger_rao_and_gabow(directed):
    G = generators.planted_vertex_cut(30, 12, 9, directed=directed, seed=0).graph
    cut = lcut.minimum_vertex_cut(G, method="paper", seed=0)
    assert len(cut.separator) == 12 and cut.stats["found_by"] == "fallback"
    assert lcut.verify(G, cut) and cut.stats["fallback_scans"] > cut.stats["fallback_flows"] > 0


@pytest.mark.quick
def test_a_fallback_that_finds_nothing_keeps_the_degree_cut():
    cut = lcut.minimum_vertex_cut(generators.ring_lattice(20, 6), method="paper", seed=0)
    assert len(cut.separator) == 12 and cut.stats["found_by"] == "degree"
    assert cut.stats["fallback_flows"] > 0


@pytest.mark.quick
def test_delta_star_is_the_largest_that_keeps_components_proper():
    for m, k in [(m, k) for m in range(10, 400, 7) for k in range(1, 6)]:
        delta = paper.delta_star(m, k)
        sizes = [2 * k * (3 * d + k) + k + k * k for d in (delta, delta + 1)]
        assert sizes[0] < m <= sizes[1]
        assert delta >= 1 or m < 4 * (k + 1) ** 2


@pytest.mark.quick
@pytest.mark.parametrize("success", [1 / 2, 1])
@pytest.mark.parametrize("failure", [0.5, 1e-9])
def test_sample_sizes_meet_the_failure_probability_at_every_volume(failure, success):
    m, delta_star = 5000, 277
    pairs = paper.pair_samples(m, delta_star, failure)
    edges = paper.edge_samples(m, delta_star, failure, success)
    assert math.fsum(paper.SHARES) == 1
    assert (1 - delta_star / (4 * m)) ** pairs <= failure
    for volume in range(1, delta_star + 1):
        samples = sum(edges[delta] for delta in edges if delta >= volume)
        assert (1 - volume / m * success) ** samples <= failure


@pytest.mark.quick
@pytest.mark.parametrize("success", [1 / 2, 1 / 8])
def test_a_decision_makes_the_runs_that_its_detectors_rate_needs(success):
    graph, failure = paper.SeparatorSearch(generators.ring_lattice(50, 2)), 1e-3
    blind = local_cuts.Detector(lambda *_: None, success)
    assert paper.cut_below(graph, 2, 4, failure, blind, np.random.default_rng(0)) is None
    edges = graph.stats["local_runs"] / 2  # All at Δ = 4, for sides of volume 3 and 4.
    assert (1 - 3 / graph.m * success) ** edges <= failure


def test_a_smaller_failure_draws_more_samples():
    G = generators.torus(20, 20)
    loose, tight = (
        lcut.minimum_vertex_cut(G, method="paper", failure=failure, seed=0).stats
        for failure in (0.1, 1e-9)
    )
    assert tight["local_runs"] > 4 * loose["local_runs"] > 0
    assert tight["sampling_flows"] > 4 * loose["sampling_flows"] > 0


@pytest.mark.quick
@settings(max_examples=200)
@given(small_graphs(least=3))
def test_split_size_has_room_for_every_component(G):
    every = arcs(G)
    degree = min(sum(u == v for u, _ in every) for v in G.labels)
    for side in subsets(G.labels) if degree else ():
        volume = sum(u in side or v in side for u, v in G.edges())
        scanned = sum((u in side) + (G.directed and v in side) for u, v in every)
        k = len(vertex_boundary(every, side))
        room, nodes = paper.split_size_by_degree(volume, k, degree, G.directed)
        assert scanned + len(side) - 1 + k <= room and 2 * len(side) - 1 + k <= nodes


@pytest.mark.quick
def test_the_decisions_that_can_err_stay_within_the_failure_probability(monkeypatch):
    """Only a k above κ can err, and a decision that starts again and again needs two shares."""

    def decide(graph, k, threshold, failure, detector, rng):
        risks.append(2 * failure * (k > kappa))
        return Side(k - 1, np.array([0]), "out", "local") if k > kappa else None

    monkeypatch.setattr(paper, "cut_below", decide)
    graph = paper.SeparatorSearch(generators.ring_lattice(20_000, 2, directed=True))
    for degree in range(2, 70):
        for kappa in range(1, degree):
            risks = []
            assert paper.binary_search(graph, Side(degree), 0, 0.5, None, None).size == kappa
            assert 0 < sum(risks) <= 0.5
