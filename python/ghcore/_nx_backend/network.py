"""A NetworkX graph by position, with NetworkX's meanings of its numbers."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import compress
from numbers import Integral
from typing import Any, NoReturn

import networkx as nx
import numpy as np

from .._base.types import Label, Number
from .._input.edges import parse_edges
from .._input.labels import labels_from
from .._input.plain import plain
from .._interop.networkx import end_positions
from .._model.graph import Graph


class Network:
    """Our graphs go by position, so that results hold the caller's very node objects."""

    def __init__(self, graph: Any) -> None:
        self._position = {node: index for index, node in enumerate(graph)}
        self.nodes = list(self._position)
        self._edges = [edge for edge in graph.edges(data=True) if edge[0] != edge[1]]
        self._ends = end_positions(self._edges, self._position)
        self._mixes_types = False

    def pair(self, s: Label, t: Label) -> tuple[int, int]:
        for node in (s, t):
            if not isinstance(node, Hashable) or node not in self._position:
                raise nx.NetworkXError(f"node {node} not in graph")
        if s == t:
            raise nx.NetworkXError("source and sink are the same node")
        return self._position[s], self._position[t]

    def values(self, attribute: Hashable, default: Number) -> list[Any]:
        return [data.get(attribute, default) for _, _, data in self._edges]

    def computed(self, function: Callable[[Label, Label, Any], Any]) -> list[Any]:
        return [function(u, v, data) for u, v, data in self._edges]

    def other_than(self, u: int, v: int) -> list[bool]:
        """For each edge, whether it is not between these two positions."""
        is_other = ~np.isin(self._ends, [u, v])
        others: list[bool] = (is_other[:, 0] | is_other[:, 1]).tolist()
        return others

    def unweighted(self, chosen: list[bool] | None = None) -> Graph:
        return Graph(self._ends if chosen is None else self._ends[chosen], nodes=len(self.nodes))

    def weighted(self, weights: list[Any]) -> Graph:
        """Among integers, a weight above every finite cut stands for inf, so results stay ints."""
        finite = [weight for weight in weights if weight != math.inf]
        kinds = set(map(type, finite))
        if not all(issubclass(kind, Integral | float | np.floating) for kind in kinds):
            raise NotImplementedError("ghcore would round weights that are not ints or floats")
        if all(issubclass(kind, Integral) for kind in kinds):
            if len(finite) < len(weights):
                uncut = sum(map(int, finite)) + 1
                weights = [uncut if weight == math.inf else weight for weight in weights]
        elif not kinds <= {float, np.float64}:
            self._mixes_types = any(issubclass(kind, Integral) for kind in kinds)
            if any(float(weight) != plain(weight) for weight in finite):
                _decline("no float holds one of the weights")
        edges = parse_edges(self._ends, weights, labels_from(len(self.nodes)))
        return Graph._from_edges(edges, "sum", _decline)

    def exact(self, value: Number) -> Number:
        """Beside floats, NetworkX still adds up the integers of a cut exactly."""
        if self._mixes_types and value >= 2**53:
            _decline("a float may not hold the result")
        return value

    def in_order(self, groups: Iterable[set[int]]) -> Iterator[set[Label]]:
        """The nodes of each group of positions, in the order of the groups' first nodes."""
        return ({self.nodes[position] for position in group} for group in sorted(groups, key=min))

    def split(self, mask: Any) -> tuple[list[Label], list[Label]]:
        """The nodes that the mask marks, and the rest."""
        return list(compress(self.nodes, mask)), list(compress(self.nodes, ~mask))


def _decline(reason: str) -> NoReturn:
    raise NotImplementedError(f"ghcore would have to round: {reason}")
