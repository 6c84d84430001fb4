"""Gabow's minimum edge cut in O(λm log n) time, the global routine that Section 4 calls.

H. N. Gabow, A matroid approach to finding edge connectivity and packing arborescences,
Journal of Computer and System Sciences 50 (1995).
"""

import numpy as np

from .._core.csr import Lists
from .._core.graph import Graph
from .._core.jit import kernel
from .._core.results import Stats
from .._core.runner import Runner, stopped
from .intersection import add_forest, new_intersection

COUNTS = ("scans", "rounds", "searches", "exchanges")


def smallest_cut(G: Graph, cap: int, runner: Runner) -> tuple[int, np.ndarray | None, Stats]:
    """min(λ, cap), a side that exactly λ arcs leave if λ < cap, and the work done.

    G has at least two vertices, and `cap` is from 1 to its least degree plus 1.
    """
    counts = np.zeros(len(COUNTS), np.int64)
    question = (G._out, G._in, G.directed, cap, counts, runner.control)
    value, side = runner.call(cut_below, *question)
    return value, side if value < cap else None, dict(zip(COUNTS, counts.tolist(), strict=True))


@kernel
def cut_below(
    out: Lists,
    into: Lists,
    directed: bool,
    cap: int,
    counts: np.ndarray,
    control: np.ndarray,
) -> tuple[int, np.ndarray]:
    """`smallest_cut` on lists without gaps; the side is empty if there is none.

    A cut has vertex 0 on one side or the other, so a digraph needs an intersection of its own
    and one of its reverse. They grow in turn, and neither gets past λ + 1 forests.
    """
    n = len(out.start)
    side = np.empty(n, np.int32)
    forward = new_intersection(out, cap, counts)
    backward = new_intersection(into, cap, counts) if directed else forward
    for forests in range(cap):
        size = add_forest(forward, forests, side, control)
        if size:
            return forests, side[:size]
        size = add_forest(backward, forests, side, control) if directed else 0
        if size:
            return forests, _complement(side, size)
        if stopped(control):
            break
    return cap, side[:0]


@kernel
def _complement(side: np.ndarray, size: int) -> np.ndarray:
    """The vertices that are not among the first `size` of `side`, which increase."""
    rest, skipped = np.empty(len(side) - size, np.int32), 0
    for v in range(len(side)):
        if skipped < size and side[skipped] == v:
            skipped += 1
        else:
            rest[v - skipped] = v
    return rest
