"""Commit 3cbd079 wrote functions.jsonl from `trial` and `GRID`. Their text must not change."""

import lcut
from lcut import experiments, plots

ran = []


def trial(function, seed):
    ran.append(seed)
    return function.__name__


FUNCTIONS = [
    lcut.vertex_connectivity,
    lcut.Graph.from_edges,
    lcut.Graph.to_networkx,
    lcut.Graph.to_igraph,
    experiments.load,
    plots.loglog,
]
GRID = {"function": FUNCTIONS}
VALUES = [function.__name__ for function in FUNCTIONS]
