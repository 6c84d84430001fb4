"""Edges written as people and programs print them: `a -> b`, `a -- b`, `a: b c` and `(a, b)`."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from ..._core.convert.headings import usual_ends
from ..listing import Fault, Listing, shown
from ..source import lines
from .adjacency import QUOTED, cut, listing, unquoted
from .rows import COMMENT, WIDE_SAMPLE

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


def parse(text: bytes, header: bool | None) -> tuple[str, Listing] | None:
    """The format's name and the edges, if the text is in one of these notations."""
    opening = next(_content(text), (1, ""))[1][:200]
    words = re.findall(r"\w+", opening)
    usual = len(words) == 2 and usual_ends(words) and text.count(words[1].encode()) == 1
    skip = bool(usual if header is None else header)
    rows = islice(_content(text), skip, None)
    sample = [line for _, line in islice(_content(text), skip, WIDE_SAMPLE)]
    top = sample[:20]
    if len(top) > 1 and all(map(_TWO_TUPLES.fullmatch, top)):  # As networkx writes a grid.
        return "edgelist", listing(_two_tuples(*row) for row in rows)
    if top and top[0][0] in "([{" and (found := _tuples(list(islice(_content(text), skip, None)))):
        return "edgelist", found
    chains = [_is_chain(part[:1000]) for line in top for part in _statements(line)]
    if _most(chains) or _most(chains[1:]):  # The first may be a title.
        return "edgelist", _chains([(i, s) for i, line in rows for s in _statements(line)], False)
    if _most([_COLON.fullmatch(line) for line in top]):
        pairs = [match.groups() for match in map(_COLON.fullmatch, sample) if match]
        heads = {head for head, _ in pairs}
        spaced = all(" " not in head and rest[:1] in " \t" for head, rest in pairs)
        others = {v for names in cut([rest.strip() for _, rest in pairs], heads) for v in names}
        tight = any(rest[:1] not in " \t" for _, rest in pairs)
        if spaced or (len(heads) > 1 and len(heads & others) > tight * (len(heads) - 1) / 2):
            return "adjlist", _chains(list(rows), True)
    return None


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


def _chains(rows: list[tuple[int, str]], colons: bool) -> Listing:
    """Lines that have names, arrows or a colon between them, and perhaps a list at the end."""
    steps, doubts = [], []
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
        for i in range(1, len(parts), 2):
            steps.append((number, unquoted(parts[i - 1]), parts[i], parts[i + 1].strip()))
    tails = {tail for _, tail, _, _ in steps}
    # A number at the end of every line is a weight, unless it is one more neighbour.
    rests = [step[3] for step in steps]
    weights = [re.fullmatch(r"(.*[^\s,])\s+([-.\d]+)", rest) for rest in rests]
    weighted = [w for w in weights if w and not re.search(r"\d\s", w[1]) and w[0] not in tails]
    lasts = {w[2] for w in weighted}
    listed = len(tails) == len(steps) and len(lasts) > 1 and lasts <= tails
    if len(weighted) == len(steps) and not (colons or listed):
        rests = [w[1] for w in weighted]
    directed = any((mark[-1] in ">→") != (mark[0] in "<←") for _, _, mark, _ in steps)
    others = cut(rests, tails)
    lists, plain = [], not any(" " in tail for tail in tails)
    for (number, tail, mark, _), heads in zip(steps, others, strict=True):
        if not (heads or colons or any(names[1:] for names in others)):
            raise Fault(number, f"expected a vertex after {shown(f'{tail} {mark}')}")
        if any(head.count(" ") > 1 for head in heads) and plain and not doubts:
            cause = f"{shown(heads[0])} was read as one name; commas part names"
            doubts.append(Fault(number, cause))
        forward, back = mark[-1] in ">→", mark[0] in "<←"
        lists.append([tail, *heads] if forward or not back else [tail])
        if (back and not forward) or (directed and back == forward):
            lists += [[head, tail] for head in heads]
    said = None if colons or {step[2] for step in steps} <= set("-–—") else directed
    return listing(lists, said)._replace(doubts=doubts)
