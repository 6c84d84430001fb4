"""What is measured: graphs, problems, and the libraries to put beside lcut."""

import json
import math
import sys
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

import lcut
from lcut import generators

sys.path.append(str(Path(__file__).parents[1] / "notebooks"))
from claims import flow_graphs, weighted  # noqa: F401 (flows.py takes both from here.)
from claims import hard as families

PEERS = ("igraph", "networkx")


class Case(NamedTuple):
    name: str
    graph: lcut.Graph
    problem: str  # "vertex" or "edge" for a connectivity; see `solvers._lcut` for the others.
    others: tuple[str, ...] = ()
    k: int = 0
    known: Any = None  # The answer, if it is known by construction or from a file.
    patient: bool = False  # A headline ratio needs the peer to finish, so its limit is longer.


def _planted(
    problem: str, n: int, k: int, left: int, directed: bool, density: int = 8
) -> lcut.Graph:
    plant = generators.planted_vertex_cut if problem == "vertex" else generators.planted_edge_cut
    return plant(n, k, left, edges_per_vertex=density, directed=directed, seed=0).graph


def _with_hubs(n: int) -> lcut.Graph:
    """A ring joined to the next two, and six more edges a vertex to ends with a heavy tail."""
    rng, v = np.random.default_rng(0), np.arange(n)
    ends = [(v + 1) % n, (v + 2) % n, *(n * rng.random((6, n)) ** 4).astype(int)]
    edges = np.sort(np.column_stack((np.tile(v, 8), np.concatenate(ends))), axis=1)
    return lcut.Graph.from_edges(rng.permutation(n)[np.unique(edges, axis=0)])


