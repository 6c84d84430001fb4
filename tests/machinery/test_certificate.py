from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut

from support import arcs, edge_boundary, small_graphs, subsets, vertex_boundary


@settings(max_examples=200)
@given(small_graphs(least=0, directed=False), st.integers(1, 4))
def test_every_cut_is_kept_up_to_k(G, k):
    H = lcut.sparse_certificate(G, k)
    assert H.labels == G.labels and H.m <= k * max(G.n - 1, 0)
    assert Counter(H.edges()) <= Counter(G.edges())
    simple, kept, every = len(set(G.edges())) == G.m, arcs(H), arcs(G)
    for side in subsets(G.labels):
        assert len(edge_boundary(kept, side)) >= min(k, len(edge_boundary(every, side)))
        if simple and len(vertex_boundary(kept, side)) < k:
            assert vertex_boundary(kept, side) == vertex_boundary(every, side)


def test_digraphs_are_refused_and_a_huge_k_keeps_everything():
    with pytest.raises(ValueError, match="must be undirected"):
        lcut.sparse_certificate(lcut.Graph.from_edges([(0, 1)], directed=True), 1)
    assert lcut.sparse_certificate(lcut.generators.torus(3, 3), 10**30).m == 18
