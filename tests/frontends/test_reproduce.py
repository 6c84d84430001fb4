import _thread
import hashlib
import json
import re
import signal
import tempfile
import threading
import time
from html import unescape

import nbformat
import pytest
from jupyter_client.provisioning import LocalProvisioner
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from lcut._book import pages, running
from lcut._frontends import cli, reproduce

FIGURE = "import matplotlib.pyplot as plt; plt.plot([1, 2]);"
DOT = "R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def read(path):
    return path.read_text("utf-8")


def notebook(*cells):
    cells = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    return nbformat.writes(new_notebook(cells=cells))


def described(source, alt):
    return new_code_cell(source, metadata={"alt": alt})


def tagged(cell, tag):
    cell.metadata.tags = [tag]
    return cell


def use_project(monkeypatch, source, manual=("z", "a")):
    links = ", ".join(f"[page](docs/{name}.md)" for name in manual)
    write(source / "README.md", f"# lcut\n\n## Manual\n\n{links}")
    for module in reproduce, pages:
        monkeypatch.setattr(module, "project", lambda: source)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """The book of a small project and a user's awkward notebooks, made under a long TMPDIR."""
    source, out, scratch = map(tmp_path_factory.mktemp, ["source", "out", "t" * 100])
    stale = new_code_cell("1", outputs=[new_output("stream", text="stale" + " output")])
    picture = {"dot.gif": {"image/gif": DOT}}
    texts = {
        source / "docs/a.md": "# Alpha\n\n[test](../tests/test_x.py#L1) [z](z.md#1-a-part)",
        source / "docs/z.md": "# Zeta\n\n## 1. A part\n\n[code](../lcut/_core)",
        source / "tests/test_x.py": "assert '<i>'",
        source / "data/x.txt": "21",
        source / "notebooks/claims/rules.py": "FACTOR = 1001",
        source / "notebooks/02_local_cut_detection.ipynb": notebook(
            tagged(described(FIGURE, 'A "line" <b>'), "headline"),
            "from claims.rules import FACTOR; FACTOR * int(open('../data/x.txt').read())",
        ),
        source / "notebooks/06_conclusion.ipynb": notebook(
            tagged(new_markdown_cell("# Conclusion\n\nThe paper claims much."), "claims"),
            tagged(new_code_cell("raise ValueError('<b>$x$ ```')"), "hide-input"),
            tagged(stale, "verdicts"),
        ),
        out / "notebooks/index.ipynb": notebook(
            new_markdown_cell("# My index\n\n![](attachment:dot.gif)", attachments=picture),
            described("; plt.show(); ".join([FIGURE[:-1]] * 3), ["First", "Second"]),
            new_markdown_cell("## My plot"),
            FIGURE,
            new_markdown_cell("[next](a%20%3Cb%3E.ipynb) [mine](mine.csv)"),
        ),
        out / "notebooks/a <b>.ipynb": "damaged",
        out / "notebooks/mine.csv": "private",
    }
    for path, text in texts.items():
        write(path, text)
    failures = r"failed: 06_conclusion \(ValueError: <b>.*\); a <b> \(not a valid notebook\)$"
    with pytest.MonkeyPatch.context() as monkeypatch:
        use_project(monkeypatch, source)
        monkeypatch.setenv("TMPDIR", str(scratch))
        monkeypatch.setattr(tempfile, "tempdir", None)
        with pytest.raises(RuntimeError, match=failures):
            reproduce.reproduce(out)
    return out / "report"


def test_a_failure_is_plain_to_see_and_the_rest_still_run(report):
    front, failed = read(report / "index.html"), read(report / "06_conclusion.html")
    assert "2 of 4 notebooks FAILED" in front and "ValueError: &lt;b&gt;$x$ ```" in front
    assert "This run has no table of verdicts" in front and "assertion in them held" not in front
    assert "Conclusion (FAILED)" in front and "This notebook failed" in failed
    assert "stale output" not in front + failed and "<details" not in failed
    assert "21021" in read(report / "02_local_cut_detection.html")


