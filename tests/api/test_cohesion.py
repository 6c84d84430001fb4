import pickle
from functools import cache
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcut
from lcut import generators
from lcut._core import runner

from support import (
    arcs,
    clustered_graph,
    exhaustive_subgraphs,
    one_cut_at_a_time,
    real_graph,
    shared_cases,
    small_graphs,
    subsets,
)

SEEDS = st.integers(0, 2**32)


def exhaustive_vertex_levels(G):
    """For each k from 1, the maximal k-vertex-connected subgraphs, from their definition."""
    heads = {v: {w for u, w in arcs(G) if u == v} for v in G.labels}

    @cache
    def connectivity(part):
        cuts = ((side, set().union(*map(heads.get, side)) & part - side) for side in subsets(part))
        return min((len(cut) for side, cut in cuts if side | cut != part), default=len(part) - 1)

    levels = []
    for k in range(1, G.n + 1):
        levels.append([])
        for part in sorted(subsets(G.labels), key=len, reverse=True):
            if not any(part < larger for larger in levels[-1]) and connectivity(part) >= k:
                levels[-1].append(part)
    return levels


def assert_describes(tree, levels):
    """`levels` has the subgraphs for k = 1, 2, ... and ends with none."""
    top = {}
    for k, parts in enumerate(levels, 1):
        assert set(tree[k]) == set(parts)
        assert tree[k].sizes.tolist() == sorted(map(len, parts), reverse=True)
        top |= dict.fromkeys(parts, k)
    assert tree.max_k == max(top.values(), default=0) < len(levels)
    assert {block.vertices: block.connectivity for block in tree.blocks} == top
    assert len(tree.blocks) == len(top)
    for v, level in tree.level.items():
        assert level == max((k for part, k in top.items() if v in part), default=0)
    for block in tree.blocks:
        vertices = block.vertices
        around = [i for i, other in enumerate(tree.blocks) if vertices < other.vertices]
        around = [i for i in around if tree.blocks[i].connectivity < block.connectivity]
        assert block.parent == max(around, key=lambda i: tree.blocks[i].connectivity, default=None)


def edge_levels(G, solve):
    levels = []
    while not levels or levels[-1]:
        levels.append([part for part in solve(G, len(levels) + 1) if len(part) > 1])
    return levels


@settings(max_examples=200)
@given(small_graphs(), SEEDS)
def test_vertex_subgraphs_agree_with_exhaustive_search(G, seed):
    levels, tree = exhaustive_vertex_levels(G), lcut.vertex_hierarchy(G, seed=seed)
    assert_describes(tree, levels)
    for k in range(1, G.n + 1):
        assert list(lcut.k_vertex_subgraphs(G, k, seed=seed)) == list(tree[k])


@settings(max_examples=150)
@given(small_graphs(most=7), SEEDS)
def test_edge_hierarchy_agrees_with_exhaustive_search(G, seed):
    assert_describes(lcut.edge_hierarchy(G, seed=seed), edge_levels(G, exhaustive_subgraphs))


def patchwork(seed, directed, copies=1):
    """Small dense patches that overlap along a line, so that cuts expose further cuts."""
    rng, edges, n = np.random.default_rng(seed), [], 90
    for centre in rng.integers(n, size=rng.integers(20, 50)):
        patch = np.unique((centre + rng.integers(12, size=rng.integers(4, 12))) % n)
        pairs = np.array(list(combinations(patch, 2))).reshape(-1, 2)
        pairs = np.vstack([pairs, pairs[:, ::-1]]) if directed else pairs
        edges.append(pairs[rng.random(len(pairs)) < 0.8])
    edges = np.unique(np.vstack([*edges, rng.integers(n, size=(8, 2))]), axis=0)
    edges = np.repeat(edges, rng.integers(1, copies + 1, len(edges)), axis=0)
    return lcut.Graph.from_edges(edges, directed=directed, n=n)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("family", [patchwork, clustered_graph])
def test_middling_graphs(family, directed):
    for seed in range(8):
        G = family(seed, directed=directed, copies=1 + 4 * (seed % 2))
        assert_describes(lcut.edge_hierarchy(G, seed=seed), edge_levels(G, lcut.k_edge_subgraphs))
        tree = lcut.vertex_hierarchy(G, seed=seed)
        assert_describes(tree, [one_cut_at_a_time(G, k) for k in range(1, tree.max_k + 2)])
        for k in range(1, tree.max_k + 2):
            assert list(lcut.k_vertex_subgraphs(G, k, seed=seed)) == list(tree[k])


@pytest.mark.parametrize("name, case", shared_cases("vertex_subgraphs"))
def test_real_graphs(name, case):
    G = real_graph(name, case)
    tree = lcut.vertex_hierarchy(G, seed=0)
    for k, sizes in case["sizes"].items():
        parts = lcut.k_vertex_subgraphs(G, int(k), seed=0)
        assert parts.sizes.tolist() == sizes and list(parts) == list(tree[int(k)])


