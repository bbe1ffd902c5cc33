"""Trees for other tools: CSV, JSON and GraphML."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, BinaryIO
from xml.sax.saxutils import quoteattr

from .._base.types import Label, Number, Triple
from .._files.output import as_read_back, csv_lines
from .._input.edges import WeightedEdges
from .labels import from_json, to_json

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_csv(tree: WeightedEdges, stream: BinaryIO) -> None:
    _refuse_blank(_names(tree, as_read_back))
    stream.writelines(line.encode() for line in csv_lines(tree.triples()))


def write_json(tree: WeightedEdges, stream: BinaryIO) -> None:
    stream.write(tree_json(tree).encode())


def write_graphml(tree: WeightedEdges, stream: BinaryIO) -> None:
    stream.writelines(line.encode() for line in _graphml_lines(tree))


def tree_json(tree: WeightedEdges) -> str:
    names = _names(tree, _json_label)
    edges = ((names[u], names[v], value) for u, v, value in tree.triples())
    return json_line(nodes=list(names.values()), edges=json_edges(edges))


def json_line(**fields: object) -> str:
    return json.dumps(fields, ensure_ascii=False, allow_nan=False) + "\n"


def json_edges(edges: Iterable[Triple]) -> list[dict[str, object]]:
    return [{"source": u, "target": v, "weight": json_number(weight)} for u, v, weight in edges]


def json_number(value: Number) -> Number | str:
    """JSON has no number for infinity."""
    return "inf" if math.isinf(value) else value


def _json_label(label: Label) -> Label:
    if type(label) in (int, str):
        return label
    try:
        json.dumps(plain := to_json(label), allow_nan=False)
    except (TypeError, ValueError):
        return str(label)
    return from_json(plain)


def _names(tree: WeightedEdges, written: Callable[[Label], Label]) -> dict[Label, Any]:
    """How each label is written. Two nodes must not become one."""
    label_of: dict[Label, Label] = {}
    for label in tree.labels.as_tuple:
        name = written(label)
        if label_of.setdefault(name, label) is not label:
            raise ValueError(
                f"the nodes {label_of[name]!r} and {label!r} would both be written as {name!r}; "
                "save the tree as .npz"
            )
    return {label: name for name, label in label_of.items()}


def _refuse_blank(names: dict[Label, str]) -> None:
    for label, name in names.items():
        if not name:
            raise ValueError(f"the node {label!r} would have no name; save the tree as .npz")


def _graphml_lines(tree: WeightedEdges) -> Iterator[str]:
    names = _names(tree, str)
    _refuse_blank(names)
    for name in filter(_NOT_XML.search, names.values()):
        raise ValueError(f"XML can't hold a character of the name {name!r}; save the tree as .npz")
    quoted = {label: quoteattr(name) for label, name in names.items()}
    kind = "double" if tree.weights.dtype.kind == "f" else "long"
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    yield f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    yield from (f"    <node id={name}/>\n" for name in quoted.values())
    for u, v, value in tree.triples():
        # GraphML's numbers are Java's.
        data = f'<data key="weight">{"Infinity" if math.isinf(value) else value}</data>'
        yield f"    <edge source={quoted[u]} target={quoted[v]}>{data}</edge>\n"
    yield "  </graph>\n</graphml>\n"
