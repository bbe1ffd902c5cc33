"""A graph that changes, with its Gomory-Hu tree."""

import threading
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import _core
from ._base.pickling import State, check_version, versioned
from ._base.stats import Stats
from ._base.types import Label, Number
from ._input.edges import Edges
from ._input.labels import Labels, labels_from
from ._input.weights import weight_array
from ._model.graph import Graph, check_graph
from ._model.tree import CutTree

__all__ = ["DynamicGraph"]


class _Held(NamedTuple):
    """Replaced whole, so that a Ctrl-C finds it in one state or the other."""

    core: _core.DynamicGraph
    labels: Labels
    later: dict[Label, int]
    """The labels after those. One whose position the core lacks is from an update that failed."""
    earlier: Stats
    """Of the cores before this one."""


class DynamicGraph:
    """A graph that takes insertions and deletions, and gives exact answers after each.

    An update only takes note. The next query repairs the tree, or rebuilds it if that costs less.
    An update that fails, or a Ctrl-C, leaves the graph and its answers as they were.

    Args:
        graph: The graph to start from. Preparing it takes several times as long as its tree.
    """

    def __init__(self, graph: Graph) -> None:
        self._lock = threading.RLock()
        self._start(check_graph(graph), Stats("dynamic", 0, 0, 0, 0, {}))

    def _start(self, graph: Graph, earlier: Stats) -> None:
        graph._check_working_memory("the dynamic tree")
        self._tree: CutTree | None = None
        self._held = _Held(_core.DynamicGraph(graph._core), graph._labels, {}, earlier)

    def insert(self, u: Label, v: Label, weight: Number = 1) -> None:
        """Add an edge, or add to its weight. A label that is not yet a node becomes one."""
        if type(weight) is not int or not 0 <= weight < 2**63:  # else, spare a batch the time
            weight = weight_array([weight], 1, lambda _: f"the edge ({u!r}, {v!r})").item()
        with self._lock:
            try:
                ends = self._position(u), self._position(v)
            except KeyError:
                ends = self._make_room(u, v)
            self._tree = None
            if not self._held.core.insert(*ends, weight):
                self._start_anew(ends, weight)

    def _make_room(self, u: Label, v: Label) -> tuple[int, int]:
        """The positions of two labels, where a new one gets the next that is free."""
        core, labels, later, _ = self._held
        while len(labels) + len(later) > core.num_nodes():
            later.popitem()

        def position(label: Label) -> int:
            try:
                return labels.position(label)
            except KeyError:
                return later.setdefault(label, len(labels) + len(later))

        return position(u), position(v)

    def _start_anew(self, ends: tuple[int, int], weight: Number) -> None:
        """For a weight that the exact integers can't hold as they are scaled."""
        old, (_, labels, later, _) = self.graph(), self._held
        if fresh := [label for label, at in later.items() if at <= max(ends)]:
            labels = labels_from([*labels.as_tuple, *fresh])
        edges = np.vstack([old.edge_array, ends]), np.concatenate([old.weights, [weight]])
        stats = self._stats()
        stats = replace(
            stats, counters={**stats.counters, "updates": stats.counters["updates"] + 1}
        )
        self._start(Graph._from_edges(Edges(labels, *edges), "sum"), stats)

    def delete(self, u: Label, v: Label) -> None:
        """Delete an edge, with all its weight. Its nodes stay.

        Raises:
            KeyError: If there is no such edge.
        """
        with self._lock:
            ends = self._position(u), self._position(v)
            self._tree = None
            if not self._held.core.delete(*ends):
                raise KeyError(f"there is no edge ({u!r}, {v!r})")

    def min_cut_value(self, s: Label, t: Label) -> Number:
        """The value of a minimum cut between two nodes, as the graph stands."""
        with self._lock:
            first, second = self._position(s), self._position(t)
            if first == second:
                raise ValueError(f"a cut needs two different nodes, but both are {s!r}")
            return self._held.core.value(first, second)

    def graph(self) -> Graph:
        """The graph as it stands, which later updates leave alone. New nodes come last."""
        with self._lock:
            core, labels, later, earlier = self._held
            if fresh := [label for label, at in later.items() if at < core.num_nodes()]:
                labels = labels_from([*labels.as_tuple, *fresh])
                rest = {label: at for label, at in later.items() if at >= len(labels)}
                self._held = _Held(core, labels, rest, earlier)
            return Graph._wrap(core.graph(), labels)

    def tree(self) -> CutTree:
        """Its Gomory-Hu tree, which later updates leave alone. Its `stats` count all work."""
        with self._lock:
            if self._tree is None:
                tree = CutTree._wrap(self._held.core.tree(), self.graph(), None)
                tree._stats = self._stats()
                self._tree = tree
            return self._tree

    def _position(self, label: Label) -> int:
        try:
            return self._held.labels.position(label)
        except KeyError:
            core, _, later, _ = self._held
        if later.get(label, _core.MAX_NODES) >= core.num_nodes():
            raise KeyError(label)
        return later[label]

    def _stats(self) -> Stats:
        now, earlier = Stats(*self._held.core.stats()), self._held.earlier
        counters = Counter(earlier.counters)
        counters.update(now.counters)
        return replace(
            now,
            seconds=now.seconds + earlier.seconds,
            flows=now.flows + earlier.flows,
            flow_edges=now.flow_edges + earlier.flow_edges,
            counters={**counters, "sparsifier_edges": now.counters["sparsifier_edges"]},
        )

    def __repr__(self) -> str:
        return f"<DynamicGraph with {self._held.core.num_nodes():,} nodes>"

    def __getstate__(self) -> State:
        return versioned(graph=self.graph())

    def __setstate__(self, state: State) -> None:
        check_version(state)
        DynamicGraph.__init__(self, state["graph"])
