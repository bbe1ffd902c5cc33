"""The subcommands. Each does its work, and returns the lines for standard output."""

import difflib
import heapq
import json
import math
import re
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .._files import read_graph
from .._files.output import check_writable, csv_lines, write_csv
from .._graph import Graph

_SUGGESTIONS = 3


def tree(arguments: Namespace) -> Iterable[str]:
    if arguments.output is not None:
        _check_output(Path(arguments.output), Path(arguments.graph))
    graph = _read(arguments)
    edges = graph.gomory_hu(arguments.method, seed=arguments.seed).edges()
    if arguments.output is not None:
        write_csv(arguments.output, edges)
        return []
    if arguments.json:
        return _json_lines(nodes=list(graph.nodes), edges=_json_edges(edges))
    return csv_lines(edges)


def cut(arguments: Namespace) -> Iterable[str]:
    graph = _read(arguments)
    s, t = _node(graph, arguments.s), _node(graph, arguments.t)
    found = graph.min_cut(s, t)
    if arguments.json:
        side = found.side
        return _json_lines(
            source=s,
            target=t,
            value=_json_number(found.value),
            edges=_json_edges(found.edges),
            side=[node for node in graph.nodes if node in side],
        )
    summary = [f"Minimum cut: {found.value}\n", f"Edges to remove: {len(found.edges)}\n"]
    return [*summary, *csv_lines(found.edges)]


def _read(arguments: Namespace) -> Graph:
    options = "format repeats source target weight weighted header delimiter encoding"
    return read_graph(
        arguments.graph, **{name: getattr(arguments, name) for name in options.split()}
    )


def _check_output(output: Path, graph: Path) -> None:
    if output.suffix.lower() != ".csv":
        raise ValueError(f"{output}: -o writes CSV, so the file's name must end in .csv")
    check_writable(output)
    if output.exists() and graph.exists() and output.samefile(graph):
        raise ValueError(f"{output}: the tree would overwrite its own graph")


def _node(graph: Graph, text: str) -> Any:
    """The label that is written as `text`. A file's labels are all integers or all text."""
    nodes: tuple[Any, ...] = graph.nodes
    numbered = bool(nodes) and isinstance(nodes[0], int)
    label = int(text) if numbered and re.fullmatch(r"-?[0-9]{1,640}", text) else text.strip()
    if label in nodes:
        return label
    if isinstance(label, int):
        nearest = heapq.nsmallest(_SUGGESTIONS, nodes, key=lambda node: abs(node - label))
    else:
        nearest = [] if numbered else _similar_names(label, nodes)
    if nearest:
        hint = f"; the nearest: {', '.join(map(repr, nearest))}"
    else:
        hint = f"; its nodes include {', '.join(map(repr, nodes[:_SUGGESTIONS]))}" if nodes else ""
    raise ValueError(f"the graph has no node {label!r}{hint}")


def _similar_names(text: str, names: Iterable[str]) -> list[str]:
    folded = {name.casefold(): name for name in names}
    similar = difflib.get_close_matches(text.casefold(), folded, _SUGGESTIONS)
    similar += [name for name in folded if text.casefold() in name and name not in similar]
    return [folded[name] for name in similar[:_SUGGESTIONS]]


def _json_lines(**fields: object) -> list[str]:
    return [json.dumps(fields, ensure_ascii=False, allow_nan=False) + "\n"]


def _json_edges(edges: Iterable[tuple[object, object, float]]) -> list[dict[str, object]]:
    return [{"source": u, "target": v, "weight": _json_number(weight)} for u, v, weight in edges]


def _json_number(value: float) -> float | str:
    """JSON has no number for infinity."""
    return "inf" if math.isinf(value) else value
