"""The subcommand `cut`: between nodes or sets, of edges or of nodes."""

from argparse import Namespace

import numpy as np

from .. import node_cuts
from .._base.types import Label
from .._files.output import csv_lines, csv_row
from .._input.edges import Edges
from .._model.cut import Cut
from .._model.flows import disjoint_sets
from .._model.graph import Graph
from .._model.tree import CutTree
from .._saving.exports import json_edges, json_line, json_number
from .nodes import find_node
from .output import Output
from .reading import read_with_nodes


def cut(arguments: Namespace) -> Output:
    if arguments.sources:
        return _cut_between_sets(arguments)
    graph, (s, t) = read_with_nodes(arguments, [arguments.s, arguments.t])
    if arguments.nodes:
        return _node_cut_output(
            graph, node_cuts.min_cut(graph, s, t), arguments.json, source=s, target=t
        )
    if arguments.tree is None:
        found = graph.min_cut(s, t)
    else:
        saved = CutTree.load(arguments.tree, graph)
        found = saved.min_cut(*(find_node(saved.nodes, str(node), "tree") for node in (s, t)))
    return _cut_output(graph, found, arguments.json, source=s, target=t)


def _cut_between_sets(arguments: Namespace) -> Output:
    graph, nodes = read_with_nodes(arguments, arguments.sources + arguments.targets)
    count = len(arguments.sources)
    sources, targets = list(dict.fromkeys(nodes[:count])), list(dict.fromkeys(nodes[count:]))
    ends = {"sources": sources, "targets": targets}
    if arguments.nodes:
        return _node_cut_output(
            graph, _nodes_between(graph, sources, targets), arguments.json, **ends
        )
    return _cut_output(graph, graph.cut_between(sources, targets), arguments.json, **ends)


def _nodes_between(graph: Graph, sources: list[Label], targets: list[Label]) -> node_cuts.NodeCut:
    """Ties each set to its first node. Since none of it fails, that makes the set one node."""
    ends = disjoint_sets(graph, sources, targets)
    ties = [np.column_stack([np.full(len(group), group[0]), group]) for group in ends]
    tied = Graph._from_edges(
        Edges(graph._labels, np.vstack([graph.edge_array, *ties]), None), "sum"
    )
    return node_cuts.min_cut(tied, sources[0], targets[0], dict.fromkeys(sources + targets, np.inf))


def _node_cut_output(
    graph: Graph, found: node_cuts.NodeCut, as_json: bool, **ends: object
) -> Output:
    nodes, side = (sorted(each, key=graph._labels.position) for each in (found.nodes, found.side))
    if as_json:
        return Output([json_line(**ends, value=len(nodes), nodes=nodes, side=side)])
    return Output([f"Nodes to remove: {len(nodes)}\n", "node\n", *map(csv_row, zip(nodes))])


def _cut_output(graph: Graph, found: Cut, as_json: bool, **ends: object) -> Output:
    if as_json:
        side = [node for node in graph.nodes if node in found.side]
        value, edges = json_number(found.value), json_edges(found.edges)
        return Output([json_line(**ends, value=value, edges=edges, side=side)])
    totals = [f"Minimum cut: {found.value}\n", f"Edges to remove: {len(found.edges)}\n"]
    return Output([*totals, *csv_lines(found.edges)])
