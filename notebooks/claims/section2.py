"""Theorems 1.3 to 1.8 and the paper's successor. docs/theory/detectors.md derives the bounds.

A cost is that of one run on a graph with nothing to find. `size` is Γ for the two detectors that
bound vertices, and otherwise Δ.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

import lcut
from lcut import detectors, experiments, generators

from . import pockets
from .rules import Claim, Outcome, Study, runs_needed


class Detector(NamedTuple):
    """How to call a detector, and its bounds as functions of k and the size, in a digraph."""

    call: Callable[..., lcut.Detection]
    measure: str  # What the size counts: "vertices", "edges" or "volume".
    largest: Callable[[int, int], float]
    scans: Callable[[int, int], float]
    queries: Callable[[int, int], float]
    random: bool = True


def _paper(k: int, arcs: int) -> int:
    return 2 * k * k * (arcs + k) + arcs + 1


def _chechik(k: int, arcs: int) -> int:
    searches = [2 ** (k - j) * math.perm(k, k - j) for j in range(k + 1)]
    return sum(count * (2 * j + 1) for j, count in enumerate(searches)) * (arcs + k + 1)


def _deletions(k: int, gamma: int) -> int:
    return sum(gamma**j for j in range(k + 1))


def _growth(k: int, gamma: int) -> int:
    q = math.prod(1 - 2 * k / (r * (k + 1) + k) for r in range(2, gamma + 1))
    return math.ceil(math.log(2) / q) * gamma * (gamma + k)


def _flow(k: int, volume: int) -> float:
    supply = (k + 1) * (volume + 1)
    steps = (8 * math.sqrt(supply) + 4) * (math.log2(supply) / 2 + 2)
    return 23 * supply * steps + 3 * supply + 1


def _none(k: int, size: int) -> float:
    return math.nan


def _edge(method: Any) -> Callable[..., lcut.Detection]:
    return partial(lcut.local_edge_cut, method=method)


DETECTORS = {
    "goldreich-ron": Detector(_edge("goldreich-ron"), "vertices", lambda k, g: g, _growth, _growth),
    "orenstein-ron": Detector(
        _edge("orenstein-ron"),
        "vertices",
        largest=lambda k, g: g,
        scans=lambda k, g: _deletions(k, g) * (g * (g - 1) + k + 1),
        queries=lambda k, g: _deletions(k, g) * (g * g + k + 1),
        random=False,
    ),
    "chechik": Detector(
        _edge("chechik"),
        "edges",
        largest=lambda k, d: (2 * k + 1) * (d + k + 1) - 1,
        scans=_chechik,
        queries=lambda k, d: 2 * _chechik(k, d) + 1,
        random=False,
    ),
    "paper": Detector(
        _edge("paper"),
        "edges",
        largest=lambda k, d: max(2 * k * (d + k), d),
        scans=_paper,
        queries=lambda k, d: 2 * _paper(k, d) + 1,
    ),
    "vertex": Detector(
        lcut.local_vertex_cut,
        "volume",
        largest=lambda k, d: max(2 * k * (3 * d + k) + k, 3 * d),
        scans=lambda k, d: _paper(k, 3 * d),
        queries=lambda k, d: _paper(k, 3 * d) + 1,
    ),
    "nanongkai": Detector(
        partial(lcut.local_vertex_cut, method="nanongkai"),
        "volume",
        largest=lambda k, d: (k + 1) * (d + 1) - 1,
        scans=_flow,
        queries=lambda k, d: 2 * (k + 1) * (d + 1) + 1,
        random=False,
    ),
    "fnsyy": Detector(
        _edge("fnsyy"),
        "edges",
        largest=lambda k, d: max(8 * k * (d + k), d),
        scans=lambda k, d: k * (8 * k * (d + k) + 1) + d + 1,
        queries=lambda k, d: 2 * (8 * k * (d + k) + d + 2) + 1,
    ),
}
DETECTORS["spread"] = DETECTORS["chechik"]._replace(  # Its costs are in spread.py.
    call=_edge("spread"), largest=lambda k, d: (2 * k + 1) * (d + k), scans=_none, queries=_none
)
DETECTORS["plain"] = DETECTORS["paper"]._replace(call=_edge(detectors.algorithm1))


def with_capacities(G: lcut.Graph) -> nx.Graph:
    """G for networkx's flows, which take parallel edges as one edge with a capacity."""
    H = nx.DiGraph() if G.directed else nx.Graph()
    for u, v in G.edges():
        H.add_edge(u, v, capacity=H.get_edge_data(u, v, {"capacity": 0})["capacity"] + 1)
    return H


