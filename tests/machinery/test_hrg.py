import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators
from lcut._core import runner
from lcut._machinery import hrg

from support import (
    arcs,
    clustered_graph,
    exhaustive_vertex_connectivity,
    small_graphs,
    subsets,
    vertex_boundary,
)

CERTAIN = {"method": "hrg", "failure": 1e-300}  # More sources than any separator has vertices.
kinds = pytest.mark.parametrize("directed", [False, True])


def one_run(G, x, seed):
    """The preflow alone, so that neither degrees nor reachability can answer."""
    sinks = np.random.default_rng(seed).permutation(G.n)
    run, size, side = hrg._start(G._out, x, sinks), G.n, sinks[:0]
    while run.counts[0] < len(run.order):  # In the shortest turns, or in one.
        limit = run.counts[1] + (1 if seed % 2 else 2**60)
        smaller, vertices = hrg._preflow(run, size, -1, limit, np.zeros(2, np.int64))
        size, side = smaller, vertices if smaller < size else side
    flows, scans = run.counts[:2]
    assert scans <= 2 * (flows + 1) * (len(G._out.head) + 2 * G.n)
    side = set(side.tolist())
    if side:
        separator = vertex_boundary(arcs(G, "in"), side)
        assert len(separator) == size and x not in side | separator
    return size


@settings(max_examples=300)
@given(small_graphs(least=2), st.integers(0, 99))
def test_one_run_finds_the_smallest_separator_from_its_source(G, seed):
    G = G._simple
    every = arcs(G, "in")
    cuts = [(side, vertex_boundary(every, side)) for side in subsets(G.labels)]
    for x in G.labels:
        sizes = [len(separator) for side, separator in cuts if x not in side | separator]
        assert one_run(G, x, seed) == min(sizes, default=G.n)


@kinds
def test_one_run_against_igraph_where_sets_sleep_and_wake(directed):
    """Narrow bands with holes have many levels, and gaps at every depth."""
    for seed in range(25):
        rng = np.random.default_rng(seed)
        band = np.array(generators.ring_lattice(50, 3 + seed % 4, directed=directed).edges())
        G = lcut.Graph.from_edges(band[rng.random(len(band)) < 0.85], directed=directed, n=50)
        peer = G.to_igraph()
        beyond = set(G.labels) - set(peer.neighborhood(0, mode="out"))
        assert one_run(G, 0, seed) == min(peer.vertex_connectivity(0, y) for y in beyond)


@settings(max_examples=200)
@given(small_graphs(least=0), st.integers(0, 99))
def test_against_exhaustive_search(G, seed):
    kappa = exhaustive_vertex_connectivity(G)
    assert lcut.vertex_connectivity(G, seed=seed, **CERTAIN) == kappa
    assert lcut.is_k_vertex_connected(G, kappa, seed=seed, **CERTAIN)
    assert not lcut.is_k_vertex_connected(G, kappa + 1, seed=seed, **CERTAIN)


@kinds
def test_against_igraph_where_degrees_do_not_give_the_answer(directed):
    by_preflow = 0
    for seed in range(40):
        G = clustered_graph(seed, directed=directed)
        cut = lcut.minimum_vertex_cut(G, seed=seed, **CERTAIN)
        assert len(cut.separator) == G.to_igraph().vertex_connectivity() and lcut.verify(G, cut)
        by_preflow += cut.stats["found_by"] == "preflow"
    assert by_preflow >= 15


@kinds
@pytest.mark.parametrize("left", [2, 500, 990])
def test_it_finds_the_planted_separator(directed, left):
    G, side, _ = generators.planted_vertex_cut(1000, 5, left, directed=directed, seed=left)
    cut = lcut.minimum_vertex_cut(G, method="hrg", seed=0)
    assert len(cut.separator) == 5 and lcut.verify(G, cut)
    assert side == cut.left or (side == cut.right and not directed)


def test_one_seed_gives_one_result_on_any_number_of_threads(monkeypatch):
    G = generators.planted_vertex_cut(300, 3, 4, directed=True, seed=0).graph
    outcomes = []
    for threads in (1, 3):
        monkeypatch.setattr(runner, "thread_count", lambda threads=threads: threads)
        cut = lcut.minimum_vertex_cut(G, method="hrg", seed=1, progress=threads == 3)
        outcomes.append((cut, cut.stats))
    assert outcomes[0] == outcomes[1]


def test_a_raised_flag_ends_a_run_before_its_first_push():
    G, control = generators.ring_lattice(100, 2), np.zeros(2, np.int64)
    control[runner.STOP] = 1
    run = hrg._start(G._out, 0, np.arange(G.n))
    hrg._preflow(run, 4, -1, 2**60, control)
    assert run.counts[:2].tolist() == [1, 0]


def balanced(kappa, directed, seed):
    """Half of the sinks lie beyond the separator, so a run meets it soon."""
    shape = {"edges_per_vertex": kappa + 2, "directed": directed, "seed": seed}
    return generators.planted_vertex_cut(1000, kappa, 500, **shape).graph


@kinds
def test_it_stops_at_a_cut_of_one_vertex_in_every_direction(directed):
    """Strong connectivity proves that cut minimal. A whole run has nearly 1,000 sinks."""
    for seed in range(6):
        cut = lcut.minimum_vertex_cut(balanced(1, directed, seed), method="hrg", seed=seed)
        assert len(cut.separator) == 1 and cut.stats["preflow_flows"] < 500


def test_it_stops_at_the_lower_bound_that_a_smaller_certificate_proved():
    """One whole run shows that κ ≥ 2, and the next ends at the first cut of 2."""
    for seed in range(6):
        cut = lcut.minimum_vertex_cut(balanced(2, False, seed), method="hrg", seed=seed)
        assert len(cut.separator) == cut.stats["preflow_runs"] == 2
        assert 900 < cut.stats["preflow_flows"] < 1500


def test_each_source_searches_the_certificate_of_the_best_cut_so_far(monkeypatch):
    forests, build = [], hrg.sparse_certificate
    monkeypatch.setattr(hrg, "sparse_certificate", lambda G, k: forests.append(k) or build(G, k))
    G = generators.planted_vertex_cut(200, 5, 100, seed=0).graph
    assert lcut.vertex_connectivity(G, seed=0, **CERTAIN) == 5 and forests == [2, 4, 8, 5]


@kinds
def test_the_fallback_keeps_the_lower_bound_that_the_paper_proved(directed, monkeypatch):
    bounds, search = [], hrg._from_sources
    monkeypatch.setattr(hrg, "_from_sources", lambda *a: bounds.append(a[2]) or search(*a))
    G = generators.planted_vertex_cut(24, 8, 8, directed=directed, seed=0).graph
    cut = lcut.minimum_vertex_cut(G, method="paper", seed=0)
    assert len(cut.separator) == 8 and cut.stats["found_by"] == "fallback"
    assert bounds[0] == cut.stats["decisions"][-1][0] >= 4
