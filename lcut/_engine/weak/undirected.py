"""What each failure cuts off in an undirected graph, read from one depth-first search."""

import numpy as np

from ..._core.csr import Lists, bisect
from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.runner import Runner
from ..sweep.blocks import DepthFirstForest, depth_first


def cut_off(G: Graph, by_vertex: np.ndarray, by_arc: np.ndarray, runner: Runner) -> int:
    """Fill in the two arrays of zeros, an edge at its upward arc, and count the components."""
    runner.begin("weak points", 2)
    forest = runner.call(depth_first, G._out)
    runner.advance(1)
    return runner.call(_weigh_subtrees, G._out, forest, by_vertex, by_arc)


@kernel
def _weigh_subtrees(
    lists: Lists, forest: DepthFirstForest, by_vertex: np.ndarray, by_arc: np.ndarray
) -> int:
    vertex, parent, low, stop = forest
    components = total = 0
    for i in range(len(vertex)):
        v, size = vertex[i], stop[i] - i
        if parent[i] < 0:
            components, total = components + 1, size
        elif low[i] == i:
            u = vertex[parent[i]]
            by_arc[bisect(lists, min(u, v), max(u, v))] = min(size, total - size)
        # Without v, some of its children's subtrees are parts, and all the rest is one more.
        largest, rest, child = 0, total - 1, i + 1
        while child < stop[i]:
            if low[child] >= i:
                largest, rest = max(largest, stop[child] - child), rest - (stop[child] - child)
            child = stop[child]
        by_vertex[v] = total - 1 - max(largest, rest)
    return components
