from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lcut._io import cells
from lcut._io.listing import Fault, Options
from lcut._io.source import Source
from lcut._io.tables import columns
from lcut._io.tables.table import Roles, Table

PATH = [(1, 2), (2, 30)]


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 30",
        "  1   2 \n\n2\t30\n",
        "1\t\t2\n2\t30\n",
        "1 2\t0.5\n2 30\t1\n",
        "1 2 0,5\n2 30 1,5\n",
        "1;2;0,5\n2;30;1,5\n",
        "1|2\n2|30\n",
        "1, 2\n,,\n2 ,30,\n",
        ",1,2\n,2,30\n",
        '"1","2"\n"2","30"\n',
        "% a\n1 2 # b, c\n# d\n// e f\n2 30\n",
        "1,2  # a bridge\n2,30\n",
        "1 2 {'a': 1, 'b': 2}\n2 30 {'a': 1, 'b': 2}\n",
        "sep=;\nSource;Target\n1;2\n2;30\n",
        "FromNodeId\tToNodeId\n1\t2\n2\t30\n",
        "weight,target,source\n9,2,1\n9,30,2\n",
        "node_1,node_2\n1,2\n2,30\n",
        "u v\n1 2\n2 30\n",
        ",0,1\n4,1,2\n9,2,30\n",
        '"","a","b"\n"1",1,2\n"2",2,30\n',
        "Roads of 2020,,\n,,\nfrom,to,km\n1,2,5\n2,30,6\n",
        "Flights from here to there\nsrc dst km\n1 2 5\n2 30 6\n",
        'from,to,note\n1,2,"x\n7,8"\n2,30,\n',
    ],
)
def test_forms_of_one_graph(read, text):
    assert read(text, directed=True).edges() == PATH


@pytest.mark.parametrize(
    ("text", "edge"),
    [
        ("New York,Los Angeles\nNew York,x", ("New York", "Los Angeles")),
        ("New York\tLos Angeles\nNew York\tx", ("New York", "Los Angeles")),
        ('"New York" "A, ""B"""\n"New York" x', ("New York", 'A, "B"')),
        ("Lee, A;Ray, B\nLee, A;Fox, C", ("Lee, A", "Ray, B")),
        ("a,b,x;y\nb,c,x;y", ("a", "b")),
        ("a b 0,5\nb c 1,5", ("a", "b")),
        ("O'Hare,12\" disc\nO'Hare,x", ("O'Hare", '12" disc')),
        ('"# 1",C#\nC#,x', ("# 1", "C#")),
        ('"NA",null\nnull,None', ("NA", "null")),
        ("u v\nv w", ("u", "v")),
        ("a b\nc d", ("a", "b")),
        ("n1 n2\nn3 n40", ("n1", "n2")),
        ("node1 node2\nnode2 node3", ("node1", "node2")),
        ("a b 0.5\nb c", ("a", "b")),
        ("s 1\n1 2", ("s", 1)),
        ("alice,bob", ("alice", "bob")),
    ],
)
def test_a_first_row_that_is_an_edge(read, text, edge):
    G = read(text, directed=True)
    assert (G.edges()[0], G.m) == (edge, len(text.splitlines()))


@pytest.mark.parametrize("name", ["007", "+7", "-0", "0x7", "7_0", "Na", "9" * 5000], ids=len)
def test_distinct_names_never_merge(read, name):
    many = "".join(f"7 {v}\n" for v in range(300))  # More than the layout is judged from.
    G = read(f"{many}{name} 7\n{name} 8\n")
    assert set(G.labels) == {*range(300), name}


@pytest.mark.parametrize("big", [-5, 10**12, 2**63 - 1, 2**63, 2**64 + 1, -(2**63) - 1, 10**40])
def test_integers_of_any_size(read, big):
    G = read(f"1 2\n2 {big}\n{big} {big - 1}\n", directed=True)
    assert set(G.edges()) == {(1, 2), (2, big), (big, big - 1)}
    assert {type(v) for v in G.labels} == {int}


