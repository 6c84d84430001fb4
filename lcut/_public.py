"""The names that `lcut` offers."""

from ._api.between import disjoint_paths
from ._api.cohesion import edge_hierarchy, k_vertex_subgraphs, vertex_hierarchy
from ._api.edge_connectivity import edge_connectivity, is_k_edge_connected, minimum_edge_cut
from ._api.edge_subgraphs import k_edge_subgraphs
from ._api.local_cuts import local_edge_cut, local_vertex_cut
from ._api.pairwise import cut_tree, k_edge_components
from ._api.testers import edge_connectivity_tester, vertex_connectivity_tester
from ._api.vertex_connectivity import is_k_vertex_connected, minimum_vertex_cut, vertex_connectivity
from ._api.weak_points import weak_points
from ._core.convert import as_graph
from ._core.cut_tree import CutTree
from ._core.families import Block, Hierarchy, Subgraphs
from ._core.graph import Graph
from ._core.oracle import Oracle
from ._core.results import Detection, DisjointPaths, EdgeCut, Partition, Verdict, VertexCut
from ._core.verify import verify
from ._core.weak_points import WeakPoints
from ._io.api import read_graph
from ._machinery.certificate import sparse_certificate

__all__ = [
    "Block",
    "CutTree",
    "Detection",
    "DisjointPaths",
    "EdgeCut",
    "Graph",
    "Hierarchy",
    "Oracle",
    "Partition",
    "Subgraphs",
    "Verdict",
    "VertexCut",
    "WeakPoints",
    "as_graph",
    "cut_tree",
    "disjoint_paths",
    "edge_connectivity",
    "edge_connectivity_tester",
    "edge_hierarchy",
    "is_k_edge_connected",
    "is_k_vertex_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "k_vertex_subgraphs",
    "local_edge_cut",
    "local_vertex_cut",
    "minimum_edge_cut",
    "minimum_vertex_cut",
    "read_graph",
    "sparse_certificate",
    "verify",
    "vertex_connectivity",
    "vertex_connectivity_tester",
    "vertex_hierarchy",
    "weak_points",
]
