"""Notebooks 02 to 05, run as a reader would after changing the `parameters` cell."""

import ast
import contextlib
import io
import os
import re
import shutil
import sys
import tomllib
from textwrap import dedent
from types import SimpleNamespace

import matplotlib.pyplot as plt
import nbformat
import pandas as pd
import pytest

# The sections read the size when first imported, which must not be under a test's LCUT_FULL=1.
from claims import parameters, section2, section5  # noqa: F401
from support import ROOT

# For each notebook: the lines that make its `parameters` cell small, and the sections that no size
# or family reaches. These tests leave those sections to nbval.
SETTINGS = {
    path.stem: tomllib.loads(path.read_text("utf-8"))
    for path in sorted(ROOT.glob("tests/book/small/*.toml"))
}
SMALL = {number: settings["parameters"] for number, settings in SETTINGS.items()}
FIXED = {number: settings["fixed"] for number, settings in SETTINGS.items()}
IN_PARAMETERS = "# At the end of the parameters cell:"


def cells_of(number):
    [path] = ROOT.glob(f"notebooks/{number}_*.ipynb")
    return nbformat.read(path, 4).cells


def is_parameters(cell):
    return "parameters" in cell.metadata.get("tags", [])


def things_to_try(number):
    """The blocks of code in a notebook's last section."""
    text = "\n".join(cell.source for cell in cells_of(number) if cell.cell_type == "markdown")
    section = text.partition("## Things to try")[2]
    return [dedent(block) for block in re.findall(r"```python\n(.*?)```", section, re.DOTALL)]


def suggested_line(number):
    [block] = [block for block in things_to_try(number) if "FAMILIES[" in block]
    return block


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def run_notebook(number, edits, skip=(), until=None, optional=True):
    """Run a notebook in this process, with `edits` at the end of its `parameters` cell.

    Sections whose headings start with one of `skip` are left out, and the run ends after the cell
    that sets the variable `until`. Without `optional` it ends where the optional studies begin.
    """
    names, text, figures, skipping = {"__name__": "__main__"}, io.StringIO(), [], False
    with contextlib.redirect_stdout(text), plt.rc_context({"backend": "agg"}):
        for cell in cells_of(number):
            if not optional and cell.source.startswith("## Optional"):
                break
            if cell.cell_type == "markdown":
                for heading in re.findall(r"^###? (.*)", cell.source, re.MULTILINE):
                    skipping = heading.startswith(tuple(skip))
            elif not skipping and until not in names:
                code = f"{cell.source}\n{edits}" if is_parameters(cell) else cell.source
                try:
                    exec(compile(code, f"cell {cell.id}", "exec"), names)
                    figures += map(plt.figure, plt.get_fignums())
                finally:
                    plt.close("all")
    return SimpleNamespace(names=names, text=text.getvalue(), figures=figures)


@pytest.fixture
def data(tmp_path, monkeypatch):
    """A copy of data/, where the notebooks will look for it."""
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    return shutil.copytree(ROOT / "data", tmp_path / "data")


def words(figure):
    """The titles of a figure's panels, and the entries of its legends."""
    legends = [*figure.legends, *filter(None, (ax.get_legend() for ax in figure.axes))]
    entries = [text.get_text() for legend in legends for text in legend.get_texts()]
    return " | ".join([*entries, *(ax.get_title() for ax in figure.axes)])


def ticks(axis):
    """The labels that can be seen on an axis, or on one that it shares."""
    shared = getattr(axis.axes, f"get_shared_{axis.axis_name}_axes")().get_siblings(axis.axes)
    low, high = sorted(axis.get_view_interval())
    return {
        label.get_text()
        for each in (getattr(ax, f"{axis.axis_name}axis") for ax in shared)
        for place, label in zip(each.get_ticklocs(), each.get_ticklabels(), strict=False)
        if low <= place <= high and label.get_text()
    }


@pytest.mark.parametrize("full", ["0", "1"])
@pytest.mark.parametrize("number", SMALL)
def test_the_cell_as_shipped_is_our_run(number, full, monkeypatch):
    """OURS is what the cell sets, at both sizes, and leaves out only how the trials are run."""
    monkeypatch.setenv("LCUT_FULL", full)
    for module in "claims.scaling", "claims.parameters":  # They read the size when imported.
        monkeypatch.delitem(sys.modules, module)
        monkeypatch.delattr(module)
    [cell] = filter(is_parameters, cells_of(number))
    names = run_notebook(number, "", until="request").names
    assert names["request"].changed == []
    used = [node for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Name)]
    assigned = {name.id for name in used if isinstance(name.ctx, ast.Store)}
    assert assigned == {*names["parameters"].OURS[number], "jobs", "checkpoint"}


