"""What the parsers are given, what they return or raise, and the checks that they share."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._core import csr
from .._core.labels import Labels

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,599}")  # Python may refuse to convert more digits.
PICK = "choose the two ends with columns="


class Options(NamedTuple):
    """Those of `read_graph`."""

    directed: bool | None = None
    multigraph: bool | None = None
    format: str | None = None
    columns: Any = None
    encoding: str | None = None
    header: bool | None = None
    label: str | None = None
    separator: str | None = None
    sheet: str | int | None = None
    weight: Any = None  # None if no weights are wanted.
    opposite: str | None = None


class Fault(Exception):
    """What is wrong with a file, and on which line. The caller adds the file's name."""

    def __init__(self, line: int | None, cause: str) -> None:
        self.line, self.cause = line, cause

    @staticmethod
    def either(faults: "list[Fault]", line: int | None) -> "Fault":
        """One message for several causes, of which any may be the true one."""
        return Fault(line, ". Or: ".join(fault.cause for fault in faults))

    def message(self, file: str) -> str:
        return f"{file}{'' if self.line is None else f', line {self.line}'}: {self.cause}"


class Listing(NamedTuple):
    """The edges as the file lists them, self-loops and repeats included."""

    labels: Labels
    ends: np.ndarray  # An (m, 2) array of indices: each edge's tail and head.
    directed: bool | None  # None if the file does not say.
    doubts: Sequence[Fault] = ()  # These become warnings.
    header: str | None = None
    columns: tuple[int, int] | None = None
    merge: bool = False  # Whether repeats are more likely slips than parallel edges.
    weights: Any = None  # If they are wanted and there are some: what `numerals.read` gives.
    lines: Any = None  # With weights, the line of each edge. In JSON each is None.
    mirrored: int = 0  # So many rows at the end are the second arcs of undirected edges.
    terminals: tuple[list[int], list[int]] | None = None  # A flow problem's sources and targets.

    def with_kinds(self, is_arc: np.ndarray) -> "Listing":
        """Give each edge its own kind. If one is an arc, an undirected edge is an arc each way."""
        if not is_arc.any():
            return self._replace(directed=False) if len(is_arc) else self
        twice = np.flatnonzero(~is_arc & (self.ends[:, 0] != self.ends[:, 1]))
        ends = np.vstack((self.ends, self.ends[twice, ::-1]))
        arcs = self._replace(ends=ends, directed=True, mirrored=len(twice))
        if self.weights is None:
            return arcs
        weights, lines = (np.append(x, np.asarray(x)[twice]) for x in (self.weights, self.lines))
        return arcs._replace(weights=weights, lines=lines)


def label(name: str) -> int | str:
    """An int if that prints as the name does, so that distinct names stay distinct."""
    return int(name) if INTEGER.fullmatch(name) else name


def shown(text: str) -> str:
    """Part of a file, fit for a one-line message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def sizes(line: int, words: list[str], form: str, lengths: Sequence[int] = (1, 2)) -> list[int]:
    """The counts in a header, whose right form is `form`."""
    if len(words) not in lengths or not all(re.fullmatch(r"\+?[0-9]{1,600}", w) for w in words):
        raise Fault(line, f"expected {form}; got {shown(' '.join(words))}")
    return [int(word) for word in words]


def check_limits(line: int, n: int, m: int = 0) -> None:
    if n > csr.MAX_VERTICES or m > csr.MAX_EDGES:
        what = f"{n:,} vertices" if n > csr.MAX_VERTICES else f"{m:,} edges"
        limits = f"{csr.MAX_VERTICES:,} vertices and {csr.MAX_EDGES:,} edges"
        raise Fault(line, f"declares {what}, and the limit is {limits}")


def check_count(line: int, declared: int, found: int, what: str) -> None:
    if found != declared:
        cause = "it may be truncated" if found < declared else "the count is wrong"
        raise Fault(line, f"declares {declared:,} {what}, but the file has {found:,}; {cause}")


def at_both_ends(rows: list[list[str]]) -> set[str]:
    """The names that are first in one row and second in another."""
    pairs = [row for row in rows if row[1:] and row[0] != row[1]]
    return {row[0] for row in pairs} & {row[1] for row in pairs}
