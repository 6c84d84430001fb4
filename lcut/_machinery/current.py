"""The current graph of Section 4: the input, less the edges that have been removed so far."""

from typing import NamedTuple

import numpy as np

from .._core import csr
from .._core.csr import Lists
from .._core.graph import Graph
from .._core.jit import step


class Current(NamedTuple):
    """Adjacency lists in which an edge is shown or deleted in constant time.

    Edge e has the halves 2e and 2e + 1, listed at its tail and at its head. List v holds v's
    out-arcs, and in a digraph list n + v holds its in-arcs. Searches for cuts see a list up to
    its `stop`. From there to its `end` lie the spare edges, which a certificate leaves out.
    """

    lists: Lists
    end: np.ndarray
    out: Lists  # Views of `lists`, the same two if the graph is undirected.
    into: Lists
    half: np.ndarray  # At each position of the lists.
    place: np.ndarray  # The position of each half,
    vertex: np.ndarray  # and the vertex that lists it.
    shift: int  # Where the in-lists begin: n in a digraph, and otherwise 0.


def current_graph(G: Graph, spare: bool = False) -> Current:
    """A copy of G with its edges numbered as in ``G._ends()``, all in view or all spare."""
    n, shift = G.n, G.n * G.directed
    vertex = np.column_stack(G._ends()).ravel()
    owner, halves = vertex.copy(), np.arange(len(vertex), dtype=np.int32)
    owner[1::2] += shift
    start, end, half = csr.group(n + shift, owner, halves)
    end = end.copy()  # It shares its array with `start`, and deletions change it.
    stop, head, place = (start if spare else end).copy(), vertex[half ^ 1], np.empty_like(half)
    place[half] = halves
    out, into = Lists(start[:n], stop[:n], head), Lists(start[shift:], stop[shift:], head)
    return Current(Lists(start, stop, head), end, out, into, half, place, vertex, shift)


@step
def _move(graph: Current, h: int, to: int) -> None:
    """Swap half h with the one at position `to` of the same list."""
    head, at, other = graph.lists.head, graph.place[h], graph.half[to]
    head[at], head[to] = head[to], head[at]
    graph.half[at], graph.half[to] = other, h
    graph.place[other], graph.place[h] = at, to


@step
def show(graph: Current, e: int) -> None:
    """Put a spare edge of an undirected graph in view."""
    for h in (2 * e, 2 * e + 1):
        _move(graph, h, graph.lists.stop[graph.vertex[h]])
        graph.lists.stop[graph.vertex[h]] += 1


@step
def delete(graph: Current, e: int) -> None:
    """Delete an edge that is in view."""
    for h in (2 * e, 2 * e + 1):
        owner = graph.vertex[h] + graph.shift * (h & 1)
        graph.lists.stop[owner] -= 1
        graph.end[owner] -= 1
        _move(graph, h, graph.lists.stop[owner])
        _move(graph, h, graph.end[owner])
