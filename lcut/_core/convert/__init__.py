"""Graphs from other libraries' objects. None is imported unless the caller already has it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import checks, csr, weights
from ..directions import OPPOSITE, check_opposite, from_both_ends, once, paired, turned, two_way
from ..graph import Graph, added_up, build, build_weighted
from ..labels import Labels, missing
from ..oracle import Oracle
from ..weights import Weight
from . import edge_weights, frames, objects
from .objects import is_instance

_SETTLE = "so it is read as directed; as_graph(G, directed=False) or directed=True settles it"


def as_graph(
    G: Any, *, directed: bool | None = None, weight: Weight = None, opposite: str | None = None
) -> Graph:
    """Convert a graph, an adjacency matrix, a table of edges or a dict of lists to a `Graph`.

    Every function of the library does this to its argument; do it once yourself if you make
    many calls.

    Parameters
    ----------
    G : graph, matrix, DataFrame or dict
        An lcut, networkx or igraph graph. An igraph vertex is labelled by its "name" if all
        names differ, and otherwise by its index.
        A square NumPy, SciPy or pandas matrix, in which each entry is one edge unless it is
        zero, masked or, with a warning, infinite.
        A table of edges, as `Graph.from_edges` takes it.
        A dict that maps each vertex to a list of its neighbours.
    directed : bool, optional
        By default a graph keeps its kind, a table of edges is undirected, and a matrix or dict
        is undirected if it is symmetric. False makes one edge of an arc, or of two opposite
        arcs, as a triangular matrix needs. True makes two opposite arcs of an edge.
    weight : str, int, sequence or bool, optional
        The attribute or column that holds the weights, or one number for each edge. True takes
        a matrix's entries, or what is called "weight". By default only an lcut graph keeps its
        weights, and False drops those. See docs/theory/weights.md.
    opposite : {"min", "max", "sum"}, optional
        The weight of the undirected edge that two opposite arcs become. By default their weights
        must agree.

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
    asked, weight = weight, edge_weights.wanted(weight)
    if isinstance(G, Graph):
        return turned(G if asked is None else _reweighted(G, weight), directed, opposite)
    if is_instance(G, "networkx", "Graph"):
        return turned(_from_networkx(G, weight), directed, opposite)
    if is_instance(G, "igraph", "Graph"):
        return turned(_from_igraph(G, weight), directed, opposite)
    check_opposite(opposite, weight is not None, bool(directed))
    if isinstance(G, np.ndarray) or is_instance(G, "scipy.sparse", "sparray", "spmatrix"):
        return _from_matrix(G, None, directed, weight, opposite)
    is_table = is_instance(G, "pandas", "DataFrame")
    if is_table and (matrix := frames.adjacency(G)):
        return _from_matrix(matrix[1], Labels(matrix[0]), directed, weight, opposite)
    if weight is None and objects.is_lists(G):
        return _from_lists(G, directed)
    if is_table or isinstance(G, dict):
        return graph_of_edges(G, bool(directed), None, weight, opposite)
    if isinstance(G, Oracle):
        raise TypeError("G must be a stored graph: only detectors and testers take an Oracle")
    raise TypeError(
        "G must be an lcut, networkx or igraph graph, a square matrix, a pandas table or a dict "
        f"of lists; got {type(G).__name__} (Graph.from_edges takes a list of edges, and "
        "read_graph a path)"
    )


def graph_of_edges(
    edges: Any, directed: bool, n: int | None, weight: Weight, opposite: str | None
) -> Graph:
    """The work of `Graph.from_edges`."""
    directed = checks.flag("directed", directed)
    if n is not None:
        n = checks.integer("n", n, 0, csr.MAX_VERTICES)
    weight = edge_weights.wanted(weight)
    check_opposite(opposite, weight is not None, directed)
    if weight is not None:
        labels, ends, values = edge_weights.number_edges(edges, weight, directed)
    elif objects.is_lists(edges):
        labels, ends = objects.number_lists(edges)
        ends = ends if directed else paired(ends)
    else:
        labels, ends = objects.number_edges(edges, directed)
    if directed:
        has_column = weight is not None and not weights.is_listed(weight)
        objects.doubt_order(edges, 2 + has_column)
    if n is not None:
        labels, ends = Labels(range(n)), _as_indices(labels, n)[ends]
    if weight is None:
        return build(labels, ends[:, 0], ends[:, 1], directed)
    values = weights.checked(values, labels, ends)
    if opposite or (not directed and from_both_ends(ends)):
        ends, values = once(labels, ends, values, opposite)
    elif not directed and is_instance(edges, "pandas", "DataFrame") and two_way(ends).any():
        checks.warn(f"some edges are listed from both ends, and such weights add up; {OPPOSITE}")
    return build_weighted(labels, ends, directed, values, weight)


def _as_indices(labels: Labels, n: int) -> np.ndarray:
    """The labels themselves as indices, which they must be when the caller gives n."""
    values = labels.values
    increasing = len(values) > 0 and not isinstance(values, tuple)
    for label in (int(values[0]), int(values[-1])) if increasing else values:
        if type(label) is not int or not 0 <= label < n:
            raise ValueError(f"with n={n}, edges must hold integers 0 to n - 1; got {label!r}")
    return np.asarray(values, np.int32)


def _reweighted(G: Graph, weight: Weight) -> Graph:
    if weight is None:
        return G._unweighted or G
    if weights.is_listed(weight):
        return _weighed(G._labels, np.column_stack(G._ends()), G.directed, weight, weight)
    if not (G.weighted and (weight is True or weight in ("weight", G._weight_name))):
        raise edge_weights.absent(weight, "attribute", G._attributes())
    return G


