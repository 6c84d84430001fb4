"""`lcut reproduce`: copy the notebooks out, run them, and bind them into a book."""

import base64
import json
import re
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

from .._book.folder import Folder, files, project

_FOLDERS = ("notebooks", "data", "docs")
_NEEDS = (
    *("igraph", "ipykernel", "ipywidgets", "joblib", "matplotlib", "nbclient", "topohub"),
    *("furo", "myst_nb", "sphinx-mathjax-offline"),
)
_LONGEST, _NOTEBOOKS = "06_conclusion", "notebooks/[!.]*.ipynb"
_UNRUN = "No run of it is stored, so nothing here confirms what its text says."


def reproduce(root: Path, only: str | None = None) -> None:
    """Run every notebook in `root`/notebooks, or only one, as it stands, leaving it unchanged."""
    _check_installed()
    import joblib
    import nbformat

    from .._book import pages, running
    from .._lab.records import is_full

    only = None if only is None else _choose(only, root)
    folder = Folder(root)
    _renew(folder)
    every = sorted(root.glob(_NOTEBOOKS))
    paths = [path for path in every if only in (None, path.stem)]
    # The full size records timings, and a user's notebook may need the files of an earlier one.
    shared = [] if is_full() else [path for path in paths[::-1] if path.stem in pages.CHAPTERS]
    shared.sort(key=lambda path: path.stem != _LONGEST)
    runs = running.run_all(shared, min(joblib.cpu_count(), 4))
    runs += running.run_all([path for path in paths if path not in shared], 1)
    runs.sort(key=lambda run: run.name)
    for run in runs:
        note = f"Its results are from an earlier run, at {time.strftime('%Y-%m-%d %H:%M')}."
        stored = {"version": 1, "notebook": run.notebook, "error": run.error, "note": note}
        folder.write(f"report/runs/{run.name}.json", json.dumps(stored).encode())
        for number, image in enumerate(pages.images(run.notebook.cells), 1):
            figure = base64.b64decode(image.data["image/png"])
            folder.write(f"report/figures/{run.name}_{number:02}.png", figure)
    book = list(runs)
    for path in (path for path in every if path not in paths):
        name = f"report/runs/{path.stem}.json"
        if (root / name).exists() and not folder.is_users(name):
            old = nbformat.from_dict(json.loads((root / name).read_bytes()))
            book.append(running.Run(path.stem, old.notebook, old.error, old.note))
        else:
            book.append(running.unrun(path)._replace(note=_UNRUN))
    book.sort(key=lambda run: run.name)
    # A report from before runs were stored has results that only its pages hold.
    named = zip(pages.page_names(book), book, strict=True)
    blank = [f"report/{page}.html" for page, run in named if run.note == _UNRUN]
    print("building the book", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        print(pages.build(book, root, Path(scratch)), end="", file=sys.stderr)
        for name, path in files(Path(scratch), "report"):
            if not (name in blank and (root / name).exists()):
                folder.write(name, path.read_bytes())
    figures = f"report/figures/{only}"  # A run of one notebook removes only its own old figures.
    folder.prune("report", lambda name: bool(only) and name.rpartition("_")[0] != figures)
    print(f"report: {root / 'report' / 'index.html'}")
    if failed := [f"{run.name} ({run.error})" for run in runs if run.error]:
        raise RuntimeError(f"notebooks failed: {'; '.join(failed)}")


def _check_installed() -> None:
    if missing := [name for name in _NEEDS if find_spec(name) is None]:
        raise RuntimeError(
            f"reproduce needs {', '.join(missing)}: install lcut with its notebooks extra, "
            'as in pip install "PATH/TO/lcut[notebooks]"'
        )


def _choose(only: str, root: Path) -> str:
    """The notebook, shipped or the user's, that has this name or else this number."""
    names = sorted({path.stem for top in (project(), root) for path in top.glob(_NOTEBOOKS)})
    found = [name for name in names if name == Path(only).name.removesuffix(".ipynb")]
    found = found or [name for name in names if name.partition("_")[0] == only.zfill(2)]
    if len(found) != 1:
        raise ValueError(f"--only must name one of {', '.join(found or names)}; got {only!r}")
    return found[0]


def _renew(folder: Folder) -> None:
    """Bring the shipped files up to this release, but for those that the user's own work names."""
    for part in _FOLDERS:
        for name, path in files(project(), part):
            folder.write(name, path.read_bytes())
    words = {Path(name).stem for name, _ in files(folder.root, "data") if folder.is_users(name)}
    for name, path in files(folder.root, "notebooks"):
        if path.suffix in (".ipynb", ".py") and folder.is_users(name):
            text = path.read_text("utf-8", "replace")
            words.update(re.findall(r"[\w-]+", text), re.findall(r"docs/[\w/-]+\.\w+", text))
    for part in "notebooks", "data":
        folder.prune(part, lambda name: not name.endswith(".ipynb") and Path(name).stem in words)
    folder.prune("docs", words.__contains__)  # By its path: "sweep" alone is too common a word.
