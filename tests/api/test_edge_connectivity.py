import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators

from support import (
    clustered_graph,
    exhaustive_edge_connectivity,
    real_core,
    shared_cases,
    small_graphs,
)

methods = pytest.mark.parametrize("method", ["sweep", "paper"])


def check(G, lam, **options):
    assert lcut.edge_connectivity(G, **options) == lam
    assert lcut.is_k_edge_connected(G, lam, **options)
    assert not lcut.is_k_edge_connected(G, lam + 1, **options)
    cut = lcut.minimum_edge_cut(G, **options)
    if G.n < 2:
        assert cut is None
    else:
        assert len(cut.edges) == lam and lcut.verify(G, cut)
    return cut


@methods
@settings(max_examples=300)
@given(small_graphs(least=0), st.integers(0, 99))
def test_against_exhaustive_search(method, G, seed):
    check(G, exhaustive_edge_connectivity(G), method=method, seed=seed)


@methods
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("copies", [1, 3])
def test_against_igraph_where_degrees_do_not_give_the_answer(method, directed, copies):
    phases = set()
    for seed in range(40):
        G = clustered_graph(seed, directed=directed, copies=copies)
        cut = check(G, G.to_igraph().edge_connectivity(), method=method, seed=seed)
        phases.add(cut.stats["found_by"])
    assert {"sweep": "sweep", "paper": "gabow"}[method] in phases


@methods
@pytest.mark.parametrize(("name", "case"), shared_cases("small_graphs"))
def test_small_cases(method, name, case):
    G = lcut.Graph.from_edges(case["edges"], directed=case["directed"], n=case["n"])
    check(G, case["edge_connectivity"], method=method, seed=0)


@pytest.mark.parametrize(("name", "case"), shared_cases("real_graphs", lambda _, c: "core" in c))
def test_real_cores(name, case):
    check(real_core(name, case), case["core"]["edge_connectivity"], seed=0)


@methods
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("left", [6, 5000, 9990])
def test_finds_the_planted_cut(method, directed, left):
    G, side, _ = generators.planted_edge_cut(10_000, 4, left, directed=directed, seed=left)
    cut = check(G, 4, method=method, seed=0)
    assert side == cut.left or (side == cut.right and not directed)


@pytest.mark.parametrize(
    ("G", "lam"),
    [
        (generators.torus(60, 70), 4),
        (generators.ring_lattice(3000, 3), 6),
        (generators.ring_lattice(3000, 5, directed=True), 5),
    ],
)
def test_lattices_need_long_augmenting_paths(G, lam):
    stats = check(G, lam, seed=0).stats
    assert stats["searches"] + stats["adjacency_searches"] >= G.n - 1


def test_bad_arguments_are_named():
    G = generators.torus(3, 3)
    with pytest.raises(ValueError, match=r"^method must"):
        lcut.edge_connectivity(G, method="baseline")
    with pytest.raises(TypeError, match=r"^k must"):
        lcut.is_k_edge_connected(G, 2.0)
    with pytest.raises(TypeError, match="only detectors and testers"):
        lcut.edge_connectivity(lcut.Oracle(lambda v, i: None))
    assert not lcut.is_k_edge_connected(G, 10**30)
