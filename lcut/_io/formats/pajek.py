"""Pajek: `*Vertices n` and their names, then sections of arcs and edges.

networkx's reader takes the *list sections for pairs, and merges vertices that share a name.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..._core.labels import Labels
from ..cells import TEXT, Cells
from ..listing import Fault, Listing, Options, check_count, check_limits, label, shown, sizes
from ..tables import direction

MAX_UNNAMED = 2**22  # Each takes a place in a dict.

_PROJECT_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")
_LINKS = ("links", "bipartite")  # Infomap's, which do not imply a direction.
_PAIRS = ("arcs", "edges", *_LINKS)
_FROM_ZERO = re.compile(rb'(?i)\*vertices[ \t]+(\d{1,18})\s*\n(#.*\n)*[ \t]*0[ \t]+"')
# What may follow an edge's ends in place of a weight: a drawing option, times or a comment.
_NO_WEIGHT = re.compile(r"[wcpsal]|ap|l[prca]|lphi|fos|font|[hka][12]|\[[-\d,*]+\]?|[#%].*", re.I)
_NAME = re.compile(r'\s*\S+\s+(?:"((?:\\"(?=.*")|[^"])*)"|([^\s"]\S*))')


class _Section(NamedTuple):
    line: int  # That of its title, such as "*Vertices 5".
    name: str  # "vertices"
    words: list[str]  # ["5"]
    rows: np.ndarray  # The lines below it, counted from 0.


def parse(text: bytes, options: Options) -> Listing:
    table, weighted = Cells(text), options.weight is not None
    titles = np.flatnonzero(table.lead == ord("*")).tolist()
    above = table.filled(0, titles[0] if titles else None)  # Words there are a title.
    data = [row for row in above if re.match(r"\s*\d+\s+[\d\"]", table.lines[row])]
    table.refuse(np.array(data), "'*Vertices n'")
    sections = []
    for title, stop in zip(titles, [*titles[1:], None], strict=False):
        name, *words = table.lines[title].strip()[1:].lower().split() or [""]
        sections.append(_Section(title + 1, name, words, table.filled(title + 1, stop)))
    from_zero = _FROM_ZERO.search(text)
    if sections and (from_zero or not re.search(rb"(?i)\*vertices[ \t]+[^\s#]", text)):
        count = int(from_zero[1]) if from_zero else None
        return _infomap(table, sections, weighted, count)
    return _pajek(table, list(_network(sections)), weighted)


def _network(sections: list[_Section]) -> Iterator[_Section]:
    """Leave out a project's other data, which has a *Vertices line of its own."""
    aside = False
    for section in sections:
        if section.name in (*_PROJECT_DATA, "network"):
            aside = section.name != "network"
        elif not aside:
            yield section


def _pajek(table: Cells, sections: list[_Section], weighted: bool) -> Listing:
    if not sections:
        raise Fault(1, "the file has no '*Vertices n' line")
    (line, name, words, listed), *sections = sections
    if name != "vertices":
        raise Fault(line, f"expected '*Vertices n'; got {shown(table.lines[line - 1])}")
    n, first_mode = [*sizes(line, words[:2], "a number of vertices"), 0][:2]
    check_limits(line, n)
    if first_mode > n:
        raise Fault(line, f"the first mode has {first_mode:,} of only {n:,} vertices")
    indices = table.vertices(table.start[listed], n)
    labels = _labels(table.lines, listed, indices, range(1, n + 1))
    if not sections:
        check_count(line, n, len(listed) or n, "vertices")
        return Listing(labels, np.empty((0, 2), np.int32), None)
    parts = [_edges(table, s, n, first_mode, weighted) for s in sections]
    arcs = [_has_arcs(table.text, s) or (s.name == "matrix" and not first_mode) for s in sections]
    is_arc = np.repeat(arcs, [len(pairs) for pairs, _, _ in parts])
    ends, rows, at = map(np.concatenate, zip(*parts, strict=True))
    weighed = _weights(table, rows, at) if weighted else {}
    return Listing(labels, ends, arcs[-1], **weighed).with_kinds(is_arc)


def _has_arcs(text: bytes, section: _Section) -> bool:
    """Whether a section is of arcs. Links are, if their title or an opening comment says so."""
    if section.name not in _LINKS or "undirected" in section.words:
        return section.name.startswith("arcs")
    return "directed" in section.words or bool(direction.in_comments(text)[0])


