"""The sparse certificate of the current undirected graph, kept up under deletions (Section 4.2).

Forest i spans the edges that forests 1 to i - 1 leave over, and the edges in view are those of
the k forests. All deletions together take O(km log² n) time.
"""

import numpy as np

from .._core.jit import kernel
from .._core.runner import stopped
from .current import Current, delete, show
from .holm import DELETED, REPLACEMENTS, SCANS, SPARE, Forests, link, replace


@kernel
def grow(graph: Current, forests: Forests, k: int, control: np.ndarray) -> None:
    """Take k breadth-first forests out of a graph of spare edges."""
    start, stop, head = graph.lists
    queue, seen = np.empty(len(start), np.int32), np.zeros(len(start), np.int32)
    roots = np.arange(len(start))  # The vertices that may have spare edges left.
    count, node = len(roots), len(forests.owner)
    for i in range(1, k + 1):
        before, count = count, 0
        for root in roots[:before]:
            if stop[root] == graph.end[root]:
                continue
            roots[count] = root
            count += 1
            if seen[root] == i:
                continue
            queue[0], seen[root], done, size = root, i, 0, 1
            while done < size:
                if stopped(control):
                    return
                v = queue[done]
                done += 1
                forests.counts[SCANS] += graph.end[v] - stop[v]
                for a in range(stop[v], graph.end[v]):  # `show` swaps with arcs already passed.
                    if seen[head[a]] != i:
                        queue[size], seen[head[a]], e = head[a], i, graph.half[a] >> 1
                        forests.forest[e], forests.node[e] = i, node
                        link(forests, i, e, node, 0, 0)
                        show(graph, e)
                        size, node = size + 1, node + 2


@kernel
def remove(graph: Current, forests: Forests, e: int, control: np.ndarray) -> None:
    """Delete an edge that is in view, and mend the forests if there are any.

    Its replacement, if it has one, comes from a later forest, which is then mended in its turn,
    or from the spare edges. So each forest changes by at most one edge.
    """
    delete(graph, e)
    if not len(forests.forest):
        return
    forest, node = forests.forest, forests.node
    i, a, forest[e] = forest[e], node[e], DELETED
    while i != SPARE:
        e = -1 if stopped(control) else replace(forests, i, e, a)
        if e < 0:
            return
        forests.counts[REPLACEMENTS] += 1
        forest[e], node[e], i, a = i, a, forest[e], node[e]
    show(graph, e)
