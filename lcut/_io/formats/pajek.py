"""Pajek: `*Vertices n` and their names, then sections of arcs and edges.

networkx's reader takes the *list sections for pairs, and merges vertices that share a name.
"""

import re
from typing import Any

import numpy as np

from ..._core.labels import Labels
from .. import cells, numerals
from ..listing import Fault, Listing, check_count, check_limits, label, mixed, shown, sizes
from ..tables import direction

MAX_UNNAMED = 2**22  # Each takes a place in a dict.

_PROJECT_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")
_LINKS = ("links", "bipartite")  # Infomap's, which do not imply a direction.
_PAIRS = ("arcs", "edges", *_LINKS)
_FROM_ZERO = re.compile(rb'(?i)\*vertices[ \t]+(\d{1,18})\s*\n(#.*\n)*[ \t]*0[ \t]+"')
_NAME = re.compile(r'\s*\S+\s+(?:"((?:\\"(?=.*")|[^"])*)"|([^\s"]\S*))')


def parse(text: bytes, weight: Any = None) -> Listing:
    table, rows_of_text = cells.scan(text), text.decode().split("\n")
    titles = np.flatnonzero(table.lead == ord("*")).tolist()
    above = cells.filled(table, 0, titles[0] if titles else None)  # Words there are a title.
    data = [row for row in above if re.match(r"\s*\d+\s+[\d\"]", rows_of_text[row])]
    cells.refuse(table, np.array(data), "'*Vertices n'")
    labels, first_mode, listed, aside = None, 0, np.empty(0), False
    from_zero = _FROM_ZERO.search(text)
    if titles and (from_zero or not re.search(rb"(?i)\*vertices[ \t]+[^\s#]", text)):
        count = int(from_zero[1]) if from_zero else None
        return _infomap(table, rows_of_text, titles, weight, count)
    ends, is_arc, default = [np.empty((0, 2), np.int64)], [np.empty(0, bool)], None
    values: list[np.ndarray] = []  # The cell of each pair's weight, if those are wanted.
    bare = []  # The lines whose pairs have none.
    for title, stop in zip(titles, [*titles[1:], None], strict=False):
        line, rows = title + 1, cells.filled(table, title + 1, stop)
        section, *words = rows_of_text[title].strip()[1:].lower().split() or [""]
        if section in _PROJECT_DATA or section == "network":
            aside = section != "network"  # Such data has a *Vertices line of its own.
        elif aside:
            continue
        elif section == "vertices":
            if labels is not None:
                raise Fault(line, "a second network begins here; save each in its own file")
            n, first_mode = [*sizes(line, words[:2], "a number of vertices"), 0][:2]
            check_limits(line, n)
            if first_mode > n:
                raise Fault(line, f"the first mode has {first_mode:,} of only {n:,} vertices")
            indices = cells.vertices(table, table.start[rows], n)
            labels = _labels(rows_of_text, rows, indices, range(1, n + 1))
            listed, declaration = rows, line
        elif labels is None:
            raise Fault(line, f"expected '*Vertices n'; got {shown(rows_of_text[title])}")
        else:
            pairs, at = _section(table, section, line, rows, len(labels), first_mode, weight)
            ends.append(pairs)
            if weight is not None and section != "matrix":
                bare += rows[(np.diff(table.start)[rows] < 3) | ("list" in section)].tolist()
            values.append(at)
            default = _has_arcs(text, rows_of_text[title]) or (
                section == "matrix" and not first_mode
            )
            is_arc.append(np.full(len(ends[-1]), default))
    if labels is None:
        raise Fault(1, "the file has no '*Vertices n' line")
    if default is None and len(listed):
        check_count(declaration, len(labels), len(listed), "vertices")
    weighed = {}
    if weight is not None and any(at.size for at in values) and len(bare) < sum(map(len, ends)):
        cells.refuse(table, np.array(bare), "two vertex numbers and a weight")
        weighed = numerals.in_cells(table, np.concatenate(values))
    return mixed(labels, np.concatenate(ends), np.concatenate(is_arc), default, **weighed)


