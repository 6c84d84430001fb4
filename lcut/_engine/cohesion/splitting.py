"""Split a graph at cuts below k until only k-connected pieces are left.

A search that fails leaves a side L whose arcs, in one direction, all stay in L but for a cut M
of fewer than k edges or vertices. A k-connected subgraph that meets L then lies in L, or in
L ∪ M if M is vertices. That becomes a piece, and the search goes on without L. Only true cuts
are used, and a piece is final only once it is certified, so chance affects the time alone.
"""

import heapq
from typing import NamedTuple

import numpy as np

from ..._core.jit import kernel, step, wide
from ..._core.runner import DONE, stopped
from ..sweep.frontier import REMOVED, SCANS, SIZE, TARGET
from . import pieces
from .pieces import PEELED, PieceGraph
from .searches import Work, clear_ball, fewest, paths, remaining, split_off
from .sweeps import sweep

_PATIENCE = 8  # A chase gives up after reading this fraction of the arcs in vain.


class Suspect(NamedTuple):
    """A vertex that has lost an arc in one direction, and so may lie on the small side of a cut."""

    reach: int  # The size of the next ball to try. It comes first, so a heap is ordered by it.
    vertex: int
    direction: int


@kernel
def _chase(
    work: Work, piece: PieceGraph, k: int, suspects: list[Suspect], sides: list[np.ndarray]
) -> None:
    """Follow cuts that expose further cuts, which sweeps would find at a few a time.

    A suspect is searched from with all but a ball around it as targets, smallest balls first, and
    again in four times the ball if that finds no cut.
    """
    n, mark, scans = len(piece.names), work.front.mark, work.front.counts
    patience = len(piece.lists[0].head) // _PATIENCE
    limit, ball = scans[SCANS] + patience, np.empty(n, np.int32)
    is_new = np.zeros((2, n), np.bool_)  # By direction: this chase has listed it, but not tried it.
    mark[:n] = TARGET
    heapq.heapify(suspects)
    while len(suspects) and scans[SCANS] <= limit and not stopped(work.control):
        reach, s, direction = heapq.heappop(suspects)
        if 2 * reach + k > n:
            break
        if mark[s] == REMOVED:
            continue
        is_new[direction, s] = False
        cleared = clear_ball(work, piece, s, direction, ball[:reach])
        found = paths(work, piece, s, direction, k, False)
        for i in range(cleared):
            mark[ball[i]] = TARGET
        if found == k or stopped(work.control):
            heapq.heappush(suspects, Suspect(4 * reach, s, direction))
            continue
        split_off(work, piece, direction, k, sides)
        limit = scans[SCANS] + patience
        for opposite in range(piece.directions):
            start, stop, head = piece.lists[piece.directions - 1 - opposite]
            for v in work.front.node[: scans[SIZE]]:
                work.counts[PEELED] += stop[v] - start[v]
                for w in head[start[v] : stop[v]]:
                    if mark[w] != REMOVED and not is_new[opposite, w]:
                        is_new[opposite, w] = True
                        heapq.heappush(suspects, _suspect(piece, wide(w), opposite))


@step
def _suspect(piece: PieceGraph, v: int, direction: int) -> Suspect:
    """The first ball has room for v and its neighbours."""
    start, stop, _ = piece.lists[direction]
    return Suspect(stop[v] - start[v] + 1, v, direction)


@kernel
def _core(
    outer: PieceGraph, chosen: np.ndarray, k: int, index: np.ndarray, counts: np.ndarray
) -> tuple[PieceGraph, list[Suspect]]:
    """The k-core of some vertices of a piece, and its suspects."""
    piece = pieces.induced(outer, chosen, index, counts)
    alive = pieces.first(len(chosen))
    gone = pieces.peel(piece, k, pieces.degrees(piece, counts), alive, np.empty_like(alive), counts)
    piece = pieces.induced(piece, alive[: len(chosen) - gone], index, counts)
    suspects = []
    for direction in range(piece.directions):
        was, now = outer.lists[direction], piece.lists[direction]
        for v in range(len(piece.names)):
            old = chosen[alive[v]]
            if now.stop[v] - now.start[v] < was.stop[old] - was.start[old]:
                suspects.append(_suspect(piece, v, direction))
    return piece, suspects


@kernel
def subgraphs(
    work: Work, graph: PieceGraph, k: int, total: int, rng: np.random.Generator
) -> list[np.ndarray]:
    """The names in each maximal k-connected subgraph.

    Progress is `total` less the vertices in unfinished pieces, if that is more than it was.
    """
    waiting, final = [(graph, pieces.first(len(graph.names)))], []
    least, unfinished = fewest(work.by_vertices, k), len(graph.names)
    while len(waiting) and not stopped(work.control):
        outer, chosen = waiting.pop()
        unfinished -= len(chosen)
        piece, suspects = _core(outer, chosen, k, work.number, work.counts)
        sides: list[np.ndarray] = []
        mark = work.front.mark[: len(piece.names)]
        mark[:] = 0
        # Every edge cut of three vertices is a degree, and those are at least k.
        tiny = len(mark) <= 3 and not work.by_vertices
        settled = tiny or pieces.assured(piece, work.by_vertices) >= k
        if len(suspects) and not settled:
            _chase(work, piece, k, suspects, sides)
        if not settled and len(remaining(mark)) >= least:
            settled = sweep(work, piece, k, rng, sides)[0]
        rest = remaining(mark)
        if len(rest) >= least:
            if settled:
                final.append(piece.names[rest])
            else:
                sides.append(rest)
        # The largest is taken last, which frees this piece: few are ever held at once.
        for i in range(len(sides)):
            if len(sides[i]) > len(sides[0]):
                sides[0], sides[i] = sides[i], sides[0]
        for side in sides:
            waiting.append((piece, side))
            unfinished += len(side)
        work.control[DONE] = max(work.control[DONE], total - unfinished)
    return final