def tight(
    name: str, k: int, size: int, runs: int, seed: int, kind: str = "directed", p: float = 0.5
) -> Outcome:
    """Calls on the graph where the detector's guarantee is tightest. It has one right answer."""
    detector, rng = DETECTORS[name], np.random.default_rng([seed, k, size, *kind.encode()])
    options = {"symmetric": True} if kind == "symmetric" else {}
    if name == "goldreich-ron":
        G, component = pockets.ring(k, size), set(range(size))
    else:
        leaves = size - {"vertices": 1, "edges": 0, "volume": k}[detector.measure]
        first = name in ("fnsyy", "chechik")
        G = pockets.star(k, leaves, kind != "undirected", first)
        component = {0, *(range(1, leaves + 1) if first else range(G.n - leaves, G.n))}
    found = [detector.call(G, 0, k, size, p=p, seed=rng, **options) for _ in range(runs)]
    hits = sum(each.vertices == component for each in found)
    if not detector.random:
        return Outcome(hits == runs)
    return Outcome(hits == sum(map(bool, found)), hits, runs, p)


def planted(name: str, k: int, directed: bool, seed: int) -> Outcome:
    """A random graph with one proper component around s, which has exactly k ways out."""
    detector = DETECTORS[name]
    vertex = detector.measure == "volume"
    plant = generators.planted_vertex_component if vertex else generators.planted_edge_component
    G, component, s = plant(1000, k, 24, directed=directed, seed=seed)
    size = len(component) if detector.measure == "vertices" else 24
    found = detector.call(G, s, k, size, seed=seed).vertices
    right = found == component or (detector.random and not found)
    return Outcome(right and not detector.call(G, s, k - 1, size, p=0.5, seed=seed))


def cycle(name: str, k: int, stretch: float, seed: int) -> Outcome:
    """A cycle of `stretch` times the largest size allowed. All of it is a component too."""
    detector, size = DETECTORS[name], 12
    largest = detector.largest(k, size)
    n = math.ceil(stretch * largest)
    G = generators.ring_lattice(n, 1, directed=name != "goldreich-ron")
    found = detector.call(G, 0, k, size, seed=seed)
    return Outcome(not found or (lcut.verify(G, found) and len(found.vertices) <= largest))


def broom(k: int, size: int, seed: int) -> Outcome:
    """Chechik et al. need every one of their 2k + 1 chunks here."""
    detector, G = DETECTORS["chechik"], pockets.broom(k, size)
    found = detector.call(G, 0, k, size)
    return Outcome(lcut.verify(G, found) and len(found.vertices) - 1 <= detector.largest(k, size))


@cache
def _in_vain(name: str, family: str, k: int, size: int, seed: int) -> lcut.Detection:
    G = pockets.barren(family, k, size, size, directed=name != "goldreich-ron")
    return DETECTORS[name].call(G, 0, k, size, p=0.5, seed=seed)


def cost(name: str, family: str, count: str, k: int, size: int, seed: int) -> Outcome:
    """One run where there is nothing to find. A deterministic one is made once for all seeds."""
    detector = DETECTORS[name]
    found = _in_vain(name, family, k, size, seed if detector.random else 0)
    return Outcome(not found, work=getattr(found, count), bound=getattr(detector, count)(k, size))


def time_apart(table: pd.DataFrame) -> pd.DataFrame:
    """The same trials, with those that count Theorem 1.8's queries as a claim of their own.

    The theorem bounds time alone, so its work is its scans. The bound on its queries is ours.
    """
    queries = (table.theorem == "1.8") & table.study.str.startswith("queries")
    return table.assign(theorem=table.theorem.mask(queries, "1.8: queries"))


def guarantee_studies(name: str, ks: list[int], size: int, runs: int, *kinds: str) -> list[Study]:
    seeds = 5 if DETECTORS[name].random else 1
    directed = [False] if name == "goldreich-ron" else [True, False]
    trial = partial(tight, name, size=size, runs=runs)
    return [
        *(
            Study(f"tight, {kind}", partial(trial, kind=kind), {"k": ks}, seeds, "k" * (seeds > 1))
            for kind in kinds
        ),
        Study("planted", partial(planted, name), {"k": [1, 2], "directed": directed}, 3),
        Study("cycles", partial(cycle, name), {"k": [0, 2], "stretch": [0.45, 0.95, 1.01]}, 1),
    ]


def _costs(
    name: str, families: dict[str, str], ks: list[int], size: int, sizes: list[int]
) -> list[Study]:
    """For each count on its family: k varies at one size, and the size at k = 2."""
    symbol = "Γ" if DETECTORS[name].measure == "vertices" else "Δ"
    studies = []
    for count, family in families.items():
        trial, title = partial(cost, name, family, count), f"{count} on the {family}"
        studies += [
            Study(f"{title}, by k", trial, {"k": ks, "size": [size]}, vary="k"),
            Study(f"{title}, by {symbol}", trial, {"k": [2], "size": sizes}, 5, "size", symbol),
        ]
    return studies


