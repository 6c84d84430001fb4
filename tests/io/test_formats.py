"""Each format's own rules. Every graph here is known by construction."""

import io
import json

import igraph
import networkx as nx
import pytest

MM = "%%MatrixMarket matrix "
PATH = [(1, 2), (2, 3)]
HUGE = 10**12


def graphml(body, default='edgedefault="undirected"'):
    nodes = "".join(f'<node id="{v}"/>' for v in range(1, 5))
    return f"<graphml>\n<graph {default}>\n{nodes}\n{body}\n</graph></graphml>"


def gexf(body, default="undirected"):
    nodes = "".join(f'<node id="{v}" label="x"/>' for v in range(1, 5))
    graph = (
        f'<graph defaultedgetype="{default}"><nodes>{nodes}</nodes><edges>{body}</edges></graph>'
    )
    return f'<?xml version="1.0"?>\n<gexf xmlns="http://gexf.net/1.3">{graph}</gexf>'


def node_link(edges, **flags):
    links = [{"source": u, "target": v} for u, v in edges]
    return json.dumps({"nodes": [{"id": v} for v in range(1, 5)], "links": links, **flags})


def gml(body):
    return "graph [\n" + "".join(f"node [ id {v} ]" for v in range(1, 5)) + f"\n{body}\n]"


# Each has the vertices 1 to 4.
GRAPHS = [
    ("mtx", MM + "coordinate pattern general\n% c\n\n4 4 2\n1 2\n% c\n2 3", True, PATH),
    ("mtx", MM + "coordinate real symmetric\n4 4 3\n2 1 -.5\n3 2 1D-400\n4 4 0\n", False, PATH),
    ("mtx", MM + "coordinate complex Hermitian\n4 4 2\n2 1 0 1\n3 2 1 0\n", False, PATH),
    ("mtx", MM + "coordinate pattern symmetric\n4 4 4\n2 1\n1 2\n3 2\n2 3\n", False, PATH),
    ("mtx", MM + "coordinate pattern symmetric\n4 4 2\n2 1\n2 1\n", False, [(1, 2)] * 2),
    ("mtx", MM + "array real general\n4 4\n" + "\n".join("0000100001000000"), True, PATH),
    ("mtx", MM + "array real symmetric\n4 4\n" + "\n".join("0100010000"), False, PATH),
    ("mtx", MM + "array real skew-symmetric\n4 4\n" + "\n".join("100100"), False, PATH),
    ("metis", "% c\n4 2\n2\n% c\n1 3\n2\n\n\n", False, PATH),
    ("metis", "4 1\n\n4\n\n2", False, [(2, 4)]),
    ("metis", "4 2 1\n2 9\n1 9 3 8\n2 8\n\n", False, PATH),
    ("metis", "4 2 011 2\n7 7 2 9\n7 7 1 9 3 8\n7 7 2 8\n7 7\n", False, PATH),
    ("metis", "4 2 110\n5 7 2\n5 7 1 3\n5 7 2\n5 7\n", False, PATH),
    ("metis", "4 5 100\n2 2\n1 1\n3\n\n", False, [(1, 2)] * 2),
    ("dimacs", "c x\np sp 4 3\na 1 2 7\nc y\na 1 2 8\na 2 3 1\n", True, [(1, 2), *PATH]),
    ("dimacs", "p max 4 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 1\n", True, PATH),
    ("dimacs", "p edge 4 2\ne 1 2\ne 3 2\n", False, PATH),
    ("dimacs", "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", False, PATH),
    ("dimacs", "p col 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", False, PATH),
    ("dimacs", "p tw 4 2\n1 2\n2 3\n", False, PATH),
    ("pajek", "*Network x\n*Vertices 4\n*Arcs\n*Edges\n1 2 1.5 c Red\n% c\n2 3\n", False, PATH),
    ("pajek", '*vertices 4\n*arcs :1 "a"\n1 2\n*edges\n2 3\n', True, [*PATH, (3, 2)]),
    ("pajek", "*Vertices 4\n*Arcslist\n1 2 2\n2 3\n4\n", True, [(1, 2), *PATH]),
    ("pajek", "*Vertices 4\n*Edgeslist\n2 1 3\n*Partition p\n*Vertices 4\n1\n1\n", False, PATH),
    ("pajek", "*Vertices 4\n*Matrix\n0 1 0 0\n0 0 2.5 0\n0 0 0 0\n0 0 0 0.0\n", True, PATH),
    ("pajek", "Roads, 1999\n\n*Vertices 4\n*Edges\n1 2\n2 3\n", False, PATH),
    ("gexf", gexf('<edge source="1" target="2"/>' * 2), False, [(1, 2)] * 2),
    (
        "gexf",
        gexf(
            '<edge source="1" target="2"/><edge source="2" target="3" type="mutual"/>', "directed"
        ),
        True,
        [*PATH, (3, 2)],
    ),
    ("json", node_link([(1, 2), (1, 2)], multigraph=True), False, [(1, 2)] * 2),
    ("json", node_link([(1, 2), (2, 1)], directed=False), False, [(1, 2)]),
    ("json", node_link(PATH, directed=True), True, PATH),
    ("pajek", "*Vertices 4 1\n*Matrix\n1 0 1\n", False, [(1, 2), (1, 4)]),
    ("gml", gml("# c\nedge [ source 1 target 2 ]" * 2), False, [(1, 2)] * 2),
    ("gml", gml('edge [ x [ source 4 ] s "] #\n" source 1 target 2] directed 1'), True, [(1, 2)]),
    ("graphml", graphml('<edge source="1" target="2"/>' * 2), False, [(1, 2)] * 2),
    ("graphml", graphml("", 'edgedefault="directed"'), True, []),
    ("graphml", graphml('<data><y:node xmlns:y="y" id="9"/></data>'), False, []),
    (
        "graphml",
        graphml('<edge source="1" target="2" directed="true"/><edge source="2" target="3"/>'),
        True,
        [*PATH, (3, 2)],
    ),
]


