"""The default builder on the kinds of graphs whose flows stall."""

import numpy as np
import pytest

from checks import igraph_flows
from ghcore import CutTree, Graph, VerificationError


def mesh(sides, grain):
    """A lattice under a smooth field, times a factor for each axis."""
    at = np.arange(np.prod(sides)).reshape(sides)
    parts = []
    for axis, factor in enumerate(grain):
        lanes = np.moveaxis(at, axis, 0)
        u, v = lanes[:-1].ravel(), lanes[1:].ravel()
        place = np.array(np.unravel_index(u, sides)) / np.array(sides)[:, None]
        field = 2 + np.sin(9 * place[0]) * np.cos(7 * place[-1])
        parts.append(np.c_[u, v, np.rint(1e6 * factor * field).astype(int)])
    return Graph(np.vstack(parts))


def strip(edges):
    return mesh((edges // 7, 4), (1, 1 / 300))


def grained(edges):
    side = int((edges / 2) ** 0.5)
    return mesh((side, side), (1 / 30, 1))


def sheets(edges):
    side = int((edges / 5) ** 0.5)
    return mesh((side, 2, side), (0.02, 0.02, 1))


def fibres(edges):
    side = round((edges / 24) ** (1 / 3))
    return mesh((side, side, 8 * side), (0.01, 0.01, 1))


def hubs_on_cycle(edges):
    rng, size = np.random.default_rng(0), edges * 5 // 11
    at = np.arange(size)
    heavy = np.r_[np.c_[at, (at + 1) % size], np.c_[at[:-2:5], at[:-2:5] + 2]]
    light = np.c_[at, size + rng.integers(4, size=size), rng.integers(1, 4, size)]
    return Graph(np.r_[np.c_[heavy, np.full(len(heavy), 20 * size)], light])


def clusters(edges):
    rng, size = np.random.default_rng(0), int(2 * edges**0.5)
    u, v = rng.integers(size, size=(2, edges))
    weights = rng.integers(1, np.where(u // 12 == v // 12, 100 * size, 100))
    return Graph(np.c_[u, v, weights][u != v])


def steps(tree):
    return tree.stats.counters["steps"]


def assert_true_at_random_edges(graph, tree):
    peer, edges = igraph_flows(graph), list(tree.edges())
    for index in np.random.default_rng(0).choice(len(edges), min(len(edges), 10), replace=False):
        u, v, value = edges[index]
        assert graph.cut_value(tree.min_cut(u, v).side) == value == peer(u, v)
    tree.certificate().check(tree)


@pytest.mark.parametrize(
    ("make", "counter"),
    [
        (strip, "to_treewidth"),
        (hubs_on_cycle, "to_treewidth"),
        (grained, "to_planar"),
        (sheets, "by_weight"),
        (fibres, "in_cascades"),
        (clusters, "in_balls"),
    ],
)
def test_each_kind_gets_its_remedy_and_a_true_tree(make, counter):
    graph = make(20_000)
    tree = graph.gomory_hu(threads=1)
    assert tree.stats.method == "local"
    assert tree.stats.counters[counter] > 0
    assert_true_at_random_edges(graph, tree)
    tree.verify()
    together = graph.gomory_hu(threads=3)
    assert list(together.edges()) == list(tree.edges())
    assert together.stats.counters == tree.stats.counters


@pytest.mark.parametrize("make", [strip, hubs_on_cycle, grained, clusters])
def test_ten_times_the_edges_take_at_most_25_times_the_steps(make):
    assert steps(make(100_000).gomory_hu()) < 25 * steps(make(10_000).gomory_hu())


@pytest.mark.parametrize("make", [strip, hubs_on_cycle, grained])
def test_terminals_have_no_cliff_either(make):
    small, large = make(10_000), make(100_000)
    few, many = (graph.gomory_hu(terminals=graph.nodes[::3]) for graph in (small, large))
    assert steps(many) < 25 * steps(few)
    assert_true_at_random_edges(small, few)


def test_a_stalled_piece_with_terminals_is_widened():
    graph = fibres(20_000)
    tree = graph.gomory_hu(terminals=graph.nodes[::2])
    assert tree.stats.counters["widened"] > 0
    assert_true_at_random_edges(graph, tree)


def test_a_partial_tree_has_no_cliff_either():
    small, large = (strip(edges).partial_tree(4_000_000) for edges in (10_000, 100_000))
    assert large.stats.counters["to_treewidth"] > 0
    assert steps(large) < 25 * steps(small)


def test_the_named_method_hands_nothing_over():
    graph = hubs_on_cycle(8000)
    named, default = graph.gomory_hu("local"), graph.gomory_hu()
    assert named.stats.counters["to_treewidth"] == named.stats.counters["to_planar"] == 0
    assert default.stats.counters["to_treewidth"] > 0
    assert sorted(edge[2] for edge in named.edges()) == sorted(edge[2] for edge in default.edges())


def test_steps_count_the_work_of_the_reducers():
    at = np.arange(1000)
    tree = Graph(np.c_[at, (at + 1) % 1000, 1 + at]).gomory_hu()
    assert tree.stats.flows == 0
    assert steps(tree) >= 1000


def test_progress_never_falls_back_and_ends_at_the_total():
    graph, seen = sheets(40_000), []
    graph.gomory_hu(progress=lambda done, total: seen.append(done))
    assert seen == sorted(seen)
    assert seen[-1] == graph.num_nodes - 1


def test_verify_finds_one_wrong_edge_in_a_star_whose_flows_stall():
    size = 3000
    at = np.arange(size)
    rim = np.c_[at, (at + 1) % size, np.full(size, size)]
    rim[[100, 102], 2] -= 5  # so the two nodes between these edges have a lighter cut together
    graph = Graph(np.r_[rim, np.c_[at, np.full(size, size), np.full(size, 2)]])
    star = [(node, 0, graph.cut_value([node])) for node in range(1, size + 1)]
    with pytest.raises(VerificationError, match="separates its ends"):
        CutTree.from_edges(star, graph=graph).verify()
