"""Edge connectivity and minimum edge cuts."""

import math
import numbers
from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.graph import Graph
from .._core.labels import plain
from .._core.results import EdgeCut, Stats
from .._core.runner import Runner
from .._core.sides import Side, edge_cut, question
from .._core.weights import Weight
from .._engine.between.flow import asked, maximum_flow
from .._engine.sweep import edges as sweep
from .._engine.sweep.schedule import worth_threads
from .._engine.weighted.cuts import lightest_side
from .._engine.weighted.flow import weighted_flow


def edge_connectivity(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Weight = None,
    method: str = "sweep",
    seed: Seed = None,
    progress: bool = False,
) -> Any:
    """The fewest edges whose removal leaves G not strongly connected; 0 below two vertices.

    With weights it is the least total weight of such edges: an exact int if all are whole, a float
    within a factor 1 + 10⁻⁹ of the least if not, and inf if every cut has an infinite edge.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges count.
    source, target : vertex, or set or list of vertices, optional
        Ask instead how many edge-disjoint paths lead from source to target: the fewest edges
        that separate them. See `disjoint_paths`.
    weight : optional
        Where the weights are, as in `as_graph`. A weighted `Graph` needs none.
    method : "sweep" or "paper"
        Both are exact. "paper" is Gabow's algorithm, which Section 4 calls. It takes no weights.
    seed : int or numpy.random.Generator, optional
        It decides the running time and which minimum cut is found, never the size.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    "sweep" is lcut's own, and takes expected O(λ² m log n) time, as docs/theory/sweep.md proves.
    "paper" takes Õ(λ m) (Gabow, 1995). Between a source and a target it is Dinic's algorithm, in
    O(m min(λ + 1, √m)) time at most. With weights the bounds are weaker: docs/theory/weights.md.

    Examples
    --------
    >>> edge_connectivity(Graph.from_edges([(0, 1), (0, 1), (1, 2), (1, 2), (0, 2)]))
    3
    >>> edge_connectivity(Graph.from_edges([(0, 1), (0, 1), (1, 2)]), source=0, target={1, 2})
    2
    >>> edge_connectivity(Graph.from_edges([(0, 1, 5), (1, 2, 0.5), (0, 2, 2)], weight=True))
    2.5
    """
    between, G = asked(source, target, method, seed), as_graph(G, weight=weight)
    if not between:
        return _search(G, None, method, seed, progress)[1]
    if G.weighted:
        return weighted_flow(G, source, target, progress).value
    return maximum_flow(G, source, target, "edge", progress).value


def minimum_edge_cut(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Weight = None,
    method: str = "sweep",
    seed: Seed = None,
    progress: bool = False,
) -> EdgeCut | None:
    """A smallest edge cut, or None below two vertices.

    With `source` and `target` it is the smallest with the one in `left` and the other in `right`.
    `edge_connectivity` gives the arguments, and each method's running time and source.

    Examples
    --------
    >>> minimum_edge_cut(Graph.from_edges([(0, 1), (1, 0), (1, 0)], directed=True)).edges
    ((0, 1),)
    """
    G = as_graph(G, weight=weight)
    if asked(source, target, method, seed):
        if G.weighted:
            return weighted_flow(G, source, target, progress).edge_cut()
        return maximum_flow(G, source, target, "edge", progress).edge_cut()
    side, value, stats = _search(G, None, method, seed, progress)
    return None if side.vertices is None else edge_cut(G, side, value, stats)


def is_k_edge_connected(
    G: Any,
    k: float,
    *,
    source: Any = None,
    target: Any = None,
    weight: Weight = None,
    method: str = "sweep",
    seed: Seed = None,
    progress: bool = False,
) -> bool:
    """Whether the edge connectivity is at least k. Faster than `edge_connectivity`.

    That gives the arguments and sources, and its running times hold with min(k, λ) for λ. With
    weights k need not be whole.

    Examples
    --------
    >>> is_k_edge_connected(Graph.from_edges([(0, 1), (1, 2), (2, 0)]), 2)
    True
    """
    G = as_graph(G, weight=weight)
    k = _amount(k) if G.weighted else checks.integer("k", k, 0)
    if not asked(source, target, method, seed):
        return _search(G, k, method, seed, progress)[1] >= k
    if G.weighted:
        return weighted_flow(G, source, target, progress, k).value >= k
    return maximum_flow(G, source, target, "edge", progress, int(k)).value >= k


def _amount(k: Any) -> Any:
    if isinstance(k, bool) or not isinstance(k, numbers.Real):
        raise TypeError(f"k must be a number, at least 0; got {k!r}")
    if not 0 <= plain(k) <= math.inf:
        raise ValueError(f"k must be at least 0; got {k}")
    return plain(k)


def _search(G: Graph, k: Any, method: str, seed: Seed, progress: bool) -> tuple[Side, Any, Stats]:
    """A minimum cut and its value; or, given k, any cut below k if there is one."""
    checks.choice("method", method, ["sweep", "paper"])
    rng, progress = checks.generator(seed), checks.flag("progress", progress)
    if method == "paper":
        G._refuse_weights('method="paper"')
    if G.weighted and G.n > 1:
        with Runner(worth_threads(G), progress) as runner:
            best, value, counts = lightest_side(G, k, rng, runner)
        return best, value, {"method": method, "found_by": best.phase, **counts}
    best, enough = question(G, k)
    stats: Stats = {}
    if best.size > enough:
        with Runner(method == "paper" or worth_threads(G), progress) as runner:
            if method == "sweep":
                best, stats = sweep.smallest_side(G, best, enough, rng, runner)
            else:
                from .._machinery.gabow import smallest_cut

                size, vertices, stats = smallest_cut(G, best.size, runner)
                best = best if vertices is None else Side(size, vertices, "out", "gabow")
    return best, best.size, {"method": method, "found_by": best.phase, **stats}
