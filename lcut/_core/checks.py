"""Argument checks. Each names the argument and its allowed range."""

import numbers
import sys
import warnings
from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np

Seed: TypeAlias = int | np.random.Generator | None


def integer(name: str, value: Any, least: int, most: int | None = None) -> int:
    allowed = f"at least {least}" if most is None else f"from {least} to {most}"
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an integer, {allowed}; got {value!r}")
    number = int(value)
    if number < least or (most is not None and number > most):
        raise ValueError(f"{name} must be {allowed}; got {number}")
    return number


def fraction(name: str, value: Any, most: float = 1, *, closed: bool = False) -> float:
    """A number above 0 and below `most`, or equal to it if `closed`."""
    allowed = f"in (0, {most}{']' if closed else ')'}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number {allowed}; got {value!r}")
    number: Any = value
    if not (0 < number < most or (closed and number == most)):
        raise ValueError(f"{name} must be {allowed}; got {value!r}")
    return float(number)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False; got {value!r}")
    return bool(value)


def choice(name: str, value: Any, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}; got {value!r}")
    return value


def warn(message: str) -> None:
    """Warn at the caller's line, however deep in lcut the doubt arose."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("lcut."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def generator(seed: Any) -> np.random.Generator:
    if isinstance(seed, np.random.Generator):
        return seed
    if seed is None:
        return np.random.default_rng()
    if isinstance(seed, bool) or not isinstance(seed, numbers.Integral):
        raise TypeError(f"seed must be an integer, a NumPy Generator or None; got {seed!r}")
    return np.random.default_rng(integer("seed", seed, 0))
