"""The library in a process that compiles nothing, or that has begun to exit."""

import os
import subprocess
import sys

import pytest

QUESTIONS = """
import lcut
from lcut import generators

def show(result):
    print(result, getattr(result, "stats", ""))

for directed in False, True:
    G = generators.planted_vertex_cut(300, 2, 20, directed=directed, seed=0).graph
    small = generators.planted_vertex_cut(14, 1, 4, directed=directed, seed=0).graph
    ring = generators.planted_edge_cut(300, 2, 20, directed=directed, seed=0).graph
    show(lcut.minimum_edge_cut(ring, seed=1))
    for method, graph in ("sweep", G), ("paper", small):
        show(lcut.minimum_vertex_cut(graph, method=method, seed=1))
        show(lcut.minimum_edge_cut(graph, method=method, seed=1))
        show(lcut.k_edge_subgraphs(graph, 3, method=method, seed=1))
    show(lcut.minimum_vertex_cut(small, method="hrg", seed=1))
    show(lcut.edge_hierarchy(small, seed=1))
    thick = generators.ring_lattice(60, 8, directed=directed)  # Its paths are kept.
    show(lcut.vertex_hierarchy(thick, seed=1))
    show(lcut.vertex_hierarchy(generators.cascade(8, 4, directed=directed), seed=1))
    for kind in "vertex", "edge":
        show(list(lcut.disjoint_paths(G, 0, 1, kind=kind)))
    show(lcut.local_edge_cut(G, 0, 2, 30, seed=1))
    show(lcut.local_vertex_cut(G, 0, 2, 30, seed=1))
    show(lcut.edge_connectivity_tester(small, 2, 0.5, seed=1))
    if not directed:
        show(lcut.k_vertex_subgraphs(G, 3, seed=1))
"""

LATE = """
import atexit, threading

def ask():
    import lcut
    G = lcut.generators.planted_vertex_cut(6000, 3, 40, seed=0).graph
    print(lcut.vertex_connectivity(G, progress=True), flush=True)

def outlive():
    threading.main_thread().join()
    ask()

threading.Thread(target=outlive).start()
atexit.register(ask)
"""


def output(program, **variables):
    done = subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", "-c", program],
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def test_interpreted_kernels_give_the_compiled_ones_results_and_counts(capsys):
    exec(QUESTIONS, {})
    assert output(QUESTIONS, NUMBA_DISABLE_JIT="1") == capsys.readouterr().out


def test_small_questions_compile_nothing_and_get_the_same_results_and_counts(capsys, tmp_path):
    """But for the paper's subgraphs, whose typed lists cannot be interpreted."""
    questions = QUESTIONS.replace("3, method=method,", "3,")
    exec(questions, {})
    patient = "from lcut._core.jit import interpreted; interpreted._SHARED_SECONDS = 1e9"
    printed = output(patient + questions, NUMBA_CACHE_DIR=str(tmp_path), LCUT_COMPILE="0")
    assert printed == capsys.readouterr().out and list(tmp_path.rglob("*.nb?")) == []


@pytest.mark.parametrize("early", [True, False], ids=["used before", "first used then"])
def test_calls_after_the_main_thread_has_ended(early):
    assert output(LATE + "ask()" * early).split() == ["3"] * (2 + early)
