"""Take a flow apart into paths."""

import numpy as np

from ..._core import csr
from ..._core.jit import kernel


def decompose(arcs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The vertices of the paths, one after another, and where each path stops.

    `arcs` has a row (tail, head) for each unit of a flow that enters no source and leaves no
    target. Cycles are dropped, so no path repeats a vertex.
    """
    vertices, ends = np.unique(arcs, return_inverse=True)
    tails, heads = np.array(ends.reshape(-1, 2).T, np.int32, order="C")
    is_source = np.bincount(heads, minlength=len(vertices)) == 0
    walked, stops = _walk(csr.group(len(vertices), tails, heads), tails[is_source[tails]])
    return vertices[walked], stops


@kernel
def _walk(lists: csr.Lists, origins: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    walked = np.empty(len(lists.head) + len(origins), np.int32)
    stops = np.empty(len(origins), np.int64)
    unused = lists.start.copy()
    position = np.zeros(len(unused), np.int64)  # Where a vertex was last written.
    size = 0
    for i, v in enumerate(origins):
        begin = size
        while True:
            if begin <= position[v] < size and walked[position[v]] == v:
                size = position[v]
            walked[size], position[v] = v, size
            size += 1
            if unused[v] == lists.stop[v]:
                break
            unused[v] += 1
            v = lists.head[unused[v] - 1]
        stops[i] = size
    return walked[:size], stops
