"""A graph with one more node, which has an edge to every other."""

import numpy as np

from .._base.types import Numbers
from .._input.weights import doubt_rounding
from .graph import Graph


def with_hub(graph: Graph, weights: Numbers, to_hub: Numbers, name: str) -> Graph:
    """The labels are positions, and the hub is last. `name` is that of a number in `to_hub`."""
    hub = graph.num_nodes
    spokes = np.column_stack([np.arange(hub), np.full(hub, hub)])
    joined = np.concatenate([weights, to_hub])
    if joined.dtype.kind == "f":
        doubt_rounding(weights, lambda _: f"a weight beside {name}")
        doubt_rounding(to_hub, lambda _: name)
    return Graph(np.concatenate([graph.edge_array, spokes]), joined, nodes=hub + 1)
