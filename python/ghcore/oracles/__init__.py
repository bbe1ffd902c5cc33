"""Trees from your own functions: for minimum cuts, for their values, or for the cuts' weights.

An exception that such a function raises ends the call. So does an answer that can't be right, with
a `ValueError` or `TypeError` that names the question.
"""

import reprlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.arguments import check_callable, check_flag, node_count, positive, seed_bits
from .._base.bounds import check_bound
from .._base.errors import VerificationError
from .._base.limits import check_memory
from .._base.stats import Stats
from .._base.types import Integers, Label, Number
from .._input.labels import labels_from
from .._input.weights import weight_array
from .._model.cut import Cut, check_separable
from .._model.graph import Graph, check_graph, placeholder
from .._model.tree import CutTree
from .._model.value_tree import FlowTree
from ._answers import answered_side, answered_value, call_text, naming_nodes

__all__ = [
    "ApproximateCuts",
    "approximate_cuts",
    "tree_from_cut_queries",
    "tree_from_min_cuts",
    "tree_from_values",
    "tree_of_submodular",
]

_Side: TypeAlias = Iterable[Label] | Cut


def tree_from_min_cuts(
    graph: Graph,
    prepare: Callable[[Graph, int], Callable[[int], _Side]],
    *,
    seed: int = 0,
    check: bool = True,
) -> CutTree:
    """Run the pivot method on your own minimum cuts from one source.

    Args:
        prepare: `prepare(auxiliary_graph, source)` returns a function from a target to its side of
            a minimum cut to the source. The nodes of that graph are 0, 1 and on. Ties may be
            broken in any way.
        check: Verify the tree, which takes flows of our own, and catches a cut that isn't minimum.
    """
    check_graph(graph)._check_working_memory("the tree")
    check_callable("prepare", prepare)
    check_flag("check", check)

    def question(target: int, source: int) -> str:
        return f"prepare(auxiliary_graph, {source})({target})"

    def prepared(core: _core.Graph, num_nodes: int, source: int) -> Callable[[int], Integers]:
        labels = labels_from(num_nodes)
        side_of = prepare(Graph._wrap(core, labels), source)
        check_callable("the result of prepare", side_of)
        return lambda node: answered_side(side_of(node), labels, partial(question, node, source))

    with naming_nodes(question):
        core = _core.tree_from_min_cuts(graph._core, prepared, seed_bits(seed))
    tree = CutTree._wrap(core, graph, None)
    if check:
        try:
            tree.verify()
        except VerificationError as fault:
            raise ValueError(f"the oracle gave a cut that is not minimum, so {fault}") from None
    return tree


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


class ApproximateCuts:
    """A cut within 1 + epsilon of the minimum for every pair, from `approximate_cuts`."""

    _core: _core.ApproximateCuts
    _graph: Graph
    _tree: FlowTree

    def __init__(self) -> None:
        raise TypeError("an ApproximateCuts comes from approximate_cuts")

    @property
    def tree(self) -> FlowTree:
        """Its values are from the minimum cuts' to 1 + epsilon times those."""
        return self._tree

    def min_cut(self, s: Label, t: Label) -> Cut:
        """A stored cut between two nodes, with `s` in its side."""
        value, side = self._core.min_cut(*self._graph._labels.pair(s, t))
        check_separable(value, s, t)
        return Cut._lazy(self._graph, value, lambda: side)

    def __repr__(self) -> str:
        return f"<ApproximateCuts of {self._graph.num_nodes:,} nodes>"


def approximate_cuts(
    graph: Graph,
    epsilon: float,
    *,
    min_cut: Callable[[Label, Label], _Side] | None = None,
    seed: int = 0,
) -> ApproximateCuts:
    """Nearly minimum cuts for all pairs, from about n log n that are asked for.

    Args:
        epsilon: The error of the result, above 0 and at most 3.
        min_cut: `min_cut(s, t)` returns the side of `s` in a cut within 1 + epsilon / 3 of the
            minimum. The default is a flow on `sparsify.sample_cuts`.
    """
    check_graph(graph)._check_working_memory("the cuts")
    check_memory(graph.num_nodes**2 // 4, f"storing the cuts of {graph.num_nodes:,} nodes")
    question = partial(call_text, "min_cut", graph._labels)
    ask = None
    if min_cut is not None:
        check_callable("min_cut", min_cut)

        def ask(u: int, v: int) -> Integers:
            side = min_cut(graph.nodes[u], graph.nodes[v])
            return answered_side(side, graph._labels, partial(question, u, v))

    with naming_nodes(question):
        core = _core.ApproximateCuts(
            graph._core, positive("epsilon", epsilon, 3), ask, seed_bits(seed)
        )
    ends, weights, stats = core.tree()
    cuts = ApproximateCuts.__new__(ApproximateCuts)
    cuts._core, cuts._graph = core, graph
    cuts._tree = FlowTree._from_arrays(
        placeholder(graph._labels.stored()), ends, weights, Stats(*stats)
    )
    return cuts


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
