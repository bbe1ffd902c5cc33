"""Reading an edge list row by row: any ids, any quoting, and an exact error for each fault."""

import re
from collections.abc import Iterator

import numpy as np

from ..._base.types import Numbers
from ..arcs import Arcs
from ..ids import PLAIN_INTEGER
from ..output import unescape_formula
from ..scan import WHITESPACE
from ..textfile import shown
from ..weights import is_number, parse_weights
from .columns import Columns
from .rows import COMMENT_MARKS, Row
from .table import Table

# For each line: the strings of its names, and their places in lists.
_BYTES_PER_ROW = 130
_TAG = re.compile(r"[#%][^\s#%]")


def read_rows(table: Table, columns: Columns) -> Arcs:
    count = table.file.text.count("\n")
    table.file.check_memory(_BYTES_PER_ROW * count, f"reading {count:,} lines one by one")
    names: list[str] = []
    weight_texts: list[str] = []
    lines: list[int] = []
    for row in _edge_rows(table, columns):
        names += row.cells[columns.source], row.cells[columns.target]
        if columns.weight is not None:
            weight_texts.append(row.cells[columns.weight])
        lines.append(row.line)
    weights = None
    if columns.weight is not None:
        weights = parse_weights(table.file, weight_texts, lines.__getitem__, table.delimiter)
    return arcs_between(names, weights, lines)


def arcs_between(names: list[str], weights: Numbers | None, lines: list[int]) -> Arcs:
    """`names` has each row's source, and then its target."""
    label_of: dict[str, int] | dict[str, str]
    labels: list[int] | list[str]
    distinct = dict.fromkeys(names)
    if all(map(PLAIN_INTEGER.fullmatch, distinct)):
        label_of = {name: int(name) for name in distinct}
        labels = sorted(label_of.values())
    else:
        label_of = {name: unescape_formula(name) for name in distinct}
        labels = list(dict.fromkeys(label_of.values()))
    place_of = {label: at for at, label in enumerate(labels)}
    places = {name: place_of[label] for name, label in label_of.items()}
    ends = np.fromiter(map(places.get, names), np.int64, len(names)).reshape(-1, 2)
    return Arcs(ends, weights, labels, lines.__getitem__)


def _edge_rows(table: Table, columns: Columns) -> Iterator[Row]:
    width, header = table.width, table.header.cells if table.header else None
    # A header may name columns that rows leave out, but not where a gap would shift the others.
    fewest = width
    if header and table.delimiter != WHITESPACE:
        fewest = max(columns.source, columns.target, columns.weight or 0) + 1
    elif header is None:
        fewest = max(at for at, cell in enumerate(table.first_row.cells) if cell) + 1
        fewest = max(fewest, columns.source + 1, columns.target + 1, (columns.weight or 0) + 1)
    tags_are_names = None
    for row in table.rows():
        cells = row.cells
        if row.commented:
            if not _could_be_edge(table, columns, row):
                continue
            if tags_are_names is None:
                tags_are_names = _tags_are_names(table, columns, row)
            if not tags_are_names:
                continue
        if len(cells) != width and (len(cells) < fewest or any(cells[width:])):
            raise table.file.error(_ragged(table, row), row.line)
        if not (cells[columns.source] and cells[columns.target]):
            end = "target" if cells[columns.source] else "source"
            raise table.file.error(f"the edge has no {end}", row.line)
        if cells == header:
            table.file.doubt("the row repeats the header, and was skipped", row.line)
        else:
            yield row


def _could_be_edge(table: Table, columns: Columns, comment: Row) -> bool:
    cells = comment.cells
    return (
        len(cells) == table.width
        and _TAG.match(cells[0]) is not None
        and (columns.weight is None or is_number(cells[columns.weight]))
    )


def _tags_are_names(table: Table, columns: Columns, first: Row) -> bool:
    """Whether rows that open like `#tag` are edges: they are if targets have such names too."""
    ends = slice(max(columns.source, columns.target), None)
    named_nodes = not table.sample
    for row in table.rows():
        if row.commented and not _could_be_edge(table, columns, row):
            continue
        if "".join(row.cells[ends][:1]).startswith(COMMENT_MARKS):
            return True
        if not row.commented:
            names = row.cells[columns.source : columns.source + 1] + row.cells[ends][:1]
            named_nodes = named_nodes or not all(map(PLAIN_INTEGER.fullmatch, names))
    if named_nodes:
        table.file.doubt(
            f"rows that start like {shown(first.cells[0])} were skipped as comments; put such a "
            "name in quotes to keep its edge, or a space after the mark to silence this warning",
            first.line,
        )
    return False


def _ragged(table: Table, row: Row) -> str:
    count = len(row.cells)
    cause = (
        f"the row has {count} cell{'s' * (count != 1)}, but line {table.first_row.line} "
        f"has {table.width}"
    )
    if table.header and count == table.width + 1 and row == table.sample[0] and row.cells[0] == "1":
        return f"{cause}; if the first cell numbers the row, as in R, give its column a name"
    if table.delimiter == WHITESPACE and all(map(is_number, row.cells)):
        return f'{cause}; if this is a METIS file, pass format="metis"'
    if count > table.width or table.delimiter == WHITESPACE:
        mark = "a space" if table.delimiter == WHITESPACE else repr(table.delimiter)
        return f"{cause}; a cell with {mark} in it needs quotes"
    return cause
