"""The lightest cut of a graph, without a tree."""

import pickle
from math import inf

import igraph
import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, is_reported
from families import NUMBERS, SHAPES, WEIGHTS, make, tiny_graphs
from ghcore import Graph


@pytest.mark.parametrize("numbers", NUMBERS)
def test_against_every_cut(numbers):
    for graph in tiny_graphs(numbers, 8):
        n = graph.num_nodes
        cuts = all_cuts(graph.nodes, graph.edges())
        least = min(value for side, value in cuts.items() if 0 < len(side) < n)
        if least == inf:
            with pytest.raises(ValueError, match="inf join all its nodes"):
                graph.global_min_cut()
            continue
        cut = graph.global_min_cut()
        assert 0 < len(cut.side) <= n / 2
        assert cuts[cut.side] == least
        assert is_reported(cut.value, graph, least)


def check_against_igraph(graph):
    cut = graph.global_min_cut()
    peer = igraph.Graph(n=graph.num_nodes, edges=graph.edge_array.tolist())
    assert cut.value == peer.mincut_value(capacity=graph.weights.tolist())
    assert cut.value == sum(weight for *_, weight in cut.edges)
    assert 0 < cut.mask.sum() <= graph.num_nodes / 2
    return cut


@pytest.mark.parametrize("shape", SHAPES)
def test_against_igraph(shape):
    for seed, weights in enumerate(WEIGHTS):
        check_against_igraph(make(shape, weights, 150, seed))


@pytest.mark.parametrize("seed", range(12))
def test_cuts_hidden_between_regular_graphs(seed):
    """Contraction stalls on these, and no degree gives the cut away."""
    rng = np.random.default_rng(seed)
    parts = nx.disjoint_union_all(nx.random_regular_graph(6, 60, seed=rng) for _ in range(4))
    ties = [
        60 * np.array([part, part + 1]) + rng.integers(60, size=(rng.integers(3, 6), 2))
        for part in range(3)
    ]
    edges = rng.permutation(240)[np.vstack([parts.edges, *ties])]
    cut = check_against_igraph(Graph(edges, rng.integers(100, 104, len(edges))))
    assert len(cut.side) in (60, 120)


@pytest.mark.parametrize("n", [0, 1])
def test_it_takes_two_nodes(n):
    with pytest.raises(ValueError, match="two nodes"):
        Graph(nodes=n).global_min_cut()


def test_pieces_are_parted_for_nothing():
    cut = Graph([("a", "b", 4), ("b", "c", 4), ("d", "e", inf)]).global_min_cut()
    assert (cut.value, cut.side, cut.edges) == (0, {"d", "e"}, [])


def test_the_cut_has_labels_and_pickles():
    cut = Graph([("a", "b", 4), ("b", "c", 4), ("c", "d", 3), ("d", "e", 4)]).global_min_cut()
    for copy in cut, pickle.loads(pickle.dumps(cut)):
        assert (copy.value, copy.side, copy.edges) == (3, {"d", "e"}, [("d", "c", 3)])
        assert isinstance(copy.value, int)
