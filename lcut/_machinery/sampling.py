"""The tester itself: sample vertices, and look for a deficient component around each."""

import sys
from typing import Any

import numpy as np

from .._api.exact import decide
from .._core.graph import Graph
from .._core.labels import plain
from .._core.oracle import Oracle
from .._core.results import Detection, Stats, Verdict
from .._core.runner import Runner
from ..paper.testers import Level, Problem, question
from .boosting import describe, detect
from .explorers import Component, Explorer, explore

_SHORTCUT = Level(size=1, samples=1)


def run_tester(
    G: Graph | Oracle,
    problem: Problem,
    plan: list[Level] | None,
    rng: np.random.Generator,
    progress: bool,
) -> Verdict:
    """Follow the plan, or decide exactly if there is none."""
    stats: Stats = {"phase": "degree", "size": 1, "samples": 0, "runs": 0, "scans": 0}
    if problem.n < 2 or problem.k == 0:
        return Verdict(problem.k == 0, None, 0, stats | {"phase": "exact", "size": problem.n})
    with explore(G, problem.search.detector) as explorer, Runner(False, progress) as runner:
        witness = None
        for level in plan or [_SHORTCUT]:
            runner.begin(f"components up to {level.size:,}", level.samples)
            if witness := _sample(G, explorer, problem, level, rng, runner, stats):
                break
        accepted = witness is None
        # An improper component is no cut, and the run that returned it may have passed one by.
        undecided = not witness.proper if witness else plan is None
        if undecided:
            stats |= {"phase": "exact", "size": problem.n}
            accepted, witness = decide(G, explorer, problem, rng)
        return Verdict(accepted, witness, explorer.queries, stats | {"scans": explorer.scans})


def _sample(
    G: Graph | Oracle,
    explorer: Explorer,
    problem: Problem,
    level: Level,
    rng: np.random.Generator,
    runner: Runner,
    stats: Stats,
) -> Detection | None:
    """The first component that a level finds. Each direction draws vertices of its own."""
    labels = G._labels.values if isinstance(G, Graph) else range(problem.n)
    asked = question(problem, level.size)
    stats |= {"phase": "degree" if level.size == 1 else "detector", "size": level.size}
    for _ in range(level.samples):
        for direction in ("out", "in") if G.directed else ("out",):
            s = plain(labels[int(rng.integers(problem.n))])
            stats["samples"] += 1
            if level.size == 1:
                found = _low_degree(explorer, problem, s, direction)
            else:
                stats["runs"] += 1
                found = detect(explorer, s, problem.k - 1, asked, direction, 1, rng)
            if found:
                return _checked(found)
        runner.advance(1)
    return None


def _checked(found: Detection) -> Detection:
    """A caller's own detector may miss components, but must not cause a false rejection."""
    if found.s not in found.vertices or len(found.boundary) > found.k:
        fault = f"a boundary of {len(found.boundary)}" if found.s in found.vertices else "no s"
        raise ValueError(
            f"the detector must return None or a set that holds s={found.s!r} and has a boundary "
            f"of at most {found.k}; got {fault}"
        )
    return found


def _low_degree(explorer: Explorer, problem: Problem, s: Any, direction: str) -> Detection | None:
    """The component {s}, if s has fewer than k edges, or for vertex cuts k neighbours."""
    kind, k = problem.kind, problem.k
    limit = min(k, sys.maxsize)
    while True:
        heads = explorer.neighbours(s, direction, limit)
        if len(heads if kind == "edge" else set(heads)) >= k:
            return None
        if len(heads) < limit:
            alone = Component([s], [(s, v) for v in heads])
            return describe(explorer, alone, kind, s, k - 1, direction)
        limit *= 2  # Parallel edges repeated a neighbour.
