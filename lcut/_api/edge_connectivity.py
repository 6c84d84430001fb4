"""Edge connectivity and minimum edge cuts."""

from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.graph import Graph
from .._core.results import EdgeCut, Stats
from .._core.runner import Runner
from .._core.sides import Side, crossing, labelled, question
from .._engine.between.flow import asked, maximum_flow
from .._engine.sweep import edges as sweep
from .._engine.sweep.schedule import worth_threads


def edge_connectivity(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
    method: str = "sweep",
    seed: Seed = None,
    progress: bool = False,
) -> int:
    """The fewest edges whose removal leaves G not strongly connected; 0 below two vertices.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges count and weights do not.
    source, target : vertex, or set or list of vertices, optional
        Ask instead how many edge-disjoint paths lead from source to target: the fewest edges
        that separate them. See `disjoint_paths`.
    method : "sweep" or "paper"
        Both are exact. "paper" is Gabow's algorithm, which Section 4 calls.
    seed : int or numpy.random.Generator, optional
        It decides the running time and which minimum cut is found, never the size.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    "sweep" is lcut's own, and takes expected O(λ² m log n) time, as docs/sweep.md proves. "paper"
    takes Õ(λ m) (Gabow, 1995). Between a source and a target it is Dinic's algorithm, in
    O(m min(λ + 1, √m)) time at most.

    Examples
    --------
    >>> edge_connectivity(Graph.from_edges([(0, 1), (0, 1), (1, 2), (1, 2), (0, 2)]))
    3
    >>> edge_connectivity(Graph.from_edges([(0, 1), (0, 1), (1, 2)]), source=0, target={1, 2})
    2
    """
    if asked(source, target, method, seed):
        return maximum_flow(as_graph(G), source, target, "edge", progress).value
    return _search(as_graph(G), None, method, seed, progress)[0].size


def minimum_edge_cut(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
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
    G = as_graph(G)
    if asked(source, target, method, seed):
        return maximum_flow(G, source, target, "edge", progress).edge_cut()
    side, stats = _search(G, None, method, seed, progress)
    if side.vertices is None:
        return None
    inside, inner, outer = crossing(G, side)
    left, ends = (inside, (inner, outer)) if side.direction == "out" else (~inside, (outer, inner))
    return EdgeCut(labelled(G, left), labelled(G, ~left), tuple(G._labels.pairs(*ends)), stats)


def is_k_edge_connected(
    G: Any,
    k: int,
    *,
    source: Any = None,
    target: Any = None,
    method: str = "sweep",
    seed: Seed = None,
    progress: bool = False,
) -> bool:
    """Whether the edge connectivity is at least k. Faster than `edge_connectivity`.

    That gives the arguments and sources, and its running times hold with min(k, λ) for λ.

    Examples
    --------
    >>> is_k_edge_connected(Graph.from_edges([(0, 1), (1, 2), (2, 0)]), 2)
    True
    """
    k = checks.integer("k", k, 0)
    if asked(source, target, method, seed):
        return maximum_flow(as_graph(G), source, target, "edge", progress, k).value >= k
    return _search(as_graph(G), k, method, seed, progress)[0].size >= k


def _search(G: Graph, k: int | None, method: str, seed: Seed, progress: bool) -> tuple[Side, Stats]:
    """A minimum cut; or, given k, any cut below k if there is one."""
    checks.choice("method", method, ["sweep", "paper"])
    rng, progress = checks.generator(seed), checks.flag("progress", progress)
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
    return best, {"method": method, "found_by": best.phase, **stats}
