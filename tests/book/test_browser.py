"""The book and JupyterLab in a real browser.

LCUT_BOOK names a report to test. Without it, one is bound from the committed outputs.
"""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from itertools import product
from pathlib import Path
from urllib.parse import unquote, urldefrag

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

import lcut
from lcut._book import pages
from lcut._book.running import Run
from lcut._lab.looks import COLORS

from claims import summary
from support import ROOT

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 600_000  # Milliseconds. A kernel may have to compile.
PHONE = {"width": 375, "height": 667}
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on PATH: apt install chromium")

SURVEY = """async () => {
    await window.MathJax?.startup?.promise;
    const all = (selector) => [...document.querySelectorAll(selector)];
    const untypeset = (each) => !each.querySelector("mjx-container svg")
        || each.querySelector('[data-mjx-error], [data-mml-node="mtext"][fill="red"]');
    return {
        ids: all("[id]").map((each) => each.id),
        links: all("a[href]").map((each) => each.href),
        formulas: all(".math").length,
        faults: [
            ...all("img").filter((each) => !each.naturalWidth).map((each) => each.src),
            ...all(".math").filter(untypeset).map((each) => `formula: ${each.textContent}`),
        ],
    };
}"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    if named := os.environ.get("LCUT_BOOK"):
        return Path(named).resolve()
    scratch = tmp_path_factory.mktemp("book")
    runs = [Run(path.stem, nbformat.read(path, 4)) for path in ROOT.glob("notebooks/*.ipynb")]
    assert pages.build(runs, ROOT, scratch) == ""
    return scratch / "report"


@pytest.fixture(scope="module")
def browser():
    no_names = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=[no_names])


@pytest.fixture
def page(browser):
    """A page with no network, which may neither ask for one nor raise an error."""
    faults = []
    with browser.new_context(offline=True) as context:
        context.set_default_timeout(60_000)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append((page.url, error)))
        page.on("requestfailed", lambda request: faults.append((page.url, request.url)))
        yield page
    assert faults == []


def test_every_link_leads_somewhere_and_every_formula_is_typeset(book, page):
    addresses, surveys = [(book / "index.html").as_uri()], {}
    for address in addresses:
        page.goto(address)
        survey = surveys[address] = page.evaluate(SURVEY)
        assert survey["faults"] == [], address
        survey["links"] = [urldefrag(link) for link in survey["links"] if link.startswith("file:")]
        for target, _ in survey["links"]:
            assert target.startswith(book.as_uri()), f"{address} leaves the book for {target}"
            addresses += [target] * (target not in addresses)
    assert [
        (address, target, anchor)
        for address, survey in surveys.items()
        for target, anchor in survey["links"]
        if anchor and unquote(anchor) not in surveys[target]["ids"]
    ] == []
    unreached = {path.as_uri() for path in book.glob("**/*.html")} - set(addresses)
    assert unreached <= {(book / name).as_uri() for name in ("search.html", "genindex.html")}
    assert surveys[(book / "interactive" / "algorithm1.html").as_uri()]["formulas"] > 5
    documented = set(surveys[(book / "reference" / "lcut.html").as_uri()]["ids"])
    assert {f"lcut.{name}" for name in lcut.__all__} <= documented


def test_the_front_page_has_the_claims_the_findings_and_the_contents(book, page):
    page.goto((book / "index.html").as_uri())
    expect(page.locator("#what-the-paper-claims p").first).to_be_visible()
    expect(page.locator("#what-this-run-found img")).to_be_visible()
    expect(page.locator("#what-this-run-found table").first).to_contain_text("1.6")
    links = page.locator(".sidebar-tree a").evaluate_all("(all) => all.map((a) => a.href)")
    names = [Path(link).stem for link in links]
    assert [name for name in names if name in pages.CHAPTERS] == list(pages.CHAPTERS)
    assert {path.stem for path in ROOT.glob("docs/**/*.md")} <= set(names)


def test_the_front_page_fits_a_phone(book, page):
    page.set_viewport_size(PHONE)
    page.goto((book / "index.html").as_uri())
    expect(page.locator(".verdicts .figures")).to_have_count(len(summary.WORDS))
    box = page.locator(".verdicts").bounding_box()
    assert box["x"] + box["width"] <= PHONE["width"]
    assert box["height"] < 5 * PHONE["height"]


@pytest.mark.parametrize("size", [PHONE, {"width": 1280, "height": 720}], ids=["phone", "desk"])
def test_a_chart_link_lands_on_a_chart(book, page, size):
    page.set_viewport_size(size)
    for i, name in enumerate(summary.WORDS):
        page.goto((book / "index.html").as_uri())
        page.get_by_role("link", name="Chart", exact=True).nth(i).click()
        page.wait_for_url(f"**/{summary.WORDS[name].notebook}.html#chart-*")
        assert page.locator(":target").count() == 1, page.url
        expect(page.locator(":target").locator("xpath=following::img[1]")).to_be_in_viewport(
            ratio=0.1, timeout=20_000
        )


def test_a_link_in_the_paper_map_lands_on_the_functions_line(book, page):
    for name in "algorithm1", "minimum_cut", "tester":
        page.goto((book / "docs/theory/paper-map.html").as_uri())
        page.get_by_role("link", name=name, exact=True).first.click()
        expect(page.locator(":target")).to_contain_text(f"def {name}(")
        expect(page.locator(":target")).to_be_in_viewport()


@pytest.mark.parametrize("name", pages.CHAPTERS)
def test_every_figure_shows_the_description_in_its_cell(book, page, name):
    alts = []
    for cell in nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells:
        alt = cell.metadata.get("alt", [])
        texts = [alt] if isinstance(alt, str) else alt
        assert len(texts) == len(pages.images([cell])), f'"alt" does not fit:\n{cell.source}'
        alts += texts
    page.goto((book / f"{name}.html").as_uri())
    assert page.locator(".cell_output img").evaluate_all("(all) => all.map((i) => i.alt)") == alts


def test_a_figure_is_enlarged_by_a_tap_or_a_key(book, page):
    page.set_viewport_size(PHONE)
    page.goto((book / "index.html").as_uri())
    small, large = page.locator("article button:has(img)").first, page.locator("dialog img")
    for show, close in [
        (small.click, page.get_by_role("button", name="Close").click),
        (lambda: small.press("Enter"), lambda: page.keyboard.press("Escape")),
    ]:
        show()
        assert large.bounding_box()["width"] > 2 * small.bounding_box()["width"]
        assert page.locator("dialog").evaluate("(it) => (it.scrollLeft = 99, it.scrollLeft)") == 99
        close()
        expect(large).to_be_hidden()
        expect(small).to_be_focused()


def test_no_page_repeats_an_id(book):
    for path in [*book.glob("*.html"), *book.glob("docs/**/*.html")]:
        ids = re.findall(r'<(?:a|section|span) id="([^"]+)"', path.read_text("utf-8"))
        assert len(ids) == len(set(ids)), path.name


def test_folded_code_opens(book, page):
    page.goto((book / "02_local_cut_detection.html").as_uri())
    folded = page.locator("details.hide").first
    expect(folded.locator("pre")).to_be_hidden()
    folded.locator("summary").click()
    expect(folded.locator("pre")).to_be_visible()


def test_search_finds_a_function_and_a_word(book, page):
    for words, title in ("minimum_vertex_cut", "lcut.minimum_vertex_cut"), ("Dask", "Experiments"):
        page.goto((book / "index.html").as_uri())
        page.locator("input.sidebar-search").fill(words)
        page.keyboard.press("Enter")
        page.locator("#search-results a", has_text=title).first.click(timeout=60_000)
        expect(page.locator("article")).to_contain_text(words, ignore_case=True)


# The paper's theorems, and the chapter that states each. Its lemmas are in the paper map.
STATED = {
    "02_local_cut_detection": "1.6 1.7",
    "03_vertex_connectivity": "3.3 3.4",
    "04_k_edge_subgraphs": "4.2 4.4",
    "05_property_testing": "5.3 5.5 5.8",
    "10_other_detectors": "1.3 1.4 1.5 1.8",
    "paper-map": "2.1 2.2 2.3 2.4 2.5 2.6 2.7 2.8 3.1 3.2 4.1 4.3 5.1 5.2 5.4 5.6 5.7",
}


@pytest.mark.parametrize("name", STATED)
def test_search_finds_each_theorem_and_lemma_by_its_number(book, page, name):
    kind, numbers = "Lemma" if name == "paper-map" else "Theorem", STATED[name].split()
    for words in *numbers, f"{kind} {numbers[0]}":
        page.goto(f"{(book / 'search.html').as_uri()}?q={words}")
        among_the_first = page.locator(f'#search-results li:nth-child(-n+3) a[href*="{name}.html"]')
        among_the_first.first.click(timeout=20_000)
        expect(page.locator(":target")).to_contain_text(kind)
        expect(page.locator(":target")).to_be_in_viewport()


def test_the_figure_steps_forwards_and_back(book, page):
    page.goto((book / "index.html").as_uri())
    page.get_by_role("link", name="Step through one run").click()
    caption, turned = page.locator("#stepper figcaption"), page.locator("#stepper .arc.turned")

    def press(move, times=1):
        for _ in range(times):
            page.locator(f'#stepper [data-move="{move}"]').click()
        return page.locator("#stepper svg").inner_html()

    expect(caption).to_contain_text("2 edges leave")
    first, second = press("+step"), press("+step")
    expect(caption).to_contain_text("Search 1, edge 2")
    assert first != second and press("-step") == first and turned.count() == 0
    press("+stage", 4)
    expect(caption).to_contain_text("One edge leaves")
    assert turned.count() > 0
    page.locator("#stepper input").press("End")
    expect(caption).to_contain_text("returns {a, b, c, s}")
    expect(page.locator('#stepper [data-move="+step"]')).to_be_disabled()
    page.locator("#stepper input").press("Home")
    assert press("+step") == first


def test_the_figure_follows_the_arrow_keys_and_the_browsers_back(book, page):
    page.goto((book / "interactive" / "algorithm1.html").as_uri())
    slider, caption = page.locator("#stepper input"), page.locator("#stepper figcaption")
    for key in "Right", "Right", "Right", "Left":
        page.keyboard.press(f"Arrow{key}")
    expect(caption).to_contain_text("Search 1, edge 2")
    page.locator("input.sidebar-search").press("ArrowRight")
    expect(slider).to_have_value("2")
    slider.press("ArrowRight")
    expect(slider).to_have_value("3")
    page.get_by_role("link", name="Notebook 02").click()
    page.wait_for_url("**/02_local_cut_detection.html")
    page.go_back()
    expect(slider).to_have_value("3")
    expect(caption).to_contain_text("Search 1, edge 3")


def color(element, style):
    computed = element.evaluate(f"(it) => getComputedStyle(it).{style}")
    return bytes(map(int, re.findall(r"\d+", computed)[:3]))


def contrast(*colors):
    """The ratio that the Web Content Accessibility Guidelines define, to within a few percent."""
    shares = 0.2126, 0.7152, 0.0722
    dark, light = sorted(
        sum(share * (part / 255) ** 2.2 for share, part in zip(shares, each, strict=True))
        for each in colors
    )
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_figure_has_readable_letters_and_the_colours_of_notebook_02(book, page, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto((book / "interactive" / "algorithm1.html").as_uri())
    for letter in page.locator("#stepper text").all():  # The search has reached only one so far.
        dot = letter.locator("xpath=preceding-sibling::*[1]")
        assert contrast(color(letter, "fill"), color(dot, "fill")) > 4.5
    for _ in range(3):
        page.locator('[data-move="+stage"]').click()
    # Notebook 02 draws these in this order, and so in the first three colours of the palette.
    for kind, expected in zip(["tree", "path", "sample"], COLORS, strict=False):
        arc = page.locator(f"#stepper .arc.{kind}").first
        assert f"#{color(arc, 'stroke').hex()}" == expected.lower()


# Each bar rests at a quarter, until a file appears. The second stops short of its total.
BARS = """
import os, time
from lcut import experiments
from lcut._core.runner import Runner

