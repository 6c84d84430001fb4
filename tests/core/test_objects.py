"""Edges, tables and matrices as programs hold them."""

import io
import warnings
from collections import Counter
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy import sparse

from lcut import Graph, as_graph

from support import small_graphs

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

EDGES = [(1, 2), (2, 3), (3, 1), (3, 4), (3, 4)]
TAILS, HEADS = map(list, zip(*EDGES, strict=True))
WEIGHTS = [7, 1, 7, 0, 9]
TABLE = pd.DataFrame({"weight": WEIGHTS, "target": HEADS, "source": TAILS})
MULTI = nx.MultiDiGraph(EDGES)
GRID = nx.grid_2d_graph(3, 3)


def table(names, *columns):
    return pd.DataFrame(dict(zip(names.split(), columns, strict=True)))


def undirected(edges):
    return Counter(map(frozenset, edges))


TABLES = {
    "named": TABLE,
    "two named": TABLE[["source", "target"]],
    "knowledge graph": table("head relation tail", TAILS, WEIGHTS, HEADS),
    "tree": table("child parent", TAILS, HEADS),
    "nullable": TABLE.convert_dtypes(),
    "stems": table("id ToNodeId FromNodeId", range(5), HEADS, TAILS),
    "times": table("start end src dst", WEIGHTS, WEIGHTS, TAILS, HEADS),
    "numbered names": table("protein1 protein2 evidence", TAILS, HEADS, TAILS),
    "weights": table("p q weight", TAILS, HEADS, TAILS),
    "fractions": table("p q r", TAILS, HEADS, np.array(WEIGHTS) / 2),
    "shared values": table("id p kind q", range(10, 15), TAILS, list("vwxyz"), HEADS),
    "unnamed": pd.DataFrame(zip(TAILS, HEADS, WEIGHTS, strict=True)),
    "square": table("source target c d e", TAILS, HEADS, *[WEIGHTS] * 3),
    "columns": TABLE.to_dict("list"),
    "keyed by edges": dict.fromkeys(MULTI.edges, 0.5),
    "lists": {1: [2], 2: (3,), 3: np.array([1, 4, 4])},
}
ROWS = {
    "records": TABLE.to_dict("records"),
    "other records": [{"p": u, "q": v} for u, v in EDGES],
    "named tuples": list(TABLE.itertuples()),
    "structured": TABLE.to_records(),
    "weights in an array": np.column_stack((TAILS, HEADS, np.array(WEIGHTS) / 2)),
    "triples": list(zip(TAILS, HEADS, WEIGHTS, strict=True)),
    "keys": MULTI.edges,
    "data": MULTI.edges(data=True),
    "no data": MULTI.edges(data="absent"),
    "keys and data": MULTI.edges(keys=True, data=True),
    "words": [(u, v, "road") for u, v in EDGES],
}


@pytest.mark.parametrize("name", TABLES | ROWS)
def test_every_form_gives_the_same_edges(name):
    for make in [Graph.from_edges, as_graph] if name in TABLES else [Graph.from_edges]:
        G = make((TABLES | ROWS)[name], directed=True)
        assert G.edges() == sorted(EDGES) and list(G.labels) == [1, 2, 3, 4]
        assert {type(v) for v in G.labels} == {int}


def test_an_empty_table_is_an_empty_graph():
    assert Graph.from_edges(pd.DataFrame([])).n == as_graph(TABLE[:0]).n == 0


def test_a_table_of_edges_is_undirected_and_keeps_opposite_rows():
    G = as_graph(table("source target", ["a", "b"], ["b", "a"]))
    assert (G.directed, G.m) == (False, 2)


@pytest.mark.parametrize(
    "absent",
    [None, pd.NA, pd.NaT, np.datetime64("NaT", "s"), np.float32("nan"), Decimal("NaN")],
    ids=repr,
)
def test_missing_values_are_no_vertices(absent):
    pairs = [("a", absent), ("b", absent)]
    records = [{"from": u, "to": v} for u, v in pairs]
    for edges in pairs, records, pd.DataFrame(pairs), {"a": [absent]}, {absent: ["a"]}:
        with pytest.raises(ValueError, match="cannot name a vertex"):
            Graph.from_edges(edges)


