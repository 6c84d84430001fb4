"""Theorem 1.8: the local flow of Nanongkai, Saranurak and Yingchareonthawornchai, reconstructed.

docs/theory/detectors.md derives the guarantee and the bound.
"""

from collections import deque
from math import isqrt
from typing import Any

import numpy as np

from .._machinery.residual import Residual
from ..paper.local_cuts import Detector, Question, vertex_question
from .binary_flow import WIDE, LocalNetwork, blocking_flow

FAR = 4  # The step is halved at a distance above FAR·√F. That sets the time, never the answer.


def volume_question(k: int, volume: int, symmetric: bool, directed: bool) -> Question:
    """The flow is told the volume itself, twice if an inner edge is read from both ends."""
    volume *= 2 if symmetric or not directed else 1
    flow = Detector(nanongkai, success=1)
    return vertex_question(flow, k, volume, symmetric=symmetric and directed)


def nanongkai(
    graph: Residual, s: Any, k: int, volume: int, rng: np.random.Generator
) -> set[Any] | None:
    """The source side of the split graph's least cut, if that is below F = (k + 1)(volume + 1).

    A vertex lets volume + 1 units through, and absorbs one for each of its edges. So a set with
    boundary B is a cut of (volume + 1)|B| and its own volume. If that is below F then |B| ≤ k,
    and it is below F if |B| ≤ k and the set is within `volume`.
    """
    supply = (min(k, volume) + 1) * (volume + 1)  # A boundary is no larger than the volume.
    network = LocalNetwork(graph, volume + 1, supply)
    step, far = isqrt(supply), isqrt(FAR**2 * supply) + 1
    while supply:
        distance, nearest = _distances(network, s, WIDE * step)
        if nearest is None:
            return {network.names[v] for v in distance}
        if nearest > far and step > 1:  # Some layer is thin, so little more can arrive.
            step = (step + 1) // 2
        else:
            supply -= blocking_flow(network, s, distance, nearest, min(step, supply))
    return None


def _distances(network: LocalNetwork, s: Any, wide: int) -> tuple[dict[int, int], int | None]:
    """Distances from s as far as the nearest sink, and that sink's, or None if there is none.

    An arc has length 0 if it has `wide` room or more, and otherwise 1.
    """
    distance: dict[int, int] = {}
    queue = deque([(network.number(s), 0)])
    while queue:
        v, d = queue.popleft()
        if v in distance:
            continue
        distance[v] = d
        if network.is_sink(v):
            return distance, d
        for a in network.scan(v):
            if network.room[a] >= wide:
                queue.appendleft((network.head[a], d))
            elif network.room[a]:
                queue.append((network.head[a], d + 1))
    return distance, None
