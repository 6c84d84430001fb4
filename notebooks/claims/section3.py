"""Theorems 3.3 and 3.4, and the algorithm of Henzinger, Rao and Gabow that they improve on.

The bounds count arcs scanned, and are derived in docs/theory/vertex-connectivity.md. On the tight
instances one decision has to find the cut, and it is held to its own share of `failure`, which
is more than the theorems promise.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

import lcut
from lcut import Graph, VertexCut, generators
from lcut.experiments import size

from .rules import Claim, Outcome, Study, runs_needed
from .tight_separators import KINDS, ring_reach, sinkhole, two_rings, wide_separator

GENEROUS = 0.99


def delta_star(m: int, c: int) -> int:
    """The largest Δ with 2c(3Δ + c) + c + c² < m."""
    return (m - 1 - c - 3 * c * c) // (6 * c)


def share(failure: float, degree: int) -> float:
    """What one decision may spend of `failure`."""
    return failure / (2 * degree.bit_length())


def decision_bound(G: Graph, k: int, failure: float) -> float:
    """The scans that it takes to decide κ ≥ k."""
    m, directions, arcs = _searched(G, k)
    log = math.log(1 / failure)
    local = 2 * directions * (8 * (k - 1) ** 2 + 3) * m * (2 * log * math.log2(m) + 3)
    pairs = 24 * k * log / (1 - min(7 * k / G.n, 7 / 8)) + 9
    return local + 4 * pairs * 2 * k * (arcs + G.n)


def paper_bound(G: Graph, kappa: int, degree: int, failure: float) -> float:
    failure, ks = share(failure, degree), _doubled(kappa, degree)
    gap = ks[-1] - 1 - 2 ** (kappa.bit_length() - 1) if kappa < degree else 0
    bisected = [ks[-1]] * max(gap - 1, 0).bit_length()
    may_fall_back = 4 * ks[-1] ** 2 > (G.m if G.directed else ks[-1] * G.n / 2)
    decisions = sum(decision_bound(G, k, failure) for k in ks + bisected)
    return decisions + may_fall_back * hrg_bound(G, kappa, degree, failure)


def hrg_bound(G: Graph, kappa: int, degree: int, failure: float) -> float:
    rounds = [_searched(G, k) for k in ([degree] if G.directed else _doubled(kappa, degree))]
    each = sum(directions * (arcs + 2 * G.n) for _, directions, arcs in rounds)
    return 2 * G.n * (1 + math.log(1 / failure)) * each


def _doubled(kappa: int, degree: int) -> list[int]:
    return sorted({min(2 << i, degree) for i in range(kappa.bit_length())})


def _searched(G: Graph, k: int) -> tuple[int, int, int]:
    """The most edges, directions and arcs that a search for cuts below k meets."""
    m = G.m if G.directed else min(G.m, k * (G.n - 1))
    return (m, 2, m) if G.directed else (m, 1, 2 * m)


def least_degree(G: Graph) -> int:
    edges = np.array(G.edges())
    return min(int(np.bincount(ends).min()) for ends in (edges.T if G.directed else [edges.flat]))


def scans(cut: VertexCut) -> int:
    return sum(count for key, count in cut.stats.items() if key.endswith("_scans"))


def _cuts(G: Graph, method: str, failure: float, runs: int, seed: int) -> list[VertexCut]:
    rng = np.random.default_rng(seed)
    cuts = [
        lcut.minimum_vertex_cut(G, method=method, failure=failure, seed=rng) for _ in range(runs)
    ]
    return [cut for cut in cuts if cut is not None]


def tight_graph(edges: int, c: int, level: int, kind: str, last: bool = False) -> Graph:
    """About so many edges, and a separator of c that cuts off a side just above Δ*/2^level."""
    n = edges // ring_reach(c, kind)
    m = ring_reach(c, kind) * (n + c) + (c + 1) * (kind != "undirected")
    G = two_rings(n, c, delta_star(m, c) >> level, kind, last)
    assert G.m == m >= 4 * (c + 1) ** 2 and least_degree(G) == c + 1  # No fallback, and no hint.
    assert G.directed or lcut.sparse_certificate(G, c + 1).m == m
    return G


def lopsided(kind: str, level: int, last: bool, seed: int, runs: int) -> Outcome:
    """One vertex cuts off a side that only the runs at Δ*/2^(level - 1) or more can hold."""
    edges = 120 << min(level, 5)  # Δ*/2^level is 20, then falls to 2.
    G = tight_graph(edges, 1, level, kind, last)
    cuts = _cuts(G, "paper", GENEROUS, runs, seed)
    found = sum(len(cut.separator) == 1 for cut in cuts)
    return Outcome(all(lcut.verify(G, cut) for cut in cuts), found, runs, 1 - share(GENEROUS, 2))


def balanced(kind: str, last: bool, seed: int, runs: int) -> Outcome:
    """Three vertices cut off a side just above Δ*, which is left to the sampled pairs."""
    return _by_pairs(tight_graph(800, 3, 0, kind, last), seed, runs)


def one_ended(kind: str, seed: int, runs: int) -> Outcome:
    """Three vertices cut off a side above Δ* that holds only one end of nearly all of its arcs."""
    return _by_pairs(sinkhole(600, 3, kind), seed, runs)


def _by_pairs(G: Graph, seed: int, runs: int) -> Outcome:
    rng = np.random.default_rng(seed)
    ask = partial(lcut.is_k_vertex_connected, G, method="paper", failure=GENEROUS, seed=rng)
    [cut] = _cuts(G, "paper", GENEROUS, 1, seed)
    assert cut.stats["found_by"] != "local"
    found = sum(not ask(4) for _ in range(runs))
    return Outcome(lcut.verify(G, cut), found, runs, 1 - share(GENEROUS, 4))


def wide(kind: str, sources: int, seed: int, points: int) -> Outcome:
    """`failure` is exactly the chance that so many sources all lie in the separator."""
    G = wide_separator(12, kind)
    failure = math.comb(12, sources) / math.comb(G.n, sources) + 1e-9
    runs = size(1, 3) * runs_needed(1 - failure, points)
    cuts = _cuts(G, "hrg", failure, runs, seed)
    assert all(cut.stats["preflow_runs"] for cut in cuts)
    found = sum(len(cut.separator) == 12 for cut in cuts)
    return Outcome(all(lcut.verify(G, cut) for cut in cuts), found, runs, 1 - failure)


def planted(
    method: str, directed: bool, n: int, kappa: int, seed: int, spare: int = 1, dense: bool = False
) -> Outcome:
    """A separator that cuts off a quarter, with about κ + `spare` edges for each vertex."""
    shape = {"edges_per_vertex": kappa + spare, "seed": seed}
    G = generators.planted_vertex_cut(n, kappa, n // 4, directed=directed, **shape).graph
    return _cost(G, kappa, method, seed, dense)


def ring(directed: bool, kappa: int, seed: int) -> Outcome:
    """No cut is below the degree, so every decision has to draw all of its samples."""
    G = generators.ring_lattice(1000, kappa if directed else kappa // 2, directed=directed)
    return _cost(G, kappa, "paper", seed, False)


def _cost(G: Graph, kappa: int, method: str, seed: int, dense: bool) -> Outcome:
    failure = 1 / max(G.n, 100)
    [cut] = _cuts(G, method, failure, 1, seed)
    assert scans(cut) and bool(cut.stats.get("fallback_flows")) == dense
    bound = (hrg_bound if method == "hrg" else paper_bound)(G, kappa, least_degree(G), failure)
    return Outcome(lcut.verify(G, cut), work=scans(cut), bound=bound)


def _costs(method: str, directed: bool) -> list[Study]:
    kind, trial = "directed" if directed else "undirected", partial(planted, method, directed)
    sizes = {"n": size([100, 400, 1600], [125, 250, 500, 1000, 2000, 4000])}
    kappas = {"kappa": size([2, 3, 4, 6], [2, 3, 4, 6, 8])}
    return [
        Study(f"{kind}, κ = 2", partial(trial, kappa=2), sizes, vary="n"),
        Study(f"{kind}, n = 100", partial(trial, n=100), kappas, vary="kappa", symbol="κ"),
    ]


def _tight_studies(directed: bool) -> list[Study]:
    """Each point has the runs that the rules need. A side's edges are listed first or last."""
    kinds = KINDS[1:] if directed else KINDS[:1]
    early, late = size([2, 7], [1, 3, 5, 7]), size([4, 7], [2, 4, 6, 7, 8])
    studies: list[tuple[str, Callable[..., Outcome], int, dict[str, list]]] = [
        ("sides just above Δ/2, listed first", lopsided, 2, {"level": early, "last": [False]}),
        ("sides just above Δ/2, listed last", lopsided, 2, {"level": late, "last": [True]}),
        ("sides just above Δ*", balanced, 4, {"last": [False, True]}),
    ]
    if directed:
        studies.append(("a side at one end of its arcs", one_ended, 4, {}))
    points = len(kinds) * sum(math.prod(map(len, grid.values())) for *_, grid in studies)
    runs = {degree: runs_needed(1 - share(GENEROUS, degree), points) for degree in (2, 4)}
    return [
        Study(name, partial(trial, runs=runs[degree]), {"kind": kinds, **grid}, seeds=1)
        for name, trial, degree, grid in studies
    ]


