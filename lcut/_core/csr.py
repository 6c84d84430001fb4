"""Adjacency lists in flat arrays, and the linear-time kernels on them."""

from typing import NamedTuple

import numpy as np

from .jit import kernel, prefetch, routine, step, unsigned

# These keep every index, those of the split graph included, within 32 bits.
MAX_VERTICES = 2**28
MAX_EDGES = 2**29


class Lists(NamedTuple):
    """The arcs out of v are the positions start[v] <= a < stop[v], and a leads to head[a].

    All three arrays are int32. A Graph's lists are sorted, leave no gaps and never change, and
    its `start` and `stop` are two views of one array, which saves a cache miss for each list.
    An algorithm that deletes arcs works on its own `stop` and `head`.
    """

    start: np.ndarray
    stop: np.ndarray
    head: np.ndarray


def group(n: int, tails: np.ndarray, heads: np.ndarray) -> Lists:
    """The lists of the arcs tails[i] -> heads[i], in the order given."""
    lists = _empty_lists(n, len(tails))
    _group(lists, tails, heads)
    return lists


def ordered(n: int, tails: np.ndarray, heads: np.ndarray) -> tuple[Lists, np.ndarray]:
    """Sorted lists, and the i of each arc in them. Parallel arcs keep their order."""
    by_head = group(n, heads, np.arange(len(heads), dtype=np.int32)).head
    start, stop, order = group(n, tails[by_head], by_head)
    return Lists(start, stop, heads[order]), order


def transpose(lists: Lists) -> Lists:
    """The sorted lists of the reverse graph. `lists` must have no gaps."""
    reverse = _empty_lists(len(lists.start), len(lists.head))
    _transpose(lists, reverse)
    return reverse


def both_ways(upward: Lists) -> Lists:
    """Sorted lists with each arc and its reverse, from sorted lists of arcs to larger vertices."""
    lists = _empty_lists(len(upward.start), 2 * len(upward.head))
    lists.stop[:] = degrees(upward)
    _mirror(upward, lists)
    return lists


def without_repeats(lists: Lists) -> tuple[Lists, np.ndarray]:
    """Lists with one arc for each set of parallel ones, and how many each stands for."""
    simple = _empty_lists(len(lists.start), len(lists.head))
    total, place = np.empty_like(simple.head), np.zeros_like(simple.stop)
    size = merge_parallel(lists, np.empty(0, np.int32), simple, total, place)
    return simple._replace(head=simple.head[:size]), total[:size]


def _empty_lists(n: int, arcs: int) -> Lists:
    # Made outside the kernels because NumPy, unlike Numba, asks the system for huge pages.
    borders = np.zeros(n + 1, np.int32)
    return Lists(borders[:-1], borders[1:], np.empty(arcs, np.int32))


@step
def _make_room(lists: Lists, tails: np.ndarray) -> None:
    """Make room for stop[v] arcs out of v, and one more each time it is in `tails`.

    That points stop[v] at the first place of v's list. Appending all arcs then sets both ends.
    """
    for v in tails:
        lists.stop[v] += 1
    total = 0
    for v in range(len(lists.stop)):
        lists.stop[v], total = total, total + lists.stop[v]


@step
def _append(lists: Lists, tails: np.ndarray, i: int, head: int) -> None:
    """Add an arc to the list of tails[i], and start fetching the places that come next."""
    if i + 32 < len(tails):
        prefetch(lists.stop, tails[i + 32])
        prefetch(lists.head, lists.stop[tails[i + 16]])
    lists.head[lists.stop[tails[i]]] = head
    lists.stop[tails[i]] += 1


@step
def _group(lists: Lists, tails: np.ndarray, heads: np.ndarray) -> None:
    _make_room(lists, tails)
    for i in range(len(tails)):
        _append(lists, tails, i, heads[i])


@step
def _transpose(lists: Lists, reverse: Lists) -> None:
    _make_room(reverse, lists.head)
    for v in range(len(lists.start)):
        for a in range(lists.start[v], lists.stop[v]):
            _append(reverse, lists.head, a, v)


