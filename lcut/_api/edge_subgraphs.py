"""Maximal k-edge-connected subgraphs."""

from typing import Any

from .._core import checks, csr
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.results import Partition
from .._core.runner import Runner
from .._engine.subgraphs import sweep
from .._engine.sweep.schedule import worth_threads
from .._machinery.questions import Run
from .._rivals import chechik
from .._rivals.catalogue import for_method
from ..paper import edge_subgraphs as paper


def k_edge_subgraphs(
    G: Any,
    k: int,
    *,
    method: str = "sweep",
    detector: str | Run | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> Partition:
    """The vertex sets of the maximal k-edge-connected subgraphs, largest first.

    Each set stays strongly connected, by its own edges alone, when any k - 1 edges are removed.
    A vertex in no such subgraph is a set by itself.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. Parallel edges count, and a weighted graph is refused.
    k : int, at least 1
    method : "sweep", "paper", "baseline" or "chechik"
        All are exact. "paper" is Theorem 4.2 or 4.4 of [1]_. The last two are for comparison:
        "baseline" removes one cut at a time, and "chechik" is the scheme of [2]_ in plain Python.
    detector : str or callable, optional
        For "paper", another local detector than Algorithm 1: see `lcut.detectors`. The answer is
        exact with any. The time bound needs one that succeeds in half of its runs.
    seed : int or numpy.random.Generator, optional
        It decides the running time alone.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    "paper" takes expected O(k^1.5 m^1.5 log n + n) time on a digraph, and O(k⁴ n^1.5 log n +
    km log² n) on an undirected graph. "sweep" has the same worst case, and is far faster: see
    docs/theory/sweep.md. "baseline" takes O(kmn log n), and "chechik" takes
    O((2k)^(k + 2) m^1.5 log n + n).

    References
    ----------
    .. [1] S. Forster and L. Yang, A Faster Local Algorithm for Detecting Bounded-Size Cuts with
       Applications to Higher-Connectivity Problems, Section 4.
    .. [2] S. Chechik, T. D. Hansen, G. F. Italiano, V. Loitzenbauer and N. Parotsidis, Faster
       algorithms for computing maximal 2-connected subgraphs in sparse directed graphs, SODA
       2017, as [1]_ describes it.

    Examples
    --------
    >>> import lcut
    >>> G = lcut.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 4), (4, 5)])
    >>> [sorted(part) for part in k_edge_subgraphs(G, 2)]
    [[0, 1, 2], [3, 4], [5]]
    """
    k = checks.integer("k", k, 1)
    checks.choice("method", method, ["sweep", "paper", "baseline", "chechik"])
    rng, progress, G = checks.generator(seed), checks.flag("progress", progress), as_graph(G)
    G._refuse_weights("k_edge_subgraphs")
    k = min(k, int(csr.degrees(G._out).max(initial=0)) + 1)
    how = for_method(method, detector, "edge", G.directed)
    with Runner(method != "sweep" or worth_threads(G), progress) as runner:
        if method == "paper":  # A plain-Python detector stays where Ctrl-C reaches it.
            return runner.host(paper.maximal_subgraphs, G, k, how, rng, on_worker=how.compiled)
        if method == "baseline":
            return runner.host(paper.baseline, G, k, on_worker=True)
        if method == "chechik":
            return runner.host(chechik.maximal_subgraphs, G, k, rng)
        part, stats = sweep.parts(G, k, rng, runner)
    return Partition(G._labels, part, {"method": method, **stats})
