"""What goes into a wheel and an sdist. `.ci/install-check` builds real ones."""

import runpy
import shutil
import subprocess
import sys
import tomllib
from types import SimpleNamespace

import pytest

from support import ROOT

OWN = ["pyproject.toml", "Makefile", ".ci/run", "lcut/a.py", "data/é.csv", "notebooks/a.ipynb"]
WHEEL = {"lcut/a.py", "lcut/_bundle/data/é.csv", "lcut/_bundle/notebooks/a.ipynb"}
CACHES = ["lcut/__pycache__/a.nbc", "notebooks/.ipynb_checkpoints/a.ipynb", ".venv/a", "report/a"]
USERS = [f"{folder}/mine" for folder in (".", "lcut", "data", "notebooks", "docs", "tests")]

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not on the PATH")


def create(root, names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()


@pytest.fixture
def clone(tmp_path):
    create(tmp_path, [*OWN, "data/deleted.csv"])
    for command in ["init", "-q"], ["add", "."]:
        subprocess.run(["git", *command], cwd=tmp_path, check=True)
    (tmp_path / "data/deleted.csv").unlink()
    create(tmp_path, CACHES)
    return tmp_path


@pytest.fixture
def build(clone, monkeypatch):
    """The names that the hook adds, and its warnings. Hatchling is installed only for a build."""
    interface = SimpleNamespace(BuildHookInterface=SimpleNamespace)
    monkeypatch.setitem(sys.modules, "hatchling.builders.hooks.plugin.interface", interface)
    hook = runpy.run_path(str(ROOT / "hatch_build.py"))["OwnFiles"]

    def run(target, version="standard"):
        chosen, warnings = {}, []
        app = SimpleNamespace(display_warning=warnings.append)
        hook(root=clone, target_name=target, app=app).initialize(version, {"force_include": chosen})
        return set(chosen.values()), len(warnings)

    return run


def test_a_used_clone_gives_only_its_tracked_files(clone, build):
    create(clone, USERS)
    assert build("wheel") == (WHEEL, 0)
    assert build("sdist") == (set(OWN), 0)
    assert build("wheel", "editable") == (set(), 0)


def test_the_build_does_not_look_for_licences_among_the_users_files():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["license-files"] == []


def test_a_copy_and_an_sdist_give_their_files_without_caches(clone, build):
    (clone / ".git").rename(clone / "elsewhere")
    assert build("wheel") == (WHEEL, 1)
    create(clone, ["PKG-INFO"])
    assert build("wheel") == (WHEEL, 0)


def test_a_clone_builds_where_git_is_not_installed(build, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert build("wheel") == (WHEEL, 1)
