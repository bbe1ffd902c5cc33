"""The tables of numbers in formats that declare their nodes, and number them from 1."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from .._base.types import Number, Numbers
from .arcs import Arcs
from .scan import Cells, Integers, Mask, blocks, split_cells, without_comments
from .textfile import TextFile, shown
from .weights import WeightColumn

# An arc's ends, weight and line, and their sorted copies.
_BYTES_PER_LINE = 80


@dataclass(frozen=True)
class Rows:
    """Filled lines from one block of a file."""

    file: TextFile
    cells: Cells
    firsts: Integers  # each row's first cell
    widths: Integers
    lines: Integers

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, which: Mask) -> "Rows":
        parts = self.firsts[which], self.widths[which], self.lines[which]
        return Rows(self.file, self.cells, *parts)

    def column(self, number: int) -> Cells:
        return self.cells[self.firsts + number]

    def without_first_column(self) -> "Rows":
        return Rows(self.file, self.cells, self.firsts + 1, self.widths - 1, self.lines)

    def check_widths(self, fewest: int, most: int, form: str) -> None:
        self.refuse((self.widths < fewest) | (self.widths > most), form)

    def refuse(self, wrong: Mask, form: str) -> None:
        """Raise an error for the first wrong row, which should have had the given form."""
        for line in self.lines[wrong][:1].tolist():
            raise self.file.error(f"{shown(self.file.line(line))} is not {form}", line)

    def nodes(self, cells: Cells, ids: range, lines: Integers | None = None) -> Integers:
        """The positions that the cells name. Without `lines`, there is a cell from each row."""
        values, _ = cells.integers()
        for at in np.flatnonzero((values < ids.start) | (values >= ids.stop))[:1].tolist():
            raise self.file.error(
                f"{shown(cells.text(at))} is not a node: they are numbered from {ids.start} to "
                f"{ids.stop - 1}",
                int((self.lines if lines is None else lines)[at]),
            )
        return values - ids.start


def scan_rows(
    file: TextFile,
    start: int,
    comment_marks: str,
    tidy: Callable[[str], str] = str,
    span: tuple[int, int] | None = None,
) -> Iterator[Rows]:
    """The rows from an offset on. `span` is that offset's line, and where to stop, if known."""
    line, stop = span or (file.line_at(start), len(file.text))
    for block in blocks(file.text, start, stop):
        cells, counts = split_cells(tidy(without_comments(block, comment_marks)))
        filled = np.flatnonzero(counts)
        widths = counts[filled]
        if len(filled):
            yield Rows(file, cells, np.cumsum(widths) - widths, widths, line + filled)
        line += len(counts)


class ArcTable:
    """Gathers a file's arcs block by block."""

    def __init__(self, file: TextFile, ids: range) -> None:
        count = file.text.count("\n")
        file.check_memory(len(file.text) + _BYTES_PER_LINE * count, f"reading {count:,} lines")
        self.file, self.ids = file, ids
        self.weights = WeightColumn()
        self._ends: list[Integers] = [np.empty((0, 2), np.int64)]
        self._lines: list[Integers] = [np.empty(0, np.int64)]

    def add(self, tails: Integers, heads: Integers, lines: Integers) -> None:
        self._ends.append(np.column_stack([tails, heads]))
        self._lines.append(lines)

    def add_rows(self, rows: Rows, weight: int | None) -> None:
        """Rows that open with their two ends, and may have a column of weights."""
        tails, heads = (rows.nodes(rows.column(end), self.ids) for end in (0, 1))
        self.add(tails, heads, rows.lines)
        if weight is not None:
            self.weights.add(rows.column(weight))

    def arcs(self, default_weight: Number | None = None) -> Arcs:
        ends, lines = np.concatenate(self._ends), np.concatenate(self._lines)

        def line_of(arc: int) -> int:
            return int(lines[arc])

        weights = None
        if self.weights:
            weights = self.weights.values(self.file, line_of, ends=ends, default=default_weight)
        return Arcs(ends, weights, self.ids, line_of)


def read_entries(
    file: TextFile, table: Iterable[Rows], count: int, line: int, weighted: bool, diagonal: Integers
) -> tuple[Integers, Numbers, Integers]:
    """The places, values and lines of the nonzero entries of a dense matrix.

    The header on `line` has declared `count` entries. Without `weighted`, the values are ones.
    `diagonal` has the places of the loops.
    """
    column, row_lines = WeightColumn(), [np.empty(0, np.int64)]
    for rows in table:
        signed = rows.cells.have("-") & (rows.cells.lengths > 1)
        column.add(rows.cells if weighted else rows.cells.without_signs(signed))
        row_lines.append(np.repeat(rows.lines, rows.widths))
    lines = np.concatenate(row_lines)
    check_count(file, count, len(lines), "entries", line)
    column.excuse(diagonal)
    values = column.values(file, lambda entry: int(lines[entry]))
    places = np.flatnonzero(values)
    return places, values[places] if weighted else np.ones_like(places), lines[places]


def check_count(file: TextFile, declared: int, found: int, what: str, line: int) -> None:
    if found != declared:
        raise file.error(f"the header declares {declared} {what}, but the file has {found}", line)
