"""The promised rate of rejection, on far graphs that leave a tester little to spare."""

from itertools import product

import igraph
import numpy as np
import pytest

import lcut

from claims import section5
from claims.tester_graphs import half_the_time, islands, pairs_beside_a_ring


def verdicts(tester, far, k, runs):
    epsilon = far.epsilon(tester.bounded)
    return [tester(far.G, k, epsilon, far.max_degree, seed=seed) for seed in range(runs)]


@pytest.mark.parametrize("way", ["undirected", "in", "out"])
@pytest.mark.parametrize(("k", "size"), [(1, 1), (1, 2), (2, 3), (3, 4)])
def test_islands_have_exactly_their_stated_distance(k, size, way):
    far = islands(k, size, 23, way)
    H, ends = far.G.to_igraph(), [*far.pieces, far.G.n]
    assert H.is_simple() and far.max_degree == max(H.indegree() + H.outdegree())

    # No fewer: no edge enters any piece but the mainland, or in the reverse graph leaves it.
    piece = np.repeat(np.arange(len(far.pieces)), np.diff(ends))
    tails, heads = piece[np.array(far.G.edges())].T
    crossed = {"undirected": tails + heads, "in": heads, "out": tails}[way]
    assert not crossed[tails != heads].any()

    # No more.
    if far.G.directed:
        new = [(i, first + i % size) for first in far.pieces[1:] for i in range(k)]
        new = new if way == "in" else [edge[::-1] for edge in new]
    else:
        steps = [(0, 1)] if k == 1 else [(0, 1), (2, 64)][: k - 1]
        ring = [*far.pieces, *far.pieces]
        lengths = {1: len(far.pieces) - (k == 1), 64: 64}
        new = [
            (ring[i] + place, ring[i + step] + (place or k > 1))
            for place, step in steps
            for i in range(lengths[step])
        ]
    mended = igraph.Graph(H.vcount(), H.get_edgelist() + new, H.is_directed())
    assert len(new) == far.distance == 64 * k
    assert mended.edge_connectivity() == k
    assert lcut.vertex_connectivity(mended) == k


def test_pairs_beside_a_ring_are_rejected_two_times_in_three():
    """The plan gives over 0.999 here, and with a tenth of the detector's samples about 0.6."""
    assert (
        np.mean([not v for v in verdicts(section5.Tester(), pairs_beside_a_ring(), 1, 100)])
        >= 2 / 3
    )


@pytest.mark.parametrize(
    ("kind", "way", "bounded"),
    list(product(["edge", "vertex"], ["undirected", "in"], [False, True])),
)
def test_the_rate_holds_for_the_worst_detector_allowed(kind, way, bounded):
    """The plan gives at least 0.88, which 40 runs put four standard deviations above 2/3."""
    far = islands(1, 2, 63, way, kind, decoys=not bounded)
    tester = section5.Tester(kind, bounded, half_the_time)
    assert np.mean([not verdict for verdict in verdicts(tester, far, 1, 40)]) >= 2 / 3


@pytest.mark.parametrize(
    ("kind", "detector", "size"),
    [
        *[("edge", half_the_time, size) for size in (2, 3, 4)],
        *[(kind, "orenstein-ron", size) for kind in ("edge", "vertex") for size in (2, 7)],
    ],
)
def test_each_level_keeps_the_promise_without_the_later_ones(kind, detector, size):
    """Its smallest components test its samples, and its largest test how far it looks.

    The margin is three standard deviations.
    """
    far, runs = islands(1, size, 31, "in", kind), 120
    tester = section5.Tester(kind, False, detector)
    found = [not v and v.stats["size"] < 2 * size for v in verdicts(tester, far, 1, runs)]
    assert np.mean(found) >= 2 / 3 - 3 * np.sqrt(2 / 9 / runs)


@pytest.mark.parametrize("confidence", [2 / 3, 0.95])
def test_the_degree_level_has_exactly_the_stated_rate(confidence):
    """Beside a ring lie as few isolated vertices as Lemma 5.1 allows for Γ = 40.

    The degree level alone should find one at the stated rate, within 3.5 standard deviations.
    """
    n = 40_000
    ring = np.arange(n // 40, n)
    G = lcut.Graph.from_edges(np.column_stack((ring, np.roll(ring, 1))), n=n)
    epsilon = 2 * n / (40 * G.m)
    verdicts = (
        lcut.edge_connectivity_tester(G, 1, epsilon, confidence=confidence, seed=seed)
        for seed in range(400)
    )
    rate = np.mean([verdict.stats["phase"] == "degree" for verdict in verdicts])
    assert abs(rate - confidence) < 3.5 * np.sqrt(confidence * (1 - confidence) / 400)
