"""What a table says of its direction: in an opening comment, in a column, or by arrows."""

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from ..._core.convert.headings import usual_ends
from ..declarations import declared
from ..listing import Fault, Listing, shown
from ..source import lines
from .columns import by_row, edge_rows, in_bulk
from .table import COMMENT, Roles, Row, split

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
_Words = dict[str, bool]  # The words in a column that mean an arc (True) or an undirected edge.
_COLUMNS = dict.fromkeys(["directed", "isdirected"], _FLAGS | _KINDS)  # By the column's heading.
_COLUMNS |= dict.fromkeys(["undirected", "bidirectional"], _OPPOSITES)
_COLUMNS |= dict.fromkeys(["type", "edgetype", "direction"], _KINDS)
# A column "type" is seldom Gephi's, unless it has a word for direction.
_DIRECTED = re.compile(r"orient|dirig|dire(cted|ccion|cion|tt)|richt|mutual\b")
_CHOOSE = "choose with directed="


def in_comments(text: bytes, first: Row | None = None) -> tuple[bool | None, list[Fault]]:
    """What the comments and titles above the rows say, or a warning that they are unclear.

    A plain statement decides: `# Directed, weighted` or `# directed: false`. One that hedges or
    says more, as `# originally directed` does, draws a warning and leaves the graph undirected. A
    denial or another use of the word is passed over: `# Force-directed layout`.
    """
    start = first.line if first else 0
    plain = stated = None
    vague = []  # The lines that may mean directed.
    for number, line in takewhile(lambda p: p[0] <= start or COMMENT.match(p[1]), lines(text)):
        line = line.strip().rstrip(",;").lower()
        words = re.split(r"[\s,;|]+", line.lstrip("#%/ "))
        headings = first and len(words) == len(first.cells) and "directed" in words[2:]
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


def declare(roles: Roles) -> None:
    """`% asym / 1 2`, as KONECT has it, or else a comment in words such as `# Directed graph`."""
    said = declared(roles.table.text, roles.below[0].line if roles.below else None)
    stated, roles.vague = in_comments(roles.table.text, roles.first)
    roles.declared = said._replace(directed=stated) if said.directed is None else said


def settle(roles: Roles, listing: Listing) -> Listing:
    """The listing as arrows between the ends, Gephi's Type or a column `directed` have it."""
    asked = roles.options.directed
    if asked is False and not roles.options.opposite:  # That has to tell arcs from edges.
        return listing
    if set(roles.column(1)) == {"->"}:
        return listing._replace(directed=True)
    doubts: list[Fault] = []
    for column, heading, known in _columns(roles) if len(listing.ends) else ():
        if settled := _by_column(roles, listing, column, heading, known, doubts):
            listing = settled
            break
    if listing.directed is None:
        doubts += roles.vague
    return listing._replace(doubts=[*listing.doubts, *doubts]) if asked is None else listing


def _columns(roles: Roles) -> Iterator[tuple[int, str, _Words]]:
    """The columns that may give the direction, their headings, and what their words mean."""
    top = roles.first.cells
    if not roles.header:
        comment = "".join(roles.table.above(roles.first)[-1:])
        top = split(comment.lstrip("#% "), roles.table.separator)
    keys = [re.sub(r":.*|[\W_]", "", cell.lower()) for cell in top]
    for key, known in _COLUMNS.items() if roles.header or usual_ends(top) else ():
        if key in keys and (column := keys.index(key)) not in roles.ends:
            gephi = top[column] == "Type" and usual_ends(top)
            if known is not _KINDS or gephi or any(map(_DIRECTED.search, _sample(roles, column))):
                yield column, top[column], known


def _sample(roles: Roles, column: int) -> set[str]:
    return {row.at(column).lower() for row in roles.rows[roles.headed :]}


def _by_column(
    roles: Roles, listing: Listing, column: int, heading: str, known: _Words, doubts: list[Fault]
) -> Listing | None:
    """The listing as a column has it, or None if the column says nothing. It may add a doubt.

    If no vertex is at both ends, as in `person,film,directed`, the column may mean something else.
    The graph is then read as undirected, with a warning.
    """
    sample, asked, m = _sample(roles, column), roles.options.directed, len(listing.ends)
    if len(sample) == 1 and sample <= _KINDS.keys():  # Counting may spare a second reading.
        lower, arcs = roles.table.text.lower(), "directed" in sample
        if (lower.count(b"directed"), lower.count(b"undirected")) == (m, 0 if arcs else m):
            return listing._replace(directed=arcs)
    cells, where = in_bulk(roles, column, m) or by_row(list(edge_rows(roles)), column)
    words = {cell: str(cell).strip(' \t"').lower() for cell in dict.fromkeys(cells.tolist())}
    said = {known[word] for word in words.values() if word in known}
    two_mode = len(said) > 1 and not np.isin(*listing.ends.T).any()
    if two_mode and asked is None and sample.isdisjoint(_KINDS):  # As of people and films.
        cause = f"the column {shown(heading)} may not mean direction, and was not read"
        doubts.append(roles.fault(f"{cause}; {_CHOOSE}"))
        return listing
    default = bool(asked) or True in said
    if odd := [c for c, word in words.items() if word not in known and (word or len(said) > 1)]:
        cause = f"the {heading} {shown(words[odd[0]])} is neither Directed nor Undirected"
        cause += f", and was read as {'un' * (not default)}directed; {_CHOOSE}"
        doubts.append(Fault(int(where[(cells == odd[0]).argmax()]), cause))
    kinds = {cell: known.get(word, default) for cell, word in words.items()}
    return listing.with_kinds(np.fromiter(map(kinds.get, cells.tolist()), bool)) if said else None
