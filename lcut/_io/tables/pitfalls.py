"""Tables that would parse as an edge list, but not to the graph that their author meant."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..._core.convert.headings import NUMBER, are_paired, numeric, shifted_ends, usual_ends
from ..._core.labels import Labels
from ..listing import PICK, Fault, Listing, label, shown
from ..source import line_at
from .layout import ASK, Layout, by_rarer_headings, ends_of, heads_numbers
from .rows import Row, are_serial, read_rows, split

_SPREADSHEET_ERROR = re.compile(rb"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
_MISSING = ("NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "\\N")
_END_WORD = re.compile("source|src|from|origin|start", re.I)
_NODES = re.compile(rb"(?mi)^[^\w\n]*(nodes|vertices)\W*$")
_LINKS = re.compile(rb"(?mi)^[^\w\n]*(edges|links|arcs)\W*$")
_MONTHS = "Feb|Mar|Apr|Sep|Oct|Nov|Dec"
_DATE = re.compile(rf"^(\d\d?-({_MONTHS})|[\d-]{{10}} 00:00:00)$", re.M)  # As SEPT2 ends up.
_FLOAT = re.compile(r"^-?\d{1,15}(\.0+|(\.\d{1,15})?[eE]\+\d{1,2})$", re.M)


def refuse_pieces(layout: Layout, separator: str) -> None:
    """Cutting `[1, 2, 3]` or `(New York) (Rome)` at its separators gives no names."""
    rows = [row.cells for row in (layout.first, *layout.below)]
    cut = [row for row in rows if re.search(r"[(\[{][^)\]}]*$", row[0][-200:])]
    if 2 * len(cut) > len(rows):
        cause = f"the brackets of {shown(separator.join(cut[0]))} hold no pair of names"
        raise Fault(layout.first.line, f"{cause}; remove them, or {PICK}")


def refuse_cytoscape_table(layout: Layout) -> None:
    """Cytoscape exports its edges with both ends in one cell, as in `a (pp) b`."""
    own = {"SUID", "shared name", "shared interaction", "interaction"}
    if "shared name" in layout.first.cells and own & set(ends_of(layout.first, layout.columns)):
        cause = "this is a table of Cytoscape's attributes; export the network as SIF"
        raise Fault(layout.first.line, f"{cause}, or {PICK}")


def check_halves(rows: list[Row]) -> Iterator[Fault]:
    """In `Ann Lee Bob Ray` above `Bob Ray Cy Fox`, or in x y x y, each end has several cells."""
    half = min(len(row.cells) for row in rows) // 2
    pairs = [(tuple(row.cells[:half]), tuple(row.cells[half : 2 * half])) for row in rows]
    tails, heads = ({pair[i] for pair in pairs if pair[0] != pair[1]} for i in (0, 1))
    size = max if numeric(rows[-1].cells[:1]) else min  # Small numbers also agree by chance.
    if half > 1 and 2 * len(tails & heads) > max(size(len(tails), len(heads)), 2):
        cause = f"each end may have {half} cells, as a name with blanks does; quote the names"
        yield Fault(rows[0].line, f"{cause}, or {PICK}")


def check_counts_row(first: Row, labels: Labels, m: int) -> list[Fault]:
    """Some lists begin with `n m` or `n n m`, which looks just like an edge."""
    *sizes, last = map(label, first.cells)
    if last != m or m < 3 or len(set(sizes)) != 1 or isinstance(labels.values, tuple):
        return []
    n = int(sizes[0])
    if any(v > n and v != m for v in labels.values[-2:]):
        return []
    doubt = Fault(first.line, f"this may be an edge, or the numbers of vertices and edges; {ASK}")
    if m > n:
        raise doubt
    return [doubt]


def check_numbered_header(layout: Layout, labels: Labels, ends: np.ndarray) -> Iterator[Fault]:
    """pandas heads unnamed columns `0,1,2`, which looks just like an edge."""
    first, below = layout.first, layout.below
    if first.line == 1 and below and are_serial(first.cells, [0]):
        absent = [labels.find(v) is None or labels.find(v) not in ends[1:] for v in range(3)]
        if all(absent) or (first.at(2) and (absent[0] or all("." in row.at(2) for row in below))):
            yield Fault(first.line, f"this may be an edge, or pandas's numbers for columns; {ASK}")


def check_headings(layout: Layout, directed: bool) -> list[Fault]:
    """Rarer words for the ends do not outrank the values, so may disagree with what was read."""
    read, named = layout.columns, (by_rarer_headings(layout) or layout).columns
    cause = f"columns {read} were read as the ends, but the headings suggest {named}; {PICK}"
    agree = named == read or (named == read[::-1] and not directed)
    return [] if agree else [Fault(layout.first.line, cause)]


def check_id_spaces(layout: Layout, ends: np.ndarray) -> Iterator[Fault]:
    """In Neo4j, `:START_ID(Person)` and `:END_ID(Film)` may each have a vertex 1."""
    spaces = re.findall(r":(?:START|END)_ID\((.*?)\)", " ".join(layout.first.cells))
    if len(set(spaces)) == 2 and np.isin(ends[:, 0], ends[:, 1]).any():
        cause = f"ids that {spaces[0]} and {spaces[1]} share were read as one vertex"
        yield Fault(layout.first.line, f"{cause}; put a letter before those of one column")


def _counted_links(text: bytes, separator: str, rows: list[Row]) -> int | None:
    """The line of the first link, if `n m` precedes the nodes, or each list has its own count."""
    sizes = " ".join(rows[0].cells)
    if not re.fullmatch(r"[0-9]{1,9}( [0-9]{1,9})?", sizes):
        return None
    n, *m = map(int, sizes.split())
    nodes = rows[1 : n + 1]
    ids = [row.cells[0] for row in nodes]
    if n < 3 or (m and not are_serial(ids)) or {row.at(1) for row in nodes} <= set(ids):
        return None
    links = islice(read_rows(text, separator), n + 1, None)
    count = str(m[0]) if m else " ".join(next(links, Row(0, [])).cells)
    if not re.fullmatch(r"[0-9]{1,9}", count):
        return None
    below = list(islice(links, int(count) + 1))
    known = len(nodes) < n or {name for row in below for name in row.cells[:2]} <= set(ids)
    return below[0].line if known and len(below) == int(count) > 1 else None


def check_two_lists(text: bytes, separator: str, rows: list[Row]) -> list[Fault]:
    """Nodes above links are an error if counts, titles or a header show them, and else a doubt."""
    start = _counted_links(text, separator, rows)
    if (nodes := _NODES.search(text, 0, 2000)) and (title := _LINKS.search(text, nodes.end())):
        line = line_at(text, title.start())
        if rows[0].line < line - 1 and next(read_rows(text, separator, line + 1), None):
            start = line + 1
    above: set[str] = set()
    for i, row in enumerate(rows[:-1]):
        fresh = i > 1 and above.isdisjoint(row.cells[:2]) and len(above) == i
        if fresh and _END_WORD.search(" ".join(row.cells)) and (ends := usual_ends(row.cells)):
            names = {name for link in rows[i + 1 :] for name in ends_of(link, ends)}
            start = row.line if names <= above else start
        above.add(row.cells[0])
    cause = "a list of nodes above a list of links; delete the lines above line {}"
    cause += ", which leaves out any node without a link"
    if start:
        raise Fault(rows[0].line, f"this is {cause.format(start)}")
    # Above a gap each number has one row and a name; below it only those numbers are joined.
    gap = next((i for i in range(3, len(rows)) if rows[i].line > rows[i - 1].line + 1), 0)
    ids = {row.cells[0] for row in rows[:gap] if row.at(0).isdigit() > row.at(1).isdigit()}
    if 0 < gap == len(ids) and all({row.at(0), row.at(1)} <= ids for row in rows[gap:]):
        advice = f"{cause.format(rows[gap].line)}; format='edgelist' reads both as edges"
        return [Fault(rows[0].line, f"this may be {advice}")]
    return []


def _is_header(cells: list[str], layout: Layout, labels: Labels) -> bool:
    """Whether a comment above the rows is their header, as `#node1 node2` is."""
    ends = [cells[c].lstrip("#%") for c in layout.columns if c < len(cells)]
    signs = (
        are_paired(ends)
        or shifted_ends(cells, (r.cells for r in layout.below))
        or heads_numbers(cells, layout)
    )
    return bool(signs) and all(labels.find(label(name)) is None for name in ends)


def check_comments(text: bytes, separator: str, layout: Layout, labels: Labels) -> list[Fault]:
    """Rows such as `#python,#numpy` and `#N/A,7` begin as comments do."""
    end = text.find(b"\n", max(text.rfind(b"#"), text.rfind(b"%"), 0)) + 1 or len(text)
    has_names, headers = isinstance(labels.values, tuple), set()
    for found in re.compile(rb"[#%](?<![^\n].)[^\s#%].*").finditer(text, 0, end):
        line = found[0].decode()
        broken = _SPREADSHEET_ERROR.match(found[0])
        cells = split(line, separator)
        if (broken or has_names) and len(cells) == len(layout.first.cells) and line not in headers:
            where = line_at(text, found.start())
            if where < layout.first.line and not broken and _is_header(cells, layout, labels):
                headers.add(line)
                continue
            cause = "may be an edge; quote its first name, or put a space after the"
            doubt = Fault(where, f"the comment {shown(line)} {cause} {line[0]}")
            if broken or any(str(name).startswith(line[0]) for name in labels.values):
                raise doubt
            return [doubt]
    return []


def check_names(text: bytes, listing: Listing) -> list[Fault]:
    """Warn of names that were probably damaged on their way. They stay distinct all the same."""
    labels, tails, heads = listing[:3]
    if not isinstance(labels.values, tuple):
        return []

    def doubt(name: str, cause: str) -> list[Fault]:
        found = re.search(rb"(?<![\w.])" + re.escape(name.encode()) + rb"(?![\w.])", text)
        return [Fault(found and line_at(text, found.start()), cause)]

    for name in _MISSING:  # R quotes the text "NA", and leaves a missing value bare.
        bare = rb"%s(?<![^\s,;|(]%s)(?![^\s,;|)])" % (2 * (re.escape(name.encode()),))
        if labels.find(name) is not None and (found := re.search(bare, text)):
            cause = f"{name} was read as a vertex, but may be a missing value"
            return [Fault(line_at(text, found.start()), f"{cause}; delete such rows, or quote it")]
    names = list(map(str, labels.values))
    joined = "\n".join(names)
    if 0 < len(dates := _DATE.findall(joined)) < len(names) / 3:
        return doubt(dates[0][0], f"{shown(dates[0][0])} may be a name that became a date")
    seen: dict[str, str] = {}
    respelt = _FLOAT.search(joined) or not unicodedata.is_normalized("NFKC", joined)
    for name in names if respelt else ():
        key = unicodedata.normalize("NFKC", name)
        if _FLOAT.match(name):
            key = str(int(float(name))) if float(name).is_integer() else name
        if (other := seen.setdefault(key, name)) != name:
            odd = other if key == name else name
            return doubt(odd, f"{other!a} and {name!a} are spelt apart, so are two vertices")
    words = list(islice((i for i, name in enumerate(names) if not NUMBER.fullmatch(name)), 3))
    if 0 < len(words) <= 2 and len(tails) > 3 and np.isin((tails, heads), words).any(0).sum() == 1:
        name = labels.values[words[0]]
        return doubt(name, f"{shown(name)} was read as a vertex, though other rows have numbers")
    return []
