"""Section 4: the scheme for maximal k-edge-connected subgraphs, and its dynamic forests.

The answers are exact even with a broken detector, so the guarantee includes the invariant that
the time bound rests on: no small component is left when the global cut is called. The bounds are
derived in docs/theory/subgraphs.md.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from math import ceil, floor, log2, sqrt
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import lcut
from lcut.experiments import size
from lcut.paper import edge_subgraphs

from .rules import LEAST_SEEDS, Claim, Outcome, Study, runs_needed
from .subgraph_instances import Certificate, Instance, matched_wheels, mirrored, tethered

ALL, DETECTOR, CUTS, CALLS = "all work", "the detector's scans", "cuts and splits", "global cuts"
FORESTS, CANDIDATES = "the forests' work", "the forests' scans"
INVARIANT = "the invariant"
LEAST_PROMISE = 0.99  # No call misses with at least this probability, wherever we test it.


class Plan(NamedTuple):
    """What the proof knows of one run."""

    promised: int  # The size of a component that the detector must find: Δ arcs or Γ vertices.
    largest: int  # S, the most arcs in a component that it returns.
    call: int  # T, the most scans in a call.
    miss: float  # The chance that a call misses.


def plan(method: str, directed: bool, n: int, m: int, k: int) -> Plan:
    promised = promised_size(method, directed, m if directed else n, k)
    delta = promised if directed else 2 * k * promised
    b = min(k, delta) - 1
    if method == "chechik":
        chunk, scans = delta + b + 1, 0
        for j in range(b + 1):
            scans = (2 * j + 1) * (chunk + scans)
        return Plan(promised, (2 * b + 1) * chunk, scans, 0)
    runs, budget = ceil(log2(n * max(n * n, m))), 2 * b * (delta + b)
    return Plan(promised, max(budget, delta), runs * (b * budget + delta + 1), 2.0**-runs)


def promised_size(method: str, directed: bool, total: int, k: int) -> int:
    """Δ for a digraph of `total` arcs, or Γ for an undirected graph of `total` vertices."""
    if method == "chechik":
        return ceil(sqrt(total))
    return ceil(sqrt(total / k) if directed else sqrt(total) / k)


def too_large(method: str, directed: bool, total: int, k: int) -> int:
    """The size of a block that is a little more than the detector has to find."""
    promised = promised_size(method, directed, total, k)
    spare = k if method == "chechik" else 1  # The last search reads Δ + spare arcs.
    return promised + spare if directed else ceil(1.5 * promised)


def forest_bounds(n: int, m: int, k: int) -> dict[str, float]:
    levels, splay = floor(log2(n)), 3 * log2(3 * n) + 1
    scans = k * m * (levels + 3)
    return {CANDIDATES: scans, FORESTS: scans + 28 * k * m * levels * splay}


def bounds(instance: Instance, k: int, p: Plan) -> tuple[dict[str, float], float]:
    """The bound on each phase, and the chance that some call of the detector misses."""
    n, m, directed = instance.G.n, instance.G.m, instance.G.directed
    directions, arcs = (2, m) if directed else (1, 2 * min(m, k * n))
    most_removed = m if directed else min(m, (k - 1) * n)
    calls, most_calls = (directions * (n + 2 * r) for r in (instance.between, most_removed))
    miss, large_sets = min(1, most_calls * p.miss), (m if directed else n) / p.promised
    depth = large_sets + p.largest + miss * n + 1
    cuts = depth * arcs * (directions * k * (5 * ceil(log2(n)) + 1) + 8)
    forests = 0 if directed else forest_bounds(n, m, k)[FORESTS]
    return {
        ALL: most_calls * p.call + cuts + forests,
        DETECTOR: calls * p.call,
        CUTS: cuts,
        CALLS: 2 * large_sets + miss * 2 * n,
    }, miss


@cache
def run(method: str, directed: bool, blocks: str, total: int, k: int, seed: int) -> dict:
    """The outcome for each phase. `blocks` is "promised", "mirrored", "too large" or "none"."""
    promised = promised_size(method, directed, total, k)
    block = {"too large": too_large(method, directed, total, k), "none": 0}.get(blocks, promised)
    instance = tethered(k, directed, total, block, seed)
    instance = mirrored(instance) if blocks == "mirrored" else instance
    found = lcut.k_edge_subgraphs(instance.G, k, method=method, seed=seed)
    stats, G = found.stats, instance.G
    assert stats["global_cuts"] and stats["local_calls"] >= G.n, "the main loop was not reached"
    work = {
        ALL: stats["scans"] + stats["forest_rotations"],
        DETECTOR: stats["local_scans"],
        CUTS: stats["cut_scans"] + stats["split_scans"],
        CALLS: stats["global_cuts"],
    }
    bound, miss = bounds(instance, k, plan(method, directed, G.n, G.m, k))
    applies, right = k <= (promised if directed else sqrt(total)), set(found) == instance.parts
    outcomes = {
        phase: Outcome(work=work[phase], bound=bound[phase], applies=applies) for phase in work
    }
    outcomes[ALL] = outcomes[ALL]._replace(valid=right)
    if blocks in ("promised", "mirrored"):
        kept = work[CALLS] <= 3  # One parts the cores and one confirms each. A fourth met a block.
        assert 1 - miss >= LEAST_PROMISE
        seen = Outcome(right, int(kept), 1, 1 - miss) if miss else Outcome(right and kept)
        outcomes[INVARIANT] = seen._replace(work=work[CALLS], bound=bound[CALLS], applies=applies)
    return outcomes


def studies(
    method: str, directed: bool, k: int, totals: list[int], total: int, ks: list[int]
) -> list[Study]:
    """Against the size at this k, and against k at this total. Phases share their runs."""

    def study(blocks: str, phase: str, totals: list[int], ks: list[int]) -> Study:
        def trial(k: int, seed: int, **total: int) -> Outcome:
            return run(method, directed, blocks, total[symbol], k, seed)[phase]

        vary = "k" if len(ks) > 1 else symbol if len(totals) > 1 else ""
        name, grid = f"{names[blocks]}: {phase}", {symbol: totals, "k": ks}
        if phase == INVARIANT:
            return Study(name, trial, grid, seeds if method == "paper" else LEAST_SEEDS)
        return Study(name, trial, grid, vary=vary)

    symbol, promised = ("m", "Δ arcs") if directed else ("n", "Γ vertices")
    names = {
        "promised": f"blocks of {promised}",
        "mirrored": "the same with every arc reversed",
        "too large": "blocks just too large",
        "none": "two cores",
    }
    seeds = runs_needed(LEAST_PROMISE, len(totals) + directed)
    return [
        *(study("promised", phase, totals, [k]) for phase in (INVARIANT, ALL, DETECTOR)),
        *([study("mirrored", INVARIANT, totals[1:2], [k])] if directed else []),
        *(study("too large", phase, totals, [k]) for phase in (ALL, CUTS, CALLS)),
        *(study("none", phase, [total], ks) for phase in (ALL, DETECTOR)),
    ]


@cache
def delete_edges(which: str, n: int, k: int, seed: int) -> dict:
    """The outcomes of deleting the "matching" of two wheels, or "every edge"."""
    G = matched_wheels(n, k, seed)
    certificate = Certificate(G, k)
    edges = certificate.matching() if which == "matching" else np.arange(G.m)
    deletions = enumerate(certificate.attack(np.random.default_rng(seed).permutation(edges)))
    checks = [certificate.is_right() for i, _ in deletions if i % (len(edges) // 4) == 0]
    right = all(checks) and certificate.is_right() and not certificate.forest[edges].any()
    (scans, rotations), bound = certificate.work(), forest_bounds(n, G.m, k)
    return {
        FORESTS: Outcome(right, work=scans + rotations, bound=bound[FORESTS]),
        CANDIDATES: Outcome(work=scans, bound=bound[CANDIDATES]),
    }


def _deletions(which: str, phase: str, n: int, k: int, seed: int) -> Outcome:
    return delete_edges(which, n, k, seed)[phase]


def invariant_alone(theorem: str) -> Claim:
    """A theorem's claim with only its studies of the invariant, at their three smallest sizes."""
    [claim] = [claim for claim in CLAIMS if claim.theorem == theorem]
    smallest = [
        study._replace(grid={key: values[:3] for key, values in study.grid.items()})
        for study in claim.studies
        if study.name.endswith(INVARIANT)
    ]
    return claim._replace(studies=smallest)


