"""Maximal k-edge-connected subgraphs by sweeps.

A sweep over a piece splits off the side of every small cut that it meets, a chase follows the
cuts that this exposes, and a piece is final when its sweep meets none. Only true cuts are
removed, so chance affects the time alone.
"""

import math

import numpy as np

from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.results import Stats
from ..._core.runner import DONE, STOP, Runner, stopped
from ...paper.edge_subgraphs import maximal_subgraphs
from ...paper.local_cuts import ALGORITHM_1
from ..sweep.blocks import bridgeless_parts
from ..sweep.edge_fans import EdgeWorkspace, Exits, new_workspace
from ..sweep.frontier import REMOVED, SCANS, SEARCHES, SEEN, TARGET
from ..sweep.order import random_order
from . import peeling
from .chase import LEVELS, chase
from .peeling import CHASED, PIECES, READ, SWEEPS, WAITING, PeeledGraph, cut_off, within


@kernel
def _outward_order(
    pieces: PeeledGraph, mark: np.ndarray, vertices: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Breadth first from the end of a random arc, which is seldom on a cut's small side."""
    (start, stop, head), degree, volume = pieces.lists[0], pieces.degree[0], 0
    for v in vertices:
        volume += degree[v]
    root, skipped = 0, int(rng.random() * volume)
    while skipped >= degree[vertices[root]]:
        root, skipped = root + 1, skipped - degree[vertices[root]]
    order, size = np.empty(len(vertices) + 1, np.int32), 0
    for done in range(len(vertices)):
        while done == size:
            w = order[size] = vertices[root]
            size, root, mark[w] = size + (mark[w] == 0), (root + 1) % len(vertices), SEEN
        if size == len(vertices):
            break
        for a in range(start[order[done]], stop[order[done]]):
            w = order[size] = head[a]
            size, mark[w] = size + (mark[w] == 0), SEEN
    for v in vertices:
        mark[v] = 0
    return order[:size]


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
        # Next to the targets most paths are short. Where they are not, the order turns random.
        order = _outward_order(pieces, mark, vertices[:size], rng)
        degree, patience = min(pieces.k, arcs // size), 0.0
        for j in range(size):
            if stopped(control) or not within(limit, pieces, work):
                return False
            if scans[SCANS] > patience:  # About what j searches in random order would cost.
                patience = before + degree * arcs * (1 + math.log(j + 1)) / 2
                if scans[SCANS] > patience:
                    order[j:], patience = random_order(order[j:], pieces.degree[0], rng), np.inf
            v = order[j]
            if not (mark[v] or (j and cut_off(pieces, work, v, Exits(0, 0), control))):
                mark[v] = TARGET
        for v in order:
            mark[v] &= REMOVED
        counts[SWEEPS] += 1
        final = split == counts[PIECES]
        streak = 0 if final else streak + 1
        if not final:  # Few graphs cascade, so the first chase is a short one.
            allowance = max(scans[SCANS] - before, arcs) * (streak - 1) + arcs // 8
            chase(pieces, work, below, degree, allowance, limit, rng, control)
        for i in range(size - 1, -1, -1):
            v = vertices[i]
            if final:
                part[v] = order[0]
            elif not mark[v]:
                pieces.waiting[counts[WAITING]] = v
                counts[WAITING] += 1
            mark[v] = REMOVED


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
    complete = runner.call(_decompose, pieces, work, part, _papers_bound(G, k), rng, runner.control)
    sweeps, split, chased = pieces.counts[[SWEEPS, PIECES, CHASED]].tolist()
    stats.update(sweeps=sweeps, sweep_cuts=split - 1 - chased, chase_cuts=chased)
    stats["searches"], stats["scans"] = work.front.counts[[SEARCHES, SCANS]].tolist()
    stats["piece_scans"] = int(pieces.counts[READ])
    if not (complete or runner.control[STOP]):
        fallback = runner.host(maximal_subgraphs, G, k, ALGORITHM_1, rng, on_worker=True)
        part, stats["fallback_scans"] = fallback.membership, fallback.stats["scans"]
    return part, stats
