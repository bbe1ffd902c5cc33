"""A graph with what can fail in it, as the core takes it."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from .. import _core
from .._base.arguments import check_flag
from .._base.limits import check_memory
from .._base.types import Label, Number, Numbers
from .._input.index import has_row_numbers, index_positions
from .._input.node_values import by_position
from .._input.weights import weight_array
from .._model.graph import Graph, check_graph
from .._model.joined import with_hub

Capacities: TypeAlias = Mapping[Label, Number] | Iterable[Number] | None


def capacity_array(graph: Graph, capacities: Capacities) -> Numbers:
    """A checked copy, by position."""
    labels = check_graph(graph)._labels
    if capacities is None:
        return np.ones(len(labels), np.int64)
    values = by_position(labels, capacities, ("capacity", "capacities"), default=1)
    if hasattr(capacities, "iloc") and has_row_numbers(capacities):
        _check_one_reading(graph, capacities)

    def name(position: int) -> str:
        return f"the node {labels.at(np.array([position]))[0]!r}"

    return weight_array(values, len(labels), name, "capacity").copy()


def _check_one_reading(graph: Graph, series: Any) -> None:
    named, values = index_positions(graph._labels, series), series.to_numpy()
    if named is not None and not series.equals(type(series)(values[np.argsort(named)])):
        raise ValueError(
            "the index of the capacities may hold either positions or labels; pass "
            "capacities.to_numpy() to go by position, or capacities.to_dict() to go by label"
        )


def failing_graph(graph: Graph, capacities: Numbers, edges_fail: bool) -> _core.FailingGraph:
    check_flag("edges_fail", edges_fail)
    size = (200 * graph.num_nodes) + ((250 if edges_fail else 100) * graph.num_edges)
    check_memory(size, f"the node cuts of a graph with {graph.num_nodes:,} nodes")
    weights = graph.weights if edges_fail else np.zeros(graph.num_edges, np.int64)
    return _core.FailingGraph(with_hub(graph, weights, capacities, "a capacity")._core, edges_fail)
