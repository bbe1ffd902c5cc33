"""A NetworkX graph by position, with NetworkX's meanings of its numbers."""

import math
from collections.abc import Hashable, Iterable
from itertools import compress
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from .._base.types import Label, Number
from .._interop.networkx import end_positions
from .._model.graph import Graph


class Network:
    """Our graphs go by position, so that results hold the caller's very node objects."""

    def __init__(self, graph: Any) -> None:
        self._position = {node: index for index, node in enumerate(graph)}
        self.nodes = list(self._position)
        self._edges = [edge for edge in graph.edges(data=True) if edge[0] != edge[1]]
        self._ends = end_positions(self._edges, self._position)

    def pair(self, s: Label, t: Label) -> tuple[int, int]:
        for node in (s, t):
            if not isinstance(node, Hashable) or node not in self._position:
                raise nx.NetworkXError(f"node {node} not in graph")
        if s == t:
            raise nx.NetworkXError("source and sink are the same node")
        return self._position[s], self._position[t]

    def values(self, attribute: Hashable, default: Number) -> list[Any]:
        return [data.get(attribute, default) for _, _, data in self._edges]

    def unweighted(self, chosen: list[bool] | None = None) -> Graph:
        return Graph(self._ends if chosen is None else self._ends[chosen], nodes=len(self.nodes))

    def weighted(self, weights: list[Any]) -> Graph:
        """Among integers, a weight above every finite cut stands for inf, so results stay ints."""
        finite = [weight for weight in weights if weight != math.inf]
        kinds = set(map(type, finite))
        if not all(issubclass(kind, Integral | float | np.floating) for kind in kinds):
            raise NotImplementedError("ghcore would round weights that are not ints or floats")
        if len(finite) < len(weights) and all(issubclass(kind, Integral) for kind in kinds):
            uncut = sum(map(int, finite)) + 1
            weights = [uncut if weight == math.inf else weight for weight in weights]
        return Graph(self._ends, weights, nodes=len(self.nodes))

    def at(self, positions: Iterable[int]) -> set[Label]:
        return {self.nodes[position] for position in positions}

    def split(self, mask: Any) -> tuple[list[Label], list[Label]]:
        """The nodes that the mask marks, and the rest."""
        return list(compress(self.nodes, mask)), list(compress(self.nodes, ~mask))
