"""A table gives the same graph as a file, as a DataFrame and as a list of dicts."""

import io

import pandas as pd
import pytest

from lcut import Graph, as_graph

ARCS = [("Ann", "Bob"), ("Ann", "Cy"), ("Bob", "Dorothy")]
TAILS, HEADS = zip(*ARCS, strict=True)
COLUMNS = {
    "t": TAILS,
    "h": HEADS,
    "w": ["Sales", "Sales", "HR"],
    "n": [7, 8, 9],
    "H": HEADS[::-1],
    "o": ["tea", "jam", "oil"],
}


def table(headings, kinds):
    return pd.DataFrame(dict(zip(headings.split(","), map(COLUMNS.get, kinds), strict=True)))


@pytest.mark.parametrize(
    ("headings", "kinds"),
    [
        ("source,target", "th"),
        ("id,ToNodeId,FromNodeId", "nht"),
        ("dept,parent,child", "wth"),
        ("dept,child,parent", "wth"),
        ("dept,site,parent_id,child_id", "woth"),
        ("receiver,sender", "ht"),
        ("Sender,Topic,Recipient", "twh"),
        ("dept,row,col", "wth"),
        ("i,j", "th"),
        ("dept,source,dst", "wth"),
        ("Amt,von,nach", "wth"),
        ("citing,cited,field", "thw"),
        ("head,relation,tail", "twh"),
        ("id,node1,node2", "nth"),
    ],
)
def test_a_table_gives_one_graph_in_every_form(read, headings, kinds):
    frame = table(headings, kinds)
    for G in (
        read(frame.to_csv(index=False), directed=True),
        as_graph(frame, directed=True),
        Graph.from_edges(frame.to_dict("records"), directed=True),
    ):
        assert (G.labels, G.edges()) == (("Ann", "Bob", "Cy", "Dorothy"), ARCS)


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("id,node1,node2\n1,2,3\n2,3,4\n3,4,1\n4,1,2\n", [(1, 2), (2, 3), (3, 4), (4, 1)]),
        ("dept,von,nach\nHR,Ann,Ulm\nSales,Bob,Bonn\n", [("Ann", "Ulm"), ("Bob", "Bonn")]),
        ("dst,source,dept\nUlm,Ann,HR\nBonn,Bob,Sales\n", [("Ann", "Ulm"), ("Bob", "Bonn")]),
        (
            "subject,predicate,object\nAnn,likes,tea\nBob,sells,jam\n",
            [("Ann", "tea"), ("Bob", "jam")],
        ),
    ],
)
def test_headings_settle_what_the_values_leave_open(read, text, arcs):
    frame = pd.read_csv(io.StringIO(text))
    assert read(text, directed=True).edges() == as_graph(frame, directed=True).edges() == arcs


@pytest.mark.parametrize(
    ("headings", "kinds"),
    [
        ("dept,ego,alter,citing,cited", "wthth"),
        ("dept,ego_city,alter_city", "wto"),
        ("dept,followee,follower", "wto"),
    ],
)
def test_headings_that_leave_it_open_are_refused_in_every_form(refused, headings, kinds):
    frame = table(headings, kinds)
    refused(frame.to_csv(index=False), 1, "header or an edge")
    with pytest.raises(ValueError, match="which two"):
        as_graph(frame)


@pytest.mark.parametrize("text", ["u,v\nA,Bob\n", "Ann,Bob,parent,child\nCy,Dorothy,boss,clerk\n"])
def test_rarer_headings_may_be_an_edge(refused, text):
    refused(text, 1, "header or an edge")


@pytest.mark.parametrize("headings", ["id,x,y", "id,v1,v2,v3"])
def test_points_and_triangles_are_no_edges(headings):
    frame = pd.DataFrame(dict.fromkeys(headings.split(","), range(5)))
    with pytest.raises(ValueError, match="which two"):
        as_graph(frame)


def test_headings_that_disagree_with_the_columns_read_draw_a_warning(read):
    text = table("dept,parent,child", "wth").to_csv(index=False)
    G = read(text, header=True, multigraph=True, warns=r"suggest \(1, 2\).*columns=")
    assert set(G.labels) == {"Sales", "HR", "Ann", "Bob"}
    assert read(text, columns=("parent", "child"), directed=True).edges() == ARCS
    text = table("receiver,sender", "ht").to_csv(index=False)
    read(text, header=True, directed=True, warns=r"suggest \(1, 0\)")
    assert read(text, header=True).m == 3
    with pytest.warns(UserWarning, match=r"\(1, 2\).*suggest \(0, 1\)") as caught:
        G = Graph.from_edges(table("source,dst,cc", "thH"))
    assert (caught[0].filename, set(G.labels)) == (__file__, set(HEADS))
