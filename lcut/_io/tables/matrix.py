"""Adjacency matrices as text, with or without names, and the matrices that only look like one."""

import re
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, compress, islice

import numpy as np

from ..._core.convert.headings import (
    NUMBER,
    are_paired,
    named_ends,
    numeric,
    shifted_ends,
    timed,
    usual_ends,
)
from ..._core.labels import Labels
from .. import numerals
from ..listing import PICK, Fault, Listing, Options, label, shown
from .rows import SAMPLE, Row, are_serial

_WORDS = {"": 0, "-": 0, ".": 0, "false": 0, "true": 1, "x": 1}
_WORDS_FOR_NONE = ("na", "n/a", "nan", "<na>", "inf", "-inf")
_TEXT = np.inf  # The entry of a cell that can only be a name.


@lru_cache(2**12)
def _entry(cell: str) -> float:
    if NUMBER.fullmatch(cell):
        return max(-1e300, min(float(cell.replace(",", ".")), 1e300))
    return np.nan if cell.lower() in _WORDS_FOR_NONE else _WORDS.get(cell.lower(), _TEXT)


@lru_cache(2**12)
def _weight_entry(cell: str) -> float:
    """A weight has more spellings, such as 1,234.5. Its value is read later."""
    return 2 if _entry(cell) == _TEXT and numerals.is_number(cell) else _entry(cell)


def _are_names(cells: list[str], entry: Callable[[str], float] = _entry) -> bool:
    return 3 * list(map(entry, cells)).count(_TEXT) > len(cells)


def _order(tops: list[str], sides: list[str]) -> list[int] | None:
    """For each row's name, the column that has it. R respells the names of columns."""
    for spelling in (str, lambda name: re.sub(r"\W", ".", name.lower()).removeprefix("x")):
        index = {spelling(name): i for i, name in enumerate(tops)}
        if len(index) == len(tops) and sorted(index) == sorted(map(spelling, sides)):
            return [index[spelling(name)] for name in sides]
    return None


def _table(rows: Iterator[Row], asked: bool, entry: Callable[[str], float]) -> list[Row] | None:
    """The rows without titles or an empty margin, unless they are plainly no matrix."""
    top = list(islice(rows, SAMPLE))
    width = max(len(row.cells) for row in top)
    for _ in range(min(5, len(top) - 2)):
        cells = list(filter(None, top[0].cells))
        if len(top[0].cells) < width - 1 and (len(cells) == 1 or _TEXT in map(entry, cells[1:])):
            top = top[1:]
    lone = top[1].cells if len(top) > 3 and top[2].cells[0] == top[0].at(1) else []
    if len(lone) == 1 and lone[0] not in top[0].cells and _are_names(lone):
        del top[1]  # pandas prints the name of the index on a line of its own.
    indent = min(next(i for i, cell in enumerate(row.cells) if cell) for row in top)
    body = [row.cells[indent:] for row in top[1:]]
    if not asked:
        words = sum(entry(cells[1]) == _TEXT for cells in body if cells[1:])
        widths, (corner, *tops) = set(map(len, body)), top[0].cells[indent:] or [""]
        if width - indent < 3 or words > (len(body) > 2) or max(widths, default=0) < 2:
            return None
        # Blank entries leave rows of many lengths, but so does an adjacency list.
        margins = not NUMBER.fullmatch(corner) and {cells[0] for cells in body} <= {corner, *tops}
        zeros = len(body) <= width and any(row.count("0") + row.count("") > 1 for row in body)
        if not (margins or zeros or (len(widths) == 1 and width - indent - max(widths) < 2)):
            return None
    rest = islice(rows, None if asked else max(width + 2 - len(top), 0))
    return [Row(row.line, list(map(sys.intern, row.cells[indent:]))) for row in chain(top, rest)]


class _Matrix:
    """A table cut into the names above it (`tops`), those beside it (`sides`) and the entries."""

    def __init__(
        self, table: list[Row], header: bool | None, entry: Callable[[str], float]
    ) -> None:
        self.line, first = table[0]
        width = max(len(row.cells) for row in table)
        headed, sided, self.guessed = _margins(table, width, header, entry)
        self.header, self.rows = first if headed else [], table[headed:]
        cornered = sided and (len(first) != width - 1 or not first[0])  # R leaves out the corner.
        self.tops = tops = self.header[cornered:]
        self.sides = sides = [row.cells[0] for row in self.rows] if sided else []

        # The margins are matched if they have the same names, and foreign if they do not and no
        # program made them up.
        order = _order(tops, sides) if sides and not (cornered and numeric(first[:1])) else None
        self.matched = bool(order)
        self.foreign = bool(tops and sides) and not (order or are_serial(tops) or are_serial(sides))

        A = np.zeros((len(self.rows), width - sided))
        for i, row in enumerate(self.rows):
            A[i, : len(row.cells) - sided] = list(map(entry, row.cells[sided:]))
        self.columns = np.arange(sided, width)  # Where each column of entries is in the table.
        if order and len(order) == A.shape[1]:
            A, self.columns = A[:, order], self.columns[order]
        self.entries, self.missing, self.words = A, np.isnan(A), A == _TEXT
        A[self.missing], A[self.words] = 0, 1
        np.fill_diagonal(self.missing, False)


