"""Commit 8f888eb wrote sealed.jsonl from `trial` and `GRID`. Their text must not change.

Its digests cover lcut's functions, classes and results, which have moved since.
"""

import pickle
from functools import partial
from pathlib import Path

import lcut
from lcut import detectors
from lcut.detectors import Residual

RESULTS = pickle.loads((Path(__file__).parents[2] / "core/stored/cohesion.pickle").read_bytes())
ran = []


def measure(tree, connectivity, detector, result, seed):
    ran.append(seed)
    graph = Residual(lambda v: [])
    return tree.max_k + connectivity(lcut.generators.torus(3, 3)) + graph.scans


trial = partial(measure, RESULTS["vertex hierarchy"], lcut.vertex_connectivity)
GRID = {
    "detector": {"plain": detectors.algorithm1, "short": partial(detectors.algorithm1, budget=3)},
    "result": {name: RESULTS[name] for name in ["subgraphs", "block", "partition", "round"]},
}
