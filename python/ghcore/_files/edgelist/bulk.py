"""The fast path for regular edge lists of integer ids. It leaves all else to `read_rows`."""

import re
from itertools import islice

import numpy as np

from ..._types import Numbers
from ..arcs import Arcs
from ..scan import NEWLINE, SPACE, TAB, Cells, as_bytes, blocks, words
from ..weights import parse_weights
from .columns import Columns
from .rows import WHITESPACE
from .table import Table

_QUOTE = ord('"')
# Each pass trims one byte from every cell, so wide padding is left to the slow path.
_MOST_PADDING = 32


def read_integer_rows(table: Table, columns: Columns) -> Arcs | None:
    if not table.sample or not table.delimiter.isascii():
        return None
    # Cells past the header's are there, and empty, where every row ends with a delimiter.
    width = max(table.width, len(table.sample[0].cells))
    blank = rf"[ \t{re.escape(table.delimiter)}]*"
    no_edge = re.compile(rf"\n(?:[ \t]*[#%].*|{blank})(?=\n)")
    ends, weight_cells = [], []
    for block in blocks(table.file.text, table.start):
        cells = _split(no_edge.sub("", "\n" + block)[1:], table.delimiter, width)
        if cells is None:
            return None
        spare = (cells[column::width] for column in range(table.width, width))
        sources, plain_sources = cells[columns.source :: width].integers()
        targets, plain_targets = cells[columns.target :: width].integers()
        if not (plain_sources & plain_targets).all() or any(map(_has_text, spare)):
            return None
        ends.append(np.column_stack([sources, targets]))
        if columns.weight is not None:
            weight_cells.append(_integers_or_texts(cells[columns.weight :: width]))

    def line_of(arc: int) -> int:
        return next(islice((row for row in table.rows() if not row.commented), arc, None)).line

    weights: Numbers | None = None
    if any(isinstance(part, list) for part in weight_cells):
        texts = [str(cell).strip() for part in weight_cells for cell in part]
        weights = parse_weights(table.file, texts, line_of, table.delimiter)
    elif weight_cells:
        weights = np.concatenate(weight_cells)
    return Arcs(np.concatenate(ends), weights, None, line_of)


def _has_text(cells: Cells) -> bool:
    return bool((cells.stops > cells.starts).any())


def _integers_or_texts(cells: Cells) -> Numbers | list[str]:
    values, plain = cells.integers()
    return values if (plain & (values >= 0)).all() else cells.texts()


def _split(block: str, delimiter: str, width: int) -> Cells | None:
    """The cells row after row, if each row has `width` of them and no quote hides a delimiter."""
    if delimiter == WHITESPACE:
        cells, counts = words(block)
        if (counts != width).any() or "#" in block:
            return None
    else:
        data = as_bytes(block)
        stops = np.flatnonzero((data == ord(delimiter)) | (data == NEWLINE))
        line_ends = np.flatnonzero(data[stops] == NEWLINE)
        if (np.diff(line_ends, prepend=-1) != width).any():
            return None
        cells = Cells(data, np.append(0, stops + 1)[:-1], stops)
        if " " in block or (delimiter != "\t" and "\t" in block):
            cells = _trimmed(cells)
    return _unquoted(cells, block.count('"')) if '"' in block else cells


def _trimmed(cells: Cells) -> Cells:
    padding = (cells.data == SPACE) | (cells.data == TAB)
    starts, stops = cells.starts, cells.stops
    for _ in range(_MOST_PADDING):
        before = padding[starts] & (starts < stops)
        starts = starts + before
        after = padding[stops - 1] & (starts < stops)
        stops = stops - after
        if not (before.any() or after.any()):
            break
    return Cells(cells.data, starts, stops)


def _unquoted(cells: Cells, quotes: int) -> Cells | None:
    data, starts, stops = cells.data, cells.starts, cells.stops
    quoted = (stops - starts >= 2) & (data[starts] == _QUOTE) & (data[stops - 1] == _QUOTE)
    return Cells(data, starts + quoted, stops - quoted) if 2 * quoted.sum() == quotes else None
