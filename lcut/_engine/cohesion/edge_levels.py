"""Edge connectivity from the top down, with the blocks of higher levels contracted.

The strength of an edge is the largest k at which it is in a k-edge-connected subgraph. The edges
are kept in falling order of an upper bound on it, which at first is the core number. A test at k
decomposes the unsettled edges whose bound is k or more. In a real network nearly all of them then
turn out to have that strength, and are contracted before any other test reads them.
"""

import numpy as np

from ..._core.csr import Lists, merge_parallel, width
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned
from ..._core.jit.references import by_reference
from ..._core.results import Stats
from ..._core.runner import DONE, Runner, stopped
from ..._core.sets import Sets
from .nesting import Nest, find, laid_out, merge, new_nest
from .pieces import COPIED, PieceGraph, degrees, first, peel, whole
from .searches import Work, new_work, work_done
from .splitting import subgraphs

_TAIL, _HEAD, _WIDTH, _BOUND = range(4)  # Columns of `edges`.


@kernel
def _by_core(graph: PieceGraph, edges: np.ndarray, counts: np.ndarray, control: np.ndarray) -> None:
    """Fill `edges` in falling order of core number."""
    n, degree = len(graph.names), degrees(graph, counts)
    alive, is_listed, e = first(n), np.zeros(n, np.bool_), len(edges)
    order = np.empty_like(alive)
    while e and not stopped(control):
        core = 2**31
        for v in alive:
            core = min(core, degree[0, v], degree[-1, v])
        gone = peel(graph, core + 1, degree, alive, order, counts)
        alive = alive[: len(alive) - gone]
        for v in order[:gone]:
            is_listed[v] = True
            for direction in range(graph.directions):
                (start, stop, head), capacity = graph.lists[direction], graph.capacity[direction]
                counts[COPIED] += stop[v] - start[v]
                for a in range(start[v], stop[v]):
                    w = head[unsigned(a)]
                    if not is_listed[unsigned(w)]:
                        e -= 1
                        edges[e, direction], edges[e, 1 - direction] = v, w
                        edges[e, _WIDTH], edges[e, _BOUND] = width(capacity, a), core


@kernel
def _lists(
    n: int, edges: np.ndarray, ends: np.ndarray, low: int, high: int
) -> tuple[Lists, np.ndarray]:
    """Lists and capacities with an arc from each of ends[e, low:high] to the other end."""
    borders = np.zeros(n + 2, np.int32)
    for e in range(len(ends)):
        for side in range(low, high):
            borders[ends[e, side] + 2] += 1
    for v in range(n):
        borders[v + 2] += borders[v + 1]
    head, capacity = np.empty(borders[-1], np.int32), np.empty(borders[-1], np.int32)
    for e in range(len(ends)):
        for side in range(low, high):
            a = borders[ends[e, side] + 1]
            head[a], capacity[a] = ends[e, 1 - side], edges[e, _WIDTH]
            borders[ends[e, side] + 1] += 1
    lists = Lists(borders[:n], borders[1 : n + 1], head)
    size = merge_parallel(lists, capacity, lists, capacity, np.zeros(n, np.int32))
    return Lists(lists.start, lists.stop, head[:size]), capacity[:size]


@kernel
def _contracted(
    nest: Nest, edges: np.ndarray, directions: int, index: np.ndarray
) -> tuple[PieceGraph, np.ndarray]:
    """The graph of some edges with each block as one vertex, and the edges' ends in it."""
    ends = np.empty((len(edges), 2), np.int32)
    roots, n = np.empty(2 * len(edges), np.int32), 0
    for e in range(len(edges)):
        for side in range(2):
            v = edges[e, side] = find(nest, edges[e, side])
            if index[v] < 0:
                index[v], roots[n] = n, v
                n += 1
            ends[e, side] = index[v]
    for v in roots[:n]:
        index[v] = -1
    out = into = _lists(n, edges, ends, 0, 3 - directions)
    if directions == 2:
        into = _lists(n, edges, ends, 1, directions)
    return PieceGraph(first(n), directions, (out[0], into[0]), (out[1], into[1])), ends


@kernel
def _strong_first(
    edges: np.ndarray, ends: np.ndarray, n: int, found: list[np.ndarray], k: int
) -> int:
    """Move the edges inside the subgraphs to the front, in order. Returns their number."""
    part, strong = first(n), 0
    for names in found:
        for v in names:
            part[v] = names[0]
    for e in range(len(edges)):
        if part[ends[e, _TAIL]] != part[ends[e, _HEAD]]:
            edges[e, _BOUND] = k - 1
        else:
            for column in range(4 if strong < e else 0):
                edges[strong, column], edges[e, column] = edges[e, column], edges[strong, column]
            strong += 1
    return strong


@step
def _reaching(edges: np.ndarray, e: int, k: int) -> int:
    """The first edge from e on whose bound is below k."""
    while e < len(edges) and edges[e, _BOUND] >= k:
        e += 1
    return e


@kernel
def _descend(
    work: Work, nest: Nest, edges: np.ndarray, directions: int, rng: np.random.Generator
) -> None:
    """Settle the edges from the strongest down, and merge their ends in the nest."""
    # A stack of pairs: the edges before this one have at least this strength.
    floors, done, stride = [(len(edges), 2 - directions)], 0, 0
    while done < len(edges) and not stopped(work.control):
        work.control[DONE] = done
        (end, low), high = floors[-1], edges[done, _BOUND]
        if done == end:
            floors.pop()
        elif not high:
            break
        elif high == low:
            merge(nest, edges[done:end], low)
            work.counts[COPIED] += 2 * (end - done)
            done = end
        else:
            # While tests mostly fail, stride down, but by no more than halves the range of k
            # or doubles the edges. No edge then takes part in many.
            k, twice = max(high - stride, (low + high + 1) // 2), len(edges)
            if k < high:
                twice = 2 * _reaching(edges, done, high) - done
            if twice < len(edges):
                k = max(k, edges[twice, _BOUND] + 1)
            tested = edges[done : _reaching(edges, done, k)]
            piece, ends = _contracted(nest, tested, directions, work.number)
            found = subgraphs(work, piece, k, 0, rng)
            strong = _strong_first(tested, ends, len(piece.names), found, k)
            work.counts[COPIED] += 10 * len(tested)  # Five loops have read both ends.
            floors.append((done + strong, k))
            stride = 0 if 2 * strong >= len(tested) else min(2 * stride + 1, high)


@kernel
def _start(
    work: Work, nest: Nest, edges: np.ndarray, directions: int, rng: np.random.Generator
) -> None:
    _descend(by_reference(work), nest, edges, directions, rng)


def blocks(
    G: Graph, rng: np.random.Generator, runner: Runner
) -> tuple[Sets, np.ndarray, np.ndarray, np.ndarray, Stats]:
    """The blocks, their connectivities and parents, and the vertices' levels."""
    graph = whole(G)
    work, nest = new_work(graph, False, runner.control), new_nest(G.n)
    runner.begin("edges", G._simple.m)
    edges = np.empty((G._simple.m, 4), np.int32)
    runner.call(_by_core, graph, edges, work.counts, runner.control)
    runner.call(_start, work, nest, edges, graph.directions, rng)
    return *laid_out(nest), work_done(work)
