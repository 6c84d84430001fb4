"""What the rows and columns of a table are found to be. The package's `RULES` fill this in."""

from collections import Counter
from typing import Any, Literal

from ..declarations import Declared
from ..listing import Fault
from .table import SAMPLE, Row, Table


class Roles:
    """It begins as what the options say, and otherwise as an edge list in the first two columns."""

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
