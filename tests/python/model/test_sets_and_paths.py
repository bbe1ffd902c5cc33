"""Cuts between sets of nodes, and the paths of a flow."""

from collections import Counter
from itertools import pairwise
from math import inf

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, exact, igraph_flows, is_reported, lightest
from families import NUMBERS, SHAPES, WEIGHTS, make, tiny_graphs
from ghcore import Graph
from ghcore._base import limits


@pytest.mark.parametrize("numbers", NUMBERS)
def test_cut_between_against_every_cut(numbers):
    rng = np.random.default_rng(2)
    for graph in tiny_graphs(numbers, 8):
        values = all_cuts(graph.nodes, graph.edges())
        for _ in range(4):
            nodes = rng.permutation(graph.nodes)[: rng.integers(2, graph.num_nodes + 1)]
            sources, targets = map(set, np.split(nodes, [rng.integers(1, len(nodes))]))
            parting = [side for side in values if sources <= side and not targets & side]
            best = min(parting, key=lambda side: (values[side], len(side)))
            if values[best] == inf:
                with pytest.raises(ValueError, match="inf join them"):
                    graph.cut_between(sources, targets)
                continue
            cut = graph.cut_between([*sources] * 2, targets)
            assert cut.side == best
            assert is_reported(cut.value, graph, values[best])


@pytest.mark.parametrize("shape", SHAPES)
def test_cut_between_is_the_cut_of_the_contraction(shape):
    for seed, weights in enumerate(WEIGHTS):
        graph = make(shape, weights, 200, seed)
        for sources, targets in (range(3), range(9, 70)), (range(60), [99]):
            merged = graph.contract({"s": sources, "t": targets})
            cut = graph.cut_between(sources, targets)
            assert cut.value == graph.cut_value(cut.side) == igraph_flows(merged)("s", "t")
            assert cut.side == merged.min_cut("s", "t").side - {"s"} | {*sources}


def test_a_cut_between_sets_may_be_far_above_every_degree():
    graph = Graph([(node, node + 500, 10**8) for node in range(500)])
    assert graph.cut_between(range(500), range(500, 1000)).value == 500 * 10**8


def test_bad_sets():
    graph = Graph([("a", "b"), ("b", "c")])
    with pytest.raises(ValueError, match="'b' is both a source and a target"):
        graph.cut_between(["a", "b"], ["c", "b"])
    for sources, targets in ([], ["a"]), (["a"], [False] * 3):
        with pytest.raises(ValueError, match="at least one source and one target"):
            graph.cut_between(sources, targets)


def check_paths(graph, s, t, value, slack=0):
    paths, load = graph.flow_paths(s, t), Counter()
    amounts = [amount for _, amount in paths]
    assert amounts == sorted(amounts, reverse=True)
    assert abs(sum(map(exact, amounts)) - value) <= slack * value
    for nodes, amount in paths:
        assert (nodes[0], nodes[-1], len(set(nodes))) == (s, t, len(nodes))
        assert amount > 0
        assert is_reported(amount, graph, amount)
        load.update({frozenset(edge): exact(amount) for edge in pairwise(nodes)})
    weight = {frozenset([u, v]): exact(w) for u, v, w in graph.edges()}
    assert all(load[edge] <= weight[edge] * (1 + slack) for edge in load)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_flow_paths_against_every_cut(numbers):
    for graph in tiny_graphs(numbers):
        s, t = graph.nodes[-1], graph.nodes[0]
        value = lightest(all_cuts(graph.nodes, graph.edges()), s, t)
        if value == inf:
            with pytest.raises(ValueError, match="inf join them"):
                graph.flow_paths(s, t)
        else:  # an amount of floats is rounded once
            check_paths(graph, s, t, value, exact(2.0**-52) if "floats" in numbers else 0)


@pytest.mark.parametrize("shape", SHAPES)
def test_flow_paths_against_igraph(shape):
    for seed, weights in enumerate(WEIGHTS):
        graph = make(shape, weights, 150, seed)
        check_paths(graph, 0, 1, int(igraph_flows(graph)(0, 1)))


def test_paths_that_cannot_fit_are_refused(monkeypatch):
    broom = nx.path_graph(2000)
    edges = [(*edge, 10**6) for edge in broom.edges]
    edges += [(end, middle, 1) for middle in range(2000, 4000) for end in (1999, "t")]
    monkeypatch.setattr(limits, "_total_memory", lambda: 10**8)
    with pytest.raises(MemoryError, match="max_flow gives"):
        Graph(edges).flow_paths(0, "t")
