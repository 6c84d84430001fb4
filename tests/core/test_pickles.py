"""Stored pickles must open whole.

Commit 3cbd079 wrote results.pickle, 8f888eb cohesion.pickle, and the first commit with weights
weighted.pickle. d95d501.pickle is named after the release that wrote it.
"""

import pickle
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import lcut
from lcut._moved import MOVED

STORED = Path(__file__).parent / "stored"


@pytest.fixture(scope="module")
def stored():
    return pickle.loads((STORED / "results.pickle").read_bytes())


@pytest.fixture(scope="module")
def later():
    return pickle.loads((STORED / "cohesion.pickle").read_bytes())


def test_graphs(stored):
    assert ["".join(edge) for edge in stored["names"].edges()] == [
        "ab",
        "ac",
        "bc",
        "cd",
        "ce",
        "de",
    ]
    assert (stored["range"].labels, stored["range"].m) == (range(6), 7)
    assert stored["sparse"].directed
    assert stored["sparse"].edges() == [(10, 500), (10, 500), (500, 7)]
    assert stored["none"].edges() == [(None, (1, 2))]
    graph, vertices, s = stored["planted"]
    assert (graph.n, graph.m, len(vertices), s) == (14, 47, 4, 12)


def test_cuts(stored):
    cut = stored["vertex cut"]
    assert cut == lcut.VertexCut({"d", "e"}, {"c"}, {"a", "b"}) and cut.stats["scans"] == 8
    assert lcut.verify(stored["names"], cut)
    cut = stored["edge cut"]
    assert cut == lcut.EdgeCut({0, 1, 2}, {3, 4, 5}, ((2, 3),)) and cut.stats["scans"] == 7
    assert lcut.verify(stored["range"], cut)


def test_partitions(stored):
    parts = stored["partition"]
    assert list(parts) == [{0, 1, 2}, {3, 4, 5}] and parts.stats["scans"] == 23
    assert (parts.membership.tolist(), parts.sizes.tolist()) == ([0, 0, 0, 1, 1, 1], [3, 3])
    assert stored["named partition"][0] == set("abcde")
    assert stored["sparse partition"][1] == {300, 400, 500}


def test_detections_and_verdicts(stored):
    expected = lcut.Detection({0, 1, 2}, ((2, 3),), True, 20, 20, "edge", 0, 1, "out")
    assert stored["edge detection"] == expected
    assert lcut.verify(stored["names"], stored["vertex detection"])
    rejection, acceptance = stored["rejection"], stored["acceptance"]
    assert not rejection and rejection.witness.vertices == {3, 4, 5}
    assert lcut.verify(stored["range"], rejection)
    assert acceptance and (acceptance.queries, acceptance.stats["phase"]) == (17, "exact")


def test_everything_prints_and_can_be_stored_again(stored):
    assert stored["exponent"].value == pytest.approx(2)
    assert repr(pickle.loads(pickle.dumps(stored))) == repr(stored)


def test_hierarchies_and_subgraphs(later):
    tree = later["vertex hierarchy"]
    assert list(tree[2]) == list(later["level"]) == [set("abcd"), set("def")]
    assert later["subgraphs"] == tree[2] and later["subgraphs"].stats["scans"] == 71
    assert tree.level == dict(zip("abcdefg", [3, 3, 3, 3, 2, 2, 1], strict=True))
    assert tree.block_table()["size"].tolist() == [7, 4, 3] and tree.stats["scans"] == 128
    block = later["block"]
    assert (block.vertices, block.connectivity, block.parent) == (set("abcd"), 3, 0)
    assert [list(later["edge hierarchy"][k]) for k in (1, 2, 3)] == [[{0, 1, 2}], [{0, 1}], []]
    assert list(later["partition"]) == [set("abcd"), {"e"}, {"f"}, {"g"}]
    assert later["partition"][-1] == {"g"}


def test_paths(later):
    assert later["vertex paths"] == [["a", "d", "e"]]
    assert later["vertex paths"].cut == later["vertex cut"]
    assert later["vertex cut"] == lcut.VertexCut(set("abc"), {"d"}, set("efg"))
    assert len(later["adjacent paths"]) == 3 and later["adjacent paths"].cut is None
    assert lcut.verify(later["graph"], later["adjacent paths"])
    assert later["edge paths"] == [[0, 1]] * 2
    assert lcut.verify(later["digraph"], later["edge paths"])


