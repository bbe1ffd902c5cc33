"""Cuts and flows between two nodes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .._base.pickling import State, check_version, versioned
from .._base.types import Label, Number, Numbers, Positions, Triple, frozen

if TYPE_CHECKING:
    from .graph import Graph


class Cut:
    """A split of a graph's nodes into two sides. Each member is computed when first asked for."""

    __module__ = "ghcore"

    _graph: "Graph"
    _value: Number
    _find_side: Callable[[], Positions]
    _find_edges: Callable[[], tuple[Positions, Numbers]] | None

    def __init__(self) -> None:
        raise TypeError("a Cut comes from Graph.min_cut or CutTree.min_cut")

    @classmethod
    def _lazy(
        cls,
        graph: "Graph",
        value: Number,
        find_side: Callable[[], Positions],
        find_edges: Callable[[], tuple[Positions, Numbers]] | None = None,
    ) -> "Cut":
        """`find_edges` is for a caller that can find them without listing the side."""
        cut = cls.__new__(cls)
        cut._graph, cut._value = graph, value
        cut._find_side, cut._find_edges = find_side, find_edges
        return cut

    @property
    def value(self) -> Number:
        """The total weight of `edges`."""
        return self._value

    @cached_property
    def side(self) -> frozenset[Label]:
        """The nodes on the side of the first node asked for."""
        return frozenset(self._graph._labels.at(self._find_side()))

    @cached_property
    def mask(self) -> NDArray[np.bool_]:
        """For each position in the graph's `nodes`, whether that node is in `side`."""
        mask = np.zeros(self._graph.num_nodes, bool)
        mask[self._find_side()] = True
        return frozen(mask)

    @property
    def edges(self) -> list[Triple]:
        """The `(u, v, weight)` that cross, in the graph's order, each with its `u` in `side`."""
        return list(self._edges)

    @cached_property
    def _edges(self) -> list[Triple]:
        self._graph._check_edges_known("listing the edges of a cut")
        if self._find_edges is not None:
            return self._graph._triples(*self._find_edges())
        return self._graph._triples(*self._graph._core.cut_edges(self._find_side()))

    def __repr__(self) -> str:
        return f"<Cut of value {self.value!r}>"

    def __getstate__(self) -> State:
        return versioned(graph=self._graph, value=self._value, side=self._find_side())

    def __setstate__(self, state: State) -> None:
        check_version(state)
        self._graph, self._value = state["graph"], state["value"]
        self._find_side, self._find_edges = lambda: state["side"], None


@dataclass(frozen=True, eq=False)
class Flow:
    """A maximum flow."""

    value: Number
    amounts: Numbers
    """For each row of the graph's `edge_array`, the net flow from its first end to its second."""


Flow.__module__ = "ghcore"


def check_separable(value: Number, s: Label, t: Label) -> None:
    if value == math.inf:
        raise ValueError(f"no cut separates {s!r} from {t!r}: edges of weight inf join them")
