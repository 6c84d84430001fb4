"""Run a sweep's searches: on several threads, in the cheaper order, and within a proven allowance.

A task is a range of positions, and its outcome depends on the order and the bound k alone. Tasks
are cut by the size of the graph, and k is lowered between them, so no result depends on the
number of threads. docs/theory/sweep.md has the proof that the allowance belongs to.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._core.graph import Graph
from ..._core.results import Stats
from ..._core.runner import STOP, PerThread, Runner
from ..._core.sides import Side, smallest, unreachable_side
from ..._machinery.certificate import adjacency_order
from ..._machinery.questions import opposite
from .blocks import side_below_two
from .frontier import SCANS

_ARCS_WORTH_THREADS = 2**16
_GROWTH, _TASKS = 8, 4  # The j-th search costs about 1/j, so equal ratios are equal work.
_FIRST_CAP = 4
_SHARES = 256  # The parts into which an order by weighted adjacency divides the bound.
_PROBES, _THIN = 16, 3  # Searches to sample, and how many times an expander's cost is too much.
SMALL_WORK = 2**16  # Scans that take about as long as choosing how to do them.


class Stint(NamedTuple):
    """A kernel's orders: to look for a cut below k from the positions first to last - 1."""

    first: int
    last: int
    k: int
    enough: int  # A cut as small as this ends the sweep.
    limit: int  # The scans to pause after.
    control: np.ndarray


class Found(NamedTuple):
    side: Side
    reached: int  # The first position that is still to do.
    searches: int
    scans: int


Task: TypeAlias = tuple[str, int, int]  # A direction, a first position, and one past the last.
Searcher: TypeAlias = Callable[[str, Stint], Found]  # Given a direction.


class SweepJob(NamedTuple):
    G: Graph
    kind: str  # "edge" or "vertex".
    method: Callable[["Schedule"], None]  # Hands its searches to a schedule.
    # The kernel, given lists, a workspace, an order and a stint. It returns the lowered k, the
    # side that shows it, and the position reached.
    fans: Callable[[Any, Any, np.ndarray, Stint], tuple[int, np.ndarray, int]]
    new_workspace: Callable[[bool], Any]  # Given whether it keeps paths.
    rng: np.random.Generator
    runner: Runner
    stats: Stats
    weights: dict[str, np.ndarray] | None = None  # By direction. With them there is no allowance.


def worth_threads(G: Graph) -> bool:
    return len(G._out.head) > _ARCS_WORTH_THREADS


def _blocks(first: int, last: int) -> list[list[int]]:
    """The borders of the tasks in each block."""
    borders = [last]
    while borders[-1] > first:
        borders.append(max(int(borders[-1] / _GROWTH ** (1 / _TASKS)), first))
    return [borders[i : i + _TASKS + 1][::-1] for i in range(0, len(borders) - 1, _TASKS)][::-1]


def solve(job: SweepJob, best: Side, enough: int, plain: bool = False) -> Side:
    """A minimum cut if it is smaller than `best`, or any of at most `enough`.

    A `plain` sweep keeps to the random order and has no allowance.
    """
    G, call = job.G, job.runner.call
    linear = 1 if G.directed or G.m > 4 * G.n else 2  # One search finds the cuts below this.
    schedule = Schedule(job, best, max(enough, linear), plain)
    if not schedule.settled:
        job.method(schedule)
    best = schedule.best
    if best.size == 1 > enough:
        job.stats["linear_scans"] += len(G._out.head) * len(G._directions)
        return call(unreachable_side, G) or best
    if best.size == 2 == linear > enough:
        job.stats["linear_scans"] += len(G._out.head)
        return call(side_below_two, G, job.kind == "vertex") or best
    return best


