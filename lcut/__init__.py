"""Local cut detection and exact graph connectivity, after Forster and Yang.

Names are imported on first use, because networkx imports this package to list its backends and
should not wait for Numba.
"""

import importlib as _importlib
import typing as _typing

from . import _moved  # noqa: F401

__version__ = "0.1.0"

_MODULES = ("detectors", "experiments", "generators", "implicit", "paper", "plots")

if _typing.TYPE_CHECKING:
    from ._public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return _importlib.import_module(f".{name}", __name__)
        if name == "__all__" or not name.startswith("_"):
            public = _importlib.import_module("._public", __name__)
            globals().update({each: getattr(public, each) for each in ["__all__", *public.__all__]})
        if name not in globals():
            raise AttributeError(f"module 'lcut' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
