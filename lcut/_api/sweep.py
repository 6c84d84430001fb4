"""The plain sweep, for experiments on its bound."""

from typing import Any

from .._core import checks
from .._core.checks import Seed
from .._core.convert import as_graph
from .._core.results import Stats
from .._core.runner import Runner
from .._core.sides import question
from .._engine.sweep import edges, vertices


def plain_sweep(G: Any, k: int, kind: str, *, seed: Seed = None) -> tuple[bool, Stats]:
    """Whether G is k-"edge"- or k-"vertex"-connected, and the work that it takes to tell.

    This is the sweep of Theorem 1 in docs/theory/sweep.md: it keeps to the random order, and has
    none of the default method's allowance.

    >>> from lcut import generators
    >>> plain_sweep(generators.torus(5, 5), 4, "vertex", seed=0)[0]
    True
    """
    k, rng, G = checks.integer("k", k, 0), checks.generator(seed), as_graph(G)
    by_edges = checks.choice("kind", kind, ["edge", "vertex"]) == "edge"
    if by_edges:
        G._refuse_weights("plain_sweep")
    sweep, G = (edges, G) if by_edges else (vertices, G._simple)
    best, enough = question(G, k)
    stats: Stats = {}
    if best.size > enough:
        with Runner(True) as runner:
            best, stats = sweep.smallest_side(G, best, enough, rng, runner, plain=True)
    return best.size >= k, stats
