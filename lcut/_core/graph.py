"""The stored graph."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from . import checks, csr, objects
from .labels import Labels


class Graph:
    """An immutable directed or undirected multigraph, stored as adjacency arrays both ways.

    Make one with `Graph.from_edges`, `as_graph` or `read_graph`. Self-loops are dropped and
    parallel edges are kept. Each vertex lists its neighbours in the order of `labels`.
    """

    _labels: Labels
    _directed: bool
    _out: csr.Lists  # An undirected edge is an arc each way, and `_in` is `_out`.
    _in: csr.Lists
    _workspaces: list[Any]  # Idle scratch space of the local detector, one for each caller.

    def __init__(self) -> None:
        raise TypeError("make a Graph with Graph.from_edges, as_graph or read_graph")

    @staticmethod
    def from_edges(edges: Any, *, directed: bool = False, n: int | None = None) -> "Graph":
        """Build a graph from its edges.

        Parameters
        ----------
        edges : iterable, array, DataFrame or dict
            Pairs of hashable labels, or triples that end in a weight, key or data. An array
            with such rows. A table, or a list of dicts, whose columns show which two are the
            ends, as "source" and "target" do. A dict that maps each vertex to a list of its
            neighbours, in which an undirected edge may be listed from one end or from both.
            None, NaN, NA and NaT are refused as labels.
        directed : bool
            Whether each edge leads from its first end to its second.
        n : int, optional
            The vertices are the labels that occur. With `n` they are 0 to n - 1, occurring or not.

        Examples
        --------
        >>> G = Graph.from_edges([("a", "b"), ("b", "c"), ("c", "c")])
        >>> G, G.labels, G.edges()
        (<Graph: undirected, 3 vertices, 2 edges>, ('a', 'b', 'c'), [('a', 'b'), ('b', 'c')])
        """
        directed = checks.flag("directed", directed)
        if n is not None:
            n = checks.integer("n", n, 0, csr.MAX_VERTICES)
        if objects.is_lists(edges):
            labels, ends = objects.number_lists(edges)
            ends = ends if directed else objects.paired(ends)
        else:
            labels, ends = objects.number_edges(edges)
        if n is not None:
            labels, ends = Labels(range(n)), _as_indices(labels, n)[ends]
        return build(labels, ends[:, 0], ends[:, 1], directed)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self._labels)

    @property
    def m(self) -> int:
        """The number of edges, parallel ones included and self-loops not."""
        return len(self._out.head) // (1 if self._directed else 2)

    @property
    def directed(self) -> bool:
        """Whether the edges have a direction."""
        return self._directed

    @property
    def labels(self) -> Sequence[Any]:
        """The vertices, in the order that arrays such as `Partition.membership` follow."""
        return self._labels.sequence

    def edges(self) -> list[tuple[Any, Any]]:
        """Every edge once, as a pair of labels."""
        return self._labels.pairs(*self._ends())

    def to_networkx(self) -> Any:
        """A networkx copy: a multigraph if there are parallel edges."""
        import networkx as nx

        kinds = (nx.Graph, nx.DiGraph) if self._simple is self else (nx.MultiGraph, nx.MultiDiGraph)
        G = kinds[self.directed]()
        G.add_nodes_from(self.labels)
        G.add_edges_from(self.edges())
        return G

    def to_igraph(self) -> Any:
        """An igraph copy. Labels other than 0 to n - 1 go into the attribute "name"."""
        import igraph

        G = igraph.Graph(self.n, np.column_stack(self._ends()).tolist(), self.directed)
        if list(self.labels) != list(range(self.n)):
            G.vs["name"] = list(self.labels)
        return G

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<Graph: {kind}, {self.n:,} vertices, {self.m:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        # Users' pickles name `restore` and hold these arguments: neither may change.
        return restore, (self._labels.values, *self._ends(), self.directed)

    def _ends(self) -> tuple[np.ndarray, np.ndarray]:
        """The tails and heads of the edges, as indices."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), csr.degrees(self._out))
        if self.directed:
            return tails, self._out.head
        once = tails < self._out.head
        return tails[once], self._out.head[once]

    def _lists(self, direction: str) -> csr.Lists:
        return self._out if direction == "out" else self._in

    @property
    def _directions(self) -> tuple[str, ...]:
        """The directions that a search for a cut has to try."""
        return ("out", "in") if self.directed else ("out",)

    @property
    def _simple(self) -> "Graph":
        """This graph with parallel edges merged: itself if it has none."""
        return self._merged[0] if self._merged else self

    def _capacity(self, direction: str) -> np.ndarray:
        """How many edges each arc of `_simple` stands for; empty if simple. Never write to it."""
        return self._merged[1][direction] if self._merged else np.empty(0, np.int32)

    @cached_property
    def _merged(self) -> "tuple[Graph, dict[str, np.ndarray]] | None":
        if not csr.has_repeats(self._out):
            return None
        out, leaving = csr.without_repeats(self._out)
        into, entering = csr.without_repeats(self._in) if self.directed else (out, leaving)
        return _assemble(self._labels, out, into, self.directed), {"out": leaving, "in": entering}


def _as_indices(labels: Labels, n: int) -> np.ndarray:
    """The labels themselves as indices, which they must be when the caller gives n."""
    values = labels.values
    increasing = len(values) > 0 and not isinstance(values, tuple)
    for label in (int(values[0]), int(values[-1])) if increasing else values:
        if type(label) is not int or not 0 <= label < n:
            raise ValueError(f"with n={n}, edges must hold integers 0 to n - 1; got {label!r}")
    return np.asarray(values, np.int32)


def _assemble(labels: Labels, out: csr.Lists, into: csr.Lists, directed: bool) -> Graph:
    G = object.__new__(Graph)
    G._labels, G._out, G._in, G._directed, G._workspaces = labels, out, into, directed, []
    return G


def build(labels: Labels, tails: np.ndarray, heads: np.ndarray, directed: bool) -> Graph:
    """The graph with edges tails[i] -> heads[i], which must be indices into `labels`."""
    if len(labels) > csr.MAX_VERTICES or len(tails) > csr.MAX_EDGES:
        raise ValueError(
            f"a Graph holds at most {csr.MAX_VERTICES:,} vertices and {csr.MAX_EDGES:,} edges; "
            f"got {len(labels):,} and {len(tails):,}"
        )
    tails, heads = np.array(tails, np.int32), np.array(heads, np.int32)
    if not (proper := tails != heads).all():
        tails, heads = tails[proper], heads[proper]
    if not directed:
        tails, heads = np.maximum(tails, heads), np.minimum(tails, heads)
    into = csr.transpose(csr.group(len(labels), tails, heads))
    if directed:
        return _assemble(labels, csr.transpose(into), into, True)
    lists = csr.both_ways(into)
    return _assemble(labels, lists, lists, False)


def restore(values: Any, tails: np.ndarray, heads: np.ndarray, directed: bool) -> Graph:
    return build(Labels(values), tails, heads, directed)