@pytest.mark.parametrize(("format", "text", "directed", "edges"), GRAPHS)
def test_rules(read, format, text, directed, edges):
    for G in read(text, format=format), read(text):
        assert (list(G.labels), G.directed, G.edges()) == ([1, 2, 3, 4], directed, edges)


FAULTS = [
    ("a.mtx", "3 3 1\n1 2\n", 1, "banner.*format="),
    ("a.mtx", MM + "coordinate pattern general\n3 3 2\n1 2\n", 2, "2 entries.*truncated"),
    ("a.mtx", MM + "coordinate pattern general\n3 3 1\n0 2\n", 3, "from 1 to 3"),
    ("a.mtx", MM + "coordinate real general\n3 3 1\n1 2\n", 3, "real value"),
    ("a.mtx", MM + "coordinate real general\n3 3 1\n1 2 nan\n", 3, "finite"),
    ("a.mtx", MM + "coordinate pattern general\n3 4 0\n", 2, "square"),
    ("a.mtx", MM + f"coordinate pattern general\n3 3 {HUGE}\n", 2, "limit"),
    ("a.mtx", MM + f"array real general\n{HUGE} {HUGE}\n", 2, "limit"),
    ("a.mtx", MM + "array real general\n999999 999999\n1\n", 2, "truncated"),
    ("a.graph", "4 2\n2\n1 3\n", 1, "4 vertex lines.*has 2.*truncated"),
    ("a.graph", "3 2\n2\n1\n\n", 1, "declares 2 edges"),
    ("a.graph", "3 1\n2\n\n2\n", 2, "vertex 1 lists 2, but line 3"),
    ("a.graph", "3 1\n\n\n1\n", 4, "vertex 3 lists 1, but line 2"),
    ("a.graph", "2 1\n2\n1\n1\n", 4, "end of the file"),
    ("a.graph", "2 1\n1\n0\n", 3, "from 1 to 2"),
    ("a.graph", "2 1 1\n2 5\n1\n", 3, "weights"),
    ("a.graph", "2 1 2\n2\n1\n", 1, "fmt"),
    ("a.graph", f"{HUGE} 1\n", 1, "limit"),
    ("a.txt", "3 3\n2 3\n1 3\n1 2\n", 1, "METIS and as an edge list.*format="),
    ("a.gr", "a 1 2 1\n", 1, "problem line"),
    ("a.gr", "p sp 3 2\na 1 2 1\n", 1, "truncated"),
    ("a.gr", "p sp 3 2\na 1 2 1\na 2", 3, "two vertex numbers"),
    ("a.gr", "p sp 3 1\na 1 4 1\n", 2, "from 1 to 3"),
    ("a.gr", "p sp 3 1\nq 1 2 1\n", 2, "'a u v'"),
    ("a.gr", "p cnf 3 1\n1 2 0\n", 1, "not a graph"),
    ("a.gr", f"p sp {HUGE} 1\n", 1, "limit"),
    ("a.net", "1 2\n*Edges\n*Vertices 2\n", 1, "Vertices n"),
    ("a.net", "*Vertices 2\n*Edges\n1 3\n", 3, "from 1 to 2"),
    ("a.net", '*Vertices 3\n1 "a"\n', 1, "truncated"),
    ("a.net", '*Vertices 3\n1 "a', 2, "never closed"),
    ("a.net", "*Vertices 2\n*Matrix\n0 1\n", 2, "truncated"),
    ("a.net", "*Vertices 2\n*Edges\n*Vertices 2\n", 3, "second network"),
    ("a.net", "*Vertices 2\n*Lines\n", 2, "unknown"),
    ("a.net", f"*Vertices {HUGE}\n", 1, "limit"),
    ("a.gml", gml("edge [ source 1")[:-1], 3, "truncated"),
    ("a.gml", gml("edge [ source 1 target 9 ]"), 3, "no node's id"),
    ("a.gml", gml("edge [ source 1 ]"), 3, "a source and a target"),
    ("a.gml", gml("node [ id 1 ]"), 3, "two nodes"),
    ("a.gml", gml("directed 2"), 1, "0 or 1"),
    ("a.gml", gml("") + "\ngraph [ ]", 5, "second graph"),
    ("a.graphml", graphml("")[:-5], 5, "truncated"),
    ("a.graphml", graphml('<edge source="1" target="9"/>'), 4, "no node's id"),
    ("a.graphml", graphml("<hyperedge/>"), 4, "hyperedge"),
    ("a.graphml", graphml("</graph><graph>"), 4, "second graph"),
    ("a.graphml", graphml("", 'edgedefault="both"'), 2, "edgedefault"),
    ("a.graphml", graphml("", f'parse.nodes="{HUGE}"'), 2, "limit"),
    ("a.xml", '<?xml version="1.0"?>\n<svg/>', 2, "got 'svg'"),
    ("a.txt", '{"nodes": [], "links": [', 1, "JSON"),
    ("a.txt", '{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', None, "no node's"),
    ("a.txt", '{"nodes": [], "adjacency": []}', None, "node-link JSON"),
    ("a.g6", "IheA@GUA\n", 1, "truncated"),
    ("a.g6", "Cl\nCl\n", 2, "second graph"),
    ("a.s6", ":~~~~~~~~\n", 1, "limit"),
    ("a.txt", "digraph G {\na -> b\n}", 1, "DOT.*gv2gml"),
    ("a.txt", "/* a\nring */ strict graph{a--b;b--c}", 1, "DOT.*gv2gml"),
    ("a.txt", "DL n=3\nformat=edgelist1\ndata:\n1 2\n2 3\n", 1, "DL.*Gephi"),
    ("a.txt", "dl\nN = 2\ndata:\n0 1\n1 0\n", 1, "DL.*Gephi"),
    ("a.csv", "nodedef>name VARCHAR,label\na,A\nedgedef>node1,node2\na,a\n", 1, "GDF.*Gephi"),
    ("a.txt", "*Node data\nID age\na 1\n*Tie data\nfrom to\na b\n", 1, "VNA.*Gephi"),
    ("a.txt", "# a\nb\nc\n# b\nc\n", 1, "LGL.*igraph"),
    ("a.txt", "# 0\n1 2.5\n2 1\n# 1\n2 3\n", 1, "LGL.*igraph"),
    ("a.txt", "# 0\n1 2.5\n2 1.5\n", 1, "LGL.*igraph"),
    ("a.txt", "LEDA.GRAPH\nstring\nint\n-2\n", 1, "LEDA.*networkx"),
    ("a.txt", "Weight\na (pp) b = 1.0\n", 1, "Cytoscape.*SIF"),
    ("a.txt", "{0: [1], 1: [0, 2], 2: [1]}", 1, "Python dict.*json"),
    ("a.txt", "1 Ann Lee\n2 Bob\n#\n1 2 knows\n", 1, "TGF.*yEd"),
    ("a.txt", "1\n2\n#\n1 2\n", 1, "TGF.*yEd"),
    ("a.txt", "0 1\n1 {}\n1 0\n", 1, "multiline.*networkx"),
]


