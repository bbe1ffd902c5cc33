"""The default builder on the kinds of graphs that its levels, rims and batches are for."""

import numpy as np
import pytest

from checks import igraph_flows, igraph_tree
from families import SHAPES, make
from ghcore import Graph, cuts


def with_hubs(size, hubs, spread, closed=True):
    """A heavy cycle or path, whose light spokes go to the hubs in turn."""
    at = np.arange(size)
    rim = np.c_[
        at, (at + 1) % size, 10 * size + np.random.default_rng(0).integers(spread, size=size)
    ]
    return Graph(np.r_[rim[: size - (not closed)], np.c_[at, size + at % hubs, np.full(size, 4)]])


def lognormal(shape, size, sigma):
    graph = make(shape, "unit", size, 1)
    weights = np.random.default_rng(2).lognormal(0, sigma, graph.num_edges)
    return Graph(graph.edge_array, np.round(4 * weights).astype(int), nodes=graph.num_nodes)


def assert_true_tree(graph, method="auto"):
    tree, peer = graph.gomory_hu(method), igraph_flows(graph)
    for u, v, value in tree.edges():
        assert graph.cut_value(tree.min_cut(u, v).side) == value == peer(u, v)
    return tree.stats.counters


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("sigma", [1, 4])
def test_trees_through_levels_are_true(shape, sigma):
    assert_true_tree(lognormal(shape, 150, sigma))


def test_widely_varying_weights_leave_a_small_core():
    graph = lognormal("grid", 400, 4)
    counters = assert_true_tree(graph)
    assert counters["levels"] >= 2
    assert counters["merged"] + counters["chained"] > 0.7 * graph.num_nodes


@pytest.mark.parametrize("shape", SHAPES)
def test_isolating_cuts_through_levels_are_the_smallest(shape):
    graph = lognormal(shape, 150, 4)
    terminals = graph.nodes[::29]
    for terminal, cut in cuts.isolating_cuts(graph, terminals).items():
        others = np.setdiff1d(terminals, terminal)
        ends = np.where(np.isin(graph.edge_array, others), others[0], graph.edge_array)
        one_flow = Graph(ends, graph.weights, nodes=graph.num_nodes).min_cut(terminal, others[0])
        assert (cut.value, cut.side) == (one_flow.value, one_flow.side)


@pytest.mark.parametrize("hubs", [1, 2])
def test_a_hub_is_left_unread(hubs):
    graph = with_hubs(800, hubs, 5)  # with equal weights, the flows stay on the rim
    tree = graph.gomory_hu()
    assert tree.stats.counters["hubs"] > 100
    assert (tree.all_pairs() == igraph_tree(graph).all_pairs()).all()


@pytest.mark.parametrize("hubs", [1, 2, 9])
@pytest.mark.parametrize(("spread", "closed"), [(1, True), (2000, False)])
def test_light_hubs_do_not_make_the_work_quadratic(hubs, spread, closed):
    small, large = (with_hubs(size, hubs, spread, closed).gomory_hu() for size in (1000, 10_000))
    assert large.stats.counters["steps"] < 25 * small.stats.counters["steps"]


def wheel(size, hubs):
    """Each flow must fill the whole rim, and a hub's degree is just below that of a rim node."""
    at = np.arange(size)
    rim = np.c_[at, (at + 1) % size, np.full(size, size)]
    spokes = np.c_[at, size + at % hubs, np.full(size, 2 * hubs)]
    return Graph(np.r_[rim, spokes])


@pytest.mark.parametrize("hubs", [1, 2, 3])
def test_flows_that_are_kept_along_a_rim_give_a_true_tree(hubs):
    assert assert_true_tree(wheel(300, hubs))["on_rims"] > 200


@pytest.mark.parametrize("hubs", [1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_wheels_take_linear_work(hubs, seed):
    graph = wheel(10_000, hubs)
    assert graph.gomory_hu(seed=seed).stats.counters["steps"] < 30 * graph.num_edges


def slope(size, hubs, closed):
    """Rising weights along a cycle or a path, and light edges to hubs, or else to random nodes."""
    rng, at = np.random.default_rng(0), np.arange(size)
    others = size + at % hubs if hubs else rng.permutation(at)
    chain = np.c_[at, (at + 1) % size, size + at][: size - (not closed)]
    return Graph(np.r_[chain, np.c_[at, others, rng.integers(1, 10, size)]])


@pytest.mark.parametrize("hubs", [0, 1, 2])
@pytest.mark.parametrize("closed", [False, True])
def test_flows_that_are_kept_along_a_slope_give_a_true_tree(hubs, closed):
    assert assert_true_tree(slope(500, hubs, closed), "local")["on_slopes"] > 100


@pytest.mark.parametrize("hubs", [1, 2])
@pytest.mark.parametrize("closed", [False, True])
def test_slopes_under_hubs_take_about_linear_work(hubs, closed):
    small, large = (slope(size, hubs, closed).gomory_hu() for size in (1000, 10_000))
    assert large.stats.counters["steps"] < 25 * small.stats.counters["steps"]


def test_a_slope_among_random_edges_takes_far_less_than_quadratic_work():
    small, large = (slope(size, 0, closed=True).gomory_hu() for size in (1000, 4000))
    assert large.stats.counters["steps"] < 10 * small.stats.counters["steps"]


def test_long_flows_run_in_batches_whatever_the_threads():
    graph = make("grid", "uniform", 10_000, 1)
    alone, together = (graph.gomory_hu(threads=threads) for threads in (1, 3))
    assert alone.stats.counters["searched"] > 500
    assert alone.stats.counters == together.stats.counters
    assert list(alone.edges()) == list(together.edges())
    together.verify()


def test_uneven_splits_do_not_go_on_for_ever():
    small, large = (with_hubs(size, 9, 1, closed=False).gomory_hu() for size in (1000, 10_000))
    assert large.stats.counters["steps"] < 25 * small.stats.counters["steps"]
