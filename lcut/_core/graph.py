"""The stored graph."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from . import csr, weights
from .labels import Labels
from .weights import Weight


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
    _weights: dict[str, np.ndarray] | None = None  # By direction, and then by arc.
    _weight_name: Weight = None  # What `weight=` was, unless that was the weights themselves.
    _unweighted: "Graph | None" = None  # If it has weights, a graph that shares all else.

    def __init__(self) -> None:
        raise TypeError("make a Graph with Graph.from_edges, as_graph or read_graph")

    @staticmethod
    def from_edges(
        edges: Any,
        *,
        directed: bool = False,
        n: int | None = None,
        weight: Weight = None,
        opposite: str | None = None,
    ) -> "Graph":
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
        weight : sequence, str, int or True, optional
            One number for each edge; the name or position of a column, or a key of the edges'
            data; or True for the third item, or what is called "weight". An undirected list that
            has every edge from both ends then counts each once. See docs/theory/weights.md.
        opposite : {"min", "max", "sum"}, optional
            Make one undirected edge of the rows u v and v u, with this of their two weights.

        Examples
        --------
        >>> G = Graph.from_edges([("a", "b"), ("b", "c"), ("c", "c")])
        >>> G, G.labels, G.edges()
        (<Graph: undirected, 3 vertices, 2 edges>, ('a', 'b', 'c'), [('a', 'b'), ('b', 'c')])
        """
        from .convert import graph_of_edges

        return graph_of_edges(edges, directed, n, weight, opposite)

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
    def weighted(self) -> bool:
        """Whether the edges have weights."""
        return self._weights is not None

    @property
    def labels(self) -> Sequence[Any]:
        """The vertices, in the order that arrays such as `Partition.membership` follow."""
        return self._labels.sequence

    def edges(self) -> list[tuple[Any, Any]]:
        """Every edge once, as a pair of labels."""
        return self._labels.pairs(*self._ends())

    def weights(self) -> list[Any]:
        """The weight of each of `edges()`. Without weights each is 1."""
        return weights.numbers_of(self._edge_weights()) if self.weighted else [1] * self.m

    def to_networkx(self) -> Any:
        """A networkx copy: a multigraph if there are parallel edges.

        Weights go into the attribute "weight", and also into the one that they came from.
        """
        import networkx as nx

        kinds = (nx.MultiGraph, nx.MultiDiGraph) if self._merged else (nx.Graph, nx.DiGraph)
        G = kinds[self.directed]()
        G.add_nodes_from(self.labels)
        edges: Any = self.edges()
        if names := self._attributes():
            pairs = zip(edges, self.weights(), strict=True)
            edges = ((u, v, dict.fromkeys(names, weight)) for (u, v), weight in pairs)
        G.add_edges_from(edges)
        return G

    def to_igraph(self) -> Any:
        """An igraph copy. Labels other than 0 to n - 1 go into the attribute "name".

        Weights go where `to_networkx` puts them.
        """
        import igraph

        G = igraph.Graph(self.n, np.column_stack(self._ends()).tolist(), self.directed)
        if list(self.labels) != list(range(self.n)):
            G.vs["name"] = list(self.labels)
        for name in self._attributes():
            G.es[name] = self.weights()
        return G

    def _attributes(self) -> list[str]:
        names = dict.fromkeys(["weight", self._weight_name] * self.weighted)
        return [name for name in names if isinstance(name, str)]

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        kind += ", weighted" * self.weighted
        return f"<Graph: {kind}, {self.n:,} vertices, {self.m:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        # Users' pickles name `restore` and hold these arguments: neither may change.
        extra = (self._edge_weights(), self._weight_name) if self.weighted else ()
        return restore, (self._labels.values, *self._ends(), self.directed, *extra)

    def _once(self) -> tuple[np.ndarray, Any]:
        """The tail of each arc of `_out`, and an index that takes one arc of each edge."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), csr.degrees(self._out))
        return tails, slice(None) if self.directed else tails < self._out.head

    def _ends(self) -> tuple[np.ndarray, np.ndarray]:
        """The tails and heads of the edges, as indices."""
        tails, once = self._once()
        return tails[once], self._out.head[once]

    def _edge_weights(self) -> np.ndarray:
        assert self._weights is not None
        return self._weights["out"][self._once()[1]]

    def _refuse_weights(self, what: str) -> None:
        if self.weighted:
            raise ValueError(
                f"{what} counts edges, and cannot use this graph's weights; "
                "as_graph(G, weight=False) drops them"
            )

    def _lists(self, direction: str) -> csr.Lists:
        return self._out if direction == "out" else self._in

    @property
    def _directions(self) -> tuple[str, ...]:
        """The directions that a search for a cut has to try."""
        return ("out", "in") if self.directed else ("out",)

    @property
    def _simple(self) -> "Graph":
        """This graph with parallel edges merged, and no weights: itself if it has neither."""
        return self._merged[0] if self._merged else self._unweighted or self

    def _capacity(self, direction: str) -> np.ndarray:
        """How many edges each arc of `_simple` stands for; empty if simple. Never write to it."""
        return self._merged[1][direction] if self._merged else np.empty(0, np.int32)

    @cached_property
    def _merged(self) -> "tuple[Graph, dict[str, np.ndarray]] | None":
        if self._unweighted:
            return self._unweighted._merged
        if not csr.has_repeats(self._out):
            return None
        out, leaving = csr.without_repeats(self._out)
        into, entering = csr.without_repeats(self._in) if self.directed else (out, leaving)
        return assemble(self._labels, out, into, self.directed), {"out": leaving, "in": entering}


def assemble(labels: Labels, out: csr.Lists, into: csr.Lists, directed: bool) -> Graph:
    G = object.__new__(Graph)
    G._labels, G._out, G._in, G._directed, G._workspaces = labels, out, into, directed, []
    return G


def _check_size(n: int, m: int) -> None:
    if n > csr.MAX_VERTICES or m > csr.MAX_EDGES:
        raise ValueError(
            f"a Graph holds at most {csr.MAX_VERTICES:,} vertices and {csr.MAX_EDGES:,} edges; "
            f"got {n:,} and {m:,}"
        )


def build(labels: Labels, tails: np.ndarray, heads: np.ndarray, directed: bool) -> Graph:
    """The graph with edges tails[i] -> heads[i], which must be indices into `labels`."""
    _check_size(len(labels), len(tails))
    tails, heads = np.array(tails, np.int32), np.array(heads, np.int32)
    if not (proper := tails != heads).all():
        tails, heads = tails[proper], heads[proper]
    if not directed:
        tails, heads = np.maximum(tails, heads), np.minimum(tails, heads)
    into = csr.transpose(csr.group(len(labels), tails, heads))
    if directed:
        return assemble(labels, csr.transpose(into), into, True)
    lists = csr.both_ways(into)
    return assemble(labels, lists, lists, False)


def build_weighted(
    labels: Labels, ends: np.ndarray, directed: bool, values: np.ndarray, name: Weight
) -> Graph:
    """The graph of an (m, 2) array of indices and its checked weights."""
    _check_size(n := len(labels), len(ends))
    kept = np.flatnonzero(ends[:, 0] != ends[:, 1])
    tails, heads, values = *np.array(ends[kept].T, np.int32, order="C"), values[kept]
    if not directed:  # An edge's two arcs are neighbours, so parallel ones keep one order.
        tails, heads = np.c_[tails, heads].ravel(), np.c_[heads, tails].ravel()
    out, order = csr.ordered(n, tails, heads)
    into, leaving = out, values[order if directed else order >> 1]
    entering = leaving
    if directed:
        into, order = csr.ordered(n, heads, tails)
        entering = values[order]
    G = assemble(labels, out, into, directed)
    G._unweighted, G._weights = (
        assemble(labels, out, into, directed),
        {"out": leaving, "in": entering},
    )
    G._weight_name = None if weights.is_listed(name) else name
    return G


def added_up(G: Graph) -> Graph:
    """A weighted graph with one edge for each set of parallel ones, which it lists side by side."""
    if not G._merged:
        return G
    ends = np.column_stack(G._ends())
    first = np.flatnonzero(np.diff(ends, axis=0, prepend=-1).any(axis=1))
    sums = weights.added(G._edge_weights(), first)
    return build_weighted(G._labels, ends[first], G.directed, sums, G._weight_name)


def restore(
    values: Any, tails: np.ndarray, heads: np.ndarray, directed: bool, *extra: Any
) -> Graph:
    if extra:
        return build_weighted(Labels(values), np.column_stack((tails, heads)), directed, *extra)
    return build(Labels(values), tails, heads, directed)
