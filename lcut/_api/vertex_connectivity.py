"""Vertex connectivity and minimum vertex cuts."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.graph import Graph
from .._core.results import Stats, VertexCut
from .._core.runner import Runner
from .._core.sides import question, vertex_cut
from .._engine.between.flow import asked, maximum_flow
from .._engine.sweep import vertices as sweep
from .._engine.sweep.schedule import worth_threads
from .._machinery import hrg
from .._machinery.questions import Run
from .._rivals.catalogue import for_method
from ..paper import vertex_connectivity as paper


def vertex_connectivity(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
    method: str = "sweep",
    detector: str | Run | None = None,
    failure: float | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> int:
    """The fewest vertices whose removal leaves G not strongly connected, or with one vertex.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges and weights make no difference.
    source, target : vertex, or set or list of vertices, optional
        Ask instead how many vertex-disjoint paths lead from source to target: the fewest other
        vertices that separate them. An adjacent pair counts as one path. See `disjoint_paths`.
    method : "sweep", "paper" or "hrg"
        "sweep" is exact. "paper" is the Monte Carlo algorithm of Theorems 3.3 and 3.4, and "hrg"
        that of Henzinger, Rao and Gabow. They can err only by missing a cut.
    detector : str or callable, optional
        For "paper", another local detector than Algorithm 1: see `lcut.detectors`. Every cut is
        real with any. The bound `failure` needs one that succeeds in half of its runs.
    failure : float in (0, 1), optional
        The probability with which those two may err: by default 1/n, or 0.01 if that is less.
    seed : int or numpy.random.Generator, optional
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    "sweep" is lcut's own, and takes expected O(κ² m (κ + log n)) time: see docs/theory/sweep.md.
    "paper" takes Õ(κ² m) time, and Õ(m + κ³ n) on an undirected graph (Forster and Yang,
    Section 3). "hrg" takes O(m n log(1/failure)) (Henzinger, Rao and Gabow, 2000). Between a
    source and a target it is Dinic's algorithm, in O(m min(κ + 1, √n)) time at most.

    Examples
    --------
    >>> bow_tie = Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])
    >>> vertex_connectivity(bow_tie)
    1
    >>> vertex_connectivity(bow_tie, source=0, target=1)
    2
    """
    if _between(source, target, method, detector, seed, failure):
        return maximum_flow(as_graph(G), source, target, "vertex", progress).value
    return _search(as_graph(G), None, method, detector, failure, seed, progress)[0]


def minimum_vertex_cut(
    G: Any,
    *,
    source: Any = None,
    target: Any = None,
    method: str = "sweep",
    detector: str | Run | None = None,
    failure: float | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> VertexCut | None:
    """A smallest vertex cut, or None for a complete graph.

    With `source` and `target` it is the smallest with the one in `left` and the other in `right`,
    or None if an edge leads from one to the other. `vertex_connectivity` gives the arguments,
    and each method's running time and source.

    Examples
    --------
    >>> minimum_vertex_cut(Graph.from_edges([("a", "b"), ("b", "c")]))
    <VertexCut of size 1 {'b'} between 1 and 1 vertices>
    """
    G = as_graph(G)
    if _between(source, target, method, detector, seed, failure):
        flow = maximum_flow(G, source, target, "vertex", progress)
        return None if flow.adjacent else flow.vertex_cut()
    return _search(G, None, method, detector, failure, seed, progress)[1]()


def is_k_vertex_connected(
    G: Any,
    k: int,
    *,
    source: Any = None,
    target: Any = None,
    method: str = "sweep",
    detector: str | Run | None = None,
    failure: float | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> bool:
    """Whether the vertex connectivity is at least k. Faster than `vertex_connectivity`.

    That gives the arguments and sources, and its running times hold with min(k, κ) for κ.

    Examples
    --------
    >>> is_k_vertex_connected(Graph.from_edges([(0, 1), (1, 2), (2, 0)]), 2)
    True
    """
    k = checks.integer("k", k, 0)
    if _between(source, target, method, detector, seed, failure):
        return maximum_flow(as_graph(G), source, target, "vertex", progress, k).value >= k
    return _search(as_graph(G), k, method, detector, failure, seed, progress)[0] >= k


def _between(
    source: Any, target: Any, method: str, detector: Any, seed: Seed, failure: float | None
) -> bool:
    between = asked(source, target, method, seed, failure)
    if between and detector is not None:
        raise ValueError("between source and target no detector is used; leave it out")
    return between


def _search(
    G: Graph,
    k: int | None,
    method: str,
    detector: str | Run | None,
    failure: float | None,
    seed: Seed,
    progress: bool,
) -> tuple[int, Callable[[], VertexCut | None]]:
    """The size of a minimum cut, or given k of any below k, and a function that lists the cut."""
    checks.choice("method", method, ["sweep", "paper", "hrg"])
    how = for_method(method, detector, "vertex", G.directed)
    failure = 1 / max(G.n, 100) if failure is None else checks.fraction("failure", failure)
    rng, progress = checks.generator(seed), checks.flag("progress", progress)
    G = G._simple
    best, enough = question(G, k)
    stats: Stats = {}
    if enough < best.size and len(G._out.head) < G.n * (G.n - 1):
        with Runner(method != "sweep" or worth_threads(G), progress) as runner:
            if method == "paper":
                cut = runner.host(paper.minimum_cut, G, failure, how, rng, k)
                return len(cut.separator) if cut else best.size, lambda: cut
            if method == "sweep":
                best, stats = sweep.smallest_side(G, best, enough, rng, runner)
            else:
                best, stats = hrg.smallest_side(G, best, enough, failure, rng, runner)
    stats = {"method": method, "found_by": best.phase, **stats}
    return best.size, partial(vertex_cut, G, best, stats)
