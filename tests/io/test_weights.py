import io
import json
from math import inf

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import io as scipy_io
from scipy import sparse

import lcut

from support import SHARED, shared_cases

BIG = 2**53 + 1
PATH = [("a", "b", 2), ("b", "c", 3.5)]
NUMBERED = [(1, 2, BIG), (2, 3, inf)]
MTX = "%%MatrixMarket matrix "


def triples(G):
    ends = G.edges() if G.directed else [sorted(edge, key=str) for edge in G.edges()]
    return sorted((*edge, w) for edge, w in zip(ends, G.weights(), strict=True))


def star(words, separator=";"):
    rows = [["source", "target", "weight"], *(["hub", f"v{i}", w] for i, w in enumerate(words))]
    return "".join(separator.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("a b 2\nb c 3.5\n", True),
        ("a b 2 # first\nb c 3.50\n", 2),
        ("a b 2\nb c 3,5\n", True),
        ("2,a,b\n3.5,b,c\n", 0),
        ("from,to,km,more\na,b,2,{}\nb,c,3.5,{}\n", "km"),
        ("a,2,b\nb,3.5,c\n", 1),
        ("Weight,x,y\n2,a,b\n3.5,b,c\n", True),
        ("Person,km,Friend\na,2,b\nb,3.5,c\n", "km"),
        ("from,to,km\na,b,2\nb,c,3.5\n", True),
        ("from,to,km\na,b,2\nfrom,to,km\nb,c,3.5\n", "KM"),
        ("Roads\n\nyear,to,from,km\n1,b,a,2\n1,c,b,3.5\n", "km"),
        ("dept,parent,child,km\nx,a,b,2\ny,b,c,3.5\n", "km"),
        (",source,target,km\n0,a,b,2\n1,b,c,3.5\n", True),
        ('"from" "to" "km"\n"1" "a" "b" 2\n"2" "b" "c" 3.5\n', "km"),
        ("#node1\tnode2\tid\tscore\na\tb\t7\t2\nb\tc\t8\t3.5\n", "score"),
        ("a b {'weight': 2, 'x': {'weight': 9}}\nb c {'weight': np.float64(3.5)}\n", True),
        ("a,b,{'x': 'p, q', 'km': 2}\nb,c,{'km': 3.5, 'x': 1}\n", "km"),
        (",a,c,b\na,0,,2\nb,2,3.5,-\nc,0,NA,3.5\n", True),
        ('*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 2 c Red\n2 3 3.5\n', True),
        ('[{"source":"a","target":"b","value":2},{"source":"b","target":"c","value":3.5}]', True),
    ],
)
def test_where_the_weights_are(read, text, weight):
    assert triples(read(text, weight=weight)) == PATH


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (f"1 2 {BIG}\n2 3 inf\n", "g.txt"),
        (f"% sym posweighted\n% 2 3 3\n1 2 {BIG} 17\n2 3 Infinity 18\n", "out.g"),
        (f"{MTX}coordinate real symmetric\n3 3 2\n2 1 {BIG}\n3 2 inf\n", "g.mtx"),
        (f"{MTX}array real symmetric\n3 3\n0\n{BIG}\n0.0\n0\ninf\n0\n", "g.mtx"),
        (f"3 2 11\n9 2 {BIG}\n9 1 {BIG} 3 inf\n9 2 inf\n", "g.graph"),
        (f"p sp 3 2\na 1 2 {BIG}\na 2 3 inf\n", "g.gr"),
        (f"p max 3 2\nn 1 s\nn 3 t\na 1 2 {BIG}\na 2 3 inf\n", "g.max"),
        (f"p min 3 2\na 1 2 0 {BIG} -1\na 2 3 0 inf 4\n", "g.dimacs"),
        (f"*Vertices 3\n*Matrix\n0 {BIG} 0\n0 0 inf\n0 0 0\n", "g.net"),
        (f",1,2,3\n1,0,{BIG},0\n2,{BIG},0,inf\n3,0,inf,0\n", "g.csv"),
    ],
)
def test_whole_weights_are_exact_beside_infinity(read, text, name):
    assert triples(read(text, name, weight=True)) == NUMBERED


