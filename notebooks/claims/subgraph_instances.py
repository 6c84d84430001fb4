"""Graphs on which Section 4's scheme, and its forests, have no slack."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

import lcut
from lcut import generators
from lcut.paper.edge_subgraphs import CurrentGraph


class Instance(NamedTuple):
    G: lcut.Graph
    parts: set[frozenset[int]]  # The maximal k-edge-connected subgraphs,
    between: int  # and the number of edges that lie in none of them.


def ring(vertices: int, edges: int) -> np.ndarray:
    """Each vertex joined to the next, then to the one after, and so on until the edges run out."""
    lap, tail = np.divmod(np.arange(edges), vertices)
    return np.column_stack((tail, (tail + 1 + lap % (vertices - 1)) % vertices))


def tethered(k: int, directed: bool, total: int, block: int, seed: int) -> Instance:
    """Two large cores, and a row of blocks that comes loose when the second core is cut off.

    `total` and `block` count arcs in a digraph, and otherwise vertices. Half of the total goes
    into blocks, or none if `block` is 0. Each block has k edges out, one of them to the block
    before, so only the block at the front can go. In a digraph k arcs from the first core lead
    into each block and into the second core. No cut then holds the arc whose loss frees a block.
    """
    rng, links = np.random.default_rng(seed), 2 * k * directed
    count = total // (2 * (block + links)) if block else 0
    cores = total - count * (block + links) - (2 * k - 1) * directed
    sizes = [cores - cores // 2, cores // 2] + [block] * count
    shapes = [(size // k, size) if directed else (size, k * size) for size in sizes]
    first = np.cumsum([0] + [vertices for vertices, _ in shapes])
    inner = [ring(*shape) + start for shape, start in zip(shapes, first, strict=False)]
    between = [(first[i], first[i - 1]) for i in range(2, len(sizes))]
    for i, gate in enumerate(first[1:-1], 1):
        anchors = rng.choice(first[1], k, replace=False)
        between += [(gate, v) for v in anchors[: k - 1 if directed or i == count + 1 else k - 2]]
        between += [(v, gate) for v in anchors if directed]
    names = rng.permutation(first[-1])
    G = lcut.Graph.from_edges(names[np.concatenate([*inner, between])], directed=directed)
    assert total == (G.m if directed else G.n)
    return Instance(G, {frozenset(p.tolist()) for p in np.split(names, first[1:-1])}, len(between))


def mirrored(instance: Instance) -> Instance:
    """The same digraph with every arc turned round."""
    edges = np.array(instance.G.edges())[:, ::-1]
    return instance._replace(G=lcut.Graph.from_edges(edges, directed=True))


def renumbered(G: lcut.Graph, names: np.ndarray) -> lcut.Graph:
    """The same graph, with vertex v called names[v]."""
    return lcut.Graph.from_edges(names[np.array(G.edges())], directed=G.directed)


def cascade(n: int, k: int, directed: bool, seed: int) -> lcut.Graph:
    """A row of cliques of k + 2 vertices, numbered at random."""
    row = generators.cascade(n // (k + 2), k, directed=directed)
    return renumbered(row, np.random.default_rng(seed).permutation(row.n))


def easy(n: int, k: int, directed: bool, seed: int) -> lcut.Graph:
    """Two random halves, joined by k - 1 edges."""
    return generators.planted_edge_cut(
        n, k - 1, n // 2, edges_per_vertex=k + 1, directed=directed, seed=seed
    ).graph


def clusters(k: int, directed: bool, simple: bool, seed: int) -> lcut.Graph:
    """Six random clusters of ten consecutive vertices, with a few random edges between them."""
    rng = np.random.default_rng(seed)
    inside = rng.integers(10, size=(6, (18 if directed else 9) * k, 2))
    inside += 10 * np.arange(6)[:, None, None]
    edges = np.concatenate([*inside, rng.integers(60, size=((6 if directed else 3) * k, 2))])
    if simple:
        edges = np.unique(edges if directed else np.sort(edges), axis=0)
    return lcut.Graph.from_edges(edges, directed=directed, n=60)


def cliques_and_rings() -> lcut.Graph:
    """A cascade of four cliques on the vertices 0 to 19, held by the first of two rings of 24."""
    ring = np.array(generators.ring_lattice(24, 3).edges())
    links = [(12, 30), (15, 32), (19, 34), (21, 55), (43, 57)]
    edges = np.concatenate([generators.cascade(4).edges(), 20 + ring, 44 + ring, links])
    return lcut.Graph.from_edges(edges)


def matched_wheels(n: int, k: int, seed: int) -> lcut.Graph:
    """Two wheels, on the even and the odd vertices, joined by a perfect matching.

    The hubs 0 and 1 are matched, and the rims at random. A breadth-first forest is the two stars
    and one edge of the matching, and without that edge it falls into equal halves.
    """
    rim = np.arange(1, n // 2)
    spokes = np.column_stack((0 * rim, rim))
    wheel = 2 * np.concatenate((spokes, 1 + ring(len(rim), k * len(rim))))
    matching = np.column_stack((2 * rim, 2 * np.random.default_rng(seed).permutation(rim) + 1))
    return lcut.Graph.from_edges(np.concatenate((wheel, wheel + 1, [(0, 1)], matching)), n=n)


class Certificate:
    """The library's k forests of a graph, with edges deleted one at a time."""

    def __init__(self, G: lcut.Graph, k: int) -> None:
        self.n, self.k, self._graph = G.n, k, CurrentGraph(G, forests=k)
        self.ends, self.forest = self._graph.edges, self._graph.forest

    def attack(self, edges: np.ndarray) -> Iterator[int]:
        """Keep deleting the first of `edges` that forest 1 uses. Each is yielded before it goes."""
        while (used := self.forest[edges] == 1).any():
            e = int(edges[used.argmax()])
            yield e
            self._graph.delete(e)

    def matching(self) -> np.ndarray:
        """The edges between the halves of `matched_wheels`."""
        return np.flatnonzero(self.ends.sum(axis=1) % 2)

    def work(self) -> tuple[int, int]:
        """The arcs read, and the rotations of the splay trees."""
        stats = self._graph.stats
        return stats["forest_scans"], stats["forest_rotations"]

    def components(self, chosen: np.ndarray) -> np.ndarray:
        """Each vertex's component in the graph of the chosen edges, by SciPy."""
        matrix = sparse.coo_array((np.ones(chosen.sum()), self.ends[chosen].T), (self.n, self.n))
        return sparse.csgraph.connected_components(matrix, directed=False)[1]

    def is_right(self) -> bool:
        """Whether each forest is a forest, and spans what the earlier ones leave."""
        for i in range(1, self.k + 1):
            own, left_over = self.forest == i, self.forest >= i
            trees = self.components(own).max() + 1
            if not self.n - own.sum() == trees == self.components(left_over).max() + 1:
                return False
        return True

    def smaller_tree(self, e: int) -> int:
        """The vertices on the smaller side of edge e in forest 1, which a plain search visits."""
        tree = self.components((self.forest == 1) & (np.arange(len(self.forest)) != e))
        return int(np.bincount(tree)[tree[self.ends[e]]].min())
