"""Weights as the kernels take them: 64-bit integers, whose sums stop at INFINITE.

Whole weights are such already. Others are rounded up to a unit so small that the cut which is least
after rounding is all but least before it. No search then has anything to round.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from ..._core import csr, weights
from ..._core.graph import Graph
from ..._core.weights import INFINITE

Capacities: TypeAlias = dict[str, np.ndarray]  # By direction, for the arcs of `Graph._simple`.
_Answer = TypeVar("_Answer")

_BITS = 60  # Of an upper bound on the cut, in units.
_PRECISION = 1.001e9  # With this many units for each edge, rounding is below 10⁻⁹ of a cut.


class Summed(NamedTuple):
    """A graph's weights, with those of parallel edges added up."""

    capacity: Capacities
    finite_total: float  # Only if they are not whole.


_summed: WeakKeyDictionary[Graph, Summed] = WeakKeyDictionary()


def summed(G: Graph) -> Summed:
    if G not in _summed:
        assert G._weights is not None
        capacity = {d: _added(G._lists(d), G._weights[d], G) for d in G._directions}
        once = np.empty(0) if weights.is_whole(capacity["out"]) else G._edge_weights()
        total = float(once.sum(where=once < math.inf))
        _summed[G] = Summed({"in": capacity["out"]} | capacity, total)
    return _summed[G]


def _added(lists: csr.Lists, values: np.ndarray, G: Graph) -> np.ndarray:
    if not G._merged:
        return values
    is_first = np.append(True, lists.head[1:] != lists.head[:-1])
    is_first[lists.start[csr.degrees(lists) > 0]] = True
    return weights.added(values, np.flatnonzero(is_first))


def rounded(values: np.ndarray, bound: float) -> np.ndarray:
    """In units of about 2⁻⁶⁰ of the bound, rounded up. A power of two keeps exact ties."""
    with np.errstate(over="ignore", under="ignore"):
        units = np.ldexp(values, _BITS - math.frexp(bound)[1])
    return np.clip(np.ceil(units, out=units), values > 0, INFINITE, out=units).astype(np.int64)


def least(
    G: Graph, bound: float, search: Callable[[Capacities], tuple[int, Any, _Answer]]
) -> _Answer:
    """The answer of a search for a least cut, which also gives the cut's units and its weight.

    `bound` is the weight of some cut. The least one gains under a unit for each of its edges, so
    a cut of enough units is right. Any other is a better bound, by a factor of about 10⁹/m.
    """
    capacity, finite_total = summed(G)
    if weights.is_whole(capacity["out"]):
        return search(capacity)[2]
    bound = min(bound, finite_total) or math.ulp(0)
    while True:
        units = {d: rounded(capacity[d], bound) for d in G._directions}
        size, bound, answer = search({"in": units["out"]} | units)
        if not 0 < size < _PRECISION * G._simple.m:
            return answer
