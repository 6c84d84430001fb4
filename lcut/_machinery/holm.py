"""The dynamic spanning forests of Holm, de Lichtenberg and Thorup, as Theorem 4.4 uses them.

Forest i spans the edges of forests i and later and the spare edges. That graph only ever loses
edges, so deletion is all there is here. For forest i each of those edges has a level, at first 0:

- the ends of an edge of level j are joined by the forest's edges of level j or more;
- those edges form trees of at most n / 2^j vertices.

A search for a replacement raises the level of every edge that it tries in vain, so an edge is
tried at most log₂ n times. All k forests share the arrays, each with its own copy of a vertex.

J. Holm, K. de Lichtenberg and M. Thorup, Poly-logarithmic deterministic fully-dynamic algorithms
for connectivity, minimum spanning tree, 2-edge, and biconnectivity, Journal of the ACM 48 (2001).
"""

from typing import NamedTuple

import numpy as np
from numba.typed import List

from .._core.jit import boxing, kernel
from . import tours as tour
from .current import Current
from .tours import ITEM, MARKS

SPARE, DELETED = np.iinfo(np.int32).max, 0  # The `forest` of an edge that is in none.
SCANS, REPLACEMENTS = 1, 2  # Slots of Forests.counts, after that of the tours.
_OWN_LEVEL, _CANDIDATES = 1, 2  # Marks on a forest edge of this very level, and on a vertex.
_NEXT, _PREVIOUS, _HALF = range(3)  # Columns of the cells.
_MOST_CELLS = 2**31


class Forests(NamedTuple):
    """The candidates of a vertex are its edges in later forests or in none.

    Those of level 0 take no room: they are the unread rest of its list in the input, and its
    ITEM counts the places read. Above, its ITEM starts a linked list of cells, and the cells
    2c and 2c + 1 are the halves of one edge. Edges that have ceased to be candidates are
    dropped when they are met.
    """

    forest: np.ndarray  # Of each edge, from 1. Empty if no certificate is kept.
    node: np.ndarray  # Of each forest edge in the tours. Its ITEM leads back.
    first: np.ndarray  # Vertex v is node first[v] + i in forest i. It is in at most deg v forests.
    owner: np.ndarray  # The vertex of each such node.
    vertex: np.ndarray  # These five are those of `Current`, as they were in the input.
    start: np.ndarray
    end: np.ndarray
    half: np.ndarray
    place: np.ndarray
    levels: list[np.ndarray]  # The tours of each level that an edge has reached.
    cells: list[np.ndarray]  # One array, which is replaced when it is full.
    free: np.ndarray  # The first pair of cells that was given back, and the first never used.
    counts: np.ndarray


