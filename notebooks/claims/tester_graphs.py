"""Graphs on which a tester has least to spare: far ones for its promise, others for its cost."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

import lcut
from lcut import implicit
from lcut.detectors import Residual, algorithm1


class Far(NamedTuple):
    """A graph whose `pieces` start at the given vertices, and the edges that it lacks."""

    G: lcut.Graph
    pieces: list[int]
    distance: int
    max_degree: int

    def epsilon(self, bounded: bool = False) -> float:
        """The graph is only just ε-far; or with bounded degree ε/13-far, which the proof uses."""
        return 0.999 * self.distance / (self.G.n * self.max_degree / 13 if bounded else self.G.m)


def loose_necklace(n: int, k: int, directed: bool = False) -> Far:
    """A stored necklace in which every bead is loose."""
    G = implicit.far(n, k, directed=directed)
    return Far(G.to_graph(), [], G.distance, G.max_degree)


def pairs_beside_a_ring() -> Far:
    """1,000 separate edges, and a ring through the rest of 200,000 vertices. It is for k = 1."""
    return _archipelago([198_000, *[2] * 1000], [1] * 1001, 1, "undirected")


def islands(
    k: int, size: int, gamma: int, way: str, kind: str = "edge", decoys: bool = True
) -> Far:
    """As few cliques of `size` vertices as make the graph far for this Γ, and one mainland.

    Each island lacks all k edges. An undirected one has no edge to the rest. With `way` "in"
    it sends k arcs to the mainland and gets none, so only a backward search can find it; "out"
    is the reverse. The mainland is a ring lattice. With `decoys` it is a clique just too large
    for Algorithm 1 to exhaust, and as many islands as fit are such cliques too: they add to the
    distance, and the tester cannot see them.
    """
    n = 32 * gamma
    # The distance must be 64k. For k > 1 an undirected edge serves two pieces, mainland included.
    count = 127 if way == "undirected" and k > 1 else 64
    large = hidden = 0
    if decoys:
        arcs = gamma * (gamma - 1) if kind == "edge" else 3 * gamma * (gamma + k - 2)
        large = math.isqrt(max(2 * (k - 1) * (arcs + k - 1), arcs)) + 2
        hidden = (n - large - count * size) // (large - size)
    sizes = [large] * hidden + [size] * (count - hidden)
    sizes.insert(0, n - sum(sizes))
    return _archipelago(sizes, [sizes[0] if decoys else k, *sizes[1:]], k, way)


def _archipelago(sizes: list[int], reaches: list[int], k: int, way: str) -> Far:
    """Ring lattices, the mainland first. Joining them in a cycle by k edges each mends it."""
    firsts = np.cumsum([0, *sizes[:-1]]).tolist()
    edges = []
    for i, (first, size, reach) in enumerate(zip(firsts, sizes, reaches, strict=True)):
        v, step = np.mgrid[:size, 1 : min(reach, size - 1) + 1].reshape(2, -1)
        edges.append(first + np.column_stack((v, (v + step) % size)))
        if i and way != "undirected":
            link = np.arange(k)
            edges.append(np.column_stack((first + link % size, (i * k + link) % sizes[0])))
    ends, n = np.concatenate(edges), sum(sizes)
    if way == "undirected":
        ends = np.column_stack(np.divmod(np.unique(np.sort(ends) @ (n, 1)), n))
        degree = np.bincount(ends.ravel()).max()
        distance = len(sizes) - 1 if k == 1 else math.ceil(k * len(sizes) / 2)
    else:
        degree = max(np.bincount(column).max() for column in ends.T)
        distance = k * (len(sizes) - 1)
    G = lcut.Graph.from_edges(
        ends[:, ::-1] if way == "out" else ends, directed=way != "undirected", n=n
    )
    return Far(G, firsts, distance, int(degree))


def tree_like(degree: int, directed: bool) -> lcut.Oracle:
    """A regular graph of 2⁶¹ - 1 vertices in which searches seldom meet an arc twice.

    Its edges are v → av + b modulo that prime, for random a and b. If undirected it has the
    inverse maps too, and for an odd degree one reflection.
    """
    n = 2**61 - 1
    drawn = np.random.default_rng(0).integers(2, n - 1, (degree, 2)).tolist()
    forward = drawn if directed else drawn[: degree // 2]
    backward = [(pow(a, -1, n), -b * pow(a, -1, n)) for a, b in forward]

    def probe(maps: list) -> Callable[[int, int], int | None]:
        return lambda v, i: (maps[i][0] * v + maps[i][1]) % n if i < degree else None

    if directed:
        return lcut.Oracle(probe(forward), probe(backward), n=n, m=n * degree)
    return lcut.Oracle(probe([*forward, *backward, (-1, 0)]), n=n, m=n * degree // 2)


def lattice(n: int, degree: int) -> lcut.Oracle:
    """The digraph of `generators.ring_lattice`, whose connectivity is its degree, not stored."""

    def probe(sign: int) -> Callable[[int, int], int | None]:
        return lambda v, i: (v + sign * (i + 1)) % n if i < degree else None

    return lcut.Oracle(probe(1), probe(-1), n=n, m=n * degree)


def long_lattice(degree: int, directed: bool) -> lcut.Oracle:
    """A `lattice` as large as `tree_like`. It is a digraph whatever is asked."""
    return lattice(2**61 - 1, degree)


@lru_cache(1)  # So that each process builds the large one once.
def stored_lattice(n: int, degree: int) -> lcut.Graph:
    """A `lattice` for the compiled twin, built in a fraction of the generator's memory."""
    edges = np.empty((n, degree, 2), np.int32)
    edges[..., 0] = np.arange(n)[:, None]
    edges[..., 1] = (edges[..., 0] + np.arange(1, degree + 1, dtype=np.int32)) % n
    return lcut.Graph.from_edges(edges.reshape(-1, 2), directed=True, n=n)


def half_the_time(graph: Residual, s: Any, k: int, delta: int, rng: np.random.Generator) -> Any:
    """The worst detector that Lemma 2.5 allows at k = 0, where Algorithm 1 itself never fails."""
    return algorithm1(graph, s, k, delta, rng) if rng.random() < 1 / 2 else None
