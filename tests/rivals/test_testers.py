"""The testers with every detector, on graphs that they sample and do not read whole."""

from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lcut
from lcut import implicit
from lcut._rivals.catalogue import DETECTORS as NAMED
from lcut.paper.testers import Problem, levels, question

from claims import section5
from support import arcs, edge_boundary, list_oracle, subsets, vertex_boundary

DETECTORS = ["paper", "fnsyy", "chechik", "orenstein-ron"]
COMBINATIONS = [*product(["edge", "vertex"], DETECTORS), ("edge", "goldreich-ron")]
every_tester = pytest.mark.parametrize(("kind", "detector"), COMBINATIONS)
PORTS, COPIES = 3, 50


def gadget(seed, inner, directed):
    """A dense graph on `inner` vertices, with a few edges to the ports, which come first."""
    rng, n = np.random.default_rng(seed), PORTS + inner
    chance = np.full((n, n), 0.9)
    chance[:PORTS] = chance[:, :PORTS] = rng.uniform(0.3, 1.7) / inner
    chance[:PORTS, :PORTS] = 0
    drawn = rng.random((n, n)) < chance
    return lcut.Graph.from_edges(
        np.argwhere(drawn if directed else np.triu(drawn)), directed=directed, n=n
    )


def hosted(small, host):
    """Copies of a gadget whose ports lie on a 4-connected ring lattice.

    A cut below 4 leaves the ring on one side, so it cuts off some inner vertices of a copy.
    """
    inner, ends = small.n - PORTS, np.array(small.edges())
    edges = [np.array([(v, (v + step) % host) for v in range(host) for step in range(1, 5)])]
    edges += [
        np.where(ends < PORTS, ends + copy * PORTS, ends - PORTS + host + copy * inner)
        for copy in range(COPIES)
    ]
    n = host + COPIES * inner
    return lcut.Graph.from_edges(np.concatenate(edges), directed=small.directed, n=n)


def boundaries(small, kind):
    """The size and the boundary of every set of inner vertices, in either direction."""
    boundary = edge_boundary if kind == "edge" else vertex_boundary
    return [
        (len(side), len(boundary(arcs(small, direction), side)))
        for side in subsets(range(PORTS, small.n))
        for direction in ("out", "in")
    ]


def agrees(tester, G, k, gamma, connected):
    """A miss has a chance of about 10⁻⁹ to the power 50Γ/n, so at most about 10⁻⁴."""
    d = int(max(G.to_igraph().maxdegree(mode=mode) for mode in ("in", "out")))
    d = max(d, int(26 * k / gamma) + 1)
    epsilon = 26 * k / (gamma * d) if tester.bounded else 2 * k * G.n / (gamma * G.m)
    verdict = tester(G, k, epsilon, d, confidence=0.3 if connected else 1 - 1e-9, seed=0)
    assert verdict.stats["phase"] == "detector"
    assert verdict.accepted == connected
    assert connected or lcut.verify(G, verdict)


@every_tester
def test_against_exhaustive_search(kind, detector):
    seen = set()

    @settings(max_examples=20)
    @given(st.integers(0, 10**6), st.integers(2, 5), st.booleans(), st.integers(1, 3))
    def check(seed, inner, directed, k):
        small = gadget(seed, inner, directed and detector != "goldreich-ron")
        sets = boundaries(small, kind)
        assume(all(boundary >= k for size, boundary in sets if size == 1))
        connected = all(boundary >= k for _, boundary in sets)
        agrees(section5.Tester(kind, False, detector), hosted(small, 400), k, 5.5, connected)
        seen.add(connected)

    check()
    assert seen == {False, True}


@every_tester
def test_against_igraph_with_bounded_degree(kind, detector):
    seen = set()
    for seed in range(6):
        G = hosted(gadget(seed, 7, seed % 2 == 1 and detector != "goldreich-ron"), 600)
        H = G.to_igraph()
        if kind == "edge":
            connected = H.is_connected() and H.edge_connectivity() >= 2
        else:  # The gadgets are alike, so it is enough to delete the vertices of one.
            suspects = [*range(PORTS), *range(600, 607)]
            connected = H.is_connected() and all((H - v).is_connected() for v in suspects)
        agrees(section5.Tester(kind, True, detector), G, 2, 9.5, connected)
        seen.add(connected)
    assert seen == {False, True}