@pytest.mark.parametrize(
    ("edges", "cause"),
    [
        (GRID, "as_graph"),
        (nx.path_graph(3).nodes, "as_graph"),
        (GRID.degree, "as_graph"),
        (GRID.adj, "as_graph"),
        (igraph.Graph.Ring(3), "as_graph"),
        (sparse.csr_array(np.ones((3, 3))), "as_graph"),
        (np.ones((3, 3)), "as_graph"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "as_graph"),
        (nx.to_pandas_adjacency(nx.path_graph(3)), "as_graph"),
        (np.ma.masked_equal(EDGES, 4), "masked"),
        ([{"source": 1, "target": 2}, {"source": 2}], "cannot name a vertex"),
        ([{1, 2, 3}], "pairs"),
        (table("p q r", range(1, 6), TAILS, HEADS), "which two"),
        (table("p", TAILS), "which two"),
        ({"a": [("b", 1.5)], "b": []}, "weight"),
        ({"a": {"b": 0}}, "list of neighbours"),
        ({"a": "bc"}, "list of neighbours"),
        ({"nodes": [1, 2], "edges": [(1, 2)]}, "nodes and edges"),
    ],
)
def test_what_would_be_misread_is_refused(edges, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        Graph.from_edges(edges)


@pytest.mark.parametrize(
    ("call", "doubt"),
    [
        (lambda: Graph.from_edges([("a", "knows", "b"), ("b", "likes", "c")]), "relation"),
        (lambda: Graph.from_edges({(0, 0): [(0, 1)]}), "keys are read as edges"),
        (lambda: as_graph(np.tri(3)), "triangular"),
        (lambda: as_graph({0: [1, 2], 1: [2]}), "both ends"),
        (lambda: as_graph(nx.Graph([(1, pd.NA), (2, pd.NA)])), "missing values"),
    ],
)
def test_a_doubtful_reading_draws_a_warning(call, doubt):
    with pytest.warns(UserWarning, match=doubt) as caught:
        call()
    assert caught[0].filename == __file__


@given(small_graphs())
def test_a_dict_of_lists_keeps_parallel_edges_and_isolated_vertices(G):
    once, twice = {v: [] for v in G.labels}, {v: [] for v in G.labels}
    for u, v in G.edges():
        once[u].append(v)
        twice[u].append(v)
        twice[v].append(u)
    for back in as_graph(once, directed=G.directed), Graph.from_edges(once, directed=G.directed):
        assert (list(back.labels), back.edges()) == (list(G.labels), G.edges())
    assert not as_graph(twice).directed
    assert undirected(as_graph(twice).edges()) == undirected(G.edges())


def test_vertices_may_be_pairs_or_have_the_names_of_columns():
    assert undirected(Graph.from_edges(nx.to_dict_of_lists(GRID)).edges()) == undirected(GRID.edges)
    assert as_graph({"u": ["v"], "v": ["u"]}).edges() == [("u", "v")]


@pytest.mark.parametrize("names", [[0, 1, 2], [5, 3, 4], ["u", "v", "w"]])
def test_a_square_table_is_an_adjacency_matrix(names):
    arcs = [(names[0], names[1]), (names[1], names[2]), (names[2], names[0])]
    square = nx.to_pandas_adjacency(nx.DiGraph(arcs))
    saved = pd.read_csv(io.StringIO(square.to_csv()), index_col=0)
    for form in square, square.iloc[:, ::-1], square > 0, saved:
        G = as_graph(form)
        assert (G.directed, list(G.labels), G.edges()) == (True, names, arcs)


def test_a_square_table_may_name_only_its_columns():
    square = nx.to_pandas_adjacency(nx.path_graph("pqrs")).reset_index(drop=True)
    assert as_graph(square).edges() == [("p", "q"), ("q", "r"), ("r", "s")]


def test_masked_and_infinite_entries_are_no_edges():
    A = np.array([[0, 1, np.inf], [1, 0, 2], [-np.inf, 2, 0]])
    hidden = [
        np.ma.array(np.nan_to_num(A, posinf=x, neginf=x), mask=np.isinf(A)) for x in (5, np.nan)
    ]
    for form in A, sparse.csr_array(A), pd.DataFrame(A):
        with pytest.warns(UserWarning, match="inf is read as no edge") as caught:
            G = as_graph(form)
        assert (G.directed, G.edges()) == (False, [(0, 1), (1, 2)])
        assert caught[0].filename == __file__
    loops = np.where(np.eye(3), np.inf, np.nan_to_num(A, posinf=0, neginf=0))
    for form in *hidden, np.ma.masked_invalid(A), loops, sparse.csr_array(loops):
        with warnings.catch_warnings(action="error"):
            G = as_graph(form)
        assert (G.directed, G.edges()) == (False, [(0, 1), (1, 2)])


@pytest.mark.parametrize(("head", "tail"), [("to", "from"), ("Target", "Source"), ("dst", "src")])
@pytest.mark.parametrize("weight", [None, [5, 7], "w", True])
@pytest.mark.parametrize("read", [Graph.from_edges, as_graph])
def test_heads_before_tails_draw_a_warning_with_true_advice(read, weight, head, tail):
    data = {"w": [5, 7]} if weight in ("w", True) else {}
    table = pd.DataFrame({head: [0, 1], tail: [1, 2]} | data)
    with pytest.warns(UserWarning, match=f"lead from '{tail}' to '{head}'") as caught:
        assert read(table, directed=True, weight=weight).edges() == [(1, 0), (2, 1)]
    assert len(caught) == 1
    confirmed, swapped = table[[tail, head, *data]], table.rename(columns={head: tail, tail: head})
    with warnings.catch_warnings(action="error"):
        assert read(confirmed, directed=True, weight=weight).edges() == [(1, 0), (2, 1)]
        assert read(swapped, directed=True, weight=weight).edges() == [(0, 1), (1, 2)]
        assert read(table, weight=weight).edges() == [(0, 1), (1, 2)]


def test_views_of_pairs_are_edges():
    path = [(0, 1), (1, 2), (2, 3)]
    L = nx.line_graph(nx.Graph(path))
    for view in L.nodes, L.adj.keys(), L.subgraph(path).nodes:
        assert Graph.from_edges(view).edges() == path
    assert Graph.from_edges(L[1, 2]).edges() == [(0, 1), (2, 3)]
    assert Graph.from_edges(nx.line_graph(nx.MultiGraph(path * 2)).nodes).m == 6
    assert Graph.from_edges(nx.line_graph(nx.Graph()).nodes).n == 0
    nx.set_node_attributes(L, 4, "weight")
    assert Graph.from_edges(L.nodes, weight=True).weights() == [4, 4, 4]
    members = nx.Graph()
    members.add_nodes_from("ab", club="chess")
    assert Graph.from_edges(members.nodes(data="club")).labels == ("a", "chess", "b")


@pytest.mark.parametrize("form", [np.array, sparse.coo_array, pd.DataFrame])
def test_directed_settles_a_matrix(form):
    lower = np.array([[0, 0, 0], [1, 0, 0], [0, -1, 0]])
    for A in lower, lower.T, lower - lower.T:
        G = as_graph(form(A), directed=False)
        assert (G.directed, G.edges()) == (False, [(0, 1), (1, 2)])
    assert as_graph(form(lower), directed=True).edges() == [(1, 0), (2, 1)]
    assert as_graph(form(lower + lower.T), directed=True).m == 4


def test_directed_converts_a_graph():
    both = as_graph(nx.MultiGraph(EDGES), directed=True)
    assert Counter(both.edges()) == Counter(EDGES + [(v, u) for u, v in EDGES])
    assert undirected(as_graph(both, directed=False).edges()) == undirected(EDGES)
    with pytest.raises(TypeError, match="directed must be"):
        as_graph(both, directed="no")
