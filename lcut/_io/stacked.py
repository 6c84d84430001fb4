"""A matrix that was stacked or melted: a row for each pair of vertices, whether joined or not."""

import re

import numpy as np

from .layout import Layout
from .listing import Fault, Listing, shown

_WORDS = {"none": 0, "na": 0, "nan": 0, "false": 0, "no": 0, "true": 1, "yes": 1}


def suspect(layout: Layout, n: int, m: int) -> list[Fault]:
    """A warning for an edge list with a row for every pair, and a zero among their values."""
    square, half = (n * n, n * n - n), (n * (n + 1) // 2, n * (n - 1) // 2)
    column = max(layout.columns) + 1
    for row in layout.below if (n > 2 and m in square) or (n > 3 and m in half) else ():
        if re.fullmatch(r"0([.,]0*)?|false|no", row.at(column), re.I):
            cause = "every pair has a row, as in a stacked matrix, and a weight of 0 is an edge too"
            advice = "format='stacked' leaves such rows out"
            advice += ", with weight= for the column of entries" * (len(row.cells) > 3)
            return [Fault(row.line, f"{cause}; {advice}, and format='edgelist' keeps them")]
    return []


def nonzero(listing: Listing) -> Listing:
    """Those rows of a weighted edge list whose entry is not zero or missing."""
    entries = [_WORDS.get(str(w).lower(), w) for w in listing.weights.tolist()]
    for line, entry in zip(listing.lines, entries, strict=True):
        if isinstance(entry, str):
            raise Fault(line, f"expected a matrix's number; got {shown(entry)}")
    table = dict(zip(zip(*listing[1:3], strict=True), entries, strict=True))
    lopsided = any(table.get((v, u), entry) != entry for (u, v), entry in table.items())
    values = np.array(entries, object)
    kept = values != 0
    return listing._replace(
        tails=listing.tails[kept],
        heads=listing.heads[kept],
        directed=lopsided or listing.directed,
        weights=values[kept],
        lines=np.asarray(listing.lines)[kept],
    )
