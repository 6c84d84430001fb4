import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators

from claims import pockets
from support import arcs, edge_boundary, list_oracle, small_graphs, subsets, vertex_boundary

directions = st.sampled_from(["out", "in"])
SURE = 1 - 2**-30


def volume(G, inside, direction, symmetric):
    if symmetric or not G.directed:
        return sum(u in inside or v in inside for u, v in G.edges())
    return sum(u in inside for u, _ in arcs(G, direction))


def assert_minimal(found, every, boundary):
    for part in subsets(found.vertices):
        if found.s in part and part != found.vertices:
            assert len(boundary(every, part)) > len(found.boundary)


def assert_within_budget(found, k, size, runs):
    assert found.scans <= runs * (2 * k * k * (size + k) + size + 1)
    # Beyond the arcs: one "no more edges" for each list, and a vertex has two at most.
    assert found.queries <= 3 * found.scans + 2


@settings(max_examples=400)
@given(small_graphs(), st.integers(0, 3), st.integers(1, 4), directions, st.integers(0, 99))
def test_edge_detector_against_exhaustive_search(G, k, delta, direction, seed):
    found = lcut.local_edge_cut(G, 0, k, delta, p=SURE, direction=direction, seed=seed)
    every, size = arcs(G, direction), delta * (1 if G.directed else 2)

    def inner(part):
        return sum(u in part and v in part for u, v in every)

    assert_within_budget(found, k, size, 30)
    if found:
        assert lcut.verify(G, found)
        assert len(edge_boundary(every, found.vertices)) == len(found.boundary) <= k
        assert inner(found.vertices) <= max(2 * k * (size + k), size)
        assert_minimal(found, every, edge_boundary)
    else:
        small = (part for part in subsets(G.labels) if 0 in part and inner(part) <= size)
        assert all(len(edge_boundary(every, part)) > k for part in small)


@settings(max_examples=400)
@given(small_graphs(most=9), st.integers(0, 2), st.integers(1, 5), directions, st.booleans())
def test_vertex_detector_against_exhaustive_search(G, k, delta, direction, symmetric):
    options = {"direction": direction, "symmetric": symmetric}
    found = lcut.local_vertex_cut(G, 0, k, delta, p=SURE, seed=1, **options)
    every = arcs(G, direction)
    assert_within_budget(found, k, 3 * delta, 30)
    if found:
        assert lcut.verify(G, found)
        assert vertex_boundary(every, found.vertices) == found.boundary
        assert volume(G, found.vertices, **options) <= max(2 * k * (3 * delta + k) + k, 3 * delta)
        assert_minimal(found, every, vertex_boundary)
    else:
        small = (p for p in subsets(G.labels) if 0 in p and volume(G, p, **options) <= delta)
        assert all(len(vertex_boundary(every, part)) > k for part in small)


@settings(max_examples=300)
@given(small_graphs(2, 8), st.integers(1, 4), directions, st.booleans(), st.integers(0, 99))
def test_small_graph_hung_on_a_large_one(small, k, direction, vertex, seed):
    """The host outlasts every budget, so only path reversals can end a search."""
    rng = np.random.default_rng(seed)
    host = [(8 + v, 8 + (v + j) % 900) for v in range(900) for j in range(1, 7)]
    links = [(int(rng.integers(small.n)), int(rng.integers(8, 900))) for _ in range(k)]
    edges = small.edges() + host + links + [link[::-1] for link in links if small.directed]
    G = lcut.Graph.from_edges(edges, directed=small.directed, n=908)
    detector = lcut.local_vertex_cut if vertex else lcut.local_edge_cut
    found = detector(G, 0, k, small.m + k, p=SURE, direction=direction, seed=seed)
    assert found and lcut.verify(G, found)
    if len(found.vertices) <= 8:
        assert_minimal(found, arcs(G, direction), vertex_boundary if vertex else edge_boundary)


@pytest.mark.quick
@settings(max_examples=400)
@given(
    small_graphs(most=24),
    st.integers(0, 4),
    st.integers(1, 6),
    directions,
    st.sampled_from([None, False, True]),
    st.integers(0, 99),
)
def test_plain_and_compiled_agree(G, k, delta, direction, symmetric, seed):
    options = {"direction": direction, "seed": seed, "p": 0.9}
    detector = lcut.local_edge_cut
    if symmetric is not None:
        detector, options["symmetric"] = lcut.local_vertex_cut, symmetric
    probes = []
    plain = detector(list_oracle(G, probes), 0, k, delta, **options)
    assert detector(G, 0, k, delta, **options) == plain
    assert len(probes) == len(set(probes)) == plain.queries


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    ("plant", "detector"),
    [
        (generators.planted_edge_component, lcut.local_edge_cut),
        (generators.planted_vertex_component, lcut.local_vertex_cut),
    ],
)
def test_one_run_succeeds_half_the_time(plant, detector, directed):
    """Margin: three standard deviations of 400 runs below the proven 1/2."""
    G, planted, s = plant(2000, 3, 40, directed=directed, seed=0)
    runs = [detector(G, s, 3, 40, p=0.5, seed=seed) for seed in range(400)]
    assert {found.vertices for found in runs} == {planted, frozenset()}
    assert sum(map(bool, runs)) >= 200 - 3 * math.sqrt(100)
    oracle = list_oracle(G)
    assert runs[:40] == [detector(oracle, s, 3, 40, p=0.5, seed=seed) for seed in range(40)]
    assert not detector(G, s, 2, 40, seed=0)


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("stored", [True, False])
@pytest.mark.parametrize("detector", [lcut.local_edge_cut, lcut.local_vertex_cut])
def test_one_run_succeeds_half_the_time_where_that_is_tight(detector, stored, k):
    """A search reads the whole star before it leaves, so half the budget gives at most 0.4.

    Margin: three standard deviations of 400 runs below the proven 1/2.
    """
    G = pockets.star(k, 10, directed=False)
    delta = 10 if detector is lcut.local_edge_cut else 10 + k
    source, rng = G if stored else list_oracle(G), np.random.default_rng(k)
    found = [detector(source, 0, k, delta, p=0.5, seed=rng) for _ in range(400)]
    assert sum(len(each.vertices) == 11 for each in found) >= 200 - 3 * math.sqrt(100)


