"""The treewidth method's own work and limits. `test_methods.py` holds it to the others."""

import itertools
import math
import re

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, check_tree, is_reported, lightest
from families import NUMBERS, make, tiny_graphs
from ghcore import Graph
from ghcore.methods import Treewidth


def band(n, reach):
    """Nodes in a row, each joined to the next `reach`. Its treewidth is `reach`."""
    return np.vstack([np.arange(n - step)[:, None] + [0, step] for step in range(1, reach + 1)])


def fan(rng, n):
    """Nearly every cut of its tree has about n edges, so they can't all be listed."""
    spokes = np.column_stack([np.arange(n), np.full(n, n)])
    weights = [rng.integers(10 * n, 11 * n, n - 1), np.ones(n, int)]
    return Graph(np.vstack([band(n, 1), spokes]), np.hstack(weights))


def four_tree(rng, n):
    cliques, edges = [(0, 1, 2, 3)], list(itertools.combinations(range(4), 2))
    for node in range(4, n):
        host = cliques[rng.integers(len(cliques))]
        edges += [(other, node) for other in host]
        cliques += [(*rest, node) for rest in itertools.combinations(host, 3)]
    return Graph(edges, rng.integers(1, 1000, len(edges)))


NARROW = {
    "fan": (fan, 2),
    "ladder": (lambda _, n: Graph(nx.ladder_graph(n // 2).edges), 2),
    "rising band": (lambda _, n: Graph(band(n, 3), band(n, 3)[:, 0] + 1), 3),
    "4-tree": (four_tree, 4),
}


@pytest.mark.parametrize("family", NARROW)
def test_the_work_is_near_linear_and_has_no_flow(family):
    build, width = NARROW[family]
    graph = build(np.random.default_rng(0), n := 4000)
    tree = graph.gomory_hu(Treewidth(width))
    assert sorted(tree.weight) == sorted(graph.gomory_hu().weight)
    tree.verify()
    stats, counters = tree.stats, tree.stats.counters
    assert (stats.method, stats.flows, stats.flow_edges) == ("treewidth", 0, 0)
    assert 0 < counters["auxiliary_width"] <= counters["width"] == width
    assert 0 < counters["depth"] <= math.log2(n)
    assert counters["depth"] <= counters["pivots"] < 2 * n
    assert graph.num_edges <= counters["auxiliary_edges"] < 3 * graph.num_edges * math.log2(n)
    assert n <= counters["table_entries"] < 2**width * counters["auxiliary_edges"]
    # Sides are disjoint, so no more of them read a bag than it has nodes.
    assert n <= counters["traced_bags"] <= (width + 1) * counters["auxiliary_edges"]


@pytest.mark.parametrize("numbers", NUMBERS)
def test_every_kind_of_number_matches_brute_force(numbers):
    for graph in tiny_graphs(numbers, most_nodes=6):
        cuts, tree = all_cuts(graph.nodes, graph.edges()), graph.gomory_hu("treewidth")
        for s, t in itertools.combinations(graph.nodes, 2):
            assert is_reported(tree.min_cut_value(s, t), graph, lightest(cuts, s, t))


def test_components_hold_any_number_of_terminals():
    pieces = nx.disjoint_union_all([*map(nx.wheel_graph, [5, 6, 7, 8]), nx.empty_graph(2)])
    graph = Graph(pieces.edges, nodes=len(pieces))
    for terminals in [27, 0], [12, 5, 6, 1, 26, 7], [19], graph.nodes:
        check_tree(graph, graph.gomory_hu("treewidth", terminals=terminals))


def test_edges_of_weight_zero_add_no_width():
    pairs = list(itertools.combinations(range(40), 2))
    tree = Graph(pairs, [int(v == u + 1) for u, v in pairs]).gomory_hu(Treewidth(1))
    assert tree.weight.sum() == 39
    assert Graph(pairs, [0] * len(pairs)).gomory_hu(Treewidth(0)).stats.counters["width"] == 0


def test_a_refusal_gives_the_width_reached():
    graph = Graph(band(40, 13))
    with pytest.raises(ValueError, match=r"width of at least 13, and max_width is 12; .* auto"):
        graph.gomory_hu("treewidth")
    check_tree(graph, graph.gomory_hu(Treewidth(13)))


@pytest.mark.parametrize("shape", ["dense", "grid"])
def test_a_wide_graph_is_refused(shape):
    with pytest.raises(ValueError, match="too wide") as caught:
        make(shape, "unit", 400, 0).gomory_hu("treewidth")
    assert int(re.search(r"at least (\d+)", str(caught.value))[1]) > 12


def test_tables_that_cannot_fit_are_refused():
    with pytest.raises(
        MemoryError, match=r"tables of the method treewidth needs at least \d{6}\.\d GiB, and "
    ):
        Graph(band(20_000, 30)).gomory_hu(Treewidth(30))
    with pytest.raises(MemoryError, match=r"width above 30, .* at least 59"):
        Graph(itertools.combinations(range(60), 2)).gomory_hu(Treewidth(10**9))


@pytest.mark.parametrize(
    ("max_width", "error"),
    [(-1, ValueError), (2**63, ValueError), (2.0, TypeError), (None, TypeError), (True, TypeError)],
)
def test_a_bad_width_is_named(max_width, error):
    with pytest.raises(error, match="max_width"):
        Treewidth(max_width)
