"""What a table says of its direction: in an opening comment, in a column, or by arrows."""

import re
from itertools import takewhile
from typing import Any

import numpy as np

from ..._core.convert.headings import usual_ends
from ..listing import Fault, Listing, mixed, shown
from ..source import lines
from .layout import Layout, column_in_bulk, edge_rows, remarks
from .rows import COMMENT, split

_PLAIN = re.compile(r"[#%]\s*(un)?directed(\s+(multi)?(graph|network)\b|\s*$)")
_SETTING = re.compile(  # As in "directed=False" and "Directed graph? No", but not "no loops".
    r"(?<![\w-])(?:is_?)?(un)?directed(?: graph| network)?[\s:=?\"'-]+"
    r"(true\b|false\b|(?:yes|no|1|0)(?![ .,-]?\w+\b(?![:=])))(?!\w)"
)
_NOUN = r"(?:(?:multi)?graph|network|edge ?list|edges|links|arcs|ties)"
_FILLER = r"(?:an?|the|this|all|it|is|are|and|(?:un)?weighted|simple|signed|temporal|acyclic)"
_STATEMENT = re.compile(  # A clause that says nothing else, as in "The edges are directed."
    rf"(?:^[#%/\s]*|[,;.:=(]\s*)(?:(?:{_FILLER}|{_NOUN}) ){{0,6}}(?:(un)?directed|digraph)"
    rf"(?: {_FILLER}){{0,3}}(?: {_NOUN} (?:of|with|from|between)\b|(?: {_NOUN})?\s*(?:[,;.()]|$))"
)
_MENTION = re.compile(  # The word is used of a graph, and not of a film or a layout.
    rf"(?<![\w-])(directed( \w+)? {_NOUN}|(is|are|as|originally) directed(?! (by|at|to)\b))\b"
)
_DENIAL = re.compile(r"\b(no[nt]?|never|un|undirected|underlying|mutual)\b|n't")
_HEDGE = re.compile(r"undirected|ignor|original|convert|symmetri[sz]")

_FLAGS = dict.fromkeys(["1", "1.0", "true", "t", "yes", "y"], True)
_FLAGS |= dict.fromkeys(["0", "0.0", "false", "f", "no", "n"], False)
_OPPOSITES = {word: not flag for word, flag in _FLAGS.items()}
_KINDS = {"directed": True, "undirected": False}
# For each heading, the words in its column that mean an arc (True) or an undirected edge.
_COLUMNS = dict.fromkeys(["directed", "isdirected"], _FLAGS | _KINDS)
_COLUMNS |= dict.fromkeys(["undirected", "bidirectional"], _OPPOSITES)
_COLUMNS |= dict.fromkeys(["type", "edgetype", "direction"], _KINDS)
# A column "type" is seldom Gephi's, unless it has a word for direction.
_DIRECTED = re.compile(r"orient|dirig|dire(cted|ccion|cion|tt)|richt|mutual\b")
_CHOOSE = "choose with directed="


def in_comments(text: bytes, layout: Layout | None = None) -> tuple[bool | None, list[Fault]]:
    """What the comments and titles above the rows say, or a warning that they are unclear."""
    start = layout.first.line if layout else 0
    plain = stated = None
    vague = []  # The lines that may mean directed.
    for number, line in takewhile(lambda p: p[0] <= start or COMMENT.match(p[1]), lines(text)):
        line = line.strip().rstrip(",;").lower()
        words = re.split(r"[\s,;|]+", line.lstrip("#%/ "))
        headings = layout and len(words) == len(layout.first.cells) and "directed" in words[2:]
        if number == start or (headings and usual_ends(words)):
            continue
        if found := _SETTING.search(line):
            plain = _FLAGS[found[2]] != bool(found[1])
        elif found := _PLAIN.match(line):
            plain = not found[1]
        elif found := _STATEMENT.search(line):
            if found[1] or not _HEDGE.search(line):
                stated = not found[1] and stated is not False
            else:
                vague.append(number)
        elif _MENTION.search(line) and not _DENIAL.search(line):
            vague.append(number)
    if (said := stated if plain is None else plain) is not None:
        return said, []
    cause = "this speaks of direction, but not plainly, and the edges were read as undirected"
    return None, [Fault(number, f"{cause}; {_CHOOSE}") for number in vague[:1]]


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
            rows = list(edge_rows(text, separator, layout, headed))
            found = np.array([row.at(column) for row in rows], object), [row.line for row in rows]
        cells, where = found
        words = {cell: str(cell).strip(' \t"').lower() for cell in dict.fromkeys(cells.tolist())}
        said = {known[word] for word in words.values() if word in known}
        two_mode = len(said) > 1 and not np.isin(listing.tails, listing.heads).any()
        if two_mode and asked is None and sample.isdisjoint(_KINDS):  # As of people and films.
            cause = f"the column {shown(top[column])} may not mean direction, and was not read"
            doubt = Fault(layout.first.line, f"{cause}; {_CHOOSE}")
            return listing._replace(doubts=[*listing.doubts, doubt])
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
