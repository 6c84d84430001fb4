"""Weighted cuts between large sets of vertices: their values, and the work that they take."""

import math
import pickle
from dataclasses import replace
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pytest

import lcut
from lcut._engine.weighted import flow

from claims import flow_graphs, weighted

families = pytest.mark.parametrize("family", flow_graphs.FAMILIES, ids=lambda f: f.__name__)


def both_ways(problem):
    """The graph and the question, and then the same with every arc and the question reversed."""
    ends = problem.sources, problem.targets
    for order in 1, -1:
        edges = problem.edges[:, ::order]
        G = lcut.Graph.from_edges(edges, directed=problem.directed, weight=problem.weights)
        yield G, dict(zip(["source", "target"], ends[::order], strict=True))


def merged(G, source, target, kind):
    """The edges and weights of G with all the sources as one vertex, and all the targets."""
    name = dict.fromkeys(source, "s") | dict.fromkeys(target, "t")
    pairs = zip(G.edges(), G.weights(), strict=True)
    return [(str(name.get(u, u)), str(name.get(v, v)), kind(w)) for (u, v), w in pairs]


@families
def test_whole_weights_agree_with_igraph(family):
    for G, ends in both_ways(flow_graphs.whole(family, 2000)):
        cut = lcut.minimum_edge_cut(G, **ends)
        H = igraph.Graph.TupleList(merged(G, *ends.values(), int), G.directed, weights=True)
        assert cut.value == H.maxflow_value("s", "t", "weight")
        assert cut.stats["preflow_scans"] and lcut.verify(G, cut)
        assert set(ends["source"]) <= cut.left and set(ends["target"]) <= cut.right
        assert lcut.is_k_edge_connected(G, cut.value, **ends)
        assert not lcut.is_k_edge_connected(G, cut.value + 1, **ends)


@families
def test_floats_of_any_size_agree_with_exact_fractions(family, monkeypatch):
    monkeypatch.setattr(flow, "_READINGS", 0)
    problem = family(150, rng := np.random.default_rng(0))
    problem = problem._replace(weights=problem.weights * rng.lognormal(0, 8, len(problem.edges)))
    for G, ends in both_ways(problem):
        H = nx.DiGraph()
        for u, v, weight in merged(G, *ends.values(), Fraction):
            for arc in [(u, v)] if G.directed else [(u, v), (v, u)]:
                H.add_edge(
                    *arc, capacity=H.get_edge_data(*arc, {"capacity": 0})["capacity"] + weight
                )
        cut = lcut.minimum_edge_cut(G, **ends)
        assert cut.value == pytest.approx(
            float(nx.maximum_flow_value(H, "s", "t")), rel=1e-9, abs=0
        )
        assert lcut.verify(G, cut)


@pytest.mark.parametrize(
    "family", [flow_graphs.pipeline, flow_graphs.evacuation, flow_graphs.depot]
)
def test_many_sources_do_not_run_one_at_a_time(family):
    for G, ends in both_ways(flow_graphs.whole(family, 20_000)):
        stats = lcut.minimum_edge_cut(G, **ends).stats
        listings = stats["phases"] * sum(map(len, ends.values()))  # No key counts these.
        assert listings + stats["scans"] + stats["preflow_scans"] < 20 * G.m


@pytest.mark.parametrize("narrow", [3, 0.1])
def test_excess_from_many_uncuttable_edges_does_not_overflow(narrow, monkeypatch):
    monkeypatch.setattr(flow, "_READINGS", 0)
    wide = [arc for s in range(9) for arc in [(s, 20 + s), (20 + s, "a"), ("b", 10 + s)]]
    edges = [*wide, ("a", "b"), (0, 10)]
    G = lcut.Graph.from_edges(edges, weight=[math.inf] * 27 + [narrow, narrow])
    assert lcut.edge_connectivity(G, source=range(9), target=range(10, 19)) == 2 * narrow
    assert (
        flow.weighted_flow(G, range(9), range(10, 19), False, near_target=True).value == 2 * narrow
    )
    assert lcut.edge_connectivity(G, source=range(9), target=["a", 10]) == math.inf


@pytest.mark.parametrize("labels", [range(6), [-7, 0, 3, 40, 500, 2**40]])
def test_a_set_of_integers_is_checked_as_a_whole(labels):
    G = lcut.Graph.from_edges(np.c_[labels[:-1], labels[1:]], weight=[1, 5, 2, 1, 1])
    ends = {"source": [labels[1], labels[0], labels[1]], "target": np.array(labels[3:])}
    assert lcut.minimum_edge_cut(G, **ends).edges == ((labels[2], labels[3]),)
    for stranger in -1, 6, 2**41, 2**70, -(2**70):
        with pytest.raises(ValueError, match=f"holds {stranger}, which is no vertex"):
            lcut.edge_connectivity(G, source=[labels[0], stranger], target=labels[5])
    with pytest.raises(ValueError, match="boolean"):
        lcut.edge_connectivity(G, source=np.arange(6) < 2, target=labels[5])


def test_a_cut_that_has_not_listed_its_edges_is_stored_whole():
    G = lcut.Graph.from_edges([(0, 1, 5), (1, 2, 2), (2, 3, 5)], weight=True)
    stored = pickle.loads(pickle.dumps(lcut.minimum_edge_cut(G, source=0, target=3)))
    assert vars(stored)["edges"] == ((1, 2),)
    assert stored == replace(lcut.minimum_edge_cut(G, source=0, target=3))


def test_dinics_algorithm_goes_on_where_the_preflow_would_be_quadratic():
    stats = lcut.minimum_edge_cut(G := weighted.wheel(20_000, hubs=2), source=0, target=1).stats
    assert 0 < stats["preflow_scans"] < 1000 * G.m  # Alone it reads the graph 7,000 times.
