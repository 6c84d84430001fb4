"""The rules for tables that would parse as an edge list, but may be something else altogether."""

import re
from collections.abc import Iterator
from itertools import islice

from ..._core.convert.headings import numeric, usual_ends
from ..listing import PICK, Fault, shown
from ..source import line_at
from . import matrix
from .table import Roles, Row, Table, are_serial

FEWEST_NODES = 3  # A shorter list above another is not taken for one of nodes.
OPENING = 2000  # The bytes in which a title such as "Nodes" is looked for.

_END_WORD = re.compile("source|src|from|origin|start", re.I)
_NODES = re.compile(rb"(?mi)^[^\w\n]*(nodes|vertices)\W*$")
_LINKS = re.compile(rb"(?mi)^[^\w\n]*(edges|links|arcs)\W*$")
_TWO_LISTS = (
    "a list of nodes above a list of links; delete the lines above line {}, which leaves out any "
    "node without a link"
)


def ruled_out(roles: Roles) -> bool:
    """`format="edgelist"`, `columns=` or `source,target`: it is an edge list and nothing else."""
    return roles.named or not roles.table.is_open


def doubt_shape(roles: Roles) -> None:
    """`1 0 / 1 1 / 0 1` may be a small matrix. One warning names every other reading."""
    rows = roles.table.sample
    shapes = [] if roles.header else matrix.resemblance(rows)
    if doubts := [*shapes, *_halves(rows), *roles.doubts]:
        roles.doubts = [Fault.either(doubts, doubts[0].line)]


def _halves(rows: list[Row]) -> Iterator[Fault]:
    """`Ann Lee Bob Ray / Bob Ray Ann Lee`: each end has several cells, as also in x y x y."""
    half = min(len(row.cells) for row in rows) // 2
    pairs = [(tuple(row.cells[:half]), tuple(row.cells[half : 2 * half])) for row in rows]
    tails, heads = ({pair[i] for pair in pairs if pair[0] != pair[1]} for i in (0, 1))
    size = max if numeric(rows[-1].cells[:1]) else min  # Small numbers also agree by chance.
    if half > 1 and 2 * len(tails & heads) > size(len(tails), len(heads)):
        cause = f"each end may have {half} cells, as a name with blanks does; quote the names"
        yield Fault(rows[0].line, f"{cause}, or {PICK}")


def refuse_non_names(roles: Roles) -> None:
    """`[1, 2, 3]` cut at its commas, or Cytoscape's `a (pp) b` with both ends in one cell."""
    if roles.options.columns:
        return
    cut = [row.cells for row in roles.rows if re.search(r"[(\[{][^)\]}]*$", row.cells[0][-200:])]
    if 2 * len(cut) > len(roles.rows):
        cause = f"the brackets of {shown(roles.table.separator.join(cut[0]))} hold no pair of names"
        raise roles.fault(f"{cause}; remove them, or {PICK}")
    own = {"SUID", "shared name", "shared interaction", "interaction"}
    if "shared name" in roles.first.cells and own & set(roles.first.pick(roles.ends)):
        cause = "this is a table of Cytoscape's attributes; export the network as SIF"
        raise roles.fault(f"{cause}, or {PICK}")


def doubt_two_lists(roles: Roles) -> None:
    """`1 Al / 2 Bo / 3 Cy`, a gap, and below it rows that join only those numbers."""
    rows = roles.table.sample
    gaps = (i for i in range(FEWEST_NODES, len(rows)) if rows[i].line > rows[i - 1].line + 1)
    gap = next(gaps, 0) if roles.table.is_open else 0
    ids = {row.cells[0] for row in rows[:gap] if row.at(0).isdigit() and not row.at(1).isdigit()}
    if 0 < gap == len(ids) and all({row.at(0), row.at(1)} <= ids for row in rows[gap:]):
        advice = f"{_TWO_LISTS.format(rows[gap].line)}; format='edgelist' reads both as edges"
        roles.doubts = [Fault(rows[0].line, f"this may be {advice}")]


def refuse_two_lists(table: Table) -> None:
    """Nodes above links are an error if a header, titles or counts show where the links begin."""
    if table.is_open and (start := _headed(table.sample) or _titled(table) or _counted(table)):
        raise Fault(table.sample[0].line, f"this is {_TWO_LISTS.format(start)}")


def _headed(rows: list[Row]) -> int | None:
    """`id,name / 1,Al / 2,Bo / source,target / 1,2`"""
    above: set[str] = set()
    start = None
    for i, row in enumerate(rows[:-1]):
        fresh = i > 1 and above.isdisjoint(row.cells[:2]) and len(above) == i
        if fresh and _END_WORD.search(" ".join(row.cells)) and (ends := usual_ends(row.cells)):
            names = {name for link in rows[i + 1 :] for name in link.pick(ends)}
            start = row.line if names <= above else start
        above.add(row.cells[0])
    return start


def _titled(table: Table) -> int | None:
    """`Nodes / Al / Bo / Edges / Al Bo`"""
    text = table.text
    if (nodes := _NODES.search(text, 0, OPENING)) and (title := _LINKS.search(text, nodes.end())):
        line = line_at(text, title.start())
        if table.sample[0].line < line - 1 and next(table.rows(line + 1), None):
            return line + 1
    return None


def _counted(table: Table) -> int | None:
    """`3 2 / 1 Al / 2 Bo / 3 Cy / 1 2 / 2 3`, or each list below a count of its own."""
    sizes = " ".join(table.sample[0].cells)
    if not re.fullmatch(r"[0-9]{1,9}( [0-9]{1,9})?", sizes):
        return None
    n, *m = map(int, sizes.split())
    nodes = table.sample[1 : n + 1]
    ids = [row.cells[0] for row in nodes]
    if n < FEWEST_NODES or (m and not are_serial(ids)) or {row.at(1) for row in nodes} <= set(ids):
        return None
    links = islice(table.rows(), n + 1, None)
    count = str(m[0]) if m else " ".join(next(links, Row(0, [])).cells)
    if not re.fullmatch(r"[0-9]{1,9}", count):
        return None
    below = list(islice(links, int(count) + 1))
    known = len(nodes) < n or {name for row in below for name in row.cells[:2]} <= set(ids)
    return below[0].line if known and len(below) == int(count) > 1 else None
