import tracemalloc
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators, implicit

from support import (
    exhaustive_edge_connectivity,
    exhaustive_vertex_connectivity,
    list_oracle,
    small_graphs,
)

TESTERS = {"edge": lcut.edge_connectivity_tester, "vertex": lcut.vertex_connectivity_tester}
EXHAUSTIVE = {"edge": exhaustive_edge_connectivity, "vertex": exhaustive_vertex_connectivity}
both_kinds = pytest.mark.parametrize("kind", TESTERS)
all_eight = pytest.mark.parametrize(
    ("kind", "directed", "bounded"), list(product(TESTERS, [False, True], [False, True]))
)


def complete(n):
    return lcut.as_graph(nx.complete_graph(n))


@all_eight
def test_connected_graphs_are_never_rejected(kind, directed, bounded):
    for k, seed in product([1, 2, 3], range(3)):
        G = implicit.connected(10**12, k, directed=directed)
        d = G.max_degree if bounded else None
        verdict = TESTERS[kind](G, k, 1 if bounded else 0.2, max_degree=d, seed=seed)
        assert (verdict.accepted, verdict.witness) == (True, None)
        assert verdict.stats["phase"] == "detector"


@all_eight
@pytest.mark.parametrize(("k", "size"), [(1, 2), (2, 5), (3, 4)])
def test_a_rejection_has_a_witness_among_a_trillion_vertices(kind, directed, bounded, k, size):
    """These graphs are easy. test_rates.py has the ones that test the promised rate."""
    G = implicit.far(10**12, k, size=size, kind=kind, directed=directed)
    d = G.max_degree if bounded else None
    for seed in range(3):
        verdict = TESTERS[kind](G, k, 0.999 * G.relative_distance(d), max_degree=d, seed=seed)
        assert verdict.stats["phase"] == "detector"
        assert (verdict.witness.kind, verdict.witness.k) == (kind, k - 1)
        assert lcut.verify(G, verdict)


@both_kinds
@pytest.mark.parametrize("doubling", [True, False])
def test_large_components_are_found_in_either_direction(kind, doubling):
    G = implicit.far(10**9, 2, size=30, kind=kind, directed=True)
    reverse = lcut.Oracle(G.predecessor, G.successor, n=G.n, m=G.m)
    for H, direction in [(G, "out"), (reverse, "in")]:
        verdict = TESTERS[kind](H, 2, 0.99 * G.relative_distance(), doubling=doubling, seed=0)
        assert (len(verdict.witness.vertices), verdict.witness.direction) == (30, direction)
        assert verdict.stats["size"] > 3
        assert lcut.verify(H, verdict)


def test_the_edge_tester_accepts_what_only_has_vertex_cuts():
    G = implicit.far(10**9, 3, kind="vertex")
    assert lcut.edge_connectivity_tester(G, 3, 0.2, seed=0)
    assert not lcut.vertex_connectivity_tester(G, 3, 0.2, seed=0)


@all_eight
def test_stored_graphs_and_counting_oracles_agree(kind, directed, bounded):
    outcomes = set()
    for n, loose, epsilon in [(2000, 0, 0.5), (2000, 300, 0.5), (40, 0, 0.01), (40, 1, 0.01)]:
        G = implicit.far(n, 2, components=loose, kind=kind, directed=directed).to_graph()
        options = {"max_degree": 4 if bounded else None, "seed": n + loose}
        probes = []
        verdict = TESTERS[kind](list_oracle(G, probes), 2, epsilon, **options)
        assert verdict.queries == len(probes) == len(set(probes))
        stored = TESTERS[kind](G, 2, epsilon, **options)
        assert (stored, stored.stats) == (verdict, verdict.stats)
        outcomes.add((verdict.stats["phase"], verdict.accepted))
    assert outcomes == set(product(["detector", "exact"], [True, False]))


@all_eight
def test_memory_follows_the_queries(kind, directed, bounded):
    def peak_per_query(n):
        G = implicit.connected(n, 2, directed=directed)
        tracemalloc.start()
        verdict = TESTERS[kind](G, 2, 1 if bounded else 0.2, max_degree=3 * bounded or None, seed=0)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / verdict.queries

    TESTERS[kind](implicit.connected(10**6, 2), 2, 1)  # Imports and caches.
    small, large = peak_per_query(10**6), peak_per_query(10**12)
    assert max(small, large) < 1000
    assert large < 1.5 * small


@settings(max_examples=150)
@given(small_graphs(), st.sampled_from(list(TESTERS)), st.integers(1, 5), st.booleans())
def test_small_graphs_are_decided_exactly(G, kind, k, as_oracle):
    source = list_oracle(G) if as_oracle else G
    verdict = TESTERS[kind](source, k, 1e-3, seed=0)
    assert verdict.accepted == (EXHAUSTIVE[kind](G) >= k)
    has_cut = G.n > 1 and (kind == "edge" or exhaustive_vertex_connectivity(G) < G.n - 1)
    assert lcut.verify(source, verdict) == (not verdict and has_cut)


@settings(max_examples=150)
@given(small_graphs(), st.sampled_from(list(TESTERS)), st.integers(1, 4), st.floats(0.01, 1))
def test_no_epsilon_rejects_a_connected_multigraph(G, kind, k, epsilon):
    verdict = TESTERS[kind](G, k, epsilon, seed=0)
    assert verdict or EXHAUSTIVE[kind](G) < k


