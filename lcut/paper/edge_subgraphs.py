"""Theorems 4.2 and 4.4: the scheme with the paper's detector.

An undirected graph is searched, locally and globally, through its sparse certificate.
"""

import math
from typing import NamedTuple

import numpy as np

from .._core.graph import Graph
from .._core.jit import kernel
from .._core.results import Stats
from .._core.runner import Runner, stopped
from .._machinery import twin as algorithm1
from .._machinery.pieces import LOCAL_CALLS, work_done
from .._machinery.scheme import Scheme, new_scheme, next_start
from .._machinery.twin import EDGE, View, Workspace, uncounted_view


class Detector(NamedTuple):
    """The local detector of Theorem 1.6, set for one graph."""

    out: View
    into: View
    work: Workspace
    boundary: int  # The arcs that may leave a component.
    delta: int  # The arcs inside a component that must not be missed.
    runs: int


def parameters(n: int, m: int, k: int, directed: bool) -> tuple[int, int, int]:
    """The detector's `boundary`, `delta` and `runs`.

    A digraph takes Δ = √(m/k) and k' = min(k, Δ). An undirected graph takes Γ = √n / k, and Γ
    vertices span fewer than kΓ edges of k forests, two arcs each. A call has to fail with
    probability at most 1/n³, or 1/(nm) if parallel edges allow more than n² calls. With no
    boundary to saturate, a run draws nothing at random and one is enough.
    """
    if directed:
        delta = max(1, math.ceil(math.sqrt(m / k)))
        boundary = min(k, delta) - 1
    else:
        delta = 2 * k * max(1, math.ceil(math.sqrt(n) / k))
        boundary = k - 1
    return boundary, delta, (n * max(n * n, m) - 1).bit_length() if boundary else 1


def parts(G: Graph, k: int, rng: np.random.Generator, runner: Runner) -> tuple[np.ndarray, Stats]:
    """A number for each vertex's maximal k-edge-connected subgraph, and the work done."""
    scheme = new_scheme(G, k, runner, certificate=not G.directed)
    graph = scheme.pieces.graph
    detector = Detector(
        uncounted_view(graph.out, graph.into, EDGE),
        uncounted_view(graph.into, graph.out, EDGE),
        algorithm1.new_workspace(G.n, 2 * G.m),
        *parameters(G.n, G.m, k, G.directed),
    )
    runner.call(_settle, scheme, detector, rng, runner.control)
    stats = work_done(scheme.pieces, int(detector.work.counts[algorithm1.SCANS]))
    return scheme.pieces.part, stats | {"delta": detector.delta, "runs": detector.runs}


@kernel
def _settle(
    scheme: Scheme, detector: Detector, rng: np.random.Generator, control: np.ndarray
) -> None:
    """Around each vertex of L, look for an out-component and failing that an in-component."""
    out, into, work, boundary, delta, runs = detector
    size = 0
    while True:
        s = next_start(scheme, work.tree.node[:size], control)
        if s < 0:
            return
        for direction in range(2 if scheme.pieces.graph.shift else 1):
            scheme.pieces.counts[LOCAL_CALLS] += 1
            view, size = into if direction else out, 0
            for _ in range(runs):
                size = algorithm1.detect_component(view, work, s, boundary, delta, rng, control)
                if size or stopped(control):
                    break
            if size:
                break
