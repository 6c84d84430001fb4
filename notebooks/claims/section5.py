"""Section 5: the paper's testers, the earlier ones and the successor's.

docs/theory/testers.md derives the bounds, and says how tight the far graphs are.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import networkx as nx
import numpy as np

import lcut
from lcut import implicit
from lcut.experiments import size

from .rules import Claim, Outcome, Study, runs_needed
from .tester_graphs import Far, islands, pairs_beside_a_ring, tree_like

Shape: TypeAlias = tuple[int, int, int, str]


class Tester(NamedTuple):
    kind: str = "edge"
    bounded: bool = False
    detector: Any = "paper"
    doubling: bool = True

    def __call__(self, G: Any, k: int, epsilon: float, d: int, **options: Any) -> lcut.Verdict:
        """The verdict. It must come from sampling, and not from reading the whole graph."""
        edge = self.kind == "edge"
        test = lcut.edge_connectivity_tester if edge else lcut.vertex_connectivity_tester
        options |= {"doubling": self.doubling, "detector": self.detector}
        verdict = test(G, k, epsilon, max_degree=d if self.bounded else None, **options)
        assert verdict.stats["phase"] != "exact"
        return verdict


def ask(
    tester: Tester, G: Any, k: int, epsilon: float, d: int, seed: int
) -> tuple[lcut.Verdict, bool]:
    """The verdict, and whether it came from sampling. A small graph is read whole instead.

    This is no method of `Tester`, because readers' checkpoints are refused if that class changes.
    """
    test = getattr(lcut, f"{tester.kind}_connectivity_tester")
    options = {"doubling": tester.doubling, "detector": tester.detector, "seed": seed}
    verdict = test(G, k, epsilon, max_degree=d if tester.bounded else None, **options)
    return verdict, verdict.stats["phase"] != "exact"


TESTERS = {  # The paper's testers, by theorem.
    "5.3": Tester(doubling=False),
    "5.5": Tester(),
    "5.5, bounded": Tester(bounded=True),
    "5.8": Tester("vertex"),
    "5.8, bounded": Tester("vertex", bounded=True),
}


def is_a_cut_in_networkx(H: nx.Graph, witness: Any, k: int) -> bool:
    """Whether fewer than k edges or vertices part a tester's witness from some other vertex."""
    H = H.reverse(copy=False) if witness.direction == "in" else H
    if witness.kind == "edge":
        return len(list(nx.edge_boundary(H, witness.vertices))) < k and witness.vertices < set(H)
    boundary = nx.node_boundary(H, witness.vertices)
    return len(boundary) < k and witness.vertices | boundary < set(H)


def is_a_cut_in_igraph(peer: Any, witness: Any, k: int) -> bool:
    """The same question, answered from the lists of an igraph graph."""
    heads = [w for v in witness.vertices for w in peer.neighbors(v, witness.direction)]
    leaving = [w for w in heads if w not in witness.vertices]
    boundary = set(leaving) if witness.kind == "vertex" else set()
    return len(boundary or leaving) < k and len(witness.vertices | boundary) < peer.vcount()


def race_epsilon(tester: Tester, G: Any, inverse: int) -> float:
    """The ε of a race. `inverse` is 1/ε if the degree is bounded, and otherwise 1/(εd̄)."""
    return 0.999 / inverse * (1 if tester.bounded else G.n / G.m)


def run_bound(tester: Tester, directed: bool, j: int, g: int, d: int) -> float:
    """The probes of one run that looks for up to g vertices with j ways out, repeats included."""
    kind, bounded, detector, _ = tester
    if detector == "goldreich-ron":
        chance = math.prod((r * (j + 1) - j) / (r * (j + 1) + j) for r in range(2, g + 1))
        return math.ceil(math.log(2) / chance) * g * ((d if bounded else g + j) + 1)
    if detector == "orenstein-ron":
        nodes = g if kind == "edge" else 2 * g - 1 + j
        search = nodes * (d + 1) if bounded else nodes**2 + j + 1
        return sum(nodes**i for i in range(j + 1)) * search
    if kind == "edge":
        delta: float = g * d if bounded else g * (g - 1)
    else:
        delta = 3 * (g * d if bounded else g * (g - 1) / (1 if directed else 2) + g * j)
    if detector == "chechik":
        chunks = sum(math.prod(range(2 * i + 1, 2 * j + 2, 2)) for i in range(j + 1))
        arcs = chunks * (delta + j + 1)
    else:
        arcs = (8 * j if detector == "fnsyy" else 2 * j**2) * (delta + j) + delta + 1
    return 2 * arcs + 1  # Each vertex that is reached may cost a probe past the end of its list.


