"""The cut tree, by a sweep of each region that finds every vertex's least cut from one root.

An earlier vertex is a target, whose level is its connectivity to the root. No cut below that level
separates the two, so a flow of no more than that may end there, and most flows stay near their
source. The smallest sides of these cuts never cross. Each becomes a region, with the earlier sides
inside it as nodes. docs/theory/weak-points.md has the rest.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._core import weights
from ..._core.csr import Lists, degrees, fetch_ahead
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned
from ..._core.jit.references import by_reference
from ..._core.results import Stats
from ..._core.runner import DONE, Runner, stopped
from ..._core.weights import INFINITE
from ..cohesion.pieces import first
from ..sweep.frontier import LOWEST, SCANS, SEARCHES, SIZE, TARGET, Bar
from ..sweep.weighted_fans import WeightedWorkspace, fan, new_workspace
from ..weighted.contraction import volume
from ..weighted.rounding import summed
from .regions import PRECISION, Region, carved, rounded, without_chains

_EDGES, _REGIONS, _COPIED = range(3)  # Slots of Division.counts.
_CLASSES = 4  # To a factor of two in degree. A strict order is quadratic on some paths.
_FREE = -1  # The owner of a node that is in no side yet.


class Division(NamedTuple):
    """The tree so far, and scratch space. In the end it has every cut below `most`."""

    most: int
    total: float  # Of the finite weights, or -1 if they are whole.
    ends: np.ndarray  # The last one takes whatever is attached by a vertex that was left out.
    value: np.ndarray  # By edge.
    exact: np.ndarray  # The same before rounding.
    leader: np.ndarray  # By vertex, one that no cut below `most` separates from it.
    level: np.ndarray  # By target.
    side: np.ndarray
    owner: np.ndarray  # By node, the edge of the largest side that holds it.
    group: np.ndarray  # By node. Zero between uses.
    slot: np.ndarray  # By edge, the node that its side has become, or 0.
    counts: np.ndarray
    control: np.ndarray


@kernel
def _by_degree(region: Region, rng: np.random.Generator) -> np.ndarray:
    """The root, and the other vertices by falling degree, but at random among similar ones."""
    nodes, key, size = np.empty(len(region.names), np.int32), np.empty(len(region.names)), 0
    for v, name in enumerate(region.names):
        if name >= 0:
            degree = volume(region.lists, region.capacity, v, INFINITE)
            rank = int(_CLASSES * math.log2(degree + 1.0)) + rng.random()
            nodes[size], key[size], size = v, -np.inf if v == region.root else -rank, size + 1
    return nodes[np.argsort(key[:size], kind="mergesort")]


@step
def _leaving(region: Region, side: np.ndarray, owner: np.ndarray) -> float:
    """The weight before rounding of the edges out of a side, which has one owner."""
    (start, stop, head), total = region.lists, 0.0
    for v in side[: len(side) if len(region.exact) else 0]:
        for a in range(start[v], stop[v]):
            if owner[head[a]] != owner[v]:
                total += region.exact[a]
    return total


@kernel
def _take(
    tree: Division, region: Region, side: np.ndarray, vertex: int, e: int, waiting: list[Region]
) -> None:
    """Give a side to edge e, and list its region, unless that has only the one vertex."""
    names, nodes, vertices = np.empty(len(side) + 1, np.int32), 1, 0
    names[0] = ~(2 * e)
    for v in side:
        inner, tree.owner[v] = tree.owner[v], e
        if inner != _FREE and tree.slot[inner]:
            tree.group[v] = tree.slot[inner]
            continue
        names[nodes] = region.names[v] if inner == _FREE else ~(2 * inner + 1)
        if inner != _FREE:
            tree.slot[inner] = nodes
        tree.group[v], vertices, nodes = nodes, vertices + (names[nodes] >= 0), nodes + 1
    if vertices > 1:
        waiting.append(carved(region, side, tree.group, names[:nodes]))
        tree.counts[_COPIED] += len(waiting[-1].lists.head)
    for name in names[: nodes if vertices == 1 else 0]:
        if name < 0:
            tree.ends[~name] = vertex
    for v in side:
        tree.group[v] = 0


@step
def _least_cut(tree: Division, work: WeightedWorkspace, lists: Lists, s: int) -> tuple[int, int]:
    """The least cut from s to the root, up to `most`, and the size of its side in `tree.side`.

    A flow to any targets gives a cut. If one of too low a level took part, a second flow that
    passes such targets by either confirms that cut or finds a smaller one.
    """
    front, value, least = work.front, volume(lists, work.capacity, s, tree.most), 0
    tree.side[0], size = s, 1
    while True:
        front.counts[LOWEST] = INFINITE
        flow = fan(lists, work, s, value, Bar(tree.level, least), tree.control)
        if flow < value and not stopped(tree.control):
            value, size = flow, front.counts[SIZE]
            for i in range(size):
                tree.side[i] = front.node[i]
        if front.counts[LOWEST] >= value:
            return value, size
        least = value


@kernel
def _sweep(
    tree: Division,
    work: WeightedWorkspace,
    region: Region,
    order: np.ndarray,
    waiting: list[Region],
) -> bool:
    """Cut off what can be cut from order[0]. Returns whether any other vertex is left."""
    front, n, is_left = work.front, len(region.names), False
    searching = work.arc, work.flow, region.capacity, False, work.supply, work.demand
    own = WeightedWorkspace(front, *searching)
    for v in range(n):  # The side of an edge has that edge's value as its level.
        e = ~region.names[v] // 2
        tree.owner[v], tree.level[v] = _FREE, tree.value[e] if e >= region.since else 0
        front.mark[v] = TARGET if tree.level[v] else 0
    front.mark[order[0]], tree.level[order[0]] = TARGET, INFINITE
    for j in range(1, len(order)):
        s = order[j]
        fetch_ahead(region.lists, order, j, len(order))
        if tree.owner[unsigned(s)] != _FREE:
            continue
        value, size = _least_cut(tree, own, region.lists, s)
        if stopped(tree.control):
            break
        front.mark[s], tree.level[s] = TARGET, value
        if value == tree.most:
            is_left = True
            continue
        e, side = tree.counts[_EDGES], tree.side[:size]
        tree.counts[_EDGES] = tree.control[DONE] = e + 1
        if size > 1:
            _take(tree, region, side, region.names[s], e, waiting)
        else:
            tree.ends[2 * e], tree.owner[s] = region.names[s], e
        tree.value[e], tree.exact[e] = value, _leaving(region, side, tree.owner)
    return is_left


@kernel
def _divide(
    tree: Division, work: WeightedWorkspace, whole: Region, rng: np.random.Generator
) -> None:
    edges, spare = max(len(whole.lists.head) // 2, 1), len(tree.value) - 1
    if tree.most < INFINITE:
        whole = without_chains(whole, ~(2 * spare))
    waiting = [rounded(whole, 0.0, edges, 0) if len(whole.exact) else whole]
    while len(waiting) and not stopped(tree.control):
        region = waiting.pop()
        order = _by_degree(region, rng)
        tree.counts[_REGIONS] += 1
        n, root = len(region.names), region.names[order[0]]
        least = region.base * (INFINITE / PRECISION)  # What a vertex that is left has withstood.
        if _sweep(tree, work, region, order, waiting) and least <= 2 * tree.total:
            # Those need a coarser unit, in a region with nothing outside it.
            begin = 0 + (region.names[0] == ~(2 * spare))  # One such node is enough.
            _take(tree, region, first(n)[begin:], root, spare, waiting)
            waiting.append(rounded(waiting.pop(), least, edges, tree.counts[_EDGES]))
            continue
        for v in range(n):
            name, e = region.names[v], tree.owner[v]
            if e != _FREE:
                tree.ends[2 * e + 1] = root
            elif name < 0:
                tree.ends[~name] = root
            else:
                tree.leader[name] = root


@kernel
def _start(
    tree: Division, work: WeightedWorkspace, whole: Region, rng: np.random.Generator
) -> None:
    _divide(by_reference(tree), by_reference(work), whole, rng)


def divided(
    G: Graph, k: int | None, rng: np.random.Generator, runner: Runner
) -> tuple[Division, Stats]:
    """The tree of an undirected graph. Given k > 2, only its `leader` is of use."""
    n, lists = G.n, G._simple._out
    capacity, total = summed(G) if G.weighted else ({"out": G._capacity("out")}, -1.0)
    given, names = capacity["out"], np.arange(n, dtype=np.int32)
    if weights.is_whole(given):
        whole, total = Region(lists, given.astype(np.int64), np.empty(0), 0.0, names, -1, 0), -1.0
    else:
        whole = Region(lists, np.empty(0, np.int64), given, 0.0, names, -1, 0)
    counts = np.zeros(3, np.int64)
    tree = Division(
        most=k or INFINITE,
        total=total,
        ends=np.zeros(2 * n + 2, np.int32),
        value=np.zeros(n + 1, np.int64),
        exact=np.zeros(n + 1),
        leader=names.copy(),
        level=np.empty(n + 1, np.int64),
        side=np.empty(n + 1, np.int32),
        owner=np.empty(n + 1, np.int32),
        group=np.zeros(n + 1, np.int32),
        slot=np.zeros(n + 1, np.int32),
        counts=counts,
        control=runner.control,
    )
    if k is not None:
        names[degrees(G._out) < k] = ~(2 * n + 1)
    work = new_workspace(n + 1, len(lists.head))
    runner.begin("cuts", n - 1 if k is None else 0)
    if np.count_nonzero(names >= 0) > 1:
        runner.call(_start, tree, work, whole, rng)
    cuts, regions, copied = counts.tolist()
    searches, scans = work.front.counts[[SEARCHES, SCANS]].tolist()
    stats = {"cuts": cuts, "regions": regions, "searches": searches}
    return tree, stats | {"scans": scans, "copy_scans": copied}


def edges_of(
    G: Graph, rng: np.random.Generator, runner: Runner
) -> tuple[np.ndarray, np.ndarray, Stats]:
    """The tree's n - 1 edges as rows, their values as stored weights, and the work done."""
    tree, stats = divided(G, None, rng, runner)
    uncut = np.flatnonzero(tree.leader != np.arange(G.n))  # Every cut from its leader is infinite.
    ends = tree.ends[: 2 * stats["cuts"]].reshape(-1, 2)
    values, infinite = (tree.value, INFINITE) if tree.total < 0 else (tree.exact, np.inf)
    ends = np.vstack((ends, np.column_stack((uncut, tree.leader[uncut]))))
    return ends, np.append(values[: stats["cuts"]], np.full(len(uncut), infinite)), stats
