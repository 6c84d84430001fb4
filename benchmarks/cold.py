"""The time from the start of a process to its answer, with nothing compiled and afterwards."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from cases import families

from lcut import generators

_README = Path(__file__).parents[1] / "README.md"
_MAIN = [
    "vertex_connectivity(G)",
    "edge_connectivity(G)",
    "k_edge_subgraphs(G, 3)",
    "edge_hierarchy(G)",
    "vertex_hierarchy(G)",
]
_OTHERS = [
    "k_vertex_subgraphs(G, 10)",
    "edge_connectivity(G, weight=range(1000, 1000 + G.m))",
    "weak_points(G)",
    "k_edge_components(G, 3)",
    "cut_tree(lcut.as_graph(G, directed=False))",
    "disjoint_paths(G, 0, 99)",
    "local_vertex_cut(G, 0, 3, 100)",
    "vertex_connectivity_tester(G, 3, 0.1)",
]
_SMALL = {  # Each has 2,000 edges or a few less.
    "torus": lambda: generators.torus(31, 32),
    "thick ring": lambda: families.thick_ring(200, 10),
    "directed layers": lambda: families.layers(20, 10),
}


def _seconds(cache: str, *arguments: str, insist: bool = False) -> float:
    settings = {"NUMBA_CACHE_DIR": cache, "LCUT_QUIET": "1", "LCUT_COMPILE": str(int(insist))}
    start = time.perf_counter()
    command = [sys.executable, *arguments]
    subprocess.run(command, env=os.environ | settings, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def _cold(*arguments: str, insist: bool = False, runs: int = 1) -> float:
    times = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as cache:
            times.append(_seconds(cache, *arguments, insist=insist))
    return statistics.median(times)


def _program(graph: str, *calls: str) -> tuple[str, str]:
    return "-c", "\n".join(["import lcut", f"G = {graph}", *(f"lcut.{call}" for call in calls)])


def _small(folder: str) -> Iterator[tuple[str, float]]:
    example = re.findall(r"```python\n(.*?)```", _README.read_text("utf-8"), re.DOTALL)[0]
    yield "the README's example", _cold("-c", example, runs=3)
    for name, family in _SMALL.items():
        G, file = family(), Path(folder, "edges.txt")
        file.write_text("".join(f"{u} {v}\n" for u, v in G.edges()), encoding="ascii")
        graph = f"lcut.read_graph({str(file)!r}, directed={G.directed})"
        times = {call: _cold(*_program(graph, call)) for call in _MAIN + _OTHERS}
        slowest = max(times, key=times.__getitem__)
        yield f"{name}: the slowest of {len(times)} calls, {slowest}", times[slowest]
        flags = ["--directed"] * G.directed
        yield f"{name}: lcut connectivity", _cold("-m", "lcut", "connectivity", str(file), *flags)
    backend = "import networkx as nx; G = nx.grid_2d_graph(31, 32, periodic=True); "
    yield "torus: the backend's κ", _cold("-c", backend + "nx.node_connectivity(G, backend='lcut')")
    loop = "lcut.generators.torus(5, 5)\nfor _ in range(5000): lcut.vertex_connectivity(G)"
    yield "κ of a small graph 5,000 times", _cold(*_program(loop))
    yield "the same, compiling at once", _cold(*_program(loop), insist=True)


def _compiling() -> Iterator[tuple[str, float]]:
    ring = "lcut.generators.ring_lattice(2000, 8)"  # It reaches the short cuts.
    for call in _MAIN:
        yield f"compiling {call}", _cold(*_program(ring, call), insist=True)
    with tempfile.TemporaryDirectory() as cache:
        yield "compiling all five", _seconds(cache, *_program(ring, *_MAIN), insist=True)
    with tempfile.TemporaryDirectory() as cache:
        yield "lcut compile", _seconds(cache, "-m", "lcut", "compile")
        yield "all five after that", _seconds(cache, *_program(ring, *_MAIN))


def rows() -> Iterator[tuple[str, float]]:
    with tempfile.TemporaryDirectory() as folder:
        yield from _small(folder)
    yield from _compiling()
