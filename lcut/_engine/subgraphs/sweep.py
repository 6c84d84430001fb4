"""Maximal k-edge-connected subgraphs by sweeps.

A sweep over a piece splits off the side of every small cut that it meets, a chase follows the
cuts that this exposes, and a piece is final when its sweep meets none. Only true cuts are
removed, so chance affects the time alone.
"""

import math

import numpy as np

from ..._core.csr import Lists, fetch_ahead
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned
from ..._core.jit.references import by_reference
from ..._core.results import Stats
from ..._core.runner import DONE, STOP, Runner, stopped
from ..._machinery.certificate import adjacency_order
from ...paper.edge_subgraphs import maximal_subgraphs
from ...paper.local_cuts import ALGORITHM_1
from ..sweep.blocks import bridgeless_parts
from ..sweep.edge_fans import EdgeWorkspace, Exits, erase, new_workspace
from ..sweep.frontier import REMOVED, SCANS, SEARCHES, SEEN, TARGET
from ..sweep.order import random_order
from . import peeling
from .chase import LEVELS, chase
from .peeling import CHASED, PIECES, READ, SWEEPS, WAITING, PeeledGraph, cut_off, within

_PLAIN, _KEEPING, _RANDOM = range(3)  # The stages of a sweep.
_THIN = 3  # How many times an expander's cost is too much for the first.


@step
def _random_root(degree: np.ndarray, vertices: np.ndarray, chance: float) -> int:
    """The place in `vertices` of the end of a random arc, which is seldom on a cut's small side."""
    volume = 0
    for v in vertices:
        volume += degree[v]
    root, skipped = 0, int(chance * volume)
    while skipped >= degree[vertices[root]]:
        root, skipped = root + 1, skipped - degree[vertices[root]]
    return root


@kernel
def _outward_order(reverse: Lists, mark: np.ndarray, vertices: np.ndarray, root: int) -> np.ndarray:
    """The unmarked vertices, breadth first from vertices[root] along the reverse lists."""
    (start, stop, head), order = reverse, np.empty(len(vertices) + 1, np.int32)
    done, size, alive = 0, 0, 0
    for v in vertices:
        alive += mark[v] == 0
    while size < alive:
        if done == size:
            w = order[size] = vertices[root]
            size, root = size + (mark[w] == 0), (root + 1) % len(vertices)
            mark[w] |= SEEN
            continue
        fetch_ahead(reverse, order, done, size)
        for a in range(start[order[done]], stop[order[done]]):
            w = order[unsigned(size)] = unsigned(head[unsigned(a)])
            size += mark[w] == 0
            mark[w] |= SEEN
        done += 1
    for v in vertices:
        mark[v] &= REMOVED
    return order[:size]


@kernel
def _by_adjacency(reverse: Lists, mark: np.ndarray, order: np.ndarray, j: int, spent: int) -> None:
    """Reorder from j on so that each source is next to the last, if the work spent pays for it."""
    if spent > len(reverse.head) + len(mark):  # It reads the whole graph, not only this piece.
        for v in adjacency_order(reverse, order[:0], order[:j], len(reverse.head), 0)[0]:
            if not mark[v]:
                order[j], j = v, j + 1
        order[j:] = order[0]  # In place of those that were removed. It is passed over too.


