"""Adjacency matrices as text, with or without names, and the matrices that only look like one."""

import re
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, compress, islice

import numpy as np

from ..._core import weights
from ..._core.convert import headings
from ..._core.convert.headings import NUMBER, numeric
from ..._core.labels import Labels
from .. import numerals
from ..listing import PICK, Fault, Listing, label, shown
from .table import SAMPLE, Row, Table, are_serial

TITLES = 5  # The most lines above a matrix that are passed over.
NAMES = 1 / 3  # A margin holds names if more than this share of it can be no entry.
STRAY_WORDS = 1 / 4  # A table with more words than this share among its entries is no matrix.
# A short edge list with further columns can look like a matrix by chance. In a table of at most so
# many rows, it proves nothing that the table:
SYMMETRIC_BY_CHANCE = 3  # is symmetric,
MATCHED_BY_CHANCE = 4  # has the same names on both margins,
SHAPED_BY_CHANCE = 5  # is one row or column short of a square,
SQUARE_BY_CHANCE = 7  # or is square.
ZERO_ENDS = 1 / 5  # An edge list has no more than this share of rows that begin with zeros.
ZEROS = 1 / 3  # Nor more zeros than this share of all its cells.
# Two or three rows are transposed edges if they have more cells than this; or if their numbers span
# less than this for each cell, as those of vertices do.
LONG_ROW, SPAN = 8, 10

_Entry = Callable[[str], float]  # From a cell to its entry.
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


def _are_names(cells: list[str], entry: _Entry = _entry) -> bool:
    return list(map(entry, cells)).count(_TEXT) > NAMES * len(cells)


def _order(tops: list[str], sides: list[str]) -> list[int] | None:
    """For each row's name, the column that has it. R respells the names of columns."""
    for spelling in (str, lambda name: re.sub(r"\W", ".", name.lower()).removeprefix("x")):
        index = {spelling(name): i for i, name in enumerate(tops)}
        if len(index) == len(tops) and sorted(index) == sorted(map(spelling, sides)):
            return [index[spelling(name)] for name in sides]
    return None


def _without_titles(top: list[Row], entry: _Entry) -> list[Row]:
    """Titles are short rows of words. pandas prints the name of the index on a line of its own."""
    width = max(len(row.cells) for row in top)
    for _ in range(min(TITLES, len(top) - 2)):
        cells = list(filter(None, top[0].cells))
        if len(top[0].cells) < width - 1 and (len(cells) == 1 or _TEXT in map(entry, cells[1:])):
            top = top[1:]
    lone = top[1].cells if len(top) > 3 and top[2].cells[0] == top[0].at(1) else []
    is_index = len(lone) == 1 and lone[0] not in top[0].cells and _are_names(lone)
    return [top[0], *top[1 + is_index :]]


def _may_be_matrix(rows: list[list[str]], indent: int, entry: _Entry) -> bool:
    """A quick look at the first rows, which spares most edge lists the rest."""
    (corner, *tops), body, width = rows[0] or [""], rows[1:], max(map(len, rows))
    words, widths = sum(entry(row[1]) == _TEXT for row in body if row[1:]), set(map(len, body))
    if width < 3 or words > (len(body) > 2) or max(widths, default=0) < 2:
        return False
    # Blank entries leave rows of many lengths, but so does an adjacency list.
    margins = not NUMBER.fullmatch(corner) and {row[0] for row in body} <= {corner, *tops}
    zeros = len(body) <= width + indent and any(r.count("0") + r.count("") > 1 for r in body)
    return margins or zeros or (len(widths) == 1 and width - max(widths) < 2)


def _rows(table: Table, asked: bool, entry: _Entry) -> list[Row]:
    """The rows without titles or an empty margin; none if they are plainly no matrix."""
    top = _without_titles(table.sample[:SAMPLE], entry)
    indent = min(next(i for i, cell in enumerate(row.cells) if cell) for row in top)
    if not (asked or _may_be_matrix([row.cells[indent:] for row in top], indent, entry)):
        return []
    enough = max(max(len(row.cells) for row in top) + 2 - len(top), 0)  # To see if it is square.
    rest = islice(table.rows(), SAMPLE, None if asked else SAMPLE + enough)
    return [Row(row.line, list(map(sys.intern, row.cells[indent:]))) for row in chain(top, rest)]


class _Matrix:
    """A table cut into the names above it (`tops`), those beside it (`sides`) and the entries."""

    def __init__(self, table: list[Row], header: bool | None, entry: _Entry) -> None:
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

        self.n, self.width = len(self.rows), width - sided  # Of the entries.
        A = np.zeros((self.n, self.width))
        for i, row in enumerate(self.rows):
            A[i, : len(row.cells) - sided] = list(map(entry, row.cells[sided:]))
        self.columns = np.arange(sided, width)  # Where each column of entries is in the table.
        if order and len(order) == self.width:
            A, self.columns = A[:, order], self.columns[order]
        self.entries, self.missing, self.words = A, np.isnan(A), A == _TEXT
        A[self.missing], A[self.words] = 0, 1
        np.fill_diagonal(self.missing, False)
        self.unit, self.hollow = bool(np.isin(A, (-1, 0, 1)).all()), not A.diagonal().any()