@pytest.mark.parametrize(
    ("number", "ours", "added"),
    [
        ("02", "the legs", "torus"),
        ("03", "directed, (κ + 2)n arcs", "ring"),
        ("04", "cascade", "small world"),
        ("05", "this paper", "this paper, on short ring"),
    ],
)
def test_an_added_family_is_charted_beside_ours(number, ours, added, data, monkeypatch):
    monkeypatch.setenv("LCUT_FULL", "1")  # Our own run would now replace the tables.
    before = contents(data)
    run = run_notebook(number, SMALL[number] + suggested_line(number), FIXED[number])
    assert contents(data) == before
    assert "You changed FAMILIES" in run.text
    assert not any("recorded" in words(figure) for figure in run.figures)
    charts = [figure for figure in run.figures if added in words(figure)]
    assert charts and all(ours in words(figure) for figure in charts)
    for figure in charts:
        figure.draw_without_rendering()
        for ax in figure.axes:
            xs = {x for line in ax.lines if line.get_marker() != "None" for x in line.get_xdata()}
            assert len(ticks(ax.xaxis)) >= min(len(xs), 2) > 0 and len(ticks(ax.yaxis)) >= 2


@pytest.mark.parametrize("number", SMALL)
def test_the_things_to_try_work_without_the_optional_sections(number, data):
    """The line that adds a family has the test above. A new cell asserts what its text predicts."""
    blocks = things_to_try(number)
    assert 2 <= len(blocks) <= 3
    blocks.remove(suggested_line(number))
    edits = [block for block in blocks if block.startswith(IN_PARAMETERS)]
    run = run_notebook(number, "\n".join([SMALL[number], *edits]), optional=False)
    assert run.figures
    for block in blocks:
        if block not in edits:
            assert "assert " in block
            with plt.rc_context({"backend": "agg"}):
                exec(block, dict(run.names))
            plt.close("all")


def test_a_run_on_two_processes_resumes_from_its_checkpoint(data, tmp_path):
    log = tmp_path / "built.txt"
    edits = f"""{SMALL["02"]}
import os

def ring(k, delta, rng):
    with open({str(log)!r}, "a") as file:
        print(os.getpid(), file=file)
    return generators.ring_lattice(2000, k + 1, directed=True), 0

FAMILIES["ring"], checkpoint = ring, "kept"
"""
    first = run_notebook("02", edits + "jobs = 2", until="finds").names["work"]
    builders = log.read_text().split()
    assert len(builders) == (first.family == "ring").sum() and str(os.getpid()) not in builders

    file = tmp_path / "notebooks/kept/02_one_run.jsonl"
    file.write_bytes(file.read_bytes()[:-10])  # The run was stopped during its last trial.
    again = run_notebook("02", edits, until="work").names["work"]
    assert log.read_text().split() == [*builders, str(os.getpid())]
    pd.testing.assert_frame_equal(first, again)


def test_only_our_own_run_is_recorded_and_held_to_its_plan(data, monkeypatch, capsys):
    monkeypatch.setenv("LCUT_FULL", "1")
    cell = parameters.OURS["02"] | {"jobs": None, "checkpoint": None}
    request, table = parameters.Request("02", cell), pd.DataFrame({"x": [1]})

    def trial(x, seed):
        return {"as planned": False}

    assert len(request.record("ours", table)) == 1 and (data / "ours.csv").exists()
    with pytest.raises(AssertionError, match="1 of 1 trials did not go as planned"):
        request.run(trial, {"x": [1]})
    cell["BY_K"] = {"k": [1], "Δ": [16]}
    assert request.record("theirs", table).empty and not (data / "theirs.csv").exists()
    assert list(request.run(trial, {"x": [1]})) == ["x", "seed"]
    assert "did not go as planned" in capsys.readouterr().out


def test_a_stale_table_stops_our_own_run(data, monkeypatch):
    monkeypatch.setenv("LCUT_FULL", "0")
    skip = [*FIXED["04"], "The scheme in pictures", "How the work grows"]
    run = run_notebook("04", "", skip, until="deletions_recorded")
    assert "04_forests: 3 of 4 recorded rows were rerun, and agree" in run.text

    table = pd.read_csv(data / "04_forests.csv")
    table.loc[1, "rotations"] += 1
    table.to_csv(data / "04_forests.csv", index=False)
    request, now = run.names["request"], run.names["deletions"]
    for rerun in None, now[:0]:  # Nor does it pass if nothing is compared.
        with pytest.raises(AssertionError, match="04_forests does not record the counts"):
            request.record("04_forests", now, rerun)


@pytest.mark.parametrize(
    ("edit", "complaint"),
    [
        ("FAMILIES = {}", "FAMILIES must be a dict of at least one function"),
        ("FAMILIES['torus'] = generators.torus(3, 3)", "FAMILIES must map names to functions"),
        ("checkpoint = True", "checkpoint must be a folder or None"),
    ],
)
def test_a_wrong_parameter_is_named(edit, complaint):
    with pytest.raises(TypeError, match=complaint):
        run_notebook("02", edit, until="work")
