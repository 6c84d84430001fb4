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
from ..sweep.frontier import REMOVED, SCANS, SEEN, SIZE, TARGET
from ..sweep.order import random_order
from . import pieces
from .pieces import COPIED, CUTS, PEELED, SWEEPS, PieceGraph
from .searches import Work, absorb, advance, clear_ball, paths, pick_seeds, toggle

_PATIENCE = 8  # A chase gives up after reading this fraction of the arcs in vain.


class Suspect(NamedTuple):
    """A vertex that has lost an arc in one direction, and so may lie on the small side of a cut."""

    reach: int  # The size of the next ball to try. It comes first, so a heap is ordered by it.
    vertex: int
    direction: int


@step
def _fewest(by_vertices: bool, k: int) -> int:
    """The fewest vertices that a k-connected subgraph can have."""
    return k + 1 if by_vertices else 2


@kernel
def _split_off(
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
    for i in range(size, total):
        mark[node[i]] &= TARGET
    if total >= _fewest(work.by_vertices, k):
        sides.append(np.sort(node[:total]))


@kernel
def _seed(work: Work, piece: PieceGraph, root: int, k: int, sides: list[np.ndarray]) -> int:
    """Make the first targets. Returns k, or else the size of a cut that separates them.

    One vertex is enough for edge cuts. Vertex cuts need k, with k paths between any two.
    """
    size, n = k if work.by_vertices else 1, len(piece.names)
    seeds = np.empty(size, np.int32)
    seeds[0] = root
    if not pick_seeds(work, piece, seeds, np.zeros(n, np.int32)):
        return 0
    for j in range(2 - piece.directions, size):  # Undirected pairs are tried in one order only.
        toggle(work, piece, seeds[j])
        for i in range(size if piece.directions == 2 else j):
            if i != j and not work.front.mark[seeds[i]]:
                found = paths(work, piece, wide(seeds[i]), wide(0), k)
                if stopped(work.control):
                    return 0
                if found < k:
                    _split_off(work, piece, wide(0), k, sides)
                    return found
        toggle(work, piece, seeds[j])
    work.links[:, :n] = 0
    absorb(work, piece, seeds, k)
    return k


@kernel
def sweep(
    work: Work, piece: PieceGraph, k: int, rng: np.random.Generator, sides: list[np.ndarray]
) -> tuple[bool, int]:
    """Search from every vertex that is not REMOVED, and split off each side that turns up.

    Returns whether no cut below k separates what is left, and the size of the first cut, or k.
    """
    out, alive = piece.lists[0], _remaining(work.front.mark[: len(piece.names)])
    for v in alive:
        work.front.mark[v] = 0
    work.counts[SWEEPS] += 1
    order = random_order(alive, out.stop - out.start, rng)
    first_cut = _seed(work, piece, order[0], k, sides)
    if first_cut < k:
        return False, first_cut
    intact, j = True, wide(0)
    while True:
        j, direction, found = advance(work, piece, order, j, k)
        if found == k or stopped(work.control):
            return intact, first_cut
        _split_off(work, piece, direction, k, sides)
        first_cut = found if first_cut == k else first_cut
        intact &= found <= 2 - piece.directions  # Then no earlier path ran through the side.


@kernel
def _remaining(mark: np.ndarray) -> np.ndarray:
    alive, size = np.empty(len(mark), np.int32), 0
    for v in range(len(mark)):
        alive[size] = v
        size += mark[v] != REMOVED
    return alive[:size]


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
    while suspects and scans[SCANS] <= limit and not stopped(work.control):
        reach, s, direction = heapq.heappop(suspects)
        if 2 * reach + k > n:
            break
        if mark[s] == REMOVED:
            continue
        is_new[direction, s] = False
        cleared = clear_ball(work, piece, s, direction, ball[:reach])
        found = paths(work, piece, s, direction, k)
        for i in range(cleared):
            mark[ball[i]] = TARGET
        if found == k or stopped(work.control):
            heapq.heappush(suspects, Suspect(4 * reach, s, direction))
            continue
        _split_off(work, piece, direction, k, sides)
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
    fewest, unfinished = _fewest(work.by_vertices, k), len(graph.names)
    while waiting and not stopped(work.control):
        outer, chosen = waiting.pop()
        unfinished -= len(chosen)
        piece, suspects = _core(outer, chosen, k, work.number, work.counts)
        sides: list[np.ndarray] = []
        mark = work.front.mark[: len(piece.names)]
        mark[:] = 0
        # Every edge cut of three vertices is a degree, and those are at least k.
        tiny = len(mark) <= 3 and not work.by_vertices
        settled = tiny or pieces.assured(piece, work.by_vertices) >= k
        if suspects and not settled:
            _chase(work, piece, k, suspects, sides)
        if not settled and len(_remaining(mark)) >= fewest:
            settled = sweep(work, piece, k, rng, sides)[0]
        rest = _remaining(mark)
        if len(rest) >= fewest:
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
