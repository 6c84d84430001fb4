"""Weak points and their sizes, against the removal of each vertex and edge in turn."""

import os
import pickle
import subprocess
import sys
from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from scipy import sparse
from scipy.sparse.csgraph import connected_components

import lcut
from lcut import Graph, weak_points
from lcut._core.runner import DONE, STOP, Runner
from lcut._engine.weak import directed

from support import real_graph, shared_cases, small_graphs


def by_removal(G):
    """The ranked rows of a graph on 0 to n - 1, and its components, from the definition."""
    edges = np.array(G.edges(), int).reshape(-1, 2)

    def parts(kept):
        A = sparse.csr_array((np.ones(len(kept)), tuple(kept.T.astype(np.int32))), (G.n, G.n))
        return connected_components(A, G.directed, "strong")

    count, before = parts(edges)
    failures = [("vertex", u, None, (edges != u).all(axis=1)) for u in range(G.n)]
    failures += [("edge", u, v, np.arange(G.m) != i) for i, (u, v) in enumerate(G.edges())]
    rows = []
    for kind, u, v, kept in failures:
        new_count, after = parts(edges[kept])
        others = before == before[u]
        others[u] = kind == "edge"
        if new_count - (kind == "vertex") > count:
            rows.append((kind, u, v, int(others.sum() - np.bincount(after[others]).max())))
    return sorted(rows, key=lambda row: -row[3]), count


def table_rows(weak):
    rows = weak.table().astype(object).itertuples(index=False)
    return [(kind, u, None if v is pd.NA else v, size) for kind, u, v, size in rows]


def check(G):
    weak, (rows, components) = weak_points(G), by_removal(G)
    assert weak._rows() == rows == table_rows(weak)
    assert weak.vertices == {u for kind, u, _, _ in rows if kind == "vertex"}
    assert weak.edges == tuple((u, v) for kind, u, v, _ in rows if kind == "edge")
    assert weak.stats == {"components": components}
    return rows


def eared(seed, n, is_directed):
    """Paths hung between recent vertices, so that weak points nest, and a few stray edges."""
    rng = np.random.default_rng(seed)
    edges, size, reach = [], 1, rng.choice([2, 5, n])
    while size < n:
        u, v = rng.integers(max(0, size - reach), size, 2)
        inner = range(size, min(n, size + rng.integers(4)))
        walk = [u, *inner, v][: None if rng.random() < 0.95 else -1]
        edges += pairwise(walk)
        size += len(inner)
    edges = np.vstack((edges, rng.integers(n, size=(rng.integers(4), 2))))
    return Graph.from_edges(rng.permutation(n)[edges], directed=is_directed, n=n)


@settings(max_examples=200)
@given(small_graphs())
def test_small_graphs(G):
    check(G)


@pytest.mark.parametrize("is_directed", [False, True])
def test_nested_weak_points(is_directed):
    rows = [row for seed in range(60) for row in check(eared(seed, 10 + seed, is_directed))]
    assert sum(size > 3 for *_, size in rows) > 100


@pytest.mark.parametrize("degree", [1.5, 2, 3])
def test_sparse_random_digraphs(degree):
    ends = np.random.default_rng(0).integers(150, size=(4, int(150 * degree), 2))
    assert sum(len(check(Graph.from_edges(e, directed=True, n=150))) for e in ends) > 100


@pytest.mark.parametrize(("name", "case"), shared_cases("weak_points"))
def test_real_graphs(name, case):
    weak = weak_points(real_graph(name, case))
    assert (len(weak.vertices), len(weak.edges)) == (case["weak_vertices"], case["weak_edges"])


@pytest.mark.parametrize("is_directed", [False, True])
def test_a_long_path(is_directed):
    n = 300_000
    path = Graph.from_edges(np.c_[: n - 1, 1:n])
    u, v, cut_off = weak_points(lcut.as_graph(path, directed=is_directed))._ranking
    assert len(u) == n - 2 + (n - 1) * (1 + is_directed)
    left = np.where(v < 0, u, np.maximum(u, v))
    assert (cut_off == np.minimum(left, n - left - (v < 0))).all()
    assert (np.diff(cut_off) <= 0).all()