def wait_for(name):
    while not os.path.exists(name):
        time.sleep(0.1)

os.environ.pop("LCUT_QUIET", None)
experiments.run(lambda seed: wait_for("trials") if seed >= 2 else 0, {}, 8)
with Runner(True, progress=True) as runner:
    for title, total in ("first", 10), ("sweep", 400):
        runner.begin(title, total)
        runner.advance(total // 4)
    runner.call(wait_for, "sweep")
print("finished")
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """`make lab` on loopback, in a copy of the project: the copy, the address and the token."""
    if "LCUT_BOOK" in os.environ or not shutil.which("make"):
        pytest.skip("JupyterLab needs make, and is no part of a report")
    copy, own = map(tmp_path_factory.mktemp, ["project", "jupyter"])
    for folder in "notebooks", "data", "docs", "lcut", ".jupyter":
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "Makefile", copy)
    bars = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(BARS)])
    bars.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(bars, copy / "notebooks" / "bars.ipynb")
    # Only the map of notebook 07 is tried here, so the experiments below it need not run.
    template = nbformat.read(path := copy / "notebooks" / "07_your_own_experiment.ipynb", 4)
    starts = [cell.source.partition("(")[0] for cell in template.cells]
    del template.cells[starts.index("def show") + 1 : -2]
    nbformat.write(template, path)
    settings = {
        "ServerApp": {"ip": "127.0.0.1", "port": 0, "allow_root": True, "open_browser": False},
        "LabApp": {
            "open_browser": False,
            "expose_app_in_browser": True,
            "news_url": None,
            "extension_manager": "readonly",
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        },
    }
    for name in "server", "lab":
        (own / f"jupyter_{name}_config.json").write_text(json.dumps(settings))
    token = secrets.token_hex()
    private = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    make = subprocess.Popen(
        ["make", "lab", "--assume-old=.venv/installed", f"BIN={Path(sys.executable).parent}"],
        cwd=copy,
        env=os.environ | dict.fromkeys(private, str(own)) | {"JUPYTER_TOKEN": token},
    )
    try:
        while not list(own.glob("jpserver-*-open.html")):  # Written after the JSON.
            assert make.poll() is None, "JupyterLab did not start"
            time.sleep(0.2)
        port = json.loads(next(own.glob("jpserver-*.json")).read_bytes())["port"]
        yield copy, f"http://127.0.0.1:{port}", token
    finally:
        make.terminate()  # It passes the signal on, and waits.
        make.wait()


