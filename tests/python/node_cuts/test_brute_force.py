"""Node cuts against every set of nodes and edges that could fail."""

import itertools
import pickle
from math import inf

import networkx as nx
import numpy as np
import pytest

from checks import exact
from families import NUMBERS
from ghcore import Graph, node_cuts


class Case:
    """`splits` has the cost of each way to put the nodes on side 0, on side 1 or in the cut, 2."""

    def __init__(self, rng, n, density, numbers, edges_fail):
        nodes = (rng.permutation(n) + 1).tolist()
        pairs = [pair for pair in itertools.combinations(nodes, 2) if rng.random() < density]
        self.graph = Graph(pairs, NUMBERS[numbers](rng, len(pairs)), nodes=nodes)
        self.capacities = NUMBERS[numbers](rng, n)
        self.kind = float if self.capacities.dtype == float else int
        self.cost = dict(zip(nodes, map(exact, self.capacities.tolist()), strict=True))
        self.options, self.splits = {"edges_fail": edges_fail}, []
        edges = [(u, v, exact(w) if edges_fail else inf) for u, v, w in self.graph.edges()]
        for places in itertools.product(range(3), repeat=n):
            at = dict(zip(nodes, places, strict=True))
            cost = sum(w for u, v, w in edges if at[u] + at[v] == 1)
            if cost < inf:
                self.splits.append((cost + sum(self.cost[v] for v in nodes if at[v] == 2), at))

    def least(self, allows):
        return min((cost for cost, at in self.splits if allows(at)), default=inf)

    def spared(self, s, t):
        return self.least(lambda at: (at[s], at[t]) == (0, 1))

    def check(self, cut, value):
        """The cut costs `value`, and nothing else leaves its side."""
        cut = pickle.loads(pickle.dumps(cut)) if len(cut.nodes) % 2 else cut
        assert (type(cut.value), cut.value) == (self.kind, self.kind(value))
        assert sum(map(self.cost.get, cut.nodes)) + sum(exact(w) for *_, w in cut.edges) == value
        assert self.options["edges_fail"] or not cut.edges
        assert not cut.side & cut.nodes
        failed = [edge[:2] for edge in cut.edges]
        left = nx.restricted_view(self.graph.to_networkx(), cut.nodes, failed)
        assert not list(nx.edge_boundary(left, cut.side))
        assert all(u in cut.side or w == 0 for u, _, w in cut.edges)


def cases(numbers, edges_fail):
    rng = np.random.default_rng(0)
    for n, density in itertools.product(range(2, 8), [0.3, 0.45, 0.6, 0.8]):
        yield Case(rng, n, density, numbers, edges_fail)


@pytest.mark.parametrize("edges_fail", [False, True])
@pytest.mark.parametrize("numbers", NUMBERS)
def test_pairs(numbers, edges_fail):
    for case in cases(numbers, edges_fail):
        graph, capacities = case.graph, case.capacities
        matrix = node_cuts.all_pairs(graph, None, capacities, **case.options)
        assert not matrix.diagonal().any()
        for (i, s), (j, t) in itertools.combinations(enumerate(graph.nodes), 2):
            value = case.spared(s, t)
            assert matrix[i, j] == matrix[j, i] == float(value)
            if value == inf:
                with pytest.raises(ValueError, match="never fails joins them"):
                    node_cuts.min_cut(graph, s, t, capacities, **case.options)
                continue
            cut = node_cuts.min_cut(graph, s, t, capacities, **case.options)
            case.check(cut, value)
            assert s in cut.side
            assert t not in cut.side | cut.nodes
            best = [at for cost, at in case.splits if cost == value and (at[s], at[t]) == (0, 1)]
            assert all(at[node] == 0 for at in best for node in cut.side)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_global_cut(numbers):
    for case in cases(numbers, False):
        value = case.least(lambda at: {0, 1} <= {*at.values()})
        if value == inf:
            with pytest.raises(ValueError, match="no cut leaves the graph in pieces"):
                node_cuts.global_min_cut(case.graph, case.capacities)
            continue
        cut = node_cuts.global_min_cut(case.graph, case.capacities)
        case.check(cut, value)
        assert 0 < len(cut.side) <= (case.graph.num_nodes - len(cut.nodes)) / 2


@pytest.mark.parametrize("step", [1, 2])
@pytest.mark.parametrize("edges_fail", [False, True])
@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_tree(numbers, edges_fail, step):
    for case in cases(numbers, edges_fail):
        terminals = case.graph.nodes[::-step]
        tree = node_cuts.gomory_hu(case.graph, case.capacities, terminals=terminals, **case.options)
        tree = pickle.loads(pickle.dumps(tree)) if step == 2 else tree
        assert tree.nodes == terminals
        shape = nx.Graph(edge[:2] for edge in tree.edges())
        for s, t in itertools.permutations(terminals, 2):
            value = case.least(lambda at, s=s, t=t: at[s] != 1 and at[t] != 0)
            assert tree.min_cut_value(s, t) == case.kind(value)
            if value == inf:
                with pytest.raises(ValueError, match="never fails joins them"):
                    tree.min_cut(s, t)
                continue
            cut = tree.min_cut(s, t)
            case.check(cut, value)
            assert s in cut.side | cut.nodes
            assert t not in cut.side
            if shape.has_edge(s, t):  # the cut parts the terminals as the tree's edge does
                near = nx.node_connected_component(nx.restricted_view(shape, [], [(s, t)]), s)
                assert near - cut.nodes == cut.side & {*terminals}
