"""Theorem 1.8, and the flow and the dynamic trees under it."""

import random
from collections import Counter

import igraph
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators
from lcut._rivals import binary_flow, nanongkai
from lcut._rivals.link_cut import LinkCutForest

from support import arcs, clustered_graph, list_oracle, small_graphs, subsets, vertex_boundary


@pytest.fixture
def steps(monkeypatch):
    """Checks the invariants of every blocking flow, and counts what the flows met."""
    seen, widths = Counter(), []

    def distances(network, s, wide, original=nanongkai._distances):
        seen["halved"] += bool(widths) and widths[-1] == (network, 2 * wide)
        widths.append((network, wide))
        return original(network, s, wide)

    def checked(network, s, distance, nearest, step):
        sent = binary_flow.blocking_flow(network, s, distance, nearest, step)
        assert min(network.room, default=0) >= 0
        balance = Counter()
        for a in range(0, len(network.head), 2):
            tail = network.head[a + 1]
            balance[network.head[a]] += network.room[a + 1]
            balance[tail] -= network.room[a + 1] + (network.names[tail][1] == "out")
        assert not any(amount for v, amount in balance.items() if v != network.number(s))
        if sent < step:
            after = distances(network, s, widths[-1][1])[1]
            assert after is None or after > nearest
        seen["blocked" if sent < step else "full"] += 1
        return sent

    def balance(*arguments, original=binary_flow._balance):
        seen["contracted"] += 1
        original(*arguments)

    monkeypatch.setattr(nanongkai, "_distances", distances)
    monkeypatch.setattr(nanongkai, "blocking_flow", checked)
    monkeypatch.setattr(binary_flow, "_balance", balance)
    return seen


@settings(max_examples=200)
@given(
    small_graphs(most=8),
    st.integers(0, 3),
    st.integers(1, 14),
    st.sampled_from(["out", "in"]),
    st.booleans(),
)
def test_against_exhaustive_search(G, k, delta, direction, symmetric):
    """The answer is the smallest set of least cut value, if that value is below the supply."""
    options = {"direction": direction, "symmetric": symmetric, "method": "nanongkai"}
    found = lcut.local_vertex_cut(G, 0, k, delta, **options)
    every = arcs(G, direction)
    twice = symmetric or not G.directed
    read = every + [arc[::-1] for arc in every] * (symmetric and G.directed)
    through = (1 + twice) * delta + 1

    def value(part):
        return through * len(vertex_boundary(every, part)) + sum(u in part for u, _ in read)

    def volume(part):
        return sum(u in part or (twice and v in part) for u, v in (G.edges() if twice else every))

    around = [part for part in subsets(G.labels) if 0 in part]
    best = min(around, key=value)
    assert found.vertices == (best if value(best) < min(k + 1, through) * through else set())
    if found:
        assert lcut.verify(G, found) and volume(found.vertices) < (k + 1) * through
    else:
        assert all(len(vertex_boundary(every, p)) > k for p in around if volume(p) <= delta)


def least_cut(G, s, through):
    """The value of the same cut by igraph: v_in is v, v_out is n + v, and the sink is 2n."""
    n, every = G.n, arcs(G)
    capacity = {(v, n + v): through for v in range(n)} | {(n + u, v): 10**6 for u, v in every}
    capacity |= Counter((n + u, 2 * n) for u, _ in every)
    network = igraph.Graph(2 * n + 1, list(capacity), directed=True)
    return network.maxflow_value(n + s, 2 * n, list(capacity.values()))


def sparse_graph(seed, directed):
    """Short random edges along a line, so that paths are long and have to be rerouted."""
    rng = np.random.default_rng(seed)
    tails = np.repeat(np.arange(300), 3 if directed else 2)
    heads = np.clip(tails + rng.integers(-5, 8, len(tails)), 0, 299)
    return lcut.Graph.from_edges(np.column_stack((tails, heads)), directed=directed, n=300)


@pytest.mark.parametrize("directed", [False, True])
def test_against_igraph(directed, steps, monkeypatch):
    """Sinks are seldom so far away that the step shrinks, so the last cases make it do so early."""
    outcomes = Counter()
    for seed in range(24):
        if seed == 16:
            monkeypatch.setattr(nanongkai, "FAR", 0)
        G = sparse_graph(seed, directed) if seed % 3 else clustered_graph(seed, 60, directed)
        k, through, s = 2 + seed % 4, 21 + 20 * (seed % 5), 2 * seed
        delta = (through - 1) // (1 if directed else 2)
        found = lcut.local_vertex_cut(G, s, k, delta, method="nanongkai")
        value = through * len(found.boundary) + sum(u in found.vertices for u, _ in arcs(G))
        supply = (k + 1) * through
        assert (value if found else supply) == min(least_cut(G, s, through), supply)
        outcomes[bool(found.proper)] += 1
    assert min(outcomes[True], outcomes[False]) >= 4
    assert min(steps[kind] for kind in ("blocked", "full", "contracted", "halved")) >= 5


@pytest.mark.parametrize("directed", [False, True])
def test_planted_components_and_counted_probes(directed, steps):
    for k in 1, 2, 3:
        G, planted, s = generators.planted_vertex_component(900, k, 30, directed=directed, seed=k)
        probes = []
        found = lcut.local_vertex_cut(list_oracle(G, probes), s, k, 30, method="nanongkai")
        assert found.vertices == planted and found.queries == len(probes) == len(set(probes))
        assert not lcut.local_vertex_cut(G, s, k - 1, 30, method="nanongkai")


def test_a_hub_is_left_unread():
    def neighbour(v, i):  # A triangle whose vertices 1 and 2 touch a hub with endless leaves.
        heads = {0: [1, 2], 1: [3, 0, 2], 2: [3, 0, 1]}.get(v, [3])
        return i + 1 + (i > 1) if v == 3 else heads[i] if i < len(heads) else None

    found = lcut.local_vertex_cut(lcut.Oracle(neighbour), 0, 1, 5, method="nanongkai")
    assert found.vertices == {0, 1, 2} and found.queries <= 2 * 22 + 1


@pytest.mark.parametrize(("k", "delta"), [(10**400, 4), (0, 10**400), (2**62, 2**62)])
def test_huge_arguments(k, delta):
    G = generators.torus(5, 5)
    assert lcut.verify(G, lcut.local_vertex_cut(G, 0, k, delta, method="nanongkai"))


def test_an_unknown_method_is_named():
    with pytest.raises(ValueError, match=r"^method must.*nanongkai"):
        lcut.local_vertex_cut(generators.torus(3, 3), 0, 1, 1, method="chechik")


def test_dynamic_trees_against_parent_pointers():
    rng, forest, parent, count = random.Random(0), LinkCutForest(), {}, Counter()

    def path(v):
        return [v, *path(parent[v])] if v in parent else [v]

    for _ in range(5000):
        v, w = rng.randrange(40), rng.randrange(40)
        root = path(v)[-1]
        assert forest.root(v) == root
        if root != path(w)[-1]:
            forest.link(root, w)
            parent[root], count[root] = w, 0
        elif v in parent and w % 2:
            assert forest.cut(v) == count[v]
            del parent[v]
        else:
            forest.add(v, w)
            count.update(dict.fromkeys(path(v), w))
