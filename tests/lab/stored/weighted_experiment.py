"""Commit d95d501 wrote weighted.jsonl from `trial` and `GRID`. Their text must not change.

Its digests cover weighted graphs and their results, and the functions that read and convert.
"""

import pickle
from pathlib import Path
from types import SimpleNamespace

import lcut

STORED = pickle.loads((Path(__file__).parents[2] / "core/stored/d95d501.pickle").read_bytes())
ran = []


def trial(thing, seed):
    ran.append(seed)
    return type(thing).__name__


THINGS = {
    "graph": STORED["whole"],
    "cut": STORED["cut between"],
    "tree": STORED["cut tree"],
    "points": STORED["weak points"],
    "functions": SimpleNamespace(read=lcut.read_graph, convert=lcut.as_graph),
}
GRID = {"thing": THINGS}
VALUES = [type(thing).__name__ for thing in THINGS.values()]
