"""Separators, stated directions, times, and the files of particular programs."""

import io
import json

import openpyxl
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
        ("# directed=False weighted=True", False),
        ("# Directed: No (symmetric)", False),
        ("# directed false", False),
        ("# directed 0", False),
        ("# This graph isn't directed", False),
        ("# no directed edges", False),
        ("# non directed", False),
        ("# gen.py --no-directed", False),
        ("# Force-directed layout", False),
        ("# bi-directed edges", False),
        ("# films Spielberg directed", False),
        ("# Underlying simple graph of the directed web graph", False),
        ("# Directed graph: False", False),
        ("# Directed edges, no self-loops or duplicates", True),
        ("# A directed network. Weights not included.", True),
        ("# Directed graph: 1.txt", True),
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
        ":START_ID,:END_ID,from,to\n" + rows("{},{},199{i},200{i}"),
        "from_day,to_day,weight,kind\n" + rows("{},{},{i},x"),
        "source,target,direction\n" + rows("{},{},indirect"),
        "source,target,edge_type\n" + rows("{},{},direct"),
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
    with pytest.warns(match="may be flags"):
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
        {"data": {"graph": {"nodes": NODES, "edges": links()}}},
        {"nodes": NODES, "links": links(), "options": {"type": "force"}},
        {"nodes": NODES, "links": links(), "type": "mixed"},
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


@pytest.mark.parametrize(
    ("columns", "edges"),
    [
        ({"from_year": [1, 2], "to_year": [2, 3], "n": [5, 6], "s": [6, 7]}, [(1, 2), (2, 3)]),
        ({"id": [7], "w": [2], "u": [0], "v": [1]}, [(0, 1)]),
        ({"source": ["y"], "target": ["n"], "w": [2], "k": [3]}, [("n", "y")]),
        ({":START_ID": [1], ":END_ID": [2], "from": [1991], "to": [2001]}, [(1, 2)]),
    ],
)
def test_headings_of_frames_hold(columns, edges):
    assert pairs(lcut.as_graph(pd.DataFrame(columns))) == edges


@pytest.mark.parametrize(
    ("text", "n", "m"),
    [
        ("Alice,Chess Club,1\nBob,Chess Club,1\nBob,Drama Club,1\n", 4, 3),
        ("u1,i1,2020-01-01 09:00,5\nu2,i1,2020-01-02 09:00,4\nu2,i2,2020-01-03 09:00,4\n", 4, 3),
        ("3 2\n1 4\n2 5\n3 6\n4 5\n5 6\n", 6, 6),
        ('*Vertices 3\n0 "a"\n1 "b"\n2 "c"\n*Links\n0 1\n', 3, 1),
        ('*Vertices # id name\n1 "a"\n2 "b"\n*Edges\n1 2\n', 2, 1),
        ("*Vertices 3\n*Bipartite 3\n1 3\n2 3\n", 3, 2),
    ],
)
def test_read_without_a_word(read, text, n, m):
    assert (read(text).n, read(text).m, read(text).directed) == (n, m, False)


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 2\n*Links directed\n2 1\n",
        "# directed\n*Vertices\n1\n2\n*Links\n2 1\n",
        "# directed\npost,pre,weight\n1,2,5\n",
        '{"options": {"type": " Directed."}, "edges": [{"source": 2, "target": 1}]}',
        '{"graph": {"directed": true}, "links": [{"source": 2, "target": 1}]}',
        '{"data": {"directed": true}, "elements": {"edges": [{"source": 2, "target": 1}]}}',
    ],
)
def test_stated_arcs(read, text):
    assert read(text).directed and read(text).edges() == [(2, 1)]


def test_links_count_nodes_that_have_keys(read):
    nodes = [{"key": 2 - i, "name": name} for i, name in enumerate("abc")]
    text = json.dumps({"nodes": nodes, "links": [{"source": 0, "target": 1}]})
    assert pairs(read(text)) == [("a", "b")]


@pytest.mark.parametrize("nodes", [[("x", "y", "id"), (1, 2, "a")], [("id", "name"), ("a", "b")]])
def test_a_sheet_of_nodes_is_no_rival(read, nodes):
    book = openpyxl.Workbook()
    for title, table in ("Edges", [("source", "target"), *RING]), ("Nodes", nodes):
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append(row)
    book.save(data := io.BytesIO())
    assert pairs(read(data.getvalue(), "a.xlsx")) == EDGES
