"""Weights, ends and strings as Gephi, D3, SciPy, Pajek and other programs write them."""

import json

import pytest


def triples(G):
    return [(*edge, w) for edge, w in zip(G.edges(), G.weights(), strict=True)]


def gexf(attribute, *edges):
    """A path. Each edge is given as its own weight or None, and its attribute's values."""
    text = f'<gexf><graph><attributes class="edge">{attribute}</attributes><nodes>'
    text += "".join(f'<node id="{v}"/>' for v in range(len(edges) + 1)) + "</nodes><edges>"
    for v, (own, *values) in enumerate(edges):
        text += f'\n<edge source="{v}" target="{v + 1}"' + (f' weight="{own}">' if own else ">")
        spells = (f'<attvalue for="weight" value="{w}" start="{t}"/>' for t, w in enumerate(values))
        text += f"<attvalues>{''.join(spells)}</attvalues></edge>"
    return text + "</edges></graph></gexf>"


@pytest.mark.parametrize("title", ["Weight", "weight", "Strength"])
def test_gexf_attribute_overrides_the_weight(read, refused, title):
    attribute = f'<attribute id="weight" title="{title}"/>'
    text = gexf(attribute, (1, 7, 7), (None, 8), (4,), (None,))
    assert read(text, weight=True).weights() == [7, 8, 4, 1]
    assert read(gexf(attribute, (None, 8), (None,)), weight=True).weights() == [8, 1]
    assert read(gexf(attribute, (1, 7), (1, 8)), weight=title).weights() == [7, 8]
    refused(gexf(attribute, (1, 7), (1, 8, 9)), 3, "8 and 9", weight=True)
    default = f'<attribute id="weight" title="{title}"><default>3</default></attribute>'
    assert read(gexf(default, (1, 7), (4,), (None,)), weight=True).weights() == [7, 4, 3]


def test_graphml_has_none_of_gexfs_rules(read, refused):
    text = (
        '<graphml><key id="weight" for="edge" attr.name="km"/><graph><node id="a"/><node id="b"/>'
        '<edge source="a" target="b" weight="2"><data key="weight">7</data></edge>{}</graph>'
        "</graphml>"
    )
    assert read(text.format(""), weight=True).weights() == [2]
    refused(text.format('<edge source="a" target="b"/>'), 1, "has no weight", weight=True)


@pytest.mark.parametrize("ends", [("source", "target"), ("from", "to"), ("src", "dst")])
@pytest.mark.parametrize("key", [None, "edges", "pipes"])
def test_json_links_keyed_by_id(read, ends, key):
    tail, head = ends
    links = {"i": {tail: "a", head: "b", "flow": 2}, "j": {head: "c", tail: "b", "flow": 3}}
    G = read(json.dumps({key: links} if key else links), weight="flow", directed=True)
    assert triples(G) == [("a", "b", 2), ("b", "c", 3)]


@pytest.mark.parametrize("key", ["nodes", "vertices"])
def test_json_keyed_nodes_beside_keyed_links(read, key):
    top = {key: {"a": {}, "b": {}, "alone": {}}, "pipes": {"p": {"from": "a", "to": "b"}}}
    assert list(read(json.dumps(top)).labels) == ["a", "b", "alone"]


def test_json_objects_that_are_not_links(read, refused):
    link = {"from": "a", "to": "b"}
    assert read(json.dumps({"ties": [link], "eras": {"x": {"from": 1, "to": 2}}})).n == 2
    refused(json.dumps({"u": {"u": 0, "v": 1}, "v": {"u": 1, "v": 0}}), None, "node-link JSON")
    refused(json.dumps({"roads": {"r": link}, "rails": {"r": link}}), None, "any of")
    refused(json.dumps({"p": link, "q": {"from": "a"}}), None, "a source and a target")


def d3(ids, *pairs):
    links = [{"source": u, "target": v} for u, v in pairs]
    return json.dumps({"nodes": [{"id": id} for id in ids], "links": links})


def test_json_positions_beside_integer_ids(read):
    assert read(d3([510, 511, 512], (0, 1), (1, 2))).edges() == [(510, 511), (511, 512)]
    assert read(d3([2, 0, 1], (2, 0))).edges() == [(2, 0)]


