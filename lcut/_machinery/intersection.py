"""Gabow's complete k-intersections, grown one forest at a time by round robin.

A complete k-intersection is a set of arcs that has k arcs out of every vertex but vertex 0 and,
with directions ignored, falls into k spanning trees. By a theorem of Edmonds there is one exactly
if k arcs leave every non-empty set that avoids vertex 0.

While the last forest grows, each of its trees (an f-tree) is rooted at vertex 0 or at its one
vertex that is an arc short. A search from that root finds exchanges between the forests that
give it the arc and join its f-tree to another. It stays inside the f-tree, so a round of
searches takes O(m) time, and it halves the number of f-trees.
"""

from typing import NamedTuple

import numpy as np

from .._core.csr import Lists
from .._core.jit import kernel, step
from .._core.runner import stopped

UNUSED = NONE = -1  # The forest of an arc that is in none; no arc.
SCANS, ROUNDS, SEARCHES, EXCHANGES = range(4)  # Slots of the work counts.


class Intersection(NamedTuple):
    """The forests, numbered from 0, and the state of a round's searches.

    `up`, `depth` and `reached` have a row of vertices for each forest. A mark in `reached`,
    `opened` or `joined` counts if it equals the number of the round.
    """

    lists: Lists  # Without gaps.
    tail: np.ndarray
    forest: np.ndarray  # Of each arc.
    up: np.ndarray  # The arc between a vertex and its parent.
    depth: np.ndarray
    stale: np.ndarray  # The forests whose `up` and `depth` are out of date.
    root: np.ndarray  # Of each vertex's f-tree.
    joined: np.ndarray  # The roots that sit out the rest of the round.
    reached: np.ndarray  # The subtree L_i that a search has labelled in forest i,
    top: np.ndarray  # and its highest vertex.
    opened: np.ndarray  # The vertices whose unused arcs are labelled.
    label: np.ndarray  # The arc that takes this arc's place if this one moves.
    queue: np.ndarray
    path: np.ndarray
    counts: np.ndarray


@kernel
def new_intersection(lists: Lists, most: int, counts: np.ndarray) -> Intersection:
    """The empty intersection, with room for `most` forests."""
    n, m = len(lists.start), len(lists.head)
    arcs, vertices = np.empty((4, m), np.int32), np.empty((4, n), np.int32)
    rows, forests = np.empty((3, most, n), np.int32), np.empty((2, most), np.int32)
    for v in range(n):
        vertices[1, v] = vertices[2, v] = NONE
        for a in range(lists.start[v], lists.stop[v]):
            arcs[0, a], arcs[1, a] = v, UNUSED
    return Intersection(
        lists, arcs[0], arcs[1], rows[0], rows[1], forests[0], vertices[0], vertices[1],
        rows[2], forests[1], vertices[2], arcs[2], arcs[3], vertices[3], counts,
    )  # fmt: skip


@step
def add_forest(T: Intersection, last: int, side: np.ndarray, control: np.ndarray) -> int:
    """Complete forest number `last`, given the ones before it, and return 0.

    If that is impossible, write into `side` a set that exactly `last` arcs leave and return its
    size.
    """
    n, trees = len(T.root), _start_forest(T, last)
    while trees > 1 and not stopped(control):
        T.counts[ROUNDS] += 1
        mark = T.counts[ROUNDS] & 0x7FFFFFFF
        _hang_forests(T, last)
        for z in range(1, n):
            if T.root[z] != z or T.joined[z] == mark or stopped(control):
                continue
            joining = _search(T, last, z, mark)
            if joining == NONE:
                size = 0
                for v in range(n):
                    if T.reached[last, v] == mark and T.root[v] == z:
                        side[size] = v
                        size += 1
                return size
            for end in (T.tail[joining], T.lists.head[joining]):
                T.joined[T.root[end]] = mark
            T.depth[last, z] = NONE  # No longer short of an arc.
            _augment(T, last, joining)
            trees -= 1
        for v in range(n):
            if T.depth[last, v] == NONE:
                T.root[v] = NONE
    return 0


@step
def _start_forest(T: Intersection, last: int) -> int:
    """Give each vertex an unused arc that closes no cycle, if it has one. Returns the trees."""
    (start, stop, head), root = T.lists, T.root
    for v in range(len(root)):
        root[v], T.reached[last, v] = v, NONE
    trees = len(root)
    for v in range(1, len(root)):
        for a in range(start[v], stop[v]):
            T.counts[SCANS] += 1
            if T.forest[a] == UNUSED:
                w = head[a]
                while root[w] != w:
                    root[w] = root[root[w]]
                    w = root[w]
                if w != v:
                    T.forest[a], root[v] = last, w
                    trees -= 1
                    break
    T.stale[last] = True
    return trees


