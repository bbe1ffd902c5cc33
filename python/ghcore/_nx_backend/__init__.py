"""The NetworkX backend "ghcore". NetworkX takes every name here for a function that we offer."""

from .connectivity import (
    edge_connectivity,
    edge_disjoint_paths,
    is_k_edge_connected,
    k_edge_components,
    k_edge_subgraphs,
    minimum_edge_cut,
    minimum_node_cut,
    node_connectivity,
    stoer_wagner,
)
from .dispatch import can_run, convert_from_nx, convert_to_nx
from .flows import gomory_hu_tree, maximum_flow, maximum_flow_value, minimum_cut, minimum_cut_value

__all__ = [
    "can_run",
    "convert_from_nx",
    "convert_to_nx",
    "edge_connectivity",
    "edge_disjoint_paths",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "maximum_flow",
    "maximum_flow_value",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "node_connectivity",
    "stoer_wagner",
]
