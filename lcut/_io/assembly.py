"""The graph that a listing becomes: which rows are parallel edges, and which are one edge."""

import numpy as np

from .._core import directions, weights
from .._core.graph import Graph, added_up, build, build_weighted
from .listing import Fault, Listing, Options

MAX_ISOLATED = 2**26  # What a header may declare beyond what the file holds.
_ONCE_BY_RULE = ("mtx", "dimacs")  # Undirected files should list an edge once; some do it twice.
_AS_ARCS = "directed=True tells u v from v u"


def assemble(
    listing: Listing, format: str, directed: bool, options: Options
) -> tuple[Graph, int, int, list[Fault]]:
    """The graph, the numbers of merged repeats and of loops, and any warning of repeats."""
    if len(listing.labels) - listing.ends.size > MAX_ISOLATED:
        cause = f"declares {len(listing.labels):,} vertices, and the limit is {MAX_ISOLATED:,}"
        raise Fault(None, f"{cause} more than the ends of its edges")
    directions.check_opposite(options.opposite, options.weight is not None, directed)
    as_arcs = directed and listing.directed is not False
    loops = int(np.count_nonzero(listing.ends[:, 0] == listing.ends[:, 1]))
    listed = len(listing.ends) - loops
    try:
        if options.weight is None:
            G, doubts = _unweighted(listing, format, as_arcs, options.multigraph)
        else:
            G, doubts = _weighted(listing, format, as_arcs, options)
            if format == "metis":
                listed //= 2  # Its two listings of an edge are no repeat.
        return directions.turned(G, directed), listed - G.m, loops, doubts
    except weights.BadWeight as bad:
        raise Fault(None if bad.row is None else listing.lines[bad.row], str(bad)) from None


def _unweighted(
    listing: Listing, format: str, as_arcs: bool, multigraph: bool | None
) -> tuple[Graph, list[Fault]]:
    labels, (tails, heads) = listing.labels, listing.ends.T
    if listing.directed and not as_arcs and format not in ("edgelist", "adjlist", "sif"):
        tails, heads = directions.paired(listing.ends).T
    G = build(labels, tails, heads, as_arcs)
    if multigraph is not None or not (listing.merge or format in _ONCE_BY_RULE):
        return G._simple if multigraph is False else G, []
    count = G.m - G._simple.m
    if not as_arcs and 2 * count == G.m == build(labels, tails, heads, True)._simple.m:
        return G._simple, []  # Each edge is listed once from each end.
    if not (listing.merge and count):
        return G, []
    cause = f"merged {count:,} repeated edge{'s' * (count > 1)}; multigraph=True keeps them"
    cause += f", and {_AS_ARCS}" * (listing.directed is None and not as_arcs)
    return G._simple, [Fault(None, cause)]


def _weighted(
    listing: Listing, format: str, as_arcs: bool, options: Options
) -> tuple[Graph, list[Fault]]:
    labels, ends, doubts = listing.labels, listing.ends, []
    _check_wanted(listing, format, options.weight)
    values = weights.checked(listing.weights if len(ends) else [], labels, ends)
    may_be_arcs = listing.directed is not False
    # Opposite rows are one edge by the format's rule, or in a list that has each from both ends.
    by_rule = format == "metis" or bool(listing.directed and format != "edgelist")
    if options.opposite:
        if options.opposite == "sum" and listing.mirrored:  # An undirected edge is to count once.
            ends, values = ends[: -listing.mirrored], values[: -listing.mirrored]
        ends, values = directions.once(labels, ends, values, options.opposite)
    elif not as_arcs and (by_rule or not options.multigraph):
        is_list = listing.merge or format in _ONCE_BY_RULE
        doubled = not by_rule and directions.from_both_ends(ends)
        if by_rule or (doubled and is_list):
            advice = ", or use directed=True" * may_be_arcs
            advice += ", or add them up with multigraph=True" * (not by_rule)
            ends, values = directions.once(labels, ends, values, None, advice)
        elif is_list or doubled:
            cause = "this edge is also listed from its other end, and such weights were added up; "
            cause += "multigraph=True confirms that" + f", and {_AS_ARCS}" * may_be_arcs
            cause += f"; {directions.OPPOSITE}"
            rows = np.flatnonzero(directions.two_way(ends) & (ends[:, 0] > ends[:, 1]))
            doubts = [Fault(listing.lines[row], cause) for row in rows[:1]]
    G = build_weighted(labels, ends, as_arcs, values, options.weight)
    return added_up(G) if options.multigraph is False else G, doubts


def _check_wanted(listing: Listing, format: str, weight: object) -> None:
    if format in ("matrix", "mtx", "metis", "pajek") and weight is not True and weight != "weight":
        cause = f"it has no {weight!r}, but only the values that weight=True takes"
        cause += "; or use format='edgelist'" * (format == "matrix")
        raise Fault(None, f"read as {format}, {cause}")
    if listing.weights is None and len(listing.ends):
        cause = f"read as {format}, it has no weights;"
        if format == "edgelist":  # A table would have been refused by now.
            cause = "no weights are read from edges written so; give them a column in a table, or"
        raise Fault(None, f"{cause} leave out weight=")
