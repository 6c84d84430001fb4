"""The rules for which two columns of an edge list hold the ends."""

import re
from collections.abc import Sequence
from itertools import combinations

from ..._core.convert import headings
from ..._core.convert.headings import NUMBER, numeric
from ..cells import BLANKS
from ..listing import PICK, shown
from ..source import lines
from .table import Roles, Row, are_serial
from .values import COLUMNS, MOST, SOME, numbers_rows, other_ends, overlap, shared

WEIGHT_VALUES = 20  # Beside row numbers, a column with no more values may hold weights.

_SPANS = ("start end", "start stop", "begin end", "onset terminus")  # Perhaps times.
_YEAR = re.compile(r"(19|20)\d\d([01]\d[0-3]\d)?")  # Perhaps with a month and a day.
_TIME = re.compile(  # A date, a time of day, Unix time, or a fraction.
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])(\d\d?|[A-Za-z]{3})\3(\d\d){1,2})([ T]\d.*)?"
    r"|\d\d?:\d\d(:[\d.]+)?( ?[AaPp][Mm])?|1\d{9}(\d{3})?|\d+\.\d*[1-9]0*"
)


def beside_row_names(roles: Roles) -> bool:
    """`"V1" "V2" / "1" 10 20`: R and a printed DataFrame give the row names no heading at all."""
    line, cells = roles.first
    one_more = {len(row.cells) for row in roles.below} == {len(cells) + 1}
    if not (roles.headed and cells[1:] and one_more and _are_row_names(roles)):
        return False
    roles.rows[0], roles.header, roles.basis = Row(line, ["", *cells]), True, "fixed"
    roles.ends = roles.options.columns or headings.usual_ends(roles.first.cells) or (1, 2)
    return True


def _are_row_names(roles: Roles) -> bool:
    """Whether the first column names the rows, if each has one cell more than the first."""
    top = next(line for number, line in lines(roles.table.text) if number >= roles.first.line)
    a, b, c = map(roles.column, range(3))
    if top.startswith("  ") and len(a) > 1 and are_serial(a, [0]):  # As pandas prints them.
        return True
    if len(set(a)) < len(a) or not set(roles.first.cells).isdisjoint(a + b + c):
        return False
    if not all(map(str.isdigit, a)):
        return shared(b, c) > 2 * shared(a, b)
    words = not any(map(NUMBER.fullmatch, b + c))
    numbered = numbers_rows(a, b, c) and (shared(b, c) >= MOST or len(set(c)) > WEIGHT_VALUES)
    return top.startswith('"') or words or roles.first.cells[0] == "V1" or numbered


def as_asked(roles: Roles) -> bool:
    """`columns=[2, 4]`. Names become positions once the header is found."""
    if roles.options.columns:
        roles.basis = "fixed"
    return roles.basis == "fixed"


def headed_in_a_comment(roles: Roles) -> bool:
    """`#year,from,to / 1999,a,b`: the line above the rows has a heading for each column."""
    table = roles.table
    for line in table.above(roles.first)[-1:]:
        cells = table.headings(line)
        prose = table.separator == BLANKS and line[1:2] == " " and cells[:1] != ["id"]
        has_header = roles.header or headings.usual_ends(roles.first.cells)
        if prose or len(cells) != roles.width or has_header:
            break
        rows = (row.cells for row in roles.rows)
        if ends := headings.usual_ends(cells) or headings.shifted_ends(cells, rows):
            roles.ends, roles.basis = ends, "fixed"
    return roles.basis == "fixed"


def by_values(roles: Roles) -> None:
    """`a pp b / b pp c`: two columns share names that the third lacks. See `values.py`."""
    sure, likely = other_ends(roles.table.sample, roles.table.suffix == ".sif")
    if sure:
        roles.ends, roles.basis = sure, "values"
    elif likely:
        cause = "columns 0 and 1 were read as the ends, but may hold an id or a relation"
        roles.doubt(f"{cause}, with the ends {likely[0]} and {likely[1]}; {PICK}")


def perhaps_one_vertex(roles: Roles) -> bool:
    """`preyNum,preyName,predatorNum / 1,Al,2`: the ends as read may both describe one vertex."""
    by_position = roles.headed and roles.basis == "position" and not roles.named
    if not (by_position and (pairs := headings.ends_apart(roles.first.cells, roles.ends))):
        return False
    read = " and ".join(map(shown, roles.first.pick(roles.ends)))
    advice = " or ".join(f"columns={roles.first.pick(pair)}" for pair in pairs[:3])
    roles.header, roles.doubts = True, []
    roles.doubt(f"{read} were read as the ends, but may both describe one vertex; try {advice}")
    return True


def are_times(cells: Sequence[str]) -> bool:
    return all(map(_TIME.fullmatch, cells))


def _timed_ends(roles: Roles) -> tuple[list[int], list[int]]:
    """The ends that may be times, if two other columns could take their place; and those others."""
    first = roles.first
    columns = [roles.column(c) for c in range(min(len(first.cells), COLUMNS))]
    if roles.options.columns or not roles.below or len(columns) < 3:
        return [], []
    times = [c for c, each in enumerate(columns) if headings.timed(first.at(c)) or are_times(each)]
    span = " ".join(first.cells[:2]).lower() in _SPANS and numeric(columns[0])
    if span or all(map(_YEAR.fullmatch, columns[0] + columns[1])):
        times += [0, 1]
    others = [c for c, column in enumerate(columns) if c not in times and any(column)]
    others = [c for c in others if not headings.DATA.fullmatch(first.at(c).lower())]
    return [c for c in roles.ends if c in times and others[1:]], others


def _is_heading(cell: str) -> bool:
    return not (_TIME.fullmatch(cell) or numeric([cell]))


def headed_beside_times(roles: Roles) -> bool:
    """`time,day,send,receive / 1,1,a,b / 2,1,b,c`: times give way to columns headed as ends."""
    wrong, others = _timed_ends(roles)
    if not (wrong and _is_heading(roles.first.at(wrong[0]))):
        return False
    ends = tuple(others[c] for c in headings.named_ends(roles.first.pick(others)) or ())
    yes_or_no = len({name for c in ends for name in roles.column(c)}) <= 2
    if yes_or_no or (roles.named and shared(*map(roles.column, roles.ends))):
        return False
    roles.ends, roles.doubts = ends, []
    roles.header = roles.named = roles.options.header is not False
    return True


def perhaps_times(roles: Roles) -> None:
    """`9:30 10:15 Al Bo / 9:45 10:30 Bo Cy`: the times stay the ends, with a warning."""
    wrong, others = _timed_ends(roles)
    if not wrong:
        return
    linked = {p: overlap(*map(roles.column, p)) for p in [*combinations(others, 2), roles.ends]}
    i, j = max(combinations(others, 2), key=linked.__getitem__)
    # Numbers that look like times are as often ids, and so is whatever is headed as an end.
    top, column = roles.first.at(wrong[0]), roles.column(wrong[0])
    plain = headings.timed(top) or (are_times(column) and not numeric(column))
    outdone = linked[i, j] > linked[roles.ends] and linked[i, j] >= SOME
    like_ids = not (roles.named or plain) and len(wrong) == 2 and linked[roles.ends] > SOME
    if like_ids or not (outdone or (plain and not roles.named)):
        return
    if roles.options.header is None and plain and _is_heading(top):
        roles.header = True
    cause = f"column {wrong[0]} was read as an end, but may hold times, with the ends {i} and {j}"
    roles.doubts = [roles.fault(f"{cause}; {PICK}")]
