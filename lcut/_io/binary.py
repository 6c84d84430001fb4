"""The table in an Excel workbook or a NumPy file, as CSV text with a line for each row."""

import io
import re
import warnings
import zipfile
from itertools import islice
from typing import Any

import numpy as np

from .._core.convert.headings import are_paired, named_ends, usual_ends
from .listing import Fault, at_both_ends, shown

_ROWS = 2**20  # Excel's own limit.
_EDGES = re.compile(r"\b(edge|adjacency|matrix|(link|arc|tie)s?(list|(?![a-z])))", re.I)
_NODES = re.compile("node|vert", re.I)
_HEADED = re.compile(rb'"(source|from)","(target|to)"', re.I)
_UNCOMPUTED = re.compile(rb'<c(?![^>]*t="str")[^>]*><f\b[^<]*</f>(<v ?/>|<v></v>)?</c>')


def _cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, str) and value not in ("NA", "#N/A"):  # Those stay bare, as in R.
        return '"' + re.sub(r"[\r\n]+", " ", value).replace('"', '""') + '"'
    return "" if value is None else str(value)


def _csv(sheet: Any, room: int) -> bytes:
    text = io.BytesIO()
    sheet.reset_dimensions()  # Some programs declare them wrongly.
    for number, row in enumerate(islice(sheet.values, _ROWS + 1)):
        text.write(",".join(map(_cell, row)).encode() + b"\n")
        if number == _ROWS or text.tell() > room:
            raise Fault(None, f"a sheet is over the limit of {_ROWS:,} rows or {room:,} bytes")
    return text.getvalue()


def _wanted(sheets: list[Any], name: str | int | None) -> list[Any]:
    """The sheet with this name, or else in this position; without a name, the visible ones."""
    if name is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    found = [s for s in sheets if s.title.strip().casefold() == str(name).strip().casefold()]
    if not (found := found or (sheets[name : name + 1] if isinstance(name, int) else [])):
        titles = ", ".join(shown(sheet.title) for sheet in sheets[:20])
        raise Fault(None, f"there is no sheet {name!r}; choose sheet= from {titles}")
    return found


def _likely(texts: dict[str, bytes]) -> list[str]:
    """The sheets that may hold the edges, the likeliest first.

    That is one called "edges" or the like, or else one headed source and target, or else the
    largest. Its rivals have first rows that suggest edges, and are not called "nodes" or the like.
    """

    def has_ends(text: bytes) -> bool:
        top = text.split(b"\n", 20)[:20]
        rows = [line.decode().replace('"', "").split(",")[:50] for line in top]
        pairs = [row for row in rows if row[1:] and row[1] and row[0] != row[1]]
        linked = 2 * len(at_both_ends(pairs)) > len(pairs)
        headed = any(usual_ends(row) or named_ends(row) for row in rows)
        return linked or are_paired(rows[0][:2]) or headed

    by_size = sorted(texts, key=lambda title: -texts[title].count(b","))
    named = [title for title in texts if _EDGES.search(title)]
    headed = [title for title in texts if _HEADED.search(texts[title])]
    if not (first := named or headed):
        return by_size
    rivals = [title for title in by_size if has_ends(texts[title])]
    # A title alone does not outweigh a larger sheet.
    larger = [] if first[0] in rivals else by_size[: by_size.index(first[0])]
    larger = [t for t in larger if texts[t].count(b",") > texts[first[0]].count(b",")]
    return list(dict.fromkeys([*first, *(t for t in rivals + larger if not _NODES.search(t))]))


def workbook(data: bytes, room: int, sheet: str | int | None) -> tuple[bytes, list[Fault]]:
    """The sheet that has the edges, and a warning if another might."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            texts = {s.title: _csv(s, room) for s in _wanted(book.worksheets, sheet)}
        archive = zipfile.ZipFile(io.BytesIO(data))
        stale = any(_UNCOMPUTED.search(archive.read(name)) for name in archive.namelist())
    except (Fault, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        raise Fault(None, f"the workbook is unreadable: {shown(str(error))}") from None
    titles = _likely({title: text for title, text in texts.items() if text.strip(b",\n")})
    causes = ["formulas without a value were read as blanks; save the workbook from Excel"] * stale
    if titles[1:]:
        cause = f"read the sheet {shown(titles[0])}, not {' or '.join(map(shown, titles[1:9]))}"
        causes.append(f"{cause}; choose with sheet=")
    return texts[titles[0]] if titles else b"", [Fault(None, cause) for cause in causes]


def array(data: bytes) -> bytes:
    """The table in a file from numpy.save."""
    try:
        A = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # Its header is parsed as Python.
        raise Fault(None, f"the NumPy array is unreadable: {shown(str(error))}") from None
    if A.ndim != 2 or not A.size or A.dtype.kind not in "biuf":
        raise Fault(None, f"expected a matrix or pairs of numbers; got {A.dtype} in {A.shape}")
    np.savetxt(text := io.BytesIO(), A, "%.17g" if A.dtype.kind == "f" else "%d", ",")
    return text.getvalue()
