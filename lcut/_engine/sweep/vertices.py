"""The exact sweep for vertex cuts: Even's test in random order.

Take any cut (L, M, R) with |M| < k, and the first position by which both L and R have appeared.
If it is among the first k, a flow between two of those vertices finds a cut as small. Otherwise
the vertex there has no k disjoint paths to distinct earlier vertices, in one direction or the
other.
"""

from functools import partial

import numpy as np

from ..._core.csr import Lists
from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.results import Stats
from ..._core.runner import Runner, stopped
from ..._core.sides import Side
from .first import separate
from .frontier import SCANS, SIZE, aim
from .order import shuffled
from .schedule import Schedule, Stint, SweepJob, solve
from .vertex_fans import VertexWorkspace, clear, fan, make_target, new_workspace


@kernel
def _fans(
    lists: Lists, work: VertexWorkspace, order: np.ndarray, stint: Stint
) -> tuple[int, np.ndarray, int]:
    j, last, k, enough, limit, control = stint
    front, counts, side = work.front, work.front.counts, order[:0].copy()
    while j < last and k > enough and counts[SCANS] < limit and not stopped(control):
        if work.keeps_paths and j > stint.first:
            make_target(work, order[j - 1])
            clear(work, order[j])
        else:
            aim(front, order, j)
        paths = fan(lists, work, order[j], k, control)
        if paths < k:
            k, side = paths, front.node[: counts[SIZE]].copy()
        j += 1
    return k, side, j


def _order(G: Graph, k: int, rng: np.random.Generator) -> np.ndarray:
    """A random order after k vertices that are close together, so that their flows are short."""
    root = rng.integers(G.n, dtype=np.int32)  # The proof needs a choice that ignores the keys.
    start = G._out.start[root]
    first = np.append(root, G._out.head[start : start + k - 1])
    order, later = shuffled(G, rng), np.ones(G.n, bool)
    later[first] = False
    return np.concatenate((first, order[later[order]]))


def _sweep(schedule: Schedule) -> None:
    """The pairs come last: their number is quadratic in a bound that the rest may lower."""
    order, done = _order(schedule.G, schedule.best.size, schedule.job.rng), schedule.G.n
    while schedule.best.size < done and not schedule.settled:
        last, done = done, schedule.best.size
        schedule.sweep(order, done, last)
    if not schedule.settled:
        separate(schedule, order[:done])


def smallest_side(
    G: Graph, best: Side, enough: int, rng: np.random.Generator, runner: Runner, plain: bool = False
) -> tuple[Side, Stats]:
    """A minimum vertex cut if it is smaller than `best`, or any of at most `enough` vertices.

    G is simple, and `best.size` is at most its least degree.
    """
    counts = "searches", "scans", "adjacency_searches", "checks", "pairs_flows", "pairs_scans"
    stats = dict.fromkeys((*counts, "linear_scans"), 0)
    job = SweepJob(G, "vertex", _sweep, _fans, partial(new_workspace, G.n), rng, runner, stats)
    return solve(job, best, enough, plain), stats