@pytest.mark.quick
@pytest.mark.parametrize("detector", [lcut.local_edge_cut, lcut.local_vertex_cut])
def test_finds_a_component_among_a_trillion_vertices(detector):
    n = 10**12

    def successor(v, i):  # A clique on 0 to 4 with two ways into a ring, which has none back.
        if v < 5:
            exits = [n // 2, n // 3] if v == 1 or detector is lcut.local_vertex_cut else []
            heads = [w for w in range(5) if w != v] + exits
        else:
            heads = [5 + (v - 5 + j) % (n - 5) for j in range(1, 5)]
        return heads[i] if i < len(heads) else None

    oracle = lcut.Oracle(successor, lambda v, i: pytest.fail("asked for an in-edge"), n=n)
    found = detector(oracle, 0, 2, 30, seed=0)
    assert found.vertices == set(range(5)) and found.proper and lcut.verify(oracle, found)
    assert found.queries < 2000


@pytest.mark.parametrize("detector", [lcut.local_edge_cut, lcut.local_vertex_cut])
def test_does_not_read_the_list_of_a_hub(detector):
    leaves = np.arange(4, 10**6 + 4)
    star = np.column_stack((np.full(10**6, 3), leaves))
    G = lcut.Graph.from_edges(np.vstack(([[0, 1], [1, 2], [2, 0], [1, 3], [2, 3]], star)))
    k = 2 if detector is lcut.local_edge_cut else 1
    found = detector(G, 1, k, 5, seed=0)
    assert found.vertices == {0, 1, 2} and found.queries < 200


@pytest.mark.quick
def test_symmetric_volume_counts_in_edges():
    edges = [(0, 1), (1, 0)] + [(v, 1) for v in range(2, 100)]
    G = lcut.Graph.from_edges(edges, directed=True)
    assert lcut.local_vertex_cut(G, 0, 0, 2).vertices == {0, 1}
    assert not lcut.local_vertex_cut(G, 0, 0, 2, symmetric=True)
    assert lcut.local_vertex_cut(G, 0, 0, 100, symmetric=True).vertices == {0, 1}


@pytest.mark.quick
def test_proper_is_unknown_without_n_and_oracle_loops_are_ignored():
    lists = {"a": "aab", "b": "a"}
    oracle = lcut.Oracle(lambda v, i: lists[v][i] if i < len(lists[v]) else None)
    found = lcut.local_edge_cut(oracle, "a", 0, 1)
    assert (found.vertices, found.proper, found.scans, found.queries) == ({"a", "b"}, None, 2, 6)
    assert lcut.verify(oracle, found)


@pytest.mark.parametrize("detector", [lcut.local_edge_cut, lcut.local_vertex_cut])
@pytest.mark.parametrize(("k", "delta"), [(10**30, 1), (0, 10**30), (2**62, 2**62)])
def test_huge_arguments_return_the_whole_graph(detector, k, delta):
    G = generators.torus(5, 5)
    found = detector(G, 0, k, delta)
    assert len(found.vertices) == 25 and found.proper is False
    assert found == detector(list_oracle(G), 0, k, delta)


def test_threads_share_a_graph_and_calls_reuse_workspaces():
    G, _, s = generators.planted_edge_component(5000, 4, 200, seed=0)

    def call(seed):
        return lcut.local_edge_cut(G, s, 4, 200, seed=seed)

    alone = list(map(call, range(200)))
    assert len(G._workspaces) == 1
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(call, range(200))) == alone


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("s", 99, ValueError),
        ("s", [0], ValueError),
        ("k", -1, ValueError),
        ("k", 1.5, TypeError),
        ("k", True, TypeError),
        ("delta", 0, ValueError),
        ("p", 1, ValueError),
        ("p", float("nan"), ValueError),
        ("direction", "both", ValueError),
        ("method", "sweep", ValueError),
        ("seed", "x", TypeError),
        ("seed", -1, ValueError),
    ],
)
def test_bad_arguments_are_named(name, value, error):
    with pytest.raises(error, match=f"^{name} must"):
        lcut.local_edge_cut(generators.torus(3, 3), **{"s": 0, "k": 1, "delta": 1, name: value})


@pytest.mark.quick
@pytest.mark.parametrize("k", [0, 3])
def test_the_search_that_ends_a_run_is_watched(k):
    """At k = 3 the first search runs out of arcs. At k = 0 there is only the last search."""
    rounds, path = [], lcut.Graph.from_edges([(0, 1), (1, 2)], directed=True)

    def watched(*asked):
        return lcut.detectors.algorithm1(*asked, watch=rounds.append)

    assert lcut.local_edge_cut(path, 0, k, 2, method=watched).vertices == {0, 1, 2}
    [only] = rounds
    assert list(only.tree) == [0, 1, 2] and [arc.head for arc in only.processed] == [1, 2]
    assert only.sampled is None and only.path == []
