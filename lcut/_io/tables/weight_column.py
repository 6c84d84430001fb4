"""Which column of an edge list holds the weights, and the weight of each row."""

import re
from typing import Any

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.convert.headings import identifies, named_ends, numeric
from .. import numerals
from ..cells import BLANKS
from ..formats.nodes import edge_weights
from ..listing import PICK, Fault, shown
from .adjacency import QUOTED, is_called_so, unquoted
from .columns import by_row, edge_rows, in_bulk
from .table import Roles, Row
from .values import other_ends

_DICT = re.compile(r"""[\s,;|]"?\{((?:['"].*)?)\}"?\s*(#.*)?$""")  # As networkx writes attributes.
_TYPED = re.compile(r":(int|long|short|float|double)$")  # As in Neo4j's headings.
_ITEM = re.compile(rf"({QUOTED})\s*:\s*({QUOTED}|\{{[^}}]*\}}|.*?(?=,\s*['\"]|$))")


def locate(roles: Roles) -> bool:
    """`from,to,km` with `weight="km"`: find the weights' column, and two others for the ends."""
    table, last = roles.table, roles.rows[-1]
    if roles.options.weight is None or (table.is_open and is_called_so(table, ".sif", ".adjlist")):
        return False
    line = table.text.split(b"\n", last.line)[last.line - 1].decode()
    if not (_DICT.search(line) and last.at(2)[:1] in "{"):  # Else they have keys, and no column.
        headings, doubts = _choose(roles)
        _ends_among_the_others(roles, headings)
        roles.doubts += doubts
    return True


def _choose(roles: Roles) -> tuple[list[str], list[Fault]]:
    """Set the column: by its heading, as the usual one, or by position. Return any headings."""
    weight, cells = roles.options.weight, roles.first.cells
    if type(weight) is int and weight >= len(cells) and str(weight) in cells:
        weight = str(weight)  # A heading such as 2021, which the command line takes for a position.
    unsure = numeric([str(weight)]) and not (roles.header or roles.named)  # It may be a vertex.
    if roles.options.header is not False and not unsure and _is_headed(roles, cells, weight):
        roles.header = True
        return cells, []
    comment = _commented(roles, roles.rows[-1])
    if _is_headed(roles, comment, weight):
        return comment, []
    if weight is True:
        roles.weight, doubts = _usual(roles)
        return [], doubts
    if weight not in roles.filled():
        raise _absent(roles, weight)
    roles.weight = weight
    return [], []


def _commented(roles: Roles, row: Row) -> list[str]:
    """The headings in the comment above the rows, if it has one for each cell of `row`."""
    above = map(roles.table.headings, roles.table.above(roles.first)[-1:])
    return next((headings for headings in above if len(headings) == len(row.cells)), [])


def _is_headed(roles: Roles, headings: list[str], weight: Any) -> bool:
    """Whether a column is so called, exactly or else in any case. That sets the column."""
    names = ["weight", "weights"] if weight is True else [weight] * isinstance(weight, str)
    for spelling in (str, lambda name: _TYPED.sub("", name.strip().casefold())):
        found = [c for c, cell in enumerate(headings) if spelling(cell) in map(spelling, names)]
        if found[1:]:
            raise roles.fault(f"weight= could mean any of the columns {found}; give a position")
        if found:
            roles.weight = found[0]
            return True
    return False


def _usual(roles: Roles) -> tuple[int, list[Fault]]:
    """The column that weight=True takes if none is called weight."""
    first, filled = roles.first, roles.filled()
    numbers = [c for c in filled if any(numerals.is_number(row.at(c)) for row in roles.rows)]
    spare = [c for c in filled if c not in roles.ends and (c or first.cells[0])]
    if not spare or ((roles.header or roles.named) and all(map(identifies, first.pick(spare)))):
        raise _absent(roles, True)
    if len(filled) == 3 and len(numbers) == 1 and not roles.named:  # `Al 2.5 Bo`
        return numbers[0], []
    if len(spare) == 1 or re.match(rb"%\s*(a?sym|bip)\b", roles.table.text):  # KONECT's third.
        return spare[0], []
    if roles.header or _commented(roles, first) or not numerals.is_number(first.at(spare[0])):
        raise _absent(roles, True)
    cause = f"column {spare[0]} was read as the weights, though there are further ones"
    return spare[0], [roles.fault(f"{cause}; choose with weight=")]


