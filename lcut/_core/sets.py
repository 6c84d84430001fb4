"""Many vertex sets in one array, and as the sequence that a caller sees."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple, overload

import numpy as np

from .labels import Labels

SHOWN = 6  # The items that a result prints.


class Sets(NamedTuple):
    """Set i is members[start[i] : start[i] + size[i]], and begins with its least vertex.

    Nested sets may share their stretches. Sets that only overlap have sorted ones of their own.
    """

    members: np.ndarray
    start: np.ndarray
    size: np.ndarray

    def indices(self, i: int) -> np.ndarray:
        return self.members[self.start[i] : self.start[i] + self.size[i]]

    def take(self, chosen: np.ndarray) -> "Sets":
        return Sets(self.members, self.start[chosen], self.size[chosen])

    def largest_first(self) -> np.ndarray:
        """Their order by falling size, and then by their vertices, so that no seed affects it."""
        order, group, column = np.arange(len(self.size)), -self.size, 0
        tied = order.copy()  # The places in the order that the columns so far leave open.
        while len(tied):
            key = (group.astype(np.int64) << 32) + self.members[self.start[order[tied]] + column]
            rising = np.argsort(key)
            order[tied] = order[tied[rising]]
            begins = np.append(True, np.diff(key[rising]) != 0)
            shared = ~(begins & np.append(begins[1:], True))
            tied, group, column = tied[shared], np.cumsum(begins)[shared], column + 1
        return order


class SetSequence(Sequence[frozenset[Any]]):
    """Sets of labels, each built when it is asked for."""

    _labels: Labels
    sizes: np.ndarray

    @abstractmethod
    def _indices(self, i: int) -> np.ndarray: ...

    def __len__(self) -> int:
        return len(self.sizes)

    @overload
    def __getitem__(self, i: int) -> frozenset[Any]: ...
    @overload
    def __getitem__(self, i: slice) -> list[frozenset[Any]]: ...
    def __getitem__(self, i: int | slice) -> frozenset[Any] | list[frozenset[Any]]:
        if isinstance(i, slice):
            return [self[j] for j in range(len(self))[i]]
        return frozenset(self._labels.of(self._indices(i)))

    def _brief_sizes(self) -> str:
        shown = [f"{size:,}" for size in self.sizes[:SHOWN]] + ["..."] * (len(self) > SHOWN)
        return f"[{'; '.join(shown)}]"
