"""METIS: a header `nodes edges [fmt [ncon]]`, then a line of neighbours for each node from 1."""

import re
from dataclasses import dataclass

import numpy as np

from .._base.errors import FormatError
from .._base.types import Numbers
from .arcs import Arcs
from .limits import check_limits
from .options import Options
from .scan import Cells, Integers, blocks, split_cells
from .textfile import TextFile, shown
from .weights import WeightColumn, is_number

_FILLED_LINE = re.compile(r"^[ \t]*([^%#\s].*)\n", re.MULTILINE)
_UNFILLED_LINE = re.compile(r"\n[^\S\n]*[\n%#]")
_HEADER = re.compile(r"(\d{1,99})\s+(\d{1,99})(?:\s+0*([01]{1,3})(?:\s+(\d{1,9}))?)?\s*", re.ASCII)
_COMMENT = re.compile(r"[%#].*")
# Its place in the text, its arc, and the keys that pair the arcs.
_BYTES_PER_CELL = 110
_OTHER_FORMAT = 'if this is an edge list, pass format="edgelist"'


@dataclass(frozen=True)
class _Header:
    line: int
    body_start: int
    num_nodes: int
    num_edges: int
    node_values: int  # the size and weights that open a node's line; no cut depends on them
    weighted: bool


def read(file: TextFile, options: Options) -> Arcs:
    if options.weight is not None:
        raise file.error(f"METIS has no columns for weight= to choose; {_OTHER_FORMAT}")
    return _parse(file, _header(file), options.weighted)


def recognises(file: TextFile) -> bool:
    """Whether the text is valid METIS. Nothing less tells it from an edge list."""
    try:
        header = _header(file)
        if not header.num_edges or not _has_a_line_for_each_node(file, header):
            return False
        _parse(TextFile(file.name, file.text), header, weighted=True)
    except FormatError:
        return False
    rows = (row[1] for row in _FILLED_LINE.finditer(file.text))
    width = len(next(rows).split())
    if all(len(row.split()) == width for row in rows):
        file.doubt(f"it was read as METIS, with its first row as the header; {_OTHER_FORMAT}")
    return True


def _has_a_line_for_each_node(file: TextFile, header: _Header) -> bool:
    spare = -header.num_nodes
    for block in blocks(file.text, header.body_start, len(file.text)):
        spare += block.count("\n")
        # Comments and blank lines may add to the nodes' lines, but not by this much.
        if spare > header.num_nodes + 100:
            return False
    if spare < 0:
        return False
    return not spare or _UNFILLED_LINE.search(file.text, header.body_start - 1) is not None


def _header(file: TextFile) -> _Header:
    first = file.first_line("%#")
    if first is None:
        raise file.error("it has only comments, and no METIS header")
    line = file.line_at(first.start())
    fields = _HEADER.fullmatch(_COMMENT.sub("", first[1]))
    if fields is None:
        raise file.error(
            f"{shown(first[1])} is not a METIS header, which is 'nodes edges [fmt [ncon]]' with "
            f"an fmt of up to three binary digits; {_OTHER_FORMAT}",
            line,
        )
    num_nodes, num_edges = int(fields[1]), int(fields[2])
    check_limits(file, num_nodes, num_edges, line)
    sizes, node_weights, edge_weights = map(int, (fields[3] or "").zfill(3))
    constraints = int(fields[4] or 0)
    if constraints and not node_weights:
        raise file.error("the header's ncon counts node weights, but its fmt declares none", line)
    node_values = sizes + (constraints or node_weights)
    return _Header(line, first.end(), num_nodes, num_edges, node_values, bool(edge_weights))


