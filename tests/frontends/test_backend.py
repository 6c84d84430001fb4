import json
import os
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from types import GeneratorType

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms import connectivity

from lcut._frontends import backend
from lcut._frontends.backend_info import get_info

from support import ROOT

pytestmark = pytest.mark.filterwarnings("error")  # networkx warns when it reuses a conversion.

GLOBAL = [nx.node_connectivity, nx.edge_connectivity, nx.minimum_node_cut, nx.minimum_edge_cut]
WITH_CUTOFF = [
    nx.edge_connectivity,
    connectivity.local_node_connectivity,
    connectivity.local_edge_connectivity,
    nx.node_disjoint_paths,
    nx.edge_disjoint_paths,
]
BETWEEN = [
    *GLOBAL,
    *WITH_CUTOFF[1:],
    connectivity.minimum_st_node_cut,
    connectivity.minimum_st_edge_cut,
]
GRAPHS = [
    nx.petersen_graph(),
    nx.complete_graph(5),
    nx.barbell_graph(4, 1),
    nx.grid_2d_graph(4, 4),
    nx.trivial_graph(),
    nx.null_graph(),
    nx.empty_graph(3),
    nx.cycle_graph(5, nx.DiGraph),
    nx.disjoint_union(nx.cycle_graph(3, nx.DiGraph), nx.cycle_graph(3, nx.DiGraph)),
]


def outcome(function, *arguments, **options):
    try:
        result = function(*arguments, **options)
        if isinstance(result, GeneratorType):  # Paths can differ but for their ends.
            return sorted(
                (p[0], p[-1]) if type(p) is list else (type(p).__name__, sorted(p)) for p in result
            )
    except (nx.NetworkXException, ValueError) as error:
        return type(error)
    if isinstance(result, dict):
        return [(k, {(type(p), frozenset(p)) for p in parts}) for k, parts in result.items()]
    return type(result), len(result) if isinstance(result, set) else result


@pytest.mark.parametrize("G", GRAPHS, ids=str)
def test_same_answers_types_and_exceptions_as_networkx(G):
    for function in [*GLOBAL, nx.k_components]:
        assert outcome(function, G, backend="lcut") == outcome(function, G)
    for k in range(4):
        for function in (nx.is_k_edge_connected, nx.k_edge_subgraphs):
            assert outcome(function, G, k, backend="lcut") == outcome(function, G, k)
    assert outcome(nx.edge_connectivity, G, cutoff=2, backend="lcut") == outcome(
        nx.edge_connectivity, G, cutoff=2
    )


@pytest.mark.parametrize("G", [G for G in GRAPHS if len(G) > 1], ids=str)
def test_the_same_between_two_vertices(G):
    def same(function, *ends, **options):
        ours = outcome(function, G, *ends, backend="lcut", **options)
        assert ours == outcome(function, G, *ends, **options), (function, ends, options)

    s, *others = G
    for t in others[:6]:
        if G.has_edge(t, s) <= G.has_edge(s, t):  # Releases of networkx differ on the rest.
            for function in BETWEEN:
                same(function, s, t)
    for function in WITH_CUTOFF:
        for cutoff in (0, 1, 2, 2.5, float("inf")):
            same(function, s, others[-1], cutoff=cutoff)
    for function in [*GLOBAL, nx.node_disjoint_paths, nx.edge_disjoint_paths]:
        for ends in [(s, None), (None, s), (s, "absent"), (frozenset(others), s)]:
            same(function, *ends)
    same(nx.edge_connectivity, s, s)


def test_every_change_between_calls_is_seen():
    def kappa(G):
        return nx.node_connectivity(G, backend="lcut")

    G, hidden = nx.complete_graph(6), set()
    views = [G.subgraph(range(5)), G.subgraph(range(5)).to_directed(as_view=True)]
    views.append(nx.subgraph_view(G, filter_node=lambda v: v not in hidden))
    assert [*map(kappa, views)] == [*map(kappa, views)] == [4, 4, 5]
    hidden.add(5)
    assert kappa(views[2]) == 4
    G.remove_edges_from([(0, 1), (0, 2), (0, 3)])
    assert [*map(kappa, views), kappa(G)] == [1, 1, 1, 2]
    with pytest.raises(nx.NetworkXError):
        G.add_edges_from([(0, 1), "not an edge"])
    assert kappa(G) == 3
    assert "lcut" not in G.__networkx_cache__.get("backends", {})
    G.__networkx_cache__ = None
    assert kappa(G) == 3


