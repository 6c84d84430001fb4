"""Whole columns of an edge list: in bulk where every row is plain, and otherwise row by row."""

import io
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from ..._core.convert.headings import numeric
from ..._core.labels import Labels, number_integers, number_pairs
from .. import cells
from ..listing import INTEGER, PICK, Fault, label, shown
from .table import Roles, Row

# These choose the faster way, and never change what is read.
_BULK = 2**20  # Bytes from which pandas repays its import.
_MANY = 100  # Rows from which the compiled scanner repays its loading.
# What pandas would take for a name, but `Table.rows` for a comment, a quotation or attributes.
_SPECIAL = re.compile(r"""\n([\n#%'"{]|//|sep=)|\s#""")


def edge_rows(roles: Roles) -> Iterator[Row]:
    """The rows that hold edges. Joined files repeat their header."""
    first, headed = roles.first, roles.headed
    heading = first.cells if headed and not numeric(first.cells) else None
    for row in roles.table.rows(first.line):
        if row.cells != heading and not (headed and row.line == first.line):
            yield row


def by_row(rows: list[Row], column: int) -> tuple[np.ndarray, list[int]]:
    """A column's cells and their lines."""
    return np.array([row.at(column) for row in rows], object), [row.line for row in rows]


def in_bulk(roles: Roles, column: int, m: int) -> Any:
    """What `by_row` gives for the m edges, but fast; or None if a row needs care."""
    if len(roles.below) < _MANY:
        return None
    table, separator = roles.table.scanned, roles.table.separator
    rows = table.filled(roles.rows[roles.headed].line - 1)
    widths, at = table.widths[rows], table.start[rows] + column
    if len(rows) != m or widths.min() <= column:
        return None
    if (table.kind[table.start[rows[0]] :] == cells.QUOTE).any():
        return None
    if separator in (",", cells.BLANKS) and (widths != len(roles.first.cells)).any():
        return None
    if b"#" in table.text and (table.kind[at] > cells.REAL).any():
        return None
    return table.spelt(at)


def integer_ends(roles: Roles) -> tuple[Labels, np.ndarray] | None:
    """What `ends_by_row` gives, but fast; or None, unless every row is two plain integers."""
    sample = roles.rows[roles.headed :]
    if not sample or not all(INTEGER.fullmatch(row.at(c)) for row in sample for c in roles.ends):
        return None
    table = roles.table.scanned
    start = table.start[sample[0].line - 1 :]
    widths = table.widths[sample[0].line - 1 :]
    if (table.kind[start[0] :] == cells.QUOTE).any():
        return None
    strict = roles.headed and roles.named and not roles.options.columns
    shortest = widths.min(where=widths > 0, initial=widths.max())
    if shortest <= max(roles.ends) or (strict and widths.max() > len(roles.first.cells)):
        return None
    tail, head = roles.ends
    if shortest == widths.max():  # The usual case needs no copy.
        grids = (array[start[0] :].reshape(-1, shortest) for array in (table.kind, table.value))
        kinds, ends = (grid[:, tail :: head - tail][:, :2] for grid in grids)
    else:
        at = start[:-1][widths > 0, None] + [tail, head]
        kinds, ends = table.kind[at], table.value[at]
    if (kinds != cells.INTEGER).any():
        return None
    if ends.min() >= 0 and ends.max() <= 4 * ends.size:
        return number_integers(ends)
    from pandas import factorize  # The numbers are sparse, and hashing them beats sorting.

    indices, values = factorize(ends.ravel(), sort=True)
    return Labels(values), indices.reshape(ends.shape)


def _width(roles: Roles, headed: bool) -> int:
    """The cells in a row, beyond which a name may have been cut in two."""
    widths = [len(row.cells) for row in roles.below if len(row.cells) > 1]
    return min([len(roles.first.cells), *([] if headed else widths)])


