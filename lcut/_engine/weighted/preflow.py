"""Goldberg and Tarjan's push and relabel, for the flows that Dinic's algorithm finds dear.

Paths are found one at a time, so a thousand light edges into one long trunk cost a thousand walks
along it. Here flow that meets moves on as one. The price is that the whole graph is read.
"""

from typing import NamedTuple

import numpy as np

from ..._core import csr
from ..._core.csr import Lists, fetch_ahead
from ..._core.jit import kernel, step, unsigned
from ..._core.runner import DONE, Runner, stopped
from ..._core.weights import INFINITE
from ..between.dinic import FlowNetwork

_RELABEL = 12  # The scans that a relabelling counts as, beside those of its list.


class Preflow(NamedTuple):
    """Each edge is two arcs, and a vertex's height is at most its distance to the targets."""

    lists: Lists
    twin: np.ndarray
    room: np.ndarray
    excess: np.ndarray
    height: np.ndarray  # The number of vertices, once it is known to reach no target.


def sink_side(net: FlowNetwork, limit: int, runner: Runner) -> tuple[int, np.ndarray, int]:
    """The flow up to `limit`, the vertices that then still reach a target, and the scans."""
    n, head, capacity = len(net.out.start), net.out.head, net.capacity[0]
    tail = np.repeat(np.arange(n, dtype=np.int32), csr.degrees(net.out))
    once = slice(None) if net.offset else tail < head
    # The new vertex n feeds the sources. Arcs 2i and 2i + 1 are twins.
    tails = np.append(tail[once], np.full_like(net.sources, n))
    heads = np.append(head[once], net.sources)
    forward = np.append(capacity[once], np.full(len(net.sources), INFINITE))
    numbers = np.arange(2 * len(tails), dtype=np.int32)
    start, stop, arc = csr.group(n + 1, np.c_[tails, heads].ravel(), numbers)
    place = np.empty_like(arc)
    place[arc] = numbers
    lists = Lists(start, stop, np.c_[heads, tails].ravel()[arc])
    room = np.c_[forward, forward * (not net.offset)].ravel()[arc]
    flow = Preflow(
        lists, place[arc ^ 1], room, np.zeros(n + 1, np.int64), np.zeros(n + 1, np.int32)
    )
    flow.excess[n] = limit
    runner.begin("waves", 0)
    scans = runner.call(_discharge, flow, net.targets, runner.control)
    return int(flow.excess[net.targets].sum()), np.flatnonzero(flow.height[:n] <= n), scans


@step
def _measure(flow: Preflow, targets: np.ndarray, queue: np.ndarray) -> int:
    """Make every height exact, and list the vertices that reach a target. Returns their number."""
    (start, stop, head), height, size = flow.lists, flow.height, len(targets)
    height[:] = len(height)
    for i, t in enumerate(targets):
        queue[i], height[t] = t, 0
    for done in range(len(height)):
        if done == size:
            break
        fetch_ahead(flow.lists, queue, done, size)
        for a in range(start[queue[done]], stop[queue[done]]):
            w = unsigned(head[unsigned(a)])
            if height[w] == len(height) and flow.room[unsigned(flow.twin[unsigned(a)])]:
                queue[size], height[w], size = w, height[queue[done]] + 1, size + 1
    return size


@kernel
def _discharge(flow: Preflow, targets: np.ndarray, control: np.ndarray) -> int:
    """Move the highest excess downhill until none can reach a target. Returns the scans."""
    (start, stop, head), twin, room, excess, height = flow
    n, scans, wave = len(height), 0, 2 * (len(head) + _RELABEL * len(height))
    resume, queue = np.empty(n, np.int32), np.empty(n, np.int32)
    # By height: how many have it, a stack of those with excess, and one of all that have had it.
    count, active, visited = np.empty((3, n + 1), np.int32)
    next_active = np.empty(n, np.int32)
    visitor, next_visit = np.empty((2, n + wave // _RELABEL + 2), np.int32)
    while not stopped(control):
        count[:], active[:], visited[:], top = 0, -1, -1, 0
        visits = _measure(flow, targets, queue)
        for i, v in enumerate(queue[:visits]):
            h, resume[v] = height[v], start[v]
            count[h], visitor[i], next_visit[i], visited[h] = count[h] + 1, v, visited[h], i
            if h and excess[v]:
                next_active[v], active[h], top = active[h], v, h
        scans, tallest = scans + len(head), height[queue[visits - 1]]
        if not top:
            break
        control[DONE] += 1
        stale = scans + wave  # The heights are measured again once as much work has been done.
        while top and scans < stale:
            v = active[top]
            if v < 0:
                top -= 1
                continue
            active[top], a = next_active[v], resume[v]
            while a < stop[v] and excess[v]:
                w = unsigned(head[unsigned(a)])
                if height[w] == top - 1 and room[unsigned(a)]:
                    if top > 1 and not excess[w]:
                        next_active[w], active[top - 1] = active[top - 1], w
                    amount = min(excess[v], room[a])
                    room[a], room[twin[a]] = room[a] - amount, room[twin[a]] + amount
                    excess[v], excess[w] = excess[v] - amount, excess[w] + amount
                a += excess[v] > 0
            scans, resume[v] = scans + 1 + a - resume[v], a
            if not excess[v]:
                continue
            count[top] -= 1
            if not count[top]:  # Nothing from this height up can get down any more.
                for h in range(top, tallest + 1):
                    while visited[h] >= 0:
                        height[visitor[visited[h]]], visited[h] = n, next_visit[visited[h]]
                    count[h] = 0
                tallest = top - 1
                continue
            h = n
            for a in range(start[v], stop[v]):
                if room[unsigned(a)]:
                    h = min(h, height[unsigned(head[unsigned(a)])] + 1)
            scans, height[v], resume[v] = scans + _RELABEL + stop[v] - start[v], h, start[v]
            if h < n:
                visitor[visits], next_visit[visits], visited[h] = v, visited[h], visits
                next_active[v], active[h], count[h] = active[h], v, count[h] + 1
                visits, top, tallest = visits + 1, h, max(tallest, h)
    return scans
