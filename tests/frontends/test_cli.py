import csv
import inspect
import io
import json
import subprocess
import sys

import pytest

import lcut
from lcut._frontends import reports
from lcut._frontends.cli import _FORMATS, _READER_OPTIONS, _parser, _with_flags, main
from lcut._io.api import FORMATS

BOW_TIE = "a b\nb c\nc a\nc 4\n4 5\n5 c\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(text, command, *options):
        (tmp_path / "g.txt").write_text(text, encoding="utf-8")
        try:
            status = main([command, "g.txt", *options])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def test_connectivity_says_how_it_read_and_shows_both_cuts(run):
    status, out, err = run(BOW_TIE, "connectivity")
    lines = out.splitlines()
    assert (status, err) == (0, "")
    assert "edgelist" in lines[0] and "undirected" in lines[0]
    assert lines[1:4] == ["5 vertices, 6 edges", "vertex connectivity: 1", "  cut: c"]
    assert lines[6] == "edge connectivity: 2" and lines[7].count(" -- ") == 2


def test_json_holds_cuts_that_verify(run):
    answer = json.loads(run(BOW_TIE, "connectivity", "--json", "--directed")[1])
    G = lcut.read_graph("g.txt", directed=True)
    assert (answer["vertex_connectivity"], answer["edge_connectivity"]) == (1, 1)
    assert answer["read"]["directed"] and (answer["n"], answer["m"]) == (5, 6)
    assert lcut.verify(G, lcut.VertexCut(**answer["vertex_cut"]))
    left, right, edges = answer["edge_cut"].values()
    assert lcut.verify(G, lcut.EdgeCut(left, right, tuple(map(tuple, edges))))


def test_a_complete_graph_has_no_vertex_cut(run):
    answer = json.loads(run("1 2\n2 3\n3 1\n", "connectivity", "--json")[1])
    assert (answer["vertex_connectivity"], answer["vertex_cut"]) == (2, None)


def test_subgraphs_with_reader_options(run):
    text = "w,u,v\n9,1,2\n9,2,1\n9,1,2\n9,2,3\n"
    for columns in (["u", "v"], ["1", "2"]):
        options = ["-k", "3", "--columns", *columns]
        assert "  2 vertices: 1, 2\n" in run(text, "subgraphs", *options, "--multigraph")[1]
    _, out, err = run(text, "subgraphs", *options, "--json")
    assert json.loads(out)["subgraphs"] == [[1], [2], [3]]
    assert err.startswith("lcut: warning:") and "--multigraph" in err and "=" not in err


def test_every_option_and_format_of_the_reader_is_offered():
    assert {"path", *_READER_OPTIONS} == set(inspect.signature(lcut.read_graph).parameters)
    assert set(FORMATS) == set(_FORMATS.split(", "))


def test_label_names_the_vertices(run):
    nodes = "".join(f'node [ id {i} name "{name}" ]' for i, name in enumerate(["Ada", "Ben", "Cy"]))
    text = f"graph [ {nodes} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
    assert "  cut: Ben\n" in run(text, "connectivity", "--label", "name")[1]


def test_between_vertices_named_by_words_and_numbers(run):
    lines = run(BOW_TIE, "connectivity", "--source", "a", "--target", "5")[1].splitlines()
    assert lines[2:5] == ["from a to 5", "vertex connectivity: 1", "  cut: c"]
    assert lines[7:9] == ["  path: a -- c -- 5", "edge connectivity: 2"]
    ends = ["--source", "a", "--source", "5", "--target", "c"]
    assert "no cut: an edge leads" in run(BOW_TIE, "connectivity", *ends)[1]
    answer = json.loads(run(BOW_TIE, "connectivity", *ends, "--directed", "--json")[1])
    assert (answer["source"], answer["target"], answer["vertex_cut"]) == (["a", 5], ["c"], None)
    assert answer["vertex_paths"] == answer["edge_paths"] == [[5, "c"], ["a", "b", "c"]]
    assert answer["edge_connectivity"] == len(answer["edge_cut"]["edges"]) == 2


