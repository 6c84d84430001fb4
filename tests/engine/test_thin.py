"""The decompositions on long thin graphs, where they keep paths and add blocking flows."""

import numpy as np
import pytest
from scipy.spatial import KDTree

import lcut

from claims import hard
from support import igraph_subgraphs, one_cut_at_a_time


def lumpy_ring(seed, directed, copies=1):
    """A thick ring that is worn thin in places, with cliques hung from it, numbered at random."""
    rng = np.random.default_rng(seed)
    n, reach = rng.integers(120, 200), rng.integers(4, 8)
    edges = np.array(hard.thick_ring(n, reach).edges())
    for first in range(n, n + 20 * rng.integers(4), 20):
        ties = rng.integers(1, 2 * reach + 2)
        hooks = np.column_stack((first + np.arange(ties), (rng.integers(n) + np.arange(ties)) % n))
        edges = np.vstack((edges, first + np.column_stack(np.triu_indices(20, 1)), hooks))
    edges = np.vstack((edges, edges[:, ::-1])) if directed else edges
    for place in rng.integers(reach, n - reach, rng.integers(4)):
        crossing = (edges < place).sum(axis=1) == 1
        edges = edges[~crossing | (rng.random(len(edges)) < 0.3)]
    edges = edges.repeat(rng.integers(1, copies + 1, len(edges)), axis=0)
    return hard.shuffled(lcut.Graph.from_edges(edges, directed=directed), seed), reach


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_vertex_subgraphs_against_one_cut_at_a_time(seed, directed):
    G, reach = lumpy_ring(seed, directed)
    tree = lcut.vertex_hierarchy(G, seed=seed)
    assert len({block.vertices for block in tree.blocks}) == len(tree.blocks)
    for k in reach + 1, reach + 3, 2 * reach:
        assert set(lcut.k_vertex_subgraphs(G, k, seed=seed)) == set(tree[k])
        assert set(tree[k]) == one_cut_at_a_time(G, k)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_edge_subgraphs_against_igraph(seed, directed):
    G, reach = lumpy_ring(seed, directed, copies=1 + seed % 2)
    tree = lcut.edge_hierarchy(G, seed=seed)
    for k in 2 * reach - 1, 2 * reach + 2 * (seed % 2):
        parts = igraph_subgraphs(G, k)
        assert set(lcut.k_edge_subgraphs(G, k, seed=seed)) == parts
        assert set(tree[k]) == {part for part in parts if len(part) > 1}


def strip(seed):
    """Nearest neighbours in a strip, with many cuts that are dear to find."""
    points = np.random.default_rng(seed).random((850, 2)) * [1, 0.3]
    nearest = KDTree(points).query(points, range(2, 16))[1]
    return lcut.Graph.from_edges(np.column_stack((np.arange(850).repeat(14), nearest.ravel())))


@pytest.mark.parametrize("seed", [2, 3, 5, 7])  # With these one does, and leaves a cut.
def test_a_sweep_that_gives_up_certifies_nothing(seed):
    G = strip(seed)
    for block in lcut.vertex_hierarchy(G, seed=seed).blocks:
        inner = lcut.Graph.from_edges([e for e in G.edges() if block.vertices.issuperset(e)])
        assert lcut.vertex_connectivity(inner, seed=0) == block.connectivity


def test_a_necklace_has_each_block_once():
    for seed in range(5):
        blocks = lcut.vertex_hierarchy(hard.necklace(150), seed=seed).blocks
        assert [block.connectivity for block in blocks] == [8] + [9] * 150


@pytest.mark.parametrize(
    "G",
    [hard.thick_ring(3000, 15), hard.shuffled(hard.thick_ring(3000, 15)), hard.layers(100, 30)],
    ids=["ring", "shuffled ring", "layers"],
)
def test_thin_graphs_are_read_a_bounded_number_of_times(G):
    """The limit is the benchmark's 200 for vertex subgraphs, in readings instead of time."""
    for function in lcut.k_vertex_subgraphs, lcut.k_edge_subgraphs:
        parts = function(G, 30, seed=0)
        assert parts.sizes.tolist() == [G.n]
        assert parts.stats["scans"] < 200 * len(G._out.head)
    for function in lcut.vertex_hierarchy, lcut.edge_hierarchy:
        tree = function(G, seed=0)
        assert tree.max_k == 30 and tree.stats["scans"] < 200 * len(G._out.head)


def test_a_ring_costs_the_same_however_it_is_numbered():
    ring = hard.thick_ring(1000, 50)
    cuts = [lcut.minimum_vertex_cut(G, seed=0) for G in (ring, hard.shuffled(ring))]
    assert [len(cut.separator) for cut in cuts] == [100, 100]
    assert cuts[1].stats["pairs_scans"] < 2 * cuts[0].stats["pairs_scans"]


def test_pairs_in_a_dense_graph_seldom_need_a_search():
    """Of the 150²/2 pairs, half are not adjacent."""
    cut = lcut.minimum_vertex_cut(hard.circulant(300, 150), seed=0)
    assert len(cut.separator) == 150 and cut.stats["pairs_flows"] < 150**2 / 4 / 5
