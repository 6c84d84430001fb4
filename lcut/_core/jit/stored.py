"""Numba's cache of machine code, made to survive damaged files and read-only folders."""

import hashlib
import logging
import pickle
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import caching


class _CheckedFiles(caching.IndexDataCacheFile):
    """A kernel's index and entries. Each file starts with its hash, and is missing if that fails.

    Numba's index also holds its version and a stamp of the source, which up to 0.65 is a time that
    copying can change. This one holds neither, since the files' names stand for both.
    """

    def _dump(self, value: Any) -> bytes:
        pickled = super()._dump(value)
        return hashlib.sha256(pickled).digest() + pickled

    def _load_data(self, name: str) -> Any:
        with suppress(OSError):
            content = Path(self._data_path(name)).read_bytes()
            if content[:32] == hashlib.sha256(content[32:]).digest():
                return pickle.loads(content[32:])
        return None

    def _save_index(self, overloads: Any) -> None:
        self._save_data(self._index_name, overloads)

    def _load_index(self) -> Any:
        return self._load_data(self._index_name) or {}

    def save(self, key: Any, data: Any) -> None:
        # A new index numbers the files afresh, so it may point at the code for other types.
        super().save(key, {key: data})

    def load(self, key: Any) -> Any:
        return (super().load(key) or {}).get(key)


class _Unchecked:
    """A cache folder that need not be writable."""

    def ensure_cache_path(self) -> None:
        pass


class _FirstChoice(caching.CompileResultCacheImpl):
    _locator_classes: Any = [  # noqa: RUF012
        type(place.__name__, (_Unchecked, place), {})
        for place in caching.CompileResultCacheImpl._locator_classes
    ]


class _Writable(caching.FunctionCache):
    """The cache in the first of Numba's folders that can be written."""

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, None)


class _Prebuilt(_Writable):
    """Numba passes over a read-only folder, even if it is full. An image needs it read."""

    _impl_class: Any = _FirstChoice


class KernelCache(caching.NullCache):
    """Reads Numba's first folder, and keeps what that lacks in the first that can be written."""

    def __init__(self, function: Any) -> None:
        self._first = _Prebuilt(function)
        self._writable: Any = caching.NullCache()
        with suppress(RuntimeError):  # There is none: compile in every process.
            self._writable = _Writable(function)
        folders = {self._first.cache_path, self.cache_path} - {None}
        pattern = f"*.{function.__qualname__}-*.nbc"
        self.has_entries = any(any(Path(folder).glob(pattern)) for folder in folders)

    @property
    def cache_path(self) -> Any:
        return self._writable.cache_path

    def load_overload(self, signature: Any, context: Any) -> Any:
        found = self._first.load_overload(signature, context)
        return found or self._writable.load_overload(signature, context)

    def save_overload(self, signature: Any, result: Any) -> None:
        try:
            self._writable.save_overload(signature, result)
        except OSError as error:  # A full disk is no reason to withhold the answer.
            logging.getLogger("lcut").warning("lcut: machine code was not cached: %s", error)
