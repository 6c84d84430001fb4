"""A text cut into lines and cells, with its numbers read, in one compiled pass.

The parsers of the numeric formats are array expressions over the result. pandas and NumPy will not
serve here: they read `007` as 7, lose line numbers, and want rows of one length.
"""

from typing import NamedTuple

import numpy as np

from .._core.jit import step
from .listing import Fault, shown
from .source import lines

# The kinds of cell. An INTEGER is spelt as Python prints it; a PADDED one is like 007 or +7.
# QUOTE has a quotation mark that may hide a separator.
INTEGER, PADDED, REAL, TEXT, QUOTE, EMPTY = range(6)
BLANKS = " "  # As a separator, any run of spaces and tabs.

_NEWLINE, _SPACE, _QUOTE, _HASH, _PERCENT, _PLUS, _MINUS, _POINT, _ZERO, _E = b'\n "#%+-.0e'
_CHUNK = 2**24  # Bytes between chances for Ctrl-C.


class Cells(NamedTuple):
    """Line i, counted from 0, has the cells start[i] <= c < start[i + 1]. A comment has none."""

    text: bytes
    start: np.ndarray
    lead: np.ndarray  # Each line's first byte that is not blank, or 0.
    kind: np.ndarray
    value: np.ndarray  # For a REAL, only whether it differs from zero.


@step
def _number(data: np.ndarray, at: int, stop: int) -> tuple[int, int]:
    """The kind and value of data[at:stop], which is not empty."""
    sign = data[at] if data[at] in (_PLUS, _MINUS) else 0
    first = at = at + (sign != 0)
    value, fits = 0, True
    while at < stop and _ZERO <= data[at] <= _ZERO + 9:
        digit = data[at] - _ZERO
        fits &= at - first < 18 or value <= (2**63 - 1 - digit) // 10
        value = 10 * value + digit if fits else 1
        at += 1
    if first < at == stop and fits:
        padded = sign == _PLUS or (data[first] == _ZERO and (sign != 0 or stop - first > 1))
        return PADDED if padded else INTEGER, -value if sign == _MINUS else value
    digits, nonzero, exponent = at - first, value != 0, False
    for c in data[at:stop]:
        if _ZERO <= c <= _ZERO + 9:
            digits += 1
            nonzero |= c != _ZERO and not exponent
        elif digits and not exponent and c | 32 in (_E, _E - 1):  # Fortran writes 1D-3.
            digits, exponent = 0, True
        elif not (c in (_PLUS, _MINUS) if exponent else c == _POINT):
            return TEXT, 0
    return REAL if digits else TEXT, int(nonzero)


@step
def _cell(data: np.ndarray, at: int, stop: int, quotes: int) -> tuple[int, int]:
    while at < stop and data[stop - 1] <= _SPACE:
        stop -= 1
    if quotes == 2 and data[at] == data[stop - 1] == _QUOTE:
        at, stop = at + 1, stop - 1
    elif quotes:
        return QUOTE, 0
    return _number(data, at, stop) if at < stop else (EMPTY, 0)


@step
def _scan(data: np.ndarray, separator: int, line: int, out: tuple[np.ndarray, ...]) -> int:
    """Fill in the lines of `data`, the first being `line`, and return the one after them."""
    start, lead, kind, value = out
    size, at, c = len(data), 0, start[line]
    while at < size:
        while at < size and data[at] != _NEWLINE:
            own = data[at] == separator != _SPACE
            if data[at] <= _SPACE and not own:
                at += 1
                continue
            if c == start[line]:
                lead[line] = data[at]
            first, quotes = at, 0
            comment = lead[line] in (_HASH, _PERCENT)
            number = 0  # Most cells are short plain integers, and are read in this one pass.
            while at < size and _ZERO <= data[at] <= _ZERO + 9:
                number, at = 10 * number + (data[at] - _ZERO), at + 1
            digits = at - first
            while at < size and data[at] != _NEWLINE:
                ends = data[at] <= _SPACE if separator == _SPACE else data[at] == separator
                if ends and not comment:
                    break
                quotes += data[at] == _QUOTE
                at += 1
            if not comment:
                if 0 < at - first == digits <= 18 and data[first] != _ZERO:
                    kind[c], value[c] = INTEGER, number
                else:
                    kind[c], value[c] = _cell(data, first, at, quotes)
                c += 1
                at += at < size and data[at] == separator
        while c > start[line] and kind[c - 1] == EMPTY:  # Spreadsheets pad their rows.
            c -= 1
        at += 1
        line += 1
        start[line] = c
    return line


