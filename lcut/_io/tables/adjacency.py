"""Adjacency lists and SIF: a vertex on each row, and then its neighbours."""

import re
from collections.abc import Iterable

from ..._core.convert.headings import NUMBER, numeric
from ..._core.labels import number_pairs
from ..listing import INTEGER, PICK, Fault, Listing, label, shown
from .rows import WIDE_SAMPLE, Row

_HEADING = re.compile(r".*(neighbou?r|adjacen|successors|friends|connections|targets)", re.I)
_CHOOSE = f"format='adjlist' reads it so; or {PICK}"
QUOTED = r""""[^"]*"|'[^']*'(?!\w)"""


def unquoted(word: str) -> str:
    word = re.sub(r"^\s*np\.\w+\((.*)\)\s*$", r"\1", word).strip()  # As NumPy prints a scalar.
    return word[1:-1] if re.fullmatch(QUOTED, word) else word


def listing(lists: Iterable[list[str]], directed: bool | None = None) -> Listing:
    """The graph in which the first name of each list is joined to the others."""
    pairs, real = [], []
    for u, *others in (map(label, filter(None, names)) for names in lists):
        pairs += [(u, v) for v in others or [u]]
        real += [True] * len(others) or [False]
    labels, ends = number_pairs(pairs)
    return Listing(labels, ends[real, 0], ends[real, 1], directed, merge=True)


def cut(cells: list[str], heads: set[str]) -> list[list[str]]:
    """The names in each cell, such as `b, c` or `['b', 'c']`. Blanks part them on evidence."""
    cells = [re.sub(r"^[\[{](.*)[\]}],?$", r"\1", cell) for cell in cells]
    spaced = [cell.split() for cell in cells if re.search(r"[^,;]\s", cell)]
    votes = sum(numeric(words) or not heads.isdisjoint(words) for words in spaced)
    blanks = 2 * votes >= len(spaced) and not any(" " in head for head in heads)
    name = re.compile(rf"\s*({QUOTED}|[^,;|\t{' ' * blanks}]+)")
    return [list(filter(None, map(unquoted, name.findall(cell)))) for cell in cells]


def _lists(rows: list[Row], asked: bool) -> tuple[list[list[str]], bool]:
    """Each row's names, and whether their form alone shows an adjacency list."""
    lists = [row.cells for row in rows]
    heads, widths = {names[0] for names in lists}, set(map(len, lists))
    if max(widths) == 2 and (asked or len(heads) == len(lists)):  # One cell may hold them all.
        cells = ["".join(names[1:]) for names in lists]
        parts = cut(cells, heads)
        several = {cell: names for cell, names in zip(cells, parts, strict=True) if names[1:]}
        pieces = [name for names in several.values() for name in names]
        known = heads.union(names[0] for names in parts if len(names) == 1)
        seen = sum(name in known or name.isdigit() for name in pieces)
        if heads.isdisjoint(several) and 3 * seen > len(pieces) * (1 if asked else 2) > 0:
            return [[names[0], *rest] for names, rest in zip(lists, parts, strict=True)], True
    sized = len(widths) > 1 and all(names[1:2] == [str(len(names) - 2)] for names in lists)
    if sized and (len(lists) > 3 or not heads >= {names[1] for names in lists}):
        return [[names[0], *names[2:]] for names in lists], True  # Each begins with its length.
    return [[names[0], *filter(None, names[1:])] for names in lists], False


def has_header(rows: list[Row]) -> bool:
    first, rest = rows[0].cells, [cell for row in rows[1:] for cell in row.cells if cell]
    unlike = numeric(rest) and not re.match(r"-?\d", first[0])
    unlike |= " " in first[0] and not any(" " in cell for cell in rest)
    return bool(rest) and set(first).isdisjoint(rest) and (unlike or heads_neighbours(first))


def heads_neighbours(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(_HEADING.match, cells[1:]))


