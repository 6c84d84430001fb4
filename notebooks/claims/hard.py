"""Graphs that are hard for a sweep. Notebook 09, the tests and the benchmark share them."""

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from lcut import Graph, generators


def shuffled(G: Graph, seed: int = 0) -> Graph:
    """The same graph on 0 to n - 1, numbered at random."""
    names = np.random.default_rng(seed).permutation(G.n)
    return Graph.from_edges(names[np.array(G.edges())], directed=G.directed, n=G.n)


def thick_ring(n: int = 20_000, reach: int = 25) -> Graph:
    """κ = λ = 2·reach, and half of the paths between two vertices go the long way round."""
    return generators.ring_lattice(n, reach)


def layers(count: int = 200, width: int = 50, directed: bool = True) -> Graph:
    """A ring of layers, each joined completely to the next. κ = λ = width, twice if undirected."""
    layer, tail, head = np.indices((count, width, width)).reshape(3, -1)
    edges = np.column_stack((layer * width + tail, (layer + 1) % count * width + head))
    return Graph.from_edges(edges, directed=directed)


def band(n: int = 2000, reach: int = 400, seed: int = 0) -> Graph:
    """A directed thick ring with half of its arcs, at random. Its hierarchy has many levels."""
    arcs = np.array(generators.ring_lattice(n, reach, directed=True).edges())
    kept = np.random.default_rng(seed).random(len(arcs)) < 0.5
    return Graph.from_edges(arcs[kept], directed=True)


def sparse_layers(count: int = 20, width: int = 400, degree: int = 50, seed: int = 0) -> Graph:
    """A directed ring of layers, each vertex with arcs to `degree` of the next. κ = λ = degree."""
    places = np.random.default_rng(seed).permuted(np.tile(np.arange(width), (count, 1)), axis=1)
    layer, tail, step = np.indices((count, width, degree)).reshape(3, -1)
    heads = (layer + 1) % count * width + places[layer, (tail + step) % width]
    return Graph.from_edges(np.column_stack((layer * width + tail, heads)), directed=True)


def thick_torus(side: int = 60, reach: int = 7) -> Graph:
    """Each vertex is joined to all in a square around it. κ = λ = (2·reach + 1)² - 1."""
    x, y, dx, dy = np.indices((side, side, reach + 1, 2 * reach + 1)).reshape(4, -1)
    edges = np.column_stack((x * side + y, (x + dx) % side * side + (y + dy - reach) % side))
    return Graph.from_edges(edges[(dx > 0) | (dy > reach)])


def dense(n: int = 1000, directed: bool = False, seed: int = 0) -> Graph:
    """Each pair is an edge with probability 1/2."""
    chosen = np.random.default_rng(seed).random((n, n)) < 0.5
    return Graph.from_edges(np.argwhere(chosen if directed else np.triu(chosen)), directed=directed)


