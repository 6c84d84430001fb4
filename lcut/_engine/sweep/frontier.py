"""A breadth-first search that finds many augmenting paths at once.

Each neighbour of the source starts a branch, and every later entry belongs to the branch that
discovered it. A branch closes when it meets a target. Branches share no vertex, so their paths
are disjoint, and when the first search closes k of them no flow has to be recorded at all.
"""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import prefetch, step, unsigned

SEEN, TARGET, REMOVED = 1, 2, 4  # Bits of Frontier.mark.
SIZE, TARGETS, SCANS, SEARCHES, LOWEST = range(5)  # Slots of Frontier.counts.


class Frontier(NamedTuple):
    """The state of a search. Its counts[SIZE] entries are numbered as they were discovered.

    Entry 0 is the source. All that an arc's scan reads about its head is one byte of `mark`,
    which keeps the marks of a million vertices in the processor's cache.
    """

    mark: np.ndarray
    node: np.ndarray
    parent: np.ndarray
    branch: np.ndarray  # The entry that began this entry's branch.
    is_open: np.ndarray  # By branch.
    ends: np.ndarray  # The last entry of each path that was found.
    depth: np.ndarray  # By vertex, its level in a blocking flow.
    counts: np.ndarray


class Bar(NamedTuple):
    """A target counts only if its level is at least `least`. All do if that is negative."""

    level: np.ndarray
    least: int


def new_frontier(n: int) -> Frontier:
    entries = 2 * n + 2  # Each vertex once, and a target once more for each branch.
    node, parent, branch, ends = np.empty((4, entries), np.int32)
    mark, is_open = np.zeros(n, np.uint8), np.empty(entries, np.uint8)
    # The padding keeps two threads' counts out of one cache line.
    depth, counts = np.zeros(n, np.int64), np.zeros(16, np.int64)
    return Frontier(mark, node, parent, branch, is_open, ends, depth, counts)


@step
def begin(front: Frontier, s: int) -> None:
    front.node[0], front.parent[0], front.branch[0], front.is_open[0] = s, 0, 0, 1
    front.mark[s] |= SEEN


@step
def discover(front: Frontier, entry: int, v: int, parent: int, branch: int) -> None:
    i = unsigned(entry)
    front.node[i], front.parent[i], front.branch[i] = v, parent, branch


@step
def is_target(front: Frontier, v: int, bar: Bar) -> bool:
    """Also keeps the lowest level that has counted in counts[LOWEST]."""
    counts = front.mark[unsigned(v)] == TARGET
    if bar.least >= 0 and counts:
        counts = bar.level[unsigned(v)] >= bar.least
        if counts:
            front.counts[LOWEST] = min(front.counts[LOWEST], bar.level[unsigned(v)])
    return counts


@step
def open_branches(front: Frontier, lists: Lists, size: int) -> None:
    """Give each entry that the source discovered a branch of its own."""
    for entry in range(1, size):
        front.branch[entry], front.is_open[entry] = entry, 1
    for entry in range(1, min(size, 4)):
        prefetch(lists.head, lists.start[front.node[entry]])


@step
def forget(front: Frontier) -> None:
    """Unmark what the last search saw. Its entries stay readable."""
    for entry in range(front.counts[SIZE]):
        front.mark[unsigned(front.node[unsigned(entry)])] &= ~SEEN


@step
def set_levels(front: Frontier) -> int:
    """Give each vertex of the last search its depth, above all earlier ones. Returns the source's.

    On a long thin graph one branch takes each level whole, and the others starve. A blocking flow
    then goes down these levels, as Dinitz's does. For that the entries become a stack, and `branch`
    becomes the arc at which each is to resume.
    """
    node, depth, counts = front.node, front.depth, front.counts
    base = depth[node[0]] = counts[SCANS]
    for entry in range(1, counts[SIZE]):
        depth[node[entry]] = depth[node[front.parent[entry]]] + 1
    counts[SCANS] += 2 * counts[SIZE]
    return base


@step
def aim(front: Frontier, order: np.ndarray, j: int) -> None:
    """Make order[:j] the targets, at the cost of the change."""
    for i in range(front.counts[TARGETS], j):
        front.mark[order[i]] |= TARGET
    for i in range(j, front.counts[TARGETS]):
        front.mark[order[i]] &= ~TARGET
    front.counts[TARGETS] = j
