"""Lengauer and Tarjan's dominators, in O(m log n) time.

u dominates v if every path from the root to v passes through u. The vertices are numbered as a
depth-first search found them, and `into` lists the tails of the arcs into each.
"""

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel, step, unsigned
from ..._core.runner import DONE, stopped

BATCH = 1024  # Vertices between two looks at the stop flag.


@kernel
def dominators(
    into: Lists, parent: np.ndarray, control: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's nearest dominator or -1, and whether every path to it uses its tree arc."""
    n = len(parent)
    nearest, bridged = np.full(n, -1, np.int32), np.zeros(n, np.bool_)
    # semi[w] is the least vertex with a path to w whose inner vertices are all above w.
    semi, above, best = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    # The vertices whose `semi` is w are waiting[w], after[waiting[w]], and so on.
    waiting, after = np.full(n, -1, np.int32), np.empty(n, np.int32)
    for w in range(n - 1, -1, -1):
        if w % BATCH == 0:
            control[DONE] += min(BATCH, n - w)
            if stopped(control):
                return nearest, bridged
        v = waiting[w]
        while v >= 0:  # Either no path gets around w, or v has the same dominator as u.
            u = _least_semi(v, w, semi, above, best)
            nearest[v] = u if semi[u] < w else w
            v = after[v]
        least, ways_in = w, 0
        for a in range(into.start[w], into.stop[w]):
            v = into.head[unsigned(a)]
            origin = v if v < w else semi[_least_semi(v, w, semi, above, best)]
            least, ways_in = min(least, origin), ways_in + (origin < w)
        # A vertex put on the tree arc would dominate w just if no other arc is a way in.
        semi[w], above[w], best[w], bridged[w] = least, parent[w], w, ways_in == 1
        if parent[w] >= 0:
            after[w], waiting[least] = waiting[least], w
    for w in range(n):
        if parent[w] >= 0 and nearest[w] != semi[w]:
            nearest[w] = nearest[nearest[w]]
    return nearest, bridged


@step
def _least_semi(v: int, w: int, semi: np.ndarray, above: np.ndarray, best: np.ndarray) -> int:
    """The vertex of least `semi` among v and its ancestors with numbers above w.

    best[v] is that vertex from v up to just below above[v]. The climb halves the path.
    """
    found = best[unsigned(v)]
    while v > w:
        up = above[unsigned(v)]
        if up > w:
            if semi[best[up]] < semi[best[v]]:
                best[v] = best[up]
            up = above[v] = above[up]
        if semi[unsigned(best[unsigned(v)])] < semi[unsigned(found)]:
            found = best[v]
        v = up
    return found
