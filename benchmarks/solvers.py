"""Each library's way to answer each problem, measured in a process of its own."""

import multiprocessing
import os
import pickle
import re
import resource
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import lcut

Call = Callable[[int], Any]  # From a seed to an answer.
_REPEAT_SECONDS, _MOST_REPEATS = 0.6, 25
_LEAST_SEEDS = 5  # The sweep's time depends on its seed.
# VieCut frees and reallocates large blocks. Unless glibc is told to keep them, page faults add
# a fifth of a second to every call.
_KEEP_MEMORY = {
    "MALLOC_TRIM_THRESHOLD_": str(2**32),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TOP_PAD_": str(2**28),
}


class Measurement(NamedTuple):
    seconds: float  # The limit, if the solver did not finish.
    answer: Any  # None if there is none to compare.
    megabytes: float | None  # The process's peak, with the graph. None if it did not finish.
    one_pass: float = 0  # The seconds of a pass in the same process, beside lcut.


def _lcut(G: lcut.Graph, problem: str, k: int, method: str = "sweep") -> Call:
    calls: dict[str, Callable[..., Any]] = {
        "vertex": partial(lcut.vertex_connectivity, G, method=method),
        "edge": partial(lcut.edge_connectivity, G, method=method),
        "subgraphs": partial(lcut.k_edge_subgraphs, G, k, method=method),
        "vertex subgraphs": partial(lcut.k_vertex_subgraphs, G, k),
        "edge hierarchy": partial(lcut.edge_hierarchy, G),
        "vertex hierarchy": partial(lcut.vertex_hierarchy, G),
        "weak points": lambda seed: lcut.weak_points(G).table(),
        "cut tree": partial(lcut.cut_tree, G),
        "components": partial(lcut.k_edge_components, G, k),
    }
    return lambda seed: calls[problem](seed=seed)


def _first_call(G: lcut.Graph, problem: str, k: int) -> Call:
    """The default method, with the merging of parallel edges that a graph does only once."""
    call = _lcut(G, problem, k)

    def afresh(seed: int) -> Any:
        vars(G).pop("_merged", None)
        return call(seed)

    return afresh


def _igraph(G: lcut.Graph, problem: str, k: int) -> Call:
    H = G.to_igraph()
    if problem == "vertex hierarchy":
        return lambda _: H.cohesive_blocks()
    if problem == "weak points":
        return lambda _: len(H.articulation_points()) + len(H.bridges())
    if problem == "cut tree":
        return lambda _: sum(H.gomory_hu_tree().es["flow"])
    if G.weighted:
        return lambda _: H.mincut_value(capacity="weight")
    return lambda _: H.vertex_connectivity() if problem == "vertex" else H.edge_connectivity()


def _networkx(G: lcut.Graph, problem: str, k: int) -> Call:
    import networkx as nx

    H = G.to_networkx()
    if problem == "subgraphs":
        return lambda _: list(nx.k_edge_subgraphs(H, k))
    if problem == "vertex hierarchy":
        return lambda _: nx.k_components(H)
    if problem == "weak points":
        return lambda _: len([*nx.articulation_points(H), *nx.bridges(H)])
    if problem == "components":
        return lambda _: list(nx.k_edge_components(H, k))
    if problem == "cut tree":
        nx.set_edge_attributes(H, 1, "capacity")
        return lambda _: nx.gomory_hu_tree(H).size("weight")
    return lambda _: nx.node_connectivity(H) if problem == "vertex" else nx.edge_connectivity(H)


def _build(G: lcut.Graph, problem: str, k: int) -> Call:
    edges = np.column_stack(G._ends()).astype(np.int64)
    return lambda _: lcut.Graph.from_edges(edges, directed=G.directed)


def _viecut(G: lcut.Graph, problem: str, k: int) -> Call:
    import chszlablib

    A = _matrix(G, G.weights())
    H = chszlablib.Graph.from_csr(A.indptr, A.indices, edge_weights=A.data.astype(np.int32))
    mincut = chszlablib.Decomposition.mincut
    return lambda seed: mincut(H, algorithm="exact", seed=seed).cut_value


