"""Edges as programs hold them: pairs, triples, arrays, records, tables and dicts of lists."""

import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np

from .. import checks
from ..labels import Labels, number_integers, number_pairs
from . import frames, headings


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """Like isinstance, for a library that need not be imported."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, c) for c in classes))


def number_edges(edges: Any, directed: bool) -> tuple[Labels, np.ndarray]:
    """The labels of the edges' ends, and the edges as an (m, 2) array of indices."""
    edges = table_or_rows(edges)
    if is_instance(edges, "pandas", "DataFrame"):
        return _number_table(edges, directed)
    if isinstance(edges, np.ndarray):
        return _number_array(edges)
    return number_pairs(_without_data(edges))


def table_or_rows(edges: Any) -> Any:
    """The edges as a DataFrame, a plain array or an iterator."""
    kind = type(edges)
    if _is_whole_graph(edges):
        raise TypeError(
            f"edges must be an iterable of pairs; got {kind.__name__} (as_graph takes a whole "
            "graph or an adjacency matrix)"
        )
    if is_instance(edges, "pandas", "DataFrame") or is_columns(edges):
        return _as_table(edges)
    if isinstance(edges, np.ndarray) and edges.size:
        if edges.dtype.names:
            return _as_table(edges)
        if edges.ndim > 1 or edges.dtype != object:
            return edges
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise TypeError(f"edges must be an iterable of pairs; got {kind.__name__}")
    rest = iter(edges)
    first = list(islice(rest, 4))
    rows = chain(first, rest)
    records = all(isinstance(row, Mapping) for row in first)
    if first and (records or len(getattr(first[0], "_fields", ())) > 2):
        return _as_table(list(rows))
    entries = [entry for row in first if type(row) is list and len(row) == 3 for entry in row]
    if len(first) == 3 and sum(type(e) is int and e in (0, 1) for e in entries) == 9:
        raise ValueError("edges looks like an adjacency matrix; as_graph takes one as an array")
    return rows


def _is_whole_graph(value: Any) -> bool:
    """So is any view of networkx's, unless it lists pairs, as edges and a line graph's nodes do."""
    name = type(value).__name__
    if is_instance(value, "networkx", "Graph") or is_instance(value, "igraph", "Graph"):
        return True
    if not type(value).__module__.startswith("networkx."):
        return is_instance(value, "scipy.sparse", "sparray", "spmatrix")
    if "Adjacency" in name or "Degree" in name or not isinstance(value, Iterable):
        return True
    return "Edge" not in name and not all(isinstance(item, tuple | frozenset) for item in value)


def doubt_order(edges: Any, columns: int) -> None:
    """Warn if a DataFrame of so many columns has its heads before its tails."""
    if not is_instance(edges, "pandas", "DataFrame") or edges.shape[1] != columns:
        return
    i, j = headings.named_ends(edges.columns) or (0, 1)
    if j < i:
        tail, head = edges.columns[i], edges.columns[j]
        checks.warn(
            f"the columns are read by name, so edges lead from {tail!r} to {head!r}; put {tail!r} "
            f"before {head!r} to confirm that, or swap the two names to read them by position"
        )


def _as_table(table: Any) -> Any:
    import pandas as pd

    if not isinstance(table, pd.DataFrame):
        table = pd.DataFrame(table, dtype=None if isinstance(table, np.ndarray) else object)
    elif table.shape[1] > 2 and frames.adjacency(table):
        raise ValueError("edges is an adjacency matrix, which as_graph takes")
    return table


def _number_table(table: Any, directed: bool) -> tuple[Labels, np.ndarray]:
    if list(table.columns) == [0, 1, 2] or table.shape == (0, 0):
        return number_pairs(_without_data(table.itertuples(index=False, name=None)))
    tails, heads = (table.iloc[:, i] for i in frames.end_columns(table))
    if directed and headings.usual_ends([str(tails.name), str(heads.name)]) == (1, 0):
        tail, head = repr(tails.name), repr(heads.name)
        checks.warn(
            f"the columns are read by position, so edges lead from {tail} to {head}, though in a "
            f"file they would lead from {head}; put {head} before {tail} for that, or rename the "
            "two 'source' and 'target' to confirm this reading"
        )
    if isinstance(tails.dtype, np.dtype) and tails.dtype.kind == heads.dtype.kind == "i":
        return number_integers(np.column_stack((tails, heads)))
    return number_pairs(zip(tails, heads, strict=True))


