"""The two loops that the other detectors share. Neither recurses, so depth is no limit."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from .._machinery.residual import Arc, Residual
from ..paper.local_cuts import Tree

Branches: TypeAlias = Iterator[set[Any] | None]


def depth_first(graph: Residual, tree: Tree) -> Iterator[Arc]:
    """The arcs of a true depth-first search, which grows `tree` from its one vertex.

    The tail of each arc is on top of the stack when the arc is processed.
    """
    stack = [graph.arcs(s) for s in tree]
    while stack:
        if (arc := next(stack[-1], None)) is None:
            stack.pop()
            continue
        if arc.head not in tree:
            tree[arc.head] = arc
            stack.append(graph.arcs(arc.head))
        yield arc


def backtrack(branches: Callable[[int], Branches], k: int) -> set[Any] | None:
    """The first set that a tree of guesses yields.

    ``branches(j)`` looks for a component with j leaving arcs. It yields one, or it yields None
    after each guess at which of them to block, to have that guess explored with j - 1.
    """
    stack = [branches(k)]
    while stack:
        for found in stack[-1]:
            if found:
                return found
            stack.append(branches(k - len(stack)))
            break
        else:
            stack.pop()
    return None
