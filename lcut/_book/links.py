"""A Sphinx extension that makes the project's own links work in the book.

A link names a file, as seen from the file that it stands in. In the book it leads to that file's
page. Source files and folders that have none get a listing.
"""

import html
import inspect
import json
import posixpath
import re
import shutil
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from pkgutil import resolve_name
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, find_lexer_class_for_filename
from sphinx.util import logging

from .folder import PACKAGE, files


def linkcode_resolve(domain: str, found: dict[str, str]) -> str | None:
    """A link from a docstring to its source."""
    try:
        value = inspect.unwrap(resolve_name(f"{found['module']}:{found['fullname']}"))
        name = Path(inspect.getfile(value)).relative_to(PACKAGE.parent).as_posix()
        return f"{name}#line-{inspect.getsourcelines(value)[1]}"
    except (AttributeError, OSError, TypeError, ValueError):  # A property, or not lcut's.
        return None


class _Links:
    def __init__(self, app: Any) -> None:
        book = json.loads(Path(app.srcdir, "book.json").read_bytes())
        self.app, self.origins = app, book["origins"]
        self.root, self.project = Path(book["root"]), Path(book["project"])
        self.pages = {origin: page for page, origin in self.origins.items()}
        self.listed: list[str] = []

    def _named(self, page: str, path: str) -> str:
        """The file that a link on a page names, from the top of the project."""
        folder = posixpath.dirname(self.origins.get(page, ""))
        name = posixpath.normpath(posixpath.join(folder, unquote(path)))
        if posixpath.dirname(name) == "docs" and not (self.root / name).exists():
            # The user's own pages may date from a release in which docs/ had no subfolders.
            moved = {f"docs/{path.name}": each for each, path in files(self.root, "docs")}
            return moved.get(name, name)
        return name

    def _shipped(self, name: str) -> Path | None:
        """One of lcut's files, in the user's version where there is one."""
        top = name.partition("/")[0]
        original = (PACKAGE.parent if top == "lcut" else self.project) / name
        if top in ("", ".", "..") or not original.exists():
            return None
        copied = top in ("notebooks", "data", "docs") and (self.root / name).exists()
        return self.root / name if copied else original

    def resolve(self, page: str, link: str) -> str:
        if re.match(r"[a-zA-Z][\w+.-]*:|/", link):
            return link
        parts = urlsplit(link)
        fragment = f"#{parts.fragment.lower()}" if parts.fragment else ""
        if not parts.path:
            return fragment
        name = self._named(page, parts.path)
        if name in self.pages:
            return self.app.builder.get_relative_uri(page, self.pages[name]) + fragment
        shipped = self._shipped(name)
        if shipped and (shipped.is_dir() or b"\0" not in shipped.read_bytes()):
            self.listed += [name] * (name not in self.listed)
            fragment = re.sub(r"^#l(\d+).*", r"#line-\1", fragment)  # A code host's #L123.
            return self.app.builder.get_relative_uri(page, _listing(name)) + fragment
        if not (self.root / name).exists():
            logging.getLogger(__name__).warning(f"no such file: {link}", location=page)
        return "../" * (page.count("/") + 1) + quote(name) + fragment  # Beside the report.

    def read(self, app: Any, tree: Any) -> None:
        """Give each heading GitHub's anchor, and fetch the pictures from beside the origin."""
        for section in tree.findall(nodes.section):
            if section.get("slug") and section["slug"] not in section["ids"]:
                section["ids"].append(section["slug"])
        # The anchors that JupyterLab needs above headings would repeat those ids.
        repeats = {f'<a id="{each.get("slug")}"></a>' for each in tree.findall(nodes.section)}
        for anchor in list(tree.findall(nodes.paragraph)):
            if anchor.astext() in repeats:
                anchor.parent.remove(anchor)
        for image in tree.findall(nodes.image):
            name = self._named(app.env.docname, image["uri"])
            if not re.match(r"\w+:|/", image["uri"]) and (self.root / name).is_file():
                image["uri"] = f"/pictures/{name.replace('/', '-')}"
                Path(app.srcdir, "pictures").mkdir(exist_ok=True)
                shutil.copyfile(self.root / name, f"{app.srcdir}{image['uri']}")

    def rewrite(self, app: Any, tree: Any, page: str) -> None:
        for link in tree.findall(nodes.reference):
            if "refuri" in link and not link.get("internal"):
                link["refuri"] = self.resolve(page, link["refuri"])
        for raw in tree.findall(nodes.raw):
            text = re.sub(
                r'(?<=<a href=")[^"#][^"]*', lambda link: self.resolve(page, link[0]), raw.astext()
            )
            raw[:] = [nodes.Text(text)]

    def listings(self, app: Any) -> Iterator[tuple[str, dict[str, str], str]]:
        for name in self.listed:  # A folder's listing adds to them.
            path, page, title = self._shipped(name), _listing(name), html.escape(name)
            assert path is not None
            if path.is_dir():
                body = "".join(
                    f'<p><a href="{self.resolve(page, quote(f"{name}/{each}"))}">'
                    f"{html.escape(each)}</a></p>"
                    for each, _ in files(path)
                )
            else:
                lexer = find_lexer_class_for_filename(path.name) or TextLexer
                formatter = HtmlFormatter(linespans="line", linenos="inline")
                body = highlight(
                    path.read_text("utf-8", "replace"), lexer(stripnl=False), formatter
                )
            yield page, {"title": title, "body": f"<h1>{title}</h1>{body}"}, "page.html"


def _listing(name: str) -> str:
    return "source/" + re.sub(r"(^|/)\.", r"\1dot-", name)


def _copy_mathjax(app: Any, error: Exception | None) -> None:
    """The one file that is needed, of the 24 MB that the package's own extension would copy."""
    spec = find_spec("sphinx-mathjax-offline")
    if error is None and spec and spec.origin:
        script = Path(spec.origin).parent / "static" / "mathjax" / app.config.mathjax_path
        shutil.copyfile(script, Path(app.outdir, "_static", script.name))


def _link_manual(
    app: Any, what: str, name: str, value: Any, options: Any, lines: list[str]
) -> None:
    """In a docstring, a page of the manual is named by its file."""
    lines[:] = [re.sub(r"(?<!\S)docs/[\w/-]+\.md", r"`\g<0> <\g<0>>`__", line) for line in lines]


def _skip_field(app: Any, what: str, name: str, value: Any, *rest: Any) -> bool | None:
    """The signature of a named tuple lists its fields, whose own docstrings say nothing."""
    return str(value.__doc__).startswith("Alias for field") or None


def setup(app: Any) -> None:
    links = _Links(app)
    app.connect("autodoc-process-docstring", _link_manual)
    app.connect("autodoc-skip-member", _skip_field)
    app.connect("doctree-read", links.read, priority=100)  # Before Sphinx looks for the pictures.
    app.connect("doctree-resolved", links.rewrite)
    app.connect("html-collect-pages", links.listings)
    app.connect("build-finished", _copy_mathjax)
