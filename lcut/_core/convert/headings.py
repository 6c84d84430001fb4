"""What the headings of a table say, in a file or in a DataFrame.

A file's first row may be an edge, and a DataFrame's headings never are. So there are several ways
to ask for the ends, which differ in how much they take on trust:

=================  ============================  ==================================================
Function           Example                       Asked of
=================  ============================  ==================================================
`usual_ends`       ``year,from,to``              A file's row. Words so usual show it is a header.
`shifted_ends`     ``id,u,v``                    The same, if the values bear the words out.
`named_ends`       ``weight,parent,child``       Headings that are known to be such.
`rarer_ends`       ``dept,follower,followee``    Either, to warn if the values chose other columns.
=================  ============================  ==================================================
"""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

Ends = tuple[int, int]  # The columns of the tails and of the heads.

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")

# Pairs of words for the two ends. Of two pairs in one table, the one that is listed first counts.
_SOURCES = product(["source", "src"], ["target", "tgt", "trg", "destination", "dest", "dst"])
_ORIGINS = ["origin destination", "origin dest"]
_MESSAGES = ["sender receiver", "sender recipient", "send receive"]
_ROLES = ["follower followee", "citing cited", "ego alter", "von nach", "quelle ziel"]
_SYNAPSES = ["pre post", "presynaptic postsynaptic", "pre_synaptic post_synaptic"]
_FIELDS = ["bait prey", "predator prey", "regulator target", "tf target", "caller callee"]
_UNORDERED = ["tail head", "parent child", "u v", "i j", "row col"]  # Either may be the source.
# `usual_ends` takes the first list in any columns, and the second only in columns 0 and 1.
_USUAL = [*map(" ".join, _SOURCES), "from to", *_ORIGINS]
_OPENING = [*_MESSAGES, *_ROLES, *_SYNAPSES, *_FIELDS, "exporter importer", "start end"]
_OPENING += ["tail head", "head tail", "parent child"]
_NAMED = ["source target", "from to", "src dst", "src dest", "src tgt", "src trg"]
_NAMED += ["source destination", *_ORIGINS, *_MESSAGES, *_UNORDERED]
_RARER = [*_USUAL, *_MESSAGES, *_ROLES, *_UNORDERED]
LETTERS = ("u v", "i j", "x y", "s t")
_NUMBERED = re.compile(r"(.*)(?:1(.*)\n\1[2]\2|0(.*)\n\1[1]\3|\ba\b(.*)\n\1b\4)")  # As in gene 1.

# Words for the other columns.
_FILLERS = ("node", "vertex", "id", "name")
_ROW_ID = re.compile(r"((\w+ )?(edge|link|line|l|interaction|row) ?)?(|no|nr|number|index|idx|key)")
_ID, _NAME = re.compile("^id|(id|no|nr|num|number|code)$"), re.compile("^name|(name|label)$")
_OCCASIONS = ("time", "timestamp", "date", "year", "layer")
_TIMES = {"time", "timestamp", "datetime", "date", "year", "month", "day", "hour", "datum", "zeit"}
_RELATION = re.compile(r"(edge |link )?(rel|relation(ship)?|interaction|predicate)( type)?")
DATA = re.compile(r"weights?|w|key|score|value|count|cost|length|distance|capacity|type|label")


def numeric(names: Sequence[str]) -> bool:
    return all(map(NUMBER.fullmatch, names))


def _words(cells: Iterable[str], fillers: Sequence[str] = _FILLERS) -> list[list[str]]:
    """The words of each heading, so that `FromNodeId` and `from_id` are both `from`."""
    words = [re.findall(r"[A-Z]?[^\W\dA-Z_]+|[A-Z]+(?![a-z])|\d+", cell) for cell in cells]
    return [[w.lower() for w in heading if w.lower() not in fillers] for heading in words]


def timed(heading: str) -> bool:
    """Whether a heading is that of a time, as `start_date` is."""
    words = _words([heading], ())[0]
    return bool(words) and words[-1] in _TIMES


def identifies(heading: Any) -> bool:
    """Whether a heading is that of a row's number, key or time, which no one means as a weight."""
    words = " ".join(_words([str(heading)])[0])
    return bool(_ROW_ID.fullmatch(words)) or words.startswith("unnamed") or timed(str(heading))


def _neo4j_ends(cells: list[str]) -> Ends | None:
    """The columns `:START_ID` and `:END_ID`, which may have a name before and a space after."""
    kinds = [re.sub(r".*:|\(.*", "", cell) for cell in cells]
    found = "START_ID" in kinds and "END_ID" in kinds
    return (kinds.index("START_ID"), kinds.index("END_ID")) if found else None


