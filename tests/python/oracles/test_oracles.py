"""The pivot method, and trees from minimum cuts or their values."""

import itertools
import math
import pickle

import networkx as nx
import numpy as np
import pytest

from checks import check_tree, igraph_flows
from families import SHAPES, WEIGHTS, make
from ghcore import FlowTree, Graph, oracles


def networkx_oracle(graph, source):
    """On ties, its side is the largest."""
    peer = graph.to_networkx()
    return lambda target: nx.minimum_cut(peer, target, source, capacity="weight")[1][0]


def igraph_oracle(graph, source):
    peer = graph.to_igraph()
    return lambda target: peer.st_mincut(target, source, "weight").partition[0]


def smallest_sides(graph, source):
    return lambda target: graph.min_cut(target, source)


def largest_sides(graph, source):
    return lambda target: ~graph.min_cut(source, target).mask


def fickle_sides(graph, source):
    return lambda target: [smallest_sides, largest_sides][target % 2](graph, source)(target)


def tree_shaped(shape, n, distinct, seed=0):
    """A graph that is its own Gomory-Hu tree."""
    rng = np.random.default_rng(seed)
    nodes = np.arange(1, n)
    parents = {"star": 0 * nodes, "random": rng.integers(nodes)}.get(shape, nodes - 1)
    weights = nodes if shape == "rising" else rng.permutation(nodes)
    return Graph(np.column_stack([nodes, parents]), weights if distinct else None)


@pytest.mark.parametrize("distinct", [False, True])
@pytest.mark.parametrize("shape", ["path", "rising", "star"])
@pytest.mark.parametrize("oracle", [None, largest_sides])
def test_the_depth_and_the_work_stay_logarithmic(shape, distinct, oracle):
    n = 512
    graph = tree_shaped(shape, n, distinct)
    tree = oracles.tree_from_min_cuts(graph, oracle) if oracle else graph.gomory_hu("pivot")
    assert {frozenset(edge[:2]): edge[2] for edge in tree.edges()} == {
        frozenset(edge[:2]): edge[2] for edge in graph.edges()
    }
    counters = tree.stats.counters
    assert counters["depth"] <= math.log2(n)
    assert counters["most_pivots"] <= math.log2(n)
    assert counters["queries"] <= n * math.log2(n)
    assert counters["auxiliary_edges"] <= 4 * n * math.log2(n)
    assert tree.stats.flows == (0 if oracle else counters["queries"])


def test_the_pivot_is_random():
    graph = Graph(itertools.combinations(range(9), 2))
    centers = {
        np.bincount(graph.gomory_hu("pivot", seed=seed).parent[1:]).argmax() for seed in range(9)
    }
    assert len(centers) > 3


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("shape", SHAPES)
def test_any_correct_oracle_gives_a_true_tree(shape, weights):
    graph = make(shape, weights, 24, 4)
    for oracle in (networkx_oracle, igraph_oracle, smallest_sides, largest_sides):
        tree = oracles.tree_from_min_cuts(graph, oracle, check=False)
        check_tree(graph, tree)
        assert tree.stats.counters["unperturbed"] == 0


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("oracle", [largest_sides, fickle_sides])
def test_ties_that_are_too_wide_to_perturb_still_give_a_true_tree(shape, oracle):
    plain = make(shape, "ties", 30, 1)
    graph = Graph(plain.edge_array, np.array([0, 0.1, 0.3, 0.1])[plain.weights], nodes=plain.nodes)
    tree = oracles.tree_from_min_cuts(graph, oracle, check=False)
    assert sorted(tree.weight) == sorted(graph.gomory_hu().weight)
    tree.verify()
    assert tree.stats.counters["unperturbed"] > 0
    assert tree.stats.counters["pivots"] < graph.num_nodes


