"""What a DataFrame holds: which two columns are the ends of edges, or whether it is a matrix."""

from itertools import combinations
from typing import Any

import numpy as np

from .. import checks
from .headings import DATA, Ends, are_paired, named_ends, rarer_ends, timed, usual_ends

SHARED = 0.2  # Two columns that are the ends have at least this share of their values in common.
LEAD = 2  # And so many times the share of any other two, unless they are the first two.

_WEAK = ["start end", "1 2", "a b", "x y"]  # These are as often times or coordinates as ends.
_FLAGS = {"yes", "no", "y", "n", "true", "false"}


def end_columns(table: Any) -> Ends:
    """A DataFrame's tails and heads: by the columns' names, and failing that by their contents."""
    ends = named_ends(table.columns) or ((0, 1) if table.shape[1] == 2 else _likely_ends(table))
    if ends is None:
        raise ValueError(
            f"cannot tell which two of the columns {list(table.columns[:8])} hold the ends of the "
            'edges; pass just those, as in table[["a", "b"]] (as_graph takes an adjacency matrix '
            "whose rows and columns have the same names)"
        )
    cells, chosen = list(map(str, table.columns)), table.iloc[:, list(ends)]
    late = min(ends) > 1 and usual_ends(cells) != ends
    flags = late and all(_is_flag(column) for _, column in chosen.items())
    # Times, or yes and no, give way to two columns of names.
    if flags or timed(cells[ends[0]]):
        other = _likely_ends(table)
        if other and all(table.dtypes.iloc[c].kind == "O" and c not in ends for c in other):
            return other
    if late and are_paired(cells[:2]) and chosen.isin([0, 1]).all(axis=None):
        cause = f"columns {ends} were read as the ends, but may be flags, with the ends (0, 1)"
        checks.warn(f"{cause}; pass just the two")
    return ends


def _is_flag(column: Any) -> bool:
    """Whether a column holds only yes and no."""
    return all(str(value).lower() in _FLAGS for value in column.dropna())


def _likely_ends(table: Any) -> Ends | None:
    """The two columns that are not data, or the two that plainly draw on one set of values."""
    cells = list(map(str, table.columns))
    values = {
        i: set(map(str, column.drop_duplicates() if column.dtype != object else column))
        for i, (_, column) in enumerate(table.items())
        if not DATA.fullmatch(cells[i].lower())
        and not (len(cells) > 3 and (timed(cells[i]) or _is_flag(column)))
        and column.dtype.kind not in "bMm"
        and not (column.dtype.kind == "f" and (column.dropna() % 1).any())
    }
    opening = named_ends(cells[:2], _WEAK) or usual_ends(cells[:2]) == (0, 1)
    if list(values) == [0, 1] or (opening and 1 in values):
        return 0, 1
    shared = {
        (i, j): len(values[i] & values[j]) / max(len(values[i] | values[j]), 1)
        for i, j in combinations(values, 2)
    }
    second, best = sorted([0.0, 0.0, *shared.values()])[-2:]
    if best < SHARED or best == second:
        return None
    pair = max(shared, key=shared.__getitem__)
    # A first column without repeats may just number the rows.
    leading = pair == (0, 1) and len(values[0]) < len(table)
    if not leading and best < LEAD * second:
        return None
    if (named := rarer_ends(cells)) and len({*named, *pair}) == 3:
        cause = f"columns {pair} were read as the ends, but the headings suggest {named}"
        checks.warn(f"{cause}; pass just the two")
    return pair


def adjacency(table: Any) -> tuple[list[Any], np.ndarray] | None:
    """The labels and entries of a table that is an adjacency matrix, and None for any other."""
    n = len(table)
    rows, columns = ([str(name) for name in axis] for axis in table.iloc[: table.shape[1]].axes)
    if n != len(columns) or len(set(columns)) < n:
        return None
    numbered = list(table.index) == list(range(n))
    same_names = set(rows) == set(columns)
    if named_ends(columns) if numbered else not same_names:
        return None
    if same_names:
        position = {name: i for i, name in enumerate(columns)}
        table = table.iloc[:, [position[name] for name in rows]]
    try:
        entries = table.to_numpy()
        entries = entries if entries.dtype.kind in "iu" else table.astype(float).to_numpy()
    except (TypeError, ValueError):
        if numbered:
            return None
        raise TypeError("an adjacency matrix must hold numbers, with 0 for no edge") from None
    # Without names on both sides, it may be n edges that happen to have n columns.
    plain = not entries.diagonal().any() or np.array_equal(entries, entries.T)
    plain = plain or bool(np.isin(entries, (0, 1)).all())
    if same_names:
        return (list(table.index), entries) if plain or n > 3 or not numbered else None
    data = any(DATA.fullmatch(name.lower()) for name in columns)
    return (list(table.columns), entries) if plain and n > 2 and not data else None
