"""Listing a tree's cuts, and what a cut tells of itself."""

import pickle
from math import inf

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, is_reported, lightest
from families import NUMBERS, make, tiny_graphs
from ghcore import CutTree, Graph

PATH = Graph([("a", "b", 3), ("b", "c", 2), ("c", "d", 5)])


def sides(cuts):
    return [cut.side for cut in cuts]


@pytest.mark.parametrize("step", [1, 2])
@pytest.mark.parametrize("numbers", NUMBERS)
def test_each_finite_edge_gives_its_cut(numbers, step):
    for graph in tiny_graphs(numbers):
        tree = graph.gomory_hu(terminals=graph.nodes[::-step])
        values, found = all_cuts(graph.nodes, graph.edges()), list(tree.cuts())
        assert [cut.value for cut in found] == sorted(w for *_, w in tree.edges() if w < inf)
        for cut in found:
            assert is_reported(cut.value, graph, values[cut.side])
            assert cut.size == len(cut.side) <= graph.num_nodes / 2
        for s, t, value in tree.edges():
            parting = [values[side] for side in sides(found) if (s in side) != (t in side)]
            assert parting == ([lightest(values, s, t)] if value < inf else [])
        odd = set(tree.nodes[: len(tree.nodes) // 2 * 2])
        for below in 0, *(cut.value for cut in found), inf:
            light = [cut for cut in found if cut.value < below]
            assert sides(tree.cuts(below=below)) == sides(light)
            wanted = [side for side in sides(light) if len(side & odd) % 2]
            assert sides(tree.cuts(below=below, odd=odd)) == wanted


def test_the_first_cuts_are_the_lightest_ones():
    tree = make("blocks", "ties", 60, seed=1).gomory_hu()
    assert next(tree.cuts()).side == tree.global_min_cut().side
    assert next(tree.cuts(odd=range(10))).side == tree.min_odd_cut(range(10)).side


def test_a_long_list():
    tree = Graph([(node - 1, node, node) for node in range(1, 10_000)]).gomory_hu()
    wanted = [(node, min(node, 10_000 - node)) for node in range(1, 10_000)]
    assert [(cut.value, cut.size) for cut in tree.cuts()] == wanted


def test_trees_with_few_nodes_and_sets_with_none():
    for n in 0, 1:
        assert list(Graph(nodes=n).gomory_hu().cuts()) == []
        assert Graph(nodes=n).gomory_hu().edge_values().shape == (0,)
    assert list(PATH.gomory_hu().cuts(odd=[])) == []


def test_bad_filters_fail_before_the_first_cut():
    with pytest.raises(ValueError, match="not 3"):
        PATH.gomory_hu().cuts(odd=["a", "b", "c"])
    with pytest.raises(ValueError, match="below must be at least 0"):
        PATH.gomory_hu().cuts(below=-1)
    with pytest.raises(KeyError, match="c"):
        PATH.gomory_hu(terminals=["a", "b"]).cuts(odd=["a", "c"])


def test_a_loaded_tree_lists_its_cuts(tmp_path):
    PATH.gomory_hu().save(tmp_path / "tree.npz")
    tree = CutTree.load(tmp_path / "tree.npz")
    assert [(cut.value, cut.size) for cut in tree.cuts(below=4)] == [(2, 2), (3, 1)]
    with pytest.raises(ValueError, match="needs the graph"):
        tree.edge_values()
    assert CutTree.load(tmp_path / "tree.npz", PATH).edge_values().tolist() == [3, 2, 5]


def test_every_cut_knows_its_size():
    cut = PATH.gomory_hu().min_cut("b", "a")
    assert cut.size == pickle.loads(pickle.dumps(cut)).size == PATH.min_cut("b", "a").size == 3


@pytest.mark.parametrize("numbers", NUMBERS)
def test_edge_values(numbers):
    for graph in tiny_graphs(numbers):
        values = all_cuts(graph.nodes, graph.edges())
        for terminals in None, graph.nodes[::-1]:
            found = graph.gomory_hu(terminals=terminals).edge_values().tolist()
            for (u, v, _), value in zip(graph.edges(), found, strict=True):
                assert is_reported(value, graph, lightest(values, u, v))


def test_edge_values_need_both_ends():
    with pytest.raises(ValueError, match="'c' has an edge but is not a terminal"):
        PATH.gomory_hu(terminals=["a", "b", "d"]).edge_values()


@pytest.mark.parametrize("nodes", [range(5, 305), range(0, 900, 3), [f"n{i}" for i in range(300)]])
@pytest.mark.parametrize("count", [0, 9, 5000])
def test_crosses_goes_by_label(nodes, count):
    labels = np.array(nodes)
    graph = Graph(labels[make("ladder", "unit", 300, seed=1).edge_array], nodes=nodes)
    cut = graph.cut_between(nodes[:40], nodes[-40:])
    rows = labels[np.random.default_rng(0).integers(300, size=(count, 2))]
    wanted = [(u in cut.side) != (v in cut.side) for u, v in rows.tolist()]
    for given in rows, rows.tolist(), zip(*rows.T, strict=True):
        assert cut.crosses(given).tolist() == wanted
    assert cut.crosses(rows).dtype == bool
    with pytest.raises(KeyError):
        cut.crosses([(nodes[0], -1)])


def test_the_edges_of_large_sides_stay_right_once_they_are_indexed():
    graph = Graph(list(nx.ring_of_cliques(40, 9).edges - {(1, 9)}))
    for cut in graph.gomory_hu().cuts():
        crossing = [
            edge for edge in graph.edges() if (edge[0] in cut.side) != (edge[1] in cut.side)
        ]
        assert cut.edges == [(u, v, w) if u in cut.side else (v, u, w) for u, v, w in crossing]
