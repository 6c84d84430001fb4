import _thread
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import joblib
import numpy as np
import pytest

import lcut
from lcut import generators
from lcut._core import runner
from lcut._engine.sweep import schedule
from lcut._engine.weighted import flow

PLANTED = generators.planted_vertex_cut(6000, 3, 40, seed=0).graph
SMALL = generators.planted_vertex_cut(300, 3, 4, seed=0).graph
CASCADE = generators.cascade(5000)
CALLS = {
    "vertex sweep": lambda **o: lcut.minimum_vertex_cut(PLANTED, seed=1, **o),
    "vertex paper": lambda **o: lcut.minimum_vertex_cut(SMALL, method="paper", seed=1, **o),
    "edge sweep": lambda **o: lcut.minimum_edge_cut(PLANTED, seed=1, **o),
    "edge paper": lambda **o: lcut.minimum_edge_cut(PLANTED, method="paper", **o),
    "subgraphs": lambda **o: lcut.k_edge_subgraphs(CASCADE, 3, seed=1, **o),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_one_seed_gives_one_result_on_any_number_of_threads(call, monkeypatch):
    outcomes = []
    for threads in (1, 2, 5):
        monkeypatch.setattr(runner, "thread_count", lambda threads=threads: threads)
        result = call(progress=threads == 5)
        outcomes.append((result, result.stats))
    assert outcomes[0] == outcomes[1] == outcomes[2]


def test_calls_on_one_graph_from_threads_and_joblib_workers():
    calls = [call for name, call in CALLS.items() if "paper" not in name]
    alone = [call() for call in calls]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda call: call(), calls * 3)) == alone * 3
    # So low a threshold hands the workers their arrays as read-only memory maps.
    in_workers = joblib.Parallel(2, max_nbytes=100)(
        joblib.delayed(lcut.minimum_vertex_cut)(PLANTED, seed=1) for _ in range(2)
    )
    assert in_workers == [alone[0]] * 2


RING = generators.ring_lattice(200_000, 20)
LONG = {
    "detector": lambda: lcut.local_edge_cut(RING, 0, 39, 20_000, p=1 - 1e-15),
    "vertex paper": lambda: lcut.vertex_connectivity(RING, method="paper"),
    "vertex sweep": lambda: lcut.vertex_connectivity(RING),
    "baseline": lambda: lcut.k_edge_subgraphs(generators.cascade(50_000), 3, method="baseline"),
    "weighted sweep": lambda: lcut.edge_connectivity(RING, weight=np.full(RING.m, 7)),
    "cut tree": lambda: lcut.cut_tree(RING),
    "components": lambda: lcut.k_edge_components(RING, 40),
}


@pytest.fixture
def interruptible():
    """A process that was started in the background ignores SIGINT."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("call", LONG.values(), ids=LONG)
def test_an_interrupt_ends_the_call_and_its_threads_and_leaves_the_graph_usable(call, monkeypatch):
    before = lcut.local_edge_cut(RING, 0, 3, 50, seed=0)
    waiting, waits = runner.wait, []

    def interrupt_the_first_wait(futures, timeout):
        outcome = waiting(futures, 0)
        if outcome.not_done and not waits:
            waits.append(futures)
            _thread.interrupt_main()
        return outcome

    monkeypatch.setattr(runner, "wait", interrupt_the_first_wait)
    with pytest.raises(KeyboardInterrupt):
        call()
    for thread in threading.enumerate():
        if thread.name.startswith("lcut"):
            thread.join()
    assert lcut.local_edge_cut(RING, 0, 3, 50, seed=0) == before


def test_progress_shows_a_bar_only_when_asked(capsys, monkeypatch):
    monkeypatch.setattr(runner, "_BAR_DELAY", 0)
    CALLS["vertex paper"]()
    assert capsys.readouterr().err == ""
    CALLS["vertex paper"](progress=True)
    assert "κ ≥ 2?" in capsys.readouterr().err


PLANTED = generators.planted_edge_cut(4000, 3, 2000, seed=0).graph
WEIGHTED = lcut.as_graph(generators.ring_lattice(20_000, 8), weight=np.arange(160_000) % 7 + 100)
ONE_WAY = generators.ring_lattice(4000, 4, directed=True)
STAGES = {
    "sweep": partial(lcut.minimum_edge_cut, WEIGHTED),
    "waves": partial(lcut.minimum_edge_cut, WEIGHTED, source=0, target=10_000),
    "cuts": partial(lcut.cut_tree, PLANTED),
    "vertices": partial(lcut.k_edge_components, ONE_WAY, 4),
}


@pytest.mark.parametrize("stage", STAGES)
def test_weighted_and_pairwise_stages_advance_the_bar_and_heed_the_flag(stage, monkeypatch):
    begin, leave, stages, done = runner.Runner.begin, runner.Runner.__exit__, [], []

    def watched(self, title, total):
        stages.append((title.split()[0], self._bar is not None))
        begin(self, title, total)
        self.control[runner.STOP] = stopping and title.startswith(stage)

    def left(self, *exception):
        done.append(self.control[runner.DONE])
        leave(self)

    monkeypatch.setattr(runner.Runner, "begin", watched)
    monkeypatch.setattr(runner.Runner, "__exit__", left)
    monkeypatch.setattr(schedule, "_THIN", 10**9)
    monkeypatch.setattr(flow, "_READINGS", 0)
    stopping = False
    whole = STAGES[stage](seed=0, progress=True).stats
    assert (stage, True) in stages and done[-1] > 0
    stopping = True
    stopped = STAGES[stage](seed=0, progress=True).stats
    key = "preflow_scans" if stage == "waves" else "searches"
    earlier = ONE_WAY.n * (stage == "vertices")  # Those of the undirected stage.
    assert stopped[key] - earlier < whole[key] / 20


def test_a_raised_flag_ends_a_kernel_early(monkeypatch):
    def stopped_at_once(self):
        self.control[runner.STOP] = 1
        return self

    whole = {name: CALLS[name]().stats["searches"] for name in CALLS if "paper" not in name}
    monkeypatch.setattr(runner.Runner, "__enter__", stopped_at_once)
    assert all(CALLS[name]().stats["searches"] < whole[name] / 20 for name in whole)