def parse(rows: Iterator[Row], options: Options) -> Listing | None:
    """The matrix; or None if the table is no matrix, and was not asked to be one."""
    asked = options.format == "matrix"
    entry = _entry if options.weight is None else _weight_entry
    if not (table := _table(rows, asked, entry)):
        return None
    M = _Matrix(table, options.header, entry)
    if not asked and (_has_edge_headings(M) or not _is_adjacency(M)):
        return None
    names = _vertex_names(M)
    doubts = list(_doubts(M, names, asked, options.weight is not None))
    entries = M.entries != 0 if options.weight is None else _weights(M, doubts)
    joined, directed = entries != 0, not (entries == entries.T).all()
    tails, heads = np.nonzero(joined if directed else np.triu(joined))
    if directed and options.directed is None and ((tails <= heads).all() or (tails >= heads).all()):
        cause = "the matrix is triangular, and was read as arcs; directed=False reads edges"
        doubts.append(Fault(None, cause))
    labels = Labels(map(label, names) if names else range(len(joined)))
    listing = Listing(labels, tails, heads, directed, doubts, " ".join(M.header).strip() or None)
    if options.weight is None:
        return listing
    lines = np.array([row.line for row in M.rows])
    return listing._replace(weights=entries[tails, heads], lines=lines[tails])


def _weights(M: _Matrix, doubts: list[Fault]) -> np.ndarray:
    """The entries, read exactly. The diagonal is not read."""
    words = np.array([[row.at(c) for c in M.columns.tolist()] for row in M.rows], object)
    np.fill_diagonal(words, "0")
    words = np.array([str(_WORDS.get(word.lower(), word)) for word in words.flat], object)
    lines = np.repeat([row.line for row in M.rows], n := len(M.rows))
    values = numerals.read(words, lines, doubts)
    if np.count_nonzero(values != 0) == n * (n - 1) and (values == np.inf).any():
        cause = (
            "inf was read as an edge that cannot be cut; if it means no edge, put 0 in its place"
        )
        doubts.append(Fault(lines[(values == np.inf).argmax()], cause))
    return values.reshape(n, n)


def _margins(
    table: list[Row], width: int, header: bool | None, entry: Callable[[str], float]
) -> tuple[bool, bool, bool]:
    """Whether the first row holds names, whether the first column does, and if that is a guess."""
    first, column = table[0].cells, [row.cells[0] for row in table[1:]]
    no_corner = not first[0] or len(first) == width - 1
    sided = _are_names(column, entry) or (no_corner and header is not False)
    worded = _are_names(first[sided:], entry) or (not sided and _are_names(first[:1], entry))
    headed = (no_corner or worded) if header is None else header
    # Names that are numbers show only in the shape: a row or a column too many for a square.
    spare_rows = (len(table) - headed) - (width - sided)
    headed |= spare_rows == 1 and header is None and len(set(first)) == len(first)
    column = column if headed else [first[0], *column]
    sided |= spare_rows == -1 and width > 3 and len(set(column)) == len(column)
    return headed, sided, abs(spare_rows) == 1


def _has_edge_headings(M: _Matrix) -> bool:
    """Whether the header is like `source,target,weight`, `id,u,v` or `node1,node2,weight`."""
    if not M.header or (M.matched and len(M.rows) == M.entries.shape[1]):
        return False
    stems = {re.sub(r"\d", "", cell) for cell in M.header}
    paired = M.foreign and len(stems) > 1 and are_paired(M.header[:2])
    named = usual_ends(M.header) or (any(map(timed, M.header)) and named_ends(M.header))
    return bool(paired or named or shifted_ends(M.tops, (r.cells for r in M.rows)))


def _vertex_names(M: _Matrix) -> list[str]:
    """The names in the margin that has the better ones, or an error if the matrix is malformed."""
    n, width = M.entries.shape
    if n != width or not n:
        raise Fault(M.line, f"an adjacency matrix is square, and this one is {n} by {width}")
    for row in compress(M.rows, np.any(M.words, axis=1)):
        raise Fault(row.line, f"expected a matrix's numbers; got {shown(' '.join(row.cells))}")
    names = M.tops if not M.sides or (are_serial(M.sides) and not are_serial(M.tops)) else M.sides
    if names and len(set(names) - {""}) != n:
        raise Fault(M.line, f"expected {n} different names for the vertices of the matrix")
    return names


def _doubts(M: _Matrix, names: list[str], asked: bool, weighted: bool) -> Iterator[Fault]:
    for row in islice(compress(M.rows, np.any(M.missing, axis=1)), 0 if weighted else 1):
        yield Fault(row.line, "entries that are missing or infinite were read as no edge")
    if names and names[-1].lower() in ("total", "grand total", "all", "sum"):
        yield Fault(M.rows[-1].line, f"{shown(names[-1])} was read as a vertex")
    if len(names) == 2 and numeric(names) and not (asked or are_serial(names)):
        cause = "these were read as names, but may be entries beside a damaged corner"
        yield Fault(M.line, f"{cause}; mend it, or confirm with format='matrix'")