def test_the_documented_differences_are_lcuts_right_answers():
    looped = nx.complete_graph(4)
    looped.add_edges_from((v, v) for v in range(4))
    doubled = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2)])
    lcut = {"backend": "lcut"}
    assert nx.node_connectivity(looped, **lcut) == nx.edge_connectivity(looped, **lcut) == 3
    assert len(nx.minimum_node_cut(looped, **lcut)) == len(nx.minimum_edge_cut(looped, **lcut)) == 3
    assert nx.edge_connectivity(doubled, **lcut) == 2
    assert nx.node_connectivity(nx.MultiGraph([(0, 1), (0, 1)]), **lcut) == 1
    assert nx.node_connectivity(nx.DiGraph([(0, 1)]), **lcut) == 0
    assert nx.minimum_node_cut(nx.DiGraph([(0, 1)]), **lcut) == set()
    assert nx.edge_connectivity(doubled, 0, 2, **lcut) == 2
    assert list(nx.edge_disjoint_paths(doubled, 0, 2, **lcut)) == [[0, 1, 2]] * 2
    assert nx.minimum_node_cut(nx.cycle_graph(3, nx.DiGraph), 0, 2, **lcut) == {1}


def test_declines_what_it_does_not_support():
    G = nx.path_graph(3)
    for function, arguments, options in [
        *((function, (0, 2, min), {}) for function in BETWEEN),
        *((function, (), {"flow_func": min}) for function in [*GLOBAL, nx.k_components]),
        *((function, (0, 2), {"auxiliary": G}) for function in BETWEEN[4:]),
        *((function, (0, 2), {"residual": G}) for function in BETWEEN[4:]),
        (nx.node_connectivity, (1, 1), {}),
        (nx.k_edge_subgraphs, (1.5,), {}),
    ]:
        with pytest.raises(NotImplementedError):
            function(G, *arguments, backend="lcut", **options)


def test_importing_networkx_loads_nothing_heavy():
    code = "import networkx, sys; print(*sorted(sys.modules))"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numba" not in loaded and "numpy" not in loaded
    assert [name for name in loaded if name.startswith("lcut")] == [
        "lcut",
        "lcut._frontends",
        "lcut._frontends.backend_info",
        "lcut._moved",
    ]


def run_networkx_tests(tmp_path, setting, tests):
    """The names of the backend's functions that they reached."""
    environment = os.environ | {
        setting: "lcut",
        "NETWORKX_FALLBACK_TO_NX": "True",
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parent), *sys.path]),
    }
    command = [sys.executable, "-m", "pytest", "-q", "-p", "backend_spy", "--pyargs"]
    command += [f"networkx.algorithms.{each}" for each in tests]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout[-3000:]
    return set(json.loads((tmp_path / "calls.json").read_text()))


def test_networkx_own_tests_pass_and_reach_the_backend(tmp_path):
    tests = ["connectivity", "flow.tests.test_maxflow"]
    tests += ["tests.test_bridges", "components.tests.test_biconnected"]
    reached = run_networkx_tests(tmp_path, "NETWORKX_TEST_BACKEND", tests)
    assert reached == set(get_info()["functions"]) - {"gomory_hu_tree"}


def test_networkx_own_tests_accept_the_cut_tree(tmp_path):
    """The other setting would also demand networkx's tree edge for edge, where many are right."""
    tests = ["flow.tests.test_gomory_hu"]
    assert "gomory_hu_tree" in run_networkx_tests(
        tmp_path, "NETWORKX_BACKEND_PRIORITY_GENERATORS", tests
    )


BY_PRIORITY = """
import functools, inspect
import networkx as nx
from lcut._frontends import backend, backend_info

G = nx.complete_graph(4)
for name in backend_info.get_info()["functions"]:
    ours = getattr(backend, name)
    setattr(backend, name, functools.wraps(ours)(lambda *_, **__: print(name)))
    needed = [p for p in inspect.signature(ours).parameters.values() if p.default is p.empty]
    nx.utils.backends._registered_algorithms[name](*[G, 1, 2][: len(needed)])
"""


def test_the_manuals_settings_reach_every_function():
    manual = (ROOT / "docs" / "networkx.md").read_text("utf-8")
    settings = os.environ | dict(re.findall(r"^export (\w+)=(\w+)", manual, re.MULTILINE))
    reached = subprocess.check_output([sys.executable, "-c", BY_PRIORITY], env=settings, text=True)
    assert reached.split() == list(get_info()["functions"])


def with_capacities(seed, directed):
    """Ties make several cuts least, and some edges have no capacity."""
    G = nx.gnp_random_graph(12, 0.3, seed, directed)
    for i, (u, v) in enumerate(G.edges):
        if i % 7:
            G.edges[u, v]["capacity"] = (u * v + seed) % 4 / (1 + seed % 2)
    return G


