"""The decision for a graph smaller than the detector's budget: read all of it."""

import numpy as np

from .._core import csr
from .._core.graph import Graph
from .._core.oracle import Oracle
from .._core.results import Detection, EdgeCut
from .._machinery.boosting import describe
from .._machinery.explorers import Component, Explorer
from ..paper.testers import Problem
from .edge_connectivity import minimum_edge_cut
from .vertex_connectivity import minimum_vertex_cut


def decide(
    source: Graph | Oracle, explorer: Explorer, problem: Problem, rng: np.random.Generator
) -> tuple[bool, Detection | None]:
    """Whether the graph is k-connected, and if not, the smaller side of a minimum cut."""
    G, k = _read(source, explorer, problem), problem.k
    cut = (minimum_edge_cut if problem.kind == "edge" else minimum_vertex_cut)(G, seed=rng)
    if cut is None:  # One vertex, or a complete graph.
        return G.n > k, None
    left = len(cut.left) <= len(cut.right)
    side = cut.left if left else cut.right
    s = min(side, key=lambda v: G._labels.find(v) or 0)
    if isinstance(cut, EdgeCut):
        leaving = [(u, v) if left else (v, u) for u, v in cut.edges]
    else:  # Each vertex of a minimum separator touches both sides.
        leaving = [(s, v) for v in cut.separator]
    if len(leaving) >= k:
        return True, None
    direction = "in" if G.directed and not left else "out"
    return False, describe(explorer, Component(side, leaving), problem.kind, s, k - 1, direction)


def _read(source: Graph | Oracle, explorer: Explorer, problem: Problem) -> Graph:
    """The whole graph, at the price of every out-list."""
    if isinstance(source, Graph):
        for v in source.labels:
            explorer.neighbours(v, "out")
        return source
    n = problem.n
    if n > csr.MAX_VERTICES or (source.m or 0) > csr.MAX_EDGES:
        raise ValueError(
            f"with k={problem.k} and epsilon={problem.epsilon} the tester has to read the whole "
            f"graph, and {source!r} is too large to store; raise epsilon"
        )
    ends = (end for u in range(n) for v in explorer.neighbours(u, "out") for end in (u, v))
    arcs = np.fromiter(ends, np.int64).reshape(-1, 2)
    if not source.directed:
        if not np.array_equal(np.sort(arcs @ (n, 1)), np.sort(arcs @ (1, n))):
            raise ValueError(
                "an Oracle without a predecessor is undirected, but this one lists some edge "
                "at only one of its ends"
            )
        arcs = arcs[arcs[:, 0] < arcs[:, 1]]
    return Graph.from_edges(arcs, directed=source.directed, n=n)
