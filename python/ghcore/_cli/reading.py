"""Reading the graph that a command names."""

from argparse import Namespace
from collections.abc import Sequence

from .._base.errors import warn
from .._base.types import Label
from .._files import read_edges
from .._files.markup.labels import LabelSearch
from .._model.graph import Graph
from .nodes import find_node

_OPTIONS = "repeats source target weight weighted default_weight label header delimiter sheet"


def read_graph(arguments: Namespace) -> Graph:
    return read_with_nodes(arguments, [])[0]


def read_with_nodes(arguments: Namespace, words: Sequence[str]) -> tuple[Graph, list[Label]]:
    """The graph, and the node that each word names. A pipe can be read only once for both."""
    options = LabelSearch(
        **{name: getattr(arguments, name) for name in _OPTIONS.split()},
        matches={word.strip(): [] for word in words},
    )
    edges, doubts = read_edges(arguments.graph, arguments.format, arguments.encoding, options)
    graph = Graph._from_edges(edges, "sum" if options.repeats == "auto" else options.repeats)
    for message in doubts:
        warn(message)
    return graph, [
        find_node(graph.nodes, word, labelled=options.matches[word.strip()]) for word in words
    ]
