"""Weighted cuts between given vertices, as users pose them.

Each function takes a number of vertices and a NumPy generator, and returns a `Problem`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.sparse import coo_array, csgraph
from scipy.spatial import Delaunay, cKDTree


class Problem(NamedTuple):
    edges: np.ndarray
    weights: np.ndarray
    directed: bool
    sources: np.ndarray
    targets: np.ndarray


def _once(edges: np.ndarray) -> np.ndarray:
    return np.unique(np.sort(edges, axis=1), axis=0)


def _matrix(edges: np.ndarray, values: np.ndarray, n: int) -> Any:
    return coo_array((values, edges.T.astype(np.int32)), shape=(n, n)).tocsr()


def roads(n: int, rng: Generator) -> tuple[np.ndarray, np.ndarray]:
    """Junctions in the unit square, joined by a spanning tree and some further short links."""
    points = rng.random((n, 2))
    points = points[np.lexsort((points[:, 0], (points[:, 1] * n**0.5).astype(int)))]
    triangles = Delaunay(points).simplices.astype(np.int64)
    edges = _once(np.r_[triangles[:, :2], triangles[:, 1:], triangles[:, ::2]])
    lengths = np.hypot(*(points[edges[:, 0]] - points[edges[:, 1]]).T)
    tree = csgraph.minimum_spanning_tree(_matrix(edges, lengths, n)).tocoo()
    extra = (rng.random(len(edges)) < 0.3) & (lengths < 3 / n**0.5)
    return points, _once(np.r_[np.c_[tree.row, tree.col], edges[extra]])


def road_capacity(n: int, rng: Generator) -> Problem:
    """Five classes of road, from the west of the map to the east."""
    points, edges = roads(n, rng)
    classes = rng.choice([600, 900, 1800, 3600, 7200], len(edges), p=[0.4, 0.3, 0.15, 0.1, 0.05])
    west, east = np.flatnonzero(points[:, 0] < 0.1), np.flatnonzero(points[:, 0] > 0.9)
    return Problem(edges, classes, False, west, east)


def evacuation(n: int, rng: Generator) -> Problem:
    """Trunk roads as wide as the traffic that they collect, from many junctions to one exit."""
    _, edges = roads(n, rng)
    order, up = csgraph.breadth_first_order(_matrix(edges, np.ones(len(edges)), n), 0, False)
    load = np.ones(n, int)
    for v in order[:0:-1]:
        load[up[v]] += load[v]
    u, v = edges.T
    widths = np.where(up[u] == v, load[u], np.where(up[v] == u, load[v], 1))
    return Problem(edges, widths, False, np.flatnonzero(load == 1), np.array([0]))


def pipeline(n: int, rng: Generator) -> Problem:
    """A heavy line with a light tap at each vertex, from all the wells to the end of the line."""
    line = np.arange(n // 2)
    edges = np.r_[np.c_[line[:-1], line[1:]], np.c_[line + len(line), line]]
    widths = np.r_[np.full(len(line) - 1, 10**7), rng.integers(1, 10, len(line))]
    return Problem(edges, widths, False, line + len(line), line[-1:])


def picture(n: int, rng: Generator, noise: float) -> tuple[np.ndarray, ...]:
    """A bright blob on a square of pixels: the grid's edges, the brightness and the coordinates."""
    side = round(n**0.5)
    pixel = np.arange(side * side).reshape(side, side)
    across = np.c_[pixel[:, :-1].ravel(), pixel[:, 1:].ravel()]
    edges = np.r_[across, np.c_[pixel[:-1].ravel(), pixel[1:].ravel()]]
    y, x = (np.mgrid[:side, :side] / side - 0.5).reshape(2, -1)
    blob = np.hypot(x, y) < 0.3 + 0.05 * np.sin(5 * np.arctan2(y, x))
    return edges, 0.3 + 0.4 * blob + rng.normal(0, noise, side * side), x, y


def image_seeds(n: int, rng: Generator, sigma: float = 0.1) -> Problem:
    """Segmentation between a patch in the middle and the frame."""
    edges, light, x, y = picture(n, rng, 0.1)
    likeness = np.exp(-((light[edges[:, 0]] - light[edges[:, 1]]) ** 2) / 2 / sigma**2)
    middle, frame = np.hypot(x, y) < 0.08, np.maximum(abs(x), abs(y)) > 0.48
    return Problem(edges, likeness, False, np.flatnonzero(middle), np.flatnonzero(frame))


def image_terminals(n: int, rng: Generator) -> Problem:
    """Segmentation in which every pixel is tied to the source or to the target."""
    edges, light, *_ = picture(n, rng, 0.25)
    likeness = np.exp(-2 * (light[edges[:, 0]] - light[edges[:, 1]]) ** 2)
    n, pull = len(light), 3 * (light - 0.5)
    ties = np.c_[np.arange(n), np.where(pull > 0, n, n + 1)]
    return Problem(np.r_[edges, ties], np.r_[likeness, abs(pull)], False, *np.c_[[n, n + 1]])


