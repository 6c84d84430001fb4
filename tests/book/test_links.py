"""Every link lands, on a code host and in JupyterLab. `test_browser.py` follows those of the book.

`python tests/book/test_links.py` renews what goes stale: the line numbers in links to functions,
and the anchors that JupyterLab needs above the headings that links name.
"""

import ast
import posixpath
import re
import subprocess
from collections import Counter
from functools import cache
from html import unescape
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from lcut import paper

ROOT = Path(__file__).parents[2]
RENEW = "run: python tests/book/test_links.py"
MAP = "docs/theory/paper-map.md"
PATTERNS = ("README.md", "data/README.md", "docs/**/*.md", "notebooks/*.ipynb")
MARKDOWN = MarkdownIt().enable("table").use(dollarmath_plugin, double_inline=True)
# A link whose text is a name in code, and whose target is a Python file.
DEFINITION = re.compile(r"\[`([\w.]+)`\]\(([\w./-]+\.py)(#L\d+)?\)")


@cache
def tracked():
    """The files that git tracks, and their folders. A copy without git has only its own files."""
    if (ROOT / ".git").exists():
        listed = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True)
        names = [name for name in listed.split("\0") if name and (ROOT / name).exists()]
    else:
        names = [path.relative_to(ROOT).as_posix() for path in ROOT.glob("**/*")]
    return {*names, *(folder.as_posix() for name in names for folder in Path(name).parents)}


def matching(*patterns):
    paths = (path for pattern in patterns for path in sorted(ROOT.glob(pattern)))
    return [name for path in paths if (name := path.relative_to(ROOT).as_posix()) in tracked()]


PAGES = matching(*PATTERNS)


def read(name):
    return (ROOT / name).read_text("utf-8")


def markdown(page):
    """The page's text, or that of each Markdown cell."""
    if not page.endswith(".ipynb"):
        return [read(page)]
    cells = nbformat.reads(read(page), 4).cells
    return [cell.source for cell in cells if cell.cell_type == "markdown"]


@cache
def rendered(page):
    """The page as HTML, with a notebook's outputs."""
    parts = list(map(MARKDOWN.render, markdown(page)))
    for cell in nbformat.reads(read(page), 4).cells if page.endswith(".ipynb") else []:
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            parts += [data.get("text/html", ""), MARKDOWN.render(data.get("text/markdown", ""))]
    return "\n".join(parts)


def plain(html):
    return unescape(re.sub(r"<[^>]*>", "", html))


def slug(heading):
    """GitHub's name for a heading, which is given as HTML."""
    return re.sub(r"[^\w -]", "", plain(heading).lower()).replace(" ", "-")


def headings(page):
    seen = Counter()
    for heading in re.findall(r"<h\d>(.*?)</h\d>", rendered(page), re.DOTALL):
        name = slug(heading)
        yield f"{name}-{seen[name]}" if seen[name] else name
        seen[name] += 1


def anchors(page):
    return re.findall(r'<a id="([^"]+)"', rendered(page))


def target(page, link):
    """The file that a link names, from the top of the project, and its fragment."""
    parts = urlsplit(link)
    path = posixpath.join(posixpath.dirname(page), unquote(parts.path)) if parts.path else page
    return posixpath.normpath(path), unquote(parts.fragment)


def links(page):
    found = re.findall(r'<(?:a|img)\b[^>]*?\b(?:href|src)="([^"]*)"', rendered(page))
    return [unescape(link) for link in found if not urlsplit(link).scheme]


def lands(name, fragment):
    if name not in tracked() or not fragment:
        return name in tracked()
    if name.endswith((".md", ".ipynb")):
        return fragment in [*headings(name), *anchors(name)]
    line = re.fullmatch(r"L([1-9]\d*)", fragment)
    return bool(line) and int(line[1]) <= len(read(name).splitlines())


def unanchored(page):
    """The headings that the page links to, and that have no anchor above them.

    JupyterLab names a heading with its capitals and punctuation, so it does not know GitHub's name.
    """
    for name, fragment in (target(page, link) for link in links(page)):
        if name in PAGES and fragment in headings(name) and fragment not in anchors(name):
            yield name, fragment


