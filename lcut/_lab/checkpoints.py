"""A file of finished trials: a JSON header line, then a JSON line a trial. It only ever grows."""

import json
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeAlias

from . import fingerprints
from .source_digests import source_digest

Rows: TypeAlias = list[dict[str, Any]]
Entry: TypeAlias = dict[str, Any]
_HEADER = {"format": "lcut checkpoint", "version": 1}
_PYTHON = "{}.{}".format(*sys.version_info)  # Each version has its own bytecode.


@contextmanager
def opened(
    path: str | os.PathLike[str] | None, function: Callable[..., Any], trials: list[Any]
) -> Iterator[tuple[dict[int, Rows], Callable[[int, Rows], None]]]:
    """The rows that the file holds for each trial, by position, and a function that adds some."""
    if path is None:
        yield {}, lambda i, rows: None
        return
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise TypeError(f"checkpoint must be a path or None; got {path!r}")
    path = Path(path)
    content = path.read_bytes() if path.exists() else b""
    entries = list(map(_parsed, content.split(b"\n")))
    fingerprint, library = _fingerprints(entries), fingerprints.library()
    seal = {"python": _PYTHON, "fingerprint": fingerprint(function)}
    header = _HEADER | {"function": _by_source(function)} | seal
    opening = json.dumps(_HEADER).encode()[:-1] + b","
    new = entries == [{}] and opening.startswith(content[: len(opening)])  # Or a torn header.
    additions = [header] if new else [] if _is_sealed(path, entries, header) else [seal]
    keys = list(map(fingerprint, trials))
    stored = {entry.get("trial"): entry for entry in entries if "rows" in entry}
    adopted = _adopted(stored, keys, trials)
    stored |= {entry["trial"]: entry for entry in adopted}
    reused = {i: stored[key] for i, key in enumerate(keys) if key in stored}
    if stale := sum(entry.get("lcut") != library for entry in reused.values()):
        warnings.warn(
            f"checkpoint {path} has {stale} trials from before lcut's own source changed; they "
            "are reused, so start another checkpoint if the change bears on them",
            stacklevel=4,
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb" if new else "ab", buffering=0) as file:

        def add(entry: Entry) -> None:
            file.write(json.dumps(entry).encode() + b"\n")

        file.write(b"" if new or content.endswith(b"\n") else b"\n")
        for entry in additions + adopted:
            add(entry)
        yield (
            {i: entry["rows"] for i, entry in reused.items()},
            lambda i, rows: add({"trial": keys[i], "lcut": library, "rows": rows}),
        )


def _fingerprints(entries: list[Entry]) -> Callable[[Any], str]:
    """Digests without caches, but with them for a value that the file knows only in that way."""
    known = {str(each[key]) for each in entries for key in ("fingerprint", "trial") if key in each}
    bare, with_caches = fingerprints.Fingerprints(), fingerprints.Fingerprints(caches=True)

    def fingerprint(value: Any) -> str:
        if known and bare(value) not in known and with_caches(value) in known:
            return with_caches(value)
        return bare(value)

    return fingerprint


def _is_sealed(path: Path, entries: list[Entry], header: Entry) -> bool:
    """Whether the file has a fingerprint for this Python. It must belong to the function."""
    seal = next((entry for entry in entries if entry.get("python") == _PYTHON), None)
    for found, field, complaint in [
        (entries[0], "format", "is not an lcut checkpoint"),
        (entries[0], "version", "was written by a later release of lcut"),
        (
            seal or entries[0],
            "fingerprint" if seal else "function",
            "belongs to another function, or to this one before it or its constants changed",
        ),
    ]:
        if header[field] is None or found.get(field) != header[field]:
            raise ValueError(f"checkpoint {path} {complaint}; it is untouched, so choose another")
    if not seal and any("python" in entry for entry in entries):
        warnings.warn(
            f"checkpoint {path} is from another version of Python, so only the source of the "
            "function and of its plain helpers could be compared",
            stacklevel=5,
        )
    return seal is not None


def _adopted(stored: dict[Any, Entry], keys: list[str], trials: list[Any]) -> list[Entry]:
    """New entries for the trials that are stored under a digest of their source.

    Each is adopted once, so that later edits to its arguments are noticed.
    """
    spent = {entry.get("was") for entry in stored.values()}
    waiting = {key for key, each in stored.items() if not {"lcut", "was"} & set(each)} - spent
    return [
        {"trial": key, "was": old, "rows": stored[old]["rows"]}
        for key, trial in zip(keys, trials, strict=True)
        if waiting and key not in stored and (old := _by_source(trial)) in waiting
    ]


def _by_source(value: Any) -> str | None:
    with suppress(Exception):  # It pickles what it meets, which may fail in any way.
        return source_digest(value)
    return None


def _parsed(line: bytes) -> Entry:
    """A line's object. A torn line gives an empty one, so that its trial is run again."""
    with suppress(ValueError):
        if isinstance(entry := json.loads(line), dict):
            return entry
    return {}