class _Signs:
    """What tells an adjacency list from an edge list with further columns.

    The two agree on a row's first two cells. The question is whether its `extras` are vertices.
    """

    def __init__(self, rows: list[list[str]]) -> None:
        self.lists = lists = {u: others for u, *others in rows}
        self.widths = set(map(len, rows))
        self.ends = {v for row in rows for v in row[:2]}
        self.extras = [v for row in rows for v in row[2:]]
        self.seen = sum(v in self.ends for v in self.extras)  # The extras that are ends elsewhere.
        self.mostly_seen = 2 * self.seen > len(self.extras)
        self.all_have_rows = all(v in lists for row in rows for v in row)
        self.no_repeats = all(len(set(row)) == len(row) for row in rows)

    def convince(self, integers: bool) -> bool:
        """Whether an edge list would hardly look like this."""
        lists, seen, lengths = self.lists, self.seen, len(self.widths)
        lone = sum(not others for others in lists.values())
        back = [u in lists[v] for u, others in lists.items() for v in others if v in lists]
        symmetric = all(back) and (self.all_have_rows or len(back) > 5)
        return bool(
            (self.all_have_rows and lone + bool(self.extras) > 1)
            or (self.no_repeats and seen and symmetric)
            or (self.no_repeats and lengths > 2 and (self.mostly_seen or (seen and integers)))
            or (lengths > 4 and (integers or (self.no_repeats and seen > 5)))
        )

    def suggest(self, integers: bool) -> bool:
        """Whether the extras may well be vertices."""
        n, extras, uneven = len(self.lists), self.extras, len(self.widths) > 1
        if self.mostly_seen and (self.all_have_rows or uneven or not numeric(extras)):
            return True
        if integers and self.seen and min(self.widths) > 3 and n >= WIDE_SAMPLE - 1:
            return True  # The other vertices may have their rows below the sample.
        # Sinks may have no row. Then the extras are vertices if they are like the others.
        every = self.ends.union(extras)
        consecutive = integers and max(map(int, every)) - min(map(int, every)) < len(every)
        alike = consecutive or (integers and n == 1) or not any(map(NUMBER.fullmatch, every))
        return bool(extras and alike and (uneven or self.seen or (n == 1 and len(extras) > 1)))


def judge(rows: list[Row], hinted: bool) -> tuple[bool, list[Fault]]:
    """Whether these rows begin an adjacency list, or else a warning that they may."""
    names, evident = _lists(rows, hinted)
    integers = all(INTEGER.fullmatch(v) for row in names for v in row)
    ragged = len(set(map(len, names)) - {1}) > 2
    one_row_each = len({row[0] for row in names}) == len(names)
    if one_row_each and any(row[1:] for row in names):
        signs = _Signs(names)
        weighted = not (integers or signs.seen) and any(map(NUMBER.fullmatch, signs.extras))
        if evident or (hinted and not weighted) or signs.convince(integers):
            return True, []
        packed = _lists(rows, True)[1]  # One cell may hold all the neighbours.
        if (signs.no_repeats and (packed or signs.suggest(integers))) or (ragged and not integers):
            cause = "two columns were read as an edge list, but this may be an adjacency list"
            return False, [Fault(rows[0].line, f"{cause}; {_CHOOSE}")]
    if ragged and integers:
        cause = "rows of many lengths, as in an adjacency list or in METIS (format='metis')"
        raise Fault(rows[0].line, f"{cause}; {_CHOOSE}")
    return False, []


def parse(rows: Iterable[Row], hinted: bool) -> Listing:
    whole = list(map(_whole, rows))
    return listing(_lists(whole, hinted)[0] if whole else [])


def _whole(row: Row) -> Row:
    if not row.cells[0]:
        raise Fault(row.line, f"expected a vertex before {shown(' '.join(row.cells).strip())}")
    return row


def sif(rows: Iterable[Row]) -> Listing:
    """Cytoscape's rows: a vertex, and then nothing, or a relation and the neighbours."""

    def names(row: Row) -> list[str]:
        if len(row.cells) == 2:
            cause = f"expected a vertex after the relation {shown(row.cells[1])}, as in SIF"
            raise Fault(row.line, f"{cause}; if this is an adjacency list, {_CHOOSE}")
        return [_whole(row).cells[0], *row.cells[2:]]

    return listing(map(names, rows))
