"""A page on which the reader steps through one recorded run of Algorithm 1."""

import html
import inspect
import json
import math
import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from ..detectors import Residual, Round, algorithm1

K, DELTA = 2, 5
POCKET = {"s": (45, 175), "a": (130, 55), "b": (225, 130), "c": (225, 265)}
_GRID = {(x, y): (340 + 85 * x, 40 + 90 * y) for x, y in product(range(5), range(4))}
_AT: dict[Any, tuple[int, int]] = {**POCKET, **_GRID}
LISTS: dict[Any, list[Any]] = {"s": [*"abc"], "a": ["b"], "b": ["c", (0, 1)], "c": [(0, 3)]}
LISTS |= {(x, y): [w for w in _GRID if abs(w[0] - x) + abs(w[1] - y) == 1] for x, y in _GRID}
_ARCS = {(v, i): head for v in LISTS for i, head in enumerate(LISTS[v])}


def recorded() -> tuple[int, list[Round], set[Any]]:
    """The first seed whose run finds the component, with its searches and its answer."""
    for seed in range(100):
        rounds: list[Round] = []
        rng = np.random.default_rng(seed)
        if found := algorithm1(
            Residual(LISTS.__getitem__), "s", K, DELTA, rng, watch=rounds.append
        ):
            return seed, rounds, found
    raise RuntimeError("Algorithm 1 did not find the figure's component in 100 runs")


def frames(rounds: list[Round], found: set[Any]) -> Iterator[dict[str, Any]]:
    """For each step a caption, and the classes of the arcs and vertices in the picture's order."""
    turned: set[Any] = set()

    def frame(text: str, arcs: dict[Any, str], seen: Any, stage: bool = True) -> dict[str, Any]:
        return {
            "text": text,
            "stage": stage,
            "arcs": [f"{arcs.get(key, '')}{' turned' * (key in turned)}".strip() for key in _ARCS],
            "vertices": ["seen" * (v in seen) for v in _AT],
        }

    def exits() -> str:
        ends = (((v, w), (w, v))[(v, i) in turned] for (v, i), w in _ARCS.items())
        leaving = sum(tail in POCKET and head not in POCKET for tail, head in ends)
        return ("No edge leaves", "One edge leaves", f"{leaving} edges leave")[min(leaving, 2)]

    yield frame(f"{exits()} the shaded component. The search starts at s.", {}, {"s"})
    budget = len(rounds[0].processed)
    for number, (tree, processed, sampled, path) in enumerate(rounds, 1):
        scanned: dict[Any, str] = {}
        seen = {"s"}
        limit = budget if sampled else DELTA + 1
        for i, arc in enumerate(processed, 1):
            outcome = "finds a new vertex" if tree[arc.head] == arc else "leads to a known vertex"
            seen.add(arc.head)
            text = f"Search {number}, edge {i} of at most {limit}: it {outcome}."
            text += " The budget is spent." * (i == limit)
            yield frame(text, scanned | {arc.key: "current"}, seen, i == len(processed))
            scanned[arc.key] = "tree" if tree[arc.head] == arc else "scanned"
        if sampled:
            inside = sum(key[0] in POCKET for key in scanned)
            text = f"Pick one of the {limit} edges at random. Only {inside} start in the component."
            yield frame(text, scanned | {sampled.key: "sample"}, seen)
            marked = {arc.key: "path" for arc in path} | {sampled.key: "sample"}
            yield frame("Follow the search tree from s to that edge.", scanned | marked, seen)
            turned ^= {arc.key for arc in path}
            yield frame(f"Reverse that path. {exits()} the component.", marked, seen)
    answer = ", ".join(sorted(found))
    yield frame(f"The search has run out of edges. It returns {{{answer}}}.", scanned, found)


def _picture() -> str:
    shapes = ['<rect class="pocket" x="15" y="20" width="245" height="285" rx="40"/>']
    for (v, _), w in _ARCS.items():
        (x, y), (x2, y2) = _AT[v], _AT[w]
        half = math.hypot(x2 - x, y2 - y) / 2 - 17
        angle, lane = math.degrees(math.atan2(y2 - y, x2 - x)), 6 * (v in LISTS[w])
        place = f"translate({(x + x2) / 2} {(y + y2) / 2}) rotate({angle:.1f}) translate(0 {lane})"
        arrow = f"M{-half:.0f} 0H{half - 8:.0f}m0 -3.5l8 3.5l-8 3.5z"
        shapes.append(f'<g transform="{place}"><path class="arc" d="{arrow}"/></g>')
    for v, (x, y) in _AT.items():
        shapes.append(f'<circle cx="{x}" cy="{y}" r="{15 if v in POCKET else 10}"/>')
        shapes += [f'<text x="{x}" y="{y + 6}">{v}</text>'] * (v in POCKET)
    return "".join(shapes)


def page() -> str:
    seed, rounds, found = recorded()
    values = {
        "K": K,
        "DELTA": DELTA,
        "BUDGET": len(rounds[0].processed),
        "SEED": seed,
        "PICTURE": _picture(),
        "FRAMES": html.escape(json.dumps(list(frames(rounds, found)), separators=(",", ":"))),
        "SOURCE": inspect.getsource(algorithm1),
    }
    template = Path(__file__).with_suffix(".md").read_text("utf-8")
    return re.sub(r"@(\w+)@", lambda name: str(values[name[1]]), template)
