"""Graphs from other libraries. None of them is imported unless the caller already has it."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import checks, objects, tables
from .graph import Graph, build
from .labels import Labels, missing
from .objects import is_instance
from .oracle import Oracle

_SETTLE = "so it is read as directed; as_graph(G, directed=False) or directed=True settles it"


def as_graph(G: Any, *, directed: bool | None = None) -> Graph:
    """Convert a graph, an adjacency matrix, a table of edges or a dict of lists to a `Graph`.

    Every function of the library does this to its argument; do it once yourself if you make
    many calls.

    Parameters
    ----------
    G : graph, matrix, DataFrame or dict
        An lcut, networkx or igraph graph. An igraph vertex is labelled by its "name" if all
        names differ, and otherwise by its index.
        A square NumPy, SciPy or pandas matrix, in which each entry is one edge unless it is
        zero, infinite or masked.
        A table of edges, as `Graph.from_edges` takes it.
        A dict that maps each vertex to a list of its neighbours.
    directed : bool, optional
        By default a graph keeps its kind, a table of edges is undirected, and a matrix or dict
        is undirected if it is symmetric. False makes one edge of an arc, or of two opposite
        arcs, as a triangular matrix needs. True makes two opposite arcs of an edge.

    Examples
    --------
    >>> triangle = np.triu(np.ones((3, 3)))
    >>> as_graph(triangle, directed=False)
    <Graph: undirected, 3 vertices, 3 edges>
    >>> as_graph({"a": ["b", "c"], "b": ["a"]})
    <Graph: directed, 3 vertices, 3 edges>
    """
    if directed is not None:
        directed = checks.flag("directed", directed)
    if isinstance(G, Graph):
        if directed in (None, G.directed):
            return G
        arcs = np.column_stack(G._ends())
        arcs = np.vstack((arcs, arcs[:, ::-1])) if directed else arcs
        return _from_arcs(G._labels, arcs, directed)
    if is_instance(G, "networkx", "Graph"):
        return as_graph(_from_networkx(G), directed=directed)
    if is_instance(G, "igraph", "Graph"):
        return as_graph(_from_igraph(G), directed=directed)
    if isinstance(G, np.ndarray) or is_instance(G, "scipy.sparse", "sparray", "spmatrix"):
        return _from_matrix(G, None, directed)
    is_table = is_instance(G, "pandas", "DataFrame")
    if is_table and (matrix := tables.adjacency(G)):
        return _from_matrix(matrix[1], Labels(matrix[0]), directed)
    if objects.is_lists(G):
        return _from_lists(G, directed)
    if is_table or isinstance(G, dict):
        return Graph.from_edges(G, directed=bool(directed))
    if isinstance(G, Oracle):
        raise TypeError("G must be a stored graph: only detectors and testers take an Oracle")
    raise TypeError(
        "G must be an lcut, networkx or igraph graph, a square matrix, a pandas table or a dict "
        f"of lists; got {type(G).__name__} (Graph.from_edges takes a list of edges, and "
        "read_graph a path)"
    )


def _from_arcs(labels: Labels, arcs: np.ndarray, directed: bool) -> Graph:
    ends = arcs if directed else objects.paired(arcs)
    return build(labels, ends[:, 0], ends[:, 1], directed)


def _from_networkx(G: Any) -> Graph:
    index = {label: i for i, label in enumerate(G)}
    if absent := missing(index):
        warnings.warn(
            f"G has the vertex {absent[0]!r}; if that stands for missing values, remove it, "
            "since it joins whatever they touch",
            stacklevel=3,
        )
    ends = np.fromiter((index[v] for edge in G.edges() for v in edge), np.int32)
    return build(Labels(index), ends[::2], ends[1::2], G.is_directed())


def _from_igraph(G: Any) -> Graph:
    labels = Labels(range(G.vcount()))
    if "name" in G.vs.attributes() and len(set(G.vs["name"]) - {None}) == G.vcount():
        labels = Labels(G.vs["name"])
    ends = np.array(G.get_edgelist(), np.int32).reshape(-1, 2)
    return build(labels, ends[:, 0], ends[:, 1], G.is_directed())


def _from_lists(lists: Mapping[Any, Any], directed: bool | None) -> Graph:
    labels, arcs = objects.number_lists(lists)
    if directed is None:
        arcs = arcs[arcs[:, 0] != arcs[:, 1]]
        edges = len(objects.paired(arcs))
        directed = 2 * edges != len(arcs)
        if edges == len(arcs) > 0:
            warnings.warn(f"the dict lists no edge from both ends, {_SETTLE}", stacklevel=3)
    return _from_arcs(labels, arcs, directed)


def _from_matrix(A: Any, labels: Labels | None, directed: bool | None) -> Graph:
    from scipy import sparse

    if A.ndim != 2 or A.shape[0] != A.shape[1]:
        raise ValueError(
            f"G must be a square adjacency matrix; got shape {A.shape} "
            "(Graph.from_edges takes an array of edges)"
        )
    if A.dtype.kind not in "biufc":
        raise TypeError(f"G must be a matrix of numbers; got dtype {A.dtype}")
    if sparse.issparse(A):
        A = sparse.csr_array(A, copy=True)
        A.sum_duplicates()
    entries = A.data if sparse.issparse(A) else np.ma.filled(A, 0)
    if np.isnan(entries).any():
        raise ValueError("G holds NaN; use 0 for no edge")
    present = (entries != 0) & np.isfinite(entries)
    if sparse.issparse(A):
        pattern = sparse.csr_array((present, A.indices, A.indptr), A.shape)
        pattern.eliminate_zeros()
    else:
        pattern = sparse.csr_array(present)
    guessed = directed is None
    if directed is None:
        directed = (pattern != pattern.T).nnz > 0
    elif not directed:
        pattern = pattern + pattern.T
    tails, heads = (pattern if directed else sparse.triu(pattern)).nonzero()
    triangular = (tails <= heads).all() or (tails >= heads).all()
    if guessed and directed and triangular and A.shape[0] > 2:
        warnings.warn(f"the matrix is triangular, {_SETTLE}", stacklevel=3)
    return build(labels or Labels(range(A.shape[0])), tails, heads, directed)