def with_lines(page, text):
    """The text with the current line in each link to a definition. In the map, all have one."""

    def renewed(link):
        label, path, old = link.groups()
        if not (old or page == MAP):
            return link[0]
        file, name = target(page, path)[0], label.rpartition(".")[2]
        nodes = ast.parse(read(file)).body
        lines = [node.lineno for node in nodes if getattr(node, "name", None) == name]
        assert lines, f"{page} links to {name}, which {file} does not define"
        return f"[`{label}`]({path}#L{lines[-1]})"

    return DEFINITION.sub(renewed, text)


def with_anchors(text, wanted):
    """The text with an anchor above each wanted heading."""
    lines = text.split("\n")
    tokens = MARKDOWN.parse(text)
    for opening, heading in pairwise(tokens):
        name = opening.type == "heading_open" and slug(MARKDOWN.renderInline(heading.content))
        if name in wanted:
            lines[opening.map[0]] = f'<a id="{name}"></a>\n\n{lines[opening.map[0]]}'
            wanted.remove(name)
    return "\n".join(lines)


def renew():
    missing = {each for page in PAGES for each in unanchored(page)}
    for page in PAGES:
        wanted = {fragment for name, fragment in missing if name == page}
        old = markdown(page)
        new = [with_anchors(with_lines(page, text), wanted) for text in old]
        if new == old:
            continue
        print("renewed", page)
        if page.endswith(".ipynb"):
            notebook = nbformat.read(ROOT / page, 4)
            cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
            for cell, text in zip(cells, new, strict=True):
                cell.source = text
            nbformat.write(notebook, ROOT / page)
        else:
            (ROOT / page).write_text(new[0], "utf-8")


@pytest.mark.parametrize("page", PAGES)
def test_links_name_a_tracked_file_and_a_place_in_it(page):
    assert [link for link in links(page) if not lands(*target(page, link))] == []


def test_links_to_headings_have_an_anchor_for_jupyterlab():
    assert sorted({each for page in PAGES for each in unanchored(page)}) == [], RENEW


def test_fragments_are_ascii():
    """JupyterLab finds no other anchor. Give the heading one of your own, and link to that."""
    fragments = [(page, target(page, link)[1]) for page in PAGES for link in links(page)]
    assert [(page, fragment) for page, fragment in fragments if not fragment.isascii()] == []


def test_links_to_definitions_have_the_current_line():
    stale = [page for page in PAGES for text in markdown(page) if with_lines(page, text) != text]
    assert stale == [], RENEW


def test_the_map_names_functions_of_the_paper_package_that_exist():
    found = re.findall(r"\[`(\w+)`\]\(\.\./\.\./lcut/paper/(\w+)\.py#L\d+\)", read(MAP))
    assert len(found) > 15
    assert [name for name, module in found if name not in getattr(paper, module).__all__] == []


def test_the_pages_that_the_code_names_exist():
    # These two make up pages, to test the tools.
    inventive = ["tests/frontends/test_reproduce.py", "tests/book/test_links.py"]
    sources = {name for name in tracked() if name.endswith(".py")} - {*inventive}
    named = [
        (source, *found)
        for source in sorted(sources)
        for found in re.findall(r"\b(docs/[\w/-]+\.md)(?:#([\w-]+))?", read(source))
    ]
    assert len(named) > 10
    assert [each for each in named if not lands(*each[1:])] == []


@pytest.mark.parametrize(
    ("link", "good"),
    [
        ("../../lcut/paper", True),
        ("#section-2-local-cuts", True),
        ("../../Makefile#L1", True),
        ("#section-2:-local-cuts", False),
        ("../../Makefile#L9999", False),
        ("../../makefile", False),
        ("../paper-map.md", False),
        ("../../notebooks/06_conclusion.ipynb#the-verdicts", True),
        ("../../notebooks/06_conclusion.ipynb#verdicts", False),
    ],
)
def test_a_broken_link_is_noticed(link, good):
    assert lands(*target(MAP, link)) == good


def test_renewing_mends_a_line_and_anchors_a_heading():
    line = paper.testers.tester.__code__.co_firstlineno
    link = "[`tester`](../../lcut/paper/testers.py#L{})"
    assert with_lines(MAP, link.format(line + 1)) == link.format(line)
    code, heading = "```\n## 1. A `part`\n```\n\n", "## 1. A `part`\n"
    anchored = f'{code}<a id="1-a-part"></a>\n\n{heading}'
    assert with_anchors(code + heading, {"1-a-part"}) == anchored


if __name__ == "__main__":
    renew()
