"""A deterministic detector that is polynomial in k. It is ours, and not the paper's.

Notebook 11 proves it, and docs/theory/spread.md derives its bound.
The proofs have had no outside review.
"""

from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np

from .._machinery.residual import Arc, Residual
from ..paper.local_cuts import Tree, path_to
from .fractional import Flow
from .searches import depth_first


def spread(
    graph: Residual,
    s: Any,
    k: int,
    delta: int,
    rng: np.random.Generator | None = None,
    *,
    watch: Callable[[str, Fraction, dict[Arc, Fraction]], object] | None = None,
) -> set[Any] | None:
    """A minimal k-edge-out component of at most (2k + 1)(Δ + k) arcs, if one has at most Δ.

    Algorithm 1 sends a unit of flow to one random arc that its search has read. This sends ε,
    divided equally among all of them, and does not use `rng`. After each step `watch` is given
    "send", "halve" or "cancel", ε, and each arc's flow, which takes extra scans to read.
    """
    budget = (2 * k + 1) * (delta + k) + 1
    one = budget << (4 * k + 3).bit_length()  # An arc's capacity, in units that keep all whole.
    flow, sent, epsilon = Flow(graph, one), 0, one // 2
    while 2 * sent < (2 * k + 1) * one:  # A component would keep what is sent below k + 1/2.
        tree, read = search(flow, s, epsilon, budget)
        if len(read) == budget:
            flow.send(tree, (arc.tail for arc in read), epsilon // budget)
            step, sent = "send", sent + epsilon
        elif sum(arc.head not in tree for arc in read) <= k:
            return minimal_part(graph, s, tree)
        elif sent >= (one - 2 * epsilon) * (k + 1):  # So only O(k) sendings of ε/2 are left.
            step, epsilon = "halve", epsilon // 2
            flow.relist(flow.amounts)
        else:
            assert not flow.is_forest, "the lemma says that a forest takes the branch above"
            step = "cancel"
            flow.cancel_cycles()
        if watch:
            flows = {arc: Fraction(flow.on(arc), one) for arc in flow.amounts}
            watch(step, Fraction(epsilon, one), flows)
    return None


def search(flow: Flow, s: Any, epsilon: int, budget: int) -> tuple[Tree, set[Arc]]:
    """A stack search along arcs that have room for ε, and against arcs that carry ε.

    It stops once it has read `budget` different arcs. A full arc is read, though not followed.
    """

    def moves(v: Any) -> Iterator[tuple[Arc, Any]]:
        """Each arc with the vertex that it leads to, which is v itself if it has no room."""
        onward = (
            (arc, arc.head if flow.on(arc) + epsilon <= flow.one else v)
            for arc in flow.graph.arcs(v)
        )
        return chain(onward, ((arc, arc.tail) for arc in flow.entering(v, epsilon)))

    tree: Tree = {s: None}
    read, stack = set[Arc](), [s]
    while stack:
        for arc, w in moves(stack.pop()):
            read.add(arc)
            if w not in tree:
                tree[w] = arc
                stack.append(w)
            if len(read) == budget:
                return tree, read
    return tree, read


def minimal_part(graph: Residual, s: Any, component: Collection[Any]) -> set[Any]:
    """Reverse a path out of the component while there is one. What s then reaches is minimal."""
    while True:
        tree: Tree = {s: None}
        way_out = next((arc for arc in depth_first(graph, tree) if arc.head not in component), None)
        if way_out is None:
            return set(tree)
        graph.reverse(path_to(tree, way_out.head))
