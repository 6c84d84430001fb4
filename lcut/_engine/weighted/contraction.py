"""Merge vertices that no cut below k separates."""

from typing import Any

import numpy as np

from ..._core.csr import Lists, fetch_ahead, width
from ..._core.jit import kernel, step, unsigned
from ..._core.weights import INFINITE


@step
def volume(lists: Lists, capacity: np.ndarray, v: int, most: Any) -> Any:
    """The capacity of v's list, up to `most`."""
    total = 0
    for a in range(lists.start[v], lists.stop[v]):
        total = min(total + width(capacity, unsigned(a)), most)
    return total


@kernel
def lightest(lists: Lists, capacity: np.ndarray) -> tuple[int, int]:
    """The least volume, and a vertex that has it."""
    least, vertex = INFINITE, 0
    for v in range(len(lists.start)):
        total = volume(lists, capacity, v, least)
        if total < least:
            least, vertex = total, v
    return least, vertex


@kernel
def groups(
    lists: tuple[Lists, Lists], capacity: tuple[np.ndarray, np.ndarray], directions: int, k: int
) -> tuple[np.ndarray, np.ndarray, int]:
    """Each vertex's group, the vertices group by group, and the number of groups.

    A group starts as one vertex, and takes in any free one that has capacity k to it and from it.
    """
    n, size, count = len(lists[0].start), 0, 0
    group, members = np.full(n, -1, np.int32), np.empty(n, np.int32)
    links = np.empty((n, directions), np.int64)  # Valid for a vertex whose group is -2 - count.
    for seed in range(n):
        if group[seed] >= 0:
            continue
        members[size], group[seed], done, size = seed, count, size, size + 1
        while done < size:
            v, done = members[done], done + 1
            for direction in range(directions):
                (start, stop, head), room = lists[direction], capacity[direction]
                fetch_ahead(lists[direction], members, done, size)
                for a in range(start[v], stop[v]):
                    w = unsigned(head[unsigned(a)])
                    if group[w] >= 0:
                        continue
                    if group[w] != -2 - count:
                        group[w], links[w, 0], links[w, directions - 1] = -2 - count, 0, 0
                    links[w, direction] = min(links[w, direction] + room[unsigned(a)], k)
                    if min(links[w, 0], links[w, directions - 1]) == k:
                        members[size], group[w], size = w, count, size + 1
        count += 1
    return group, members, count


@kernel
def contracted(
    lists: Lists, capacity: np.ndarray, group: np.ndarray, members: np.ndarray, n: int, most: Any
) -> tuple[Lists, np.ndarray]:
    """The unsorted lists and capacities of n groups, whose members come group by group."""
    (start, stop, head), arcs = lists, 0
    for v in members:
        arcs += stop[v] - start[v]
    borders, place = np.zeros(n + 1, np.int32), np.zeros(n, np.int32)  # As in `merge_parallel`.
    heads, total, size = np.empty(arcs, np.int32), np.empty(arcs, capacity.dtype), 0
    for i, v in enumerate(members):
        fetch_ahead(lists, members, i, len(members))
        x = group[v]
        for a in range(start[v], stop[v]):
            y = group[unsigned(head[unsigned(a)])]
            if y == x:
                continue
            if place[y] <= borders[x]:
                heads[size], total[size], place[y], size = y, 0, size + 1, size + 1
            total[place[y] - 1] = min(total[place[y] - 1] + width(capacity, unsigned(a)), most)
        borders[x + 1] = size
    return Lists(borders[:-1], borders[1:], heads[:size]), total[:size]
