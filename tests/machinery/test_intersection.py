"""What Gabow's routine builds is a complete k-intersection."""

import networkx as nx
import numpy as np
import pytest

import lcut
from lcut._machinery.intersection import EXCHANGES, add_forest, new_intersection


@pytest.mark.parametrize("seed", range(10))
def test_k_spanning_trees_with_k_arcs_out_of_every_vertex(seed):
    n, k, rng = 150, 5, np.random.default_rng(seed)
    cycles = [rng.permutation(n) for _ in range(k)]  # k-connected, and no arc to spare.
    edges = np.concatenate([np.column_stack((cycle, np.roll(cycle, 1))) for cycle in cycles])
    lists = lcut.Graph.from_edges(edges, directed=True)._out
    T = new_intersection(lists, k, np.zeros(4, np.int64))
    for last in range(k):
        assert add_forest(T, last, np.empty(n, np.int32), np.zeros(2, np.int64)) == 0
        assert np.bincount(T.tail[T.forest >= 0]).tolist() == [0] + [last + 1] * (n - 1)
        for i in range(last + 1):
            tree = nx.MultiGraph(np.column_stack((T.tail, lists.head))[T.forest == i].tolist())
            assert len(tree) == n and nx.is_tree(tree)
    assert T.counts[EXCHANGES] > 0
