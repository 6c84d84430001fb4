"""The book's pages and their order: staged for Sphinx from the notebooks, docs and docstrings."""

import copy
import html
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .. import _MODULES, __version__, _public, paper
from . import stepper
from .folder import files, project
from .running import Run

CHAPTERS = (
    "01_introduction",
    "02_local_cut_detection",
    "03_vertex_connectivity",
    "04_k_edge_subgraphs",
    "05_property_testing",
    "06_conclusion",
    "10_other_detectors",
    "11_open_problems",
    "07_your_own_experiment",
    "08_your_own_network",
    "09_the_sweep",
)
_DETECTION, _CONCLUSION, _STEPPER = CHAPTERS[1], CHAPTERS[5], "interactive/algorithm1"
_USING = CHAPTERS[8:]
_CAPTIONS = {"docs/theory": "Theory", "docs/contributing": "For contributors"}
_SPHINX_NAMES = ("index", "search", "genindex", "py-modindex", "modindex", "self")
_CHART = (
    "### The detector's work\n\nThe chart counts the detector's *queries*, which are the different "
    "questions that it asks of the graph, as $\\Delta$ and $k$ grow. Both axes are logarithmic, so "
    "work that grows as $k^2\\Delta$ has a slope, or *exponent*, of 1 in $\\Delta$ and 2 in $k$."
)
_KERNEL = {
    "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def build(runs: list[Run], root: Path, scratch: Path) -> str:
    """Write the book of the folder `root` to `scratch`/report. Returns Sphinx's warnings."""
    order = {name: i for i, name in enumerate(CHAPTERS)}
    runs = sorted(runs, key=lambda run: order.get(run.name, len(order)))
    chapters = dict(zip(page_names(runs), runs, strict=True))
    manual, reference = _manual(root), _reference()
    ours = [page for page, run in chapters.items() if run.name in order]
    ours.insert(sum(page <= _DETECTION for page in ours), _STEPPER)
    contents = {
        "The paper, run": [page for page in ours if page not in _USING],
        "Using lcut": [page for page in ours if page in _USING],
        "Your notebooks": [page for page, run in chapters.items() if run.name not in order],
    }
    for page, (origin, _) in manual.items():
        caption = _CAPTIONS.get(page.rpartition("/")[0], "Manual")
        entry = f"Overview <{page}>" if origin == "README.md" else page
        contents.setdefault(caption, []).append(entry)
    contents["Reference"] = list(reference)
    texts = {f"{page}.rst": text for page, text in reference.items()}
    texts |= {
        f"{page}.md": path.read_text("utf-8", "replace") for page, (_, path) in manual.items()
    }
    texts |= {f"{page}.ipynb": nbformat.writes(_chapter(run)) for page, run in chapters.items()}
    texts["index.ipynb"] = nbformat.writes(_front(chapters, contents))
    texts[f"{_STEPPER}.md"] = stepper.page()
    # A page's links are written as from its origin, the file that it was made of.
    origins = {page: f"notebooks/{run.name}.ipynb" for page, run in chapters.items()}
    origins |= {page: origin for page, (origin, _) in manual.items()}
    origins |= {"index": "notebooks/.front", _STEPPER: "notebooks/.stepper"}
    texts["book.json"] = json.dumps(
        {"origins": origins, "root": str(root.resolve()), "project": str(project())}
    )
    for name, text in texts.items():
        (scratch / "pages" / name).parent.mkdir(parents=True, exist_ok=True)
        (scratch / "pages" / name).write_text(text, "utf-8", "replace")
    options = ["-q", "--no-color", "-c", str(Path(__file__).parent), "-d", "doctrees"]
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "sphinx", *options, "pages", "report"],
        cwd=scratch,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise RuntimeError(f"the book could not be built: {done.stderr[-2000:]}")
    return done.stderr.replace(str(scratch / "pages"), "page ")


def images(cells: list[Any]) -> list[Any]:
    """The outputs of these cells that are figures."""
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    return [output for output in outputs if "image/png" in output.get("data", {})]


def page_names(runs: list[Run]) -> list[str]:
    """The notebooks' names, where Sphinx can use them and has no page of its own by them."""
    names: list[str] = []
    own = {run.name.lower() for run in runs}
    for run in runs:
        name = re.sub(r"[^\w .()+-]|^ | $", "_", run.name)
        taken = {*_SPHINX_NAMES, *map(str.lower, names), *own - {run.name.lower()}}
        while name.lower() in taken:
            name += "-notebook"
        names.append(name)
    return names


def _manual(root: Path) -> dict[str, tuple[str, Path]]:
    """Each page's origin and file, in the order of the links under "Manual" in the README."""
    readme = project() / "README.md"
    table = readme.read_text("utf-8").rpartition("\n## Manual")[2]
    origins = {name: path for name, path in files(root, "docs") if path.suffix == ".md"}
    origins |= {name: path for name, path in files(root, "data") if name == "data/README.md"}
    listed = sorted(origins, key=lambda origin: table.find(f"]({origin}") % (len(table) + 1))
    pages = {origin.removesuffix(".md"): (origin, origins[origin]) for origin in listed}
    return {"docs/overview/index": ("README.md", readme)} | pages


def _reference() -> dict[str, str]:
    entries = {
        name: f".. auto{'class' if name[0].isupper() else 'function'}:: lcut.{name}\n"
        for name in sorted(_public.__all__, key=lambda name: (name[0].isupper(), name))
    }
    bodies = {"lcut": ".. py:module:: lcut\n\n" + "\n".join(entries.values())}
    modules = sorted([*_MODULES, *(f"paper.{name}" for name in paper.__all__)])
    bodies |= {f"lcut.{name}": f".. automodule:: lcut.{name}\n" for name in modules}
    return {
        f"reference/{name}": f"{name}\n{'=' * len(name)}\n\n{body}" for name, body in bodies.items()
    }