def scan(text: bytes, separator: str = BLANKS) -> Cells:
    """Cut up the text. Comments are the lines that start with # or %."""
    data = np.frombuffer(text, np.uint8)
    chunks, at = [], 0
    while at < len(text):
        stop = text.find(b"\n", at + _CHUNK) + 1 or len(text)
        chunks.append(data[at:stop])
        at = stop
    count = sum(np.count_nonzero(chunk == _NEWLINE) for chunk in chunks) + 1
    room = sum(np.count_nonzero(chunk <= _SPACE) for chunk in chunks) + 1
    if separator > BLANKS:
        room = count + sum(np.count_nonzero(chunk == ord(separator)) for chunk in chunks)
    start, lead = np.zeros(count + 1, np.int64), np.zeros(count, np.uint8)
    kind, value = np.empty(room, np.uint8), np.empty(room, np.int64)
    line = 0
    for chunk in chunks:
        line = _scan(chunk, ord(separator), line, (start, lead, kind, value))
    start[line:] = size = start[line]
    return Cells(text, start, lead, kind[:size], value[:size])


def filled(cells: Cells, first: int = 0, stop: int | None = None) -> np.ndarray:
    """The lines in a range that have cells."""
    return np.flatnonzero(np.diff(cells.start)[first:stop]) + first


def positions(cells: Cells, rows: np.ndarray, skip: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """The cells of the lines `rows`, but for `skip` of each, and the index in `rows` of each."""
    counts = np.maximum(cells.start[rows + 1] - cells.start[rows] - skip, 0)
    owner = np.repeat(np.arange(len(rows)), counts)
    shifts = cells.start[rows] + skip - (np.cumsum(counts) - counts)
    return shifts[owner] + np.arange(len(owner)), owner


def refuse(cells: Cells, rows: np.ndarray, expected: str) -> None:
    """Raise for the first of the lines `rows`, if there is one."""
    if len(rows):
        number = int(rows.min()) + 1
        line = next((line for i, line in lines(cells.text) if i == number), "")
        raise Fault(number, f"expected {expected}; got {shown(line.strip())}")


def _refuse_cells(cells: Cells, at: np.ndarray, expected: str) -> None:
    refuse(cells, cells.start.searchsorted(at, "right") - 1, expected)


def vertices(cells: Cells, at: np.ndarray, n: int, least: int = 1) -> np.ndarray:
    """The vertex numbers in the cells `at`, as indices."""
    value = cells.value[at]
    wrong = (cells.kind[at] > PADDED) | (value < least) | (value > n)
    _refuse_cells(cells, at[wrong], f"vertex numbers from {least} to {n}")
    return value - least


def nonzero(cells: Cells, at: np.ndarray) -> np.ndarray:
    _refuse_cells(cells, at[cells.kind[at] > REAL], "finite numbers")
    return cells.value[at] != 0


def spelt(cells: Cells, at: np.ndarray, separator: str = BLANKS) -> tuple[np.ndarray, np.ndarray]:
    """The cells `at`, as integers if all are and otherwise as text, and their lines from 1."""
    rows = cells.start.searchsorted(at, "right") - 1
    if (cells.kind[at] <= PADDED).all():
        return cells.value[at], rows + 1
    data = np.frombuffer(b"\n" + cells.text + b"\n", np.uint8)
    newline = data == _NEWLINE
    gaps = np.flatnonzero(
        data <= _SPACE if separator == BLANKS else newline | (data == ord(separator))
    )
    starts, stops = gaps[:-1], gaps[1:] - 1  # In the text, which lacks the first newline.
    if separator == BLANKS:
        starts, stops = starts[starts < stops], stops[starts < stops]
    which = starts.searchsorted(np.flatnonzero(newline)[rows]) + at - cells.start[rows]
    spans = map(slice, starts[which].tolist(), stops[which].tolist())
    return np.fromiter(map(bytes.decode, map(cells.text.__getitem__, spans)), object), rows + 1


def pairs(cells: Cells, rows: np.ndarray, n: int, skip: int = 0, least: int = 1) -> np.ndarray:
    """The two vertices on each of the lines `rows`, after `skip` other cells."""
    first = cells.start[rows] + skip
    refuse(cells, rows[first + 2 > cells.start[rows + 1]], "two vertex numbers")
    return vertices(cells, np.column_stack((first, first + 1)), n, least)
