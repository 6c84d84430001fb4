"""Two opposite arcs as one edge: when their weights agree, and what `opposite=` makes of them."""

import math
import warnings
from collections import defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from lcut import Graph, as_graph, cut_tree

ARCS = [(0, 1, 5), (1, 0, 3), (1, 2, 4), (2, 1, 4), (3, 2, 7)]
RULES = {"min": min, "max": max, "sum": sum}


def weighed(G, shift=0):
    assert not G.directed
    ends = [sorted(v - shift for v in edge) for edge in G.edges()]
    return sorted((*edge, weight) for edge, weight in zip(ends, G.weights(), strict=True))


def expected(arcs, rule):
    ways = defaultdict(list)
    for u, v, weight in arcs:
        ways[u, v] += [weight] * (u != v)
    edges = []
    for (u, v), weights in ways.items():
        if not ways.get((v, u)):
            edges += [(min(u, v), max(u, v), weight) for weight in weights]
        elif u < v:
            edges.append((u, v, RULES[rule]([sum(weights), sum(ways[v, u])])))
    return sorted(edges)


def rows(form, shift=0):
    return "".join(form.format(u + shift, v + shift, weight) + "\n" for u, v, weight in ARCS)


@given(
    st.lists(st.tuples(*[st.integers(0, 3)] * 2, st.sampled_from([0, 1, 2.5, 7, math.inf]))),
    st.sampled_from(list(RULES)),
)
def test_each_direction_adds_up_and_the_rule_combines_the_two(arcs, rule):
    digraph = Graph.from_edges(arcs, directed=True, weight=True)
    assert weighed(as_graph(digraph, directed=False, opposite=rule)) == expected(arcs, rule)
    assert weighed(Graph.from_edges(arcs, weight=True, opposite=rule)) == expected(arcs, rule)


@pytest.mark.parametrize("rule", RULES)
def test_every_kind_of_object(rule):
    G = Graph.from_edges(ARCS, directed=True, weight=True)
    A = nx.to_numpy_array(G.to_networkx())
    table = pd.DataFrame(ARCS, columns=["from", "to", "weight"])
    for each in G.to_networkx(), G.to_igraph(), A, sparse.csr_array(A), pd.DataFrame(A), table:
        H = as_graph(each, directed=False, weight=True, opposite=rule)
        assert weighed(H) == expected(ARCS, rule)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("text", "shift"),
    [
        ("from,to,weight\n" + rows("{},{},{}"), 0),
        ("# Directed graph\n" + rows("{} {} {}"), 0),
        ("0 5 0 0\n3 0 4 0\n0 4 0 0\n0 0 7 0\n", 0),
        ("p sp 4 5\n" + rows("a {} {} {}", 1), 1),
        ("*Vertices 4\n*Edges\n" + rows("{} {} {}", 1), 1),
        ("%%MatrixMarket matrix coordinate real general\n4 4 5\n" + rows("{} {} {}", 1), 1),
    ],
)
def test_every_kind_of_file(read, text, shift, rule):
    G = read(text, weight=True, directed=False, opposite=rule)
    assert weighed(G, shift) == expected(ARCS, rule)


def test_a_symmetric_matrix_has_two_arcs_in_a_file_and_in_an_array(read):
    A = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])
    assert as_graph(A, weight=True, opposite="sum").weights() == [4, 6]
    assert read("0 2 0\n2 0 3\n0 3 0\n", weight=True, opposite="sum").weights() == [4, 6]


@pytest.mark.parametrize(("rule", "weight"), [("min", 1), ("max", 2), ("sum", 3)])
def test_an_undirected_edge_among_arcs_counts_once(read, rule, weight):
    text = "*Vertices 3\n*Edges\n2 3 9\n*Arcs\n1 2 1\n2 1 2\n"
    assert read(text, weight=True, directed=False, opposite=rule).weights() == [weight, 9]
    text = "Source,Target,Type,Weight\na,b,Undirected,9\nb,a,Directed,1\n"
    G = read(text, weight=True, directed=False, opposite=rule)
    assert G.weights() == [9 if rule == "min" else 10]


