"""Goldberg and Tarjan's push and relabel, for the flows that Dinic's algorithm finds dear.

Paths are found one at a time, so a thousand light edges into one long trunk cost a thousand walks
along it. Here flow that meets moves on as one. The price is that the whole graph is read.

A vertex's *height* is at most its distance to the targets, and its *excess* is flow that has come
in and not gone on. Every source fills all its arcs at once. Excess is then pushed downhill, and a
vertex with no way down is raised. Excess that can reach no target stays where it is, since only the
cut is wanted.

An arc's *room* is its residual capacity. To *raise* a vertex is what the textbooks call relabelling
it, and to *measure* is their global relabelling: a search from the targets makes all heights exact.
"""

from typing import NamedTuple

import numpy as np

from ..._core import csr
from ..._core.csr import Lists, fetch_ahead
from ..._core.jit import step, unsigned
from ..._core.runner import DONE, stopped
from ..between.dinic import FlowNetwork
from .contraction import groups

# These four affect only the speed. `advance` explains the last two.
_RELABEL = 12  # The scans that raising a vertex counts as, beside those of its list.
_STRIDE = 4  # A push waits until it can go so many arcs, so that less flow enters dead ends.
_WINDOW, _CARRIES = 16, 4
SCANS, _STALE = range(2)  # Slots of Preflow.counts: the scans so far, and when to measure again.
_NONE = -1  # The end of a stack, or a height that is still to be measured.


class Preflow(NamedTuple):
    """Each edge is an arc and its reverse. A height of n means that no target can be reached."""

    lists: Lists
    reverse: np.ndarray  # By arc.
    room: np.ndarray
    is_open: np.ndarray  # Whether the reverse arc has room. It saves a cache miss in `_measure`.
    excess: np.ndarray  # By vertex.
    height: np.ndarray
    resume: np.ndarray  # No arc before this one in the vertex's list leads downhill.
    active: np.ndarray  # By height, the top of a stack of the vertices with excess.
    next_active: np.ndarray
    queue: np.ndarray  # That of `_measure`, or the vertices of the next push.
    counts: np.ndarray
    number: np.ndarray  # By vertex of the graph, its number here.
    targets: np.ndarray
    is_turned: bool  # Whether the flow runs backwards, so that `targets` are the caller's sources.


def begin(net: FlowNetwork, limit: int, may_turn: bool) -> Preflow:
    """Start from the end whose edges weigh less, so that less flow is sent in vain."""
    sides = zip((net.out, net.into), (net.sources, net.targets), net.capacity, strict=True)
    supply, demand = (
        room[csr.places(lists, ends)[1]].sum(dtype=float) for lists, ends, room in sides
    )
    if is_turned := bool(may_turn and demand < supply):
        net = FlowNetwork(
            net.into, net.out, net.offset, 0, net.targets, net.sources, net.capacity[::-1]
        )
    n, arcs, directed = len(net.out.start), len(net.out.head) + net.offset, bool(net.offset)
    # The copy numbers the vertices breadth first, so that neighbours are near in memory. With
    # k = 0, `groups` takes in every neighbour, and so lists the vertices in that order.
    order = groups((net.out, net.into), net.capacity, 1 + directed, 0)[1]
    borders, number = np.zeros(n + 1, np.int32), np.empty(n, np.int32)
    number[order] = np.arange(n)
    borders[1:] = np.cumsum((csr.degrees(net.out) + csr.degrees(net.into) * directed)[order])
    flow = Preflow(
        lists=Lists(borders[:-1], borders[1:], np.empty(arcs, np.int32)),
        reverse=np.empty(arcs, np.int32),
        room=np.empty(arcs, np.int64),
        is_open=np.empty(arcs, np.bool_),
        excess=np.zeros(n, np.int64),
        height=np.zeros(n, np.int32),
        resume=np.zeros(n, np.int32),
        active=np.zeros(n, np.int32),
        next_active=np.zeros(n, np.int32),
        queue=np.zeros(n, np.int32),
        counts=np.zeros(2, np.int64),
        number=number,
        targets=number[net.targets],
        is_turned=is_turned,
    )
    _fill(net, order, flow, limit)
    return flow