def _absent(roles: Roles, weight: Any) -> Fault:
    headed = roles.header or (roles.headed and not numeric(roles.first.cells[-1:]))
    names = roles.first.cells if headed else _commented(roles, roles.first) or roles.filled()
    return roles.fault(str(absent(weight, "column", names)))


def _ends_among_the_others(roles: Roles, headings: list[str]) -> None:
    """`weight,u,v`: unless the ends are named or asked for, look again without the weights."""
    others = [c for c in roles.filled() if c != roles.weight]
    taken, given = roles.weight in roles.ends, roles.named or roles.options.columns
    if len(others) < 2 or (taken and given):
        raise roles.fault(f"weight= must not be one of the two ends; got column {roles.weight}")
    named = named_ends(Row(0, headings).pick(others))
    if given or not (named or taken or len(others) == 2):
        return
    rest = [Row(row.line, row.pick(others)) for row in roles.rows]
    sure, likely = (named, None) if named else other_ends(rest)
    chosen = tuple(others[c] for c in sure or (0, 1))
    if named or set(chosen) != set(roles.ends):
        roles.ends = chosen
    cause = f"columns {roles.ends} were read as the ends, but others look likely too; {PICK}"
    roles.doubts = [roles.fault(cause)] if likely else []


def read(roles: Roles, m: int) -> tuple[np.ndarray, Any]:
    """The weights of the m edges, and their lines."""
    column, options, separator = roles.weight, roles.options, roles.table.separator
    if column is None:
        texts, where = roles.table.text.decode().split("\n"), [r.line for r in edge_rows(roles)]
        data = [_attributes(texts[line - 1]) for line in where]
        return edge_weights(data, where, options.weight), where
    if not (found := in_bulk(roles, column, m)):
        rows = list(edge_rows(roles))
        if not options.columns and separator in (",", BLANKS):
            _refuse_split(rows, column, len(roles.first.cells) * roles.headed, separator)
        found = by_row(rows, column)
    if separator == "," and not (roles.header or options.columns or options.weight is True):
        _doubt_split(roles, column)
    # Where commas part the cells, a point is a decimal one.
    words, where = found
    return numerals.read(words, where, None if separator == "," else roles.doubts), where


def _refuse_split(rows: list[Row], column: int, width: int, separator: str) -> None:
    """The separator cuts 1,5 or 1 500 in two, which shows in a cell too many."""
    width = width or min((len(row.cells) for row in rows if row.at(column)), default=0)
    for row in rows:
        if len(row.cells) > width and row.at(column + 1)[:1].isdigit():
            whole = shown(separator.join(row.cells[column : column + 2]))
            raise Fault(row.line, f"{whole} may be one weight or two cells; quote it, or {PICK}")


def _doubt_split(roles: Roles, column: int) -> None:
    """If every weight has a decimal comma, as in `a,b,1,5`, no row is longer than another."""
    rests = [",".join(row.cells[column:]) for row in roles.rows]
    if column + 1 not in roles.ends and all(re.fullmatch(r"\d+,\d{1,3}", rest) for rest in rests):
        cause = f"{shown(rests[0])} was read as two cells, but may be one weight"
        roles.doubt(f"{cause}; quote it, or {PICK}")


def _attributes(line: str) -> dict[str, str]:
    items = _ITEM.findall(found[1]) if (found := _DICT.search(line)) else []
    return {unquoted(key): unquoted(value) for key, value in items}
