"""One interface over both forms of Algorithm 1, so that what lies above them is written once.

An explorer serves one library call. It speaks in the caller's labels and counts each probe once
however many runs it makes.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from math import isqrt
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._core.convert import as_graph
from .._core.graph import Graph
from .._core.oracle import Oracle, Reader, oracle_of
from .._core.runner import Runner
from ..paper.local_cuts import algorithm1, paper_budget
from . import twin as compiled
from .residual import Residual
from .twin import EDGE, SYMMETRIC

Detector: TypeAlias = Callable[[Residual, Any, int, int, np.random.Generator], Any]
_SCANS_WORTH_A_THREAD = 10**7


class Component(NamedTuple):
    vertices: Collection[Any]
    leaving: list[tuple[Any, Any]]  # (inside, outside). In a split graph only `outside` counts.


class PlainExplorer:
    """Runs a plain-Python detector on an oracle."""

    def __init__(self, oracle: Oracle, detector: Detector = algorithm1) -> None:
        self.n, self.directed = oracle.n, oracle.directed
        self.scans = 0
        self._reader = Reader(oracle)
        self._detector = detector

    @property
    def queries(self) -> int:
        return self._reader.queries

    def neighbours(self, v: Any, direction: str, limit: int | None = None) -> list[Any]:
        """The start of v's list, at the price of the probes that it takes."""
        return list(islice(self._reader.neighbours(v, direction), limit))

    def run(
        self, s: Any, k: int, delta: int, direction: str, mode: int, rng: np.random.Generator
    ) -> Component | None:
        """One run, with `delta` in arcs of the graph that `mode` selects."""
        read = partial(self._reader.neighbours, direction=direction)
        if mode == EDGE:
            graph = Residual(read)
            found = self._detector(graph, s, k, delta, rng)
        else:
            graph = Residual(partial(self._split_neighbours, s, direction, mode))
            nodes = self._detector(graph, (s, "out"), k, delta, rng)
            found = nodes and [v for v, side in nodes if side == "out"]
        self.scans += graph.scans
        if not found:
            return None
        inside = set(found)
        return Component(inside, [(u, v) for u in inside for v in read(u) if v not in inside])

    def _split_neighbours(
        self, s: Any, direction: str, mode: int, node: tuple[Any, str]
    ) -> Iterator[tuple[Any, str]]:
        """The split graph of Section 2.2. For symmetric volume, in-edges are loops at v_out."""
        v, side = node
        if side == "in":
            yield v, "out"
            return
        for w in self._reader.neighbours(v, direction):
            yield w, "out" if w == s else "in"
        if mode == SYMMETRIC:
            yield from (node for _ in self._reader.neighbours(v, _opposite(direction)))


class CompiledExplorer:
    """Runs the kernel on a stored graph, in a workspace that no other call is using."""

    def __init__(self, G: Graph, work: compiled.Workspace, probed: dict[str, np.ndarray]) -> None:
        self.n, self.directed = G.n, G.directed
        self._G, self._work, self._probed = G, work, probed
        work.counts[compiled.QUERIES] = work.counts[compiled.SCANS] = 0
        work.counts[compiled.EPOCH] += len(G._out.head) + 1  # More than any list has places.

    @property
    def queries(self) -> int:
        return int(self._work.counts[compiled.QUERIES])

    @property
    def scans(self) -> int:
        return int(self._work.counts[compiled.SCANS])

    def neighbours(self, v: Any, direction: str, limit: int | None = None) -> list[Any]:
        start, stop, head = self._G._lists(direction)
        i = self._G._labels.find(v)
        assert i is not None
        heads = head[start[i] : stop[i]][:limit]
        places = len(heads) + (limit is None or len(heads) < limit)
        compiled.count_probes(self._probed[direction], self._work.counts, i, places)
        return self._G._labels.of(heads)

    def run(
        self, s: Any, k: int, delta: int, direction: str, mode: int, rng: np.random.Generator
    ) -> Component | None:
        G, work, other = self._G, self._work, _opposite(direction)
        view = compiled.View(
            G._lists(direction), self._probed[direction], G._lists(other), self._probed[other], mode
        )
        # At either cap the first search already has the budget to read everything.
        most = len(work.ends)
        k, delta = min(k, isqrt(most) + 1), min(delta, most)
        with Runner(
            k * min(paper_budget(k, delta), most) + delta > _SCANS_WORTH_A_THREAD
        ) as runner:
            question = (G._labels.find(s), k, delta, rng, runner.control)
            size = runner.call(compiled.detect_component, view, work, *question)
        if not size:
            return None
        tails, heads = work.leaving[: work.counts[compiled.LEAVING]].T
        return Component(G._labels.of(work.tree.node[:size]), G._labels.pairs(tails, heads))


Explorer: TypeAlias = PlainExplorer | CompiledExplorer


def _opposite(direction: str) -> str:
    return "in" if direction == "out" else "out"


def as_source(G: Any) -> Graph | Oracle:
    return G if isinstance(G, Oracle) else as_graph(G)


@contextmanager
def explore(G: Graph | Oracle, detector: Detector | None = None) -> Iterator[Explorer]:
    """The compiled explorer for a stored graph; the plain one for an oracle or another detector."""
    if isinstance(G, Oracle) or detector is not None:
        yield PlainExplorer(G if isinstance(G, Oracle) else oracle_of(G), detector or algorithm1)
        return
    try:
        work, probed = G._workspaces.pop()
    except IndexError:
        work = compiled.new_workspace(G.n, len(G._out.head))
        out = np.zeros(G.n, np.int64)
        probed = {"out": out, "in": np.zeros(G.n, np.int64) if G.directed else out}
    yield CompiledExplorer(G, work, probed)
    G._workspaces.append((work, probed))  # Not after an exception: a run may be half done.
