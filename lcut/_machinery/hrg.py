"""Henzinger, Rao and Gabow's vertex connectivity, reconstructed: Section 3's fallback and rival.

One run of Hao and Orlin's preflow-push on the split graph finds the smallest separator with a
given vertex on its source side, and a few random sources are enough. The proofs are in
docs/theory/vertex-connectivity.md.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from .._core.csr import Lists
from .._core.graph import Graph
from .._core.jit import kernel, step
from .._core.results import Stats
from .._core.runner import DONE, Runner, stopped
from .._core.sides import Side, smallest, unreachable_side
from .certificate import sparse_certificate

_NONE = -1
_SCANS_WORTH_THREADS = 2**16
_SINKS, _SCANS = 0, 1  # Slots of _Run.counts.


class _Run(NamedTuple):
    """A preflow from one source, between two sinks.

    As in `pairs.py`, the flow is a matching: each in-node w has one out-node mate[w], and an
    out-node without a mate has a unit of excess. `order` holds the in-nodes from the lowest
    distance label to the highest: former sinks, the sink, those awake, and from `awake` on the
    sleeping sets, the latest first. A label is a run of `order`, called a level, and w's ends at
    end[level[w]]. No neighbour of mate[w] is more than one level below w, or awake if w sleeps.
    """

    lists: Lists
    order: np.ndarray
    rows: np.ndarray  # level, place, end, aim, arc, mate, active, held and stuck.
    sleeping: np.ndarray  # For each set, its end and the height of `stuck`.
    counts: np.ndarray  # The sinks done, scans, awake, levels, actives, stucks and sets.


def smallest_side(
    G: Graph, best: Side, enough: int, failure: float, rng: np.random.Generator, runner: Runner
) -> tuple[Side, Stats]:
    """A minimum cut if it is smaller than `best`, or any of at most `enough` vertices.

    It misses with probability at most `failure`, and takes O(mn log(1/failure)) time, with κn for
    m if G is undirected.
    """
    stats: Stats = dict.fromkeys(["preflow_runs", "preflow_flows", "preflow_scans"], 0)
    if empty := unreachable_side(G):
        return empty, stats
    least = max(enough, 1)  # No cut below it is still being looked for, so one of this size ends.
    while least < best.size:  # Only the first k above κ can err, so they need not share `failure`.
        k = best.size if G.directed else min(2 * least, best.size)
        side = _from_sources(G, Side(k), least, failure, rng, runner, stats)
        if side.size < k:
            return side, stats
        least = k
    return best, stats


def _from_sources(
    G: Graph,
    best: Side,
    enough: int,
    failure: float,
    rng: np.random.Generator,
    runner: Runner,
    stats: Stats,
) -> Side:
    """Try distinct sources until a separator below `best` is unlikely to hold them all."""
    H, forests = G, 0
    for tried, x in enumerate(rng.permutation(G.n), 1):
        if not G.directed and forests != best.size:  # A certificate has the same cuts below that.
            H, forests = sparse_certificate(G, best.size), best.size
        runs = {way: _start(H._lists(way), int(x), rng.permutation(G.n)) for way in G._directions}
        runner.begin(f"source {tried}", len(runs) * G.n)
        best = _in_turns(runs, best, enough, runner)
        for run in runs.values():
            stats["preflow_runs"] += 1
            stats["preflow_flows"] += int(run.counts[_SINKS])
            stats["preflow_scans"] += int(run.counts[_SCANS])
        gone = np.arange(tried)
        if best.size <= enough or np.prod((best.size - 1 - gone) / (G.n - gone)) <= failure:
            break
    return best


def _in_turns(runs: dict[str, _Run], best: Side, enough: int, runner: Runner) -> Side:
    """The directions take turns of doubling length, so an easy cut in one waits for no other."""

    def turn(k: int, limit: int, direction: str) -> Side:
        size, vertices = _preflow(runs[direction], k, enough, limit, runner.control)
        return Side(size, vertices, "in" if direction == "out" else "out", "preflow")

    limit = len(runs["out"].lists.head) if len(runs) > 1 else 2**61
    while best.size > enough and any(run.counts[_SINKS] < len(run.order) for run in runs.values()):
        each = runner.map if limit > _SCANS_WORTH_THREADS else map
        best = smallest(best, *each(partial(turn, best.size, limit), runs))
        limit *= 2
    return best


@step
def _neighbour(lists: Lists, u: int, a: int) -> int:
    """An in-node that u_out can push to. The last, one past u's list, is u's own."""
    return lists.head[a] if a < lists.stop[u] else u


@step
def _lowest(
    lists: Lists, u: int, level: np.ndarray, place: np.ndarray, arc: np.ndarray, aim: np.ndarray
) -> tuple[int, int]:
    """A neighbour of u_out on the lowest level that has one, or _NONE, and the arcs scanned.

    None is below level aim[u], and none before arc[u] in u's list is on that level.
    """
    first, last = arc[u], lists.stop[u]
    for a in range(first, last + 1):
        if level[_neighbour(lists, u, a)] == aim[u]:
            arc[u] = a
            return _neighbour(lists, u, a), a + 1 - first
    lowest = _NONE
    for a in range(lists.start[u], last + 1):
        w = _neighbour(lists, u, a)
        if level[w] == _NONE or (lowest != _NONE and level[w] == aim[u]):
            continue
        if lowest == _NONE or place[w] < place[lowest]:
            lowest, arc[u], aim[u] = w, a, level[w]
    return lowest, 2 * (last + 1) - first - lists.start[u]


@kernel
def _start(lists: Lists, x: int, sinks: np.ndarray) -> _Run:
    """The preflow in which x saturates its neighbours. The other `sinks` are on one level."""
    n = len(lists.start)
    rows, order, awake, actives = np.zeros((9, n + 1), np.int32), np.empty(n, np.int32), 0, 0
    level, place, end, arc, mate, active = rows[0], rows[1], rows[2], rows[4], rows[5], rows[6]
    level[x] = _NONE
    for a in range(lists.start[x], lists.stop[x]):
        level[lists.head[a]], active[actives] = _NONE, lists.head[a]
        actives += 1
    for w in sinks:
        mate[w], arc[w] = w, lists.start[w]
        if level[w] != _NONE:
            order[awake], place[w] = w, awake
            awake += 1
    end[0], counts = awake, np.array([0, 0, awake, 1, actives, 0, 0], np.int64)
    return _Run(lists, order[:awake], rows, np.empty((n, 2), np.int32), counts)


@kernel
def _preflow(
    run: _Run, k: int, enough: int, limit: int, control: np.ndarray
) -> tuple[int, np.ndarray]:
    """Go on from sink to sink until the run has `limit` scans, or a cut of at most `enough`.

    Returns the size and the sink side of the smallest cut below k that these sinks show.
    """
    lists, order, rows, sleeping, counts = run
    level, place, end, aim, arc = rows[0], rows[1], rows[2], rows[3], rows[4]
    mate, active, held, stuck = rows[5], rows[6], rows[7], rows[8]
    done, scans, awake, levels, actives, stucks, sets = counts
    side = order[:0].copy()
    while done < len(order) and scans < limit and k > enough:
        if done == awake:  # Nothing is awake, so the latest sleepers wake, with their excess.
            sets -= 1
            awake = sleeping[sets, 0]
            while stucks > sleeping[sets, 1]:
                stucks -= 1
                active[actives] = stuck[stucks]
                actives += 1
        sink, flow = order[done], 0
        while actives and flow < k and not stopped(control):
            actives -= 1
            u = active[actives]
            w, read = _lowest(lists, u, level, place, arc, aim)
            scans += read
            if w == _NONE:
                continue
            if w == sink:
                held[flow] = u
                flow += 1
            elif place[w] >= awake:
                stuck[stucks] = u
                stucks += 1
            else:  # Push to w and on to its mate, and relabel w.
                active[actives], mate[w] = mate[w], u
                actives += 1
                here, top = place[w], end[level[w]] - 1
                if here == top and level[order[here - 1]] != level[w]:  # It would leave a gap.
                    sleeping[sets, 0], sleeping[sets, 1], awake = awake, stucks, here
                    sets += 1
                    continue
                order[here], place[order[top]] = order[top], here
                order[top], place[w], end[level[w]] = w, top, top
                if top + 1 < awake:
                    level[w] = level[order[top + 1]]
                else:
                    level[w], end[levels] = levels, awake
                    levels += 1
        if flow < k:
            k, side = flow, order[done:awake].copy()
        level[sink], held[flow] = _NONE, mate[sink]  # It joins the source, and frees its flow.
        for i in range(flow + 1):
            active[actives] = held[i]
            actives += 1
        done += 1
        control[DONE] += 1
        if stopped(control):
            break
    for i, count in enumerate((done, scans, awake, levels, actives, stucks, sets)):
        counts[i] = count
    return k, side