@pytest.mark.parametrize("name, case", shared_cases("real_graphs", lambda _, case: case["m"] < 1e5))
def test_edge_hierarchy_of_real_graphs(name, case):
    G = real_graph(name, case)
    tree = lcut.edge_hierarchy(G, seed=0)
    for k, sizes in case.get("k_edge_subgraph_sizes", {}).items():
        assert tree[int(k)].sizes.tolist() == sizes
    for k in {1, tree.max_k // 2 + 1, tree.max_k, tree.max_k + 1}:
        parts = lcut.k_edge_subgraphs(G, k, seed=0)
        assert tree[k] == parts[: np.count_nonzero(parts.sizes > 1)]


def test_a_one_way_cut_keeps_its_separator_on_both_sides():
    left, right = range(5), range(3, 8)  # Arcs lead back freely, but forward only through 3 and 4.
    edges = [*permutations(left, 2), *permutations(right, 2), *product(right, left)]
    G = lcut.Graph.from_edges(edges, directed=True)
    assert lcut.k_vertex_subgraphs(G, 2) == [set(range(8))]
    assert lcut.k_vertex_subgraphs(G, 3) == [set(left), set(right)]


def test_a_cut_between_the_first_targets_is_found_against_their_arc():
    """A root on the ring picks its neighbour in the clique, from which one arc leads back."""
    clique, ring = range(6), range(6, 16)
    edges = [(v, 6 + (v + step) % 10) for v in ring for step in (5, 6)] + [(v, v % 6) for v in ring]
    G = lcut.Graph.from_edges([*edges, *permutations(clique, 2), (0, 7)], directed=True)
    for seed in range(30):
        assert lcut.k_vertex_subgraphs(G, 2, seed=seed) == [set(ring), set(clique)]


@pytest.mark.parametrize("directed", [False, True])
def test_paths_through_a_side_do_not_count_once_it_is_split_off(directed):
    """Two cliques have k paths between them, but one runs through a third that is held by fewer."""
    cliques, k = [range(6), range(6, 12), range(12, 17)], 2 if directed else 3
    pairs = permutations if directed else combinations
    edges = [pair for clique in cliques for pair in pairs(clique, 2)] + [(0, 12), (13, 6), (1, 7)]
    edges += [(8, 2), (9, 3)] if directed else [(2, 8)]
    G = lcut.Graph.from_edges(edges, directed=directed)
    for seed in range(20):
        assert lcut.k_vertex_subgraphs(G, k, seed=seed) == list(map(set, cliques))


def test_two_icosahedra_joined_by_four_vertices():
    """Two icosahedra, and four vertices with two edges to each."""
    G = nx.disjoint_union(nx.icosahedral_graph(), nx.icosahedral_graph())
    G.add_edges_from((24 + i, v + 2 * i) for i in range(4) for v in (0, 1, 12, 13))
    assert lcut.vertex_hierarchy(G)[5] == [set(range(12)), set(range(12, 24))]


def chain_of_cliques(count, k, size, directed=False):
    """Each shares k - 1 vertices with the next."""
    first = (size - k + 1) * np.arange(count)
    edges = np.vstack([np.c_[first + i, first + j] for i, j in permutations(range(size), 2)])
    edges = np.unique(edges if directed else np.sort(edges), axis=0)
    return lcut.Graph.from_edges(edges, directed=directed)


def windmill(count, k):
    """Cliques of k + 1 vertices that all share the same k - 1."""
    cliques = ([*range(k - 1), k + 2 * i, k + 2 * i + 1] for i in range(count))
    return lcut.Graph.from_edges({pair for each in cliques for pair in combinations(each, 2)})


def tethered(count):
    """A path of 5-cliques tied to a large core. At k = 3 all but the last fall off in turn."""
    rng, first, n = np.random.default_rng(0), 5 * np.arange(count), 5 * count
    inside = [np.c_[first + i, first + j] for i, j in combinations(range(5), 2)]
    ties = np.c_[np.r_[first + 3, n - 5, n - 4], n + rng.permutation(n)[: count + 2]]
    core = [np.c_[tour, np.roll(tour, 1)] + n for tour in (rng.permutation(n) for _ in range(3))]
    return lcut.Graph.from_edges(
        np.vstack([*inside, np.c_[first[:-1] + 1, first[1:] + 2], ties, *core])
    )


CHAINS = {
    "triangles": (lambda count: chain_of_cliques(count, 2, 3), 2),
    "cliques": (lambda count: chain_of_cliques(count, 4, 7), 4),
    "directed cliques": (lambda count: chain_of_cliques(count, 4, 5, True), 4),
    "windmill": (lambda count: windmill(count, 4), 4),
    "tethered": (tethered, 3),
}


@pytest.mark.parametrize("build, k", CHAINS.values(), ids=CHAINS)
def test_ten_times_as_many_cuts_take_at_most_fifteen_times_the_work(build, k):
    scans = []
    for count in 500, 5000:
        G = build(count)
        runs = [lcut.k_vertex_subgraphs(G, k, seed=seed) for seed in range(3)]
        assert all(len(parts) == count for parts in runs)
        scans.append(sum(parts.stats["scans"] for parts in runs))
    assert scans[1] <= 15 * scans[0]


def test_one_sweep_splits_off_many_sides():
    G = nx.random_regular_graph(6, 2000, seed=0)
    for i in range(300):
        G.add_edges_from(combinations([3 * i, 3 * i + 1, (i, "a"), (i, "b")], 2))
    parts = lcut.k_vertex_subgraphs(G, 3, seed=0)
    assert parts.sizes.tolist() == [2000] + [4] * 300 and parts.stats["sweeps"] <= 4


@pytest.mark.parametrize("directed", [False, True])
def test_thousands_of_levels_far_below_the_core_numbers(directed):
    """A ring of heavy pairs, with lighter bundles between them."""
    pairs = np.arange(40).reshape(20, 2)
    edges = np.vstack([np.repeat(pairs, 5000, 0), np.repeat(np.roll(pairs, 1), 700, 0)])
    edges = np.vstack([edges, edges[:, ::-1]]) if directed else edges
    tree = lcut.edge_hierarchy(lcut.Graph.from_edges(edges, directed=directed), seed=0)
    assert [(b.size, b.connectivity) for b in tree.blocks] == [(40, 1400)] + [(2, 5000)] * 20
    assert tree.stats["scans"] < len(edges) / 4  # A test for each level would read far more.


def test_deeply_nested_blocks_share_their_memory():
    n = 1500  # A path whose i-th edge has i copies.
    path = np.repeat(np.c_[np.arange(n - 1), np.arange(1, n)], np.arange(1, n), axis=0)
    tree = lcut.edge_hierarchy(lcut.Graph.from_edges(path), seed=0)
    assert [block.size for block in tree.blocks] == list(range(n, 1, -1))
    assert tree[1000] == [set(range(999, n))] and len(pickle.dumps(tree)) < 100 * n


def test_a_dense_block_is_not_swept_at_every_level():
    G = nx.gnp_random_graph(120, 0.5, seed=0)
    tree = lcut.vertex_hierarchy(G, seed=0)
    assert tree.blocks[0].connectivity == lcut.vertex_connectivity(G) > 40
    assert tree.stats["sweeps"] <= 3 * len(tree.blocks)


CALLS = {
    "subgraphs": lambda G, **options: lcut.k_vertex_subgraphs(G, 3, **options),
    "vertex": lcut.vertex_hierarchy,
    "edge": lcut.edge_hierarchy,
}
CASCADE = generators.cascade(3000)
every_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


@every_call
def test_one_seed_gives_one_result_and_progress_is_shown(call, capsys, monkeypatch):
    quiet = call(CASCADE, seed=1)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(runner, "_BAR_DELAY", 0)
    done, leave = [], runner.Runner.__exit__
    monkeypatch.setattr(
        runner.Runner, "__exit__", lambda self, *_: done.append(self.control[1]) or leave(self)
    )
    shown = call(CASCADE, seed=1, progress=True)
    assert (shown, shown.stats) == (quiet, quiet.stats)
    assert capsys.readouterr().err and done[0] > CASCADE.n / 2


@every_call
def test_a_raised_flag_ends_the_kernels(call, monkeypatch):
    def stopped_at_once(self):
        self.control[runner.STOP] = 1
        return self

    assert call(CASCADE).stats["searches"] > 100
    monkeypatch.setattr(runner.Runner, "__enter__", stopped_at_once)
    assert call(CASCADE).stats["searches"] == 0


@every_call
def test_bad_arguments_are_named(call):
    with pytest.raises(TypeError, match="seed must"):
        call(CASCADE, seed="1")
    with pytest.raises(TypeError, match="progress must"):
        call(CASCADE, progress="yes")
    with pytest.raises(TypeError, match="G must"):
        call([(0, 1)])


def test_the_range_of_k():
    G = nx.complete_graph(4)
    for ask in lambda k: lcut.k_vertex_subgraphs(G, k), lcut.vertex_hierarchy(G).__getitem__:
        assert ask(3) == [{0, 1, 2, 3}] and ask(4) == ask(10**30) == []
        with pytest.raises(ValueError, match="k must be at least 1"):
            ask(0)
        with pytest.raises(TypeError, match="k must be an integer"):
            ask(2.5)