def _number_array(edges: np.ndarray) -> tuple[Labels, np.ndarray]:
    # Two or three rows of three may as well be a row of tails and one of heads, or a matrix.
    if edges.shape[1:] != (2,) and (edges.shape[1:] != (3,) or len(edges) in (2, 3)):
        raise ValueError(
            f"an array of edges must have shape (m, 2), or (m, 3) with weights and m > 3; got "
            f"{edges.shape} (as_graph takes an adjacency matrix)"
        )
    if np.ma.is_masked(edges[:, :2]):
        raise ValueError("edges holds masked entries, which cannot name a vertex")
    edges = np.asarray(edges)
    ends = as_integers(edges[:, :2]) if edges.shape[1] == 3 else edges
    if ends.dtype.kind in "iu":
        return number_integers(ends)
    return number_pairs(_without_data(edges))


def as_integers(ends: np.ndarray) -> np.ndarray:
    """Ends that are floats only because they shared an array with weights."""
    is_whole = ends.dtype.kind == "f" and (abs(ends) < 2**53).all() and not (ends % 1).any()
    return ends.astype(np.int64) if is_whole else ends


def _without_data(edges: Iterable[Any]) -> Iterator[Any]:
    """Cut (u, v, anything) and (u, v, key, dict) down to (u, v), and pass on the rest."""
    worded = []
    for edge in edges:
        ordered = type(edge) is tuple or isinstance(edge, Sequence | np.ndarray)
        if ordered and len(edge) > 2 and not isinstance(edge, str | bytes):
            if len(edge) == 3 and isinstance(edge[2], str):
                worded.append(edge)
            if len(edge) == 3 or (len(edge) == 4 and isinstance(edge[3], Mapping)):
                edge = edge[0], edge[1]
        yield edge
    first, middle, last = ({edge[i] for edge in worded} for i in range(3))
    if not first & middle and (first & last or len(middle) < len(last)):
        checks.warn(
            f"{tuple(worded[0])} is read as an edge between its first two items; if the middle "
            "one is a relation, pass the other two"
        )


def is_lists(edges: Any) -> bool:
    """Whether this is a dict of neighbours, and not one of columns or one keyed by edges."""
    if not isinstance(edges, Mapping) or type(edges).__module__.startswith("networkx."):
        return False
    if not all(isinstance(key, tuple | frozenset) and len(key) in (2, 3) for key in edges):
        return not is_columns(edges)
    listed = [v for each in edges.values() if isinstance(each, Collection) for v in each]
    if any(isinstance(v, tuple | frozenset) and v in edges for v in listed):
        return True
    if listed and all(isinstance(v, tuple) for v in listed):
        checks.warn("the dict's keys are read as edges, not as vertices")
    return False


def is_columns(edges: Any) -> bool:
    """Whether this is a dict of equally long lists, with names like "source" that none holds."""
    return (
        isinstance(edges, Mapping)
        and len(edges) < 100
        and all(type(name) is str and _is_list(column) for name, column in edges.items())
        and len({len(column) for column in edges.values()}) == 1
        and headings.named_ends(edges) is not None
        and not any(v in edges for v in chain(*edges.values()) if type(v) is str)
    )


def _is_list(value: Any) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes | Mapping)


def number_lists(lists: Mapping[Any, Any]) -> tuple[Labels, np.ndarray]:
    """The labels in a dict of neighbours, and an arc from each key to each of its neighbours."""
    if "nodes" in lists and ("edges" in lists or "links" in lists):
        raise ValueError("this dict holds nodes and edges; pass its edges to Graph.from_edges")
    for u, neighbours in lists.items():
        if not _is_list(neighbours):
            raise TypeError(
                f"a dict must map each vertex to a list of neighbours; {u!r} has a "
                f"{type(neighbours).__name__} (networkx.Graph takes a dict of dicts)"
            )
    loops = zip(lists, lists, strict=True)  # So that every key is a vertex.
    labels, arcs = number_pairs(chain(loops, ((u, v) for u in lists for v in lists[u])))
    for v in labels.sequence:
        if isinstance(v, tuple) and len(v) == 2 and v[0] in lists and v not in lists:
            raise ValueError(f"{v!r} looks like a neighbour with a weight; list just neighbours")
    return labels, arcs[len(lists) :]
