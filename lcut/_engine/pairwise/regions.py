"""The subproblems of Gomory and Hu: one side of some cuts, with each other side as a single node.

Edge e of the tree has the ends 2e and 2e + 1. A node that stands for a side is named after the
end that must be attached to whichever vertex it is last found beside.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel, wide
from ..._core.weights import INFINITE
from ..weighted.contraction import contracted, volume

PRECISION = 2.0**31  # Units in the `base` of a region.


class Region(NamedTuple):
    lists: Lists
    capacity: np.ndarray  # Empty if all are 1, or if they are still to be rounded.
    exact: np.ndarray  # The weights before rounding. Empty if they are whole.
    base: float  # With those, the weight that has PRECISION units.
    names: np.ndarray  # By node: a vertex, or ~end.
    root: int  # The node whose search found the region, or -1.
    since: int  # The edges from this one on have their values in its units.


@kernel
def rounded(region: Region, least: float, edges: int, since: int) -> Region:
    """The region with capacities that are fine enough for every cut that weighs `least` or more.

    Either each weight has PRECISION units, or the cut has that many for each of its edges.
    """
    lightest = np.inf
    for weight in region.exact:
        if 0 < weight < lightest:
            lightest = weight
    base = max(least / edges, lightest)
    capacity = np.zeros(len(region.exact), np.int64)
    for a, weight in enumerate(region.exact):
        if weight > 0:
            units = np.ceil(weight / base * PRECISION) if weight < np.inf else np.inf
            capacity[a] = max(int(units), 1) if units < INFINITE else INFINITE
    return Region(region.lists, capacity, region.exact, base, region.names, -1, since)


@kernel
def carved(region: Region, side: np.ndarray, group: np.ndarray, names: np.ndarray) -> Region:
    """The region in which v is the node group[v]. That is 0 for all but those of `side`."""
    n, members = len(names), np.empty_like(side)
    place = np.zeros(n + 1, np.int32)
    for v in side:
        place[group[v] + 1] += 1
    for x in range(n):
        place[x + 1] += place[x]
    for v in side:
        members[place[group[v]]] = v
        place[group[v]] += 1
    lists, capacity = contracted(region.lists, region.capacity, group, members, n, INFINITE)
    arcs, whole = _with_outside(lists)
    exact = region.exact
    if len(exact):
        exact = contracted(region.lists, exact, group, members, n, np.inf)[1][arcs]
    return Region(
        whole, capacity[arcs], exact, region.base, names, wide(group[side[0]]), region.since
    )


@kernel
def without_chains(region: Region, outside: int) -> Region:
    """The region with each node of one or two edges merged into a neighbour, if they are many.

    That changes no least cut between other nodes, and makes a road network ten times smaller.
    """
    (start, stop, head), n = region.lists, len(region.names)
    group, names, nodes = np.zeros(n, np.int32), np.full(n + 1, outside, np.int32), 1
    for v in range(n):
        if volume(region.lists, region.capacity, v, 3) == 3:
            group[v], names[nodes], nodes = nodes, region.names[v], nodes + 1
    if 4 * nodes > 3 * n or nodes < 3:
        return region
    side, size = np.empty(n, np.int32), 0
    for v in range(n):
        side[size], size = v, size + (group[v] > 0)
    done = 0
    while done < size:
        v, done = side[done], done + 1
        for a in range(start[v], stop[v]):
            if not group[head[a]]:
                group[head[a]], side[size], size = group[v], head[a], size + 1
    lists, capacity, exact, base, names, _, since = carved(
        region, side[:size], group, names[:nodes]
    )
    return Region(lists, capacity, exact, base, names, wide(-1), since)


@kernel
def _with_outside(lists: Lists) -> tuple[np.ndarray, Lists]:
    """The lists with one for node 0 at the end, and for each arc the one that it copies."""
    (start, stop, head), size = lists, len(lists.head)
    arcs, heads = np.empty(size + len(start), np.int32), np.empty(size + len(start), np.int32)
    for x in range(1, len(start)):
        for a in range(start[x], stop[x]):
            arcs[a], heads[a] = a, head[a]
            if not head[a]:
                arcs[size], heads[size], size = a, x, size + 1
    stop = stop.copy()
    start[0], stop[0] = len(head), size
    return arcs[:size], Lists(start, stop, heads[:size])
