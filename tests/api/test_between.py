import copy
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import disjoint_paths, generators
from lcut._engine.between import dinic, flow
from lcut._engine.between.paths import decompose

from support import arcs, clustered_graph, edge_boundary, small_graphs, subsets

KINDS = {
    "vertex": (lcut.vertex_connectivity, lcut.minimum_vertex_cut, lcut.is_k_vertex_connected),
    "edge": (lcut.edge_connectivity, lcut.minimum_edge_cut, lcut.is_k_edge_connected),
}
both_kinds = pytest.mark.parametrize("kind", KINDS)


def exhaustive(G, source, target, kind):
    """The least boundary of a set that holds the sources and no target."""
    every, sizes = arcs(G), []
    for extra in [frozenset(), *subsets(set(G.labels) - source - target)]:
        leaving = edge_boundary(every, source | extra)
        if kind == "edge":
            sizes.append(len(leaving))
        elif not any(u in extra and v in target for u, v in leaving):
            sizes.append(len({(u, v) if v in target else v for u, v in leaving}))
    return min(sizes)


def check(G, source, target, kind, expected):
    size, minimum_cut, at_least = KINDS[kind]
    ends = {"source": source, "target": target}
    paths, cut = disjoint_paths(G, source, target, kind=kind), minimum_cut(G, **ends)
    assert size(G, **ends) == len(paths) == expected
    assert at_least(G, expected, **ends) and not at_least(G, expected + 1, **ends)
    assert lcut.verify(G, paths) and paths.cut == cut
    if kind == "vertex" and any(u in source and v in target for u, v in arcs(G)):
        assert cut is None
    else:
        assert len(cut.separator if kind == "vertex" else cut.edges) == expected
        assert lcut.verify(G, cut) and source <= cut.left and target <= cut.right


@settings(max_examples=300)
@given(small_graphs(least=2, most=9), st.data())
def test_agrees_with_exhaustive_search(G, data):
    order = data.draw(st.permutations(G.labels))
    i = data.draw(st.integers(1, min(3, G.n - 1)))
    source, target = set(order[:i]), set(order[i : i + data.draw(st.integers(1, 3))])
    for kind in KINDS:
        check(G, source, target, kind, exhaustive(G, source, target, kind))


@pytest.mark.parametrize("directed", [False, True])
def test_agrees_with_igraph(directed):
    rng = np.random.default_rng(0)
    graphs = [clustered_graph(seed, directed=directed, copies=1 + seed % 3) for seed in range(9)]
    for degree in [3, 4, 6] * 3:  # Nearly planar graphs, on which early paths must be undone.
        tails = rng.integers(144, size=72 * degree * (1 + directed))
        heads = (tails + rng.choice([-13, -12, -11, -1, 1, 11, 12, 13], len(tails))) % 144
        graphs.append(lcut.Graph.from_edges(np.c_[tails, heads], directed=directed, n=144))
    for G in graphs:
        peer, simple = G.to_igraph(), G.to_igraph().simplify()
        for s, t in rng.permutation(G.n)[:16].reshape(-1, 2).tolist():
            check(G, {s}, {t}, "edge", peer.edge_connectivity(s, t))
            if t not in simple.successors(s):
                check(G, {s}, {t}, "vertex", simple.vertex_connectivity(s, t, neighbors="ignore"))
        for kind in KINDS:
            source, target = rng.permutation(G.n)[:20].reshape(2, -1)
            assert lcut.verify(G, disjoint_paths(G, source, target, kind=kind))


@both_kinds
@pytest.mark.parametrize("directed", [False, True])
def test_a_shortest_path_that_blocks_two_others_is_undone(kind, directed):
    routes = ["sabct", "sadefgt", "shijkct"]
    edges = {pair for route in routes for pair in pairwise(route)}
    G = lcut.Graph.from_edges(sorted(edges), directed=directed)
    assert sorted(map("".join, disjoint_paths(G, "s", "t", kind=kind))) == routes[1:]


def test_cycles_in_a_flow_are_dropped():
    walked, stops = decompose(np.array([(9, 1), (1, 2), (2, 3), (3, 1), (1, 7), (4, 5), (5, 4)]))
    assert (walked.tolist(), stops.tolist()) == ([9, 1, 7], [3])


def test_a_label_comes_before_a_set():
    G = lcut.Graph.from_edges([((0, 1), "t"), (0, "t"), (1, "t"), (frozenset({0, 1}), "t")])
    for source, size in [((0, 1), 1), (frozenset({0, 1}), 1), ({0, 1}, 2), ([0, 1, 1], 2)]:
        assert lcut.edge_connectivity(G, source=source, target="t") == size