@step
def _hang_forests(T: Intersection, last: int) -> None:
    """Compute `up` and `depth` in the stale forests, and `root`, by pulling off leaves.

    Until a vertex is pulled off, `depth` is its degree and `up` the XOR of its arcs.
    """
    n, head, tail, order = len(T.root), T.lists.head, T.tail, T.path
    for i in range(last + 1):
        for v in range(n if T.stale[i] else 0):
            T.up[i, v] = T.depth[i, v] = 0
    T.counts[SCANS] += len(head)
    for a in range(len(head)):
        i = T.forest[a]
        if i != UNUSED and T.stale[i]:
            for v in (tail[a], head[a]):
                T.up[i, v] ^= a
                T.depth[i, v] += 1
    for i in range(last + 1):
        if not T.stale[i]:
            continue
        T.stale[i], size = False, 0
        for leaf in range(n):
            v = leaf
            while T.depth[i, v] == 1 and v != 0 and (i < last or T.root[v] != v):
                a = T.up[i, v]
                T.depth[i, v], order[size] = 0, v
                size += 1
                v ^= tail[a] ^ head[a]
                T.up[i, v] ^= a
                T.depth[i, v] -= 1
        T.counts[SCANS] += size
        for j in range(size - 1, -1, -1):
            v = order[j]
            parent = v ^ tail[T.up[i, v]] ^ head[T.up[i, v]]
            T.depth[i, v] = T.depth[i, parent] + 1
            if i == last:
                T.root[v] = T.root[parent]


@step
def _search(T: Intersection, last: int, z: int, mark: int) -> int:
    """Label arcs from root z until one joins its f-tree to another. Returns that arc, or NONE.

    The scan is cyclic: the arcs labelled in one forest are tried in the next alone, and that
    brings the next subtree L_i up to the vertices of this one. A search that fails therefore
    ends with every forest spanning one set, out of which no unused arc leads.
    """
    (start, stop, head), queue = T.lists, T.queue
    T.counts[SEARCHES] += 1
    for i in range(last + 1):
        T.reached[i, z], T.top[i] = mark, z
    T.path[0] = e = NONE  # The search begins as if an arc out of z had just been labelled.
    i, length, done, size, turn = last, 1, 0, 0, 0
    while True:
        for f in T.path[:length]:
            v = z
            if f != NONE:
                v, T.label[f], queue[size] = T.tail[f], e, f
                size += 1
                if T.root[v] != T.root[head[f]]:
                    return f
            if T.opened[v] != mark:
                T.opened[v] = mark
                for a in range(start[v], stop[v]):
                    T.counts[SCANS] += 1
                    if T.forest[a] == UNUSED:
                        T.label[a], queue[size] = f, a
                        size += 1
                        if T.root[head[a]] != z:
                            return a
        if done == size:
            return NONE
        if done == turn:
            i, turn = (i + 1 if i < last else 0), size
        e = queue[done]
        done += 1
        length = _unlabelled_path(T, i, e, z, mark)


@step
def _unlabelled_path(T: Intersection, i: int, e: int, z: int, mark: int) -> int:
    """Put in `path` the arcs of e's cycle in forest i that lie outside L_i, from L_i outwards.

    They join L_i, which holds at least one end of e. If the cycle leaves the f-tree, the path is
    one joining arc alone. Climbing from the deeper side picks the arc that hangs a subtree no
    lower than before, so the exchanges of one round cannot close a cycle between them.
    """
    head, tail, path, n = T.lists.head, T.tail, T.path, len(T.root)
    x, y = head[e] if T.reached[i, tail[e]] == mark else tail[e], T.top[i]
    front, back = 0, n
    T.counts[SCANS] += 1
    while x != y and T.reached[i, x] != mark:
        T.counts[SCANS] += 1
        from_x = T.depth[i, x] > T.depth[i, y]
        v = x if from_x else y
        f = T.up[i, v]
        parent = v ^ tail[f] ^ head[f]
        if T.root[parent] != z:
            path[0] = f
            return 1
        if from_x:
            back -= 1
            x, path[back] = parent, f
        else:
            y, path[front] = parent, f
            front += 1
    T.top[i], length = y, front + n - back
    for j in range(length):
        f = path[j] = path[j if j < front else back + j - front]
        T.reached[i, tail[f]] = T.reached[i, head[f]] = mark
    return length


@step
def _augment(T: Intersection, last: int, joining: int) -> None:
    """Move the joining arc to the last forest, and each label to where its arc was.

    `up` and `depth` stay as the round found them: its other searches read no arc that moves.
    """
    a, i = joining, last
    while a != NONE:
        if i != UNUSED:
            T.stale[i] = True
        T.forest[a], i = i, T.forest[a]
        a = T.label[a]
        T.counts[EXCHANGES] += a != NONE