@both_kinds
def test_witnesses_are_in_the_callers_labels(kind):
    G = nx.relabel_nodes(implicit.far(3000, 2).to_graph().to_networkx(), lambda v: ("v", v))
    for epsilon, phase in [(0.2, "detector"), (1e-6, "exact")]:
        verdict = TESTERS[kind](G, 2, epsilon, seed=0, progress=True)
        assert verdict.stats["phase"] == phase
        assert lcut.verify(G, verdict)


@both_kinds
def test_the_degree_shortcut_checks_one_vertex(kind):
    verdict = TESTERS[kind](complete(41), 5, 0.5, seed=0)  # εm/n = 2k.
    assert (verdict.accepted, verdict.queries, verdict.stats["samples"]) == (True, 5, 1)


def test_parallel_edges_count_only_for_edge_cuts():
    G = lcut.Graph.from_edges(generators.ring_lattice(500, 1).edges() * 3)
    assert lcut.edge_connectivity_tester(G, 6, 1, seed=0).stats["phase"] == "detector"
    assert lcut.edge_connectivity_tester(G, 6, 1, seed=0)
    assert lcut.vertex_connectivity_tester(G, 2, 1, seed=0)
    verdict = lcut.vertex_connectivity_tester(G, 3, 1, seed=0)
    assert verdict.stats["phase"] == "degree"
    assert lcut.verify(G, verdict)


@both_kinds
def test_heavy_parallel_edges_hide_components_unless_the_degree_is_bounded(kind):
    """400 separate pairs, each joined 1,000 times."""
    pairs = np.repeat(np.arange(800).reshape(-1, 2), 1000, axis=0)
    G = lcut.Graph.from_edges(pairs)
    assert TESTERS[kind](G, 1, 399 / (800 * 1000) * 0.99, max_degree=1000, seed=0).witness
    verdict = TESTERS[kind](G, 1, 399 / G.m * 0.99, seed=0)  # Γ = 4, so Δ is below 2,000.
    assert (verdict.accepted, verdict.stats["phase"]) == (True, "detector")


@both_kinds
def test_an_improper_detection_leads_to_the_exact_decision(kind):
    """A loose degree bound hides how small the graph is, so that a run returns all of it."""
    for loose in (0, 1):
        G = implicit.far(2000, 2, components=loose, kind=kind)
        verdict = TESTERS[kind](G, 2, 0.001, max_degree=4000, seed=0)
        assert (verdict.stats["phase"], verdict.stats["runs"] > 0) == ("exact", True)
        assert lcut.verify(G, verdict) if loose else verdict.accepted


@both_kinds
def test_degenerate_graphs_and_extreme_parameters(kind):
    test = TESTERS[kind]
    for n in (0, 1):
        assert test(lcut.Graph.from_edges([], n=n), 1, 0.5) == lcut.Verdict(False, None, 0)
    empty = lcut.Oracle(lambda v, i: None, n=10**12, m=0)
    assert lcut.verify(empty, test(empty, 1, 0.5))
    assert test(empty, 0, 0.5) == lcut.Verdict(True, None, 0)
    for G in (generators.torus(4, 4), implicit.connected(10**12, 2)):
        assert lcut.verify(G, test(G, 10**400, 5e-324))
        assert lcut.verify(G, test(G, 10**400, 1, max_degree=10**500))
    assert test(generators.torus(4, 4), 4, 5e-324, confidence=1 - 1e-16)
    assert test(complete(5), 4, 0.01)
    verdict = test(complete(5), 5, 1, max_degree=10**6)
    assert (verdict.accepted, verdict.witness is None) == (False, kind == "vertex")


def test_self_loops_of_an_oracle_add_to_no_degree():
    n = 10**9
    G = lcut.Oracle(lambda v, i: (v + (0, 1, 0, -1)[i]) % n if i < 4 else None, n=n)
    assert lcut.edge_connectivity_tester(G, 2, 1, max_degree=2, seed=0)


def answering(value, **sizes):
    return lcut.Oracle(lambda v, i: value, **sizes)


ONE_WAY = lcut.Oracle(lambda v, i: (v + i + 1) % 9 if i < 2 else None, n=9, m=18)
INTO_A_HUB = lcut.Graph.from_edges([(v, "hub") for v in "abc"], directed=True)


@both_kinds
@pytest.mark.parametrize(
    ("G", "options", "message"),
    [
        (answering(0, m=5), {}, "give the Oracle its n"),
        (answering(0, n=5), {}, "give the Oracle its m"),
        (answering(0, n=2**64, m=5), {}, r"at most 2\*\*63"),
        *[(answering(w, n=5, m=5), {}, "0 to n - 1 = 4") for w in (5, -1, "a", 1.0, True)],
        (implicit.connected(10**9, 2), {"max_degree": 2}, "degree above max_degree=2"),
        (INTO_A_HUB, {"max_degree": 2}, "'hub' has in-degree above max_degree=2"),
        (implicit.connected(10**12, 2), {"epsilon": 1e-9}, "too large to store"),
        (ONE_WAY, {}, "only one of its ends"),
        *[(ONE_WAY, {"epsilon": e}, r"epsilon must be in \(0, 1\]") for e in (0, 1.1, np.nan)],
        (ONE_WAY, {"k": -1}, "k must be at least 0"),
        (ONE_WAY, {"confidence": 1}, r"confidence must be in \(0, 1\)"),
        (ONE_WAY, {"max_degree": -1}, "max_degree must be at least 0"),
    ],
)
def test_bad_input(kind, G, options, message):
    with pytest.raises(ValueError, match=message):
        TESTERS[kind](G, **{"k": 2, "epsilon": 0.1, "seed": 0} | options)
