"""Graphs on which Section 3's algorithms come nearest to missing a cut."""

from functools import cache

import numpy as np

from lcut import Graph

KINDS = ["undirected", "out", "in"]


@cache
def two_rings(n: int, c: int, volume: int, kind: str, last: bool = False) -> Graph:
    """Two (c + 1)-connected rings that share c vertices. The number of edges ignores `volume`.

    The small side has c vertices more than `volume` edges pay for, so that a detector for that
    volume just fails to hold it. Every undirected edge has an end of degree c + 1, so a
    certificate of c + 1 forests keeps it; c must be odd for that. In a digraph the side is an
    "out" or an "in" component, and not both. Its vertices, and so its edges, come first or `last`.
    """
    reach = ring_reach(c, kind)
    left = volume // reach + c
    small, shared, large = np.split(np.arange(n), [left, left + c])
    edges = [np.column_stack((large[: c + 1], np.resize(small, c + 1)))] * (kind != "undirected")
    for own in small, large:
        ring = np.insert(own, np.arange(c) * len(own) // c, shared)
        edges += [np.column_stack((ring, np.roll(ring, -j))) for j in range(1, reach + 1)]
    return _graph(n - 1 - np.concatenate(edges) if last else np.concatenate(edges), kind)


@cache
def sinkhole(n: int, c: int, kind: str) -> Graph:
    """A directed ring, and two vertices behind c of its n. Each of the others has an arc to one.

    So the side has a large volume, but is the head of nearly all of its arcs. In the kind "in",
    which is the reverse graph, it is their tail.
    """
    ring, side = np.arange(n), (n, n + 1)
    edges = [np.column_stack((ring, np.roll(ring, -j))) for j in range(1, c + 2)]
    edges.append(np.column_stack((ring[c:], np.resize(side, n - c))))
    edges.append(np.array([(u, v) for u in side for v in (*side, *range(c)) if u != v]))
    return _graph(np.concatenate(edges), kind)


def ring_reach(c: int, kind: str) -> int:
    return (c + 1) // 2 if kind == "undirected" else c + 1


@cache
def wide_separator(c: int, kind: str) -> Graph:
    """Two sides of two vertices, and c vertices that are joined to all: they show no cut."""
    side = np.repeat([1, 0, -1], [2, c, 2])
    gap = side[:, None] - side
    joined = np.triu(gap < 2) if kind == "undirected" else gap < 2
    return _graph(np.argwhere(joined), kind)


def _graph(edges: np.ndarray, kind: str) -> Graph:
    return Graph.from_edges(edges[:, ::-1] if kind == "in" else edges, directed=kind != KINDS[0])
