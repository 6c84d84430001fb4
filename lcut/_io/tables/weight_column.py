"""Which column of an edge list holds the weights, and the weight of each row."""

import re
from typing import Any

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.convert.headings import identifies, named_ends, numeric
from .. import cells, numerals
from ..formats.nodes import edge_weights
from ..listing import PICK, Fault, Options, shown
from .adjacency import QUOTED, unquoted
from .ends import by_values
from .layout import Layout, column_in_bulk, edge_rows, remarks
from .rows import Row, split

_DICT = re.compile(r"""[\s,;|]"?\{((?:['"].*)?)\}"?\s*(#.*)?$""")  # As networkx writes attributes.
_TYPED = re.compile(r":(int|long|short|float|double)$")  # As in Neo4j's headings.
_ITEM = re.compile(rf"({QUOTED})\s*:\s*({QUOTED}|\{{[^}}]*\}}|.*?(?=,\s*['\"]|$))")


def locate(text: bytes, separator: str, layout: Layout, options: Options) -> Layout:
    """The layout with the weights' column, and with ends that are two other columns."""
    weight, first, rows = options.weight, layout.first, [layout.first, *layout.below]
    last = text.split(b"\n", rows[-1].line)[rows[-1].line - 1].decode()
    if _DICT.search(last) and rows[-1].at(2)[:1] in "{":  # The weights have keys, not a column.
        return layout
    if type(weight) is int and weight >= len(first.cells) and str(weight) in first.cells:
        weight = str(weight)  # A heading such as 2021, which the command line takes for a position.
    above = remarks(text, first)[-1:]
    unsure = numeric([str(weight)]) and not (layout.header or layout.named)  # It may be a vertex.
    tops = [[] if options.header is False or unsure else first.cells]
    tops += [split(line.lstrip("#% \t"), separator) for line in above]
    used = sorted({c for row in rows for c, cell in enumerate(row.cells) if cell})
    column, headings = _by_heading(tops, weight, first.line, len(rows[-1].cells))
    if headings is first.cells:
        layout = layout._replace(header=True)
    doubts: list[Fault] = []
    if column is None and weight is True:
        column, doubts = _usual(layout, used, tops, re.match(rb"%\s*(a?sym|bip)\b", text))
    elif column is None and weight in used:
        column = weight
    elif column is None:
        raise _absent(layout, weight, tops, used)
    others = [c for c in used if c != column]
    if len(others) < 2 or (column in layout.columns and (layout.named or options.columns)):
        raise Fault(first.line, f"weight= must not be one of the two ends; got column {column}")
    ends: Any = layout.columns
    if not (options.columns or layout.named):
        named = named_ends(Row(0, headings).at(c) for c in others)
        if named or column in ends or len(others) == 2:
            rest = [Row(row.line, [row.at(c) for c in others]) for row in rows]
            found, more = (named, []) if named else by_values(rest, False)
            chosen = tuple(others[c] for c in found or (0, 1))
            ends = ends if set(chosen) == set(ends) and not named else chosen
            cause = f"columns {ends} were read as the ends, but others look likely too; {PICK}"
            layout = layout._replace(doubts=[Fault(first.line, cause)] * bool(more))
    return layout._replace(columns=ends, weight=column, doubts=[*layout.doubts, *doubts])


def _by_heading(
    tops: list[list[str]], weight: Any, line: int, width: int
) -> tuple[int | None, list[str]]:
    """The column that is so called, if one is, and the headings."""
    names = ["weight", "weights"] if weight is True else [weight] * isinstance(weight, str)
    for i, top in enumerate(tops):
        for spelling in (str, lambda name: _TYPED.sub("", name.strip().casefold())):
            found = [c for c, cell in enumerate(top) if spelling(cell) in map(spelling, names)]
            if i and len(top) != width:  # A comment is a header only if it fits the rows.
                break
            if found[1:]:
                raise Fault(line, f"weight= could mean any of the columns {found}; give a position")
            if found:
                return found[0], top
    return None, []


