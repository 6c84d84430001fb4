"""Edge-disjoint paths from a source to the targets, where an arc may stand for several edges."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._core.csr import Lists, fetch_ahead, width
from ..._core.jit import step, unsigned
from ..._core.runner import stopped
from . import frontier
from .frontier import REMOVED, SCANS, SEARCHES, SEEN, SIZE, Bar, Frontier, is_target

ARC, TAIL, HEAD, NEXT, AMOUNT = range(5)  # Columns of FlowLog.log.
_UNLISTED = -1  # The NEXT of a row that is in no list.
STARVED = 2  # A blocking flow follows a search if this many more like it would not be enough.


class FlowLog(NamedTuple):
    """Each arc that a path has used has one of the rows 1 to ``size[0]`` of `log`.

    Row 0 stands for every other arc. The rows with HEAD v form a list from ``first[v]``.
    A search drops those whose flow has been cancelled, or they would pile up at a hub.
    """

    row: np.ndarray
    first: np.ndarray
    log: np.ndarray
    size: np.ndarray


class EdgeWorkspace(NamedTuple):
    front: Frontier
    arc: np.ndarray  # The arc that discovered each entry; or minus its row, against the flow.
    flow: FlowLog
    capacity: np.ndarray  # Of each arc. Empty if all are 1.
    keeps_paths: bool  # Whether one source's flow stays for the next.


AnyWorkspace: TypeAlias = Any  # An EdgeWorkspace, or the WeightedWorkspace that extends it.


class Exits(NamedTuple):
    """Further targets, one for every `spacing` arcs or so, picked by hashing. 0 means none."""

    spacing: int
    salt: int


def new_workspace(
    n: int, arcs: int, keeps_paths: bool = False, amounts: type = np.int32
) -> EdgeWorkspace:
    front = frontier.new_frontier(n)
    log: np.ndarray = np.empty((arcs + 1, 5), amounts)
    log[0] = 0
    flow = FlowLog(np.zeros(arcs, np.int32), np.zeros(n, np.int32), log, np.zeros(1, np.int64))
    return EdgeWorkspace(front, np.empty_like(front.node), flow, np.empty(0, amounts), keeps_paths)


@step
def room(work: AnyWorkspace, a: int) -> int:
    """How many more paths may follow a value of `work.arc`."""
    log = work.flow.log
    if a < 0:
        return log[unsigned(-a), AMOUNT]
    return width(work.capacity, unsigned(a)) - log[unsigned(work.flow.row[unsigned(a)]), AMOUNT]


@step
def _bottleneck(work: EdgeWorkspace, entry: int) -> int:
    if not len(work.capacity):
        return 1
    least = room(work, work.arc[entry])
    while entry:
        least, entry = min(least, room(work, work.arc[entry])), work.front.parent[entry]
    return least


@step
def send(work: AnyWorkspace, entry: int, amount: int) -> None:
    """Add flow to the arc that discovered an entry."""
    (row, first, log, size), node, a = work.flow, work.front.node, work.arc[entry]
    if a < 0:
        log[-a, AMOUNT] -= amount
        return
    i, v = row[a], node[entry]
    if not i:
        i = row[a] = size[0] = size[0] + 1
        log[i, ARC], log[i, TAIL], log[i, HEAD] = a, node[work.front.parent[entry]], v
        log[i, NEXT], log[i, AMOUNT] = _UNLISTED, 0
    if log[i, NEXT] == _UNLISTED:
        log[i, NEXT], first[v] = first[v], i
    log[i, AMOUNT] += amount


@step
def _augment(work: EdgeWorkspace, entry: int) -> int:
    """Add as many paths as fit along the way to an entry. Returns their number."""
    amount = _bottleneck(work, entry)
    while entry:
        send(work, entry, amount)
        entry = work.front.parent[entry]
    return amount


@step
def unlist(flow: FlowLog, row: int, previous: int) -> None:
    """Take a row out of its list, in which it follows `previous`, or is first if that is 0."""
    _, first, log, _ = flow
    if previous:
        log[previous, NEXT] = log[row, NEXT]
    else:
        first[log[row, HEAD]] = log[row, NEXT]
    log[row, NEXT] = _UNLISTED


@step
def _is_exit(exits: Exits, v: int, degree: int) -> bool:
    """Whether a 28-bit hash of v, read as a fraction, is below degree / spacing."""
    mixed = (v + exits.salt) * 0x9E3779B1 & 0xFFFFFFFF
    mixed = (mixed ^ mixed >> 15) * 0x2C1B3C6D & 0xFFFFFFFF
    return (mixed >> 4) * exits.spacing < degree << 28


@step
def direct(lists: Lists, work: AnyWorkspace, s: int, k: int, bar: Bar) -> int:
    """The paths of one arc, up to k. No search follows those arcs, so they are not recorded."""
    front, log, paths = work.front, work.flow.log, 0
    plain = work.flow.size[0] == 0 and not len(work.capacity)
    a, last, head = lists.start[s], lists.stop[s], lists.head
    while a < last and paths < k:
        paths += is_target(front, head[unsigned(a)], bar) * (1 if plain else room(work, a))
        a += 1
    work.front.counts[SCANS] += a - lists.start[s]
    row = 0 if plain else work.flow.first[s]
    while row:
        paths = min(paths + is_target(front, log[row, TAIL], bar) * log[row, AMOUNT], k)
        row = log[row, NEXT]
        work.front.counts[SCANS] += 1
    return paths


@step
def _grow(lists: Lists, work: EdgeWorkspace, s: int, wanted: int, exits: Exits) -> tuple[int, int]:
    """One branching search. Returns the branches that ended, and the paths that they hold."""
    (start, stop, head), front, arc = lists, work.front, work.arc
    mark, node, _, branch, is_open, ends, _, counts = front
    _, first, log, logged = work.flow
    flowing = logged[0] > 0
    frontier.begin(front, s)
    entry, size, found, paths, scans = -1, 1, 0, 0, 0
    while entry + 1 < size and paths < wanted:
        entry += 1
        fetch_ahead(lists, node, entry, size)
        v, b = unsigned(node[unsigned(entry)]), unsigned(branch[unsigned(entry)])
        if not is_open[b]:
            continue
        end = entry if exits.spacing and _is_exit(exits, v, stop[v] - start[v]) else 0
        a, last = start[v], stop[v]
        while not end:
            while a < last and mark[unsigned(head[unsigned(a)])] & (SEEN | REMOVED):
                a += 1  # Most arcs end here. A loop of their own compiles to faster code.
            if a == last:
                break
            w = unsigned(head[unsigned(a)])
            if not flowing or room(work, a):
                frontier.discover(front, size, w, entry, b)
                arc[unsigned(size)] = a
                if not mark[w]:
                    mark[w] = SEEN
                    size += 1
                elif entry:  # A target, which any number of paths may end in.
                    end = size
                    size += 1
            a += 1
        scans += a - start[v]
        row, previous = first[v] if flowing else 0, 0
        while row and not end:
            w, following = unsigned(log[row, TAIL]), log[row, NEXT]
            if not log[row, AMOUNT]:
                unlist(work.flow, row, previous)
            else:
                previous = row
                if not mark[w] & SEEN and (entry or not mark[w]):
                    frontier.discover(front, size, w, entry, b)
                    arc[size], end = -row, size if mark[w] else 0
                    mark[w] = mark[w] or SEEN
                    size += 1
            row, scans = following, scans + 1
        if end:
            ends[found], is_open[b] = end, 0
            found, paths = found + 1, paths + _bottleneck(work, end)
        elif entry == 0:
            frontier.open_branches(front, lists, size)
    counts[SIZE] = size
    counts[SCANS] += scans
    frontier.forget(front)
    return found, paths


@step
def block(lists: Lists, work: AnyWorkspace, wanted: int, floor: int, bar: Bar) -> int:
    """Add paths wider than `floor` down the levels of the last search, never against the flow."""
    (start, stop, head), base = lists, frontier.set_levels(work.front)
    _, node, parent, resume, _, _, depth, counts = work.front
    top, paths, resume[0] = 0, 0, start[node[0]]
    while top >= 0 and paths < wanted:
        a, last, w, ends = resume[top], stop[node[top]], 0, False
        while a < last:
            w = head[a]
            ends = is_target(work.front, w, bar)
            if (top > 0 if ends else depth[w] == base + top + 1) and room(work, a) > floor:
                break
            a += 1
        counts[SCANS] += a + 1 - resume[top]
        if a == last:
            depth[node[top]], top = 0, top - 1
            continue
        resume[top], top = a, top + 1
        node[top], parent[top], resume[top], work.arc[top] = w, top - 1, start[w], a
        if ends:
            paths, top = paths + _augment(work, top), 0
    return paths


@step
def fan(
    lists: Lists, work: EdgeWorkspace, s: int, k: int, exits: Exits, control: np.ndarray
) -> int:
    """The number of edge-disjoint paths from s to the targets, capped at k.

    If it is below k, no more than that many edges leave the entries of the last search.

    In a workspace that keeps paths, s must then become a target. A flow from targets to targets
    changes the size of no cut that has them all on one side. It does leave reversed paths to s,
    which are short ways to a target for a source nearby.
    """
    work.front.counts[SEARCHES] += 1
    no_bar = Bar(work.front.depth, -1)
    paths = direct(lists, work, s, k, no_bar)
    while paths < k and not stopped(control):
        found, more = _grow(lists, work, s, k - paths, exits)
        paths += more
        if not found or (paths >= k and not work.keeps_paths):
            break
        for i in range(found):
            _augment(work, work.front.ends[i])
        if work.keeps_paths and STARVED * more < k - paths:
            paths += block(lists, work, k - paths, 0, no_bar)
    if not work.keeps_paths:
        erase(work.flow)
    return min(paths, k)


@step
def erase(flow: FlowLog) -> None:
    row, first, log, size = flow
    for i in range(1, size[0] + 1):
        row[log[i, ARC]], first[log[i, HEAD]] = 0, 0
    size[0] = 0
