"""Cuts and clusters that are found from a graph, with no need to build its tree first.

- `all_min_cuts` lists every minimum cut, where a tree holds only one for each pair.
- `isolating_cuts` and `multiway_cut` keep several terminals apart.
- `single_source` and `unfriendly_cuts` give the cuts between one node and each other node.
- `k_edge_subgraphs` and `cut_clusters` find well-connected sets of nodes.

All of them take weighted graphs. A set of nodes is given by its labels or as a boolean mask, and an
edge of weight `inf` is never cut. Costs are for a graph of n nodes and m edges.
"""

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
    """List every minimum cut between two nodes, or every lightest cut of the whole graph.

    A pair of nodes can have 2^(n - 2) minimum cuts, so each cut is found only when you ask for it.
    Use `itertools.islice` where there may be too many. A connected graph has at most n (n - 1) / 2
    lightest cuts. Two cuts count as different if they split the nodes differently, even if the same
    edges cross them.

    Args:
        graph: The graph to cut.
        s: One of the two nodes. Leave out both for the lightest cuts of the whole graph.
        t: The other node.

    Returns:
        An iterator that gives each `Cut` once. Between two nodes, each `side` holds `s`, and the
        smallest side comes first. For the whole graph, each `side` is the smaller of the two. A
        graph with fewer than two nodes has no cuts to give.

    Raises:
        KeyError: If `s` or `t` is not a node.
        TypeError: If only one of `s` and `t` is given.
        ValueError: If `s` and `t` are the same node, or every cut has an edge of weight `inf`.

    Cost:
        Between two nodes, one maximum flow and then O(n + m) for each cut. For the whole graph, a
        partial tree, and a flow for each group of nodes that no lightest cut splits.

    Example:
        >>> from ghcore import Graph, cuts
        >>> square = Graph([(1, 2), (2, 3), (3, 4), (4, 1)])
        >>> sorted(sorted(cut.side) for cut in cuts.all_min_cuts(square, 1, 3))
        [[1], [1, 2], [1, 2, 4], [1, 4]]
        >>> len(list(cuts.all_min_cuts(square)))
        6

    References:
        Picard and Queyranne, "On the Structure of All Minimum Cuts in a Network and Applications",
        1980.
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
    """Split the graph into one part for each terminal, with little weight between the parts.

    For k terminals, the weight is at most 2 - 2/k times the least possible. So the result is exact
    for two terminals. For three or more, the exact problem is NP-hard.

    Args:
        graph: The graph to split.
        terminals: The nodes to keep apart.

    Returns:
        The total weight of the edges between the parts, and a dict from each terminal to the set of
        nodes in its part. Every node is in one part, even in a piece of the graph that has no
        terminal.

    Raises:
        KeyError: If a terminal is not a node.
        ValueError: If the graph has nodes but there is no terminal, or if edges of weight `inf`
            join two terminals.

    Cost:
        O(log k) maximum flows, as for `isolating_cuts`.

    Example:
        >>> from ghcore import Graph, cuts
        >>> path = Graph([("a", "b", 3), ("b", "c", 2), ("c", "d", 5), ("d", "e", 1)])
        >>> value, parts = cuts.multiway_cut(path, ["a", "c", "e"])
        >>> value, sorted(parts["c"])
        (3, ['c', 'd'])

    References:
        Dahlhaus, Johnson, Papadimitriou, Seymour and Yannakakis, "The Complexity of Multiterminal
        Cuts", 1994.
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
    """Find the largest sets of nodes that are k-edge-connected by their own edges.

    The edges inside such a set leave no cut lighter than `k`. This is stricter than
    `CutTree.components`, where the paths between two members may leave the set.

    `k` may also be a function of a set's size. A set is then split along a minimum cut for as long
    as that cut is lighter than `k(size)`. With `math.log10`, this is the usual test of a
    well-connected cluster. Where a set has several minimum cuts, the result can depend on which one
    is taken, but one input always gives one result.

    Args:
        graph: The graph to split.
        k: A number of at least 0, or a function from a size to a number. The function is called at
            most once for each size, and only for sizes of 2 or more.

    Returns:
        The sets, largest first. Every node is in one set, perhaps alone.

    Raises:
        TypeError: If `k`, or a result of it, is not a number.
        ValueError: If `k` is negative or NaN, or if it returns NaN.

    Cost:
        About one Gomory-Hu tree for a number. With a function, a mesh or a random graph that falls
        apart node by node can cost tens of trees.

    Example:
        The minimum cut between `a` and `b` is 4, but only with the help of `c`.

        >>> from ghcore import Graph, cuts
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> [sorted(nodes) for nodes in cuts.k_edge_subgraphs(graph, 4)]
        [['c', 'd'], ['a'], ['b']]
        >>> [sorted(nodes) for nodes in cuts.k_edge_subgraphs(graph, lambda size: size / 2)]
        [['a', 'b', 'c', 'd']]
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
    """Find, for each terminal, the lightest cut that separates it from all other terminals.

    Args:
        graph: The graph to cut.
        terminals: Two or more nodes.

    Returns:
        A dict from each terminal to its `Cut`. Each `side` is the smallest possible one around its
        terminal, and no two sides share a node.

    Raises:
        KeyError: If a terminal is not a node.
        ValueError: If there are fewer than two terminals, or edges of weight `inf` join two of
            them.

    Cost:
        At most 4 + ⌈log2(t / 3)⌉ maximum flows for t terminals.

    Example:
        >>> from ghcore import Graph, cuts
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> cut = cuts.isolating_cuts(graph, ["a", "d"])["a"]
        >>> cut.value, sorted(cut.side)
        (3, ['a', 'b'])

    References:
        Li and Panigrahi, "Deterministic Min-Cut in Poly-Logarithmic Max-Flows", 2020.

        Abboud, Krauthgamer and Trabelsi, "Subcubic Algorithms for Gomory-Hu Tree in Unweighted
        Graphs", 2021, Lemma 3.4.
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
    """Find a minimum cut between one node and each other node.

    Args:
        graph: The graph to cut.
        source: The node that every cut separates from another.

    Returns:
        A dict from each other node to its `Cut`. Each `side` is the smallest possible one around
        that node, and any two sides are disjoint or nested. A cut of value `inf` has no side, and
        raises `ValueError` when you ask for one.

    Raises:
        KeyError: If `source` is not a node.

    Cost:
        One Gomory-Hu tree for all the values. Each side that you read takes one more flow, inside
        the side of the tree's cut.

    Example:
        >>> from ghcore import Graph, cuts
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> found = cuts.single_source(graph, "a")
        >>> {node: cut.value for node, cut in found.items()}
        {'b': 4, 'c': 3, 'd': 3}
        >>> sorted(found["d"].side)
        ['c', 'd']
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
    """Find the unfriendly minimum cuts between one node and each other node.

    A cut is unfriendly if some node has over 60% of its edges' weight across it. If any minimum cut
    between a node and the source is unfriendly, the node gets a minimum cut, but for a chance of
    about 10^-8. Any other node gets a cut that may be heavier than its minimum.

    This is a building block of the friendly method. For minimum cuts as such, `single_source` is
    faster and always exact.

    Args:
        graph: The graph to cut.
        source: The node that every cut separates from another.
        seed: Fixes the random choices. One input and one seed give one result.

    Returns:
        A dict from each other node to a `Cut` with that node in its `side`. A cut of value `inf`
        has no side, and raises `ValueError` when you ask for one.

    Raises:
        KeyError: If `source` is not a node.

    Cost:
        A polylogarithmic number of maximum flows, with large constants.

    Example:
        >>> from ghcore import Graph, cuts
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> cuts.unfriendly_cuts(graph, "a")["b"].value
        4

    References:
        Abboud, Krauthgamer and Trabelsi, "Friendly Cut Sparsifiers and Faster Gomory-Hu Trees",
        2022, Theorem 1.8.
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
    """Split the graph into clusters that are well connected inside and weakly connected outside.

    A new node is tied to all others by edges of weight `alpha`. The clusters are the pieces that
    the Gomory-Hu tree falls into without that node. They have two guarantees:

    - The edges that leave a cluster weigh at most `alpha` for each node outside it.
    - Any split of a cluster cuts at least `alpha` for each node of the smaller half.

    Among equally light cuts the smallest side wins, so the result is unique. That rule needs
    log2(n) spare bits, so ties fall either way if the weights fill all 128. See "Numbers" in the
    manual.

    Args:
        graph: The graph to split.
        alpha: A finite number of at least 0. With 0, the clusters are the connected components. A
            larger `alpha` only splits the clusters of a smaller one.

    Returns:
        The clusters as sets of nodes, largest first.

    Raises:
        ValueError: If `alpha` is negative, infinite or NaN.

    Cost:
        One Gomory-Hu tree of the graph with the new node.

    Example:
        >>> from ghcore import Graph, cuts
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> [sorted(cluster) for cluster in cuts.cut_clusters(graph, 1.75)]
        [['a', 'b'], ['c', 'd']]

    References:
        Flake, Tarjan and Tsioutsiouliklis, "Graph Clustering and Minimum Cut Trees", 2004.
    """
    check_bound("alpha", alpha)
    each = weight_array([alpha], 1, lambda _: "the edges to the sink, alpha,")
    joined = with_hub(graph, check_graph(graph).weights, each.repeat(graph.num_nodes), "alpha")
    joined._check_working_memory("the clusters")
    return graph._labels.largest_first(_core.clusters_at_sink(joined._core))


def _smallest_side(tree: CutTree, node: Label, source: Label, value: Number) -> Positions:
    check_separable(value, node, source)
    return _core.smallest_side(tree._core, *tree._pair(node, source))