@pytest.mark.parametrize("nodes", [0, 1, 2])
def test_tiny_inputs(nodes):
    graph, expected = Graph(nodes=nodes), [(1, 0, 0)][: nodes // 2]
    assert oracles.tree_from_min_cuts(graph, networkx_oracle).edges() == expected
    assert oracles.tree_from_values(nodes, lambda s, t: 0).edges() == expected
    assert oracles.approximate_cuts(graph, 1).tree.edges() == expected
    assert oracles.tree_of_submodular(nodes, lambda side: 0).edges() == expected


def test_labels_and_infinite_edges_never_reach_the_oracle():
    graph = Graph([("a", "b", math.inf), ("b", "c", 0.1), ("a", "c", 1e9), ("c", "d", 2.5)])
    tree = oracles.tree_from_min_cuts(graph, smallest_sides)
    assert (tree.all_pairs() == graph.gomory_hu().all_pairs()).all()


@pytest.mark.parametrize(
    ("side", "error", "message"),
    [
        (lambda s, t: [], ValueError, r"prepare\(auxiliary_graph, \d\)\(\d\) is a side without"),
        (lambda s, t: {s, t}, ValueError, "is a side with both nodes"),
        (lambda s, t: [t, "x"], ValueError, "not a node: 'x'"),
        (lambda s, t: (3, ({t}, {s})), ValueError, "not a node"),
        (lambda s, t: None, TypeError, "is not a set of nodes: None"),
        (lambda s, t: [t], ValueError, "gave a cut that is not minimum"),
        (lambda s, t: 1 / 0, ZeroDivisionError, "division"),
    ],
)
def test_wrong_sides(side, error, message):
    graph = Graph(nx.barbell_graph(4, 0).edges)
    with pytest.raises(error, match=message):
        oracles.tree_from_min_cuts(graph, lambda _, source: lambda target: side(source, target))


def test_what_is_no_function_is_refused():
    graph = Graph([(0, 1)])
    for call in (
        lambda: oracles.tree_from_min_cuts(graph, None),
        lambda: oracles.tree_from_min_cuts(graph, lambda *_: None),
        lambda: oracles.tree_from_values(2, {}),
        lambda: oracles.approximate_cuts(graph, 1, min_cut=graph),
        lambda: oracles.tree_of_submodular(2, 3),
    ):
        with pytest.raises(TypeError, match="must be a function"):
            call()


@pytest.mark.parametrize("shape", ["path", "rising", "star", "random"])
def test_distinct_values_take_few_questions(shape):
    n, asked = 1000, []
    true = tree_shaped(shape, n, distinct=True).gomory_hu()

    def value(s, t):
        asked.append((s, t))
        return true.min_cut_value(s, t)

    tree = oracles.tree_from_values(n, value)
    assert (tree.all_pairs() == true.all_pairs()).all()
    assert tree.stats.counters["queries"] == len(asked) <= 4 * n * math.log2(n)


@pytest.mark.parametrize("weights", ["unit", "ties"])
@pytest.mark.parametrize("shape", SHAPES)
def test_tied_values_are_right_too(shape, weights):
    graph = make(shape, weights, 40, 0)
    tree = oracles.tree_from_values(graph.nodes, igraph_flows(graph))
    assert (tree.all_pairs() == graph.gomory_hu().all_pairs()).all()


def test_rounding_does_not_part_equal_values():
    true, rng = make("blocks", "uniform", 60, 0).gomory_hu(), np.random.default_rng(0)

    def value(s, t):
        return true.min_cut_value(s, t) * (1 + 1e-13 * rng.random())

    assert np.allclose(oracles.tree_from_values(true.nodes, value).all_pairs(), true.all_pairs())
    huge = Graph([(0, 1, 2**60), (1, 2, 2**60 + 1), (2, 3, 2**60 + 2)]).gomory_hu()
    assert (oracles.tree_from_values(4, huge.min_cut_value).all_pairs() == huge.all_pairs()).all()


def test_a_flow_tree_has_values_and_no_cuts():
    true = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", math.inf)]).gomory_hu()
    tree = pickle.loads(pickle.dumps(oracles.tree_from_values(true.nodes, true.min_cut_value)))
    assert type(tree) is FlowTree
    assert repr(tree) == "<FlowTree with 4 nodes>"
    assert tree.min_cut_values(["a", "c"], ["d", "d"]).tolist() == [3, math.inf]
    assert tree.components(4) == true.components(4)
    assert tree.connectivity_distribution() == true.connectivity_distribution()
    assert tree.to_networkx().number_of_edges() == 3
    assert not any(hasattr(tree, name) for name in ("min_cut", "global_min_cut", "save", "verify"))


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (-1, ValueError, r"the answer to value\('.', '.'\) is negative: -1"),
        (math.nan, ValueError, "is NaN"),
        ("3", TypeError, "not a real number"),
        (2**63, OverflowError, "too large for int64"),
    ],
)
def test_wrong_values(value, error, message):
    with pytest.raises(error, match=message):
        oracles.tree_from_values(list("abc"), lambda s, t: value)


def test_values_that_no_graph_has():
    answers = iter([5, 5, 1])
    with pytest.raises(ValueError, match=r"value\(\d, \d\) is below their values to a third"):
        oracles.tree_from_values(3, lambda s, t: next(answers))
