"""The calls that `calls.py` times, with their arguments."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ghcore import Certificate, CutTree, Graph, cuts, oracles
from ghcore.dynamic import DynamicGraph

from .costs import Work, time_limit
from .graphs.arrays import GraphArrays

PAIRS = 8
TERMINALS = 50
EPSILON = 0.1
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


WORKLOADS: dict[str, list[Callable[[Subject], Work]]] = {
    "build": [lambda on: partial(on.graph().gomory_hu, threads=1, progress=False)],
    "two terminals": [partial(_on_pairs, _two_terminals)],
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
}
"""For each name, ways to prepare the call. The slowest counts."""
