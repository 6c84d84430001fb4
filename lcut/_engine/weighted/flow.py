"""The least weight that separates given vertices, by the same flow with capacities."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..._core import checks, csr, weights
from ..._core.graph import Graph
from ..._core.results import Stats, WeightedCut
from ..._core.weights import INFINITE
from ..between import dinic
from ..between.flow import among, borrow, finish, give_back, network
from . import rounding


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
    is_whole = weights.is_whole(G._weights["out"])
    limit = math.ceil(min(k, INFINITE)) if is_whole and k is not None else INFINITE

    def search(capacity: rounding.Capacities) -> tuple[int, Any, Bottleneck]:
        net, work = ends._replace(capacity=(capacity["out"], capacity["in"])), borrow(G, True)
        work.counts[dinic.FLOOR] = _first_floor(net)
        closed = finish(dinic.augment_weighted, net, work, limit, progress)
        if near_target and closed == dinic.FORWARD:
            work.counts[dinic.HANDICAP] = INFINITE
            closed = finish(dinic.augment_weighted, net, work, limit, progress)
        counts = work.counts.tolist()
        side = net.sources if closed == dinic.MET else work.node[: counts[dinic.SIZE]].copy()
        dinic.clear_weighted(work)
        give_back(G, work)
        stats["rounds"] += 1
        stats["phases"] += counts[dinic.PHASES]
        stats["scans"] += counts[dinic.SCANS]
        cut = bottleneck(G, side, "in" if closed == dinic.BACKWARD else "out", stats)
        return counts[dinic.PATHS], cut.value, cut

    trivial = [] if is_whole else [(ends.sources, "out"), (ends.targets, "in")]
    bound = min((bottleneck(G, *side, stats).value for side in trivial), default=math.inf)
    return rounding.least(G, bound, search)


def _first_floor(net: dinic.FlowNetwork) -> int:
    """Half of the mean capacity at the end where that is less."""
    sides = zip((net.out, net.into), (net.sources, net.targets), net.capacity, strict=True)
    widths = [capacity[csr.places(lists, ends)[1]] for lists, ends, capacity in sides]
    return int(min(each.mean() if len(each) else 0 for each in widths) / 2)
