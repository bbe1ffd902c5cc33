"""The sets that are well connected by themselves."""

import itertools
import math
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts
from families import NUMBERS, SHAPES, WEIGHTS, make, tiny_graphs
from ghcore import Graph, cuts


def outcomes(graph, k):
    """Every partition that splits along minimum cuts can end in."""
    reported = float if graph.weights.dtype == float else int

    @cache
    def of(nodes):
        values = all_cuts(nodes, [edge for edge in graph.edges() if {*edge[:2]} <= nodes])
        values = {side: value for side, value in values.items() if side and side != nodes}
        if not values or not reported(least := min(values.values())) < k(len(nodes)):
            return {frozenset([nodes])}
        sides = [side for side, value in values.items() if value == least]
        return {one | other for side in sides for one in of(side) for other in of(nodes - side)}

    return of(frozenset(graph.nodes))


def one_by_one(graph, k):
    done, waiting = set(), [graph]
    while waiting:
        part = waiting.pop()
        if part.num_nodes > 1 and (cut := part.global_min_cut()).value < k(part.num_nodes):
            waiting += part.subgraph(cut.mask), part.subgraph(~cut.mask)
        else:
            done.add(frozenset(part.nodes))
    return done


def found(graph, k):
    sets = cuts.k_edge_subgraphs(graph, k)
    assert list(map(len, sets)) == sorted(map(len, sets), reverse=True)
    return frozenset(map(frozenset, sets))


@pytest.mark.parametrize("numbers", NUMBERS)
def test_against_every_cut(numbers):
    for graph in tiny_graphs(numbers, 6):
        values = {*graph.gomory_hu().weight.tolist(), *graph.weights[:2].tolist(), math.inf}
        for k in values | {math.nextafter(value, math.inf) for value in values}:
            assert {found(graph, k)} == outcomes(graph, lambda _, k=k: k)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_functions_against_every_order_of_splits(numbers):
    rng = np.random.default_rng(0)
    for graph in tiny_graphs(numbers, 7):
        bounds = rng.choice([*graph.gomory_hu().weight, *graph.weights], 8) * rng.choice([1, 2], 8)
        for table in bounds, np.sort(bounds), np.sort(bounds)[::-1]:
            k = table.tolist().__getitem__
            assert found(graph, k) in outcomes(graph, k)


@pytest.mark.parametrize("shape", SHAPES)
def test_against_one_cut_at_a_time(shape):
    for seed, weights in enumerate(WEIGHTS):
        graph = make(shape, weights, 150, seed)
        for k in np.quantile(graph.gomory_hu().weight, [0.05, 0.2, 0.5], method="lower").tolist():
            assert found(graph, k + 1) == one_by_one(graph, lambda _, k=k: k + 1)


@pytest.mark.parametrize("shape", SHAPES)
def test_functions_against_one_cut_at_a_time(shape):
    """No two cuts weigh the same, so there is one way to split."""
    edges = make(shape, "unit", 200, seed=1).edge_array
    graph = Graph(edges, 1 + np.random.default_rng(0).random(len(edges)))
    graph = graph.subgraph(graph.gomory_hu().components(0.5)[0])
    for k in math.log, math.log2, math.sqrt, lambda size: 2 + 200 / size, lambda size: size % 7:
        assert found(graph, k) == one_by_one(graph, k)


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_against_networkx(k):
    peer = nx.random_geometric_graph(120, 0.13, seed=k)
    wanted = frozenset(map(frozenset, nx.k_edge_subgraphs(peer, k)))
    assert found(Graph.from_networkx(peer), k) == wanted


def test_a_bound_is_compared_exactly_with_the_reported_value():
    for weights in [0.1, 0.2], [1.0, 2.0**-53], [1 + 2.0**-52, 2.0**-53], [5e-324] * 2, [2**62, 1]:
        graph = Graph([(0, 1), (0, 1)], weights)
        value = graph.min_cut(0, 1).value
        assert cuts.k_edge_subgraphs(graph, value) == [{0, 1}]
        assert len(cuts.k_edge_subgraphs(graph, Fraction(value) + Fraction(1, 10**400))) == 2


def test_a_function_is_asked_once_for_each_size_from_two():
    sizes = []
    cuts.k_edge_subgraphs(make("tree", "unit", 99, 1), lambda size: sizes.append(size) or 2)
    assert len(sizes) == len(set(sizes))
    assert (min(sizes), max(sizes)) == (2, 99)


def test_few_nodes_and_no_bound():
    for k in 3, math.log10:
        assert cuts.k_edge_subgraphs(Graph(), k) == []
        assert cuts.k_edge_subgraphs(Graph(nodes=1), k) == [{0}]
    for k in 0, lambda size: -size:
        assert cuts.k_edge_subgraphs(Graph(nodes=2), k) == [{0, 1}]


@pytest.mark.parametrize(
    ("k", "error", "message"),
    [
        (-1, ValueError, "at least 0"),
        ("3", TypeError, "must be a number"),
        (str, TypeError, r"k\(3\) must be a number"),
        (lambda size: math.nan, ValueError, "not NaN"),
        (lambda size: size / 0, ZeroDivisionError, "by zero"),
    ],
)
def test_bad_bounds(k, error, message):
    with pytest.raises(error, match=message):
        cuts.k_edge_subgraphs(Graph(itertools.combinations(range(3), 2)), k)
