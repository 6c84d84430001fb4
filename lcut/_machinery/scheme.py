"""The scheme of Section 4: remove small components locally, and only then look for a global cut.

It is the same whatever the detector. `next_start` runs until it needs one, and is called again
with the answer. A missed component costs time and nothing else, because Gabow's routine has the
last word on every piece.
"""

from typing import NamedTuple

import numpy as np

from .._core.graph import Graph
from .._core.jit import kernel
from .._core.runner import Runner, stopped
from .baseline import cut_piece
from .pieces import LOCAL_COMPONENTS, Pieces, carve, first_pieces, split


class Scheme(NamedTuple):
    pieces: Pieces
    k: int
    waiting: np.ndarray  # The list L as a stack. An entry counts while its vertex is `listed`.
    state: np.ndarray  # The `low` and `high` of the piece in hand, and the stack's height.


def new_scheme(G: Graph, k: int, runner: Runner, certificate: bool) -> Scheme:
    waiting = np.empty(G.n + 2 * G.m, np.int32)  # Each vertex, and both ends of each edge.
    return Scheme(first_pieces(G, k * certificate, runner), k, waiting, np.zeros(3, np.int64))


@kernel
def next_start(scheme: Scheme, found: np.ndarray, control: np.ndarray) -> int:
    """The next vertex to search from, or -1 when all are settled.

    `found` is the component around the vertex before, and empty if there was none. Once a piece
    is within a search's budget, the paper's S(Δ), the detector returns it whole or in parts, and
    so hands it to the baseline.
    """
    pieces, k, waiting, state = scheme
    low, high, count = state
    size = len(found)
    if size:
        pieces.counts[LOCAL_COMPONENTS] += size < high - low
        for e in pieces.removed[: carve(pieces, high, found, control)]:
            for h in (2 * e, 2 * e + 1):
                waiting[count] = pieces.graph.vertex[h]
                count += 1
        split(pieces, high - size, high, control)
        for v in pieces.order[high - size : high]:
            pieces.small[v] = True
        high -= size
    while not stopped(control):
        while count:
            count -= 1
            s = waiting[count]
            if pieces.listed[s] and pieces.position[s] < high:
                pieces.listed[s] = False
                state[0], state[1], state[2] = low, high, count
                return s
        cut_piece(pieces, low, high, k, control)
        if not pieces.height[0]:
            break
        pieces.height[0] -= 1
        low, high = pieces.pending[pieces.height[0]]
        if high - low > 1 and not pieces.small[pieces.order[low]]:
            for v in pieces.order[low:high]:
                waiting[count] = v
                count += pieces.listed[v]
    return -1
