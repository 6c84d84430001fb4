"""Many vertex sets in one array."""

from typing import NamedTuple

import numpy as np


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
