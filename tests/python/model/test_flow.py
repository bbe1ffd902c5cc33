"""Single flows and cuts on the graph itself."""

import itertools

import numpy as np
import pytest

from checks import all_cuts, igraph_flows, lightest
from families import SHAPES, make
from ghcore import Graph


@pytest.mark.parametrize("seed", range(20))
def test_min_cut_has_the_smallest_side(seed):
    graph = make("dense", "ties", 7, seed)
    cuts = all_cuts(graph.nodes, graph.edges())
    for s, t in itertools.permutations(graph.nodes, 2):
        best = lightest(cuts, s, t)
        sides = [side for side in cuts if s in side and t not in side and cuts[side] == best]
        cut = graph.min_cut(s, t)
        assert (cut.value, cut.side) == (best, frozenset.intersection(*sides))
        assert sum(weight for _, _, weight in cut.edges) == best
    assert all(graph.cut_value(side) == value for side, value in cuts.items())


@pytest.mark.parametrize("weights", ["ties", "skewed"])
@pytest.mark.parametrize("shape", SHAPES)
def test_max_flow_is_feasible_and_maximum(shape, weights):
    graph = make(shape, weights, 80, 3)
    peer = igraph_flows(graph)
    for s, t in [(0, 1), (40, 7), (12, 60)]:
        flow = graph.max_flow(s, t)
        assert flow.value == peer(s, t)
        assert (np.abs(flow.amounts) <= graph.weights).all()
        outflow = np.zeros(graph.num_nodes, np.int64)
        np.add.at(outflow, graph.edge_array[:, 0], flow.amounts)
        np.subtract.at(outflow, graph.edge_array[:, 1], flow.amounts)
        assert (outflow[s], outflow[t]) == (flow.value, -flow.value)
        assert not np.delete(outflow, [s, t]).any()


def test_cut_value_counts_a_repeated_node_once():
    assert Graph([("a", "b", 3)]).cut_value(["a", "a"]) == 3


@pytest.mark.parametrize("call", ["min_cut", "max_flow"])
def test_bad_pairs(call):
    function = getattr(Graph([("a", "b")]), call)
    with pytest.raises(KeyError, match="'z'"):
        function("a", "z")
    with pytest.raises(ValueError, match="two different nodes"):
        function("a", "a")
