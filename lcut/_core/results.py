"""What the algorithms return. Everything is in the caller's labels and prints briefly."""

import heapq
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any, Self, TypeAlias

import numpy as np

from .labels import Labels
from .sets import SHOWN, SetSequence

Stats: TypeAlias = dict[str, Any]


def _brief(items: Collection[Any]) -> str:
    """The first few items, in an order that does not depend on string hashing."""
    shown = heapq.nsmallest(SHOWN, items, key=lambda item: (len(repr(item)), repr(item)))
    return "{" + ", ".join([*map(repr, shown), *["..."] * (len(items) > SHOWN)]) + "}"


@dataclass(frozen=True, repr=False)
class Detection:
    """The outcome of a local detector: true if it found a component.

    Attributes
    ----------
    vertices : frozenset
        The component, or the empty set.
    boundary : tuple or frozenset
        For an edge component the edges (tail, head) that leave it, or enter it if `direction`
        is "in". For a vertex component the outside vertices that those edges touch.
    proper : bool or None
        Whether anything lies beyond the component, and beyond its boundary for a vertex
        component. Only then is it a cut. None if that depends on an oracle's unknown n.
    queries : int
        Distinct probes of incidence lists, those answered "no more edges" included.
    scans : int
        Edges processed, repeats included.
    kind, s, k, direction
        The question that was asked. `kind` is "edge" or "vertex".
    """

    vertices: frozenset[Any]
    boundary: Collection[Any]
    proper: bool | None
    queries: int
    scans: int
    kind: str
    s: Any
    k: int
    direction: str

    def __bool__(self) -> bool:
        return bool(self.vertices)

    def __repr__(self) -> str:
        cost = f"{self.queries:,} queries, {self.scans:,} scans"
        if not self:
            return f"<Detection: nothing found; {cost}>"
        proper = {True: "proper ", False: "improper ", None: ""}[self.proper]
        return (
            f"<Detection: {proper}{len(self.boundary)}-{self.kind}-{self.direction} component of "
            f"{len(self.vertices):,} vertices {_brief(self.vertices)}; {cost}>"
        )


class _Cut:
    """A cut between given vertices leaves its far side unlisted until somebody asks for it.

    The same goes for its edges, if the field `_list_edges` has a function that lists them.
    """

    @classmethod
    def _leaving_out(cls, side: str, labels: Labels, taken: np.ndarray, **fields: Any) -> Self:
        """The cut whose `side` is every vertex but the indices `taken`."""
        cut = object.__new__(cls)
        vars(cut).update(fields, _rest=(side, labels, taken))
        return cut

    def __getattr__(self, name: str) -> Any:
        if name == "edges" and "_list_edges" in vars(self):
            return vars(self).setdefault(name, self._list_edges())
        side, labels, taken = vars(self).get("_rest", [None] * 3)
        if name != side:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        rest = np.delete(np.arange(len(labels)), taken)
        return vars(self).setdefault(name, frozenset(labels.of(rest)))

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def _sides(self) -> str:
        known = vars(self)
        left, right = (
            len(known[side]) if side in known else len(self._rest[1]) - len(set(self._rest[2]))
            for side in ("left", "right")
        )
        return f"between {left:,} and {right:,} vertices"


@dataclass(frozen=True, repr=False)
class VertexCut(_Cut):
    """A partition of the vertices in which no edge leads from `left` to `right`."""

    left: frozenset[Any]
    separator: frozenset[Any]
    right: frozenset[Any]
    stats: Stats = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        size = len(self.separator)
        return f"<VertexCut of size {size:,} {_brief(self.separator)} {self._sides()}>"


@dataclass(frozen=True, repr=False)
class EdgeCut(_Cut):
    """A partition of the vertices, and the `edges` that lead from `left` to `right`."""

    left: frozenset[Any]
    right: frozenset[Any]
    edges: tuple[tuple[Any, Any], ...]
    stats: Stats = field(default_factory=dict, compare=False)

    @property
    def value(self) -> Any:
        """The total weight of the edges, or their number if the graph has no weights."""
        return len(self.edges)

    def __repr__(self) -> str:
        return f"<EdgeCut of size {len(self.edges):,} {_brief(self.edges)} {self._sides()}>"


