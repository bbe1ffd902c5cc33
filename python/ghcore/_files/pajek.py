"""Pajek: `*Vertices`, then sections of arcs and edges as rows, lists or a matrix.

NetworkX's parser takes whatever follows the first such section for more of its rows, and merges
nodes that share a label, so it is of no use here.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .._base.types import Number
from .arcs import Arcs
from .ids import labels_or_none
from .limits import declared_ids
from .numbered import ArcTable, Rows, check_count, read_entries, scan_rows
from .options import Options
from .scan import Mask
from .textfile import TextFile, shown

_HEADING = re.compile(r"^[ \t]*\*(\w*)(.*)\n", re.MULTILINE)
_SIZES = re.compile(r"\s+(\d{1,99})(?:\s+(\d{1,99}))?\s*(?:%.*)?", re.ASCII)
_RELATION = re.compile(r"\s*:\s*(\d+)")
_VERTEX = re.compile(r'(\d{1,99})(?:\s+(?:"((?:\\"|[^"])*)"|([^"\s]\S*))(?:\s.*)?)?', re.ASCII)
# Some writers don't escape the quotes inside a label, which then goes on to the coordinates.
_LOOSE_VERTEX = re.compile(r'(\d{1,99})\s+"(.*?)"()(?:\s+[-.\d][^"]*)?', re.ASCII)
_RELATION_PREFIX = re.compile(r"^[ \t]*\d+[ \t]*:", re.MULTILINE)
_MOST_TITLE_LINES = 10
_CHARACTER_REFERENCE = re.compile(r"&#[0-9]{1,7};")
# What may follow an edge's ends in place of its weight: how to draw it, or when it exists.
_DECORATION = re.compile(r"[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12]|[\[%].*", re.IGNORECASE)
_DECORATION_MARKS = "wcpsalfhkWCPSALFHK[%"
# A project's other objects, each of which has a `*Vertices` line of its own.
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass(frozen=True)
class _Section:
    file: TextFile
    name: str
    arguments: str
    line: int
    start: int
    stop: int

    def rows(self) -> Iterator[Rows]:
        return scan_rows(self.file, self.start, "%", _without_relations, (self.line + 1, self.stop))


def _without_relations(block: str) -> str:
    """A row may open with its relation, as in `2: 1 3`."""
    return _RELATION_PREFIX.sub("", block) if ":" in block else block


def recognises(file: TextFile) -> bool:
    first = file.first_line("%") if file.suffix == ".net" else None
    return first is not None and first[1].lower().startswith(("*network", "*arcs", "*edges"))


def read(file: TextFile, options: Options) -> Arcs:
    weighted = options.weight_field(file, ("u", "v", "weight"), "weight") is not None
    vertices, *sections = _network(file)
    sizes = _SIZES.fullmatch(vertices.arguments)
    if sizes is None or int(sizes[2] or 0) > int(sizes[1]):
        raise file.error(
            "*Vertices takes the number of nodes, and then may take that of the first mode",
            vertices.line,
        )
    table = ArcTable(file, declared_ids(file, int(sizes[1]), 0, vertices.line))
    labels = _labels(vertices, table.ids)
    default = 1 if options.default_weight is None else options.default_weight
    for section in sections:
        if section.name in ("arcs", "edges"):
            _add_rows(table, section, weighted)
        elif section.name in ("arcslist", "edgeslist"):
            _add_lists(table, section, default)
        elif section.name == "matrix":
            _add_matrix(table, section, int(sizes[2] or 0), weighted)
        else:
            raise file.error(f"the section {shown('*' + section.name)} is not read", section.line)
    relations = {found[1] for section in sections if (found := _RELATION.match(section.arguments))}
    if sections and file.text.find(":", sections[0].start) >= 0:
        prefixes = _RELATION_PREFIX.findall(file.text, sections[0].start, sections[-1].stop)
        relations = relations | {prefix.strip(" \t:") for prefix in prefixes}
    if len(relations) > 1:
        file.doubt(f"its {len(relations)} relations were merged into one graph")
    arcs = table.arcs(default)
    return replace(arcs, labels=labels or table.ids)


def _network(file: TextFile) -> list[_Section]:
    """The sections of the file's one network, from its `*Vertices` on."""
    network: list[_Section] = []
    in_network = True
    for section in _sections(file):
        if section.name in ("network", *_OTHER_OBJECTS):
            in_network = section.name == "network"
            if in_network and next(section.rows(), None):
                raise file.error("*Vertices must follow *Network", section.line)
        elif in_network or section.name != "vertices":
            if network and section.name == "vertices":
                raise file.error("a second network starts here; save each on its own", section.line)
            network.append(section)
    if not network or network[0].name != "vertices":
        raise file.error("a Pajek network opens with *Vertices", network[0].line if network else 1)
    return network


