"""Where an edge list's edges begin and which columns hold their ends.

A first row is a header or an edge by the evidence of the rest of the file. Good evidence decides
silently, fair evidence with a warning, and without any the caller has to say.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from string import ascii_letters
from typing import Any, NamedTuple

import numpy as np

from ..._core.convert.headings import (
    LETTERS,
    NUMBER,
    numeric,
    only_ends,
    shifted_ends,
    timed,
    usual_ends,
)
from ..._core.labels import Labels
from .. import cells as scanner
from ..cells import BLANKS
from ..listing import PICK, Fault, Options, label, shown
from ..source import Source, lines
from .ends import are_times, beside_times, by_values, has_row_names
from .rows import SAMPLE, Row, are_serial, read_rows, split

ASK = "header=True skips it and header=False reads it as an edge"

# These are headings, unless the vertices are named in the same way.
_NUMBERED = re.compile(
    r"((?:node|vertex|id|user|name|protein|gene|author|person|interactor|col|column|[vx](?=1))(?:id)?)"
    r"[1a] \1[2b]"
)
_COUNTED = re.compile(r"([^\W\d]{4,})(1 \1[2]|a \1b)")  # So are these, as station1 and station2.
_BLANK = ("", "NA", "N/A", "NAN", "NULL", "\\N")
_INDEX = re.compile(r"|Unnamed: 0(\.\d+)?|index")


class Layout(NamedTuple):
    titles: list[Row]
    first: Row  # A header or the first edge.
    below: list[Row]  # A sample.
    columns: tuple[int, int]
    header: bool | None  # None if the rest of the file must decide.
    named: bool = False  # Whether the first row has the usual words for the ends.
    doubts: Sequence[Fault] = ()
    weight: int | None = None  # The column of the weights, if they are wanted and have one.


def ends_of(row: Row, columns: tuple[int, int]) -> list[str]:
    return [row.at(c) for c in columns]


def _positions(columns: Sequence[int | str], cells: list[str]) -> Any:
    """The columns as positions, if `cells` has their names."""
    for spelling in (str, lambda name: name.strip().casefold()):
        headings = list(map(spelling, cells))
        if all(isinstance(c, int) or headings.count(spelling(c)) == 1 for c in columns):
            return tuple(c if isinstance(c, int) else headings.index(spelling(c)) for c in columns)
    return None


def remarks(text: bytes, first: Row) -> list[str]:
    """The comments above a row. SNAP and STRING have their header in one."""
    return [line for _, line in takewhile(lambda pair: pair[0] < first.line, lines(text))]


def edge_rows(text: bytes, separator: str, layout: Layout, has_header: bool) -> Iterator[Row]:
    """The rows that hold edges. Joined files repeat their header."""
    first = layout.first
    heading = first.cells if has_header and not numeric(first.cells) else None
    for row in read_rows(text, separator, first.line):
        if row.cells != heading and not (has_header and row.line == first.line):
            yield row


def column_in_bulk(
    text: bytes, separator: str, layout: Layout, has_header: bool, m: int, column: int
) -> Any:
    """A column's cells and their lines, fast; or None if a row needs care."""
    if len(layout.below) < 100:
        return None
    table = scanner.scan(text, separator)
    rows = scanner.filled(table, (layout.below[0] if has_header else layout.first).line - 1)
    widths, at = np.diff(table.start)[rows], table.start[rows] + column
    if len(rows) != m or widths.min() <= column:
        return None
    if (table.kind[table.start[rows[0]] :] == scanner.QUOTE).any():
        return None
    if separator in (",", BLANKS) and (widths != len(layout.first.cells)).any():
        return None
    if b"#" in text and (table.kind[at] > scanner.REAL).any():
        return None
    return scanner.spelt(table, at, separator)


def _by_name(
    text: bytes, separator: str, rows: list[Row], columns: Sequence[int | str], header: bool | None
) -> Layout:
    for i, row in enumerate(rows[: 0 if header is False else 20]):
        if found := _positions(columns, row.cells):
            return Layout(rows[:i], row, rows[i + 1 :], found, True, True)
    for line in remarks(text, rows[0]):
        if found := _positions(columns, split(line.lstrip("#% \t"), separator)):
            return Layout([], rows[0], rows[1:], found, False)
    widest = max(rows[:20], key=lambda row: len(row.cells))
    cause = f"no header has each of columns={list(columns)} once"
    raise Fault(widest.line, f"{cause}; this line has {shown(', '.join(widest.cells))}")


