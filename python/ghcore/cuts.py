"""Many minimum cuts at once."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from . import _core
from ._base.arguments import is_real, seed_bits
from ._base.bounds import check_bound, units_below, words
from ._base.types import Label, Number, Positions
from ._input.weights import weight_array
from ._model.cut import Cut, check_separable, check_splittable
from ._model.graph import Graph, check_graph
from ._model.joined import with_hub
from ._model.tree import CutTree

__all__ = [
    "all_min_cuts",
    "cut_clusters",
    "isolating_cuts",
    "k_edge_subgraphs",
    "multiway_cut",
    "single_source",
    "unfriendly_cuts",
]


def all_min_cuts(graph: Graph, s: Label = None, t: Label = None) -> Iterator[Cut]:
    """Every minimum cut between two nodes, or without them every global minimum cut.

    Each split of the nodes comes once, and is found when you ask for it: there can be exponentially
    many. A cut's `side` holds `s`, or for a global cut is the smaller one.
    """
    check_graph(graph)._check_working_memory("the cuts")
    if s is None and t is None:
        found = _core.MinCuts(graph._core, None)
        check_splittable(found.value())
    else:
        found = _core.MinCuts(graph._core, _both_ends(graph, s, t))
        check_separable(found.value(), s, t)
    return _each_cut(graph, found, found.value())


def _both_ends(graph: Graph, s: Label, t: Label) -> tuple[int, int]:
    try:
        return graph._labels.pair(s, t)
    except KeyError as unknown:
        if unknown.args[0] is not None:
            raise
        raise TypeError("give both s and t, or neither for the global minimum cuts") from None


def _each_cut(graph: Graph, found: _core.MinCuts, value: Number) -> Iterator[Cut]:
    # A generator ends at an exception and refuses a second thread, as `found` needs.
    while (side := found.next_side()) is not None:
        yield Cut._lazy(graph, value, side.view)


def multiway_cut(
    graph: Graph, terminals: Iterable[Label]
) -> tuple[Number, dict[Label, set[Label]]]:
    """Split the graph into a part for each of k terminals, within 2 - 2/k of the lightest way.

    Returns the weight of the edges between the parts, and each terminal's part.
    """
    check_graph(graph)._check_working_memory("the multiway cut")
    positions = graph._terminal_positions(terminals)
    if graph.num_nodes == 0:
        return graph.cut_value([]), {}
    value, parts = _core.multiway_cut(graph._core, positions)
    if value == np.inf:
        raise ValueError("no cut keeps the terminals apart: edges of weight inf join two of them")
    return value, dict(zip(graph._labels.at(positions), graph._labels.sets(parts), strict=True))


def k_edge_subgraphs(graph: Graph, k: Number | Callable[[int], Number]) -> list[set[Label]]:
    """The largest sets whose own edges leave no cut lighter than k, largest first.

    Every node is in one set, perhaps alone. `k` may be a function of a set's size, such as
    `math.log10`: a set is then split along a minimum cut while that is lighter than `k(size)`.
    """
    check_graph(graph)._check_working_memory("the subgraphs")
    heaviest = units_below(graph._core)
    if callable(k):
        parts = _core.subgraphs_by_size(graph._core, lambda size: words(heaviest(_ask(k, size))))
    else:
        check_bound("k", k, may_be_infinite=True)
        parts = _core.k_edge_subgraphs(graph._core, words(heaviest(k)))
    return graph._labels.largest_first(parts)


def _ask(k: Callable[[int], Number], size: int) -> Number:
    bound = k(size)
    if not is_real(bound):
        raise TypeError(f"k({size}) must be a number, not {bound!r}")
    if bound != bound:
        raise ValueError(f"k({size}) must be a number, not NaN")
    return max(bound, 0)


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
    each = weight_array([alpha], 1, lambda _: "the edges to the sink, alpha,")
    joined = with_hub(graph, check_graph(graph).weights, each.repeat(graph.num_nodes), "alpha")
    joined._check_working_memory("the clusters")
    return graph._labels.largest_first(_core.clusters_at_sink(joined._core))


def _smallest_side(tree: CutTree, node: Label, source: Label, value: Number) -> Positions:
    check_separable(value, node, source)
    return _core.smallest_side(tree._core, *tree._pair(node, source))