def _weighed(labels: Labels, ends: np.ndarray, directed: bool, values: Any, name: Weight) -> Graph:
    return build_weighted(labels, ends, directed, weights.checked(values, labels, ends), name)


def _from_networkx(G: Any, weight: Weight) -> Graph:
    index = {label: i for i, label in enumerate(G)}
    if absent := missing(index):
        checks.warn(
            f"G has the vertex {absent[0]!r}; if that stands for missing values, remove it, "
            "since it joins whatever they touch"
        )
    ends = np.fromiter((index[v] for edge in G.edges() for v in edge), np.int32)
    if weight is None:
        return build(Labels(index), ends[::2], ends[1::2], G.is_directed())
    values = edge_weights.attribute([data for _, _, data in G.edges(data=True)], weight)
    return _weighed(Labels(index), ends.reshape(-1, 2), G.is_directed(), values, weight)


def _from_igraph(G: Any, weight: Weight) -> Graph:
    labels = Labels(range(G.vcount()))
    if "name" in G.vs.attributes() and len(set(G.vs["name"]) - {None}) == G.vcount():
        labels = Labels(G.vs["name"])
    ends = np.array(G.get_edgelist(), np.int32).reshape(-1, 2)
    if weight is None:
        return build(labels, ends[:, 0], ends[:, 1], G.is_directed())
    name, values = "weight" if weight is True else weight, weight
    if not weights.is_listed(weight):
        if G.ecount() and name not in G.es.attributes():
            raise edge_weights.absent(name, "attribute", G.es.attributes())
        values = G.es[name] if G.ecount() else []
    return _weighed(labels, ends, G.is_directed(), values, weight)


def _from_lists(lists: Mapping[Any, Any], directed: bool | None) -> Graph:
    labels, arcs = objects.number_lists(lists)
    if directed is None:
        arcs = arcs[arcs[:, 0] != arcs[:, 1]]
        edges = len(paired(arcs))
        directed = 2 * edges != len(arcs)
        if edges == len(arcs) > 0:
            checks.warn(f"the dict lists no edge from both ends, {_SETTLE}")
    ends = arcs if directed else paired(arcs)
    return build(labels, ends[:, 0], ends[:, 1], directed)


def _from_matrix(
    A: Any, labels: Labels | None, directed: bool | None, weight: Weight, opposite: str | None
) -> Graph:
    from scipy import sparse

    if A.ndim != 2 or A.shape[0] != A.shape[1]:
        raise ValueError(
            f"G must be a square adjacency matrix; got shape {A.shape} "
            "(Graph.from_edges takes an array of edges)"
        )
    if A.dtype.kind not in "biufc":
        raise TypeError(f"G must be a matrix of numbers; got dtype {A.dtype}")
    labels = labels or Labels(range(A.shape[0]))
    if weight is not None:
        return _from_entries(A, labels, directed, weight, opposite)
    if sparse.issparse(A):
        A = sparse.csr_array(A, copy=True)
        A.sum_duplicates()
    entries = A.data if sparse.issparse(A) else np.ma.filled(A, 0)
    if np.isnan(entries).any():
        raise ValueError("G holds NaN; use 0 for no edge")
    diagonal = (A if sparse.issparse(A) else entries).diagonal()
    if np.isinf(entries).sum() > np.isinf(diagonal).sum():
        checks.warn(
            "inf is read as no edge; put 0 in its place to confirm that, or 1 if it is an edge"
        )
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
    if guessed and directed:
        _doubt_triangle(len(labels), tails, heads)
    return build(labels, tails, heads, directed)


def _doubt_triangle(n: int, tails: np.ndarray, heads: np.ndarray) -> None:
    if n > 2 and ((tails <= heads).all() or (tails >= heads).all()):
        checks.warn(f"the matrix is triangular, {_SETTLE}")


def _from_entries(
    A: Any, labels: Labels, directed: bool | None, weight: Weight, opposite: str | None
) -> Graph:
    """A matrix's entries as weights. Those that a sparse one repeats add up."""
    if weight is not True and not (isinstance(weight, str) and weight == "weight"):
        raise ValueError(
            f"a matrix has only its entries, which weight=True takes; got {weight!r:.80}"
        )
    if isinstance(A, np.ndarray):
        A = np.asarray(np.ma.filled(A, 0))
        ends, values = np.argwhere(A), A[A != 0]
    else:
        A = A.tocoo()
        ends, values = np.column_stack((A.row, A.col))[A.data != 0], A.data[A.data != 0]
    G = added_up(_weighed(labels, ends, True, values, True))
    if G.m == G.n * (G.n - 1) and np.isinf(values[ends[:, 0] != ends[:, 1]]).any():
        checks.warn(
            "inf is read as an edge that cannot be cut; if it means no edge, put 0 in its place"
        )
    assert G._weights is not None
    out, into = G._weights["out"], G._weights["in"]
    if not directed and all(map(np.array_equal, G._out, G._in)) and weights.equal(out, into).all():
        if opposite:
            return turned(G, False, opposite)
        arcs = np.column_stack(G._ends())
        upper = arcs[:, 0] < arcs[:, 1]
        return build_weighted(labels, arcs[upper], False, out[upper], True)
    if directed is None:
        _doubt_triangle(G.n, *G._ends())
    return turned(G, directed, opposite)
