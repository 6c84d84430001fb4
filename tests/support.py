"""Exhaustive search, random small graphs, and the shared real ones."""

import json
import math
import os
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

import lcut

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ["LCUT_SHARED"]) if os.environ.get("LCUT_SHARED") else None


def shared_cases(file, keep=lambda name, case: True):
    """Parameters (name, case) from cases/<file>.json, or one that skips and says why."""
    if SHARED is None:
        skip = pytest.mark.skip(
            reason="set LCUT_SHARED to the folder that holds graphs/ and cases/"
        )
        return [pytest.param(None, None, marks=skip)]
    cases = json.loads((SHARED / "cases" / f"{file}.json").read_text(encoding="utf-8"))
    return [pytest.param(name, case, id=name) for name, case in cases.items() if keep(name, case)]


def real_graph(name, case):
    return lcut.read_graph(SHARED / "graphs" / name, **case["read_options"])


def real_core(name, case):
    """The core that real_graphs.json describes, computed by igraph."""
    G = real_graph(name, case).to_igraph().simplify()
    least = case["core"]["min_degree"]
    while low := [v.index for v in G.vs if min(v.indegree(), v.outdegree()) < least]:
        G.delete_vertices(low)
    core = lcut.as_graph(G.connected_components("strong").giant())
    assert (core.n, core.m) == (case["core"]["n"], case["core"]["m"])
    return core


@st.composite
def small_graphs(draw, least=1, most=8, directed=None):
    """Graphs and multigraphs on 0 to n - 1, from empty to complete, self-loops included."""
    n = draw(st.integers(least, most))
    directed = draw(st.booleans()) if directed is None else directed
    random = draw(st.randoms(use_true_random=True))
    density = draw(st.sampled_from([0.6, 0.8, 0.4, 0.25, 0.95]))
    copies = draw(st.sampled_from([1, 1, 3]))
    pairs = [(u, v) for u in range(n) for v in range(n) if directed or u <= v]
    edges = [
        e for e in pairs if random.random() < density for _ in range(random.randint(1, copies))
    ]
    return lcut.Graph.from_edges(edges, directed=directed, n=n)


def arcs(G, direction="out"):
    """The arcs that a search in the given direction follows."""
    forward, backward = G.edges(), [edge[::-1] for edge in G.edges()]
    if not G.directed:
        return forward + backward
    return forward if direction == "out" else backward


def subsets(vertices):
    """Every non-empty subset."""
    vertices = list(vertices)
    for size in range(1, len(vertices) + 1):
        yield from map(frozenset, combinations(vertices, size))


def edge_boundary(all_arcs, inside):
    return [(u, v) for u, v in all_arcs if u in inside and v not in inside]


def vertex_boundary(all_arcs, inside):
    return {v for _, v in edge_boundary(all_arcs, inside)}


def exhaustive_edge_connectivity(G):
    every = arcs(G)
    sizes = [len(edge_boundary(every, side)) for side in subsets(G.labels) if len(side) < G.n]
    return min(sizes, default=0)


def exhaustive_vertex_connectivity(G):
    every = arcs(G)
    sides = ((len(side), len(vertex_boundary(every, side))) for side in subsets(G.labels))
    return min((size for left, size in sides if left + size < G.n), default=max(G.n - 1, 0))


def exhaustive_subgraphs(G, k):
    """The maximal k-edge-connected subgraphs, from their definition."""
    every, parts = arcs(G), []
    for part in sorted(subsets(G.labels), key=len, reverse=True):
        if not any(part & larger for larger in parts):
            inner = [(u, v) for u, v in every if u in part and v in part]
            if all(len(edge_boundary(inner, side)) >= k for side in subsets(part) if side != part):
                parts.append(part)
    return set(parts)