@contextmanager
def list_order(
    rearrange: Callable[[list[int]], list[int]], *, first_list_too: bool
) -> Iterator[list[int]]:
    """Within this block, the scheme calls `rearrange` on the vertices that go back on its list.

    With `first_list_too` it also does so on the list with which a piece starts. The block gets a
    list, which fills with the vertices from which the detector finds its components.
    """
    our_order, our_loop = edge_subgraphs.relisting_order, edge_subgraphs.remove_small_components
    starts = []

    def order(s: int, removed_edges: list[list[int]]) -> list[int]:
        starts.append(s)
        return rearrange(our_order(s, removed_edges))

    def loop(piece: edge_subgraphs.Piece, listed: list[int], k: int, detect: Any) -> None:
        our_loop(piece, rearrange(listed) if first_list_too else listed, k, detect)

    with mock.patch.multiple(edge_subgraphs, relisting_order=order, remove_small_components=loop):
        yield starts


def doubling(first: int, small: int, full: int) -> list[int]:
    return [first << i for i in range(size(small, full))]


CLAIMS = [
    Claim(
        "4.2",
        "exact, and no component of Δ arcs is left for a global cut",
        "2(n + 2m)T + (m/Δ + S + 7) m (2k(5⌈log₂ n⌉ + 1) + 8) scans, with Δ = ⌈√(m/k)⌉",
        studies("paper", True, 3, doubling(250, 4, 6), size(1000, 2000), [2, 3, 4, 6, 10, 16]),
        expected=True,
    ),
    Claim(
        "4.4",
        "exact, and no component of Γ vertices is left for a global cut",
        "(2k - 1)nT + (n/Γ + S + 4) 2kn (k(5⌈log₂ n⌉ + 1) + 8) scans and the forests' work, "
        "with Γ = ⌈√n / k⌉",
        studies("paper", False, 3, doubling(125, 4, 6), size(150, 300), [2, 3, 4, 6, 8, 12]),
        expected=True,
    ),
    Claim(
        "4.4: forests",
        "after any deletions each forest spans what the earlier ones leave",
        "km(L + 3) scans and 28kmL(3 log₂ 3n + 1) rotations, with L = ⌊log₂ n⌋",
        [
            Study(
                f"{name}: {phase}",
                partial(_deletions, which, phase),
                {"n": ns, "k": [2]},
                vary="n",
            )
            for name, which, ns in [
                ("the matching between two wheels", "matching", doubling(256, 3, 5)),
                ("random deletions", "every edge", doubling(64, 3, 5)),
            ]
            for phase in (FORESTS, CANDIDATES)
        ],
    ),
    Claim(
        "Table 2: Chechik et al.",
        "exact, and no component of Δ arcs is ever left for a global cut",
        "2(n + 2m)T + (m/Δ + S + 1) m (2k(5⌈log₂ n⌉ + 1) + 8) scans, with Δ = ⌈√m⌉",
        studies("chechik", True, 2, doubling(60, 3, 4), 100, size([2, 3], [2, 3, 4])),
    ),
]
