"""A matrix that was stacked or melted: a row for each pair of vertices, whether joined or not."""

import re

import numpy as np

from ..listing import Fault, Listing, shown
from ..numerals import is_number
from .table import Roles

_ZERO = re.compile(r"-?0([.,]0*)?(e[-+]?\d+)?|false|no", re.I)
_MISSING = ("", "none", "na", "nan")
_WORDS = dict.fromkeys([*_MISSING, "false", "no"], 0) | {"true": 1, "yes": 1}


def suspect(roles: Roles, listing: Listing) -> None:
    """`a,b,1 / a,c,0 / b,a,1 / b,c,1 / c,a,0 / c,b,1`: every pair has a row, and some a zero."""
    n, m, below = len(listing.labels), len(listing.ends), roles.below
    square, half = (n * n, n * n - n), (n * (n + 1) // 2, n * (n - 1) // 2)
    complete = (n > 2 and m in square) or (n > 3 and m in half)
    if not (complete and roles.table.is_open and roles.options.weight is None):
        return
    width, after = max(len(row.cells) for row in below), max(roles.ends) + 1
    if (column := after if after < width else min(roles.ends) - 1) < 0:
        return
    zeros = [row for row in below if _ZERO.fullmatch(row.at(column))]
    missing = [row for row in below if row.at(column).lower() in _MISSING]
    valued = any(is_number(row.at(column)) for row in below)
    # One zero before the ends may begin an index, and one gap may be an accident.
    if rows := zeros[column < after :] or missing[1:] * valued:
        cause = "every pair has a row, as in a stacked matrix, and a weight of 0 is an edge too"
        advice = "format='stacked' leaves such rows out"
        advice += f", with weight={column} for the column of entries" * (width > 3)
        advice += ", and format='edgelist' keeps them"
        roles.doubts.append(Fault(rows[0].line, f"{cause}; {advice}"))


def nonzero(listing: Listing) -> Listing:
    """Those rows of a weighted edge list whose entry is not zero or missing."""
    entries = [_WORDS.get(str(w).lower(), w) for w in listing.weights.tolist()]
    for line, entry in zip(listing.lines, entries, strict=True):
        if isinstance(entry, str):
            raise Fault(line, f"expected a matrix's number; got {shown(entry)}")
    table = dict(zip(zip(*listing.ends.T, strict=True), entries, strict=True))
    lopsided = any(table.get((v, u), entry) != entry for (u, v), entry in table.items())
    values = np.array(entries, object)
    kept = values != 0
    ends, lines = listing.ends[kept], np.asarray(listing.lines)[kept]
    listing = listing._replace(mirrored=int(kept[len(kept) - listing.mirrored :].sum()))
    directed = lopsided or listing.directed
    return listing._replace(ends=ends, directed=directed, weights=values[kept], lines=lines)
