"""Capped flows between pairs of vertices, on the implicit split graph of a simple graph.

A set of disjoint paths is kept as a matching between out-nodes and in-nodes: u_out is matched to
w_in if a path uses the arc (u, w), and v_out to v_in if no path uses v. An augmenting path
alternates between an arc and a matched pair. It is searched for from both ends, in branches as in
`_engine/sweep/frontier.py`, so that one search can find many.

`_engine/between/dinic.py` finds such flows too. Between random pairs and capped at k = 4 to 6,
which is Theorem 3.3's inner loop, it takes 3.4 times as long on planted cuts, 2 times on a torus
and 1.4 times on a ring. On 100 layers of width 50 at k = 50 it is 11 times faster.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from .._core.csr import Lists, has_arc
from .._core.graph import Graph
from .._core.jit import kernel, step
from .._core.results import Stats
from .._core.runner import PerThread, Runner, stopped
from .._core.sides import Side, smallest

_TASKS = 4
_SIZE, _NEXT, _SCANS = range(3)  # Slots of End.counts.


class End(NamedTuple):
    """The search from one end. From the source it reaches in-nodes, from the sink out-nodes."""

    mate: np.ndarray  # The node that each such node is matched to.
    entry: np.ndarray  # Its entry in this search, or 0.
    node: np.ndarray
    via: np.ndarray  # The mate of the entry's node, whose list is read. For entry 0, the end.
    parent: np.ndarray
    branch: np.ndarray
    is_open: np.ndarray
    meetings: np.ndarray  # This end's last entry on each path that was found.
    counts: np.ndarray


class Matching(NamedTuple):
    ends: tuple[End, End]
    is_changed: np.ndarray
    changed: np.ndarray  # The vertices whose mates have to be put back.


def new_matching(n: int) -> Matching:
    def new_end() -> End:
        node, via, parent, branch, is_open, meetings = np.empty((6, n + 1), np.int32)
        mate, entry = np.arange(n, dtype=np.int32), np.zeros(n, np.int32)
        counts = np.zeros(16, np.int64)
        return End(mate, entry, node, via, parent, branch, is_open, meetings, counts)

    return Matching((new_end(), new_end()), np.zeros(n, np.uint8), np.empty(n, np.int32))


@step
def _expand(lists: Lists, here: End, there: End, found: int, wanted: int) -> int:
    """Read the list of this end's next entry. Returns the new number of paths found."""
    i, size, origin = here.counts[_NEXT], here.counts[_SIZE], here.via[0]
    here.counts[_NEXT] += 1
    u, b = here.via[i], here.branch[i]
    if not here.is_open[b]:
        return found
    a, last = lists.start[u], lists.stop[u]
    while a <= last and found < wanted:
        x = lists.head[a] if a < last else u  # Last, back against the flow through u itself.
        a += 1
        if x == origin or here.entry[x] or here.mate[x] == origin:
            continue
        j = there.entry[here.mate[x]]
        if not j:
            here.entry[x], here.node[size], here.via[size] = size, x, here.mate[x]
            here.parent[size], here.branch[size], here.is_open[size] = i, b if i else size, 1
            size += 1
        elif there.is_open[there.branch[j]]:
            here.meetings[found], there.meetings[found] = i, j
            there.is_open[there.branch[j]] = 0
            found += 1
            if i:
                here.is_open[b] = 0
                break
    here.counts[_SIZE] = size
    here.counts[_SCANS] += a - lists.start[u]
    return found


@step
def _meet(
    graph: tuple[Lists, Lists], flow: Matching, s: int, t: int, wanted: int
) -> tuple[int, int]:
    """Search from both ends in turn. Returns the paths found and the end that searched last."""
    for side in range(2):
        end = flow.ends[side]
        end.node[0] = end.via[0] = t if side else s
        end.branch[0], end.is_open[0], end.counts[_SIZE], end.counts[_NEXT] = 0, 1, 1, 0
    forward, backward = flow.ends
    lead = forward.counts[_SCANS] - backward.counts[_SCANS]
    found, side = 0, 0
    while found < wanted and flow.ends[side].counts[_NEXT] < flow.ends[side].counts[_SIZE]:
        found = _expand(graph[side], flow.ends[side], flow.ends[1 - side], found, wanted)
        ahead = forward.counts[_SCANS] - backward.counts[_SCANS] > lead
        side = int(ahead or backward.counts[_NEXT] == 0)
    for end in flow.ends:
        for i in range(end.counts[_SIZE]):
            end.entry[end.node[i]] = 0
    return found, side