def circulant(n: int = 1000, degree: int = 500, seed: int = 0) -> Graph:
    """A dense regular graph: each vertex is joined to those at the same random distances."""
    gaps = np.random.default_rng(seed).choice(np.arange(1, n // 2), degree // 2, replace=False)
    tails = np.arange(n).repeat(len(gaps))
    return Graph.from_edges(np.column_stack((tails, (tails + np.tile(gaps, n)) % n)))


def bundled_ring(n: int = 500, copies: int = 1000) -> Graph:
    """A cycle with every edge repeated: λ = 2·copies."""
    return Graph.from_edges(np.repeat(_cycle(np.arange(n)), copies, axis=0))


def bundled(G: Graph, copies: int) -> Graph:
    """Each edge repeated 1 to 2·copies times, at random."""
    edges = np.array(G.edges())
    counts = np.random.default_rng(0).integers(1, 2 * copies + 1, len(edges))
    return Graph.from_edges(edges.repeat(counts, axis=0), directed=G.directed)


def pendant_clique(n: int = 5000, reach: int = 100, ties: int = 3) -> Graph:
    """A thick ring with a clique hung from it. κ = λ = ties, far below the least degree."""
    clique = n + _clique(2 * reach + 2)
    hooks = np.column_stack((n + np.arange(ties), np.arange(ties) * (n // ties)))
    return Graph.from_edges(np.vstack((thick_ring(n, reach).edges(), clique, hooks)))


def wheel(n: int = 20_000, reach: int = 3, hubs: int = 20) -> Graph:
    """A thick ring, and hubs that are joined to all of it. κ = λ = 2·reach + hubs."""
    spokes = np.indices((n, hubs)).reshape(2, -1).T + np.array([0, n])
    return Graph.from_edges(np.vstack((thick_ring(n, reach).edges(), spokes)))


def necklace(cliques: int = 20_000, ties: int = 4) -> Graph:
    """A ring of cliques, each tied to the next by disjoint edges. κ = λ = 2·ties."""
    size = 2 * ties + 2
    first = size * np.arange(cliques)
    chains = [np.column_stack((first + i, np.roll(first, 1) + ties + i)) for i in range(ties)]
    return Graph.from_edges(np.vstack((_cliques(cliques, size), *chains)))


def funnel(count: int = 40_000, reach: int = 40) -> Graph:
    """A digraph with λ = 2 in which the paths that a sweep keeps pile up at two vertices."""
    ring = np.arange(count)
    r1, r2, v1, v2, hub = range(count, count + 5)
    middle, chain = ring + count + 5, ring + 2 * count + 5
    arcs: list[tuple[Any, Any]] = [(ring, np.roll(ring, -d)) for d in range(1, reach + 1)]
    arcs += [(ring[:2], hub), (hub, ring[count // 2 : count // 2 + 2])]
    arcs += [(chain[1:], chain[:-1]), (chain[0], hub), (chain[0], chain[-1]), (chain, middle)]
    arcs += [(hub, chain), (hub, middle), (middle, v1), (middle, v2)]
    arcs += [(v, r) for v in (v1, v2) for r in (r1, r2)]
    arcs += [(r1, r2), (r2, r1), (r1, hub), (r2, hub)]
    edges = [np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, arc))) for arc in arcs]
    return Graph.from_edges(np.vstack(edges), directed=True)


def nearest_neighbours(n: int = 200_000, neighbours: int = 10, seed: int = 0) -> Graph:
    """Random points in a square, each with arcs to those nearest to it."""
    points = np.random.default_rng(seed).random((n, 2))
    nearest = KDTree(points).query(points, range(2, neighbours + 2))[1]
    edges = np.column_stack((np.arange(n).repeat(neighbours), nearest.ravel()))
    return Graph.from_edges(edges, directed=True)


def tethered_cascade(cliques: int = 20_000, seed: int = 0) -> Graph:
    """A path of 5-cliques, each tied to a large expander. At k = 3 they come off one by one."""
    rng, n = np.random.default_rng(seed), 5 * cliques
    first = np.arange(0, n, 5)
    tied = np.concatenate((first + 3, [n - 5, n - 4]))  # The last clique holds until its turn.
    tethers = np.column_stack((tied, n + rng.integers(n, size=len(tied))))
    path = np.column_stack((first[:-1] + 1, first[1:] + 2))
    expander = [n + _cycle(rng.permutation(n)) for _ in range(3)]
    return Graph.from_edges(np.vstack((_cliques(cliques, 5), path, tethers, *expander)))


def nested_cascade(depth: int = 3, length: int = 27, seed: int = 0) -> Graph:
    """A cascade of cascades, `depth` deep. At k = 3 its length^depth 5-cliques are the parts."""
    rng, edges, size = np.random.default_rng(seed), _clique(5), 5
    ends = np.array([(i, i + gap) for gap in (1, 2) for i in range(length - gap)])
    for _ in range(depth):
        copies = (edges + size * np.arange(length)[:, None, None]).reshape(-1, 2)
        edges = np.vstack((copies, size * ends + rng.integers(size, size=ends.shape)))
        size *= length
    return Graph.from_edges(edges)


def overlapping_cliques(cliques: int, k: int) -> Graph:
    """A chain of (k + 2)-cliques, each sharing k - 1 vertices with the next."""
    edges = _clique(k + 2) + 3 * np.arange(cliques)[:, None, None]
    return Graph.from_edges(np.unique(edges.reshape(-1, 2), axis=0))


def coauthors(n: int = 20_000, seed: int = 0) -> Graph:
    """n papers, each a clique of 2 to 8 out of n authors, some of whom write far more often."""
    rng = np.random.default_rng(seed)
    teams = [(n * rng.random((n // 7, size)) ** 2).astype(int) for size in range(2, 9)]
    edges = np.vstack([team[:, _clique(team.shape[1])].reshape(-1, 2) for team in teams])
    return Graph.from_edges(rng.permutation(n)[np.unique(np.sort(edges), axis=0)])


def _cycle(vertices: np.ndarray) -> np.ndarray:
    return np.column_stack((vertices, np.roll(vertices, 1)))


def _clique(size: int) -> np.ndarray:
    return np.column_stack(np.triu_indices(size, 1))


def _cliques(count: int, size: int) -> np.ndarray:
    return (_clique(size) + size * np.arange(count)[:, None, None]).reshape(-1, 2)
