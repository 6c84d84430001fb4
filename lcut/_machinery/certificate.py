"""The sparse certificate of Nagamochi and Ibaraki, and the order that it comes from."""

from typing import Any

import numpy as np

from .._core import checks, csr
from .._core.csr import Lists, width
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
    from .._core.convert import as_graph  # Only here: `lcut.paper` converts nothing.

    k, G = checks.integer("k", k, 1), as_graph(G)
    G._refuse_weights("sparse_certificate")
    if G.directed:
        raise ValueError("G must be undirected: this certificate does not exist for digraphs")
    most, none = int(csr.degrees(G._out).max(initial=0)), np.empty(0, np.int32)
    _, tails, heads = adjacency_order(G._out, none, none, most, min(k, G.m))
    return build(G._labels, tails, heads, False)


@kernel
def adjacency_order(
    reverse: Lists, counts_as: np.ndarray, first: np.ndarray, max_degree: int, forests: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """`first`, and then always the vertex with most arcs to earlier ones, the latest of equals.

    `reverse` has the lists of the reverse graph. A vertex's i-th arc to an earlier one is in
    forest i. Returns the order, and the earlier and later ends of the arcs in the first `forests`.
    With `counts_as`, an arc counts as that many, and all sums from `max_degree` on are equal.
    """
    n, arcs = len(reverse.start), len(reverse.head)
    order, attached = np.empty(n, np.int32), np.zeros(n, np.int32)  # -1 once in the order.
    earlier, later = np.empty((2, min(forests * n, arcs)), np.int32)
    # A stack of vertices for each value of `attached`. Outdated rows are skipped when met.
    top, most, rows = np.zeros(max_degree + 1, np.int32), 0, 0
    vertex, below = np.empty((2, arcs + 1), np.int32)
    v = unreached = kept = 0
    for j in range(n):
        if j < len(first):
            v = first[j]
        while attached[v] < 0:
            if top[most]:
                v, top[most] = vertex[top[most]], below[top[most]]
            elif most:
                most -= 1
            else:
                v, unreached = unreached, unreached + 1
        order[j], attached[v] = v, -1
        for a in range(reverse.start[v], reverse.stop[v]):
            w = reverse.head[a]
            if attached[w] >= 0:
                attached[w] = min(attached[w] + width(counts_as, a), max_degree)
                rows += 1
                vertex[rows], below[rows], top[attached[w]] = w, top[attached[w]], rows
                most = max(most, attached[w])
                if attached[w] <= forests:
                    earlier[kept], later[kept] = v, w
                    kept += 1
    return order, earlier[:kept], later[:kept]
