"""DIMACS: a problem line `p kind nodes edges`, then a line for each edge, opened by a letter."""

import re
from dataclasses import dataclass

from .arcs import Arcs
from .limits import declared_ids
from .numbered import ArcTable, Rows, check_count, scan_rows
from .options import Options
from .textfile import TextFile, shown

_COMMENT_MARKS = "cC%#"
_PROBLEM = re.compile(r"p\s+(\w+)\s+(\d{1,99})\s+(\d{1,99})\s*", re.ASCII | re.IGNORECASE)
# This problem counts the two sides of its graph apart.
_TWO_SIDES = re.compile(r"(p\s+ocr)\s+([0-9]{1,99})\s+([0-9]{1,99})(?=\s+\d)")
# Edge lists go by these names too.
_SUFFIXES = (".col", ".clq", ".max", ".min", ".gr")


@dataclass(frozen=True)
class _Kind:
    letter: str
    fields: tuple[str, ...]
    weight: str | None = None

    @property
    def form(self) -> str:
        return "an edge of the form " + repr(" ".join((self.letter, *self.fields)).strip())


_ENDS = ("u", "v")
_PLAIN = _Kind("e", _ENDS)
_WEIGHTED = _Kind("e", (*_ENDS, "weight"), "weight")
_CAPACITIES = _Kind("a", (*_ENDS, "capacity"), "capacity")
_KINDS = {
    "edge": _PLAIN,
    "edges": _PLAIN,
    "col": _PLAIN,
    "max": _CAPACITIES,
    "cut": _CAPACITIES,
    "min": _Kind("a", (*_ENDS, "lower", "capacity", "cost"), "capacity"),
    "sp": _Kind("a", (*_ENDS, "length"), "length"),
    # The PACE challenges write only the ends.
    **dict.fromkeys(("tw", "td", "tdp", "ds", "cep", "tww", "vc", "ocr"), _Kind("", _ENDS)),
}
_FIRST_PLAIN_EDGE = re.compile(r"\n[ \t]*e[ \t](.*)")


def recognises(file: TextFile) -> bool:
    first = file.first_line(_COMMENT_MARKS) if file.suffix in _SUFFIXES else None
    return first is not None and _problem(first[1]) is not None


def _problem(row: str) -> re.Match[str] | None:
    summed = _TWO_SIDES.sub(lambda found: f"{found[1]} {int(found[2]) + int(found[3])}", row)
    return _PROBLEM.fullmatch(summed)


def read(file: TextFile, options: Options) -> Arcs:
    first = file.first_line(_COMMENT_MARKS)
    if first is None:
        raise file.error("it has only comments, and no problem line")
    line = file.line_at(first.start())
    problem = _problem(first[1])
    if problem is None:
        raise file.error(f"{shown(first[1])} is not a problem line, 'p kind nodes edges'", line)
    kind = _KINDS.get(problem[1].lower())
    if problem[1].lower() == "hs":
        raise file.error("it is a hypergraph for PACE's hitting set, and ghcore reads graphs", line)
    if kind is None:
        raise file.error(f"the problem {shown(problem[1])} is none of {', '.join(_KINDS)}", line)
    edge = _FIRST_PLAIN_EDGE.search(file.text, first.end() - 1) if kind is _PLAIN else None
    if edge and len(edge[1].split()) == len(_WEIGHTED.fields):
        kind = _WEIGHTED
    weight = options.weight_field(file, kind.fields, kind.weight)

    declared = int(problem[3])
    table = ArcTable(file, declared_ids(file, int(problem[2]), declared, line))
    for rows in scan_rows(file, first.end(), _COMMENT_MARKS):
        edges = _edge_rows(rows, kind, table.ids) if kind.letter else rows
        edges.check_widths(len(kind.fields), len(kind.fields), kind.form)
        table.add_rows(edges, weight)
    arcs = table.arcs()
    # Some colouring files count each edge once, and list it in both directions.
    if not (kind.letter == "e" and len(arcs.ends) == 2 * declared and arcs.are_mirrored):
        check_count(file, declared, len(arcs.ends), "edges", line)
    return arcs


def _edge_rows(rows: Rows, kind: _Kind, ids: range) -> Rows:
    """The edges without their letter. Lines on nodes, such as a source, change no cut."""
    letters = rows.column(0)
    single = letters.lengths == 1
    is_edge = single & letters.have(kind.letter)
    on_node = single & (rows.widths > 1) & (letters.have("n") | letters.have("v"))
    rows.refuse(~(is_edge | on_node), kind.form)
    nodes = rows[on_node]
    nodes.nodes(nodes.column(1), ids)
    return rows[is_edge].without_first_column()
