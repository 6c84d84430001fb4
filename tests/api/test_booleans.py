"""True equals 1, so a boolean or a mask must never be taken for a vertex."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import lcut
from lcut import plots
from lcut._frontends import backend

KARATE = nx.karate_club_graph()
MASK = [v == 11 for v in KARATE]
MASKS = [
    MASK,
    tuple(MASK),
    set(MASK),
    np.array(MASK),
    pd.Series(MASK),
    pd.array(MASK, dtype="boolean"),
    pd.Index(MASK),
    [11, True],
]
GRAPHS = [KARATE, lcut.Graph.from_edges(KARATE.edges)]  # Labels as a tuple, and as a range.
BETWEEN = [
    lcut.disjoint_paths,
    lambda G, s, t: lcut.vertex_connectivity(G, source=s, target=t),
    lambda G, s, t: lcut.minimum_edge_cut(G, source=s, target=t),
    lambda G, s, t: lcut.edge_connectivity(G, source=s, target=t, weight=[2] * 78),
]


@pytest.mark.parametrize("G", GRAPHS)
@pytest.mark.parametrize("ask", BETWEEN)
def test_sources_and_targets(G, ask):
    for end in *MASKS, True, np.False_:
        with pytest.raises(ValueError, match=r"^source must name a vertex, not the boolean"):
            ask(G, end, 33)
        with pytest.raises(ValueError, match=r"^target must name a vertex, not the boolean"):
            ask(G, 33, end)


def test_the_advice_for_a_mask_is_true():
    with pytest.raises(ValueError, match="for a mask, pass ") as caught:
        lcut.disjoint_paths(KARATE, MASK, 33)
    chosen = eval(str(caught.value).partition("pass ")[2], {"vertices": KARATE, "mask": MASK})
    assert len(lcut.disjoint_paths(KARATE, chosen, 33)) == 1


@pytest.mark.parametrize("G", GRAPHS)
@pytest.mark.parametrize("boolean", [True, np.False_])
def test_single_vertices(G, boolean):
    tree = lcut.cut_tree(G)
    ring = lcut.Oracle(lambda v, i: (v + (1, -1)[i]) % 9 if i < 2 else None)
    for ask in tree.connectivity, tree.cut:
        for pair in (boolean, 33), (33, boolean):
            with pytest.raises(ValueError, match="pass the vertex's label"):
                ask(*pair)
    for detect in lcut.local_edge_cut, lcut.local_vertex_cut:
        for graph in G, ring:
            with pytest.raises(ValueError, match="pass the vertex's label"):
                detect(graph, boolean, 1, 5)


@pytest.mark.parametrize("mask", MASKS)
def test_drawings(mask):
    ax = Figure().subplots()
    for marks in {"vertices": {"set": mask}}, {"labels": mask}, {"edges": {"cut": [(True, 2)]}}:
        with pytest.raises(ValueError, match="not the boolean"):
            plots.draw(KARATE, **marks, ax=ax)
    with pytest.raises(ValueError, match="not the boolean"):
        plots.hierarchy(lcut.edge_hierarchy(KARATE), labels=mask, ax=ax)


def test_booleans_that_are_labels():
    G = lcut.Graph.from_edges([(True, "a"), ("a", 0)])
    for end in True, np.True_, [True]:
        assert lcut.disjoint_paths(G, end, 0) == [[True, "a", 0]]
    assert lcut.cut_tree(G).connectivity(np.True_, 0) == 1
    with pytest.raises(ValueError, match="not the boolean False"):
        lcut.disjoint_paths(G, True, False)
    pair = lcut.Oracle(lambda v, i: None if i else not v)
    assert lcut.local_edge_cut(pair, True, 0, 5).vertices == {False, True}


def test_the_backend_takes_true_for_1_as_networkx_does():
    G = lcut.as_graph(KARATE)
    expected = nx.edge_connectivity(KARATE, True, 33)
    assert backend.edge_connectivity(G, True, 33) == expected
    assert backend.edge_connectivity(GRAPHS[1], np.True_, 33) == expected
