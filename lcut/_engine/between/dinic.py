"""Dinic's maximum flow with capacities on edges or on vertices, searching from both ends.

A phase grows layers from the sources and from the targets until they meet. It records each arc
between consecutive layers as a link, and finds a blocking flow among the links alone, so it reads
no list that the search did not.

For edges a node is a vertex. For vertices node 2v is v_in and node 2v + 1 is v_out; the arc between
them has capacity 1, and the graph's own arcs have no limit.

With weights, a phase follows only the arcs that have more room than a floor, which falls whenever
a search is closed. Otherwise thousands of light paths would be found before one long heavy one.

`_machinery/pairs.py` says why the capped flows of Theorem 3.3 do not come here.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, bisect
from ..._core.jit import kernel, step, unsigned
from ..._core.runner import DONE, stopped

FORWARD, BACKWARD, MET, UNFINISHED = range(4)  # The two searches, and how else a phase can end.
# Slots of DinicWorkspace.counts. The last five are a phase's: its next entry, the first of its new
# layer, its links, those that join the two searches, and the most room that was under the floor.
PATHS, PHASES, SCANS, LOGGED, FLOOR, SIZE, FRESH, LINKS, MEETINGS, WIDEST = range(10)
_COARSENESS = 8  # A floor that is too high drops to this fraction of that room.
TAIL, PLACE, NEXT = range(3)  # A link: the entry it leaves, its arc, the next into the same entry.
NEAR, FAR, NEAR_PLACE, FAR_PLACE = range(4)  # A logged edge: its ends, and its place at each.


class FlowNetwork(NamedTuple):
    """A question. The place of an arc is its position in `out`, or `offset` + that in `into`."""

    out: Lists
    into: Lists
    offset: int  # 0 for an undirected graph, whose two lists are one.
    split: int  # 1 if the capacities are on the vertices. Node x belongs to vertex x >> split.
    sources: np.ndarray
    targets: np.ndarray
    capacity: tuple[np.ndarray, np.ndarray]  # Of `out` and `into`. Empty without weights.


class DinicWorkspace(NamedTuple):
    """Scratch space. `seen`, `flow`, `mate` and `logged` are zero between questions.

    A search numbers the nodes that it finds from 1: sources, targets, then layer by layer.
    """

    seen: np.ndarray  # A node's entry, negated if the backward search found it.
    node: np.ndarray  # An entry's node.
    first: np.ndarray  # The first link into an entry, or 0.
    links: np.ndarray  # Rows from 1.
    room: np.ndarray  # By link, if there are capacities.
    stack: np.ndarray  # The entries of a path that is being traced back from a target.
    flow: np.ndarray  # For edges, by place: positive if it leaves the list's vertex.
    # At 2v and 2v + 1: 1 + the node that v's flow last came from and went to. For edges it matters
    # only whether there is one, since otherwise v has no flow to undo.
    mate: np.ndarray
    logged: np.ndarray  # Whether a vertex, or an edge's lesser place, has a row in the log.
    log: np.ndarray  # What the flow has touched: edges, or vertices as both NEAR and FAR.
    counts: np.ndarray


class LastLayer(NamedTuple):
    """The entries first to last - 1, which one of the searches has found but not expanded."""

    side: int  # FORWARD or BACKWARD.
    first: int
    last: int
    cost: int  # The arcs that expanding them would scan, and one more for each.
    spent: int  # The cost of the search's earlier layers.


def new_workspace(n: int, arcs: int, weighted: bool) -> DinicWorkspace:
    """Room for both kinds. The system supplies memory only for the pages that a run touches."""
    links = arcs + 2 * n + 1
    return DinicWorkspace(
        seen=np.zeros(2 * n, np.int32),
        node=np.empty(2 * n + 1, np.int32),
        first=np.empty(2 * n + 1, np.int32),
        links=np.empty((links, 3), np.int32),
        room=np.empty(links * weighted, np.int64),
        stack=np.empty(2 * n, np.int32),
        flow=np.zeros(2 * arcs, np.int64 if weighted else np.int8),
        mate=np.zeros(2 * n, np.int32),
        logged=np.zeros(max(arcs, n), np.bool_),
        log=np.empty((max(arcs, n), 4), np.int32),
        counts=np.zeros(10, np.int64),
    )


@step
def _enter(work: DinicWorkspace, x: int, side: int) -> int:
    entry = work.counts[SIZE]
    work.counts[SIZE] += 1
    work.node[entry], work.first[entry] = x, 0
    work.seen[x] = -entry if side else entry
    return entry


@step
def _reach(work: DinicWorkspace, side: int, entry: int, y: int, place: int) -> None:
    """Follow a residual arc between `entry` and node y."""
    found = work.seen[unsigned(y)] * (1 - 2 * side)  # Negative if the other search has y.
    if found < 0:
        work.counts[MEETINGS] += 1
    elif found == 0 and not work.counts[MEETINGS]:
        found = _enter(work, y, side)
    elif found < work.counts[FRESH]:
        return
    tail, head = (abs(found), entry) if side else (entry, abs(found))
    work.counts[LINKS] += 1
    link = work.counts[LINKS]
    work.links[link, TAIL], work.links[link, PLACE] = tail, place
    work.links[link, NEXT], work.first[head] = work.first[head], link


@step
def _follow(
    work: DinicWorkspace, side: int, entry: int, y: int, place: int, room: int, weighted: bool
) -> None:
    """`_reach` along an edge: once for each unit of room, or with weights once for all of it."""
    if not weighted:
        for _ in range(room):
            _reach(work, side, entry, y, place)
    elif room > work.counts[FLOOR]:
        work.room[work.counts[LINKS] + 1] = room
        _reach(work, side, entry, y, place)
    else:
        work.counts[WIDEST] = max(work.counts[WIDEST], room)


@step
def _expand_vertex(
    net: FlowNetwork, work: DinicWorkspace, side: int, entry: int, weighted: bool
) -> None:
    """Follow the residual arcs out of an entry, or into it for the backward search."""
    ahead, behind = (net.into, net.out) if side else (net.out, net.into)
    x, sign = work.node[entry], 1 - 2 * side
    for a in range(ahead.start[x], ahead.stop[x]):
        place, y = a + side * net.offset, ahead.head[unsigned(a)]
        room = (net.capacity[side][unsigned(a)] if weighted else 1) - sign * work.flow[
            unsigned(place)
        ]
        _follow(work, side, entry, y, place, room, weighted)
    if net.offset and work.mate[2 * x + side]:  # A digraph's flow is in the other list.
        for a in range(behind.start[x], behind.stop[x]):
            place = a + (1 - side) * net.offset
            room = -sign * work.flow[unsigned(place)]
            _follow(work, side, entry, behind.head[a], place, room, weighted)


@step
def _expand_half(net: FlowNetwork, work: DinicWorkspace, side: int, entry: int) -> None:
    """The same where the capacities are on the vertices, so that an entry is v_in or v_out."""
    ahead, x = net.into if side else net.out, work.node[entry]
    if x & 1 == side:  # It has one arc: back along its vertex's flow, or else across the vertex.
        _reach(work, side, entry, work.mate[x] - 1 if work.mate[x] else x ^ 1, 0)
        return
    ends = len(net.sources) + len(net.targets)
    for a in range(ahead.start[x >> 1], ahead.stop[x >> 1]):
        y = 2 * ahead.head[unsigned(a)] + side
        if entry > ends or not 0 < abs(work.seen[y]) <= ends:  # Not from one end to another.
            _reach(work, side, entry, y, 0)
    if work.mate[x]:
        _reach(work, side, entry, x ^ 1, 0)


@step
def _layer(
    net: FlowNetwork, work: DinicWorkspace, side: int, first: int, last: int, spent: int
) -> LastLayer:
    ahead, behind = (net.into, net.out) if side else (net.out, net.into)
    cost = last - first
    for entry in range(first, last):
        x = work.node[entry]
        if not net.split or x & 1 != side:
            cost += ahead.stop[x >> net.split] - ahead.start[x >> net.split]
        if not net.split and net.offset and work.mate[2 * x + side]:
            cost += behind.stop[x] - behind.start[x]
    return LastLayer(side, first, last, cost, spent)


@step
def _search(
    net: FlowNetwork, work: DinicWorkspace, budget: int, weighted: bool, control: np.ndarray
) -> int:
    """Grow layers until the searches meet, or one is closed: then return which.

    The search that will have cost less goes next, so a closed side costs at most twice its arcs.
    """
    counts = work.counts
    counts[SIZE], counts[LINKS], counts[MEETINGS], counts[WIDEST] = 1, 0, 0, 0
    for side in range(2):
        for v in net.targets if side else net.sources:
            x = 2 * v + 1 - side if net.split else v
            _enter(work, x, side)
            work.seen[x ^ net.split] = work.seen[x]  # An end is not split.
    border = 1 + len(net.sources)
    this = _layer(net, work, FORWARD, 1, border, 0)
    other = _layer(net, work, BACKWARD, border, counts[SIZE], 0)
    while True:
        if other.spent + other.cost < this.spent + this.cost:
            this, other = other, this
        if counts[SCANS] + this.cost > budget:
            return UNFINISHED
        counts[SCANS] += this.cost
        counts[FRESH] = fresh = counts[SIZE]
        for entry in range(this.first, this.last):
            if stopped(control):
                return UNFINISHED
            if net.split:
                _expand_half(net, work, this.side, entry)
            else:
                _expand_vertex(net, work, this.side, entry, weighted)
        if counts[MEETINGS]:
            return MET
        if counts[SIZE] == fresh:
            return this.side
        this = _layer(net, work, this.side, fresh, counts[SIZE], this.spent + this.cost)


@step
def _log(work: DinicWorkspace, key: int, u: int, v: int, place: int, twin: int) -> None:
    if not work.logged[key]:
        work.logged[key] = True
        row = work.log[work.counts[LOGGED]]
        row[NEAR], row[FAR], row[NEAR_PLACE], row[FAR_PLACE] = u, v, place, twin
        work.counts[LOGGED] += 1


@step
def _push(net: FlowNetwork, work: DinicWorkspace, x: int, y: int, place: int, amount: int) -> None:
    """Send flow from node x to node y."""
    if not net.split:
        work.mate[2 * x + 1], work.mate[2 * y] = y + 1, x + 1
        shift = net.offset if place >= net.offset else 0
        here, there = (net.into, net.out) if shift else (net.out, net.into)
        u, v, leaving = (x, y, amount) if here.head[place - shift] == y else (y, x, -amount)
        copy = place - shift - bisect(here, u, v)  # Parallel arcs pair off in order.
        twin = net.offset - shift + bisect(there, v, u) + copy
        work.flow[place] += leaving
        work.flow[twin] -= leaving
        _log(work, min(place, twin), u, v, place, twin)
    elif x & 1 and y == x - 1:  # Back across a vertex, which is then on no path.
        work.mate[x] = work.mate[y] = 0
    elif x & 1:  # Flow that is undone from an in-node is overwritten by the steps around it.
        work.mate[x], work.mate[y] = y + 1, x + 1
        for v in (x >> 1, y >> 1):
            _log(work, v, v, v, 0, 0)


@step
def _block(
    net: FlowNetwork,
    work: DinicWorkspace,
    limit: int,
    budget: int,
    weighted: bool,
    control: np.ndarray,
) -> None:
    """Follow links back from the targets, using each up, until no path to a source is left."""
    first, links, stack = work.first, work.links, work.stack
    for i in range(len(net.targets)):
        stack[0], top = 1 + len(net.sources) + i, 0
        while top >= 0 and work.counts[PATHS] < limit and not stopped(control):
            if stack[top] <= len(net.sources):
                amount = limit - work.counts[PATHS] if weighted else 1
                for entry in stack[: top * weighted]:
                    amount = min(amount, work.room[first[entry]])
                for entry in stack[:top]:
                    link = links[first[entry]]
                    _push(net, work, work.node[link[TAIL]], work.node[entry], link[PLACE], amount)
                    if weighted:
                        work.room[first[entry]] -= amount
                    if not weighted or work.room[first[entry]] <= work.counts[FLOOR]:
                        first[entry] = link[NEXT]
                work.counts[PATHS] += amount
                if weighted:  # Then a link can serve many paths, and the walks are the cost.
                    work.counts[SCANS] += top
                    if work.counts[SCANS] > budget:
                        return
                top = 0
            elif first[stack[top]]:
                stack[top + 1] = links[first[stack[top]], TAIL]
                top += 1
            else:
                top -= 1
                if top >= 0:
                    first[stack[top]] = links[first[stack[top]], NEXT]


@step
def _augment(
    net: FlowNetwork,
    work: DinicWorkspace,
    limit: int,
    budget: int,
    weighted: bool,
    control: np.ndarray,
) -> int:
    """Add paths until there are `limit` (MET), or counts[SCANS] would pass `budget` (UNFINISHED).

    If the flow is maximum before that, return the search that was closed, and leave its nodes in
    ``node[:counts[SIZE]]``. A call that is UNFINISHED can be continued by another.
    """
    outcome, ends = MET, len(net.sources) + len(net.targets)
    while outcome == MET and work.counts[PATHS] < limit:
        # Each phase lists all the ends, even those that it does not scan.
        outcome = _search(net, work, budget - ends * work.counts[PHASES], weighted, control)
        if outcome == MET:
            _block(net, work, limit, budget, weighted, control)
            work.counts[PHASES] += 1
            control[DONE] = work.counts[PATHS]
        elif outcome != UNFINISHED and work.counts[WIDEST]:
            outcome, work.counts[FLOOR] = MET, work.counts[WIDEST] // _COARSENESS
        size = 0
        for entry in range(1, work.counts[SIZE]):
            x = work.node[entry]
            if (work.seen[x] < 0) == (outcome == BACKWARD):
                work.node[size] = x
                size += 1
            work.seen[x] = 0
            if entry <= ends:
                work.seen[x ^ net.split] = 0
        work.counts[SIZE] = size
    return outcome


@step
def augment(
    net: FlowNetwork, work: DinicWorkspace, limit: int, budget: int, control: np.ndarray
) -> int:
    """Each kind has a kernel of its own, in which `weighted` is a constant."""
    return _augment(net, work, limit, budget, False, control)


@step
def augment_weighted(
    net: FlowNetwork, work: DinicWorkspace, limit: int, budget: int, control: np.ndarray
) -> int:
    return _augment(net, work, limit, budget, True, control)


@kernel
def drain(work: DinicWorkspace, split: int) -> np.ndarray:
    """Clear the flow, and return the arcs that carried it as rows (tail, head)."""
    log, mate = work.log[: work.counts[LOGGED]], work.mate
    arcs, size = np.empty(((1 + split) * len(log), 2), np.int32), 0
    for row in log:
        v = row[NEAR]
        if not split and work.flow[row[NEAR_PLACE]]:
            leaves = work.flow[row[NEAR_PLACE]] > 0
            arcs[size, 0], arcs[size, 1] = (v, row[FAR]) if leaves else (row[FAR], v)
            size += 1
        elif split and mate[2 * v] and mate[2 * v + 1]:
            before, after = (mate[2 * v] - 1) >> 1, (mate[2 * v + 1] - 1) >> 1
            arcs[size, 0], arcs[size, 1] = v, after
            arcs[size + 1, 0], arcs[size + 1, 1] = before, v
            size += 1 if mate[2 * before] else 2  # A source does not list its own arcs.
    for row in log:
        u, v, place, twin = row[NEAR], row[FAR], row[NEAR_PLACE], row[FAR_PLACE]
        mate[2 * u] = mate[2 * u + 1] = mate[2 * v] = mate[2 * v + 1] = 0
        work.logged[v if split else min(place, twin)] = False
        if not split:
            work.flow[place] = work.flow[twin] = 0
    return arcs[:size]
