"""Every example in the manual runs, and its speed tables are those of the recorded run."""

import doctest
import os
import re
import runpy
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from lcut._frontends import cli, reproduce

from support import ROOT

PAGES = [ROOT / "README.md", ROOT / "data/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
TABLES = runpy.run_path(str(ROOT / "benchmarks/tables.py"))
# These install or test the whole project, as the Makefile does in .ci/run.
WHOLE = {
    "python -m venv .venv && . .venv/bin/activate",
    "pip install -r requirements.lock && pip install --no-deps -e .",
    "pytest && pytest --nbval --nbval-current-env notebooks",
    "LCUT_QUIET=1 .venv/bin/jupyter execute --inplace notebooks/*.ipynb",
}


def blocks(page):
    text = page.read_text("utf-8")
    found = re.findall(r"^ *```(\w*)\n(.*?)^ *```", text, re.DOTALL | re.M)
    assert len(re.findall(r"^ *(```|~~~)", text, re.M)) == 2 * len(found), (
        f"{page}: a block is missed"
    )
    return found


def run_python(code, names):
    exec(code, names)


def run_pycon(code, names):
    test = doctest.DocTestParser().get_doctest(code, names, "example", None, 0)
    result = doctest.DocTestRunner().run(test, clear_globs=False)
    assert result.attempted and not result.failed
    names.update(test.globs)


def run_console(session, names):
    """`$ cat FILE` shows the reader a file, so here it makes that file."""
    assert session.startswith("$ ")
    for command, output in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", session, re.M):
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(*arguments).write_text(output, "utf-8")
        else:
            run = [sys.executable, "-m", program, *arguments]
            assert subprocess.check_output(run, encoding="utf-8") == output


def run_sh(script, names):
    """These take minutes, and other tests run them. Here they must be commands that exist."""
    for line in script.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "make":
            subprocess.run(["make", "--dry-run", "-C", ROOT, *arguments], check=True)
            settings = [word.partition("=")[0] for word in arguments if "=" in word]
            assert all(f"$({name})" in (ROOT / "Makefile").read_text("utf-8") for name in settings)
        elif program == "lcut":
            if only := getattr(cli._parser().parse_args(arguments), "only", None):
                assert reproduce._choose(only, ROOT)
        else:  # test_backend.py tries the manual's settings.
            assert line.partition("#")[0].strip() in WHOLE or line.startswith("export NETWORKX_")


def run_toml(text, names):

    assert tomllib.loads(text)


@pytest.mark.filterwarnings("error::RuntimeWarning")  # Such as that some trials failed.
@pytest.mark.parametrize("page", [*filter(blocks, PAGES)], ids=lambda page: page.name)
def test_the_examples_run_in_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    names = {"__name__": "__main__"}
    with plt.rc_context({"backend": "agg"}):
        for language, code in blocks(page):
            globals()[f"run_{language}"](code, names)
    plt.close("all")


def test_every_command_in_the_table_runs(tmp_path, capsys):
    page = ROOT / "docs/command-line.md"
    file = tmp_path / "bow-tie.txt"
    file.write_text("a b\nb c\nc a\nc d\nd e\ne c\n", "utf-8")
    commands = re.findall(r"^\| `lcut (.*?)` \|", page.read_text("utf-8"), re.M)
    assert len(commands) >= 7
    for command in commands:
        assert cli.main([str(file) if word == "FILE" else word for word in command.split()]) == 0
        assert "5 vertices, 6 edges" in capsys.readouterr().out


@pytest.mark.parametrize("page", TABLES["PAGES"])
def test_the_times_are_those_of_the_recorded_run(page):
    """If this fails, run `python benchmarks/tables.py`."""
    assert TABLES["renewed"](page) == (ROOT / page).read_text("utf-8")


def test_the_pages_for_users_stay_short():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    assert sum(len(page.read_text("utf-8").split()) for page in pages) < 10_000