@pytest.mark.parametrize(
    ("text", "warning", "n"),
    [
        ("1,7.0\n7,2\n", "line 1: '7.0' and '7' .* two vertices", 4),
        ("1,7\n7E+00,2\n", "line 2: .* two vertices", 4),
        ("a b,c\nc,a\xa0b\n", "line 2: .* two vertices", 3),
        ("1,2\n2,3\n3,1\nTotal,6\n", "line 4: 'Total' was read as a vertex", 5),
        ("from,to\n(id),(id)\n1,2\n2,3\n3,1\n", "line 2: .* read as a vertex", 4),
        ("person,friend\n1,2\n", "line 1: .* taken for a header.*header=False", 2),
        ("who,whom,times\nAnn,Bob,3\n", "line 1: .* taken for a header", 2),
        ("My small network\n1 2\n2 3\n", "line 1: .* taken for a title", 3),
        ("a,b\n#c,d\nb,e\n", "line 2: the comment .* may be an edge", 3),
        ('"from","to"\n"a","NA"\n"b",NA\n', "line 3: NA .* missing value", 3),
        ("1 2\n2 NaN\n", "line 2: NaN .* missing value", 3),
        ("Source,Target,Type\n1,2,Orienté\n", "line 2: the Type 'orienté'.*directed=", 2),
        ("Source,Target,Type\n" + "1,1,Directed\n" * 300 + "1,2,Mixed", "302: .*as directed", 2),
        ("4 3\n1 2\n2 3\n1 4\n", "line 1: .* numbers of vertices and edges", 4),
    ],
)
def test_doubts_are_warned_of(read, text, warning, n):
    assert read(text, warns=warning).n == n


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("Person,Friend\nAnn,Bob\n", 1, "header or an edge; header=True"),
        ("source target\nsource a\n", 1, "header or an edge"),
        ("v1 v2\nv3 v4\n", 1, "header or an edge"),
        ("User A,User B\nUser C,User D\n", 1, "header or an edge"),
        ("3 4\n1 2\n2 3\n3 1\n1 3\n", 1, "numbers of vertices and edges"),
        ("1 2\n2 3\n3", 3, "expected a vertex"),
        ("1\t2\t5\n2\t\t5\n3\t4\t5\n", 2, "expected a vertex"),
        (",2\n2,3\n3,4\n", 1, "names vertices"),
        ("1 2\n2,3\n3,4\n", 1, "names vertices"),
        ("New York Boston\nBoston Rome\nRome Oslo\n", 1, "names vertices"),
        ("a b\nb New York\n", 2, "3 cells.*columns="),
        ("from,to\n1,2\n1,000,2\n", 3, "3 cells.*columns="),
        ('a,b\nb,"c\nc,d\n', 2, "never closed"),
        ('a b\nb "c\nc d\n', 2, "never closed"),
        ("a,#b\n#b,c\n", 2, "may be an edge"),
        ("1,2\n#N/A,3\n", 2, "may be an edge"),
        ("1 2 3 4\n1 3 4\n3 4\n", 1, "adjacency list"),
        ("# nothing\n", 1, "only comments"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", 1, "declares 3 edges.*truncated"),
        ("% sym unweighted\n% 3 3 3\n1 2\n", 2, "declares 3 edges.*truncated"),
        ("# Nodes: 999999999999 Edges: 1\n1 2\n", 1, "limit"),
        ("% bip unweighted\n1 999999999999\n", 1, "limit"),
    ],
)
def test_refusals(refused, text, line, cause):
    refused(text, line, cause)


def test_header_settles_the_first_row(read):
    text = "Person,Friend\nAnn,Bob\n"
    assert (read(text, header=True).m, read(text, header=False).m) == (1, 2)
    assert read("3 2\n3 2\nx 1\nx 2\n", header=True).m == 3
    assert read("3\n1 2\n2 30\n", header=True).edges() == PATH
    assert read("source,target\n").n == read("node1,node2\n").n == 0


def test_columns(read, refused):
    text = "A title\nyear,Buyer,Seller\n1999,1,2\n2000,2,30\n"
    for pair in ["Buyer", "Seller"], ("buyer", 2):
        assert read(text, columns=pair, directed=True).edges() == PATH
    assert read("9 2 1\n9 30 2\n", columns=(2, 1), directed=True).edges() == PATH
    assert read("# w a b\n9 1 2\n9 2 30\n", columns=("a", "b")).edges() == PATH
    refused(text, 2, "no header has.*year, Buyer, Seller", columns=["Buyer", "Price"])
    refused("1 2\n", 1, "columns 0 and 5", columns=[0, 5])
    refused(text, 2, "same column", columns=["Buyer", 1])


