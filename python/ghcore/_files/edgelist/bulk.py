"""The fast path for regular edge lists of integer ids. It leaves all else to `read_rows`."""

from itertools import islice

import numpy as np

from ..._base.types import Integers
from ..arcs import Arcs
from ..scan import WHITESPACE, Cells, blocks, split_cells, without_comments
from ..weights import WeightColumn
from .columns import Columns
from .rows import COMMENT_MARKS
from .table import Table


def read_integer_rows(table: Table, columns: Columns) -> Arcs | None:
    if not table.sample or not table.delimiter.isascii():
        return None
    # Cells past the header's are there, and empty, where every row ends with a delimiter.
    width = max(table.width, len(table.sample[0].cells))
    text = table.file.text
    # Room for the shortest rows. What is never written takes no memory.
    ends: Integers = np.empty(((len(text) - table.start) // (width + 1), 2), np.int32)
    count, weights = 0, WeightColumn()
    for block in blocks(text, table.start, len(text)):
        cells = _split(without_comments(block, "".join(COMMENT_MARKS)), table.delimiter, width)
        if cells is None:
            return None
        if any(cells[spare::width].lengths.any() for spare in range(table.width, width)):
            return None
        rows = slice(count, count + len(cells) // width)
        for end, column in enumerate((columns.source, columns.target)):
            ids, plain = cells[column::width].integers()
            if not plain.all():
                return None
            if ends.dtype == np.int32 and np.abs(ids).max(initial=0) >> 31:
                narrow, ends = ends[: rows.stop], np.empty(ends.shape, np.int64)
                ends[: rows.stop] = narrow
            ends[rows, end] = ids
        count = rows.stop
        if columns.weight is not None:
            weights.add(cells[columns.weight :: width])

    def line_of(arc: int) -> int:
        return next(islice((row for row in table.rows() if not row.commented), arc, None)).line

    if columns.weight is None:
        return Arcs(ends[:count], None, None, line_of)
    return Arcs(ends[:count], weights.values(table.file, line_of, table.delimiter), None, line_of)


def _split(block: str, delimiter: str, width: int) -> Cells | None:
    """The cells row after row, if each row has `width` of them and no quote hides a delimiter."""
    cells, counts = split_cells(block, delimiter)
    if ((counts != width) & (counts != 0)).any() or (delimiter == WHITESPACE and "#" in block):
        return None
    if '"' not in block:
        return cells
    quoted = (cells.lengths >= 2) & cells.have('"') & cells.have('"', last=True)
    return cells.without_quotes(quoted) if 2 * quoted.sum() == block.count('"') else None
