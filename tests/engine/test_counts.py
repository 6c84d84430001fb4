"""The counts in `stats` keep pace with the work, so that a bound on them is one on time."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import lcut
from lcut import generators
from lcut._engine.subgraphs import sweep

from claims import hard
from support import ROOT


def counted(stats):
    return sum(stats[key] for key in stats if key.endswith("scans") and key != "fallback_scans")


@pytest.mark.parametrize("kind", ["edge", "vertex"])
def test_the_lines_that_run_for_each_scan_do_not_grow(kind):
    paths = os.pathsep.join([str(ROOT), str(ROOT / "notebooks")])
    settings = os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": paths}
    command = [sys.executable, Path(__file__).with_name("lines_run.py"), kind]
    small, large = map(float, subprocess.check_output(command, env=settings).split())
    assert 1 < large < 1.25 * small


def test_cancelled_paths_do_not_pile_up_in_a_funnel():
    """If they did, the order by adjacency would run out of its budget after the 16 samples."""
    G = hard.funnel()
    for seed in range(3):
        cut = lcut.minimum_edge_cut(G, seed=seed)
        assert len(cut.edges) == 2 and cut.stats["searches"] == 16 and counted(cut.stats) < 5 * G.m


def test_linear_searches_are_counted():
    cycle, one_way = hard.thick_ring(50, 1), generators.ring_lattice(50, 1, directed=True)
    assert lcut.k_edge_subgraphs(cycle, 2).stats["scans"] == 100
    for minimum_cut in lcut.minimum_edge_cut, lcut.minimum_vertex_cut:
        assert counted(minimum_cut(cycle).stats) == counted(minimum_cut(one_way).stats) == 100


def test_peeling_is_counted():
    assert counted(lcut.k_edge_subgraphs(hard.thick_ring(50, 1), 3).stats) == 100


@pytest.mark.parametrize("share", [0.4, 0.6, 0.8])
def test_a_chase_ends_at_the_limit(share, monkeypatch):
    """It may finish its search, and the next piece is read once more: two readings in all."""
    G = generators.cascade(1000)
    whole = lcut.k_edge_subgraphs(G, 3, seed=0)
    limit = share * counted(whole.stats)
    monkeypatch.setattr(sweep, "_papers_bound", lambda G, k: limit)
    parts = lcut.k_edge_subgraphs(G, 3, seed=0)
    assert parts == whole and parts.stats["fallback_scans"] > 0
    assert limit < counted(parts.stats) <= limit + 2 * 2 * G.m