def neighbours(n: int, rng: Generator) -> Problem:
    """Two overlapping clouds of points, each point tied to its ten nearest."""
    points = rng.normal(size=(n, 2))
    points[: n // 2, 0] += 3
    nearest = cKDTree(points).query(points, 11)[1][:, 1:]
    edges = _once(np.c_[np.repeat(np.arange(n), 10), nearest.ravel()])
    gaps = np.hypot(*(points[edges[:, 0]] - points[edges[:, 1]]).T)
    order, likeness = np.argsort(points[:, 0]), np.exp(-((gaps / np.median(gaps)) ** 2) / 2)
    return Problem(edges, likeness, False, order[: n // 20], order[-n // 20 :])


def citations(n: int, rng: Generator) -> Problem:
    """A nearly acyclic digraph, from the newest papers to the oldest."""
    citing = np.repeat(np.arange(1, n), 8)
    ages = 1 + rng.exponential(n / 20, len(citing)).astype(int)
    edges = np.c_[citing, np.maximum(citing - ages, 0)]
    turned = rng.random(len(edges)) < 0.02
    edges[turned] = edges[turned, ::-1]
    edges = np.unique(edges, axis=0)
    counts = rng.integers(1, 10, len(edges))
    return Problem(edges, counts, True, np.arange(n - n // 20, n), np.arange(n // 20))


def frames(n: int, rng: Generator) -> Problem:
    """Wide square grids in a row, each joined to the next by narrow arcs in a random order."""
    side = round(n ** (1 / 3))
    v = np.arange(side**3).reshape(side, side, side)
    flat = np.r_[
        np.c_[v[:, :-1].ravel(), v[:, 1:].ravel()], np.c_[v[..., :-1].ravel(), v[..., 1:].ravel()]
    ]
    onward = np.c_[v[:-1].ravel(), rng.permuted(v[1:].reshape(side - 1, -1), axis=1).ravel()]
    widths = np.r_[np.full(2 * len(flat), 10**4 * side**2), rng.integers(1, 10**4, len(onward))]
    return Problem(np.r_[flat, flat[:, ::-1], onward], widths, True, v.ravel()[:1], v.ravel()[-1:])


def assignment(n: int, rng: Generator) -> Problem:
    """Each supplier may serve five customers at random, so no numbering keeps neighbours near."""
    left = np.arange(n // 2)
    right, n = left + len(left), 2 * len(left)
    offers = np.unique(np.c_[np.repeat(left, 5), rng.choice(right, 5 * len(left))], axis=0)
    edges = np.r_[
        offers, np.c_[np.full_like(left, n), left], np.c_[right, np.full_like(left, n + 1)]
    ]
    amounts = np.r_[np.full(len(offers), 1000), rng.integers(1, 100, n)]
    return Problem(edges, amounts, True, *np.c_[[n, n + 1]])


def depot(n: int, rng: Generator) -> Problem:
    """The pipeline, whose wells are all fed by one depot with a limited stock."""
    edges, widths, _, wells, end = pipeline(n, rng)
    n, yields = edges.max() + 1, widths[-len(wells) :]
    edges = np.r_[edges, np.c_[np.full_like(wells, n), wells], [[n + 1, n]]]
    return Problem(
        edges, np.r_[widths, yields, yields.sum() * 9 // 10], False, np.array([n + 1]), end
    )


def projects(n: int, rng: Generator) -> Problem:
    """Choosing the most profitable tasks, if each needs two of the twenty before it."""
    task, profit = np.arange(n), rng.integers(-100, 101, n)
    later = np.repeat(task[1:], 2)
    needs = np.unique(np.c_[later, np.maximum(later - rng.integers(1, 20, len(later)), 0)], axis=0)
    ties = np.where(profit[:, None] > 0, np.c_[0 * task + n, task], np.c_[task, 0 * task + n + 1])
    amounts = np.r_[np.full(len(needs), 10**9), abs(profit)]
    return Problem(np.r_[needs, ties], amounts, True, *np.c_[[n, n + 1]])


FAMILIES = [
    road_capacity,
    evacuation,
    pipeline,
    image_seeds,
    image_terminals,
    neighbours,
    citations,
]
FAMILIES += [frames, assignment, depot, projects]


def whole(family: Any, n: int, seed: int = 0) -> Problem:
    """The family's problem with whole weights, as OR-tools needs them. Others keep six decimals."""
    problem = family(n, np.random.default_rng(seed))
    scale = 10**6 if problem.weights.dtype.kind == "f" else 1
    return problem._replace(weights=np.ceil(problem.weights * scale).astype(np.int64))