def _sections(file: TextFile) -> Iterator[_Section]:
    heading = _HEADING.search(file.text)
    titles = re.findall(r"^[ \t]*([^%\s])", file.text[: heading.start()], re.M) if heading else []
    if len(titles) > _MOST_TITLE_LINES or any(map(str.isdecimal, titles)):
        return
    line = file.line_at(heading.start()) if heading else 1
    while heading:
        following = _HEADING.search(file.text, heading.end())
        stop = following.start() if following else len(file.text)
        yield _Section(file, heading[1].lower(), heading[2], line, heading.end(), stop)
        line += file.text.count("\n", heading.start(), stop)
        heading = following


def _labels(vertices: _Section, ids: range) -> list[int] | list[str] | None:
    file = vertices.file
    labels: dict[int, tuple[str, int]] = {}
    rows = map(str.strip, file.text[vertices.start : vertices.stop].split("\n"))
    for line, row in enumerate(rows, vertices.line + 1):
        if not row or row.startswith("%"):
            continue
        vertex = _VERTEX.fullmatch(row) or _LOOSE_VERTEX.fullmatch(row)
        if vertex is None or (number := int(vertex[1])) not in ids:
            raise file.error(
                f"{shown(row)} is not a vertex: a number from 1 to {len(ids)}, and its label", line
            )
        if number in labels:
            raise file.error(f"the vertex {number} is already on line {labels[number][1]}", line)
        label = (vertex[2] or vertex[3] or "").replace('\\"', '"')
        labels[number] = _CHARACTER_REFERENCE.sub(lambda code: html.unescape(code[0]), label), line
    return labels_or_none(file, [labels[number] for number in sorted(labels)], len(ids))


def _add_rows(table: ArcTable, section: _Section, weighted: bool) -> None:
    count = 0
    for rows in section.rows():
        rows.refuse(rows.widths < 2, "an edge of the form 'u v [weight]'")
        table.add_rows(rows, None)
        count += len(rows)
        given = _have_weights(rows) if weighted else np.zeros(len(rows), np.bool_)
        table.weights.add(rows[given].column(2).among_blanks(given))
    if re.fullmatch(r"\s*[0-9]{1,99}\s*", section.arguments):
        check_count(section.file, int(section.arguments), count, section.name, section.line)


def _have_weights(rows: Rows) -> Mask:
    given = rows.widths > 2
    thirds = rows[given].column(2)
    worded = np.logical_or.reduce([thirds.have(mark) for mark in _DECORATION_MARKS])
    weighs = ~worded
    weighs[worded] = [not _DECORATION.fullmatch(text) for text in thirds[worded].texts()]
    given[given.copy()] = weighs
    return given


def _add_lists(table: ArcTable, section: _Section, weight: Number) -> None:
    for rows in section.rows():
        lines = np.repeat(rows.lines, rows.widths)
        nodes = rows.nodes(rows.cells, table.ids, lines)
        heads = np.delete(nodes, rows.firsts)
        tails = np.repeat(nodes[rows.firsts], rows.widths - 1)
        table.add(tails, heads, np.delete(lines, rows.firsts))
        table.weights.add_values(np.full(len(heads), weight))


def _add_matrix(table: ArcTable, section: _Section, first_mode: int, weighted: bool) -> None:
    """With two modes, the rows are the nodes of the first, and the columns those of the second."""
    height, width = first_mode or len(table.ids), len(table.ids) - first_mode
    diagonal = np.arange(0 if first_mode else height) * (width + 1)
    entries = read_entries(
        section.file, section.rows(), height * width, section.line, weighted, diagonal
    )
    places, weights, lines = entries
    table.add(places // width, first_mode + places % width, lines)
    table.weights.add_values(weights)
