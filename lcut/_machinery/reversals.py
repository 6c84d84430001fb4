"""Search trees and reversible arcs for compiled code. Clearing either costs only what was used."""

from typing import NamedTuple

import numpy as np

from .._core.jit import step, unsigned

REVERSED, _RESTORED = 1, 2  # In Reversals.state; 0 is an arc that no path has touched.
ARC, TAIL, HEAD, NEXT = range(4)  # Columns of Reversals.log.


class Tree(NamedTuple):
    """The nodes that a search has discovered, as entries numbered in order of discovery.

    Node x is entry ``seen[x] - clock[0]`` if that is not negative, so advancing the clock by
    the number of entries empties the tree. Entry 0 is the root.
    """

    seen: np.ndarray
    clock: np.ndarray
    node: np.ndarray
    parent: np.ndarray  # The entry it was discovered from,
    arc: np.ndarray  # and along which arc.


class Reversals(NamedTuple):
    """The arcs that have been reversed.

    Each arc ever reversed has one of the rows 1 to ``size[0]`` of `log`, with its original
    ends. The rows with HEAD x form a list from ``first[x]`` along NEXT, ended by 0.
    """

    state: np.ndarray
    first: np.ndarray
    log: np.ndarray
    size: np.ndarray


def new_tree(nodes: int) -> Tree:
    node, parent, arc = np.empty((3, nodes + 1), np.int32)
    return Tree(np.zeros(nodes, np.int64), np.ones(1, np.int64), node, parent, arc)


def new_reversals(nodes: int, arcs: int) -> Reversals:
    log = np.empty((arcs + 1, 4), np.int32)
    return Reversals(
        np.zeros(arcs, np.uint8), np.zeros(nodes, np.int32), log, np.zeros(1, np.int64)
    )


@step
def add_entry(tree: Tree, base: int, entry: int, x: int, parent: int, arc: int) -> None:
    """Make node x the given entry of a search that began with the clock at `base`."""
    i = unsigned(entry)
    tree.seen[unsigned(x)] = base + entry
    tree.node[i], tree.parent[i], tree.arc[i] = x, parent, arc


@step
def _reverse_arc(reversals: Reversals, arc: int, tail: int, head: int) -> None:
    """Turn round an arc that now points from `tail` to `head`."""
    state, first, log, size = reversals
    if state[arc] == 0:
        size[0] += 1
        row = size[0]
        log[row, ARC], log[row, TAIL], log[row, HEAD], log[row, NEXT] = arc, tail, head, first[head]
        first[head] = row
    state[arc] = _RESTORED if state[arc] == REVERSED else REVERSED


@step
def reverse_path(reversals: Reversals, tree: Tree, entry: int) -> None:
    """Reverse the path from the root to `entry`."""
    while entry != 0:
        _reverse_arc(reversals, tree.arc[entry], tree.node[tree.parent[entry]], tree.node[entry])
        entry = tree.parent[entry]


@step
def restore(reversals: Reversals) -> None:
    """Give every arc its original direction."""
    for row in range(1, reversals.size[0] + 1):
        reversals.state[reversals.log[row, ARC]] = 0
        reversals.first[reversals.log[row, HEAD]] = 0
    reversals.size[0] = 0