def parse(table: Table) -> Listing | None:
    """The matrix; or None if the table is no matrix, and was not asked to be one."""
    options = table.options
    asked = options.format == "matrix"
    entry = _entry if options.weight is None else _weight_entry
    if not (rows := (asked or table.is_open) and _rows(table, asked, entry)):
        return None
    M = _Matrix(rows, options.header, entry)
    if not asked and (_has_edge_headings(M) or not _is_adjacency(M)):
        return None
    names = _vertex_names(M)
    doubts = list(_doubts(M, names, asked, options.weight is not None))
    entries = M.entries != 0 if options.weight is None else _weights(M, doubts)
    inexact = entries.dtype == float and (entries[np.isfinite(entries)] % 1).any()
    agree = weights.equal(entries, entries.T) if inexact else entries == entries.T
    joined, directed = entries != 0, not agree.all()
    tails, heads = np.nonzero(joined if directed or options.opposite else np.triu(joined))
    if directed and options.directed is None and ((tails <= heads).all() or (tails >= heads).all()):
        cause = "the matrix is triangular, and was read as arcs; directed=False reads edges"
        doubts.append(Fault(None, cause))
    labels = Labels(map(label, names) if names else range(len(joined)))
    header = " ".join(M.header).strip() or None
    listing = Listing(labels, np.c_[tails, heads], directed, doubts, header)
    if options.weight is None:
        return listing
    lines = np.array([row.line for row in M.rows])
    return listing._replace(weights=entries[tails, heads], lines=lines[tails])


def _weights(M: _Matrix, doubts: list[Fault]) -> np.ndarray:
    """The entries, read exactly. The diagonal is not read."""
    words = np.array([[row.at(c) for c in M.columns.tolist()] for row in M.rows], object)
    np.fill_diagonal(words, "0")
    words = np.array([str(_WORDS.get(word.lower(), word)) for word in words.flat], object)
    lines = np.repeat([row.line for row in M.rows], M.n)
    values = numerals.read(words, lines, doubts)
    if np.count_nonzero(values != 0) == M.n * (M.n - 1) and (values == np.inf).any():
        cause = "inf was read as an edge that cannot be cut; if it means no edge"
        doubts.append(Fault(lines[(values == np.inf).argmax()], f"{cause}, put 0 in its place"))
    return values.reshape(M.n, M.n)


