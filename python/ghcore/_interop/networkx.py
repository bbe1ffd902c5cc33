"""NetworkX graphs."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.extras import require
from .._base.types import Integers, Label
from .._input.edges import Edges, WeightedEdges
from .._input.labels import labels_from
from .arguments import attribute_weights, check_type


def from_networkx(graph: Any, weight: Hashable, weighted: bool) -> Edges:
    check_type(graph, require("networkx", "from_networkx").Graph, "a NetworkX graph")
    if graph.is_directed():
        raise ValueError(
            "the graph is directed, and Gomory-Hu trees exist only for undirected ones; "
            "graph.to_undirected() keeps one of two opposite edges, and nx.MultiGraph with "
            "add_edges_from(graph.edges(data=True)) keeps both, to be summed"
        )
    edges = list(iter(graph.edges(data=True)))  # `list` would count the view first
    weights = attribute_weights(
        (name for _, _, data in edges for name in data),
        lambda name: [data.get(name) for _, _, data in edges],
        lambda index: edges[index][:2],
        weight,
        weighted,
    )
    position = {node: index for index, node in enumerate(graph)}
    return Edges(labels_from(list(position)), end_positions(edges, position), weights)


def end_positions(edges: Iterable[Sequence[Any]], position: dict[Label, int]) -> Integers:
    ends = [position[end] for edge in edges for end in edge[:2]]
    return np.array(ends, np.int32).reshape(-1, 2)


def to_networkx(edges: WeightedEdges) -> Any:
    graph = require("networkx", "to_networkx").Graph()
    graph.add_nodes_from(edges.labels.as_tuple)
    graph.add_weighted_edges_from(edges.triples())
    return graph
