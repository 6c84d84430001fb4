"""Sleator and Tarjan's dynamic trees, with just what a blocking flow asks of them."""

from collections import defaultdict
from typing import Any


class _Node:
    """A place in the splay tree of a path, on which the root's side is child 0.

    `count` is kept as the difference from the parent in the splay tree. At the top of one it is
    the count itself, and `up` is the node from which the path hangs.
    """

    __slots__ = ("child", "count", "name", "up")

    def __init__(self) -> None:
        self.child: list[Any] = [None, None]
        self.up: Any = None
        self.name: Any = None
        self.count = 0


class LinkCutForest:
    """Rooted trees with a count at each node. Every operation takes O(log n) time, amortized."""

    def __init__(self) -> None:
        self._nodes: dict[Any, _Node] = defaultdict(_Node)

    def root(self, v: Any) -> Any:
        x = self._expose(v)
        while x.child[0]:
            x = x.child[0]
        _splay(x)
        return x.name

    def add(self, v: Any, amount: int) -> None:
        """Raise the counts from v up to its root."""
        self._expose(v).count += amount

    def link(self, root: Any, parent: Any) -> None:
        """Hang a root from a node of another tree, and set its count to 0."""
        x = self._expose(root)
        x.count, x.up = 0, self._expose(parent)

    def cut(self, v: Any) -> int:
        """Part v from its parent. Returns its count."""
        x = self._expose(v)
        above, x.child[0] = x.child[0], None
        above.up = None
        above.count += x.count
        return x.count

    def _expose(self, v: Any) -> _Node:
        """Make the path from the root to v one splay tree, with v on top."""
        x = start = self._nodes[v]
        x.name, below = v, None
        while x:
            _splay(x)
            if x.child[1]:
                x.child[1].count += x.count
            if below:
                below.count -= x.count
            x.child[1], below, x = below, x, x.up
        _splay(start)
        return start


def _splay(x: _Node) -> None:
    while (y := x.up) and x in y.child:
        if y.up and y in y.up.child:
            _rotate(y if (y.child[0] is x) == (y.up.child[0] is y) else x)
        _rotate(x)


def _rotate(x: _Node) -> None:
    y = x.up
    side = y.child[1] is x
    if y.up and y in y.up.child:
        y.up.child[y.up.child[1] is y] = x
    if middle := x.child[not side]:
        middle.up = y
        middle.count += x.count
    y.child[side], x.child[not side] = middle, y
    x.up, y.up = y.up, x
    x.count, y.count = x.count + y.count, -x.count
