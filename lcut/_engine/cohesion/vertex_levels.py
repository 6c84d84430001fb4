"""Vertex connectivity from the bottom up: each level lies inside the blocks of the one before."""

import numpy as np

from ..._core.graph import Graph
from ..._core.jit import kernel
from ..._core.jit.references import by_reference
from ..._core.results import Stats
from ..._core.runner import DONE, Runner, stopped
from ..._core.sets import Sets
from .pieces import PieceGraph, assured, induced, least_degree, whole
from .searches import Work, new_work, work_done
from .splitting import subgraphs
from .sweeps import sweep


@kernel
def _descend(
    work: Work, graph: PieceGraph, k: int, deeper: bool, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The members of all blocks, and a row (size, connectivity, parent) for each."""
    n = len(graph.names)
    found = subgraphs(work, graph, k, 0 if deeper else n, rng)
    unfinished = sum([len(names) for names in found])
    levels, parents, i = [k] * len(found), [-1] * len(found), 0
    while deeper and i < len(found) and not stopped(work.control):
        block = induced(graph, found[i], work.number, work.counts)
        # A sweep at an upper bound confirms or lowers it, so that no level is tried in vain.
        levels[i], bound = max(levels[i], assured(block, work.by_vertices)), least_degree(block)
        while levels[i] < bound and not stopped(work.control):
            work.front.mark[: len(block.names)] = 0
            sides = found[:0]  # Never read. Numba cannot tell the type of a bare [].
            _, cut = sweep(work, block, bound, rng, sides)
            levels[i], bound = bound if cut == bound else levels[i], cut
        for inner in subgraphs(work, block, levels[i] + 1, 0, rng):
            unfinished += len(inner)
            found.append(inner)
            levels.append(levels[i] + 1)
            parents.append(i)
        unfinished -= len(found[i])
        work.control[DONE] = max(work.control[DONE], n - unfinished)
        i += 1
    members = np.empty(sum([len(names) for names in found]), np.int32)
    rows, size = np.empty((len(found), 3), np.int64), 0
    for i, names in enumerate(found):
        rows[i, 0], rows[i, 1], rows[i, 2] = len(names), levels[i], parents[i]
        for v in names:
            members[size] = v
            size += 1
    return members, rows


@kernel
def _start(
    work: Work, graph: PieceGraph, k: int, deeper: bool, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    return _descend(by_reference(work), graph, k, deeper, rng)


def blocks(
    G: Graph, k: int, deeper: bool, rng: np.random.Generator, runner: Runner
) -> tuple[Sets, np.ndarray, np.ndarray, Stats]:
    """The blocks of level k in a simple graph, each sorted, with connectivities and parents.

    With `deeper` those of all higher levels are included. Without it, k stands for the
    connectivities.
    """
    graph = whole(G)
    work = new_work(graph, True, runner.control)
    runner.begin("vertices", G.n)
    members, rows = runner.call(_start, work, graph, k, deeper, rng)
    size, connectivity, parent = rows.T
    return Sets(members, np.cumsum(size) - size, size), connectivity, parent, work_done(work)
