"""A text cut into rows and cells. What they mean is the business of `Roles`."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from ..cells import BLANKS, Cells
from ..listing import Fault, Options
from ..source import Source, lines

TOP = 20  # The rows in which a header or a notation is looked for.
SAMPLE, WIDE_SAMPLE = 200, 2000  # Those that a header, and what columns share, is judged from.
COMMENT = re.compile(r'\s*([#%]|//(\s|$)|```\w*\s*$|"# [^"]*"\W*$|"?sep=.?"?\s*$)')

_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|\'([^\']* [^\']*)\'(?![^ \t])|([^ \t]+)')


class Row(NamedTuple):
    line: int
    cells: list[str]  # Trimmed, and without the empty ones at the end.

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def pick(self, columns: Sequence[int]) -> list[str]:
        return [self.at(c) for c in columns]


class Table:
    """A text, the separator between its cells, and the options that it is read with."""

    def __init__(self, source: Source, separator: str, options: Options) -> None:
        self.text, self.suffix = source.text, source.suffix
        self.separator, self.options = separator, options
        self.is_open = not (options.format or options.columns)  # The layout is left to be guessed.
        self.sample = list(islice(self.rows(), WIDE_SAMPLE))

    def rows(self, first: int = 1) -> Iterator[Row]:
        """The rows from line `first` on, without comments and blank ones."""
        numbered = islice(enumerate(map(bytes.decode, io.BytesIO(self.text)), 1), first - 1, None)
        for number, line in numbered:
            if COMMENT.match(line):
                continue
            if self.separator == BLANKS:
                cells = _words(number, line)
            elif '"' in line:
                cells = _quoted_cells(number, line, self.separator, numbered)
            else:
                cells = line.split(self.separator)
            cells = [cell.strip() for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                if "#" in cells[-1] and '"' not in line:  # As in "1,2  # a bridge".
                    cells[-1] = re.sub(r"^(-?\d+)\s+#.*|\s+# [^\d\s].*", r"\1", cells[-1])
                yield Row(number, cells)

    def above(self, row: Row) -> list[str]:
        """The comments and titles above a row. SNAP and STRING have their header in a comment."""
        return [line for _, line in takewhile(lambda pair: pair[0] < row.line, lines(self.text))]

    def headings(self, comment: str) -> list[str]:
        return split(comment.lstrip("#% \t"), self.separator)

    @cached_property
    def scanned(self) -> Cells:
        """All the cells at once, by compiled code, for the columns that need no care."""
        return Cells(self.text, self.separator)


def are_serial(names: Sequence[str], starts: Sequence[int] = (0, 1)) -> bool:
    """Whether the names are the 0, 1, 2 or V1, V2, V3 that programs make up."""
    bare = [re.sub(r"^[VXvx]", "", name) for name in names]
    return any(bare == [str(i + start) for i in range(len(names))] for start in starts)


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, which may be a comment and need not be well formed."""
    cells = line.split(None if separator == BLANKS else separator)
    return [cell.strip().strip('"') for cell in cells]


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
