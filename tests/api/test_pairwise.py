"""The cut tree and the classes of k paths, against exhaustive search and igraph."""

import math
import pickle
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators

from claims import hard
from support import (
    clustered_graph,
    cut_weights,
    is_near,
    real_graph,
    shared_cases,
    small_graphs,
    subsets,
    weighted_graphs,
)


def least_cuts(G):
    """For each ordered pair, the exact weight of the least cut."""
    sides = [side for side in subsets(G.labels) if len(side) < G.n]
    cuts = list(zip(sides, cut_weights(G, sides), strict=True))
    pairs = [(u, v) for u in G.labels for v in G.labels if u != v]
    return {(u, v): min(w for side, w in cuts if u in side and v not in side) for u, v in pairs}


def classes_of(labels, joined):
    return {frozenset(v for v in labels if u == v or joined(u, v)) for u in labels}


@settings(max_examples=700)
@given(small_graphs(directed=False) | weighted_graphs(directed=False), st.integers(0, 99))
def test_every_pair_gets_a_minimum_cut(G, seed):
    tree, least = lcut.cut_tree(G, seed=seed), least_cuts(G)
    T = nx.empty_graph(G.n)
    T.add_weighted_edges_from(tree.edges())
    assert nx.is_tree(T) and len(tree.edges()) == G.n - 1
    for u, v in combinations(G.labels, 2):
        cut, value = tree.cut(u, v), tree.connectivity(v, u)
        assert u in cut.left and v in cut.right and cut.value == value and lcut.verify(G, cut)
        assert is_near(cut_weights(G, [cut.left])[0], least[u, v])
        if all(type(w) is int for w in G.weights() if w != math.inf):
            assert value == least[u, v] and (type(value) is int or value == math.inf)
        path = nx.shortest_path(T, u, v)
        assert value == min(T.edges[edge]["weight"] for edge in nx.utils.pairwise(path))


@settings(max_examples=500)
@given(small_graphs(), st.integers(1, 6), st.integers(0, 99))
def test_the_classes_are_those_of_the_definition(G, k, seed):
    least = least_cuts(G)
    expected = classes_of(G.labels, lambda u, v: min(least[u, v], least[v, u]) >= k)
    assert set(lcut.k_edge_components(G, k, seed=seed)) == expected