@pytest.mark.parametrize(("name", "text", "line", "cause"), FAULTS)
def test_refusals(refused, name, text, line, cause):
    refused(text, line, cause, name)


def test_an_explicit_zero_is_no_edge(read):
    text = MM + "coordinate real general\n3 3 3\n1 2 1\n3 1 -0.0e5\n2 3 10\n"
    assert read(text, warns="line 4: .* zero is not an edge").edges() == PATH


def test_names(read):
    assert read('*Vertices 3\n1 "a b" 0.1\n3 007\n*Edges\n').labels == ("a b", 2, "007")
    assert list(read('*Vertices 2\n1 "a"\n2 "a"\n').labels) == [1, 2]
    nodes = 'graph [ node [ id 5 label "{}" ] node [ id 6 label "7" ] ]'
    assert read(nodes.format("Zo&euml; R&copy")).labels == ("Zoë R&copy", 7)
    assert read(nodes.format("7")).labels == (5, 6)


def test_graphml_namespaces_nesting_and_encoding(read):
    text = """
    <?xml version="1.0" encoding="ISO-8859-2"?>
    <g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph edgedefault="undirected">
    <g:edge source="Łódź" target="a"/>
    <g:node id="a"><g:graph edgedefault="undirected"><g:node id="Łódź"/></g:graph></g:node>
    </g:graph></g:graphml>"""
    assert read(text.encode("iso-8859-2")).edges() == [("a", "Łódź")]


