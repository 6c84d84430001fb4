"""What networkx reads about the backend each time it is imported. This must import nothing."""

WEIGHTED = ("stoer_wagner", "minimum_cut", "minimum_cut_value", "gomory_hu_tree")


def get_info() -> dict[str, object]:
    flows = [
        *("node_connectivity", "local_node_connectivity", "minimum_node_cut"),
        *("edge_connectivity", "local_edge_connectivity", "minimum_edge_cut"),
        *("minimum_st_node_cut", "node_disjoint_paths", "k_components"),
        *("minimum_st_edge_cut", "edge_disjoint_paths"),
    ]
    note = {"additional_docs": "A flow_func, auxiliary or residual is declined."}
    weights = {"additional_docs": "Weights must be ints or floats. A flow_func is declined."}
    others = [
        *("is_k_edge_connected", "k_edge_subgraphs", "k_edge_components"),
        *("bridges", "articulation_points"),
    ]
    return {
        "backend_name": "lcut",
        "project": "lcut",
        "package": "lcut",
        "short_summary": "Exact connectivity, compiled with Numba.",
        "functions": {
            **dict.fromkeys(flows, note),
            **dict.fromkeys(WEIGHTED, weights),
            **{name: {} for name in others},
        },
    }
