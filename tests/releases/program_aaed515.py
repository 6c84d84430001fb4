"""A program that passes on commit aaed515. Its argument is the folder of recorded tables."""

import sys

import networkx as nx

import lcut
from lcut import detectors, experiments, generators, paper

BARBELL = nx.barbell_graph(5, 0)


def results():
    nx.set_edge_attributes(BARBELL, 7, "weight")
    cut = lcut.minimum_edge_cut(BARBELL, seed=0)
    assert type(cut) is lcut.EdgeCut and len(cut.edges) == 1
    assert cut == lcut.EdgeCut(cut.left, cut.right, cut.edges)
    assert cut.stats == lcut.minimum_edge_cut(BARBELL, seed=0).stats
    assert repr(lcut.as_graph(BARBELL)) == "<Graph: undirected, 10 vertices, 21 edges>"


def the_papers_methods():
    assert paper.local_cuts.search_budget(2, 10) == 48
    cut = lcut.minimum_vertex_cut(BARBELL, method="paper", seed=0)
    assert cut.separator in ({4}, {5}) and cut.stats["found_by"] == "fallback"
    assert cut.stats["fallback_scans"] > cut.stats["fallback_flows"] > 0


def a_detector_of_ones_own():
    starts = []

    def detector(graph, s, k, delta, rng):
        starts.append(s)
        return detectors.algorithm1(graph, s, k, delta, rng)

    G, planted, s = generators.planted_edge_component(300, 2, 20, seed=0)
    found = lcut.local_edge_cut(G, s, 2, 20, method=detector, seed=0)
    built_in = lcut.local_edge_cut(G, s, 2, 20, seed=0)
    assert found.vertices == planted and set(starts) == {s}
    assert (found.queries, found.scans) == (built_in.queries, built_in.scans)


def tables(data):
    for name in "03_growth", "04_growth":
        table = experiments.load(name, folder=data)
        assert len(table) and (table["work"] <= table["bound"]).all()


def main(data):
    results()
    the_papers_methods()
    a_detector_of_ones_own()
    tables(data)


if __name__ == "__main__":
    main(sys.argv[1])
