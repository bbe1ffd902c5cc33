"""A set of nodes, which is given by its labels or as a boolean mask."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Integers, Label
from .index import has_row_numbers, index_positions
from .labels import Labels
from .plain import are_booleans, listed


def members(labels: Labels, nodes: Iterable[Label], in_graph: Labels | None = None) -> Integers:
    """The positions of the nodes, in the order given.

    Args:
        in_graph: For the labels of a tree, those of its graph, by which `Cut.mask` goes.
    """
    items, whole = listed(nodes), labels if in_graph is None else in_graph
    owners = [labels] if whole is labels else [labels, whole]
    fitting = [owner for owner in owners if len(owner) == len(items)]
    may_be_mask = len(items) and not isinstance(nodes, Set | Mapping) and are_booleans(items)
    if not may_be_mask or 0 < whole.num_booleans == len(whole):
        return labels.positions(items)
    if not fitting:
        if labels.would_misread(items):
            sizes = " or ".join(dict.fromkeys(f"{len(owner):,}" for owner in owners))
            raise ValueError(f"the mask has {len(items):,} items, but there are {sizes} nodes")
        return labels.positions(items)
    readings = []
    for owner in fitting:
        marked = _marked(owner, nodes, np.asarray(items, bool))
        readings.append(marked if owner is labels else labels.positions(owner.at(marked)))
    if not np.array_equal(np.sort(readings[0]), np.sort(readings[-1])):
        raise ValueError(
            "the mask may go by the tree's nodes or by the graph's, which are in another order; "
            "pass the labels, such as a cut's side"
        )
    return readings[0]


def _marked(labels: Labels, given: Any, mask: NDArray[np.bool_]) -> Integers:
    by_position = np.flatnonzero(mask)
    if not hasattr(given, "iloc"):
        return by_position
    named = index_positions(labels, given)
    by_label = None if named is None else np.sort(named[mask])
    if has_row_numbers(given):
        if by_label is None or np.array_equal(by_label, by_position):
            return by_position
        fault = "may hold either positions or labels"
    elif by_label is None:
        fault = "is not the nodes"
    else:
        return by_label
    raise ValueError(
        f"the index of the mask {fault}; pass mask.to_numpy() to go by position, or "
        "mask.index[mask] to go by label"
    )
