"""The rules for where an edge list begins, and whether its first row is a header or an edge.

Most judge by a sample of the rows. If they leave the question open, `by_all_names` is asked once
the other rows have been read.
"""

import re
from collections.abc import Sequence
from itertools import takewhile
from string import ascii_letters
from typing import Any

from ..._core.convert import headings
from ..._core.convert.headings import NUMBER, Ends, numeric
from ..._core.labels import Labels
from ..cells import BLANKS
from ..listing import PICK, Fault, label, shown
from ..numerals import is_number
from .ends import are_times
from .table import TOP, Roles, Row, are_serial

ASK = "header=True skips it and header=False reads it as an edge"

# These are headings, unless the vertices are named in the same way.
_NUMBERED = re.compile(
    r"((?:node|vertex|id|user|name|protein|gene|author|person|interactor|col|column|[vx](?=1))(?:id)?)"
    r"[1a] \1[2b]"
)
_COUNTED = re.compile(r"([^\W\d]{4,})(1 \1[2]|a \1b)")  # So are these, as station1 and station2.
_BLANK = ("", "NA", "N/A", "NAN", "NULL", "\\N")
_INDEX = re.compile(r"|Unnamed: 0(\.\d+)?|index")


def with_the_names_asked_for(roles: Roles) -> bool:
    """`columns=["from", "to"]`: the header is the row, or else the comment, with these names."""
    if not any(isinstance(c, str) for c in roles.ends):
        return False
    for i, row in enumerate(roles.rows[:TOP] if roles.headed else []):
        if ends := _positions(roles.ends, row.cells):
            return _found(roles, i, ends, True)
    for line in roles.table.above(roles.first):
        if ends := _positions(roles.ends, roles.table.headings(line)):
            roles.ends, roles.header = ends, False
            return True
    widest = max(roles.rows[:TOP], key=lambda row: len(row.cells))
    cause = f"no header has each of columns={list(roles.ends)} once"
    raise Fault(widest.line, f"{cause}; this line has {shown(', '.join(widest.cells))}")


def _positions(columns: Sequence[int | str], cells: list[str]) -> Any:
    """The columns as positions, if `cells` has their names."""
    for spelling in (str, lambda name: name.strip().casefold()):
        names = list(map(spelling, cells))
        if all(isinstance(c, int) or names.count(spelling(c)) == 1 for c in columns):
            return tuple(c if isinstance(c, int) else names.index(spelling(c)) for c in columns)
    return None


def _found(roles: Roles, i: int, ends: Ends, header: bool | None) -> bool:
    """Row i names the ends, which removes any doubt about them."""
    roles.skip_titles(i)
    roles.ends, roles.header, roles.named, roles.doubts = ends, header, True, []
    return True


def denied(roles: Roles) -> bool:
    """`header=False`: every row is an edge."""
    return roles.header is False


def with_usual_headings(roles: Roles) -> bool:
    """`source,target` or `id,u,v`, in any row down to the first that is plainly an edge."""
    fixed = roles.basis == "fixed"
    for i, row in enumerate(roles.rows[:TOP]):
        # Words cut at blanks may be a title instead, such as "Flights from here to there".
        prose = roles.table.separator == BLANKS and len(row.cells) > roles.width
        if not (prose or numeric(row.pick(roles.ends))):
            if ends := headings.usual_ends(row.cells):
                return _found(roles, i, roles.ends if fixed else ends, roles.header)
            below = (other.cells for other in roles.rows[i + 1 :])
            if not fixed and (ends := headings.shifted_ends(row.cells, below)):
                return _found(roles, i, ends, True)
        if _is_edge(roles, row):
            break
    return False


def _is_edge(roles: Roles, row: Row) -> bool:
    """A row is plainly an edge if it has two numbers, or a name that an unlike row has too."""
    names = row.pick(roles.ends)
    if numeric(names) or not all(names):
        return all(names)
    whole = (other for other in roles.titles + roles.rows if len(other.cells) > max(roles.ends))
    pairs = {tuple(other.pick(roles.ends)) for other in whole}
    return any(sum(name in pair for pair in pairs) > 1 for name in names if not numeric([name]))


def below_titles(roles: Roles) -> None:
    """`Rail links / Oslo,Voss`: a row with one cell, or with more or fewer words than the rest."""
    rows, width = roles.rows, roles.width

    def is_title(i: int) -> bool:
        cells = rows[i].cells
        lone = sum(map(bool, cells)) < 2
        unlike = len(cells) != width and not numeric(cells[2:3] or ["x"]) and not roles.header
        if not (lone or unlike) or i + 1 == len(rows) or width < 2:
            return False
        return not (_is_edge(roles, rows[i]) or (roles.header and _is_edge(roles, rows[i + 1])))

    roles.skip_titles(next(i for i in range(len(rows)) if not is_title(i)))


def above_an_index(roles: Roles) -> bool:
    """`,p,q / 0,Al,Bo`: pandas adds a column of row numbers whenever it saves a table."""
    cells = roles.first.cells
    k = len(list(takewhile(_INDEX.fullmatch, cells)))
    index, rest = roles.column(max(k - 1, 0)), cells[k:]
    worded = not any(map(NUMBER.fullmatch, rest)) and cells[0] != "index"
    likely = are_serial(rest, [0]) or (worded and len(set(index)) == len(index))
    if not (k and rest[1:] and likely and index and all(map(str.isdigit, index))):
        return False
    roles.header, roles.doubts = True, []
    if roles.basis != "fixed":
        roles.ends = k, k + 1
        if are_serial(rest) and len({len(row.cells) for row in roles.below}) > 2:
            cause = "rows of many lengths, as in an adjacency list (format='adjlist', header=True)"
            roles.doubt(f"{cause}; or {PICK}")
    return True