@both_kinds
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"source": 0}, "both source and target"),
        ({"source": 9, "target": 1}, "source must be a vertex.*got 9"),
        ({"source": 0, "target": "12"}, "target must be a vertex.*got '12'"),
        ({"source": 0, "target": [1, 9]}, "target holds 9"),
        ({"source": (8, 9), "target": 1}, r"source \(8, 9\) is no vertex"),
        ({"source": [], "target": 1}, "source must hold at least one"),
        ({"source": 1, "target": 1}, "overlap; both hold 1"),
        ({"source": {0, 2}, "target": [2, 3]}, "overlap; both hold 2"),
        ({"source": 0, "target": 2, "method": "paper"}, "whole graph"),
    ],
)
def test_bad_ends_are_named(kind, options, cause):
    for function in KINDS[kind][:2]:
        with pytest.raises(ValueError, match=cause):
            function(generators.ring_lattice(6, 1), **options)


@both_kinds
@pytest.mark.parametrize("hub", [False, True])
def test_a_near_pair_costs_what_it_explores(kind, hub):
    G, (s, t) = generators.torus(300, 300), (1000, 1302)
    if hub:  # One path passes through a vertex that is joined to all.
        spokes = np.c_[np.full(G.n, G.n), np.arange(G.n)]
        G = lcut.Graph.from_edges(np.r_[np.column_stack(G._ends()), spokes])
    disjoint_paths(G, 0, 2, kind=kind).cut.left  # noqa: B018
    tracemalloc.start()
    paths = disjoint_paths(G, s, t, kind=kind)
    shown = repr(paths.cut)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(paths) == 4 + hub and f"{G.n - 1 - len(paths) * (kind == 'vertex'):,}" in shown
    assert paths.stats["scans"] < 2000 and peak < G.n / 3


@both_kinds
def test_a_small_side_ends_the_search_from_either_end(kind):
    torus = generators.torus(100, 100).edges()
    lobe = [(-u, -v) for u in range(1, 7) for v in range(1, u)]
    G = lcut.Graph.from_edges([*torus, *lobe, (-1, 0), (-2, 1)])
    for s, t in [(-6, 2), (2, -6)]:
        paths = disjoint_paths(G, s, t, kind=kind)
        assert len(paths) == 2 and paths.stats["scans"] < 500


def test_large_flows_take_few_phases():
    middle = np.arange(2, 50_002)
    hubs = lcut.Graph.from_edges(np.r_[np.c_[0 * middle, middle], np.c_[0 * middle + 1, middle]])
    ring = lcut.Graph.from_edges(np.repeat(generators.ring_lattice(99, 1).edges(), 2000, axis=0))
    dense = lcut.as_graph(1 - np.eye(400))
    cases = [(hubs, "vertex", 50_000), (ring, "edge", 4000), (dense, "edge", 399)]
    for G, kind, size in cases:
        paths = disjoint_paths(G, 0, 1, kind=kind)
        assert len(paths) == size and paths.stats["phases"] <= 2
        assert paths.stats["scans"] < 8 * G.m


def test_a_far_side_is_an_ordinary_frozenset():
    G = generators.torus(5, 5)
    for _, minimum_cut, _ in KINDS.values():
        cuts = [minimum_cut(G, source=0, target=12) for _ in range(5)]
        plain = replace(cuts[0])
        assert repr(cuts[1]) == repr(plain) and hash(cuts[2]) == hash(plain)
        assert vars(pickle.loads(pickle.dumps(cuts[3]))) == vars(plain)
        assert copy.copy(cuts[4]) == plain and type(plain.left) is type(plain.right) is frozenset
        assert not hasattr(cuts[4], "middle")
    paths = pickle.loads(pickle.dumps(disjoint_paths(G, 0, 12)))
    assert lcut.verify(G, paths) and "4 vertex-disjoint from {0} to {12}" in repr(paths)


@both_kinds
def test_a_run_continues_on_a_thread_and_an_interrupt_spoils_nothing(kind, monkeypatch):
    G = generators.torus(30, 30)
    expected = disjoint_paths(G, 0, 35, kind=kind)
    monkeypatch.setattr(flow, "SCANS_WORTH_A_THREAD", expected.stats["scans"] // 2)
    assert disjoint_paths(G, 0, 35, kind=kind, progress=True) == expected

    def interrupted(runner, function, net, work, *rest):
        assert 0 < work.counts[dinic.PATHS] < 4
        runner.control[0] = 1
        assert function(net, work, *rest) == dinic.UNFINISHED
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(flow.Runner, "call", interrupted)
        disjoint_paths(G, 0, 35, kind=kind)
    with ThreadPoolExecutor(4) as pool:
        again = pool.map(lambda _: disjoint_paths(G, 0, 35, kind=kind), range(20))
    assert list(again) == [expected] * 20
