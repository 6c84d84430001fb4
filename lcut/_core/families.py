"""Families of vertex sets that overlap or nest. Each set is built when it is asked for."""

import operator
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from . import checks
from .labels import Labels
from .results import Stats
from .sets import Sets, SetSequence

if TYPE_CHECKING:
    import pandas as pd

_LINES = 12


def _count(number: int, noun: str, plural: str) -> str:
    return f"{number:,} {noun if number == 1 else plural}"


class Subgraphs(SetSequence):
    """The vertex sets of some subgraphs, largest first. They may overlap.

    Attributes
    ----------
    sizes : ndarray
        The size of each set.
    stats : dict
        The work done.
    """

    def __init__(self, labels: Labels, sets: Sets, stats: Stats) -> None:
        self._labels, self._sets, self.stats = labels, sets, stats
        self.sizes = sets.size.view()
        self.sizes.flags.writeable = False

    def _indices(self, i: int) -> np.ndarray:
        return self._sets.indices(operator.index(i))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgraphs | list | tuple):
            return NotImplemented
        return set(self) == set(other) if isinstance(other, Subgraphs) else list(self) == [*other]

    def __repr__(self) -> str:
        return f"<Subgraphs: {_count(len(self), 'set', 'sets')} of sizes {self._brief_sizes()}>"


class Block:
    """A subgraph that is a maximal k-connected one for some k.

    Attributes
    ----------
    vertices : frozenset
    size : int
    connectivity : int
        The subgraph's own connectivity, which is the largest such k.
    parent : int or None
        The position in `Hierarchy.blocks` of the block that it lies directly inside.
    """

    def __init__(self, tree: "Hierarchy", i: int) -> None:
        self._tree, self._i = tree, i
        self.size, self.connectivity = int(tree._sets.size[i]), int(tree._connectivity[i])
        self.parent = None if tree._parent[i] < 0 else int(tree._parent[i])

    @property
    def vertices(self) -> frozenset[Any]:
        return frozenset(self._tree._labels.of(self._tree._sets.indices(self._i)))

    def _contents(self) -> tuple[frozenset[Any], int]:
        return self.vertices, self.connectivity

    def __eq__(self, other: object) -> bool:
        return self._contents() == other._contents() if isinstance(other, Block) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._contents())

    def __repr__(self) -> str:
        where = "" if self.parent is None else f", inside block {self.parent}"
        return (
            f"<Block {self._i}: {self.size:,} vertices, connectivity {self.connectivity:,}{where}>"
        )


class Hierarchy:
    """The maximal k-connected subgraphs of a graph for every k, which nest as a forest.

    ``tree[k]`` gives those of two or more vertices, largest first, and none beyond `max_k`.

    Attributes
    ----------
    kind : "edge" or "vertex"
    max_k : int
        The largest k at which there is one, or 0.
    level : dict
        For each vertex, the largest k at which it is in one, or 0.
    blocks : tuple of Block
        Each subgraph once, largest first. A block's parent therefore comes before it.
    stats : dict
        The work done.
    """

    __iter__ = None  # Indexing never ends, so a loop over the tree itself would not either.

    def __init__(
        self,
        kind: str,
        labels: Labels,
        sets: Sets,
        connectivity: np.ndarray,
        parent: np.ndarray,
        level: np.ndarray,
        stats: Stats,
    ) -> None:
        """The blocks come in any order, and a root's `parent` is -1."""
        order = sets.largest_first()
        place = np.append(np.argsort(order), -1)
        sets, connectivity, parent = sets.take(order), connectivity[order], place[parent[order]]
        self.kind, self.max_k, self.stats = kind, int(connectivity.max(initial=0)), stats
        self._labels, self._sets, self._level = labels, sets, level
        self._connectivity, self._parent = connectivity, parent
        self._from_k = np.where(parent < 0, 0, connectivity[parent]) + 1

    def __getitem__(self, k: int) -> Subgraphs:
        k = min(checks.integer("k", k, 1), self.max_k + 1)
        at_k = np.flatnonzero((self._from_k <= k) & (k <= self._connectivity))
        return Subgraphs(self._labels, self._sets.take(at_k), {})

    @cached_property
    def level(self) -> dict[Any, int]:
        return dict(zip(self._labels.sequence, self._level.tolist(), strict=True))

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        return tuple(Block(self, i) for i in range(len(self._parent)))

    def block_table(self) -> "pd.DataFrame":
        """A row for each of `blocks`, which is maximal for k from `from_k` to `connectivity`."""
        import pandas as pd

        parent = pd.Series(self._parent, dtype="Int64").mask(self._parent < 0)
        columns = {"size": self._sets.size, "from_k": self._from_k}
        table = pd.DataFrame(columns | {"connectivity": self._connectivity}, dtype=np.int64)
        return table.assign(parent=parent).rename_axis("block")

    def vertex_table(self) -> "pd.DataFrame":
        """A row for each vertex, in the graph's order, with the columns `vertex` and `level`."""
        import pandas as pd

        labels = list(self._labels.sequence)
        one_type = len(set(map(type, labels))) == 1  # Otherwise pandas would make 1 into 1.0.
        vertices = pd.Series(labels, dtype=None if one_type else object)
        return pd.DataFrame({"vertex": vertices, "level": self._level.astype(np.int64)})

    def _runs(self) -> Iterator[tuple[int, int]]:
        """The ranges of k over which the subgraphs stay the same."""
        ends = np.unique(self._connectivity).tolist()
        return zip([1] + [k + 1 for k in ends], ends, strict=False)

    def _contents(self) -> tuple[str, set[Any], set[Block]]:
        return self.kind, set(self._labels.sequence), set(self.blocks)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Hierarchy):
            return NotImplemented
        return self._contents() == other._contents()

    def __getstate__(self) -> dict[str, Any]:
        return {name: each for name, each in vars(self).items() if name not in ("level", "blocks")}

    def __repr__(self) -> str:
        return (
            f"<Hierarchy by {self.kind} connectivity: "
            f"{_count(len(self._parent), 'block', 'blocks')} on "
            f"{_count(len(self._labels), 'vertex', 'vertices')}, up to k = {self.max_k:,}>"
        )

    def __str__(self) -> str:
        """A line for each range of k, less the middle ones if there are many."""

        def line(low: int, high: int) -> str:
            span, sets = f"{low:,}" + f" to {high:,}" * (low < high), self[low]
            return f"k = {span}: {_count(len(sets), 'subgraph', 'subgraphs')} {sets._brief_sizes()}"

        runs = list(self._runs())
        shown = [*runs[: _LINES - 4], None, *runs[-3:]] if len(runs) > _LINES else runs
        return "\n".join([repr(self)[1:-1], *(line(*run) if run else "..." for run in shown)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))
