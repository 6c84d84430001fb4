"""The public function for single failures."""

from typing import Any

from .._core import checks
from .._core.convert import as_graph
from .._core.runner import Runner
from .._core.weak_points import WeakPoints
from .._engine.weak.ranking import ranked

_SIZE_WORTH_A_THREAD = 2**19  # Vertices and arcs. Fewer take some hundredths of a second.


def weak_points(G: Any, *, progress: bool = False) -> WeakPoints:
    """Every vertex and edge whose loss adds a connected component, or in a digraph a strong one.

    These are the articulation points and bridges. The result's `table()` ranks them by the
    vertices that each cuts off from the largest remaining part of its component.

    Parameters
    ----------
    G : graph
        Anything that `as_graph` takes. It need not be connected. Weights do not count, and an
        edge with a parallel one is no weak point.
    progress : bool
        Show a progress bar on long runs.

    Notes
    -----
    The time is O(n + m), and O((n + m) log n) for a digraph. See docs/theory/weak-points.md.

    References
    ----------
    Italiano, Laura and Santaroni, Finding strong bridges and strong articulation points in linear
    time (2012). Georgiadis, Italiano and Parotsidis, Strong connectivity in directed graphs under
    failures, with applications (2017). Lengauer and Tarjan, A fast algorithm for finding
    dominators in a flowgraph (1979). All are cited second hand.

    Examples
    --------
    >>> import lcut
    >>> kite = lcut.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])
    >>> weak = weak_points(kite)
    >>> sorted(weak.vertices), weak.edges
    ([2, 3], ((2, 3), (3, 4)))
    >>> weak.table()
         kind  u     v  cut_off
    0  vertex  2  <NA>        2
    1    edge  2     3        2
    2  vertex  3  <NA>        1
    3    edge  3     4        1
    """
    progress, G = checks.flag("progress", progress), as_graph(G)
    with Runner(G.n + len(G._out.head) > _SIZE_WORTH_A_THREAD, progress) as runner:
        ranking, stats = ranked(G, runner)
    return WeakPoints(G._labels, G.directed, ranking, stats)
