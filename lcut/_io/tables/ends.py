"""Which two columns of a file hold the ends, judged by their values."""

import re
from collections.abc import Sequence
from itertools import combinations
from operator import eq

from ..._core.convert.headings import DATA, NUMBER, Ends, are_paired, named_ends, numeric, timed
from ..listing import PICK, Fault
from .rows import Row, are_serial

_RELATION = re.compile(
    r"p[pdrm]|[-=<]*[->|]|(interact|activat|inhibit|regulat|repress|control|bind)(s|es|ion)\b.*"
    r"|knows|likes|follows|cites"
)
_SPANS = ("start end", "start stop", "begin end", "onset terminus")  # Perhaps times.
_YEAR = re.compile(r"(19|20)\d\d([01]\d[0-3]\d)?")  # Perhaps with a month and a day.
_TIME = re.compile(  # A date, a time of day, Unix time, or a fraction.
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])(\d\d?|[A-Za-z]{3})\3(\d\d){1,2})([ T]\d.*)?"
    r"|\d\d?:\d\d(:[\d.]+)?( ?[AaPp][Mm])?|1\d{9}(\d{3})?|\d+\.\d*[1-9]0*"
)


def _shared(a: Sequence[str], b: Sequence[str]) -> float:
    """The share of b's values that a has in another row."""
    return len(set(a) & {y for x, y in zip(a, b, strict=True) if x != y} - {""}) / len(set(b))


def _numbers_rows(a: Sequence[str], b: Sequence[str], c: Sequence[str]) -> bool:
    """Whether column a may count the edges b c, rather than the vertices of a path or a tree."""
    headed = len(a) > 3 and not a[0].isdigit()
    if not are_serial(a[headed:]) or numeric(b[1:]) != numeric(c[1:]):
        return False
    ids, tails, heads = set(a), set(b), set(c)
    tree = not any(map(eq, a, b)) and 2 * len(tails & ids) >= len(tails)
    unlike = 4 * len(heads) < len(tails) or heads.isdisjoint(tails | ids)
    loops = 10 * sum(map(eq, b, c)) > len(a)
    fractions = any(NUMBER.fullmatch(x) and float(x.replace(",", ".")) % 1 for x in c)
    constant = len(heads) == 1 and (tree or heads == {"1"} or len(tails) == 1)
    return not (constant or fractions or (tree and (unlike or loops)))


def has_row_names(first: Row, below: list[Row], line: str) -> bool:
    """R's write.table and a printed DataFrame give the row names no heading, not even a blank."""
    if len(first.cells) < 2 or {len(row.cells) for row in below} != {len(first.cells) + 1}:
        return False
    a, b, c = zip(*(row.cells[:3] for row in below), strict=True)
    if line.startswith("  ") and len(a) > 1 and are_serial(a, [0]):
        return True
    if len(set(a)) < len(a) or not set(first.cells).isdisjoint(a + b + c):
        return False
    if not all(map(str.isdigit, a)):
        return _shared(b, c) > 2 * _shared(a, b)
    words = not any(map(NUMBER.fullmatch, b + c))
    numbered = _numbers_rows(a, b, c) and (_shared(b, c) >= 0.5 or len(set(c)) > 20)
    return line.startswith('"') or words or first.cells[0] == "V1" or numbered


