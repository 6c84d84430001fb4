"""The cuts that separate two of the sweep's first k vertices.

One flow for each pair, searched for from both ends, is best on a sparse expander. On a dense or
a long thin graph it is far cheaper to take each vertex in turn as a root. The first of them that
a cut leaves out of its separator has all earlier ones in the separator, so they can be deleted
and counted. Its in-neighbours are on its side or in the separator, so they can be the targets of
a sweep over the later ones, in which each source reuses the paths of the last.
"""

from itertools import pairwise

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel, unsigned
from ..._core.runner import stopped
from ..._core.sides import Side
from ..._machinery.pairs import PairFlows
from .frontier import REMOVED, SCANS, SEARCHES, SIZE
from .schedule import SMALL_WORK, Found, Schedule, Stint
from .vertex_fans import VertexWorkspace, clear, fan, make_target, new_workspace

_KEYS = "pairs_flows", "pairs_scans"
_PASSES_WORTH_ROOTS = 4


def separate(schedule: Schedule, vertices: np.ndarray) -> None:
    """Lower the schedule's bound to the smallest cut with one of `vertices` on each side."""
    G, runner, before = schedule.G, schedule.job.runner, schedule.spent
    pairs = _apart(G._out, vertices, G.directed)
    flows = PairFlows(G.n, runner, schedule.job.stats)

    def by_pairs(direction: str, stint: Stint) -> Found:
        first, last, k, enough, limit, _ = stint
        side, done, scans = flows.search(G, pairs[first:last], k, enough, limit, "pairs")
        return Found(side, first + done, done, scans)

    def by_roots(direction: str, stint: Stint) -> Found:
        lists, reverse = (G._out, G._in) if direction == "out" else (G._in, G._out)
        work = new_workspace(G.n, keeps_paths=True)
        size, side, reached = _roots(lists, reverse, work, vertices, stint)
        searches, scans = work.front.counts[[SEARCHES, SCANS]].tolist()
        return Found(Side(size, side, direction, "pairs"), reached, searches, scans)

    runner.begin("pairs", 1)
    sample = max(schedule.arcs / 16, SMALL_WORK)
    for _, done, _ in schedule.run(by_pairs, [("out", 0, len(pairs))], _KEYS, sample):
        predicted = (schedule.spent - before) / done * (len(pairs) - done)
        if predicted > _PASSES_WORTH_ROOTS * schedule.arcs and not schedule.plain:
            early = [len(vertices) // 6] * (not G.directed)  # The first roots are half of the work.
            roots = schedule.tasks([0, *early, len(vertices)])
            if not schedule.run(by_roots, roots, _KEYS, predicted / 2):
                return
        borders = np.linspace(done, len(pairs), 5).astype(int).tolist()
        schedule.run(by_pairs, [("out", *span) for span in pairwise(borders)], _KEYS)


@kernel
def _apart(lists: Lists, vertices: np.ndarray, directed: bool) -> np.ndarray:
    """The pairs with no arc from the first to the second, in both orders if directed."""
    pairs, size = np.empty((len(vertices) ** 2, 2), np.int32), 0
    near = np.full(len(lists.start), -1, np.int32)
    for i in range(len(vertices)):
        s = near[vertices[i]] = vertices[i]
        for a in range(lists.start[s], lists.stop[s]):
            near[lists.head[a]] = s
        for j in range(0 if directed else i, len(vertices)):
            if near[vertices[j]] != s:
                pairs[size, 0], pairs[size, 1] = s, vertices[j]
                size += 1
    return pairs[:size]


@kernel
def _roots(
    lists: Lists, reverse: Lists, work: VertexWorkspace, vertices: np.ndarray, stint: Stint
) -> tuple[int, np.ndarray, int]:
    """Sweep towards each root vertices[first:last]. The size of a cut may be overstated.

    That happens if its side has no arc to some deleted vertex, and so never to a minimum cut.
    """
    first, last, k, enough, limit, control = stint
    front, side = work.front, vertices[:0].copy()
    targets, size = np.empty(len(front.mark), np.int32), 0
    aimed = np.full(len(front.mark), -1, np.int32)  # The last root that had v as a target.
    for i in range(first):
        front.mark[vertices[i]] = REMOVED
    for i in range(first, min(last, k)):
        root = vertices[i]
        front.counts[SCANS] += reverse.stop[root] - reverse.start[root]
        for a in range(reverse.start[root], reverse.stop[root]):
            v = reverse.head[a]
            if aimed[v] < 0 and front.mark[v] != REMOVED:
                make_target(work, v)
                targets[size] = v
                size += 1
            aimed[v] = i if front.mark[v] != REMOVED else -1
        before, size = size, 0
        for j in range(before):
            v = targets[size] = targets[j]
            if aimed[v] == i:
                size += 1
            else:
                clear(work, v)
                aimed[v] = -1
        clear(work, root)
        front.mark[root] = REMOVED
        for j in range(i + 1, len(vertices)):
            s = vertices[j]
            if k <= enough or front.counts[SCANS] >= limit or stopped(control):
                return k, side, i
            if aimed[s] != i and i < k:
                paths = i  # If single arcs are enough, the kept paths need not be disturbed.
                for a in range(lists.start[s], lists.stop[s]):
                    paths += aimed[unsigned(lists.head[unsigned(a)])] == i
                front.counts[SCANS] += lists.stop[s] - lists.start[s]
                if paths < k:
                    clear(work, s)
                    paths = i + fan(lists, work, s, k - i, control)
                if paths < k:
                    k, side = paths, front.node[: front.counts[SIZE]].copy()
                make_target(work, s)
                targets[size], aimed[s] = s, i
                size += 1
    return k, side, last