@dataclass(frozen=True, repr=False)
class WeightedCut(EdgeCut):
    """The cut of a weighted graph. It remembers `weight=`, so that `verify` finds the weights."""

    value: Any = 0
    _weight_name: Any = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"<EdgeCut of weight {self.value:,} {_brief(self.edges)} {self._sides()}>"


class DisjointPaths(list[list[Any]]):
    """A list of paths, each a list of vertices, with the cut that shows there are no more.

    Attributes
    ----------
    source, target : frozenset
        Where the paths may start and end.
    kind : str
        "vertex" if they share no inner vertex, and "edge" if they share no edge.
    cut : VertexCut, EdgeCut or None
        A cut with one vertex or edge of each path. Adjacent ends have no vertex cut.
    stats : dict
        The work done.
    """

    def __init__(
        self,
        paths: Iterable[list[Any]],
        source: frozenset[Any],
        target: frozenset[Any],
        cut: VertexCut | EdgeCut,
    ) -> None:
        """A vertex `cut` is one of the graph without its edges from `source` to `target`."""
        super().__init__(paths)
        self.source, self.target, self._cut, self.stats = source, target, cut, cut.stats
        self.kind = "vertex" if isinstance(cut, VertexCut) else "edge"
        adjacent = self.kind == "vertex" and any(len(path) == 2 for path in self)
        self.cut = None if adjacent else cut

    def __repr__(self) -> str:
        lengths = sorted({len(path) - 1 for path in self})
        span = " to ".join(f"{length:,}" for length in lengths[:1] + lengths[1:][-1:])
        return (
            f"<DisjointPaths: {len(self):,} {self.kind}-disjoint from {_brief(self.source)} "
            f"to {_brief(self.target)}{f', of length {span}' * bool(self)}>"
        )


@dataclass(frozen=True, repr=False)
class Verdict:
    """The outcome of a property tester: true if it accepted.

    A rejection carries a proper component as `witness`, unless the graph is too small to
    hold one. `queries` counts distinct probes of incidence lists.
    """

    accepted: bool
    witness: Detection | None
    queries: int
    stats: Stats = field(default_factory=dict, compare=False)

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        outcome = "accepted" if self.accepted else "rejected"
        witness = f"; witness of {len(self.witness.vertices):,} vertices" if self.witness else ""
        return f"<Verdict: {outcome} after {self.queries:,} queries{witness}>"


class Partition(SetSequence):
    """Disjoint vertex sets that cover a graph, largest first, singletons included.

    Sets of one size come in the order of their first vertices. Each is built when asked for.

    Attributes
    ----------
    membership : ndarray
        ``membership[i]`` is the position of the set that holds ``G.labels[i]``.
    sizes : ndarray
        The size of each set.
    stats : dict
        The work done in each phase.
    """

    def __init__(self, labels: Labels, part: np.ndarray, stats: Stats) -> None:
        """`part` gives each vertex a number from 0 to n - 1 that it shares with its set alone."""
        n = len(part)
        first = np.empty(n, np.intp)
        first[part[::-1]] = np.arange(n - 1, -1, -1)
        leader = first[part]
        counts = np.bincount(leader, minlength=n)
        large = np.flatnonzero(counts > 1)
        large = large[np.argsort(-counts[large], kind="stable")]
        leaders = np.concatenate((large, np.flatnonzero(counts == 1)))
        first[leaders] = np.arange(len(leaders))
        self.membership, self.sizes = first[leader], counts[leaders]
        self.membership.flags.writeable = self.sizes.flags.writeable = False
        self.stats = stats
        self._labels = labels

    @cached_property
    def _grouped(self) -> tuple[np.ndarray, np.ndarray]:
        return np.argsort(self.membership, kind="stable"), np.cumsum(self.sizes)

    def _indices(self, i: int) -> np.ndarray:
        vertices, stops = self._grouped
        return vertices[stops[i] - self.sizes[i] : stops[i]]

    def __iter__(self) -> Iterator[frozenset[Any]]:
        labels = iter(self._labels.of(self._grouped[0]))
        return (frozenset(islice(labels, size)) for size in self.sizes.tolist())

    def __eq__(self, other: object) -> bool:
        return set(self) == set(other) if isinstance(other, Partition) else NotImplemented

    def __repr__(self) -> str:
        n, sizes = len(self.membership), self._brief_sizes()
        return f"<Partition of {n:,} vertices into {len(self):,} sets of sizes {sizes}>"