def _margins(
    table: list[Row], width: int, header: bool | None, entry: _Entry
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
    if not M.header or (M.matched and M.n == M.width):
        return False
    stems = {re.sub(r"\d", "", cell) for cell in M.header}
    paired = M.foreign and len(stems) > 1 and headings.are_paired(M.header[:2])
    timed = any(map(headings.timed, M.header)) and headings.named_ends(M.header)
    shifted = headings.shifted_ends(M.tops, (row.cells for row in M.rows))
    return bool(paired or headings.usual_ends(M.header) or timed or shifted)


def _vertex_names(M: _Matrix) -> list[str]:
    """The names in the margin that has the better ones, or an error if the matrix is malformed."""
    if M.n != M.width or not M.n:
        raise Fault(M.line, f"an adjacency matrix is square, and this one is {M.n} by {M.width}")
    for row in compress(M.rows, np.any(M.words, axis=1)):
        raise Fault(row.line, f"expected a matrix's numbers; got {shown(' '.join(row.cells))}")
    names = M.tops if not M.sides or (are_serial(M.sides) and not are_serial(M.tops)) else M.sides
    if names and len(set(names) - {""}) != M.n:
        raise Fault(M.line, f"expected {M.n} different names for the vertices of the matrix")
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
    A, n, width = M.entries, M.n, M.width
    if min(n, width) < 2 or (M.words.mean() > STRAY_WORDS and not M.matched):
        return False
    if _is_numbered_incidence(M):
        raise _other_matrix(M, named_apart=bool(M.tops))
    if n == width and not M.foreign:
        if M.matched and not are_serial(M.tops):  # `,a,b / a,0,1 / b,1,0`
            return True
        if not (_is_incidence(A) and (not M.hollow or A.min() < 0)):  # That of a cycle is square.
            if _has_the_pattern(M):
                return True
            if not M.matched and (n == 2 or not _is_unlike_edges(M)):
                return False
            cause = "this may be an adjacency matrix or an edge list; format='matrix' reads the one"
            raise Fault(M.line, f"{cause}; for the other, {PICK}")
    if not _is_few_edges(M) and (_is_two_mode(M) or _is_part(M) or _begins_with_zeros(M)):
        raise _other_matrix(M, named_apart=M.foreign)
    return False


def _has_the_pattern(M: _Matrix) -> bool:
    """`0 2 1 / 2 0 0 / 1 0 0`: a square with a zero diagonal, symmetry, or only zeros and ones."""
    A, n = M.entries, M.n
    telling = n > SYMMETRIC_BY_CHANCE or len(set(A.diagonal())) == 1 or A.min() < 0
    pattern = M.hollow or (telling and (A == A.T).all()) or (M.unit and not (M.guessed and M.sides))
    return bool(pattern and n > 2) or (M.matched and (M.hollow or n > MATCHED_BY_CHANCE))


def _is_unlike_edges(M: _Matrix) -> bool:
    """A large square, or one whose first two columns have fractions or zeros and so are no ends."""
    A, n = M.entries, M.n
    large = n > SQUARE_BY_CHANCE and len(np.unique(A[0])) < n  # An adjacency list repeats no name.
    return bool(large or _begins_with_zeros(M) or (not M.guessed and (A[:, :2] % 1).any()))


def _begins_with_zeros(M: _Matrix) -> bool:
    """`0 0 3 1 / 0 0 0 2 / 4 1 0 0`: read as edges, many rows would be loops at vertex 0."""
    return M.width > 3 and (~M.entries[:, :2].any(axis=1)).sum() > max(1, ZERO_ENDS * M.n)


def _is_few_edges(M: _Matrix) -> bool:
    """`,a,b,c / 1,1,1,1 / 2,0,1,1`: a few numbered edges, which chance has made almost square."""
    small = M.guessed and M.n <= SHAPED_BY_CHANCE and M.sides and not _are_names(M.sides)
    return bool(small) and not (M.foreign or _is_incidence(M.entries))


def _is_two_mode(M: _Matrix) -> bool:
    """`,x,y,z / a,1,0,1 / b,0,2,0`: only zeros and ones, or many zeros between unlike margins."""
    A, n, width = M.entries, M.n, M.width
    if M.unit and (min(n, width) > 2 or ((M.sides or M.tops) and _is_incidence(A))):
        return True
    return width > 2 and M.foreign and (A == 0).mean() > ZEROS and (A[:, 0] == 0).mean() > ZERO_ENDS


def _is_part(M: _Matrix) -> bool:
    """`,a,b,c / a,0,1,2 / b,1,0,3`: the first rows of an adjacency matrix."""
    named = M.width > 2 and M.sides and not are_serial(M.sides) and set(M.sides) <= set(M.tops)
    return bool(named) or (M.width > M.n > SYMMETRIC_BY_CHANCE and M.hollow)


def _is_numbered_incidence(M: _Matrix) -> bool:
    """`7 1 1 0 0 / 8 0 1 1 0 / 9 0 0 1 1`: an incidence matrix with numbered rows or columns."""
    A, n, width = M.entries, M.n, M.width
    if not M.sides and width > 3 and len(set(A[:, 0])) == n > 2 and _is_incidence(A[:, 1:]):
        return True
    return not M.tops and n > 3 and (A[0] == range(width)).all() and _is_incidence(A[1:])


def _other_matrix(M: _Matrix, named_apart: bool) -> Fault:
    cause = "this looks like an incidence matrix, a two-mode one or part of an adjacency matrix"
    cause += ", as its rows and columns are named apart" * named_apart
    cause += ", or one with a damaged cell" * (abs(M.n - M.width) < 2 and not (M.tops and M.sides))
    other = "format='matrix' reads it as adjacencies" if M.n == M.width else "save a list of edges"
    return Fault(M.line, f"{cause}; {other}, or {PICK}")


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
    if not numeric(grid[0][:1]):
        A[0, 0] = 0
    columns = list(zip(*grid, strict=True))
    inner = A[are_serial(grid[0], [0]) :], A[:, are_serial(columns[0], [0]) :]
    filled = A[:, list(map(any, columns))]
    whole = len({len(row.cells) for row in rows}) == 1 and not (A[:2] % 1).any()
    if any(B.size > 5 and _is_incidence(B) for B in (A, *inner)):
        kind = "an incidence matrix; save a list of edges"
    elif n > 2 and any(B.shape == (n, n) and not B.diagonal().any() for B in (A, filled)):
        kind = "an adjacency matrix with a damaged cell or a blank column; mend it"
    elif n < 4 and width > 3 and whole and (width > LONG_ROW or np.ptp(A[:2]) < SPAN * width):
        kind = "a table with an edge in each column; transpose it"
    else:
        return []
    return [Fault(rows[0].line, f"this was read as an edge list, but may be {kind}, or {PICK}")]
