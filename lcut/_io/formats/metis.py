"""METIS: a line `n m [fmt [ncon]]`, then the neighbours of each vertex on a line of its own."""

import re

import numpy as np

from ..._core.labels import Labels
from ..cells import Cells
from ..listing import Fault, Listing, Options, check_count, check_limits, sizes
from ..source import first_words

_FORM = "a METIS header 'n m [fmt [ncon]]'"


def _header(text: bytes) -> tuple[int, list[int]]:
    line, words = first_words(text, "%#")
    return line, [*sizes(line, words, _FORM, (2, 3, 4)), 0, 0][:4]


def fits(text: bytes) -> bool:
    """Whether a file of unknown format keeps all of METIS's rules, as few edge lists can."""
    try:
        line, (n, m, *_) = _header(text)
        if not 0 < m < len(text):
            return False
        last = text.count(b"\n") - (b"%" in text and text.count(b"\n%"))
        # Blank lines may trail.
        return n <= last <= line + n + 100 and bool(parse(text, Options()))
    except Fault:
        return False


def parse(text: bytes, options: Options) -> Listing:
    line, (n, m, fmt, ncon) = _header(text)
    check_limits(line, n, m)
    if not re.fullmatch("[01]{1,3}", str(fmt)):
        raise Fault(line, f"fmt must be up to three digits, each 0 or 1; got {fmt}")
    has_size, has_weights, stride = fmt // 100, fmt // 10 % 10, 1 + fmt % 10
    if ncon > len(text) * has_weights:
        raise Fault(line, f"ncon is {ncon}, but the file has no such vertex weights")

    table = Cells(text)
    # A blank line is a vertex without neighbours, so only comments are passed over.
    rows = np.flatnonzero(~np.isin(table.lead[line:], list(b"%#"))) + line
    if len(rows) < n:
        check_count(line, n, len(rows) - text.endswith(b"\n"), "vertex lines")
    rows, rest = rows[:n], rows[n:]
    table.refuse(rest[table.lead[rest] != 0], f"the end of the file after {n:,} vertices")
    widths = table.widths[rows]
    # The tenth DIMACS challenge marks a multigraph by fmt 100, and has m count the entries.
    counts_entries = fmt == 100 and widths.sum() == m
    skip = 0 if counts_entries else has_size + has_weights * max(ncon, 1)
    wrong = (widths < skip) | ((widths - skip) % stride != 0)
    table.refuse(rows[wrong], f"the weights that fmt {fmt:03} declares")
    at, tails = (part[::stride] for part in table.positions(rows, skip))
    heads = table.vertices(at, n)
    _check_symmetry(rows, tails, heads)
    once = tails <= heads
    if not counts_entries and len(tails) != 2 * m:
        check_count(line, m, int(once.sum()), "edges")
    labels = Labels(range(1, n + 1))
    if options.weight is not None and stride == 2:
        # Both ends are kept, as their weights must agree.
        return Listing(labels, np.c_[tails, heads], False, **table.weights(at + 1))
    return Listing(labels, np.c_[tails[once], heads[once]], False)


def _check_symmetry(rows: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> None:
    n = len(rows)
    forward, backward = np.sort(tails * n + heads), np.sort(heads * n + tails)
    for a in np.flatnonzero(forward != backward)[:1]:
        u, v = divmod(forward[a], n) if forward[a] < backward[a] else divmod(backward[a], n)[::-1]
        cause = f"vertex {u + 1} lists {v + 1}, but line {rows[v] + 1} does not list it back"
        raise Fault(int(rows[u]) + 1, cause)
