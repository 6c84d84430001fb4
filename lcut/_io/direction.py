"""What a table says of its direction: in an opening comment, in a column, or by arrows."""

import re
from itertools import takewhile
from typing import Any

import numpy as np

from .._core.tables import usual_ends
from .layout import Layout, column_in_bulk, edge_rows, remarks
from .listing import Fault, Listing, mixed, shown
from .rows import COMMENT, split
from .source import lines

_PLAIN = re.compile(r"[#%]\s*(un)?directed(\s+(multi)?(graph|network)\b|\s*$)")
_SETTING = re.compile(r"\b(?:is_?)?(un)?directed\W*[:=?]\W*(true|yes|1|false|no|0)\W*?($|[,;])")
_MENTION = re.compile(r"\b(un-?|non-?|not )?(?:directed\b(?! (?:by|at|to)\b)|digraph\b)")
_HEDGE = re.compile(r"\b(not|never|if|or|was|were)\b|ignor|original|convert|symmetri[sz]")

_FLAGS = dict.fromkeys(["1", "1.0", "true", "t", "yes", "y"], True)
_FLAGS |= dict.fromkeys(["0", "0.0", "false", "f", "no", "n"], False)
_OPPOSITES = {word: not flag for word, flag in _FLAGS.items()}
_KINDS = {"directed": True, "undirected": False}
# For each heading, the words in its column that mean an arc (True) or an undirected edge.
_COLUMNS = dict.fromkeys(["directed", "isdirected"], _FLAGS | _KINDS)
_COLUMNS |= dict.fromkeys(["undirected", "bidirectional"], _OPPOSITES)
_COLUMNS |= dict.fromkeys(["type", "edgetype", "direction"], _KINDS)
# A column "type" is seldom Gephi's, unless it has a word for direction.
_DIRECTED = re.compile("orient|dirig|dire[ct]|richt|mutual")
_CHOOSE = "choose with directed="


def in_comments(text: bytes, layout: Layout | None = None) -> tuple[bool | None, list[Fault]]:
    """What the comments and titles above the rows say, or a warning that they are unclear."""
    start = layout.first.line if layout else 0
    plain, hedged = None, False
    mentions: dict[bool, int] = {}  # A line that says directed (True), and one that denies it.
    for number, line in takewhile(lambda p: p[0] <= start or COMMENT.match(p[1]), lines(text)):
        line = line.strip().rstrip(",;").lower()
        words = re.split(r"[\s,;|]+", line.lstrip("#%/ "))
        headings = layout and len(words) == len(layout.first.cells) and "directed" in words[2:]
        if number == start or (headings and usual_ends(words)):
            continue
        if found := _PLAIN.match(line):
            plain = not found[1]
        elif found := _SETTING.search(line):
            plain = _FLAGS[found[2]] != bool(found[1])
        elif denials := _MENTION.findall(line):
            mentions.update((not denial, number) for denial in denials)
            hedged |= bool(_HEDGE.search(line))
    if plain is not None or True not in mentions:
        return (False if plain is None and mentions else plain), []
    if not hedged and False not in mentions:
        return True, []
    cause = "this speaks of direction, but not plainly, and the edges were read as undirected"
    return None, [Fault(mentions[True], f"{cause}; {_CHOOSE}")]


def in_rows(text: bytes, separator: str, layout: Layout, listing: Listing, asked: Any) -> Listing:
    """The listing as arrows between the ends, Gephi's Type or a column `directed` have it."""
    if layout.below and all(row.cells[1:2] == ["->"] for row in layout.below):
        return listing._replace(directed=True)
    headed, m = listing.header is not None, len(listing.tails)
    top = layout.first.cells * headed
    for line in [] if headed else remarks(text, layout.first)[-1:]:
        top = split(line.lstrip("#% "), separator)
    keys = [re.sub(r":.*|[\W_]", "", cell.lower()) for cell in top]
    if not (headed or usual_ends(top)):
        return listing
    for column, known in ((keys.index(key), _COLUMNS[key]) for key in _COLUMNS if key in keys):
        sample = {row.at(column).lower() for row in [layout.first, *layout.below][headed:]}
        gephi = top[column] == "Type" and usual_ends(top)
        if column in layout.columns or not m:
            continue
        if known is _KINDS and not (gephi or any(map(_DIRECTED.search, sample))):
            continue
        if len(sample) == 1 and sample <= _KINDS.keys():  # Counting may spare a second reading.
            lower, arcs = text.lower(), "directed" in sample
            if (lower.count(b"directed"), lower.count(b"undirected")) == (m, 0 if arcs else m):
                return listing._replace(directed=arcs)
        if not (found := column_in_bulk(text, separator, layout, headed, m, column)):
            rows = edge_rows(text, separator, layout, headed)
            found = np.array([row.at(column) for row in rows], object), [row.line for row in rows]
        cells, where = found
        words = {cell: str(cell).strip(' \t"').lower() for cell in dict.fromkeys(cells.tolist())}
        said = {known[word] for word in words.values() if word in known}
        default = bool(asked) or True in said
        odd = [c for c, word in words.items() if word not in known and (word or len(said) > 1)]
        if odd and asked is None:
            cause = f"the {top[column]} {shown(words[odd[0]])} is neither Directed nor Undirected"
            cause += f", and was read as {'un' * (not default)}directed; {_CHOOSE}"
            doubt = Fault(int(where[(cells == odd[0]).argmax()]), cause)
            listing = listing._replace(doubts=[*listing.doubts, doubt])
        if said:
            kinds = {cell: known.get(word, default) for cell, word in words.items()}
            return _each(listing, np.fromiter(map(kinds.get, cells.tolist()), bool))
    return listing


def _each(listing: Listing, is_arc: np.ndarray) -> Listing:
    """The listing in which each row has its own kind."""
    keys = () if listing.weights is None else ("weights", "lines")
    weighed = {key: getattr(listing, key) for key in keys}
    both = mixed(listing.labels, np.column_stack(listing[1:3]), is_arc, None, **weighed)
    return Listing(*both[:4], *listing[4:8], *both[8:])
