"""Edge weights as a Graph stores them: int64 if all are whole, and otherwise float64."""

import math
import numbers
from collections.abc import Collection, Mapping, Set
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np

from .labels import Labels, missing, plain

Weight: TypeAlias = Any  # What `weight=` takes. None and False ask for no weights.

INFINITE = 2**61  # Infinity among whole weights. Two or three of these can still be added.
_MOST = 2 * 10**18  # The largest total of whole weights. It is below INFINITE, with room to round.


class BadWeight(ValueError):
    """What is wrong with the weight of edge number `row`, or with their total if that is None."""

    def __init__(self, cause: str, row: int | None = None) -> None:
        super().__init__(cause)
        self.row = row


def is_listed(weight: Weight) -> bool:
    """Whether `weight=` is the weights themselves, and not where to find them."""
    unordered = isinstance(weight, str | bytes | Mapping | Set)
    return isinstance(weight, Collection) and not unordered and getattr(weight, "ndim", 1) > 0


def checked(values: Any, labels: Labels, ends: np.ndarray) -> np.ndarray:
    """The weights of the edges `ends`, as stored. A self-loop's is not read, and becomes 0."""
    values = _as_array(values)
    if values.shape != (len(ends),):
        cause = f"weight must have one number for each of the {len(ends):,} edges"
        raise ValueError(f"{cause}; got shape {values.shape}")
    values = np.where(ends[:, 0] == ends[:, 1], values.dtype.type(0), values)
    is_mixed = values.dtype == object
    with np.errstate(over="ignore"):
        near = np.array([*map(_near, values)], float) if is_mixed else values.astype(float)
        finite = near != math.inf
        total = near.sum(where=finite)
    lost = ((near == 0) | ~finite) & (near != values) if is_mixed else False
    for row in np.flatnonzero(~(near >= 0) | lost)[:1]:
        raise BadWeight(f"{edge_name(labels, ends[row])} {_fault(values[row])}", row)
    exact = np.where(finite, values, values.dtype.type(0))
    if not (exact % 1).any():
        if total <= _MOST:
            return np.where(finite, exact.astype(np.int64), INFINITE)
        if values.dtype.kind != "f" and not any(isinstance(w, float) for w in exact[exact > 0]):
            raise BadWeight(
                f"the weights add up to {total:.3g}, and whole ones are exact only up to "
                f"{_MOST:.0e}; give them as floats, or inf for an edge that cannot be cut"
            )
    if total > 1e308:
        raise BadWeight("the weights add up to more than 1e308; divide them by a constant")
    return near


def _as_array(values: Any) -> np.ndarray:
    """An array of plain numbers if that changes none of them, and otherwise one of objects."""
    if np.ma.is_masked(values):
        values = values.tolist()
    elif isinstance(getattr(values, "dtype", None), np.dtype):
        array = np.asarray(values)
        if array.dtype.kind in "biuf" and array.itemsize <= 8:
            return array.astype(np.int64) if array.dtype == bool else array
    values = list(values)
    if len(kinds := set(map(type, values))) == 1 and kinds <= {int, float}:
        array = np.array(values)
        if array.dtype.kind == ("i" if int in kinds else "f"):
            return array
    return np.fromiter(map(_number, values), object, len(values))


def _number(value: Any) -> Any:
    """Something that can be compared with a float, and divided by 1."""
    if isinstance(value, Decimal | np.longdouble) and 0 < abs(_near(value)) < math.inf:
        from fractions import Fraction

        return Fraction(*value.as_integer_ratio())
    return plain(value) if _near(value) >= 0 else _Unusable(value)


class _Unusable:
    def __init__(self, value: Any) -> None:
        self.value = plain(value)


def _near(value: Any) -> float:
    is_real = isinstance(value, numbers.Real | Decimal | np.bool_)
    try:
        return float(value) if is_real and not isinstance(value, np.timedelta64) else math.nan
    except (OverflowError, ValueError):
        return math.nan


def _fault(value: Any) -> str:
    value = value.value if isinstance(value, _Unusable) else plain(value)
    if not isinstance(value, np.ndarray) and missing([value]):
        return f"has no weight, but {value}"
    if isinstance(value, str) and not value:  # A blank cell.
        return "has no weight"
    if not isinstance(value, numbers.Real | Decimal):
        return f"has the weight {value!r:.60}, which is not a number"
    if value < 0:
        return f"has the negative weight {value!s:.60}"
    size = "small" if value < 1 else "large"
    return f"has a weight that is too {size}, beyond the range of a float"


def edge_name(labels: Labels, ends: np.ndarray) -> str:
    return f"the edge {tuple(labels.of(ends))!r:.200}"


def numbers_of(weights: np.ndarray) -> list[Any]:
    """Stored weights as Python's numbers."""
    values = weights.tolist()
    return [math.inf if w == INFINITE else w for w in values] if is_whole(weights) else values


def is_whole(weights: np.ndarray) -> bool:
    return weights.dtype.kind == "i"


def equal(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Whole weights must be the same, and others to 12 digits: computed ones differ in the last."""
    return a == b if is_whole(a) else np.isclose(a, b, 1e-12, 0)


def total(weights: np.ndarray) -> Any:
    """The exact sum of stored weights, or the float that is nearest to it."""
    if not is_whole(weights):
        return math.fsum(weights.tolist())
    return math.inf if INFINITE in weights else int(weights.sum())


def added(weights: np.ndarray, first: np.ndarray) -> np.ndarray:
    """The sums of the runs of stored weights that begin at `first`."""
    sums = np.add.reduceat(weights, first)
    if is_whole(weights):  # Only a sum with infinity in it can have wrapped.
        sums[np.maximum.reduceat(weights, first) == INFINITE] = INFINITE
    return sums