def far_side(flow: Preflow) -> np.ndarray:
    """In the end, the vertices of the graph that still reach one of `targets`."""
    return np.flatnonzero(flow.height[flow.number] < len(flow.height))


@step
def _fill(net: FlowNetwork, order: np.ndarray, flow: Preflow, limit: int) -> None:
    """Copy the graph, with the reverse arcs at the lists' ends, and fill the sources' arcs.

    Excess beyond `limit` is dropped, so that none overflows. That changes no answer. Let T be the
    vertices that still reach a target in the end, so that every arc into T is full. If nothing was
    dropped in T, then all that crosses this cut has arrived, and the cut is a least one. Otherwise
    take the last drop in T. At that time T held `limit` units, and T holds no less in the end, when
    only the targets in T hold any. So `limit` units have arrived, which is all that was asked.
    """
    (start, stop, head), capacity, last, number = net.out, net.capacity[0], flow.resume, flow.number
    for v in range(len(order)):
        last[v] = flow.lists.stop[v]
    for v, given in enumerate(order):
        a = flow.lists.start[v]
        for edge in range(start[given], stop[given]):
            w, ahead = unsigned(number[unsigned(head[unsigned(edge)])]), capacity[unsigned(edge)]
            if net.offset or v < w:
                b, back = unsigned(last[w] - 1), 0 if net.offset else ahead
                flow.lists.head[a], flow.reverse[a], flow.room[a] = w, b, ahead
                flow.lists.head[b], flow.reverse[b], flow.room[b] = v, a, back
                flow.is_open[a], flow.is_open[b] = back > 0, ahead > 0
                a, last[w] = a + 1, b
    for s in net.sources:
        flow.height[number[s]] = len(order)
        for edge in range(start[s], stop[s]):
            w = unsigned(number[head[edge]])
            flow.excess[w] = min(flow.excess[w] + capacity[edge], limit)


