"""Trees from elsewhere, and `verify`."""

import itertools
import math
import pickle

import igraph
import numpy as np
import pytest

from checks import all_cuts, every_tree, lightest
from families import SHAPES, make
from ghcore import CutTree, Graph, VerificationError

GRAPH = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
TRUE = [("a", "b", 4), ("c", "b", 3), ("c", "d", 5)]


def test_a_wrapped_tree_answers_like_a_built_one():
    tree = CutTree.from_edges(TRUE, graph=GRAPH)
    assert tree.verify() is None
    assert tree.edges() == GRAPH.gomory_hu().edges()
    assert tree.min_cut("a", "d").edges == [("a", "c", 1), ("b", "c", 2)]
    assert (pickle.loads(pickle.dumps(tree)).all_pairs() == GRAPH.gomory_hu().all_pairs()).all()


@pytest.mark.parametrize("scale", [1, 1 / math.pi])
@pytest.mark.parametrize("shape", SHAPES)
def test_our_trees_and_igraphs_pass(shape, scale):
    whole = make(shape, "uniform", 80, 0)
    graph = Graph(whole.edge_array + 1, whole.weights * scale, nodes=range(1, whole.num_nodes + 1))
    assert graph.gomory_hu().verify() is None
    assert graph.gomory_hu(terminals=graph.nodes[::5]).verify() is None
    peer = igraph.Graph(n=graph.num_nodes, edges=graph.edge_array.tolist())
    theirs = peer.gomory_hu_tree(whole.weights.tolist())
    rows = np.column_stack(
        [np.array(theirs.get_edgelist()) + 1, np.array(theirs.es["flow"]) * scale]
    )
    tree = CutTree.from_edges(rows, graph=graph)
    assert tree.weight.dtype == graph.weights.dtype
    assert tree.verify() is None


@pytest.mark.parametrize("seed", range(12))
def test_of_all_trees_with_their_cuts_weights_just_the_true_ones_pass(seed):
    graph = make("dense", "ties", 5, seed)
    values = all_cuts(graph.nodes, graph.edges())
    passed = 0
    for tree in every_tree(graph, values):
        if all(weight == lightest(values, u, v) for u, v, weight in tree.edges()):
            passed += tree.verify() is None
            continue
        with pytest.raises(VerificationError, match="separates its ends") as caught:
            tree.verify()
        u, v, weight = caught.value.edge
        assert weight > lightest(values, u, v)
    assert 0 < passed < 125


def test_right_values_with_wrong_cuts_fail():
    k4 = Graph(itertools.combinations(range(4), 2))
    with pytest.raises(VerificationError) as caught:
        CutTree.from_edges([(0, 1, 3), (1, 2, 3), (2, 3, 3)], graph=k4).verify()
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.edge, error.reason) == ((2, 1, 3), "its cut weighs 4")
    assert str(error) == "the tree edge (2, 1, 3) is wrong: its cut weighs 4"


@pytest.mark.parametrize("weight", [0, 3, 5, 4.0000000001, math.inf, 1e300])
def test_integer_weights_are_compared_exactly(weight):
    tree = CutTree.from_edges([("a", "b", weight), *TRUE[1:]], graph=GRAPH)
    assert tree.min_cut_value("a", "b") == weight
    with pytest.raises(VerificationError, match="its cut weighs 4"):
        tree.verify()


def test_floats_are_compared_within_a_tolerance():
    graph = Graph([(0, 1, 0.1), (1, 2, math.inf), (0, 2, 0.2)])
    assert CutTree.from_edges([(0, 1, 0.3), (1, 2, math.inf)], graph=graph).verify() is None
    for wrong in ([(0, 1, 0.300001), (1, 2, math.inf)], [(0, 1, 0.3), (1, 2, 1e308)]):
        with pytest.raises(VerificationError):
            CutTree.from_edges(wrong, graph=graph).verify()
    # The star on 0 has a cut of 2 + gap where one of 2 exists.
    for gap, passes in [(1e-12, True), (1e-6, False)]:
        near_tie = Graph([(0, 1, 1.0), (0, 2, 1.0), (1, 2, 1 + gap)])
        tree = CutTree.from_edges([(0, 1, 2 + gap), (0, 2, 2 + gap)], graph=near_tie)
        if passes:
            assert tree.verify() is None
        else:
            with pytest.raises(VerificationError, match=r"a cut of 2\.0 "):
                tree.verify()


def test_a_heavy_cut_within_the_tolerance_hides_no_wrong_light_cut():
    heavy = [(0, 1, 1.0), (0, 2, 1.0), (1, 2, 1 + 1e-12)]
    light = [(0, 3, 2.0**-50), (3, 4, 2.0**-48)]
    graph = Graph(heavy + light)
    near_ties = [(0, 1, 2 + 1e-12), (0, 2, 2 + 1e-12)]
    right = CutTree.from_edges(near_ties + light, graph=graph)
    assert (right.verify(), right.certificate().check(right)) == (None, None)
    wrong = CutTree.from_edges([*near_ties, (0, 3, 5 * 2.0**-50), (0, 4, 2.0**-48)], graph=graph)
    with pytest.raises(VerificationError, match="separates its ends"):
        wrong.verify()
    with pytest.raises(VerificationError, match="only shows a flow"):
        wrong.certificate().check(wrong)


@pytest.mark.parametrize("count", [0, 1])
def test_trees_with_no_edges(count):
    assert CutTree.from_edges([], graph=Graph(nodes=count)).verify() is None


@pytest.mark.parametrize(
    ("edges", "error", "message"),
    [
        (TRUE[:2], ValueError, "2 edges can't be a tree on 4 nodes"),
        ([*TRUE[:2], ("a", "c", 1)], ValueError, "do not form a tree"),
        ([*TRUE[:2], ("d", "d", 1)], ValueError, "do not form a tree"),
        ([*TRUE[:2], ("c", "z", 1)], KeyError, "'z'"),
        ([*TRUE[:2], ("c", "d", -1)], ValueError, "negative"),
        ([edge[:2] for edge in TRUE], ValueError, r"must be \(u, v, weight\)"),
    ],
)
def test_what_is_no_tree_is_refused(edges, error, message):
    with pytest.raises(error, match=message):
        CutTree.from_edges(edges, graph=GRAPH)
