"""Separators, stated directions, times, and the files of particular programs."""

import json

import pandas as pd
import pytest

import lcut

RING = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def rows(form, pairs=RING):
    return "".join(form.format(u, v, i=i + 1) + "\n" for i, (u, v) in enumerate(pairs))


def pairs(G):
    return sorted(e if G.directed else tuple(sorted(e)) for e in G.edges())


EDGES = sorted(tuple(sorted(e)) for e in RING)


def weights(G):
    return sorted(G._edge_weights().tolist())


@pytest.mark.parametrize(
    ("form", "name"),
    [
        ("{},x {},x", "{},x"),
        ("{};1 {};1 {i}", "{};1"),
        ("gi|{} gi|{}", "gi|{}"),
        ("{}, Jo|{}, Jo", "{}, Jo"),
        ("{};1,{};1", "{};1"),
        ("{}#{}", "{}"),
        ("{}~{}~{i}.5", "{}"),
        ("{} Lee,{} Lee", "{} Lee"),
        ("{}#1,{}#1", "{}#1"),
        ("{}, {}, {i}.5", "{}"),
    ],
)
def test_separators_are_found(read, form, name):
    assert pairs(read(rows(form))) == [tuple(map(name.format, e)) for e in EDGES]


@pytest.mark.parametrize("mark", [*"#:/@!;", " ", "\t"])
def test_separators_are_named(read, mark):
    text = rows(f"{{}},1{mark}{{}},1{mark}{{i}}")
    G = read(text, separator={"\t": "tab"}.get(mark, mark), weight=True)
    assert pairs(G) == [(f"{u},1", f"{v},1") for u, v in EDGES] and weights(G) == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("comment", "directed"),
    [
        ("# Directed, weighted", True),
        ("% A weighted directed network of mail", True),
        ("// type: directed", True),
        ("# directed=True", True),
        ("# source target (directed)", True),
        ("# directed: false", False),
        ("# undirected=0", True),
        ("# weighted, undirected", False),
        ("# not directed", False),
        ("# Films directed by women", False),
    ],
)
@pytest.mark.parametrize("body", [rows("{} {}"), "a: b\nb: c\nc: a d\n"])
def test_direction_in_comments(read, comment, directed, body):
    assert pairs(read(f"{comment}\n{body}")) == (RING if directed else EDGES)


@pytest.mark.parametrize("copies", [1, 80])
@pytest.mark.parametrize(
    ("heading", "arc", "edge"),
    [("directed", 1, 0), ("is_directed", "TRUE", "FALSE"), ("Type", "Directed", "Undirected")],
)
def test_direction_in_a_column(read, heading, arc, edge, copies):
    text = f"from,to,{heading},weight\n" + f"1,2,{arc},5\n2,3,{edge},7\n" * copies
    for options in {}, {"directed": True}:
        G = read(text, weight=True, multigraph=False, **options)
        assert pairs(G) == [(1, 2), (2, 3), (3, 2)]
        assert weights(G) == [5 * copies, 7 * copies, 7 * copies]
    assert read(text, directed=False, multigraph=True).m == 2 * copies


@pytest.mark.parametrize(
    "text",
    [
        "from_date,to_date,from_id,to_id\n" + rows("2020-01-0{i},2020-02-0{i},{},{}"),
        "group,date,send_col,receive_col\n" + rows("g,1/{i}/2020,{},{}"),
        "start,end,sender,receiver\n" + rows("9:0{i},9:3{i},{},{}"),
        "start,end,u,v\n" + rows("{i},1{i},{},{}"),
        ":START_ID,:END_ID,:TYPE\n" + rows("{},{},KNOWS"),
        "id:START_ID(User),since:int,:END_ID(User)\n" + rows("{},{i},{}"),
        "station1,station2,line\n" + rows("{},{},red"),
        "pre,post,weight\n" + rows("{},{},"),
    ],
)
def test_the_ends_are_found(read, text):
    assert pairs(read(text)) == EDGES


def test_flags_and_times_in_frames():
    ends = pd.DataFrame(RING, columns=["customer", "product"])
    flags = ends.assign(parent=["yes", "no"] * 2, child=["no", "yes"] * 2)
    times = pd.DataFrame({"from_date": [1, 2, 2, 3], "to_date": [2, 3, 4, 4]}).join(ends)
    assert pairs(lcut.as_graph(flags)) == pairs(lcut.as_graph(times)) == EDGES


