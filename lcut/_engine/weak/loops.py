"""The sizes of Tarjan's nested loops, in O(m log n) time.

The loop of w is its strong component within its own depth-first subtree. Two loops are disjoint
or nested, so each is found by contracting the inner ones. The numbering is that of `dominators`.
"""

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel, step, unsigned
from ..._core.runner import DONE, stopped
from .dominators import BATCH


@kernel
def loop_sizes(into: Lists, parent: np.ndarray, control: np.ndarray) -> np.ndarray:
    n, tail = len(parent), into.head
    size, stack = np.full(n, 1, np.int32), np.empty(n, np.int32)
    # Two union-find forests: to the nearest ancestor not yet done, and to the outermost loop.
    ancestor, loop = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    # An arc is of no use below the common ancestor of its ends, so it waits in a list there.
    # It then moves to the list of the loop that it enters, and is followed just once.
    waiting, entering = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    head, after = np.empty(len(tail), np.int32), np.empty(len(tail), np.int32)
    for w in range(n - 1, -1, -1):
        if w % BATCH == 0:
            control[DONE] += min(BATCH, n - w)
            if stopped(control):
                break
        for a in range(into.start[w], into.stop[w]):
            if tail[a] > w:  # The tree stands in for the arcs from ancestors.
                common = _find(ancestor, tail[a])
                head[a], after[a], waiting[common] = w, waiting[common], a
        while waiting[w] >= 0:
            a = waiting[w]
            v = _find(loop, head[a])
            waiting[w], after[a], entering[v] = after[a], entering[v], a
        stack[0], top = w, 1
        while top:  # Search backwards from w.
            top -= 1
            v = stack[top]
            while entering[v] >= 0:
                a = entering[v]
                entering[v], u = after[a], _find(loop, tail[a])
                while u != w:  # u reaches w, and so does the tree path from w down to u.
                    loop[u], stack[top] = w, u
                    size[w] += size[u]
                    top, u = top + 1, _find(loop, parent[u])
        ancestor[w] = parent[w]
    return size


@step
def _find(link: np.ndarray, v: int) -> int:
    """The root of v's tree, whose link is -1. The climb halves the path."""
    while link[unsigned(v)] >= 0:
        up = link[unsigned(v)]
        if link[unsigned(up)] < 0:
            return up
        link[unsigned(v)] = link[unsigned(up)]
        v = link[unsigned(v)]
    return v
