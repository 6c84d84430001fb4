"""The rows of an edge list as text, and the separator between their cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from .cells import BLANKS
from .listing import INTEGER, Fault
from .source import lines

SAMPLE, WIDE_SAMPLE = 200, 2000  # The rows that a layout, and what columns share, is judged from.
COMMENT = re.compile(r'\s*([#%]|//(\s|$)|"# [^"]*"\W*$|"?sep=.?"?\s*$)')

_SEPARATORS = "\t;,|"
_NAME = r"[^\s,;]+"
_BY_BLANKS = re.compile(  # Two integers, or two names and a weight with a decimal comma.
    rf"\s*(({INTEGER.pattern}) +({INTEGER.pattern})(\s|$)|{_NAME} +{_NAME} +-?\d+,\d+\s*$)"
)
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|\'([^\']* [^\']*)\'(?![^ \t])|([^ \t]+)')


class Row(NamedTuple):
    line: int
    cells: list[str]  # Trimmed, and without the empty ones at the end.

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def counts(names: Sequence[str], starts: Sequence[int] = (0, 1)) -> bool:
    """Whether the names are the 0, 1, 2 or V1, V2, V3 that programs make up."""
    bare = [re.sub(r"^[VXvx]", "", name) for name in names]
    return any(bare == [str(i + start) for i in range(len(names))] for start in starts)


def find_separator(text: bytes) -> str:
    sample = islice((line for _, line in lines(text) if not COMMENT.match(line)), SAMPLE)
    # Quoted text, networkx's attribute dictionaries and remarks may hold any character.
    hidden = re.compile(r'"[^"]*"|(?<=\s)\{.*\}\s*$|(?<=\s)# .*')
    rows = [hidden.sub("x", line.rstrip()) for line in sample if line.strip(_SEPARATORS + " ")]
    # A lone name, as in an adjacency list, tells nothing.
    cells = {c.strip() for row in rows for c in re.split("[\t;,|]", row) if c != row}
    rows = [row for row in rows if row not in cells and not re.fullmatch(r"[^\s;,|]+", row)]
    splits = {s: sum(s in row.strip() for row in rows) for s in _SEPARATORS}
    common = [s for s in _SEPARATORS if 2 * splits[s] >= len(rows) > 0]
    if not common or 2 * sum(bool(_BY_BLANKS.match(row)) for row in rows) > len(rows):
        return BLANKS

    def merit(separator: str) -> tuple[int, int]:
        """How many rows it splits, and how many into two names free of other separators."""
        ends = (row.split(separator)[:2] for row in rows if separator in row)
        clean = (not any(s in end.strip() for end in pair for s in _SEPARATORS) for pair in ends)
        return splits[separator], sum(clean)

    best = max(common, key=merit)
    if best == "\t":  # Are tabs only for alignment, so that their number means nothing?
        tabbed = [row.split("\t") for row in rows if "\t" in row]
        spaced = any(" " in cell.strip() for row in tabbed for cell in row)
        ragged = len({row.count("\t") for row in rows}) > 1
        even = len({len(row.split()) for row in rows}) == 1
        if not spaced and even and ragged:
            return BLANKS
    return best


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, which may be a comment and need not be well formed."""
    cells = line.split(None if separator == BLANKS else separator)
    return [cell.strip().strip('"') for cell in cells]


def read_rows(text: bytes, separator: str, first: int = 1) -> Iterator[Row]:
    """The rows from line `first` on, without comments and blank ones."""
    numbered = islice(enumerate(map(bytes.decode, io.BytesIO(text)), 1), first - 1, None)
    for number, line in numbered:
        if COMMENT.match(line):
            continue
        if separator == BLANKS:
            cells = _words(number, line)
        elif '"' in line:
            cells = _quoted_cells(number, line, separator, numbered)
        else:
            cells = line.split(separator)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            if "#" in cells[-1] and '"' not in line:  # As in "1,2  # a bridge".
                cells[-1] = re.sub(r"^(-?\d+)\s+#.*|\s+# [^\d\s].*", r"\1", cells[-1])
            yield Row(number, cells)


def _words(number: int, line: str) -> list[str]:
    words: list[str] = []
    for double, single, bare in _WORD.findall(line.strip()):
        if bare == "#" or (len(words) >= 2 and bare.startswith("{")):
            break
        if bare.startswith('"'):
            raise Fault(number, "a quotation mark is never closed")
        words.append(double.replace('""', '"') or single or bare)
    return words


def _quoted_cells(
    number: int, line: str, separator: str, rest: Iterator[tuple[int, str]]
) -> list[str]:
    """One CSV record, which takes further lines from `rest` while a quotation is open."""

    def record() -> Iterator[str]:
        yield line
        for _, following in rest:
            yield following
        raise Fault(number, "a quotation mark is never closed")

    try:
        return next(csv.reader(record(), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise Fault(number, f"a quotation mark is never closed: {error}") from None
