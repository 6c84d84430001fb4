import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators

from support import (
    clustered_graph,
    exhaustive_subgraphs,
    igraph_subgraphs,
    real_graph,
    shared_cases,
    small_graphs,
)

methods = pytest.mark.parametrize("method", ["sweep", "paper", "baseline"])


@methods
@settings(max_examples=150)
@given(small_graphs(least=0, most=7), st.integers(1, 5), st.integers(0, 99))
def test_against_exhaustive_search(method, G, k, seed):
    assert set(lcut.k_edge_subgraphs(G, k, method=method, seed=seed)) == exhaustive_subgraphs(G, k)


@methods
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("copies", [1, 3])
def test_against_igraph(method, directed, copies):
    splits = 0
    for seed in range(25):
        G = clustered_graph(seed, directed=directed, copies=copies)
        for k in (G.to_igraph().edge_connectivity() + 1, 2 + seed % 5 * copies, 6 * copies):
            parts = lcut.k_edge_subgraphs(G, k, method=method, seed=seed)
            assert set(parts) == igraph_subgraphs(G, k)
            splits += sum(parts.sizes > 1) > 1
    assert splits >= 5  # Peeling by degree alone would not get these right.


@methods
@pytest.mark.parametrize("directed", [False, True])
def test_against_networkx(method, directed):
    G = nx.random_geometric_graph(120, 0.14, seed=1)
    if directed:
        G = G.to_directed()
        G.remove_edges_from(list(G.edges)[::7])
    expected = set(map(frozenset, nx.k_edge_subgraphs(G, 3)))
    assert set(lcut.k_edge_subgraphs(G, 3, method=method, seed=0)) == expected


@pytest.mark.parametrize(("name", "case"), shared_cases("real_graphs"))
def test_real_graphs(name, case):
    G = real_graph(name, case)
    for k, sizes in case["k_edge_subgraph_sizes"].items():
        parts = lcut.k_edge_subgraphs(G, int(k), seed=0)
        assert parts.sizes[parts.sizes > 1].tolist() == sizes


@pytest.mark.parametrize(
    ("directed", "k", "size"),
    [
        (True, 2, 3),
        *((d, k, size) for d in (False, True) for k, size in [(3, 5), (3, 30), (8, 10)]),
    ],
)
def test_the_sweep_follows_a_cascade_in_linear_work(directed, k, size):
    short, long = (
        lcut.k_edge_subgraphs(generators.cascade(n, k, size=size, directed=directed), k, seed=0)
        for n in (300, 3000)
    )
    assert long.membership.tolist() == [v // size for v in range(3000 * size)]
    assert long.stats["scans"] < 20 * short.stats["scans"]
    assert long.stats["chase_cuts"] > 1000 or k == 2


@methods
def test_k_is_checked_and_clamped(method):
    G = generators.torus(3, 3)
    assert len(lcut.k_edge_subgraphs(G, 10**30, method=method)) == 9
    with pytest.raises(ValueError, match=r"^k must be at least 1"):
        lcut.k_edge_subgraphs(G, 0, method=method)
