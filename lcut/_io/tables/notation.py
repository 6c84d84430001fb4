"""Edges written as people and programs print them: `a -> b`, `a -- b`, `a: b c` and `(a, b)`."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any, NamedTuple

from ..._core.convert.headings import usual_ends
from ..listing import Fault, Listing, Options, shown
from ..source import lines
from .adjacency import QUOTED, cut, listing, unquoted
from .table import COMMENT, TOP, WIDE_SAMPLE

_ARROW = r"<-+>|<=>|↔|-+>|=>|→|<-+|←|--+|(?<= )[-–—](?= )"
_PART = rf"(?:{QUOTED}|(?:(?!{_ARROW})[^\t,;|\"])++)"
_CHAIN = re.compile(rf"{_PART}(?:\s*(?:{_ARROW})\s*{_PART})++")
_ARROWS = re.compile(rf"{QUOTED}|({_ARROW})")
_COLON = re.compile(rf"({QUOTED}|[^\t,;|:\"{{]+?)\s*:([^:]*)")
_ATTRIBUTES = re.compile(r"(\s\[[^\[]*=.*\]|\s\{.*:.*\}|\s\([-\d.]+\)|: .*|\s#\s.*)?[;,]?$")
_NAME = rf"\s*+({QUOTED}|(?:[^,()\[\]{{}}\n]|\([^()\n]*\))++)\s*+"
_TUPLE = re.compile(rf"\({_NAME},{_NAME}(?:,[^()]*)?\)|[\[{{](?!\s*\(){_NAME},{_NAME}[\]}}]")
_TWO_TUPLES = re.compile(r"(\([^()]*\))[ ,]+(\([^()]*\))( +(\{.*|[-.\d]\S*)|,\S+)?")


def _content(text: bytes) -> Iterator[tuple[int, str]]:
    return ((i, line.strip()) for i, line in lines(text) if not COMMENT.match(line))


def _most(flags: list[Any]) -> bool:
    return 2 * sum(map(bool, flags)) > len(flags)


def _statements(line: str) -> list[str]:
    """The edges of a line such as `a -> b, b -> c`."""
    parts = re.split("[;,]", line.rstrip(";,"))
    return [p.strip() for p in parts] if all(re.search("->|→| -- ", p) for p in parts) else [line]


def _is_chain(line: str) -> bool:
    """Names may hold dashes, so an arrow needs blanks around it or a line to itself."""
    if not (found := _CHAIN.match(line := _ATTRIBUTES.sub("", line))):
        return False
    rest, spaced = line[found.end() :], re.search(rf"\s({_ARROW})\s", found[0])
    if re.search(">|→", found[0]) and (spaced or re.fullmatch(r"\S+( [-.\d]+)?", found[0])):
        return bool(spaced or not rest or re.fullmatch(r"\t[-.\d]+", rest))
    return not rest and bool(spaced or " " not in line)


def parse(text: bytes, options: Options) -> tuple[str, Listing] | None:
    """The layout's name and the edges, if the text is in one of these notations."""
    if options.columns or options.separator or options.format in ("matrix", "sif"):
        return None
    words = re.findall(r"\w+", next(_content(text), (1, ""))[1][:200])
    usual = len(words) == 2 and usual_ends(words) and text.count(words[1].encode()) == 1
    skip = bool(usual if options.header is None else options.header)
    rows = islice(_content(text), skip, None)
    sample = [line for _, line in islice(_content(text), skip, WIDE_SAMPLE)]
    top = sample[:TOP]
    if len(top) > 1 and all(map(_TWO_TUPLES.fullmatch, top)):  # As networkx writes a grid.
        return "edgelist", listing(_two_tuples(*row) for row in rows)
    if top and top[0][0] in "([{" and (found := _tuples(list(islice(_content(text), skip, None)))):
        return "edgelist", found
    if _are_chains(top):
        return "edgelist", _chains([(i, s) for i, line in rows for s in _statements(line)], False)
    if _are_colon_lists(sample) and options.format != "edgelist":
        return "adjlist", _chains(list(rows), True)
    return None


def _are_chains(top: list[str]) -> bool:
    """`a -> b -> c`: most lines have arrows. The first may be a title."""
    chains = [_is_chain(part[:1000]) for line in top for part in _statements(line)]
    return _most(chains) or _most(chains[1:])


