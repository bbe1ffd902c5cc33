"""The tree of a symmetric submodular function."""

import reprlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from .. import _core
from .._base.arguments import check_callable
from .._base.stats import Stats
from .._base.types import Integers, Label, Number
from .._model.graph import placeholder
from .._model.tree import CutTree
from ._answers import answered_value


class _NotWholeError(Exception):
    """A function that was taken for one of integers has given a float."""


def tree_of_submodular(
    nodes: int | Iterable[Label], function: Callable[[frozenset[Label]], Number]
) -> CutTree:
    """The Gomory-Hu tree of a symmetric submodular function, such as the cuts of a hypergraph.

    Each minimum is found by Fujishige and Wolfe's method. It is exact for integers below 2^53, and
    up to rounding for floats. The tree gives values and sides, but no `edges` of a cut.

    Args:
        nodes: The labels, or an int n for `range(n)`.
        function: From a frozenset of labels to a finite value of at least 0.
    """
    graph = placeholder(nodes)
    check_callable("function", function)

    def ask(whole: bool, positions: Integers) -> float:
        members = frozenset(graph._labels.at(positions))
        value = answered_value(function(members), lambda: f"function({reprlib.repr(members)})")
        if whole and not isinstance(value, int):
            raise _NotWholeError
        return float(value)

    def build(dtype: type[Any]) -> CutTree:
        whole = dtype is np.int64
        ends, values, stats = _core.tree_of_submodular(graph.num_nodes, partial(ask, whole), whole)
        return CutTree._from_arrays(graph, ends, np.array(values, dtype), Stats(*stats))

    try:
        return build(np.int64)
    except _NotWholeError:
        pass  # a bound within 1 of a value has proved nothing after all
    return build(np.float64)
