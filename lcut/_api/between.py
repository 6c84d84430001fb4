"""Disjoint paths between given vertices."""

from typing import Any

from .._core.convert import as_graph
from .._core.results import DisjointPaths
from .._engine.between.flow import maximum_flow


def disjoint_paths(
    G: Any, s: Any, t: Any, *, kind: str = "vertex", progress: bool = False
) -> DisjointPaths:
    """As many paths from s to t as there are that share no inner vertex, or no edge.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes.
    s, t : vertex, or set or list of vertices
        The source and the target, which must not overlap. Any number of paths may share an end.
    kind : "vertex" or "edge"
        For "vertex", each adjacent pair of a source and a target is one path, however many
        edges join them. For "edge", parallel edges count.
    progress : bool
        Show a progress bar on long runs.

    Returns
    -------
    DisjointPaths
        A list of paths, shortest first, with a minimum cut as `cut`. `verify` checks both.

    Notes
    -----
    This is Dinic's algorithm, searching from both ends. It takes O(m √n) time for vertices (Even
    and Tarjan, 1975) and O(m √m) for edges, and never more than O(m) for each path and once more.
    On a `Graph`, calls after the first cost only the part of it that they explore.

    Examples
    --------
    >>> from lcut import Graph
    >>> G = Graph.from_edges([(0, 1), (1, 2), (0, 3), (3, 4), (4, 2)])
    >>> paths = disjoint_paths(G, 0, 2)
    >>> list(paths), len(paths.cut.separator)
    ([[0, 1, 2], [0, 3, 4, 2]], 2)
    """
    G = as_graph(G)
    if kind == "edge":
        G._refuse_weights("disjoint_paths")
    flow = maximum_flow(G, s, t, kind, progress)
    source, target = (frozenset(flow.G._labels.of(end)) for end in (flow.sources, flow.targets))
    cut = flow.vertex_cut() if kind == "vertex" else flow.edge_cut()
    return DisjointPaths(flow.paths(), source, target, cut)
