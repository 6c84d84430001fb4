"""Recount a result from the graph alone, sharing no code with the algorithms."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection
from itertools import pairwise
from typing import Any

import numpy as np

from . import csr
from .convert import as_graph
from .convert.objects import is_instance
from .graph import Graph
from .oracle import Oracle, Reader
from .results import Detection, DisjointPaths, EdgeCut, Verdict, VertexCut, WeightedCut
from .weights import Weight, total


def verify(
    G: Any,
    result: Detection | VertexCut | EdgeCut | DisjointPaths | Verdict,
    *,
    weight: Weight = None,
) -> bool:
    """Whether `result` is the component, cut or set of paths that it claims to be in G.

    A cut is checked to be a cut of its stated size, not to be the smallest. Disjoint paths are
    checked together with their cut, which proves that there are no more paths and that no cut
    between their ends is smaller. A detection that found nothing and a verdict without a witness
    exhibit nothing, and give False.

    A weighted cut's `value` is checked too: exactly, or to 10 digits if the weights are not whole.
    `weight` says where G has them, if that is not where they were when the cut was found. A cut
    that was found without weights is checked without them, unless `weight` is given.

    It sorts the edges that leave the component or the cut's left side, in O(m log m) time at most.

    Examples
    --------
    >>> path = Graph.from_edges([(0, 1), (1, 2)])
    >>> verify(path, VertexCut({0}, {1}, {2})), verify(path, VertexCut({1}, {0}, {2}))
    (True, False)
    """
    if isinstance(result, Verdict):
        witness = result.witness
        return not result and witness is not None and bool(witness.proper) and verify(G, witness)
    if isinstance(result, Detection):
        return _is_component(G if isinstance(G, Oracle) else as_graph(G), result)
    if isinstance(result, DisjointPaths):
        return _are_all_paths(as_graph(G), result)
    if not isinstance(result, VertexCut | EdgeCut):
        raise TypeError(
            "result must be a Detection, VertexCut, EdgeCut, DisjointPaths or Verdict; "
            f"got {type(result).__name__}"
        )
    if isinstance(result, VertexCut) or (weight is None and not isinstance(result, WeightedCut)):
        return _is_cut(as_graph(G), result)
    if weight is None and not (isinstance(G, Graph) and G.weighted):
        weight = getattr(result, "_weight_name", None)
        if weight is None:
            raise ValueError("the cut has weights and G has none; give them as weight=")
        if not isinstance(weight, str) and any(
            is_instance(G, name, "Graph") for name in ("networkx", "igraph")
        ):
            weight = True  # A position in the rows that G was made from.
    G = as_graph(G, weight=weight)
    return _is_cut(G, result) and _has_value(G, result)


def _has_value(G: Graph, cut: EdgeCut) -> bool:
    if not G.weighted:
        return cut.value == len(cut.edges)
    left = np.array([G._labels.find(v) for v in cut.left])
    tails, heads = (np.isin(end, left) for end in G._ends())
    value = total(G._edge_weights()[tails > heads if G.directed else tails != heads])
    if isinstance(value, int):
        return cut.value == value
    return math.isclose(cut.value, value, rel_tol=1e-10)


def _is_cut(G: Graph, cut: VertexCut | EdgeCut, spared: Collection[Any] = ()) -> bool:
    """A vertex cut must be crossed by the `spared` pairs and by no others."""
    separator = cut.separator if isinstance(cut, VertexCut) else ()
    vertices = [*cut.left, *separator, *cut.right]
    if not (cut.left and cut.right and len(vertices) == G.n and set(vertices) == set(G.labels)):
        return False
    leaving = _leaving(G, cut.left, "out")
    if isinstance(cut, VertexCut):
        right = set(cut.right)
        return {edge for edge in leaving if edge[1] in right} == set(spared)
    return Counter(leaving) == Counter(cut.edges)


def _lead_from_source_to_target(paths: DisjointPaths) -> bool:
    ends = paths.source | paths.target
    for path in paths:
        if len(set(path)) != len(path) or not ends.isdisjoint(path[1:-1]):
            return False
        if not path or path[0] not in paths.source or path[-1] not in paths.target:
            return False
    return True


def _are_all_paths(G: Graph, paths: DisjointPaths) -> bool:
    source, target, cut = paths.source, paths.target, paths._cut
    if not _lead_from_source_to_target(paths):
        return False
    direct: set[Any] = set()
    if isinstance(cut, VertexCut):
        direct = {tuple(path) for path in paths if len(path) == 2}
        inner = [v for path in paths for v in path[1:-1]]
        if len(set(inner)) < len(inner) or len(paths) != len(cut.separator) + len(direct):
            return False
    elif len(paths) != len(cut.edges):
        return False
    if paths.cut != (None if direct else cut) or not (source <= cut.left and target <= cut.right):
        return False
    steps: list[list[Any]] = [[G._labels.find(v) for v in path] for path in paths]
    if any(None in path for path in steps) or not _is_cut(G, cut, direct):
        return False
    used = Counter(e if G.directed else tuple(sorted(e)) for p in steps for e in pairwise(p))
    return all(times <= _copies(G._out, *edge) for edge, times in used.items())


def _copies(lists: csr.Lists, u: Any, v: Any) -> int:
    heads = lists.head[lists.start[u] : lists.stop[u]]
    return bisect_right(heads, v) - bisect_left(heads, v)


def _is_component(G: Graph | Oracle, found: Detection) -> bool:
    if found.s not in found.vertices or len(found.boundary) > found.k:
        return False
    if isinstance(G, Graph) and any(G._labels.find(v) is None for v in found.vertices):
        return False
    leaving = _leaving(G, found.vertices, found.direction)
    covered = len(found.vertices)
    if found.kind == "vertex":
        boundary: Collection[Any] = {outside for _, outside in leaving}
        covered += len(boundary)
    else:
        boundary = leaving if found.direction == "out" else [edge[::-1] for edge in leaving]
    if G.n is not None:
        proper: bool | None = covered < G.n
    else:
        proper = True if found.kind == "edge" and leaving else None
    return Counter(boundary) == Counter(found.boundary) and found.proper == proper


def _leaving(G: Graph | Oracle, inside: Collection[Any], direction: str) -> list[tuple[Any, Any]]:
    """The pairs (inside, outside) of the edges that cross in the given direction."""
    if isinstance(G, Oracle):
        read = Reader(G).neighbours
        return [(u, v) for u in inside for v in read(u, direction) if v not in inside]
    vertices = np.array([G._labels.find(v) for v in inside])
    tails, heads = csr.arcs_from(G._lists(direction), vertices)
    crossing = ~np.isin(heads, vertices)
    return G._labels.pairs(tails[crossing], heads[crossing])