@step
def advance(flow: Preflow, limit: int, budget: int, control: np.ndarray) -> int:
    """Send waves down from the highest excess. Returns the flow, or -1 once past `budget` scans.

    A wave visits the heights from the top down, and pushes on all the excess that it meets. A
    vertex that has to be raised is then behind the wave. Always going back up for such a vertex is
    slow on roads, and always leaving it to the next wave is slow on layered graphs. So the wave
    goes back only if the vertex is at most _WINDOW above the lowest height reached so far.

    On a long ladder, each wave would then carry a few units all the way down. So the window doubles
    after a wave that emptied over _CARRIES vertices for each that it raised. Measuring halves it.
    """
    counts, active, window = flow.counts, flow.active, _WINDOW
    while not stopped(control):
        arrived, highest = _measure(flow, limit)
        control[DONE] += 1
        if arrived == limit or not highest:
            return arrived
        # The heights are measured again once about as much work has been done as that takes.
        counts[_STALE] = counts[SCANS] + len(flow.room) + 2 * len(active)
        window = max(_WINDOW, window // 2)
        while highest and counts[SCANS] < counts[_STALE]:
            level, lowest, highest, balance = highest, highest, 0, 0
            while level and counts[SCANS] < counts[_STALE]:
                v, lowest = active[level], min(lowest, level)
                if v == _NONE:
                    level -= 1
                    counts[SCANS] += 1
                    continue
                active[level] = flow.next_active[v]
                raised = _discharge(flow, v, limit)
                balance += _CARRIES if raised else -1
                if raised > lowest + window:
                    highest = max(highest, raised)
                else:
                    level = max(level, raised)
            if balance < 0:
                window = min(2 * window, len(active))
        if counts[SCANS] > budget:
            return -1
    return 0


@step
def _activate(flow: Preflow, v: int) -> None:
    h = unsigned(flow.height[unsigned(v)])
    flow.next_active[unsigned(v)], flow.active[h] = flow.active[h], v


@step
def _move(flow: Preflow, v: int, w: int, a: int, limit: int) -> None:
    """Push as much as fits along the arc a from v to w."""
    excess, room, b = flow.excess, flow.room, unsigned(flow.reverse[a])
    amount = min(excess[v], room[a])
    room[a], room[b] = room[a] - amount, room[b] + amount
    flow.is_open[a], flow.is_open[b] = True, room[a] > 0
    excess[v], excess[w] = excess[v] - amount, min(excess[w] + amount, limit)


@step
def _measure(flow: Preflow, limit: int) -> tuple[int, int]:
    """Make every height exact. Returns the flow that has arrived, and how high excess lies.

    An arc that its tail can fill is filled on the way. Otherwise a hub with much excess would be
    raised, at the cost of its whole list, for each few arcs.
    """
    (start, stop, head), height, queue = flow.lists, flow.height, flow.queue
    n, arrived, highest, done, size = len(height), 0, 0, 0, len(flow.targets)
    for v in range(n):
        flow.active[v], flow.resume[v], height[v] = _NONE, start[v], _NONE if height[v] < n else n
    for i, t in enumerate(flow.targets):
        queue[i], height[t] = t, 0
    while done < size:
        fetch_ahead(flow.lists, queue, done, size)
        v, done = unsigned(queue[done]), done + 1
        for a in range(start[v], stop[v]):
            w = unsigned(head[unsigned(a)])
            if (height[w] == _NONE) & flow.is_open[unsigned(a)]:
                if flow.excess[w] and flow.excess[w] >= flow.room[flow.reverse[a]]:
                    _move(flow, w, v, unsigned(flow.reverse[a]), limit)
                else:
                    queue[size], height[w], size = w, height[v] + 1, size + 1
        if flow.excess[v]:
            arrived, highest = min(arrived + flow.excess[v] * (not height[v]), limit), height[v]
            _activate(flow, v)
        flow.counts[SCANS] += stop[v] - start[v]
    for v in range(n):
        height[v] = n if height[v] == _NONE else height[v]
    return arrived, highest


@step
def _discharge(flow: Preflow, origin: int, limit: int) -> int:
    """Push a vertex's excess on. If that raises it and it stays active, return its new height."""
    (_, stop, head), height, room, path = flow.lists, flow.height, flow.room, flow.queue
    path[0], depth = origin, 0
    while flow.excess[unsigned(origin)]:
        v = unsigned(path[depth])
        a, below, end = flow.resume[v], height[v] - 1, stop[v]
        while a < end and not (height[unsigned(head[unsigned(a)])] == below and room[unsigned(a)]):
            a += 1
        flow.counts[SCANS] += 1 + a - flow.resume[v]
        if a < end:
            flow.resume[v], path[depth + 1], depth = a, head[unsigned(a)], depth + 1
            if depth == _STRIDE or not below or flow.excess[unsigned(path[depth])]:
                _push(flow, depth, limit)
                depth = 0
            continue
        _raise(flow, v)
        if not depth:
            if height[v] == len(height):
                break
            _activate(flow, v)
            return height[v]
        depth -= 1
    return 0


@step
def _push(flow: Preflow, arcs: int, limit: int) -> None:
    """Push as much as fits along each arc of the path, of which only the ends have any excess."""
    if not flow.excess[unsigned(flow.queue[arcs])]:
        _activate(flow, flow.queue[arcs])
    for i in range(arcs):
        v, w = unsigned(flow.queue[i]), unsigned(flow.queue[i + 1])
        _move(flow, v, w, unsigned(flow.resume[v]), limit)
        if i and flow.excess[v]:
            _activate(flow, v)


@step
def _raise(flow: Preflow, v: int) -> None:
    """Lift a vertex to just above the lowest neighbour that it has room to."""
    (start, stop, head), height = flow.lists, flow.height
    n, lowest, way_down = len(height), len(height) - 1, 0
    for a in range(start[unsigned(v)], stop[unsigned(v)]):  # It has no branch to mispredict.
        h = max(height[unsigned(head[unsigned(a)])], n * (not flow.room[unsigned(a)]))
        lowest, way_down = min(lowest, h), a if h < lowest else way_down
    flow.counts[SCANS] += _RELABEL + stop[unsigned(v)] - start[unsigned(v)]
    height[unsigned(v)], flow.resume[unsigned(v)] = lowest + 1, way_down