def test_a_name_is_matched_as_it_is_written(run):
    ends = ["--source", "007", "--target", "-7", "--json"]
    answer = json.loads(run("007 7\n7 -7\n", "connectivity", *ends)[1])
    assert [list(map(str, path)) for path in answer["edge_paths"]] == [["007", "7", "-7"]]
    status, _, err = run(BOW_TIE, "connectivity", "--source", "a", "--target", "6")
    assert (status, err.count("\n")) == (1, 1) and "--target '6' is none of the vertices" in err
    with pytest.raises(ValueError, match="could be 7 or '7'"):
        reports.between(lcut.Graph.from_edges([(7, "7"), (7, 8)]), ["7"], ["8"], False)


def test_vertex_subgraphs_overlap(run):
    question = BOW_TIE + "5 z\n", "subgraphs", "-k", "2", "--vertex"
    assert run(*question)[1].endswith("vertices in none: 1\n")
    parts = json.loads(run(*question, "--json")[1])["subgraphs"]
    assert sorted(parts, key=str) == [["a", "b", "c"], [4, 5, "c"]]
    header, *rows = run(*question, "--csv")[1].splitlines()
    assert header == "vertex,subgraph"
    assert set(rows) == {"z,"} | {f"{v},{i}" for i, part in enumerate(parts) for v in part}


@pytest.mark.parametrize(("flags", "sizes"), [([], [6, 5]), (["--vertex"], [6, 3, 3])])
def test_hierarchy(run, flags, sizes):
    question = BOW_TIE + "5 z\n", "hierarchy", *flags
    assert "at k = 2:\n" in run(*question)[1]
    answer = json.loads(run(*question, "--json")[1])
    assert answer["max_k"] == 2 and [len(b["vertices"]) for b in answer["blocks"]] == sizes
    assert {(b["connectivity"], b["parent"]) for b in answer["blocks"]} == {(1, None), (2, 0)}
    assert dict(answer["level"]) == {"a": 2, "b": 2, "c": 2, 4: 2, 5: 2, "z": 1}
    rows = [f"{v},{level}" for v, level in answer["level"]]
    assert run(*question, "--csv")[1].splitlines() == ["vertex,level", *rows]


def test_names_stay_text_in_a_table():
    guarded = ["=A1", "+1+1", "-x", "@SUM(A1)", " =A1", "\t1", "＝A1", "'quoted"]
    kept = [-3, "a;=A1", "b\r=A1", 'c,"d"', "Åre"]
    G, table = lcut.Graph.from_edges((0, name) for name in guarded + kept), io.StringIO()
    reports.connectivity(G, False).write_table(table)
    header, hub, *rows = csv.reader(io.StringIO(table.getvalue(), newline=""))
    assert (header, hub[:2]) == (["vertex", "vertex_cut", "edge_cut"], ["0", "separator"])
    assert [row[0] for row in rows] == ["'" + name for name in guarded] + [*map(str, kept)]
    assert '\n"a;=A1",' in table.getvalue()


def test_odd_labels_are_quoted(run):
    out = run('"x, y";"\x1b[2J"\n"x, y";z\n', "connectivity", "--no-header")[1]
    assert "cut: 'x, y'" in out and "\x1b" not in out


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        ("1 2\n2 3\n4\n", ["connectivity"], "line 3"),
        ("", ["connectivity"], "empty"),
        (BOW_TIE, ["subgraphs"], "-k"),
        (BOW_TIE, ["subgraphs", "-k", "0"], "k must be at least 1"),
        (BOW_TIE, ["connectivity", "--format", "xls"], "format must be"),
        (BOW_TIE, ["connectivity", "--source", "a"], "both --source and --target"),
        (BOW_TIE, ["connectivity", "--csv", "--source", "a", "--target", "a"], "overlap"),
        (BOW_TIE, ["hierarchy", "--csv", "--json"], "not allowed with"),
        (BOW_TIE, ["reproduce"], "g.txt"),
    ],
)
def test_errors_are_one_line_and_a_status(run, text, arguments, cause):
    status, out, err = run(text, *arguments)
    assert status and not out and cause in err and err.count("\n") == 1


