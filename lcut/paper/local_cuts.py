"""Algorithm 1 in plain Python, to be read beside the paper's pseudocode."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._machinery.residual import Arc, Residual

Tree: TypeAlias = dict[Any, Arc | None]  # Each discovered vertex, and the arc that led to it.


class Round(NamedTuple):
    """One search of a run. The last has no sampled arc and no path."""

    tree: Tree
    processed: list[Arc]
    sampled: Arc | None
    path: list[Arc]


def paper_budget(k: int, delta: int) -> int:
    """The arcs that each of the first k searches may process."""
    return 2 * k * (delta + k)


def _uniform(processed: list[Arc], rng: np.random.Generator) -> Arc:
    return processed[int(rng.random() * len(processed))]


def algorithm1(
    graph: Residual,
    s: Any,
    k: int,
    delta: int,
    rng: np.random.Generator,
    *,
    budget: int | None = None,
    sample: Callable[[list[Arc], np.random.Generator], Arc] = _uniform,
    watch: Callable[[Round], object] = lambda _: None,
) -> set[Any] | None:
    """One run of procedure DetectComponent: a minimal k-edge-out component around s, or None.

    If some such component has at most `delta` arcs, the run succeeds with probability at least
    1/2 (Lemma 2.5). The keywords are for experiments, and the first two void that guarantee:
    `budget` replaces 2k(Δ + k), `sample` picks one of the processed arcs, and `watch` is
    called with each `Round`.

    This is Algorithm 1 of Forster and Yang. It scans at most 2k²(Δ + k) + Δ + 1 arcs.
    """
    budget = paper_budget(k, delta) if budget is None else budget
    for i in range(k + 1):
        limit = budget if i < k else delta + 1
        tree, processed = search(graph, s, limit)
        if len(processed) < limit or i == k:
            break
        arc = sample(processed, rng)
        path = path_to(tree, arc.head if arc.reversed else arc.tail)  # Its tail in the input.
        graph.reverse(path)
        watch(Round(tree, processed, arc, path))
    watch(Round(tree, processed, None, []))
    return set(tree) if len(processed) < limit else None


def search(graph: Residual, s: Any, limit: int) -> tuple[Tree, list[Arc]]:
    """The paper's stack search from s. It stops at the limit, even in the middle of a list."""
    tree: Tree = {s: None}
    processed: list[Arc] = []
    stack = [s]
    while stack and len(processed) < limit:
        for arc in graph.arcs(stack.pop()):
            processed.append(arc)
            if arc.head not in tree:
                tree[arc.head] = arc
                stack.append(arc.head)
            if len(processed) == limit:
                break
    return tree, processed


def path_to(tree: Tree, v: Any) -> list[Arc]:
    """The arcs of the tree from its root to v."""
    path = []
    while (arc := tree[v]) is not None:
        path.append(arc)
        v = arc.tail
    return path[::-1]