def _index_columns(first: Row, below: list[Row]) -> int:
    """How many columns number the rows. pandas adds one whenever it saves a table."""
    k = len(list(takewhile(_INDEX.fullmatch, first.cells)))
    index, headings = [row.at(max(k - 1, 0)) for row in below], first.cells[k:]
    worded = not any(map(NUMBER.fullmatch, headings)) and first.cells[0] != "index"
    likely = are_serial(headings, [0]) or (worded and len(set(index)) == len(index))
    return k if len(headings) > 1 and likely and index and all(map(str.isdigit, index)) else 0


def find_layout(source: Source, separator: str, sample: list[Row], options: Options) -> Layout:
    layout = _first_layout(source, separator, sample, options)
    if options.columns or not (
        found := beside_times(layout.first, layout.below, layout.columns, layout.named)
    ):
        return layout
    columns, headed, doubts = found
    header = layout.header if options.header is not None else headed or layout.header
    named = layout.named if doubts else bool(header)
    return layout._replace(columns=columns, header=header, named=named, doubts=doubts)


def _first_layout(source: Source, separator: str, sample: list[Row], options: Options) -> Layout:
    text, sif = source.text, source.suffix == ".sif"
    rows, columns, header = sample[:SAMPLE], options.columns, options.header
    top = next(line for number, line in lines(text) if number >= rows[0].line)
    if header is not False and has_row_names(rows[0], rows[1:], top):
        rows[0], header = Row(rows[0].line, ["", *rows[0].cells]), True
        columns = columns or usual_ends(rows[0].cells) or (1, 2)
    if columns and any(isinstance(c, str) for c in columns):
        return _by_name(text, separator, rows, columns, header)
    width = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    for line in remarks(text, rows[0])[-1:]:
        cells = split(line.lstrip("#% \t"), separator)
        prose = separator == BLANKS and line[1:2] == " " and cells[:1] != ["id"]
        if len(cells) == width and not (prose or header or usual_ends(rows[0].cells)):
            columns = columns or usual_ends(cells) or shifted_ends(cells, (r.cells for r in rows))
    found, doubts = (columns, []) if columns else by_values(sample, sif)
    used = [c for c in range(width) if any(row.at(c) for row in rows)]
    chosen = found or (tuple(used[:2]) if len(used) >= 2 else (0, 1))
    if header is False:
        return Layout([], rows[0], rows[1:], chosen, False, doubts=doubts)

    # A row is surely an edge if it has two numbers, or a name that an unlike row has too.
    pairs = {tuple(ends_of(row, chosen)) for row in rows if len(row.cells) > max(chosen)}
    uses = Counter(name for pair in pairs for name in set(pair) if not numeric([name]))
    edges = [
        all(ends) and (numeric(ends) or any(uses[name] > 1 for name in ends))
        for ends in (ends_of(row, chosen) for row in rows)
    ]
    for i, row in enumerate(rows[:20]):
        # Words cut at blanks may be a title instead, such as "Flights from here to there".
        prose = separator == BLANKS and len(row.cells) > width
        if not (prose or numeric(ends_of(row, chosen))):
            if named := usual_ends(row.cells):
                return Layout(rows[:i], row, rows[i + 1 :], columns or named, header, True)
            if not columns and (named := shifted_ends(row.cells, (r.cells for r in rows[i + 1 :]))):
                return Layout(rows[:i], row, rows[i + 1 :], named, True, True)
        if edges[i]:
            break

    def is_title(i: int) -> bool:
        cells = rows[i].cells
        lone = sum(map(bool, cells)) < 2
        unlike = len(cells) != width and not numeric(cells[2:3] or ["x"]) and not header
        if i + 1 == len(rows) or width < 2 or edges[i] or (header and edges[i + 1]):
            return False
        return lone or unlike

    i = next(i for i in range(len(rows)) if not is_title(i))
    first, below = rows[i], rows[i + 1 :]
    names = [name for row in below for name in ends_of(row, chosen)]
    if k := _index_columns(first, below):
        chosen, header, doubts = columns or (k, k + 1), True, []
        if not columns and are_serial(first.cells[k:]) and len({len(r.cells) for r in below}) > 2:
            cause = "rows of many lengths, as in an adjacency list (format='adjlist', header=True)"
            doubts = [Fault(first.line, f"{cause}; or {PICK}")]
    elif header is None and names and first.cells[:2] == ["0", "1"] and are_serial(first.cells):
        header = not any(map(NUMBER.fullmatch, names))  # Then these are pandas's own headings.
    elif header is None and edges[i]:
        header = False
    elif header is None and chosen != (0, 1) and found and not columns:  # An id or a relation.
        other = 3 - sum(chosen)
        cell, rest = first.at(other), [row.at(other) for row in below]
        header = False if sif or cell in rest or numeric([cell]) else None
    return Layout(rows[:i], first, below, chosen, header, doubts=doubts)


