"""Weighted cuts between given vertices, beside OR-tools and, on the images, PyMaxflow.

The solvers of a row take turns in one process, so that the machine's moods affect them all. Each
solver finds the value and one side of the cut, from a graph in its own form. lcut and OR-tools both
make a working copy within that time. lcut keeps its scratch space between calls, and the peers are
given their sources and targets already merged.
"""

import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from cases import flow_graphs, weighted

import lcut

Problem = flow_graphs.Problem
Call = Callable[[], int]  # It can be made only once, since the peers keep their flow.
_SIZES, _REPEATS = {10**4: 7, 10**5: 5, 10**6: 2}, 3  # With the turns that each size gets.


def _graph(problem: Problem) -> lcut.Graph:
    return lcut.Graph.from_edges(problem.edges, directed=problem.directed, weight=problem.weights)


def _lcut(G: lcut.Graph, problem: Problem) -> Call:
    return lambda: lcut.minimum_edge_cut(G, source=problem.sources, target=problem.targets).value


def _merged(problem: Problem) -> tuple[np.ndarray, np.ndarray, int]:
    """The edges and weights with all the sources as vertex n, all the targets as n + 1; and n."""
    n = int(problem.edges.max()) + 1
    name = np.arange(n, dtype=np.int32)
    name[problem.sources], name[problem.targets] = n, n + 1
    edges = name[problem.edges]
    proper = edges[:, 0] != edges[:, 1]
    return edges[proper], problem.weights[proper], n


def _or_tools(problem: Problem) -> Call:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    (edges, weights, n), flow = _merged(problem), SimpleMaxFlow()
    for arcs in [edges] if problem.directed else [edges, edges[:, ::-1]]:
        flow.add_arcs_with_capacity(*arcs.T, weights)

    def solve() -> int:
        flow.solve(n, n + 1)
        flow.get_sink_side_min_cut()
        return flow.optimal_flow()

    return solve


def _pymaxflow(problem: Problem) -> Call:
    """For an undirected graph. An edge to the sources or targets is a capacity of its pixel."""
    import maxflow

    edges, weights, n = _merged(problem)
    (low, high), flow = np.sort(edges).T, maxflow.Graph[int](n, len(edges))
    pixels, inner = flow.add_nodes(n), high < n
    flow.add_edges(low[inner], high[inner], weights[inner], weights[inner])
    ties = (np.bincount(low, weights * (high == end), n)[:n].astype(np.int64) for end in (n, n + 1))
    flow.add_grid_tedges(pixels, *ties)

    def solve() -> int:
        value = flow.maxflow()
        flow.get_grid_segments(pixels)
        return value + int(weights[low == n].sum())

    return solve


def _timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = call()
    return time.perf_counter() - start, answer


def _facts(name: str, G: lcut.Graph, problem: str) -> dict[str, Any]:
    return {"graph": name, "directed": G.directed, "n": G.n, "m": G.m, "problem": problem}


def _between(family: Any) -> Iterator[dict[str, Any]]:
    name = family.__name__.replace("_", " ")
    for n, turns in _SIZES.items():
        G = _graph(problem := flow_graphs.whole(family, n))
        solvers = {"lcut": partial(_lcut, G), "OR-tools": _or_tools}
        solvers |= {"PyMaxflow": _pymaxflow} if name.startswith("image") else {}
        value, times = _lcut(G, problem)(), {solver: [] for solver in solvers}
        for solver in [*solvers] * turns:
            seconds, answer = _timed(solvers[solver](problem))
            if answer != value:
                sys.exit(f"{name}: lcut disagrees with {solver}")
            times[solver].append(seconds)
        for solver, own in times.items():
            facts = _facts(name, G, "between") | {"answer": value, "solver": solver}
            yield facts | {"seconds": statistics.median(own)}


def _sweeps() -> Iterator[dict[str, Any]]:
    """The weighted questions that sweep the whole graph, on the graphs where they grow most."""
    cases = [(weighted.cube(side), "cube", "edge", lcut.edge_connectivity) for side in (23, 50)]
    for family in flow_graphs.road_capacity, flow_graphs.image_seeds, flow_graphs.neighbours:
        graphs = (_graph(flow_graphs.whole(family, n)) for n in (3_000, 30_000))
        cases += [(G, family.__name__.replace("_", " "), "cut tree", lcut.cut_tree) for G in graphs]
    for G, name, problem, function in cases:
        times = [_timed(partial(function, G, seed=seed))[0] for seed in range(1 + _REPEATS)]
        yield _facts(name, G, problem) | {"seconds": statistics.median(times[1:])}


def rows() -> Iterator[dict[str, Any]]:
    for each in *map(_between, flow_graphs.FAMILIES), _sweeps():
        yield from (row | {"k": None} for row in each)