@pytest.fixture
def lab(browser, server):
    """A page with JupyterLab as `make lab` first shows it."""
    _, address, token = server
    with browser.new_context(viewport={"width": 1200, "height": 1400}) as context:
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.goto(f"{address}/lab/workspaces/{secrets.token_hex(4)}?token={token}")
        yield page


def open_notebook(lab, name):
    lab.locator(".jp-DirListing-item", has_text=name).dblclick(timeout=120_000)
    lab.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
    )


def test_a_notebooks_links_open_a_rendered_doc_and_a_source_file(lab):
    name = "02_local_cut_detection.ipynb"
    open_notebook(lab, name)
    for target, shown, text in [
        ("docs/theory/detectors.md", ".jp-MarkdownViewer h1", "etector"),
        ("lcut/paper/local_cuts.py", ".jp-FileEditor", "import"),
    ]:
        lab.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text=name).click()
        link = lab.locator(f'.jp-Notebook a[href*="/files/{target}"]').first
        link.dispatch_event("click", timeout=120_000)  # It may be far below the window.
        expect(lab.locator(shown)).to_contain_text(text, timeout=120_000)
        assert lab.evaluate("jupyterapp.shell.currentWidget.context.path") == target


def test_links_with_fragments_land_in_jupyterlab(lab, server):
    """An anchor is found in a notebook or a page, from another file and from the same one.

    JupyterLab looks for a notebook's anchor before it has drawn the cells, so it finds one only
    in a notebook that is already open.
    """
    filler = "\n\n".join(["Text."] * 80)
    links = "[to the page](far.md#far-part) [to the notebook](far.ipynb#far-part) [down](#far-part)"
    parts = [links, filler, '<a id="far-part"></a>\n\n## Far part', filler]
    folder = server[0] / "notebooks"
    for name in "near", "far":
        (folder / f"{name}.md").write_text("\n\n".join(parts), "utf-8")
        cells = list(map(nbformat.v4.new_markdown_cell, parts))
        notebook = nbformat.v4.new_notebook(cells=cells)
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, folder / f"{name}.ipynb")
    lab.locator(".jp-DirListing-item").first.wait_for(timeout=120_000)
    for start, link in product(["near.ipynb", "near.md"], re.findall(r"\[(.*?)\]", links)):
        lab.evaluate("[...jupyterapp.shell.widgets('main')].forEach((tab) => tab.dispose())")
        opening = "(path) => { jupyterapp.commands.execute('docmanager:open', {path}) }"
        if link == "to the notebook":
            lab.evaluate(opening, "notebooks/far.ipynb")
            lab.locator("h2", has_text="Far part").wait_for(state="attached", timeout=120_000)
        lab.evaluate(opening, f"notebooks/{start}")
        lab.locator(".lm-TabBar-tab.jp-mod-current", has_text=start).wait_for(timeout=120_000)
        lab.get_by_role("link", name=link, exact=True).click(timeout=120_000)
        heading = lab.locator("h2:visible", has_text="Far part")
        expect(heading, f"{start}: {link}").to_be_in_viewport(timeout=60_000)


