"""Every method against brute force, igraph and NetworkX."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checks import all_cuts, check_tree, is_too_wide, lightest, planar_if_needed
from families import SHAPES, WEIGHTS, make
from ghcore import Graph, methods


@st.composite
def small_graphs(draw):
    n = draw(st.integers(2, 8))
    node = st.integers(0, n - 1)
    return n, draw(st.lists(st.tuples(node, node, st.integers(0, 6)), max_size=24))


def takes_weights(method):
    return not methods._BY_NAME[method]._needs_simple_graph


def cases(*weightings):
    """Every method, with each weighting that it takes."""
    pairs = itertools.product(methods._BY_NAME, weightings)
    return [(name, weights) for name, weights in pairs if weights == "unit" or takes_weights(name)]


@given(small_graphs(), st.integers(0, 9))
def test_every_pair_gets_a_minimum_cut(any_method, instance, seed):
    n, edges = instance
    if not takes_weights(any_method):
        edges = list({(min(u, v), max(u, v), 1) for u, v, _ in edges})
    if any_method == "planar":
        edges = planar_if_needed(Graph(edges, nodes=n), any_method).edges()
    cuts = all_cuts(range(n), edges)
    tree = Graph(edges, nodes=n).gomory_hu(any_method, seed=seed)
    for s, t in itertools.permutations(range(n), 2):
        cut = tree.min_cut(s, t)
        assert s in cut.side
        assert t not in cut.side
        assert cut.value == cuts[cut.side] == lightest(cuts, s, t)


@pytest.mark.parametrize(("method", "weights"), cases(*WEIGHTS))
@pytest.mark.parametrize("shape", SHAPES)
def test_families_pass_the_full_check(method, shape, weights):
    for seed, n in enumerate([12, 30, 70, 150]):
        graph = planar_if_needed(make(shape, weights, n, seed), method)
        if n == 12 or not is_too_wide(graph, method):
            check_tree(graph, graph.gomory_hu(method, seed=seed))


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("shape", sorted(set(SHAPES) - {"dense", "blocks", "pendants"}))
def test_local_passes_the_full_check_where_flows_are_long(shape, weights):
    graph = make(shape, weights, 600, 1)
    check_tree(graph, graph.gomory_hu("local"))


@pytest.mark.parametrize("shape", SHAPES)
def test_values_match_networkx(any_method, shape):
    graph = make(shape, "uniform" if takes_weights(any_method) else "unit", 24, 5)
    graph = planar_if_needed(graph, any_method)
    if is_too_wide(graph, any_method):
        graph = make(shape, "uniform", 13, 5)
    peer = nx.empty_graph(graph.nodes)
    peer.add_weighted_edges_from(graph.edges(), "capacity")
    theirs = nx.gomory_hu_tree(peer)
    ours = graph.gomory_hu(any_method)
    for s, t in itertools.combinations(graph.nodes, 2):
        path = itertools.pairwise(nx.shortest_path(theirs, s, t))
        assert ours.min_cut_value(s, t) == min(theirs.edges[step]["weight"] for step in path)


@pytest.mark.parametrize(("method", "weights"), cases("unit", "uniform"))
@pytest.mark.parametrize("shape", SHAPES)
def test_trees_on_terminals_hold_cuts_of_the_whole_graph(method, shape, weights):
    graph = planar_if_needed(make(shape, weights, 60, 2), method)
    if is_too_wide(graph, method):
        graph = make(shape, weights, 13, 2)
    for count in [2, 7, 40]:
        terminals = np.random.default_rng(count).permutation(graph.num_nodes)[:count].tolist()
        tree = graph.gomory_hu(method, terminals=terminals)
        assert tree.nodes == tuple(terminals)
        check_tree(graph, tree)


def test_k4_gives_a_star(any_method):
    tree = Graph(itertools.combinations(range(4), 2)).gomory_hu(any_method)
    assert sorted(dict(nx.Graph(edge[:2] for edge in tree.edges()).degree).values()) == [1, 1, 1, 3]


def test_one_seed_gives_one_tree(any_method):
    graph = make("grid", "unit", 49 if any_method == "treewidth" else 400, 0)
    first = graph.gomory_hu(any_method, seed=3, threads=1).edges()
    assert graph.gomory_hu(any_method, seed=3, threads=4).edges() == first


@pytest.mark.parametrize("name", ["local", "classic", "gusfield"])
def test_stats_name_the_method_and_count_its_flows(name):
    graph = make("ring", "uniform", 60, 0)
    stats = graph.gomory_hu(methods._BY_NAME[name]).stats
    assert (stats.method, stats.flows, stats.restarts) == (name, graph.num_nodes - 1, 0)
    uncontracted = stats.flows * graph.num_edges
    assert (
        stats.flow_edges == uncontracted if name == "gusfield" else stats.flow_edges < uncontracted
    )


@pytest.mark.parametrize("name", ["subcubic", "threshold", "friendly"])
@pytest.mark.parametrize("edges", [[(0, 1, 2)], [(0, 1), (1, 0)], [(0, 1, 0.5)]])
def test_methods_for_simple_graphs_name_one_that_takes_weights(name, edges):
    with pytest.raises(ValueError, match=rf"'{name}' takes only simple.* \(0, 1\) weighs .*'auto'"):
        Graph(edges).gomory_hu(name)
    assert Graph([(0, 1, 1.0), (1, 2, 0)]).gomory_hu(name).weight.tolist() == [0, 1, 0]


def test_threshold_splits_the_work_at_k():
    graph = make("power-law", "unit", 300, 0)
    values = graph.gomory_hu().weight[1:]
    for k in [0, 3, 8, 10**9]:
        tree = graph.gomory_hu(methods.Threshold(k))
        check_tree(graph, tree)
        expected = {"partial_cuts": (values <= k).sum(), "classic_cuts": (values > k).sum()}
        assert tree.stats.counters == expected


def test_auto_chooses_local():
    assert Graph([(0, 1)]).gomory_hu().stats.method == "local"


def test_hanging_trees_and_chains_need_no_flow():
    # K4, with one edge drawn out into a chain of three nodes, and a path of two hanging on it.
    clique = [(u, v, 5) for u, v in itertools.combinations(range(4), 2) if (u, v) != (0, 1)]
    graph = Graph([*clique, (0, 4, 9), (4, 5, 2), (5, 6, 7), (6, 1, 3), (5, 7, 1), (7, 8, 4)])
    tree = graph.gomory_hu()
    check_tree(graph, tree)
    assert (tree.stats.counters["peeled"], tree.stats.counters["chained"]) == (2, 3)
    assert tree.stats.flows == 3


@pytest.mark.parametrize("heaviest", [1, 3, 1000])
def test_graphs_made_of_chains(heaviest):
    for seed in range(150):
        rng, edges, n = np.random.default_rng(seed), [], 6
        for u, v in rng.integers(6, size=(seed % 12, 2)).tolist():
            inner = range(n, n := n + int(rng.integers(4)))
            edges += itertools.pairwise([u, *inner, v])
        graph = Graph(edges, rng.integers(seed % 2, heaviest + 1, len(edges)), nodes=n)
        check_tree(graph, graph.gomory_hu())


@pytest.mark.parametrize("heaviest", [1, 4, 1000])
def test_series_parallel_graphs_need_no_flow(heaviest):
    for seed in range(40):
        rng, edges = np.random.default_rng(seed), [(0, 1)]
        for node in range(2, 40):
            u, v = edges[index := rng.integers(len(edges))]
            if rng.random() < 0.5:
                del edges[index]
            edges += [(u, node), (node, v)]
        graph = Graph(edges, rng.integers(1, heaviest + 1, len(edges)))
        tree = graph.gomory_hu()
        check_tree(graph, tree)
        assert tree.stats.flows == 0


def test_blocks_are_solved_apart():
    # Three K4 in a row, joined at a cut vertex and by a bridge, and a leaf.
    groups = [0, 1, 2, 3], [3, 4, 5, 6], [7, 8, 9, 10]
    cliques = [pair for group in groups for pair in itertools.combinations(group, 2)]
    graph = Graph([*cliques, (6, 7), (0, 11)])
    tree = graph.gomory_hu()
    check_tree(graph, tree)
    assert (tree.stats.counters["blocks"], tree.stats.counters["splits"]) == (4, 0)


@pytest.mark.parametrize("closed", [False, True])
def test_a_deep_graph_fits_the_default_stack(closed):
    n = 300_000
    weights = np.random.default_rng(0).integers(2, 1000, n - 1 + closed)
    weights[-1] = 1
    tails = np.arange(len(weights))
    graph = Graph(np.column_stack([tails, (tails + 1) % n]), weights)
    tree = graph.gomory_hu()
    expected = weights[:-1] + 1 if closed else weights
    assert (np.sort(tree.weight)[1:] == np.sort(expected)).all()
    cut = tree.min_cut(0, n // 2)
    assert cut.value == sum(weight for _, _, weight in cut.edges) == graph.min_cut(0, n // 2).value


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "quick"}, ValueError, "unknown method 'quick'; choose from auto"),
        ({"method": methods.Local}, TypeError, "a name or an object"),
        ({"seed": 1.5}, TypeError, "seed must be an integer"),
        ({"seed": -1}, ValueError, "seed must be at least 0"),
        ({"threads": 0}, ValueError, "threads must be at least 1"),
        ({"progress": "yes"}, TypeError, "progress must be"),
        ({"terminals": [0, 9]}, KeyError, "9"),
        ({"terminals": "01"}, TypeError, "put one in a list"),
    ],
)
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        Graph([(0, 1)]).gomory_hu(**options)