@every_tester
def test_queries_are_the_distinct_probes(kind, detector):
    G, probes = implicit.connected(3000, 2).to_graph(), []
    tester = section5.Tester(kind, False, detector)
    verdict = tester(list_oracle(G, probes), 2, 0.5, 3, seed=0)
    assert verdict.accepted and verdict.queries == len(probes) == len(set(probes))
    assert tester(G, 2, 0.5, 3, seed=0) == verdict


@pytest.mark.parametrize("detector", [*DETECTORS, "goldreich-ron"])
def test_small_graphs_are_read_whatever_the_detector(detector):
    for loose in (0, 1):
        G = implicit.far(20, 2, components=loose).to_graph()
        verdict = lcut.edge_connectivity_tester(G, 2, 0.01, detector=detector, seed=0)
        assert (verdict.stats["phase"], verdict.accepted) == ("exact", not loose)


def test_goldreich_and_ron_find_an_extreme_part_of_a_component_that_is_not_extreme():
    """Each component is two 4-cliques joined by an edge, so either half has one way out."""
    clique = [(u, v) for u in range(4) for v in range(u)]
    one = np.array([*clique, *np.add(clique, 4), (0, 4)])
    G = lcut.Graph.from_edges(np.concatenate([one + 8 * i for i in range(200)]))
    verdict = lcut.edge_connectivity_tester(G, 2, 0.2, detector="goldreich-ron", seed=0)
    assert verdict.stats["phase"] == "detector" and len(verdict.witness.vertices) == 4


@pytest.mark.parametrize("detector", ["orenstein-ron", "goldreich-ron"])
def test_parallel_edges_hide_nothing_from_a_detector_that_counts_vertices(detector):
    G = lcut.Graph.from_edges(np.repeat(np.arange(800).reshape(-1, 2), 100, axis=0))
    verdict = lcut.edge_connectivity_tester(G, 1, 0.99 * 399 / G.m, detector=detector, seed=0)
    assert verdict.stats["phase"] == "detector" and lcut.verify(G, verdict)


def test_a_deterministic_detector_needs_half_the_samples():
    def problem(detector, kind="edge"):
        return Problem(kind, True, 2**40, 2**42, None, 3, 1 / 16, NAMED[detector])

    assert levels(problem("fnsyy"), 2 / 3, True) == levels(problem("paper"), 2 / 3, True)
    for detector in "chechik", "orenstein-ron":
        assert [samples for _, samples in levels(problem(detector), 2 / 3, True)] == [
            27,
            14,
            7,
            4,
            2,
        ]
    assert question(problem("orenstein-ron"), 5).delta == 5
    assert question(problem("orenstein-ron", "vertex"), 5).delta == 5 + 4 + 2


@pytest.mark.parametrize(
    ("kind", "directed", "detector", "message"),
    [
        ("edge", True, "goldreich-ron", "undirected graphs, and G is directed"),
        ("vertex", False, "goldreich-ron", "directed split graph"),
        ("edge", False, "yoshida-ito", "detector must be one of 'paper'"),
        ("vertex", False, None, "detector must be one of 'paper'"),
        ("edge", False, lambda graph, s, *_: {s}, "boundary of at most 1; got a boundary of [23]"),
        (
            "vertex",
            False,
            lambda graph, s, *_: {s},
            "boundary of at most 1; got a boundary of [23]",
        ),
        ("edge", False, lambda graph, s, *_: {(s + 1) % 10**9}, "got no s"),
    ],
)
def test_refusals(kind, directed, detector, message):
    G = implicit.connected(10**9, 2, directed=directed)
    with pytest.raises(ValueError, match=message):
        section5.Tester(kind, False, detector)(G, 2, 0.1, 3, seed=0)
