"""The direction of imports, and what keeps `lcut.paper` readable."""

import ast
import importlib.util
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from support import ROOT

# A part may import those on earlier lines, and on its own line only itself.
LAYERS = [
    "_moved",
    "_core",
    "_machinery _io generators implicit",
    "paper",
    "_engine _rivals",
    "_api detectors",
    "_public _lab",
    "plots",
    "_audit",
    "experiments",
    "__init__",
    "_book",
    "_frontends",
    "__main__",
]
RANK = {part: i for i, line in enumerate(LAYERS) for part in line.split()}
ALGORITHMS = {"_core", "_machinery", "paper", "_engine", "_rivals", "_api"}
SOURCES = {path: ast.parse(path.read_bytes()) for path in sorted(ROOT.glob("lcut/**/*.py"))}
PAPER = {path: tree for path, tree in SOURCES.items() if path.parent.name == "paper"}
NOTEBOOKS = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/claims/**/*.py")])


def imported(tree, package):
    """The dotted name of everything that some code imports, inside functions too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def dependencies():
    for path, tree in SOURCES.items():
        parts = path.relative_to(ROOT).with_suffix("").parts
        for name in imported(tree, ".".join(parts[:-1])):
            top, part, *_ = [*name.split("."), ""]
            if top == "lcut" and part != "__version__":
                yield parts[1], part if part in RANK else "__init__"


def test_imports_run_one_way():
    pairs = {pair for pair in dependencies() if pair[0] != pair[1]}
    assert ("paper", "_machinery") in pairs
    assert {(user, used) for user, used in pairs if RANK[user] <= RANK[used]} == set()
    assert {used for user, used in pairs if user in ALGORITHMS} <= ALGORITHMS


def test_the_paper_package_is_short_and_plain():
    assert sum(len(path.read_bytes().splitlines()) for path in PAPER) < 900
    for path, tree in PAPER.items():
        machinery = re.compile(r"numba|thread|tqdm|\.(jit|runner)\b")
        assert list(filter(machinery.search, imported(tree, "lcut.paper"))) == []
        functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
        assert [f.name for f in functions if f.end_lineno - f.lineno >= 40] == [], path


def test_steps_call_each_other_in_order_with_arguments_named_like_the_parameters():
    """A reader's replacement for a step may name its parameters as it likes, so keywords would
    break it. A long call stays readable because each argument bears its parameter's name."""
    nodes = [node for tree in PAPER.values() for node in ast.walk(tree)]
    steps = {f.name: f.args.args for f in nodes if isinstance(f, ast.FunctionDef)}
    calls = [n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") in steps]
    long = [call for call in calls if len(call.args) + len(call.keywords) > 4]
    long = [call for call in long if call.func.id != "vertex_question"]  # Released with a keyword.
    assert len(long) > 5
    for call in long:
        names = [parameter.arg for parameter in steps[call.func.id]]
        given = [ast.unparse(argument) for argument in call.args]
        assert given[1:] == names[1 : len(given)], ast.unparse(call)
        assert not call.keywords, ast.unparse(call)


def test_the_papers_own_library_is_small_and_closed():
    code = "import sys, lcut.paper; print(*(m for m in sys.modules if m.startswith('lcut.')))"
    names = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {name.split(".")[1] for name in names} == {"paper", "_machinery", "_core", "_moved"}
    assert [name for name in names if ".convert" in name] == []
    files = [importlib.util.find_spec(name).origin for name in ["lcut", *names]]
    assert sum(len(Path(file).read_bytes().splitlines()) for file in files) < 5500


def test_no_two_types_share_a_name():
    classes = (node for tree in SOURCES.values() for node in tree.body)
    names = Counter(node.name for node in classes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name)
def test_notebooks_import_no_private_name(path):
    code = path.read_text("utf-8")
    if path.suffix == ".ipynb":
        cells = [cell for cell in json.loads(code)["cells"] if cell["cell_type"] == "code"]
        code = "\n".join("".join(cell["source"]) for cell in cells)
    names = imported(ast.parse(code), ".".join(path.parent.relative_to(ROOT / "notebooks").parts))
    private = {
        name.rpartition(".")[0] for name in names if name.startswith("lcut") and "._" in name
    }
    # The audit shares these graphs with the notebooks, and they are no part of the interface.
    assert private == ({"lcut._audit.barren"} if path.name == "pockets.py" else set())