def test_public_functions_and_the_parts_of_a_detector(later):
    assert len(later["names"]) == 36
    assert all(pkgutil.resolve_name(name) is each for name, each in later["names"].items())
    assert later["detector"].func is lcut.detectors.algorithm1
    assert isinstance(later["round"], lcut.detectors.Round)
    assert later["round"].path == [lcut.detectors.Arc(0, 8, (0, 1), False)]


def test_a_process_that_has_not_imported_lcut_opens_them():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['subgraphs'])"
    content = (STORED / "cohesion.pickle").read_bytes()
    printed = subprocess.check_output([sys.executable, "-c", code], input=content)
    assert printed.strip() == b"<Subgraphs: 2 sets of sizes [4; 3]>"


@pytest.mark.parametrize(
    "name",
    [
        "_edge_connectivity.sweep:smallest_side",
        "_vertex_connectivity.sweep:smallest_side",
        "_edge_subgraphs.current:current_graph",
        "_edge_subgraphs.forests:grow",
        "_edge_subgraphs.holm:new_forests",
        "_edge_subgraphs.tours:ROTATIONS",
    ],
)
def test_what_released_notebooks_import_is_still_there(name):
    former = pkgutil.resolve_name(f"lcut.{name}")
    module, _, attribute = name.partition(":")
    assert former is pkgutil.resolve_name(f"{MOVED[f'lcut.{module}']}:{attribute}")


@pytest.fixture(scope="module")
def newest():
    return pickle.loads((STORED / "weighted.pickle").read_bytes())


def test_weighted_graphs(newest):
    G = newest["graph"]
    weights = dict(zip(map("".join, G.edges()), G.weights(), strict=True))
    assert weights == {"ab": 5, "ac": 4, "bc": 3, "cd": 2, "de": 6}
    assert G.to_networkx()["c"]["d"] == {"weight": 2, "capacity": 2}
    D = newest["digraph"]
    assert D.directed and (D.edges(), D.weights()) == ([(10, 500), (500, 10)], [0.5, float("inf")])


@pytest.mark.parametrize("name", ["cut", "cut between"])
def test_weighted_cuts(newest, name):
    cut = newest[name]
    assert {cut.left, cut.right} == {frozenset("abc"), frozenset("de")} and cut.value == 2
    assert isinstance(cut, lcut.EdgeCut) and lcut.verify(newest["graph"].to_networkx(), cut)


def test_weak_points(newest):
    points = newest["weak points"]
    assert points.vertices == {"c", "d"} and points.edges == (("c", "d"), ("d", "e"))
    assert points.table()["cut_off"].tolist() == [2, 2, 1, 1]


def test_cut_trees(newest):
    tree = newest["cut tree"]
    assert [tree.connectivity("a", v) for v in "bcde"] == [8, 7, 2, 2]
    cut = tree.cut("e", "d")
    assert (cut.left, cut.value) == ({"e"}, 6) and lcut.verify(newest["graph"], cut)


def test_what_the_release_with_weights_stored():
    stored = pickle.loads((STORED / "d95d501.pickle").read_bytes())
    whole, floats = stored["whole"], stored["floats"]
    assert whole.weights() == [5, 1, 4, 2**53 + 1, 2, float("inf")] and not whole.directed
    assert floats.directed and floats.to_networkx()[4][3] == {"weight": 0.1, "km": 0.1}
    assert stored["cut"].value == 2 and lcut.verify(whole, stored["cut"])
    between = stored["cut between"]
    assert (between.value, between.edges) == (0.75, ((3, 4),)) and lcut.verify(floats, between)
    assert [stored["cut tree"].connectivity("b", v) for v in "acd"] == [10, 2**53 + 5, 2]
    assert stored["weak points"].vertices == {1, 2, 3} and len(stored["weak points"].edges) == 5
    assert list(stored["components"]) == [set("abc"), {"d"}, {"e"}]
    assert len(stored["names"]) == 36
    assert all(pkgutil.resolve_name(name) is each for name, each in stored["names"].items())
