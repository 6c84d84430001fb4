"""The random order of a sweep."""

import numpy as np

from ..._core.csr import degrees
from ..._core.graph import Graph
from ..._core.jit import kernel

_BUCKETS, _HUB_POWER = 256, 8


def shuffled(G: Graph, rng: np.random.Generator) -> np.ndarray:
    """All vertices in random order. A degree is that of the direction in which it is larger."""
    degree = np.maximum(degrees(G._out), degrees(G._in)) if G.directed else degrees(G._out)
    return random_order(np.arange(G.n, dtype=np.int32), degree, rng)


@kernel
def random_order(vertices: np.ndarray, degree: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The vertices by increasing u / weight, with u uniform, to within a quarter of an octave.

    Half of all weight is in proportion to degree. A set's first vertex then comes at a position
    inversely proportional to its volume, which is what keeps searches short. The other half goes
    to the hubs, by a high power of the degree: as targets they end many paths, and otherwise
    they let only one branch through. The rounding makes the sort linear, and leaves neighbours
    in the order near each other in memory.
    """
    volume, hub_volume = 0.0, 0.0
    for v in vertices:
        volume += degree[v] + 1.0
        hub_volume += (degree[v] + 1.0) ** _HUB_POWER
    hub_scale = volume / hub_volume
    bucket = np.empty(len(vertices), np.uint8)
    place = np.zeros(_BUCKETS + 1, np.int32)
    for i, v in enumerate(vertices):
        weight = degree[v] + 1.0 + hub_scale * (degree[v] + 1.0) ** _HUB_POWER
        # The key's exponent and first two binary digits. 1.0 has the code 508.
        code = int(np.float32(rng.random() / weight).view(np.int32)) >> 21
        bucket[i] = max(code - 508 + _BUCKETS - 1, 0)
        place[bucket[i] + 1] += 1
    for b in range(_BUCKETS):
        place[b + 1] += place[b]
    order = np.empty(len(vertices), np.int32)
    for i, v in enumerate(vertices):
        order[place[bucket[i]]] = v
        place[bucket[i]] += 1
    return order
