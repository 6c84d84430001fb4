"""The least weight that separates given vertices, by Dinic's algorithm and by a preflow."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..._core import checks, csr, weights
from ..._core.graph import Graph
from ..._core.results import Stats, WeightedCut
from ..._core.runner import Runner
from ..._core.weights import INFINITE
from ..between import dinic
from ..between.flow import SCANS_WORTH_A_THREAD, among, borrow, give_back, network, volumes
from . import preflow, rounding

_READINGS = 2  # How often Dinic's algorithm may read the graph before a preflow starts.
_SMALL = 2**11  # A smaller graph counts as if it had so many arcs.
_SHARE = 64  # The preflow's scans for each of Dinic's, while the two take turns.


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

        def edges() -> tuple[tuple[Any, Any], ...]:
            return tuple(labels.pairs(*np.array(ends)[:, np.lexsort(ends[::-1])]))

        fields = {this: frozenset(labels.of(self.side)), "_list_edges": edges, "stats": self.stats}
        fields |= {"value": self.value, "_weight_name": self.G._weight_name}
        return WeightedCut._leaving_out(other, labels, self.side, **fields)


def bottleneck(G: Graph, side: np.ndarray, direction: str, stats: Stats) -> Bottleneck:
    """The cut of one side. If that side is small, only its own lists are read."""
    assert G._weights is not None
    lists = G._lists(direction)
    if 16 * len(side) > G.n:  # One pass over all the arcs is then faster than finding the side's.
        inside, degrees = np.zeros(G.n, bool), csr.degrees(lists)
        inside[side] = True
        arcs = np.flatnonzero(inside.repeat(degrees) > inside.take(lists.head))
        inner = np.arange(G.n, dtype=np.int32).repeat(degrees)[arcs]
    else:
        inner, arcs = csr.places(lists, side)
        crosses = ~among(lists.head[arcs], side)
        inner, arcs = inner[crosses], arcs[crosses]
    value = weights.total(G._weights[direction][arcs])
    return Bottleneck(G, side, direction, inner, lists.head[arcs], value, stats)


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
    """The flow up to `limit`, a side and its direction.

    Dinic's algorithm has the first try, since it reads only what it needs. Then it takes turns with
    a preflow, which is usually faster, but quadratic where a few long heavy paths carry the flow.
    """
    work, arcs, flow, size = borrow(G, True), max(len(net.out.head), _SMALL), None, -1
    # Ends with many arcs need many paths, so there Dinic's algorithm gives way sooner.
    budget = _READINGS * arcs // (1 if sum(volumes(net)) ** 2 < arcs else 4)
    work.counts[dinic.FLOOR] = limit  # The first search finds how far it has to fall.
    # A forward search that closes finds the sources' side, and `near_target` needs the targets'.
    unsettled = [dinic.UNFINISHED] + [dinic.FORWARD] * near_target
    first = min(budget, SCANS_WORTH_A_THREAD)
    closed = dinic.augment_weighted(net, work, limit, first, np.zeros(2, np.int64))
    if closed in unsettled:
        with Runner(4 * arcs > SCANS_WORTH_A_THREAD, progress) as runner:
            while size < 0:
                runner.begin("flow", 0)
                closed = runner.call(
                    dinic.augment_weighted, net, work, limit, budget, runner.control
                )
                if closed not in unsettled:
                    break
                runner.begin("waves", 0)
                flow = flow or runner.call(preflow.begin, net, limit, not near_target)
                size = runner.call(preflow.advance, flow, limit, _SHARE * budget, runner.control)
                budget *= 2
    stats["rounds"] += 1
    stats["phases"] += int(work.counts[dinic.PHASES])
    stats["scans"] += int(work.counts[dinic.SCANS])
    stats["preflow_scans"] += int(flow.counts[preflow.SCANS]) if flow else 0
    if flow and size >= 0:
        side, is_forward = preflow.far_side(flow), flow.is_turned
    else:
        size, side = int(work.counts[dinic.PATHS]), work.node[: work.counts[dinic.SIZE]].copy()
        is_forward = closed == dinic.FORWARD
    dinic.drain(work, 0)
    give_back(G, work)
    if size == limit:
        return size, net.sources, "out"
    return size, side, "out" if is_forward else "in"
