"""The weak points in order, the worst first."""

import numpy as np

from ..._core.csr import Lists
from ..._core.graph import Graph
from ..._core.jit import kernel, unsigned
from ..._core.results import Stats
from ..._core.runner import Runner
from ..._core.weak_points import Ranking
from . import directed, undirected


def ranked(G: Graph, runner: Runner) -> tuple[Ranking, Stats]:
    by_vertex, by_arc = np.zeros(G.n, np.int32), np.zeros(len(G._out.head), np.int32)
    components = (directed if G.directed else undirected).cut_off(G, by_vertex, by_arc, runner)
    rows = np.count_nonzero(by_vertex) + np.count_nonzero(by_arc)
    ranking = Ranking(*np.empty((3, rows), np.int32))
    runner.call(_sort, G._out, by_vertex, by_arc, np.zeros(G.n, np.int32), ranking)
    return ranking, {"components": components}


@kernel
def _sort(
    lists: Lists, by_vertex: np.ndarray, by_arc: np.ndarray, row: np.ndarray, ranking: Ranking
) -> None:
    """A counting sort of all that cuts something off. row[size] is the next row for that size."""
    for sizes in by_vertex, by_arc:
        for size in sizes:
            if size:
                row[unsigned(size)] += 1
    rows = 0
    for size in range(len(row) - 1, 0, -1):
        row[size], rows = rows, rows + row[size]
    for v, size in enumerate(by_vertex):
        if size:
            i = unsigned(row[unsigned(size)])
            ranking.u[i], ranking.v[i], ranking.cut_off[i] = v, -1, size
            row[unsigned(size)] += 1
    for v in range(len(by_vertex)):
        for a in range(lists.start[v], lists.stop[v]):
            size = by_arc[unsigned(a)]
            if size:
                i = unsigned(row[unsigned(size)])
                ranking.u[i], ranking.v[i], ranking.cut_off[i] = v, lists.head[a], size
                row[unsigned(size)] += 1
