import json
import os
import runpy
import shutil
import subprocess
import sys
import warnings
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import lcut
from lcut import experiments, generators
from lcut._lab import checkpoints, fingerprints

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
STORED = Path(__file__).parent / "stored"


def counting(calls, stop=()):
    def trial(k, seed):
        if k in stop:
            raise stop[k]
        calls.append(k)
        return k / 7

    return trial


def test_an_interrupted_run_resumes_and_a_failed_trial_is_tried_again(tmp_path):
    calls, stop = [], {1: OSError(), 3: KeyboardInterrupt()}
    run = partial(experiments.run, counting(calls, stop), checkpoint=tmp_path / "c")
    with pytest.raises(KeyboardInterrupt):
        run({"k": range(5)})
    stop.clear()
    assert run({"k": range(6)})["value"].tolist() == [k / 7 for k in range(6)]
    assert calls == [0, 2, 1, 3, 4, 5]


def test_a_file_torn_anywhere_costs_only_the_torn_trials(tmp_path):
    calls, path = [], tmp_path / "c"
    run = partial(experiments.run, counting(calls), {"k": [1, 2]}, checkpoint=path)
    table, whole = run(), path.read_bytes()
    for size in range(len(whole)):
        path.write_bytes(whole[:size])
        calls.clear()
        assert run().equals(table) and run().equals(table)
        assert len(calls) == 2 - whole[:size].count(b"]}")


def scaled(c):
    return lambda k, seed: c * k


def times(c, k, seed):
    return c * k


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (scaled(2), scaled(3)),
        (partial(times, 2), partial(times, 3)),
        (lambda k, seed: k + 1, lambda k, seed: k + 2),
    ],
)
def test_the_checkpoint_of_another_function_is_refused(tmp_path, one, other):
    path = tmp_path / "c"
    experiments.run(one, {"k": [1]}, checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="another function"):
        experiments.run(other, {"k": [1]}, checkpoint=path)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"k,seed\n1,2", "not an lcut checkpoint"),
        (b"\xff\xfe\x00", "not an lcut checkpoint"),
        (b'{"format": "lcut checkpoint", "version": 2}\n', "later release"),
    ],
)
def test_other_files_are_left_alone(tmp_path, content, complaint):
    (path := tmp_path / "c").write_bytes(content)
    with pytest.raises(ValueError, match=complaint):
        experiments.run(scaled(1), {"k": [1]}, checkpoint=path)
    assert path.read_bytes() == content


def test_trials_are_known_by_their_arguments_and_not_by_their_names(tmp_path):
    run = partial(experiments.run, lambda G, f, seed: f(G.n), checkpoint=tmp_path / "c")
    for side, c in (3, 1), (4, 1), (4, 2):
        grid = {"G": {"torus": generators.torus(side, 3)}, "f": [lambda n, c=c: c * n]}
        assert run(grid)["value"].tolist() == [3 * side * c]


@pytest.mark.parametrize("change", ["C = 3", "G = torus(3, 4)", "def helper(): return -G.n"])
def test_a_change_in_what_a_notebook_function_reads_is_noticed(tmp_path, change):
    cells = {"__name__": "notebook", "torus": generators.torus}
    exec("C, G = 2, torus(3, 3)\ndef helper(): return G.n\ndef f(seed): return C * helper()", cells)
    run = partial(experiments.run, cells["f"], {}, checkpoint=tmp_path / "c")
    assert run().equals(run())
    exec(change, cells)
    with pytest.raises(ValueError, match="constants changed"):
        run()


def test_oracles_in_a_grid_are_told_apart(tmp_path):
    run = partial(experiments.run, lambda G, seed: G.successor(1, 0), checkpoint=tmp_path / "c")
    for c in 2, 3:
        assert run({"G": {"oracle": lcut.Oracle(scaled(c))}})["value"].tolist() == [c]


def test_another_process_resumes(tmp_path):
    (script := tmp_path / "script.py").write_text(
        "import numba, networkx as nx\n"
        "from random import random\n"
        "from lcut import experiments, implicit\n"
        "helper = numba.njit(lambda: 1)\n"
        "def trial(names, f, G, oracle, seed):\n"
        "    print('ran')\n"
        "    return helper if random() > 1 else 0\n"
        "grid = {'names': [frozenset('abcdef')], 'f': [lambda x: x in {'p', 'q', 'r'}]}\n"
        "grid |= {'G': [nx.path_graph('abc')], 'oracle': [implicit.connected(100, 2)]}\n"
        "experiments.run(trial, grid, checkpoint='c')\n",
        encoding="utf-8",
    )
    for hash_seed, said in ("1", b"ran"), ("2", b""):
        env = os.environ | {"PYTHONHASHSEED": hash_seed}
        assert (
            subprocess.check_output([sys.executable, script], cwd=tmp_path, env=env).strip() == said
        )


