"""Cuts in which nodes fail.

`capacities` are what the nodes' failures cost: a mapping from labels, or an array by position. A
node without one has 1, and `inf` is a node that never fails. Edges never fail, whatever they weigh,
unless `edges_fail` is true: each then costs its weight.
"""

from collections.abc import Iterable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .._base.arguments import thread_count
from .._base.limits import check_memory
from .._base.progress import Report, with_progress
from .._base.stats import Stats
from .._base.types import Label
from .._input.masks import members
from .._model.graph import Graph
from ._cut import NodeCut
from ._failures import Capacities, capacity_array, failing_graph
from ._tree import NodeCutTree

__all__ = ["NodeCut", "NodeCutTree", "all_pairs", "global_min_cut", "gomory_hu", "min_cut"]


def min_cut(
    graph: Graph, s: Label, t: Label, capacities: Capacities = None, *, edges_fail: bool = False
) -> NodeCut:
    """The lightest cut between two nodes that spares them, with the smallest side around `s`.

    Raises:
        ValueError: If there is none, as for neighbours whose edge never fails.
    """
    failing = failing_graph(graph, capacity_array(graph, capacities), edges_fail)
    found = failing.min_cut(*graph._labels.pair(s, t))
    if found is None:
        raise ValueError(
            f"no cut separates {s!r} from {t!r}: an edge or a path that never fails joins them"
        )
    return NodeCut._lazy(graph, found[0], lambda _: found)


def all_pairs(
    graph: Graph,
    nodes: Iterable[Label] | None = None,
    capacities: Capacities = None,
    *,
    edges_fail: bool = False,
    threads: int | None = None,
    progress: bool | Report | None = None,
) -> NDArray[np.float64]:
    """The matrix of the values of `min_cut` between the given nodes, or between all.

    It has `inf` where there is no cut, and 0 on the diagonal. `threads` and `progress` are as for
    `Graph.gomory_hu`.
    """
    failing = failing_graph(graph, capacity_array(graph, capacities), edges_fail)
    chosen = np.arange(graph.num_nodes) if nodes is None else members(graph._labels, nodes)
    distinct, place = np.unique(chosen, return_inverse=True)
    has_repeats = len(distinct) < len(chosen)
    size = 8 * (len(chosen) ** 2 + has_repeats * len(distinct) ** 2)
    check_memory(size, f"the matrix of {len(chosen):,} nodes", "; pass fewer nodes")
    solve = partial(failing.all_pairs, distinct if has_repeats else chosen, thread_count(threads))
    matrix = with_progress(progress, solve, "node cuts")
    return matrix[np.ix_(place, place)] if has_repeats else matrix


def global_min_cut(graph: Graph, capacities: Capacities = None) -> NodeCut:
    """The lightest set of nodes that leaves the others in pieces. Its `side` is the smaller one.

    Raises:
        ValueError: If there is none, as in a complete graph.
    """
    found = failing_graph(graph, capacity_array(graph, capacities), False).global_min_cut()
    if found is None:
        raise ValueError(
            "no cut leaves the graph in pieces: each two nodes are neighbours, "
            "or are joined through nodes that never fail"
        )
    return NodeCut._lazy(graph, found[0], lambda _: found)


def gomory_hu(
    graph: Graph,
    capacities: Capacities = None,
    *,
    terminals: Iterable[Label] | None = None,
    edges_fail: bool = False,
    progress: bool | Report | None = None,
) -> NodeCutTree:
    """Build a tree that holds a minimum cut for every pair, where a cut may take one of the two.

    So no value is above the capacity of either node. To spare the terminals, give them `inf`.
    `terminals` and `progress` are as for `Graph.gomory_hu`.
    """
    costs = capacity_array(graph, capacities)
    chosen = None if terminals is None else graph._terminal_positions(terminals)
    failing = failing_graph(graph, costs, edges_fail)
    ends, values, ranks, stats = with_progress(progress, partial(failing.tree, chosen))
    tree = NodeCutTree._ranked(graph, chosen, ends, values, ranks, Stats(*stats))
    tree._capacities, tree._edges_fail, tree._failing = costs, edges_fail, failing
    return tree
