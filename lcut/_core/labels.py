"""The two-way map between the caller's vertex labels and the indices 0 to n - 1."""

import numbers
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

BOOLEANS = frozenset({bool, np.bool_})


def plain(label: Any) -> Any:
    """The label as a plain Python value, if it is a NumPy number or string."""
    return label.item() if isinstance(label, np.number | np.character | np.bool_) else label


class Labels:
    """Labels as a range, an increasing integer array, or any distinct hashable values."""

    def __init__(self, values: range | np.ndarray | Iterable[Hashable]) -> None:
        self.values: Any = values
        if not isinstance(values, range | np.ndarray):
            self.values = tuple(map(plain, values))
            self._index = {label: i for i, label in enumerate(self.values)}

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def sequence(self) -> Sequence[Any]:
        return tuple(self.values.tolist()) if isinstance(self.values, np.ndarray) else self.values

    def find(self, label: Any) -> int | None:
        """The label's index, or None if no vertex has it."""
        if isinstance(self.values, tuple):
            try:
                return self._index.get(label)
            except TypeError:  # It is not hashable.
                return None
        if isinstance(label, float) and label.is_integer():
            label = int(label)
        if not isinstance(label, numbers.Integral) or not len(self):
            return None
        label = int(label)
        if isinstance(self.values, range):
            return self.values.index(label) if label in self.values else None
        if not int(self.values[0]) <= label <= int(self.values[-1]):
            return None
        i = int(self.values.searchsorted(self.values.dtype.type(label)))
        return i if int(self.values[i]) == label else None

    def refuse_boolean(self, name: str, label: Any, *, several: bool = False) -> None:
        """True equals 1, so it would name that vertex. It may name only a vertex that is True."""
        if type(label) not in BOOLEANS:
            return
        i = self.find(label)
        if i is None or type(self.values[i]) is not bool:
            advice = "pass the vertex's label"
            if several:
                advice = "for a mask, pass [v for v, chosen in zip(vertices, mask) if chosen]"
            raise ValueError(f"{name} must name a vertex, not the boolean {label}; {advice}")

    def of(self, indices: np.ndarray) -> list[Any]:
        """The labels of an array of indices."""
        if isinstance(self.values, np.ndarray):
            return self.values[indices].tolist()
        if self.values == range(len(self)):
            return indices.tolist()
        return [self.values[i] for i in indices.tolist()]

    def pairs(self, tails: np.ndarray, heads: np.ndarray) -> list[tuple[Any, Any]]:
        return list(zip(self.of(tails), self.of(heads), strict=True))


def missing(labels: Iterable[Any]) -> list[Any]:
    """The labels that stand for no value: None, NaN, NaT and pandas's NA."""
    return [
        label
        for label in labels
        if type(label) not in (int, str)
        and (label is None or type(label).__name__ == "NAType" or label != label)
    ]


def number_integers(ends: np.ndarray) -> tuple[Labels, np.ndarray]:
    """The distinct integers in `ends` as labels, and `ends` as indices into them."""
    if not ends.size:
        return Labels(range(0)), ends
    least, most = int(ends.min()), int(ends.max())
    if least < 0 or most > 4 * ends.size:  # Too sparse for a table.
        values, indices = np.unique(ends, return_inverse=True)
        return Labels(values), indices.reshape(ends.shape)
    present = np.zeros(most + 1, bool)
    present[ends] = True
    if present.all():
        return Labels(range(most + 1)), ends
    return Labels(np.flatnonzero(present)), (np.cumsum(present, dtype=np.int32) - 1)[ends]


def number_pairs(edges: Iterable[Any]) -> tuple[Labels, np.ndarray]:
    """The labels in an iterable of pairs, and the pairs as an (m, 2) array of indices.

    Integers are numbered in increasing order, as in an array; other labels as they appear.
    """
    index: dict[Any, int] = {}
    ends: list[int] = []
    for edge in edges:
        try:
            u, v = [edge] * 3 if isinstance(edge, str | bytes) else edge  # "ab" is no pair.
        except (TypeError, ValueError):
            raise ValueError(f"edges must hold pairs of vertices; got {edge!r}") from None
        try:
            ends += (index.setdefault(u, len(index)), index.setdefault(v, len(index)))
        except TypeError:
            raise TypeError(f"edges must hold hashable labels; got {edge!r}") from None
    labels = Labels(index)
    if absent := missing(labels.values):
        name = "NaN" if isinstance(absent[0], float) else absent[0]
        raise ValueError(f"edges holds {name}, which cannot name a vertex; drop those edges")
    indices = np.array(ends, np.int32).reshape(-1, 2)
    if all(type(label) is int and abs(label) < 2**63 for label in labels.values):
        labels, position = number_integers(np.array(labels.values, np.int64))
        indices = position[indices]
    return labels, indices
