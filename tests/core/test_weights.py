"""Weights on their way into a Graph, and out again."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy import sparse

import lcut
from lcut import Graph, as_graph

from support import weighted_graphs

pytestmark = pytest.mark.filterwarnings("error")

ROWS = [(0, 1, 5), (0, 2, 2**53 + 1), (1, 2, 0), (2, 3, 7)]
PAIRS, WEIGHTS = [row[:2] for row in ROWS], [row[2] for row in ROWS]
DATA = [(u, v, {"km": w, "lanes": 2}) for u, v, w in ROWS]
TABLE = pd.DataFrame(ROWS, columns=["source", "target", "km"])


def rows(G):
    return [(*edge, w) for edge, w in zip(G.edges(), G.weights(), strict=True)]


@pytest.mark.parametrize(
    ("edges", "weight"),
    [
        (ROWS, True),
        (ROWS, 2),
        ([(w, u, v) for u, v, w in ROWS], 0),
        ([(u, v, "road", w) for u, v, w in ROWS], 3),
        (PAIRS, WEIGHTS),
        (np.array(PAIRS), np.array(WEIGHTS, np.uint64)),
        (PAIRS, pd.Series(WEIGHTS, dtype="Int64")),
        (PAIRS, list(map(Decimal, WEIGHTS))),
        (np.array(ROWS), True),
        (DATA, "km"),
        (nx.Graph(DATA).edges, "km"),
        (nx.MultiGraph(DATA).edges(keys=True, data=True), "km"),
        (dict(zip(PAIRS, WEIGHTS, strict=True)), True),
        (TABLE, "km"),
        (TABLE, True),
        (TABLE[["km", "source", "target"]], 0),
        (TABLE.set_axis(["a", "b", "Weight"], axis=1), True),
        (TABLE.to_dict("records"), "km"),
        (TABLE.to_dict("list"), "km"),
        (TABLE.to_records(index=False), "km"),
        (pd.DataFrame(ROWS), True),
    ],
)
def test_edges_give_their_weights_exactly(edges, weight):
    G = Graph.from_edges(edges, weight=weight)
    assert G.weighted and rows(G) == ROWS and {type(w) for w in G.weights()} == {int}


def test_graphs_and_matrices_give_their_weights():
    H = igraph.Graph(PAIRS, edge_attrs={"km": WEIGHTS})
    for G, weight in (nx.Graph(DATA), "km"), (H, "km"), (H, WEIGHTS), (TABLE, "km"):
        assert rows(as_graph(G, weight=weight)) == ROWS and not as_graph(G).weighted
    A = np.zeros((4, 4), np.int64)
    A[tuple(np.transpose(PAIRS))] = WEIGHTS
    named = pd.DataFrame(A + A.T, [*"abcd"], [*"abcd"])
    assert as_graph(named, weight=True).weights() == [5, 2**53 + 1, 7]
    for matrix, directed in (A + A.T, None), (sparse.csr_array(A + A.T), None), (A, False):
        G = as_graph(matrix, weight=True, directed=directed)
        assert rows(G) == [row for row in ROWS if row[2]] and not G.directed


def test_a_matrix_is_directed_if_its_weights_are():
    A = np.array([[0, 1], [3, 0]])
    assert rows(as_graph(A, weight=True)) == [(0, 1, 1), (1, 0, 3)]
    with pytest.raises(ValueError, match="weight 3, and from its other end 1"):
        as_graph(A, weight=True, directed=False)
    with pytest.warns(UserWarning, match="inf is read as an edge that cannot be cut"):
        assert as_graph(np.array([[0, np.inf], [np.inf, 0]]), weight=True).weights() == [math.inf]


def test_an_edge_from_both_ends_counts_once():
    both = [*ROWS, *((v, u, w) for u, v, w in ROWS), (3, 3, -1)]
    assert rows(Graph.from_edges(both, weight=True)) == ROWS
    assert (
        rows(as_graph(Graph.from_edges(both, weight=True, directed=True), directed=False)) == ROWS
    )
    with pytest.raises(
        ValueError, match=r"edge \(3, 2\) has the weight 8, and from its other end 7"
    ):
        Graph.from_edges([*both[:-2], (3, 2, 8)], weight=True)
    repeated = Graph.from_edges([(0, 1, 2), (0, 1, 3), (1, 0, 4)], weight=True)
    assert lcut.edge_connectivity(repeated) == 9


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        (-1, "negative weight -1"),
        (-math.inf, "negative weight -inf"),
        (math.nan, "no weight, but nan"),
        (None, "no weight, but None"),
        (pd.NA, "no weight, but <NA>"),
        ("3", "'3', which is not a number"),
        (1j, "which is not a number"),
        ([1], "which is not a number"),
        (10**400, "beyond the range"),
        (Fraction(1, 10**400), "beyond the range"),
        (Decimal("1e400"), "beyond the range"),
    ],
)
def test_a_bad_weight_names_its_edge(weight, cause):
    for first in 1, 0.5:
        with pytest.raises(ValueError, match=rf"the edge \('b', 'c'\) has .*{cause}"):
            Graph.from_edges([("a", "b", first), ("b", "c", weight)], weight=True)


def test_what_is_absent_lists_what_exists():
    H = igraph.Graph(PAIRS, edge_attrs={"km": WEIGHTS})
    for G in nx.Graph(DATA), H, TABLE, as_graph(TABLE, weight="km"):
        with pytest.raises(ValueError, match=r"no edge has the \w+ 'cost' .* they have .*'km'"):
            lcut.edge_connectivity(G, weight="cost")
    with pytest.raises(ValueError, match=r"the edge \(3, 4\) has no weight"):
        as_graph(nx.Graph([*DATA, (3, 4)]), weight="km")
    with pytest.raises(ValueError, match="each of the 4 edges"):
        Graph.from_edges(PAIRS, weight=[1, 2])
    with pytest.raises(ValueError, match="one of the two ends"):
        as_graph(TABLE, weight="source")
    with pytest.raises(ValueError, match="more than 1e308"):
        Graph.from_edges(PAIRS, weight=[1e308] * 4)
    with pytest.raises(TypeError, match="weight must be"):
        as_graph(TABLE, weight=1.5)


@given(weighted_graphs())
def test_weights_survive_pickling_and_conversion(G):
    expected = sorted(rows(G))
    assert rows(pickle.loads(pickle.dumps(G))) == rows(G)
    for H in G.to_networkx(), G.to_igraph():
        assert sorted(rows(as_graph(H, weight=True))) == expected
    assert sorted(rows(as_graph(as_graph(G, directed=True), directed=G.directed))) == expected
    assert as_graph(G, weight=False).weights() == [1] * G.m


def test_the_attribute_keeps_its_name():
    H = pickle.loads(pickle.dumps(as_graph(TABLE, weight="km"))).to_networkx()
    assert H.edges[0, 1] == {"weight": 5, "km": 5}


@pytest.mark.parametrize("heading", ["id", "edge_id", "key", "Unnamed: 0", "timestamp"])
def test_a_column_that_identifies_rows_is_not_taken_for_weights(heading, tmp_path):
    table = TABLE.rename(columns={"km": heading})
    table.to_csv(tmp_path / "g.csv", index=False)
    for read, source in (as_graph, table), (lcut.read_graph, tmp_path / "g.csv"):
        with pytest.raises(ValueError, match="no edge has the column 'weight'"):
            read(source, weight=True)
        assert read(source, weight=heading).weights() == WEIGHTS


def test_a_heading_may_be_a_number(tmp_path):
    TABLE.rename(columns={"km": "2021"}).to_csv(tmp_path / "g.csv", index=False)
    assert lcut.read_graph(tmp_path / "g.csv", weight=2021, header=True).weights() == WEIGHTS


def test_a_series_goes_by_its_index():
    assert rows(Graph.from_edges(TABLE.groupby(["source", "target"]).km.sum(), weight=True)) == ROWS
    with pytest.raises(ValueError, match="another index"):
        as_graph(TABLE, weight=TABLE.km.sort_values())
    assert rows(as_graph(TABLE, weight=TABLE.km.sort_values().reindex(TABLE.index))) == ROWS


def test_symmetry_survives_rounding_and_repeated_entries():
    A = abs(np.corrcoef(np.random.default_rng(0).random((30, 50))))
    assert (A != A.T).any()
    for directed in None, False:
        G = as_graph(A, weight=True, directed=directed)
        assert (G.directed, G.m) == (False, 435)
    G = as_graph(sparse.coo_array(([1, 2, 3], ([0, 0, 1], [1, 1, 0]))), weight=True)
    assert rows(G) == [(0, 1, 3)] and not G.directed


def test_a_cut_verifies_on_the_converted_graph():
    G = Graph.from_edges(ROWS, weight=2)
    assert all(lcut.verify(H, lcut.minimum_edge_cut(G)) for H in (G.to_networkx(), G.to_igraph()))