@kernel
def _sweep(
    pieces: PeeledGraph,
    work: EdgeWorkspace,
    order: np.ndarray,
    direction: int,
    arcs: int,
    limit: float,
    rng: np.random.Generator,
    control: np.ndarray,
) -> bool:
    """Search from each vertex in one direction. Returns whether that ended within the limit.

    Next to the targets most paths are short. Where they are not, they are kept for the next source,
    and if that does not help, the order turns random.
    """
    mark, scans = work.front.mark, work.front.counts
    size, before, patience, stage = len(order), scans[SCANS], 0.0, _PLAIN
    degree = min(pieces.k, arcs // max(size, 1))
    for j in range(size):
        if stopped(control) or not within(limit, pieces, work):
            return False
        while scans[SCANS] > patience:
            # What j searches in random order cost: on an expander, and on a thin graph.
            pace = degree * (_THIN * size if stage == _PLAIN else arcs / 2 / pieces.directions)
            patience = before + pace * (1 + math.log(j + 1))
            if scans[SCANS] <= patience:
                break
            stage += 1
            if stage == _KEEPING:
                _by_adjacency(pieces.lists[1 - direction], mark, order, j, scans[SCANS] - before)
            else:
                patience = np.inf
                for i, v in enumerate(random_order(order[j:], pieces.degree[0], rng)):
                    order[j + i] = v  # Assigning to a slice takes seconds to compile.
        if stage != _KEEPING:
            erase(work.flow)
        v, keep = order[j], stage == _KEEPING or j == 1  # The first search may be the dearest.
        if not (mark[v] or (j and cut_off(pieces, work, v, direction, Exits(0, 0), keep, control))):
            mark[v] = TARGET
    erase(work.flow)
    for v in order:
        mark[v] &= REMOVED
    return True


@kernel
def _decompose(
    pieces: PeeledGraph,
    work: EdgeWorkspace,
    part: np.ndarray,
    limit: float,
    rng: np.random.Generator,
    control: np.ndarray,
) -> bool:
    """Fill in `part`, unless that takes more than `limit` arcs. Returns whether it is complete."""
    mark, scans, counts = work.front.mark, work.front.counts, pieces.counts
    vertices = np.empty(len(part), np.int32)
    below = np.empty((LEVELS, len(pieces.suspects)), np.int32)
    peeling.peel(pieces, mark)
    streak = 0  # Sweeps in a row that met a cut.
    while True:
        size, arcs = peeling.take_piece(pieces, mark, vertices)
        if not size:
            return True
        control[DONE] = len(part) - counts[WAITING] - size
        before, split = scans[SCANS], counts[PIECES]
        root = _random_root(pieces.degree[0], vertices[:size], rng.random())
        for direction in range(pieces.directions):
            if not direction or scans[SCANS] - before > arcs:  # Else paths are short in any order.
                order = _outward_order(pieces.lists[1 - direction], mark, vertices[:size], root)
            if not _sweep(pieces, work, order, direction, arcs, limit, rng, control):
                return False
        counts[SWEEPS] += 1
        final = split == counts[PIECES]
        streak = 0 if final else streak + 1
        if not final:  # Few graphs cascade, so the first chase is a short one.
            allowance = max(scans[SCANS] - before, arcs) * streak**2 // 8
            chase(pieces, work, below, min(pieces.k, arcs // size), allowance, limit, rng, control)
        for i in range(size - 1, -1, -1):
            v = vertices[i]
            if final:
                part[v] = vertices[root]
            elif not mark[v]:
                pieces.waiting[counts[WAITING]] = v
                counts[WAITING] += 1
            mark[v] = REMOVED


@kernel
def _start(
    pieces: PeeledGraph,
    work: EdgeWorkspace,
    part: np.ndarray,
    limit: float,
    rng: np.random.Generator,
    control: np.ndarray,
) -> bool:
    return _decompose(by_reference(pieces), by_reference(work), part, limit, rng, control)


def _papers_bound(G: Graph, k: int) -> float:
    """The time of Theorem 4.2 or 4.4, with a constant at which the paper's method can compete."""
    log = math.log2(G.n + 2)
    steps = (k * G.m) ** 1.5 * log if G.directed else k**4 * G.n**1.5 * log + k * G.m * log**2
    return 16 * (steps + G.n)


def parts(G: Graph, k: int, rng: np.random.Generator, runner: Runner) -> tuple[np.ndarray, Stats]:
    """A number for each vertex's maximal k-edge-connected subgraph, and the work done."""
    keys = "sweeps", "sweep_cuts", "chase_cuts", "searches", "scans", "piece_scans"
    stats = dict.fromkeys(keys, 0)
    if k == 2 and not G.directed:  # One search, which reads each arc once.
        return runner.call(bridgeless_parts, G), stats | {"searches": 1, "scans": len(G._out.head)}
    pieces, part = peeling.new_pieces(G, k), np.arange(G.n, dtype=np.int32)
    work = new_workspace(G.n, len(pieces.lists[0].head))
    work.front.mark[:] = REMOVED  # Every vertex outside the piece being swept has this mark.
    runner.begin("vertices", G.n)
    complete = runner.call(_start, pieces, work, part, _papers_bound(G, k), rng, runner.control)
    sweeps, split, chased = pieces.counts[[SWEEPS, PIECES, CHASED]].tolist()
    stats.update(sweeps=sweeps, sweep_cuts=split - 1 - chased, chase_cuts=chased)
    stats["searches"], stats["scans"] = work.front.counts[[SEARCHES, SCANS]].tolist()
    stats["piece_scans"] = int(pieces.counts[READ])
    if not (complete or runner.control[STOP]):
        fallback = runner.host(maximal_subgraphs, G, k, ALGORITHM_1, rng, on_worker=True)
        part, stats["fallback_scans"] = fallback.membership, fallback.stats["scans"]
    return part, stats
