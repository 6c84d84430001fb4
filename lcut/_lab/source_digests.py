"""The digest by which a checkpoint that has no fingerprint knows its function and trials.

Users' files hold these digests, so no value here may change.
"""

import inspect
import json
from contextlib import suppress
from functools import cache, partial
from importlib import resources
from pickle import PicklingError
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from .._core.graph import Graph
from .fingerprints import SCALARS, pickle_hash


def source_digest(value: Any) -> str:
    import joblib

    return joblib.hash(_described(value))


@cache
def _released() -> dict[str, str]:
    """How lcut's public functions were described when such checkpoints were written."""
    import lzma

    packed = resources.files(__package__).joinpath("source_digests.json.xz").read_bytes()
    return json.loads(lzma.decompress(packed))


def _described(value: Any, within: tuple[Any, ...] = ()) -> Any:
    """Functions by their source and the constants bound in them; data by its content."""
    describe = partial(_described, within=(*within, value))
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, SCALARS):
        return repr(value)
    if any(value is outer for outer in within):
        return "itself"
    if isinstance(value, partial):
        return describe([value.func, value.args, sorted(value.keywords.items())])
    if isinstance(value, FunctionType):
        if str(value.__module__).startswith("lcut.") and value.__qualname__ in _released():
            return _released()[value.__qualname__]
        defaults = [value.__defaults__, value.__kwdefaults__]
        return describe([value.__qualname__, value.__code__, defaults, _bound(value)])
    if isinstance(value, CodeType):
        source = ""
        with suppress(OSError):
            source = inspect.getsource(value)
        if source and value.co_name != "<lambda>":  # Two lambdas can share a line.
            return source
        return describe([value.co_code.hex(), value.co_consts, value.co_names])
    if isinstance(value, set | frozenset):
        return repr(sorted(map(describe, value)))
    if isinstance(value, list | tuple | dict):
        return repr(
            [describe(each) for each in (value.items() if isinstance(value, dict) else value)]
        )
    with suppress(PicklingError):
        return pickle_hash(value)
    return describe([type(value).__qualname__, getattr(value, "__dict__", None)])


def _bound(function: FunctionType) -> list[Any]:
    """What a function reads from around it, less the containers that it might be filling."""
    values = []
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # Not assigned yet.
            values.append(cell.cell_contents)
    codes = [function.__code__]
    for code in codes:
        codes += [each for each in code.co_consts if isinstance(each, CodeType)]
        for value in map(function.__globals__.get, code.co_names):
            if not callable(value) or getattr(value, "__module__", "") == function.__module__:
                values.append(value)
    kept = (*SCALARS, tuple, range, frozenset, np.generic, np.ndarray, Graph)
    return [
        each for each in values if each is not None and (isinstance(each, kept) or callable(each))
    ]
