"""Many minimum cuts at once."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from . import _core
from ._cut import Cut, check_separable
from ._graph import Graph, check_graph
from ._tree import CutTree
from ._types import Label, Number, Positions

__all__ = ["isolating_cuts", "single_source"]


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


def _smallest_side(tree: CutTree, node: Label, source: Label, value: Number) -> Positions:
    check_separable(value, node, source)
    return _core.smallest_side(tree._core, *tree._pair(node, source))
