"""Theorem 1.3: Goldreich and Ron's local form of random contraction, for undirected graphs."""

import heapq
import math
from typing import Any

import numpy as np

from .._machinery.residual import Residual


def goldreich_ron(
    graph: Residual, s: Any, k: int, gamma: int, rng: np.random.Generator
) -> set[Any] | None:
    """A set of at most Γ vertices that at most k edges leave, or None.

    The run succeeds with probability at least 1/2 if there is such a set whose proper subsets,
    with or without s, all have more leaving edges than it has.
    """
    found = grow(graph, s, k, gamma, rng)
    # A first attempt fails only if the graph outlasts Γ and k, so neither is huge below.
    for _ in range(0 if found else math.ceil(math.log(2) / survival(k, gamma)) - 1):
        if found := grow(graph, s, k, gamma, rng):
            break
    return found


def survival(k: int, gamma: int) -> float:
    """A lower bound on the chance that one `grow` succeeds. It is Θ(Γ^(2/(k + 1) - 2)).

    It succeeds if contracting edges by weight merges the set before it meets a leaving edge.
    While there are r > 1 parts, each has k + 1 edges or more, so the k leaving edges compete
    with at least (r(k + 1) - k)/2 inner ones. Fewer leaving edges or vertices only help.
    """
    return math.prod((r * (k + 1) - k) / (r * (k + 1) + k) for r in range(2, gamma + 1))


def grow(graph: Residual, s: Any, k: int, gamma: int, rng: np.random.Generator) -> set[Any] | None:
    """One attempt of Goldreich and Ron's detector, for a set of at most `gamma` vertices.

    It is Prim's algorithm under random weights, until at most k edges leave or Γ is passed.
    """
    inside: set[Any] = set()
    seen, boundary = {s}, 0
    heap = [(0.0, 0, s)]  # The count of scans breaks ties, since labels need not be sortable.
    while len(inside) < gamma:
        if (v := heapq.heappop(heap)[2]) in inside:
            continue
        inside.add(v)
        for arc in graph.arcs(v):
            if arc.head in inside:
                boundary -= 1
                continue
            boundary += 1
            heapq.heappush(heap, (rng.random(), graph.scans, arc.head))
            seen.add(arc.head)
            if len(seen) > gamma + k:  # No part of the set sees so many. A hub is left unread.
                return None
        if boundary <= k:
            return inside
    return None
