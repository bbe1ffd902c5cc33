"""A row above the edges that counts the nodes and edges, as solvers and contests write it."""

import re
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from ..._input.labels import labels_in
from ..arcs import Arcs
from ..limits import declared_ids
from ..textfile import TextFile
from .rows import rows

_NUMBERS = re.compile(r"[0-9]{1,18}([ \t,;|]+[0-9]{1,18}){0,3}[ \t,;|]*")
# What may follow `n m`: METIS's digits for the kinds of weights.
_FLAGS: tuple[list[int], ...] = ([], [0], [1], [10], [11])


@dataclass(frozen=True)
class Counts:
    """A first row that could be `n`, `n m`, `n m 1` or `n n m`. n and m may each have a line."""

    line: int
    stop: int  # the offset of what follows
    num_nodes: int
    num_edges: int | None
    is_usual: bool  # any further numbers are known ones
    is_like_edge: bool  # it has as many cells as the next row
    is_narrower: bool

    def applied(self, file: TextFile, arcs: Arcs) -> Arcs | None:
        """The arcs below, with any isolated nodes, if the counts are theirs."""
        count = len(arcs.ends)
        if self.num_edges is None and count == self.num_nodes:
            return arcs  # it may as well count the edges
        if self.num_edges is None or count in (self.num_edges, 2 * self.num_edges):
            if numbered := _among(file, arcs, self.num_nodes, self.line):
                return numbered
            named = len(labels_in(arcs.ends)) if arcs.labels is None else len(arcs.labels)
            return arcs if named == self.num_nodes else None
        is_reversed = count == self.num_nodes and not self.is_like_edge
        return _among(file, arcs, self.num_edges, self.line) if is_reversed else None


def find_counts(file: TextFile, delimiter: str) -> Counts | None:
    head = list(islice(rows(file, delimiter), 3))
    numbers: list[int] = []
    for row, following in pairwise(head):
        text = file.text[row.start : row.stop].strip()
        written = list(map(int, re.findall("[0-9]+", text))) if _NUMBERS.fullmatch(text) else []
        numbers += written
        if not written or (len(numbers) > 1 and following.filled < 2):
            break
        if following.filled < 2:
            continue
        if len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2:] not in _FLAGS:
            del numbers[0]
        return Counts(
            head[0].line,
            row.stop,
            numbers[0],
            numbers[1] if numbers[1:] else None,
            numbers[2:] in _FLAGS,
            row.filled == following.filled,
            row.filled < following.filled,
        )
    return None


def _among(file: TextFile, arcs: Arcs, num_nodes: int, line: int) -> Arcs | None:
    """The arcs between that many nodes, if their ids count from 1 or from 0."""
    if arcs.labels is not None or not len(arcs.ends):
        return None
    first = min(int(arcs.ends.min()), 1)
    if first < 0 or arcs.ends.max() >= first + num_nodes:
        return None
    declared_ids(file, num_nodes, len(arcs.ends), line)
    return replace(arcs, ends=arcs.ends - first, labels=range(first, first + num_nodes))
