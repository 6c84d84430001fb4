"""Digests of the code that is running and of the data that it reads, stable between processes."""

import argparse
import dis
import hashlib
import io
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial, partialmethod
from inspect import ismemberdescriptor
from pathlib import Path, PurePath
from types import CodeType, FunctionType, MethodType, ModuleType, NoneType, SimpleNamespace
from typing import Any

import numpy as np

from .._core.convert.objects import is_instance
from .._core.graph import Graph
from .._core.labels import Labels
from .._core.oracle import Oracle
from .._core.results import Partition
from .._moved import MOVED

SCALARS = (NoneType, bool, int, float, str)
_CONSTANTS = (*SCALARS, tuple, range, frozenset, np.generic, np.ndarray, PurePath, Graph, Oracle)
_DATA = [
    ("networkx", "Graph"),
    ("igraph", "Graph"),
    ("scipy.sparse", "sparray", "spmatrix"),
    ("pandas", "DataFrame", "Series"),
]
_METHODS = (property, cached_property, partialmethod, classmethod)
_NAMESPACES = (SimpleNamespace, argparse.Namespace)
_INSTALLED = (sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages())


def _hashed(parts: Any) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


def _library_on_disk() -> str:
    files = sorted(Path(__file__).parent.parent.glob("**/[!.]*.py"))
    return _hashed([file.read_bytes() for file in files if "_bundle" not in file.parts])


_LIBRARY_AT_IMPORT = _library_on_disk()


def library() -> str:
    """A digest of lcut's source. What is loaded may lag behind the disk, so both count."""
    return _hashed([_LIBRARY_AT_IMPORT, _library_on_disk()])[:12]


def _is_lcut(module: Any) -> bool:
    return str(module).partition(".")[0] == "lcut"


def _is_users(module: Any) -> bool:
    """Whether a module is a script, a notebook or anything else that is not installed."""
    if module == "__main__":
        return True
    file = getattr(sys.modules.get(module), "__file__", None) or ""
    standard = module in sys.stdlib_module_names and not file
    return not (standard or _is_lcut(module) or file.startswith(_INSTALLED))


