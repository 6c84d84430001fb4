"""The choice between interpreting a kernel and compiling it."""

import gc
import itertools
import sys

import numpy as np
import pytest

import lcut
from lcut import generators
from lcut._core import jit
from lcut._core.jit import Kernel, interpreted
from lcut._core.runner import STOP

from claims import hard

KERNELS = {
    each
    for name, module in list(sys.modules.items())
    if name.startswith("lcut.")
    for each in vars(module).values()
    if isinstance(each, Kernel)
}


@pytest.fixture
def cold(monkeypatch):
    """No kernel seems cached, and the meter's clock advances by a millisecond at each reading."""
    monkeypatch.setenv("LCUT_COMPILE", "0")
    monkeypatch.setattr(interpreted._Meter, "spent", {})
    monkeypatch.setattr(interpreted, "thread_time", itertools.count(0, 0.001).__next__)
    for kernel in KERNELS:
        monkeypatch.setattr(kernel, "_ready", None)
        monkeypatch.setitem(vars(kernel), "entry", (kernel.entry[0], False))
    return lambda: {kernel.plain.__name__ for kernel in KERNELS if kernel._ready}


QUESTIONS = {
    "κ": (lcut.minimum_vertex_cut, (), "_fans"),
    "λ": (lcut.minimum_edge_cut, (), "_fans"),
    "edge subgraphs": (lcut.k_edge_subgraphs, (4,), "_start"),
    "vertex hierarchy": (lcut.vertex_hierarchy, (), "_start"),
    "edge hierarchy": (lcut.edge_hierarchy, (), "_start"),
}


@pytest.mark.parametrize("name", QUESTIONS)
@pytest.mark.parametrize("seconds", [0.03, 0.06])
def test_work_that_runs_out_of_time_starts_again_compiled(name, seconds, request, monkeypatch):
    function, arguments, kernel = QUESTIONS[name]
    G = generators.planted_vertex_cut(300, 3, 20, directed=True, seed=0).graph

    def ask():
        rng = np.random.default_rng(1)
        result = function(G, *arguments, seed=rng)
        return result, result.stats, rng.random()

    expected, compiled = ask(), request.getfixturevalue("cold")
    monkeypatch.setattr(interpreted, "_SHARED_SECONDS", seconds)
    monkeypatch.setattr(interpreted, "_OWN_SECONDS", 0.02)
    assert ask() == expected and kernel in compiled()
    assert seconds <= interpreted._Meter.spent["all"] < seconds + 0.1


def test_a_loop_over_small_graphs_turns_to_compiled_code(cold):
    G = generators.torus(3, 3)
    assert lcut.edge_connectivity(G, seed=0) == 4 and cold() == set()
    assert {lcut.edge_connectivity(G, seed=0) for _ in range(300)} == {4} and "_fans" in cold()
    assert interpreted._Meter.spent["all"] < interpreted._SHARED_SECONDS + 0.5
    lcut.vertex_hierarchy(G, seed=0)  # A tiny question of another kind still does not wait.
    assert "_start" not in cold()


def test_a_large_graph_is_not_interpreted(cold):
    hard.thick_ring(200_000, 1)
    assert "_group" in cold() and interpreted._Meter.spent == {}


def test_starting_again_keeps_a_request_to_stop(cold):
    def overrun(cells, control):
        cells[0], control[STOP] = 1, 1  # As another thread might.
        raise interpreted.TooLong(control)

    cells, control = np.zeros((2, 2), np.int64)
    with pytest.raises(interpreted.TooLong):
        interpreted.attempt(overrun, (cells, control))
    assert (cells[0], control[STOP]) == (0, 1)


def test_the_locked_numba_links_kernels():
    assert jit._LINKS


@pytest.mark.parametrize(
    "call",
    [
        lambda G, rng: lcut.local_edge_cut(G, 0, 2, 5, seed=rng),
        lambda G, rng: lcut.vertex_connectivity(G, method="paper", seed=rng),
    ],
)
def test_a_kernel_lets_go_of_its_random_generator(call):
    G, rng = generators.ring_lattice(200, 2), np.random.default_rng(0)
    call(G, rng)
    gc.collect()
    before = sys.getrefcount(rng)
    call(G, rng)
    gc.collect()
    assert sys.getrefcount(rng) <= before
