"""The subcommands but `cut`. Each does its work, and returns what to print."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from .. import _saving, cuts
from .._base.bounds import check_bound
from .._base.errors import VerificationError
from .._files.output import csv_lines, csv_row
from .._model.saved import read as read_tree
from .._model.tree import CutTree
from .._saving.exports import json_edges, json_line, json_number, tree_json
from . import summary as summaries
from .output import Output
from .reading import read_graph

_WRONG_TREE = 1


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