def result(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except nx.NetworkXException as error:
        return type(error)


@pytest.mark.parametrize("directed", [False, True])
def test_minimum_cuts_are_networkx_own(directed):
    seen = set()
    for seed in range(25):
        G = with_capacities(seed, directed)
        for function in nx.minimum_cut, nx.minimum_cut_value:
            for t in 0, 1, 5, 11, "absent":
                expected = result(function, G, 0, t)
                assert result(function, G, 0, t, backend="lcut") == expected
                seen.add(expected if isinstance(expected, type) else type(expected))
    assert seen == {tuple, int, float, nx.NetworkXError, nx.NetworkXUnbounded}


def test_stoer_wagner_gives_a_missing_weight_one():
    for seed in range(25):
        G = with_capacities(seed, False)
        expected = result(nx.stoer_wagner, G, "capacity")
        found = result(nx.stoer_wagner, G, "capacity", backend="lcut")
        if expected is nx.NetworkXError:
            assert found is expected
        else:
            assert found[0] == expected[0] == nx.cut_size(G, *found[1], weight="capacity")


@pytest.mark.parametrize("capacity", [-1, float("nan"), Fraction(1, 3), 2**63, "3"])
def test_capacities_that_lcut_cannot_match_are_left_to_networkx(capacity):
    G = nx.Graph([(0, 1, {"capacity": capacity})])
    with pytest.raises(NotImplementedError):
        nx.minimum_cut_value(G, 0, 1, backend="lcut")


def path_with(capacities):
    return nx.Graph((i, i + 1, {"capacity": each}) for i, each in enumerate(capacities))


ROUNDED = [
    (2**53 + 1, 0.5),
    (np.uint64(2**53 + 1), np.float32(0.5)),
    (2**52, 2**52 + 1, 0.5),  # Each is a float, and their sum is not.
    (2**53 + 1, 1e19),  # All are whole, but too large to be stored as ints.
    (10**12 + 1, 10**12 + 2, 1e20),  # The search would count in units of 128.
    *([(np.longdouble(1) / 3, 1)] if np.finfo(np.longdouble).nmant > 52 else []),
]


@pytest.mark.parametrize("capacities", ROUNDED, ids=str)
def test_weights_that_would_be_rounded_are_left_to_networkx(capacities):
    G = path_with(capacities)
    for function, arguments in [
        (nx.minimum_cut, (0, 1)),
        (nx.minimum_cut_value, (0, 1)),
        (nx.stoer_wagner, ("capacity",)),
        (nx.gomory_hu_tree, ()),
    ]:
        with pytest.raises(NotImplementedError, match="lcut") as declined:
            function(G, *arguments, backend="lcut")
        assert "would round" in str(declined.value.__cause__)


@pytest.mark.parametrize(
    "capacities",
    [(2**53 + 1, 2.0), (2**52 + 1, 0.5, float("inf")), (3, 1e20), (np.longdouble(0.5), 1)],
    ids=str,
)
def test_weights_that_stay_exact_are_taken(capacities):
    G = path_with(capacities)
    G.add_edge(0, 0, capacity=2**60 + 1)  # No cut has a loop.
    assert nx.minimum_cut_value(G, 0, 1, backend="lcut") == capacities[0]


def test_weak_points_and_classes_are_networkx_own():
    for seed in range(20):
        G = nx.gnp_random_graph(30, 0.08, seed)
        M = nx.MultiGraph([*G.edges, *list(G.edges)[::5]])
        for H, root in (G, None), (M, None), (G, 3):
            found = nx.bridges(H, root, backend="lcut")
            assert set(map(frozenset, found)) == set(map(frozenset, nx.bridges(H, root)))
        assert list(nx.bridges(G, backend="lcut")) == list(nx.bridges(G))
        assert set(nx.articulation_points(M, backend="lcut")) == set(nx.articulation_points(M))
        for k in 1, 2, 3:
            found = nx.k_edge_components(G, k, backend="lcut")
            assert set(map(frozenset, found)) == set(map(frozenset, nx.k_edge_components(G, k)))
    assert result(list, nx.bridges(G, "absent", backend="lcut")) is nx.NodeNotFound
    assert result(list, nx.bridges(G, "absent")) is nx.NodeNotFound


def test_a_gomory_hu_tree_needs_capacities():
    G = nx.path_graph(3)
    assert result(nx.gomory_hu_tree, G, backend="lcut") is result(nx.gomory_hu_tree, G)
    nx.set_edge_attributes(G, {(0, 1): 2, (1, 2): 5}, "capacity")
    assert nx.utils.graphs_equal(nx.gomory_hu_tree(G, backend="lcut"), nx.gomory_hu_tree(G))


def test_no_other_name_in_the_backend_is_one_that_networkx_dispatches():
    dispatched = set(nx.utils.backends._registered_algorithms)
    assert set(vars(backend)) & dispatched == set(get_info()["functions"])