def write_json(G, path):
    path.write_text(json.dumps(nx.node_link_data(G, edges="edges")))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("values", [[BIG, 0, 7, inf], [0.1, 1e-30, 1.234, 5]])
@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_edgelist, write_json]
)
def test_what_networkx_writes(tmp_path, kind, values, write):
    G = kind()
    for (u, v), w in zip(["ab", "bc", "ca", "cd"], values, strict=True):
        G.add_edge(u, v, weight=w, flow=2 * w)
    write(G, tmp_path / "g")
    for weight in True, "flow":
        H = lcut.read_graph(tmp_path / "g", weight=weight, directed=G.is_directed())
        assert triples(H) == triples(lcut.as_graph(G, weight=weight))
    with pytest.raises(ValueError, match=r"attribute 'km'.*'flow'"):
        lcut.read_graph(tmp_path / "g", weight="km")
    assert not lcut.read_graph(tmp_path / "g", weight=False).weighted


@pytest.mark.parametrize("form", [np.array, sparse.coo_array])
@pytest.mark.parametrize("back", [0.25, 4])
def test_what_scipy_and_numpy_write(read, form, back):
    A = np.array([[9, 0.25, 0, 1], [back, 0, 3e-9, 0], [0, 3e-9, 0, 0], [1, 0, 0, 0]])
    truth = triples(lcut.as_graph(A, weight=True))
    scipy_io.mmwrite(file := io.BytesIO(), form(A))
    assert [(u - 1, v - 1, w) for u, v, w in triples(read(file.getvalue(), weight=True))] == truth
    np.savetxt(file := io.BytesIO(), A)
    assert triples(read(file.getvalue(), weight=True, format="matrix")) == truth


def test_thousands_in_a_matrix(read):
    text = ";a;b;c\na;0;1.234,5;Infinity\nb;1.234,5;0;0,0\nc;Infinity;0;0\n"
    assert triples(read(text, weight=True)) == [("a", "b", 1234.5), ("a", "c", inf)]


def test_a_workbook(read):
    book = openpyxl.Workbook()
    for row in [("from", "to", "km"), ("a", "b", 1.234), ("b", "c", 5)]:
        book.active.append(row)
    book.save(file := io.BytesIO())
    assert read(file.getvalue(), "g.xlsx", weight="km").weights() == [1.234, 5]


def test_defaults_in_xml(read, refused):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    key = '<key id="k" for="edge" attr.name="weight"><default>2</default></key>'
    edges = '<edge source="a" target="b"/>\n<edge source="b" target="c"'
    graph = f'<graph>{nodes}{edges}><data key="k"> 3.5 </data></edge></graph>'
    assert triples(read(f"<graphml>{key}{graph}</graphml>", weight=True)) == PATH
    refused(f"<graphml>{graph}</graphml>", 1, r"\('a', 'b'\) has no weight", weight="k")
    gexf = f'<gexf><graph><nodes>{nodes}</nodes><edges>{edges} weight="4"/></edges></graph></gexf>'
    assert read(gexf, weight=True).weights() == [1, 4]
    refused(gexf.replace(' weight="4"', ""), None, "they have none", weight=True)


@pytest.mark.parametrize(
    ("words", "values"),
    [
        (["1,5", "1.234", "1.234,5", "2,125"], [1.5, 1234, 1234.5, 2.125]),
        (["1.5", "1,234", "1,234,567.5", "12,34,567"], [1.5, 1234, 1234567.5, 1234567]),
        (["1 234", "1\u202f234", "1'234", '" 7 "', "+007"], [1234, 1234, 1234, 7, 7]),
        (["１２．５", "3"], [12.5, 3]),
        (["1,2340", "1,234"], [1.234, 1.234]),
        (["1E+03", "1D-1", "0", "INF", "∞"], [1000, 0.1, 0, inf, inf]),
        (["9.007.199.254.740.993", f"{BIG},00"], [BIG, BIG]),
    ],
)
def test_spellings(read, words, values):
    assert read(star(words), weight=True).weights() == values


