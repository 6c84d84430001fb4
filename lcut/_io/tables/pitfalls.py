"""Checks on the edges that were read from a table: is this the graph that its author meant?

Each adds a doubt to the roles, or raises. `CHECKS` has their order.
"""

import re
import unicodedata
from itertools import islice

import numpy as np

from ..._core.convert.headings import NUMBER, are_paired, numeric, shifted_ends
from ..._core.labels import Labels
from ..cells import BLANKS
from ..listing import PICK, Fault, Listing, label, shown
from ..source import line_at
from . import stacked
from .header import ASK, heads_numbers, rarer_headings
from .table import Roles, are_serial, split

FEWEST_COUNTED = 3  # With fewer edges, a first row matches their number by chance too often.
STRAY_DATES = 1 / 3  # If this share of the names are dates or more, they are meant.
FEWEST_NUMBERED = 4  # The rows from which one of words among numbers stands out.

_SPREADSHEET_ERROR = re.compile(rb"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
_MISSING = ("NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "\\N")
_MONTHS = "Feb|Mar|Apr|Sep|Oct|Nov|Dec"
_DATE = re.compile(rf"^(\d\d?-({_MONTHS})|[\d-]{{10}} 00:00:00)$", re.M)  # As SEPT2 ends up.
_FLOAT = re.compile(r"^-?\d{1,15}(\.0+|(\.\d{1,15})?[eE]\+\d{1,2})$", re.M)


def _headings(roles: Roles, listing: Listing) -> None:
    """`dept,parent,child / 7,1,2 / 7,1,3`: rarer words may disagree with the columns read."""
    read, named = roles.ends, roles.header and rarer_headings(roles)
    directed = roles.options.directed or listing.directed
    if named and named != read and (directed or named != read[::-1]):
        cause = f"columns {read} were read as the ends, but the headings suggest {named}"
        roles.doubt(f"{cause}; {PICK}")


def _titles(roles: Roles, listing: Listing) -> None:
    """`Al;Bo / Bo,Cy / Cy,Al`: make sure that no edge was passed over as a title."""
    for title in roles.titles:
        cells = [cell for cell in title.cells if cell]
        row = " ".join(cells)
        words = cells if len(cells) > 1 else re.split(r"[\s,;|]+", row)
        known = [word for word in (row, *words) if listing.labels.find(label(word)) is not None]
        if roles.header and roles.named:  # Titles are to be expected, and may mention a vertex.
            suspect = all(word in known for word in cells[:2])
        else:
            suspect = row in known or not numeric(known)
        if suspect or (len(words) > 1 and numeric(words[:2])):
            cause = "names vertices, but is not like the rows below; mend it, or put # before it"
            raise Fault(title.line, f"{shown(row)} {cause}")
        if not roles.header or len(title.cells) == len(roles.first.cells):
            cause = "was taken for a title; put # before it to be sure"
            roles.doubts.append(Fault(title.line, f"{shown(row)} {cause}"))


def _guessed_an_edge(roles: Roles) -> bool:
    """Whether the first row was read as an edge without the caller's or the file's word for it."""
    return not roles.header and roles.options.header is None and roles.declared.m is None


def _counts_row(roles: Roles, listing: Listing) -> None:
    """`3 3 / 1 2 / 2 3 / 3 1`: some lists begin with `n m` or `n n m`, just like an edge."""
    *sizes, last = map(label, roles.first.cells)
    m, names = len(listing.ends) - 1, listing.labels.values
    if not _guessed_an_edge(roles) or last != m or m < FEWEST_COUNTED or len(set(sizes)) != 1:
        return
    if isinstance(names, tuple) or any(v > sizes[0] and v != m for v in names[-2:]):
        return
    roles.doubt(f"this may be an edge, or the numbers of vertices and edges; {ASK}")
    if m > int(sizes[0]):
        raise roles.doubts[-1]


def _column_numbers(roles: Roles, listing: Listing) -> None:
    """`0,1 / 5,6`: pandas heads unnamed columns with numbers, which look just like an edge."""
    first, saved = roles.first, roles.first.line == 1 and roles.table.separator != BLANKS
    if _guessed_an_edge(roles) and saved and roles.below and are_serial(first.cells, [0]):
        ends = listing.ends[1:]
        absent = [v is None or v not in ends for v in map(listing.labels.find, range(3))]
        fractions = all("." in cell for cell in roles.column(2))
        if all(absent) or (first.at(2) and (absent[0] or fractions)):
            roles.doubt(f"this may be an edge, or pandas's numbers for columns; {ASK}")


def _comments(roles: Roles, listing: Listing) -> None:
    """`#python,#numpy / a,b`: a row that begins as comments do, as `#N/A,7`, may be an edge."""
    text, labels, first = roles.table.text, listing.labels, roles.first
    end = text.find(b"\n", max(text.rfind(b"#"), text.rfind(b"%"), 0)) + 1 or len(text)
    has_names, headers = isinstance(labels.values, tuple), set()
    for found in re.compile(rb"[#%](?<![^\n].)[^\s#%].*").finditer(text, 0, end):
        line = found[0].decode()
        broken = _SPREADSHEET_ERROR.match(found[0])
        cells = split(line, roles.table.separator)
        if (broken or has_names) and len(cells) == len(first.cells) and line not in headers:
            where = line_at(text, found.start())
            if where < first.line and not broken and _is_header(cells, roles, labels):
                headers.add(line)
                continue
            cause = "may be an edge; quote its first name, or put a space after the"
            roles.doubts.append(Fault(where, f"the comment {shown(line)} {cause} {line[0]}"))
            if broken or any(str(name).startswith(line[0]) for name in labels.values):
                raise roles.doubts[-1]
            return


def _is_header(cells: list[str], roles: Roles, labels: Labels) -> bool:
    """Whether a comment above the rows is their header, as `#node1 node2` is."""
    ends = [cells[c].lstrip("#%") for c in roles.ends if c < len(cells)]
    below = (row.cells for row in roles.below)
    signs = are_paired(ends) or shifted_ends(cells, below) or heads_numbers(cells, roles)
    return bool(signs) and all(labels.find(label(name)) is None for name in ends)


def _id_spaces(roles: Roles, listing: Listing) -> None:
    """In Neo4j, `:START_ID(Person)` and `:END_ID(Film)` may each have a vertex 1."""
    spaces = re.findall(r":(?:START|END)_ID\((.*?)\)", " ".join(roles.first.cells))
    if len(set(spaces)) == 2 and np.isin(*listing.ends.T).any():
        cause = f"ids that {spaces[0]} and {spaces[1]} share were read as one vertex"
        roles.doubt(f"{cause}; put a letter before those of one column")


CHECKS = (_headings, _titles, _counts_row, _column_numbers, stacked.suspect, _comments, _id_spaces)


def check_names(text: bytes, listing: Listing) -> list[Fault]:
    """Warn of names that were probably damaged on their way. They stay distinct all the same."""
    labels, ends = listing.labels, listing.ends
    if not isinstance(labels.values, tuple):
        return []

    def doubt(name: str, cause: str) -> list[Fault]:
        found = re.search(rb"(?<![\w.])" + re.escape(name.encode()) + rb"(?![\w.])", text)
        return [Fault(found and line_at(text, found.start()), cause)]

    for name in _MISSING:  # R quotes the text "NA", and leaves a missing value bare.
        bare = rb"%s(?<![^\s,;|(]%s)(?![^\s,;|)])" % (2 * (re.escape(name.encode()),))
        if labels.find(name) is not None and (found := re.search(bare, text)):
            cause = f"{name} was read as a vertex, but may be a missing value"
            return [Fault(line_at(text, found.start()), f"{cause}; delete such rows, or quote it")]
    names = list(map(str, labels.values))
    joined = "\n".join(names)
    if 0 < len(dates := _DATE.findall(joined)) < STRAY_DATES * len(names):
        return doubt(dates[0][0], f"{shown(dates[0][0])} may be a name that became a date")
    seen: dict[str, str] = {}
    respelt = _FLOAT.search(joined) or not unicodedata.is_normalized("NFKC", joined)
    for name in names if respelt else ():
        key = unicodedata.normalize("NFKC", name)
        if _FLOAT.match(name):
            key = str(int(float(name))) if float(name).is_integer() else name
        if (other := seen.setdefault(key, name)) != name:
            odd = other if key == name else name
            return doubt(odd, f"{other!a} and {name!a} are spelt apart, so are two vertices")
    words = list(islice((i for i, name in enumerate(names) if not NUMBER.fullmatch(name)), 3))
    many = len(ends) >= FEWEST_NUMBERED
    if many and 0 < len(words) <= 2 and np.isin(ends, words).any(axis=1).sum() == 1:
        name = labels.values[words[0]]
        return doubt(name, f"{shown(name)} was read as a vertex, though other rows have numbers")
    return []