class Schedule:
    """Runs searches until they are done, or until `best` is at most `enough`."""

    def __init__(self, job: SweepJob, best: Side, enough: int, plain: bool) -> None:
        self.job, self.best, self.enough, self.plain = job, best, enough, plain
        self.G = job.G._simple
        self.arcs, self.spent, self._cap = len(self.G._out.head), 0, _FIRST_CAP
        self._workspace = PerThread(partial(job.new_workspace, False))

    @property
    def settled(self) -> bool:
        return self.best.size <= self.enough or bool(self.job.runner.control[STOP])

    def _allowance(self) -> float:
        """The scans that may be spent next.

        A bound k far above the connectivity makes every search dear. So the work is held to
        cap² · arcs · ln n, and the cap doubles only when a plain sweep finds no cut below it.
        """
        while not (self.plain or self.job.weights or self.settled):
            allowed = self._cap**2 * self.arcs * math.log(self.G.n)
            if max(self.spent, self.best.size * self.arcs) < allowed:
                return allowed - self.spent
            self.job.stats["checks"] += 1
            capped = smallest(self.best, Side(self._cap))
            side = solve(self.job, capped, min(self.enough, capped.size - 1), plain=True)
            if side.size < self._cap or capped is self.best:
                self.best, self.enough = side, side.size
            self._cap *= 2
        return math.inf

    def run(
        self,
        search: Searcher,
        tasks: list[Task],
        keys: tuple[str, str] = ("searches", "scans"),
        budget: float = math.inf,
    ) -> list[Task]:
        """Run the tasks side by side, and return what is left of them after `budget` scans."""
        last, runner, stats = self.spent + budget, self.job.runner, self.job.stats
        while tasks and self.spent < last:
            limit = int(min(self._allowance(), (last - self.spent) / len(tasks), 2**62)) + 1
            if self.settled:
                break
            bounds = self.best.size, self.enough, limit, runner.control
            stints = [(direction, Stint(start, stop, *bounds)) for direction, start, stop in tasks]
            outcomes = runner.map(lambda stint: search(*stint), stints)
            for found in outcomes:
                self.best = smallest(self.best, found.side)
                self.spent += found.scans
                stats[keys[0]] += found.searches
                stats[keys[1]] += found.scans
            tasks = [
                (direction, found.reached, stop)
                for (direction, _, stop), found in zip(tasks, outcomes, strict=True)
                if found.reached < stop
            ]
        return [] if self.settled else tasks

    def tasks(self, borders: list[int]) -> list[Task]:
        spans = [(first, last) for first, last in pairwise(borders) if first < last]
        return [(d, *span) for span in spans[::-1] for d in self.G._directions]

    def _search(
        self, orders: dict[str, np.ndarray], keep_paths: bool, direction: str, stint: Stint
    ) -> Found:
        work = self.job.new_workspace(True) if keep_paths else self._workspace.value
        if self.job.weights:
            work = work._replace(capacity=self.job.weights[direction])
        elif self.job.kind == "edge":
            work = work._replace(capacity=self.job.G._capacity(direction))
        work.front.counts[SCANS] = 0
        k, side, reached = self.job.fans(self.G._lists(direction), work, orders[direction], stint)
        scans = int(work.front.counts[SCANS])
        return Found(Side(k, side, direction, "sweep"), reached, reached - stint.first, scans)

    def sweep(self, order: np.ndarray, first: int, last: int) -> None:
        """Search from order[first:last], or, if they are the rest, in any order that is cheaper."""
        search = partial(self._search, {"out": order, "in": order}, False)
        if last == self.G.n and not self.plain and self._by_adjacency(search, order, first):
            return
        blocks = _blocks(first, last) if worth_threads(self.G) else [[first, last]]
        self.job.runner.begin("sweep", len(blocks))
        for borders in blocks:
            self.run(search, self.tasks(borders))
            self.job.runner.advance(1)

    def _adjacency_order(self, direction: str, first: np.ndarray) -> np.ndarray:
        """With weights an arc counts by its share of the bound, so heavy paths are followed."""
        other, counts_as, most = opposite(direction), first[:0], self.G.n
        if self.job.weights:
            shares = np.minimum(self.job.weights[other] / self.best.size, 1)
            counts_as, most = 1 + (_SHARES * shares).astype(np.int32), _SHARES
        reverse = self.G._lists(other)
        return self.job.runner.call(adjacency_order, reverse, counts_as, first, most, 0)[0]

    def _by_adjacency(self, search: Searcher, order: np.ndarray, first: int) -> bool:
        """On a long thin graph, try to finish in an order where each source reuses the last paths.

        On an expander the j-th search of the random order scans about kn/j arcs. A sample shows
        whether this graph is much worse, and the attempt gets half of what the sample predicts.
        """
        G, runner, k, before = self.G, self.job.runner, self.best.size, self.spent
        if self.job.weights:  # Then k is no number of paths.
            k = min(k, self.arcs // G.n + 1)
        j = math.isqrt(first * G.n)
        if k * self.arcs < SMALL_WORK or j + _PROBES > G.n:
            return False
        self.run(search, [("out", j, j + _PROBES)])
        cost = (self.spent - before) / _PROBES * j
        if self.settled or cost < _THIN * k * G.n:
            return self.settled
        runner.begin("sweep by adjacency", 1)
        orders = {d: self._adjacency_order(d, order[:first]) for d in G._directions}
        self.job.stats["scans"] += self.arcs * len(orders)
        by_adjacency = partial(self._search, orders, True)
        middle = [(first + G.n) // 2] * (worth_threads(G) and not G.directed)
        budget = cost * math.log(G.n / first) * len(orders) / 2
        keys = "adjacency_searches", "scans"
        return not self.run(by_adjacency, self.tasks([first, *middle, G.n]), keys, budget)
