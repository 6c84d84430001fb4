"""The sweep's short cuts, forced on graphs small enough to check, and chosen on large ones."""

import math
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators
from lcut._engine.sweep import first, schedule

from claims import hard
from support import (
    clustered_graph,
    exhaustive_edge_connectivity,
    exhaustive_vertex_connectivity,
    small_graphs,
)

RUN = schedule.Schedule.run


def forced(minimum_cut, G, seed):
    """A minimum cut by adjacency and by roots, and the names of the searches that ran."""
    ran = set()

    def run(self, search, tasks, keys=("searches", "scans"), budget=math.inf):
        name = getattr(search, "__name__", keys[0])
        if name == "by_pairs":  # Report one pair as done, for a prediction.
            return [("out", 1, 1)]
        before = self.best.size
        left = RUN(self, search, tasks, keys)
        ran.add((name, self.best.size < before))
        return left

    with (
        mock.patch.multiple(schedule, SMALL_WORK=0, _THIN=0, _PROBES=1, _FIRST_CAP=10**6),
        mock.patch.object(first, "_PASSES_WORTH_ROOTS", -1),
        mock.patch.object(schedule.Schedule, "run", run),
    ):
        return minimum_cut(G, seed=seed), ran


def size(cut):
    return len(cut.edges if isinstance(cut, lcut.EdgeCut) else cut.separator)


@settings(max_examples=400)
@given(small_graphs(least=4, most=9), st.integers(0, 99))
def test_short_cuts_against_exhaustive_search(G, seed):
    cut, _ = forced(lcut.minimum_edge_cut, G, seed)
    assert size(cut) == exhaustive_edge_connectivity(G) and lcut.verify(G, cut)
    cut, _ = forced(lcut.minimum_vertex_cut, G, seed)
    kappa = exhaustive_vertex_connectivity(G)
    assert kappa == G.n - 1 if cut is None else size(cut) == kappa and lcut.verify(G, cut)


def worn_ring(seed, directed, copies):
    """A thick ring with edges missing, most of all at two places, and hubs: long paths matter."""
    rng = np.random.default_rng(seed)
    n, reach = rng.integers(30, 60), rng.integers(4, 9)
    edges = np.array(generators.ring_lattice(n, reach).edges())
    edges = np.vstack((edges, edges[:, ::-1])) if directed else edges
    group = (edges - rng.integers(n)) % n < rng.integers(10, 20)
    edges = edges[rng.random(len(edges)) < np.where(group[:, 0] == group[:, 1], 0.95, 0.15)]
    for hub in range(n, n + rng.integers(4)):
        spokes = np.column_stack((np.full(n, hub), np.arange(n)))[rng.random(n) < 0.7]
        edges = np.vstack((edges, spokes, spokes[:, ::-1][: n * directed]))
    edges = edges.repeat(rng.integers(1, copies + 1, len(edges)), axis=0)
    return hard.shuffled(lcut.Graph.from_edges(edges, directed=directed), seed)


@pytest.mark.parametrize("directed", [False, True])
def test_short_cuts_against_igraph(directed):
    by_edges, by_vertices = set(), set()
    for seed in range(40):
        for G in worn_ring(seed, directed, 3), clustered_graph(seed, 30, directed, 2):
            cut, ran = forced(lcut.minimum_edge_cut, G, seed)
            assert size(cut) == G.to_igraph().edge_connectivity() and lcut.verify(G, cut)
            by_edges |= ran
            cut, ran = forced(lcut.minimum_vertex_cut, G, seed)
            assert size(cut) == G.to_igraph().simplify().vertex_connectivity()
            assert lcut.verify(G, cut)
            by_vertices |= ran
    assert ("adjacency_searches", True) in by_edges & by_vertices
    assert ("by_roots", True) in by_vertices


@pytest.mark.parametrize(
    ("graph", "connectivity", "passes"),
    [
        (lambda: hard.thick_ring(4000, 12), 24, 200),
        (lambda: hard.shuffled(hard.thick_ring(4000, 12)), 24, 400),
        (lambda: hard.layers(100, 20), 20, 400),
        (lambda: hard.layers(100, 10, directed=False), 20, 400),
        (lambda: hard.wheel(3000, 3, 10), 16, 200),
        (lambda: hard.necklace(1000), 8, 200),
        (lambda: hard.pendant_clique(1000, 50), 3, 200),
    ],
)
def test_hard_graphs_are_read_a_bounded_number_of_times(graph, connectivity, passes):
    """The limits are those of the benchmark, in readings of the graph instead of time."""
    G = graph()
    for cut in lcut.minimum_vertex_cut(G, seed=0), lcut.minimum_edge_cut(G, seed=0):
        assert size(cut) == connectivity and lcut.verify(G, cut)
        scans = cut.stats["scans"] + cut.stats.get("pairs_scans", 0)
        assert scans <= passes * G.m * (1 if G.directed else 2)


def test_parallel_edges_are_read_once():
    cut = lcut.minimum_edge_cut(hard.bundled_ring(200, 500), seed=0)
    assert len(cut.edges) == 1000 and 0 < cut.stats["scans"] < 200 * 500


@pytest.mark.parametrize("minimum_cut", [lcut.minimum_vertex_cut, lcut.minimum_edge_cut])
@pytest.mark.parametrize("ties", [1, 3, 4, 9])
def test_a_check_finds_a_cut_far_below_the_degrees(minimum_cut, ties):
    """The degree of 600 is above the allowance's 8² ln n, so two checks come before any search."""
    G = hard.pendant_clique(700, 300, ties)
    cut = minimum_cut(G, seed=0)
    assert size(cut) == ties and lcut.verify(G, cut)
    assert cut.stats["checks"] >= (1 if ties < 4 else 2)


@pytest.mark.parametrize("G", [hard.thick_ring(100_000, 1), hard.necklace(1000, 1)])
def test_sparse_graphs_of_connectivity_two_need_no_sweep(G):
    assert lcut.is_k_vertex_connected(G, 2) and lcut.is_k_edge_connected(G, 2)
    assert lcut.k_edge_subgraphs(G, 2).sizes.tolist() == [G.n]
    assert lcut.minimum_vertex_cut(hard.thick_ring(1000, 1)).stats["searches"] == 0
