"""Tarjan's depth-first search, which finds the cuts of one edge or vertex, if undirected."""

from typing import NamedTuple

import numpy as np

from ..._core.csr import Lists
from ..._core.graph import Graph
from ..._core.jit import kernel, unsigned
from ..._core.sides import Side


class DepthFirstForest(NamedTuple):
    """Its vertices are numbered in order of discovery, and indexed so.

    The edge from i to its parent is a bridge if low[i] == i. The parent separates i's subtree
    from all else if low[i] >= parent[i]. In a digraph `low` means nothing.
    """

    vertex: np.ndarray
    parent: np.ndarray  # -1 for a root.
    low: np.ndarray  # The least number that i's subtree reaches, but not by the edge to the parent.
    stop: np.ndarray  # The subtree is i to stop[i] - 1.


def depth_first(lists: Lists, roots: np.ndarray | None = None) -> DepthFirstForest:
    """Search from each of `roots` that is still unseen. Between them they must reach all."""
    n = len(lists.start)
    roots = np.arange(n, dtype=np.int32) if roots is None else roots
    forest = DepthFirstForest(*np.empty((4, n), np.int32))
    _search(lists, roots, forest, np.full(n, -1, np.int32))
    return forest


@kernel
def _search(lists: Lists, roots: np.ndarray, forest: DepthFirstForest, number: np.ndarray) -> None:
    (start, stop, head), (vertex, parent, low, resume) = lists, forest
    size = 0
    for root in roots:
        if number[root] >= 0:
            continue
        i, a, came_from = size, start[root], -1
        vertex[i], parent[i], low[i], number[root] = root, -1, i, i
        size += 1
        while i >= 0:
            first, last, least = start[vertex[i]], stop[vertex[i]], low[i]
            while a < last:
                w = head[unsigned(a)]
                j = number[unsigned(w)]
                if j < 0:
                    break
                # In a sorted list, a second edge to the parent follows the first.
                if j != came_from or (a > first and head[a - 1] == w):
                    least = min(least, j)
                a += 1
            low[i] = least
            if a < last:
                resume[i] = a + 1
                vertex[size], parent[size], low[size], number[w] = w, i, size, size
                i, a, came_from = size, start[w], i
                size += 1
            else:
                resume[i], i = size, parent[i]
                if i >= 0:
                    a, came_from, low[i] = resume[i], parent[i], min(low[i], least)


def side_below_two(G: Graph, vertex_cut: bool) -> Side | None:
    """A minimum cut if it has at most one vertex, or one edge. G has three vertices or more."""
    vertex, parent, low, stop = depth_first(G._out)
    if stop[0] < G.n:
        return Side(0, vertex[: stop[0]], "out", "reachability")
    parted = low >= parent if vertex_cut else low == np.arange(G.n, dtype=np.int32)
    parted[: 1 + vertex_cut] = False  # Nothing is beyond the root, or its only child.
    i = parted.argmax()
    return Side(1, vertex[i : stop[i]], "out", "sweep") if i else None


def bridgeless_parts(G: Graph) -> np.ndarray:
    """For each vertex, a member of its maximal 2-edge-connected subgraph."""
    return _parts(depth_first(G._out))


@kernel
def _parts(forest: DepthFirstForest) -> np.ndarray:
    vertex, parent, low, _ = forest
    part = np.empty_like(vertex)
    for i, v in enumerate(vertex):
        part[v] = v if low[i] == i else part[vertex[parent[i]]]
    return part
