"""Which vertices of a strong component its root no longer reaches after one failure."""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel, unsigned
from ..._core.runner import Runner
from ..sweep.blocks import DepthFirstForest
from .dominators import dominators
from .loops import loop_sizes


class DominatorForest(NamedTuple):
    """A dominator tree for each strong component, by the graph's own vertex numbers."""

    place: np.ndarray  # In preorder, so that v dominates size[v] places from place[v] on.
    size: np.ndarray
    bridge: np.ndarray  # The tail of an arc into v that every path to v uses, or -1.
    loop: np.ndarray  # The largest loop of a vertex that v dominates, itself included.
    inner_loop: np.ndarray  # The same without v's own.
    total: np.ndarray  # The size of v's strong component.


def dominator_forest(into: Lists, search: DepthFirstForest, runner: Runner) -> DominatorForest:
    """The trees of `search` must be the strong components, and `into` has the arcs reversed."""
    inner = Lists(np.empty_like(into.start), np.empty_like(into.stop), np.empty_like(into.head))
    runner.call(_inner_arcs, into, search, inner)
    nearest, bridged = runner.call(dominators, inner, search.parent, runner.control)
    loop = runner.call(loop_sizes, inner, search.parent, runner.control)
    forest = DominatorForest(*np.empty((6, len(loop)), np.int32))
    runner.call(_lay_out, search.vertex, nearest, bridged, loop, forest)
    return forest


@kernel
def _inner_arcs(into: Lists, search: DepthFirstForest, inner: Lists) -> None:
    """Copy the arcs within components, in the search's numbering."""
    number = np.empty(len(search.vertex), np.int32)
    for i, v in enumerate(search.vertex):
        number[v] = i
    size = end = 0
    for i, v in enumerate(search.vertex):
        inner.start[i], end = size, max(end, search.stop[i])
        for a in range(into.start[v], into.stop[v]):
            j = number[unsigned(into.head[unsigned(a)])]
            inner.head[unsigned(size)] = j
            size += j < end  # No arc comes from an earlier tree, which would have taken v.
        inner.stop[i] = size


@kernel
def _lay_out(
    vertex: np.ndarray,
    nearest: np.ndarray,
    bridged: np.ndarray,
    loop: np.ndarray,
    forest: DominatorForest,
) -> None:
    """Sum up the subtrees and then place them. A dominator is found before those it dominates."""
    n = len(vertex)
    size, inner_loop = np.full(n, 1, np.int32), np.full(n, 0, np.int32)
    for i in range(n - 1, -1, -1):
        up = nearest[i]
        if up >= 0:
            size[up] += size[i]
            inner_loop[up] = max(inner_loop[up], inner_loop[i], loop[i])
    free = np.empty(n, np.int32)  # The place for each vertex's next child.
    total = 0
    for i, v in enumerate(vertex):
        up = nearest[i]
        if up < 0:
            place, total = i, size[i]
        else:
            place = free[up]
            free[up] += size[i]
        free[i] = place + 1
        forest.place[v], forest.size[v], forest.total[v] = place, size[i], total
        forest.loop[v], forest.inner_loop[v] = max(loop[i], inner_loop[i]), inner_loop[i]
        forest.bridge[v] = vertex[up] if bridged[i] else -1