def test_options_of_edge_lists_are_not_ignored(refused):
    refused("p edge 1 0\n", None, "only for edge lists", columns=(0, 1))


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [1, 2, 4, 5, 8, 16, 17, 62, 63, 70])
def test_graph6_and_sparse6_as_networkx_writes_them(read, write, n):
    for seed in range(8):
        H = nx.gnp_random_graph(n, seed / 14, seed)
        for G in read(write(H)), read(write(H, header=False), "a.g6"):
            assert (G.n, G.edges()) == (n, sorted(H.edges()))


def test_json_of_other_programs(read):
    H = nx.grid_2d_graph(2, 2)
    assert set(read(json.dumps(nx.node_link_data(H, edges="edges"))).edges()) == set(H.edges())
    cytoscape = nx.cytoscape_data(nx.path_graph([2, 0, 1]))
    assert read(json.dumps(cytoscape)).edges() == [("2", "0"), ("0", "1")]
    d3 = {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}
    assert read(json.dumps(d3)).edges() == [("a", "b")]
    assert read('[{"from": "a", "to": "b"}]').edges() == [("a", "b")]


YED = """<graphml xmlns:y="y"><key for="node" id="d6" yfiles.type="nodegraphics"/><graph>
<node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Ada &amp; Co<y:LabelModel>
</y:LabelModel></y:NodeLabel><y:NodeLabel>a note</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="d6"><y:ShapeNode><y:NodeLabel>7</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n0" target="n1"><data><y:EdgeLabel>x</y:EdgeLabel></data></edge></graph></graphml>"""


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_label_names_the_vertices(read, refused, tmp_path):
    H = nx.Graph([("n0", "n1")])
    nx.set_node_attributes(H, {"n0": "Ada & Co", "n1": "7"}, "name")
    nx.set_node_attributes(H, "red", "colour")
    H.nodes["n0"]["age"] = 3
    texts = [json.dumps(nx.node_link_data(H, edges="links"))]
    for write in nx.write_graphml, nx.write_gexf, nx.write_gml:
        write(H, buffer := io.BytesIO())
        texts.append(buffer.getvalue())
    for text in texts:
        assert read(text).labels == ("n0", "n1")
        refused(text, None, "'n0' and 'n1' share the colour|share the colour 'red'", label="colour")
        refused(text, None, "has no age", label="age")
        refused(text, None, "no 'city'.*label=.*'colour'", label="city")
    igraph.Graph.TupleList([("Ada & Co", "7")]).write_graphml(str(tmp_path / "igraph"))
    for text in *texts, YED, (tmp_path / "igraph").read_bytes():
        assert read(text, label="name").edges() == [("Ada & Co", 7)]
    refused("1 2\n", None, "label= is only for", label="name")
