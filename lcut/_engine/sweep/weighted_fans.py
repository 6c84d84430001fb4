"""`edge_fans` for capacities of any size, where a path may carry one unit or 2⁶⁰.

Two things change. A search follows only the arcs with more room than a floor, so that wide paths
come before near ones. And a branch goes on past its first target for as long as it has room, and
takes any arc to a target, so that a trunk with a thousand outlets is filled by one search.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, fetch_ahead
from ..._core.jit import step, unsigned
from ..._core.runner import stopped
from . import edge_fans, frontier
from .edge_fans import AMOUNT, NEXT, STARVED, TAIL, FlowLog, block, direct, erase, room, send
from .frontier import SCANS, SEARCHES, SEEN, SIZE, Bar, Frontier, is_target

_COARSENESS = 8  # A floor that is too high drops to this fraction of the widest arc under it.


class WeightedWorkspace(NamedTuple):
    """An `EdgeWorkspace`, and two amounts for each entry."""

    front: Frontier
    arc: np.ndarray
    flow: FlowLog
    capacity: np.ndarray
    keeps_paths: bool
    supply: np.ndarray  # At most this much more can come down to it.
    demand: np.ndarray  # What the targets at and below it can take.


def new_workspace(n: int, arcs: int, keeps_paths: bool = False) -> WeightedWorkspace:
    work = edge_fans.new_workspace(n, arcs, keeps_paths, np.int64)
    return WeightedWorkspace(*work, *np.empty((2, len(work.arc)), np.int64))


@step
def _draw(work: WeightedWorkspace, entry: int, amount: int) -> int:
    """Take an amount from an entry and from its branches. Returns what the entry has left."""
    supply, least = work.supply, work.supply[unsigned(entry)]
    while True:
        supply[unsigned(entry)] -= amount
        least = min(least, supply[unsigned(entry)])
        if not entry:
            return least
        entry = work.front.branch[unsigned(entry)]


@step
def _grow(lists: Lists, work: WeightedWorkspace, s: int, wanted: int, floor: int, bar: Bar) -> int:
    """Grow a tree until its targets might take what is wanted.

    Returns -1 if it has any, and otherwise the most room that was under the floor. A branch begins
    at the source and wherever the supply halves, and `branch` holds the nearest above an entry.
    """
    (start, stop, head), front, supply = lists, work.front, work.supply
    mark, node, log = front.mark, front.node, work.flow.log
    spent = min(floor, wanted) // _COARSENESS  # An entry with no more supply goes no further.
    frontier.begin(front, s)
    supply[0], work.demand[0] = wanted, 0
    entry, size, outlets, widest, scans = -1, 1, 0, 0, 0
    while entry + 1 < size and supply[0] and outlets < len(start):
        entry += 1
        fetch_ahead(lists, node, entry, size)
        v, left = unsigned(node[unsigned(entry)]), _draw(work, entry, 0)
        if left <= spent:
            continue
        b = entry if front.is_open[unsigned(entry)] else front.branch[unsigned(entry)]
        a, last, row, previous = start[v], stop[v], work.flow.first[v], 0
        while left > spent and outlets < len(start):
            while a < last and mark[unsigned(head[unsigned(a)])] & SEEN:
                a += 1
            if a < last:
                w, arc, a = head[unsigned(a)], a, a + 1
            elif row:
                w, arc, row, scans = log[row, TAIL], -row, log[row, NEXT], scans + 1
                if not log[-arc, AMOUNT]:
                    edge_fans.unlist(work.flow, -arc, previous)
                    continue
                previous = -arc
            else:
                break
            ends = is_target(front, w, bar)
            if mark[unsigned(w)] & SEEN or (ends and not entry):
                continue
            width, new = room(work, arc), unsigned(size)
            if width <= (0 if ends else floor):
                widest = max(widest, width)
                continue
            frontier.discover(front, new, w, entry, b)
            work.arc[new], supply[new], work.demand[new], size = arc, 0, 0, size + 1
            if ends:
                work.demand[new], outlets = min(width, left), outlets + 1
                left = _draw(work, entry, work.demand[new])
            else:
                mark[unsigned(w)] |= SEEN
                supply[new], front.is_open[new] = min(width, left), 2 * width <= left or not entry
        scans += a - start[v]
    front.counts[SIZE] = size
    front.counts[SCANS] += scans
    frontier.forget(front)
    return widest if not outlets else -1


@step
def _gather(work: WeightedWorkspace, wanted: int) -> int:
    """How much of what is wanted the tree can carry to its targets."""
    demand, parent = work.demand, work.front.parent
    for entry in range(work.front.counts[SIZE] - 1, 0, -1):
        if demand[unsigned(entry)]:
            demand[entry] = min(demand[entry], room(work, work.arc[entry]))
            demand[parent[entry]] = min(demand[parent[entry]] + demand[entry], wanted)
    return demand[0]


@step
def _spread(work: WeightedWorkspace) -> None:
    """Send that down the tree, to the earlier children first."""
    demand, parent = work.demand, work.front.parent
    for entry in range(1, work.front.counts[SIZE]):
        if demand[unsigned(entry)]:
            demand[entry] = min(demand[entry], demand[parent[entry]])
            demand[parent[entry]] -= demand[entry]
            send(work, entry, demand[entry])


@step
def fan(
    lists: Lists, work: WeightedWorkspace, s: int, k: int, bar: Bar, control: np.ndarray
) -> int:
    """The flow from s to the targets, capped at k, as in `edge_fans.fan`.

    A search that finds any fills an arc to a target, or adds an eighth of the floor or of what is
    missing. A failed one leaves at most 8m times the next floor. So O(m log k) are enough.
    """
    work.front.counts[SEARCHES] += 1
    flow = direct(lists, work, s, k, bar)
    floor = k - flow - 1
    while flow < k and not stopped(control):
        widest = _grow(lists, work, s, k - flow, floor, bar)
        if widest == 0:
            break
        if widest > 0:
            floor = widest // _COARSENESS
            continue
        more = _gather(work, k - flow)
        flow += more
        if flow < k or work.keeps_paths:
            _spread(work)
        if more < (k - flow) // STARVED:
            flow += block(lists, work, k - flow, floor, bar)
    if not work.keeps_paths:
        erase(work.flow)
    return min(flow, k)