def _pass(G: lcut.Graph) -> Call:
    from scipy.sparse.csgraph import connected_components

    A = _matrix(G)
    return lambda _: connected_components(A, connection="strong")[0]


def _matrix(G: lcut.Graph, weights: Any = 1) -> Any:
    """The form that SciPy takes without converting: float64 values and 32-bit indices."""
    from scipy.sparse import csr_array

    A = csr_array((np.ones(G.m) * weights, G._ends()), shape=(G.n, G.n))
    return A if G.directed else A + A.T


SOLVERS: dict[str, Callable[[lcut.Graph, str, int], Call]] = {
    "lcut": _lcut,
    "paper": partial(_lcut, method="paper"),
    "hrg": partial(_lcut, method="hrg"),
    "first call": _first_call,
    "build": _build,
    "igraph": _igraph,
    "networkx": _networkx,
    "VieCut": _viecut,
}


def _comparable(answer: Any, problem: str) -> Any:
    """The peers' hierarchies are not compared, since they can miss parts."""
    if isinstance(answer, lcut.Graph) or problem.endswith("hierarchy"):
        return None
    if isinstance(answer, lcut.CutTree):
        return round(sum(value for _, _, value in answer.edges()))
    if problem == "weak points" and not isinstance(answer, int):
        return len(answer)
    if problem == "vertex subgraphs":
        return [len(part) for part in answer]
    if isinstance(answer, Iterable):
        return {frozenset(part) for part in answer if len(part) > 1}
    return int(answer)


def _peak_megabytes() -> float:
    status = Path("/proc/self/status")  # On Linux getrusage would include the parent's peak.
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text("ascii"))):
        return int(peak[1]) / 1e3
    peak_size = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak_size / (1e6 if sys.platform == "darwin" else 1e3)


def _median(call: Call, least: int, answered: Callable[[], None]) -> tuple[float, Any]:
    times: list[float] = []
    while len(times) < least or (sum(times) < _REPEAT_SECONDS and len(times) < _MOST_REPEATS):
        start = time.perf_counter()
        answer = call(len(times))
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            answered()
    return statistics.median(times), answer


def _work(solver: str, path: Path, problem: str, k: int, parent: Connection) -> None:
    G = pickle.loads(path.read_bytes())
    # Every library gets an untimed first call, in which to compile, load and start its threads.
    n = 300 if solver in ("lcut", "paper", "hrg") else 20
    small = lcut.generators.planted_vertex_cut(n, 3, 8, directed=G.directed, seed=0).graph
    small = lcut.as_graph(small, weight=[1] * small.m if G.weighted else None)
    SOLVERS[solver](small, problem, 3)(0)
    call = SOLVERS[solver](G, problem, k)
    parent.send("ready")
    least = _LEAST_SEEDS if solver == "lcut" else 1
    seconds, answer = _median(call, least, lambda: parent.send("answered"))
    megabytes = _peak_megabytes()
    one_pass = _median(_pass(G), 3, lambda: None)[0] if solver == "lcut" else 0
    parent.send(Measurement(seconds, _comparable(answer, problem), megabytes, one_pass))


def measure(solver: str, path: Path, problem: str, k: int, limit: float) -> Measurement:
    """The median time over seeds on the pickled graph. Converting the graph is not timed."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(solver, path, problem, k, sender))
    with mock.patch.dict(os.environ, _KEEP_MEMORY if solver == "VieCut" else {}):
        process.start()
    sender.close()
    try:
        receiver.recv()
        if not receiver.poll(limit):
            return Measurement(limit, None, None)
        receiver.recv()
        return receiver.recv()
    except EOFError:
        raise RuntimeError(f"{solver} crashed") from None
    finally:
        process.kill()
        process.join()
