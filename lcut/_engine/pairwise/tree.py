"""The cut tree, by one sweep of each region in falling order of degree.

No cut below a vertex's degree separates the root from the targets, which have passed the test at
degrees no lower. So a search to the nearest targets either shows that the vertex alone is a minimum
cut from the root, or finds the smallest side of one. Such sides never cross. Each becomes a region,
with the earlier sides inside it as nodes. docs/weak-points.md has the rest.
"""

from typing import NamedTuple

import numpy as np

from ..._core import weights
from ..._core.csr import degrees
from ..._core.graph import Graph
from ..._core.jit import kernel, step, unsigned
from ..._core.references import by_reference
from ..._core.results import Stats
from ..._core.runner import DONE, Runner, stopped
from ..._core.weights import INFINITE
from ..sweep.frontier import SCANS, SEARCHES, SIZE, TARGET
from ..sweep.weighted_fans import WeightedWorkspace, fan, new_workspace
from ..weighted.contraction import volume
from ..weighted.rounding import summed
from .regions import PRECISION, Region, carved, rounded

_EDGES, _REGIONS, _COPIED = range(3)  # Slots of Tree.counts.
_PATIENCE, _FEW_ARCS = (
    32,
    100,
)  # Readings that a sweep may spend on sides, and a reading's overhead.
_FREE = -1  # The owner of a node that is in no side yet.


class Tree(NamedTuple):
    """The tree so far, which has every cut below `most` in the end, and scratch space."""

    most: int
    total: float  # Of the finite weights, if they are not whole.
    ends: np.ndarray  # The last one takes whatever is attached by a vertex that was left out.
    value: np.ndarray  # By edge.
    exact: np.ndarray  # The same before rounding.
    leader: np.ndarray  # By vertex, one that no cut below `most` separates from it.
    owner: np.ndarray  # By node, the edge of the largest side that holds it.
    group: np.ndarray  # By node. Zero between uses.
    slot: np.ndarray  # By edge, the node that its side has become, or 0.
    counts: np.ndarray
    control: np.ndarray


@kernel
def _by_degree(region: Region, rng: np.random.Generator) -> np.ndarray:
    """The nodes that are vertices, by falling degree, and equals at random."""
    nodes, size = np.empty(len(region.names), np.int32), 0
    for v, name in enumerate(region.names):
        if name >= 0:
            i = int(rng.random() * (size + 1))
            nodes[size], nodes[i], size = nodes[i], v, size + 1
    key = np.empty(size, np.int64)
    for i in range(size):
        key[i] = -volume(region.lists, region.capacity, nodes[i], INFINITE)
    return nodes[np.argsort(key, kind="mergesort")]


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
    tree: Tree, region: Region, side: np.ndarray, vertex: int, e: int, waiting: list[Region]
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


@kernel
def _sweep(
    tree: Tree, work: WeightedWorkspace, region: Region, order: np.ndarray, waiting: list[Region]
) -> tuple[int, int]:
    """Cut off what can be cut from order[0], unless the sides grow dear.

    Returns the position reached, and how many vertices could not be cut off.
    """
    front, n, left = work.front, len(region.names), 0
    patience = _PATIENCE * (len(region.lists.head) + _FEW_ARCS)
    own = WeightedWorkspace(
        front, work.arc, work.flow, region.capacity, False, work.supply, work.demand
    )
    front.mark[:n], tree.owner[:n] = 0, _FREE
    front.mark[order[0]] = TARGET
    for j in range(1, len(order)):
        s, before = order[j], front.counts[SCANS]
        if tree.owner[unsigned(s)] != _FREE:
            continue
        if patience < 0:
            return j, left
        k = volume(region.lists, region.capacity, s, tree.most)
        flow = fan(region.lists, by_reference(own), s, k, tree.control)
        if stopped(tree.control):
            break
        if flow == k:
            front.mark[s], front.node[0], front.counts[SIZE] = TARGET, s, 1
        else:
            patience -= front.counts[SCANS] - before
        if flow == tree.most:
            left += 1
            continue
        e, side = tree.counts[_EDGES], front.node[: front.counts[SIZE]]
        tree.counts[_EDGES] = tree.control[DONE] = e + 1
        if len(side) > 1:
            _take(tree, region, side, region.names[s], e, waiting)
        else:
            tree.ends[2 * e], tree.owner[s] = region.names[s], e
        tree.value[e], tree.exact[e] = flow, _leaving(region, side, tree.owner)
    return len(order), left


