"""The edges of a graph or a tree, in one form for every library."""

import numpy as np

from .._base.types import Numbers, Positions
from .._model.graph import Graph
from .._model.value_tree import ValueTree


def edge_arrays(source: Graph | ValueTree) -> tuple[Positions, Numbers]:
    """The (m, 2) positions and the m weights, in the order of `source.edges()`."""
    if isinstance(source, Graph):
        return source.edge_array, source.weights
    children = np.flatnonzero(source.parent >= 0)
    return np.column_stack([children, source.parent[children]]), source.weight[children]
