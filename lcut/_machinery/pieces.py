"""The pieces that the current graph falls into. Each operation costs the piece it works on."""

from typing import NamedTuple

import numpy as np

from .._core.csr import Lists
from .._core.graph import Graph
from .._core.jit import kernel
from .._core.runner import DONE
from . import gabow
from .current import Current, current_graph
from .forests import remove
from .holm import Forests, new_forests

FOUND, REMOVED, SCANS = range(3)  # Slots of Pieces.counts.


class Pieces(NamedTuple):
    """A piece is a stretch order[low:high], and no edge joins two pieces."""

    graph: Current
    forests: Forests
    order: np.ndarray
    position: np.ndarray  # Of each vertex in `order`.
    part: np.ndarray  # The `low` of each vertex's piece.
    found: np.ndarray  # counts[FOUND] rows (low, high): new pieces of two or more vertices.
    removed: np.ndarray  # counts[REMOVED] edges that have gone with them.
    scratch: np.ndarray  # Three rows of vertices.
    counts: np.ndarray
    cut_counts: np.ndarray  # Those of Gabow's routine.
    control: np.ndarray


def new_pieces(G: Graph, forests: int, control: np.ndarray) -> Pieces:
    """G as one piece. Unless `forests` is 0, its edges are out of view until those are grown."""
    graph = current_graph(G, forests > 0)
    return Pieces(
        graph,
        new_forests(graph, forests),
        np.arange(G.n, dtype=np.int32),
        np.arange(G.n, dtype=np.int32),
        np.zeros(G.n, np.int32),
        np.empty((G.n // 2, 2), np.int32),
        np.empty(G.m, np.int32),
        np.empty((3, G.n), np.int32),
        np.zeros(3, np.int64),
        np.zeros(len(gabow.COUNTS), np.int64),
        control,
    )


@kernel
def small_side(pieces: Pieces, low: int, high: int, k: int) -> np.ndarray:
    """A side of a cut below k in a piece of two or more vertices. It is empty if there is none."""
    directed = pieces.graph.shift > 0
    out = _renumbered(pieces, pieces.graph.out, low, high)
    into = _renumbered(pieces, pieces.graph.into, low, high) if directed else out
    cap = min(k, len(out.head) // (high - low) + 1)  # λ is at most the mean degree.
    _, side = gabow.cut_below(out, into, directed, cap, pieces.cut_counts, pieces.control)
    for i in range(len(side)):
        side[i] = pieces.order[low + side[i]]
    return side


@kernel
def _renumbered(pieces: Pieces, lists: Lists, low: int, high: int) -> Lists:
    """The piece's lists without gaps, on the vertices 0 to high - low - 1."""
    start, stop = np.empty(high - low, np.int32), np.empty(high - low, np.int32)
    size = 0
    for i, v in enumerate(pieces.order[low:high]):
        start[i] = size
        size += lists.stop[v] - lists.start[v]
        stop[i] = size
    head = np.empty(size, np.int32)
    for i, v in enumerate(pieces.order[low:high]):
        for j in range(stop[i] - start[i]):
            head[start[i] + j] = pieces.position[lists.head[lists.start[v] + j]] - low
    pieces.counts[SCANS] += size
    return Lists(start, stop, head)


@kernel
def carve(pieces: Pieces, high: int, vertices: np.ndarray) -> None:
    """Make `vertices` a piece of their own, at the end of the one that stops at `high`.

    In a certificate fewer than k edges may leave them.
    """
    order, position, low = pieces.order, pieces.position, high - len(vertices)
    for i, v in enumerate(vertices):
        other = order[low + i]
        order[position[v]], position[other] = other, position[v]
        order[low + i], position[v], pieces.part[v] = v, low + i, low
    _separate(pieces, low, high)


@kernel
def split(pieces: Pieces, low: int, high: int) -> None:
    """Replace a piece by its strong components, as Kosaraju does, and add them to `found`."""
    (start, stop, head), order, part = pieces.graph.into, pieces.order, pieces.part
    finished = pieces.scratch[0]
    _finishing_order(pieces, low, high)
    size = low
    for i in range(high - low - 1, -1, -1):
        if part[finished[i]] >= 0:
            continue
        first = done = size
        order[size], part[finished[i]] = finished[i], first
        size += 1
        while done < size:
            v = order[done]
            pieces.position[v] = done
            done += 1
            pieces.counts[SCANS] += stop[v] - start[v]
            for w in head[start[v] : stop[v]]:
                if part[w] < 0:
                    order[size], part[w] = w, first
                    size += 1
        if size - first > 1:
            row = pieces.counts[FOUND]
            pieces.found[row, 0], pieces.found[row, 1] = first, size
            pieces.counts[FOUND] += 1
        else:
            pieces.control[DONE] += 1
    if low < high and part[order[high - 1]] != low:
        _separate(pieces, low, high)


@kernel
def _finishing_order(pieces: Pieces, low: int, high: int) -> None:
    """Search the piece depth first, for the order in scratch[0]. Sets every `part` to -1."""
    (start, stop, head), part = pieces.graph.out, pieces.part
    finished, stack, next_arc = pieces.scratch[0], pieces.scratch[1], pieces.scratch[2]
    count = 0
    for root in pieces.order[low:high]:
        if part[root] < 0:
            continue
        top, stack[0], next_arc[0], part[root] = 0, root, start[root], -1
        while top >= 0:
            v, a = stack[top], next_arc[top]
            while a < stop[v] and part[head[a]] < 0:
                a += 1
            if a < stop[v]:
                next_arc[top] = a + 1
                top += 1
                stack[top], next_arc[top], part[head[a]] = head[a], start[head[a]], -1
            else:
                pieces.counts[SCANS] += stop[v] - start[v]
                finished[count] = v
                count += 1
                top -= 1


@kernel
def _separate(pieces: Pieces, low: int, high: int) -> None:
    """Remove the edges between a vertex of order[low:high] and another part, and list them.

    A certificate holds all of them, since it holds every cut below k.
    """
    graph, part, count = pieces.graph, pieces.part, pieces.counts[REMOVED]
    start, stop, head = graph.lists
    for v in pieces.order[low:high]:
        for owner in range(v, v + graph.shift + 1, max(graph.shift, 1)):
            pieces.counts[SCANS] += stop[owner] - start[owner]
            for a in range(start[owner], stop[owner]):
                w = head[a]
                seen_twice = low <= pieces.position[w] < high
                if part[w] != part[v] and not (seen_twice and w < v):
                    pieces.removed[count] = graph.half[a] >> 1
                    count += 1
    for e in pieces.removed[pieces.counts[REMOVED] : count]:
        remove(graph, pieces.forests, e, pieces.control)
    pieces.counts[REMOVED] = count
