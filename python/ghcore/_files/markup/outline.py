"""The nodes and edges that a file declares, gathered in arrays as they stream by."""

import sys
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice

import numpy as np

from ..arcs import Arcs
from ..attributes import Attributes, Columns, EdgeAttributes
from ..ids import typed
from ..options import Options
from ..textfile import TextFile, shown
from .labels import NodeLabels

# At the peak, while the graph is built, and beside the file's text.
_BYTES_PER_EDGE, _BYTES_PER_NODE = 100, 300
# Enough edges or nodes to hide the cost of a call, and few enough to take no memory to speak of.
_BATCH = 2048


def not_an_edge(name: str) -> str:
    return f"{shown(name)} has a source and a target, but is no edge of the graph"


class Outline:
    """Each node and edge has a mark: its line, or a number from which `line_at` finds that."""

    def __init__(
        self,
        file: TextFile,
        options: Options,
        title: str,
        line_at: Callable[[int], int] = int,
        *,
        nested: bool = False,
    ) -> None:
        self.file, self.options, self._title, self._line_at = file, options, title, line_at
        self.attributes = EdgeAttributes(file, options, nested=nested)
        self.labels = NodeLabels(file, options)
        # An edge may come before its nodes, so names are numbered as they are first met.
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        self._positions = array("i")  # by those numbers; -1 for a name that is no node so far
        self._ids: list[str] = []
        self.node_marks = array("q")
        self._ends, self._edge_marks = array("i"), array("q")
        self._new_ends: list[str] = []
        self._new_values: list[Attributes] = []

    def add_node(self, name: str | None, mark: int) -> int:
        """Returns the node's position."""
        if not name:
            raise self.file.error("the node has no id", self._line_at(mark))
        number, position = self._numbers[name], len(self._ids)
        if number == len(self._positions):
            self._positions.append(-1)
        if (earlier := self._positions[number]) >= 0:
            cause = f"is already on line {self._line_at(self.node_marks[earlier])}"
            raise self.file.error(f"the node {shown(name)} {cause}", self._line_at(mark))
        self._positions[number] = position
        self._ids.append(name)
        self.node_marks.append(mark)
        if not position % _BATCH:
            self.check_memory()
        return position

    def add_edge(
        self, source: str | None, target: str | None, values: Attributes, mark: int
    ) -> None:
        if not source or not target:
            cause = f"the edge has no {'target' if source else 'source'}"
            raise self.file.error(cause, self._line_at(mark))
        self._new_ends += source, target
        self._edge_marks.append(mark)
        self._new_values.append(values)
        if len(self._new_values) == _BATCH:
            self._flush()

    def add_edges(
        self,
        sources: Sequence[str],
        targets: Sequence[str],
        columns: Columns,
        marks: Iterable[int],
    ) -> None:
        """For one or more edges that have both ends, as `EdgeAttributes.add_columns`."""
        ends = [""] * (2 * len(sources))
        ends[::2], ends[1::2] = sources, targets
        self._new_ends += ends
        self._edge_marks.extend(marks)
        self._flush()
        self.attributes.add_columns(len(sources), columns)

    def check_memory(self, more: int = 0) -> None:
        nodes = len(self._numbers)
        size = _BYTES_PER_EDGE * len(self._edge_marks) + _BYTES_PER_NODE * nodes + more
        size += sys.getsizeof(self.file.text)
        self.file.check_memory(size, f"reading this much {self._title}")

    def arcs(self, labels: Callable[[], list[int] | list[str] | None] = lambda: None) -> Arcs:
        """`labels` gives the names that the format prefers to the ids, if there are any."""
        self._flush()
        line_at, edge_marks, ids = self._line_at, self._edge_marks, self._ids

        def line_of(edge: int) -> int:
            return line_at(edge_marks[edge])

        positions = np.frombuffer(self._positions, np.intc)
        ends = positions[np.frombuffer(self._ends, np.intc)].reshape(-1, 2)
        for at in np.flatnonzero(ends < 0)[:1].tolist():
            name = shown(next(islice(self._numbers, self._ends[at], None)))
            raise self.file.error(f"the edge's end {name} is no declared node", line_of(at // 2))
        self._numbers.clear()
        weights = self.attributes.weights(ends, line_of)
        if self.options.label is None:
            names = labels() or typed(ids)
        else:
            names = self.labels.chosen(ids, lambda node: line_at(self.node_marks[node]))
        self.labels.answer_search(names)
        return Arcs(ends, weights, names, line_of)

    def _flush(self) -> None:
        self._ends.fromlist(list(map(self._numbers.__getitem__, self._new_ends)))
        self._positions.extend([-1] * (len(self._numbers) - len(self._positions)))
        self.attributes.add(self._new_values)
        self._new_ends, self._new_values = [], []
        self.check_memory()
