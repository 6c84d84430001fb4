"""A sweep over one piece, which splits off the side of every cut below k that it meets."""

import math

import numpy as np

from ..._core.jit import kernel, step
from ..._core.runner import stopped
from ..._machinery.certificate import adjacency_order
from ..sweep import roots
from ..sweep.edge_fans import erase
from ..sweep.frontier import REMOVED, SCANS, SIZE, TARGET
from ..sweep.order import random_order
from ..sweep.schedule import Stint
from ..sweep.vertex_fans import VertexWorkspace, clear, make_target
from .pieces import ABSORBED, SWEEPS, PieceGraph
from .searches import Work, absorb, paths, pick_seeds, remaining, split_off

_NO_LIMIT = 2**62
_ADJACENCY = 3  # Making an order by adjacency takes two readings, and searching in it another.
_DEAR_CUTS, _MORE_CUTS = 2, 32  # Readings for the cuts by adjacency, and then in random order.
_FEW_SCANS = 2**12  # They take about as long as making an order by adjacency for a small piece.


@kernel
def sweep(
    work: Work, piece: PieceGraph, k: int, rng: np.random.Generator, sides: list[np.ndarray]
) -> tuple[bool, int]:
    """Search from every vertex that is not REMOVED, and split off each side that turns up.

    Returns whether no cut below k separates what is left, and the size of the first cut, or k.
    """
    (start, stop, head), alive = piece.lists[0], remaining(work.front.mark[: len(piece.names)])
    for v in alive:
        work.front.mark[v], work.queue[v] = 0, stop[v] - start[v]
        work.links[0, v] = work.links[1, v] = 0
    work.counts[SWEEPS] += 1
    order = random_order(alive, work.queue, rng)
    first_cut = _seed(work, piece, order[0], k, sides)
    if first_cut < k:
        return False, first_cut
    cuts = [k]  # Their sizes follow.
    # The random order is best where most vertices are absorbed. It gets as long to show that
    # as the other would take at best.
    limit = work.front.counts[SCANS] + _ADJACENCY * len(head) + _FEW_SCANS
    done = _in_turn(work, piece, order, k, limit, sides, cuts)
    if not (done or _by_adjacency(work, piece, k, sides, cuts)):
        # What is left after a cut is seldom final, so the rest is then only a search for more.
        limit = work.front.counts[SCANS] + _MORE_CUTS * len(head) if len(cuts) > 1 else _NO_LIMIT
        if not _in_turn(work, piece, order, k, limit, sides, cuts):
            return False, cuts[1]
    intact = True
    for i in range(1, len(cuts)):
        intact &= cuts[i] <= 2 - piece.directions  # Then no earlier path ran through the side.
    return intact, cuts[1] if len(cuts) > 1 else k


@kernel
def _seed(work: Work, piece: PieceGraph, root: int, k: int, sides: list[np.ndarray]) -> int:
    """Make the first targets. Returns k, or else at least the size of a cut that separates them.

    One vertex is enough for edge cuts. Vertex cuts need k, with k paths between any two.
    """
    front, n = work.front, len(piece.names)
    seeds = np.empty(k if work.by_vertices else 1, np.int32)
    seeds[0] = root
    lacking = pick_seeds(work, piece, seeds, np.zeros(n, np.int32))
    if lacking < 0:
        return 0
    if lacking:
        seeds, alive = roots.lined_up(piece.lists[0], seeds), remaining(front.mark[:n])
        kept = VertexWorkspace(front, True, *work.matching)
        stint = Stint(0, k, k, k - 1, _NO_LIMIT, work.control)
        for direction in range(piece.directions):
            lists, reverse = piece.lists[direction], piece.lists[1 - direction]
            found = roots.search(lists, reverse, kept, seeds, stint)[0]
            _drop_paths(work, alive, 0)
            if stopped(work.control):
                return 0
            if found < k:
                split_off(work, piece, direction, k, sides)
                return found
    absorb(work, piece, seeds, k)
    return k


@step
def _drop_paths(work: Work, vertices: np.ndarray, targets: int) -> None:
    """Undo the kept paths, which lie among `vertices`, and leave the first of those as targets."""
    before, after = work.matching[0], work.matching[1]
    for i, v in enumerate(vertices):
        work.front.mark[v] = TARGET if i < targets else 0
        if work.by_vertices:
            before[v] = after[v] = v
    erase(work.flow)


@kernel
def _in_turn(
    work: Work,
    piece: PieceGraph,
    order: np.ndarray,
    k: int,
    limit: int,
    sides: list[np.ndarray],
    cuts: list[int],
) -> bool:
    """Make a target of each vertex, or split it off. Fails if the scans pass the limit first."""
    mark, links, scans = work.front.mark, work.links, work.front.counts
    for position in range(len(order)):
        s = order[position]
        if mark[s]:
            continue
        if scans[SCANS] > limit:
            return False
        found, direction = k, -1
        while found == k and direction + 1 < piece.directions:
            direction += 1
            if links[direction, s] < k:
                found = paths(work, piece, s, direction, k, False)
        if stopped(work.control):
            break
        if found == k:
            absorb(work, piece, order[position : position + 1], k)
        else:
            split_off(work, piece, direction, k, sides)
            cuts.append(found)
    return True


@kernel
def _by_adjacency(
    work: Work, piece: PieceGraph, k: int, sides: list[np.ndarray], cuts: list[int]
) -> bool:
    """Finish in the order where each source is next to the last, and reuses its paths.

    Each direction has its own order and paths. Fails if it falls behind a random order's pace, or
    if its cuts are dear: it takes a chain apart from one end, where a random order would halve it.
    """
    front, n, arcs = work.front, len(piece.names), len(piece.lists[0].head)
    mark, scans, kept = front.mark, front.counts, VertexWorkspace(front, True, *work.matching)
    for direction in range(piece.directions):
        known, targets = np.empty(n, np.int32), 0
        for v in range(n):
            known[targets] = v
            targets += mark[v] == TARGET
        order = adjacency_order(piece.lists[1 - direction], known[:0], known[:targets], n, 0)[0]
        work.counts[ABSORBED] += arcs
        j, before, limit, on_cuts = targets, scans[SCANS], 0.0, 0
        while j < n and on_cuts <= _DEAR_CUTS * arcs and not stopped(work.control):
            if scans[SCANS] > limit:
                limit = before + min(k, arcs // n) * arcs * (1 + math.log(j + 1 - targets))
                if scans[SCANS] > limit:
                    break
            s, earlier, j = order[j], scans[SCANS], j + 1
            if mark[s] == REMOVED:
                continue
            if work.by_vertices:
                clear(kept, s)
            found = paths(work, piece, s, direction, k, True)
            if found == k and work.by_vertices:
                make_target(kept, s)
            elif found == k:
                mark[s] = TARGET
            elif not stopped(work.control):
                # Paths out of the side would be left without a source.
                for i in range(scans[SIZE] if work.by_vertices else 0):
                    clear(kept, front.node[i])
                erase(work.flow)
                split_off(work, piece, direction, k, sides)
                cuts.append(found)
                on_cuts += scans[SCANS] - earlier
        size = 0
        for v in order:
            order[size] = v
            size += mark[v] != REMOVED
        _drop_paths(work, order[:size], targets)
        if j < n:
            return False
    return True
