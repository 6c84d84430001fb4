"""The project's files agree with one another."""

import ast
import json
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import lcut

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
REQUIRED = {*PROJECT["dependencies"], *EXTRAS["notebooks"], *EXTRAS["dask"], *EXTRAS["dev"]}
CODE = ["lcut", "notebooks"]


def test_conda_environment_agrees_with_pyproject():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"]
    listed = {entry.replace("python-igraph", "igraph") for entry in conda + pip["pip"]}
    everywhere = {line for line in REQUIRED if ";" not in line}  # The others are about wheels.
    assert listed == everywhere | {"python" + PROJECT["requires-python"], "pip", "--editable ."}


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14"])
@pytest.mark.parametrize(
    ("system", "machine"),
    [("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")],
)
def test_lock_file_satisfies_pyproject(python, system, machine):
    place = {"python_version": python, "python_full_version": f"{python}.7"}
    place |= {"sys_platform": system, "platform_machine": machine}

    def applying(lines):
        parsed = map(Requirement, lines)
        return [each for each in parsed if not each.marker or each.marker.evaluate(place)]

    pins = applying((ROOT / "requirements.lock").read_text("utf-8").splitlines())
    for required in applying(REQUIRED):
        (pin,) = [pin for pin in pins if pin.name == required.name]
        assert next(iter(pin.specifier)).version in required.specifier, required


def test_version_agrees_with_pyproject():
    assert lcut.__version__ == PROJECT["version"]


def test_text_is_read_and_written_with_an_encoding():
    sources = [path for folder in CODE for path in ROOT.glob(f"{folder}/**/*.py")]
    calls = [
        (path, node)
        for path in sources
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
    ]
    needed = {"read_text": 1, "write_text": 2}
    assert [
        f"{path.relative_to(ROOT)}:{call.lineno}"
        for path, call in calls
        if len(call.args) < needed.get(call.func.attr, 0)
        and "encoding" not in [keyword.arg for keyword in call.keywords]
    ] == []


def test_the_citation_names_the_paper_that_the_readme_names():
    paper = yaml.safe_load((ROOT / "CITATION.cff").read_bytes())["preferred-citation"]
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert paper["title"] in readme
    assert all(author["family-names"] in readme for author in paper["authors"])


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.name)
def test_committed_notebooks_show_no_warning(path):
    """A warning would also show the path of the machine that ran the notebook."""
    cells = json.loads(path.read_bytes())["cells"]
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert outputs and [each for each in outputs if each.get("name") == "stderr"] == []
