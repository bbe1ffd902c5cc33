"""The subcommands. Each does its work, and returns what to print."""

from argparse import Namespace
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from .. import _saving, cuts
from .._base.bounds import check_bound
from .._base.errors import VerificationError
from .._base.types import Label
from .._files.output import csv_lines, csv_row
from .._model.cut import Cut
from .._model.graph import Graph
from .._model.saved import read as read_tree
from .._model.tree import CutTree
from .._saving.exports import json_edges, json_line, json_number, tree_json
from . import summary as summaries
from .nodes import find_node
from .reading import read_graph, read_with_nodes

_WRONG_TREE = 1


class Output(NamedTuple):
    lines: Iterable[str]
    status: int = 0


def tree(arguments: Namespace) -> Output:
    if arguments.output is not None:
        _saving.check_target(arguments.output)
        _spare_the_graph(arguments.output, arguments.graph)
    draw = _plotter(arguments)
    built = read_graph(arguments).gomory_hu(arguments.method, seed=arguments.seed)
    if arguments.output is not None:
        built.save(arguments.output)
    draw(built)
    if arguments.output is not None:
        return Output([])
    edges = built._weighted_edges()
    return Output([tree_json(edges)] if arguments.json else csv_lines(edges.triples()))


def cut(arguments: Namespace) -> Output:
    if arguments.sources:
        return _cut_between_sets(arguments)
    graph, (s, t) = read_with_nodes(arguments, [arguments.s, arguments.t])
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
    found = graph.cut_between(sources, targets)
    return _cut_output(graph, found, arguments.json, sources=sources, targets=targets)


def _cut_output(graph: Graph, found: Cut, as_json: bool, **ends: Label) -> Output:
    if as_json:
        side = [node for node in graph.nodes if node in found.side]
        value, edges = json_number(found.value), json_edges(found.edges)
        return Output([json_line(**ends, value=value, edges=edges, side=side)])
    totals = [f"Minimum cut: {found.value}\n", f"Edges to remove: {len(found.edges)}\n"]
    return Output([*totals, *csv_lines(found.edges)])


def components(arguments: Namespace) -> Output:
    check_bound("k", arguments.k, may_be_infinite=True)
    graph = read_graph(arguments)
    if arguments.induced:
        groups = cuts.k_edge_subgraphs(graph, arguments.k)
    else:
        groups = graph.gomory_hu().components(arguments.k)
    found = [sorted(nodes, key=graph._labels.position) for nodes in groups]
    if arguments.json:
        return Output([json_line(k=json_number(arguments.k), components=found)])
    rows = ((node, number, len(nodes)) for number, nodes in enumerate(found, 1) for node in nodes)
    return Output(["node,component,size\n", *map(csv_row, rows)])


def summary(arguments: Namespace) -> Output:
    draw = _plotter(arguments)
    built = read_graph(arguments).gomory_hu()
    facts = summaries.summarise(built)
    draw(built)
    return Output([summaries.as_json(facts)] if arguments.json else summaries.lines(facts))


def verify(arguments: Namespace) -> Output:
    saved, _ = read_tree(arguments.tree, read_graph(arguments))
    try:
        _prove(saved)
    except VerificationError as fault:
        as_json = json_line(valid=False, edge=json_edges([fault.edge])[0], reason=fault.reason)
        return Output(
            [as_json if arguments.json else f"Not a Gomory-Hu tree: {fault}\n"], _WRONG_TREE
        )
    verdict = "A true Gomory-Hu tree: each of its edges is a minimum cut between its ends.\n"
    return Output([json_line(valid=True) if arguments.json else verdict])


def _prove(saved: CutTree) -> None:
    try:
        saved.certificate().check(saved)
    except VerificationError:
        saved.verify()  # the checker only knows that the evidence is short; this finds the cut
        raise


def _plotter(arguments: Namespace) -> Callable[[CutTree], None]:
    """What `--plot` asks for. A file that can't be written is refused now, before any work."""
    if arguments.plot is None:
        return lambda _: None
    from .. import _plot  # on demand, since matplotlib is slow to load

    _plot.check_target(arguments.plot)
    _spare_the_graph(arguments.plot, arguments.graph)
    return lambda built: _plot.save(built._subject(), arguments.plot)


def _spare_the_graph(output: str, graph: str) -> None:
    if Path(output).exists() and Path(graph).exists() and Path(output).samefile(graph):
        raise ValueError(f"{output}: the tree would overwrite its own graph")
