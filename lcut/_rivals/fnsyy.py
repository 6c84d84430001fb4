"""The detector of Forster, Nanongkai, Saranurak, Yang and Yingchareonthawornchai (SODA 2020)."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._machinery.residual import Residual
from ..paper.local_cuts import Tree, path_to, search
from .searches import depth_first


def constants(k: int, delta: int) -> tuple[float, int]:
    """The chance of stopping at a new arc, and the marks after which a run gives up.

    At most ν = Δ + k arcs start in the component and each tosses its coin once, so with a chance
    of 1/(4ν) some search stops inside with probability at most 1/4. Then 8kν coins give 2k stops
    on average, and fewer than k with probability at most 1/4: by Cantelli's inequality,
    2k/(2k + (k + 1)²), from k = 4 on, and by summing the binomial terms below that.
    """
    return 1 / (4 * (delta + k)), 8 * k * (delta + k)


def fnsyy(graph: Residual, s: Any, k: int, delta: int, rng: np.random.Generator) -> set[Any] | None:
    """Algorithm 1 with O(k(Δ + k)) queries: only an arc that is new can end a search.

    Whatever it returns is a minimal k-edge-out component of at most max(8k(Δ + k), Δ) arcs. If
    one has at most Δ, the run succeeds with probability at least 1/2.
    """
    chance, most = constants(k, delta)
    marked: set[Hashable] = set()
    for _ in range(k):
        tree: Tree = {s: None}
        for arc in depth_first(graph, tree):
            if arc.key not in marked:  # So it was never on a path, and points as in the input.
                marked.add(arc.key)
                if len(marked) > most:
                    return None
                if rng.random() < chance:
                    break
        else:
            return set(tree)
        graph.reverse(path_to(tree, arc.tail))
    tree, processed = search(graph, s, delta + 1)
    return set(tree) if len(processed) <= delta else None
