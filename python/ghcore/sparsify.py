"""Smaller graphs that keep some cuts, or nearly keep all."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count, islice

from . import _core
from ._base.arguments import positive, seed_bits, whole_number
from ._base.bounds import check_bound, exact_units, infinity_in_units, words
from ._base.types import Label, Number, Numbers, Positions, frozen
from ._input.edges import Edges
from ._input.labels import labels_from
from ._input.masks import members
from ._input.plain import plain
from ._model.graph import Graph, check_graph
from ._model.tree import CutTree, check_tree

__all__ = [
    "Contraction",
    "all_pairs",
    "forest_index",
    "friendly",
    "friendly_from_tree",
    "nagamochi_ibaraki",
    "sample_cuts",
    "terminal",
]


@dataclass(frozen=True, eq=False)
class Contraction:
    """A graph with sets of its nodes merged."""

    graph: Graph
    """A node for each set, numbered from 0 by first member, with the weights between two summed."""
    labels: Positions
    """For each position in the original graph's `nodes`, its node in `graph`."""


def forest_index(graph: Graph) -> Numbers:
    """For each row of `graph.edge_array`, the last Nagamochi-Ibaraki forest that holds it.

    Forests count from 1, and each is a maximal spanning forest of what those before it leave. An
    edge of weight w lies in w forests in a row, and one of weight 0 gets 0. The minimum cut between
    an edge's ends is at least its index.
    """
    check_graph(graph)._check_working_memory("the forests")
    return frozen(_core.forest_index(graph._core))


def nagamochi_ibaraki(graph: Graph, k: Number) -> Graph:
    """The first k forests: a graph on the same nodes, of total weight at most k (n - 1).

    Every cut of at most k keeps its value, and every other cut keeps at least k. A k between two
    multiples of the weights' common unit is rounded up.
    """
    check_graph(graph)._check_working_memory("the forests")
    units = exact_units(graph._core, k, math.ceil)
    if units >= infinity_in_units(graph._core):
        return graph
    return Graph._wrap(_core.nagamochi_ibaraki(graph._core, words(units)), graph._labels)


def sample_cuts(graph: Graph, epsilon: float, *, seed: int = 0) -> Graph:
    """A reweighted subgraph in which every cut is within 1 ± epsilon, with high probability.

    It has O(n log n / epsilon²) edges (Benczúr and Karger). Epsilon is above 0 and at most 1.
    """
    check_graph(graph)._check_working_memory("the sample")
    ends, weights = _core.sample_cuts(graph._core, positive("epsilon", epsilon, 1), seed_bits(seed))
    return Graph._from_edges(Edges(graph._labels, ends, weights), "error")


def friendly(
    graph: Graph, w: Number, *, alpha: float = 0.4, slack: int = 0, seed: int = 0
) -> Contraction:
    """Contract a simple graph, and keep every friendly cut of at most w edges.

    Args:
        alpha: A cut is friendly if each node has this share of its edges on its own side.
        slack: The same sets may be contracted after this many insertions and deletions of edges.
        seed: One input and one seed give one result.
    """
    _check_input(graph, "friendly")
    check_bound("alpha", alpha)
    if alpha > 1:
        raise ValueError(f"alpha must be at most 1, not {alpha!r}")
    updates = min(whole_number("slack", slack, 0), _core.MAX_EDGES)
    return _contraction(*_core.friendly(graph._core, _edges(w), alpha, updates, seed_bits(seed)))


def terminal(graph: Graph, terminals: Iterable[Label], w: Number, *, seed: int = 0) -> Contraction:
    """Contract a simple graph, and keep every minimum cut of at most w edges between terminals."""
    _check_input(graph, "terminal")
    positions = members(graph._labels, terminals)
    return _contraction(*_core.terminal(graph._core, positions, _edges(w), seed_bits(seed)))


def friendly_from_tree(tree: CutTree) -> Contraction:
    """Contract the unfriendly edges of a Gomory-Hu tree on all nodes, in its graph.

    That keeps a minimum cut of every pair whose minimum cuts are all friendly, and O(n log n) edges
    of a simple graph.
    """
    check_tree(tree)._graph._check_edges_known("a sparsifier")
    return _contraction(*_core.friendly_from_tree(tree._core))


def all_pairs(graph: Graph, *, seed: int = 0) -> Graph:
    """Replace the dense clusters of a simple graph by stars, and keep a minimum cut of every pair.

    `all_pairs(graph).gomory_hu(terminals=graph.nodes)` is a Gomory-Hu tree of `graph`. The stars'
    centres follow the graph's nodes, as `("proxy", 0)` and on, but for labels that the graph has.
    """
    _check_input(graph, "all_pairs")
    core, num_nodes = _core.all_pairs(graph._core, seed_bits(seed))
    if num_nodes == graph.num_nodes:
        return graph
    taken = set(graph.nodes)
    unused = (("proxy", number) for number in count() if ("proxy", number) not in taken)
    proxies = islice(unused, num_nodes - graph.num_nodes)
    return Graph._wrap(core, labels_from([*graph.nodes, *proxies], ours=True))


def _check_input(graph: Graph, function: str) -> None:
    check_graph(graph)._check_simple(f"sparsify.{function}", "sparsify.nagamochi_ibaraki")
    graph._check_working_memory("the sparsifier")


def _edges(w: Number) -> int:
    check_bound("w", w, may_be_infinite=True)
    return int(min(plain(w), _core.MAX_EDGES))


def _contraction(core: _core.Graph, labels: Positions) -> Contraction:
    nodes = labels_from(int(labels.max(initial=-1)) + 1)
    return Contraction(Graph._wrap(core, nodes), frozen(labels))