class Fingerprints:
    """Gives the digest of any value. Each object is read once, so none may change meanwhile.

    With `caches`, what a result has cached counts too, as it does in some users' checkpoints.
    """

    def __init__(self, caches: bool = False) -> None:
        self._caches = caches
        self._known: dict[int, tuple[Any, str]] = {}

    def __call__(self, value: Any) -> str:
        value = value.item() if isinstance(value, np.generic) else value
        if isinstance(value, SCALARS):
            return repr(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, "itself"
            kind = [type(value)] if _is_users(type(value).__module__) else []
            self._known[id(value)] = value, _hashed([*map(self, kind + self._parts(value))])
        return self._known[id(value)][1]

    def _parts(self, value: Any) -> list[Any]:
        if isinstance(value, set | frozenset):
            return ["set", *sorted(map(self, value))]
        if isinstance(value, list | tuple):
            return ["sequence", *value]
        if isinstance(value, Mapping):
            return ["mapping", *(part for item in value.items() for part in item)]
        if isinstance(value, ModuleType):
            return [value.__name__]
        if isinstance(value, CodeType):  # Not its source, which may have been edited since.
            code = (value.co_code + value.co_exceptiontable).hex()
            return [code, value.co_consts, value.co_names, value.co_varnames]
        if isinstance(value, partial | partialmethod):
            return [value.func, value.args, sorted(value.keywords.items())]
        if isinstance(value, MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, property | cached_property):
            return [value.fget if isinstance(value, property) else value.func]
        if isinstance(value, type):
            if not _is_users(value.__module__):
                return [value.__qualname__]
            own = {k: v for k, v in vars(value).items() if callable(v) or not k.startswith("__")}
            return [value.__qualname__, value.__bases__, *_settled(own)]
        if isinstance(value, FunctionType) and not _is_wrapper(value):
            return _function_parts(value)
        if _is_wrapper(value):
            return [value.__wrapped__]
        if is_instance(value, "networkx", "Graph"):  # Less the views and results that it caches.
            return [value.is_directed(), value.graph, value._node, value._adj]
        plain = all(_is_users(each.__module__) for each in type(value).__mro__[:-1])
        if plain or isinstance(value, Oracle):
            return [_attributes(value)]
        with suppress(Exception):  # Anything may fail to be pickled, in any way.
            return [pickle_hash(value, self._caches)]
        return [type(value), _attributes(value)]


def pickle_hash(value: Any, caches: bool = True) -> str:
    """joblib's hash of the pickle. Checkpoints know a moved class by its former module."""
    from joblib.hashing import NumpyHasher

    class Hasher(NumpyHasher):
        def reducer_override(self, value: Any) -> Any:
            if caches or not isinstance(value, Labels | Partition):
                return NotImplemented
            return *value.__reduce_ex__(self.proto)[:2], _attributes(value)

        def dump(self, value: Any) -> None:
            super().dump(value)
            content = self.stream.getvalue()
            for former, present in MOVED.items():
                content = content.replace(f"c{present}\n".encode(), f"c{former}\n".encode())
            self.stream: io.BytesIO = io.BytesIO(content)

    return Hasher(coerce_mmap=True).hash(value)


def _is_wrapper(value: Any) -> bool:
    """Whether a library's decorator made this, as `functools.cache` and `numba.njit` do."""
    maker = _home(value) if isinstance(value, FunctionType) else type(value).__module__
    return not _is_users(maker) and hasattr(value, "__wrapped__")


def _home(function: FunctionType) -> Any:
    return function.__globals__.get("__name__")


def _attributes(value: Any) -> dict[str, Any]:
    kind = type(value)
    slots = [name for name in dir(kind) if ismemberdescriptor(getattr(kind, name, None))]
    return {
        name: getattr(value, name, None)
        for name in [*getattr(value, "__dict__", ()), *slots]
        if not isinstance(getattr(kind, name, None), cached_property)
    }


def _function_parts(function: FunctionType) -> list[Any]:
    around = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # Not assigned yet.
            around[name] = cell.cell_contents
    if _is_lcut(home := _home(function)):  # `library` watches its code.
        return [function.__qualname__, *around.values()]
    codes = [function.__code__]
    for code in codes:
        codes += [each for each in code.co_consts if isinstance(each, CodeType)]
    names = sorted({name for code in codes for name in code.co_names})
    steps = (step for code in codes for step in dis.get_instructions(code))
    loaded = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
    spaces = [function.__globals__]  # And those of the user's modules that it names.
    for space in spaces:
        for name in filter(space.__contains__, sorted(loaded) if space is spaces[0] else names):
            value = space[name]
            if not isinstance(value, ModuleType):
                around[f"{len(around)} {name}"] = _named_if_foreign(value, home)
            elif _is_users(value.__name__) and not any(vars(value) is each for each in spaces):
                spaces.append(vars(value))
    defaults = [function.__defaults__, function.__kwdefaults__]
    return [function.__qualname__, function.__code__, defaults, *_settled(around)]


def _named_if_foreign(value: Any, home: Any) -> Any:
    """Another library's function goes by its name, so that an upgrade loses nothing."""
    module, name = getattr(value, "__module__", None), getattr(value, "__qualname__", "<")
    foreign = module is None or (module != home and not _is_users(module))
    return name if foreign and "<" not in str(name) else value


def _settled(values: Mapping[str, Any], within: tuple[int, ...] = ()) -> Iterator[Any]:
    """The constants, graphs and code among `values`, less what a trial might be filling."""
    for value in (each for each in values.values() if each is not None):
        is_data = isinstance(value, _CONSTANTS) or any(is_instance(value, *kind) for kind in _DATA)
        if is_data or callable(value) or isinstance(value, _METHODS):
            yield value
        elif isinstance(value, list | dict):
            yield from filter(callable, value.values() if isinstance(value, dict) else value)
        elif id(value) not in within and (
            _is_users(type(value).__module__) or isinstance(value, _NAMESPACES)
        ):
            yield type(value)
            yield from _settled(_attributes(value), (*within, id(value)))
