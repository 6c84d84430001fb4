"""Each question at two sizes, which take turns so that the machine's moods affect both."""

import statistics
from collections.abc import Iterator
from functools import partial
from typing import Any

from cases import families
from latency import seconds
from solvers import SOLVERS

_SIZES, _SEEDS = (20_000, 200_000), 5
_FAMILIES = {
    "co-authors": (families.coauthors, 8),
    "nearest neighbours": (families.nearest_neighbours, 6),
}


def rows() -> Iterator[dict[str, Any]]:
    for name, (family, k) in _FAMILIES.items():
        graphs = [family(n) for n in _SIZES]
        problems = {"subgraphs": k, "vertex subgraphs": k, "components": 3}
        others = ["edge hierarchy", "vertex hierarchy", "weak points", "cut tree"]
        for problem in [*problems, *others[: len(others) - graphs[0].directed]]:
            calls = [SOLVERS["lcut"](G, problem, problems.get(problem, 0)) for G in graphs]
            times: list[list[float]] = [[] for _ in graphs]
            calls[0](0)
            for seed in range(_SEEDS):
                for call, own in zip(calls, times, strict=True):
                    own.append(seconds(partial(call, seed)))
            for G, own in zip(graphs, times, strict=True):
                asked = {"problem": problem, "k": problems.get(problem)}
                graph = {"graph": name, "directed": G.directed, "n": G.n, "m": G.m}
                yield graph | asked | {"seconds": statistics.median(own)}
