"""Chechik et al.: the detector that Algorithm 1 improves on (Theorem 1.5), and their scheme."""

import math
from typing import Any

import numpy as np

from .._core.graph import Graph
from .._core.results import Partition
from .._machinery.residual import Residual
from ..paper.edge_subgraphs import CurrentGraph, scheme
from ..paper.local_cuts import Detector, Tree, path_to
from .searches import Branches, backtrack, depth_first


def chechik(
    graph: Residual, s: Any, k: int, delta: int, rng: np.random.Generator
) -> set[Any] | None:
    """A minimal k-edge-out component of under (2k + 1)(Δ + k + 1) arcs, if one has at most Δ.

    Let j arcs leave the component C. A chunk of Δ + k + 1 arcs has one whose tail is outside C.
    If the chunk's shallowest vertex is in C all the same, the search went down or back along
    a leaving arc during it. That can happen 2j times, so of 2j + 1 chunks one has its
    shallowest vertex outside C, and reversing the path to it leaves j - 1.
    """
    chunk = delta + k + 1

    def branches(j: int) -> Branches:
        tree: Tree = {s: None}
        depth = {s: 0}
        shallowest: dict[int, Any] = {}  # By chunk.
        for i, arc in enumerate(depth_first(graph, tree)):
            depth.setdefault(arc.head, depth[arc.tail] + 1)
            if depth[arc.tail] < depth[shallowest.setdefault(i // chunk, arc.tail)]:
                shallowest[i // chunk] = arc.tail
            if i + 1 == (2 * j + 1) * chunk:
                break
        else:
            yield set(tree)
        for v in dict.fromkeys(shallowest.values()):
            if v != s:  # s is in C. With j = 0 there is no other vertex to try.
                path = path_to(tree, v)
                graph.reverse(path)
                yield None
                graph.reverse(path)

    return backtrack(branches, k)


CHECHIK = Detector(chechik, success=1)


def maximal_subgraphs(G: Graph, k: int, rng: np.random.Generator) -> Partition:
    """Their row of Table 2, O((2k)^(k + 2) m^1.5 log n + n): Section 4's scheme with Δ = √m.

    An undirected graph is searched as its arcs, with no certificate.
    """
    graph, arcs = CurrentGraph(G), G.m if G.directed else 2 * G.m
    scheme(graph, k, max(1, math.ceil(math.sqrt(arcs))), CHECHIK, rng)
    return graph.result("chechik")