def _has_arcs(text: bytes, title: str) -> bool:
    """Whether a section is of arcs. Links are, if their title or an opening comment says so."""
    section, *words = title.strip()[1:].lower().split() or [""]
    if section not in _LINKS or "undirected" in words:
        return section.startswith("arcs")
    return "directed" in words or bool(direction.in_comments(text)[0])


def _infomap(
    table: cells.Cells, rows_of_text: list[str], titles: list[int], weight: Any, n: int | None
) -> Listing:
    """Infomap need not count its vertices or list them, and gives them any numbers."""
    words = ["".join(rows_of_text[title].strip()[1:].lower().split()[:1]) for title in titles]
    rows = np.setdiff1d(cells.filled(table, titles[0]), titles)
    owner = np.searchsorted(titles, rows) - 1
    section = np.array(words)[owner]
    for title, word in zip(titles, words, strict=True):
        if word not in ("network", "vertices", *_PAIRS) or words.count("vertices") > 1:
            raise Fault(title + 1, f"expected '*Vertices n' above {shown(rows_of_text[title])}")
    if words[-1] not in _PAIRS:
        raise Fault(titles[-1] + 1, "expected '*Vertices n', or links; it may be truncated")
    listed, links = rows[section == "vertices"], rows[section != "vertices"]
    ids = cells.vertices(table, table.start[listed], 2**62, 0)
    pairs = cells.pairs(table, links, 2**62, least=0)
    numbers = np.union1d(ids, pairs)
    if n is not None and "vertices" in words:
        check_count(titles[words.index("vertices")] + 1, n, len(numbers), "vertices")
    labels = _labels(rows_of_text, listed, numbers.searchsorted(ids), numbers.tolist())
    valued = weight is not None and (np.diff(table.start)[links] > 2).any()
    weighed = numerals.in_column(table, links, 2, 3) if valued else {}
    arcs = np.array([_has_arcs(table.text, rows_of_text[title]) for title in titles])
    is_arc = arcs[owner[section != "vertices"]]
    return mixed(labels, numbers.searchsorted(pairs), is_arc, bool(arcs.any()), **weighed)


def _labels(rows_of_text: list[str], rows: np.ndarray, indices: np.ndarray, numbers: Any) -> Labels:
    """The vertices' names if they all differ, and otherwise their numbers."""
    names: dict[int, int | str] = {}
    n = len(numbers)
    for row, v in zip(rows, indices.tolist(), strict=True):
        if v in names:
            raise Fault(int(row) + 1, f"vertex {numbers[v]} is listed twice")
        name = _NAME.match(rows_of_text[row])
        if not name and '"' in rows_of_text[row]:
            raise Fault(int(row) + 1, "a quotation mark is never closed")
        names[v] = label((name and (name[1] or name[2])) or str(numbers[v]))
    if names and n - len(names) > MAX_UNNAMED:
        cause = f"declares {n:,} vertices but names only {len(names):,}"
        raise Fault(int(rows[0]), f"{cause}, and the limit is {MAX_UNNAMED:,} without a name")
    if names and len(distinct := dict.fromkeys(names.get(v, numbers[v]) for v in range(n))) == n:
        return Labels(distinct)
    return Labels(numbers)


def _section(
    table: cells.Cells,
    section: str,
    line: int,
    rows: np.ndarray,
    n: int,
    first_mode: int,
    weight: Any,
) -> tuple[np.ndarray, np.ndarray]:
    """The pairs of vertices that a section joins, and the cells where their values would be."""
    if section in _PAIRS:
        return cells.pairs(table, rows, n), table.start[rows] + 2
    if section in ("arcslist", "edgeslist"):
        at, owner = cells.positions(table, rows, 1)
        tails = cells.vertices(table, table.start[rows], n)
        return np.column_stack((tails[owner], cells.vertices(table, at, n))), at[:0]
    if section == "matrix":  # With two modes, the rows are the first and the columns the second.
        at, width = cells.positions(table, rows)[0], n - first_mode
        check_count(line, (first_mode or n) * width, len(at), "matrix entries")
        if weight is None:
            edges = np.flatnonzero(cells.nonzero(table, at))
        else:
            edges = numerals.in_matrix(table, at)[0]
        tails, heads = np.divmod(edges, width)
        return np.column_stack((tails, heads + first_mode)), at[edges]
    raise Fault(line, f"the section {shown('*' + section)} is unknown")
