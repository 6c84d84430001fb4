"""The networkx backend: lcut's answers with networkx's signatures, types and exceptions."""

import inspect
import math
import numbers
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import lcut

from .._core import csr
from .._core.graph import Graph, build
from .._core.labels import plain
from .._core.sides import unreachable_side
from .._core.weights import BadWeight, is_whole
from .._engine.between import flow as flows
from .._engine.weighted.flow import Bottleneck, weighted_flow
from .backend_info import WEIGHTED

_SEED = 0  # As in networkx, the same graph always gives the same cut.
_DECLINED = ("flow_func", "auxiliary", "residual")


def convert_from_nx(G: nx.Graph, name: str = "", **ignored: Any) -> Any:
    """Convert G, unless the function reads its weights, and keep networkx from caching the result.

    Its cache outlives changes: to the graph under a view, to what a view's filter says, and by
    a method that fails halfway. networkx has by now fetched the dict in which it will store the
    result, so detaching that dict leaves nothing on G.
    """
    (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop("lcut", None)
    return G if name in WEIGHTED else lcut.as_graph(G)


def convert_to_nx(result: Any, **ignored: Any) -> Any:
    return result.to_networkx() if isinstance(result, Graph) else result


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or the reason for declining."""
    parameters = inspect.signature(globals()[name]).parameters
    given = dict(zip(parameters, args, strict=False)) | kwargs
    if "k" in given and not isinstance(given["k"], numbers.Integral):
        return "k must be an integer"
    if "node" in name and given.get("s") is not None and given["s"] == given.get("t"):
        return "s and t must differ"
    if callable(given.get("capacity")) or given.keys() - parameters.keys():
        return "capacity must name an attribute, and no flow_func takes further options"
    declined = [option for option in _DECLINED if given.get(option) is not None]
    return f"lcut does not take {', '.join(declined)}" if declined else True


def node_connectivity(G: Graph, s: Any = None, t: Any = None, flow_func: None = None) -> int:
    if _has_ends(s, t):
        return local_node_connectivity(G, s, t)
    return lcut.vertex_connectivity(_not_null(G), seed=_SEED)


def edge_connectivity(
    G: Graph, s: Any = None, t: Any = None, flow_func: None = None, cutoff: Any = None
) -> Any:
    if _has_ends(s, t):
        return local_edge_connectivity(G, s, t, cutoff=cutoff)
    capped = math.inf if cutoff is None else cutoff
    return min(lcut.edge_connectivity(_not_null(G), seed=_SEED), capped)


def minimum_node_cut(G: Graph, s: Any = None, t: Any = None, flow_func: None = None) -> set[Any]:
    if _has_ends(s, t):
        return minimum_st_node_cut(G, s, t)
    cut = lcut.minimum_vertex_cut(_not_null(G), seed=_SEED)
    if cut is None:  # A complete graph: networkx removes all vertices but one.
        return set(G.labels[1:])
    return set(cut.separator) or _empty_cut(G)


def minimum_edge_cut(G: Graph, s: Any = None, t: Any = None, flow_func: None = None) -> set[Any]:
    if _has_ends(s, t):
        return minimum_st_edge_cut(G, s, t)
    cut = lcut.minimum_edge_cut(_not_null(G), seed=_SEED)
    return set(cut.edges if cut else ()) or _empty_cut(G)


def _local_connectivity(
    kind: str,
    G: Graph,
    s: Any,
    t: Any,
    flow_func: None = None,
    auxiliary: None = None,
    residual: None = None,
    cutoff: Any = None,
) -> int:
    return _flow(G, s, t, kind, cutoff).value


local_node_connectivity = partial(_local_connectivity, "vertex")
local_edge_connectivity = partial(_local_connectivity, "edge")


def minimum_st_node_cut(
    G: Graph, s: Any, t: Any, flow_func: None = None, auxiliary: None = None, residual: None = None
) -> set[Any]:
    flow = _flow(G, s, t, "vertex")
    return set() if flow.adjacent else set(flow.vertex_cut().separator)


def minimum_st_edge_cut(
    G: Graph, s: Any, t: Any, flow_func: None = None, auxiliary: None = None, residual: None = None
) -> set[Any]:
    return set(_flow(G, s, t, "edge").edge_cut().edges)


def _disjoint_paths(
    kind: str,
    G: Graph,
    s: Any,
    t: Any,
    flow_func: None = None,
    cutoff: Any = None,
    auxiliary: None = None,
    residual: None = None,
) -> Iterator[list[Any]]:
    flow = _flow(G, s, t, kind, cutoff)
    if not flow.value:
        raise nx.NetworkXNoPath(f"no path leads from {s} to {t}")
    yield from flow.paths()


node_disjoint_paths = partial(_disjoint_paths, "vertex")
edge_disjoint_paths = partial(_disjoint_paths, "edge")


def k_components(G: Graph, flow_func: None = None) -> dict[int, list[set[Any]]]:
    tree = lcut.vertex_hierarchy(G, seed=_SEED)
    return {k: [set(part) for part in tree[k]] for k in range(tree.max_k, 0, -1)}


def is_k_edge_connected(G: Graph, k: int) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    return lcut.is_k_edge_connected(G, int(k), seed=_SEED)


def k_edge_subgraphs(G: Graph, k: int) -> Iterator[set[Any]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return (set(part) for part in lcut.k_edge_subgraphs(G, int(k), seed=_SEED))


def k_edge_components(G: Graph, k: int) -> Iterator[set[Any]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return (set(part) for part in lcut.k_edge_components(G, int(k), seed=_SEED))


def bridges(G: Graph, root: Any = None) -> Iterator[tuple[Any, Any]]:
    u, v, _ = lcut.weak_points(G)._ranking
    kept = v >= 0
    if root is not None:
        if (start := G._labels.find(root)) is None:
            raise nx.NodeNotFound(f"Root node {root} is not in graph")
        kept &= np.isin(u, csr.reachable(G._out, start))
    order = np.lexsort((v[kept], u[kept]))
    yield from G._labels.pairs(u[kept][order], v[kept][order])


def articulation_points(G: Graph) -> Iterator[Any]:
    u, v, _ = lcut.weak_points(G)._ranking
    yield from G._labels.of(np.sort(u[v < 0]))


def stoer_wagner(
    G: nx.Graph, weight: Any = "weight", heap: Any = None
) -> tuple[Any, tuple[list[Any], list[Any]]]:
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    if any(u != v and data.get(weight, 1) < 0 for u, v, data in G.edges(data=True)):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    cut: Any = lcut.minimum_edge_cut(_weighted(G, weight, 1), seed=_SEED)
    return cut.value, ([v for v in G if v in cut.left], [v for v in G if v in cut.right])


def minimum_cut(
    flowG: nx.Graph, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: None = None
) -> tuple[Any, tuple[set[Any], set[Any]]]:
    cut = _bottleneck(flowG, _s, _t, capacity, True).edge_cut()
    return cut.value, (set(cut.left), set(cut.right))


def minimum_cut_value(
    flowG: nx.Graph, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: None = None
) -> Any:
    return _bottleneck(flowG, _s, _t, capacity, False).value


def gomory_hu_tree(G: nx.Graph, capacity: Any = "capacity", flow_func: None = None) -> nx.Graph:
    if not len(G):
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    edges = lcut.cut_tree(_weighted(G, capacity, math.inf), seed=_SEED).edges()
    T, own = nx.empty_graph(G), {v: v for v in G}  # lcut makes plain numbers of NumPy's.
    T.add_weighted_edges_from((own[u], own[v], _bounded(value)) for u, v, value in edges)
    return T


def _weighted(G: nx.Graph, attribute: Any, default: float) -> Graph:
    """What networkx reads and lcut would refuse or round is left to networkx."""
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    values = [data.get(attribute, default) if u != v else 0 for u, v, data in G.edges(data=True)]
    if not all(issubclass(kind, int | float | np.number) for kind in set(map(type, values))):
        raise NotImplementedError("lcut takes only ints and floats as weights")
    try:
        H = lcut.as_graph(G, weight=values)
    except BadWeight as error:
        raise NotImplementedError(str(error)) from error
    if not is_whole(H._edge_weights()) and _lose_digits([w for w in values if w != math.inf]):
        raise NotImplementedError("lcut would round these weights, since it reads them as floats")
    return H


def _lose_digits(values: list[Any]) -> bool:
    """Whether reading all as floats could change a long double, or a cut that has only ints.

    Below a total of 2⁵³ the search holds every int exactly. Above it, a cut is right to a factor
    of 1 + 10⁻⁹, which still tells sums of ints apart while they are below 10⁹.
    """
    ints = sum(int(w) for w in values if isinstance(w, int | np.integer))
    is_too_long = any(float(w) != w for w in values if isinstance(w, np.longdouble))
    return is_too_long or (ints >= 10**9 and math.fsum(values) >= 2**53)


def _bottleneck(G: nx.Graph, s: Any, t: Any, capacity: Any, near_target: bool) -> Bottleneck:
    H = _weighted(G, capacity, math.inf)
    found = weighted_flow(H, *_nodes(H, s, t), False, near_target=near_target)
    _bounded(found.value)
    return found


def _bounded(value: Any) -> Any:
    if value == math.inf:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return value


def _has_ends(s: Any, t: Any) -> bool:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    return s is not None


def _node(G: Graph, end: Any) -> Any:
    """The end's own label. In networkx an end is never a set, and True names the node 1."""
    if (i := G._labels.find(plain(end))) is None:
        raise nx.NetworkXError(f"node {end} not in graph")
    return G._labels.values[i]


def _nodes(G: Graph, s: Any, t: Any) -> tuple[Any, Any]:
    s, t = _node(G, s), _node(G, t)
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    return s, t


def _flow(G: Graph, s: Any, t: Any, kind: str, cutoff: Any = None) -> flows.MaximumFlow:
    limit = None if cutoff is None else math.ceil(min(max(cutoff, 0), G.m + 1))
    return flows.maximum_flow(G, *_nodes(G, s, t), kind, False, limit)


def _not_null(G: Graph) -> Graph:
    if not G.n:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return G


def _empty_cut(G: Graph) -> set[Any]:
    """networkx gives an empty cut only if the graph is connected when directions are ignored."""
    undirected = build(G._labels, *G._ends(), False)
    if unreachable_side(undirected):
        raise nx.NetworkXError("Input graph is not connected")
    return set()
