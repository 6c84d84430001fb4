"""The classes of vertices that k edge-disjoint paths join, in both directions.

A digraph has no cut tree, and the far side of a cut cannot be contracted. So each candidate class
is swept in the whole graph, and gives up its members in every side that turns up.
"""

import numpy as np

from ..._core import csr
from ..._core.csr import Lists, degrees
from ..._core.graph import Graph, build
from ..._core.jit import kernel
from ..._core.results import Stats
from ..._core.runner import DONE, Runner, stopped
from ..sweep.blocks import bridgeless_parts
from ..sweep.edge_fans import EdgeWorkspace, Exits, fan, new_workspace
from ..sweep.frontier import SCANS, SEARCHES, SIZE, TARGET
from ..sweep.order import random_order
from .tree import divided


def classes(G: Graph, k: int, rng: np.random.Generator, runner: Runner) -> tuple[np.ndarray, Stats]:
    """For each vertex, a number below n that it shares with its class alone."""
    linear = {"searches": 1, "scans": len(G._out.head)}
    if k == 2 and not G.directed:
        return runner.call(bridgeless_parts, G), linear
    if k > 1 and not G.directed:
        tree, stats = divided(G, k, rng, runner)
        return tree.leader, stats
    from scipy.sparse import csgraph, csr_array

    tails, heads = G._ends()
    A = csr_array((np.ones(G.m), (tails, heads)), shape=(G.n, G.n))
    component = csgraph.connected_components(A, G.directed, "strong")[1]
    if k == 1:
        return component, linear
    inner = component[tails] == component[heads]  # No path between two members leaves.
    H = build(G._labels, tails[inner], heads[inner], True)
    degree = np.minimum(degrees(H._out), degrees(H._in))
    leader, simple = np.arange(G.n, dtype=np.int32), H._simple
    graph = (simple._out, simple._in), (H._capacity("out"), H._capacity("in"))
    # A cut of fewer than 2k arcs in all has fewer than k one way, and those are cheap to find.
    both_ways, stats = divided(build(G._labels, *H._ends(), False), 2 * k, rng, runner)
    work, members = new_workspace(G.n, simple.m), leader[degree >= k]
    candidates = csr.group(G.n, both_ways.leader[members], members)
    runner.begin("vertices", len(members))
    runner.call(_refine, *graph, work, candidates, degree, leader, k, rng, runner.control)
    searches, scans = work.front.counts[[SEARCHES, SCANS]].tolist()
    return leader, stats | {
        "searches": stats["searches"] + searches,
        "scans": stats["scans"] + scans,
    }


@kernel
def _refine(
    lists: tuple[Lists, Lists],
    capacity: tuple[np.ndarray, np.ndarray],
    work: EdgeWorkspace,
    candidates: Lists,
    degree: np.ndarray,
    leader: np.ndarray,
    k: int,
    rng: np.random.Generator,
    control: np.ndarray,
) -> None:
    front, is_open, (start, stop, members) = work.front, np.zeros(len(leader), np.bool_), candidates
    waiting = [members[start[v] : stop[v]] for v in range(len(start)) if stop[v] - start[v] > 1]
    while len(waiting) and not stopped(control):
        order = random_order(waiting.pop(), degree, rng)
        for v in order:
            is_open[v] = True
        for s in order:
            passed = bool(is_open[s])
            for direction in range(2 if passed and s != order[0] else 0):
                own = EdgeWorkspace(front, work.arc, work.flow, capacity[direction], False)
                if fan(lists[direction], own, s, k, Exits(0, 0), control) < k:
                    passed = False
                    break
            if stopped(control):
                return
            if passed:
                front.mark[s], leader[s] = TARGET, order[0]
                control[DONE] += 1
            elif is_open[s]:
                size = 0
                for v in front.node[: front.counts[SIZE]]:
                    front.node[size] = v
                    size, is_open[v] = size + int(is_open[v]), False
                waiting.append(front.node[:size].copy())
        for v in order:
            front.mark[v], is_open[v] = 0, False
