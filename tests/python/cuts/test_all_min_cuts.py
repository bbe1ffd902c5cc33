"""Every minimum cut, of a pair and of the whole graph."""

from collections import Counter
from itertools import islice
from math import inf

import igraph
import networkx as nx
import pytest

from checks import all_cuts, is_reported
from families import NUMBERS, SHAPES, make, tiny_graphs
from ghcore import Graph, cuts


def check(graph, values, *pair):
    """`values` has the wanted form of each split that counts."""
    least = min(values.values())
    if least == inf:
        with pytest.raises(ValueError, match="inf join"):
            cuts.all_min_cuts(graph, *pair)
        return
    found = list(cuts.all_min_cuts(graph, *pair))
    assert all(is_reported(cut.value, graph, least) for cut in found)
    sides = [cut.side for cut in found]
    if pair:
        assert all(sides[0] <= side for side in sides)
    else:
        assert all(cut.size <= graph.num_nodes / 2 for cut in found)
        sides = [side if side in values else frozenset(graph.nodes) - side for side in sides]
    assert Counter(sides) == Counter(side for side, value in values.items() if value == least)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_against_every_cut(numbers):
    for graph in tiny_graphs(numbers, 8):
        values, (s, *_, t) = all_cuts(graph.nodes, graph.edges()), graph.nodes
        check(graph, {side: value for side, value in values.items() if side and t not in side})
        check(graph, {side: v for side, v in values.items() if s in side and t not in side}, s, t)


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_with_many_ties_against_every_cut(shape):
    for seed, weights in enumerate(["unit", "ties"]):
        graph = make(shape, weights, 9, seed)
        graph = graph.subgraph(range(min(graph.num_nodes, 11)))
        values = all_cuts(graph.nodes, graph.edges())
        check(graph, {side: value for side, value in values.items() if side and 0 not in side})
        check(graph, {side: v for side, v in values.items() if 1 in side and 0 not in side}, 1, 0)


@pytest.mark.parametrize("shape", ["cycle", "ladder", "tree", "cliques", "grid"])
def test_against_igraph(shape):
    graph = make(shape, "unit", 40, seed=3)
    peer = igraph.Graph(graph.edge_array.tolist()).as_directed()
    least = graph.global_min_cut().value
    splits = set()
    for t in range(1, graph.num_nodes):
        wanted = {frozenset(cut.partition[0]) for cut in peer.all_st_mincuts(0, t)}
        assert {cut.side for cut in cuts.all_min_cuts(graph, 0, t)} == wanted
        splits |= {side for side in wanted if graph.cut_value(side) == least}
    found = [cut.mask == cut.mask[0] for cut in cuts.all_min_cuts(graph)]
    assert Counter(frozenset(mask.nonzero()[0].tolist()) for mask in found) == Counter(splits)


def test_the_first_of_very_many():
    graph = Graph([(end, middle) for middle in range(200) for end in "st"])
    first = list(islice(cuts.all_min_cuts(graph, "s", "t"), 50))
    assert len({cut.side for cut in first}) == 50
    assert {graph.cut_value(cut.side) for cut in first} == {200}
    assert len({cut.side for cut in islice(cuts.all_min_cuts(Graph(nodes=201)), 50)}) == 50


def test_each_two_edges_of_a_cycle():
    found = cuts.all_min_cuts(Graph(nx.cycle_graph(300).edges))
    counts = Counter((cut.mask ^ cut.mask[0]).tobytes() for cut in found)
    assert (len(counts), max(counts.values())) == (300 * 299 // 2, 1)


@pytest.mark.parametrize("n", [0, 1])
def test_fewer_than_two_nodes_have_none(n):
    assert list(cuts.all_min_cuts(Graph(nodes=n))) == []


def test_bad_ends_fail_before_the_first_cut():
    graph = Graph([("a", "b")])
    for ends in {"s": "a"}, {"t": "a"}:
        with pytest.raises(TypeError, match="both s and t"):
            cuts.all_min_cuts(graph, **ends)
    with pytest.raises(KeyError, match="z"):
        cuts.all_min_cuts(graph, "a", "z")
    assert next(cuts.all_min_cuts(Graph([("a", None)]), None, "a")).side == {None}