def _paper_studies(directed: bool) -> list[Study]:
    trial = partial(planted, "paper", directed)
    return [
        *_tight_studies(directed),
        *_costs("paper", directed),
        Study("no cut below the degree", partial(ring, directed), {"kappa": size([2], [2, 4])}),
        Study("high degrees", partial(trial, n=400, kappa=1), {"spare": [40]}),
        Study("the fallback", partial(trial, n=16, dense=True), {"kappa": [9]}),
    ]


_WIDE = Study(
    "a separator of 12 among 16",
    partial(wide, points=2 * len(KINDS)),
    {"kind": KINDS, "sources": [2, 4]},
    seeds=1,
)
_REAL = "every cut is real, and a smaller one is missed with probability at most p"
_DECISION = (
    "scans ≤ the sum over the decisions κ ≥ k of {}(8(k − 1)² + 3)m(2ℓ log₂ m + 3) + "
    "8k({} + n)(24kℓ/(1 − min(7k/n, 7/8)) + 9), and the fallback's; ℓ = ln(2⌊log₂ 2δ⌋/p)"
)
CLAIMS = [
    Claim("3.3", _REAL, _DECISION.format(4, "m"), _paper_studies(True)),
    Claim("3.4", _REAL, _DECISION.format(2, "2m") + ", m ≤ k(n − 1)", _paper_studies(False)),
    Claim(
        "Table 1: HRG",
        _REAL,
        "scans ≤ 4n(m + 2n)(1 + ln 1/p); if undirected, 4n(m + n)(1 + ln 1/p) with m ≤ k(n − 1) "
        "for each k = 2, 4, … up to 2κ",
        [_WIDE, *_costs("hrg", True), *_costs("hrg", False)],
    ),
]