PRELUDE = "import dataclasses, enum, functools, types, networkx, numba\nfrom functools import *\n"
CALLS_H = "\ndef f(seed): return h()"
EDITS = {
    "cached": "@cache\ndef h(): return NUMBER" + CALLS_H,
    "compiled": "@numba.njit\ndef h(): return NUMBER" + CALLS_H,
    "partial": "def g(x): return x * NUMBER\nh = partial(g, 1)" + CALLS_H,
    "partial's argument": "h = partial(int, NUMBER)" + CALLS_H,
    "decorated": "def d(g): return wraps(g)(lambda: g() * NUMBER)\n@d\ndef h(): return 1" + CALLS_H,
    "in a dict": "H = {'h': lambda: NUMBER}\ndef f(seed): return H['h']()",
    "method": "class A:\n def m(self): return NUMBER\na = A()\ndef f(seed): return a.m()",
    "bound method": "class A:\n def m(self, seed): return NUMBER\nf = A().m",
    "class method": "class A:\n @classmethod\n def m(_): return NUMBER\nh = lambda: A.m()"
    + CALLS_H,
    "static method": "class A:\n @staticmethod\n def m(): return NUMBER\nh = lambda: A.m()"
    + CALLS_H,
    "inherited": "class A:\n def __call__(_, seed): return NUMBER\nclass B(A): pass\nf = B()",
    "cached property": "class A:\n x = cached_property(lambda _: NUMBER)\n"
    " def __call__(self, seed): return self.x\nf = A()",
    "attribute": "@dataclasses.dataclass(slots=True)\nclass A:\n x: list\n"
    " def __call__(self, seed): return self.x[0]\nf = A([NUMBER])",
    "enum": "class A(enum.Enum):\n X = NUMBER\ndef f(seed): return A.X.value",
    "namespace": "a = types.SimpleNamespace(x=NUMBER)\ndef f(seed): return a.x",
    "module": "m = types.ModuleType('m')\nm.h = lambda: NUMBER\ndef f(seed): return m.h()",
    "networkx": "G = networkx.path_graph(NUMBER)\ndef f(seed): return len(G.nodes)",
}


def defined(cell, number):
    names = {"__name__": "__main__"}
    exec(PRELUDE + cell.replace("NUMBER", str(number)), names)
    return names["f"]


@pytest.mark.parametrize("cell", EDITS.values(), ids=EDITS)
def test_an_edit_is_noticed_wherever_it_is_and_a_rerun_is_not(tmp_path, cell):
    run = partial(experiments.run, grid={}, checkpoint=(path := tmp_path / "c"), errors="raise")
    used = defined(cell, 2)
    assert run(used)["value"].tolist() == [2]
    written = path.read_bytes()
    run(used), run(defined("# A comment.\n" + cell, 2))
    assert path.read_bytes() == written
    with pytest.raises(ValueError, match="another function"):
        run(defined(cell, 3))
    for number in 2, 3:  # In the grid, it makes another trial.
        grid = {"f": {"f": defined(cell, number)}}
        table = experiments.run(lambda f, seed: f(seed), grid, checkpoint=tmp_path / "d")
        assert table["value"].tolist() == [number]


def test_the_running_code_counts_and_not_the_file_on_disk(tmp_path):
    module, path = tmp_path / "module.py", tmp_path / "c"
    module.write_bytes(b"def f(seed): return 1\n")
    loaded = runpy.run_path(module)["f"]
    module.write_bytes(b"def f(seed): return 22\n")
    assert experiments.run(loaded, {}, checkpoint=path)["value"].tolist() == [1]
    with pytest.raises(ValueError, match="another function"):
        experiments.run(runpy.run_path(module)["f"], {}, checkpoint=path)


def test_a_networkx_graph_in_the_grid_is_known_by_its_contents(tmp_path):
    calls, G = [], nx.cycle_graph(4)

    def trial(G, seed):
        calls.append(seed)
        return nx.node_connectivity(G)

    run = partial(experiments.run, trial, {"G": {"G": G}}, checkpoint=tmp_path / "c")
    assert run().equals(run()) and len(calls) == 1
    G.remove_edge(0, 1)
    assert run()["value"].tolist() == [1]


