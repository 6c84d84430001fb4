"""Theorems 3.3 and 3.4: sampled pairs for balanced cuts, local detection for lopsided ones."""

import math

import numpy as np

from .._core import csr
from .._core.graph import Graph
from .._core.jit import step
from .._core.results import Stats
from .._core.runner import PerThread, Runner, stopped
from .._core.sides import Side, crossing, smallest, unreachable_side
from .._machinery import hrg
from .._machinery.boosting import vertex_question
from .._machinery.certificate import sparse_certificate
from .._machinery.pairs import PairFlows
from .._machinery.twin import (
    SCANS,
    View,
    Workspace,
    detect_component,
    new_workspace,
    uncounted_view,
)

# The samples of both steps are drawn in these shares, the steps taking turns. That changes no
# probability, and a cut that one step finds easily does not wait for the other step to finish.
_SHARES = [2**-8, *(2**-i for i in range(8, 0, -1))]
_COUNTS = ["sampling_flows", "sampling_scans", "local_runs", "local_scans"]


def smallest_side(
    G: Graph, best: Side, enough: int, failure: float, rng: np.random.Generator, runner: Runner
) -> tuple[Side, Stats]:
    """As `sweep.smallest_side`, except that it misses a cut with probability at most `failure`.

    It doubles k until a cut turns up, and then bisects. Every cut that it returns is real.
    """
    stats: Stats = dict.fromkeys([*_COUNTS, "fallback_flows", "fallback_scans"], 0)
    stats["decisions"] = []
    if empty := unreachable_side(G):
        return empty, stats
    flows = PairFlows(G.n, runner, stats)
    least, doubling = max(enough, 1), True  # No cut below `least` is still being looked for.
    failure /= 2 * best.size.bit_length()  # There are at most that many decisions.
    while least < best.size:
        k = min(2 * least, best.size) if doubling else (least + best.size + 1) // 2
        H = G if G.directed else sparse_certificate(G, k)
        if 4 * k * k > H.m:  # It takes this decision's share of `failure`.
            side, work = hrg.smallest_side(G, best, enough, failure, rng, runner)
            stats.update(fallback_flows=work["preflow_flows"], fallback_scans=work["preflow_scans"])
            return smallest(best, side._replace(phase="fallback")), stats
        cut = _cut_below(H, k, failure, flows, rng, runner, stats)
        stats["decisions"].append((k, cut and cut.phase))
        if cut is None:
            least = k
        else:  # A certificate's cuts below k are cuts of the graph, with the same sides.
            best, doubling = cut._replace(size=len(np.unique(crossing(G, cut)[2]))), False
    return best, stats


def largest_delta(m: int, k: int) -> int:
    """Δ*, the largest Δ with S(Δ) + k² < m, where S(Δ) = 2k(3Δ + k) + k and k >= 1.

    A k-vertex component that leaves nothing beyond its boundary touches all but k² edges, so
    whatever the detector returns up to Δ* is proper. It is at least 1 if m >= 4(k + 1)².
    """
    return (m - 1 - 3 * k * k - k) // (6 * k)


def split_size(delta: int, k: int, degree: int, directed: bool) -> int:
    """Arcs enough for a k-vertex component of symmetric volume `delta`, given the least degree.

    Lemma 2.7 allows Δ arcs (v_in, v_out) beside the 2Δ scans of edges. There is one for each
    vertex of the boundary and of the component, whose lists hold `degree` arcs or more each.
    """
    return 2 * delta + k + (delta if directed else 2 * delta) // degree


def sample_sizes(m: int, delta_star: int, failure: float) -> tuple[float, dict[int, float]]:
    """The pairs of edges that step 1 needs, and the edges that step 2 needs at each Δ.

    A fixed cut is the business of one step, so each may miss with probability `failure`, and
    ln(1/failure) / q trials of success probability q are enough. A pair straddles a balanced cut
    with q = Δ*/4m (Lemma 3.1). An edge touches a side of symmetric volume above Δ/2 with
    probability over Δ/2m, and one run from there succeeds half the time. That holds for a run at
    any larger Δ too, so each Δ only adds to the samples of the larger ones.
    """
    log = -math.log(failure)
    deltas = [delta_star >> i for i in range(delta_star.bit_length())]
    added = np.diff([2 * m / (delta // 2 + 1) * log for delta in deltas], prepend=0)
    return 4 * m / delta_star * log, dict(zip(deltas[::-1], added[::-1].tolist(), strict=True))


def _cut_below(
    G: Graph,
    k: int,
    failure: float,
    flows: PairFlows,
    rng: np.random.Generator,
    runner: Runner,
    stats: Stats,
) -> Side | None:
    """A cut of fewer than k vertices in a strongly connected graph, or None for κ >= k."""
    edges = np.column_stack(G._ends())
    pair_samples, edge_samples = sample_sizes(G.m, largest_delta(G.m, k - 1), failure)
    degree = min(int(csr.degrees(G._lists(direction)).min()) for direction in G._directions)
    work = PerThread(lambda: new_workspace(G.n, len(G._out.head)))

    def detect(task: tuple[int, str, int, int]) -> tuple[Side, int, int]:
        delta, direction, samples, seed = task
        own = np.random.default_rng(seed)
        starts = edges[own.integers(G.m, size=samples)].ravel()
        mode, arcs = vertex_question(delta, G.directed, symmetric=True)
        arcs = min(arcs, split_size(delta, k - 1, degree, G.directed))
        lists = (G._out, G._in) if direction == "out" else (G._in, G._out)
        work.value.counts[SCANS] = 0
        question = starts, k - 1, arcs, own, runner.control
        size, runs = _first_component(uncounted_view(*lists, mode), work.value, *question)
        side = Side(k - 1, work.value.tree.node[:size].copy(), direction, "local")
        return side, runs, int(work.value.counts[SCANS])

    runner.begin(f"κ ≥ {k}?", round(1 / _SHARES[0]))
    for share in _SHARES:
        tasks = [
            (delta, direction, math.ceil(share * samples), int(rng.integers(2**63)))
            for delta, samples in edge_samples.items()
            for direction in G._directions
            if delta >= degree  # No side has a smaller volume.
        ]
        outcomes = runner.map(detect, tasks)
        stats["local_runs"] += sum(runs for _, runs, _ in outcomes)
        stats["local_scans"] += sum(scans for _, _, scans in outcomes)
        for side, _, _ in outcomes:
            if side.vertices is not None and len(side.vertices):
                return side
        first, second = edges[rng.integers(G.m, size=(2, math.ceil(share * pair_samples)))]
        pairs = np.stack((first[:, [0, 0, 1, 1]], second[:, [0, 1, 0, 1]]), axis=2).reshape(-1, 2)
        side = flows.lower(G, pairs, Side(k), k - 1, "sampling")
        if side.size < k:
            return side
        runner.advance(round(share / _SHARES[0]))
    return None


@step
def _first_component(
    view: View,
    work: Workspace,
    starts: np.ndarray,
    k: int,
    delta: int,
    rng: np.random.Generator,
    control: np.ndarray,
) -> tuple[int, int]:
    """One detector run from each start until one succeeds. Returns its size, and the runs made."""
    size, runs = 0, 0
    while runs < len(starts) and not size and not stopped(control):
        size = detect_component(view, work, starts[runs], k, delta, rng, control)
        runs += 1
    return size, runs
