"""TNTP road networks: `<NUMBER OF LINKS> m` and other metadata, then a row for each arc."""

import re
from typing import Any

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.labels import Labels
from ..cells import Cells
from ..declarations import Declared, reconcile
from ..listing import Fault, Listing, Options, check_limits
from ..source import line_at

_COUNT = rb"<NUMBER OF %s>\s*(\d{1,99})"
# The columns of a file that does not name them.
_USUAL = "init_node term_node capacity length free_flow_time b power speed toll link_type"


def parse(text: bytes, options: Options) -> Listing:
    n, m = (re.search(_COUNT % what, text, re.I) for what in (b"NODES", b"LINKS"))
    if not (n and m):
        raise Fault(1, "expected <NUMBER OF NODES> and <NUMBER OF LINKS>, as in TNTP's _net file")
    said = Declared(line=line_at(text, m.start()), m=int(m[1]), n=int(n[1]))
    check_limits(said.line, int(n[1]), int(m[1]))
    table = Cells(text.translate(bytes.maketrans(b"<~;", b"## ")))
    rows = table.filled()
    numbers, ends = np.unique(table.pairs(rows, 2**62, least=0), return_inverse=True)
    weighed = {}
    if options.weight is not None and len(rows):
        width = int(table.widths[rows[0]])
        above = b"\n".join(text.split(b"\n", rows[0])[:-1]).decode()
        weighed = table.column_weights(rows, _column(above, width, options.weight), width)
    return reconcile(said, Listing(Labels(numbers), ends.reshape(-1, 2), True, **weighed))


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
