"""Which character parts the cells of a table.

The usual marks are tabs, commas, semicolons, `|` and blanks. `#`, `~` and `^` count if every row
has as many. If two marks are likely, a warning asks for `separator=`.
"""

import re
from itertools import islice

from ..._core.convert.headings import usual_ends
from ..cells import BLANKS
from ..listing import INTEGER, Fault, Options, at_both_ends
from ..numerals import is_number
from ..source import lines
from .table import COMMENT, SAMPLE, split

# A rival mark is judged by how many names it finds at both ends, as a share of the rows. More than
# the first share decide if they hold the commonest mark. More than the second draw a warning.
WHOLE_NAMES, RECURRING_NAMES = 1 / 4, 1 / 3

_USUAL, _RARE = "\t;,|", "#~^"
_NAME = r"[^\s,;]+"
_BY_BLANKS = re.compile(  # Two integers, or two names and a weight with a decimal comma.
    rf"\s*(({INTEGER.pattern}) +({INTEGER.pattern})(\s|$)|{_NAME} +{_NAME} +-?\d+,\d+\s*$)"
)
_LOCANTS = re.compile(r"\d,\d'?-[A-Za-z]")  # As in 1,2-diol.
# Quoted text, networkx's attribute dictionaries and remarks may hold any character.
_HIDDEN = re.compile(r'"[^"]*"|(?<=\s)\{.*\}\s*$|(?<=\s)# .*')


def find(text: bytes, options: Options) -> tuple[str, list[Fault]]:
    """The commonest mark or a rival that fits better, and a warning if another is as likely."""
    if options.separator:
        return options.separator, []
    sample = list(islice((line for _, line in lines(text) if not COMMENT.match(line)), SAMPLE))
    rows = [_HIDDEN.sub("x", line.rstrip()) for line in sample if line.strip(_USUAL + " ")]
    best = _commonest(rows)
    if options.weight is not None and best == "," and _weights_own_commas(sample):
        return BLANKS, []
    if best == "\t" or not rows:
        return best, []
    rivals = "" if best == BLANKS else (_USUAL[1:] + BLANKS).replace(best, "")
    for mark in _RARE + rivals:
        fits, may_fit = (_rare_mark if mark in _RARE else _usual_mark)(rows, best, mark)
        if fits:
            return mark, []
        if may_fit:
            cause = f"the cells were parted at {best!r}, but separator={mark!r} may be meant"
            return best, [Fault(None, f"{cause}; choose with separator=")]
    return best, []


def _rare_mark(rows: list[str], best: str, mark: str) -> tuple[bool, bool]:
    """`Al#Bo / Bo#Cy`: whether a mark that each row has equally often fits better, or may do so."""
    if len({row.count(mark) for row in rows}) > 1 or mark not in rows[0].strip(mark):
        return False, False
    cut, other = ([split(row, each) for row in rows] for each in (best, mark))
    in_first_cell = all(row[0].count(mark) > 1 and mark not in "".join(row[1:]) for row in cut)
    if at_both_ends(cut):
        return False, in_first_cell
    # As in "Ann Lee#Star Wars", but not in an address.
    between = re.compile(rf"(?!.*://)(?=.* ).*[^\W\d]\{mark}[^\W\d]")
    worded = all(map(between.match, rows)) and any(
        mark not in row[0] and len(row) > 1 + (best == BLANKS) for row in cut
    )
    return min(map(len, cut)) == 1, in_first_cell or worded or bool(at_both_ends(other))


def _usual_mark(rows: list[str], best: str, mark: str) -> tuple[bool, bool]:
    """`a,1 b,2 / b,2 c,1`: the same for a usual mark, if the commonest belongs to the names."""
    other = [split(row, mark) for row in rows]
    if min(map(len, other[len(other) > 1 :])) < 2:  # The first row may be a title.
        return False, False
    names, known = at_both_ends(other), at_both_ends([split(row, best) for row in rows])
    # A name that holds the separator and recurs whole, at both ends, is hardly two cells.
    whole = sum(best in name.strip(best) for name in names)
    even = len(set(map(len, other))) == 1
    headed = even and best not in rows[0] and usual_ends(other[0]) and len(other[0]) < 4
    if headed or (whole and (not known or whole / len(rows) > WHOLE_NAMES)):
        return True, True
    padded = any(name.endswith(best) for name in names)  # As in "a, b, 3".
    likely = len(names) / len(rows) > RECURRING_NAMES or _is_inside_names(rows, other, best)
    return False, even and likely and not (known or padded)


def _is_inside_names(rows: list[str], cut: list[list[str]], mark: str) -> bool:
    """Names such as "a,1" and "x,2" are built alike, and "u1,Toy" and "Story,5" are not."""
    builds = {_digits(name.split(mark)) for row in cut for name in row[:2]}
    alike = len(builds) == 1 and len(build := builds.pop()) > 1 and any(build)
    return alike or all(_LOCANTS.search(row) for row in rows if mark in row)


def _digits(pieces: list[str]) -> tuple[bool, ...]:
    return tuple(any(map(str.isdigit, piece)) for piece in pieces)


def _weights_own_commas(sample: list[str]) -> bool:
    """Whether blanks part the cells, and any commas are in the weights, as in `a b 1,234.5`."""
    rows = [line.split() for line in sample]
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