def _are_colon_lists(sample: list[str]) -> bool:
    """`a: b, c`: most lines have a colon, with a blank after it or with names that recur."""
    if not _most([_COLON.fullmatch(line) for line in sample[:TOP]]):
        return False
    pairs = [match.groups() for match in map(_COLON.fullmatch, sample) if match]
    heads = {head for head, _ in pairs}
    tight = any(rest[:1] not in " \t" for _, rest in pairs)
    if not tight and not any(" " in head for head in heads):
        return True
    others = {v for names in cut([rest.strip() for _, rest in pairs], heads) for v in names}
    return len(heads) > 1 and len(heads & others) > tight * (len(heads) - 1) / 2


def _two_tuples(number: int, line: str) -> list[str]:
    if not (found := _TWO_TUPLES.fullmatch(line)):
        raise Fault(number, f"expected two vertices in brackets; got {shown(line)}")
    return [found[1], found[2]]


def _tuples(rows: list[tuple[int, str]]) -> Listing | None:
    text = "\n".join(line for _, line in rows)
    pairs: list[list[str]] = []
    at = 0
    for found in [*_TUPLE.finditer(text), None]:
        gap = text[at : found.start() if found else None]
        if stray := re.search(r"[^\s,;\[\]{}]", gap):
            if len(pairs) < 3 and not (pairs and gap[stray.start()] == "(" and not found):
                return None
            number, line = rows[text.count("\n", 0, at + stray.start())]
            raise Fault(number, f"expected pairs such as (a, b); got {shown(line)}")
        if found:
            pairs.append([unquoted(name) for name in found.groups() if name])
            at = found.end()
    if text.count("[") != text.count("]") or not all(map(all, pairs)):
        raise Fault(rows[-1][0], "a bracket is never closed, or a name is empty")
    return listing(pairs) if pairs else None


class _Step(NamedTuple):
    """A name, an arrow or a colon, and the text up to the next arrow."""

    line: int
    tail: str
    mark: str
    rest: str
    forward: bool
    back: bool


def _steps(rows: list[tuple[int, str]], colons: bool, doubts: list[Fault]) -> Iterator[_Step]:
    for number, line in rows:
        if colons:
            parts = [found[1], ":", found[2]] if (found := _COLON.fullmatch(line)) else [line]
        else:
            line = _ATTRIBUTES.sub("", line)
            cuts = [at for found in _ARROWS.finditer(line) if found[1] for at in found.span()]
            parts = [line[a:b] for a, b in pairwise([0, *cuts, len(line)])]
        if len(parts) == 1 and number == rows[0][0]:
            doubts.append(Fault(number, f"{shown(line)} was taken for a title; put # before it"))
        elif len(parts) == 1 or not all(unquoted(part) for part in parts[:-1]):
            raise Fault(number, f"expected an edge like those around it; got {shown(line)}")
        for tail, mark, rest in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
            forward, back = mark[-1] in ">→", mark[0] in "<←"
            yield _Step(number, unquoted(tail), mark, rest.strip(), forward, back)


def _without_weights(rests: list[str], tails: set[str]) -> list[str]:
    """`a -> b 3`: a number that ends every line is a weight, unless it is one more neighbour."""
    found = [re.fullmatch(r"(.*[^\s,])\s+([-.\d]+)", rest) for rest in rests]
    weighted = [w for w in found if w and not re.search(r"\d\s", w[1]) and w[0] not in tails]
    lasts = {w[2] for w in weighted}
    listed = len(tails) == len(rests) and len(lasts) > 1 and lasts <= tails
    return [w[1] for w in weighted] if len(weighted) == len(rests) and not listed else rests


def _chains(rows: list[tuple[int, str]], colons: bool) -> Listing:
    """Lines that have names, arrows or a colon between them, and perhaps a list at the end."""
    doubts: list[Fault] = []
    steps = list(_steps(rows, colons, doubts))
    tails, rests = {step.tail for step in steps}, [step.rest for step in steps]
    others = cut(rests if colons else _without_weights(rests, tails), tails)
    directed = any(step.forward != step.back for step in steps)
    has_lists = colons or any(names[1:] for names in others)
    lists, plain = [], not any(" " in tail for tail in tails)
    for (line, tail, mark, _, forward, back), heads in zip(steps, others, strict=True):
        if not (heads or has_lists):
            raise Fault(line, f"expected a vertex after {shown(f'{tail} {mark}')}")
        if plain and not doubts and any(head.count(" ") > 1 for head in heads):
            doubts.append(Fault(line, f"{shown(heads[0])} was read as one name; commas part names"))
        lists.append([tail] if back and not forward else [tail, *heads])
        if directed and (back or not forward):
            lists += [[head, tail] for head in heads]
    said = None if colons or {step.mark for step in steps} <= set("-–—") else directed
    return listing(lists, said)._replace(doubts=doubts)
