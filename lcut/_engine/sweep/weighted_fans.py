"""`edge_fans` for capacities of any size, where a path may carry one unit or 2⁶⁰.

Two things change. A search follows only the arcs with more room than a floor, so that wide paths
come before near ones. And a branch goes on past its first target for as long as it has room, and
takes any arc to a target, so that a trunk with a thousand outlets is filled by one search.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists, fetch_ahead
from ..._core.jit import routine, step, unsigned
from ..._core.runner import stopped
from . import edge_fans, frontier
from .edge_fans import AMOUNT, NEXT, STARVED, TAIL, FlowLog, block, direct, erase, room, send
from .frontier import SCANS, SEARCHES, SEEN, SIZE, TARGET, Frontier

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
def _enter(work: WeightedWorkspace, new: int, w: int, entry: int, arc: int, width: int) -> int:
    """Make an entry of w, which an arc of that width reaches. Returns what it takes as a target."""
    front, supply, b = work.front, work.supply, unsigned(work.front.branch[unsigned(entry)])
    amount = min(width, supply[unsigned(entry)], supply[b])
    frontier.discover(front, new, w, entry, b)
    work.arc[unsigned(new)], supply[unsigned(new)] = arc, amount
    if front.mark[w] != TARGET:
        front.mark[w], amount = SEEN, 0
    else:
        supply[new] = 0
        supply[entry] -= amount
        supply[b] -= amount * (b != entry)
    work.demand[unsigned(new)] = amount
    return amount


@step
def _grow(lists: Lists, work: WeightedWorkspace, s: int, wanted: int, floor: int) -> int:
    """Grow a tree until its targets might take what is wanted. Returns the most room passed by."""
    (start, stop, head), front, supply = lists, work.front, work.supply
    mark, node, branch, log = front.mark, front.node, front.branch, work.flow.log
    spent = floor // _COARSENESS  # An entry with no more supply than this goes no further.
    frontier.begin(front, s)
    supply[0], work.demand[0] = wanted, 0
    entry, size, outlets, hoped, widest, scans = -1, 1, 0, 0, 0, 0
    while entry + 1 < size and hoped < wanted and outlets < len(start):
        entry += 1
        fetch_ahead(lists, node, entry, size)
        v, b = unsigned(node[unsigned(entry)]), unsigned(branch[unsigned(entry)])
        a, last, row, previous = start[v], stop[v], work.flow.first[v], 0
        while min(supply[unsigned(entry)], supply[b]) > spent and outlets < len(start):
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
            if mark[unsigned(w)] & SEEN or (mark[unsigned(w)] and not entry):
                continue
            width = room(work, arc)
            if width <= (0 if mark[unsigned(w)] else floor):
                widest = max(widest, width)
                continue
            taken = _enter(work, size, unsigned(w), entry, arc, width)
            size, outlets, hoped = size + 1, outlets + (taken > 0), min(hoped + taken, wanted)
        scans += a - start[v]
        if entry == 0:
            frontier.open_branches(front, lists, size)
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


@routine
def fan(lists: Lists, work: WeightedWorkspace, s: int, k: int, control: np.ndarray) -> int:
    """The flow from s to the targets, capped at k, as in `edge_fans.fan`.

    A search that finds any adds more than the floor, or fills an arc to a target. The floor is all
    that is missing, or about 1/8m of what a failed search has left. So O(m log k) are enough.
    """
    work.front.counts[SEARCHES] += 1
    flow, floor = direct(lists, work, s, k), k
    while flow < k and not stopped(control):
        floor = min(floor, k - flow - 1)
        widest = _grow(lists, work, s, k - flow, floor)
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
            flow += block(lists, work, k - flow, floor)
    if not work.keeps_paths:
        erase(work.flow)
    return min(flow, k)
