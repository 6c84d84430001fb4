"""DIMACS: a line `p problem n m`, then arcs `a u v` or edges `e u v`, among comments `c`."""

import re

import numpy as np

from ..._core.convert.edge_weights import absent
from ..._core.labels import Labels
from ..cells import INTEGER, Cells
from ..listing import Fault, Listing, Options, check_count, check_limits, shown, sizes
from ..source import first_words

_FORM = "a problem line such as 'p edge n m'"
_DIRECTED = ("sp", "max", "min", "asn")
_NOT_EDGES = b"cndvx"  # Comments, and data on vertices, geometry and parameters.
_TERMINAL = re.compile(rb"\n[ \t]*[nN][ \t]+(\d{1,18})[ \t]+([sStT])\b")
# The numbers that follow an arc's ends. weight=True takes the capacity, or the only one.
_VALUES = {
    "sp": ["length"],
    "max": ["capacity"],
    "min": ["low", "capacity", "cost"],
    "asn": ["cost"],
}


def parse(text: bytes, options: Options) -> Listing:
    line, words = first_words(text, "cC%#")
    if len(words) < 4 or words[0].lower() != "p":
        raise Fault(line, f"expected {_FORM}; got {shown(' '.join(words))}")
    problem = words[1].lower()
    if problem.endswith(("cnf", "sat", "aux")):
        raise Fault(line, f"the problem {shown(problem)} is not a graph")
    n, m = sizes(line, words[2:4], _FORM)
    check_limits(line, n, m)

    table = Cells(text)
    letter = table.lead | 32  # In lower case.
    rows = table.filled(line)
    rows = rows[~np.isin(letter[rows], list(_NOT_EDGES))]
    bare = bool(len(rows)) and table.kind[table.start[rows[0]]] == INTEGER  # As PACE has it.
    if not bare:
        table.refuse(rows[~np.isin(letter[rows], list(b"ae"))], "'a u v' or 'e u v'")
    ends = table.pairs(rows, n, skip=int(not bare))
    directed = problem in _DIRECTED
    is_arc = np.full(len(rows), directed) if bare else letter[rows] == ord("a")
    is_arc &= problem != "cut"  # A minimum cut problem is undirected, yet spells its edges `a`.
    # Some colouring instances list each edge from both ends and count it once.
    if is_arc.any() or not len(rows) == 2 * m == 2 * np.count_nonzero(ends[:, 0] < ends[:, 1]):
        check_count(line, m, len(rows), "edges")
    weighed, before = {}, 2 if bare else 3
    if (weight := options.weight) is not None and (table.widths[rows] > before).any():
        names = _VALUES.get(problem, ["weight"])
        if weight is not True and weight not in ("weight", *names):
            raise Fault(None, str(absent(weight, "value", names)))
        column = names.index(weight) if weight in names else int(problem == "min")
        weighed = table.column_weights(rows, before + column, before + len(names))
    listing = Listing(Labels(range(1, n + 1)), ends, directed, **weighed).with_kinds(is_arc)
    marked = _TERMINAL.findall(text) if problem == "max" else []
    sources, targets = ([int(v) for v, role in marked if role in end] for end in (b"sS", b"tT"))
    return listing._replace(terminals=(sources, targets) if sources and targets else None)
