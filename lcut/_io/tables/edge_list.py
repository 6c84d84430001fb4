"""Edge lists: a row for each edge, as in SNAP, KONECT, CSV and TSV files."""

import io
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from ..._core.convert.headings import numeric
from ..._core.labels import Labels, number_integers, number_pairs
from .. import cells
from ..declarations import declared, reconcile
from ..listing import INTEGER, PICK, Fault, Listing, Options, label, shown
from . import direction, pitfalls, stacked, weight_column
from .layout import Layout, by_rarer_headings, check_titles, edge_rows, ends_of, judge

_BULK = 2**20  # Bytes from which pandas repays its import.
# What pandas would take for a name, but `read_rows` for a comment, a quotation or attributes.
_SPECIAL = re.compile(r"""\n([\n#%'"{]|//|sep=)|\s#""")


def parse(text: bytes, separator: str, layout: Layout | None, options: Options) -> Listing:
    strict = options.columns is None  # A caller who chooses the columns vouches for the rows.
    said = declared(text, layout.below[0].line if layout and layout.below else None)
    stated, vague = direction.in_comments(text, layout)
    said = said if said.directed is not None else said._replace(directed=stated)
    if layout is None:
        if said.m is None:
            raise Fault(1, "the file has only comments")
        nothing = np.empty(0, np.int32)
        return reconcile(said, Listing(Labels(range(0)), nothing, nothing, said.directed))
    if layout.columns[0] == layout.columns[1]:
        raise Fault(layout.first.line, "columns= gives the same column twice")
    in_bulk = cache(lambda: len(text) > _BULK and _read_below(text, separator, layout, strict))

    def read(has_header: bool) -> tuple[Labels, np.ndarray]:
        job = (text, separator, layout, has_header, strict)
        return _read_integers(*job) or _join(in_bulk(), layout, has_header) or _read_names(*job)

    has_header = layout.header is not False
    doubts: list[Fault] = []
    labels, ends = read(has_header)
    if layout.header is None:
        try:
            has_header, doubts = judge(layout, labels)
        except Fault:
            if not (strict and (headed := by_rarer_headings(layout))):
                raise
            return parse(text, separator, headed, options)
        if not has_header:
            labels, ends = read(False)
    if strict and has_header:
        doubts += pitfalls.check_headings(layout, bool(options.directed or said.directed))
    doubts += check_titles(layout, labels, has_header)
    if options.header is None and not has_header and said.m is None:
        doubts += pitfalls.check_counts_row(layout.first, labels, len(ends) - 1)
        if separator != cells.BLANKS:
            doubts += pitfalls.check_numbered_header(layout, labels, ends)
    if strict and options.weight is None and options.format is None:
        doubts += stacked.suspect(layout, len(labels), len(ends))
    doubts += pitfalls.check_comments(text, separator, layout, labels)
    doubts += pitfalls.check_id_spaces(layout, ends)
    weights = lines = None
    if options.weight is not None:
        job = (text, separator, layout, has_header, len(ends), options)
        weights, lines, unclear = weight_column.read(*job)
        doubts += unclear
    skipped = separator.join(layout.first.cells) if has_header else None
    facts = (said.directed, (*layout.doubts, *doubts), skipped, layout.columns, True)
    listing = reconcile(said, Listing(labels, ends[:, 0], ends[:, 1], *facts, weights, lines))
    if options.directed is not False:
        listing = direction.in_rows(text, separator, layout, listing, options.directed)
    if listing.directed is None and options.directed is None:
        listing = listing._replace(doubts=[*listing.doubts, *vague])
    return listing


def _read_integers(
    text: bytes, separator: str, layout: Layout, has_header: bool, strict: bool
) -> tuple[Labels, np.ndarray] | None:
    """What `_read_names` gives, but fast; or None, unless every row is two plain integers."""
    sample = layout.below if has_header else [layout.first, *layout.below]
    names = (name for row in sample for name in ends_of(row, layout.columns))
    if not sample or not all(map(INTEGER.fullmatch, names)):
        return None
    table = cells.scan(text, separator)
    start = table.start[sample[0].line - 1 :]
    widths = np.diff(start)
    if (table.kind[start[0] :] == cells.QUOTE).any():
        return None
    if strict and has_header and layout.named and widths.max() > len(layout.first.cells):
        return None
    shortest = widths.min(where=widths > 0, initial=widths.max())
    if shortest <= max(layout.columns):
        return None
    tail, head = layout.columns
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


def _width(layout: Layout, headed: bool) -> int:
    """The cells in a row, beyond which a name may have been cut in two."""
    widths = [len(row.cells) for row in layout.below if len(row.cells) > 1]
    return min([len(layout.first.cells), *([] if headed else widths)])


