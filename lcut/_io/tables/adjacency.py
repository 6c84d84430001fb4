"""Adjacency lists and SIF: a vertex on each row, and then its neighbours."""

import re
from collections.abc import Iterable
from itertools import islice

from ..._core.convert.headings import NUMBER, numeric
from ..._core.labels import number_pairs
from ..listing import INTEGER, PICK, Fault, Listing, label, shown
from .table import WIDE_SAMPLE, Roles, Row, Table

# Of the pieces of a cell such as "b;c", more than this share must be vertices to cut it so.
KNOWN, KNOWN_IF_ASKED = 2 / 3, 1 / 3
# An edge list seldom has rows of over LENGTHS different lengths, and hardly ever over MANY_LENGTHS.
LENGTHS, MANY_LENGTHS = 2, 4
CHANCE = 5  # So many cells may fit an adjacency list by chance.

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
    return Listing(labels, ends[real], directed, merge=True)


def cut(cells: list[str], heads: set[str]) -> list[list[str]]:
    """The names in each cell, such as `b, c` or `['b', 'c']`. Blanks part them on evidence."""
    cells = [re.sub(r"^[\[{](.*)[\]}],?$", r"\1", cell) for cell in cells]
    spaced = [cell.split() for cell in cells if re.search(r"[^,;]\s", cell)]
    votes = sum(numeric(words) or not heads.isdisjoint(words) for words in spaced)
    blanks = 2 * votes >= len(spaced) and not any(" " in head for head in heads)
    name = re.compile(rf"\s*({QUOTED}|[^,;|\t{' ' * blanks}]+)")
    return [list(filter(None, map(unquoted, name.findall(cell)))) for cell in cells]


def _packed(lists: list[list[str]], asked: bool) -> list[list[str]] | None:
    """`a,"b;c" / b,c`: each row's names, if one cell holds all the neighbours."""
    heads = {names[0] for names in lists}
    if max(map(len, lists)) != 2 or not (asked or len(heads) == len(lists)):
        return None
    cells = ["".join(names[1:]) for names in lists]
    parts = cut(cells, heads)
    several = {cell: names for cell, names in zip(cells, parts, strict=True) if names[1:]}
    pieces = [name for names in several.values() for name in names]
    known = heads.union(names[0] for names in parts if len(names) == 1)
    seen = sum(name in known or name.isdigit() for name in pieces) / max(len(pieces), 1)
    if heads.isdisjoint(several) and seen > (KNOWN_IF_ASKED if asked else KNOWN):
        return [[names[0], *rest] for names, rest in zip(lists, parts, strict=True)]
    return None


def _sized(lists: list[list[str]]) -> list[list[str]] | None:
    """`7 2 8 9 / 8 1 9`: each row's names, if they follow the number of neighbours."""
    if len(set(map(len, lists))) < 2 or any(row[1:2] != [str(len(row) - 2)] for row in lists):
        return None
    by_chance = len(lists) <= 3 and {row[0] for row in lists} >= {row[1] for row in lists}
    return None if by_chance else [[names[0], *names[2:]] for names in lists]


def _lists(rows: list[Row], asked: bool) -> tuple[list[list[str]], bool]:
    """Each row's names, and whether their form alone shows an adjacency list."""
    lists = [row.cells for row in rows]
    evident = _packed(lists, asked) or _sized(lists)
    return evident or [[names[0], *filter(None, names[1:])] for names in lists], bool(evident)


def _has_header(table: Table) -> bool:
    """`node,neighbours / a,b`, or words above numbers, if no other row has any of them."""
    if table.options.header is not None:
        return table.options.header
    first = table.sample[0].cells
    rest = [cell for row in table.sample[1:] for cell in row.cells if cell]
    unlike = numeric(rest) and not re.match(r"-?\d", first[0])
    unlike |= " " in first[0] and not any(" " in cell for cell in rest)
    return bool(rest) and set(first).isdisjoint(rest) and (unlike or _heads_neighbours(first))


def _heads_neighbours(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(_HEADING.match, cells[1:]))


def is_headed_so(table: Table) -> bool:
    return table.is_open and _heads_neighbours(table.sample[0].cells) and _has_header(table)


def is_called_so(table: Table, *suffixes: str) -> bool:
    """Whether the file has one of the suffixes, or begins as networkx's adjacency lists do."""
    return table.suffix in suffixes or bool(re.match(rb"#.*\n# GMT ", table.text))


def _is_hinted(table: Table) -> bool:
    asked = table.options.format == "adjlist"
    return asked or is_headed_so(table) or is_called_so(table, ".adjlist")