def test_the_front_page_takes_its_text_and_chart_from_the_run(report):
    front = read(report / "index.html")
    assert "The paper claims much." in front
    chart = (report / re.search(r'<img [^>]*src="([^"]+)', front)[1]).read_bytes()
    assert chart == (report / "figures" / "02_local_cut_detection_01.png").read_bytes()
    assert chart.startswith(b"\x89PNG")
    titles = ["Conclusion", "step by step", "My index", "Zeta", "Alpha", "lcut.plots"]
    assert sorted(titles, key=front.index) == [titles[1], titles[0], *titles[2:]]


def test_a_users_notebooks_get_pages_whatever_their_names(report):
    page = read(report / "index-notebook.html")
    assert "My index" in page and DOT in page
    assert 'href="a%20_b_.html">next' in page and "not a valid" in read(report / "a _b_.html")
    assert 'href="../notebooks/mine.csv">mine' in page


def test_a_figure_has_its_cells_description_or_else_its_number_and_heading(report):
    def alts(name):
        return [unescape(alt) for alt in re.findall(r'<img alt="([^"]*)', read(report / name))]

    assert alts("index.html") == alts("02_local_cut_detection.html") == ['A "line" <b>']
    assert alts("index-notebook.html") == [
        "Figure 1, under the heading “My index”",
        "First",
        "Second",
        "Figure 4, under the heading “My index”",
        "Figure 5, under the heading “My plot”",
    ]


def test_a_flat_manual_gives_way_to_subfolders_and_keeps_the_users_page(
    tmp_path, monkeypatch, capsys
):
    source, out = tmp_path / "source", tmp_path / "out"
    manual = ["guide", "theory/weights", "theory/sweep", "theory/errata", "contributing/style"]
    use_project(monkeypatch, source, manual)
    monkeypatch.setattr(pages, "_reference", dict)
    monkeypatch.setattr(running, "run_all", lambda paths, workers: [])
    for name in manual:
        write(source / f"docs/{name}.md", f"# New {name}")
    flat = [f"docs/{name.rpartition('/')[2]}.md" for name in manual]
    for name in flat:
        write(out / name, "# Old")
    record = {"version": 1, "files": dict.fromkeys(flat, hashlib.sha256(b"# Old").hexdigest())}
    write(out / "report/written.json", json.dumps(record))
    write(out / "docs/weights.md", "# Edited\n\nSee [the sweep](sweep.md).")
    write(out / "notebooks/mine.py", "# The sweep has a style. See ../docs/errata.md.")
    reproduce.reproduce(out)
    kept = {path.relative_to(out / "docs").as_posix() for path in out.glob("docs/**/*.md")}
    assert kept == {f"{name}.md" for name in [*manual, "weights", "errata"]}
    assert "docs" not in capsys.readouterr().err
    assert 'href="theory/sweep.html">the sweep' in read(out / "report/docs/weights.html")
    contents = read(out / "report/index.html").partition('id="contents"')[2]
    titles = [">Manual<", "New guide", "Edited", ">Theory<", *manual[1:4]]
    titles += [">For contributors<", "New contributing/style"]
    assert sorted(titles, key=contents.index) == titles


def test_links_to_source_files_lead_to_listings(report):
    page = read(report / "docs" / "a.html")
    assert 'href="../source/tests/test_x.py.html#line-1"' in page
    assert 'href="z.html#1-a-part"' in page
    assert 'id="1-a-part"' in read(report / "docs" / "z.html")
    assert "&lt;i&gt;" in read(report / "source" / "tests" / "test_x.py.html")
    assert 'href="_core/csr.py.html"' in read(report / "source" / "lcut" / "_core.html")


@pytest.fixture
def source(tmp_path, monkeypatch):
    """A project whose notebooks are not run, and whose book is one page."""
    use_project(monkeypatch, tmp_path / "source")
    monkeypatch.setattr(running, "run_all", lambda paths, workers: [])

    def build(runs, root, scratch):
        write(scratch / "report" / "index.html", "book")
        return ""

    monkeypatch.setattr(pages, "build", build)
    return tmp_path / "source"


