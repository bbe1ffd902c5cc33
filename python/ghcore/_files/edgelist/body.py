"""Reading all rows of an edge list, in bulk: any ids, any quoting, and an error for each fault."""

from typing import NamedTuple

from ... import _core
from ..._base.types import Integers, Number
from ..arcs import Arcs
from ..ids import PLAIN_INTEGER, named_arcs
from ..scan import WHITESPACE
from ..textfile import shown
from ..weights import WeightColumn, is_number
from .columns import Columns
from .rows import Row, row_error, rows
from .table import Table

# Beside the text: a row's ends and weight, and their sorted copies.
_BYTES_PER_ROW = 60


class _Body(NamedTuple):
    """What `EdgeRows` in bindings/text/edge_rows.hpp holds."""

    ends: Integers
    names: list[str] | None
    weights: _core.WeightTexts
    repeated_header: int | None
    tagged: int | None
    has_tagged_target: bool


def read_body(table: Table, columns: Columns, default_weight: Number | None) -> Arcs:
    file = table.file
    layout = _layout(table, columns, default_weight is not None)
    try:
        body, with_tags = _scan(table, layout)
    except _core.RowFault as fault:
        kind, offset = fault.args
        if kind != "ragged":
            raise row_error(file, kind, offset) from None
        row = next(rows(file, table.delimiter, offset))
        raise file.error(_ragged(table, columns, row), row.line) from None

    def line_of(arc: int) -> int:
        return file.line_at(_core.edge_offset(file.text, layout, arc, with_tags))

    if body.repeated_header is not None:
        file.doubt(
            "the row repeats the header, and was skipped", file.line_at(body.repeated_header)
        )
    ends, weights = body.ends.reshape(-1, 2), None
    if columns.weight is not None:
        column = WeightColumn(body.weights)
        weights = column.values(file, line_of, table.delimiter, ends=ends, default=default_weight)
    if body.names is None:
        return Arcs(ends, weights, None, line_of)
    if body.tagged is not None and not with_tags:
        _doubt_tags(table, body.names, body.tagged)
    return named_arcs(ends, body.names, weights, line_of)


def _layout(table: Table, columns: Columns, may_lack_weight: bool) -> _core.Layout:
    header = table.header.cells if table.header else []
    for_ends = max(columns.source, columns.target) + 1
    needed = max(for_ends, (columns.weight or 0) + 1)
    # A header may name columns that rows leave out, but not where a gap would shift the others.
    if not header:
        needed = max(needed, max(at for at, cell in enumerate(table.first_row.cells) if cell) + 1)
    elif table.delimiter == WHITESPACE:
        needed = table.width
    if may_lack_weight and columns.weight == needed - 1:
        needed = max(for_ends, needed - 1)
    if header and all(
        PLAIN_INTEGER.fullmatch(header[at]) for at in (columns.source, columns.target)
    ):
        header = []  # a row like it is an edge
    ends = columns.source, columns.target
    return _core.Layout(
        table.delimiter, table.start, *ends, columns.weight, needed, table.width, header
    )


def _scan(table: Table, layout: _core.Layout) -> tuple[_Body, bool]:
    """The rows, and whether those that open like `#tag` are among them."""
    text = table.file.text
    count = _core.count_lines(text)
    table.file.check_memory(len(text) + _BYTES_PER_ROW * count, f"reading {count:,} lines")
    # Each of these stops at the first id that it can't hold.
    for read_integers in (_core.int32_edges, _core.int64_edges) if table.sample else ():
        if found := read_integers(text, layout, count):
            return _Body(*found), False
    body = _Body(*_core.named_edges(text, layout, count, False))
    # Such rows are edges if targets have such names too.
    if body.tagged is not None and body.has_tagged_target:
        return _Body(*_core.named_edges(text, layout, count, True)), True
    return body, False


def _doubt_tags(table: Table, names: list[str], offset: int) -> None:
    if table.sample and all(map(PLAIN_INTEGER.fullmatch, names)):
        return
    first = next(rows(table.file, table.delimiter, offset, with_comments=True))
    table.file.doubt(
        f"rows that start like {shown(first.cells[0])} were skipped as comments; put such a "
        "name in quotes to keep its edge, or a space after the mark to silence this warning",
        first.line,
    )


def _ragged(table: Table, columns: Columns, row: Row) -> str:
    count = len(row.cells)
    cause = (
        f"the row has {count} cell{'s' * (count != 1)}, but line {table.first_row.line} "
        f"has {len(table.first_row.cells)}"
    )
    if table.header and count == table.width + 1 and row == table.sample[0] and row.cells[0] == "1":
        return f"{cause}; if the first cell numbers the row, as in R, give its column a name"
    widths = {len(each.cells) for each in (*table.sample, row)}
    lacks_weight = count == columns.weight == table.width - 1 and max(widths) <= table.width
    if lacks_weight or (table.header is None and widths == {2, 3} and is_number(row.cells[-1])):
        return f"{cause}; if only some edges have a weight, default_weight= gives the others one"
    if table.delimiter == WHITESPACE and all(map(is_number, row.cells)):
        return f'{cause}; for METIS pass format="metis", and for an adjacency list "adjlist"'
    if count > table.width or table.delimiter == WHITESPACE:
        mark = "a space" if table.delimiter == WHITESPACE else repr(table.delimiter)
        return f"{cause}; a cell with {mark} in it needs quotes"
    return cause