def test_an_undirected_graph_has_no_opposite_arcs_to_combine():
    assert as_graph(Graph.from_edges(ARCS[::2], weight=True), opposite="min").m == 3
    with pytest.raises(ValueError, match="is undirected"):
        as_graph(Graph.from_edges(ARCS, weight=True), opposite="min")


def test_whole_weights_stay_exact():
    big = Graph.from_edges([(0, 1, 2**53), (1, 0, 1)], weight=True, opposite="sum")
    left = Graph.from_edges([(0, 1, 2.5), (1, 0, 1.0)], weight=True, opposite="min")
    assert repr(big.weights() + left.weights()) == repr([2**53 + 1, 1])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weight": True, "opposite": "mean"}, "one of 'min', 'max', 'sum'"),
        ({"opposite": "min"}, "weight="),
        ({"weight": True, "directed": True, "opposite": "min"}, "directed=False"),
    ],
)
def test_a_rule_that_cannot_apply_is_refused(read, options, cause):
    G = Graph.from_edges(ARCS, directed=True, weight=True).to_networkx()
    with pytest.raises(ValueError, match=cause):
        Graph.from_edges(ARCS, **options)
    with pytest.raises(ValueError, match=cause):
        read(rows("{} {} {}"), **options)
    for each in G, nx.to_numpy_array(G):
        with pytest.raises(ValueError, match=cause):
            as_graph(each, **options)
        with pytest.raises(ValueError, match="directed=False"):
            as_graph(each, weight=True, opposite="min")


def test_the_messages_name_the_option(read, refused):
    advice = "opposite='min', 'max' or 'sum'"
    with pytest.raises(ValueError, match=advice):
        Graph.from_edges(ARCS[:4], weight=True)
    refused("p sp 4 5\n" + rows("a {} {} {}", 1), 3, advice, weight=True, directed=False)
    assert read(rows("{} {} {}"), weight=True, warns=advice).m == 5
    with pytest.warns(UserWarning, match=advice):
        assert as_graph(pd.DataFrame(ARCS, columns=["u", "v", "weight"]), weight=True).m == 5


def test_weights_that_are_equal_to_12_digits_are_equal(read):
    def street(there, back):
        return nx.DiGraph([(0, 1, {"km": there}), (1, 0, {"km": back})])

    G = as_graph(street(80.5, 80.5 * (1 + 0.9e-12)), weight="km", directed=False)
    assert cut_tree(G).connectivity(0, 1) == 80.5
    assert read("a b 0.30000000000000004\nb a 0.3\n", weight=True).m == 1
    assert not read("0 0.3 1\n0.30000000000000004 0 1\n1 1 0\n", weight=True).directed
    for there, back in (80.5, 80.5 * (1 + 1.1e-12)), (10**15, 10**15 + 1), (0.5, math.inf):
        with pytest.raises(ValueError, match="make them agree"):
            as_graph(street(there, back), weight="km", directed=False)


@pytest.mark.parametrize("headings", ["post,pre", "dst,source", "postsynaptic_id,presynaptic_id"])
@pytest.mark.parametrize("weight", [None, True])
def test_a_dataframe_that_a_file_would_reverse_says_so(read, headings, weight):
    head, tail = headings.split(",")
    table = pd.DataFrame({head: ["b", "c"], tail: ["a", "b"], "weight": [1, 2]})
    options = {"directed": True, "weight": weight}
    with pytest.warns(UserWarning, match=f"lead from '{head}' to '{tail}'"):
        assert sorted(as_graph(table, **options).edges()) == [("b", "a"), ("c", "b")]
    with warnings.catch_warnings(action="error"):
        assert as_graph(table, weight=weight).m == 2
        reordered = as_graph(table[[tail, head, "weight"]], **options)
    assert reordered.edges() == read(table.to_csv(index=False), **options).edges()
