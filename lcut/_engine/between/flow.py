"""A question between given vertices: its ends, its maximum flow, and the cut that goes with it."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..._core import checks, csr
from ..._core.checks import Seed
from ..._core.graph import Graph
from ..._core.results import EdgeCut, Stats, VertexCut
from ..._core.runner import Runner
from . import dinic
from .paths import decompose

SCANS_WORTH_A_THREAD = 2**18
_NO_WEIGHTS = np.empty(0, np.int64), np.empty(0, np.int64)
_UNLIMITED = 2**62
_idle: WeakKeyDictionary[Graph, dict[bool, list[dinic.DinicWorkspace]]] = WeakKeyDictionary()


class MaximumFlow(NamedTuple):
    """A flow of `value` paths, in indices. Only one that stayed below its limit has a cut."""

    G: Graph
    sources: np.ndarray
    targets: np.ndarray
    value: int
    arcs: np.ndarray  # A row (tail, head) for each arc of the paths.
    adjacent: bool  # Whether some path has no inner vertex to be cut at.
    closed: int  # Which search ran out of nodes.
    nodes: np.ndarray  # What that search reached.
    stats: Stats

    def paths(self) -> list[list[Any]]:
        """In labels, shortest first."""
        walked, stops = decompose(self.arcs)
        labels = self.G._labels.of(walked)
        return sorted((labels[i:j] for i, j in pairwise([0, *stops.tolist()])), key=len)

    def edge_cut(self) -> EdgeCut:
        inner, outer = self.arcs.T[::-1] if self.closed == dinic.BACKWARD else self.arcs.T
        crossing = self.arcs[among(inner, self.nodes) & ~among(outer, self.nodes)]
        edges = self.G._labels.pairs(*crossing[np.lexsort(crossing.T[::-1])].T)
        return self._cut(EdgeCut, self.nodes, self.nodes, edges=tuple(edges))

    def vertex_cut(self) -> VertexCut:
        """A minimum cut of the graph without its edges from sources to targets."""
        reached = self.nodes >> 1
        near = reached[self.nodes & 1 != self.closed]
        separator = frozenset(self.G._labels.of(reached[~among(reached, near)]))
        return self._cut(VertexCut, near, reached, separator=separator)

    def _cut(self, kind: Any, near: np.ndarray, taken: np.ndarray, **fields: Any) -> Any:
        assert self.closed in (dinic.FORWARD, dinic.BACKWARD)
        this, other = ("right", "left") if self.closed == dinic.BACKWARD else ("left", "right")
        fields[this] = frozenset(self.G._labels.of(near))
        return kind._leaving_out(other, self.G._labels, taken, stats=self.stats, **fields)


def asked(source: Any, target: Any, method: str, seed: Seed, failure: float | None = None) -> bool:
    """Whether a connectivity function was given ends. If so, check its other arguments."""
    if source is None and target is None:
        return False
    if source is None or target is None:
        raise ValueError("give both source and target, or neither")
    if method != "sweep" or failure is not None:
        raise ValueError(
            "method and failure apply to the whole graph; between source and target leave them out"
        )
    if seed is not None:
        checks.generator(seed)
    return True


def maximum_flow(
    G: Graph, source: Any, target: Any, kind: str, progress: bool, limit: int | None = None
) -> MaximumFlow:
    """As many disjoint paths as there are, up to `limit`."""
    split = int(checks.choice("kind", kind, ["vertex", "edge"]) == "vertex")
    progress = checks.flag("progress", progress)
    net = network(G._simple if split else G, source, target, split)
    direct = _direct_arcs(net)[:limit] if split else np.empty((0, 2), np.int32)
    limit = _UNLIMITED if limit is None else min(limit, _UNLIMITED) - len(direct)

    work = borrow(G, False)
    closed = dinic.augment(net, work, limit, SCANS_WORTH_A_THREAD, np.zeros(2, np.int64))
    if closed == dinic.UNFINISHED:
        with Runner(True, progress) as runner:
            runner.begin("paths", min(volumes(net)))
            closed = runner.call(dinic.augment, net, work, limit, _UNLIMITED, runner.control)
    counts = work.counts.tolist()
    paths, phases, scans = counts[dinic.PATHS], counts[dinic.PHASES], counts[dinic.SCANS]
    nodes = work.node[: counts[dinic.SIZE]].copy()
    arcs = np.concatenate((direct, dinic.drain(work, split)))
    give_back(G, work)

    stats = {"method": "flow", "found_by": "flow", "phases": phases, "scans": scans}
    value = paths + len(direct)
    return MaximumFlow(
        G, net.sources, net.targets, value, arcs, value > paths, closed, nodes, stats
    )


def network(G: Graph, source: Any, target: Any, split: int) -> dinic.FlowNetwork:
    """The question, with its ends checked and without capacities."""
    sources, targets = _indices(G, "source", source), _indices(G, "target", target)
    if shared := G._labels.of(sources[among(sources, targets)]):
        raise ValueError(f"source and target must not overlap; both hold {shared[0]!r}")
    offset = len(G._out.head) * G.directed
    return dinic.FlowNetwork(G._out, G._in, offset, split, sources, targets, _NO_WEIGHTS)


def borrow(G: Graph, weighted: bool) -> dinic.DinicWorkspace:
    """Scratch space that no other call is using."""
    try:
        work = _idle.setdefault(G, {False: [], True: []})[weighted].pop()
    except IndexError:
        work = dinic.new_workspace(G.n, len(G._out.head), weighted)
    work.counts[:] = 0
    return work


def give_back(G: Graph, work: dinic.DinicWorkspace) -> None:
    """Not after an exception: a run may be half done."""
    _idle[G][len(work.room) > 0].append(work)


def _indices(G: Graph, name: str, end: Any) -> np.ndarray:
    """The vertex that `end` names or, failing that, the vertices that it holds, in order."""
    G._labels.refuse_boolean(name, end)
    if (index := G._labels.find(end)) is not None:
        return np.array([index], np.int32)
    if isinstance(end, str | bytes) or not isinstance(end, Iterable):
        raise ValueError(f"{name} must be a vertex of the graph, or a set of them; got {end!r}")
    if not len(labels := end if type(end) is np.ndarray and end.ndim == 1 else list(end)):
        raise ValueError(f"{name} must hold at least one vertex")
    if (indices := _integers(G._labels.values, labels)) is None:
        indices = []
        for label in labels:
            G._labels.refuse_boolean(name, label, several=True)
            if (index := G._labels.find(label)) is None:
                whole = f" {end!r:.80} is no vertex of the graph, and" * isinstance(end, tuple)
                raise ValueError(f"{name}{whole} holds {label!r}, which is no vertex of the graph")
            indices.append(index)
    indices = np.sort(np.asarray(indices, np.int32))
    return indices[np.diff(indices, prepend=-1) > 0]


def _integers(values: Any, labels: Any) -> Any:
    """The indices all at once; or None, unless every label is an integer and a vertex."""
    kinds = set(map(type, labels)) if isinstance(labels, list) else {labels.dtype.type}
    if isinstance(values, tuple) or not kinds <= {int, np.int64, np.int32}:
        return None
    numbers = np.asarray(labels)
    if not (len(values) and numbers.dtype.kind == "i"):
        return None
    if numbers.min() < values[0] or numbers.max() > values[-1]:
        return None
    if isinstance(values, range):
        return numbers - values.start
    indices = values.searchsorted(numbers.astype(values.dtype))
    return indices if (values[indices] == numbers).all() else None


def volumes(net: dinic.FlowNetwork) -> list[int]:
    """The numbers of arcs out of the sources, and into the targets."""
    sides = (net.out, net.sources), (net.into, net.targets)
    return [int((lists.stop[ends] - lists.start[ends]).sum()) for lists, ends in sides]


def _direct_arcs(net: dinic.FlowNetwork) -> np.ndarray:
    """The arcs from a source to a target, read from the side that has fewer arcs."""
    leaving, entering = volumes(net)
    if leaving <= entering:
        tails, heads = csr.arcs_from(net.out, net.sources)
        direct = among(heads, net.targets)
    else:
        heads, tails = csr.arcs_from(net.into, net.targets)
        direct = among(tails, net.sources)
    return np.column_stack((tails[direct], heads[direct]))


def among(items: np.ndarray, others: np.ndarray) -> np.ndarray:
    """`np.isin`, without its table over the range of the values. `others` is not empty."""
    others = np.sort(others)
    return others.take(others.searchsorted(items), mode="clip") == items
