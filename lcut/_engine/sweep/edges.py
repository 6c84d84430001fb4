"""The exact sweep for edge cuts: each vertex needs k edge-disjoint paths to the earlier ones.

Take any cut of fewer than k edges. The first vertex of the order on the far side from the root
has all earlier vertices across the cut, so its search fails, in one direction or the other.
"""

from functools import partial

import numpy as np

from ..._core.csr import Lists, degrees
from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.results import Stats
from ..._core.runner import Runner, stopped
from ..._core.sides import Side
from . import weighted_fans
from .edge_fans import EdgeWorkspace, Exits, fan, new_workspace
from .frontier import SCANS, SIZE, Bar, aim
from .order import shuffled
from .schedule import Schedule, Stint, SweepJob, solve

KEYS = "searches", "scans", "adjacency_searches", "checks", "linear_scans"


@kernel
def _fans(
    lists: Lists, work: EdgeWorkspace, order: np.ndarray, stint: Stint
) -> tuple[int, np.ndarray, int]:
    j, last, k, enough, limit, control = stint
    front, counts, side = work.front, work.front.counts, order[:0].copy()
    while j < last and k > enough and counts[SCANS] < limit and not stopped(control):
        aim(front, order, j)
        paths = fan(lists, work, order[j], k, Exits(0, 0), control)
        if paths < k:
            k, side = paths, front.node[: counts[SIZE]].copy()
        j += 1
    return k, side, j


@kernel
def _weighted_fans(
    lists: Lists, work: weighted_fans.WeightedWorkspace, order: np.ndarray, stint: Stint
) -> tuple[int, np.ndarray, int]:
    """`_fans` with the other search. Choosing inside one kernel would compile both for all."""
    j, last, k, enough, limit, control = stint
    front, counts, side = work.front, work.front.counts, order[:0].copy()
    while j < last and k > enough and counts[SCANS] < limit and not stopped(control):
        aim(front, order, j)
        paths = weighted_fans.fan(lists, work, order[j], k, Bar(front.depth, -1), control)
        if paths < k:
            k, side = paths, front.node[: counts[SIZE]].copy()
        j += 1
    return k, side, j


def _sweep(schedule: Schedule) -> None:
    schedule.sweep(shuffled(schedule.G, schedule.job.rng), 1, schedule.G.n)


def _weighted_sweep(schedule: Schedule) -> None:
    """The largest hub is the root. A search can feed many outlets, but not gather many inlets."""
    G = schedule.G
    order = shuffled(G, schedule.job.rng)
    hub = (degrees(G._out) + degrees(G._in))[order].argmax()
    order[[0, hub]] = order[[hub, 0]]
    schedule.sweep(order, 1, G.n)


def smallest_side(
    G: Graph, best: Side, enough: int, rng: np.random.Generator, runner: Runner, plain: bool = False
) -> tuple[Side, Stats]:
    """A minimum edge cut if it is smaller than `best`, or any cut of at most `enough` edges."""
    stats = dict.fromkeys(KEYS, 0)
    new = partial(new_workspace, G.n, len(G._simple._out.head))
    job = SweepJob(G, "edge", _sweep, _fans, new, rng, runner, stats)
    return solve(job, best, enough, plain), stats


def lightest_side(
    G: Graph,
    capacity: dict[str, np.ndarray],
    best: Side,
    enough: int,
    rng: np.random.Generator,
    runner: Runner,
) -> tuple[Side, Stats]:
    """The same for a simple graph whose arcs have capacities."""
    stats = dict.fromkeys(KEYS, 0)
    new = partial(weighted_fans.new_workspace, G.n, len(G._out.head))
    job = SweepJob(G, "edge", _weighted_sweep, _weighted_fans, new, rng, runner, stats, capacity)
    job.method(schedule := Schedule(job, best, enough, False))
    return schedule.best, stats
