"""Many minimum cuts at once."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from . import _core
from ._base.arguments import seed_bits
from ._base.bounds import check_bound
from ._base.types import Label, Number, Positions
from ._input.weights import doubt_rounding, weight_array
from ._model.cut import Cut, check_separable
from ._model.graph import Graph, check_graph
from ._model.tree import CutTree

__all__ = ["cut_clusters", "isolating_cuts", "single_source", "unfriendly_cuts"]


def isolating_cuts(graph: Graph, terminals: Iterable[Label]) -> dict[Label, Cut]:
    """For each terminal, the lightest cut that parts it from all other terminals.

    Each side is the smallest such, and the sides are disjoint. It takes O(log t) flows for t
    terminals, of which there must be two or more.
    """
    check_graph(graph)._check_working_memory("the isolating cuts")
    positions = graph._terminal_positions(terminals)
    cuts = {}
    found = _core.isolating_cuts(graph._core, positions)
    for label, (value, side) in zip(graph._labels.at(positions), found, strict=True):
        if value == np.inf:
            raise ValueError(
                f"no cut isolates {label!r}: edges of weight inf join it to a terminal"
            )
        cuts[label] = Cut._lazy(graph, value, side.view)
    return cuts


def single_source(graph: Graph, source: Label) -> dict[Label, Cut]:
    """For each other node, its minimum cut from the source, with the smallest side around it.

    Any two sides are disjoint or nested. The values come from one Gomory-Hu tree, and each side is
    found when first asked for. A cut whose value is `inf` has none, and raises `ValueError` then.
    """
    origin = check_graph(graph)._labels.position(source)
    tree = graph.gomory_hu()
    others = np.delete(np.arange(graph.num_nodes), origin)
    values = tree._values(others, np.full_like(others, origin)).tolist()
    return {
        label: Cut._lazy(graph, value, partial(_smallest_side, tree, label, source, value))
        for label, value in zip(graph._labels.at(others), values, strict=True)
    }


def unfriendly_cuts(graph: Graph, source: Label, *, seed: int = 0) -> dict[Label, Cut]:
    """For each other node, a cut from the source, with that node in its side.

    With high probability it is a minimum cut if any of those is unfriendly, which means that a node
    has over 60% of its weight across it. The flows are polylogarithmic in number. A cut whose value
    is `inf` has no side, and raises `ValueError` when asked for it.
    """
    origin = check_graph(graph)._labels.position(source)
    graph._check_working_memory("the unfriendly cuts")
    found = _core.UnfriendlyCuts(graph._core, origin, seed_bits(seed))

    def side(node: int, label: Label) -> Positions:
        check_separable(found.value(node), label, source)
        return found.side(node)

    return {
        label: Cut._lazy(graph, found.value(node), partial(side, node, label))
        for node, label in enumerate(graph.nodes)
        if node != origin
    }


def cut_clusters(graph: Graph, alpha: Number) -> list[set[Label]]:
    """The cut clusters of Flake, Tarjan and Tsioutsiouliklis, largest first, from one tree.

    At most `alpha` for each outside node leaves a cluster, and splitting one cuts at least `alpha`
    for each node of the smaller half. A larger `alpha` splits the clusters of a smaller one.
    """
    check_bound("alpha", alpha)
    sink = check_graph(graph).num_nodes
    to_sink = np.column_stack([np.arange(sink), np.full(sink, sink)])
    each = weight_array([alpha], 1, lambda _: "the edges to the sink, alpha,")
    weights = np.concatenate([graph.weights, each.repeat(sink)])
    if weights.dtype.kind == "f":
        doubt_rounding(graph.weights, lambda _: "a weight beside alpha")
        doubt_rounding(each, lambda _: "alpha")
    joined = Graph(np.concatenate([graph.edge_array, to_sink]), weights, nodes=sink + 1)
    joined._check_working_memory("the clusters")
    return graph._labels.largest_first(_core.clusters_at_sink(joined._core))


def _smallest_side(tree: CutTree, node: Label, source: Label, value: Number) -> Positions:
    check_separable(value, node, source)
    return _core.smallest_side(tree._core, *tree._pair(node, source))
