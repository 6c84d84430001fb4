"""Theorems 1.6 and 1.7: repeated runs, and the reduction from vertex cuts to edge cuts."""

import math
from typing import Any

import numpy as np

from .._core.results import Detection
from .explorers import Component, Explorer
from .twin import EDGE, SYMMETRIC, VOLUME


def runs_for(p: float) -> int:
    """Runs that raise a success probability of 1/2 to p."""
    return max(1, math.ceil(-math.log2(1 - p)))


def edge_question(delta: int, directed: bool) -> tuple[int, int]:
    """The mode and the arcs to allow for a component of `delta` edges."""
    return EDGE, delta if directed else 2 * delta


def vertex_question(delta: int, directed: bool, symmetric: bool) -> tuple[int, int]:
    """The mode and the arcs to allow for a component of (symmetric) volume `delta`.

    Each of its edges is scanned at most twice: from both ends if it is undirected, or as an
    out-edge and an in-edge. Each also leads to at most one arc (v_in, v_out). That is the 3Δ
    of Lemma 2.7. The two volumes are the same in an undirected graph.
    """
    return SYMMETRIC if symmetric and directed else VOLUME, 3 * delta


def detect(
    explorer: Explorer,
    s: Any,
    k: int,
    question: tuple[int, int],
    direction: str,
    runs: int,
    rng: np.random.Generator,
) -> Detection:
    """Procedure DetectComponentParam: the first success among `runs` runs."""
    mode, arcs = question
    found = None
    for _ in range(runs):
        if found := explorer.run(s, k, arcs, direction, mode, rng):
            break
    return describe(explorer, found, "edge" if mode == EDGE else "vertex", s, k, direction)


def describe(
    explorer: Explorer, found: Component | None, kind: str, s: Any, k: int, direction: str
) -> Detection:
    """A component, or the lack of one, as a Detection with the explorer's counts so far."""
    vertices, leaving = found or ((), [])
    covered = len(vertices)
    if kind == "vertex":
        boundary: Any = frozenset(outside for _, outside in leaving)
        covered += len(boundary)
    else:
        edges = leaving if direction == "out" else [edge[::-1] for edge in leaving]
        boundary = tuple(sorted(edges, key=repr))
    if not found or (kind == "edge" and leaving):
        proper: bool | None = bool(found)
    else:
        proper = None if explorer.n is None else covered < explorer.n
    counts = explorer.queries, explorer.scans
    return Detection(frozenset(vertices), boundary, proper, *counts, kind, s, k, direction)
