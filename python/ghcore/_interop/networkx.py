"""NetworkX graphs."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.extras import require
from .._base.types import Integers, Label
from .._input.edges import Edges, WeightedEdges
from .._input.labels import labels_from
from .arguments import attribute_weights, check_type, edge_weights


def from_networkx(
    graph: Any, weight: Hashable, weighted: bool, default_weight: Any = None
) -> Edges:
    check_type(graph, require("networkx", "from_networkx").Graph, "a NetworkX graph")
    if graph.is_directed():
        raise ValueError(
            "the graph is directed, and Gomory-Hu trees exist only for undirected ones; "
            "graph.to_undirected() keeps one of two opposite edges, and nx.MultiGraph with "
            "add_edges_from(graph.edges(data=True)) keeps both, to be summed"
        )
    nodes = list(graph)
    position = {node: index for index, node in enumerate(nodes)}
    if callable(weight):
        if not weighted or default_weight is not None:
            other = "default_weight=" if weighted else "weighted=False"
            raise ValueError(f"a function as weight= gives every weight, so leave out {other}")
        shown = _weighed_by(weight, graph)
        ends = end_positions(shown, position)
        return Edges(labels_from(nodes), ends, edge_weights([w for *_, w in shown], ends, nodes))
    edges = list(iter(graph.edges(data=True)))  # `list` would count the view first
    ends = end_positions(edges, position)
    weights = attribute_weights(
        (name for _, _, data in edges for name in data),
        lambda name: [data.get(name) for _, _, data in edges],
        ends,
        nodes,
        weight,
        weighted,
        default_weight,
    )
    return Edges(labels_from(nodes), ends, weights)


def _weighed_by(function: Callable[..., Any], graph: Any) -> list[tuple[Label, Label, Any]]:
    """As in NetworkX, a multigraph's `data` holds all the edges of a pair, by their keys."""
    edges, done = [], set()
    for u, neighbours in graph.adjacency():
        done.add(u)
        for v, data in neighbours.items():
            if v not in done and (weight := function(u, v, data)) is not None:
                edges.append((u, v, weight))
    return edges


def end_positions(edges: Iterable[Sequence[Any]], position: dict[Label, int]) -> Integers:
    ends = [position[end] for edge in edges for end in edge[:2]]
    return np.array(ends, np.int32).reshape(-1, 2)


def to_networkx(edges: WeightedEdges) -> Any:
    graph = require("networkx", "to_networkx").Graph()
    graph.add_nodes_from(edges.labels.as_tuple)
    graph.add_weighted_edges_from(edges.triples())
    return graph