def _paired(headings: list[list[str]], pair: str) -> list[Ends]:
    """The columns whose headings differ in this pair of words alone."""
    tail, head = pair.split()
    found = []
    for i, heading in enumerate(headings):
        if tail in heading and (other := [head if w == tail else w for w in heading]) in headings:
            j = headings.index(other)
            found.append((j, i) if j < i and pair in _UNORDERED else (i, j))
    return found


def usual_ends(cells: list[str]) -> Ends | None:
    """The ends, if their headings are so usual as to show that a file's row is a header."""
    if found := _neo4j_ends(cells):
        return found
    headings = _words(cells)
    for i, j in (ends for pair in _USUAL for ends in _paired(headings, pair)):
        if len(headings[i]) <= 2 and all(len(w) > 1 and w.isalpha() for w in headings[i]):
            return (timed(cells[i]) and named_ends(cells)) or (i, j)
    opening = ["_".join(heading) for heading in headings[:2]]
    if " ".join(reversed(opening)) in _SYNAPSES:
        return 1, 0
    return (0, 1) if " ".join(opening) in _OPENING else None


def named_ends(columns: Iterable[Any], pairs: list[str] = _NAMED) -> Ends | None:
    """The ends among a DataFrame's columns. The shortest headings count, by their ASCII words."""
    cells = list(map(str, columns))
    headings = _words((re.sub(r"[^\0-\x7f\d]", " ", cell) for cell in cells), ())
    found = [
        ends
        for pair in pairs
        for ends in sorted(_paired(headings, pair), key=lambda ends: len(headings[ends[0]]))
    ]
    # A pair such as from_date and to_date counts only if there is no other.
    return _neo4j_ends(cells) or min(found, key=lambda ends: timed(cells[ends[0]]), default=None)


def rarer_ends(cells: list[str]) -> Ends | None:
    """The ends, if two headings are just a pair of words for them, and no other two may be."""
    headings = _words(cells)
    found = [(pair, *ends) for pair in _RARER for ends in _paired(headings, pair)]
    if len(found) != 1:
        return None
    pair, i, j = found[0]
    bare = all(len(headings[c]) == 1 == headings.count(headings[c]) for c in (i, j))
    rivalled = max(i, j) > 1 and are_paired(cells[:2])
    backwards = j < i and pair in _ROLES  # Then the words and the order disagree on direction.
    return (i, j) if bare and not (rivalled or backwards) else None


def ends_apart(cells: list[str], read: Ends) -> list[Ends]:
    """If the columns `read` are headed `prey id` and `prey name`: one, with each `predator id`."""
    bare = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells] + [""] * max(read)
    stems = [_NAME.sub("", _ID.sub("", heading)) for heading in bare]
    ids, names = ([c for c in read if word.search(bare[c])] for word in (_ID, _NAME))
    if len(ids) != 1 or len({stems[c] for c in read}) > 1 or not all(bare[c] for c in read):
        return []
    stem = stems[read[0]]
    others = [c for c in range(len(cells)) if stems[c] and not (stem and stem in stems[c])]
    others.sort(key=lambda c: -stems.count(stems[c]))  # One with an id and a name comes first.
    by_id = [(ids[0], c) for c in others if _ID.search(bare[c])]
    return by_id or [(i, c) for i in names for c in others if _NAME.search(bare[c])]


def are_paired(cells: list[str]) -> bool:
    """Whether two headings are a pair, such as `u`, `v` or `Gene A`, `Gene B`."""
    pair = [" ".join(heading)[:100] for heading in _words(cells)]
    usual = " ".join(pair) in LETTERS or usual_ends(cells) or _NUMBERED.fullmatch("\n".join(pair))
    return bool(usual) and not numeric(cells[:1])


def shifted_ends(cells: list[str], below: Iterable[list[str]]) -> Ends | None:
    """The ends, if a header has an id or a date before them or a relation between them."""
    rows = [row for row in below if len(row) > 2]
    if len(cells) < 3 or not set(cells[:3]).isdisjoint(c for row in rows for c in row[:3]):
        return None
    first, middle = map(" ".join, _words(cells[:2]))
    numbers_rows = _ROW_ID.fullmatch(first) or first in _OCCASIONS
    if numbers_rows and are_paired(cells[1:3]) and not are_paired(cells[:2]):
        return 1, 2
    paired = middle in ("type", "label", "edge", "link", "weight") and are_paired(cells[0:3:2])
    if paired or _RELATION.fullmatch(middle):
        a, b, c = ([row[i] for row in rows] for i in range(3))
        return (0, 2) if set(a).isdisjoint(b) and (paired or numeric(a) == numeric(c)) else None
    return None
