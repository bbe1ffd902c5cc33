"""Smaller graphs that keep the light cuts."""

import math

from . import _core
from ._bounds import exact_units, infinity_in_units, words
from ._graph import Graph, check_graph
from ._types import Number, Numbers, frozen

__all__ = ["forest_index", "nagamochi_ibaraki"]


def forest_index(graph: Graph) -> Numbers:
    """For each row of `graph.edge_array`, the last Nagamochi-Ibaraki forest that holds it.

    Forests count from 1, and each is a maximal spanning forest of what those before it leave. An
    edge of weight w lies in w forests in a row, and one of weight 0 gets 0. The minimum cut between
    an edge's ends is at least its index.
    """
    check_graph(graph)._check_working_memory("the forests")
    return frozen(_core.forest_index(graph._core))


def nagamochi_ibaraki(graph: Graph, k: Number) -> Graph:
    """The first k forests: a graph on the same nodes, of total weight at most k (n - 1).

    Every cut of at most k keeps its value, and every other cut keeps at least k. A k between two
    multiples of the weights' common unit is rounded up.
    """
    check_graph(graph)._check_working_memory("the forests")
    units = exact_units(graph._core, k, math.ceil)
    if units >= infinity_in_units(graph._core):
        return graph
    return Graph._wrap(_core.nagamochi_ibaraki(graph._core, words(units)), graph._labels)