@step
def _mirror(upward: Lists, lists: Lists) -> None:
    _make_room(lists, upward.head)
    for v in range(len(lists.start)):  # By now v's list has all of its smaller neighbours.
        for a in range(upward.start[v], upward.stop[v]):
            _append(lists, upward.head, a, v)
            lists.head[lists.stop[v]] = upward.head[a]
            lists.stop[v] += 1


@step
def fetch_ahead(lists: Lists, queue: np.ndarray, done: int, size: int) -> None:
    """Start fetching the lists that come next in a queue. Waiting for them is most of a search."""
    if done + 6 < size:
        prefetch(lists.start, queue[unsigned(done + 6)])
    if done + 3 < size:
        prefetch(lists.head, lists.start[unsigned(queue[unsigned(done + 3)])])


@step
def width(capacity: np.ndarray, a: int) -> int:
    """The edges that an arc stands for. Empty capacities mean that all are 1."""
    return capacity[a] if len(capacity) else 1


@step
def merge_parallel(
    lists: Lists, capacity: np.ndarray, simple: Lists, total: np.ndarray, place: np.ndarray
) -> int:
    """Copy the first of each set of parallel arcs to `simple`, and their capacities to `total`.

    Returns the number of arcs. `lists` has no gaps, need not be sorted and may be `simple` itself.
    place[w] must be 0, and is kept just past the latest arc to w in `simple`.
    """
    size = last = 0
    for v in range(len(lists.start)):
        begin, first, last = size, last, lists.stop[v]
        for a in range(first, last):
            if a + 32 < len(lists.head):
                prefetch(place, lists.head[unsigned(a + 32)])
            w, edges = unsigned(lists.head[unsigned(a)]), width(capacity, a)
            if place[w] > begin:
                total[unsigned(place[w] - 1)] += edges
            else:
                simple.head[size], total[size], place[w] = w, edges, size + 1
                size += 1
        simple.stop[v] = size
    return size


@step
def bisect(lists: Lists, v: int, w: int) -> int:
    """The position in v's sorted list of the first arc to w, or of where it would be."""
    low, size = lists.start[v], lists.stop[v] - lists.start[v]
    while size:
        half = size >> 1
        low += (size - half) * (lists.head[unsigned(low + half)] < w)  # No branch to mispredict.
        size = half
    return low


@step
def has_arc(lists: Lists, v: int, w: int) -> bool:
    a = bisect(lists, v, w)
    return a < lists.stop[v] and lists.head[a] == w


@routine
def sort(values: np.ndarray) -> None:
    """Shell's sort, in place. Numba's own takes two seconds to compile."""
    gap = len(values)
    while gap > 1:
        gap = 2 * gap // 5 | 1
        for i in range(gap, len(values)):
            value, j = values[i], i
            while j >= gap and values[unsigned(j - gap)] > value:
                values[unsigned(j)], j = values[unsigned(j - gap)], j - gap
            values[unsigned(j)] = value


@kernel
def has_repeats(lists: Lists) -> bool:
    """Whether sorted lists hold parallel arcs."""
    for v in range(len(lists.start)):
        for a in range(lists.start[v] + 1, lists.stop[v]):
            if lists.head[a] == lists.head[a - 1]:
                return True
    return False


@kernel
def reachable(lists: Lists, s: int) -> np.ndarray:
    """The vertices that s reaches, s first."""
    seen = np.zeros(len(lists.start), np.uint8)
    queue = np.empty(len(lists.start) + 1, np.int32)
    queue[0], seen[s] = s, 1
    done, size = 0, 1
    while done < size:
        v = queue[done]
        done += 1
        for a in range(lists.start[v], lists.stop[v]):
            w = lists.head[a]
            queue[size] = w
            size += 1 - seen[w]
            seen[w] = 1
    return queue[:size]


def degrees(lists: Lists) -> np.ndarray:
    return lists.stop - lists.start


def places(lists: Lists, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The tails and positions of the arcs out of `vertices`, in time linear in their number."""
    counts = lists.stop[vertices] - lists.start[vertices]
    shifts = lists.start[vertices] - (np.cumsum(counts) - counts)
    return np.repeat(vertices, counts), np.repeat(shifts, counts) + np.arange(counts.sum())


def arcs_from(lists: Lists, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Their tails and heads."""
    tails, positions = places(lists, vertices)
    return tails, lists.head[positions]
