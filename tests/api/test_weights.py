"""Weighted edge cuts, against exhaustive search in exact fractions and against igraph."""

import dataclasses
import math
import pickle
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators, paper
from lcut._engine.sweep import schedule
from lcut._engine.weighted import cuts, flow

from claims import hard, weighted
from support import cut_weights, is_near, shared_cases, weighted_graphs


def check(G, cut, least):
    """The cut's value is that of its own sides and edges, and is as small as promised."""
    assert lcut.verify(G, cut)
    exact = cut_weights(G, [cut.left])[0]
    assert is_near(exact, least)
    if all(type(w) is int for w in G.weights() if w != math.inf):
        assert cut.value == least and (type(cut.value) is int or least == math.inf)
    else:
        assert cut.value == float(exact)


@pytest.mark.parametrize("shrinkage", [cuts._SHRINKAGE, 0])  # At 0 the sweep does all the work.
@settings(max_examples=600)
@given(weighted_graphs(least=2), st.integers(0, 99))
def test_the_least_cut(shrinkage, G, seed):
    least = min(cut_weights(G))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cuts, "_SHRINKAGE", shrinkage)
        cut = lcut.minimum_edge_cut(G, seed=seed)
        check(G, cut, least)
        assert lcut.edge_connectivity(G, seed=seed) == cut.value
        for k in 0, cut.value / 2, cut.value, 2 * cut.value + 1, cut.value + 1, math.inf:
            assert lcut.is_k_edge_connected(G, k, seed=seed) == (cut.value >= k)


@pytest.fixture(params=[0, 10**6], ids=["preflow", "dinic"])
def either_flow(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(flow, "_READINGS", request.param)
        yield


@settings(max_examples=500)
@given(weighted_graphs(least=2), st.data())
def test_the_least_cut_between_sets(either_flow, G, data):
    order = data.draw(st.permutations(G.labels))
    i = data.draw(st.integers(1, min(2, G.n - 1)))
    ends = {"source": set(order[:i]), "target": set(order[i : i + data.draw(st.integers(1, 2))])}
    cut = lcut.minimum_edge_cut(G, **ends)
    check(G, cut, min(cut_weights(G, **ends)))
    assert ends["source"] <= cut.left and ends["target"] <= cut.right
    assert lcut.edge_connectivity(G, **ends) == cut.value
    for k in 0, cut.value / 2, cut.value, cut.value + 1, math.inf:
        assert lcut.is_k_edge_connected(G, k, **ends) == (cut.value >= k)


def hidden_cut(shape, directed, seed):
    """Two copies of a shape with weights of one size, and a cut between them below any degree."""
    rng = np.random.default_rng(seed)
    half = np.array(shape.edges())
    half = np.vstack((half, half[:, ::-1])) if directed else half
    across = rng.integers(shape.n, size=(8, 2)) + np.array([[0, shape.n], [shape.n, 0]] * 4)
    edges = np.vstack((half, half + shape.n, across))
    weight = np.r_[rng.integers(700, 1300, 2 * len(half)), rng.integers(1, 500, 8)]
    edges = rng.permutation(2 * shape.n)[edges]
    return lcut.Graph.from_edges(edges, directed=directed, weight=weight)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "shape", [generators.torus(12, 12), hard.thick_ring(400, 6), hard.layers(20, 6, directed=False)]
)
def test_middling_graphs_agree_with_igraph(either_flow, shape, directed):
    found_by = set()
    for seed in range(4):
        G = hidden_cut(shape, directed, seed)
        H, cut = G.to_igraph(), lcut.minimum_edge_cut(G, seed=seed)
        assert cut.value == H.mincut_value(capacity="weight") and lcut.verify(G, cut)
        found_by.add(cut.stats["found_by"])
        for t in 1, 2, 3:
            cut = lcut.minimum_edge_cut(G, source=0, target=t)
            assert cut.value == H.maxflow_value(0, t, "weight") and lcut.verify(G, cut)
    assert "sweep" in found_by


