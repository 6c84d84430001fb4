"""Run a sweep's searches: on several threads, in the cheaper order, and within a proven allowance.

A task is a range of positions, and its outcome depends on the order and the bound k alone. Tasks
are cut by the size of the graph, and k is lowered between them, so no result depends on the
number of threads. docs/sweep.md has the proof that the allowance belongs to.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._core.graph import Graph
from ..._core.results import Stats
from ..._core.runner import STOP, Runner
from ..._core.sides import Side, smallest, unreachable_side
from .blocks import side_below_two
from .order import adjacency_order

_ARCS_WORTH_THREADS = 2**16
_GROWTH, _TASKS = 8, 4  # The j-th search costs about 1/j, so equal ratios are equal work.
_FIRST_CAP = 4
_PROBES, _THIN = 16, 3  # Searches to sample, and how many times an expander's cost is too much.
SMALL_WORK = 2**16  # Scans that take about as long as choosing how to do them.


class Found(NamedTuple):
    side: Side
    reached: int  # The first position that is still to do.
    searches: int
    scans: int


Task: TypeAlias = tuple[str, int, int]  # A direction, a first position, and one past the last.
Searcher: TypeAlias = Callable[[int, int, Task], Found]  # Given k, and the scans to pause after.
Fans: TypeAlias = Callable[
    [np.ndarray, bool], Searcher
]  # Given an order, and whether to keep paths.


class SweepJob(NamedTuple):
    G: Graph
    kind: str  # "edge" or "vertex".
    method: Callable[["Schedule"], None]  # Hands its searches to a schedule.
    rng: np.random.Generator
    runner: Runner
    stats: Stats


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
        return call(unreachable_side, G) or best
    if best.size == 2 == linear > enough:
        return call(side_below_two, G, job.kind == "vertex") or best
    return best


class Schedule:
    """Runs searches until they are done, or until `best` is at most `enough`."""

    def __init__(self, job: SweepJob, best: Side, enough: int, plain: bool) -> None:
        self.job, self.best, self.enough, self.plain = job, best, enough, plain
        self.G = job.G._simple
        self.arcs, self.spent, self._cap = len(self.G._out.head), 0, _FIRST_CAP

    @property
    def settled(self) -> bool:
        return self.best.size <= self.enough or bool(self.job.runner.control[STOP])

    def _allowance(self) -> float:
        """The scans that may be spent next.

        A bound k far above the connectivity makes every search dear. So the work is held to
        cap² · arcs · ln n, and the cap doubles only when a plain sweep finds no cut below it.
        """
        while not (self.plain or self.settled):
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
        last, stats = self.spent + budget, self.job.stats
        while tasks and self.spent < last:
            limit = int(min(self._allowance(), (last - self.spent) / len(tasks), 2**62)) + 1
            if self.settled:
                break
            outcomes = self.job.runner.map(partial(search, self.best.size, limit), tasks)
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

    def sweep(self, fans: Fans, order: np.ndarray, first: int, last: int) -> None:
        """Search from order[first:last], or, if they are the rest, in any order that is cheaper."""
        search = fans(order, False)
        if last == self.G.n and not self.plain and self._by_adjacency(fans, search, order, first):
            return
        blocks = _blocks(first, last) if worth_threads(self.G) else [[first, last]]
        self.job.runner.begin("sweep", len(blocks))
        for borders in blocks:
            self.run(search, self.tasks(borders))
            self.job.runner.advance(1)

    def _by_adjacency(self, fans: Fans, search: Searcher, order: np.ndarray, first: int) -> bool:
        """On a long thin graph, try to finish in an order where each source reuses the last paths.

        On an expander the j-th search of the random order scans about kn/j arcs. A sample shows
        whether this graph is much worse, and the attempt gets half of what the sample predicts.
        """
        G, k, before = self.G, self.best.size, self.spent
        j = math.isqrt(first * G.n)
        if k * self.arcs < SMALL_WORK or j + _PROBES > G.n:
            return False
        self.run(search, [("out", j, j + _PROBES)])
        cost = (self.spent - before) / _PROBES * j
        if self.settled or cost < _THIN * k * G.n:
            return self.settled
        self.job.runner.begin("sweep by adjacency", 1)
        searches = {}
        for direction in G._directions:
            reverse = G._in if direction == "out" else G._out
            adjacent = self.job.runner.call(adjacency_order, reverse, order[:first])
            searches[direction] = fans(adjacent, True)
        self.job.stats["scans"] += self.arcs * len(searches)

        def by_adjacency(k: int, limit: int, task: Task) -> Found:
            return searches[task[0]](k, limit, task)

        middle = [(first + G.n) // 2] * (worth_threads(G) and not G.directed)
        budget = cost * math.log(G.n / first) * len(searches) / 2
        keys = "adjacency_searches", "scans"
        return not self.run(by_adjacency, self.tasks([first, *middle, G.n]), keys, budget)
