"""Theorem 1.4: Orenstein and Ron's deterministic detector, which guesses the leaving arcs."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._machinery.residual import Residual
from .searches import Branches, backtrack


def orenstein_ron(
    graph: Residual, s: Any, k: int, gamma: int, rng: np.random.Generator
) -> set[Any] | None:
    """A k-edge-out component of at most Γ vertices, if there is one. It need not be minimal.

    A search tree on Γ + 1 vertices has an arc that leaves the component, so deleting each of
    its Γ arcs in turn makes at most 1 + Γ + ... + Γ^k searches.
    """
    deleted: set[Hashable] = set()

    def branches(j: int) -> Branches:
        tree = _breadth_first(graph, s, gamma + 1, deleted)
        if len(tree) <= gamma:
            yield set(tree)
        for key in list(tree.values())[1:] if j else ():
            deleted.add(key)
            yield None
            deleted.remove(key)

    return backtrack(branches, k)


def _breadth_first(graph: Residual, s: Any, size: int, deleted: set[Hashable]) -> dict[Any, Any]:
    """Up to `size` vertices, each with the key of the arc that led to it."""
    tree: dict[Any, Any] = {s: None}
    queue = [s]
    for v in queue:
        for arc in graph.arcs(v):
            if arc.head not in tree and arc.key not in deleted:
                tree[arc.head] = arc.key
                queue.append(arc.head)
                if len(tree) == size:
                    return tree
    return tree