def test_what_files_declare(read):
    assert read("# Directed graph (each unordered pair of nodes is saved once)\n1 2\n").directed
    assert read("Votes\n# Directed graph\n1,2\n2,3\n", warns="title").directed
    assert read("% asym unweighted\n1 2\n").directed
    assert read("Source,Target,Type\n1,2,Directed\n").directed
    assert not read("# Undirected graph: a.txt\n1 2\n").directed
    assert list(read("# Nodes: 4 Edges: 1\n0 2\n").labels) == [0, 1, 2, 3]
    assert read("# Nodes: 3 Edges: 1\n10 20\n", warns="declares 3 vertices").n == 2
    assert read("# Nodes: 2 Edges: 1\n1 2\n2 1\n").m == 1
    assert read("# Nodes: 4 Edges: 1\n1 2\n2 3\n3 4\n", warns="declares 1 edges").m == 3
    G = read("% sym unweighted\n% 1 3 3\n1 3\n")
    assert (list(G.labels), G.edges()) == ([1, 2, 3], [(1, 3)])
    G = read("% bip unweighted\n% 2 3 2\n1 1\n2 1\n")
    assert (G.n, G.edges()) == (5, [(1, 4), (2, 4)])
    assert read("a a\na b\nc c\n").labels == ("a", "b", "c")


@pytest.mark.parametrize("text", ["1 2\n", "from,to\r\n1,2\n,,\n", '# "a\n1\t2\tx y\n5\t1000000\n'])
def test_integer_lists_take_the_fast_path(read, monkeypatch, text):
    monkeypatch.delattr(columns, "ends_by_row")
    monkeypatch.setattr(cells, "_CHUNK", 3)
    assert read(text).edges()[0] == (1, 2)


def roles_of(sample, rows, separator, header=False, named=False, ends=(0, 1)):
    """The roles of a table whose further rows lie beyond its sample."""
    texts = ["\n".join(map(separator.join, each)).encode() for each in (sample, sample + rows)]
    table = Table(Source(texts[0], "", None, "utf-8", None, []), separator, Options(header=header))
    table.text, roles = texts[1], Roles(table)
    roles.named, roles.ends = named, ends
    return roles


CELLS = st.sampled_from([*"1234567", "-3", "07", "+1", "", " 2 ", '"3"', '"4', "#", "x", "2.0"])


@given(st.sampled_from(" \t,;"), st.lists(st.lists(CELLS, max_size=4), max_size=3))
def test_the_fast_path_agrees_with_the_slow_one(separator, rows):
    roles = roles_of([["1", "2"]], rows, separator)
    fast = columns.integer_ends(roles)
    try:
        labels, ends = columns.ends_by_row(roles)
    except Fault:
        assert fast is None
    else:
        assert fast is None or fast[0].pairs(*fast[1].T) == labels.pairs(*ends.T)


NAMES = st.sampled_from(
    [
        *"aabbcc1122",
        " a ",
        '"a"',
        '"x, y"',
        '"x y"',
        "é",
        "",
        '"',
        "#",
        "#a",
        "b # c",
        "{}",
        "'a",
        "NA",
    ]
)


@settings(max_examples=300)
@given(
    st.sampled_from(" \t,;"),
    st.lists(st.lists(NAMES, min_size=2, max_size=3), max_size=3),
    st.sampled_from([(False, False), (True, False), (True, True)]),
    st.sampled_from([(0, 1), (1, 0)]),
)
def test_pandas_agrees_with_the_slow_path(separator, rows, header, ends):
    roles = roles_of([["a", "b"], ["2", "1"]], rows, separator, *header, ends)
    with mock.patch.object(columns, "_BULK", 0):
        fast = columns.word_ends(roles, columns.names_below(roles))
    try:
        labels, ends = columns.ends_by_row(roles)
    except Fault:
        assert fast is None
    else:
        assert fast is None or (fast[0].sequence, fast[1].tolist()) == (
            labels.sequence,
            ends.tolist(),
        )


@pytest.mark.parametrize(
    "text",
    [
        "Al,Bo\nBo,Cy\n# end\n",
        "from\tto\tw\nAl\tBo\t1\n\nBo\tCy\t2\n",
        '"","from","to"\n"1","Al","Bo"\n"2","Bo","Cy"\n',
        '"from" "to"\n"1" "Al" "Bo"\n"2" "Bo" "Cy"\n',
        "Al Bo {'weight': 1}\nBo Cy {}\n",
    ],
)
def test_lists_of_names_are_read_in_bulk(read, monkeypatch, text):
    monkeypatch.delattr(columns, "ends_by_row")
    monkeypatch.setattr(columns, "_BULK", 0)
    assert read(text).edges() == [("Al", "Bo"), ("Bo", "Cy")]