def patchwork(seed, n=60, directed=False):
    """Small dense groups on a sparse random graph, so that sides lie within sides."""
    rng = np.random.default_rng(seed)
    near = np.c_[np.arange(3 * n) // 3, (np.arange(3 * n) // 3 + rng.integers(-3, 4, 3 * n)) % n]
    near = near[(near[:, 0] // 5 == near[:, 1] // 5) | (rng.random(3 * n) < 0.5)]
    edges = np.vstack((near, near[::2, ::-1], rng.integers(n, size=(n // 8, 2))))
    return lcut.Graph.from_edges(edges, directed=directed, n=n)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("weights", ["none", "whole", "wide"])
def test_middling_trees_agree_with_flows(seed, weights):
    G, rng = patchwork(seed) if seed % 3 else clustered_graph(seed), np.random.default_rng(seed)
    drawn = {"whole": rng.integers(0, 50, G.m), "wide": 10 ** rng.uniform(-60, 60, G.m)}
    G = lcut.as_graph(G, weight=drawn.get(weights))
    tree, H = lcut.cut_tree(G, seed=seed), G.to_igraph()
    for u, v, value in tree.edges():
        cut = tree.cut(u, v)
        assert cut.value == value and lcut.verify(G, cut)
    for u, v in [edge[:2] for edge in tree.edges()] + [*combinations(range(0, G.n, 4), 2)]:
        if weights == "wide":  # igraph's flows cannot span these, and ours are tested on them.
            flow = pytest.approx(lcut.edge_connectivity(G, source=u, target=v), rel=2e-9, abs=0)
        else:
            flow = H.maxflow_value(u, v, G.weights())
        assert tree.connectivity(u, v) == flow
    assert tree.stats["regions"] > 1 or not seed % 3


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("directed", [False, True])
def test_middling_classes_agree_with_igraph(seed, directed):
    G = patchwork(seed, 45, directed)
    H = G.to_igraph()
    flow = [[u == v or H.maxflow_value(u, v) for v in G.labels] for u in G.labels]
    for k in range(1, 7):
        expected = classes_of(G.labels, lambda u, v, k=k: min(flow[u][v], flow[v][u]) >= k)
        assert set(lcut.k_edge_components(G, k, seed=seed)) == expected


@pytest.mark.parametrize(("name", "case"), shared_cases("weak_points"))
def test_real_networks(name, case):
    G = real_graph(name, case)
    if "cut_tree_sum" in case:
        values = [value for _, _, value in lcut.cut_tree(G, seed=0).edges()]
        assert (sum(values), max(values)) == (case["cut_tree_sum"], case["cut_tree_max"])
    for k, sizes in case.get("k_edge_component_sizes", {}).items():
        found = lcut.k_edge_components(G, int(k), seed=0).sizes
        assert found[found > 1].tolist() == sizes


def test_a_chain_is_halved_and_not_peeled():
    """Degrees fall along it, so that the root of highest degree is always at one end."""
    n, v = 3000, np.arange(0, 6000, 2)
    edges = np.vstack((np.c_[v, v + 1], np.c_[v[:-1] + 1, v[1:]]))
    G = lcut.Graph.from_edges(edges, weight=np.r_[10**7 - 1000 * v, np.arange(1, n)])
    tree = lcut.cut_tree(G, seed=0)
    assert {(min(u, v), w) for u, v, w in tree.edges()} == {
        *zip(range(2 * n), G.weights(), strict=False)
    }
    stats = tree.stats
    assert stats["scans"] + stats["copy_scans"] < 2000 * G.m  # Peeling takes 6,000.


@pytest.mark.parametrize("weighted", [False, True])
def test_vertices_that_are_cut_off_still_serve_as_targets(weighted):
    """No vertex's degree is its least cut. Flows to the root alone would be quadratic."""
    grid = np.array(generators.torus(50, 50).edges())
    edges = np.vstack((grid, np.repeat(np.c_[:2500, 2500:5000], 9, axis=0)))
    weight = np.random.default_rng(0).integers(90, 110, len(edges)) if weighted else None
    G = lcut.Graph.from_edges(edges, weight=weight)
    assert lcut.cut_tree(G, seed=0).stats["scans"] < 300 * G.m


@pytest.mark.parametrize("seed", range(5))
def test_chains_change_no_class_and_cost_little(seed):
    G = patchwork(seed)
    inner = iter(range(G.n, 10**6, 10))
    chains = [[u, *range(first := next(inner), first + 10), v] for u, v in G.edges()]
    edges = [edge for chain in chains for edge in nx.utils.pairwise(chain)]
    for k in 3, 4, 5:
        short, long = (lcut.k_edge_components(H, k, seed=0) for H in (G, nx.MultiGraph(edges)))
        assert {part for part in long if len(part) > 1} == {p for p in short if len(p) > 1}
        assert long.stats["scans"] < 3 * short.stats["scans"]


def test_a_two_way_tree_is_not_split_one_class_at_a_time():
    arcs = [(v, v // 2) for v in range(1, 8000)]
    G = lcut.Graph.from_edges([*arcs, *((v, u) for u, v in arcs), (7998, 7999)], directed=True)
    parts = lcut.k_edge_components(G, 2, seed=0)
    assert len(parts) == G.n and parts.stats["scans"] < 100 * G.m


def test_a_small_k_does_not_pay_for_the_tree():
    G = hard.thick_ring(2000)
    assert (
        3 * lcut.k_edge_components(G, 3, seed=0).stats["scans"]
        < lcut.cut_tree(G, seed=0).stats["scans"]
    )


def test_labels_pickles_and_printing():
    G = nx.Graph([("a", (1, 2), {"km": 3}), ((1, 2), 7, {"km": 0.5})])
    G.add_node(None.__class__)
    tree = lcut.cut_tree(G, weight="km")
    for each in tree, pickle.loads(pickle.dumps(tree)):
        assert each == tree != lcut.cut_tree(G)
        assert (each.connectivity("a", 7), each.connectivity(7, type(None))) == (0.5, 0)
        assert each.cut(7, "a").edges == ((7, (1, 2)),) and lcut.verify(G, each.cut(7, "a"))
        assert repr(each) == "<CutTree of 4 vertices; connectivity 0.0 to 3.0>"
    parts = lcut.k_edge_components(G, 1)
    assert pickle.loads(pickle.dumps(parts)) == parts and len(parts) == 2


@pytest.mark.parametrize("n", [0, 1])
def test_nothing_to_cut(n):
    G = lcut.Graph.from_edges([], n=n)
    assert lcut.cut_tree(G).edges() == [] and repr(lcut.cut_tree(G)) == f"<CutTree of {n} vertices>"
    for H in G, lcut.as_graph(G, directed=True):
        assert [len(lcut.k_edge_components(H, k)) for k in (1, 2, 3)] == [n] * 3


def test_bad_questions_are_refused():
    G = generators.torus(3, 3)
    tree = lcut.cut_tree(G)
    for ask in tree.connectivity, tree.cut:
        for u, v, cause in (0, 9, "v must be a vertex"), ([0], 1, "u must be a"), (2, 2, "differ"):
            with pytest.raises(ValueError, match=cause):
                ask(u, v)
    with pytest.raises(ValueError, match="undirected: a digraph's pairs"):
        lcut.cut_tree(lcut.as_graph(G, directed=True))
    with pytest.raises(ValueError, match="drops them"):
        lcut.k_edge_components(lcut.as_graph(G, weight=[2] * G.m), 3)
    with pytest.raises(ValueError, match="k must be at least 1"):
        lcut.k_edge_components(G, 0)
