"""Trees for other tools: CSV, JSON and GraphML."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, BinaryIO
from xml.sax.saxutils import quoteattr

from .._base.types import Label, Number, Triple
from .._files.ids import PLAIN_INTEGER
from .._files.output import CSV_HEADER, as_read_back, csv_lines, escape_formula, quoted
from .._input.edges import WeightedEdges
from .labels import from_json, to_json

TEXT_IDS = "  <!-- The ids are text, and not numbers. -->\n"

_NOT_CSV = re.compile("[\x00\ud800-\udfff]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_JSON = re.compile("[\ud800-\udbff][\udc00-\udfff]")  # these two would be read as one
# Readers drop a byte-order mark, and UTF-8 has no surrogates.
_ESCAPED_IN_JSON = re.compile("[\ufeff\ud800-\udfff]")


def write_csv(tree: WeightedEdges, stream: BinaryIO) -> None:
    _refuse_blank(_names(tree, as_read_back))
    _refuse_characters("CSV", _NOT_CSV, map(str, tree.labels.as_tuple))
    lines = csv_lines(tree.triples())
    if _pass_for_integers(tree):
        cell = {label: quoted(escape_formula(str(label))) for label in tree.labels.as_tuple}
        lines = iter([CSV_HEADER, *(f"{cell[u]},{cell[v]},{w}\n" for u, v, w in tree.triples())])
    stream.writelines(line.encode() for line in lines)


def write_json(tree: WeightedEdges, stream: BinaryIO) -> None:
    stream.write(tree_json(tree).encode())


def write_graphml(tree: WeightedEdges, stream: BinaryIO) -> None:
    stream.writelines(line.encode() for line in _graphml_lines(tree))


def tree_json(tree: WeightedEdges) -> str:
    names = _names(tree, _json_label)
    edges = ((names[u], names[v], value) for u, v, value in tree.triples())
    return json_line(nodes=list(names.values()), edges=json_edges(edges))


def json_line(**fields: object) -> str:
    text = json.dumps(fields, ensure_ascii=False, allow_nan=False) + "\n"
    if text.isascii():
        return text
    if pair := _NOT_JSON.search(text):
        raise ValueError(
            f"JSON can't hold the characters {pair[0]!r} of a name; save the tree as .npz"
        )
    return _ESCAPED_IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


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


def _refuse_characters(format: str, unfit: re.Pattern[str], names: Iterable[str]) -> None:
    for name in filter(unfit.search, names):
        raise ValueError(
            f"{format} can't hold a character of the name {name!r}; save the tree as .npz"
        )


def _pass_for_integers(tree: WeightedEdges) -> bool:
    """Whether a reader would take the labels for integers, though some are text."""
    labels = tree.labels.as_tuple
    has_text = any(isinstance(label, str) for label in labels)
    return has_text and all(PLAIN_INTEGER.fullmatch(str(label)) for label in labels)


def _graphml_lines(tree: WeightedEdges) -> Iterator[str]:
    names = _names(tree, str)
    _refuse_blank(names)
    _refuse_characters("XML", _NOT_XML, names.values())
    ids = {label: quoteattr(name, {"\ufeff": "&#xFEFF;"}) for label, name in names.items()}
    kind = "double" if tree.weights.dtype.kind == "f" else "long"
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    if _pass_for_integers(tree):
        yield TEXT_IDS
    yield f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    yield from (f"    <node id={name}/>\n" for name in ids.values())
    for u, v, value in tree.triples():
        # GraphML's numbers are Java's.
        data = f'<data key="weight">{"Infinity" if math.isinf(value) else value}</data>'
        yield f"    <edge source={ids[u]} target={ids[v]}>{data}</edge>\n"
    yield "  </graph>\n</graphml>\n"
