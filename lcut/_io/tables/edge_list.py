"""Edge lists: a row for each edge, as in SNAP, KONECT, CSV and TSV files."""

from functools import cache

import numpy as np

from ..._core.labels import Labels
from ..declarations import declared, reconcile
from ..listing import Fault, Listing, shown
from . import columns, direction, header, pitfalls, weight_column
from .table import Roles, Table


def parse(roles: Roles) -> Listing:
    if roles.ends[0] == roles.ends[1]:
        raise roles.fault("columns= gives the same column twice")
    labels, ends = _read_ends(roles)
    skipped = roles.table.separator.join(roles.first.cells) if roles.header else None
    listing = Listing(labels, ends, roles.declared.directed)
    for check in pitfalls.CHECKS:
        check(roles, listing)
    if roles.options.weight is not None:
        weights, lines = weight_column.read(roles, len(ends))
        listing = listing._replace(weights=weights, lines=lines)
    listing = listing._replace(doubts=roles.doubts, header=skipped, columns=roles.ends, merge=True)
    return direction.settle(roles, reconcile(roles.declared, listing))


def _read_ends(roles: Roles) -> tuple[Labels, np.ndarray]:
    """The vertices and the edges. If the first row is in doubt, the other rows decide it."""
    below = cache(lambda: columns.names_below(roles))

    def read() -> tuple[Labels, np.ndarray]:
        fast = columns.integer_ends(roles) or columns.word_ends(roles, below())
        return fast or columns.ends_by_row(roles)

    labels, ends = read()
    if roles.header is not None:
        return labels, ends
    roles.header = header.by_all_names(roles, labels)
    if roles.header is not None:
        return (labels, ends) if roles.header else read()
    if not (rarer := header.rarer_headings(roles)):
        row = shown(" ".join(roles.first.cells))
        raise roles.fault(f"{row} may be a header or an edge; {header.ASK}")
    roles.ends, roles.named, roles.doubts = rarer, True, []
    return _read_ends(roles)


def without_rows(table: Table) -> Listing:
    """A file of comments is a graph without edges if it declares as much."""
    if (said := declared(table.text, None)).m is None:
        raise Fault(1, "the file has only comments")
    nothing = np.empty((0, 2), np.int32)
    return reconcile(said, Listing(Labels(range(0)), nothing, said.directed))
