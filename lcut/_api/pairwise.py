"""The edge connectivity of all pairs."""

from typing import Any

from .._core import checks, csr
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.cut_tree import CutTree
from .._core.graph import Graph
from .._core.results import Partition
from .._core.runner import Runner
from .._core.weights import Weight
from .._engine.pairwise.classes import classes
from .._engine.pairwise.tree import edges_of

_ARCS_WORTH_A_THREAD = 2**12


def cut_tree(
    G: Any, *, weight: Weight = None, seed: Seed = None, progress: bool = False
) -> CutTree:
    """The Gomory–Hu tree of an undirected graph: a minimum edge cut between every two vertices.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. It need not be connected, and parallel edges count.
    weight : optional
        Where the weights are, as in `as_graph`. Values are then as in `edge_connectivity`.
    seed : int or numpy.random.Generator, optional
        It decides the running time and which of several trees is found, never a connectivity.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    It takes one or two flows for each vertex, and on a real network nearly all end within a few
    steps. docs/theory/weak-points.md has the method and its slow cases.

    References
    ----------
    Gomory and Hu, Multi-terminal network flows (1961), cited second hand.

    Examples
    --------
    >>> kite = Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> tree = cut_tree(kite)
    >>> tree.connectivity(0, 1), tree.cut(0, 3).edges
    (2, ((2, 3),))
    """
    rng, progress = checks.generator(seed), checks.flag("progress", progress)
    G = as_graph(G, weight=weight)
    if G.directed:
        raise ValueError(
            "G must be undirected: a digraph's pairs can have more different minimum cuts than a "
            "tree has edges; k_edge_components takes one, and as_graph(G, directed=False) drops "
            "the directions"
        )
    with _runner(G, progress) as runner:
        return CutTree(G, *edges_of(G, rng, runner))


def k_edge_components(G: Any, k: int, *, seed: Seed = None, progress: bool = False) -> Partition:
    """The classes of vertices that k edge-disjoint paths join, both ways in a digraph.

    The paths may leave a class, so it need not be connected by its own edges. Each set of
    `k_edge_subgraphs` lies within one.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges count, and a weighted graph is refused.
    k : int, at least 1
    seed : int or numpy.random.Generator, optional
        It decides the running time alone.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    Each vertex of degree k or more takes a flow of at most k paths, in O(km) time at worst and
    usually within a few steps. In a digraph it may take one for each class.

    Examples
    --------
    >>> three_ways = Graph.from_edges([(end, middle) for end in "st" for middle in "abc"])
    >>> sorted(k_edge_components(three_ways, 3)[0])
    ['s', 't']
    """
    k = checks.integer("k", k, 1)
    rng, progress, G = checks.generator(seed), checks.flag("progress", progress), as_graph(G)
    G._refuse_weights("k_edge_components")
    k = min(k, int(csr.degrees(G._out).max(initial=0)) + 1)
    with _runner(G, progress) as runner:
        return Partition(G._labels, *classes(G, k, rng, runner))


def _runner(G: Graph, progress: bool) -> Runner:
    return Runner(len(G._out.head) > _ARCS_WORTH_A_THREAD, progress)