def igraph_subgraphs(G, k):
    """The maximal k-edge-connected subgraphs, by igraph's cuts."""
    whole = G.to_igraph()
    whole.vs["label"] = list(G.labels)
    pending, done = [whole], set()
    while pending:
        H = pending.pop()
        sides = H.connected_components("strong")
        if len(sides) == 1 < H.vcount() and (cut := H.mincut()).value < k:
            sides = cut
        if len(sides) > 1:
            pending += sides.subgraphs()
        else:
            done.add(frozenset(H.vs["label"]))
    return done


def list_oracle(G, probes=None):
    """An oracle over G's sorted lists that appends each probe it answers to `probes`."""

    def side(direction):
        lists = {v: [] for v in G.labels}
        for u, v in sorted(arcs(G, direction)):
            lists[u].append(v)

        def probe(v, i):
            if probes is not None:
                probes.append((direction, v, i))
            return lists[v][i] if i < len(lists[v]) else None

        return probe

    return lcut.Oracle(side("out"), side("in") if G.directed else None, n=G.n, m=G.m)


def clustered_graph(seed, n=40, directed=False, copies=1):
    """Dense groups, sparse edges between them and a few hubs: cuts smaller than any degree."""
    rng = np.random.default_rng(seed)
    group = rng.integers(rng.integers(2, 5), size=n)
    chance = np.where(group[:, None] == group, rng.uniform(0.5, 1), rng.uniform(0, 0.02))
    hubs = rng.random(n) < 0.06
    chance[hubs] = chance[:, hubs] = rng.uniform(0.1, 0.6)
    edges = np.argwhere(rng.random((n, n)) < chance)
    edges = edges if directed else edges[edges[:, 0] < edges[:, 1]]
    edges = np.repeat(edges, rng.integers(1, copies + 1, len(edges)), axis=0)
    return lcut.Graph.from_edges(edges, directed=directed, n=n)


def one_cut_at_a_time(G, k):
    """The maximal k-vertex-connected subgraphs, by minimum cuts, which igraph checks elsewhere."""
    whole, pending, done = G.to_networkx(), [set(G.labels)], set()
    while pending:
        part = pending.pop()
        degrees = [whole.succ, whole.pred] if G.directed else [whole.adj]
        while low := {v for v in part for each in degrees if len(part.intersection(each[v])) < k}:
            part = part - low
        cut = part and lcut.minimum_vertex_cut(whole.subgraph(part), seed=0)
        if cut and len(cut.separator) < k:
            pending += [cut.left | cut.separator, cut.right | cut.separator]
        elif part:
            done.add(frozenset(part))
    return done


WEIGHTS = [
    lambda random: random.randint(0, 3),
    lambda random: random.randint(90, 110),
    lambda random: random.choice([0, 1, 2**54 + random.randint(0, 3), math.inf]),
    lambda random: random.random(),
    lambda random: random.choice([0.1, 0.2, 0.3, 0.0, math.inf]),
    lambda random: 10 ** random.uniform(-15, 15),
    lambda random: 10 ** random.uniform(-320, 300),
    lambda random: random.uniform(1, 2) * random.choice([1e-150, 1, 1, 1e150]),
]


@st.composite
def weighted_graphs(draw, **options):
    """`small_graphs` with ties, zeros, infinities, and weights of very different sizes."""
    G, weight = draw(small_graphs(**options)), draw(st.sampled_from(WEIGHTS))
    random = draw(st.randoms(use_true_random=True))
    return lcut.as_graph(G, weight=[weight(random) for _ in range(G.m)])


def cut_weights(G, sides=None, source=frozenset(), target=frozenset()):
    """The exact weight that leaves each side: by default each between source and target."""
    exact = [w if w == math.inf else Fraction(w) for w in G.weights()] * (2 - G.directed)
    if sides is None:
        sides = [s for s in subsets(G.labels) if source <= s and not target & s and len(s) < G.n]
    every = list(zip(arcs(G), exact, strict=True))
    return [sum(w for (u, v), w in every if u in side and v not in side) for side in sides]


def is_near(value, least):
    return least <= value <= least * (1 + Fraction(1, 10**9))
