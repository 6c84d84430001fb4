"""The predecessor in Table 2: Section 4's scheme with the detector of Chechik et al.

It is here for comparison, in plain Python. Δ is the square root of the number of arcs, which
gives the table's O((2k)^(k + 2) m^1.5 log n + n). An undirected graph is searched as its arcs.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from .._core.csr import Lists
from .._core.graph import Graph
from .._core.results import Stats
from .._core.runner import Runner
from .._machinery.pieces import LOCAL_CALLS, work_done
from .._machinery.residual import Residual
from .._machinery.scheme import new_scheme, next_start
from .chechik import chechik


def component_size(G: Graph) -> int:
    return max(1, math.ceil(math.sqrt(len(G._out.head))))


def parts(G: Graph, k: int, rng: np.random.Generator, runner: Runner) -> tuple[np.ndarray, Stats]:
    """A number for each vertex's maximal k-edge-connected subgraph, and the work done."""
    scheme, delta = new_scheme(G, k, runner, certificate=False), component_size(G)
    pieces, scans, found = scheme.pieces, 0, None
    directions = [pieces.graph.out, pieces.graph.into][: len(G._directions)]
    while (s := runner.call(next_start, scheme, _array(found), runner.control)) >= 0:
        for lists in directions:
            graph = Residual(partial(_neighbours, lists))
            found = chechik(graph, s, min(k, delta) - 1, delta, rng)
            pieces.counts[LOCAL_CALLS] += 1
            scans += graph.scans
            if found:
                break
        runner.advance(0)
    return pieces.part, work_done(pieces, scans) | {"delta": delta, "runs": 1}


def _neighbours(lists: Lists, v: int) -> Iterator[int]:
    """Read lazily, so that a hub costs only the arcs that the search takes."""
    return map(lists.head.item, range(lists.start[v], lists.stop[v]))


def _array(vertices: set[int] | None) -> np.ndarray:
    return np.array(sorted(vertices or ()), np.int32)
