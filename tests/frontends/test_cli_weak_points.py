"""The commands for weak points and for all pairs."""

import csv
import io
import json

import pytest

from lcut._frontends.cli import main

KITE = "from,to,km\na,b,2\nb,=c,3\n=c,a,4\n=c,-d,0.5\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *options):
        (tmp_path / "kite.csv").write_text(KITE, encoding="utf-8")
        try:
            status = main([command, str(tmp_path / "kite.csv"), *options])
        except SystemExit as exit:
            status = exit.code
        out, err = capsys.readouterr()
        return err if status else out

    return run


def table(text):
    return list(csv.reader(io.StringIO(text)))


def test_weak_points(run):
    assert run("weak-points").splitlines()[2:] == [
        "weak vertices: 1",
        "weak edges: 1",
        "  vertex '=c' cuts off 1",
        "  edge '=c' -- -d cuts off 1",
    ]
    assert json.loads(run("weak-points", "--json"))["weak_points"] == [
        {"kind": "vertex", "u": "=c", "v": None, "cut_off": 1},
        {"kind": "edge", "u": "=c", "v": "-d", "cut_off": 1},
    ]
    assert table(run("weak-points", "--csv")) == [
        ["kind", "u", "v", "cut_off"],
        ["vertex", "'=c", "", "1"],
        ["edge", "'=c", "'-d", "1"],
    ]


def test_cut_tree(run):
    edges = json.loads(run("cut-tree", "--json", "--weight", "km"))["cut_tree"]
    assert [value for _, _, value in edges] == [6, 5, 0.5]
    head, *_, last = table(run("cut-tree", "--csv"))
    assert head == ["u", "v", "value"] and sorted(last) == ["'-d", "'=c", "1"]
    assert run("cut-tree").splitlines()[3].endswith(": 1")
    assert "--no-directed reads its arcs as edges" in run("cut-tree", "--directed")


def test_components(run):
    assert json.loads(run("components", "-k", "2", "--json"))["components"] == [
        ["=c", "a", "b"],
        ["-d"],
    ]
    assert table(run("components", "-k", "2", "--csv"))[-2:] == [["'=c", "0"], ["'-d", ""]]
    assert "leave out --weight" in run("components", "-k", "2", "--weight")
    assert "k must be at least 1" in run("components", "-k", "0")
