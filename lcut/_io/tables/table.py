"""A text cut into rows and cells, which is a `Table`, and what they mean, which is its `Roles`."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, takewhile
from typing import Any, Literal, NamedTuple

from ..cells import BLANKS, Cells
from ..declarations import Declared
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


class Roles:
    """What the rows and columns of a table are found to be. The package's `RULES` fill this in.

    It begins as what the options say, and otherwise as an edge list in the first two columns.
    """

    def __init__(self, table: Table) -> None:
        self.table, self.options = table, table.options
        self.layout = "edgelist"
        self.titles: list[Row] = []
        self.rows = table.sample[:SAMPLE]  # Below the titles: a header if there is one, and edges.
        self.header = self.options.header  # None if the rest of the file must decide.
        self.named = False  # Whether the first row has the usual words for the ends.
        filled = self.filled(self.width)
        self.ends: Any = self.options.columns or (tuple(filled[:2]) if filled[1:] else (0, 1))
        # Why these are the ends. Those that are "fixed" give way to no heading.
        self.basis: Literal["position", "values", "fixed"] = "position"
        self.weight: int | None = None  # The column of the weights, if they are wanted and in one.
        self.declared = Declared()  # The direction and the counts, as comments give them.
        self.vague: list[Fault] = []  # What to say if nothing settles the direction.
        self.doubts: list[Fault] = []

    @property
    def first(self) -> Row:
        return self.rows[0]

    @property
    def below(self) -> list[Row]:
        return self.rows[1:]

    @property
    def headed(self) -> bool:
        """Whether to pass over the first row. One that is in doubt is passed over at first."""
        return self.header is not False

    @property
    def width(self) -> int:
        """The usual number of cells in a row."""
        return Counter(len(row.cells) for row in reversed(self.rows)).most_common(1)[0][0]

    def column(self, c: int) -> list[str]:
        """A column's cells below the first row."""
        return [row.at(c) for row in self.below]

    def filled(self, width: int | None = None) -> list[int]:
        """The columns that are not blank."""
        return sorted({c for row in self.rows for c, cell in enumerate(row.cells[:width]) if cell})

    def skip_titles(self, count: int) -> None:
        self.titles, self.rows = self.rows[:count], self.rows[count:]

    def fault(self, cause: str) -> Fault:
        return Fault(self.first.line, cause)

    def doubt(self, cause: str) -> None:
        self.doubts.append(self.fault(cause))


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