def _parse(file: TextFile, header: _Header, weighted: bool) -> Arcs:
    cells, counts, lines = _node_lines(file, header)
    stride = 2 if header.weighted else 1
    degrees, odd = np.divmod(counts - header.node_values, stride)
    for node in np.flatnonzero((degrees < 0) | (odd != 0))[:1]:
        fault = "its own size or weights" if degrees[node] < 0 else "an edge's weight"
        raise file.error(f"node {node + 1} lacks {fault}, which fmt declares", int(lines[node]))
    if header.node_values:
        cells = _without_node_values(file, cells, counts, lines, header.node_values)
    tails = np.repeat(np.arange(header.num_nodes), degrees)

    def line_of(arc: int) -> int:
        return int(lines[tails[arc]])

    neighbours = cells[::stride]
    ids, plain = neighbours.integers()
    for arc in np.flatnonzero(~plain | (ids < 1) | (ids > header.num_nodes))[:1].tolist():
        raise file.error(
            f"the neighbour {shown(neighbours.text(arc))} is not a node: they are "
            f"numbered from 1 to {header.num_nodes}",
            line_of(arc),
        )
    weights: Numbers | None = None
    if header.weighted and weighted:
        column = WeightColumn()
        column.add(cells[1::2])
        weights = column.values(file, line_of, ends=np.column_stack([tails, ids - 1]))

    both_ways = Arcs(np.column_stack([tails, ids - 1]), weights, None, line_of)
    _check_symmetry(file, both_ways)
    kept = np.flatnonzero(tails < ids)
    # Writers disagree on whether a loop is listed once or twice.
    if header.num_edges not in (len(kept), len(tails) / 2):
        raise file.error(
            f"the header declares {header.num_edges} edges, but the lines hold {len(kept)}",
            header.line,
        )
    return Arcs(
        both_ways.ends[kept],
        None if weights is None else weights[kept],
        range(1, header.num_nodes + 1),
        lambda arc: line_of(kept[arc]),
    )


def _node_lines(file: TextFile, header: _Header) -> tuple[Cells, Integers, Integers]:
    """The cells of the body, and for each node the count of its cells and its line's number."""
    num_cells = min(sum(map(file.text.count, " \t\n")), len(file.text) // 2)
    size = 3 * len(file.text) + _BYTES_PER_CELL * num_cells
    file.check_memory(size, f"reading {num_cells:,} numbers")
    body = file.text[header.body_start :]
    comments = []
    if "%" in body or "#" in body:
        rows = body.split("\n")
        comments = [at for at, row in enumerate(rows) if row.lstrip().startswith(("%", "#"))]
        body = _COMMENT.sub("", body)
    cells, counts = split_cells(body)
    lines = np.delete(np.arange(len(counts)), comments)
    filled = lines[counts[lines] > 0]
    # A blank line is an isolated node, unless every node has a line without it.
    if len(filled) == header.num_nodes:
        lines = filled
    declared = f"the header declares {header.num_nodes} nodes"
    if len(lines) < header.num_nodes:
        raise file.error(
            f"{declared}, but only {len(lines)} lines follow (an isolated node needs a blank "
            f"line); {_OTHER_FORMAT}",
            header.line,
        )
    lines, spare = lines[: header.num_nodes], lines[header.num_nodes :]
    for line in spare[counts[spare] > 0][:1].tolist():
        raise file.error(
            f"{declared}, but more lines follow; {_OTHER_FORMAT}", header.line + 1 + line
        )
    return cells, counts[lines], header.line + 1 + lines


def _without_node_values(
    file: TextFile, cells: Cells, counts: Integers, lines: Integers, node_values: int
) -> Cells:
    places = np.arange(len(cells)) - np.repeat(np.cumsum(counts) - counts, counts)
    values = cells[places < node_values]
    odd = np.flatnonzero(~values.integers()[1])
    for at, text in zip(odd.tolist(), values[odd].texts(), strict=True):
        if not is_number(text):
            line = int(lines[at // node_values])
            raise file.error(f"the node's weight {shown(text)} is not a number", line)
    return cells[places >= node_values]


def _check_symmetry(file: TextFile, arcs: Arcs) -> None:
    """Each arc must have a twin, of the same weight, on the line of its other end."""
    tails, heads = arcs.ends.T
    forward, backward = tails << 31 | heads, heads << 31 | tails
    weights = () if arcs.weights is None else (arcs.weights,)
    there, back = np.lexsort((*weights, forward)), np.lexsort((*weights, backward))
    for at in np.flatnonzero(forward[there] != backward[back])[:1]:
        arc = int(there[at] if forward[there[at]] < backward[back[at]] else back[at])
        u, v = arcs.ends[arc] + 1
        raise file.error(
            f"node {u} lists node {v} more often than node {v} lists node {u}; METIS has each edge "
            "on the lines of both its ends",
            arcs.line_of(arc),
        )
    for weight in weights:
        for at in np.flatnonzero(weight[there] != weight[back])[:1]:
            arc, twin = int(there[at]), int(back[at])
            u, v = arcs.ends[arc] + 1
            raise file.error(
                f"the edge {u}, {v} weighs {weight[arc]} here, but {weight[twin]} "
                f"on line {arcs.line_of(twin)}",
                arcs.line_of(arc),
            )
