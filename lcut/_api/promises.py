"""What the caller promises about the graph, and the checks that hold it to that."""

import numbers
from collections import Counter
from typing import Any

from .._core import csr
from .._core.convert import as_graph
from .._core.graph import Graph
from .._core.oracle import Oracle, Probe

_MOST_VERTICES = 2**63  # The most that NumPy can draw a vertex from.


def as_source(G: Any) -> Graph | Oracle:
    return G if isinstance(G, Oracle) else as_graph(G)


def checked(G: Graph | Oracle, max_degree: int | None) -> Graph | Oracle:
    """A stored graph after checking it, or an oracle that checks each answer as it gives it."""
    if isinstance(G, Graph):
        for direction in G._directions if max_degree is not None and G.n else ():
            degrees = csr.degrees(G._lists(direction))
            if degrees.max() > max_degree:
                label = G.labels[int(degrees.argmax())]
                raise _too_many(label, f"{direction}-" if G.directed else "", max_degree)
        return G
    if G.n is None:
        raise ValueError("a tester needs the number of vertices: give the Oracle its n")
    if G.n > _MOST_VERTICES:
        raise ValueError(f"a tester needs an Oracle with n at most 2**63; got {G.n}")
    if G.m is None and max_degree is None:
        raise ValueError(
            "the unbounded-degree model needs the number of edges: "
            "give the Oracle its m, or the tester a max_degree"
        )
    successor = _guarded(G.successor, "out-" if G.directed else "", G.n, max_degree)
    predecessor = G.predecessor and _guarded(G.predecessor, "in-", G.n, max_degree)
    return Oracle(successor, predecessor, n=G.n, m=G.m)


def _guarded(probe: Probe, side: str, n: int, max_degree: int | None) -> Probe:
    loops: Counter[int] = Counter()  # They add to no degree. Lists are read in order, and once.

    def neighbour(v: int, i: int) -> int | None:
        w = probe(v, i)
        if w is None:
            return None
        whole = type(w) is int or (isinstance(w, numbers.Integral) and not isinstance(w, bool))
        if not (whole and 0 <= w < n):
            name = "predecessor" if side == "in-" else "successor"
            raise ValueError(
                f"the Oracle's vertices must be the integers 0 to n - 1 = {n - 1}; "
                f"{name}({v}, {i}) gave {w!r}"
            )
        if w == v:
            loops[v] += 1
        elif max_degree is not None and i >= max_degree and i - loops[v] >= max_degree:
            raise _too_many(v, side, max_degree)
        return int(w)

    return neighbour


def _too_many(v: Any, side: str, max_degree: int | None) -> ValueError:
    return ValueError(f"vertex {v!r} has {side}degree above max_degree={max_degree}")
