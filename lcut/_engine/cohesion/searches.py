"""The searches inside one piece, for edge cuts or for vertex cuts.

A vertex is unmarked, a TARGET, or REMOVED with a side of a cut below k. In a sweep no such cut
separates two targets. A vertex with k paths to them, each way, can therefore join them.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import width
from ..._core.jit import kernel, step, unsigned, wide
from ..._core.results import Stats
from ..._core.runner import stopped
from ..sweep import edge_fans, vertex_fans
from ..sweep.frontier import REMOVED, SCANS, SEARCHES, TARGET, Frontier
from .pieces import ABSORBED, COPIED, CUTS, PEELED, SWEEPS, PieceGraph


class Work(NamedTuple):
    """Scratch space for every piece of one graph. Only one kind of workspace has any room."""

    by_vertices: bool
    front: Frontier  # That of the workspace in use.
    vertices: vertex_fans.VertexWorkspace
    edges: edge_fans.EdgeWorkspace
    links: np.ndarray  # By direction and vertex, the edges that join it to targets.
    queue: np.ndarray  # For `absorb`.
    number: np.ndarray  # For renumbering a piece's vertices. All -1 between uses.
    counts: np.ndarray
    control: np.ndarray


def new_work(graph: PieceGraph, by_vertices: bool, control: np.ndarray) -> Work:
    n, arcs = len(graph.names), len(graph.lists[0].head)
    vertices = vertex_fans.new_workspace(n if by_vertices else 0)
    edges = edge_fans.new_workspace(*((0, 0) if by_vertices else (n, arcs)))
    front = vertices.front if by_vertices else edges.front
    links, queue = np.empty((2, n), np.int32), np.empty(n, np.int32)
    number, counts = np.full(n, -1, np.int32), np.zeros(5, np.int64)
    return Work(by_vertices, front, vertices, edges, links, queue, number, counts, control)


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


@kernel  # Not inlined: one copy of the two searches is enough to compile.
def paths(work: Work, piece: PieceGraph, s: int, direction: int, k: int) -> int:
    """The disjoint paths from s to the targets, up to k. Below k, the frontier holds a side."""
    lists, (front, arc, flow, _, _) = piece.lists[direction], work.edges
    if work.by_vertices:
        return vertex_fans.fan(lists, work.vertices, s, k, work.control)
    edges = edge_fans.EdgeWorkspace(front, arc, flow, piece.capacity[direction], False)
    return edge_fans.fan(lists, edges, s, k, edge_fans.Exits(0, 0), work.control)


@step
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
            work.counts[ABSORBED] += stop[v] - start[v]
            here, there = links[last - direction], links[direction]
            for a in range(start[v], stop[v]):
                w = unsigned(head[unsigned(a)])
                here[w] += width(capacity, unsigned(a))
                if (mark[w] == 0) & (here[w] >= k) & (there[w] >= k):
                    mark[w], queue[size] = TARGET, w
                    size += 1


@step
def pick_seeds(work: Work, piece: PieceGraph, seeds: np.ndarray, ties: np.ndarray) -> bool:
    """Fill seeds[1:] with neighbours of seeds[0], as near to a clique as greed gets.

    Fails if it has too few left. `ties` is zero, and counts each vertex's arcs to and from seeds.
    """
    mark, out, n = work.front.mark, piece.lists[0], len(piece.names)
    neighbours = out.head[out.start[seeds[0]] : out.stop[seeds[0]]]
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
            return False
        ties[seeds[i]] = -2 * len(seeds)  # Stays negative, so it is never picked again.
    return True


@step
def toggle(work: Work, piece: PieceGraph, t: int) -> None:
    """Make or unmake targets of the vertices with an arc to t. Paths to them are paths to t."""
    start, stop, head = piece.lists[1]
    work.counts[ABSORBED] += stop[t] - start[t]
    for w in head[start[t] : stop[t]]:
        if work.front.mark[w] != REMOVED:
            work.front.mark[w] ^= TARGET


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


@step
def advance(
    work: Work, piece: PieceGraph, order: np.ndarray, j: int, k: int
) -> tuple[int, int, int]:
    """Make targets of order[j:] until a search fails. Returns its position, direction and paths."""
    for position in range(j, len(order)):
        s = wide(order[position])
        if work.front.mark[s]:
            continue
        for direction in range(piece.directions):
            if work.links[direction, s] < k:
                found = paths(work, piece, s, direction, k)
                if found < k or stopped(work.control):
                    return position, direction, found
        absorb(work, piece, order[position : position + 1], k)
    return len(order), 0, k