def test_module_entry_point_and_a_missing_file(tmp_path):
    command = [sys.executable, "-m", "lcut", "connectivity", "absent.txt"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr == "lcut: error: absent.txt: No such file or directory\n"


ROADS = "from,to,km\na,b,5\nb,c,0.5\nc,a,2\n"


@pytest.mark.parametrize("flags", [["--weight"], ["--weight", "km"], ["--weight", "2"]])
def test_weights_count_in_the_edge_cut_alone(run, flags):
    out = run(ROADS, "connectivity", *flags)[1]
    assert "vertex connectivity: 2\n" in out and "weighted edge connectivity: 2.5\n" in out
    ends = ["--source", "a", "--target", "b", "--json"]
    answer = json.loads(run(ROADS, "connectivity", *flags, *ends)[1])
    assert (answer["vertex_connectivity"], answer["edge_connectivity"]) == (2, 5.5)
    assert answer["edge_paths"] is None and answer["edge_cut"]["right"] == ["b"]


@pytest.mark.parametrize("ends", [[], ["--source", "a", "--target", "c"]])
def test_an_infinite_value_is_valid_json(run, ends):
    out = run("a b inf\nb c inf\n", "connectivity", "--json", "--weight", *ends)[1]
    assert json.loads(out, parse_constant=pytest.fail)["edge_connectivity"] == "Infinity"


@pytest.mark.parametrize("command", [["subgraphs", "-k", "2"], ["hierarchy"]])
def test_only_vertex_subgraphs_take_weights(run, command):
    status, out, err = run(ROADS, *command, "--weight")
    assert (status, out) == (2, "") and "leave out --weight" in err
    assert run(ROADS, *command, "--vertex", "--weight") == run(ROADS, *command, "--vertex")


def test_errors_about_weights_name_the_flag(run, capsys):
    assert "that --weight asks for" in run(ROADS, "connectivity", "--weight", "miles")[2]
    with pytest.raises(SystemExit):
        main(["connectivity", "--weight", "g.txt"])
    assert "put FILE before it" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "own"),
    [("connectivity", {"source": ["a"], "target": ["a"]}), ("hierarchy", {"vertex": []})],
)
def test_released_abbreviations_still_work(command, own):
    switches = ["directed", "multigraph", "header"]
    flags = {name: [] for name in ["json", "csv", *switches, *(f"no-{s}" for s in switches)]}
    flags |= {"format": ["a"], "label": ["a"], "encoding": ["a"], "columns": ["a", "b"]} | own
    parse = _parser().parse_args
    for flag, values in flags.items():
        for prefix in (flag[:i] for i in range(1, len(flag))):
            if sum(other.startswith(prefix) for other in [*flags, "help"]) == 1:
                short, full = (parse([command, "g", f"--{w}", *values]) for w in (prefix, flag))
                assert short == full, prefix


@pytest.mark.parametrize("given", [[], ["--weight"]])
def test_a_flow_problem_names_the_flags_that_ask_its_question(run, given):
    text = "p max 4 5\nn 1 s\nn 4 t\na 1 2 7\na 1 3 4\na 2 3 2\na 2 4 3\na 3 4 9\n"
    flags = run(text, "connectivity", *given)[1].partition("; add ")[2].split()
    assert flags[:4] == ["--source", "1", "--target", "4"]
    out = run(text, "connectivity", *given, *flags)[1]
    assert "weighted edge connectivity: 9" in out and "; add " not in out
    assert json.loads(run(text, "connectivity", "--json")[1])["read"]["terminals"] == [[1], [4]]


@pytest.mark.parametrize(
    ("text", "points"),
    [(BOW_TIE, True), ("1 2\n3 4\n", True), ("1 2\n", True), ("1 2\n2 3\n3 4\n4 1\n", False)],
)
def test_an_answer_of_0_or_1_points_to_the_weak_points(run, text, points):
    assert ("lcut weak-points" in run(text, "connectivity")[1]) == points


def test_opposite_rows_become_one_edge_as_the_error_advises(run):
    text = "a b 5\nb a 3\n"
    assert "--opposite 'min', 'max' or 'sum'" in run(text, "connectivity", "--weight")[2]
    assert "edge connectivity: 3" in run(text, "connectivity", "--weight", "--opposite", "min")[1]


@pytest.mark.parametrize(
    ("message", "flags"),
    [
        ("x; columns=['a, b', 'c'] reads", "x; --columns 'a, b' 'c' reads"),
        ("x, with weight=2 for", "x, with --weight 2 for"),
        ("opposite= needs directed=False", "--opposite needs --no-directed"),
    ],
)
def test_advice_is_written_as_it_is_typed(message, flags):
    assert _with_flags(message) == flags
