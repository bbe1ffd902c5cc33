"""Building a graph: labels, arrays, repeats and bad input."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghcore import Graph


def test_members():
    graph = Graph([("b", "a", 3), ("c", "b", 2), ("a", "c", 1)])
    assert graph.nodes == ("b", "a", "c")
    assert (graph.num_nodes, graph.num_edges) == (3, 3)
    assert graph.edges() == [("b", "a", 3), ("b", "c", 2), ("a", "c", 1)]
    assert graph.edge_array.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert graph.weights.dtype == graph.edge_array.dtype == np.int64
    assert not graph.weights.flags.writeable
    assert not graph.edge_array.flags.writeable
    assert repr(graph) == "<Graph with 3 nodes and 3 edges>"


@pytest.mark.parametrize(
    "ids",
    [
        [0, 1, 2],
        [1, 2, 3],
        [-4, 0, 9],
        [10**17, 10**17 + 5, 9 * 10**17],
        [-(2**63), 0, 2**63 - 1],
        [2**63 - 3, 2**63 - 2, 2**63 - 1],
        [2**63, 2**63 + 1, 2**64 - 1],
    ],
)
@pytest.mark.parametrize("as_array", [False, True])
def test_integer_labels_ascend_and_add_no_phantoms(ids, as_array):
    a, b, c = ids
    edges = [(c, a), (b, c)]
    dtype = np.uint64 if c >= 2**63 else np.int64
    graph = Graph(np.array(edges, dtype) if as_array else edges, [4, 5])
    assert graph.nodes == (a, b, c)
    assert {type(node) for node in graph.nodes} == {int}
    assert graph.edges() == [(a, c, 4), (b, c, 5)]
    tree = graph.gomory_hu()
    assert tree.min_cut_values(np.array([a, b], dtype), np.array([b, c], dtype)).tolist() == [4, 5]


@pytest.mark.parametrize(
    "dtype", ["i1", "u1", "i2", "i4", "u4", ">i8", "u8", "f2", "f4", "f8", "O"]
)
@pytest.mark.parametrize("order", ["C", "F"])
def test_arrays_of_any_type_and_layout(dtype, order):
    rows = np.array([[100, 1, 7], [0, 0, 0], [3, 100, 2], [0, 0, 0]], dtype, order=order)[::2]
    graph = Graph(rows)
    assert graph.edges() == [(1, 100, 7), (3, 100, 2)]
    assert type(graph.nodes[0]) is int
    assert graph.weights.dtype == (np.float64 if "f" in dtype else np.int64)


def test_narrow_ids_do_not_wrap():
    ids = np.arange(-100, 101, dtype=np.int8)
    graph = Graph(np.column_stack([ids[:-1], ids[1:]]), np.arange(200))
    assert graph.gomory_hu().min_cut_values(ids[-2:-1], ids[-1:]).tolist() == [199]


def test_the_graph_keeps_no_view_of_its_input():
    edges, weights, nodes = np.array([[0, 5]]), np.array([2]), np.array([5, 0])
    graph = Graph(edges, weights, nodes=nodes)
    edges[:], weights[:], nodes[:] = 9, 9, 9
    assert graph.edges() == [(5, 0, 2)]


def test_labels_are_any_hashable_values():
    labels = [(0, 1), "x", None, 2.5, frozenset({1}), 2**70]
    graph = Graph(zip(labels[:-1], labels[1:], strict=True))  # noqa: RUF007
    assert graph.nodes == tuple(labels)
    assert graph.gomory_hu().min_cut_value((0, 1), 2**70) == 1


def test_numpy_scalars_become_python_values():
    assert [type(node) for node in Graph([(np.int32(2), np.int64(1))]).nodes] == [int, int]
    assert [type(node) for node in Graph(np.array([["a", "b"]])).nodes] == [str, str]


@pytest.mark.parametrize("as_array", [False, True])
@pytest.mark.parametrize(
    "nodes", [4, range(1, 5), [9, 2, 1], [2, "x", 1], np.array([2, 1, 10**15])]
)
def test_nodes_fix_the_order_and_keep_isolated_ones(nodes, as_array):
    graph = Graph(np.array([[1, 2]]) if as_array else [(1, 2)], nodes=nodes)
    assert list(graph.nodes) == list(range(nodes) if isinstance(nodes, int) else nodes)
    assert set(graph.edges()[0][:2]) == {1, 2}
    with pytest.raises(KeyError, match="7"):
        Graph(np.array([[1, 7]]) if as_array else [(1, 7)], nodes=nodes)


@given(
    st.lists(st.tuples(st.integers(-3, 6), st.integers(-3, 6), st.integers(0, 3))),
    st.sampled_from([sum, max]),
    st.booleans(),
)
def test_repeats_merge_and_loops_leave_their_nodes(edges, merge, ordered):
    edges = sorted(edges, key=lambda edge: sorted(edge[:2])) if ordered else edges
    by_pair = {}
    for u, v, weight in edges:
        by_pair.setdefault((min(u, v), max(u, v)), []).append(weight)
    graph = Graph(edges, repeats=merge.__name__)
    assert graph.edges() == [(u, v, merge(ws)) for (u, v), ws in sorted(by_pair.items()) if u != v]
    assert set(graph.nodes) == {end for edge in edges for end in edge[:2]}


def test_unit_repeats():
    edges = [("b", "c"), ("a", "b"), ("b", "a"), ("a", "c")]
    assert Graph(edges).weights.tolist() == [1, 2, 1]
    assert Graph(edges, repeats="max").weights.tolist() == [1, 1, 1]
    with pytest.raises(ValueError, match=r"\('b', 'a'\) is given more than once"):
        Graph(edges, repeats="error")


@pytest.mark.parametrize("edges", [(), [], np.empty((0, 2), int), np.empty((0, 3)), np.array([])])
def test_no_node_and_one_node(edges, any_method):
    for count in (0, 1):
        tree = Graph(edges, nodes=count or None).gomory_hu(any_method)
        assert tree.edges() == []
        assert tree.parent.tolist() == [-1] * count
        assert tree.all_pairs().shape == (count, count)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((4, [(0, 1)]), {}, TypeError, r"Graph\(edges, nodes=4\)"),
        (("edges.csv",), {}, TypeError, "Graph.read"),
        (({(0, 1): 5},), {}, TypeError, "dict of weights"),
        ((nx.grid_2d_graph(2, 2),), {}, TypeError, "not a Graph"),
        ((None,), {}, TypeError, "not a NoneType"),
        (([(0, 1), (1, 2, 3)],), {}, ValueError, r"edge 1, \(1, 2, 3\), has 3 items"),
        (([(0, 1), (1,)],), {}, ValueError, r"edge 1 must be .* not \(1,\)"),
        (([(0, 1), "ab"],), {}, TypeError, "edge 1 must be .* not 'ab'"),
        (([0, 1],), {}, TypeError, "edge 0 must be"),
        (([(0, 1), ([2], 1)],), {}, TypeError, r"edge 1 \(\[2\], 1\) .* not hashable"),
        (([(0, float("nan"))],), {}, ValueError, "NaN can't be a node"),
        ((np.zeros((2, 5)),), {}, ValueError, r"not \(2, 5\)"),
        ((np.array([[0, 1], [1, 2.5]]),), {}, ValueError, "edge 1 .* weights="),
        ((np.array([[0, 2.0**53]]),), {}, ValueError, "edge 0 .* weights="),
        ((np.array([[0, np.nan]]),), {}, ValueError, "edge 0 .* weights="),
        ((np.ma.masked_equal([[0, 1]], 1),), {}, ValueError, "masked"),
        (([(0, 1, 2)], [2]), {}, ValueError, "given twice"),
        (([(0, 1)], [2, 3]), {}, ValueError, "1 edges, but 2 weights"),
        (([(0, 1)], {(0, 1): 2}), {}, TypeError, "order of the edges"),
        (([(0, 1)],), {"repeats": "mean"}, ValueError, "repeats must be"),
        ((), {"nodes": [1, 2, 1]}, ValueError, "node 1 is given more than once"),
        ((), {"nodes": ["a", "a"]}, ValueError, "node 'a' is given more than once"),
        ((), {"nodes": -1}, ValueError, "negative"),
        ((), {"nodes": 10**12}, ValueError, "more than the limit"),
        ((), {"nodes": range(10**30)}, ValueError, "more than the limit"),
        ((np.broadcast_to(0, (2**31, 2)),), {}, ValueError, "more than the limit"),
    ],
)
def test_bad_input_is_named(arguments, options, error, message):
    with pytest.raises(error, match=message):
        Graph(*arguments, **options)


def test_what_cannot_fit_in_memory_is_refused(monkeypatch):
    monkeypatch.setattr("ghcore._base.limits._total_memory", lambda: 2**30)
    with pytest.raises(MemoryError, match="1,000,000,000 nodes"):
        Graph(nodes=10**9).gomory_hu()
    with pytest.raises(MemoryError, match="min_cut_values"):
        Graph(nodes=20_000).gomory_hu().all_pairs()
