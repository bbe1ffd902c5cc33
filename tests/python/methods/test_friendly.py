"""The unfriendly cuts, and the method that adds the friendly ones."""

import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, check_tree, crossing_weight, exact, lightest
from families import SHAPES, make, with_unfriendly_cuts
from ghcore import Graph, cuts
from ghcore.methods import Friendly

UNCHECKED = Friendly(check=False)


def is_unfriendly(edges, side, node):
    at_node = [edge for edge in edges if node in edge[:2]]
    return 5 * crossing_weight(at_node, side) > 3 * sum(exact(edge[2]) for edge in at_node)


@pytest.mark.parametrize("weights", [(1,), (0, 1, 2, 5, 20), (0.1, 0.3, 2.5, 1e-9)])
def test_unfriendly_cuts_against_every_cut(weights):
    beyond_own_edges = 0
    for seed in range(25):
        rng = random.Random(seed)
        pairs = itertools.combinations(range(7), 2)
        edges = [(u, v, rng.choice(weights)) for u, v in pairs if rng.random() < 0.5]
        every, found = all_cuts(range(7), edges), cuts.unfriendly_cuts(Graph(edges, nodes=7), 0)
        assert list(found) == list(range(1, 7))
        for node, cut in found.items():
            assert (node in cut.side, 0 in cut.side) == (True, False)
            assert cut.value == pytest.approx(every[cut.side], rel=1e-15)
            least = lightest(every, node, 0)
            minimum = [s for s in every if every[s] == least and node in s and 0 not in s]
            if any(is_unfriendly(edges, side, v) for side in minimum for v in (0, node)):
                assert every[cut.side] == least
                beyond_own_edges += 1 < len(cut.side) < 6
    assert beyond_own_edges > 0


def gated_cycles(count):
    """Each gate's cut to the hub takes a heavy cycle along, whose nodes all outweigh the gate."""
    edges = []
    for gate in range(1, 21 * count, 21):
        cycle = [*range(gate + 1, gate + 21), gate + 1]
        edges += [(u, v, 50) for u, v in itertools.pairwise(cycle)]
        edges += [(gate, 0, 30), (gate, gate + 1, 10), (gate + 5, 0, 4)]
    return Graph(edges)


@pytest.mark.parametrize("seed", range(3))
def test_sampling_uncovers_the_cuts_of_gates(seed):
    found = cuts.unfriendly_cuts(gated_cycles(30), 0, seed=seed)
    for gate in range(1, 21 * 30, 21):
        assert (found[gate].value, found[gate].side) == (34, set(range(gate, gate + 21)))


def test_unfriendly_cuts_of_odd_input():
    assert cuts.unfriendly_cuts(Graph(nodes=["a"]), "a") == {}
    found = cuts.unfriendly_cuts(Graph([("a", "b", math.inf), ("b", "c", 2)]), "a")
    assert (found["b"].value, found["c"].edges) == (math.inf, [("c", "b", 2)])
    with pytest.raises(ValueError, match="weight inf"):
        _ = found["b"].side
    with pytest.raises(KeyError, match="z"):
        cuts.unfriendly_cuts(Graph([("a", "b")]), "z")


@pytest.mark.parametrize("seed", range(8))
def test_cuts_are_found_both_ways(seed):
    graph = with_unfriendly_cuts(seed)
    tree = graph.gomory_hu(UNCHECKED, seed=seed)
    check_tree(graph, tree)
    counters = tree.stats.counters
    assert counters["unfriendly_cuts"] + counters["friendly_cuts"] == graph.num_nodes - 1
    assert min(counters[name] for name in ("friendly_cuts", "improved_unfriendly")) >= 2
    assert counters["sparsified_edges"] < counters["auxiliary_edges"] / 4
    assert counters["check_flows"] == 0


@pytest.mark.parametrize("shape", SHAPES)
def test_it_is_right_without_its_check(shape):
    graph = make(shape, "unit", 200, 7)
    graph.gomory_hu(UNCHECKED).verify()


def test_a_large_level_is_sampled_in_fewer_flows_than_it_has_nodes():
    graph = Graph.from_networkx(nx.random_regular_graph(10, 3000, seed=1))
    stats = graph.gomory_hu("friendly").stats
    assert (stats.restarts, stats.counters["estimate_flows"]) == (0, 0)
    assert stats.counters["estimate_samples"] > 0
    assert stats.flows < graph.num_nodes / 3


def test_the_depth_is_logarithmic_on_a_chain_of_cliques():
    graph = Graph.from_networkx(nx.ring_of_cliques(64, 4))
    chain = Graph(np.delete(graph.edge_array, 3, axis=0))
    for seed in range(3):
        stats = chain.gomory_hu("friendly", seed=seed).stats
        assert stats.restarts == 0
        assert 2 <= stats.counters["depth"] <= 8


def test_a_bad_option():
    with pytest.raises(TypeError, match="check must be True or False"):
        Friendly(check=1)
