"""Subgraphs and contractions."""

import pickle
from collections import Counter
from math import inf

import numpy as np
import pytest

from checks import all_cuts, check_tree, exact, is_reported, lightest
from families import NUMBERS, make, tiny_graphs
from ghcore import Graph

ROADS = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5), ("d", "e", 0)])


@pytest.mark.parametrize("numbers", NUMBERS)
def test_a_subgraph_has_the_edges_among_its_nodes(numbers):
    rng = np.random.default_rng(1)
    for graph in tiny_graphs(numbers):
        mask = rng.random(graph.num_nodes) < 0.7
        nodes = tuple(np.array(graph.nodes)[mask].tolist())
        for given in mask, nodes[::-1] * 2, set(nodes):
            kept = pickle.loads(pickle.dumps(graph.subgraph(given)))
            assert kept.nodes == nodes
            assert kept.edges() == [edge for edge in graph.edges() if {*edge[:2]} <= {*nodes}]
            assert kept.weights.dtype == graph.weights.dtype


@pytest.mark.parametrize("size", [0, 1, 12, 700])
def test_small_and_large_sets_of_a_larger_graph(size):
    graph = make("power-law", "ties", 1000, seed=size)
    nodes = set(np.argsort(-np.bincount(graph.edge_array.ravel()))[:size].tolist())
    kept = graph.subgraph(nodes)
    assert kept.nodes == tuple(sorted(nodes))
    assert kept.edges() == [edge for edge in graph.edges() if {*edge[:2]} <= nodes]
    check_tree(kept, kept.gomory_hu())


@pytest.mark.parametrize("numbers", NUMBERS)
def test_a_contraction_keeps_the_cuts_that_split_no_group(numbers):
    for graph in tiny_graphs(numbers, 6):
        groups = {"odd": graph.nodes[1:4:2], graph.nodes[0]: graph.nodes[::4]}
        name = {node: node for node in graph.nodes}
        name |= {node: label for label, nodes in groups.items() for node in nodes}
        sums = Counter()
        for u, v, weight in graph.edges():
            if name[u] != name[v]:
                sums[frozenset([name[u], name[v]])] += exact(weight)
        merged = pickle.loads(pickle.dumps(graph.contract(groups)))
        assert merged.nodes == tuple(dict.fromkeys(name.values()))
        assert merged.num_edges == len(sums)
        assert all(is_reported(w, graph, sums[frozenset([u, v])]) for u, v, w in merged.edges())
        cuts = all_cuts(merged.nodes, [(*pair, weight) for pair, weight in sums.items()])
        pair = "odd", graph.nodes[0]
        assert is_reported(merged.gomory_hu().min_cut_value(*pair), graph, lightest(cuts, *pair))


def test_a_group_may_be_a_mask_or_take_the_label_of_any_node_that_goes():
    merged = ROADS.contract({"c": ROADS.min_cut("a", "d").mask, ("x", 1): ["c"]})
    assert merged.edges() == [("c", ("x", 1), 3), (("x", 1), "d", 5), ("d", "e", 0)]
    assert ROADS.contract({}).edges() == ROADS.edges()
    assert Graph().contract({}).nodes == Graph().subgraph([]).nodes == ()


def test_infinite_edges_stay_so():
    graph = Graph([(0, 1, inf), (0, 2, inf), (1, 2, 0.5), (2, 3, 0.25)])
    assert graph.contract({1: [1, 2]}).edges() == [(0, 1, inf), (1, 3, 0.25)]
    assert graph.subgraph([1, 2, 3]).global_min_cut().value == 0.25


@pytest.mark.parametrize(
    ("groups", "error", "message"),
    [
        ([["a", "b"]], TypeError, "must be a mapping"),
        ({"x": "ab"}, TypeError, "put one in a list"),
        ({"x": []}, ValueError, "'x' has no nodes"),
        ({"x": ["a", "z"]}, KeyError, "z"),
        ({"x": ["a", "b"], "y": ["c", "b"]}, ValueError, "'b' is in two groups: 'x' and 'y'"),
        ({"e": ["a", "b"]}, ValueError, "'e' has the label of a node that stays"),
        ({float("nan"): ["a"]}, ValueError, "NaN can't be a node"),
    ],
)
def test_bad_groups(groups, error, message):
    with pytest.raises(error, match=message):
        ROADS.contract(groups)
