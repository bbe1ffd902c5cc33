"""Forests, isolating cuts, single-source cuts and partial trees, against brute force."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checks import all_cuts, igraph_flows, igraph_tree, lightest
from families import SHAPES, WEIGHTS, make
from ghcore import Graph, cuts, sparsify

NODES = list("abcdefg")


def graphs(weight):
    node = st.sampled_from(NODES)
    edges = st.lists(st.tuples(node, node, weight), max_size=25)
    return edges.map(lambda rows: Graph(rows, nodes=NODES, repeats="max"))


FINITE = st.one_of(
    graphs(st.just(1)), graphs(st.integers(0, 5)), graphs(st.sampled_from([0.1, 0.7, 1.5, 1e-7]))
)
ANY = FINITE | graphs(st.sampled_from([0.5, 1.0, 3.0, math.inf]))
BOUNDS = st.sampled_from([0, 1, 2, 3, 6, 0.75, 2.5, 10**40, 1e300])


def smallest(values, inside, outside):
    sides = [side for side in values if inside in side and side.isdisjoint(outside)]
    best = min(values[side] for side in sides)
    return best, frozenset.intersection(*(side for side in sides if values[side] == best))


@given(ANY, BOUNDS)
def test_cuts_up_to_k_survive_the_sparsifier(graph, k):
    sparse = sparsify.nagamochi_ibaraki(graph, k)
    assert sparse.nodes == graph.nodes
    before, after = all_cuts(NODES, graph.edges()), all_cuts(NODES, sparse.edges())
    for side, value in before.items():
        # A part of a float weight is rounded when it is read back.
        assert min(value, k) * (1 - 1e-15) <= after[side] <= value
        if value <= k:
            assert after[side] == value
        assert sparse.cut_value(side) == pytest.approx(float(after[side]), rel=1e-15)


@pytest.mark.parametrize("weights", ["unit", "uniform"])
def test_the_sparsifier_is_sparse(weights):
    graph = make("dense", weights, 100, 0)
    index = sparsify.forest_index(graph)
    for k in [1, 5, 20]:
        sparse = sparsify.nagamochi_ibaraki(graph, k)
        assert k * 100 / 2 <= sparse.weights.sum() <= k * 99
        assert (sparse.edge_array == graph.edge_array[index - graph.weights < k]).all()
    assert (index <= graph.gomory_hu().min_cut_values(*graph.edge_array.T)).all()


@given(FINITE, st.lists(st.sampled_from(NODES), min_size=2, unique=True))
def test_isolating_cuts_are_the_smallest(graph, terminals):
    values = all_cuts(NODES, graph.edges())
    found = cuts.isolating_cuts(graph, terminals)
    assert list(found) == terminals
    for terminal, cut in found.items():
        best, side = smallest(values, terminal, set(terminals) - {terminal})
        assert (cut.value, cut.side) == (float(best), side)


@pytest.mark.parametrize("shape", SHAPES)
def test_many_isolating_cuts_match_networkx(shape):
    graph = make(shape, "ties", 100, 1)
    terminals = graph.nodes[::3]
    for terminal, cut in cuts.isolating_cuts(graph, terminals).items():
        peer = nx.empty_graph(graph.nodes)
        peer.add_weighted_edges_from(graph.edges(), "capacity")
        peer.add_edges_from((other, "rest") for other in terminals if other != terminal)
        value, (_, side) = nx.minimum_cut(peer, "rest", terminal)  # the sink's side is smallest
        assert (cut.value, cut.side) == (value, side)


@given(FINITE, st.sampled_from(NODES))
def test_single_source_cuts_are_the_smallest(graph, source):
    values = all_cuts(NODES, graph.edges())
    found = cuts.single_source(graph, source)
    assert list(found) == [node for node in NODES if node != source]
    for node, cut in found.items():
        best, side = smallest(values, node, {source})
        assert (cut.value, cut.side) == (float(best), side)


@given(ANY, BOUNDS)
def test_a_partial_tree_knows_the_cuts_up_to_k(graph, k):
    values = all_cuts(NODES, graph.edges())
    tree = graph.partial_tree(k)
    assert sorted(itertools.chain(*tree.groups)) == NODES
    assert tree.groups == sorted(tree.groups, key=len, reverse=True)
    for s, t in itertools.combinations(NODES, 2):
        best = lightest(values, s, t)
        assert tree.min_cut_value(s, t) == (float(best) if best <= k else None)
        assert any({s, t} <= group for group in tree.groups) == (best > k)


@pytest.mark.parametrize("shape", SHAPES)
def test_groups_match_networkx(shape):
    graph = make(shape, "unit", 60, 4)
    peer = nx.empty_graph(graph.nodes)
    peer.add_edges_from(graph.edge_array.tolist())
    for k in [0, 1, 3]:
        expected = set(map(frozenset, nx.k_edge_components(peer, k + 1)))
        assert set(map(frozenset, graph.partial_tree(k).groups)) == expected


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_larger_partial_tree_agrees_with_igraph_for_any_k(shape, weights):
    graph = make(shape, weights, 200, 2)
    whole = igraph_tree(graph)
    values = sorted(value for *_, value in whole.edges())
    for k in {values[0], values[len(values) // 8], values[len(values) // 2], values[-2]}:
        partial = graph.partial_tree(k)
        assert set(map(frozenset, partial.groups)) == set(map(frozenset, whole.components(k + 1)))
        for u, v, value in whole.edges():
            assert partial.min_cut_value(u, v) == (value if value <= k else None)


@pytest.mark.parametrize("factor", [1, 2**52])
@pytest.mark.parametrize("weights", ["ties", "skewed"])
@pytest.mark.parametrize("shape", SHAPES)
def test_flows_between_sets_agree_with_igraph(shape, weights, factor):
    small = make(shape, weights, 300, 5)
    graph = Graph(small.edge_array, small.weights * float(factor), nodes=small.num_nodes)
    terminals = graph.nodes[::23]
    for terminal, cut in cuts.isolating_cuts(graph, terminals).items():
        others = np.setdiff1d(terminals, terminal)
        ends = np.where(np.isin(small.edge_array, others), others[0], small.edge_array)
        peer = igraph_flows(Graph(ends, small.weights, nodes=small.num_nodes, repeats="sum"))
        assert cut.value == graph.cut_value(cut.side) == peer(terminal, others[0]) * factor


def test_an_empty_graph():
    assert Graph().partial_tree(2).groups == []
    assert sparsify.forest_index(Graph()).shape == (0,)
    assert sparsify.nagamochi_ibaraki(Graph(), np.int64(2)).num_nodes == 0
    assert cuts.single_source(Graph(nodes=1), 0) == {}


def test_infinite_edges_are_never_cut():
    graph = Graph([("a", "b", math.inf), ("b", "c", 2)])
    found = cuts.single_source(graph, "a")
    assert (found["b"].value, found["c"].side) == (math.inf, {"c"})
    with pytest.raises(ValueError, match="no cut separates 'b' from 'a'"):
        _ = found["b"].side
    with pytest.raises(ValueError, match="no cut isolates 'a'"):
        cuts.isolating_cuts(graph, ["a", "b"])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda graph: graph.partial_tree(-1), ValueError, "at least 0"),
        (lambda graph: graph.partial_tree(math.nan), ValueError, "at least 0, not nan"),
        (lambda graph: sparsify.nagamochi_ibaraki(graph, "2"), TypeError, "must be a number"),
        (lambda graph: sparsify.forest_index(graph.edges()), TypeError, "expected a ghcore.Graph"),
        (lambda graph: cuts.isolating_cuts(graph, [0, 0]), ValueError, "two terminals"),
        (lambda graph: cuts.isolating_cuts(graph, [0, 7]), KeyError, "7"),
        (lambda graph: cuts.single_source(graph, 7), KeyError, "7"),
    ],
)
def test_bad_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call(Graph([(0, 1)]))
