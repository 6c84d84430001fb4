"""The cuts that separate two of the sweep's first k vertices.

One flow for each pair, searched for from both ends, is best on a sparse expander. On a dense or
a long thin graph `roots` is far cheaper.
"""

from itertools import pairwise

import numpy as np

from ..._core.csr import Lists
from ..._core.jit import kernel
from ..._core.sides import Side
from ..._machinery.pairs import PairFlows
from . import roots
from .frontier import SCANS, SEARCHES
from .schedule import SMALL_WORK, Found, Schedule, Stint
from .vertex_fans import new_workspace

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
        size, side, reached = roots.search(lists, reverse, work, vertices, stint)
        searches, scans = work.front.counts[[SEARCHES, SCANS]].tolist()
        return Found(Side(size, side, direction, "pairs"), reached, searches, scans)

    runner.begin("pairs", 1)
    sample = max(schedule.arcs / 16, SMALL_WORK)
    for _, done, _ in schedule.run(by_pairs, [("out", 0, len(pairs))], _KEYS, sample):
        predicted = (schedule.spent - before) / done * (len(pairs) - done)
        if predicted > _PASSES_WORTH_ROOTS * schedule.arcs and not schedule.plain:
            vertices = roots.lined_up(G._out, vertices)
            early = [len(vertices) // 6] * (not G.directed)  # The first roots are half of the work.
            tasks = schedule.tasks([0, *early, len(vertices)])
            if not schedule.run(by_roots, tasks, _KEYS, predicted):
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
