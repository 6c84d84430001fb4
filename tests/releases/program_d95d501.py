"""A program that passes on commit d95d501. Its argument is the folder of recorded tables."""

import contextlib
import io
import json
import math
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import lcut
from lcut import experiments
from lcut._frontends.cli import main as command

LINES = [("a", "b", 9), ("b", "c", 2), ("c", "d", 9), ("d", "a", 1.5)]


def weighted_graphs():
    G = lcut.Graph.from_edges(LINES, weight=True)
    assert G.weighted and sorted(G.weights()) == [1.5, 2, 9, 9]
    assert not lcut.as_graph(G, weight=False).weighted
    assert lcut.as_graph(G, directed=True).m == 8
    table = pd.DataFrame(LINES, columns=["from", "to", "km"])
    assert lcut.as_graph(table, weight="km").to_networkx()["b"]["c"] == {"weight": 2, "km": 2}
    assert lcut.Graph.from_edges([(0, 1, 4), (1, 0, 4)], weight=True).weights() == [4]
    assert lcut.Graph.from_edges([(0, 1, 4), (0, 1, 3)], weight=True).weights() == [4, 3]
    M = lcut.as_graph(np.array([[0, 0.3], [0.1 + 0.2, 0]]), weight=True)
    assert not M.directed and M.weights() == [0.3]


def weighted_cuts():
    G = lcut.Graph.from_edges(LINES, weight=True)
    cut = lcut.minimum_edge_cut(G, seed=0)
    assert cut.value == 3.5 and {"a", "b"} in (cut.left, cut.right) and lcut.verify(G, cut)
    assert lcut.is_k_edge_connected(G, 3.5) and not lcut.is_k_edge_connected(G, 3.6)
    between = lcut.minimum_edge_cut(G, source="a", target=["b", "c"])
    assert between.value == 10.5 and between.left == {"a"}
    assert between.stats["rounds"] == 1 and between.stats["preflow_scans"] == 0
    assert lcut.edge_connectivity(G.to_networkx(), weight=[math.inf] * 4) == math.inf
    exact = lcut.edge_connectivity(nx.path_graph(2), weight=[2**53 + 1])
    assert exact == 2**53 + 1 and type(exact) is int


def all_pairs():
    karate = nx.karate_club_graph()
    points = lcut.weak_points(karate)
    assert points.vertices == {0} and points.edges == ((0, 11),)
    assert lcut.cut_tree(karate, seed=0).connectivity(0, 33) == 10
    tree = lcut.cut_tree(karate, weight=True, seed=0)
    assert tree.connectivity(0, 33) == tree.cut(0, 33).value == 22
    assert lcut.k_edge_components(karate, 2, seed=0).sizes.tolist() == [33, 1]


def files(folder):
    path = folder / "lines.csv"
    path.write_text('from;to;km\nOslo;Bergen;"463,5"\nBergen;Voss;107\nVoss;Oslo;360\n')
    G = lcut.read_graph(path, weight="km", separator=";")
    assert not G.directed and sorted(G.weights()) == [107, 360, 463.5]
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert command(["connectivity", str(path), "--weight", "km", "--json"]) == 0
    facts = json.loads(printed.getvalue())
    assert (facts["n"], facts["edge_connectivity"]) == (3, 467)
    assert facts["read"]["header_skipped"] == "from;to;km" and facts["read"]["columns"] == [0, 1]
    path = folder / "flow.max"
    path.write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n")
    G = lcut.read_graph(path, weight=True)
    assert G.directed and lcut.edge_connectivity(G, source=1, target=3) == 4


def main(data):
    weighted_graphs()
    weighted_cuts()
    all_pairs()
    with tempfile.TemporaryDirectory() as folder:
        files(Path(folder))
    assert len(experiments.load("03_n", folder=data))


if __name__ == "__main__":
    main(sys.argv[1])
