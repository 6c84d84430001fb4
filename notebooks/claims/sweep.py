"""The bounds of docs/theory/sweep.md, as claims under the rules for the paper's theorems."""

import math
from collections.abc import Callable
from functools import cache, partial

import lcut
from lcut.experiments import plain_sweep, size

from . import hard
from .rules import Claim, Outcome, Study

# Each family, given its connectivity k and about how many vertices to have.
FAMILIES: dict[str, Callable[[int, int], lcut.Graph]] = {
    "thick ring": lambda k, n: hard.shuffled(hard.thick_ring(n, k // 2)),
    "directed layers": lambda k, n: hard.layers(n // k, k),
    "necklace": lambda k, n: hard.necklace(n // (k + 2), k // 2),
    "wheel": lambda k, n: hard.wheel(n, k // 4, k // 2),
    "pendant clique": lambda k, n: hard.pendant_clique(n // 2, 50, k),
}


@cache
def _graph(family: str, k: int, n: int) -> lcut.Graph:
    return FAMILIES[family](k, n)


def plain_bound(kind: str, k: int, n: int, m: int) -> float:
    """Theorem 1, for a sweep that starts from the bound k."""
    log = math.log(n)
    return k**2 * m * (30 * log + 32 if kind == "edge" else 15 * log + 19 + 3 * k)


def default_bound(kind: str, connectivity: int, n: int, m: int) -> float:
    """Theorem 2."""
    cap, log = max(4, 2 * connectivity), math.log(n)
    return cap**2 * m * (80 * log + 43 if kind == "edge" else 60 * log + 26 + 4 * cap)


def _scans(stats: dict[str, int]) -> int:
    return sum(count for key, count in stats.items() if key.endswith("scans"))


def _plain(kind: str, family: str, k: int, n: int, seed: int) -> Outcome:
    """The random order alone, asked for a cut below the connectivity, so that it must finish."""
    G = _graph(family, k, n)
    connected, stats = plain_sweep(G, k, kind, seed=seed)
    return Outcome(connected, work=_scans(stats), bound=plain_bound(kind, k, G.n, G.m))


def _default(kind: str, family: str, k: int, n: int, seed: int) -> Outcome:
    G = _graph(family, k, n)
    cut = (lcut.minimum_edge_cut if kind == "edge" else lcut.minimum_vertex_cut)(G, seed=seed)
    assert cut is not None
    right = len(cut.edges if isinstance(cut, lcut.EdgeCut) else cut.separator) == k
    bound = default_bound(kind, k, G.n, G.m)
    return Outcome(right and lcut.verify(G, cut), work=_scans(cut.stats), bound=bound)


def _studies(trial: Callable[..., Outcome], kind: str) -> list[Study]:
    grid = {"k": size([4, 8, 16], [4, 8, 16, 32]), "n": [size(1000, 4000)]}
    symbol = "λ" if kind == "edge" else "κ"
    return [Study(f, partial(trial, kind, f), grid, vary="k", symbol=symbol) for f in FAMILIES]


CLAIMS = [
    Claim(f"{name}, {kind} cuts", "always right", bound, _studies(trial, kind), expected=True)
    for name, trial, kind, bound in [
        ("plain sweep", _plain, "edge", "k²m (30 ln n + 32) scans"),
        ("plain sweep", _plain, "vertex", "k²m (15 ln n + 19 + 3k) scans"),
        ("default sweep", _default, "edge", "K²m (80 ln n + 43) scans"),
        ("default sweep", _default, "vertex", "K²m (60 ln n + 26 + 4K) scans"),
    ]
]