class _Signs:
    """What tells an adjacency list from an edge list with further columns.

    The two agree on a row's first two cells. The question is whether its `extras` are vertices.
    """

    def __init__(self, rows: list[list[str]]) -> None:
        self.lists = lists = {u: others for u, *others in rows}
        self.widths = set(map(len, rows))
        self.ragged = len(self.widths - {1}) > LENGTHS
        self.integers = all(INTEGER.fullmatch(v) for row in rows for v in row)
        self.ends = {v for row in rows for v in row[:2]}
        self.extras = [v for row in rows for v in row[2:]]
        self.seen = sum(v in self.ends for v in self.extras)  # The extras that are ends elsewhere.
        self.mostly_seen = 2 * self.seen > len(self.extras)
        self.all_have_rows = all(v in lists for row in rows for v in row)
        self.no_repeats = all(len(set(row)) == len(row) for row in rows)

    def like_weights(self) -> bool:
        return not (self.integers or self.seen) and any(map(NUMBER.fullmatch, self.extras))

    def convince(self) -> bool:
        """Whether an edge list would hardly look like this."""
        lists, seen, lengths, integers = self.lists, self.seen, len(self.widths), self.integers
        lone = sum(not others for others in lists.values())
        back = [u in lists[v] for u, others in lists.items() for v in others if v in lists]
        symmetric = all(back) and (self.all_have_rows or len(back) > CHANCE)
        return bool(
            (self.all_have_rows and lone + bool(self.extras) > 1)
            or (self.no_repeats and seen and symmetric)
            or (self.no_repeats and lengths > LENGTHS and (self.mostly_seen or (seen and integers)))
            or (lengths > MANY_LENGTHS and (integers or (self.no_repeats and seen > CHANCE)))
        )

    def suggest(self) -> bool:
        """Whether the extras may well be vertices."""
        n, extras, uneven = len(self.lists), self.extras, len(self.widths) > 1
        if self.ragged and not self.integers:
            return True
        if not self.no_repeats:
            return False
        if self.mostly_seen and (self.all_have_rows or uneven or not numeric(extras)):
            return True
        if self.integers and self.seen and min(self.widths) > 3 and n >= WIDE_SAMPLE - 1:
            return True  # The other vertices may have their rows below the sample.
        # Sinks may have no row. Then the extras are vertices if they are like the others.
        return bool(extras and (uneven or self.seen or (n == 1 and extras[1:])) and self._alike())

    def _alike(self) -> bool:
        """Whether all the cells are words, or consecutive integers, or one row of integers."""
        every = self.ends.union(self.extras)
        if not self.integers:
            return not any(map(NUMBER.fullmatch, every))
        return len(self.lists) == 1 or max(map(int, every)) - min(map(int, every)) < len(every)


def as_sif(roles: Roles) -> None:
    """`a pp b c / b pd d`: a relation in the middle, and the suffix or rows of several lengths."""
    rows = roles.table.sample
    if roles.ends == (0, 2) and not roles.header:
        # Further numbers are weights, unless the vertices are numbers too.
        extras, name = [cell for row in rows for cell in row.cells[3:]], rows[-1].cells[0]
        weights = extras and numeric(extras) and not "".join([name, *extras]).isdigit()
        ragged = len({len(row.cells) for row in rows}) > 1 and not weights
        if roles.table.suffix == ".sif" or (ragged and roles.header is False):
            roles.layout = "sif"


def as_list(roles: Roles) -> None:
    """`1 2 3 / 2 1 / 3 1`: each vertex has one row, and the further cells are vertices too."""
    if roles.ends != (0, 1) and (roles.header or roles.ends == (0, 2)):
        return
    if not (rows := roles.table.sample[_has_header(roles.table) :]):
        return
    hinted = _is_hinted(roles.table)
    names, evident = _lists(rows, hinted)
    signs = _Signs(names)
    if len(signs.lists) == len(names) and max(signs.widths) > 1:
        if evident or (hinted and not signs.like_weights()) or signs.convince():
            roles.layout = "adjlist"
            return
        if signs.suggest() or (signs.no_repeats and _lists(rows, True)[1]):
            if roles.ends == (0, 1):
                cause = "two columns were read as an edge list, but this may be an adjacency list"
                roles.doubts.append(Fault(rows[0].line, f"{cause}; {_CHOOSE}"))
            return
    if signs.ragged and signs.integers:
        cause = "rows of many lengths, as in an adjacency list or in METIS (format='metis')"
        raise Fault(rows[0].line, f"{cause}; {_CHOOSE}")


def read_list(table: Table) -> Listing:
    headed = _has_header(table)
    rows = list(map(_whole, islice(table.rows(), headed, None)))
    found = listing(_lists(rows, _is_hinted(table))[0] if rows else [])
    return found._replace(header=" ".join(table.sample[0].cells) if headed else None)


def _whole(row: Row) -> Row:
    if not row.cells[0]:
        raise Fault(row.line, f"expected a vertex before {shown(' '.join(row.cells).strip())}")
    return row


def read_sif(table: Table) -> Listing:
    """Cytoscape's rows: a vertex, and then nothing, or a relation and the neighbours."""

    def names(row: Row) -> list[str]:
        if len(row.cells) == 2:
            cause = f"expected a vertex after the relation {shown(row.cells[1])}, as in SIF"
            raise Fault(row.line, f"{cause}; if this is an adjacency list, {_CHOOSE}")
        return [_whole(row).cells[0], *row.cells[2:]]

    return listing(map(names, islice(table.rows(), bool(table.options.header), None)))
