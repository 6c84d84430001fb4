"""Kernels: run from the cache if they are in it, and else interpreted until compiling pays."""

import hashlib
import logging
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property, update_wrapper
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, event
from numba.core.registry import cpu_target
from numba.extending import intrinsic

from . import digests, interpreted

_Function = TypeVar("_Function", bound=Callable[..., Any])
_SETTINGS: Any = numba.config
_OPTIONS: Any = {"nopython": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_LINKS = (0, 62) <= numba.version_info.short <= (0, 68)  # `linking` was tried on both ends of it.
_making = threading.Lock()


class _Native:
    """A name that means one thing to the compiler, and `plain` to the interpreter."""

    plain: Any = None

    def __init__(self, plain: Any, compiled: Any) -> None:
        self.plain, self._compiled = plain, compiled

    @property
    def _numba_type_(self) -> Any:
        return cpu_target.typing_context.resolve_value_type(self._compiled)


def _unsigned(i: int) -> int:
    return i & 0xFFFFFFFF


def _wide(i: int) -> int:
    return int(i)


# In a kernel, array[unsigned(i)] skips the test for a negative index.
unsigned = cast(Callable[[Any], int], _Native(_unsigned, numba.uint32))

# A tuple's type depends on the width of its integers, and wide(i) has just one.
wide = cast(Callable[[Any], int], _Native(_wide, numba.int64))


@cache
def _machine() -> str:
    """A digest of all that machine code depends on, beside its source."""
    processor = _SETTINGS.CPU_NAME or llvm.get_host_cpu_name()
    features = _SETTINGS.CPU_FEATURES
    if features is None:
        with suppress(RuntimeError):
            features = llvm.get_host_cpu_features().flatten()
    facts = numba.__version__, sys.version_info[:2], processor, features, _SETTINGS.BOUNDSCHECK
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:8]


def _dispatcher(function: Any, options: dict[str, Any], is_entry: bool) -> Any:
    from . import interrupts

    with interrupts.held():  # The first one sets up LLVM.
        if _LINKS:
            from . import linking

            dispatcher = (linking.entry if is_entry else linking.callee)(function, options)
        else:
            dispatcher = numba.jit(**options)(function)
    dispatcher.compile = interrupts.held()(dispatcher.compile)  # It also loads from the cache.
    return dispatcher


class Kernel:
    """A function that Python and other kernels can call. Its results do not depend on how it runs.

    LCUT_COMPILE=1 rules out interpreting, and NUMBA_DISABLE_JIT=1 compiling.
    """

    plain: Any = None

    def __init__(self, function: Any, interpretable: bool = True, **options: Any) -> None:
        update_wrapper(self, function)
        self.plain, self._options, self._interpretable = function, _OPTIONS | options, interpretable
        self._ready: Any = None  # The dispatcher, once it has machine code.

    def __call__(self, *arguments: Any) -> Any:
        if self._ready is not None:
            return self._ready(*arguments)
        if _SETTINGS.DISABLE_JIT:
            return interpreted.run(self.plain, arguments)
        with _making:
            dispatcher, is_cached = self.entry
        insisting = os.environ.get("LCUT_COMPILE", "") not in ("", "0")
        if self._interpretable and not (is_cached or insisting):
            with suppress(interpreted.TooLong):
                return interpreted.attempt(self.plain, arguments)
        self._ready = dispatcher
        return dispatcher(*arguments)

    @cached_property
    def entry(self) -> tuple[Any, bool]:
        """The dispatcher that Python calls, and whether its cache has anything."""
        from .stored import KernelCache

        plain = self.plain
        function = FunctionType(plain.__code__, plain.__globals__, None, plain.__defaults__)
        # Without reference counting, Numba would never let go of a random generator.
        options = self._options | ({"_nrt": True} if "rng" in plain.__code__.co_varnames else {})
        dispatcher = _dispatcher(function, options, is_entry=True)
        try:
            digest = digests.digest(Path(plain.__code__.co_filename))
        except OSError:  # No source: compile in every process.
            return dispatcher, False
        # Numba names the cache's files after the function. Other sources and machines get other
        # files, so an older release's are never opened.
        function.__qualname__ += f"_{digest}_{_machine()}"
        dispatcher._cache = KernelCache(function)
        return dispatcher, dispatcher._cache.has_entries

    @cached_property
    def callee(self) -> Any:
        """The dispatcher that other kernels call."""
        return _dispatcher(self.plain, self._options, is_entry=False)

    @property
    def _numba_type_(self) -> Any:
        return numba.types.Dispatcher(self.callee)

    def __reduce__(self) -> str:
        return self.plain.__qualname__


def kernel(function: _Function) -> _Function:
    """Compile a function that may allocate and return arrays."""
    return cast(_Function, Kernel(function, _nrt=True))


def boxing(function: _Function) -> _Function:
    """A kernel that makes a typed list for compiled code to keep, and so is never interpreted."""
    return cast(_Function, Kernel(function, False, _nrt=True))


def step(function: _Function) -> _Function:
    """Compile a function that neither allocates nor returns an array.

    It is built without reference counting, which would otherwise cost two atomic
    operations for each array in each call, on counters that all threads share. It is inlined
    into its callers, since passing a bundle of arrays takes a hundred words.
    """
    return cast(_Function, Kernel(function, _nrt=False, forceinline=True))


def routine(function: _Function) -> _Function:
    """A step that is too long to be copied into each of its callers."""
    return cast(_Function, Kernel(function, _nrt=False))


def native(definition: Callable[..., Any]) -> Callable[[Any], Any]:
    """In compiled code, replace a function by a Numba intrinsic with this definition."""
    return lambda plain: _Native(plain, intrinsic(definition))


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        read, keep, is_data = map(cgutils.int32_t, (0, 3, 1))
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[read.type] * 3])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, read, keep, is_data])

    return numba.void(array, numba.int64), build


@native(_prefetch)
def prefetch(array: np.ndarray, index: int) -> None:
    """In a kernel, start loading array[index] into the cache. Any index is safe."""


class _CompileNote(event.Listener):
    """Says once, unless LCUT_QUIET is set, why a first call is slow."""

    said = False

    def on_start(self, started: event.Event) -> None:
        module = started.data["dispatcher"].py_func.__module__ or ""
        if module.startswith("lcut.") and not self.said and not os.environ.get("LCUT_QUIET"):
            self.said = True
            logging.getLogger("lcut").warning(
                "lcut: compiling for this machine; later runs reuse the result."
            )

    def on_end(self, ended: event.Event) -> None:
        pass


event.register("numba:compile", _CompileNote())
