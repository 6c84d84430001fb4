"""A digest of all the source that a kernel is compiled from."""

import hashlib
import re
from functools import cache
from pathlib import Path

_IMPORT = re.compile(rb"^\s*from (\.+)([\w.]*) import (\([^)]*|.*)", re.MULTILINE)


@cache
def digest(path: Path) -> str:
    """Changes with the file, and with any that it reaches by relative imports.

    A kernel holds a copy of every kernel and constant that it uses, but Numba watches only the
    kernel's own file.
    """
    files, total = [path], hashlib.sha256()
    for file in files:
        content, imported = _read(file)
        total.update(content)
        files += [each for each in imported if each not in files]
    return total.hexdigest()[:16]


@cache
def _read(path: Path) -> tuple[bytes, list[Path]]:
    """A file's hash, and the files that it imports."""
    text, imported = path.read_bytes(), []
    for dots, module, names in _IMPORT.findall(text):
        place = path.parents[len(dots) - 1].joinpath(*module.decode().split("."))
        imported += [place, *(place / name for name in re.findall(r"\w+", names.decode()))]
    modules = (each / "__init__" if each.is_dir() else each for each in imported)
    files = dict.fromkeys(each.with_suffix(".py") for each in modules)
    return hashlib.sha256(text).digest(), [file for file in files if file.is_file()]
