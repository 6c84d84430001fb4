"""Weights as they are spelt: with a decimal point or comma, and perhaps thousands set apart."""

import math
import re
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np

from .listing import Fault, shown

_FORM = (  # Given the decimal mark, and what may set thousands apart. Fortran writes 1D-3.
    r"[-+]?(?=[{0}]?\d)(\d*|[1-9]\d{{0,2}}(([{1}'’_\s])(\d\d\3){{0,9}}\d{{3}}){{1,99}})"
    r"([{0}]\d*)?([eEdD][-+]?\d{{1,17}})?|[-+]?(?i:inf|infinity|∞)"
)
_SPELT = {".": re.compile(_FORM.format(".", ",")), ",": re.compile(_FORM.format(",", "."))}
_SIGNS = str.maketrans("−．，", "-.,")


def is_number(word: str) -> bool:
    return any(form.fullmatch(word.translate(_SIGNS)) for form in _SPELT.values())


def read(words: np.ndarray, lines: Any, doubts: list[Fault] | None = None) -> np.ndarray:
    """The numbers, whole ones exactly. A word that is none stays as it is, without padding.

    All have one decimal mark. Without `doubts` to add to, 1.234 is known to be a fraction.
    """
    if words.dtype != object:
        return words
    # Most files have only plain numbers, which need no second look.
    with suppress(ValueError, OverflowError):
        return words.astype(np.int64)
    with suppress(ValueError), np.errstate(all="ignore"):
        commas = "," in (joined := "\0".join(words)) and "." not in joined
        near = np.array(joined.replace(",", ".").split("\0") if commas else words, float)
        usual = (near > 0) & (near < 2**53)
        exact = set(words[~usual]) <= {"0", "0.0", "0,0", "inf"} and near.sum(where=usual) < 1e18
        rival = _SPELT["." if commas else ","]  # One word that it does not fit settles the mark.
        if exact and ((doubts is None and not commas) or not all(map(rival.fullmatch, words))):
            return near
    bare = {word: word.strip().strip("\"'").strip().translate(_SIGNS) for word in set(words)}
    mark = _decimal_mark(words, bare, lines, doubts)
    numbers = {word: _number(text, mark) for word, text in bare.items()}
    small = all(type(w) is float or (type(w) is int and abs(w) < 2**32) for w in numbers.values())
    return np.fromiter(map(numbers.get, words), float if small else object, len(words))


def _decimal_mark(
    words: np.ndarray, bare: dict[str, str], lines: Any, doubts: list[Fault] | None
) -> str:
    def first(some: set[str], cause: str) -> Fault:
        row = next(i for i, word in enumerate(words) if word in some)
        return Fault(lines[row], f"the weight {shown(bare[words[row]])} {cause}")

    point, comma = ({w for w in bare if form.fullmatch(bare[w])} for form in _SPELT.values())
    if point - comma and comma - point:
        rare, usual = sorted((comma - point, point - comma), key=len)
        raise first(rare, f"has another decimal mark than {shown(min(usual))}; use just one")
    if point != comma:
        return "." if point > comma else ","
    advice = "add a 0 to it if that is a decimal mark, or else remove the marks between thousands"
    if unclear := {word for word in point if "," in word}:
        raise first(unclear, f"may be a fraction or thousands; {advice}")
    if doubts is not None and (unclear := {word for word in point if "." in word}):
        doubts.append(first(unclear, f"was read as a fraction, but may be thousands; {advice}"))
    return "."


def _number(word: str, mark: str) -> Any:
    if not _SPELT[mark].fullmatch(word):
        return word
    word = re.sub(rf"[^-+\w∞{mark}]|_", "", word).lower()
    word = word.replace(",", ".").replace("d", "e").replace("∞", "inf")
    if re.fullmatch(r"[-+]?\d{1,400}|\d{16,18}\.0*", word):
        return int(word.partition(".")[0])
    near = float(word)
    # What a float would turn into 0 or infinity is kept, to be refused.
    return Decimal(word) if near in (0, math.inf) and Decimal(word) != Decimal(near) else near