def of_column_numbers(roles: Roles) -> bool:
    """`0,1 / Al,Bo`: pandas's own headings, unless the vertices are numbers too."""
    cells = roles.first.cells
    if roles.header is None and roles.below and cells[:2] == ["0", "1"] and are_serial(cells):
        names = (name for c in roles.ends for name in roles.column(c))
        roles.header = not any(map(NUMBER.fullmatch, names))
    return roles.header is not None


def of_letters(roles: Roles) -> bool:
    """`u,v,weight / s,u,1`: two usual letters for the ends, and a word above numbers."""
    lettered = " ".join(roles.first.pick(roles.ends)).lower() in headings.LETTERS
    cells = roles.first.cells
    # A row such as `s t inf` is no header, since `inf` is a weight.
    if lettered and not any(map(is_number, cells)) and heads_numbers(cells, roles):
        roles.header = True
    return bool(roles.header)


def or_plainly_an_edge(roles: Roles) -> None:
    """`1 2`; `Al Bo / Bo Cy`; or `Al pp Bo / Cy pp Di`, whose id or relation is no heading."""
    if _is_edge(roles, roles.first):
        roles.header = False
    elif roles.basis == "values":
        cell = roles.first.at(third := 3 - sum(roles.ends))
        if roles.table.suffix == ".sif" or cell in roles.column(third) or numeric([cell]):
            roles.header = False


def by_all_names(roles: Roles, labels: Labels) -> bool | None:
    """Whether the first row is a header, given the vertices of all other rows. None if unclear."""
    ends = roles.first.pick(roles.ends)
    if any(labels.find(label(name)) is not None for name in ends):  # `Al Bo / ... / Cy Al`
        return None if roles.named else False
    if roles.named:  # `source,target`
        return True
    names = [str(v) for v in labels.values] if isinstance(labels.values, tuple) else ["0"]
    spelling = " ".join(re.sub(r"[\W_]", "", name.lower()) for name in ends)
    numbered, lettered = _NUMBERED.fullmatch(spelling), spelling in headings.LETTERS
    alike = bool(names and _stems(ends) & _stems(names))
    if (numbered or _COUNTED.fullmatch(spelling)) and not alike:  # `node1,node2 / Al,Bo`
        return True
    if lettered and numeric(names):  # `u v / 1 2`
        return True
    if not len(labels):  # The only row.
        return False
    if _has_words_for_headings(roles, names):
        return True
    alike = alike or set(map(_shape, names)) == set(map(_shape, ends))  # `n1 n2 / n3 n4`
    return False if alike and not (numbered or lettered) else None


def _has_words_for_headings(roles: Roles, names: list[str]) -> bool:
    """`person,friend / 1,2`, with a warning; or without one, `date,who,whom` above dates."""
    cells, ends = roles.first.cells, roles.first.pick(roles.ends)
    if any(map(NUMBER.fullmatch, ends)):
        return False
    times = [c for c, cell in enumerate(cells) if headings.timed(cell) and c not in roles.ends]
    if any(are_times(roles.column(c)) for c in times) and min(roles.ends) > max(times):
        return True  # The ends were chosen past the times, so they are in no doubt.
    if not (numeric(names) or heads_numbers(cells, roles)):
        return False
    cause = f"{shown(' '.join(cells))} was taken for a header, and {' and '.join(map(shown, ends))}"
    roles.doubt(f"{cause} for the ends; {ASK}; or {PICK}")
    return True


def _stems(names: list[str]) -> set[str]:
    """For each, what `node 7` shares with `node 12` and with `node B`."""
    stems = re.sub(r"\d+|(?<=[ _-])\w$|(?<=[a-z])[A-Z]$", "0", "\n".join(names), flags=re.M)
    return set(stems.split("\n"))


def _shape(name: str) -> str:
    cases = "".join("A" if c.isupper() else "a" if c.isalpha() else c for c in name)
    return re.sub(r"\d+", "0", cases)


def heads_numbers(cells: list[str], roles: Roles) -> bool:
    """Whether a word stands above a further column of numbers, of which half may be missing."""
    for c, cell in enumerate(cells):
        filled = [value for value in roles.column(c) if value.upper() not in _BLANK]
        worded = cell.upper() not in _BLANK and not numeric([cell])
        numbers = numeric(filled) and 2 * len(filled) >= len(roles.below)
        if c not in roles.ends and worded and numbers:
            return True
    return False


def rarer_headings(roles: Roles) -> Ends | None:
    """`dept,parent,child / HR,Al,Bo / HR,Al,Cy`: the ends that rarer words suggest, if any."""
    ends = headings.rarer_ends(roles.first.cells)
    # Further along they may describe an edge, as in `Ann,Bob,parent,child`.
    if roles.named or roles.options.columns or not ends or max(ends) > 2:
        return None
    names = {name for c in ends for name in roles.column(c)}
    # `u v` may be an edge among letters, and two values may be yes and no.
    lettered = len(roles.first.cells[ends[0]]) == 1 and not names.isdisjoint(ascii_letters)
    return None if lettered or len(names) <= 2 else ends