@kernel
def _divide(tree: Tree, work: WeightedWorkspace, whole: Region, rng: np.random.Generator) -> None:
    edges, spare = max(len(whole.lists.head) // 2, 1), len(tree.value) - 1
    waiting = [rounded(whole, 0.0, edges) if len(whole.exact) else whole]
    while len(waiting) and not stopped(tree.control):
        region = waiting.pop()
        order = _by_degree(region, rng)
        if region.at_random and len(order) > 2:
            i, j = int(rng.random() * len(order)), int(rng.random() * (len(order) - 1))
            order[0], order[1] = order[min(i, j)], order[max(i, j + 1)]
        tree.counts[_REGIONS] += 1
        n, root = len(region.names), region.names[order[0]]
        tried, left = _sweep(tree, work, region, order[: 2 if region.at_random else n], waiting)
        least = region.base * (INFINITE / PRECISION)  # What those that are left withstood.
        if tried < len(order) or (left and least <= 2 * tree.total):
            # The rest is a region with nothing outside. If the last one was such, drop that node.
            first = 0 + (region.names[0] == ~(2 * spare))
            _take(tree, region, np.arange(first, n, 1, np.int32), root, spare, waiting)
            if tried == len(order):
                waiting.append(rounded(waiting.pop(), least, edges))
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
def _start(tree: Tree, work: WeightedWorkspace, whole: Region, rng: np.random.Generator) -> None:
    _divide(by_reference(tree), by_reference(work), whole, rng)


def divided(
    G: Graph, k: int | None, rng: np.random.Generator, runner: Runner
) -> tuple[Tree, Stats]:
    """The tree of an undirected graph. Given k, only its `leader` is of use."""
    n, lists = G.n, G._simple._out
    capacity, exact, total = G._capacity("out").astype(np.int64), np.empty(0), -1.0
    if G.weighted:
        capacity, total = summed(G).capacity["out"], summed(G).finite_total
        if weights.is_whole(capacity):
            total = -1.0
        else:
            capacity, exact = np.empty(0, np.int64), capacity
    names = np.arange(n, dtype=np.int32)
    leader, scratch = names.copy(), np.zeros((3, n + 1), np.int32)
    if k is not None:
        names[degrees(G._out) < k] = ~(2 * n + 1)
    by_edge = np.zeros(2 * n + 2, np.int32), np.zeros(n + 1, np.int64), np.zeros(n + 1)
    counts = np.zeros(3, np.int64)
    tree = Tree(k or INFINITE, total, *by_edge, leader, *scratch, counts, runner.control)
    work = new_workspace(n + 1, len(lists.head))
    runner.begin("cuts", n - 1 if k is None else 0)
    if np.count_nonzero(names >= 0) > 1:
        runner.call(_start, tree, work, Region(lists, capacity, exact, 0.0, names, False), rng)
    cuts, regions, copied = counts.tolist()
    searches, scans = work.front.counts[[SEARCHES, SCANS]].tolist()
    stats = {"cuts": cuts, "regions": regions, "searches": searches}
    return tree, stats | {"scans": scans, "copy_scans": copied}


def edges_of(
    G: Graph, rng: np.random.Generator, runner: Runner
) -> tuple[np.ndarray, np.ndarray, Stats]:
    """The tree's edges as an (n - 1, 2) array, their values as stored weights, and the work done."""
    tree, stats = divided(G, None, rng, runner)
    uncut = np.flatnonzero(tree.leader != np.arange(G.n))  # Every cut from its leader is infinite.
    ends = tree.ends[: 2 * stats["cuts"]].reshape(-1, 2)
    values, infinite = (tree.value, INFINITE) if tree.total < 0 else (tree.exact, np.inf)
    ends = np.vstack((ends, np.column_stack((uncut, tree.leader[uncut]))))
    return ends, np.append(values[: stats["cuts"]], np.full(len(uncut), infinite)), stats
