"""How kernels are compiled: cached, without the GIL, and with one note to the waiting user."""

import logging
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, event
from numba.extending import intrinsic

from . import sources
from .interpreted import interpreted

_Function = TypeVar("_Function", bound=Callable[..., Any])
_INTERPRETED = numba.config.DISABLE_JIT  # type: ignore[attr-defined]

# In a kernel, array[unsigned(i)] skips the test for a negative index.
unsigned = cast(Callable[[Any], int], (lambda i: int(i) % 2**32) if _INTERPRETED else numba.uint32)

# Numba compiles a function anew for each literal and each width of integer. wide(i) is just one.
wide = cast(Callable[[Any], int], np.int64)


def _compile(function: _Function, **options: Any) -> _Function:
    if _INTERPRETED:
        return cast(_Function, interpreted(function))
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    name = function.__qualname__
    try:
        # Numba names the cache's files after the function. Other sources get other files, so an
        # older release's are never opened.
        function.__qualname__ = f"{name}_{sources.digest(Path(function.__code__.co_filename))}"
        compiled = numba.njit(cache=True, **options)(function)
    except (OSError, RuntimeError):  # No source or no writable folder: compile in every process.
        compiled = numba.njit(**options)(function)
    function.__qualname__ = compiled.__qualname__ = name
    return cast(_Function, compiled)


def kernel(function: _Function) -> _Function:
    """Compile a function that may allocate and return arrays."""
    return _compile(function, _nrt=True)


def step(function: _Function) -> _Function:
    """Compile a function that neither allocates nor returns an array.

    It is built without reference counting, which would otherwise cost two atomic
    operations for each array in each call, on counters that all threads share. It is inlined
    into its callers, since passing a bundle of arrays takes a hundred words.
    """
    return _compile(function, _nrt=False, forceinline=True)


def native(definition: Callable[..., Any]) -> Callable[[Any], Any]:
    """Replace a function by a Numba intrinsic with this definition, unless nothing is compiled."""
    return lambda plain: plain if _INTERPRETED else intrinsic(definition)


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
