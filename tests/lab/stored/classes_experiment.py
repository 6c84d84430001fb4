"""Commit 3cbd079 wrote classes.jsonl from `trial` and `GRID`. Their text must not change."""

from functools import partial

from lcut.detectors import Arc, Residual, Round

ran = []


def measure(record, part, seed):
    ran.append(seed)
    return type(part).__name__


trial = partial(measure, Round)
GRID = {"part": {"arc": Arc(0, 1, 0, False), "class": Residual}}
