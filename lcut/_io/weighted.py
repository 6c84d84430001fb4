"""The graph that a listing with weights becomes: which rows add up, and which are one edge."""

import numpy as np

from .._core import weights
from .._core.convert import as_graph
from .._core.graph import Graph, added_up, build_weighted
from .listing import ONCE_BY_RULE, Fault, Listing, Options, check_isolated


def assemble(
    listing: Listing, format: str, directed: bool, options: Options
) -> tuple[Graph, int, list[Fault]]:
    """What `listing.assemble` gives, for a file whose weights are wanted."""
    check_isolated(listing)
    if listing.weights is None and len(listing.tails):
        cause = f"read as {format}, it has no weights;"
        if format == "edgelist":  # A table would have been refused by now.
            cause = "no weights are read from edges written so; give them a column in a table, or"
        raise Fault(None, f"{cause} leave out weight=")
    labels, ends = listing.labels, np.column_stack(listing[1:3])
    as_arcs = directed and listing.directed is not False
    # Opposite rows are one edge by the format's rule, or in a list that has each from both ends.
    paired = format == "metis" or bool(listing.directed and format != "edgelist")
    is_open = not (as_arcs or paired or options.multigraph)
    is_list = listing.merge or format in ONCE_BY_RULE
    doubled = is_open and weights.from_both_ends(ends)
    halved = (paired and not as_arcs) or (doubled and is_list)
    try:
        values = weights.checked(listing.weights if len(ends) else [], labels, ends)
        G = build_weighted(labels, ends, as_arcs, values, options.weight, halved)
        G = added_up(G) if options.multigraph is False else G
        listed = int(np.count_nonzero(listing.tails != listing.heads))
        merged = (listed // 2 if format == "metis" else listed) - G.m
        G = as_graph(G, directed=directed)
    except weights.BadWeight as bad:
        cause, turn, _ = str(bad).removesuffix(", but None").partition(", or use directed=True")
        cause += turn * (listing.directed is not False)
        cause += ", or add them up with multigraph=True" * bool(turn and not paired)
        raise Fault(None if bad.row is None else listing.lines[bad.row], cause) from None
    doubts = _opposite(listing) if is_open and not halved and (is_list or doubled) else []
    return G, merged, doubts


def _opposite(listing: Listing) -> list[Fault]:
    """A warning if an edge is listed from both ends, and yet counts twice."""
    tails, heads = (side.astype(np.int64) for side in listing[1:3])
    up, down = np.flatnonzero(tails < heads), np.flatnonzero(tails > heads)
    keys = np.append(np.sort(tails[up] << 32 | heads[up]), -1)
    back = heads[down] << 32 | tails[down]
    if not len(rows := down[keys[keys[:-1].searchsorted(back)] == back]):
        return []
    cause = "this edge is also listed from its other end, and such weights were added up; "
    cause += "multigraph=True confirms that"
    cause += ", and directed=True tells u v from v u" * (listing.directed is not False)
    return [Fault(listing.lines[rows[0]], cause)]
