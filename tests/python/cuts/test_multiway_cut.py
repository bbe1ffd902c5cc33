"""Keeping given nodes apart."""

import itertools
from fractions import Fraction
from math import inf

import pytest

from checks import exact, is_reported
from families import NUMBERS, tiny_graphs
from ghcore import Graph, cuts


def weight_between(graph, part_of):
    return sum(exact(weight) for u, v, weight in graph.edges() if part_of[u] != part_of[v])


@pytest.mark.parametrize("k", [1, 2, 3, 4])
@pytest.mark.parametrize("numbers", NUMBERS)
def test_against_every_split(numbers, k):
    for graph in tiny_graphs(numbers):
        terminals = graph.nodes[-k:][::-1]
        nodes = [*terminals, *graph.nodes[:-k]]
        best = min(
            weight_between(graph, dict(zip(nodes, terminals + choice, strict=True)))
            for choice in itertools.product(terminals, repeat=len(nodes) - len(terminals))
        )
        if best == inf:
            with pytest.raises(ValueError, match="inf join two of them"):
                cuts.multiway_cut(graph, terminals)
            continue
        value, parts = cuts.multiway_cut(graph, terminals)
        assert tuple(parts) == terminals
        assert all(terminal in part for terminal, part in parts.items())
        assert sorted(itertools.chain(*parts.values())) == sorted(nodes)
        cut = weight_between(graph, {node: name for name, part in parts.items() for node in part})
        assert is_reported(value, graph, cut)
        assert best <= cut <= best * (2 - Fraction(2, len(terminals)))


def test_no_terminals():
    assert cuts.multiway_cut(Graph(), []) == (0, {})
    with pytest.raises(ValueError, match="needs a terminal"):
        cuts.multiway_cut(Graph(nodes=2), [])
