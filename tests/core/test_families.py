import pickle
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lcut
from lcut._core.sets import Sets

# A 4-clique and a triangle that share "a", a pendant vertex, and one that has only a loop.
EDGES = [*combinations("abcd", 2), *combinations(["a", 1, (2, 3)], 2), (1, 1.5), ("z", "z")]
G = lcut.Graph.from_edges(EDGES)


def test_tables():
    tree = lcut.vertex_hierarchy(G)
    blocks, vertices = tree.block_table(), tree.vertex_table()
    assert blocks.drop(columns="parent").to_dict("list") == {
        "size": [7, 4, 3],
        "from_k": [1, 2, 2],
        "connectivity": [1, 3, 2],
    }
    assert blocks["parent"][0] is pd.NA and blocks["parent"][1:].tolist() == [0, 0]
    assert list(map(repr, vertices["vertex"])) == list(map(repr, G.labels))
    assert vertices["level"].tolist() == list(tree.level.values()) == [3, 3, 3, 3, 2, 2, 1, 0]


@given(st.lists(st.frozensets(st.integers(0, 6), min_size=1), unique=True))
def test_sets_are_ordered_by_size_and_then_by_their_vertices(family):
    rows, size = list(map(sorted, family)), np.array(list(map(len, family)), int)
    sets = Sets(np.array([v for row in rows for v in row], int), np.cumsum(size) - size, size)
    assert [rows[i] for i in sets.largest_first()] == sorted(rows, key=lambda row: (-len(row), row))


def test_summaries():
    tree = lcut.edge_hierarchy(G)
    assert repr(tree) == "<Hierarchy by edge connectivity: 3 blocks on 8 vertices, up to k = 3>"
    assert repr(tree[2]) == "<Subgraphs: 1 set of sizes [6]>"
    assert repr(tree.blocks[2]) == "<Block 2: 4 vertices, connectivity 3, inside block 1>"
    path = np.repeat(np.c_[np.arange(50), np.arange(1, 51)], 2 * np.arange(1, 51), axis=0)
    lines = str(lcut.edge_hierarchy(lcut.Graph.from_edges(path))).splitlines()
    assert len(lines) == 13 and lines[9] == "..." and lines[-1] == "k = 99 to 100: 1 subgraph [2]"


@pytest.mark.parametrize("build", [lcut.edge_hierarchy, lcut.vertex_hierarchy])
def test_pickles_and_equality(build):
    tree = build(G)
    for each in tree, tree[2], tree.blocks, tree.level:
        assert pickle.loads(pickle.dumps(each)) == each
    assert pickle.loads(pickle.dumps(tree)).stats == tree.stats
    assert tree == build(lcut.Graph.from_edges(EDGES[::-1]))
    assert tree != build(lcut.Graph.from_edges(EDGES[1:])) and tree[1] != tree[2]


@pytest.mark.parametrize("build", [lcut.edge_hierarchy, lcut.vertex_hierarchy])
@pytest.mark.parametrize("n", [0, 1, 3])
def test_no_edges(build, n):
    tree = build(lcut.Graph.from_edges([], n=n))
    assert (tree.max_k, tree.blocks, tree[1], tree.level) == (0, (), [], dict.fromkeys(range(n), 0))
    assert tree.block_table().shape == (0, 4) and tree.vertex_table().shape == (n, 2)
    assert "0 blocks" in str(tree)


def test_subgraphs_are_a_sequence_and_a_hierarchy_is_not():
    parts = lcut.k_vertex_subgraphs(G, 2)
    assert parts[-1] == {"a", 1, (2, 3)} and parts[:1] == [set("abcd")] and set("abcd") in parts
    with pytest.raises(IndexError):
        parts[2]
    with pytest.raises(TypeError, match="not iterable"):
        list(lcut.vertex_hierarchy(G))
