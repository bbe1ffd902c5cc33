"""What NetworkX lists about the backend "ghcore".

Every `import networkx` loads this, so it stands outside the package and imports nothing.
"""

_FLOW = "Undirected graphs only. A built-in ``flow_func`` is accepted, but not run."
_NOTES = {
    "edge_connectivity": f"{_FLOW}\nNo multigraphs.",
    "edge_disjoint_paths": (
        f"{_FLOW}\nNo multigraphs, ``auxiliary`` or ``residual``. It may give other paths."
    ),
    "gomory_hu_tree": f"{_FLOW}\nWhere several trees are right, it may give another.",
    "is_k_edge_connected": "Loops never count.",
    "k_edge_components": "Undirected graphs only.",
    "k_edge_subgraphs": "Undirected graphs only. Loops never count.",
    "maximum_flow": f"{_FLOW}\nWhere several flows are maximum, it may give another.",
    "maximum_flow_value": _FLOW,
    "minimum_cut": _FLOW,
    "minimum_cut_value": _FLOW,
    "minimum_edge_cut": (
        f"{_FLOW}\nNo multigraphs. Without ``s`` and ``t``, it may give another cut as small."
    ),
    "minimum_node_cut": (
        f"{_FLOW}\nNo multigraphs. Without ``s`` and ``t``, it may give another cut as small."
    ),
    "node_connectivity": f"{_FLOW}\nNo multigraphs.",
    "stoer_wagner": "``heap`` is not used. Of equally light cuts, it may give another.",
}


def get_info() -> dict[str, object]:
    return {
        "backend_name": "ghcore",
        "project": "ghcore",
        "package": "ghcore",
        "short_summary": "Fast, exact minimum cuts of undirected graphs.",
        "functions": {name: {"additional_docs": note} for name, note in _NOTES.items()},
    }