def test_frames_by_their_first_headings():
    table = pd.DataFrame({"von": [1, 2, 3], "nach": [7, 8, 9], "date": [2, 3, 1], "label": "x"})
    assert lcut.as_graph(table).edges() == [(1, 7), (2, 8), (3, 9)]
    with pytest.raises(ValueError, match="cannot tell"):
        lcut.as_graph(table.assign(parent=[0, 1, 1], child=[1, 0, 0]))


def links(tail="source", head="target", wrap=None):
    found = [{tail: u, head: v} for u, v in RING]
    return [x | ({wrap: {"weight": i}} if wrap else {"weight": i}) for i, x in enumerate(found, 1)]


NODES = [{"id": v} for v in "abcde"]


@pytest.mark.parametrize(
    "top",
    [
        {"nodes": [{"key": v} for v in "abcde"], "edges": links(wrap="attributes")},
        [{"data": x} for x in links() + NODES],
        {"elements": [{"data": x} for x in NODES + links()]},
        {"graph": {"nodes": {v: {} for v in "abcde"}, "edges": links(wrap="metadata")}},
        {"graphs": [{"nodes": NODES, "edges": links()}]},
        {"vertices": [{"uid": v} for v in "abcde"], "arcs": links("src", "dst")},
        {"nodes": NODES, "relationships": links("startNode", "endNode", "properties")},
        {"nodes": list("abcde"), "edges": [list(x.values()) for x in links()]},
    ],
)
def test_json(read, top):
    G = read(json.dumps(top), weight=True)
    assert (G.n, pairs(G), weights(G)) == (5, EDGES, [1, 2, 3, 4])


def test_comments_and_fences_are_skipped(read):
    for text in f"// ties\n{json.dumps(links())}", f"```json\n{json.dumps(links())}\n```\n":
        assert pairs(read(text)) == EDGES
    assert pairs(read(f"```csv\n{rows('{},{}')}```\n")) == EDGES


def test_graphology_mixes_arcs_and_edges(read):
    edges = [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "undirected": True}]
    top = {"options": {"type": "mixed"}, "nodes": [{"key": v} for v in "abc"], "edges": edges}
    assert pairs(read(json.dumps(top))) == [("a", "b"), ("b", "c"), ("c", "b")]


@pytest.mark.parametrize("number", ["1e400", "1e-400"])
def test_json_weights_beyond_floats(refused, number):
    refused(f'[{{"source": 1, "target": 2, "weight": {number}}}]', None, "weight", weight=True)


def test_tntp(read, refused):
    top = "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n"
    top += "~ \tInit node \tTerm node \tCapacity \tLength (ft)\tFree Flow Time \t;\n"
    text = top + "\t1\t2\t900.5\t3\t7\t;\n2 3 800 4 8;\n"
    assert (read(text).n, read(text).directed, read(text).edges()) == (4, True, [(1, 2), (2, 3)])
    for weight, values in (True, [800, 900.5]), ("length", [3, 4]), ("free_flow_time", [7, 8]):
        assert weights(read(text, weight=weight)) == values
    refused(top + "1 2 9 3 7 ;\n", 3, "truncated")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("# source target weight\n0 1 2\n1 5 0.5\n", [(0, 1), (1, 5)]),
        ("*Links\n0 1 2\n1 5 0.5\n", [(0, 1), (1, 5)]),
        ('*Vertices\n0 "a"\n7 "b"\n9 "c"\n*Edges\n0 7 2\n7 9 0.5\n', RING[:2]),
        ('*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Links 2\n# w\n1 2 2\n2 3 0.5\n', RING[:2]),
    ],
)
def test_infomap(read, text, edges):
    G = read(text, "a.net", weight=True)
    assert (pairs(G), weights(G)) == (edges, [0.5, 2])


def test_stacked_matrices(read):
    text = "i,j,x\n" + "".join(
        f"{u},{v},{3 * (u + 1 == v)}\n" for u in (1, 2, 3) for v in (1, 2, 3)
    )
    G = read(text, format="stacked", weight=True)
    assert (G.directed, G.edges(), weights(G)) == (True, [(1, 2), (2, 3)], [3, 3])


def test_doubts(read):
    read("a,b,1,5\nb,c,2,25\n", weight=2, warns="'1,5' was read as two cells")
    read(":START_ID(A),:END_ID(B)\n1,2\n2,3\n", warns="ids that A and B share")