def query_bound(
    tester: Tester, G: lcut.Graph | lcut.Oracle, k: int, epsilon: float, d: int
) -> float:
    """The most queries that a tester makes at confidence 2/3, on a simple graph that it samples."""
    assert G.n and G.m
    edits = Fraction(epsilon) * (Fraction(G.n * d, 13) if tester.bounded else G.m)
    gamma = 2 * k * G.n / edits
    rarity = gamma * (1 if tester.kind == "edge" else 1.5 if G.directed else 3)  # n/S, at most.
    certain = tester.detector in ("chechik", "orenstein-ron")
    total = 0.0
    for least in [2**i for i in range(int(gamma).bit_length())] if tester.doubling else [1]:
        g = min(2 * least - 1, int(gamma)) if tester.doubling else int(gamma)
        samples = math.ceil(math.log(3) * rarity / least * (1 if certain or g == 1 else 2))
        total += samples * (k if g == 1 else run_bound(tester, G.directed, k - 1, g, d))
    return total * (2 if G.directed else 1)


def rejections(tester: Tester, far: Far, k: int, runs: int, seed: int, **options: Any) -> Outcome:
    """How often a far graph is rejected, and whether each witness is one."""
    test = partial(
        tester.__call__, far.G, k, far.epsilon(tester.bounded), far.max_degree, **options
    )
    rng = np.random.default_rng(seed)
    rejected = [verdict for _ in range(runs) if not (verdict := test(seed=rng))]
    valid = all(v.witness and v.witness.k == k - 1 and lcut.verify(far.G, v) for v in rejected)
    return Outcome(valid, len(rejected), runs, 2 / 3)


def _runs(points: int) -> int:
    """For each far graph of a claim that has so many: enough for a verdict, or twice that."""
    return runs_needed(2 / 3, points) * size(1, 2)


def _far(tester: Tester, runs: int, shapes: Sequence[Shape]) -> Study:
    named = {
        f"{g} ({way}, k = {k}, Γ = {gamma})": (k, g, gamma, way) for k, g, gamma, way in shapes
    }

    def trial(islands_of: str, seed: int) -> Outcome:
        k, g, gamma, way = named[islands_of]
        far = islands(k, g, gamma, way, tester.kind, decoys=not tester.bounded)
        return rejections(tester, far, k, runs, seed)

    return Study(_named("far", tester), trial, {"islands_of": list(named)}, seeds=1)


def _pairs(runs: int, seed: int) -> Outcome:
    return rejections(Tester(), pairs_beside_a_ring(), 1, runs, seed)


def _work(tester: Tester, G: lcut.Oracle, k: int, epsilon: float, d: int, seed: int) -> Outcome:
    verdict = tester(G, k, epsilon, d, seed=seed)
    assert verdict.stats["runs"]
    bound = query_bound(tester, G, k, epsilon, d)
    return Outcome(verdict.accepted, work=verdict.queries, bound=bound)


def _near(tester: Tester, ks: list[int], inverses: list[int]) -> Iterator[Study]:
    """Graphs that are accepted, so that the tester goes through its whole plan."""
    digraphs = tester.detector != "goldreich-ron"

    def necklace(k: int, directed: bool, seed: int) -> Outcome:
        """It is k-connected and no more: exactly k edges leave each bead. Γ is about 2k + 2."""
        G = implicit.connected(10**12, k, directed=directed)
        if tester.bounded:
            return _work(tester, G, k, 1, math.ceil(13 * k / (k + 1)), seed)
        return _work(tester, G, k, k / (k + 1) * G.n / G.m, G.max_degree, seed)

    def tree(k: int, inverse: int, seed: int) -> Outcome:
        """`inverse` is 1/ε, or 1/(εd̄) without a bound on the degree."""
        G = tree_like(k, digraphs and (k == 1 or not tester.bounded))
        epsilon = race_epsilon(tester, G, inverse)
        return _work(tester, G, k, epsilon, k, seed)._replace(valid=None)

    grid: dict[str, list] = {"k": size([2], [1, 2, 3]), "directed": [False, True][: 1 + digraphs]}
    yield Study(_named("k-connected", tester), necklace, grid, seeds=1)
    if digraphs:
        yield Study(_named("cycle", tester), tree, {"k": [1], "inverse": [4]}, seeds=1)
    if ks:
        yield Study(_named("by k", tester), tree, {"k": ks, "inverse": [1]}, vary="k")
    if inverses:
        symbol = "1/ε" if tester.bounded else "1/(εd̄)"
        grid = {"k": [2], "inverse": inverses}
        yield Study(_named("by ε", tester), tree, grid, vary="inverse", symbol=symbol)


