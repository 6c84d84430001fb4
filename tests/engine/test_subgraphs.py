import pytest

import lcut
from lcut._engine.subgraphs import sweep

from claims import hard
from support import clustered_graph, igraph_subgraphs


def test_a_cascade_beside_an_expander_takes_linear_work():
    """Over three seeds. Ten times the size may cost 13 times as much."""
    scans = []
    for cliques in 500, 5000:
        G = hard.tethered_cascade(cliques)
        results = [lcut.k_edge_subgraphs(G, 3, seed=seed) for seed in range(3)]
        for parts in results:
            assert parts.sizes.tolist() == [5 * cliques + 5] + [5] * (cliques - 1)
        scans.append(sum(parts.stats["scans"] for parts in results))
    assert scans[1] <= 13 * scans[0]


def test_nested_cascades_fall_into_their_cliques():
    parts = lcut.k_edge_subgraphs(hard.nested_cascade(3, 9), 3, seed=0)
    assert parts.membership.tolist() == [v // 5 for v in range(5 * 9**3)]


@pytest.mark.parametrize("k", [4, 5, 6])
def test_nearest_neighbours_against_igraph(k):
    G = hard.nearest_neighbours(300, 8)
    assert set(lcut.k_edge_subgraphs(G, k, seed=0)) == igraph_subgraphs(G, k)


def test_a_necklace_is_not_walked_round_for_every_bead():
    G = hard.necklace(2000, 2)
    parts = lcut.k_edge_subgraphs(G, 4, seed=0)
    assert len(parts) == 1 and parts.stats["scans"] < 200 * G.m


def test_parallel_edges_are_read_once():
    G = hard.bundled_ring(200, 500)
    whole, apart = (lcut.k_edge_subgraphs(G, k, seed=0) for k in (1000, 1001))
    assert (len(whole), len(apart)) == (1, 200) and whole.stats["scans"] < G.m


@pytest.mark.parametrize("directed", [False, True])
def test_the_capacities_that_a_multigraph_keeps_are_left_alone(directed):
    G = clustered_graph(3, directed=directed, copies=4)
    before = [G._capacity(direction).tolist() for direction in G._directions]
    for k in 10, 20, 30:
        lcut.k_edge_subgraphs(G, k, seed=0)
    assert [G._capacity(direction).tolist() for direction in G._directions] == before


@pytest.mark.parametrize("directed", [False, True])
def test_the_paper_takes_over_beyond_its_bound(directed, monkeypatch):
    monkeypatch.setattr(sweep, "_papers_bound", lambda G, k: float(G.m))
    G = clustered_graph(3, directed=directed)
    parts = lcut.k_edge_subgraphs(G, 4, seed=0)
    assert set(parts) == igraph_subgraphs(G, 4) and parts.stats["fallback_scans"] > 0
