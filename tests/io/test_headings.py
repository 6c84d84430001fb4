"""A table gives the same graph as a file, as a DataFrame and as a list of dicts."""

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
        ("sender,recipient,topic", "thw"),
        ("dept,parent,child", "wth"),
        ("dept,child,parent", "wth"),
        ("receiver,sender", "ht"),
        ("Sender,Topic,Recipient", "twh"),
        ("dept,row,col", "wth"),
        ("i,j", "th"),
        ("origin,dept,destination", "twh"),
        ("dept,src,dst", "wth"),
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


@pytest.mark.parametrize(
    "text",
    [
        "u,v\nA,Bob\n",
        "Ann,Bob,parent,child\nCy,Dorothy,boss,clerk\n",
        "Person,Friend,parent,child\nAnn,Bob,yes,no\nCy,Dorothy,no,yes\n",
        "Person,parent,child,Friend\nAnn,yes,no,Bob\nCy,no,no,Dorothy\n",
    ],
)
def test_rarer_headings_may_be_an_edge_or_head_other_data(refused, text):
    refused(text, 1, "header or an edge")


@pytest.mark.parametrize(
    "headings", ["id,x,y", "user,interaction,day", "year,score1,score2", "id,lat1,lat2"]
)
def test_a_table_of_other_data_is_no_list_of_edges(headings):
    columns = range(5), range(10, 15), range(20, 25)
    with pytest.raises(ValueError, match="which two"):
        as_graph(pd.DataFrame(dict(zip(headings.split(","), columns, strict=True))))


def test_headings_that_disagree_with_the_columns_read_draw_a_warning(read):
    text = table("dept,parent,child", "wth").to_csv(index=False)
    G = read(text, header=True, multigraph=True, warns=r"suggest \(1, 2\).*columns=")
    assert set(G.labels) == {"Sales", "HR", "Ann", "Bob"}
    assert read(text, columns=("parent", "child"), directed=True).edges() == ARCS
    text = table("receiver,sender", "ht").to_csv(index=False)
    read(text, header=True, directed=True, warns=r"suggest \(1, 0\)")
    assert read(text, header=True).m == 3
    assert Graph.from_edges(table("source,dst,cc", "thH"), directed=True).edges() == ARCS
    with pytest.warns(UserWarning, match=r"\(1, 2\).*suggest \(1, 0\)") as caught:
        G = Graph.from_edges(table("dst,source,cc", "thH"))
    assert (caught[0].filename, set(G.labels)) == (__file__, set(HEADS))