def test_a_long_directed_cycle_falls_into_single_vertices():
    n = 300_000
    table = weak_points(lcut.generators.ring_lattice(n, 1, directed=True)).table()
    assert table["cut_off"].tolist() == [n - 1] * n + [n - 2] * n


@pytest.mark.parametrize("is_directed", [False, True])
@pytest.mark.parametrize("n", [0, 1, 3])
def test_graphs_without_edges(n, is_directed):
    weak = weak_points(Graph.from_edges([], directed=is_directed, n=n))
    assert (weak.vertices, weak.edges, weak.stats) == (frozenset(), (), {"components": n})
    assert list(weak.table()) == ["kind", "u", "v", "cut_off"] and weak.table().empty
    assert repr(weak) == "<WeakPoints: 0 vertices and 0 edges>"


@pytest.mark.parametrize(
    "names",
    [
        [(0, 0), (0, 1), (1, 1)],
        [1, "1", 2.5],
        [0.5, 1, 2],
        ["007", "NA", ""],
        [-5, 2**53 + 1, 2**62 + 1],
        [1, 2**70, 3],
        [1, 2, 3],
    ],
)
def test_labels_stay_as_they_are(names):
    a, b, c = names
    expected = [("vertex", b, None, 1), ("edge", a, b, 1), ("edge", b, c, 1)]
    for G in Graph.from_edges([(a, b), (b, c)]), nx.path_graph(names):
        weak = weak_points(G)
        assert repr(table_rows(weak)) == repr(weak._rows()) == repr(expected)
        assert (weak.vertices, weak.edges, weak._rows(1)) == ({b}, ((a, b), (b, c)), expected[:1])


def test_vertices_numbered_from_one(tmp_path):
    (tmp_path / "path.graph").write_text("3 2\n2\n1 3\n2\n", encoding="ascii")
    weak = weak_points(lcut.read_graph(tmp_path / "path.graph"))
    assert table_rows(weak) == [("vertex", 2, None, 1), ("edge", 1, 2, 1), ("edge", 2, 3, 1)]


def test_weights_are_ignored_and_parallel_edges_are_not():
    edges = [("a", "b"), ("a", "b"), ("b", "c")]
    weak = weak_points(Graph.from_edges(edges, weight=[0, 1, 9]))
    assert weak == weak_points(Graph.from_edges(edges[::-1])) != weak_points(nx.Graph(edges))
    assert repr(weak) == "<WeakPoints: 1 vertex and 1 edge; the worst cuts off 1>"


def test_results_pickle_and_a_table_is_a_copy():
    weak = weak_points(eared(0, 30, True))
    rows, stored, table = weak._rows(), pickle.dumps(weak), weak.table()
    table.loc[0, ["u", "v", "cut_off"]] = 99
    assert weak.vertices and weak.edges and pickle.dumps(weak) == stored
    copy = pickle.loads(stored)
    assert copy == weak and table_rows(copy) == rows and copy.stats == weak.stats


def test_progress():
    G = eared(1, 3000, True)
    assert weak_points(G, progress=True) == weak_points(G)
    with pytest.raises(TypeError, match="progress"):
        weak_points(G, progress="yes")


def test_each_long_kernel_reports_its_progress_and_heeds_the_stop_flag():
    G, done = eared(1, 3000, True), []

    class Stopping(Runner):
        def call(self, function, *arguments):
            if arguments[-1] is self.control:
                control = np.zeros(2, np.int64)
                control[STOP] = 1
                function(*arguments[:-1], control)
                done.append(control[DONE])
            return function(*arguments)

    runner = Stopping(False)
    directed.cut_off(G, np.zeros(G.n, np.int32), np.zeros(G.m, np.int32), runner)
    assert len(done) == 5 and max(done) < G.n and runner.control[DONE] == 5 * G.n


def test_the_interpreter_agrees():
    graphs = [eared(seed, 300, seed > 0) for seed in range(4)]
    code = (
        "import lcut, pickle, sys;"
        "print([lcut.weak_points(G)._rows() for G in pickle.load(sys.stdin.buffer)])"
    )
    env = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output(
        [sys.executable, "-c", code], input=pickle.dumps(graphs), env=env
    )
    assert printed.decode().strip() == repr([weak_points(G)._rows() for G in graphs])
