"""Kernels as plain Python, which answers a small question sooner than a compiler can.

Numba widens an array's integers to 64 bits when it reads them, and cuts them down when it stores
them. NumPy does neither, so that a sum of flags would wrap at 256. These kernels see arrays that
behave as the compiled ones do.
"""

import dis
import threading
from collections.abc import Callable, Iterator
from functools import cache
from time import thread_time
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_LARGEST = 2**19  # Bytes in an array. Work that is linear in it then takes a fraction of a second.
_SHARED_SECONDS = 3.0  # What a process may spend here, over all kernels.
_OWN_SECONDS = 0.1  # What each kernel may spend even after that, so that tiny questions never wait.
_get, _set = np.ndarray.__getitem__, np.ndarray.__setitem__


class _Wide(np.ndarray):
    def __getitem__(self, index: Any) -> Any:
        if type(index) is int and self.ndim == 1:
            return self.item(index)
        found = _get(self, index)
        return found if type(found) is _Wide else found.item()

    def __setitem__(self, index: Any, value: Any) -> None:
        try:
            _set(self, index, value)
        except OverflowError:
            _set(self, index, np.asarray(value).astype(self.dtype))

    def __iter__(self) -> Iterator[Any]:
        return map(self.item if self.ndim == 1 else self.__getitem__, range(len(self)))


def _seen_as(kind: type[np.ndarray], value: Any) -> Any:
    """The value as a kernel sees it, for `_Wide`, or as the kernel's caller does."""
    if isinstance(value, np.ndarray):
        return value.view(kind)
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)([_seen_as(kind, each) for each in value])
    return value.item() if isinstance(value, np.generic) else value


class _Module:
    """A module as a kernel sees it: NumPy makes wide arrays, and other kernels are plain Python."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._module, name)

        def widened(*arguments: Any, **options: Any) -> Any:
            return _seen_as(_Wide, found(*arguments, **options))

        makes_arrays = self._module is np and callable(found) and not isinstance(found, type)
        vars(self)[name] = widened if makes_arrays else _plain(found)
        return vars(self)[name]


def _plain(value: Any) -> Any:
    if isinstance(value, ModuleType):
        return _Module(value)
    return _body(value.plain) if hasattr(type(value), "plain") else value


def _globals_of(code: CodeType) -> Iterator[str]:
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            yield instruction.argval
        elif isinstance(instruction.argval, CodeType):  # A comprehension.
            yield from _globals_of(instruction.argval)


@cache
def _body(function: Any) -> Callable[..., Any]:
    """The function, with its global names as a kernel sees them."""
    code, names = function.__code__, dict(function.__globals__)
    names |= {name: _plain(names[name]) for name in _globals_of(code) if name in names}
    return FunctionType(code, names, None, function.__defaults__, function.__closure__)


def run(function: Any, arguments: tuple[Any, ...]) -> Any:
    with np.errstate(all="ignore"):
        return _seen_as(np.ndarray, _body(function)(*_seen_as(_Wide, arguments)))


class TooLong(Exception):
    """The work is worth compiling for. Its one argument, if any, is the runner's `control`."""


class _Meter(threading.local):
    """The processor time that each kernel has spent here, and the attempt on this thread."""

    spent: dict[Any, float] = {}  # noqa: RUF012 (All threads share it.)
    function: Any = None
    since = 0.0

    def charge(self) -> None:
        since, self.since = self.since, thread_time()
        for account in self.function, "all":
            self.spent[account] = self.spent.get(account, 0) + self.since - since

    def exhausted(self, function: Any) -> bool:
        spent = self.spent.get
        return spent("all", 0) >= _SHARED_SECONDS and spent(function, 0) >= _OWN_SECONDS


_meter = _Meter()


def poll(control: np.ndarray) -> None:
    """End an attempt whose time is up. Long kernels come here whenever they look for Ctrl-C."""
    if _meter.function is not None and not control[0]:  # If it is stopping, let it.
        _meter.charge()
        if _meter.exhausted(_meter.function):
            raise TooLong(control)


def _leaves(arguments: tuple[Any, ...]) -> Iterator[Any]:
    for each in arguments:
        yield from _leaves(each) if isinstance(each, tuple) else [each]


def _is_small(value: Any) -> bool:
    """Also false of a typed list, whose contents could not be put back."""
    if isinstance(value, np.ndarray):
        return value.nbytes <= _LARGEST
    return isinstance(value, int | float | np.generic | np.random.Generator)


def attempt(function: Any, arguments: tuple[Any, ...]) -> Any:
    """Run a kernel, or raise `TooLong` with its arrays and random generators as they were."""
    leaves = list(_leaves(arguments))
    if _meter.exhausted(function) or not all(map(_is_small, leaves)):
        raise TooLong
    _meter.function, _meter.since = function, thread_time()
    arrays = [(each, each.tobytes()) for each in leaves if isinstance(each, np.ndarray)]
    sources = [each.bit_generator for each in leaves if isinstance(each, np.random.Generator)]
    states = [source.state for source in sources]
    try:
        return run(function, arguments)
    except TooLong as late:
        for array, before in arrays:
            # Other threads write to `control`, and may be reading what this kernel left alone.
            if array.tobytes() != before and not np.may_share_memory(array, late.args[0]):
                array[...] = np.frombuffer(before, array.dtype).reshape(array.shape)
        for source, state in zip(sources, states, strict=True):
            source.state = state
        raise
    finally:
        _meter.charge()
        _meter.function = None
