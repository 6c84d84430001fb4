"""The baseline of Section 4.1: find a cut below k, split, repeat. It takes O(kmn log n) time."""

import numpy as np

from .._core.csr import Lists
from .._core.graph import Graph
from .._core.jit import kernel
from .._core.results import Stats
from .._core.runner import DONE, Runner, stopped
from .gabow import cut_below
from .pieces import (
    COMPONENT_CUTS,
    GLOBAL_CUTS,
    SPLIT_SCANS,
    Pieces,
    carve,
    first_pieces,
    split,
    work_done,
)


def parts(G: Graph, k: int, rng: np.random.Generator, runner: Runner) -> tuple[np.ndarray, Stats]:
    """A number for each vertex's maximal k-edge-connected subgraph, and the work done."""
    pieces = first_pieces(G, 0, runner)
    runner.call(_settle, pieces, k, runner.control)
    return pieces.part, work_done(pieces, 0)


@kernel
def _settle(pieces: Pieces, k: int, control: np.ndarray) -> None:
    while pieces.height[0] and not stopped(control):
        pieces.height[0] -= 1
        low, high = pieces.pending[pieces.height[0]]
        cut_piece(pieces, low, high, k, control)


@kernel
def cut_piece(pieces: Pieces, low: int, high: int, k: int, control: np.ndarray) -> None:
    """Settle a piece if Gabow's routine finds no cut below k, or stack what the cut leaves."""
    if high - low > 1:
        pieces.counts[COMPONENT_CUTS if pieces.small[pieces.order[low]] else GLOBAL_CUTS] += 1
        directed = pieces.graph.shift > 0
        out = _renumbered(pieces, pieces.graph.out, low, high)
        into = _renumbered(pieces, pieces.graph.into, low, high) if directed else out
        cap = min(k, len(out.head) // (high - low) + 1)  # λ is at most the mean degree.
        value, side = cut_below(out, into, directed, cap, pieces.cut_counts, control)
        if value < cap:
            for i in range(len(side)):
                side[i] = pieces.order[low + side[i]]
            carve(pieces, high, side, control)
            split(pieces, low, high - len(side), control)
            split(pieces, high - len(side), high, control)
            return
    control[DONE] += high - low


@kernel
def _renumbered(pieces: Pieces, lists: Lists, low: int, high: int) -> Lists:
    """The piece's lists without gaps, on the vertices 0 to high - low - 1."""
    start, stop = np.empty(high - low, np.int32), np.empty(high - low, np.int32)
    size = 0
    for i, v in enumerate(pieces.order[low:high]):
        start[i] = size
        size += lists.stop[v] - lists.start[v]
        stop[i] = size
    head = np.empty(size, np.int32)
    for i, v in enumerate(pieces.order[low:high]):
        for j in range(stop[i] - start[i]):
            head[start[i] + j] = pieces.position[lists.head[lists.start[v] + j]] - low
    pieces.counts[SPLIT_SCANS] += size
    return Lists(start, stop, head)
