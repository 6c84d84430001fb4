"""Disjoint blocks that merge into larger ones, and the forest that records it."""

from typing import NamedTuple

import numpy as np

from ..._core.jit import kernel, step, unsigned
from ..._core.sets import Sets


class Nest(NamedTuple):
    """The forest's nodes are the n vertices and then the blocks, each after its children."""

    link: np.ndarray  # A union-find structure on the vertices, whose roots are the least ones.
    node: np.ndarray  # For such a root, the largest node that holds it.
    parent: np.ndarray  # By node, or -1.
    level: np.ndarray  # By node: a block's connectivity.
    nodes: np.ndarray  # Their number.
    joined: np.ndarray  # The roots that the latest merge has linked to others.


def new_nest(n: int) -> Nest:
    link, node, joined = np.tile(np.arange(n, dtype=np.int32), (3, 1))
    parent, level = np.full(2 * n, -1, np.int32), np.zeros(2 * n, np.int32)
    return Nest(link, node, parent, level, np.array([n]), joined)


@step
def find(nest: Nest, v: int) -> int:
    link = nest.link
    while link[unsigned(v)] != v:
        link[unsigned(v)] = link[unsigned(link[unsigned(v)])]
        v = link[unsigned(v)]
    return v


@step
def merge(nest: Nest, edges: np.ndarray, k: int) -> None:
    """Make a block of connectivity k of all that the edges connect."""
    joined, size, old = nest.joined, 0, nest.nodes[0]
    for e in range(len(edges)):
        u, v = find(nest, edges[e, 0]), find(nest, edges[e, 1])
        if u != v:
            nest.link[max(u, v)], joined[size] = min(u, v), max(u, v)
            size += 1
    for v in joined[:size]:
        root = find(nest, v)
        if nest.node[root] < old:
            block = nest.parent[nest.node[root]] = nest.nodes[0]
            nest.node[root], nest.level[block] = block, k
            nest.nodes[0] += 1
        nest.parent[nest.node[v]] = nest.node[root]


@kernel
def _lay_out(parent: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """An order of the vertices in which every node is a stretch that begins with its least."""
    size, start = np.zeros(len(parent), np.int32), np.zeros(len(parent), np.int32)
    for x in range(len(parent)):
        size[x] += x < n
        if parent[x] >= 0:
            size[parent[x]] += size[x]
    # A node's children are placed in the order of their least vertices: first within it.
    used, is_placed, roots = np.zeros_like(size), np.zeros(len(parent), np.bool_), 0
    for x in range(n):
        while x >= 0 and not is_placed[x]:
            is_placed[x] = True
            if parent[x] < 0:
                start[x], roots = roots, roots + size[x]
            else:
                start[x] = used[parent[x]]
                used[parent[x]] += size[x]
            x = parent[x]
    members = np.empty(n, np.int32)
    for x in range(len(parent) - 1, -1, -1):
        if parent[x] >= 0:
            start[x] += start[parent[x]]
        if x < n:
            members[start[x]] = x
    return members, start[n:], size[n:]


def laid_out(nest: Nest) -> tuple[Sets, np.ndarray, np.ndarray, np.ndarray]:
    """The blocks, their connectivities and parents, and the vertices' levels."""
    n, parent = len(nest.link), nest.parent[: nest.nodes[0]]
    above = np.maximum(parent[n:] - n, -1)
    # No block is the last entry of `level`, so a vertex in none gets 0.
    return Sets(*_lay_out(parent, n)), nest.level[n : len(parent)], above, nest.level[parent[:n]]