def names_below(roles: Roles) -> tuple[list[str], np.ndarray] | None:
    """The names below the first row and each row's two, by pandas; None if a row needs care."""
    text, separator, width = roles.table.text, roles.table.separator, _width(roles, roles.named)
    if len(text) <= _BULK or not roles.below or len(roles.first.cells) > width:
        return None
    import pandas as pd

    blanks = separator == cells.BLANKS
    body = text.split(b"\n", roles.below[0].line - 1)[-1].rstrip(b"\n " + separator.encode())
    body = re.sub(rb'\n[#%][^\n"]*+(?!")', b"", body)
    strict = (roles.named or blanks) and not roles.options.columns
    spare = [width] if strict and width not in roles.ends else []
    numbers = separator.join(map(str, range(max(width, *roles.ends) + 1)))
    try:
        table = pd.read_csv(
            io.BytesIO(numbers.encode() + b"\n" + body),
            sep=r"\s+" if blanks else separator,
            usecols=[*roles.ends, *spare],
            dtype=object,
            na_filter=False,
            index_col=False,
            skipinitialspace=True,
        )
    except ValueError:
        return None
    extras = {cell[:1] for c in spare for cell in table[str(c)].unique()}
    if extras - set("" if roles.named else "{#") - {""}:
        return None
    if blanks and b'"' in body and len(table) != body.count(b"\n") + 1:  # A quotation is open.
        return None
    ends = np.column_stack([table[str(c)].to_numpy() for c in roles.ends])
    codes, names = pd.factorize(ends.ravel())
    names = [name.strip() for name in names]
    joined = "\n".join(["", *names, ""])
    if _SPECIAL.search(joined) or joined.count("\n") != len(names) + 1:
        return None
    return names, codes.reshape(-1, 2)


def word_ends(roles: Roles, below: Any) -> tuple[Labels, np.ndarray] | None:
    """What `ends_by_row` gives, from the first row and what `names_below` gave."""
    first = roles.first.pick(roles.ends)
    if not below or not (roles.headed or (all(first) and "\n" not in "".join(first))):
        return None
    names, codes = below
    if not roles.headed:
        names, codes = [*first, *names], np.vstack(([0, 1], codes + 2))
    index: dict[str, int] = {}
    ends = np.array([index.setdefault(name, len(index)) for name in names], np.int32)[codes]
    u, v = (index.get(name, -1) for name in first)
    # Joined files repeat their header, which `edge_rows` skips. An edge's ends also recur apart.
    repeats = roles.headed and np.count_nonzero(ends[ends[:, 0] == u, 1] == v)
    if repeats and (roles.header or ((ends == u) | (ends == v)).sum() == 2 * repeats):
        return None
    values = list(map(label, index))
    if all(type(value) is int for value in values):
        labels, position = number_pairs(zip(values, values, strict=True))
        return labels, position[:, 0][ends]
    return Labels(values), ends


def ends_by_row(roles: Roles) -> tuple[Labels, np.ndarray]:
    """The vertices, and the edges as an (m, 2) array of indices."""
    headed, convert = roles.headed and roles.named, cache(label)
    width, (tail, head) = _width(roles, headed), roles.ends

    def pairs() -> Iterator[tuple[int | str, int | str]]:
        for row in edge_rows(roles):
            u, v = row.at(tail), row.at(head)
            if not (u and v):
                raise _lacks_an_end(roles, row)
            if "\n" in u + v:
                raise Fault(row.line, "a quotation mark is not closed on its line")
            # A caller who chooses the columns vouches for the rows.
            if len(row.cells) > width and not roles.options.columns:
                loose = roles.table.separator == cells.BLANKS and not numeric(row.cells[-1:])
                if headed or (loose and not numeric([u, v]) and row.cells[width][0] not in "#%"):
                    cause = f"{len(row.cells)} cells, where another row has {width}"
                    raise Fault(row.line, f"{cause}; quote names with separators, or {PICK}")
            yield convert(u), convert(v)

    return number_pairs(pairs())


def _lacks_an_end(roles: Roles, row: Row) -> Fault:
    cause = "expected a vertex in columns {} and {}, counted from 0".format(*roles.ends)
    cause += f"; got {shown(roles.table.separator.join(row.cells))}"
    widths = {len(other.cells) for other in roles.rows} - {1}
    lone = "; format='adjlist' reads a lone name as a vertex, as in an adjacency list"
    if not widths:
        lone = "; if another character parts the cells, name it with separator="
    elif (roles.headed and roles.named) or widths in ({3}, {4}):
        lone = "; delete this row"  # In an adjacency list, every cell is a vertex.
    return Fault(row.line, cause + lone * (len(row.cells) == 1))