def by_values(rows: list[Row], sif: bool) -> tuple[tuple[int, int] | None, list[Fault]]:
    """The ends, if they are not the first two columns; or a warning that they may not be.

    The two ends draw on one set of names, and an id or a relation on another.
    """
    wide = [row.cells[:12] for row in rows if len(row.cells) > 2]
    pairs = sum(len(row.cells) > 1 for row in rows[1:])
    if not wide or are_paired(wide[0][:2]) or len(wide) < 0.75 * pairs:
        return None, []
    a, b, c, *_ = columns = list(zip(*wide, strict=False))
    words = [not any(map(NUMBER.fullmatch, column[-5:])) for column in columns]
    firsts = {row.cells[0] for row in rows}
    apart, kinds = firsts.isdisjoint(b) and any(a) and any(b), len(set(b[1:]))
    if sif and (apart or set(b) <= {"1", "-1"}):
        return (0, 2), []
    rivals = []
    if apart and set(b).isdisjoint(c) and len(wide) > 1:
        linked = firsts & {y for x, y in zip(a, c, strict=True) if x != y}
        relation = words[1] or "." in "".join(b)  # Or a weight.
        few = words[0] == words[2] and kinds < len(set(c)) + words[0] and (words[0] or relation)
        if (kinds < 9 and any(_RELATION.fullmatch(cell.lower()) for cell in b[1:])) or (
            linked and few and (words[0] or kinds == 1 or len(set(c)) > 5)  # Else c may be ratings.
        ):
            return (0, 2), []
        alike = words[1] and words[0] == words[2]
        if (linked and few) or (alike and 2 * kinds < min(len(set(c)), 20)):
            rivals.append((0, 2))
    if apart and len(set(a)) == len(a) > 2 and words[1] == words[2]:
        shared = _shared(b[1:], c[1:]) * (words[1] or not any(map(eq, b, c)))
        numbered = len({re.sub(r"\d+", "0", cell) for cell in a[1:]}) == 1
        mutual = shared >= 0.5 and _shared(c[1:], b[1:]) >= 0.5 and len(set(c)) > 3
        if numbered and (mutual or (shared and (words[0] or words[1]))):
            return (1, 2), []
        like = numbered and "." not in "".join(c) and 2 * len(set(c)) > kinds > 1
        if shared > 0.3 or like:  # Read by its first two columns, this is only a set of stars.
            rivals.append((1, 2))
    # Contact lists begin with a count of seconds, which repeats and never falls.
    rising = all(map(str.isdecimal, a)) and list(a) == sorted(a, key=lambda t: (len(t), t))
    mixing = min(_shared(b, c), _shared(c, b)) >= 0.5 and len(set(c)) > 5
    if _numbers_rows(a, b, c) or (rising and mixing and _shared(a, b) < 0.2):
        rivals.append((1, 2))
    for i, j in combinations([i for i in range(len(columns)) if words[i] and apart], 2):
        varied = len(set(columns[j])) > max(5, min(len(set(a)), kinds))
        if (varied or (i == 1 and not words[0])) and _shared(columns[i], columns[j]) > 0.5:
            rivals.append((i, j))
    if rivals[:1] == [(1, 2)] and columns[3:] and _shared(c, columns[3]) > 0.5 > _shared(b, c):
        rivals = [(2, 3)]
    cause = "columns 0 and 1 were read as the ends, but may hold an id or a relation, with the ends"
    return None, [Fault(rows[0].line, f"{cause} {i} and {j}; {PICK}") for i, j in rivals[:1]]


def are_times(cells: Sequence[str]) -> bool:
    return all(map(_TIME.fullmatch, cells))


def beside_times(
    first: Row, below: list[Row], read: Ends, named: bool
) -> tuple[Ends, bool, list[Fault]] | None:
    """If an end is a time: the likelier ends, whether the first row is a header, and a warning."""
    columns = [[row.at(c) for row in below] for c in range(min(len(first.cells), 12))]
    if not below or len(columns) < 3:
        return None
    times = [c for c, column in enumerate(columns) if timed(first.at(c)) or are_times(column)]
    years = all(map(_YEAR.fullmatch, columns[0] + columns[1]))
    if years or (" ".join(first.cells[:2]).lower() in _SPANS and numeric(columns[0])):
        times += [0, 1]
    rest = [c for c, column in enumerate(columns) if c not in times and any(column)]
    rest = [c for c in rest if not DATA.fullmatch(first.at(c).lower())]
    if not (wrong := [c for c in read if c in times]) or len(rest) < 2:
        return None
    headed = not (_TIME.fullmatch(first.at(wrong[0])) or numeric([first.at(wrong[0])]))
    ends = named_ends(first.at(c) for c in rest) if headed else None
    # Two values may be yes and no.
    ends = ends if ends and len({v for c in ends for v in columns[rest[c]]}) > 2 else None
    if ends and not (named and _shared(*(columns[c] for c in read))):
        return (rest[ends[0]], rest[ends[1]]), True, []

    def overlap(pair: Sequence[int]) -> float:
        a, b = (columns[c] for c in pair)
        return min(_shared(a, b), _shared(b, a))

    i, j = pair = max(combinations(rest, 2), key=overlap)
    # Numbers that look like times are as often ids, and so is whatever is headed as an end.
    column = columns[wrong[0]]
    plain = timed(first.at(wrong[0])) or (are_times(column) and not numeric(column))
    if (named or not plain) and (overlap(pair) <= overlap(read) or overlap(pair) < 0.3):
        return None
    if not named and not plain and len(wrong) == 2 and overlap(read) > 0.3:
        return None
    cause = f"column {wrong[0]} was read as an end, but may hold times, with the ends {i} and {j}"
    return read, headed and plain, [Fault(first.line, f"{cause}; {PICK}")]
