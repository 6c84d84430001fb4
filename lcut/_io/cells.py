"""A text cut into lines and cells, with its numbers read, in one compiled pass.

The parsers of the numeric formats are array expressions over the result. pandas and NumPy will not
serve here: they read `007` as 7, lose line numbers, and want rows of one length.
"""

from functools import cached_property
from typing import Any

import numpy as np

from .._core.jit import step
from . import numerals
from .listing import Fault, shown
from .source import lines

# The kinds of cell. An INTEGER is spelt as Python prints it; a PADDED one is like 007 or +7.
# QUOTE has a quotation mark that may hide a separator.
INTEGER, PADDED, REAL, TEXT, QUOTE, EMPTY = range(6)
BLANKS = " "  # As a separator, any run of spaces and tabs.

_NEWLINE, _SPACE, _QUOTE, _HASH, _PERCENT, _PLUS, _MINUS, _POINT, _ZERO, _E = b'\n "#%+-.0e'
_CHUNK = 2**24  # Bytes between chances for Ctrl-C.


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


class Cells:
    """Line i, counted from 0, has the cells start[i] <= c < start[i + 1].

    Comments, which are the lines that start with # or %, have none.
    """

    def __init__(self, text: bytes, separator: str = BLANKS) -> None:
        self.text, self.separator = text, separator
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
        self.start = np.zeros(count + 1, np.int64)
        self.lead = np.zeros(count, np.uint8)  # Each line's first byte that is not blank, or 0.
        kind, value = np.empty(room, np.uint8), np.empty(room, np.int64)
        line = 0
        for chunk in chunks:
            line = _scan(chunk, ord(separator), line, (self.start, self.lead, kind, value))
        self.start[line:] = size = self.start[line]
        self.kind = kind[:size]
        self.value = value[:size]  # For a REAL, only whether it differs from zero.
        self.widths = np.diff(self.start)  # The number of cells on each line.

    @cached_property
    def lines(self) -> list[str]:
        return self.text.decode().split("\n")

    def filled(self, first: int = 0, stop: int | None = None) -> np.ndarray:
        """The lines in a range that have cells."""
        return np.flatnonzero(self.widths[first:stop]) + first

    def positions(self, rows: np.ndarray, skip: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """The cells of the lines `rows`, but for `skip` of each, and each one's index in `rows`."""
        counts = np.maximum(self.widths[rows] - skip, 0)
        owner = np.repeat(np.arange(len(rows)), counts)
        shifts = self.start[rows] + skip - (np.cumsum(counts) - counts)
        return shifts[owner] + np.arange(len(owner)), owner

    def _rows(self, at: np.ndarray) -> np.ndarray:
        return self.start.searchsorted(at, "right") - 1

    def refuse(self, rows: np.ndarray, expected: str) -> None:
        """Raise for the first of the lines `rows`, if there is one."""
        if len(rows):
            number = int(rows.min()) + 1
            line = next((line for i, line in lines(self.text) if i == number), "")
            raise Fault(number, f"expected {expected}; got {shown(line.strip())}")

    def vertices(self, at: np.ndarray, n: int, least: int = 1) -> np.ndarray:
        """The vertex numbers in the cells `at`, as indices."""
        value = self.value[at]
        wrong = (self.kind[at] > PADDED) | (value < least) | (value > n)
        self.refuse(self._rows(at[wrong]), f"vertex numbers from {least} to {n}")
        return value - least

    def pairs(self, rows: np.ndarray, n: int, skip: int = 0, least: int = 1) -> np.ndarray:
        """The two vertices on each of the lines `rows`, after `skip` other cells."""
        self.refuse(rows[self.widths[rows] < skip + 2], "two vertex numbers")
        first = self.start[rows] + skip
        return self.vertices(np.column_stack((first, first + 1)), n, least)

    def nonzero(self, at: np.ndarray) -> np.ndarray:
        self.refuse(self._rows(at[self.kind[at] > REAL]), "finite numbers")
        return self.value[at] != 0

    def spelt(self, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The cells `at`, as integers if all are and otherwise as text, and their lines from 1."""
        rows = self._rows(at)
        if (self.kind[at] <= PADDED).all():
            return self.value[at], rows + 1
        data = np.frombuffer(b"\n" + self.text + b"\n", np.uint8)
        newline, blanks = data == _NEWLINE, self.separator == BLANKS
        gaps = np.flatnonzero(data <= _SPACE if blanks else newline | (data == ord(self.separator)))
        starts, stops = gaps[:-1], gaps[1:] - 1  # In the text, which lacks the first newline.
        if blanks:
            starts, stops = starts[starts < stops], stops[starts < stops]
        which = starts.searchsorted(np.flatnonzero(newline)[rows]) + at - self.start[rows]
        spans = map(slice, starts[which].tolist(), stops[which].tolist())
        return np.fromiter(map(bytes.decode, map(self.text.__getitem__, spans)), object), rows + 1

    def weights(self, at: np.ndarray) -> dict[str, Any]:
        """A listing's `weights` and `lines`, from the cells `at`."""
        words, where = self.spelt(at)
        return {"weights": numerals.read(words, where), "lines": where}

    def column_weights(self, rows: np.ndarray, column: int, most: int) -> dict[str, Any]:
        """The same, from one cell of each of the lines `rows`, which have at most `most` cells."""
        wrong = (self.widths[rows] <= column) | (self.widths[rows] > most)
        self.refuse(rows[wrong], f"one weight in column {column}, counted from 0")
        return self.weights(self.start[rows] + column)

    def matrix_weights(self, at: np.ndarray) -> tuple[np.ndarray, dict[str, Any]]:
        """Which of a dense matrix's cells `at` are not zero, and the same for those."""
        weighed = self.weights(at)
        edges = np.flatnonzero(weighed["weights"] != 0)
        return edges, {key: each[edges] for key, each in weighed.items()}
