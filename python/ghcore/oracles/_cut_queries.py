"""The tree of a hidden simple graph, from the weights of its cuts."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.arguments import check_callable, node_count, seed_bits
from .._base.stats import Stats
from .._base.types import Number
from .._model.graph import placeholder
from .._model.tree import CutTree
from ._answers import answered_value


def tree_from_cut_queries(
    n: int, cut_value: Callable[[NDArray[np.bool_]], Number], *, seed: int = 0
) -> CutTree:
    """The tree of a simple graph on the nodes 0 to n - 1, from about n^1.5 values of its cuts.

    It gives values and sides, but no `edges` of a cut.

    Args:
        cut_value: From a boolean mask to the number of edges that leave those nodes.
    """
    count = node_count(n)
    check_callable("cut_value", cut_value)

    def ask(mask: NDArray[np.bool_]) -> int:
        value = answered_value(cut_value(mask), lambda: "cut_value(mask)")
        if value > count**2 or value != int(value):
            raise ValueError(
                f"the answer to cut_value(mask) is {value}, which no simple graph gives"
            )
        return int(value)

    ends, weights, stats = _core.tree_from_cut_queries(count, ask, seed_bits(seed))
    return CutTree._from_arrays(placeholder(count), ends, weights, Stats(*stats))
