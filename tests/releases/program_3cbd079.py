"""A program that passes on commit 3cbd079. Its argument is the folder of recorded tables."""

import pickle
import sys
import tempfile
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import lcut
from lcut import experiments, generators

BARBELL = nx.barbell_graph(4, 0)  # Two cliques, and the bridge (3, 4).


def graphs():
    path = [(0, 1), (1, 2), (2, 3)]
    assert lcut.Graph.from_edges(nx.line_graph(nx.Graph(path)).nodes).edges() == path
    G = lcut.Graph.from_edges([("a", "b"), ("a", "b"), ("c", "c")])
    assert (G.labels, G.m) == (("a", "b", "c"), 2)
    assert pickle.loads(pickle.dumps(G)).edges() == [("a", "b")] * 2
    assert lcut.as_graph(np.array([[0, 2], [3, 0]])).edges() == [(0, 1)]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "edges.csv")
        file.write_text("source,target\na,b\nb,c\n", encoding="utf-8")
        assert lcut.read_graph(file, directed=True).edges() == [("a", "b"), ("b", "c")]


def readings_that_may_change_only_with_a_warning():
    with warnings.catch_warnings(record=True, action="always") as caught:
        G = lcut.Graph.from_edges(pd.DataFrame({"to": [0], "from": [1]}), directed=True)
    assert G.edges() == [(0, 1)] or caught
    with warnings.catch_warnings(record=True, action="always") as caught:
        G = lcut.as_graph(np.array([[0, np.inf], [np.inf, 0]]))
    assert G.m == 1 or caught


def questions():
    cut = lcut.minimum_edge_cut(BARBELL, seed=0)
    assert [set(edge) for edge in cut.edges] == [{3, 4}] and lcut.verify(BARBELL, cut)
    assert cut.stats["found_by"] == "sweep" and cut.stats["scans"] > 0
    assert lcut.minimum_vertex_cut(BARBELL, seed=0).separator in ({3}, {4})
    assert lcut.minimum_vertex_cut(nx.complete_graph(4)) is None
    assert lcut.edge_connectivity(nx.MultiGraph([*BARBELL.edges] * 2), seed=0) == 2
    assert lcut.vertex_connectivity(generators.torus(4, 4), seed=0) == 4
    parts = lcut.k_edge_subgraphs(BARBELL, 3, seed=0)
    assert parts.membership.tolist() == [0] * 4 + [1] * 4


def local_questions():
    found = lcut.local_edge_cut(nx.barbell_graph(4, 200), 0, 1, 7, method="chechik")
    assert (found.vertices, found.boundary, found.proper) == ({0, 1, 2, 3}, ((3, 4),), True)
    verdict = lcut.edge_connectivity_tester(BARBELL, 2, 0.01, seed=0)
    assert not verdict and lcut.verify(BARBELL, verdict)


def tables(data):
    work = experiments.load("02_work", folder=data)
    assert set(work["kind"]) == {"edge", "vertex"} and (work["scans"] <= work["bound"]).all()
    assert set(experiments.load("05_rejection", folder=data)["rejected"]) == {False, True}
    columns = ["way", "n", "kappa", "directed", "seed", "m", "seconds", "scans", "right"]
    recorded = experiments.record("03_n", pd.DataFrame(columns=columns), folder=data)
    assert len(recorded) == 28 and recorded["right"].all()


def main(data):
    graphs()
    readings_that_may_change_only_with_a_warning()
    questions()
    local_questions()
    tables(data)


if __name__ == "__main__":
    main(sys.argv[1])
