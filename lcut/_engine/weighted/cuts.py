"""A minimum cut of a weighted graph: contract what can be, and sweep the rest."""

import math
from collections import Counter
from typing import Any

import numpy as np

from ..._core import weights
from ..._core.graph import Graph, assemble
from ..._core.labels import Labels
from ..._core.results import Stats
from ..._core.runner import Runner
from ..._core.sides import Side, smallest
from ..._core.weights import INFINITE
from ..sweep import edges
from . import rounding
from .contraction import contracted, groups, lightest
from .flow import bottleneck
from .rounding import Capacities

_SHRINKAGE = 3 / 4  # A contraction must leave at most this fraction of the vertices.


def lightest_side(
    G: Graph, k: Any, rng: np.random.Generator, runner: Runner
) -> tuple[Side, Any, Stats]:
    """A minimum cut and its weight. Given k, it may be any cut below k, or any if there is none."""
    assert G._weights is not None
    stats = Counter(dict.fromkeys(["rounds", "contractions", *edges.KEYS], 0))
    is_whole = weights.is_whole(G._weights["out"])
    below = math.ceil(min(k, INFINITE)) if is_whole and k is not None else None

    def search(capacity: Capacities) -> tuple[int, Any, tuple[Side, Any]]:
        stats["rounds"] += 1
        side = _search(G._simple, capacity, below, rng, runner, stats)
        assert side.vertices is not None
        value = side.size if side.size < INFINITE else math.inf
        if not is_whole:
            value = bottleneck(G, side.vertices, side.direction, {}).value
        return side.size, value, (side, value)

    bound = math.inf
    for direction in G._directions * (not is_whole):  # The least degree in the other direction.
        bound = min(bound, np.bincount(G._lists(direction).head, G._weights[direction], G.n).min())
    return *rounding.least(G, bound, search), dict(stats)


def _search(
    G: Graph,
    capacity: Capacities,
    k: int | None,
    rng: np.random.Generator,
    runner: Runner,
    stats: Counter[str],
) -> Side:
    best, enough = Side(INFINITE + 1), max((k or 0) - 1, 0)
    place = np.arange(G.n, dtype=np.int32)  # Where each of the caller's vertices is in G.

    def keep(side: Side) -> None:
        nonlocal best
        if side.vertices is not None and side.size < best.size:
            inside = np.zeros(G.n, bool)
            inside[side.vertices] = True
            best = side._replace(vertices=np.flatnonzero(inside[place]))

    while True:
        phase = "degree" if G.n == len(place) else "contraction"
        for direction in G._directions:
            size, v = runner.call(lightest, G._lists(direction), capacity[direction])
            keep(Side(size, np.array([v]), direction, phase))
        bound = smallest(Side(best.size), Side(INFINITE if k is None else k))
        if bound.size <= enough:
            return best
        graph = (G._out, G._in), (capacity["out"], capacity["in"]), len(G._directions)
        group, members, n = runner.call(groups, *graph, bound.size)
        stats["linear_scans"] += 2 * len(G._out.head) * len(G._directions)
        if n == 1:
            return best
        if n > _SHRINKAGE * G.n:
            break
        made = [
            runner.call(contracted, G._lists(d), capacity[d], group, members, n, INFINITE)
            for d in G._directions
        ]
        stats.update(contractions=1, linear_scans=len(G._out.head) * len(made))
        G, place = assemble(Labels(range(n)), made[0][0], made[-1][0], G.directed), group[place]
        capacity = {"out": made[0][1], "in": made[-1][1]}
    side, counts = edges.lightest_side(G, capacity, bound, enough, rng, runner)
    keep(side)
    stats.update(counts)
    return best