@pytest.mark.parametrize("seed", range(3))
def test_kept_paths_find_the_waist_of_a_ring(seed, monkeypatch):
    monkeypatch.setattr(schedule, "_THIN", 0)
    rng, edges = np.random.default_rng(seed), np.array(hard.thick_ring(3000, 8).edges())
    weight, steps = rng.integers(900, 1100, len(edges)), np.ptp(edges, axis=1)
    waists = (steps > 8) | ((edges.min(axis=1) < 1700) & (edges.max(axis=1) >= 1700))
    weight[waists] = rng.integers(100, 130, waists.sum())
    G = lcut.Graph.from_edges(edges, weight=weight)
    found = [lcut.minimum_edge_cut(G, seed=i) for i in range(8)]
    assert {cut.value for cut in found} == {weight[waists].sum()}
    assert any(cut.stats["adjacency_searches"] > 100 for cut in found)


@pytest.mark.parametrize(("call", "value"), shared_cases("weighted"))
def test_the_families_with_known_cuts(call, value):
    G = eval(call, vars(weighted))
    cut = lcut.minimum_edge_cut(G, seed=0)
    assert cut.value == value and lcut.verify(G, cut)
    thirds = lcut.as_graph(G, weight=np.array(G.weights()) / 3)
    assert lcut.edge_connectivity(thirds, seed=0) == pytest.approx(value / 3, rel=1e-9)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("family", [weighted.heavy_tour, weighted.wheel])
def test_heavy_paths_come_before_near_ones(family, directed):
    """One light path at a time would read these graphs thousands of times."""
    G = family(20_000, directed=directed)
    assert lcut.minimum_edge_cut(G, seed=0).stats["scans"] < 150 * G.m


@pytest.mark.parametrize("directed", [False, True])
def test_light_edges_into_a_trunk_are_not_walked_one_by_one(directed):
    n, v = 5000, np.arange(5000)
    ladder = np.vstack((np.c_[v[:-1], v[1:]], n + np.c_[v[:-1], v[1:]], np.c_[v, n + v]))
    G = lcut.Graph.from_edges(ladder, directed=directed, weight=[10**6] * (2 * n - 2) + [1] * n)
    cut = lcut.minimum_edge_cut(G, source=0, target=2 * n - 1)
    assert cut.value == n and 0 < cut.stats["preflow_scans"] + cut.stats["scans"] < 100 * G.m
    assert cut.stats["preflow_scans"] and lcut.verify(G, cut)


def test_a_flow_takes_the_heavy_paths_first():
    G = weighted.heavy_tour(20_000)
    stats = lcut.minimum_edge_cut(G, source=0, target=1).stats
    assert stats["scans"] + stats["preflow_scans"] < 32 * G.m


def test_near_vertices_cost_what_they_explore():
    G = weighted.grid(100)
    stats = lcut.minimum_edge_cut(G, source=G.edges()[0][0], target=G.edges()[0][1]).stats
    assert stats["scans"] < G.m / 10 and not stats["preflow_scans"]


def test_the_smallest_floats_add_up():
    least, edges = math.ulp(0), [(0, 1), (0, 2), (1, 2), (0, 3)]
    G = lcut.Graph.from_edges(edges, weight=[least, least, math.inf, math.inf])
    assert lcut.edge_connectivity(G) == 2 * least


def test_a_cut_far_below_every_degree_takes_further_rounds():
    """At the degrees' scale all three links round to one unit, and the single one looks least."""
    links = [(2, 3, 3e-200), (5, 6, 1e-200), (4, 7, 1e-200)]
    triangles = [(v, v - v % 3 + (v + 1) % 3, 1e100) for v in range(9)]
    G = lcut.Graph.from_edges(triangles + links, weight=True)
    for ends in {}, {"source": 0, "target": 8}:
        cut = lcut.minimum_edge_cut(G, **ends)
        assert (cut.value, cut.right ^ {6, 7, 8} in (set(), set(range(9)))) == (2e-200, True)
        assert cut.stats["rounds"] > 1


def test_whole_weights_are_exact_beyond_floats():
    big = 2**58
    G = lcut.Graph.from_edges([(0, 1, big + 1), (1, 2, big), (2, 0, big + 2)], weight=True)
    assert lcut.edge_connectivity(G) == 2 * big + 1
    assert lcut.edge_connectivity(G, source=0, target=2) == 2 * big + 2
    assert not lcut.is_k_edge_connected(G, 2 * big + 2)
    for weight in [2**62] * 3, [sys.maxsize, 1, 1], [10**30, 1, math.inf]:
        with pytest.raises(ValueError, match=r"add up to .* give them as floats"):
            lcut.as_graph(G, weight=weight)


