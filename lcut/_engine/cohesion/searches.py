"""The searches inside one piece, for edge cuts or for vertex cuts.

A vertex is unmarked, a TARGET, or REMOVED with a side of a cut below k. In a sweep no such cut
separates two targets. A vertex with k paths to them, each way, can therefore join them.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, fetch_ahead, sort, width
from ..._core.jit import kernel, routine, step, unsigned
from ..._core.results import Stats
from ..sweep import edge_fans, vertex_fans
from ..sweep.frontier import REMOVED, SCANS, SEARCHES, SEEN, SIZE, TARGET, Frontier
from .pieces import ABSORBED, COPIED, CUTS, PEELED, SWEEPS, PieceGraph

_SORT_BY_READING = 32  # A side with this fraction of the vertices is sorted by reading them all.


class Work(NamedTuple):
    """Scratch space for every piece of one graph. Only one kind of search has any room."""

    by_vertices: bool
    front: Frontier
    matching: tuple[np.ndarray, ...]  # The other arrays of a VertexWorkspace.
    arc: np.ndarray  # These two are those of an EdgeWorkspace.
    flow: edge_fans.FlowLog
    links: np.ndarray  # By direction and vertex, the edges that join it to targets.
    queue: np.ndarray  # For `absorb`.
    number: np.ndarray  # For renumbering a piece's vertices. All -1 between uses.
    counts: np.ndarray
    control: np.ndarray


def new_work(graph: PieceGraph, by_vertices: bool, control: np.ndarray) -> Work:
    n, arcs = len(graph.names), len(graph.lists[0].head)
    vertices = vertex_fans.new_workspace(n if by_vertices else 0, keeps_paths=True)
    edges = edge_fans.new_workspace(*((0, 0) if by_vertices else (n, arcs)))
    searches = (vertices if by_vertices else edges).front, vertices[2:], edges.arc, edges.flow
    links, queue = np.empty((2, n), np.int32), np.empty(n, np.int32)
    number, counts = np.full(n, -1, np.int32), np.zeros(5, np.int64)
    return Work(by_vertices, *searches, links, queue, number, counts, control)


def work_done(work: Work) -> Stats:
    counts = work.counts.tolist()
    scans = {
        "copy_scans": counts[COPIED],
        "peel_scans": counts[PEELED],
        "absorb_scans": counts[ABSORBED],
        "search_scans": int(work.front.counts[SCANS]),
    }
    events = {"sweeps": counts[SWEEPS], "cuts": counts[CUTS]}
    searches = int(work.front.counts[SEARCHES])
    return events | {"searches": searches} | scans | {"scans": sum(scans.values())}


@step
def fewest(by_vertices: bool, k: int) -> int:
    """The fewest vertices that a k-connected subgraph can have."""
    return k + 1 if by_vertices else 2


@kernel
def remaining(mark: np.ndarray) -> np.ndarray:
    alive, size = np.empty(len(mark), np.int32), 0
    for v in range(len(mark)):
        alive[size] = v
        size += mark[v] != REMOVED
    return alive[:size]


@step
def paths(work: Work, piece: PieceGraph, s: int, direction: int, k: int, keep: bool) -> int:
    """The disjoint paths from s to the targets, up to k. Below k, the frontier holds a side."""
    if work.by_vertices:
        return _vertex_paths(work, piece.lists[direction], s, k, keep)
    return _edge_paths(work, piece.lists[direction], piece.capacity[direction], s, k, keep)


@routine
def _vertex_paths(work: Work, lists: Lists, s: int, k: int, keep: bool) -> int:
    vertices = vertex_fans.VertexWorkspace(work.front, keep, *work.matching)
    return vertex_fans.fan(lists, vertices, s, k, work.control)


@routine
def _edge_paths(work: Work, lists: Lists, capacity: np.ndarray, s: int, k: int, keep: bool) -> int:
    edges = edge_fans.EdgeWorkspace(work.front, work.arc, work.flow, capacity, keep)
    return edge_fans.fan(lists, edges, s, k, edge_fans.Exits(0, 0), work.control)


@kernel
def split_off(
    work: Work, piece: PieceGraph, direction: int, k: int, sides: list[np.ndarray]
) -> None:
    """Remove the side that the last search left, and list its piece if that is large enough."""
    (start, stop, head), mark, node = piece.lists[direction], work.front.mark, work.front.node
    size = total = work.front.counts[SIZE]
    work.counts[CUTS] += 1
    for i in range(size):
        mark[node[i]] = REMOVED
    for i in range(size if work.by_vertices else 0):
        work.counts[COPIED] += stop[node[i]] - start[node[i]]
        for a in range(start[node[i]], stop[node[i]]):
            if not mark[head[a]] & (SEEN | REMOVED):
                node[total] = head[a]
                mark[head[a]] |= SEEN
                total += 1
    if total >= fewest(work.by_vertices, k):
        side = node[:total].copy()
        if _SORT_BY_READING * total < len(start):
            sort(side)
        else:
            _in_order(side, work.number[: len(start)])
        sides.append(side)
    for i in range(size, total):
        mark[node[i]] &= TARGET


@step
def _in_order(vertices: np.ndarray, number: np.ndarray) -> None:
    for v in vertices:
        number[v] = 0
    size = 0
    for v in range(len(number)):
        if number[v] == 0:
            vertices[size], number[v] = v, -1
            size += 1


@routine
def absorb(work: Work, piece: PieceGraph, vertices: np.ndarray, k: int) -> None:
    """Make targets of `vertices`, and then of every vertex with k edges to targets each way."""
    mark, links, queue, last = work.front.mark, work.links, work.queue, piece.directions - 1
    done, size = 0, len(vertices)
    for i in range(size):
        queue[i], mark[vertices[i]] = vertices[i], TARGET
    while done < size:
        v = queue[done]
        done += 1
        for direction in range(piece.directions):
            (start, stop, head), capacity = piece.lists[direction], piece.capacity[direction]
            fetch_ahead(piece.lists[direction], queue, done, size)
            work.counts[ABSORBED] += stop[v] - start[v]
            here, there = links[last - direction], links[direction]
            for a in range(start[v], stop[v]):
                w = unsigned(head[unsigned(a)])
                here[w] += width(capacity, unsigned(a))
                if (mark[w] == 0) & (here[w] >= k) & (there[w] >= k):
                    mark[w], queue[size] = TARGET, w
                    size += 1


@step
def pick_seeds(work: Work, piece: PieceGraph, seeds: np.ndarray, ties: np.ndarray) -> int:
    """Fill seeds[1:] with neighbours of seeds[0], as near to a clique as greed gets.

    Returns the arcs that they lack for one, or -1 if it has too few neighbours left. `ties` is
    zero, and counts each vertex's arcs to and from seeds.
    """
    mark, out, n = work.front.mark, piece.lists[0], len(piece.names)
    neighbours = out.head[out.start[seeds[0]] : out.stop[seeds[0]]]
    lacking = 0
    for i in range(1, len(seeds)):
        for direction in range(piece.directions):
            start, stop, head = piece.lists[direction]
            work.counts[ABSORBED] += stop[seeds[i - 1]] - start[seeds[i - 1]]
            for w in head[start[seeds[i - 1]] : stop[seeds[i - 1]]]:
                ties[w] += 1
        best = 0
        work.counts[ABSORBED] += len(neighbours)
        for w in neighbours:
            score = ties[w] * n + out.stop[w] - out.start[w]  # The degree decides among equals.
            if score > best and not mark[w]:
                best, seeds[i] = score, w
        if not best:
            return -1
        lacking += i * piece.directions - ties[seeds[i]]
        ties[seeds[i]] = -2 * len(seeds)  # Stays negative, so it is never picked again.
    return lacking


@step
def clear_ball(work: Work, piece: PieceGraph, s: int, direction: int, ball: np.ndarray) -> int:
    """Unmark as many targets around s as `ball` holds, and list them there. Returns how many.

    Hubs are left out: their neighbours would fill the ball.
    """
    (start, stop, head), mark, reach = piece.lists[direction], work.front.mark, len(ball)
    ball[0], mark[s] = s, 0
    done, size = 0, 1
    while done < size < reach:
        v = ball[done]
        done += 1
        a = start[v]
        while a < stop[v] and size < reach:
            w = head[a]
            if mark[w] == TARGET and stop[w] - start[w] <= 2 * reach:
                ball[size], mark[w] = w, 0
                size += 1
            a += 1
        work.front.counts[SCANS] += a - start[v]
    return size
