"""The deterministic detector "spread": its bounds, its hard graphs, and its claim.

docs/theory/spread.md derives the bounds. Δ counts arcs.
"""

import json
import math
from collections import Counter
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

import lcut
from lcut import detectors

from . import pockets, section2
from .rules import Claim, Outcome, Study


def _terms(k: int, delta: int) -> tuple[int, int, int]:
    """B, L and N: the budget of a search, the values that ε can take, and the sendings."""
    levels = math.ceil(math.log2(4 * k + 4))
    return (2 * k + 1) * (delta + k) + 1, levels, (2 * k + 1) * (2 * levels - 1)


def steps(k: int, delta: int, cancelling: bool = True) -> float:
    """The most steps of a run, or of one that cancels no cycles, as in an undirected graph."""
    B, L, N = _terms(k, delta)
    searches = (2 * N if cancelling else N) + L
    insertions = 4 * B * searches if cancelling else 0
    rotations = 16 * insertions * (12 * math.log2(2 * N * B + 1) + 3)
    return (2 * searches + 2 * L * N + k + 1) * B + 2 * insertions + rotations


def queries(k: int, delta: int) -> int:
    B, L, N = _terms(k, delta)
    return 2 * B * (2 * N + L) + 1


def sieve(k: int, delta: int, hubs: int, tips: int) -> lcut.Oracle:
    """A digraph that splits the flow thinly, so that ε must fall while much is still to be sent.

    0 has an arc to each hub, and each hub has one to every tip. From each tip a path leads to a
    dead end, and these paths together just fill a search. So a sending through a hub is split
    equally among the tips. The searches also reach the tips by a wide way round the hubs, but
    cannot go back from there to the hubs' endless paths, since those arcs carry too little.
    """
    length = (_terms(k, delta)[0] - hubs - k - 1 - 2 * tips) // tips + 1

    def heads(v: Any) -> Sequence[Any]:
        if v == 0:
            return [("way round", 0, 0)] * (k + 1) + [("hub", i, 0) for i in range(hubs)]
        kind, i, at = v
        if kind in ("way round", "hub"):
            return [("endless", i, 0)] * (kind == "hub") + [("tip", j, 0) for j in range(tips)]
        return [] if kind == "tip" and at > length else [(kind, i, at + 1)]

    return pockets.oracle(heads, directed=True)


def sieves(k: int, delta: int) -> dict[str, lcut.Oracle]:
    """The settings of the sieve that we found dearest, by name."""
    return {
        f"sieve, {hubs} hubs, {tips} tips": sieve(k, delta, hubs, tips)
        for hubs in sorted({max(1, k // 4), (k + 1) // 2})
        for tips in range(max(1, k - 1), k + 2)
    }


def knots(k: int, delta: int) -> dict[str, lcut.Oracle]:
    """The dearest graphs in steps and in queries that simulated annealing found, by name.

    It changed one path at a time, for 16 to 25 seconds from each of a few starts. There are knots
    only for the k and Δ of notebook 11's race. In knots.json each of up to 32 junctions has a list
    of paths [end, length], where the end -1 is a dead end.
    """
    stored = json.loads(Path(__file__).with_name("knots.json").read_bytes())

    def heads(junctions: list[list[list[int]]], v: Any) -> Sequence[Any]:
        places = [v] if isinstance(v, tuple) else [(v, i, 0) for i in range(len(junctions[v]))]
        onward = []
        for start, i, at in places:
            end, length = junctions[start][i]
            if at < length:
                onward.append(end if at + 1 == length and end >= 0 else (start, i, at + 1))
        return onward

    return {
        f"knot against {unit}": pockets.oracle(
            partial(heads, stored[f"{k}, {delta}, {unit}"]), True
        )
        for unit in ("steps", "queries")
        if f"{k}, {delta}, {unit}" in stored
    }


def cut_leg(k: int, delta: int, leg: int) -> lcut.Oracle:
    """The lower bound's graph: k + 1 endless paths from 0, of which one ends after Δ arcs."""

    def heads(v: Any) -> Sequence[Any]:
        if v == 0:
            return [(i, 1) for i in range(k + 1)]
        return [] if v == (leg, delta) else [(v[0], v[1] + 1)]

    return pockets.oracle(heads, directed=True)


@cache
def _watched(family: str, k: int, delta: int) -> tuple[lcut.Oracle, lcut.Detection, Counter]:
    """The graph, a call, and how often it took each kind of step at each ε."""
    directed, taken = family != "undirected legs", Counter[Any]()
    G = knots(k, delta)["knot against steps"] if family == "knot" else pockets.legs(k, directed)
    ask = partial(lcut.local_edge_cut, G, 0, k, delta if directed else delta // 2, p=0.5)
    ask(method=partial(detectors.spread, watch=lambda step, ε, _: taken.update([(step, ε)])))
    return G, ask(method="spread"), taken


def cost(family: str, count: str, k: int, delta: int, seed: int) -> Outcome:
    """A run that cancels nothing is held to the smaller bound on its steps."""
    G, found, taken = _watched(family, k, delta)
    cancelled = any(step == "cancel" for step, _ in taken)
    measured = {
        "steps": (found.scans, steps(k, delta, cancelled)),
        "queries": (found.queries, queries(k, delta)),
        "sendings at ε = 1/2": (taken["send", 1 / 2], 2 * k + 1),
        "sendings at a smaller ε": (max(n * (ε < 1 / 2) for (_, ε), n in taken.items()), 4 * k + 2),
    }
    work, bound = measured[count]
    return Outcome(lcut.verify(G, found) if found else True, work=work, bound=bound)


_COUNTS = ["steps", "queries", "sendings at ε = 1/2", "sendings at a smaller ε"]
_POINTS: dict[str, Any] = {
    "family": ["legs", "undirected legs", "knot"],
    "k": [2, 4, 8],
    "delta": [16],
}

CLAIMS = [
    Claim(
        "spread",
        "always finds a component, of at most (2k + 1)(Δ + k) edges",
        "steps, queries and sendings, as in docs/theory/spread.md",
        [
            *section2.guarantee_studies("spread", [1, 2, 4], 24, 1, "directed", "undirected"),
            *(Study(count, partial(cost, count=count), _POINTS, 1) for count in _COUNTS),
        ],
    )
]
