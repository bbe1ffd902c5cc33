"""The Gomory-Hu tree and its queries."""

from collections.abc import Iterable
from dataclasses import asdict
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from . import _core
from ._cut import Cut, check_separable
from ._labels import labels_from
from ._limits import check_memory
from ._pickling import State, check_version, versioned
from ._stats import Stats
from ._types import Integers, Label, Number, Numbers, Positions, Triple, frozen

if TYPE_CHECKING:
    from ._graph import Graph


class CutTree:
    """A Gomory-Hu tree, from `Graph.gomory_hu`.

    The lightest edge on the path between two nodes has the value of their minimum cut, and removing
    it leaves the two sides of such a cut.
    """

    __module__ = "ghcore"

    def __init__(self) -> None:
        raise TypeError("a CutTree comes from Graph.gomory_hu")

    @classmethod
    def _wrap(cls, core: _core.Tree, graph: "Graph", terminals: Integers | None) -> "CutTree":
        tree = cls.__new__(cls)
        tree._adopt(core, graph, terminals, Stats(*core.stats()))
        return tree

    def _adopt(
        self, core: _core.Tree, graph: "Graph", terminals: Integers | None, stats: Stats
    ) -> None:
        # The core goes by positions in the graph, and `terminals` maps ours to those.
        self._core, self._graph, self._terminals, self._stats = core, graph, terminals, stats
        weight = core.weights()  # now, so that a value past int64 fails the build and not a query
        if terminals is None:
            self._labels, self._weight = graph._labels, frozen(weight)
        else:
            self._labels = labels_from(graph._labels.at(terminals))
            self._weight = frozen(weight[terminals])

    def _in_graph(self, positions: Integers) -> Integers:
        return positions if self._terminals is None else self._terminals[positions]

    def _pair(self, s: Label, t: Label) -> tuple[int, int]:
        first, second = self._labels.pair(s, t)
        if self._terminals is None:
            return first, second
        return int(self._terminals[first]), int(self._terminals[second])

    @property
    def nodes(self) -> tuple[Label, ...]:
        """The labels: the graph's, or the terminals. The first is the root."""
        return self._labels.as_tuple

    @cached_property
    def parent(self) -> Positions:
        """For each position in `nodes`, the position of its parent; -1 for the root."""
        parent = self._core.parents()
        if self._terminals is not None:
            ours = np.full(len(parent) + 1, -1)  # the last item is for the root's -1
            ours[self._terminals] = np.arange(len(self._terminals))
            parent = ours[parent[self._terminals]]
        return frozen(parent)

    @property
    def weight(self) -> Numbers:
        """For each position in `nodes`, the weight of the edge to its parent; 0 for the root."""
        return self._weight

    @property
    def stats(self) -> Stats:
        """What it took to build the tree."""
        return self._stats

    def edges(self) -> list[Triple]:
        """The n - 1 `(node, parent, value)` triples, in the order of `nodes`."""
        children = np.flatnonzero(self.parent >= 0)
        ends = self._labels.at(children), self._labels.at(self.parent[children])
        return list(zip(*ends, self._weight[children].tolist(), strict=True))

    def min_cut_value(self, s: Label, t: Label) -> Number:
        """The value of a minimum cut between two nodes, in constant time."""
        return self._core.value(*self._pair(s, t))

    def min_cut_values(self, sources: Iterable[Label], targets: Iterable[Label]) -> Numbers:
        """`min_cut_value` for each pair of a source and the target at the same index."""
        first, second = self._labels.positions(sources), self._labels.positions(targets)
        if len(first) != len(second):
            raise ValueError(f"there are {len(first):,} sources, but {len(second):,} targets")
        if (same := first == second).any():
            index = int(same.argmax())
            (label,) = self._labels.at(first[index : index + 1])
            raise ValueError(
                f"a cut needs two different nodes, but pair {index} is {label!r} twice"
            )
        return self._core.values(self._in_graph(first), self._in_graph(second))

    def min_cut(self, s: Label, t: Label) -> Cut:
        """A minimum cut between two nodes, with `s` in its side."""
        pair = self._pair(s, t)
        value = self._core.value(*pair)
        check_separable(value, s, t)
        side, edges = partial(self._core.side, *pair), partial(self._core.cut_edges, *pair)
        return Cut._lazy(self._graph, value, side, edges)

    def all_pairs(self, nodes: Iterable[Label] | None = None) -> Numbers:
        """The matrix of values between the given nodes, or between all; 0 on the diagonal."""
        chosen = np.arange(len(self._labels)) if nodes is None else self._labels.positions(nodes)
        what = f"the matrix of {len(chosen):,} nodes"
        check_memory(8 * len(chosen) ** 2, what, "; pass fewer nodes, or use min_cut_values")
        return self._core.all_pairs(self._in_graph(chosen))

    def __repr__(self) -> str:
        return f"<CutTree with {len(self._labels):,} nodes>"

    def __getstate__(self) -> State:
        # The exact integers, since two cuts that round to one float must keep their order.
        return versioned(
            graph=self._graph,
            terminals=self._terminals,
            parents=self._core.parents().astype(np.int32),
            words=self._core.words(),
            stats=asdict(self._stats),
        )

    def __setstate__(self, state: State) -> None:
        check_version(state)
        graph, terminals = state["graph"], state["terminals"]
        core = _core.Tree.from_words(graph._core, terminals, state["parents"], state["words"])
        self._adopt(core, graph, terminals, Stats(**state["stats"]))
