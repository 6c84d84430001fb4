"""Which character parts the cells of a table."""

import re
from itertools import islice

from ..._core.convert.headings import usual_ends
from ..cells import BLANKS
from ..listing import INTEGER, Fault, at_both_ends
from ..numerals import is_number
from ..source import lines
from .rows import COMMENT, SAMPLE, split

_USUAL, _RARE = "\t;,|", "#~^"
_NAME = r"[^\s,;]+"
_BY_BLANKS = re.compile(  # Two integers, or two names and a weight with a decimal comma.
    rf"\s*(({INTEGER.pattern}) +({INTEGER.pattern})(\s|$)|{_NAME} +{_NAME} +-?\d+,\d+\s*$)"
)
_LOCANTS = re.compile(r"\d,\d'?-[A-Za-z]")  # As in 1,2-diol.
# Quoted text, networkx's attribute dictionaries and remarks may hold any character.
_HIDDEN = re.compile(r'"[^"]*"|(?<=\s)\{.*\}\s*$|(?<=\s)# .*')


def find(text: bytes, weighted: bool) -> tuple[str, list[Fault]]:
    """The separator, and a warning if another is about as likely."""
    sample = list(islice((line for _, line in lines(text) if not COMMENT.match(line)), SAMPLE))
    rows = [_HIDDEN.sub("x", line.rstrip()) for line in sample if line.strip(_USUAL + " ")]
    best = _commonest(rows)
    if weighted and best == "," and _weights_own_commas([line.split() for line in sample]):
        return BLANKS, []
    if best == "\t" or not rows:
        return best, []

    def doubt(taken: str, other: str) -> tuple[str, list[Fault]]:
        cause = f"the cells were parted at {taken!r}, but separator={other!r} may be meant"
        return taken, [Fault(None, f"{cause}; choose with separator=")]

    cut = [split(row, best) for row in rows]
    for rare in _RARE:
        if len({row.count(rare) for row in rows}) == 1 and rare in rows[0].strip(rare):
            if min(map(len, cut)) == 1 and not at_both_ends(cut):
                return rare, []
            if all(row[0].count(rare) > 1 and rare not in "".join(row[1:]) for row in cut):
                return doubt(best, rare)
            # As in "Ann Lee#Star Wars", but not in an address.
            between = re.compile(rf"(?!.*://)(?=.* ).*[^\W\d]\{rare}[^\W\d]")
            worded = all(map(between.match, rows)) and any(
                rare not in row[0] and len(row) > 1 + (best == BLANKS) for row in cut
            )
            if not at_both_ends(cut) and (worded or at_both_ends([split(r, rare) for r in rows])):
                return doubt(best, rare)
    for rival in (_USUAL[1:] + BLANKS).replace(best, "") * (best != BLANKS):
        other = [split(row, rival) for row in rows]
        if min(map(len, other[len(other) > 1 :])) < 2:  # The first row may be a title.
            continue
        names, known = at_both_ends(other), at_both_ends(cut)
        # A name that holds the separator and recurs whole, at both ends, is hardly two cells.
        whole = sum(best in name.strip(best) for name in names)
        even = len(set(map(len, other))) == 1
        headed = even and best not in rows[0] and usual_ends(other[0]) and len(other[0]) < 4
        if headed or (whole and (not known or 4 * whole > len(rows))):
            return rival, []
        # Names such as "a,1" and "x,2" are built alike, and "u1,Toy" and "Story,5" are not.
        builds = {_digits(name.split(best)) for row in other for name in row[:2]}
        alike = len(builds) == 1 and len(build := builds.pop()) > 1 and any(build)
        inside = alike or all(_LOCANTS.search(row) for row in rows if best in row)
        padded = any(name.endswith(best) for name in names)  # As in "a, b, 3".
        if even and not (known or padded) and (inside or 3 * len(names) > len(rows)):
            return doubt(best, rival)
    return best, []


def _digits(pieces: list[str]) -> tuple[bool, ...]:
    return tuple(any(map(str.isdigit, piece)) for piece in pieces)


def _weights_own_commas(rows: list[list[str]]) -> bool:
    """Whether blanks part the cells, and any commas are in the weights, as in `a b 1,234.5`."""
    three = all(len(row) == 3 and "," not in row[0] + row[1] for row in rows)
    return three and all(is_number(row[2]) for row in rows[len(rows) > 1 :])


def _commonest(rows: list[str]) -> str:
    # A lone name, as in an adjacency list, tells nothing.
    cells = {c.strip() for row in rows for c in re.split("[\t;,|]", row) if c != row}
    rows = [row for row in rows if row not in cells and not re.fullmatch(r"[^\s;,|]+", row)]
    splits = {s: sum(s in row.strip() for row in rows) for s in _USUAL}
    common = [s for s in _USUAL if 2 * splits[s] >= len(rows) > 0]
    if not common or 2 * sum(bool(_BY_BLANKS.match(row)) for row in rows) > len(rows):
        return BLANKS

    def merit(separator: str) -> tuple[int, int]:
        """How many rows it splits, and how many into two names free of other separators."""
        ends = (row.split(separator)[:2] for row in rows if separator in row)
        clean = (not any(s in end.strip() for end in pair for s in _USUAL) for pair in ends)
        return splits[separator], sum(clean)

    best = max(common, key=merit)
    if best == "\t":  # Are tabs only for alignment, so that their number means nothing?
        tabbed = [row.split("\t") for row in rows if "\t" in row]
        spaced = any(" " in cell.strip() for row in tabbed for cell in row)
        ragged = len({row.count("\t") for row in rows}) > 1
        even = len({len(row.split()) for row in rows}) == 1
        if not spaced and even and ragged:
            return BLANKS
    return best