def test_untouched_files_are_renewed_and_edited_ones_kept(source, tmp_path):
    out, names = tmp_path / "out", ["data/edited", "data/untouched", "notebooks/claims/rules.py"]
    for release in ("old", "new"):
        for name in [*names, "notebooks/claims/__pycache__/rules.pyc"]:
            write(source / name, release)
        reproduce.reproduce(out)
        if release == "old":
            write(out / "data" / "edited", "mine")
            write(out / "report" / "index.html", "mine")
    texts = [read(out / name) for name in [*names, "report/index.html"]]
    assert texts == ["mine", "new", "new", "mine"]
    assert not (out / "notebooks" / "claims" / "__pycache__").exists()


def test_a_folder_from_the_first_release_loses_only_what_is_stale(source, tmp_path):
    out = tmp_path / "out"
    stale = ["report/old.html", "report/figures/old_01.png", "notebooks/old.ipynb", "docs/old.md"]
    stale += ["data/03_n.csv", "data/03_n.json"]
    edited = {"data/04_k.csv": "mine", "report/edited.html": "mine"}
    edited["notebooks/edited.ipynb"] = notebook("load('03_n_large')")
    needed = ["data/04_k.json", "data/03_n_large.csv", "data/03_n_large.json", "../outside"]
    written = dict.fromkeys([*stale, *edited, *needed, "report/index.html"], "old")
    record = {"version": 1, "files": dict.fromkeys(written, hashlib.sha256(b"old").hexdigest())}
    kept = dict.fromkeys(needed, "old") | edited | {"data/own.csv": "mine", "report/own": "mine"}
    for name, text in (written | kept | {"report/written.json": json.dumps(record)}).items():
        write(out / name, text)
    reproduce.reproduce(out)
    assert [name for name in stale if (out / name).exists()] == []
    assert {name: read(out / name) for name in kept} == kept
    assert read(out / "report" / "index.html") == "book"


def test_notebooks_run_side_by_side(tmp_path):
    """Each waits for the other's file."""
    cell = "import os, time\nopen('{}', 'w')\nfor _ in range(1200):\n"
    cell += "    if os.path.exists('{}'): break\n    time.sleep(0.1)\nelse: assert False"
    for me, other in "ab", "ba":
        write(tmp_path / f"{me}.ipynb", notebook(cell.format(me, other)))
    assert [run.error for run in running.run_all(sorted(tmp_path.iterdir()), 2)] == [None, None]


def test_an_output_widget_is_not_answered(tmp_path):
    show = "import ipywidgets\nout = ipywidgets.Output()\nwith out:\n    print('caught')"
    write(tmp_path / "w.ipynb", notebook(show, "len(out.outputs)"))
    [run] = running.run_all([tmp_path / "w.ipynb"], 1)
    first, second = run.notebook.cells
    assert first.outputs == [] and second.outputs[0].data["text/plain"] == "0"


def test_a_kernel_that_has_finished_is_not_interrupted(tmp_path, monkeypatch):
    """It would sometimes log "ERROR | KeyboardInterrupt" after a good run."""
    sent, send = [], LocalProvisioner.send_signal
    monkeypatch.setattr(LocalProvisioner, "send_signal", lambda p, s: sent.append(s) or send(p, s))
    write(tmp_path / "a.ipynb", notebook("1"))
    [run] = running.run_all([tmp_path / "a.ipynb"], 1)
    assert run.error is None and signal.SIGINT not in sent


def test_an_interrupt_ends_the_kernels_and_starts_no_more(tmp_path):
    for name in "ab":
        cell = f"import time\nopen('{name}', 'w')\ntime.sleep(300)\nopen('finished', 'w')"
        write(tmp_path / f"{name}.ipynb", notebook(cell))

    def interrupt():
        while not (tmp_path / "a").exists():
            time.sleep(0.1)
        _thread.interrupt_main()

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            running.run_all([tmp_path / "a.ipynb", tmp_path / "b.ipynb"], 1)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert not (tmp_path / "b").exists() and not (tmp_path / "finished").exists()


HEADLINE, OTHER = "02_local_cut_detection", "03_vertex_connectivity"


