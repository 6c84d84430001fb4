from collections import Counter

import numpy as np
import pytest

from lcut._core.runner import Runner
from lcut._core.sides import Side, crossing
from lcut._machinery.pairs import PairFlows

from support import clustered_graph


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_flows_match_igraph_and_their_sides_separate(directed, seed):
    G = clustered_graph(seed, 60, directed)
    other = G.to_igraph()
    flows = PairFlows(G.n, Runner(False), Counter())
    for s, t in np.random.default_rng(seed).integers(G.n, size=(80, 2)).tolist():
        side = flows.lower(G, np.array([[s, t]]), Side(G.n), 0, "test")
        if s == t or other.are_adjacent(s, t):
            assert side.vertices is None
            continue
        inside, _, outer = crossing(G, side)
        near, far = (s, t) if side.direction == "out" else (t, s)
        assert side.size == len(set(outer)) == other.vertex_connectivity(s, t)
        assert inside[near] and not inside[far] and far not in outer