def test_a_change_in_lcut_draws_a_warning_and_loses_nothing(tmp_path, monkeypatch):
    package = tmp_path / "lcut"
    (package / "_lab").mkdir(parents=True)
    monkeypatch.setattr(fingerprints, "__file__", package / "_lab" / "fingerprints.py")
    calls = []
    run = partial(experiments.run, counting(calls), checkpoint=tmp_path / "c")
    (package / "detector.py").write_bytes(b"budget = 1")
    run({"k": [1]})
    (package / "detector.py").write_bytes(b"budget = 2")
    with pytest.warns(UserWarning, match="has 1 trials from before lcut's own source") as caught:
        run({"k": [1, 2]})
    assert calls == [1, 2] and caught[0].filename == __file__


def test_another_version_of_python_resumes_by_the_source(tmp_path, monkeypatch):
    calls = []
    run = partial(experiments.run, grid={"k": [1]}, checkpoint=tmp_path / "c")
    run(counting(calls))
    monkeypatch.setattr(checkpoints, "_PYTHON", "4.0")
    with pytest.raises(ValueError, match="another function"):
        run(scaled(1))
    with pytest.warns(UserWarning, match="another version of Python"):
        run(counting(calls))
    assert calls == [1]


def test_a_checkpoint_from_the_first_release_resumes(tmp_path):
    path = shutil.copy(STORED / "checkpoint.jsonl", tmp_path)
    assert "fingerprint" not in json.loads(Path(path).read_bytes().splitlines()[0])
    with pytest.raises(ValueError, match="another function"):
        experiments.run(scaled(1), {"k": [1]}, checkpoint=path)
    for seeds, ran in (2, []), (3, [2, 2]), (3, []):
        names = runpy.run_path(STORED / "experiment.py")
        with pytest.warns(UserWarning, match="has 4 trials from before"):
            table = experiments.run(names["trial"], names["GRID"], seeds, checkpoint=path)
        assert table["size"].tolist() == [63] * seeds + [39] * seeds and names["ran"] == ran


def test_a_first_release_checkpoint_that_holds_moved_classes_resumes(tmp_path):
    path = shutil.copy(STORED / "classes.jsonl", tmp_path)
    names = runpy.run_path(STORED / "classes_experiment.py")
    with pytest.warns(UserWarning, match="has 2 trials from before"):
        table = experiments.run(names["trial"], names["GRID"], checkpoint=path)
    assert table["value"].tolist() == ["Arc", "type"] and names["ran"] == []


@pytest.mark.parametrize("method", ["sweep", "paper", "chechik", "baseline"])
def test_a_later_call_leaves_a_results_fingerprint_alone(method):
    G = lcut.Graph.from_edges(10 * np.array(generators.cascade(12).edges()))
    result = lcut.k_edge_subgraphs(G, 2)
    before = fingerprints.Fingerprints()(result)
    lcut.k_edge_subgraphs(G, 3, method=method)
    assert fingerprints.Fingerprints()(result) == before


def test_a_checkpoint_whose_digests_cover_moved_code_resumes(tmp_path):
    path = shutil.copy(STORED / "sealed.jsonl", tmp_path)
    names = runpy.run_path(STORED / "sealed_experiment.py")
    if sys.version_info[:2] != (3, 11):
        pytest.skip("its fingerprints are of Python 3.11's bytecode")
    with warnings.catch_warnings(action="ignore"):  # That lcut's source has changed.
        table = experiments.run(names["trial"], names["GRID"], checkpoint=path)
    assert table["value"].tolist() == [7] * 8 and names["ran"] == []


def test_what_a_result_has_cached_does_not_rerun_its_trials(tmp_path):
    G = lcut.Graph.from_edges(10 * np.array(generators.cascade(4).edges()))
    parts, calls = lcut.k_edge_subgraphs(G, 2), []

    def trial(parts, seed):
        calls.append(seed)
        return len(parts[0])

    run = partial(experiments.run, trial, {"parts": {"p": parts}}, checkpoint=tmp_path / "c")
    run()
    lcut.edge_connectivity_tester(G, 2, 0.01, seed=0)
    assert "sequence" in vars(G._labels)
    run()
    assert calls == [0]


@pytest.mark.parametrize("name", ["functions", "cached", "weighted"])
def test_checkpoints_that_hold_lcuts_functions_or_cached_results_resume(name, tmp_path):
    if name != "functions" and sys.version_info[:2] != (3, 11):
        pytest.skip("its fingerprints are of Python 3.11's bytecode")
    path = shutil.copy(STORED / f"{name}.jsonl", tmp_path)
    names = runpy.run_path(STORED / f"{name}_experiment.py")
    with pytest.warns(UserWarning, match="trials from before"):
        table = experiments.run(names["trial"], names["GRID"], checkpoint=path)
    assert table["value"].tolist() == names["VALUES"] and names["ran"] == []
