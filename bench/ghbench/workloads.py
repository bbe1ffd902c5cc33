"""The calls that `calls.py` times, with their arguments."""

import copy
import math
from collections.abc import Callable
from functools import cached_property, partial
from itertools import islice

import numpy as np

from ghcore import Certificate, Cut, CutTree, Graph, cuts, oracles
from ghcore.dynamic import DynamicGraph

from .costs import Work, time_limit
from .graphs.arrays import GraphArrays

PAIRS = 8
TERMINALS = 50
EPSILON = 0.1
LISTED_CUTS = 50
GROUPS = 10
QUANTILES = (0.1, 0.5, 0.9, 0.99, 1)
"""Of the tree's weights, as the k of a partial tree."""


class Subject:
    """A graph, and what its calls start from. That raises TimeoutError if it takes over `limit`."""

    def __init__(self, arrays: GraphArrays, limit: float) -> None:
        self.arrays, self._limit = arrays, limit
        rng = np.random.default_rng(0)
        weights = arrays.weights_or_ones().repeat(2)
        degrees = np.bincount(arrays.edges.ravel(), weights, arrays.num_nodes)
        shuffled = rng.permutation(arrays.num_nodes)
        highest = shuffled[np.argsort(-degrees[shuffled], kind="stable")[: 2 * PAIRS]]
        self.pairs: list[list[int]] = rng.permutation(highest).reshape(-1, 2).tolist()
        self.terminals: list[int] = shuffled[:TERMINALS].tolist()

    def graph(self) -> Graph:
        """A new one, so that no call profits from an index that another built."""
        return Graph(self.arrays.edges, self.arrays.weights, nodes=self.arrays.num_nodes)

    @cached_property
    def tree(self) -> CutTree:
        with time_limit(self._limit):
            return self.graph().gomory_hu(progress=False)

    @cached_property
    def certificate(self) -> Certificate:
        tree = self.tree
        with time_limit(self._limit):
            return tree.certificate()


def _on_pairs(call: Callable[[Graph, int, int], object], subject: Subject) -> Work:
    graph = subject.graph()

    def work() -> None:
        for s, t in subject.pairs:
            call(graph, s, t)

    return work


def _two_terminals(graph: Graph, s: int, t: int) -> CutTree:
    return graph.gomory_hu(terminals=[s, t], threads=1, progress=False)


def _partial_tree(quantile: float, subject: Subject) -> Work:
    weights = sorted(weight for *_, weight in subject.tree.edges())
    return partial(subject.graph().partial_tree, weights[round(quantile * (len(weights) - 1))])


def _set_pairs(subject: Subject) -> list[tuple[list[int], list[int]]]:
    """Each end of a pair is joined by four random nodes."""
    others = sorted({*subject.terminals} - {*np.ravel(subject.pairs).tolist()})
    return [([s, *others[:8:2]], [t, *others[1:8:2]]) for s, t in subject.pairs]


def _between_sets(subject: Subject) -> Work:
    graph, pairs = subject.graph(), _set_pairs(subject)
    return lambda: [graph.cut_between(*pair) for pair in pairs]


def _between_merged_sets(subject: Subject) -> Work:
    graph = subject.graph()
    merged = [(graph.contract({s[0]: s, t[0]: t}), s[0], t[0]) for s, t in _set_pairs(subject)]
    return lambda: [each.min_cut(s, t) for each, s, t in merged]


def _contract(subject: Subject) -> Work:
    """Half of the nodes go into a few groups."""
    nodes = np.arange(subject.arrays.num_nodes)
    groups = {group: nodes[group :: 2 * GROUPS] for group in range(min(GROUPS, len(nodes)))}
    return partial(subject.graph().contract, groups)


def _on_new_tree(call: Callable[[CutTree], object], subject: Subject) -> Work:
    """A copy has no index yet."""
    return partial(call, copy.deepcopy(subject.tree))


def _first_min_cuts(graph: Graph) -> list[Cut]:
    return list(islice(cuts.all_min_cuts(graph), LISTED_CUTS))


def _subgraphs(k: float | Callable[[int], float], subject: Subject) -> Work:
    return partial(cuts.k_edge_subgraphs, subject.graph(), k)


WORKLOADS: dict[str, list[Callable[[Subject], Work]]] = {
    "build": [lambda on: partial(on.graph().gomory_hu, threads=1, progress=False)],
    "two terminals": [partial(_on_pairs, _two_terminals)],
    "merged sets": [_between_merged_sets],
    "min_cut": [partial(_on_pairs, Graph.min_cut)],
    "max_flow": [partial(_on_pairs, Graph.max_flow)],
    "isolating_cuts": [lambda on: partial(cuts.isolating_cuts, on.graph(), on.terminals)],
    "partial-2": [lambda on: partial(on.graph().partial_tree, 2)],
    "partial-median": [partial(_partial_tree, 0.5)],
    "partial-worst": [partial(_partial_tree, quantile) for quantile in QUANTILES],
    "verify": [lambda on: on.tree.verify],
    "certificate": [lambda on: on.tree.certificate],
    "check": [lambda on: partial(on.certificate.check, on.tree)],
    "DynamicGraph": [lambda on: partial(DynamicGraph, on.graph())],
    "approximate_cuts": [lambda on: partial(oracles.approximate_cuts, on.graph(), EPSILON)],
    "global_min_cut": [lambda on: on.graph().global_min_cut],
    "cut_between": [_between_sets],
    "flow_paths": [partial(_on_pairs, Graph.flow_paths)],
    "subgraph": [lambda on: partial(on.graph().subgraph, np.arange(0, on.arrays.num_nodes, 2))],
    "contract": [_contract],
    "cuts": [partial(_on_new_tree, lambda tree: [cut.size for cut in tree.cuts()])],
    "cut-edges": [partial(_on_new_tree, lambda tree: sum(len(cut.edges) for cut in tree.cuts()))],
    "edge_values": [partial(_on_new_tree, CutTree.edge_values)],
    "all_min_cuts": [lambda on: partial(_first_min_cuts, on.graph())],
    "multiway_cut": [lambda on: partial(cuts.multiway_cut, on.graph(), on.terminals)],
    "subgraphs-3": [partial(_subgraphs, 3)],
    "subgraphs-10": [partial(_subgraphs, 10)],
    "subgraphs-log": [partial(_subgraphs, math.log10)],
}
"""For each name, ways to prepare the call. The slowest counts."""