def _doubling(least: int, small: int, full: int) -> list[int]:
    return [least << i for i in range(experiments.size(small, full))]


# Runs for each of five seeds, compiled and in plain Python. No claim has more than 12 points.
_RUNS, _PLAIN = experiments.size(200, 1000), experiments.size(runs_needed(1 / 2, 12, 5), 100)
_KS, _DELTAS, _FEW = _doubling(1, 4, 5), _doubling(16, 4, 6), _doubling(1, 3, 4)
_SMALL_KS = experiments.size([1, 2, 3], [1, 2, 3, 4, 5])
_LEGS = {"queries": "legs", "scans": "legs"}

CLAIMS = [
    Claim(
        "1.3",
        "finds an extreme set half the time, within Γ vertices (as derived here, not as restated)",
        "queries, scans ≤ ⌈ln 2 / q⌉ Γ(Γ + k), where 1/q = Θ(Γ^(2 − 2/(k + 1)))",
        guarantee_studies("goldreich-ron", [1, 3], 12, _PLAIN, "undirected")
        + _costs(
            "goldreich-ron", {"queries": "tree", "scans": "clique"}, _FEW, 12, _doubling(4, 3, 4)
        ),
    ),
    Claim(
        "1.4",
        "always finds a component, within Γ vertices",
        "queries, scans ≤ (1 + Γ + … + Γ^k)(Γ² + k + 1)",
        guarantee_studies("orenstein-ron", [1, 2, 3], 8, 1, "directed", "undirected")
        + _costs(
            "orenstein-ron",
            {"queries": "bunch", "scans": "clique"},
            _SMALL_KS,
            8,
            _doubling(4, 3, 4),
        ),
    ),
    Claim(
        "1.5",
        "always finds a component, of under (2k + 1)(Δ + k + 1) edges",
        "scans ≤ S = (Δ + k + 1) Σ (2j + 1) 2^(k − j) k!/j!; queries ≤ 2S + 1",
        [
            *guarantee_studies("chechik", [1, 2, 3], 24, 1, "directed", "undirected"),
            Study("broom", broom, {"k": [1, 2, 3], "size": [3, 24]}, 1),
            *_costs("chechik", {"queries": "maze", "scans": "maze"}, _SMALL_KS, 64, _DELTAS),
        ],
    ),
    Claim(
        "1.6",
        "finds a component with probability p, of at most 2k(Δ + k) edges",
        "a run: scans ≤ S = 2k²(Δ + k) + Δ + 1; queries ≤ 2S + 1",
        [
            *guarantee_studies("paper", _FEW, 24, _RUNS, "directed", "undirected"),
            Study(
                "tight, plain Python",
                partial(tight, "plain", size=12, runs=_PLAIN),
                {"k": [1, 2]},
                vary="k",
            ),
            Study("tight, repeated", partial(tight, "paper", 1, 24, _RUNS), {"p": [3 / 4, 7 / 8]}),
            *_costs("paper", _LEGS, _KS, 32, _DELTAS),
        ],
    ),
    Claim(
        "1.7",
        "finds a vertex component with probability p, of volume at most 2k(3Δ + k) + k",
        "a run: scans ≤ S = 2k²(3Δ + k) + 3Δ + 1; queries ≤ S + 1",
        guarantee_studies("vertex", _FEW, 24, _RUNS, "undirected", "symmetric")
        + _costs("vertex", _LEGS, _KS, 16, _DELTAS),
    ),
    Claim(
        "1.8",
        "always finds a vertex component, of volume below F = (k + 1)(Δ + 1)",
        "queries ≤ 2F + 1; scans ≤ 23F(8√F + 4)(2 + ½ log₂ F) + 3F + 1, √k above the theorem",
        guarantee_studies("nanongkai", _FEW, 24, 1, "directed", "undirected", "symmetric")
        + _costs("nanongkai", _LEGS, _KS, 16, _DELTAS),
    ),
    Claim(
        "successor",
        "finds a component half the time, of at most 8k(Δ + k) edges",
        "a run: queries ≤ 16k(Δ + k) + 2Δ + 5; scans ≤ 8k²(Δ + k) + Δ + k + 1",
        guarantee_studies("fnsyy", [1, 2, 8], 16, _PLAIN, "directed")
        + _costs("fnsyy", {"queries": "comb", "scans": "comb"}, _KS, 32, _DELTAS),
    ),
]