def _usual(
    layout: Layout, used: list[int], tops: list[list[str]], konect: Any
) -> tuple[int, list[Fault]]:
    """The column that weight=True takes if none is called weight."""
    rows = [layout.first, *layout.below]
    numbers = [c for c in used if any(numerals.is_number(row.at(c)) for row in rows)]
    spare = [c for c in used if c not in layout.columns and (c or layout.first.cells[0])]
    if (layout.header or layout.named) and all(identifies(layout.first.at(c)) for c in spare):
        raise _absent(layout, True, tops, used)
    if len(used) == 3 and len(numbers) == 1 and spare and not layout.named:
        return numbers[0], []
    if len(spare) == 1 or (spare and konect):
        return spare[0], []
    headed = layout.header or _commented(layout, tops)
    if not spare or headed or not numerals.is_number(layout.first.at(spare[0])):
        raise _absent(layout, True, tops, used)
    cause = f"column {spare[0]} was read as the weights, though there are further ones"
    return spare[0], [Fault(layout.first.line, f"{cause}; choose with weight=")]


def _commented(layout: Layout, tops: list[list[str]]) -> list[str]:
    """The headings in a comment above the rows, if it has one for each column."""
    return next((top for top in tops[1:] if len(top) == len(layout.first.cells)), [])


def _absent(layout: Layout, weight: Any, tops: list[list[str]], used: list[int]) -> Fault:
    headed = layout.header or (layout.header is None and not numeric(layout.first.cells[-1:]))
    names = layout.first.cells if headed else _commented(layout, tops) or used
    return Fault(layout.first.line, str(absent(weight, "column", names)))


def read(
    text: bytes, separator: str, layout: Layout, has_header: bool, m: int, options: Options
) -> tuple[np.ndarray, Any, list[Fault]]:
    """The weights of the m edges, their lines, and any doubt about their spelling."""
    first, column = layout.first, layout.weight
    if column is None or not (
        found := column_in_bulk(text, separator, layout, has_header, m, column)
    ):
        rows = list(edge_rows(text, separator, layout, has_header))
        where = [row.line for row in rows]
        if column is None:
            texts = text.decode().split("\n")
            data = [_attributes(texts[line - 1]) for line in where]
            return edge_weights(data, where, options.weight), where, []
        if options.columns is None and separator in (",", cells.BLANKS):
            _refuse_split(rows, column, len(first.cells) if has_header else None, separator)
        found = np.array([row.at(column) for row in rows], object), where
    doubts: list[Fault] = []
    if (
        separator == ","
        and not has_header
        and options.columns is None
        and options.weight is not True
    ):
        doubts += _check_cut(layout, column)
    # Where commas part the cells, a point is a decimal one.
    words, where = found
    return numerals.read(words, where, None if separator == "," else doubts), where, doubts


def _refuse_split(rows: list[Row], column: int, width: int | None, separator: str) -> None:
    """The separator cuts 1,5 or 1 500 in two, which shows in a cell too many."""
    width = width or min((len(row.cells) for row in rows if row.at(column)), default=0)
    for row in rows:
        if len(row.cells) > width and row.at(column + 1)[:1].isdigit():
            whole = shown(separator.join(row.cells[column : column + 2]))
            raise Fault(row.line, f"{whole} may be one weight or two cells; quote it, or {PICK}")


def _check_cut(layout: Layout, column: int) -> list[Fault]:
    """If every weight has a decimal comma, as in `a,b,1,5`, no row is longer than another."""
    ends = [",".join(row.cells[column:]) for row in (layout.first, *layout.below)]
    if column + 1 in layout.columns or not all(re.fullmatch(r"\d+,\d{1,3}", end) for end in ends):
        return []
    cause = f"{shown(ends[0])} was read as two cells, but may be one weight; quote it, or {PICK}"
    return [Fault(layout.first.line, cause)]


def _attributes(line: str) -> dict[str, str]:
    items = _ITEM.findall(found[1]) if (found := _DICT.search(line)) else []
    return {unquoted(key): unquoted(value) for key, value in items}
