"""Gabow's minimum cut against exhaustive search, igraph and the shared cases."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

import lcut
from lcut import generators
from lcut._core import csr
from lcut._core.runner import STOP, Runner
from lcut._machinery.gabow import smallest_cut

from support import (
    arcs,
    edge_boundary,
    exhaustive_edge_connectivity,
    real_core,
    shared_cases,
    small_graphs,
)


def highest_cap(G):
    return int(min(csr.degrees(G._out).min(), csr.degrees(G._in).min())) + 1


def checked_cut(G, expected, cap=None):
    """Run the routine, recount its side, and return its work."""
    cap = cap or highest_cap(G)
    value, side, stats = smallest_cut(G, cap, Runner(False))
    assert value == min(expected, cap)
    assert (side is None) == (expected >= cap)
    if side is not None:
        inside = set(G._labels.of(side))
        assert 0 < len(inside) == len(side) < G.n
        assert len(edge_boundary(arcs(G), inside)) == value
    return stats


@given(small_graphs(least=2))
@settings(max_examples=300)
def test_every_cap_on_small_graphs(G):
    expected = exhaustive_edge_connectivity(G)
    for cap in range(1, highest_cap(G) + 1):
        checked_cut(G, expected, cap)


@pytest.mark.parametrize("directed", [False, True])
def test_unions_of_cycles_against_igraph(directed):
    """Hardly an arc is to spare in these multigraphs, so the forests have to exchange arcs."""
    rng, exchanges, below_degree = np.random.default_rng(0), 0, 0
    for _ in range(400):
        n = int(rng.integers(8, 70))
        edges, border = [rng.integers(n, size=(rng.integers(4), 2))], rng.integers(2, n - 1)
        for _ in range(rng.integers(1, 7)):
            order = np.argsort(np.arange(n) + rng.normal(scale=rng.choice([0.5, 2, 50]), size=n))
            cycles = np.split(order, [border] if rng.random() < 0.4 else [])
            edges += [np.column_stack((cycle, np.roll(cycle, 1))) for cycle in cycles]
        G = lcut.Graph.from_edges(rng.permutation(n)[np.concatenate(edges)], directed=directed)
        expected = G.to_igraph().edge_connectivity()
        exchanges += checked_cut(G, expected)["exchanges"]
        below_degree += expected < highest_cap(G) - 1
    assert exchanges > 1000 and below_degree > 40


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("left", [30, 1000, 1970])
def test_planted_cuts(left, directed):
    checked_cut(generators.planted_edge_cut(2000, 5, left, directed=directed, seed=left).graph, 5)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("n", [1000, 30_000])
def test_work_is_within_k_m_log_n(n, directed):
    """A round reads an arc at most five times: twice to hang, once to label, twice to try it."""
    ring = generators.ring_lattice(n, 4, directed=directed)
    names = np.random.default_rng(n).permutation(n)
    G = lcut.Graph.from_edges(names[np.array(ring.edges())], directed=directed)
    value = 4 if directed else 8
    stats, forests = checked_cut(G, value), (value + 1) * len(G._directions)
    assert 0 < stats["rounds"] <= forests * math.ceil(math.log2(n))
    assert stats["scans"] <= (5 * stats["rounds"] + forests) * len(G._out.head)


def test_a_weak_direction_ends_the_strong_one_early():
    clique = [(u, v) for u in range(40) for v in range(40)]
    edges = [*clique, *((u + 40, v + 40) for u, v in clique), (0, 40)]
    G = lcut.Graph.from_edges(edges + [(v + 40, v) for v in range(40)], directed=True)
    assert checked_cut(G, 1)["scans"] < 10 * G.m  # Forty forests would read each arc forty times.


def test_a_stopped_run_does_no_round():
    runner = Runner(False)
    runner.control[STOP] = 1
    assert smallest_cut(generators.torus(30, 30), 5, runner)[2]["rounds"] == 0


@pytest.mark.parametrize(("name", "case"), shared_cases("small_graphs", lambda _, c: c["n"] > 1))
def test_shared_small_graphs(name, case):
    G = lcut.Graph.from_edges(case["edges"], directed=case["directed"], n=case["n"])
    checked_cut(G, case["edge_connectivity"])


@pytest.mark.parametrize(("name", "case"), shared_cases("real_graphs", lambda _, c: "core" in c))
def test_cores_of_real_graphs(name, case):
    checked_cut(real_core(name, case), case["core"]["edge_connectivity"])