def test_many_infinite_edges_do_not_wrap():
    edges = [(u, v, math.inf) for u in range(30) for v in range(u)] * 9 + [(0, 30, 7)]
    G = lcut.Graph.from_edges(edges, weight=True)
    assert lcut.edge_connectivity(G) == lcut.edge_connectivity(G, source=5, target=30) == 7
    assert lcut.edge_connectivity(G, source=5, target=6) == math.inf


TRIANGLE = lcut.Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("c", "a", 2)], weight=True)


def test_verify_checks_the_value():
    H = nx.Graph([("a", "b", {"km": 0.5}), ("b", "c", {"km": 0.25}), ("c", "a", {"km": 2})])
    for G, cut in (
        (TRIANGLE, lcut.minimum_edge_cut(TRIANGLE)),
        (H, lcut.minimum_edge_cut(H, weight="km")),
    ):
        assert lcut.verify(G, cut) and lcut.verify(G, pickle.loads(pickle.dumps(cut)))
        assert not lcut.verify(G, dataclasses.replace(cut, value=cut.value * (1 + 1e-9)))
        assert not lcut.verify(G, cut, weight=[1, 1, 1])
        assert not lcut.verify(G, cut, weight=False)
    with pytest.raises(ValueError, match="give them as weight="):
        lcut.verify(H, lcut.minimum_edge_cut(H, weight=[1, 2, 3]))


def test_without_weights_the_value_counts_edges():
    cut = lcut.minimum_edge_cut(TRIANGLE, weight=False)
    assert cut.value == 2 and type(cut) is lcut.EdgeCut and lcut.verify(TRIANGLE, cut)
    assert not lcut.verify(TRIANGLE, cut, weight=True)
    assert lcut.edge_connectivity(TRIANGLE.to_networkx()) == 2
    assert repr(lcut.minimum_edge_cut(TRIANGLE)).startswith("<EdgeCut of weight 3 ")


@pytest.mark.parametrize(
    "call",
    [
        lambda G: lcut.edge_connectivity(G, method="paper"),
        lambda G: lcut.k_edge_subgraphs(G, 2),
        lambda G: lcut.edge_hierarchy(G),
        lambda G: lcut.disjoint_paths(G, "a", "b", kind="edge"),
        lambda G: lcut.local_edge_cut(G, "a", 1, 2),
        lambda G: lcut.local_edge_cut(G, "a", 1, 2, method="chechik"),
        lambda G: lcut.edge_connectivity_tester(G, 2, 0.5),
        lambda G: lcut.sparse_certificate(G, 1),
        lambda G: lcut.experiments.plain_sweep(G, 2, "edge"),
        lambda G: paper.edge_subgraphs.baseline(G, 2),
    ],
)
def test_what_counts_edges_refuses_weights_with_advice_that_works(call):
    with pytest.raises(ValueError, match=r"as_graph\(G, weight=False\) drops them"):
        call(TRIANGLE)
    call(lcut.as_graph(TRIANGLE, weight=False))


@pytest.mark.parametrize(
    "call",
    [
        *(
            lambda G, method=method: lcut.minimum_vertex_cut(G, method=method, seed=0)
            for method in ("sweep", "paper", "hrg")
        ),
        lambda G: lcut.disjoint_paths(G, 0, 30),
        lambda G: list(lcut.k_vertex_subgraphs(G, 3)),
        lambda G: lcut.vertex_hierarchy(G).level,
        lambda G: lcut.local_vertex_cut(G, 0, 2, 50, seed=0),
        lambda G: lcut.vertex_connectivity_tester(G, 3, 0.5, seed=0),
    ],
)
def test_questions_about_vertices_ignore_weights(call):
    G = generators.planted_vertex_cut(60, 2, 8, seed=0).graph
    assert call(lcut.as_graph(G, weight=np.arange(G.m) % 3)) == call(G)


@pytest.mark.parametrize("k", [-1, math.nan, "2", True])
def test_a_bad_k_is_refused(k):
    with pytest.raises((TypeError, ValueError), match="k must be"):
        lcut.is_k_edge_connected(TRIANGLE, k)


def test_exact_fractions_are_weights():
    G = lcut.Graph.from_edges([(0, 1, Fraction(1, 4)), (1, 2, Fraction(6, 2))], weight=True)
    assert lcut.edge_connectivity(G) == 0.25
