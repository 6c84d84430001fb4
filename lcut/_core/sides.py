"""The best cut so far, as every global algorithm carries it, and the cuts that cost nothing."""

from typing import Any, NamedTuple

import numpy as np

from . import csr
from .graph import Graph
from .results import EdgeCut, Stats, VertexCut, WeightedCut


class Side(NamedTuple):
    """An upper bound on the connectivity, and the vertices that show it.

    `size` edges or vertices separate `vertices` from the rest in the given direction: the set is
    the cut's left side for "out" and its right side for "in". Without vertices it is only the
    size below which cuts are still wanted.
    """

    size: int
    vertices: np.ndarray | None = None
    direction: str = "out"
    phase: str | None = None


def smallest(*sides: Side) -> Side:
    """The smallest bound, and the first of equals."""
    return min(sides, key=lambda side: side.size)


def question(G: Graph, k: int | None) -> tuple[Side, int]:
    """The bound to start from, and the size of cut that is small enough to end the search.

    Without k a minimum cut is wanted, starting from a vertex of least out- or in-degree. With k
    any cut below k will do.
    """
    if G.n < 2:
        return Side(0), 0
    sides = [] if k is None else [Side(k)]
    for direction in G._directions:
        degrees = csr.degrees(G._lists(direction))
        v = degrees.argmin()
        sides.append(Side(int(degrees[v]), np.array([v]), direction, "degree"))
    return smallest(*sides), max((k or 0) - 1, 0)


def unreachable_side(G: Graph) -> Side | None:
    """An empty cut, if the graph is not strongly connected."""
    for direction in G._directions:
        reached = csr.reachable(G._lists(direction), 0)
        if len(reached) < G.n:
            return Side(0, reached, direction, "reachability")
    return None


def crossing(G: Graph, side: Side) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The side as a mask, and the inner and outer ends of the arcs that cross its cut."""
    assert side.vertices is not None
    inside = np.zeros(G.n, bool)
    inside[side.vertices] = True
    inner, outer = csr.arcs_from(G._lists(side.direction), side.vertices)
    crosses = ~inside[outer]
    return inside, inner[crosses], outer[crosses]


def labelled(G: Graph, mask: np.ndarray) -> frozenset:
    return frozenset(G._labels.of(np.flatnonzero(mask)))


def edge_cut(G: Graph, side: Side, value: Any, stats: Stats) -> EdgeCut:
    """The side's cut in labels. `value` is its weight."""
    inside, inner, outer = crossing(G, side)
    left, ends = (inside, (inner, outer)) if side.direction == "out" else (~inside, (outer, inner))
    parts = labelled(G, left), labelled(G, ~left), tuple(G._labels.pairs(*ends)), stats
    return WeightedCut(*parts, value, G._weight_name) if G.weighted else EdgeCut(*parts)


def vertex_cut(G: Graph, side: Side, stats: Stats) -> VertexCut | None:
    """The side's cut in labels, unless it is only a bound or a vertex of a complete graph."""
    if side.vertices is None or side.size >= G.n - 1:
        return None
    inside, _, outer = crossing(G, side)
    beyond = ~inside
    beyond[outer] = False
    left, right = (inside, beyond) if side.direction == "out" else (beyond, inside)
    return VertexCut(labelled(G, left), frozenset(G._labels.of(outer)), labelled(G, right), stats)