@pytest.mark.parametrize("above", [0, 300])
@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("-2", "negative weight -2"),
        ("NaN", "'NaN', which is not a number"),
        ("", "has no weight$"),
        ("3 km", "'3 km', which is not a number"),
        ("1e400", "beyond the range"),
        ("1e-400", "beyond the range"),
        ("1,234", "'1,234' may be a fraction or thousands"),
    ],
)
def test_a_bad_weight_is_refused_with_its_line(refused, above, word, cause):
    refused(star(["1"] * above + ["2", word, "3"]), above + 3, cause, weight=True)


def test_doubtful_readings_warn(read):
    assert read(star(["7", "1.234"]), weight=True, warns="line 3: .*'1.234'").weights()[1] == 1.234
    assert read(star(["7", "1.2340"]), weight=True).weights()[1] == 1.234
    assert read("a b 2 8\nb c 3 9\n", weight=True, warns="column 2").weights() == [2, 3]
    read(",a,b,c\na,0,1,inf\nb,1,0,1\nc,inf,1,0\n", weight=True, warns="cannot be cut")


@pytest.mark.parametrize(
    ("text", "weight", "line", "cause"),
    [
        ("a b\nb c\n", True, 1, "they have 0, 1"),
        ("1 2 7\n2 3 8\n", "2", 1, "they have 0, 1, 2"),
        ("1 a 3\n2 b NA\n1 b 4\n", True, 2, "'NA', which is not a number"),
        ("a b 1\nb c 2\n", 3, 1, "they have 0, 1, 2"),
        ("from,to,km,h\na,b,1,2\n", True, 1, "they have 'from', 'to', 'km', 'h'"),
        ("from,to,km\n1,2,3\n", "to", 1, "one of the two ends"),
        ("from,to,km,km\na,b,1,2\n", "km", 1, r"columns \[2, 3\]"),
        ("a,b,1\nb,c,2,5\n", 2, 2, "'2,5' may be one weight"),
        ("a b 1\nb c 2 500\n", True, 2, "'2 500' may be one weight"),
        (star(["1.5", "2.5", "3,5"]), True, 4, "another decimal mark"),
        (star([str(10**18)] * 3), True, None, "add up to"),
        ("a b {'weight': 1}\nb c {}\n", True, 2, "has no weight"),
        ("a: b c\nb: c\n", True, None, "no weights"),
        ("a -> b 3\nb -> c 4\n", True, None, "give them a column"),
        ("#u\tv\tid\tscore\na\tb\t7\t2\nb\tc\t8\t3\n", True, 2, "'id', 'score'"),
        (">>graph6<<Bw\n", True, None, "no weights"),
        (",a,b,c\na,0,1,0\nb,1,0,NA\nc,0,2,0\n", True, 3, "'NA'"),
        (",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "km", None, "weight=True"),
        (f"{MTX}coordinate pattern general\n2 2 1\n1 2\n", True, 1, "no weights"),
        (f"{MTX}coordinate real skew-symmetric\n2 2 1\n2 1 3\n", True, 1, "no weights"),
        ("3 2\n2\n1 3\n2\n", True, None, "no weights"),
        ("3 2 1\n2 5\n1 4 3 1\n2 1\n", True, 3, "make them agree; opposite="),
        ("p edge 2 1\ne 1 2\n", True, None, "no weights"),
        ("p sp 3 2\na 1 2 4\na 2 3\n", True, 3, "one weight"),
        ("p max 2 1\na 1 2 4\n", "cost", None, "they have 'capacity'"),
        ("*Vertices 3\n*Edges\n1 2\n2 3\n", True, None, "no weights"),
        ('[{"source": 1, "target": 2, "weight": -1}]', True, None, r"\(1, 2\) has the negative"),
        ("a b 1\nb a 2\n", True, 2, "directed=True, or add them up with multigraph=True"),
        ("% sym\n1 2 1\n2 1 2\n", True, 3, "agree, or add them up"),
    ],
)
def test_refusals(refused, text, weight, line, cause):
    refused(text, line, cause, weight=weight)


@pytest.mark.parametrize("weight", [[1, 2], 1.5, -1])
def test_a_wrong_argument(read, weight):
    with pytest.raises((TypeError, ValueError), match=r"weight must"):
        read("a b 1\n", weight=weight)


def test_repeats_and_both_ends(read):
    def weights(text, **options):
        return read(text, weight=True, **options).weights()

    assert weights("a b 1\na b 2\nb c 4\n") == [1, 2, 4]
    assert weights("a b 1\na b 2\n" + "b c inf\n" * 5, multigraph=False) == [3, inf]
    both = "a b 1\nb c 4\nb a 1\nc b 4\n"
    assert weights(both) == weights(both, multigraph=False) == [1, 4]
    assert weights(both, multigraph=True) == weights(both, directed=True) == [1, 1, 4, 4]
    assert weights("a b 1\nb c 4\nb a 2\n", warns="line 3: .*added up") == [1, 2, 4]
    assert weights("% sym\n1 2 5\n2 3 6\n", directed=True) == [5, 5, 6, 6]
    mixed = "*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3 6\n"
    assert (weights(mixed), weights(mixed, directed=False)) == ([5, 6, 6], [5, 6])
    assert weights("3 2 1\n2 5\n1 5 3 1\n2 1\n", multigraph=True) == [5, 1]
    assert weights(f"{MTX}coordinate real symmetric\n2 2 2\n2 1 3\n1 2 3\n") == [3]


@pytest.mark.parametrize("separator", [",", " ", "\t", ";"])
@pytest.mark.parametrize("prefix", ["", "é"])
@pytest.mark.parametrize("scale", [1, 0.37])
def test_a_file_agrees_with_its_data_frame(read, separator, prefix, scale):
    u, v, w = np.random.default_rng(0).integers(0, 90, (3, 500))
    ends = [[f"{prefix}{x}" if prefix else x for x in side] for side in (u, v)]
    table = pd.DataFrame({"km": w * scale, "source": ends[0], "target": ends[1]})
    text = table.to_csv(sep=separator, index=False, decimal=".,"[separator == ";"])
    G = read(text, weight="km", warns="added up")
    assert triples(G) == triples(lcut.as_graph(table, weight="km"))


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("1e999999", "too large"),
        ("9" * 5000, "too large"),
        ("1,5E+99999999999", "too large"),
        ("1e-99999999999", "too small"),
        ("-1e999999", "negative"),
    ],
    ids=lambda word: word[:16],
)
def test_a_weight_beyond_a_float_is_still_a_number(refused, word, cause):
    refused(f"a\tb\t2\nb\tc\t{word}\n", 2, cause, weight=True)
    refused(f"p sp 2 1\na 1 2 {word}\n", 2, cause, weight=True)


