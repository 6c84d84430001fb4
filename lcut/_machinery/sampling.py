"""What Section 5's tester calls: random vertices, the exact decision, and the counts."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from .._core import csr, runner
from .._core.graph import Graph
from .._core.labels import plain
from .._core.oracle import Oracle
from .._core.results import Detection, EdgeCut, Stats, Verdict
from .explorers import Explorer
from .questions import Component


class Sampler:
    def __init__(self, G: Graph | Oracle, explorer: Explorer) -> None:
        self._G, self._n, self._explorer = G, G.n or 0, explorer
        self._stats: Stats = {"phase": "degree", "size": 1, "samples": 0, "runs": 0}

    def draw(
        self, samples: int, directions: Sequence[str], size: int, rng: np.random.Generator
    ) -> Iterator[tuple[Any, str]]:
        """So many uniform vertices for each direction, counted towards the level of this size."""
        labels = self._G._labels.values if isinstance(self._G, Graph) else range(self._n)
        self._stats |= {"phase": "degree" if size == 1 else "detector", "size": size}
        progress = runner.current()
        progress.begin(f"components up to {size:,}", samples)
        for _ in range(samples):
            for direction in directions:
                self._stats["samples"] += 1
                self._stats["runs"] += size > 1
                yield plain(labels[int(rng.integers(self._n))]), direction
            progress.advance(1)

    def verdict(self, accepted: bool, witness: Detection | None) -> Verdict:
        stats = self._stats | {"scans": self._explorer.scans}
        return Verdict(accepted, witness, self._explorer.queries, stats)

    def decide_exactly(
        self, kind: str, k: int, minimum_cut: Callable[..., Any], rng: np.random.Generator
    ) -> Verdict:
        """Read the whole graph. A rejection has the smaller side of a minimum cut as witness."""
        self._stats |= {"phase": "exact", "size": self._n}
        G = self._read(k)
        cut = minimum_cut(G, seed=rng)
        if cut is None:  # A complete graph.
            return self.verdict(G.n > k, None)
        left = len(cut.left) <= len(cut.right)
        side = cut.left if left else cut.right
        s = min(side, key=lambda v: G._labels.find(v) or 0)
        if isinstance(cut, EdgeCut):
            leaving = [(u, v) if left else (v, u) for u, v in cut.edges]
        else:  # Each vertex of a minimum separator touches both sides.
            leaving = [(s, v) for v in cut.separator]
        if len(leaving) >= k:
            return self.verdict(True, None)
        direction = "in" if G.directed and not left else "out"
        found = Component(side, leaving)
        return self.verdict(False, self._explorer.describe(found, kind, s, k - 1, direction))

    def _read(self, k: int) -> Graph:
        """The whole graph, at the price of every out-list."""
        source, n, read = self._G, self._n, self._explorer.neighbours
        if isinstance(source, Graph):
            for v in source.labels:
                read(v, "out")
            return source
        if n > csr.MAX_VERTICES or (source.m or 0) > csr.MAX_EDGES:
            raise ValueError(
                f"with k={k} and this epsilon the tester has to read the whole graph, and "
                f"{source!r} is too large to store; raise epsilon"
            )
        ends = (end for u in range(n) for v in read(u, "out") for end in (u, v))
        arcs = np.fromiter(ends, np.int64).reshape(-1, 2)
        if not source.directed:
            if not np.array_equal(np.sort(arcs @ (n, 1)), np.sort(arcs @ (1, n))):
                raise ValueError(
                    "an Oracle without a predecessor is undirected, but this one lists some edge "
                    "at only one of its ends"
                )
            arcs = arcs[arcs[:, 0] < arcs[:, 1]]
        return Graph.from_edges(arcs, directed=source.directed, n=n)
