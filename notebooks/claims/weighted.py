"""Families with whole weights, numbered at random, on which minimum cuts are hard to find."""

import numpy as np
from scipy.spatial import cKDTree

import lcut


def _finish(
    edges: np.ndarray, weights: np.ndarray, directed: bool, rng: np.random.Generator
) -> lcut.Graph:
    """The graph with the first of each set of parallel edges."""
    keep = edges[:, 0] != edges[:, 1]
    edges, weights = edges[keep], weights[keep]
    edges, first = np.unique(edges if directed else np.sort(edges, 1), axis=0, return_index=True)
    edges = rng.permutation(edges.max() + 1)[edges]
    return lcut.Graph.from_edges(edges, directed=directed, weight=weights[first].astype(np.int64))


def _tour(vertices: np.ndarray) -> np.ndarray:
    return np.c_[vertices, np.roll(vertices, 1)]


def two_expanders(n: int = 100_000, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """Weights over three orders of magnitude, and six light edges between the halves."""
    rng, half = np.random.default_rng(seed), n // 2
    tours = [_tour(rng.permutation(half)) + first for first in (0, half) for _ in range(5)]
    across = rng.integers(half, size=(6, 2)) + np.array([[0, half], [half, 0]] * 3)
    weights = np.r_[100 * 1000 ** rng.random(10 * half), rng.integers(10, 50, 6)]
    return _finish(np.vstack([*tours, across]), weights, directed, rng)


def grid(side: int = 500, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """A torus whose weights are nearly equal, so that few edges can be contracted at once."""
    rng, v = np.random.default_rng(seed), np.arange(side * side).reshape(side, side)
    edges = np.vstack([np.c_[v.ravel(), np.roll(v, 1, axis).ravel()] for axis in (0, 1)])
    return _finish(edges, rng.integers(900, 1100, len(edges)), directed, rng)


def heavy_tour(n: int = 50_000, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """One heavy cycle with light chords, like the relaxations of a travelling salesman's tour."""
    rng = np.random.default_rng(seed)
    edges = np.vstack([_tour(np.arange(n)), *(_tour(rng.permutation(n)) for _ in range(3))])
    weights = np.r_[rng.integers(10_000, 10_010, n), rng.integers(1, 10, 3 * n)]
    return _finish(edges, weights, directed, rng)


def similarities(n: int = 50_000, seed: int = 0) -> lcut.Graph:
    """Each point is joined to its 15 nearest, by a weight that falls with distance."""
    rng = np.random.default_rng(seed)
    points = rng.random((n, 2))
    distance, near = (each[:, 1:].ravel() for each in cKDTree(points).query(points, 16))
    weights = 1 + 10_000 * np.exp(-((distance / np.median(distance)) ** 2))
    return _finish(np.c_[np.repeat(np.arange(n), 15), near], weights, False, rng)


def dense(n: int = 1000, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """Half of all pairs, with random weights."""
    rng = np.random.default_rng(seed)
    edges = np.argwhere(rng.random((n, n)) < (0.5 if directed else 0.3))
    return _finish(edges, rng.integers(1, 1000, len(edges)), directed, rng)


def thick_ring(n: int = 20_000, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """Each vertex is joined to the next ten, by nearly equal weights."""
    rng, v = np.random.default_rng(seed), np.arange(n)
    edges = np.vstack([np.c_[v, np.roll(v, step)] for step in range(1, 11)])
    return _finish(edges, rng.integers(900, 1100, len(edges)), directed, rng)


def wheel(n: int = 100_000, directed: bool = False, seed: int = 0, hubs: int = 1) -> lcut.Graph:
    """A heavy rim. Each hub has light spokes to a stretch of it, and needs most of them."""
    rng, v = np.random.default_rng(seed), np.arange(n)
    spokes = np.c_[v, n + v * hubs // n]
    weights = np.r_[10 * n // hubs + rng.integers(10, size=n), rng.integers(1, 100, 2 * n)]
    return _finish(np.vstack((_tour(v), spokes, spokes[:, ::-1])), weights, directed, rng)


def ribs(side: int = 300, directed: bool = False, seed: int = 0) -> lcut.Graph:
    """A torus with heavy rows and light columns: a flow changes rows by hundreds of edges."""
    rng, v = np.random.default_rng(seed), np.arange(side * side).reshape(side, side)
    edges = np.vstack([np.c_[v.ravel(), np.roll(v, 1, axis).ravel()] for axis in (0, 1)])
    weights = np.r_[rng.integers(10_000, 10_010, v.size), rng.integers(60, 100, v.size)]
    return _finish(edges, weights, directed, rng)


def cube(side: int = 50, seed: int = 0) -> lcut.Graph:
    """A three-dimensional torus with log-normal weights, too close together to be contracted."""
    rng, v = np.random.default_rng(seed), np.arange(side**3).reshape(side, side, side)
    edges = np.vstack([np.c_[v.ravel(), np.roll(v, 1, axis).ravel()] for axis in range(3)])
    return _finish(edges, np.ceil(rng.lognormal(7, 0.25, len(edges))).astype(int), False, rng)
