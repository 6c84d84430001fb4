"""Euler tours in splay trees: a forest that links, cuts and searches in amortized O(log n) time.

A tree is stored as the order in which a walk round it meets its nodes. It has one node for each
vertex, and the two nodes a and a + 1 for each edge, which enclose what lies beyond that edge.
`tours` has a row for each node. A row of zeros is a node on its own, and row 0 is no node.
"""

import numpy as np

from .._core.jit import kernel, step

# BELOW counts a node's descendants. ITEM is the caller's. MARKS has two bits that the caller
# sets, and above them the same two for the node's whole subtree.
LEFT, RIGHT, PARENT, BELOW, MARKS, ITEM = range(6)
ROTATIONS = 0  # A slot of `counts`.


@kernel
def new_tours(nodes: int) -> np.ndarray:
    tours = np.zeros((nodes, 6), np.int32)
    tours[0, BELOW] = -1
    return tours


@step
def _adopt(tours: np.ndarray, x: int, left: int, right: int) -> int:
    """Give x these children, and return it."""
    tours[x, LEFT], tours[x, RIGHT] = left, right
    tours[left, PARENT] = tours[right, PARENT] = x
    tours[x, BELOW] = tours[left, BELOW] + tours[right, BELOW] + 2
    own = tours[x, MARKS] & 3
    tours[x, MARKS] = own | own << 2 | (tours[left, MARKS] | tours[right, MARKS]) & 12
    return x


@step
def _rotate(tours: np.ndarray, x: int) -> None:
    """Lift x above its parent."""
    parent = tours[x, PARENT]
    above = tours[x, PARENT] = tours[parent, PARENT]
    if above:
        tours[above, int(tours[above, RIGHT] == parent)] = x
    if tours[parent, LEFT] == x:
        _adopt(tours, parent, tours[x, RIGHT], tours[parent, RIGHT])
        _adopt(tours, x, tours[x, LEFT], parent)
    else:
        _adopt(tours, parent, tours[parent, LEFT], tours[x, LEFT])
        _adopt(tours, x, parent, tours[x, RIGHT])


@kernel
def _splay(tours: np.ndarray, x: int, counts: np.ndarray) -> tuple[int, int]:
    """Make x the root of its splay tree, and return its children."""
    while tours[x, PARENT]:
        parent = tours[x, PARENT]
        above = tours[parent, PARENT]
        if above:
            straight = (tours[above, LEFT] == parent) == (tours[parent, LEFT] == x)
            _rotate(tours, parent if straight else x)
        _rotate(tours, x)
        counts[ROTATIONS] += 2 if above else 1
    return tours[x, LEFT], tours[x, RIGHT]


@step
def _take_out(tours: np.ndarray, x: int, counts: np.ndarray) -> tuple[int, int]:
    """Leave x on its own, and return the roots of what came before it and after it."""
    before, after = _splay(tours, x, counts)
    tours[before, PARENT] = tours[after, PARENT] = 0
    _adopt(tours, x, 0, 0)
    return before, after


@step
def _join(tours: np.ndarray, x: int, y: int, counts: np.ndarray) -> int:
    """The root of the sequence under the root x followed by that under the root y."""
    if not x:
        return y
    while tours[x, RIGHT]:
        x = tours[x, RIGHT]
    return _adopt(tours, x, _splay(tours, x, counts)[0], y)


@step
def link(tours: np.ndarray, u: int, v: int, a: int, counts: np.ndarray) -> None:
    """Join the trees of the vertices u and v by the edge a."""
    before_u, after_u = _take_out(tours, u, counts)
    before_v, after_v = _take_out(tours, v, counts)
    beyond = _adopt(tours, v, 0, _join(tours, after_v, before_v, counts))
    _adopt(tours, u, before_u, _adopt(tours, a, 0, _adopt(tours, a + 1, beyond, after_u)))


@step
def cut(tours: np.ndarray, a: int, counts: np.ndarray) -> None:
    """Remove the edge a. Links turn tours round, so a + 1 may come first."""
    before, after = _take_out(tours, a, counts)
    root = a + 1
    while tours[root, PARENT]:
        root = tours[root, PARENT]
    left, right = _take_out(tours, a + 1, counts)
    _join(tours, left if root == before else before, after if root == before else right, counts)


@step
def size(tours: np.ndarray, x: int, counts: np.ndarray) -> int:
    """The number of vertices in x's tree."""
    _splay(tours, x, counts)
    return tours[x, BELOW] // 3 + 1


@step
def connected(tours: np.ndarray, x: int, y: int, counts: np.ndarray) -> bool:
    """Whether two different nodes are in one tree."""
    _splay(tours, x, counts)
    _splay(tours, y, counts)
    return tours[x, PARENT] != 0


@step
def set_marks(tours: np.ndarray, x: int, marks: int, counts: np.ndarray) -> None:
    left, right = _splay(tours, x, counts)
    tours[x, MARKS] = marks
    _adopt(tours, x, left, right)


@step
def find(tours: np.ndarray, x: int, mark: int, counts: np.ndarray) -> int:
    """A node of x's tree that has the mark, or 0."""
    _splay(tours, x, counts)
    if not tours[x, MARKS] & mark << 2:
        return 0
    while not tours[x, MARKS] & mark:
        x = tours[x, LEFT if tours[tours[x, LEFT], MARKS] & mark << 2 else RIGHT]
    _splay(tours, x, counts)
    return x
