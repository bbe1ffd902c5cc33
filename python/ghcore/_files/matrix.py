"""Adjacency matrices as text, with or without labels above and beside them."""

import re
from dataclasses import dataclass
from itertools import islice

import numpy as np

from .._base.errors import FormatError
from .arcs import Arcs
from .edgelist.delimiter import excel_hint, guess_delimiter
from .edgelist.rows import Row, rows
from .ids import typed
from .options import Options
from .output import unescape_formula
from .textfile import TextFile, shown
from .weights import WeightColumn, is_number

# The top left corner that tells a matrix from an edge list.
_CORNER = 8
# No edge list has a corner of this size that is symmetric, or has only zeros on its diagonal.
_TELLING_SIZE = 6
_ZERO = re.compile(r"-?[0.,]*(e[-+]?0+)?", re.IGNORECASE)
_FILLED_LINE = re.compile(r"^[ \t]*[^#%\s]", re.MULTILINE)


@dataclass(frozen=True)
class _Shape:
    delimiter: str
    names: list[str] | None  # above the columns
    has_row_names: bool
    body: list[Row]  # the first rows of entries

    @property
    def size(self) -> int:
        return len(self.body[0].cells) - self.has_row_names

    @property
    def corner(self) -> list[list[str]]:
        count = min(len(self.body), self.size)
        return [row.cells[self.has_row_names :][:count] for row in self.body[:count]]


def recognises(file: TextFile, options: Options) -> bool:
    """A table that could as well be an edge list is none. That reader then warns."""
    if options.columns or options.header is not None:
        return False
    try:
        shape = _shape(file, options)
    except FormatError:
        return False
    corner, size = shape.corner, shape.size
    cells = [(i, j, cell) for i, row in enumerate(corner) for j, cell in enumerate(row)]
    if len(cells) != len(corner) ** 2 or len(corner) < min(size, _CORNER) or size < 2:
        return False
    if not all(i == j or not cell or is_number(cell) for i, j, cell in cells):
        return False
    is_symmetric = all(cell == corner[j][i] for i, j, cell in cells)
    is_hollow = all(_ZERO.fullmatch(cell) for i, j, cell in cells if i == j)
    is_square = size > _CORNER or len(shape.body) == size
    if shape.names and shape.has_row_names:
        names = {row.cells[0] for row in shape.body}
        is_index = all(map(str.isdecimal, names)) and size < 4
        return is_square and names <= set(shape.names) and (is_symmetric or not is_index)
    if size >= _TELLING_SIZE and is_hollow and not is_symmetric:
        lines = islice(_FILLED_LINE.finditer(file.text, shape.body[0].start), size + 1)
        return sum(1 for _ in lines) == size
    return is_symmetric and is_square and size + shape.has_row_names >= 4


def read(file: TextFile, options: Options) -> Arcs:
    options.weight_field(file, ("row", "column"), None)
    shape = _shape(file, options)
    size, column = shape.size, WeightColumn()
    file.check_memory(2 * len(file.text) + 8 * size**2, f"a matrix of {size:,} rows")
    place_of = _places(file, shape.names or [], shape.body[0].line - 1)
    row_names: list[str] = []
    lines: list[int] = []
    for row in rows(file, shape.delimiter, shape.body[0].start):
        entries = row.cells[shape.has_row_names :]
        if len(entries) != size:
            raise file.error(
                f"the row has {len(entries)} entries, but the first has {size}", row.line
            )
        if shape.names and shape.has_row_names and row.cells[0] not in place_of:
            raise file.error(f"no column is named {shown(row.cells[0])}, as this row is", row.line)
        diagonal = place_of.get(row.cells[0], len(lines)) if shape.has_row_names else len(lines)
        entries[diagonal : diagonal + 1] = ["0"] * (diagonal < size)
        column.add_texts(entries if options.weighted else (cell.lstrip("-") for cell in entries))
        row_names += row.cells[: shape.has_row_names]
        lines.append(row.line)
    if len(lines) != size:
        raise file.error(
            f"the matrix is rectangular, {len(lines)} by {size}, but a graph's is square"
        )
    row_places = _places(file, row_names, None)
    values = column.values(file, lambda entry: lines[entry // size], shape.delimiter, default=0)
    filled = np.flatnonzero(values)
    tails, heads = np.divmod(filled, size)
    if place_of and row_places:
        tails = np.array([place_of[name] for name in row_names])[tails]
    names = list(map(unescape_formula, place_of or row_places))
    return Arcs(
        np.column_stack([tails, heads]),
        values[filled] if options.weighted else np.ones_like(filled),
        typed(names) if len(set(names)) == size else range(size),
        lambda arc: lines[filled[arc] // size],
    )


def _shape(file: TextFile, options: Options) -> _Shape:
    delimiter = options.delimiter or guess_delimiter(file)
    hint = excel_hint(file)
    head = list(islice(rows(file, delimiter, hint.end() if hint else 0), _CORNER + 2))
    if not head:
        raise file.error("it has only comments, and no matrix")
    first, width = head[0].cells, len(head[-1].cells)
    beside = [row.cells[0] for row in head[1:]]
    # The same distinct labels stand above and beside. R leaves out the cell in their corner.
    above = first if len(first) + 1 == width else first[1:]
    is_framed = above[: len(beside)] == beside and len(set(above) - {""}) == len(above)
    is_framed = is_framed and not (len(first) == width and is_number(first[0]))
    has_header = options.header
    if has_header is None:
        is_worded = not all(not cell or is_number(cell) for cell in first[1:])
        # A matrix's own first row may count from 0 too, as its first column then does.
        is_spare = len(head) > width or (width > _CORNER and beside[:1] != ["1"])
        is_numbered = is_spare and first == list(map(str, range(width)))
        has_header = is_worded or is_framed or is_numbered
    body = head[has_header:]
    if not body:
        raise file.error("it has a header, but no matrix")
    is_named = any(row.cells[0] and not is_number(row.cells[0]) for row in body[1:])
    has_row_names = is_named or (has_header and is_framed)
    names = (above if has_row_names else first) if has_header else None
    if names is not None and len(names) != width - has_row_names:
        raise file.error(
            f"the header has {len(names)} labels, for rows of {width - has_row_names} entries",
            head[0].line,
        )
    return _Shape(delimiter, names, has_row_names, body)


def _places(file: TextFile, names: list[str], line: int | None) -> dict[str, int]:
    places: dict[str, int] = {}
    for at, name in enumerate(names):
        if not name or places.setdefault(name, at) != at:
            fault = f"the label {shown(name)} is used twice" if name else "a label is empty"
            raise file.error(fault, line)
    return places