def _is_adjacency(M: _Matrix) -> bool:
    """True on good evidence, False if the table could be an edge list, and otherwise an error."""
    A, tops, sides, foreign = M.entries, M.tops, M.sides, M.foreign
    n, width = A.shape
    if min(n, width) < 2 or (4 * M.words.sum() > A.size and not M.matched):
        return False
    unit, hollow = bool(np.isin(A, (-1, 0, 1)).all()), not A.diagonal().any()
    incidence = _is_incidence(A)  # That of a cycle is square.
    if not sides and width > 3 and n > 2 and len(set(A[:, 0])) == n and _is_incidence(A[:, 1:]):
        unit = incidence = foreign = True  # Its rows are numbered.
    if not tops and n > 3 and (A[0] == range(width)).all() and _is_incidence(A[1:]):
        unit = incidence = foreign = True  # Its columns are.
    sparse = width > 3 and np.count_nonzero(~A[:, :2].any(axis=1)) > max(1, n / 5)
    if n == width and not foreign:
        if M.matched and not are_serial(tops):
            return True
        if not (incidence and (not hollow or (A < 0).any())):
            symmetric = (A == A.T).all() and (n > 3 or len(set(A.diagonal())) == 1 or A.min() < 0)
            pattern = hollow or symmetric or (unit and not (M.guessed and sides))
            if (pattern and (n > 2 or (M.matched and hollow))) or (M.matched and n > 4):
                return True
            large = n > 7 and len(np.unique(A[0])) < n  # An adjacency list repeats no name.
            fractions = not M.guessed and (A[:, :2] % 1).any()
            if not M.matched and (n == 2 or not (large or sparse or fractions)):
                return False
            cause = "this may be an adjacency matrix or an edge list; format='matrix' reads the one"
            raise Fault(M.line, f"{cause}; for the other, {PICK}")
    if M.guessed and n < 6 and sides and not _are_names(sides) and not (incidence or foreign):
        return False  # A few edges with attributes may have any shape.
    if (
        (unit and (min(n, width) > 2 or (incidence and bool(sides or (tops and width > 2)))))
        or (width > 2 and bool(sides) and not are_serial(sides) and set(sides) <= set(tops))
        or (width > 2 and foreign and (A == 0).mean() > 1 / 3 and (A[:, 0] == 0).mean() > 1 / 5)
        or (width > n > 3 and hollow)
        or sparse
    ):
        cause = "this looks like an incidence matrix, a two-mode one or part of an adjacency matrix"
        cause += ", as its rows and columns are named apart" * bool(foreign and tops)
        cause += ", or one with a damaged cell" * (abs(n - width) < 2 and not (tops and sides))
        other = "format='matrix' reads it as adjacencies" if n == width else "save a list of edges"
        raise Fault(M.line, f"{cause}; {other}, or {PICK}")
    return False


def _is_incidence(A: np.ndarray) -> bool:
    """Whether each column, or each row, marks two vertices, and some vertex has two edges."""
    down, across = np.count_nonzero(A, 0), np.count_nonzero(A, 1)
    pairs = any((a == 2).all() and (b > 1).any() for a, b in [(down, across), (across, down)])
    return pairs and bool(np.isin(A, (-1, 0, 1)).all())


def resemblance(rows: list[Row]) -> list[Fault]:
    """A warning for a table of numbers that is too small or too damaged to tell its layout."""
    n, width = len(rows), max(len(row.cells) for row in rows)
    if not 1 < n < SAMPLE or width < 2:
        return []
    grid = [[row.at(c) for c in range(width)] for row in rows]
    if len(rows[0].cells) == width - 1:  # Its corner may be lost.
        grid[0] = ["", *rows[0].cells]
    A = np.array([list(map(_entry, cells)) for cells in grid])
    if (A == _TEXT).sum() > 1:
        return []
    A[~np.isfinite(A)] = 0
    A[0, 0] *= numeric(grid[0][:1])
    inner = A[are_serial(grid[0], [0]) :], A[:, are_serial([cells[0] for cells in grid], [0]) :]
    filled = A[:, [any(column) for column in zip(*grid, strict=True)]]
    whole = len({len(row.cells) for row in rows}) == 1 and not (A[:2] % 1).any()
    if any(B.size > 5 and _is_incidence(B) for B in (A, *inner)):
        kind = "an incidence matrix; save a list of edges"
    elif n > 2 and any(B.shape == (n, n) and not B.diagonal().any() for B in (A, filled)):
        kind = "an adjacency matrix with a damaged cell or a blank column; mend it"
    elif n < 4 and width > 3 and whole and (width > 8 or np.ptp(A[:2]) < 10 * width):
        kind = "a table with an edge in each column; transpose it"
    else:
        return []
    return [Fault(rows[0].line, f"this was read as an edge list, but may be {kind}, or {PICK}")]
