"""The exact sweep for edge cuts: each vertex needs k edge-disjoint paths to the earlier ones.

Take any cut of fewer than k edges. The first vertex of the order on the far side from the root
has all earlier vertices across the cut, so its search fails, in one direction or the other.
"""

from functools import partial

import numpy as np

from ..._core.csr import Lists
from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.results import Stats
from ..._core.runner import PerThread, Runner, stopped
from ..._core.sides import Side
from .edge_fans import EdgeWorkspace, Exits, fan, new_workspace
from .frontier import SCANS, SIZE, aim
from .order import list_lengths, random_order
from .schedule import Found, Schedule, Searcher, SweepJob, Task, solve


@kernel
def _fans(
    lists: Lists,
    work: EdgeWorkspace,
    order: np.ndarray,
    keep: bool,
    first: int,
    last: int,
    k: int,
    enough: int,
    limit: int,
    control: np.ndarray,
) -> tuple[int, np.ndarray, int]:
    side, j, work.front.counts[SCANS] = order[:0].copy(), first, 0
    while j < last and k > enough and work.front.counts[SCANS] < limit and not stopped(control):
        aim(work.front, order, j)
        paths = fan(lists, work, order[j], k, Exits(0, 0), keep, control)
        if paths < k:
            k, side = paths, work.front.node[: work.front.counts[SIZE]].copy()
        j += 1
    return k, side, j


def _sweep(capacity: dict[str, np.ndarray], schedule: Schedule) -> None:
    G, job = schedule.G, schedule.job
    new = partial(new_workspace, G.n, schedule.arcs)
    shared = PerThread(new)

    def fans(order: np.ndarray, keep: bool) -> Searcher:
        def search(k: int, limit: int, task: Task) -> Found:
            direction, first, last = task
            work = (new() if keep else shared.value)._replace(capacity=capacity[direction])
            question = first, last, k, schedule.enough, limit, job.runner.control
            size, vertices, reached = _fans(G._lists(direction), work, order, keep, *question)
            side = Side(size, vertices, direction, "sweep")
            return Found(side, reached, reached - first, int(work.front.counts[SCANS]))

        return search

    order = random_order(np.arange(G.n, dtype=np.int32), list_lengths(G), job.rng)
    schedule.sweep(fans, order, 1, G.n)


def smallest_side(
    G: Graph, best: Side, enough: int, rng: np.random.Generator, runner: Runner, plain: bool = False
) -> tuple[Side, Stats]:
    """A minimum edge cut if it is smaller than `best`, or any cut of at most `enough` edges."""
    stats = {"searches": 0, "scans": 0, "adjacency_searches": 0, "checks": 0}
    method = partial(_sweep, {direction: G._capacity(direction) for direction in G._directions})
    return solve(SweepJob(G, "edge", method, rng, runner, stats), best, enough, plain), stats
