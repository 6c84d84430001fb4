"""From each public entry point, the work really done is the work that the guarantee needs.

What is needed is worked out here from the proofs in docs/, and never by the library's planning
functions. What is done is seen from outside: by a detector that records its runs, by an oracle
that records its probes, or at the door of a kernel. The twin cannot be watched like that, so each
section also holds it to a watched Algorithm 1. A run that finds nothing costs the same from any
start and in either direction, so they are also compared where there is something to find.
tests/mutants/wiring.toml has the sabotages.
"""

import math
from collections import Counter, defaultdict
from fractions import Fraction
from functools import partial
from itertools import count, groupby
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import lcut
from lcut import detectors, generators
from lcut._machinery import hrg, pairs, subgraphs
from lcut._rivals.catalogue import DETECTORS
from lcut.paper.vertex_connectivity import SeparatorSearch

from support import arcs, list_oracle

both_kinds = pytest.mark.parametrize("directed", [False, True])
both_cuts = pytest.mark.parametrize("kind", ["edge", "vertex"])

# From docs/theory/detectors.md: a run's chance of success, and whether `delta` counts vertices.
PROMISES = {
    "function": (1 / 2, False),
    "paper": (1 / 2, False),
    "fnsyy": (1 / 2, False),
    "chechik": (1, False),
    "spread": (1, False),
    "orenstein-ron": (1, True),
    "goldreich-ron": (1 / 2, True),
}
ON_ANY_GRAPH = [name for name in PROMISES if name != "goldreich-ron"]


class Run(NamedTuple):
    s: Any
    k: int
    delta: int
    heads: list  # Of the arcs that leave s, without the loops.
    loops: int  # In a split graph, one for each in-edge that counts in the volume.
    coin: float


class Spy:
    """A detector that records each run, and gives the answer of `answer`."""

    def __init__(self, answer=lambda *_: None):
        self.runs, self.answer = [], answer

    def __call__(self, graph, s, k, delta, rng):
        nodes = [arc.head for arc in graph.arcs(s)]
        heads = [vertex(node) for node in nodes if node != s]
        self.runs.append(Run(vertex(s), k, delta, heads, nodes.count(s), rng.random()))
        return self.answer(graph, s, k, delta, rng)


class Watched:
    """Algorithm 1 in plain Python, which counts its own runs and the arcs that they process."""

    def __init__(self):
        self.runs = self.scans = 0

    def __call__(self, *asked):
        def watch(search):
            self.scans += len(search.processed)

        self.runs += 1
        return detectors.algorithm1(*asked, watch=watch)


@pytest.fixture
def disguised(monkeypatch):
    """Puts a spy behind a detector's name, so that it is asked whatever that detector would be."""

    def disguise(name, spy):
        if name == "function":
            return spy
        monkeypatch.setitem(DETECTORS, name, DETECTORS[name]._replace(run=spy))
        return name

    return disguise


def calls_of(monkeypatch, module, name):
    """A list that gains the arguments of each call of a function."""
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or function(*given))
    return calls


def vertex(node):
    return node[0] if isinstance(node, tuple) else node


def runs_for(failure, success):
    """The fewest runs that all miss with probability at most `failure`."""
    return next(runs for runs in count(1) if Fraction(1 - success) ** runs <= failure)


def directions(directed):
    return ["out", "in"] if directed else ["out"]


