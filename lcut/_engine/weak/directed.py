"""What each failure cuts off in a digraph, after Georgiadis, Italiano and Parotsidis.

A failure parts a component's root from one subtree of its dominator tree, and one of the reverse
graph's. What is in neither stays with the root, and every other part is a loop in one of the two.
docs/theory/weak-points.md has the proof.
"""

import numpy as np

from ..._core import csr
from ..._core.csr import Lists, bisect
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned
from ..._core.runner import DONE, Runner, stopped
from ..sweep.blocks import depth_first
from .dominators import BATCH
from .reach import DominatorForest, dominator_forest


def cut_off(G: Graph, by_vertex: np.ndarray, by_arc: np.ndarray, runner: Runner) -> int:
    """Fill in the two arrays of zeros, and count the strong components."""
    runner.begin("weak points", 5 * G.n)
    # As Kosaraju found, a search of the reverse graph from the last vertex to finish has the
    # strong components as its trees. So has one of the graph from the same roots, last first.
    search = runner.call(depth_first, G._out)
    last_first = csr.group(G.n, G.n - search.stop, search.vertex).head
    search = runner.call(depth_first, G._in, last_first)
    roots = search.vertex[search.parent < 0]
    backward = dominator_forest(G._out, search, runner)
    search = runner.call(depth_first, G._out, roots[::-1].copy())
    forward = dominator_forest(G._in, search, runner)
    shared = np.zeros((2, G.n), np.int32)
    runner.call(_count_shared, forward, backward, shared, runner.control)
    runner.call(_weigh_failures, G._out, forward, backward, shared, by_vertex, by_arc)
    return len(roots)


@kernel
def _weigh_failures(
    lists: Lists,
    forward: DominatorForest,
    backward: DominatorForest,
    shared: np.ndarray,
    by_vertex: np.ndarray,
    by_arc: np.ndarray,
) -> None:
    for v, total in enumerate(forward.total):
        with_root = total - (forward.size[v] + backward.size[v] - shared[0, v])
        by_vertex[v] = total - 1 - max(with_root, forward.inner_loop[v], backward.inner_loop[v])
        u, w = forward.bridge[v], backward.bridge[v]
        if u >= 0:  # The root needs the arc from u to reach v, and u may need it to get back.
            lost, largest = forward.size[v], forward.loop[v]
            if backward.bridge[u] == v:
                lost += backward.size[u] - shared[1, v]
                largest = max(largest, backward.loop[u])
            by_arc[bisect(lists, u, v)] = total - max(total - lost, largest)
        if w >= 0 and forward.bridge[w] != v:  # The arc to w is needed only to get back.
            by_arc[bisect(lists, v, w)] = total - max(total - backward.size[v], backward.loop[v])


@kernel
def _count_shared(
    forward: DominatorForest, backward: DominatorForest, shared: np.ndarray, control: np.ndarray
) -> None:
    """Count the vertices of v's forward subtree that are also in a backward one.

    That is v's own for shared[0, v], and that of the tail of v's bridge for shared[1, v]. A walk
    of the forward trees marks each vertex's backward place, so the count is the number of marks
    in a stretch on leaving v, less the number on entering it.
    """
    n = len(forward.place)
    order, path = np.empty(n, np.int32), np.empty(n, np.int32)
    for v in range(n):
        order[forward.place[v]] = v
    marks, depth = np.full(n + 1, 0, np.int32), 0  # A Fenwick tree.
    for place in range(n):
        if place % BATCH == 0:
            control[DONE] += min(BATCH, n - place)
            if stopped(control):
                return
        v = order[place]
        _tally(forward, backward, marks, shared, v, -1)
        i = backward.place[v] + 1
        while i <= n:
            marks[unsigned(i)] += 1
            i += i & -i
        path[depth] = v
        depth += 1
        while depth and forward.place[path[depth - 1]] + forward.size[path[depth - 1]] == place + 1:
            depth -= 1
            _tally(forward, backward, marks, shared, path[depth], 1)


@step
def _tally(
    forward: DominatorForest,
    backward: DominatorForest,
    marks: np.ndarray,
    shared: np.ndarray,
    v: int,
    sign: int,
) -> None:
    shared[0, v] += sign * _marked(marks, backward.place[v], backward.size[v])
    u = forward.bridge[v]
    if u >= 0 and backward.bridge[u] == v:
        shared[1, v] += sign * _marked(marks, backward.place[u], backward.size[u])


@step
def _marked(marks: np.ndarray, low: int, size: int) -> int:
    """The marks on `size` places from `low` on. The two prefix sums stop where they meet."""
    high, count = low + size, 0
    while high > low:
        count += marks[unsigned(high)]
        high &= high - 1
    while low > high:
        count -= marks[unsigned(low)]
        low &= low - 1
    return count
