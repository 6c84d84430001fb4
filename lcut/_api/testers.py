"""The public property testers."""

from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._core.graph import Graph
from .._core.results import Verdict
from .._core.runner import Runner
from .._machinery.questions import Run
from .._rivals.catalogue import chosen
from ..paper.testers import Problem, tester
from .edge_connectivity import minimum_edge_cut
from .promises import as_source, checked
from .vertex_connectivity import minimum_vertex_cut


def edge_connectivity_tester(
    G: Any,
    k: int,
    epsilon: float,
    *,
    max_degree: int | None = None,
    confidence: float = 2 / 3,
    doubling: bool = True,
    detector: str | Run = "paper",
    progress: bool = False,
    seed: Seed = None,
) -> Verdict:
    """Tell a k-edge-connected graph from one that is ε-far from it (Theorem 5.5).

    A k-edge-connected graph is always accepted. One that needs more than εm new edges, or εnd
    with `max_degree` d, is rejected with probability at least `confidence`. A graph in between
    may get either verdict. The number of queries is bounded whatever the size of the graph.

    Parameters
    ----------
    G : graph or Oracle
        An oracle's vertices are 0 to n - 1. It needs `n`, and without `max_degree` also `m`.
    k : int, at least 0
    epsilon : float in (0, 1]
    max_degree : int, optional
        A bound on every in-degree and out-degree. It selects the bounded-degree model.
    confidence : float in (0, 1)
        The work grows as ln 1/(1 - confidence).
    doubling : bool
        False looks for the largest components around every sample, as in Theorem 5.3.
    detector : str or callable
        Any `method` of `local_edge_cut`; the sample sizes follow its guarantee. "orenstein-ron"
        and "goldreich-ron" (undirected graphs only) give lcut's reconstructions of the earlier
        testers, and "fnsyy" one of the successor's. "orenstein-ron" and "chechik" take time
        exponential in k. A callable is trusted to succeed in half of its runs.
    progress : bool
        Whether to show a progress bar.
    seed : int or numpy.random.Generator, optional

    Returns
    -------
    Verdict
        A rejection has a proper (k - 1)-edge component as its `witness`, if the graph has two
        vertices. `stats` holds the last `phase` ("degree", "detector" or "exact"), the component
        `size` that it looked for, and the numbers of `samples`, detector `runs` and `scans`.

    Notes
    -----
    With Γ = 2kn/(εm), the paper's tester takes O(k²Γ(Γ + k)) queries and time, which is
    O(k⁴/(εd̄)²) if d̄ = m/n is O(1/ε). Without doubling it takes O(k²Γ(Γ² + k)), and with
    `max_degree` O((k³/ε) log(k/(εd))). A graph that is smaller than one search's budget is read
    whole and decided exactly.

    Parallel edges never cause a false rejection. Without `max_degree` they can hide a
    component, so a multigraph needs `max_degree` for the promise to reject.

    References
    ----------
    Forster and Yang, "A Faster Local Algorithm for Detecting Bounded-Size Cuts with Applications
    to Higher-Connectivity Problems", Section 5.1.

    Examples
    --------
    >>> import lcut
    >>> G = lcut.implicit.far(10**12, 3)
    >>> verdict = edge_connectivity_tester(G, 3, 0.03, seed=0)
    >>> verdict.accepted, len(verdict.witness.boundary), lcut.verify(G, verdict)
    (False, 2, True)
    """
    return _test("edge", G, k, epsilon, max_degree, confidence, doubling, detector, progress, seed)


def vertex_connectivity_tester(
    G: Any,
    k: int,
    epsilon: float,
    *,
    max_degree: int | None = None,
    confidence: float = 2 / 3,
    doubling: bool = True,
    detector: str | Run = "paper",
    progress: bool = False,
    seed: Seed = None,
) -> Verdict:
    """Tell a k-vertex-connected graph from one that is ε-far from it (Theorem 5.8).

    The parameters and promises are those of `edge_connectivity_tester`. The witness is a proper
    (k - 1)-vertex component. A complete graph of at most k vertices has none, and is rejected
    without one. The detector searches the split graph, which is directed, so "goldreich-ron"
    is refused.

    Notes
    -----
    With Γ = 2kn/(εm), the paper's tester takes O(k²Γ(Γ + k log Γ)) queries and time, within the
    theorem's Õ(k⁵/(εd̄)²) for d̄ = m/n. With `max_degree` it takes O((k³/ε) log(k/(εd))).

    References
    ----------
    Forster and Yang, "A Faster Local Algorithm for Detecting Bounded-Size Cuts with Applications
    to Higher-Connectivity Problems", Section 5.2.

    Examples
    --------
    >>> import lcut
    >>> vertex_connectivity_tester(lcut.implicit.connected(10**12, 2), 2, 0.1, seed=0).accepted
    True
    """
    return _test(
        "vertex", G, k, epsilon, max_degree, confidence, doubling, detector, progress, seed
    )


def _test(
    kind: str,
    G: Any,
    k: Any,
    epsilon: Any,
    max_degree: Any,
    confidence: Any,
    doubling: Any,
    detector: Any,
    progress: Any,
    seed: Seed,
) -> Verdict:
    k, epsilon = checks.integer("k", k, 0), checks.fraction("epsilon", epsilon, closed=True)
    if max_degree is not None:
        max_degree = checks.integer("max_degree", max_degree, 0)
    confidence = checks.fraction("confidence", confidence)
    doubling, progress = checks.flag("doubling", doubling), checks.flag("progress", progress)
    rng, source = checks.generator(seed), checked(as_source(G), max_degree)
    m = source.m if max_degree is None else None
    if kind == "edge" and isinstance(source, Graph):
        source._refuse_weights("edge_connectivity_tester")
    n, how = source.n or 0, chosen("detector", detector, kind, source.directed)
    if n < 2 or k == 0:
        stats = {"phase": "exact", "size": n, "samples": 0, "runs": 0, "scans": 0}
        return Verdict(k == 0, None, 0, stats)
    problem = Problem(
        kind, source.directed, n=n, m=m, max_degree=max_degree, k=k, epsilon=epsilon, detector=how
    )
    minimum_cut = minimum_edge_cut if kind == "edge" else minimum_vertex_cut
    with Runner(False, progress) as runner:
        return runner.host(tester, source, problem, confidence, doubling, rng, minimum_cut)
