"""From arcs to undirected edges and back: when two opposite arcs are one edge, and of what weight.

Arcs and edges are (m, 2) arrays of indices here.
"""

import numpy as np

from . import checks, weights
from .graph import Graph, build, build_weighted
from .labels import Labels

OPPOSITE = "opposite='min', 'max' or 'sum' makes one edge of each such pair"


def check_opposite(opposite: str | None, weighted: bool, directed: bool) -> None:
    """`opposite=` needs a graph that is to have weights and no direction."""
    if opposite is None:
        return
    checks.choice("opposite", opposite, ("min", "max", "sum"))
    if not weighted:
        raise ValueError("opposite= combines weights; say where they are with weight=")
    if directed:
        raise ValueError("opposite= makes undirected edges, so it needs directed=False")


def turned(G: Graph, directed: bool | None, opposite: str | None = None) -> Graph:
    """G with an arc each way for each edge, or with one edge for two opposite arcs."""
    directed = G.directed if directed is None else directed
    check_opposite(opposite, G.weighted, directed)
    if opposite and not G.directed and G._merged:
        raise ValueError(
            "G is undirected, so its parallel edges have no directions left to compare; give "
            "opposite= to read_graph or Graph.from_edges, which still see them"
        )
    if directed == G.directed:
        return G
    labels, arcs = G._labels, np.column_stack(G._ends())
    arcs = np.vstack((arcs, arcs[:, ::-1])) if directed else arcs
    if not G.weighted:
        ends = arcs if directed else paired(arcs)
        return build(labels, ends[:, 0], ends[:, 1], directed)
    if directed:  # The total has doubled, so it is checked again.
        values = weights.checked(weights.numbers_of(G._edge_weights()) * 2, labels, arcs)
    else:
        arcs, values = once(labels, arcs, G._edge_weights(), opposite)
    return build_weighted(labels, arcs, directed, values, G._weight_name)


def paired(arcs: np.ndarray) -> np.ndarray:
    """Undirected edges from arcs without weights, of which two opposite ones are the same edge."""
    from scipy import sparse

    n = int(arcs.max(initial=0)) + 1
    counts = sparse.csr_array((np.ones(len(arcs), np.int32), tuple(arcs.T)), shape=(n, n))
    upper = sparse.triu(counts.maximum(counts.T), 1, "coo")
    return np.array([np.repeat(upper.row, upper.data), np.repeat(upper.col, upper.data)]).T


def _keys(ends: np.ndarray) -> np.ndarray:
    """A number for each unordered pair."""
    tails, heads = ends.T.astype(np.int64)
    return np.minimum(tails, heads) << 32 | np.maximum(tails, heads)


def from_both_ends(ends: np.ndarray) -> bool:
    """Whether a list of undirected edges has each as often from one end as from the other."""
    up, down = ends[:, 0] < ends[:, 1], ends[:, 0] > ends[:, 1]
    if not 0 < np.count_nonzero(up) == np.count_nonzero(down):
        return False
    return np.array_equal(np.sort(_keys(ends[up])), np.sort(_keys(ends[down])))


def two_way(ends: np.ndarray) -> np.ndarray:
    """For each row, whether another has its ends the other way round."""
    keys, is_down = _keys(ends), ends[:, 0] > ends[:, 1]
    up, down = np.sort(keys[~is_down]), np.sort(keys[is_down])
    both = np.append(down[np.append(up, -1)[up.searchsorted(down)] == down], -1)
    return both[both[:-1].searchsorted(keys)] == keys


def once(
    labels: Labels,
    ends: np.ndarray,
    values: np.ndarray,
    opposite: str | None,
    advice: str = ", or use directed=True",
) -> tuple[np.ndarray, np.ndarray]:
    """The edges and their stored weights, if opposite rows are one edge.

    Their weights must agree, or else the error gives `advice`. With `opposite` they need not:
    the rows of each direction add up, and one edge gets the min, max or sum of the two totals.
    """
    keys, is_down, doubled = _keys(ends), ends[:, 0] > ends[:, 1], two_way(ends)
    rows = np.flatnonzero(doubled)
    rows = rows[np.lexsort((values[rows], keys[rows]))]
    up, down = rows[~is_down[rows]], rows[is_down[rows]]
    if opposite:
        ups, downs = (np.flatnonzero(np.diff(keys[way], prepend=-1)) for way in (up, down))
        totals = np.c_[weights.added(values[up], ups), weights.added(values[down], downs)]
        ends = np.vstack((ends[~doubled], ends[up[ups]]))
        values = np.append(values[~doubled], getattr(totals, opposite)(axis=1))
        if weights.is_whole(values):
            return ends, np.minimum(values, weights.INFINITE)
        return ends, weights.checked(values, labels, ends)  # Those that are left may be whole.
    # Both are sorted, so the first rows that differ, or are left over, have the faulty pair.
    size = min(len(up), len(down))
    agree = keys[up[:size]] == keys[down[:size]]
    i = np.append(agree & weights.equal(values[up[:size]], values[down[:size]]), False).argmin()
    if len(faulty := np.append(up[i : i + 1], down[i : i + 1])):
        pair = keys == keys[faulty].min()
        row = int(np.flatnonzero(pair)[-1])
        ways = pair & (is_down == is_down[row]), pair & (is_down != is_down[row])
        here, there = (" and ".join(map(str, weights.numbers_of(values[way][:5]))) for way in ways)
        cause = f"has the weight {here}, and from its other end {there}; make them agree{advice}"
        raise weights.BadWeight(f"{weights.edge_name(labels, ends[row])} {cause}; {OPPOSITE}", row)
    kept = ~(doubled & is_down)
    return ends[kept], values[kept]
