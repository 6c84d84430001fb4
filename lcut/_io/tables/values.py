"""Which two columns hold the ends, judged by their values alone.

The two ends draw on one set of names, and an id or a relation on another. The rules call the first
three columns a, b and c. Their examples give the rows one after another, as in `a b / b c`.
"""

import re
from collections.abc import Sequence
from itertools import combinations
from operator import eq

from ..._core.convert.headings import NUMBER, Ends, are_paired, numeric
from .table import Row, are_serial

COLUMNS = 12  # Further ones are not looked at.
WIDE_ROWS = 0.75  # The share of the rows that must have a third cell, if that is to be an end.
RATINGS = 5  # A column with no more values than this may hold ratings or classes, and no names.
CODES = 3  # With no more than this, it may hold codes that agree with another column by chance.
RELATIONS = 8  # The most kinds of relation in a column that has one of the known words.
UNKNOWN_RELATIONS = 9  # The same, in a column of any words.
MOST, SOME, FEW = 0.5, 0.3, 0.2  # Shares of a column's values that recur in another column.
NAMES_PER_WEIGHT = 4  # A tree has more parents than this for each distinct weight.
CHANCE_LOOPS = 0.1  # If more rows than this share have b = c, then those are not the ends.

_RELATION = re.compile(
    r"p[pdrm]|[-=<]*[->|]|(interact|activat|inhibit|regulat|repress|control|bind)(s|es|ion)\b.*"
    r"|knows|likes|follows|cites"
)


def shared(a: Sequence[str], b: Sequence[str]) -> float:
    """The share of b's values that a has in another row."""
    return len(set(a) & {y for x, y in zip(a, b, strict=True) if x != y} - {""}) / len(set(b))


def overlap(a: Sequence[str], b: Sequence[str]) -> float:
    return min(shared(a, b), shared(b, a))


def numbers_rows(a: Sequence[str], b: Sequence[str], c: Sequence[str]) -> bool:
    """`1 5 2 / 2 5 3 / 3 1 4`: a counts the edges b c, and not the vertices of a weighted tree."""
    headed = len(a) > 3 and not a[0].isdigit()
    if not are_serial(a[headed:]) or numeric(b[1:]) != numeric(c[1:]):
        return False
    ids, tails, heads = set(a), set(b), set(c)
    tree = not any(map(eq, a, b)) and len(tails & ids) >= MOST * len(tails)
    unlike = NAMES_PER_WEIGHT * len(heads) < len(tails) or heads.isdisjoint(tails | ids)
    loops = sum(map(eq, b, c)) / len(a) > CHANCE_LOOPS
    fractions = any(NUMBER.fullmatch(x) and float(x.replace(",", ".")) % 1 for x in c)
    constant = len(heads) == 1 and (tree or heads == {"1"} or len(tails) == 1)
    return not (constant or fractions or (tree and (unlike or loops)))


