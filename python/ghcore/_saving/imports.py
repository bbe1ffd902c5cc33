"""Trees from text: our own exports, and any graph file that holds a tree."""

import json
import math
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from .._base.errors import FormatError, warn
from .._base.types import Label, Number, Triple
from .._files import doubts_on
from .._files.decoding import decode
from .._files.formats import read_arcs
from .._files.options import Options
from .._files.output import CSV_HEADER
from .._files.textfile import TextFile
from .._files.unpacking import unpack
from .._input.edges import Edges, WeightedEdges, parse_edges
from .._input.labels import labels_from
from . import own_csv
from .exports import TEXT_IDS
from .labels import from_json

# Gives the edges as a graph would hold them: with no loops, and each pair once.
Merge: TypeAlias = Callable[[Edges], WeightedEdges]

# igraph keeps a tree's values in `flow`, beside a `weight` that is left from the graph, and empty.
_OPTIONS = Options(preferred_weight="flow")
# The readers' hints at their options, which a tree's file does not have.
_HINT = re.compile(
    r"; [^;']*\b(?:weighted|weight|source|target|header|delimiter|encoding|sheet|format)=[^;]*$"
)

# The end of a line, or the bracket that closes a format which shows by itself if it is cut off.
_ENDING = re.compile(rb"[\r\n>\]}][\s\0\x1a]*\Z")
_ENDING_BYTES = _HEAD = 256


class ListedTree(NamedTuple):
    """A tree as its file has it, unverified."""

    file: TextFile
    nodes: Sequence[Label]
    edges: list[Triple]
    may_be_cut_off: bool


def read(name: str, merge: Merge) -> ListedTree:
    try:
        file = unpack(name, None)
        if not file.binary and (own := own_csv.read(file.data)) is not None:
            given = _checked(file, own, len(own.ends), merge)
            return ListedTree(file, given.labels.as_tuple, given.triples(), False)
        is_whole = bool(file.binary) or _ENDING.search(file.data[-_ENDING_BYTES:]) is not None
        if not file.binary:
            decode(file, None)
        is_json = file.suffix == ".json" or re.match(r'\s*\{\s*"', file.text)
        nodes, edges = _read_json(file) if is_json else _read_edges(file, merge)
        return ListedTree(file, nodes, edges, not is_whole)
    except FormatError as error:
        raise FormatError(_HINT.sub("", str(error))) from None


def _checked(file: TextFile, listed: Edges, rows: int, merge: Merge) -> WeightedEdges:
    given = merge(listed)
    if len(given.ends) < rows:
        raise file.error("it has a loop, or a pair that is listed twice, so it is no tree")
    return given


def _read_edges(file: TextFile, merge: Merge) -> tuple[Sequence[Label], list[Triple]]:
    if file.text == CSV_HEADER:
        return (), []  # the tree of one node, which is no graph file
    arcs = read_arcs(file, None, _OPTIONS)
    listed = arcs.to_edges(file, "max")
    given = _checked(file, listed, len(arcs.ends), merge)
    if arcs.weights is None and 0 < len(given.ends) < len(given.labels):
        raise file.error("a tree's edges need their values, as a third column, 'weight' or 'flow'")
    for message in doubts_on(file, listed):
        warn(_HINT.sub("", message))
    if TEXT_IDS in file.text[:_HEAD]:
        given = given._replace(labels=labels_from(map(str, given.labels.as_tuple)))
    return given.labels.as_tuple, given.triples()


def _read_json(file: TextFile) -> tuple[Sequence[Label], list[Triple]]:
    try:
        content = json.loads(file.text)
        # NetworkX's node-link form has each node as an object.
        ids = (node["id"] if isinstance(node, dict) else node for node in _listed(content["nodes"]))
        nodes = list(map(from_json, ids))
        edges = [
            (from_json(edge["source"]), from_json(edge["target"]), _weight(edge["weight"]))
            for edge in _listed(content["links" if "links" in content else "edges"])
        ]
        parse_edges([edge[:2] for edge in edges], None, labels_from(nodes))  # for its checks
    except json.JSONDecodeError as error:
        raise file.error(f"it is not JSON: {error.msg}", error.lineno) from None
    except KeyError as missing:
        raise file.error(f"it is not a saved tree: it lacks {missing}") from None
    except (RecursionError, TypeError, ValueError) as error:
        raise file.error(f"it is not a saved tree: {error}") from None
    return nodes, edges


def _listed(value: object) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError("its nodes and edges must be lists")
    return value


def _weight(value: object) -> Number:
    if value == "inf":
        return math.inf
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise TypeError(f"the weight {value!r} is not a number")
    return value
