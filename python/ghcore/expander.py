"""Splitting a graph into well-connected clusters with few edges between them."""

import sys
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._base.arguments import is_real, seed_bits
from ._base.limits import check_memory
from ._base.pickling import State, check_version, versioned
from ._base.types import Label, Number, Positions, frozen
from ._input.labels import Labels, labels_from
from ._input.node_values import by_position
from ._input.plain import plain, plain_list
from ._model.graph import Graph, check_graph

__all__ = ["Decomposition", "decompose"]


class Decomposition:
    """A partition of a graph's nodes into expanders."""

    _nodes: Labels
    _labels: Positions
    _cut_weight: Number

    def __init__(self) -> None:
        raise TypeError("a Decomposition comes from ghcore.expander.decompose")

    @property
    def labels(self) -> Positions:
        """For each position in the graph's `nodes`, the index of its cluster in `clusters`."""
        return frozen(self._labels)

    @cached_property
    def clusters(self) -> list[set[Label]]:
        """The nodes of each cluster, the largest first."""
        return self._nodes.sets(self._labels)

    @property
    def cut_weight(self) -> Number:
        """The total weight of the edges between clusters."""
        return self._cut_weight

    def __repr__(self) -> str:
        count = int(self._labels.max(initial=-1)) + 1
        return f"<Decomposition with {count:,} clusters and cut weight {self._cut_weight:,}>"

    def __getstate__(self) -> State:
        return versioned(
            nodes=self._nodes.stored(), labels=self._labels, cut_weight=self._cut_weight
        )

    def __setstate__(self, state: State) -> None:
        if "_nodes" in state:  # ghcore 0.1.0 pickled the attributes as they were, with no version
            state = versioned(
                nodes=state["_nodes"].stored(),
                labels=state["_labels"],
                cut_weight=state["_cut_weight"],
            )
        check_version(state)
        self._nodes = labels_from(state["nodes"], ours=True)
        self._labels, self._cut_weight = state["labels"], state["cut_weight"]


def decompose(
    graph: Graph,
    phi: float,
    *,
    demands: Iterable[float] | Mapping[Label, float] | None = None,
    seed: int = 0,
) -> Decomposition:
    """Split a graph, along sparse cuts only, into clusters of conductance at least `phi`.

    With high probability, the edges between any two parts of a cluster weigh at least `phi` times
    the total demand of the part that has less.

    Args:
        graph: A graph with finite weights.
        phi: A positive number. Without `demands`, no conductance is above 1.
        demands: A finite number of 0 or more for every node, in the order of `graph.nodes` or by
            label. The default is the node's weighted degree in the whole graph.
        seed: One input and one seed give one result.
    """
    check_graph(graph)
    conductance = _finite("phi", phi)
    if conductance <= 0:
        raise ValueError(f"phi must be positive, not {phi!r}")
    _, _, infinite_bit = graph._core.scale()
    if infinite_bit >= 0:
        raise ValueError("conductance needs finite weights, but an edge has the weight inf")
    amounts = np.empty(0) if demands is None else _demand_array(graph._labels, demands)
    size = (300 * graph.num_nodes) + (120 * graph.num_edges)
    check_memory(size, f"the decomposition of a graph with {graph.num_nodes:,} nodes")
    result = Decomposition.__new__(Decomposition)
    result._nodes = graph._labels
    result._labels, result._cut_weight = _core.decompose(
        graph._core, conductance, amounts, seed_bits(seed)
    )
    return result


def _finite(name: str, value: Any) -> float:
    if not is_real(value):
        raise TypeError(f"{name} must be a real number, not {value!r}")
    if not -sys.float_info.max <= plain(value) <= sys.float_info.max:
        raise ValueError(f"{name} must be finite, not {value!r}")
    return float(value)


def _demand_array(nodes: Labels, demands: Iterable[Any]) -> NDArray[np.float64]:
    """The demands by position. Raises an error that names the first node with a bad one."""
    values = by_position(nodes, demands, ("demand", "demands"))
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        array = values.astype(np.float64)
        if np.isfinite(array).all() and (array >= 0).all():
            return array
    numbers = plain_list(values)
    for node, value in zip(nodes.as_tuple, numbers, strict=True):
        if not isinstance(value, bool) and _finite(f"the demand of {node!r}", value) < 0:
            raise ValueError(f"the demand of {node!r} is negative: {value!r}")
    return np.array(numbers, np.float64)
