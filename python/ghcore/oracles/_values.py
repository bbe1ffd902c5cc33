"""A flow-equivalent tree from the values of minimum cuts alone."""

from collections.abc import Callable, Iterable
from functools import partial

from .. import _core
from .._base.arguments import check_callable, seed_bits
from .._base.bounds import check_bound
from .._base.stats import Stats
from .._base.types import Label, Number
from .._input.weights import weight_array
from .._model.graph import placeholder
from .._model.value_tree import FlowTree
from ._answers import answered_value, call_text, naming_nodes


def tree_from_values(
    nodes: int | Iterable[Label],
    value: Callable[[Label, Label], Number],
    *,
    rtol: float = 1e-9,
    seed: int = 0,
) -> FlowTree:
    """A flow-equivalent tree from `value(s, t)`, the value of a minimum cut, alone.

    It asks about 2 n ln n values if the tree's weights are distinct, and up to all pairs with ties.

    Args:
        nodes: The labels, or an int n for `range(n)`.
        rtol: Floats this close count as one value, rounded in two ways. Integers are exact.
    """
    graph = placeholder(nodes)
    check_callable("value", value)
    check_bound("rtol", rtol)
    question, names = partial(call_text, "value", graph._labels), graph.nodes

    def ask(u: int, v: int) -> Number:
        return answered_value(value(names[u], names[v]), partial(question, u, v))

    def is_below(one: Number, other: Number) -> bool:
        if isinstance(one, int) and isinstance(other, int):
            return one < other
        return one * (1 + rtol) < other

    with naming_nodes(question):
        ends, values, stats = _core.tree_from_values(len(names), ask, is_below, seed_bits(seed))
    weights = weight_array(values, len(values), lambda edge: question(*ends[edge]))
    return FlowTree._from_arrays(graph, ends, weights, Stats(*stats))
