"""The Gomory–Hu tree, as the caller sees it."""

from functools import cached_property
from typing import Any

import numpy as np

from . import weights
from .graph import Graph
from .labels import BOOLEANS
from .results import EdgeCut, Stats
from .sides import Side, edge_cut


class CutTree:
    """A tree on a graph's vertices that holds a minimum edge cut for every pair.

    The lightest edge on the path between two vertices has their connectivity as its value, and
    the two parts of the tree that it joins are the sides of a cut of that value.

    Attributes
    ----------
    stats : dict
        The work done.
    """

    def __init__(self, G: Graph, ends: np.ndarray, values: np.ndarray, stats: Stats) -> None:
        order = np.argsort(-values, kind="stable")
        self._G, self._ends, self._values, self.stats = G, ends[order], values[order], stats

    def edges(self) -> list[tuple[Any, Any, Any]]:
        """The n - 1 edges as (u, v, value), the heaviest first."""
        pairs = zip(self._G._labels.pairs(*self._ends.T), self._numbers, strict=True)
        return [(u, v, value) for (u, v), value in pairs]

    def connectivity(self, u: Any, v: Any) -> Any:
        """The fewest edges, or the least weight, that separate u from v. It takes O(log n) time."""
        return self._numbers[self._lightest(u, v)]

    def cut(self, u: Any, v: Any) -> EdgeCut:
        """A minimum cut with u in `left` and v in `right`. It takes O(n + m) time."""
        from scipy.sparse import coo_array, csgraph

        G, e = self._G, self._lightest(u, v)
        rest = coo_array((np.ones(G.n - 2), np.delete(self._ends, e, axis=0).T), shape=(G.n, G.n))
        part = csgraph.connected_components(rest, directed=False)[1]
        side = Side(0, np.flatnonzero(part == part[self._index[u]]))
        return edge_cut(G, side, self._numbers[e], dict(self.stats))

    def _lightest(self, u: Any, v: Any) -> int:
        """The edge that first joins u to v, as they are added from the heaviest down."""
        if type(u) in BOOLEANS or type(v) in BOOLEANS:
            self._G._labels.refuse_boolean("u", u)
            self._G._labels.refuse_boolean("v", v)
        try:
            i, j = self._index[u], self._index[v]
        except (KeyError, TypeError):
            name, label = ("u", u) if self._G._labels.find(u) is None else ("v", v)
            raise ValueError(f"{name} must be a vertex of the graph; got {label!r}") from None
        if i == j:
            raise ValueError(f"u and v must differ; both are {u!r}")
        (parent, joined_by), e = self._merges, 0
        while i != j:
            if joined_by[i] > joined_by[j]:
                i, j = j, i
            e, i = joined_by[i], parent[i]
        return e

    @cached_property
    def _merges(self) -> tuple[list[int], list[int]]:
        """A union-find forest by size, whose links are never changed, and the edge of each link."""
        n = self._G.n
        parent, joined_by, size = list(range(n)), [n] * n, [1] * n
        for e, (i, j) in enumerate(self._ends.tolist()):
            while parent[i] != i:
                i = parent[i]
            while parent[j] != j:
                j = parent[j]
            if size[i] > size[j]:
                i, j = j, i
            parent[i], joined_by[i], size[j] = j, e, size[i] + size[j]
        return parent, joined_by

    @cached_property
    def _index(self) -> dict[Any, int]:
        return {label: i for i, label in enumerate(self._G.labels)}

    @cached_property
    def _numbers(self) -> list[Any]:
        return weights.numbers_of(self._values)

    def __eq__(self, other: object) -> bool:
        return self.edges() == other.edges() if isinstance(other, CutTree) else NotImplemented

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("_G", "_ends", "_values", "stats")}

    def __repr__(self) -> str:
        values = weights.numbers_of(self._values[[-1, 0]]) if len(self._values) else None
        span = f"; connectivity {values[0]:,} to {values[1]:,}" if values else ""
        return f"<CutTree of {self._G.n:,} vertices{span}>"