def _text(text: str) -> str:
    """Markdown that shows as this text on one line, whatever it holds."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda mark: f"&#{ord(mark[0])};", " ".join(text.split()))


def _alarm(title: str, body: str, kind: str = "error") -> Any:
    return new_markdown_cell(f"```{{admonition}} {title}\n:class: {kind}\n\n{body}\n```")


def _link(run: Run) -> str:
    return f"[{_text(run.name)}]({quote(run.name)}.ipynb)"


def _chapter(run: Run) -> Any:
    cells = [_static(cell) for cell in run.notebook.cells]
    if not (cells and cells[0].cell_type == "markdown" and cells[0].source.startswith("# ")):
        cells.insert(0, new_markdown_cell(f"# {_text(run.name)}"))
    alarms = [_alarm("Not run this time", run.note, "warning")] if run.note else []
    title, _, rest = cells[0].source.partition("\n")
    if run.error:
        title += " (FAILED)"
        warning = f"{_text(run.error)}\n\nThe text below may claim what this run did not show."
        alarms.append(_alarm("This notebook failed", warning))
    if alarms:
        cells[:1] = [new_markdown_cell(title), *alarms, new_markdown_cell(rest)]
    return _notebook(cells)


def _notebook(cells: list[Any]) -> Any:
    for number, cell in enumerate(cells):
        cell["id"] = str(number)
    notebook = new_notebook(metadata=nbformat.from_dict(_KERNEL))
    notebook.cells = cells
    return notebook


def _static(cell: Any) -> Any:
    """A copy of the cell that needs no kernel and no other file."""
    cell = copy.deepcopy(cell)
    for name, forms in cell.pop("attachments", {}).items():
        for kind, content in forms.items():
            for spelling in name, quote(name):
                cell.source = cell.source.replace(
                    f"attachment:{spelling}", f"data:{kind};base64,{content}"
                )
    for output in cell.get("outputs", []):
        if output.output_type == "error":
            cell.metadata.tags = []  # The cell that failed is not folded away.
        if "application/vnd.jupyter.widget-view+json" in output.get("data", {}):
            note = "These controls need a kernel. Open the notebook in JupyterLab to move them."
            output.data = {"text/html": f"<p><em>{html.escape(note)}</em></p>"}
    return cell


def _front(chapters: dict[str, Run], contents: dict[str, list[str]]) -> Any:
    """What the paper claims and what this run found, from the cells that are tagged to say so."""
    runs = {run.name: run for run in chapters.values()}

    def tagged(name: str, tag: str) -> list[Any]:
        cells = runs[name].notebook.cells if name in runs else []
        return [_static(cell) for cell in cells if tag in cell.metadata.get("tags", [])]

    def shown(name: str, what: str, outputs: list[Any], alt: Any = None) -> list[Any]:
        origin = f"notebook {_link(runs[name])}" if name in runs else f"notebook {_text(name)}"
        if not outputs:
            return [new_markdown_cell(f"**This run has no {what}:** {origin} did not make it.")]
        metadata = {"tags": ["remove-input"], "alt": alt}
        cell = new_code_cell("pass", outputs=outputs, metadata=metadata)
        caption = f"The {what} is from {origin}, which explains it. {runs[name].note}"
        return [cell, new_markdown_cell(caption)]

    failed = [f"- {_link(run)}: {_text(run.error)}" for run in runs.values() if run.error]
    held = f"All {len(runs)} notebooks ran on this machine, and every assertion in them held."
    title = f"{len(failed)} of {len(runs)} notebooks FAILED"
    alarms = [_alarm(title, "\n".join(failed))] if failed else []
    if notes := [f"- {_link(run)}: {run.note}" for run in runs.values() if run.note]:
        ran = "".join(_text(run.name) for run in runs.values() if not run.note)
        alarms.append(_alarm(f"Only {ran} was run this time", "\n".join(notes), "warning"))
    claims = [re.sub(r"\A#+ .*", "", cell.source) for cell in tagged(_CONCLUSION, "claims")]
    verdicts = [
        each for cell in tagged(_CONCLUSION, "verdicts") for each in cell.get("outputs", [])
    ]
    headline = tagged(_DETECTION, "headline")
    alt = headline[0].metadata.get("alt") if headline else None
    trees = [
        f"```{{toctree}}\n:caption: {caption}\n:maxdepth: 1\n\n" + "\n".join([*pages, "```"])
        for caption, pages in contents.items()
        if pages
    ]
    return _notebook(
        [
            new_markdown_cell(
                "# Local cut detection, reproduced\n\n"
                "Sebastian Forster and Liu Yang's [*A Faster Local Algorithm for Detecting "
                "Bounded-Size Cuts with Applications to Higher-Connectivity Problems*]"
                f"(https://arxiv.org/abs/1904.08382), put to the test by lcut {__version__}."
            ),
            *(alarms or [_alarm("This run", held, "tip")]),
            *(new_markdown_cell(f"## What the paper claims\n{text}") for text in claims[:1]),
            *map(new_markdown_cell, claims[1:]),
            new_markdown_cell("## What this run found"),
            *shown(_CONCLUSION, "table of verdicts", verdicts),
            new_markdown_cell(_CHART),
            *shown(_DETECTION, "headline chart", images(headline), alt),
            new_markdown_cell(
                "## Contents\n\nNew to the idea? [Step through one run of Algorithm 1](.stepper). "
                "Click or tap any chart to enlarge it. Each is also a file in the folder "
                "`figures`, beside this page.\n\n" + "\n\n".join(trees)
            ),
        ]
    )
