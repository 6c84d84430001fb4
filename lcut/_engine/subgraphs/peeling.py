"""The sweep's current graph: pieces with no vertex of degree below k, from which sides come off."""

from typing import NamedTuple

import numpy as np

from ..._core import csr
from ..._core.csr import Lists, width
from ..._core.graph import Graph
from ..._core.jit import routine, step
from ..._core.runner import stopped
from ..sweep.edge_fans import EdgeWorkspace, Exits, erase, fan
from ..sweep.frontier import REMOVED, SCANS, SIZE

WAITING, WEAK, SUSPECTS, PIECES, SWEEPS, CHASED, READ = range(7)  # Slots of PeeledGraph.counts.
_FEW_PATHS = 8  # Up to this k, merging parallel edges costs more than it saves.


class PeeledGraph(NamedTuple):
    """The input without the arcs between different pieces."""

    k: int
    directions: int  # 1 if undirected, and then both lists are the same.
    lists: tuple[Lists, Lists]  # Out and in. Arcs to other pieces linger until the next sweep.
    capacity: tuple[np.ndarray, np.ndarray]
    degree: np.ndarray  # By direction and vertex, within the piece.
    piece: np.ndarray  # A positive number, or 0 for a vertex that is alone.
    waiting: np.ndarray  # A stack of the vertices still to be swept, piece by piece.
    weak: np.ndarray  # A stack of vertices just left alone, whose arcs are still counted.
    suspects: np.ndarray  # Vertices of the swept piece that lost an arc, oldest first, up to 2n.
    is_new_suspect: np.ndarray
    counts: np.ndarray


def new_pieces(G: Graph, k: int) -> PeeledGraph:
    """One piece, whose vertices of low degree are still to be peeled."""
    if k > _FEW_PATHS:
        H, capacity = G._simple, [G._capacity(direction).copy() for direction in G._directions]
    else:
        H, capacity = G, [np.empty(0, np.int32)]
    own = [Lists(a, b.copy(), head.copy()) for a, b, head in map(H._lists, G._directions)]
    degree = np.array([csr.degrees(G._lists(direction)) for direction in G._directions])
    is_weak = degree.min(axis=0) < k
    waiting, weak = np.arange(G.n, dtype=np.int32), np.empty(G.n, np.int32)
    counts = np.zeros(7, np.int64)
    counts[WAITING], counts[WEAK], counts[PIECES] = G.n, np.count_nonzero(is_weak), 1
    weak[: counts[WEAK]] = waiting[is_weak]
    return PeeledGraph(
        k,
        len(own),
        (own[0], own[-1]),
        (capacity[0], capacity[-1]),
        degree,
        1 - 2 * is_weak.astype(np.int32),
        waiting,
        weak,
        np.empty(2 * G.n, np.int32),
        np.zeros(G.n, np.uint8),
        counts,
    )


@step
def within(limit: float, pieces: PeeledGraph, work: EdgeWorkspace) -> bool:
    """Whether the arcs read so far, in searches and otherwise, are at most `limit`."""
    return work.front.counts[SCANS] + pieces.counts[READ] <= limit


@step
def _lose(pieces: PeeledGraph, mark: np.ndarray, v: int, direction: int, edges: int) -> None:
    counts = pieces.counts
    pieces.degree[direction, v] -= edges
    if pieces.piece[v] > 0 and pieces.degree[direction, v] < pieces.k:
        pieces.piece[v], mark[v] = -pieces.piece[v], REMOVED  # Negative while on `weak`.
        pieces.weak[counts[WEAK]] = v
        counts[WEAK] += 1
    elif not (mark[v] & REMOVED or pieces.is_new_suspect[v] or counts[SUSPECTS] == 2 * len(mark)):
        pieces.suspects[counts[SUSPECTS]], pieces.is_new_suspect[v] = v, 1
        counts[SUSPECTS] += 1


@step
def peel(pieces: PeeledGraph, mark: np.ndarray) -> None:
    """Leave alone every vertex whose degree is below k, until there is none."""
    while pieces.counts[WEAK]:
        pieces.counts[WEAK] -= 1
        v = pieces.weak[pieces.counts[WEAK]]
        piece, pieces.piece[v] = -pieces.piece[v], 0
        for direction in range(pieces.directions):
            (start, stop, head), capacity = pieces.lists[direction], pieces.capacity[direction]
            pieces.counts[READ] += stop[v] - start[v]
            for a in range(start[v], stop[v]):
                if pieces.piece[head[a]] == piece:
                    opposite = pieces.directions - 1 - direction
                    _lose(pieces, mark, head[a], opposite, width(capacity, a))


@step
def _split_off(pieces: PeeledGraph, work: EdgeWorkspace) -> None:
    """Make a waiting piece of what the last search reached."""
    mark, node, size = work.front.mark, work.front.node, work.front.counts[SIZE]
    counts, old = pieces.counts, pieces.piece[node[0]]
    counts[PIECES] += 1
    for i in range(size):
        pieces.piece[node[i]], mark[node[i]] = counts[PIECES], REMOVED
        pieces.waiting[counts[WAITING] + i] = node[i]
    counts[WAITING] += size
    for i in range(size):
        for direction in range(pieces.directions):
            (start, stop, head), capacity = pieces.lists[direction], pieces.capacity[direction]
            counts[READ] += stop[node[i]] - start[node[i]]
            for a in range(start[node[i]], stop[node[i]]):
                if abs(pieces.piece[head[a]]) == old:
                    opposite = pieces.directions - 1 - direction
                    _lose(pieces, mark, node[i], direction, width(capacity, a))
                    _lose(pieces, mark, head[a], opposite, width(capacity, a))
    peel(pieces, mark)


@routine
def cut_off(
    pieces: PeeledGraph,
    work: EdgeWorkspace,
    v: int,
    direction: int,
    exits: Exits,
    keep: bool,
    control: np.ndarray,
) -> bool:
    """Search from v, and split off the side of a cut if one stops the search."""
    own = EdgeWorkspace(work.front, work.arc, work.flow, pieces.capacity[direction], keep)
    if fan(pieces.lists[direction], own, v, pieces.k, exits, control) == pieces.k:
        return False
    if not stopped(control):
        erase(work.flow)  # Kept paths may run through what is removed.
        _split_off(pieces, work)
    return True


@step
def take_piece(pieces: PeeledGraph, mark: np.ndarray, vertices: np.ndarray) -> tuple[int, int]:
    """Move the top waiting piece into `vertices` and tidy its lists. Returns its size and arcs."""
    counts, piece, size, arcs = pieces.counts, 0, 0, 0
    while counts[WAITING]:
        v = pieces.waiting[counts[WAITING] - 1]
        if pieces.piece[v]:
            if size and pieces.piece[v] != piece:
                break
            piece, vertices[size], mark[v] = pieces.piece[v], v, 0
            size += 1
        counts[WAITING] -= 1
    for direction in range(pieces.directions):
        (start, stop, head), capacity = pieces.lists[direction], pieces.capacity[direction]
        for i in range(size):
            v = vertices[i]
            if len(capacity) or stop[v] - start[v] > pieces.degree[direction, v]:
                kept = start[v]
                for a in range(start[v], stop[v]):
                    head[kept] = head[a]
                    if len(capacity):
                        capacity[kept] = capacity[a]
                    kept += pieces.piece[head[a]] == piece
                counts[READ] += stop[v] - kept
                stop[v] = kept
            arcs += stop[v] - start[v]
    counts[READ] += arcs
    return size, arcs
