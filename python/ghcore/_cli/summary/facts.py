"""Choosing the few cuts and levels that tell the most."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ... import _core
from ..._base.hierarchy import Merges
from ..._base.types import Integers, Label, Number, Triple
from ..._model.graph import Graph
from ..._model.tree import CutTree

_CUTS_OF_A_KIND = 3
_CANDIDATES = 50  # of each kind; many are nested in one that is shown, and each costs O(n)
# A cut is a bottleneck if the edges among the nodes that it takes off weigh over this many times
# as much as it does. A lower figure lists more cuts, and less telling ones.
_BOTTLENECK = 2
_LEVELS = 7
# The levels shown are those at which the largest group first holds these shares of the nodes.
_SHARES = (0.5, 0.1, 0.01, 0.9, 0.25)


class WeakCut(NamedTuple):
    value: Number
    side: list[Label]
    edges: list[Triple]


class Level(NamedTuple):
    k: Number
    groups: int  # of two nodes or more
    largest: int
    pairs: int


class Summary(NamedTuple):
    num_nodes: int
    num_edges: int
    weights: tuple[Number, Number] | None  # the least and the greatest
    pieces: list[int]  # the sizes of the connected components, largest first
    median: Number | None
    strongest: Triple | None
    cuts: list[WeakCut]
    levels: list[Level]


def summarise(tree: CutTree) -> Summary:
    graph, merges = tree._graph, tree._merges()
    piece = _core.parts_without(tree._core, tree.weight == 0)
    weights = (graph.weights.min().item(), graph.weights.max().item()) if graph.num_edges else None
    median = strongest = None
    if graph.num_nodes > 1:
        median = merges.median()
        u, v = tree._labels.at(merges.children[0])
        strongest = u, v, merges.values.item(0)
    pieces = sorted(np.bincount(piece).tolist(), reverse=True)
    cuts, levels = _weak_cuts(tree, piece, merges), _levels(merges)
    return Summary(
        graph.num_nodes, graph.num_edges, weights, pieces, median, strongest, cuts, levels
    )


def _weak_cuts(tree: CutTree, piece: Integers, merges: Merges) -> list[WeakCut]:
    """The lightest cut inside a piece, and weak ones that are light or cut off many nodes."""
    is_weak = _test_of_weakness(tree._graph, merges)
    whole = np.bincount(piece)[piece]
    # The top of each piece cancels it, so that it doesn't count for the piece that it hangs on.
    below = _core.sums_below(tree._core, 1 - np.where(tree.weight == 0, whole, 0))
    lower = np.flatnonzero((tree.weight > 0) & np.isfinite(tree.weight))
    values, sizes = tree.weight[lower], np.minimum(below, whole - below)[lower]
    lightest = lower[np.lexsort((-sizes, values))]
    cheapest = lower[np.lexsort((-sizes, values / sizes, sizes == 1))]

    cuts: list[WeakCut] = []
    shown = np.zeros(len(piece), bool)
    for candidates in (lightest, cheapest):
        enough = len(cuts) + _CUTS_OF_A_KIND
        for node in candidates[:_CANDIDATES].tolist():
            ends = np.array([node, tree.parent[node]])
            cut = tree.min_cut(
                *tree._labels.at(ends if 2 * below[node] <= whole[node] else ends[::-1])
            )
            side = np.flatnonzero(cut.mask & (piece == piece[node]))
            if 2 * shown[side].sum() > len(side) or (cuts and not is_weak(cut.value, side)):
                continue
            shown[side] = True
            edges = sorted((edge for edge in cut.edges if edge[2]), key=lambda edge: -edge[2])
            cuts.append(WeakCut(cut.value, tree._labels.at(side), edges))
            if len(cuts) == enough:
                break
    return sorted(cuts, key=lambda cut: (cut.value, -len(cut.side)))


def _test_of_weakness(graph: Graph, merges: Merges) -> Callable[[Number, Integers], bool]:
    """A cut is weak if most connected pairs have a heavier one, or if it is a bottleneck."""
    connected = merges.values > 0
    values, pairs = merges.values[connected], merges.pairs[connected]
    at_each_end = [np.bincount(ends, graph.weights, graph.num_nodes) for ends in graph.edge_array.T]

    def is_weak(value: Number, side: Integers) -> bool:
        if 2 * pairs[values > value].sum() > pairs.sum():
            return True
        with np.errstate(over="ignore"):
            inside = (sum(weights[side].sum() for weights in at_each_end) - value) / 2
            return bool(inside > _BOTTLENECK * value)

    return is_weak


def _levels(merges: Merges) -> list[Level]:
    count = len(merges.values) + 1
    is_last = np.append(merges.values[1:] != merges.values[:-1], True)[: count - 1]
    rows = np.flatnonzero(is_last & (merges.values > 0))
    if not len(rows):
        return []
    groups = ((merges.children < count).sum(axis=1) - 1).cumsum()[rows]
    largest = np.maximum.accumulate(merges.sizes)[rows]
    columns = merges.values[rows], groups, largest, merges.pairs.cumsum()[rows]
    last = len(rows) - 1
    by_share = largest.searchsorted(largest[-1] * np.array(_SHARES)).tolist()
    most_groups = last - int(groups[::-1].argmax())
    wanted = [last, 0, most_groups, *by_share, *range(last, max(last - _LEVELS, -1), -1)]
    chosen = sorted(list(dict.fromkeys(wanted))[:_LEVELS], reverse=True)
    return [Level(*(column.item(at) for column in columns)) for at in chosen]
