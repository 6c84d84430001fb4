"""`lcut compile`: fill the cache by asking each kind of question once."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .. import _public as lcut
from .. import generators
from .._core import csr
from .._core.jit import Kernel
from .._engine.weighted.flow import weighted_flow
from ..paper.edge_subgraphs import CurrentGraph


def _questions() -> Iterator[str]:
    """Says what comes next, and then does it. The graphs are chosen to reach every short cut."""
    yield "graphs and files"
    ring, one_way = generators.ring_lattice(600, 20), generators.ring_lattice(30, 3, directed=True)
    cycle, small = generators.ring_lattice(30, 1), generators.cascade(4)
    lcut.edge_connectivity(lcut.Graph.from_edges([(0, 1), (1, 2), (2, 0)] * 2))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        path.write_text("1 2\n2 3\n3 1\n", encoding="ascii")
        lcut.read_graph(path)
    yield "connectivity"
    for G in ring, one_way, cycle:
        lcut.minimum_vertex_cut(G, seed=0)
        lcut.minimum_edge_cut(G, seed=0)
    yield "paths between given vertices"
    for kind in "vertex", "edge":
        list(lcut.disjoint_paths(ring, 0, 300, kind=kind))
    yield "weights"
    lcut.minimum_edge_cut(ring, weight=[1] * ring.m, seed=0)
    lcut.minimum_edge_cut(lcut.Graph.from_edges([(0, 1, 9), (1, 2, 1), (2, 3, 9)], weight=True))
    weighted_flow(lcut.as_graph(cycle, weight=[1] * cycle.m), 0, 9, False, near_target=True)
    yield "subgraphs and hierarchies"
    for k in 2, 3:
        lcut.k_edge_subgraphs(small, k, seed=0)
    lcut.edge_hierarchy(small, seed=0)
    lcut.vertex_hierarchy(small, seed=0)
    yield "weak points and all pairs"
    for G in cycle, generators.ring_lattice(30, 1, directed=True):
        lcut.weak_points(G)
    lcut.cut_tree(small, seed=0)
    lcut.k_edge_components(one_way, 2, seed=0)
    yield "local cuts and testers"
    lcut.local_edge_cut(ring, 0, 2, 10, seed=0)
    lcut.local_vertex_cut(ring, 0, 2, 10, seed=0)
    lcut.edge_connectivity_tester(ring, 2, 0.5, seed=0)
    lcut.vertex_connectivity_tester(ring, 2, 0.5, seed=0)
    yield "the paper's other methods, and their rivals"
    for G in generators.ring_lattice(200, 2), one_way, small, generators.cascade(4, directed=True):
        lcut.minimum_edge_cut(G, method="paper", seed=0)
        for method in "paper", "hrg":
            lcut.minimum_vertex_cut(G, method=method, seed=0)
        for method in "paper", "baseline", "chechik":
            lcut.k_edge_subgraphs(G, 3, method=method, seed=0)
    forests = CurrentGraph(small, forests=1)
    forests.delete(int(forests.forest.argmin()))


def compile_all() -> None:
    assert isinstance(csr.reachable, Kernel)
    folder = csr.reachable.entry[0].stats.cache_path
    if folder is None or not os.access(folder, os.W_OK):
        raise RuntimeError("no cache folder can be written; set NUMBA_CACHE_DIR to one that can")
    os.environ.update(LCUT_COMPILE="1", LCUT_QUIET="1")
    for subject in _questions():
        print(f"compiling: {subject}", flush=True)
    root = Path(folder).parents[Path(folder).name == "__pycache__"]
    print(f"The machine code is under {root}")
