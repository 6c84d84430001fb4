"""The sparse certificate of Nagamochi and Ibaraki."""

from typing import Any

import numpy as np

from .._core import checks, csr
from .._core.convert import as_graph
from .._core.csr import Lists
from .._core.graph import Graph, build
from .._core.jit import kernel


def sparse_certificate(G: Any, k: int) -> Graph:
    """A subgraph of at most k(n - 1) edges that keeps every cut of an undirected graph up to k.

    It is the union of k forests, each spanning what the earlier ones left. Between any two
    vertices it has as many edge-disjoint paths as G, or at least k. If G has no parallel edges,
    the same holds for vertex-disjoint paths. It takes linear time.

    It does not keep the maximal k-edge-connected subgraphs (the paper's Figure 1).

    Examples
    --------
    >>> complete = Graph.from_edges([(u, v) for u in range(10) for v in range(u)])
    >>> sparse_certificate(complete, 2)
    <Graph: undirected, 10 vertices, 17 edges>
    """
    k, G = checks.integer("k", k, 1), as_graph(G)
    if G.directed:
        raise ValueError("G must be undirected: this certificate does not exist for digraphs")
    tails, heads = _first_forests(G._out, min(k, G.m), int(csr.degrees(G._out).max(initial=0)))
    return build(G._labels, tails, heads, False)


@kernel
def _first_forests(lists: Lists, k: int, max_degree: int) -> tuple[np.ndarray, np.ndarray]:
    """Scan next the vertex with most edges to scanned ones. Its i-th such edge is in forest i."""
    n, m = len(lists.start), len(lists.head) // 2
    tails, heads = np.empty(m, np.int32), np.empty(m, np.int32)
    attached = np.zeros(n, np.int32)  # -1 once scanned.
    # One stack of vertices for each value of `attached`. Outdated rows are skipped when met.
    top = np.zeros(max_degree + 1, np.int32)
    vertex, below = np.empty(m + 2, np.int32), np.empty(m + 2, np.int32)
    kept, rows = 0, 1
    for root in range(n):
        vertex[1], below[1], top[0], most = root, 0, 1, 0
        while most >= 0:
            row = top[most]
            if not row:
                most -= 1
                continue
            v, top[most] = vertex[row], below[row]
            if attached[v] < 0:
                continue
            attached[v] = -1
            for a in range(lists.start[v], lists.stop[v]):
                w = lists.head[a]
                if attached[w] >= 0:
                    attached[w] += 1
                    rows += 1
                    vertex[rows], below[rows], top[attached[w]] = w, top[attached[w]], rows
                    most = max(most, attached[w])
                    if attached[w] <= k:
                        tails[kept], heads[kept] = v, w
                        kept += 1
    return tails[:kept], heads[:kept]
