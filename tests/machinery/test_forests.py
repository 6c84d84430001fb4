"""The k forests stay a sparse certificate of the current graph while edges are deleted."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut._machinery.current import current_graph
from lcut._machinery.forests import grow, remove
from lcut._machinery.holm import DELETED, REPLACEMENTS, SPARE, new_forests
from lcut._machinery.tours import BELOW

from claims.section4 import CANDIDATES, forest_bounds
from claims.subgraph_instances import Certificate, matched_wheels
from support import small_graphs

RUNNING = np.zeros(2, np.int64)


def grown(G, k):
    graph = current_graph(G, True)
    forests = new_forests(graph, k)
    grow(graph, forests, k, RUNNING)
    return graph, forests


def assert_certificate(graph, forest, k):
    ends, n = graph.vertex.reshape(-1, 2), len(graph.end)

    def subgraph(mask):
        H = nx.empty_graph(n, nx.MultiGraph)
        H.add_edges_from(ends[(forest != DELETED) & mask].tolist())
        return H

    for i in range(1, k + 1):
        own, left_over = subgraph(forest == i), subgraph(forest >= i)
        assert nx.is_forest(own)
        assert nx.number_connected_components(own) == nx.number_connected_components(left_over)
    start, stop, head = graph.lists
    for low, high, mask in (start, stop, forest <= k), (stop, graph.end, forest == SPARE):
        listed = sorted((v, w) for v in range(n) for w in head[low[v] : high[v]].tolist())
        assert listed == sorted(subgraph(mask).to_directed().edges())


def delete_all(G, k, rng, check_every=1):
    """Delete random forest edges until no edge is left, and recompute along the way."""
    graph, forests = grown(G, k)
    forest = forests.forest
    for deleted in range(G.m):
        if deleted % check_every == 0:
            assert_certificate(graph, forest, k)
            for level, tours in enumerate(forests.levels):
                assert tours[:, BELOW].max() // 3 + 1 <= G.n >> level
        e, before = rng.choice(np.flatnonzero((forest != DELETED) & (forest <= k))), forest.copy()
        remove(graph, forests, e, RUNNING)
        gained = forest[forest != before]
        assert len(gained) == len(set(gained))  # Mended, not rebuilt: one new edge a forest.
    assert (forest == DELETED).all()
    return forests


@settings(max_examples=40)
@given(small_graphs(directed=False), st.integers(1, 4), st.integers(0, 99))
def test_small_graphs_against_recomputation(G, k, seed):
    delete_all(G, k, np.random.default_rng(seed))


@pytest.mark.parametrize(("k", "reach"), [(1, 4), (1, 200), (2, 4), (3, 200)])
def test_random_deletions_against_recomputation(k, reach):
    """A missed replacement lasts until an edge across it is deleted, so some checks can wait."""
    rng = np.random.default_rng(k)
    tails = rng.integers(200, size=1000)
    heads = (tails + rng.integers(reach, size=1000)) % 200
    G = lcut.Graph.from_edges(np.column_stack((tails, heads)), n=210)
    forests = delete_all(G, k, rng, check_every=40)
    assert forests.counts[REPLACEMENTS] > G.m / 2 and len(forests.levels) >= 3


def test_memory_follows_use_and_not_k_times_m():
    """Each of the 2,000 forests has up to 2,000 candidates, and none of them takes room."""
    G = lcut.Graph.from_edges([(0, 1)] * 2000 + [(v, v + 1) for v in range(1, 1000)])
    graph, forests = grown(G, 2000)
    for e in range(0, G.m, 50):
        remove(graph, forests, e, RUNNING)
    assert forests.counts[REPLACEMENTS] > 2000
    assert all(tours.nbytes <= 72 * 2 * G.m for tours in forests.levels)
    others = [*forests.cells, *(x for x in forests if isinstance(x, np.ndarray))]
    assert sum(x.nbytes for x in others) < 100 * G.m


def test_the_matching_is_bad_for_a_plain_search_and_not_for_the_levels():
    G = matched_wheels(512, 2, seed=0)
    certificate = Certificate(G, 2)
    edges = np.random.default_rng(0).permutation(certificate.matching())
    plain = sum(certificate.smaller_tree(e) for e in certificate.attack(edges))
    assert certificate.work()[0] <= forest_bounds(G.n, G.m, 2)[CANDIDATES] < plain == 256**2
