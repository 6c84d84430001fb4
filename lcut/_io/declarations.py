"""What SNAP and KONECT files say of themselves in their opening comments."""

import re
from typing import NamedTuple

import numpy as np

from .._core.labels import Labels
from .listing import Fault, Listing, check_count, check_limits
from .source import lines

_SNAP_COUNTS = re.compile(r"#\s*nodes:\s*(\d{1,600})\s+edges:\s*(\d{1,600})(?!\S)", re.I)
_KONECT_KIND = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_COUNTS = re.compile(r"%\s*(\d{1,600})(?:\s+(\d{1,600})\s+(\d{1,600}))?\s*$")


class Declared(NamedTuple):
    directed: bool | None = None
    bipartite: bool = False
    line: int = 1  # That of the counts.
    m: int | None = None
    n: int | None = None  # In a bipartite graph, the vertices on the left.
    n_right: int = 0


def declared(text: bytes, stop: int | None) -> Declared:
    """What the comments above line `stop` say."""
    said, konect = Declared(), False
    for number, line in lines(text):
        if number == stop:
            break
        line = line.strip().rstrip(",;")
        if found := _SNAP_COUNTS.match(line):
            said = said._replace(line=number, n=int(found[1]), m=int(found[2]))
        elif found := _KONECT_KIND.match(line):
            said, konect = Declared(found[1] == "asym", found[1] == "bip", number), True
        elif konect and number == said.line + 1 and (found := _KONECT_COUNTS.match(line)):
            m, n, n_right = (None if count is None else int(count) for count in found.groups())
            said = said._replace(line=number, m=m, n=n, n_right=(n_right or 0) * said.bipartite)
    check_limits(said.line, (said.n or 0) + said.n_right, said.m or 0)
    return said


def reconcile(said: Declared, listing: Listing) -> Listing:
    """Hold the edges to the declared counts, and add the vertices that no edge names."""
    labels, ends, doubts = listing.labels, listing.ends, list(listing.doubts)
    if said.m is not None and len(ends) != said.m:
        if len(ends) < said.m:
            check_count(said.line, said.m, len(ends), "edges")
        if len(ends) not in (2 * said.m, 2 * said.m - np.count_nonzero(ends[:, 0] == ends[:, 1])):
            doubts.append(Fault(said.line, f"declares {said.m:,} edges, but has {len(ends):,}"))
    if said.bipartite:
        labels, ends = _two_sides(said, listing)
    elif said.n is not None and said.n != len(labels):
        numbers = _numbers(labels)
        first = 0 if numbers is not None and 0 in numbers[:1] else 1
        if numbers is not None and ((first <= numbers) & (numbers < first + said.n)).all():
            labels, ends = Labels(range(first, first + said.n)), numbers[ends] - first
        else:
            cause = f"declares {said.n:,} vertices, but the graph has the {len(labels):,} it names"
            doubts.append(Fault(said.line, cause))
    return listing._replace(labels=labels, ends=ends, doubts=doubts)


def _numbers(labels: Labels) -> np.ndarray | None:
    return None if isinstance(labels.values, tuple) else np.asarray(labels.values, np.int64)


def _two_sides(said: Declared, listing: Listing) -> tuple[Labels, np.ndarray]:
    """KONECT numbers each side from 1. The right side is renumbered to follow the left."""
    numbers = _numbers(listing.labels)
    if numbers is None or (numbers < 1).any():
        raise Fault(said.line, "each side of a 'bip' graph must be numbered from 1")
    tails, heads = numbers[listing.ends].T
    left = max(said.n or 0, int(tails.max(initial=0)))
    n = left + max(said.n_right, int(heads.max(initial=0)))
    check_limits(said.line, n)
    return Labels(range(1, n + 1)), np.c_[tails - 1, heads + (left - 1)]