def _named(name: str, tester: Tester) -> str:
    return f"{name}, {tester.kind}{', bounded' * tester.bounded}"


# The (k, vertices of an island, Γ, way) of the far graphs. For k > 1, an island has the fewest
# vertices that the level below its own cannot exhaust, or the fewest that pass a degree check.
EACH_LEVEL = [(1, 2**i, 63, way) for i, way in enumerate(["in", "undirected", "out", "in", "out"])]
HIGHER = [(2, 5, 63, "in"), (2, 10, 63, "out"), (3, 7, 63, "in"), (3, 4, 31, "undirected")]
FEW = [(1, 2, 31, "in"), (2, 4, 31, "out"), (3, 4, 31, "undirected")]
UNDIRECTED = [(k, g, 31, "undirected") for k, g in [(1, 2), (1, 8), (2, 4), (3, 4)]]
_PROMISE = "never rejects a k-connected graph; rejects an ε-far one with probability 2/3"


def _claim(theorem: str, run: str, *studies: Study) -> Claim:
    return Claim(theorem, _PROMISE, f"queries ≤ Σ over levels of samples × {run}", studies)


def _paper(theorem: str, tester: Tester, delta: str, pairs: bool = False) -> Claim:
    ks = size([2, 3], [2, 3, 4] if tester.bounded else [2, 3, 4, 5])
    near = _near(tester, ks, size([1, 2] if tester.bounded else [1, 2, 4], [1, 2, 4, 8]))
    shapes = EACH_LEVEL + HIGHER if tester.doubling else FEW
    runs = _runs(len(shapes) + pairs)
    more = [Study("pairs beside a ring", partial(_pairs, runs), {}, seeds=1)] if pairs else []
    run = f"(4j²(Δ + j) + 2Δ + 3), j = k − 1, Δ = {delta}"
    return _claim(theorem, run, _far(tester, runs, shapes), *more, *near)


def _other(theorem: str, run: str, *testers: Tester) -> Claim:
    studies = []
    for tester in testers:
        shapes = UNDIRECTED if tester.detector == "goldreich-ron" else FEW
        ks = [] if tester.bounded else size([2, 3], [2, 3, 4] if tester.kind == "edge" else [2, 3])
        inverses = size([1, 2], [1, 2, 4] if tester.bounded else [1, 2, 4, 8])
        if tester.bounded and tester.kind == "vertex":
            inverses = size([], [1, 2])
        studies += [
            _far(tester, _runs(len(shapes) * len(testers)), shapes),
            *_near(tester, ks, inverses),
        ]
    return _claim(theorem, run, *studies)


def _both_models(kind: str, detector: str) -> list[Tester]:
    return [Tester(kind, bounded, detector) for bounded in (False, True)]


CLAIMS = [
    _paper("5.3", Tester(doubling=False), "Γ(Γ − 1)"),
    _paper("5.5", Tester(), "g(g − 1)", pairs=True),
    _paper("5.5, bounded", Tester(bounded=True), "gd"),
    _paper("5.8", Tester("vertex"), "3g(g − 1 + j)"),
    _paper("5.8, bounded", Tester("vertex", True), "3gd"),
    _other("Goldreich-Ron tester", "⌈ln 2/p⌉ g(d + 1)", Tester("edge", True, "goldreich-ron")),
    _other("Parnas-Ron tester", "⌈ln 2/p⌉ g(g + k)", Tester("edge", False, "goldreich-ron")),
    _other(
        "Orenstein-Ron edge tester",
        "(1 + g + … + gᵏ⁻¹) searches of g² + k, or g(d + 1)",
        *_both_models("edge", "orenstein-ron"),
    ),
    _other(
        "Orenstein-Ron vertex tester",
        "(1 + h + … + hᵏ⁻¹) searches of h² + k, or h(d + 1); h = 2g + k − 2",
        *_both_models("vertex", "orenstein-ron"),
    ),
    _other(
        "tester with Chechik et al.",
        "(2(Δ + k) Σᵢ (2k − 1)!!/(2i − 1)!! + 1)",
        Tester("edge", False, "chechik"),
        Tester("vertex", True, "chechik"),
    ),
    _other(
        "successor's tester",
        "(16j(Δ + j) + 2Δ + 3), j = k − 1",
        Tester("edge", False, "fnsyy"),
        Tester("vertex", True, "fnsyy"),
    ),
]
