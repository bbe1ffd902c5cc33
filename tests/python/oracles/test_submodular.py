"""Trees of symmetric submodular functions."""

import itertools
import math

import igraph
import numpy as np
import pytest

from families import SHAPES, make
from ghcore import CutTree, Graph, oracles

WEIGHTS = {
    "unit": lambda rng: 1,
    "small": lambda rng: int(rng.integers(4)),
    "wide": lambda rng: int(10 ** rng.uniform(0, 12)),
    "floats": lambda rng: rng.random(),
    "mixed": lambda rng: [1, 2, 0.25][rng.integers(3)],
}


def hypergraph(n, count, weights, seed, blocks=1):
    """Most hyperedges lie within one block."""
    rng, edges = np.random.default_rng(seed), []
    for _ in range(count):
        pool = range(rng.integers(blocks), n, blocks) if rng.random() < 0.95 else n
        edges.append(
            (frozenset(rng.choice(pool, rng.integers(2, 5)).tolist()), WEIGHTS[weights](rng))
        )
    return edges


def cut_function(edges):
    return lambda side: sum(w for edge, w in edges if not (edge <= side or edge.isdisjoint(side)))


def check_against_brute_force(n, function):
    tree = oracles.tree_of_submodular(n, function)
    sides = itertools.chain.from_iterable(itertools.combinations(range(n), k) for k in range(1, n))
    values = {side: function(side) for side in map(frozenset, sides)}
    for s, t in itertools.combinations(range(n), 2):
        least = min(value for side, value in values.items() if s in side and t not in side)
        cut = tree.min_cut(s, t)
        rel = 0 if tree.weight.dtype.kind == "i" else 1e-9
        assert [cut.value, values[cut.side]] == pytest.approx([least, least], rel=rel, abs=rel)
        assert cut.side & {s, t} == {s}
    return tree


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("seed", range(10))
def test_hypergraphs_match_brute_force(weights, seed):
    function = cut_function(hypergraph(9, 6 + 2 * seed, weights, seed, blocks=1 + seed % 3))
    tree = check_against_brute_force(9, function)
    assert tree.weight.dtype.kind == ("f" if weights in ("floats", "mixed") else "i")


@pytest.mark.parametrize("seed", range(5))
def test_mutual_information_matches_brute_force(seed):
    mixing = np.random.default_rng(seed).normal(size=(8, 8)) ** 3
    covariance = mixing @ mixing.T + np.eye(8)

    def entropy(side):
        return np.linalg.slogdet(covariance[np.ix_(list(side), list(side))])[1]

    everything = frozenset(range(8))
    check_against_brute_force(
        8, lambda s: entropy(s) + entropy(everything - s) - entropy(everything)
    )


@pytest.mark.parametrize(("weights", "blocks"), [("unit", 5), ("floats", 1), ("wide", 3)])
def test_a_hundred_elements(weights, blocks):
    edges = hypergraph(100, 200, weights, 0, blocks)
    function = cut_function(edges)
    tree = oracles.tree_of_submodular(100, function)
    # Lawler's network: a hyperedge is an arc, which each of its nodes enters and leaves freely.
    arcs = []
    for index, (edge, weight) in enumerate(edges):
        entry = 100 + 2 * index
        arcs += [(entry, entry + 1, weight)]
        arcs += [arc for v in edge for arc in ((v, entry, weight), (entry + 1, v, weight))]
    network = igraph.Graph([arc[:2] for arc in arcs], directed=True)
    for u, v, value in tree.edges():
        flow = network.maxflow_value(u, v, [arc[2] for arc in arcs])
        assert [flow, function(tree.min_cut(u, v).side)] == pytest.approx([value] * 2, rel=1e-13)
    assert tree.stats.counters["rounds"] > 2 * 99  # the minimiser, and not a first guess, did it
    assert tree.stats.counters["evaluations"] < 200_000


@pytest.mark.parametrize("factor", [1, 0.1])
@pytest.mark.parametrize("shape", SHAPES)
def test_light_cuts_are_right_beside_ones_of_eleven_digits(shape, factor):
    for seed in (7, 17, 35):
        whole = make(shape, "skewed", 30, seed)
        graph = Graph(whole.edge_array, whole.weights * factor, nodes=whole.nodes)
        tree = oracles.tree_of_submodular(graph.nodes, graph.cut_value)
        assert CutTree.from_edges(tree.edges(), graph=graph).verify() is None


def test_a_graphs_cuts_give_its_tree_without_edges(tmp_path):
    graph = make("blocks", "uniform", 30, 0)
    tree = oracles.tree_of_submodular(graph.nodes, graph.cut_value)
    CutTree.from_edges(tree.edges(), graph=graph).verify()
    with pytest.raises(ValueError, match="needs the graph"):
        _ = tree.min_cut(0, 1).edges
    tree.save(tmp_path / "tree.npz")
    assert CutTree.load(tmp_path / "tree.npz").edges() == tree.edges()


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda side: -1, ValueError, r"function\(frozenset\({'a'}\)\) is negative"),
        (lambda side: None, TypeError, "not a real number"),
        (lambda side: math.inf, ValueError, "must be finite"),
        (lambda side: 2**53, OverflowError, r"2\^53 or more"),
        (len, ValueError, "not symmetric"),
        (lambda side: [0, 5, 9, 1, 9, 5][len(side)], ValueError, "not submodular"),
        (lambda side: {}[side], KeyError, "frozenset"),
    ],
)
def test_wrong_functions(function, error, message):
    with pytest.raises(error, match=message):
        oracles.tree_of_submodular(list("abcdef"), function)
