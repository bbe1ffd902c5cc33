"""Queries of a tree."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from families import make
from ghcore import Graph

EDGES = [("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)]


def test_members():
    tree = Graph(EDGES).gomory_hu()
    assert tree.nodes == ("a", "b", "c", "d")
    assert tree.parent.tolist() == [-1, 0, 1, 2]
    assert tree.weight.tolist() == [0, 4, 3, 5]
    assert tree.edges() == [("b", "a", 4), ("c", "b", 3), ("d", "c", 5)]
    assert not tree.parent.flags.writeable
    assert not tree.weight.flags.writeable
    assert repr(tree) == "<CutTree with 4 nodes>"


def test_a_cut_from_either_side():
    tree = Graph(EDGES).gomory_hu()
    cut = tree.min_cut("a", "d")
    assert (cut.value, cut.side, cut.mask.tolist()) == (3, {"a", "b"}, [True, True, False, False])
    assert cut.edges == [("a", "c", 1), ("b", "c", 2)]
    assert tree.min_cut("d", "a").edges == [("c", "a", 1), ("c", "b", 2)]


def path_minima(tree):
    """All values, by extending the paths from each node to its children."""
    count = len(tree.nodes)
    values = np.full((count, count), np.iinfo(np.int64).max)
    placed = [0]
    for parent in placed:
        for child in np.flatnonzero(tree.parent == parent):
            row = np.minimum(values[parent, placed], tree.weight[child])
            values[child, placed] = values[placed, child] = row
            placed.append(child)
    np.fill_diagonal(values, 0)
    return values


@pytest.mark.parametrize("n", [8, 32, 33, 65, 700])
@pytest.mark.parametrize(("shape", "weights"), [("tree", "uniform"), ("ring", "ties")])
def test_values_are_the_minima_along_tree_paths(shape, weights, n):
    tree = make(shape, weights, n, n).gomory_hu()
    expected = path_minima(tree)
    assert (tree.all_pairs() == expected).all()
    sources, targets = np.nonzero(~np.eye(n, dtype=bool))
    assert (tree.min_cut_values(sources, targets) == expected[sources, targets]).all()
    assert (tree.all_pairs([5, 2, 5]) == expected[np.ix_([5, 2, 5], [5, 2, 5])]).all()


def test_a_cuts_edges_are_those_that_leave_its_side():
    graph = make("geometric", "ties", 120, 0)
    tree = graph.gomory_hu()
    for s, t in np.random.default_rng(0).permutation(120).reshape(-1, 2):
        cut = tree.min_cut(s, t)
        crossing = [
            edge for edge in graph.edges() if (edge[0] in cut.side) != (edge[1] in cut.side)
        ]
        assert cut.edges == [(u, v, w) if u in cut.side else (v, u, w) for u, v, w in crossing]


def test_components_are_joined_by_edges_of_value_zero(any_method):
    tree = Graph([(0, 1), (2, 3)], nodes=5).gomory_hu(any_method)
    assert sorted(value for _, _, value in tree.edges()) == [0, 0, 1, 1]
    assert tree.min_cut(0, 2).edges == []


def test_queries_speak_of_the_terminals(method):
    graph = Graph(EDGES)
    tree = graph.gomory_hu(method, terminals=["d", "a", "d"])
    assert (tree.nodes, tree.edges()) == (("d", "a"), [("a", "d", 3)])
    assert tree.all_pairs().tolist() == [[0, 3], [3, 0]]
    assert tree.min_cut_values(["a"], ["d"]).tolist() == [3]
    assert tree.min_cut("a", "d").mask.tolist() == [True, True, False, False]
    with pytest.raises(KeyError, match="'b'"):
        tree.min_cut_value("a", "b")
    assert graph.gomory_hu(method, terminals={"d", "b"}).nodes == ("b", "d")
    assert graph.gomory_hu(method, terminals=["c"]).edges() == []
    assert graph.gomory_hu(method, terminals=[]).nodes == ()


@pytest.mark.parametrize("nodes", [[1, 2, 3], [3, 1, 5], [1, 3, 10**12], [1, 3, "x"]])
def test_unknown_labels_are_named(nodes):
    tree = Graph([(1, 3)], nodes=nodes).gomory_hu()
    assert tree.min_cut_value(np.int8(1), 3.0) == 1
    for unknown in [0, 4, -1, 2**32 + 1, 2**70, 1.5, "1", None]:
        for call in (tree.min_cut_value, tree.min_cut):
            with pytest.raises(KeyError) as caught:
                call(3, unknown)
            assert caught.value.args == (unknown,)
        with pytest.raises(KeyError) as caught:
            tree.min_cut_values(np.array([3]), np.array([unknown]))
        assert caught.value.args == (unknown,)


def test_bad_pairs():
    tree = Graph(EDGES).gomory_hu()
    with pytest.raises(ValueError, match="both are 'a'"):
        tree.min_cut_value("a", "a")
    with pytest.raises(ValueError, match="pair 1 is 'c' twice"):
        tree.min_cut_values(["a", "c"], ["b", "c"])
    with pytest.raises(ValueError, match="2 sources, but 1 targets"):
        tree.min_cut_values(["a", "c"], ["b"])
    assert tree.min_cut_values([], []).shape == (0,)


def test_first_queries_from_many_threads_agree():
    graph = make("grid", "uniform", 5000, 0)
    alone, shared = graph.gomory_hu(), make("grid", "uniform", 5000, 0).gomory_hu()
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda t: shared.min_cut(0, t).edges, range(1, 200)))
    assert found == [alone.min_cut(0, t).edges for t in range(1, 200)]
