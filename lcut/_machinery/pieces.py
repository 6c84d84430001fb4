"""The pieces that the current graph falls into. Each operation costs the piece it works on."""

from typing import NamedTuple

import numpy as np

from .._core.graph import Graph
from .._core.jit import kernel
from .._core.results import Stats
from .._core.runner import Runner
from . import gabow, holm, intersection, tours
from .current import Current, current_graph
from .forests import grow, remove
from .holm import Forests, new_forests

COUNTS = (
    "global_cuts",
    "component_cuts",
    "local_calls",
    "local_components",
    "removed_edges",
    "split_scans",
)
GLOBAL_CUTS, COMPONENT_CUTS, LOCAL_CALLS, LOCAL_COMPONENTS, REMOVED_EDGES, SPLIT_SCANS = range(6)


class Pieces(NamedTuple):
    """A piece is a stretch order[low:high], and no edge joins two pieces."""

    graph: Current
    forests: Forests
    order: np.ndarray
    position: np.ndarray  # Of each vertex in `order`.
    part: np.ndarray  # The `low` of each vertex's piece.
    pending: np.ndarray  # A stack of unsettled pieces, as rows (low, high),
    height: np.ndarray  # and its height.
    small: np.ndarray  # The vertices of the components that the local detector has found.
    listed: np.ndarray  # The list L: vertices that lost an edge since they were last tried.
    removed: np.ndarray  # The edges that the last `_separate` removed.
    scratch: np.ndarray  # Three rows of vertices.
    counts: np.ndarray
    cut_counts: np.ndarray  # Those of Gabow's routine.


def first_pieces(G: Graph, forests: int, runner: Runner) -> Pieces:
    """G's strong components, on the stack. Unless `forests` is 0, only so many are in view."""
    n = G.n
    runner.begin("vertices settled", n)
    graph = runner.call(current_graph, G, forests > 0)
    pieces = Pieces(
        graph,
        runner.call(new_forests, graph, forests),
        np.arange(n, dtype=np.int32),
        np.arange(n, dtype=np.int32),
        np.zeros(n, np.int32),
        np.empty((n, 2), np.int64),
        np.zeros(1, np.int64),
        np.zeros(n, np.bool_),
        np.ones(n, np.bool_),
        np.empty(len(graph.half) // 2, np.int32),
        np.empty((3, n), np.int32),
        np.zeros(len(COUNTS), np.int64),
        np.zeros(len(gabow.COUNTS), np.int64),
    )
    if forests:
        runner.call(grow, graph, pieces.forests, forests, runner.control)
    runner.call(split, pieces, 0, n, runner.control)
    return pieces


def work_done(pieces: Pieces, local_scans: int) -> Stats:
    stats = dict(zip(COUNTS, pieces.counts.tolist(), strict=True))
    stats["cut_scans"] = int(pieces.cut_counts[intersection.SCANS])
    stats["local_scans"] = local_scans
    stats["forest_scans"] = int(pieces.forests.counts[holm.SCANS])
    stats["forest_rotations"] = int(pieces.forests.counts[tours.ROTATIONS])
    stats["replacements"] = int(pieces.forests.counts[holm.REPLACEMENTS])
    return stats | {"scans": sum(stats[key] for key in stats if key.endswith("_scans"))}


@kernel
def carve(pieces: Pieces, high: int, vertices: np.ndarray, control: np.ndarray) -> int:
    """Make `vertices` a piece of their own, at the end of the one that stops at `high`.

    Returns the number of edges removed. In a certificate fewer than k edges may leave them.
    """
    order, position, low = pieces.order, pieces.position, high - len(vertices)
    for i, v in enumerate(vertices):
        other = order[low + i]
        order[position[v]], position[other] = other, position[v]
        order[low + i], position[v], pieces.part[v] = v, low + i, low
    return _separate(pieces, low, high, control)


@kernel
def split(pieces: Pieces, low: int, high: int, control: np.ndarray) -> None:
    """Replace a piece by its strong components, found as Kosaraju does, and stack them."""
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
            pieces.counts[SPLIT_SCANS] += stop[v] - start[v]
            for w in head[start[v] : stop[v]]:
                if part[w] < 0:
                    order[size], part[w] = w, first
                    size += 1
        pieces.pending[pieces.height[0], 0], pieces.pending[pieces.height[0], 1] = first, size
        pieces.height[0] += 1
    if low < high and part[order[high - 1]] != low:
        _separate(pieces, low, high, control)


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
                pieces.counts[SPLIT_SCANS] += stop[v] - start[v]
                finished[count] = v
                count += 1
                top -= 1


@kernel
def _separate(pieces: Pieces, low: int, high: int, control: np.ndarray) -> int:
    """Remove the edges between a vertex of order[low:high] and another part, and list their ends.

    Returns their number. A certificate holds all of them, since it holds every cut below k.
    """
    graph, part, count = pieces.graph, pieces.part, 0
    start, stop, head = graph.lists
    for v in pieces.order[low:high]:
        for owner in range(v, v + graph.shift + 1, max(graph.shift, 1)):
            pieces.counts[SPLIT_SCANS] += stop[owner] - start[owner]
            for a in range(start[owner], stop[owner]):
                w = head[a]
                seen_twice = low <= pieces.position[w] < high
                if part[w] != part[v] and not (seen_twice and w < v):
                    pieces.listed[v] = pieces.listed[w] = True
                    pieces.removed[count] = graph.half[a] >> 1
                    count += 1
    for e in pieces.removed[:count]:
        remove(graph, pieces.forests, tours.wide(e), control)
    pieces.counts[REMOVED_EDGES] += count
    return count
