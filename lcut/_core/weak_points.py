"""The weak points of a graph, as the caller sees them. Labels are looked up when asked for."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .families import _count
from .labels import Labels
from .results import Stats

if TYPE_CHECKING:
    import pandas as pd


class Ranking(NamedTuple):
    """The rows of `WeakPoints.table`, with vertices as indices."""

    u: np.ndarray
    v: np.ndarray  # -1 in a vertex's row.
    cut_off: np.ndarray


class WeakPoints:
    """The vertices and edges whose loss splits a connected, or strong, component.

    Attributes
    ----------
    vertices : frozenset
    edges : tuple
        Pairs as in `Graph.edges`, in the order of `table`.
    stats : dict
        "components" is the number of connected, or strong, components before any loss.
    """

    def __init__(self, labels: Labels, directed: bool, ranking: Ranking, stats: Stats) -> None:
        self._labels, self._directed, self._ranking, self.stats = labels, directed, ranking, stats

    @cached_property
    def vertices(self) -> frozenset[Any]:
        u, v, _ = self._ranking
        return frozenset(self._labels.of(u[v < 0]))

    @cached_property
    def edges(self) -> tuple[tuple[Any, Any], ...]:
        u, v, _ = self._ranking
        return tuple(self._labels.pairs(u[v >= 0], v[v >= 0]))

    def table(self) -> "pd.DataFrame":
        """A row for each weak point, the worst first.

        `kind` is "vertex" or "edge". `u` is the vertex, or the edge leads from `u` to `v`.
        `cut_off` counts the vertices of its component that are then outside the largest part,
        but not a failed vertex itself. Among equals, vertices come first, in the graph's order.
        """
        import pandas as pd

        u, v, cut_off = self._ranking
        is_vertex = v < 0
        kind = pd.Categorical.from_codes(is_vertex.view(np.int8), ["edge", "vertex"])
        columns = {
            "kind": kind,
            "u": self._column(u, np.zeros(len(u), bool)),
            "v": self._column(v, is_vertex),
            "cut_off": cut_off.astype(np.int64),
        }
        return pd.DataFrame(columns, copy=False)

    def _column(self, indices: np.ndarray, absent: np.ndarray) -> Any:
        """Labels as nullable integers or as objects, since a gap would make 1 into 1.0."""
        import pandas as pd

        values = self._labels.values
        if isinstance(values, tuple):
            objects = np.fromiter((*values, None), object, len(values) + 1)  # -1 finds the None.
            return pd.Series(objects[indices], dtype=object, copy=False)
        if isinstance(values, range) and values == range(len(values)):
            return pd.arrays.IntegerArray(indices.astype(np.int64), absent)
        if isinstance(values, range):
            values = np.arange(values.start, values.stop, values.step)
        return pd.arrays.IntegerArray(values[indices], absent)

    def _rows(self, limit: int | None = None) -> list[tuple[str, Any, Any, int]]:
        """The first rows of `table` without pandas. A vertex's `v` is None."""
        u, v, cut_off = (column[:limit] for column in self._ranking)
        rows = zip(self._labels.pairs(u, v), (v < 0).tolist(), cut_off.tolist(), strict=True)
        return [
            ("vertex", pair[0], None, size) if is_vertex else ("edge", *pair, size)
            for pair, is_vertex, size in rows
        ]

    def _contents(self) -> set[tuple[Any, ...]]:
        ends = tuple if self._directed else frozenset
        return {(kind, ends((u, v)), size) for kind, u, v, size in self._rows()}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WeakPoints):
            return NotImplemented
        return self._contents() == other._contents()

    def __getstate__(self) -> dict[str, Any]:
        return {key: each for key, each in vars(self).items() if key not in ("vertices", "edges")}

    def __repr__(self) -> str:
        _, v, cut_off = self._ranking
        edges = int(np.count_nonzero(v >= 0))
        worst = f"; the worst cuts off {cut_off[0]:,}" if len(v) else ""
        return (
            f"<WeakPoints: {_count(len(v) - edges, 'vertex', 'vertices')} and "
            f"{_count(edges, 'edge', 'edges')}{worst}>"
        )
