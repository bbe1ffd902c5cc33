"""Splitting text into rows of cells. bindings/text/rows.hpp has the rules."""

from collections.abc import Iterator
from typing import NamedTuple

from ... import _core
from ..._base.errors import FormatError
from ..scan import WHITESPACE
from ..textfile import TextFile

COMMENT_MARKS = ("#", "%")
LONGEST_ROW = _core.LONGEST_ROW

_FAULTS = {
    "too long": f"the line is too long for an edge: over {LONGEST_ROW >> 20} MiB",
    "open quote": "a cell opens with a quote, but does not end with one",
    "no source": "the edge has no source",
    "no target": "the edge has no target",
}


class Row(NamedTuple):
    line: int
    start: int  # offsets into the text
    stop: int
    cells: list[str]
    commented: bool  # its first cell then still has the comment mark

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


def rows(
    file: TextFile, delimiter: str, start: int = 0, *, with_comments: bool = False
) -> Iterator[Row]:
    """The rows from the offset `start` on that have a cell with something in it."""
    line, counted = 1, 0
    try:
        while found := _core.scan_row(file.text, delimiter, start, with_comments):
            line += file.text.count("\n", counted, found[0])
            counted, start = found[:2]
            yield Row(line, *found)
    except _core.RowFault as fault:
        raise row_error(file, *fault.args) from None


def row_error(file: TextFile, kind: str, offset: int) -> FormatError:
    return file.error(_FAULTS[kind], file.line_at(offset))


def split(row: str, delimiter: str) -> list[str]:
    """The cells of a line in which quotes mean nothing."""
    if delimiter != WHITESPACE:
        return [cell.strip() for cell in row.split(delimiter)]
    cells = [cell.strip() for cell in row.replace("\t", " ").split(" ") if cell]
    return cells[: cells.index("#", 2)] if "#" in cells[2:] else cells
