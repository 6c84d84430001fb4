import igraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators

from support import (
    clustered_graph,
    exhaustive_vertex_connectivity,
    real_core,
    shared_cases,
    small_graphs,
)

methods = pytest.mark.parametrize("method", ["sweep", "paper"])


def check(G, kappa, **options):
    assert lcut.vertex_connectivity(G, **options) == kappa
    assert lcut.is_k_vertex_connected(G, kappa, **options)
    assert not lcut.is_k_vertex_connected(G, kappa + 1, **options)
    cut = lcut.minimum_vertex_cut(G, **options)
    if kappa >= G.n - 1:
        assert cut is None
    else:
        assert len(cut.separator) == kappa and lcut.verify(G, cut)
    return cut


@methods
@settings(max_examples=300)
@given(small_graphs(least=0), st.integers(0, 99))
def test_against_exhaustive_search(method, G, seed):
    check(G, exhaustive_vertex_connectivity(G), method=method, seed=seed)


@methods
@pytest.mark.parametrize("directed", [False, True])
def test_against_igraph_where_degrees_do_not_give_the_answer(method, directed):
    phases = set()
    for seed in range(40):
        G = clustered_graph(seed, directed=directed)
        cut = check(G, G.to_igraph().vertex_connectivity(), method=method, seed=seed)
        phases.add(cut.stats["found_by"])
    assert phases >= ({"sweep"} if method == "sweep" else {"sampling", "reachability"})


@methods
@pytest.mark.parametrize(("name", "case"), shared_cases("small_graphs"))
def test_small_cases(method, name, case):
    G = lcut.Graph.from_edges(case["edges"], directed=case["directed"], n=case["n"])
    check(G, case["vertex_connectivity"], method=method, seed=0)


@pytest.mark.parametrize(("name", "case"), shared_cases("real_graphs", lambda _, c: "core" in c))
def test_real_cores(name, case):
    check(real_core(name, case), case["core"]["vertex_connectivity"], seed=0)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("left", [2, 50, 5000, 9990])
def test_sweep_finds_the_planted_separator(directed, left):
    G, side, _ = generators.planted_vertex_cut(10_000, 4, left, directed=directed, seed=left)
    cut = check(G, 4, seed=0)
    assert side == cut.left or (side == cut.right and not directed)


@pytest.mark.parametrize(
    ("G", "kappa"),
    [
        (generators.torus(60, 70), 4),
        (generators.ring_lattice(3000, 3), 6),
        (generators.ring_lattice(3000, 5, directed=True), 5),
    ],
)
def test_lattices_need_long_augmenting_paths(G, kappa):
    assert check(G, kappa, seed=0).stats["pairs_flows"] > 0


@pytest.mark.parametrize("directed", [False, True])
def test_a_cut_that_only_the_first_pairs_show(directed):
    """With a separator joined to everything, the first k vertices often lie on both sides."""
    edges = igraph.Graph.Full(9).get_edgelist()
    edges = [(u, v) for u, v in edges if not (u < 6 and v < 6 and (u + v) % 2)]
    G = lcut.Graph.from_edges(edges + [e[::-1] for e in edges] * directed, directed=directed)
    assert "pairs" in {check(G, 3, seed=seed).stats["found_by"] for seed in range(20)}


def test_labels_need_not_be_sortable():
    a, b, hub = object(), frozenset({1}), ("hub", 0)
    G = lcut.Graph.from_edges([(a, hub), (hub, b), (2.5, hub), (2.5, a), (b, 3), (3, hub)])
    assert check(G, 1).separator == {hub}


@pytest.mark.parametrize(
    ("name", "value"), [("method", "flow"), ("failure", 0), ("failure", 1), ("k", -1)]
)
def test_bad_arguments_are_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        lcut.is_k_vertex_connected(generators.torus(3, 3), **{"k": 2, name: value})


@methods
def test_a_huge_k_is_no_overflow(method):
    assert not lcut.is_k_vertex_connected(generators.torus(3, 3), 10**30, method=method)
