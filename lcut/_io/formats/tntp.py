"""TNTP road networks: `<NUMBER OF LINKS> m` and other metadata, then a row for each arc."""

import re
from typing import Any

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.labels import Labels
from .. import cells, numerals
from ..declarations import Declared, reconcile
from ..listing import Fault, Listing, check_limits
from ..source import line_at

# The columns of a file that does not name them.
_USUAL = "init_node term_node capacity length free_flow_time b power speed toll link_type"


def parse(text: bytes, weight: Any = None) -> Listing:
    n, m = (
        re.search(rb"<NUMBER OF %s>\s*(\d{1,99})" % w, text, re.I) for w in (b"NODES", b"LINKS")
    )
    if not (n and m):
        raise Fault(1, "expected <NUMBER OF NODES> and <NUMBER OF LINKS>, as in TNTP's _net file")
    said = Declared(line=line_at(text, m.start()), m=int(m[1]), n=int(n[1]))
    check_limits(said.line, int(n[1]), int(m[1]))
    table = cells.scan(text.translate(bytes.maketrans(b"<~;", b"## ")))
    rows = cells.filled(table)
    numbers, ends = np.unique(cells.pairs(table, rows, 2**62, least=0), return_inverse=True)
    weighed = {}
    if weight is not None and len(rows):
        width = int(np.diff(table.start)[rows[0]])
        above = b"\n".join(text.split(b"\n", rows[0])[:-1]).decode()
        weighed = numerals.in_column(table, rows, _column(above, width, weight), width)
    tails, heads = ends.reshape(-1, 2).T
    listing = Listing(Labels(numbers), tails, heads, True, **weighed)
    return reconcile(said, listing)


def _column(above: str, width: int, weight: Any) -> int:
    """The column of the weights, by the last comment with a heading for each, as `Length (ft)`."""
    names = _USUAL.split()[:width]
    for line in re.findall(r"^\s*~(.*)", above, re.M):
        found = [c.strip() for c in line.strip("; \t").split("\t" if "\t" in line else None)]
        if len(found) == width and re.match("init|tail|from", found[0], re.I):
            names = found
    wanted = "capacity" if weight is True else str(weight)
    key, *keys = (re.sub(r"\(.*|[\W_]", "", name.lower()) for name in (wanted, *names))
    if key in keys[2:]:
        return keys.index(key)
    if weight not in range(2, width):
        raise Fault(None, str(absent(weight, "column", names[2:])))
    return int(weight)