def test_json_ends_that_may_be_ids_or_positions(read, refused):
    assert read(d3([2, 8, 9], (0, 1), (1, 2)), warns="positions").edges() == [(2, 8), (8, 9)]
    assert read(d3([7, 8, 9], (1, 2)), warns="positions").edges() == [(8, 9)]
    nodes = [{"id": 7, "index": 1}, {"id": 8, "index": 0}]
    read(json.dumps({"nodes": nodes, "links": [[0, 1]]}), warns="positions")
    refused(d3([7, 8, 9], (1, 2), (2, 3)), None, "no node's id")
    text = d3([1, 2, 3, 4], (0, 1), (1, 2))
    refused(text, None, "'0', which is no node's id; if the links count .* label=")
    assert read(text.replace('"id"', '"no"'), label="no").edges() == [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("spelt", "names"),
    [
        ([r"a \"b\" c", "d"], ['a "b" c', "d"]),
        ([r"say \"hi\"", r"\"#1\""], ['say "hi"', '"#1"']),
        ([r"5\" disk", r"big\" disk"], ['5" disk', 'big" disk']),
        (['a \\"b\\"\nc', "d"], ['a "b"\nc', "d"]),
        (["C:\\data\\", "D:\\"], ["C:\\data\\", "D:\\"]),
        (["C:\\data\\", r"a \"b c\""], ["C:\\data\\", 'a "b c"']),
    ],
)
def test_gml_backslashes(read, spelt, names):
    nodes = "".join(f'node [ id {i} label "{name}"\n]\n' for i, name in enumerate(spelt))
    assert read(f"graph [ {nodes} edge [ source 0 target 1 ] ]").edges() == [tuple(names)]


def test_matrix_market_unsigned(read):
    text = "%%MatrixMarket matrix coordinate unsigned-integer general\n3 3 2\n1 2 7\n2 3 8\n"
    assert triples(read(text, weight=True)) == [(1, 2, 7), (2, 3, 8)]


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 3\n*Edges\n1 2 {}\n2 3\n",
        "*Vertices 3\n*Edges\n1 2 {} c Red\n2 3 c Blue\n",
        "*Vertices 3\n*Edges\n1 2 {} w 3\n2 3 w 4\n",
        "*Vertices 3\n*Edges\n1 2 {} [1-2]\n2 3 [4-*]\n",
        "*Vertices 3\n*Edges\n1 2 {}\n*Edgeslist\n2 3\n",
        "*Vertices 3\n*Matrix\n0 {} 0\n0 0 0\n0 0 0\n*Arcslist\n2 3\n",
        "*Links\n1 2 {}\n2 3\n",
    ],
)
@pytest.mark.parametrize("w", [2.5, 2**53 + 1])
def test_pajek_weight_left_out(read, text, w):
    assert triples(read(text.format(w), weight=True)) == [(1, 2, w), (2, 3, 1)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("*Vertices 3\n*Edges\n1 2 c Blue\n*Edgeslist\n2 3 1\n", None, "no weights"),
        ("*Links\n1 2\n2 3\n", None, "no weights"),
        ("*Vertices 3\n*Edges\n1 2\n1 3 5\n2 3 NA c Blue\n", 5, "'NA'"),
        ("*Vertices 3\n*Matrix\n0 1 c 0 0 0 0 0 0\n", 3, "'c'"),
        ("*Links\n1 2 5\n1 2 1 3\n", 3, "one weight"),
    ],
)
def test_pajek_refusals(refused, text, line, cause):
    refused(text, line, cause, weight=True)


def test_positions_that_reach_every_node_are_read_beside_ids_from_1(read):
    links = [{"source": i, "target": i + 1} for i in range(3)]
    text = json.dumps({"nodes": [{"id": i} for i in range(1, 5)], "links": links})
    assert read(text, warns="read as positions").edges() == [(1, 2), (2, 3), (3, 4)]


def test_an_attribute_called_weight_beside_gexfs_own_draws_a_warning(read):
    text = (
        '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/></attributes>'
        '<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b" weight="2">'
        '<attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>'
    )
    assert read(text, weight=True, warns="weight='Weight'").weights() == [2]
    assert read(text, weight="Weight").weights() == [7]