class _Values:
    """The columns of the rows that have three cells or more. The first row may be a header."""

    def __init__(self, rows: list[Row], wide: list[list[str]]) -> None:
        self.columns = list(zip(*wide, strict=False))
        self.a, self.b, self.c = a, b, c = self.columns[:3]
        self.words = [not any(map(NUMBER.fullmatch, column[-5:])) for column in self.columns]
        self.firsts, self.b_kinds, self.c_kinds = {r.cells[0] for r in rows}, {*b[1:]}, {*c}
        # Whether b has no value of a; nor of c either; and whether a may be a key of the rows.
        self.apart = self.firsts.isdisjoint(b) and any(a) and any(b)
        self.between = self.apart and self.c_kinds.isdisjoint(b) and len(a) > 1
        self.keyed = self.apart and len(set(a)) == len(a) > 2 and self.words[1] == self.words[2]

    def relation_word(self) -> bool:
        """`a pp b / c pd d`: b has a usual word for a relation."""
        few = self.between and len(self.b_kinds) <= RELATIONS
        return few and any(_RELATION.fullmatch(cell.lower()) for cell in self.b_kinds)

    def names_around(self) -> bool:
        """`1 0.5 2 / 2 0.5 3`: a and c share names, and b is a relation or a weight."""
        words = self.words
        linked = self.firsts & {y for x, y in zip(self.a, self.c, strict=True) if x != y}
        few = words[0] == words[2] and len(self.b_kinds) < len(self.c_kinds) + words[0]
        relation = words[0] or words[1] or "." in "".join(self.b)
        return bool(self.between and linked and few and relation)

    def surely_names_around(self) -> bool:
        """`Al met Bo / Bo met Cy`: the same, where c cannot be the ratings that users a gave."""
        no_ratings = self.words[0] or len(self.b_kinds) == 1 or len(self.c_kinds) > RATINGS
        return no_ratings and self.names_around()

    def few_words_between(self) -> bool:
        """`Al ate fig / Bo ate nut / Cy ate pea`: b has few words, and c over twice as many."""
        alike = self.words[1] and self.words[0] == self.words[2]
        few = len(self.b_kinds) <= UNKNOWN_RELATIONS and 2 * len(self.b_kinds) < len(self.c_kinds)
        return self.between and alike and few

    def surely_key_before(self) -> bool:
        """`e1 a b / e2 b c / e3 c a`: a has numbered keys, and b and c share names."""
        if not (self.keyed and self._numbered() and self._chained()):
            return False
        mutual = overlap(self.b[1:], self.c[1:]) >= MOST and len(self.c_kinds) > CODES
        return mutual or self.words[0] or self.words[1]

    def key_before(self) -> bool:
        """`e1 a x / e2 b y / e3 a z`: read by its first two columns, this is a set of stars."""
        whole = "." not in "".join(self.c)
        like_names = whole and 2 * len(self.c_kinds) > len(self.b_kinds) > 1
        return self.keyed and (self._chained() > SOME or (like_names and self._numbered()))

    def _numbered(self) -> bool:
        return len({re.sub(r"\d+", "0", cell) for cell in self.a[1:]}) == 1

    def _chained(self) -> float:
        """The share of c that b has too. Numbers that are equal in one row agree by chance."""
        return shared(self.b[1:], self.c[1:]) * (self.words[1] or not any(map(eq, self.b, self.c)))

    def seconds_before(self) -> bool:
        """`9 1 2 / 9 2 3 / 9 3 4 / 9 4 5 / 9 5 6 / 9 6 1`: in a contact list, a never falls."""
        a, b, c = self.columns[:3]
        rising = all(map(str.isdecimal, a)) and list(a) == sorted(a, key=lambda t: (len(t), t))
        mixing = overlap(b, c) >= MOST and len(self.c_kinds) > RATINGS
        return rising and mixing and shared(a, b) < FEW

    def names_further_on(self) -> Ends | None:
        """`1 Al 2 Bo / 1 Bo 2 Al`: a and b share nothing, but two columns of words do."""
        worded = [i for i, words in enumerate(self.words) if words and self.apart]
        least = max(RATINGS, min(len(set(self.a)), len(self.b_kinds)))
        for i, j in combinations(worded, 2):
            varied = len(set(self.columns[j])) > least or (i == 1 and not self.words[0])
            if varied and shared(self.columns[i], self.columns[j]) > MOST:
                return i, j
        return None

    def likely_ends(self) -> Ends | None:
        if self.names_around() or self.few_words_between():
            return 0, 2
        counted = self.key_before() or numbers_rows(self.a, self.b, self.c) or self.seconds_before()
        ends = (1, 2) if counted else self.names_further_on()
        if ends == (1, 2) and self.columns[3:]:  # An id and a time may both precede the ends.
            b, c, d = self.columns[1:4]
            return (2, 3) if shared(c, d) > MOST > shared(b, c) else ends
        return ends


def other_ends(rows: list[Row], is_sif: bool = False) -> tuple[Ends | None, Ends | None]:
    """The ends if they are surely not the first two columns, or else those that they may be."""
    wide = [row.cells[:COLUMNS] for row in rows if len(row.cells) > 2]
    pairs = sum(len(row.cells) > 1 for row in rows[1:])
    if not wide or are_paired(wide[0][:2]) or len(wide) < WIDE_ROWS * pairs:
        return None, None
    values = _Values(rows, wide)
    by_suffix = is_sif and (values.apart or set(values.b) <= {"1", "-1"})
    if by_suffix or values.relation_word() or values.surely_names_around():
        return (0, 2), None
    return ((1, 2), None) if values.surely_key_before() else (None, values.likely_ends())