def test_a_progress_bar_shows_its_share_and_the_time_spent_and_then_goes(lab, server):
    open_notebook(lab, "bars.ipynb")
    lab.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells') }")
    output, track = lab.locator(".jp-OutputArea"), lab.locator(".widget-hprogress .progress")
    for name, count in ("trials", "2/8"), ("sweep", "100/400"):
        text = re.compile(rf"25%.*\s{count}\s\[\d\d:\d[2-9]\selapsed\]")
        expect(output).to_contain_text(text, timeout=120_000)
        whole, filled = (each.bounding_box()["width"] for each in [track, track.locator("div")])
        assert whole > 100 and filled == pytest.approx(whole / 4, abs=2)
        (server[0] / "notebooks" / name).touch()
    expect(output).to_contain_text("finished", timeout=120_000)
    expect(track).to_have_count(0, timeout=120_000)


def test_the_controls_of_notebook_07_redraw_its_map(lab):
    open_notebook(lab, "07_your_own_experiment.ipynb")
    lab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    assert lab.locator('[data-mime-type="application/vnd.jupyter.error"]').count() == 0
    picture = lab.locator(".widget-output img")
    sliders, menu = lab.locator(".noUi-handle"), lab.locator(".widget-dropdown select")
    picture.scroll_into_view_if_needed()
    moves = [lambda each=each: each.press("ArrowRight") for each in sliders.all()]
    assert len(moves) == 2
    for move in [*moves, lambda: menu.select_option(index=0)]:
        before = picture.get_attribute("src")
        move()
        expect(picture).not_to_have_attribute("src", before, timeout=PATIENCE)
        expect(picture).to_have_attribute("src", re.compile("^data:image/png"))