def round_the_ring(run, n):
    """The direction of a run on a ring lattice, whose out-arcs go a short way forward."""
    return "out" if any((head - run.s) % n < n // 2 for head in run.heads) else "in"


def is_uniform(values, n):
    """Kolmogorov and Smirnov's test. A uniform sample fails it once in a million."""
    spread = np.array(values) + np.random.default_rng(0).random(len(values))
    return stats.kstest(spread / n, "uniform").pvalue > 1e-6


def have_fresh_coins(runs):
    return len({run.coin for run in runs}) == len(runs)


def with_twin_and_watched(function, argument):
    """The twin's result, and a watched Algorithm 1 that gave the same from the same coins."""
    watched, coins = Watched(), [np.random.default_rng(5), np.random.default_rng(5)]
    twin, plain = function(seed=coins[0]), function(seed=coins[1], **{argument: watched})
    assert twin == plain and coins[0].random() == coins[1].random() and watched.runs
    return twin, watched


# Section 2: docs/theory/detectors.md.

LOCAL = {
    "edge": lcut.local_edge_cut,
    "vertex": lcut.local_vertex_cut,
    "symmetric": partial(lcut.local_vertex_cut, symmetric=True),
}
each_local_cut = pytest.mark.parametrize("kind", LOCAL)
both_ways = pytest.mark.parametrize("direction", ["out", "in"])


def uneven(directed):
    """A ring whose vertex 0 has other out-neighbours than in-neighbours, and more of them."""
    edges = [*generators.ring_lattice(300, 4, directed=True).edges(), (0, 100), (0, 200)]
    return lcut.Graph.from_edges(edges, directed=directed)


def neighbours(G, v, direction):
    return sorted(head for tail, head in arcs(G, direction) if tail == v)


@pytest.mark.quick
@each_local_cut
@both_kinds
@both_ways
@pytest.mark.parametrize("name", ["function", "paper"])
def test_a_local_cut_makes_the_runs_that_p_needs(kind, directed, direction, name, disguised):
    G = uneven(directed)
    heads, tails = (neighbours(G, 0, d) for d in (direction, "in" if direction == "out" else "out"))
    size = 7 * (3 if kind != "edge" else 1 if directed else 2)
    loops = len(tails) if kind == "symmetric" and directed else 0
    for source in G, list_oracle(G):
        for p in 0.01, 0.5, 0.51, 0.75, 0.76, None, 1 - 1e-9:
            spy, options = Spy(), {"p": p} if p else {}
            method = disguised(name, spy)
            assert not LOCAL[kind](source, 0, 2, 7, direction=direction, method=method, **options)
            asked = [(run.s, run.k, run.delta, sorted(run.heads), run.loops) for run in spy.runs]
            assert asked == [(0, 2, size, heads, loops)] * runs_for(1 - (p or 0.99), 1 / 2)
            assert have_fresh_coins(spy.runs)


@pytest.mark.parametrize("name", PROMISES)
def test_a_named_detector_is_asked_in_its_own_units_and_as_often_as_it_needs(name, disguised):
    spy, (success, counts_vertices) = Spy(), PROMISES[name]
    lcut.local_edge_cut(uneven(False), 0, 2, 7, p=0.9, method=disguised(name, spy))
    asked = [(run.k, run.delta) for run in spy.runs]
    assert asked == [(2, 7 if counts_vertices else 14)] * runs_for(0.1, success)


@pytest.mark.quick
@each_local_cut
def test_each_run_starts_afresh_and_the_first_answer_is_returned(kind):
    def third_time(graph, s, k, delta, rng):
        graph.reverse(list(graph.arcs(s)))
        nodes = {0, 1} if kind == "edge" else {s, (1, "in"), (1, "out"), (2, "in")}
        return nodes if len(spy.runs) == 3 else None

    spy, G = Spy(third_time), generators.ring_lattice(9, 1, directed=True)
    found = LOCAL[kind](G, 0, 1, 5, method=spy)
    assert [run.heads for run in spy.runs] == [[1]] * 3 and found.vertices == {0, 1}
    assert set(found.boundary) == ({(1, 2)} if kind == "edge" else {2}) and lcut.verify(G, found)


@pytest.mark.quick
@each_local_cut
@both_kinds
@both_ways
def test_a_local_cut_by_the_twin_does_the_watched_work(kind, directed, direction):
    k, size = 2, 3 * (3 if kind != "edge" else 1 if directed else 2)
    for p, runs in (0.5, 1), (0.75, 2), (0.9, 4):
        function = partial(LOCAL[kind], uneven(directed), 0, k, 3, p=p, direction=direction)
        twin, watched = with_twin_and_watched(function, "method")
        assert twin.scans == watched.scans == runs * (2 * k * k * (size + k) + size + 1)


@each_local_cut
@both_ways
def test_a_local_cut_by_the_twin_finds_what_the_watched_one_does(kind, direction):
    G, outcomes = lcut.as_graph(nx.gnm_random_graph(150, 330, seed=1, directed=True)), Counter()
    for s in range(60):
        function = partial(LOCAL[kind], G, s, 1, 2, p=0.75, direction=direction)
        twin, watched = with_twin_and_watched(function, "method")
        assert twin.scans == watched.scans
        outcomes[bool(twin)] += 1
    assert min(outcomes[True], outcomes[False]) >= 5


@pytest.mark.quick
@each_local_cut
@both_kinds
@both_ways
@pytest.mark.parametrize("stored", [False, True])
def test_a_degree_is_the_number_of_arcs_and_costs_one_query(kind, directed, direction, stored):
    edges = [(0, 1), (0, 1), (0, 2), (0, 3), (1, 2), (2, 0), (2, 3), (3, 1), (3, 4), (4, 0)]
    G = lcut.Graph.from_edges(edges, directed=directed)
    source = G if stored else list_oracle(G)
    run = partial(LOCAL[kind], source, 0, 1, 5, p=0.5, direction=direction)

    def compare(graph, s, k, delta, rng):
        def degrees():
            claimed = [graph.degree(v) for v in tree]
            assert claimed == [len(list(graph.arcs(v))) for v in tree]
            return claimed

        tree, _ = detectors.search(graph, s, 10**9)
        before, paths = degrees(), []
        for _ in range(4):  # A later path may go back along an earlier one.
            reached, _ = detectors.search(graph, [*tree][rng.integers(len(tree))], 10**9)
            paths.append(detectors.path_to(reached, [*reached][-1]))
            graph.reverse(paths[-1])
            seen["changed"] += degrees() != before
            seen["turned back"] += any(arc.reversed for arc in paths[-1])
        for path in reversed(paths):
            graph.reverse(path)
            undone = degrees()
        assert undone == before and len(tree) == (5 if kind == "edge" else 9)

    seen = Counter()
    for seed in range(3):
        run(method=compare, seed=seed)
    assert seen["changed"] and seen["turned back"]

    def cost(*nodes):
        found = run(method=lambda graph, *_: [graph.degree(node) for node in nodes] and None)
        return found.queries, found.scans

    node = 3 if kind == "edge" else (3, "out")
    lists = 2 if kind == "symmetric" and directed else 1  # Its in-list has a length too.
    assert cost(node) == cost(node, node) == (lists, 0)
    assert kind == "edge" or cost((3, "in")) == (0, 0)  # Its one arc is known without asking.


# Section 3: docs/theory/vertex-connectivity.md.

ROUNDS = 9  # Each rounds its number of samples up.
CONNECTIVITY = {
    "number": lcut.vertex_connectivity,
    "cut": lambda G, **options: len(lcut.minimum_vertex_cut(G, **options).separator),
}


def edges_shown(run_on, G, direction):
    """The arcs of the graph that a split graph stands for."""
    heads = {v: [arc.head[0] for arc in run_on.arcs((v, "out"))] for v in G.labels}
    found = {(v, w) for v in heads for w in heads[v] if v != w}
    return found if direction == "out" else {edge[::-1] for edge in found}


def decisions(function, G, name, disguised, monkeypatch):
    """A call's answer with a blind detector, and for each k its graph, runs and pairs."""

    def look(graph, s, k, delta, rng):
        if k + 1 not in shown:
            shown[k + 1] = edges_shown(graph, G, round_the_ring(spy.runs[-1], G.n))

    spy, shown, flows = Spy(look), {}, calls_of(monkeypatch, pairs, "_flows")
    answer = function(G, method="paper", detector=disguised(name, spy), seed=0)
    made = {}
    for k, edges in shown.items():
        ends = [tuple(row) for _, _, rows, cap, *_ in flows if cap == k for row in rows.tolist()]
        made[k] = edges, [run for run in spy.runs if run.k == k - 1], ends
    return answer, made


def check_decision(G, k, share, name, shown, runs, ends):
    """The decision whether κ ≥ k drew all that it needs to err with probability `share`."""
    (success, counts_vertices), c, log = PROMISES[name], k - 1, math.log(1 / share)
    if G.directed:
        assert shown == set(arcs(G))
    else:
        assert shown <= set(arcs(G)) and len(shown) <= 2 * k * (G.n - 1)
        assert lcut.is_k_vertex_connected(lcut.Graph.from_edges(list(shown)), k)  # By the sweep.
    m = len(shown) if G.directed else len(shown) // 2
    degree = min(min(Counter(end).values()) for end in zip(*shown, strict=True))
    threshold = max(size for size in range(m) if 2 * c * (3 * size + c) + c + c * c < m)

    # A pair of edges gives four pairs of vertices.
    assert 0 <= len(ends) / 4 - 4 * m * log / threshold < ROUNDS
    assert len(set(ends)) > 0.6 * len(ends)  # Independent pairs seldom repeat.

    def question(volume):
        vertices = volume * (1 if G.directed else 2) // degree
        return 2 * vertices - 1 + c if counts_vertices else 2 * volume + min(volume, c + vertices)

    volumes = [threshold >> i for i in range(m.bit_length()) if threshold >> i >= degree]
    assert len(volumes) > 1 and {run.delta for run in runs} == set(map(question, volumes))
    for direction in directions(G.directed):
        own = [run for run in runs if not G.directed or round_the_ring(run, G.n) == direction]
        for guesses, volume in enumerate(volumes, 1):
            drawn = sum(run.delta >= question(volume) for run in own) / 2
            assert 0 <= drawn - m * log / success / (volume // 2 + 1) < ROUNDS * guesses
        edges = [(u.s, v.s) for u, v in zip(own[::2], own[1::2], strict=True)]
        assert set(edges) <= shown  # It runs from both ends of each.
        listed = sorted({edge if G.directed else tuple(sorted(edge)) for edge in shown})
        places = {edge: i for i, edge in enumerate(listed)}
        assert is_uniform([places.get(edge, places.get(edge[::-1])) for edge in edges], m)
    assert {run.loops for run in runs} == {degree if G.directed else 0} and have_fresh_coins(runs)


def ring_of_connectivity_4(n, directed):
    return generators.ring_lattice(n, 4 if directed else 2, directed=directed)


@both_kinds
@pytest.mark.parametrize(
    ("function", "n", "failure"),
    [("number", 90, None), ("number", 90, 1e-4), ("cut", 150, None), ("cut", 90, 0.5)],
)
def test_connectivity_draws_the_samples_that_failure_needs(
    function, directed, n, failure, disguised, monkeypatch
):
    G = ring_of_connectivity_4(n, directed)
    function = partial(CONNECTIVITY[function], failure=failure)
    answer, made = decisions(function, G, "function", disguised, monkeypatch)
    assert answer == 4 and list(made) == [2, 4]
    for k, work in made.items():  # At most ⌊log₂ 4⌋ + 1 decisions can err, and each has two shares.
        check_decision(G, k, (failure or min(1 / n, 0.01)) / 6, "function", *work)


@both_kinds
@pytest.mark.parametrize("name", ON_ANY_GRAPH)
def test_is_k_connected_makes_one_whole_decision(directed, name, disguised, monkeypatch):
    G = ring_of_connectivity_4(60, directed)
    function = partial(lcut.is_k_vertex_connected, k=3, failure=0.05)
    answer, made = decisions(function, G, name, disguised, monkeypatch)
    assert answer is True and list(made) == [3]
    check_decision(G, 3, 0.05 / 4, name, *made[3])


@both_kinds
def test_the_fallback_gets_no_more_than_a_decisions_two_shares(directed, monkeypatch):
    calls = calls_of(monkeypatch, hrg, "_from_sources")
    G = ring_of_connectivity_4(12, directed)
    assert lcut.vertex_connectivity(G, method="paper", failure=0.06, seed=0) == 4
    (_, best, _, failure, *_), *others = calls
    assert best.size == 4 and failure <= 0.06 / 3 and not others


@both_kinds
def test_connectivity_by_the_twin_does_the_watched_work(directed):
    G = generators.ring_lattice(30, 3 if directed else 2, directed=directed)
    options = {"method": "paper", "failure": 0.7}
    twin, watched = with_twin_and_watched(
        partial(lcut.minimum_vertex_cut, G, **options), "detector"
    )
    assert (twin.stats["local_runs"], twin.stats["local_scans"]) == (watched.runs, watched.scans)


@both_ways
def test_a_component_that_is_found_ends_the_search(direction, monkeypatch):
    def recorded(*asked):
        if found := detectors.algorithm1(*asked):
            flows_by_then.append(len(flows))
        return found

    planted = generators.planted_vertex_cut(600, 1, 3, edges_per_vertex=3, directed=True, seed=1)
    edges = np.array(list(planted.graph.edges()))
    G = lcut.Graph.from_edges(edges if direction == "out" else edges[:, ::-1], directed=True)
    function = partial(lcut.minimum_vertex_cut, G, method="paper")
    twin, watched = with_twin_and_watched(function, "detector")
    assert (twin.stats["local_runs"], twin.stats["local_scans"]) == (watched.runs, watched.scans)
    flows, flows_by_then = calls_of(monkeypatch, pairs, "_flows"), []
    assert function(detector=recorded, seed=5) == twin and len(twin.separator) == 1
    assert flows_by_then[:1] == [len(flows)]


def test_one_pair_across_a_cut_is_enough_wherever_it_stands_in_a_batch():
    squares = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (4, 5), (5, 6), (6, 0)]
    search, batch = SeparatorSearch(lcut.Graph.from_edges(squares, n=7)), 300
    sources = np.full(batch, 1)
    assert search.separate(sources, np.full(batch, 3), 2) is None
    for place in range(batch):  # The batch is shared among several tasks.
        cut = search.separate(sources, np.where(np.arange(batch) == place, 5, 3), 2)
        assert cut and cut.size == 1


# Section 4: docs/theory/subgraphs.md.


@both_kinds
@pytest.mark.parametrize("name", ON_ANY_GRAPH)
@pytest.mark.parametrize(("n", "copies", "k"), [(20, 1, 2), (40, 1, 3), (9, 20, 4), (9, 3, 8)])
def test_subgraphs_try_each_vertex_as_often_as_the_bound_needs(
    directed, name, n, copies, k, disguised
):
    ring = generators.ring_lattice(n, 3, directed=directed)
    G, spy = lcut.Graph.from_edges(list(ring.edges()) * copies, directed=directed), Spy()
    assert len(lcut.k_edge_subgraphs(G, k, method="paper", detector=disguised(name, spy))) == 1
    gamma, (success, counts_vertices) = math.ceil(math.sqrt(n) / k), PROMISES[name]
    size = math.ceil(math.sqrt(G.m / k)) if directed else 2 * k * gamma
    delta = size if not counts_vertices else size + 1 if directed else gamma
    assert {(run.k, run.delta) for run in spy.runs} == {(min(k, size) - 1, delta)}
    tried = Counter((run.s, round_the_ring(run, n) if directed else "out") for run in spy.runs)
    runs = runs_for(Fraction(1, n * max(n * n, G.m)), success)
    assert tried == {(v, direction): runs for v in range(n) for direction in directions(directed)}
    assert have_fresh_coins(spy.runs)
    seen = sum(len(heads) for heads in {run.s: run.heads for run in spy.runs}.values())
    assert directed or seen <= 2 * k * (n - 1)  # It searches k forests.


@both_kinds
def test_subgraphs_try_the_vertices_of_every_strong_component(directed):
    ring, spy = np.array(list(generators.ring_lattice(9, 2, directed=directed).edges())), Spy()
    G = lcut.Graph.from_edges(np.vstack([ring, ring + 9, ring + 18]), directed=directed)
    assert len(lcut.k_edge_subgraphs(G, 2, method="paper", detector=spy)) == 3
    runs = runs_for(Fraction(1, 27**3), 1 / 2) * len(directions(directed))
    assert Counter(run.s for run in spy.runs) == dict.fromkeys(range(27), runs)


@pytest.mark.quick
def test_the_neighbours_of_the_vertex_that_found_a_component_are_tried_last():
    pocket = [(20, 21), (21, 20), (21, 9), (12, 21), (2, 20), (3, 20)]
    edges = [*generators.ring_lattice(20, 3, directed=True).edges(), *pocket]
    G = lcut.Graph.from_edges(edges, directed=True, n=22)
    spy = Spy(lambda graph, s, *_: {20, 21} if s == 21 else None)
    lcut.k_edge_subgraphs(G, 2, method="paper", detector=spy)
    tried = [s for s, _ in groupby(run.s for run in spy.runs)]
    assert tried[tried.index(21) :][:5] == [21, 3, 2, 12, 9]


FEEDERS, CORE = 60, 150


def feeders_of(target, k):
    """A core, and vertices with k arcs out: one to `target(i)`, and the rest to the core."""
    core = generators.ring_lattice(CORE, k + 1, directed=True)
    edges = [(("core", u), ("core", v)) for u, v in core.edges()]
    for i in range(FEEDERS):
        edges += [(("feeder", i), target(i))]
        edges += [(("feeder", i), ("core", i + j)) for j in range(k - 1)]
        edges += [(("core", CORE - 1 - i - j), ("feeder", i)) for j in range(k)]
    return edges


def numbered(edges, direction):
    """The digraph, or its reverse. A hub is vertex 0, which the first list L tries last."""
    names = sorted({v for edge in edges for v in edge}, key=lambda v: (v[0] != "hub", v))
    number = {name: i for i, name in enumerate(names)}
    rows = np.array([(number[u], number[v]) for u, v in edges])
    return lcut.Graph.from_edges(rows if direction == "out" else rows[:, ::-1], directed=True)


def lone_vertex(graph, s, k, delta, rng):
    """A detector that finds {s} and nothing larger, which is all that these graphs need."""
    return {s} if graph.degree(s) <= k else None


@both_ways
@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize("detector", ["paper", lone_vertex])
def test_all_feeders_of_a_removed_hub_are_tried_again(direction, k, detector, monkeypatch):
    """Each feeder is tried in vain, and becomes a component only when the hub has gone."""
    G = numbered([*feeders_of(lambda i: ("hub", 0), k), (("hub", 0), ("core", 0))], direction)
    cuts = calls_of(monkeypatch, subgraphs, "_cut")
    parts = lcut.k_edge_subgraphs(G, k, method="paper", detector=detector, seed=0)
    assert sorted(map(len, parts)) == [1] * (FEEDERS + 1) + [CORE]
    assert [high - low for _, low, high, _ in cuts] == [CORE]  # It only confirms the core.


@both_ways
@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize("detector", ["paper", lone_vertex])
def test_all_feeders_across_a_global_cut_are_tried_again(direction, k, detector, monkeypatch):
    """One arc leaves a second core. The feeders' arcs into it are not in that cut, but go too."""
    other = generators.ring_lattice(CORE, k + 1, directed=True)
    edges = [(("other", u), ("other", v)) for u, v in other.edges()]
    edges += [*feeders_of(lambda i: ("other", i), k), (("other", 0), ("core", 0))]
    cuts = calls_of(monkeypatch, subgraphs, "_cut")
    G = numbered(edges, direction)
    parts = lcut.k_edge_subgraphs(G, k, method="paper", detector=detector, seed=0)
    assert sorted(map(len, parts)) == [1] * FEEDERS + [CORE] * 2
    assert [high - low for _, low, high, _ in cuts] == [G.n, CORE, CORE]


@both_kinds
def test_subgraphs_by_the_twin_do_the_watched_work(directed):
    edges = [*generators.ring_lattice(30, 3, directed=directed).edges(), (0, 30), (30, 5)]
    G = lcut.Graph.from_edges(edges, directed=directed)
    function = partial(lcut.k_edge_subgraphs, G, 3, method="paper")
    twin, watched = with_twin_and_watched(function, "detector")
    assert twin.stats["local_scans"] == watched.scans and len(twin) == 2


# Section 5: docs/theory/testers.md.

TESTERS = {"edge": lcut.edge_connectivity_tester, "vertex": lcut.vertex_connectivity_tester}
REACH = 3


def huge_ring(directed, probes, n=10**12):
    """A ring lattice so large that no two samples meet. It records each probe."""

    def side(direction, steps):
        def probe(v, i):
            probes[direction].append(v)
            return (v + steps[i]) % n if i < len(steps) else None

        return probe

    forward, back = range(1, REACH + 1), range(-1, -REACH - 1, -1)
    sides = (
        [side("out", forward), side("in", back)] if directed else [side("out", [*forward, *back])]
    )
    return lcut.Oracle(*sides, n=n, m=REACH * n)


def needed_levels(kind, G, k, epsilon, name, max_degree=None, confidence=2 / 3, doubling=True):
    """The degree checks in each direction, and the runs in each for every `delta`."""
    n, d, (success, counts_vertices) = G.n, max_degree, PROMISES[name]
    sets = epsilon * (G.m if d is None else n * d / 13) / k
    gamma = 2 * n / sets
    small = sets / 2
    if kind == "vertex":
        small = sets * (1 - n / (2 * (n - k - gamma))) / (1 if G.directed else 2)

    def samples(least, chance):
        return math.ceil(math.log(1 / (1 - confidence)) * n / (chance * small * least))

    def delta(g):
        if counts_vertices:
            return g if kind == "edge" else 2 * g + k - 2
        if kind == "edge":
            return g * (d or g - 1)
        return 3 * g * d if d else 3 * (g * (g - 1) // (1 if G.directed else 2) + g * (k - 1))

    if not doubling:
        return 0, {delta(int(gamma)): samples(1, success)}
    leasts = [2**i for i in range(1, 64) if 2**i <= gamma]
    return samples(1, 1), {delta(min(2 * g - 1, int(gamma))): samples(g, success) for g in leasts}


ARGUMENTS = [
    {},
    {"confidence": 0.999},
    {"confidence": 0.2},
    {"doubling": False},
    {"max_degree": 8},
    {"max_degree": 6, "doubling": False, "confidence": 0.9},
]
each_argument = pytest.mark.parametrize("options", ARGUMENTS, ids=str)


def check_tester(kind, directed, name, options, disguised):
    spy, probes, k, epsilon = Spy(), defaultdict(list), 3, 0.09
    G = huge_ring(directed, probes)
    assert TESTERS[kind](G, k, epsilon, detector=disguised(name, spy), seed=0, **options).accepted
    checks, runs = needed_levels(kind, G, k, epsilon, name, **options)
    assert {(run.k, run.loops) for run in spy.runs} == {(k - 1, 0)} and have_fresh_coins(spy.runs)
    assert list(probes) == directions(directed)
    for direction, probed in probes.items():
        own = [run for run in spy.runs if round_the_ring(run, G.n) == direction]
        assert Counter(run.delta for run in own) == runs
        starts = {run.s for run in own}
        checked = [len(list(each)) for v, each in groupby(probed) if v not in starts]
        assert checked == [k] * checks  # A degree check reads k places of one list.
        assert len(starts) == len(own) and is_uniform(list(set(probed)), G.n)


@both_cuts
@both_kinds
@each_argument
def test_a_tester_draws_the_samples_that_its_arguments_need(kind, directed, options, disguised):
    check_tester(kind, directed, "function", options, disguised)


@both_cuts
@both_kinds
@pytest.mark.parametrize("name", ON_ANY_GRAPH[1:])
def test_a_tester_follows_the_promise_of_a_named_detector(kind, directed, name, disguised):
    check_tester(kind, directed, name, {}, disguised)


@both_cuts
@both_kinds
@each_argument
def test_a_tester_by_the_twin_does_the_watched_work(kind, directed, options):
    G = generators.ring_lattice(4000, REACH, directed=directed)
    function = partial(TESTERS[kind], G, 2, 0.9 if "max_degree" in options else 0.3, **options)
    twin, watched = with_twin_and_watched(function, "detector")
    _, runs = needed_levels(kind, *function.args, "paper", **options)
    assert watched.runs == sum(runs.values()) * len(directions(directed))
    assert twin.accepted and twin.stats["scans"] == watched.scans


@both_kinds
def test_a_tester_that_reads_the_whole_graph_asks_for_its_own_kind_of_cut(directed):
    bow_tie = nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])
    G = bow_tie.to_directed() if directed else bow_tie
    assert [TESTERS[kind](G, 2, 0.1, seed=0).accepted for kind in TESTERS] == [True, False]


@pytest.mark.parametrize("failure", [None, 0.003])
def test_the_older_algorithm_gets_the_failure_that_was_asked_for(failure, monkeypatch):
    G, given = lcut.generators.planted_vertex_cut(125, 2, 6, seed=0).graph, []

    def spy(G, best, enough, failure, *rest, original=hrg.smallest_side):
        given.append(failure)
        return original(G, best, enough, failure, *rest)

    monkeypatch.setattr(hrg, "smallest_side", spy)
    assert lcut.vertex_connectivity(G, method="hrg", failure=failure, seed=0) == 2
    assert given == [failure or 1 / 125]