def _read_below(
    text: bytes, separator: str, layout: Layout, strict: bool
) -> tuple[list[str], np.ndarray] | None:
    """The names below the first row and each row's two, by pandas; None if a row needs care."""
    import pandas as pd

    blanks, width = separator == cells.BLANKS, _width(layout, layout.named)
    if not layout.below or len(layout.first.cells) > width:
        return None
    body = text.split(b"\n", layout.below[0].line - 1)[-1].rstrip(b"\n " + separator.encode())
    body = re.sub(rb'\n[#%][^\n"]*+(?!")', b"", body)
    spare = [width] if strict and (layout.named or blanks) and width not in layout.columns else []
    numbers = separator.join(map(str, range(max(width, *layout.columns) + 1)))
    try:
        table = pd.read_csv(
            io.BytesIO(numbers.encode() + b"\n" + body),
            sep=r"\s+" if blanks else separator,
            usecols=[*layout.columns, *spare],
            dtype=object,
            na_filter=False,
            index_col=False,
            skipinitialspace=True,
        )
    except ValueError:
        return None
    extras = {cell[:1] for c in spare for cell in table[str(c)].unique()}
    if extras - set("" if layout.named else "{#") - {""}:
        return None
    if blanks and b'"' in body and len(table) != body.count(b"\n") + 1:  # A quotation is open.
        return None
    ends = np.column_stack([table[str(c)].to_numpy() for c in layout.columns])
    codes, names = pd.factorize(ends.ravel())
    names = [name.strip() for name in names]
    joined = "\n".join(["", *names, ""])
    if _SPECIAL.search(joined) or joined.count("\n") != len(names) + 1:
        return None
    return names, codes.reshape(-1, 2)


def _join(below: Any, layout: Layout, has_header: bool) -> tuple[Labels, np.ndarray] | None:
    """What `_read_names` gives, from what `_read_below` gave and the first row."""
    first = ends_of(layout.first, layout.columns)
    if not below or not (has_header or (all(first) and "\n" not in "".join(first))):
        return None
    names, codes = below
    if not has_header:
        names, codes = [*first, *names], np.vstack(([0, 1], codes + 2))
    index: dict[str, int] = {}
    ends = np.array([index.setdefault(name, len(index)) for name in names], np.int32)[codes]
    u, v = (index.get(name, -1) for name in first)
    # Joined files repeat their header, which `_read_names` skips. An edge's ends also recur apart.
    repeats = has_header and np.count_nonzero(ends[ends[:, 0] == u, 1] == v)
    if repeats and (layout.header or ((ends == u) | (ends == v)).sum() == 2 * repeats):
        return None
    values = list(map(label, index))
    if all(type(value) is int for value in values):
        labels, position = number_pairs(zip(values, values, strict=True))
        return labels, position[:, 0][ends]
    return Labels(values), ends


def _read_names(
    text: bytes, separator: str, layout: Layout, has_header: bool, strict: bool
) -> tuple[Labels, np.ndarray]:
    first, (tail, head) = layout.first, layout.columns
    headed, convert = has_header and layout.named, cache(label)
    width = _width(layout, headed)

    def pairs() -> Iterator[tuple[int | str, int | str]]:
        for row in edge_rows(text, separator, layout, has_header):
            u, v = ends_of(row, layout.columns)
            if not (u and v):
                cause = f"expected a vertex in columns {tail} and {head}, counted from 0"
                cause += f"; got {shown(separator.join(row.cells))}"
                lone = "; format='adjlist' reads a lone name as a vertex, as in an adjacency list"
                if headed or {len(r.cells) for r in (first, *layout.below)} - {1} in ({3}, {4}):
                    lone = "; delete this row"  # In an adjacency list, every cell is a vertex.
                if len(first.cells) == 1 and not any(r.cells[1:] for r in layout.below):
                    lone = "; if another character parts the cells, name it with separator="
                raise Fault(row.line, cause + lone * (len(row.cells) == 1))
            if "\n" in u + v:
                raise Fault(row.line, "a quotation mark is not closed on its line")
            if strict and len(row.cells) > width:
                loose = separator == cells.BLANKS and not numeric(row.cells[-1:])
                if headed or (loose and not numeric([u, v]) and row.cells[width][0] not in "#%"):
                    cause = f"{len(row.cells)} cells, where another row has {width}"
                    raise Fault(row.line, f"{cause}; quote names with separators, or {PICK}")
            yield convert(u), convert(v)

    return number_pairs(pairs())