def _families(n: int, cuts: list[int], peers: tuple[str, ...]) -> Iterator[Case]:
    side = math.isqrt(n)
    for problem in ("vertex", "edge"):
        beside = peers + ("VieCut",) * (problem == "edge")
        for directed in (False, True):
            for k in cuts:
                for shape, left in [("lopsided", 2 * k + 12), ("balanced", n // 2)]:
                    G = _planted(problem, n, k, left, directed, 8 if k < 8 else 40)
                    yield Case(
                        f"planted {k}, {shape}", G, problem, peers if directed else beside, known=k
                    )
        yield Case("torus", generators.torus(side, side), problem, beside, known=4)
        yield Case("ring lattice", generators.ring_lattice(n, 3), problem, beside, known=6)
        yield Case("hubs", _with_hubs(n), problem, beside)


def small() -> Iterator[Case]:
    """Every family at a size that igraph and networkx can mostly finish."""
    for case in _families(200, [4], PEERS):
        yield case._replace(others=("paper", *["hrg"] * (case.problem == "vertex"), *case.others))
    for directed in (False, True):
        G = generators.cascade(40, directed=directed)
        yield Case("cascade", G, "subgraphs", ("paper", "networkx"), k=3)


def large() -> Iterator[Case]:
    """Every family at 10⁵ vertices, where only VieCut keeps up, and some at 10⁶."""
    yield from _families(100_000, [2, 4, 32], ())
    for directed in (False, True):
        for shape, left in [("lopsided", 20), ("balanced", 500_000)]:
            G = _planted("vertex", 10**6, 4, left, directed)
            yield Case(f"planted 4, {shape}", G, "vertex", known=4)
    for directed in (False, True):
        for cliques in (2_000, 20_000):
            yield Case("cascade", generators.cascade(cliques, directed=directed), "subgraphs", k=3)


def hard(scale: float = 1) -> Iterator[Case]:
    """The worst families that we know, most with about `scale` times half a million edges."""

    def n(usual: int, power: int = 1) -> int:
        return round(usual * scale ** (1 / power))

    ring, cycle = families.thick_ring(n(20_000)), families.thick_ring(n(10**6), 1)
    layers, necklace = families.layers(n(200)), families.necklace(n(10_000))
    bundled = families.bundled_ring(n(500))
    for name, G, known in [
        ("thick ring", ring, 50),
        ("thick ring, shuffled", families.shuffled(ring), 50),
        ("layers", layers, 50),
        ("layers", families.layers(n(200), directed=False), 100),
        ("dense", families.dense(n(1000, 2)), None),
        ("dense", families.dense(n(1000, 2), directed=True), None),
        ("pendant clique", families.pendant_clique(n(5000)), 3),
        ("wheel", families.wheel(n(20_000)), 26),
        ("necklace", necklace, 8),
        ("cycle", cycle, 2),
        ("funnel", families.funnel(n(10_000)), None),
    ]:
        yield from (Case(name, G, problem, known=known) for problem in ("vertex", "edge"))
    yield Case("bundled ring", bundled, "edge", ("build",), known=2000)
    for name, G, k in [
        ("tethered cascade", families.tethered_cascade(n(2_000)), 3),
        ("tethered cascade", families.tethered_cascade(n(20_000)), 3),
        ("nested cascade", families.nested_cascade(length=n(27, 3)), 3),
        ("nearest neighbours", families.nearest_neighbours(n(200_000)), 6),
        ("cascade", generators.cascade(n(5000), 8), 8),
        ("thick ring", ring, 50),
        ("layers", layers, 50),
        ("necklace", necklace, 8),
        ("bundled ring", bundled, 2000),
        ("cycle", cycle, 2),
        ("torus", generators.torus(n(500, 2), n(500, 2)), 2),
    ]:
        yield Case(name, G, "subgraphs", k=k)


def cliffs() -> Iterator[Case]:
    """Large k on long thin graphs and on dense ones, and parallel edges on a first call."""
    ring, layers = families.thick_ring(), families.layers()
    for name, G, k in [
        ("thick ring", ring, 50),
        ("thick ring, shuffled", families.shuffled(ring), 50),
        ("layers", layers, 50),
        ("layers", families.layers(directed=False), 50),
        ("layers", families.layers(directed=False), 100),
    ]:
        yield Case(name, G, "vertex subgraphs", k=k, known=[G.n])
        yield Case(name, G, "subgraphs", k=k, known={frozenset(G.labels)})
    yield from (Case("layers", layers, f"{kind} hierarchy") for kind in ("vertex", "edge"))
    wide = families.shuffled(families.thick_ring(3000, 100))
    yield Case("thick ring, shuffled", wide, "vertex", known=200)
    for name, G, degree in [
        ("circulant", families.circulant(1000, 500), 500),
        ("circulant", families.circulant(2000, 250), 250),
        ("complete bipartite", lcut.as_graph(nx.complete_bipartite_graph(500, 500)), 500),
        ("random regular", lcut.as_graph(nx.random_regular_graph(250, 1000, seed=0)), 250),
    ]:
        yield Case(name, G, "vertex", known=degree)
    # The worst that we know for each function.
    sparse, torus = map(families.shuffled, (families.sparse_layers(), families.thick_torus()))
    yield from (Case("sparse layers", sparse, problem, known=50) for problem in ("vertex", "edge"))
    yield Case("thick torus", torus, "vertex subgraphs", k=224, known=[torus.n])
    yield Case("thick torus", torus, "subgraphs", k=224, known={frozenset(torus.labels)})
    band = families.shuffled(families.band())
    yield from (Case("band", band, f"{kind} hierarchy") for kind in ("vertex", "edge"))
    expander = _planted("edge", 6000, 4, 20, False)
    for name, G in ("ring", families.bundled_ring()), ("expander", families.bundled(expander, 10)):
        yield Case(f"bundled {name}", G, "edge", ("first call", "build"))


def weights() -> Iterator[Case]:
    """Weighted λ. The last two families are the worst we know."""
    for name, family in [
        ("two expanders", weighted.two_expanders),
        ("grid", weighted.grid),
        ("dense", weighted.dense),
        ("similarities", None),
        ("heavy tour", weighted.heavy_tour),
        ("thick ring", weighted.thick_ring),
        ("wheel", weighted.wheel),
        ("wheel with two hubs", partial(weighted.wheel, 20_000, hubs=2)),
        ("ribs", weighted.ribs),
    ]:
        yield Case(name, (family or weighted.similarities)(), "edge", ("VieCut",))
        if family:
            yield Case(name, family(directed=True), "edge")


def headline() -> Iterator[Case]:
    """The sweep beside igraph, and the paper's method beside networkx as n grows."""
    for directed in (False, True):
        G = _planted("vertex", 400, 4, 20, directed)
        yield Case("planted 4, lopsided", G, "vertex", ("igraph",), known=4, patient=True)
        for n in (500, 1000, 2000, 10_000):
            others = ("paper", "networkx") if n <= 2000 else ("paper",)
            G = _planted("vertex", n, 4, 20, directed)
            yield Case("planted 4, lopsided", G, "vertex", others, known=4, patient=True)


# The values of k to try on well-known graphs, and whether to wait for networkx at the first.
_WELL_KNOWN = {
    "ca-GrQc": ([4], True),
    "email-Eu-core": ([3], True),
    "PGPgiantcompo": ([4], False),
    "facebook_combined": ([10], False),
    "soc-Slashdot0902": ([2, 3, 5, 10, 20, 30], False),
}
_HIERARCHIES = {
    "vertex hierarchy": ["erdos", "geom", "ca-GrQc", "PGPgiantcompo"],
    "edge hierarchy": ["ca-GrQc", "PGPgiantcompo", "facebook_combined", "soc-Slashdot0902"],
}


def _listed(folder: Path, name: str) -> dict[str, Any]:
    """../cases/<name>.json, seen from the folder, which gives each file's "read_options"."""
    listing = folder.parent / "cases" / f"{name}.json"
    return json.loads(listing.read_text(encoding="utf-8")) if listing.exists() else {}


def _read(path: Path, **options: Any) -> lcut.Graph:
    with warnings.catch_warnings(action="ignore"):
        return lcut.read_graph(path, **options)


def cohesion(folder: Path | None) -> Iterator[Case]:
    """Vertex subgraphs and both hierarchies."""
    for cliques in 2_000, 20_000:
        G = families.overlapping_cliques(cliques, 4)
        yield Case("chain of cliques", G, "vertex subgraphs", k=4, known=[6] * cliques)
    karate = lcut.as_graph(nx.karate_club_graph())
    yield Case("karate club", karate, "vertex hierarchy", PEERS)
    if folder is None:
        return
    for file, case in _listed(folder, "vertex_subgraphs").items():
        G = _read(folder / file, **case["read_options"])
        for k, sizes in case["sizes"].items():
            yield Case(file.split(".")[0], G, "vertex subgraphs", k=int(k), known=sizes)
    for problem, names in _HIERARCHIES.items():
        for path in (path for name in names for path in folder.glob(f"{name}.*")):
            peers = PEERS * (problem == "vertex hierarchy")
            yield Case(path.name.split(".")[0], _read(path, directed=False), problem, peers)


_CUT_TREES = ["PowerGrid", "ca-GrQc", "PGPgiantcompo", "facebook_combined", "luxembourg"]
_DIGRAPHS = ["rome99", "routes", "email-Eu-core", "wiki-Vote", "soc-Slashdot0902"]


def _widely_weighted(G: lcut.Graph) -> lcut.Graph:
    return lcut.as_graph(G, weight=np.ceil(np.random.default_rng(0).lognormal(7, 2, G.m)))


def pairs(folder: Path | None) -> Iterator[Case]:
    """Weak points, cut trees and pairwise components. No peer lists a digraph's weak points."""
    v = np.arange(10**6)
    path = lcut.Graph.from_edges(np.c_[v[:-1], v[1:]])
    yield Case("path", path, "weak points", ("igraph",), known=2 * path.n - 3)
    yield Case("path", lcut.as_graph(path, directed=True), "weak points", known=3 * path.n - 4)
    yield Case("cascade", generators.cascade(5000, directed=True), "components", k=3)
    grid = generators.torus(150, 150)
    yield Case("torus", grid, "cut tree", known=4 * (grid.n - 1))
    yield Case("torus, weighted", _widely_weighted(grid), "cut tree")
    if folder is None:
        return
    listed = _listed(folder, "real_graphs")
    for name in [*_CUT_TREES, "soc-Slashdot0902"]:
        for file in folder.glob(f"{name}.*"):
            G = _read(file, directed=False)
            yield Case(name, G, "weak points", PEERS)
            yield Case(name, G, "cut tree", PEERS if G.m < 20_000 else ())
            yield Case(name, G, "components", ("networkx",) * (G.m < 20_000), k=3)
            if name in ("PGPgiantcompo", "luxembourg"):
                yield Case(f"{name}, weighted", _widely_weighted(G), "cut tree")
    for file in (file for name in _DIGRAPHS for file in folder.glob(f"{name}.*")):
        name = file.name.split(".")[0]
        G = _read(file, **listed.get(file.name, {}).get("read_options", {}))
        yield from (Case(name, G, "weak points"), Case(name, G, "components", k=3))


def real(folder: Path) -> Iterator[Case]:
    """The subgraphs of each file, and the connectivity of the largest one."""
    listed = _listed(folder, "real_graphs")
    for path in sorted(folder.iterdir()):
        if path.suffix == ".md" or not path.is_file():
            continue
        G = _read(path, **listed.get(path.name, {}).get("read_options", {}))
        name = path.name.split(".")[0]
        ks, patient = _WELL_KNOWN.get(name, ([2], False))
        for k in ks:
            peers = ("networkx",) * (k == ks[0] and len(set(G.edges())) == G.m)  # No multigraphs.
            yield Case(name, G, "subgraphs", peers, k, patient=patient)
        part = lcut.k_edge_subgraphs(G, ks[0])[0]
        inner = [edge for edge in G.edges() if part.issuperset(edge)]
        if len(part) > 2:
            H = lcut.Graph.from_edges(inner, directed=G.directed)
            yield Case(
                f"{name}, largest part", H, "edge", ("igraph",) if G.directed else ("VieCut",)
            )
