"""Trees from text: our own exports, and any graph file that holds a tree."""

import json
import math
import re
from collections.abc import Sequence
from typing import Any

from .._base.errors import FormatError, warn
from .._base.types import Label, Number, Triple
from .._files import doubts_on
from .._files.formats import reader_for
from .._files.options import Options
from .._files.output import CSV_HEADER, as_read_back
from .._files.textfile import TextFile, read_text
from .._model.graph import Graph, stand_in
from .._model.tree import CutTree
from .labels import from_json
from .origin import other_graph

# igraph keeps a tree's values in `flow`, beside a `weight` that is left from the graph, and empty.
_OPTIONS = Options(preferred_weight="flow")
# The readers' hints at their options, which a tree's file does not have.
_HINT = re.compile(r"; [^;']*\b(?:weighted|weight|source|target|header|delimiter|encoding)=[^;]*$")


def read(name: str, graph: Graph | None) -> CutTree:
    """The tree as the file has it, unverified."""
    try:
        file = read_text(name, None)
        is_json = file.suffix == ".json" or re.match(r'\s*\{\s*"', file.text)
        nodes, edges = _read_json(file) if is_json else _read_edges(file)
    except FormatError as error:
        raise FormatError(_HINT.sub("", str(error))) from None
    if graph is None:
        graph = stand_in(nodes)
    else:
        label_of = _match(nodes, graph, file.name)
        edges = [(label_of[u], label_of[v], weight) for u, v, weight in edges]
    try:
        return CutTree.from_edges(edges, graph=graph)
    except (OverflowError, ValueError) as error:
        raise file.error(str(error)) from None


def _read_edges(file: TextFile) -> tuple[Sequence[Label], list[Triple]]:
    if file.text == CSV_HEADER:
        return (), []  # the tree of one node, which is no graph file
    arcs = reader_for(file, None)(file, _OPTIONS)
    given = arcs.to_graph(file, "max")
    if given.num_edges < len(arcs.ends):
        raise file.error("it has a loop, or a pair that is listed twice, so it is no tree")
    if arcs.weights is None and 0 < given.num_edges < given.num_nodes:
        raise file.error("a tree's edges need their values, as a third column, 'weight' or 'flow'")
    for message in doubts_on(file, given):
        warn(_HINT.sub("", message))
    return given.nodes, given.edges()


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
        Graph([edge[:2] for edge in edges], nodes=nodes)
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


def _match(nodes: Sequence[Label], graph: Graph, name: str) -> dict[Label, Label]:
    """The graph's label for each of the file's, which has lost the types, and more in CSV."""
    if len(nodes) != graph.num_nodes and (nodes or graph.num_nodes > 1):
        raise other_graph(
            name,
            f"it has {len(nodes):,} nodes, and this graph {graph.num_nodes:,} "
            "(only .npz keeps a tree on terminals)",
        )
    known = {as_read_back(label): label for label in graph.nodes}
    known |= {str(label): label for label in graph.nodes}
    known |= {label: label for label in graph.nodes}
    try:
        return {node: known[node if node in known else str(node)] for node in nodes}
    except KeyError as unknown:
        raise other_graph(name, f"this one has no node {unknown.args[0]!r}") from None