@step
def _match(flow: Matching, u: int, w: int, changed: int) -> int:
    """Match u_out to w_in. Returns the new length of `flow.changed`."""
    flow.ends[0].mate[w], flow.ends[1].mate[u] = u, w
    for v in (u, w):
        if not flow.is_changed[v]:
            flow.is_changed[v], flow.changed[changed] = 1, v
            changed += 1
    return changed


@step
def _capped_flow(
    graph: tuple[Lists, Lists], flow: Matching, s: int, t: int, k: int, control: np.ndarray
) -> tuple[int, int]:
    """Disjoint paths from s to t, up to k. Below k, the returned end's `via` is a side of a cut."""
    forward, backward = flow.ends
    paths, changed = 0, 0
    while True:
        found, side = _meet(graph, flow, s, t, k - paths)
        paths += found
        if paths == k or not found or stopped(control):
            break
        for path in range(found):
            i, j = forward.meetings[path], backward.meetings[path]
            changed = _match(flow, forward.via[i], backward.via[j], changed)
            while i:
                changed = _match(flow, forward.via[forward.parent[i]], forward.node[i], changed)
                i = forward.parent[i]
            while j:
                changed = _match(flow, backward.node[j], backward.via[backward.parent[j]], changed)
                j = backward.parent[j]
    for i in range(changed):
        v = flow.changed[i]
        forward.mate[v], backward.mate[v], flow.is_changed[v] = v, v, 0
    return paths, side


@kernel
def _flows(
    graph: tuple[Lists, Lists],
    flow: Matching,
    pairs: np.ndarray,
    k: int,
    enough: int,
    limit: int,
    control: np.ndarray,
) -> tuple[int, np.ndarray, int, int, int]:
    vertices, end, flows, scans = flow.changed[:0].copy(), 0, 0, 0
    forward, backward = flow.ends[0].counts, flow.ends[1].counts
    forward[_SCANS] = backward[_SCANS] = 0
    for i in range(len(pairs)):
        s, t = pairs[i, 0], pairs[i, 1]
        if s != t and not has_arc(graph[0], s, t):
            paths, side = _capped_flow(graph, flow, s, t, k, control)
            flows, scans = flows + 1, forward[_SCANS] + backward[_SCANS]
            if paths < k:
                k, end = paths, side
                vertices = flow.ends[end].via[: flow.ends[end].counts[_SIZE]].copy()
        if k <= enough or scans >= limit or stopped(control):
            break
    return k, vertices, end, flows, scans


class PairFlows:
    """Looks for a small separator between given pairs, on several threads, and counts the work."""

    def __init__(self, n: int, runner: Runner, stats: Stats) -> None:
        self._flow = PerThread(lambda: new_matching(n))
        self._runner, self._stats = runner, stats

    def search(
        self, G: Graph, pairs: np.ndarray, k: int, enough: int, limit: int, phase: str
    ) -> tuple[Side, int, int]:
        """One thread's share of `lower`, up to `limit` scans: a cut, and the flows and scans."""
        question = np.ascontiguousarray(pairs, np.int32), k, enough, limit, self._runner.control
        size, vertices, last, flows, scans = _flows((G._out, G._in), self._flow.value, *question)
        return Side(size, vertices, ("out", "in")[last], phase), flows, scans

    def lower(self, G: Graph, pairs: np.ndarray, best: Side, enough: int, phase: str) -> Side:
        """The smallest of `best` and the cuts between the rows (s, t), or one of at most `enough`.

        Equal and adjacent vertices have no separator and are skipped. The work is added to the
        counts "<phase>_flows" and "<phase>_scans".
        """
        share = max(-(-len(pairs) // _TASKS), 1 if G.m > 2**15 else 64)
        parts = [pairs[i : i + share] for i in range(0, len(pairs), share)]
        search = partial(self.search, G, k=best.size, enough=enough, limit=2**62, phase=phase)
        for side, flows, scans in self._runner.map(search, parts):
            best = smallest(best, side)
            self._stats[f"{phase}_flows"] += flows
            self._stats[f"{phase}_scans"] += scans
        return best
