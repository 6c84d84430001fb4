"""A program that passes on commit 8f888eb. Its argument is the folder of recorded tables."""

import sys

import networkx as nx
import numpy as np
import pandas as pd

import lcut
from lcut import experiments

KARATE = nx.karate_club_graph()  # Its edges have weights, which count only if asked for.


def graphs():
    table = pd.DataFrame({"weight": [9, 9], "target": ["b", "c"], "source": ["a", "b"]})
    assert lcut.as_graph(table, directed=True).edges() == [("a", "b"), ("b", "c")]
    assert lcut.Graph.from_edges([(0, 1, 0.5), (1, 2, 0.0)]).edges() == [(0, 1), (1, 2)]
    assert lcut.as_graph(np.triu(np.ones((3, 3))), directed=False).m == 3
    G = lcut.as_graph({"a": ["b"], "b": ["a"], "c": []})
    assert (G.directed, G.n, G.m) == (False, 3, 1)


def between():
    paths = lcut.disjoint_paths(KARATE, 0, 33)
    assert len(paths) == len(paths.cut.separator) == 6 and lcut.verify(KARATE, paths)
    assert lcut.disjoint_paths(KARATE, 0, 1).cut is None
    assert lcut.edge_connectivity(KARATE, source=0, target=33) == 10
    assert lcut.minimum_edge_cut(KARATE, source=[11], target={32, 33}).edges == ((11, 0),)


def cohesion():
    tree = lcut.vertex_hierarchy(KARATE, seed=0)
    assert tree.max_k == 4 and tree[2].sizes.tolist() == [28, 6] and len(tree[5]) == 0
    assert type(tree.level) is dict and (tree.level[11], tree.level[0]) == (1, 4)
    assert lcut.k_vertex_subgraphs(KARATE, 4, seed=0) == tree[4]
    assert lcut.edge_hierarchy(KARATE, seed=0)[2] == [set(KARATE) - {11}]


def tables(data):
    assert {"spare", "paper", "hrg"} <= set(experiments.load("03_n", folder=data))
    sizes = experiments.load("04_size", folder=data)
    assert set(sizes["method"]) == {"paper", "baseline"} and (sizes["scans"] > 0).all()


def main(data):
    graphs()
    between()
    cohesion()
    tables(data)


if __name__ == "__main__":
    main(sys.argv[1])