def test_a_minimum_cut_problem_in_dimacs_is_undirected(read):
    G = read("p cut 3 3\na 1 2 5\na 1 3 2\na 2 3 4\n", weight=True)
    assert not G.directed and lcut.edge_connectivity(G) == 6


@pytest.mark.parametrize("header", ["u,v,weight", "i,j,km", "s,t,capacity"])
def test_letters_beside_a_heading_of_numbers_are_a_header(read, header):
    assert read(f"{header}\nDepot,Plaza,2.5\nPlaza,Ridge,4\n").labels == ("Depot", "Plaza", "Ridge")


def test_letters_are_a_header_among_vertices_of_their_names_but_not_beside_a_weight(read):
    assert read("u,v,weight\ns,u,1\ns,v,2\nu,t,3\nv,t,1\n").m == 4
    assert read("s t inf\ns b 1\nb t 2\n", weight=True).m == 3
    read("s t inf\na b 1\nb c 2\n", weight=True, warns="taken for a header")


@pytest.mark.parametrize(("name", "case"), shared_cases("weighted-files/answers"))
def test_shared_weighted_cases(read, name, case):
    content, options = (SHARED / "cases/weighted-files" / name).read_bytes(), case["options"]
    if case["must"] != "read":
        with pytest.raises(
            (ValueError, UserWarning), match=r"columns=\[|a vertex in|has no weight"
        ):
            read(content, name, **options)
        return
    G = read(content, name, **options)
    assert (G.n, G.m, G.directed) == (case["n"], case["m"], case["directed"])
    assert sum(G.weights()) == pytest.approx(case["total_weight"] or G.m)
