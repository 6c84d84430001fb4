"""The cuts that separate two of some given vertices, with each of them in turn as a root.

The first of them that a cut leaves out of its separator has all earlier ones in the separator, so
they can be deleted and counted. Its in-neighbours are on its side or in the separator, so they can
be the targets of a sweep over the later ones, in which each source reuses the paths of the last.
"""

import numpy as np

from ..._core.csr import Lists, sort
from ..._core.jit import kernel, prefetch, step, unsigned
from ..._core.runner import stopped
from .frontier import REMOVED, SCANS, SIZE, Frontier
from .schedule import Stint
from .vertex_fans import VertexWorkspace, clear, fan, make_target, spread

_READINGS = 8  # Short paths are given up after this many times the length of the source's list.


@kernel
def lined_up(lists: Lists, vertices: np.ndarray) -> np.ndarray:
    """The vertices from one end to the other, if they lie along a thin graph.

    Otherwise a root's sources lie now on one side of it and now on the other, and the kept paths
    have to be turned round. The fewer neighbours two vertices share, the further apart they are.
    The furthest from the first is an end, and the order is by the distance from that.
    """
    (start, stop, head), count, end = lists, len(vertices), vertices[0]
    near, key = np.zeros(len(start), np.int32), np.empty(count, np.int64)
    for turn in range(1, 3):
        near[end] = turn
        for a in range(start[end], stop[end]):
            near[head[a]] = turn
        for i in range(count):
            v = vertices[i]
            shared = 0 + (near[v] == turn)
            for a in range(start[v], stop[v]):
                shared += near[unsigned(head[unsigned(a)])] == turn
            key[i] = i - shared * count  # Its remainder by `count` is i.
        sort(key)
        end = vertices[key[-1] % count]
    order = np.empty(count, np.int32)
    for i in range(count):
        order[i] = vertices[key[i] % count]
    return order


@step
def _short_paths(
    lists: Lists, front: Frontier, aimed: np.ndarray, taken: np.ndarray, i: int, s: int, wanted: int
) -> int:
    """Count paths of one or two arcs to the targets of root i, greedily and until there are enough.

    On a dense graph they are, and then no search has to disturb the kept paths.
    """
    (start, stop, head), middle = lists, front.node
    paths, size, length = 0, 0, stop[s] - start[s]
    stamp = front.counts[SCANS] = front.counts[SCANS] + length  # No earlier call had this one.
    for a in range(start[s], stop[s]):
        paths += aimed[unsigned(head[unsigned(a)])] == i
    if paths >= wanted:
        return paths
    for a in range(start[s], stop[s]):
        w = unsigned(head[unsigned(a)])
        middle[unsigned(size)], taken[w] = w, stamp
        size += (aimed[w] != i) & (front.mark[w] != REMOVED)
    j, scans = 0, 0
    front.counts[SCANS] += length
    while paths < wanted <= paths + size - j and scans < _READINGS * length:
        if j + 4 < size:
            v = middle[j + 4]
            prefetch(head, start[v] + spread(j + 4, stop[v] - start[v]))
        first, last = start[middle[j]], stop[middle[j]]
        a, left = first + spread(j, last - first), last - first
        while left:
            w = unsigned(head[unsigned(a)])
            a, left = a + 1 if a + 1 < last else first, left - 1
            if (aimed[w] == i) & (taken[w] != stamp):
                taken[w], paths = stamp, paths + 1
                break
        j, scans = j + 1, scans + last - first - left
    front.counts[SCANS] += scans
    return paths


@kernel
def search(
    lists: Lists, reverse: Lists, work: VertexWorkspace, vertices: np.ndarray, stint: Stint
) -> tuple[int, np.ndarray, int]:
    """Sweep towards each root vertices[first:last]. The size of a cut may be overstated.

    That happens if its side has no arc to some deleted vertex, and so never to a minimum cut.
    """
    first, last, k, enough, limit, control = stint
    front, side, n = work.front, vertices[:0].copy(), len(lists.start)
    targets, size, taken = np.empty(n, np.int32), 0, np.zeros(n, np.int64)
    aimed = np.full(n, -1, np.int32)  # The last root that had v as a target.
    for i in range(first):
        front.mark[vertices[i]] = REMOVED
    for i in range(first, min(last, k)):
        root = vertices[i]
        front.counts[SCANS] += reverse.stop[root] - reverse.start[root]
        for a in range(reverse.start[root], reverse.stop[root]):
            v = reverse.head[a]
            if aimed[v] < 0 and front.mark[v] != REMOVED:
                make_target(work, v)
                targets[size] = v
                size += 1
            aimed[v] = i if front.mark[v] != REMOVED else -1
        before, size = size, 0
        for j in range(before):
            v = targets[size] = targets[j]
            if aimed[v] == i:
                size += 1
            else:
                clear(work, v)
                aimed[v] = -1
        clear(work, root)
        front.mark[root] = REMOVED
        for j in range(i + 1, len(vertices)):
            s = vertices[j]
            if k <= enough or front.counts[SCANS] >= limit or stopped(control):
                return k, side, i
            if aimed[s] != i and i < k:
                paths = i + _short_paths(lists, front, aimed, taken, i, s, k - i)
                if paths < k:
                    clear(work, s)
                    paths = i + fan(lists, work, s, k - i, control)
                if paths < k:
                    k, side = paths, front.node[: front.counts[SIZE]].copy()
                make_target(work, s)
                targets[size], aimed[s] = s, i
                size += 1
    return k, side, last
