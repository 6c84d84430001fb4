"""The decompositions at two sizes, which take turns so that the machine's moods affect both."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

from cases import families
from solvers import SOLVERS

_SIZES, _SEEDS = (20_000, 200_000), 5
_FAMILIES = {
    "co-authors": (families.coauthors, 8),
    "nearest neighbours": (families.nearest_neighbours, 6),
}


def rows() -> Iterator[dict[str, Any]]:
    for name, (family, k) in _FAMILIES.items():
        graphs = [family(n) for n in _SIZES]
        for problem in "subgraphs", "vertex subgraphs", "edge hierarchy", "vertex hierarchy":
            calls = [SOLVERS["lcut"](G, problem, k) for G in graphs]
            times: list[list[float]] = [[] for _ in graphs]
            calls[0](0)
            for seed in range(_SEEDS):
                for call, own in zip(calls, times, strict=True):
                    start = time.perf_counter()
                    call(seed)
                    own.append(time.perf_counter() - start)
            for G, own in zip(graphs, times, strict=True):
                asked = {"problem": problem, "k": k if problem.endswith("subgraphs") else None}
                graph = {"graph": name, "directed": G.directed, "n": G.n, "m": G.m}
                yield graph | asked | {"seconds": statistics.median(own)}
