"""The public functions of structural cohesion."""

from typing import Any

import numpy as np

from .._core import checks, csr
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.families import Hierarchy, Subgraphs
from .._core.graph import Graph
from .._core.runner import Runner
from .._engine.cohesion import edge_levels, vertex_levels

_ARCS_WORTH_A_THREAD = 2**14


def k_vertex_subgraphs(G: Any, k: int, *, seed: Seed = None, progress: bool = False) -> Subgraphs:
    """The vertex sets of the maximal k-vertex-connected subgraphs, largest first.

    Each has more than k vertices and stays strongly connected, by its own edges alone, when any
    k - 1 of them are removed. Two sets share fewer than k vertices. The answer is exact.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges and weights do not count.
    k : int, at least 1
    seed : int or numpy.random.Generator, optional
        It decides the running time alone.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    The graph is cut and split until no cut below k is left. A sweep over a piece with m edges
    takes O(k (n + k²) m) time at worst, and on real networks a few times m. Every sweep
    finishes a piece or splits it, usually at many cuts. See docs/theory/cohesion.md.

    References
    ----------
    Moody and White, Structural cohesion and embeddedness, Am. Sociol. Rev. 68 (2003), for the
    notion. The sweep is Even's test (1975) in random order. Both are cited second hand.

    Examples
    --------
    >>> import lcut
    >>> bow_tie = lcut.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (4, 5)])
    >>> [sorted(part) for part in k_vertex_subgraphs(bow_tie, 2)]
    [[0, 1, 2], [2, 3, 4]]
    """
    k = checks.integer("k", k, 1)
    rng, progress, G = checks.generator(seed), checks.flag("progress", progress), as_graph(G)
    k = min(k, int(csr.degrees(G._out).max(initial=0)) + 1)
    with _runner(G, progress) as runner:
        sets, _, _, stats = vertex_levels.blocks(G._simple, k, False, rng, runner)
    return Subgraphs(G._labels, sets.take(sets.largest_first()), stats)


def vertex_hierarchy(G: Any, *, seed: Seed = None, progress: bool = False) -> Hierarchy:
    """The maximal k-vertex-connected subgraphs for every k, and how they nest.

    ``tree[k]`` has the sets of `k_vertex_subgraphs(G, k)`, whose arguments these are.

    Notes
    -----
    Each level is sought inside the blocks of the one before, so the time is at most that of one
    `k_vertex_subgraphs` for each level, on ever smaller graphs.

    References
    ----------
    Moody and White, Structural cohesion and embeddedness, Am. Sociol. Rev. 68 (2003), who call
    this cohesive blocking. It is cited second hand.

    Examples
    --------
    >>> import networkx as nx
    >>> tree = vertex_hierarchy(nx.karate_club_graph())
    >>> print(tree)
    Hierarchy by vertex connectivity: 6 blocks on 34 vertices, up to k = 4
    k = 1: 1 subgraph [34]
    k = 2: 2 subgraphs [28; 6]
    k = 3: 2 subgraphs [18; 5]
    k = 4: 1 subgraph [10]
    """
    rng, progress, G = checks.generator(seed), checks.flag("progress", progress), as_graph(G)
    with _runner(G, progress) as runner:
        sets, connectivity, parent, stats = vertex_levels.blocks(G._simple, 1, True, rng, runner)
    level = np.zeros(G.n, np.int32)
    np.maximum.at(level, sets.members, np.repeat(connectivity, sets.size))
    return Hierarchy("vertex", G._labels, sets, connectivity, parent, level, stats)


def edge_hierarchy(G: Any, *, seed: Seed = None, progress: bool = False) -> Hierarchy:
    """The maximal k-edge-connected subgraphs for every k, and how they nest.

    ``tree[k]`` has the sets of `k_edge_subgraphs(G, k)` but for the single vertices. Parallel
    edges count, and the arguments are those of `k_vertex_subgraphs`.

    Notes
    -----
    The levels are settled from the top down, each by a decomposition like that of
    `k_vertex_subgraphs` with the higher ones contracted. An edge takes part in about one of those
    on a real network, however many levels there are. At worst a decomposition takes O(k n² m)
    time. The memory is O(n + m). The method is lcut's own: see docs/theory/cohesion.md.

    Examples
    --------
    >>> import lcut
    >>> tree = edge_hierarchy(lcut.Graph.from_edges([("a", "b")] * 1000 + [("b", "c")]))
    >>> print(tree)
    Hierarchy by edge connectivity: 2 blocks on 3 vertices, up to k = 1,000
    k = 1: 1 subgraph [3]
    k = 2 to 1,000: 1 subgraph [2]
    >>> tree.level
    {'a': 1000, 'b': 1000, 'c': 1}
    """
    rng, progress, G = checks.generator(seed), checks.flag("progress", progress), as_graph(G)
    G._refuse_weights("edge_hierarchy")
    with _runner(G, progress) as runner:
        sets, connectivity, parent, level, stats = edge_levels.blocks(G, rng, runner)
    return Hierarchy("edge", G._labels, sets, connectivity, parent, level, stats)


def _runner(G: Graph, progress: bool) -> Runner:
    return Runner(len(G._out.head) > _ARCS_WORTH_A_THREAD, progress)