@pytest.fixture
def chapters(tmp_path, monkeypatch):
    """A folder for a project of two notebooks. Each adds its number to a log, and shows the log."""
    source = tmp_path / "source"
    use_project(monkeypatch, source)
    monkeypatch.setattr(pages, "_reference", dict)  # It takes most of a book's time.
    for name in HEADLINE, OTHER:
        log = f"print(end='<{name[:2]}>', file=open('../log', 'a'), flush=True)"
        cells = [new_markdown_cell(f"# Title {name[:2]}"), log]
        cells += ["print('log:', open('../log').read().count('<'), 'runs')"]
        cells += [tagged(new_code_cell(FIGURE), "headline")]
        write(source / f"notebooks/{name}.ipynb", notebook(*cells))
    return tmp_path / "out"


def only(value, out):
    return cli.main(["reproduce", str(out), "--only", value])


def book_pages(out):
    return [read(out / "report" / f"{name}.html") for name in ("index", HEADLINE, OTHER)]


def test_only_one_notebook_runs_and_the_others_keep_their_dated_results(chapters):
    reproduce.reproduce(chapters)
    log, before = read(chapters / "log"), book_pages(chapters)
    assert "assertion in them held" in before[0] and "this time" not in "".join(before)
    write(chapters / f"notebooks/{OTHER}.ipynb", notebook("open('../log', 'a').write('!')", "1/0"))
    assert only("03", chapters) == 1 and read(chapters / "log") == log + "!"
    front, kept, fresh = book_pages(chapters)
    assert re.search(r"log: \d runs", before[1])[0] in kept and "Not run this time" in kept
    assert re.search(r"an earlier run, at \d{4}-\d\d-\d\d \d\d:\d\d", kept)
    assert "ZeroDivisionError" in fresh and "this time" not in fresh
    assert f"Only {OTHER} was run this time" in front and "1 of 2 notebooks FAILED" in front
    assert "explains it. Its results are from an earlier run" in front
    assert [path.name for path in chapters.glob("report/figures/*")] == [f"{HEADLINE}_01.png"]

    assert only("2", chapters) == 0  # The earlier failure stays in the report, and is not this one.
    front, fresh, kept = book_pages(chapters)
    assert "1 of 2 notebooks FAILED" in front and "this time" not in fresh
    assert "ZeroDivisionError" in kept and "Not run this time" in kept


def test_only_needs_no_report_and_shows_no_committed_output(chapters):
    stale = new_code_cell("1", outputs=[new_output("stream", text="stale" + " output")])
    write(chapters / f"notebooks/{HEADLINE}.ipynb", notebook(tagged(stale, "headline")))
    write(chapters / "notebooks/index.ipynb", notebook("1"))
    write(chapters / "report/runs/index.json", "damaged")
    assert only(f"notebooks/{OTHER}.ipynb", chapters) == 0 and read(chapters / "log") == "<03>"
    front, blank, fresh = book_pages(chapters)
    assert "log: 1 runs" in fresh and "No run of it is stored" in blank
    assert front.count("No run of it is stored") == 2 and "assertion in them held" not in front
    assert "This run has no headline chart" in front and "stale output" not in front + blank


def test_only_keeps_the_pages_of_a_report_that_stored_no_runs(chapters):
    kept = [f"report/{HEADLINE}.html", f"report/figures/{HEADLINE}_01.png", "report/_images/a.png"]
    names = [*kept, "report/index.html", f"report/{OTHER}.html"]
    record = {"version": 1, "files": dict.fromkeys(names, hashlib.sha256(b"old").hexdigest())}
    for name in names:
        write(chapters / name, "old")
    write(chapters / "report/written.json", json.dumps(record))
    write(chapters / "notebooks/index.ipynb", notebook("1"))  # Its page is not the front page.
    assert only("03", chapters) == 0
    front, _, fresh = book_pages(chapters)
    assert [read(chapters / name) for name in kept] == ["old"] * 3
    assert f"Only {OTHER} was run this time" in front and "log: 1 runs" in fresh


@pytest.mark.parametrize("value", ["99", "", "0", "03"])
def test_only_lists_the_choices_and_writes_nothing(chapters, capsys, value):
    write(chapters / "notebooks/03_mine.ipynb", notebook("1"))
    assert only(value, chapters) == 1
    choices = f"{HEADLINE}, " * (value != "03") + f"03_mine, {OTHER}"
    assert f"--only must name one of {choices}; got {value!r}" in capsys.readouterr().err
    assert [path.name for path in chapters.glob("*/*")] == ["03_mine.ipynb"]
