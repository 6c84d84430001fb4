"""Follow a cascade, in which each side that comes off exposes the next, at the sides' own cost."""

import numpy as np

from ..._core.jit import kernel
from ..._core.runner import stopped
from ..sweep.edge_fans import EdgeWorkspace, Exits
from ..sweep.frontier import REMOVED, SCANS
from .peeling import CHASED, SUSPECTS, PeeledGraph, cut_off, within

LEVELS = 14


@kernel
def chase(
    pieces: PeeledGraph,
    work: EdgeWorkspace,
    below: np.ndarray,
    degree: int,
    allowance: int,
    limit: float,
    rng: np.random.Generator,
    control: np.ndarray,
) -> None:
    """Look for cuts around the suspects, until `allowance` arcs are scanned without finding one.

    A search sees a cut if no exit lies on its side, so a larger side takes a wider spacing and
    more work. The size is unknown, and all levels of spacing share the work equally. Each takes the
    newest suspect, from a stack that is linked through its row of `below`, and the oldest in turn.
    Whatever it finds, it ends at the `limit` on all work.
    """
    counts, scans = pieces.counts, work.front.counts
    # For each level. `spent` is its work since the last cut, and the last three are suspects.
    spacing, spent, turns, oldest, stacked, top = np.zeros((6, LEVELS), np.int64)
    for level in range(LEVELS):
        spacing[level], top[level] = min(degree << 2 * level + 3, 2**32), -1
    patience = scans[SCANS] + allowance
    while within(limit, pieces, work) and not stopped(control):
        level, least = -1, 2**62
        for other in range(LEVELS):
            price = spent[other] + degree * spacing[other]
            untried = top[other] >= oldest[other] or stacked[other] < counts[SUSPECTS]
            if untried and price < least:
                level, least = other, price
        if level < 0 or scans[SCANS] + spacing[level] > patience:
            break
        for i in range(stacked[level], counts[SUSPECTS]):
            below[level, i], top[level] = top[level], i
        stacked[level] = counts[SUSPECTS]
        if turns[level] % 2:
            v, top[level] = pieces.suspects[top[level]], below[level, top[level]]
        else:
            v, oldest[level] = pieces.suspects[oldest[level]], oldest[level] + 1
        pieces.is_new_suspect[v], before = 0, scans[SCANS]
        if work.front.mark[v] & REMOVED:
            continue
        turns[level] += 1
        exits = Exits(spacing[level], int(rng.random() * 2**30))
        for direction in range(pieces.directions):
            if cut_off(pieces, work, v, direction, exits, False, control):
                counts[CHASED] += 1
                patience = scans[SCANS] + allowance
                spent[:] = 0
                break
        else:
            spent[level] += scans[SCANS] - before
    for v in pieces.suspects[: counts[SUSPECTS]]:
        pieces.is_new_suspect[v] = 0
    counts[SUSPECTS] = 0