def new_forests(graph: Current, k: int) -> Forests:
    """Room for k forests, with every edge spare. With k = 0 there is no certificate."""
    n, halves = (len(graph.end), len(graph.half)) if k else (0, 0)
    start, end = graph.lists.start[:n], graph.end[:n].copy()
    copies = np.minimum(end - start, k)
    owner = np.repeat(np.arange(-1, n, dtype=np.int32), np.append(1, copies))
    return Forests(
        np.full(halves // 2, SPARE, np.int32),
        np.zeros(halves // 2, np.int32),
        np.cumsum(copies) - copies,
        owner,
        graph.vertex,
        np.ascontiguousarray(start),
        end,
        graph.half[:halves].copy(),
        graph.place[:halves].copy(),
        *_lists(len(owner), min(len(owner), halves // 2)),
        np.array([0, 2]),
        np.zeros(3, np.int64),
    )


@boxing
def _lists(vertices: int, edges: int) -> tuple[list[np.ndarray], list[np.ndarray]]:
    levels, cells = List(), List()
    levels.append(tour.new_tours(vertices + 2 * edges))
    levels[0][1:vertices, MARKS] = _CANDIDATES | _CANDIDATES << 2
    cells.append(np.zeros((2, 3), np.int32))
    return levels, cells


@kernel
def _end(forests: Forests, h: int, i: int) -> int:
    """The node in forest i of the vertex that lists half h."""
    return forests.first[forests.vertex[h]] + i


@kernel
def link(forests: Forests, i: int, e: int, a: int, level: int, top: int) -> None:
    """Put edge e into forest i's tours of one level, as node a. Its own level is `top`."""
    tours = forests.levels[level]
    tours[a, ITEM], tours[a, MARKS] = e, _OWN_LEVEL * (level == top)
    tour.link(tours, _end(forests, 2 * e, i), _end(forests, 2 * e + 1, i), a, forests.counts)


@kernel
def replace(forests: Forests, i: int, e: int, a: int) -> int:
    """Take edge e, which is node a, out of forest i. Returns the edge that takes its place, or -1.

    The replacement becomes node a. Its entries in `forest` and `node` are left to the caller.
    """
    counts, top = forests.counts, 0
    u, v = _end(forests, 2 * e, i), _end(forests, 2 * e + 1, i)
    while not forests.levels[top][a, MARKS] & _OWN_LEVEL:
        top += 1
    for level in range(top + 1):
        tour.cut(forests.levels[level], a, counts)
    for level in range(top, -1, -1):
        tours = forests.levels[level]
        smaller = u if tour.size(tours, u, counts) <= tour.size(tours, v, counts) else v
        while True:
            x = tour.find(tours, smaller, _CANDIDATES, counts)
            if not x:
                break
            h = _pop(forests, tours, i, x) if level else _read(forests, tours, i, x)
            if h < 0:
                tour.set_marks(tours, x, 0, counts)
            elif tour.connected(tours, x, _end(forests, h ^ 1, i), counts):
                _promote(forests, i, h >> 1, level)
            else:
                for j in range(level + 1):
                    link(forests, i, h >> 1, a, j, level)
                return h >> 1
    return -1


@kernel
def _read(forests: Forests, tours: np.ndarray, i: int, x: int) -> int:
    """Take a candidate of level 0 from x, and return its half there or -1."""
    v, start = forests.owner[x], forests.start
    while start[v] + tours[x, ITEM] < forests.end[v]:
        h = forests.half[start[v] + tours[x, ITEM]]
        tours[x, ITEM] += 1
        forests.counts[SCANS] += 1
        if forests.forest[h >> 1] > i:
            unread = start[forests.vertex[h ^ 1]] + tours[_end(forests, h ^ 1, i), ITEM]
            if forests.place[h ^ 1] >= unread:  # Otherwise the other end has taken it.
                return h
    return -1


@kernel
def _pop(forests: Forests, tours: np.ndarray, i: int, x: int) -> int:
    """The same above level 0."""
    cells = forests.cells[0]
    while tours[x, ITEM]:
        c = tours[x, ITEM]
        forests.counts[SCANS] += 1
        for cell in range(c & -2, (c & -2) + 2):
            following, previous = cells[cell, _NEXT], cells[cell, _PREVIOUS]
            cells[following, _PREVIOUS] = previous
            if previous:
                cells[previous, _NEXT] = following
            else:
                tours[_end(forests, cells[cell, _HALF], i), ITEM] = following
        cells[c & -2, _NEXT], forests.free[0] = forests.free[0], c & -2
        if forests.forest[cells[c, _HALF] >> 1] > i:
            return cells[c, _HALF]
    return -1


@kernel
def _promote(forests: Forests, i: int, e: int, level: int) -> None:
    """Raise a candidate that has both ends in the smaller tree, and first that tree's edges."""
    tours, counts = forests.levels[level], forests.counts
    if level + 1 == len(forests.levels):
        forests.levels.append(tour.new_tours(len(tours)))
    while True:
        a = tour.find(tours, _end(forests, 2 * e, i), _OWN_LEVEL, counts)
        if not a:
            break
        tour.set_marks(tours, a, 0, counts)
        link(forests, i, tours[a, ITEM], a, level + 1, level + 1)
    pair = _new_pair(forests.cells, forests.free)
    tours, cells = forests.levels[level + 1], forests.cells[0]
    for side in range(2):
        x, c = _end(forests, 2 * e + side, i), pair + side
        cells[c, _NEXT], cells[c, _PREVIOUS], cells[c, _HALF] = tours[x, ITEM], 0, 2 * e + side
        cells[tours[x, ITEM], _PREVIOUS], tours[x, ITEM] = c, c
        tour.set_marks(tours, x, _CANDIDATES, counts)


@kernel
def _new_pair(box: list[np.ndarray], free: np.ndarray) -> int:
    cells, pair = box[0], free[0]
    if pair:
        free[0] = cells[pair, _NEXT]
        return pair
    if free[1] == len(cells):
        if len(cells) == _MOST_CELLS:
            raise MemoryError('too many edges for the k forests of method "paper"; use "sweep"')
        larger = box[0] = np.empty((2 * len(cells), 3), np.int32)
        for c in range(len(cells)):
            for column in range(3):
                larger[c, column] = cells[c, column]
    free[1] += 2
    return free[1] - 2
