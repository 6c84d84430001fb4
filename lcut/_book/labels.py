"""A Sphinx extension that lets a search find a theorem by its number, and describes figures."""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes

_MENTION = re.compile(r"(Theorem|Lemma|Definition)s?\s((?:\d\.\d(?:,|,? and| to)?\s?)+)")


def _results(text: str) -> Iterator[tuple[str, str]]:
    """The kind and number of each result in a text such as "Lemmas 2.1 to 2.5 and 2.7"."""
    for kind, numbers in _MENTION.findall(text):
        for section, first, last in re.findall(r"(\d)\.(\d)(?: to \d\.(\d))?", numbers):
            yield from ((kind, f"{section}.{i}") for i in range(int(first), int(last or first) + 1))


def _index_results(app: Any, tree: Any) -> None:
    """Sphinx's search ignores the numbers in a text, but it finds those in index entries.

    A page's entry leads to the statement, whose name is in bold, or else to the first mention.
    Statements and the paper map are main entries, which the search lists first.
    """
    entries: dict[str, Any] = {}
    for node in [*tree.findall(nodes.strong), *tree.findall(nodes.paragraph)]:
        main = isinstance(node, nodes.strong) or app.env.docname.endswith("/paper-map")
        for kind, number in _results(node.astext()):
            if number not in entries:
                node["ids"] = node["ids"] or [f"result-{number}"]
                for name in number, f"{kind} {number}":
                    entries[name] = ("single", name, node["ids"][0], "main" * main, None)
    tree += addnodes.index(entries=list(entries.values()))


def _describe_figures(app: Any, tree: Any, page: str) -> None:
    """A figure's alt text is its cell's metadata "alt": a text, or one for each figure."""
    for cell in tree.findall(lambda node: "cell_metadata" in getattr(node, "attributes", ())):
        alt = cell["cell_metadata"].get("alt")
        texts = alt if isinstance(alt, list) else [alt]
        for image, text in zip(cell.findall(nodes.image), filter(None, texts), strict=False):
            image["alt"] = str(text)
    heading, number = page, 0
    for node in tree.findall(lambda node: isinstance(node, nodes.section | nodes.image)):
        if isinstance(node, nodes.section):
            heading = node[0].astext()
        else:
            number += 1
            node["alt"] = node.get("alt") or f"Figure {number}, under the heading “{heading}”"


def setup(app: Any) -> None:
    app.connect("doctree-read", _index_results)
    app.connect("doctree-resolved", _describe_figures)
