"""Commit aaed515 wrote cached.jsonl from `trial` and `GRID`. Their text must not change."""

import pickle
from functools import partial
from pathlib import Path

ran = []


def measure(bound, parts, seed):
    ran.append(seed)
    return len(bound) + len(parts)


STORED = Path(__file__).parents[2] / "core" / "stored" / "results.pickle"
PARTS = pickle.loads(STORED.read_bytes())["sparse partition"]
CACHED = PARTS[0], PARTS._labels.sequence
trial = partial(measure, PARTS)
GRID = {"parts": {"sparse": PARTS}}
VALUES = [4]
