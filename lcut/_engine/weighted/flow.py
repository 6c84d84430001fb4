"""The least weight that separates given vertices, by the same flow with capacities."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..._core import checks, csr, weights
from ..._core.graph import Graph
from ..._core.results import Stats, WeightedCut
from ..._core.runner import Runner
from ..._core.weights import INFINITE
from ..between import dinic
from ..between.flow import SCANS_WORTH_A_THREAD, among, borrow, give_back, network
from . import rounding
from .preflow import sink_side

_READINGS = 16  # Of the graph, after which Dinic's algorithm gives way. A preflow costs as much.


class Bottleneck(NamedTuple):
    """A cut in indices: the edges that leave `side`, or that enter it."""

    G: Graph
    side: np.ndarray
    direction: str
    inner: np.ndarray
    outer: np.ndarray
    value: Any
    stats: Stats

    def edge_cut(self) -> WeightedCut:
        labels, order = self.G._labels, 1 if self.direction == "out" else -1
        (this, other), ends = ("left", "right")[::order], (self.inner, self.outer)[::order]
        edges = tuple(labels.pairs(*np.array(ends)[:, np.lexsort(ends[::-1])]))
        fields = {this: frozenset(labels.of(self.side)), "edges": edges, "stats": self.stats}
        fields |= {"value": self.value, "_weight_name": self.G._weight_name}
        return WeightedCut._leaving_out(other, labels, self.side, **fields)


def bottleneck(G: Graph, side: np.ndarray, direction: str, stats: Stats) -> Bottleneck:
    """The cut of one side, in about the time that it takes to read that side's lists."""
    assert G._weights is not None
    inner, arcs = csr.places(G._lists(direction), side)
    outer = G._lists(direction).head[arcs]
    crosses = ~(np.isin(outer, side, kind="table") if 64 * len(side) > G.n else among(outer, side))
    value = weights.total(G._weights[direction][arcs[crosses]])
    return Bottleneck(G, side, direction, inner[crosses], outer[crosses], value, stats)


def weighted_flow(
    G: Graph, source: Any, target: Any, progress: bool, k: Any = None, near_target: bool = False
) -> Bottleneck:
    """A minimum cut. Given k, it may be any cut if there is none below k.

    With `near_target` it is the minimum cut that leaves the fewest vertices with the target.
    """
    assert G._weights is not None
    progress, ends = checks.flag("progress", progress), network(G._simple, source, target, 0)
    stats: Stats = {"method": "flow", "found_by": "flow", "rounds": 0, "phases": 0, "scans": 0}
    stats["preflow_scans"] = 0
    is_whole = weights.is_whole(G._weights["out"])
    limit = math.ceil(min(k, INFINITE)) if is_whole and k is not None else INFINITE

    def search(capacity: rounding.Capacities) -> tuple[int, Any, Bottleneck]:
        net = ends._replace(capacity=(capacity["out"], capacity["in"]))
        size, side, direction = _maximum(G, net, limit, progress, near_target, stats)
        cut = bottleneck(G, side, direction, stats)
        return size, cut.value, cut

    trivial = [] if is_whole else [(ends.sources, "out"), (ends.targets, "in")]
    bound = min((bottleneck(G, *side, stats).value for side in trivial), default=math.inf)
    return rounding.least(G, bound, search)


def _maximum(
    G: Graph, net: dinic.FlowNetwork, limit: int, progress: bool, near_target: bool, stats: Stats
) -> tuple[int, np.ndarray, str]:
    """The flow up to `limit`, a side and its direction. Dinic's algorithm has the first try."""
    work, budget = borrow(G, True), _READINGS * len(net.out.head)
    work.counts[dinic.FLOOR] = _first_floor(net)
    first = min(budget, SCANS_WORTH_A_THREAD)
    closed = dinic.augment_weighted(net, work, limit, first, np.zeros(2, np.int64))
    if closed == dinic.UNFINISHED and first < budget:
        with Runner(True, progress) as runner:
            runner.begin("flow", 0)
            closed = runner.call(dinic.augment_weighted, net, work, limit, budget, runner.control)
    counts = work.counts.tolist()
    size, side = counts[dinic.PATHS], work.node[: counts[dinic.SIZE]].copy()
    dinic.clear_weighted(work)
    give_back(G, work)
    stats["rounds"] += 1
    stats["phases"] += counts[dinic.PHASES]
    stats["scans"] += counts[dinic.SCANS]
    if closed == dinic.UNFINISHED or (near_target and closed == dinic.FORWARD):
        with Runner(budget > SCANS_WORTH_A_THREAD, progress) as runner:
            size, side, scans = sink_side(net, limit, runner)
        stats["preflow_scans"] += scans
    if size == limit:
        return size, net.sources, "out"
    return size, side, "out" if closed == dinic.FORWARD and not near_target else "in"


def _first_floor(net: dinic.FlowNetwork) -> int:
    """Half of the mean capacity at the end where that is less."""
    sides = zip((net.out, net.into), (net.sources, net.targets), net.capacity, strict=True)
    widths = [capacity[csr.places(lists, ends)[1]] for lists, ends, capacity in sides]
    return int(min(each.mean() if len(each) else 0 for each in widths) / 2)
