"""Subgraphs copied into arrays of their own, and their cores."""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, has_arc, width
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned

COPIED, PEELED, ABSORBED, SWEEPS, CUTS = range(5)  # Slots of `counts`. The first three count arcs.
_LOOK_UP = 16  # A binary search costs about as much as reading this many arcs.


class PieceGraph(NamedTuple):
    """A graph without parallel arcs on the vertices 0 to len(names) - 1. It never changes.

    Direction 0 is out, and `directions - 1` is in. An arc stands for as many edges as its
    capacity. If the capacities are empty, each stands for one, and then the lists are sorted.
    """

    names: np.ndarray  # What the caller calls each vertex, increasing.
    directions: int
    lists: tuple[Lists, Lists]
    capacity: tuple[np.ndarray, np.ndarray]


def whole(G: Graph) -> PieceGraph:
    """The graph as one piece, with its parallel edges as capacities."""
    lists, capacity = (G._simple._out, G._simple._in), (G._capacity("out"), G._capacity("in"))
    return PieceGraph(np.arange(G.n, dtype=np.int32), len(G._directions), lists, capacity)


@kernel
def _restricted(
    lists: Lists, capacity: np.ndarray, chosen: np.ndarray, index: np.ndarray, counts: np.ndarray
) -> tuple[Lists, np.ndarray]:
    (start, stop, head), n, room = lists, len(chosen), 1
    for v in chosen:
        room += min(stop[v] - start[v], n)
    borders, heads = np.zeros(n + 1, np.int32), np.empty(room, np.int32)
    widths, size = np.empty(room if len(capacity) else 0, np.int32), 0
    for i, v in enumerate(chosen):
        if not len(capacity) and stop[v] - start[v] > _LOOK_UP * n:  # A hub is in many pieces.
            for j, w in enumerate(chosen):
                heads[size] = j
                size += has_arc(lists, v, w)
            counts[COPIED] += _LOOK_UP * n
        else:
            for a in range(start[v], stop[v]):
                heads[unsigned(size)] = j = index[unsigned(head[unsigned(a)])]
                if len(capacity):
                    widths[unsigned(size)] = capacity[unsigned(a)]
                size += j >= 0
            counts[COPIED] += stop[v] - start[v]
        borders[i + 1] = size
    return Lists(borders[:-1], borders[1:], heads[:size]), widths[:size]


@kernel
def induced(
    piece: PieceGraph, chosen: np.ndarray, index: np.ndarray, counts: np.ndarray
) -> PieceGraph:
    """The piece on some vertices, in increasing order. `index` is -1 before and after."""
    if len(chosen) == len(piece.names):
        return piece
    names = np.empty_like(chosen)
    for i, v in enumerate(chosen):
        index[v], names[i] = i, piece.names[v]
    out = into = _restricted(piece.lists[0], piece.capacity[0], chosen, index, counts)
    if piece.directions == 2:
        into = _restricted(piece.lists[1], piece.capacity[1], chosen, index, counts)
    for v in chosen:
        index[v] = -1
    return PieceGraph(names, piece.directions, (out[0], into[0]), (out[1], into[1]))


@kernel
def degrees(piece: PieceGraph, counts: np.ndarray) -> np.ndarray:
    """By direction and vertex, the number of edges."""
    degree = np.empty((piece.directions, len(piece.names)), np.int32)
    for direction in range(piece.directions):
        (start, stop, _), capacity = piece.lists[direction], piece.capacity[direction]
        counts[PEELED] += len(capacity)
        for v in range(len(start)):
            total = 0 if len(capacity) else stop[v] - start[v]
            for a in range(start[v], stop[v] if len(capacity) else start[v]):
                total += capacity[unsigned(a)]
            degree[direction, v] = total
    return degree


@step
def peel(
    piece: PieceGraph,
    k: int,
    degree: np.ndarray,
    alive: np.ndarray,
    gone: np.ndarray,
    counts: np.ndarray,
) -> int:
    """Move vertices from `alive` to `gone` until every degree is at least k. Returns how many.

    The others close up, in order. A vertex that is gone has a negative `degree[0]`.
    """
    size = done = 0
    for v in alive:
        if min(degree[0, v], degree[-1, v]) < k:
            gone[size], degree[0, v] = v, -1
            size += 1
    while done < size < len(alive):
        v = gone[done]
        done += 1
        for direction in range(piece.directions):
            (start, stop, head), capacity = piece.lists[direction], piece.capacity[direction]
            opposite = unsigned(piece.directions - 1 - direction)
            counts[PEELED] += stop[v] - start[v]
            for a in range(start[v], stop[v]):
                w = unsigned(head[unsigned(a)])
                was_alive = degree[0, w] >= 0
                degree[opposite, w] -= width(capacity, unsigned(a))
                if was_alive & (degree[opposite, w] < k):
                    gone[size], degree[0, w] = w, -1
                    size += 1
    kept = 0
    for v in alive:
        alive[kept] = v
        kept += degree[0, v] >= 0
    return size


@step
def least_degree(piece: PieceGraph) -> int:
    """The fewest arcs in a list."""
    least = len(piece.names)
    for start, stop, _ in piece.lists:
        for v in range(len(start)):
            least = min(least, stop[v] - start[v])
    return least


@step
def assured(piece: PieceGraph, by_vertices: bool) -> int:
    """A lower bound on the connectivity of a dense piece, from its least degree d.

    Either side of a vertex cut M has at least d + 1 - |M| vertices, so |M| ≥ 2d + 2 - n. A side
    of an edge cut with s ≤ d vertices has at least s(d + 1 - s) ≥ d edges.
    """
    d, n = least_degree(piece), len(piece.names)
    return min(d, 2 * d + 2 - n) if by_vertices else d * (n // 2 <= d)


@kernel
def first(n: int) -> np.ndarray:
    """The vertices 0 to n - 1."""
    vertices = np.empty(n, np.int32)
    for v in range(n):
        vertices[v] = v
    return vertices