def _stems(names: list[str]) -> set[str]:
    """For each, what `node 7` shares with `node 12` and with `node B`."""
    stems = re.sub(r"\d+|(?<=[ _-])\w$|(?<=[a-z])[A-Z]$", "0", "\n".join(names), flags=re.M)
    return set(stems.split("\n"))


def _shape(name: str) -> str:
    cases = "".join("A" if c.isupper() else "a" if c.isalpha() else c for c in name)
    return re.sub(r"\d+", "0", cases)


def heads_numbers(cells: list[str], layout: Layout) -> bool:
    """Whether a word stands above a further column of numbers."""
    for c, cell in enumerate(cells):
        below = [row.at(c) for row in layout.below]
        filled = [value for value in below if value.upper() not in _BLANK]  # Some may be missing.
        worded = cell.upper() not in _BLANK and not numeric([cell])
        if c not in layout.columns and worded and numeric(filled) and 2 * len(filled) >= len(below):
            return True
    return False


def judge(layout: Layout, labels: Labels) -> tuple[bool, list[Fault]]:
    """Whether the first row is a header, given the vertices of the rows below it."""
    first, ends = layout.first, ends_of(layout.first, layout.columns)
    row = shown(" ".join(first.cells))
    unclear = Fault(first.line, f"{row} may be a header or an edge; {ASK}")
    recurs = any(labels.find(label(name)) is not None for name in ends)
    if layout.named and recurs:
        raise unclear
    if layout.named or recurs:
        return layout.named, []

    names = [str(v) for v in labels.values] if isinstance(labels.values, tuple) else ["0"]
    spelling = " ".join(re.sub(r"[\W_]", "", name.lower()) for name in ends)
    alike = bool(names and _stems(ends) & _stems(names))
    numbered, usual = _NUMBERED.fullmatch(spelling), spelling in LETTERS
    if ((numbered or _COUNTED.fullmatch(spelling)) and not alike) or (usual and numeric(names)):
        return True, []
    if not len(labels):
        return False, []
    worded = not any(map(NUMBER.fullmatch, ends))
    times = [c for c, cell in enumerate(first.cells) if timed(cell) and c not in layout.columns]
    dated = any(are_times([below.at(c) for below in layout.below]) for c in times)
    if worded and dated and min(layout.columns) > max(times):  # The ends were chosen past them.
        return True, []
    if worded and (numeric(names) or heads_numbers(first.cells, layout)):
        cause = f"{row} was taken for a header, and {' and '.join(map(shown, ends))} for the ends"
        return True, [Fault(first.line, f"{cause}; {ASK}; or {PICK}")]
    if not (numbered or usual) and (alike or set(map(_shape, names)) == set(map(_shape, ends))):
        return False, []
    raise unclear


def by_rarer_headings(layout: Layout) -> Layout | None:
    """The layout that a first row such as `dept,parent,child` suggests, if the values allow it."""
    ends = only_ends(layout.first.cells)
    # Further along they may describe an edge, as in `Ann,Bob,parent,child`.
    if layout.named or not ends or max(ends) > 2:
        return None
    names = {row.at(c) for row in layout.below for c in ends}
    # `u v` may be an edge among letters, and two values may be yes and no.
    lettered = len(layout.first.cells[ends[0]]) == 1 and not names.isdisjoint(ascii_letters)
    if lettered or len(names) <= 2:
        return None
    return layout._replace(columns=ends, named=True, doubts=())


def check_titles(layout: Layout, labels: Labels, has_header: bool) -> list[Fault]:
    """Make sure that no edge was passed over as a title."""
    doubts = []
    for title in layout.titles:
        cells = [cell for cell in title.cells if cell]
        row = " ".join(cells)
        words = cells if len(cells) > 1 else re.split(r"[\s,;|]+", row)
        known = [word for word in (row, *words) if labels.find(label(word)) is not None]
        if has_header and layout.named:  # Titles are to be expected, and may mention a vertex.
            suspect = all(word in known for word in cells[:2])
        else:
            suspect = row in known or not numeric(known)
        if suspect or (len(words) > 1 and numeric(words[:2])):
            cause = "names vertices, but is not like the rows below; mend it, or put # before it"
            raise Fault(title.line, f"{shown(row)} {cause}")
        if not has_header or len(title.cells) == len(layout.first.cells):
            cause = "was taken for a title; put # before it to be sure"
            doubts.append(Fault(title.line, f"{shown(row)} {cause}"))
    return doubts