def _infomap(table: Cells, sections: list[_Section], weighted: bool, n: int | None) -> Listing:
    """Infomap need not count its vertices or list them, and gives them any numbers."""
    vertices = [s for s in sections if s.name == "vertices"]
    others = [s for s in sections if s.name != "vertices"]
    for line, name, *_ in sections:
        if name not in ("network", "vertices", *_PAIRS) or len(vertices) > 1:
            raise Fault(line, f"expected '*Vertices n' above {shown(table.lines[line - 1])}")
    if sections[-1].name not in _PAIRS:
        raise Fault(sections[-1].line, "expected '*Vertices n', or links; it may be truncated")
    links = np.concatenate([s.rows for s in others])
    listed = vertices[0].rows if vertices else links[:0]
    ids = table.vertices(table.start[listed], 2**62, 0)
    pairs = table.pairs(links, 2**62, least=0)
    numbers = np.union1d(ids, pairs)
    if n is not None and vertices:
        check_count(vertices[0].line, n, len(numbers), "vertices")
    labels = _labels(table.lines, listed, numbers.searchsorted(ids), numbers.tolist())
    weighed = {}
    if weighted:
        at = _weight_cells(table, links)
        table.refuse(links[(at >= 0) & (table.widths[links] > 3)], "one weight")
        weighed = _weights(table, links, at)
    arcs = [_has_arcs(table.text, s) for s in others]
    is_arc = np.repeat(arcs, [len(s.rows) for s in others])
    return Listing(labels, numbers.searchsorted(pairs), any(arcs), **weighed).with_kinds(is_arc)


def _labels(lines: list[str], rows: np.ndarray, indices: np.ndarray, numbers: Any) -> Labels:
    """The vertices' names if they all differ, and otherwise their numbers."""
    names: dict[int, int | str] = {}
    n = len(numbers)
    for row, v in zip(rows, indices.tolist(), strict=True):
        if v in names:
            raise Fault(int(row) + 1, f"vertex {numbers[v]} is listed twice")
        name = _NAME.match(lines[row])
        if not name and '"' in lines[row]:
            raise Fault(int(row) + 1, "a quotation mark is never closed")
        names[v] = label((name and (name[1] or name[2])) or str(numbers[v]))
    if names and n - len(names) > MAX_UNNAMED:
        cause = f"declares {n:,} vertices but names only {len(names):,}"
        raise Fault(int(rows[0]), f"{cause}, and the limit is {MAX_UNNAMED:,} without a name")
    if names and len(distinct := dict.fromkeys(names.get(v, numbers[v]) for v in range(n))) == n:
        return Labels(distinct)
    return Labels(numbers)


def _edges(
    table: Cells, section: _Section, n: int, first_mode: int, weighted: bool
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The pairs of vertices that a section joins, their rows, and their weights' cells or -1."""
    line, name, _, rows = section
    if name in _PAIRS:
        return table.pairs(rows, n), rows, _weight_cells(table, rows)
    if name in ("arcslist", "edgeslist"):
        at, owner = table.positions(rows, 1)
        tails, heads = table.vertices(table.start[rows], n), table.vertices(at, n)
        return np.column_stack((tails[owner], heads)), rows[owner], np.full(len(at), -1)
    if name == "matrix":  # With two modes, the rows are the first and the columns the second.
        (at, owner), width = table.positions(rows), n - first_mode
        check_count(line, (first_mode or n) * width, len(at), "matrix entries")
        edges = table.matrix_weights(at)[0] if weighted else np.flatnonzero(table.nonzero(at))
        tails, heads = np.divmod(edges, width)
        return np.column_stack((tails, heads + first_mode)), rows[owner[edges]], at[edges]
    if name == "vertices":
        raise Fault(line, "a second network begins here; save each in its own file")
    raise Fault(line, f"the section {shown('*' + name)} is unknown")


def _weight_cells(table: Cells, rows: np.ndarray) -> np.ndarray:
    """The third cell of each row, or -1 if the row has no weight."""
    at = np.where(table.widths[rows] > 2, table.start[rows] + 2, -1)
    worded = np.flatnonzero((at >= 0) & (table.kind[at] >= TEXT))
    words = table.spelt(at[worded])[0]
    at[[i for i, word in zip(worded, words, strict=True) if _NO_WEIGHT.fullmatch(word)]] = -1
    return at


def _weights(table: Cells, rows: np.ndarray, at: np.ndarray) -> dict[str, Any]:
    """A listing's weights and lines. An edge without a weight has 1, unless no edge has one."""
    values = table.weights(at[at >= 0])["weights"]
    weights = np.ones(len(at), values.dtype)
    weights[at >= 0] = values
    return {"weights": weights, "lines": rows + 1} if len(values) else {}
