"""Matrix Market: a banner, a line of sizes, then coordinates or a dense array by columns.

`scipy.io.mmread` allocates whatever the sizes declare, and mirrors a symmetric matrix so that a
file with both triangles cannot be told from one with parallel edges.
"""

import re
from typing import Any

import numpy as np

from ..._core.labels import Labels
from ..cells import Cells
from ..listing import Fault, Listing, Options, check_count, check_limits, shown, sizes
from ..source import first_words, lines

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)"
    r"\s+(pattern|integer|unsigned-integer|real|double|complex)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)\b"
)
_NUMBERS_PER_VALUE = {"pattern": 0, "complex": 2}


def parse(text: bytes, options: Options) -> Listing:
    line, banner = next(lines(text))
    if not (words := _BANNER.match(banner.strip().lower())):
        form = "a banner such as '%%MatrixMarket matrix coordinate real general'"
        raise Fault(line, f"expected {form}; got {shown(banner)}")
    storage, field, symmetry = words.groups()
    dense, numbers = storage == "array", _NUMBERS_PER_VALUE.get(field, 1)
    if dense and not numbers:
        raise Fault(line, "an array cannot be a pattern")
    if options.weight is not None and (numbers != 1 or symmetry == "skew-symmetric"):
        raise Fault(line, f"a {field} {symmetry} matrix has no weights; leave out weight=")
    line, counts = first_words(text, "%#")
    form = "the numbers of rows" + (" and columns" if dense else ", columns and entries")
    n, width, *entries = sizes(line, counts, form, [2 if dense else 3])
    check_limits(line, max(n, width), *entries)
    if n != width:
        raise Fault(line, f"an adjacency matrix is square, and this one is {n:,} by {width:,}")

    table = Cells(text)
    labels, directed = Labels(range(1, n + 1)), symmetry == "general"
    if dense:
        offset = int(symmetry == "skew-symmetric")  # Its diagonal is left out.
        count = n * n if directed else n * (n + 1) // 2 - offset * n
        at = np.arange(table.start[line], len(table.kind))
        check_count(line, count * numbers, len(at), "numbers")
        weighed: dict[str, Any] = {}
        if options.weight is None:
            edges = np.flatnonzero(table.nonzero(at).reshape(-1, numbers).any(axis=1))
        else:
            edges, weighed = table.matrix_weights(at)
        if directed:
            heads, tails = np.divmod(edges, n)
        else:
            heads, tails = (side[edges] for side in np.triu_indices(n, offset))
        return Listing(labels, np.c_[tails, heads], directed, **weighed)

    rows = table.filled(line)
    check_count(line, entries[0], len(rows), "entries")
    ends = table.pairs(rows, n)
    if options.weight is not None or not numbers:
        weighed = table.column_weights(rows, 2, 3) if numbers else {}
        return Listing(labels, ends, directed, **weighed)
    table.refuse(rows[table.widths[rows] < 2 + numbers], f"a {field} value")
    keep = table.nonzero(table.start[rows, None] + 2 + np.arange(numbers)).any(axis=1)
    zeros = rows[~keep & (ends[:, 0] != ends[:, 1])]
    cause = f"an entry that is zero is not an edge, and the file has {len(zeros):,}"
    doubts = tuple(Fault(int(row) + 1, cause) for row in zeros[:1])
    return Listing(labels, ends.compress(keep, axis=0), directed, doubts)
