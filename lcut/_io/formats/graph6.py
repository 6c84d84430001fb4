"""graph6 and sparse6: a count of vertices and a string of bits, six to a character.

networkx's readers make a dict for every vertex that the count declares.
"""

import re

import numpy as np

from ..._core.labels import Labels
from ..listing import Fault, Listing, Options, check_count, check_limits, shown
from ..source import lines

_LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def _bits(characters: str) -> np.ndarray:
    codes = np.frombuffer(characters.encode(), np.uint8) - 63
    return np.unpackbits(codes[:, None], axis=1)[:, 2:].ravel()


def parse(text: bytes, options: Options) -> Listing:
    (line, row), *others = lines(text)
    if not (found := _LINE.fullmatch(row.strip())):
        raise Fault(line, f"expected graph6 or sparse6; got {shown(row)}")
    if others:
        raise Fault(others[0][0], "a second graph begins here; save each in its own file")
    sparse, size, body = found.groups()
    n = int("".join(map(str, _bits(size[len(size) // 4 :]))), 2)
    check_limits(line, n)
    bits = _bits(body)
    if not sparse:  # The upper triangle, by columns.
        check_count(line, (n * (n - 1) // 2 + 5) // 6, len(body), "characters of edges")
        before, at = np.arange(n).cumsum(), np.flatnonzero(bits[: n * (n - 1) // 2])
        column = before.searchsorted(at, "right")
        return Listing(Labels(range(n)), np.c_[at - before[column - 1], column], False)
    # Each record (b, x) adds b to the current vertex v, then is the edge x v or raises v to x.
    k = max((n - 1).bit_length(), 1)
    records = bits[: len(bits) - len(bits) % (k + 1)].reshape(-1, k + 1)
    steps, x = records[:, 0].cumsum(dtype=np.int64), records[:, 1:] @ (1 << np.arange(k)[::-1])
    v = steps + np.maximum.accumulate(np.maximum(np.append(0, x - steps), 0))[:-1]
    edge = (x <= v) & (v < n)
    return Listing(Labels(range(n)), np.c_[x[edge], v[edge]], False)
