"""The shortcut for a few plain edges gives what the general path gives, or declines."""

import pickle
import sys
import warnings
from collections import namedtuple
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from math import inf, nan
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ghcore import Graph
from ghcore._input import edges as reading

Row = namedtuple("Row", "u v")
Level = IntEnum("Level", "LOW HIGH")

FAMILIES = [
    [0, 1, 2, 3],
    [-2, -1, 0, 1],
    [70, 3, -5, 2**60],
    [2**63 - 1, 2**63 - 2],
    [-(2**63), -(2**63) + 1, 2**63 - 1],
    [0, np.int64(1), 1, np.int32(2)],
    ["b", "a", "", "é"],
    [2, "2", (2, "a"), (), np.int64(0), 2**70],
]
ODD_LABELS = [True, False, 1.0, 0.5, nan, None, 2**63, -(2**64), b"a", [0], (1.0,), ((0,),)]
ODD_LABELS += [np.str_("a"), np.uint8(1), np.float64(2), np.timedelta64(1, "s"), Level.LOW]
WEIGHTS = [
    [0, 1, 2, 99],
    [0.0, -0.0, 0.1, 1e-300, 1e300, inf],
    [1, 2.5, 2**53 - 1, np.int64(3), np.int32(4), np.float64(0.3)],
]
ODD_WEIGHTS = [True, -1, -0.5, -inf, nan, None, "1", 1j, 2**53, 2**53 + 1, 2**63 - 1, 2**63]
ODD_WEIGHTS += [
    -(2**63),
    10**400,
    Fraction(1, 3),
    np.float32(0.1),
    np.timedelta64(1, "s"),
    Level.HIGH,
]
ODD_ROWS = [(), (0,), (0, 1), (0, 1, 2), (0, 1, 2, 3), "ab", 5, {0, 1}, Row(0, 1), np.arange(2)]
DTYPES = ["i8", "i4", "i1", "u8", ">i8", "f8", "f4", "f2", "g", "?", "U3", "O", "m8[s]"]


def outcome(edges, weights, **options):
    """All that a caller can see."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = Graph(edges, weights, **options)
            state = graph.__getstate__()
            seen = repr((graph.nodes, {**state, "words": state["words"].tolist()}))
        except (KeyError, OverflowError, TypeError, ValueError) as error:
            seen = repr(error)
    return seen, [str(warning.message) for warning in caught]


def assert_paths_agree(edges, weights=None, **options):
    with patch.object(reading, "_if_plain", return_value=None):
        general = outcome(edges, weights, **options)
    assert outcome(edges, weights, **options) == general


@st.composite
def arguments(draw):
    """Mostly plain, since one odd value is enough to decline."""

    def pool(families, odd):
        return draw(st.sampled_from(families)) + draw(st.lists(st.sampled_from(odd), max_size=1))

    labels = pool(FAMILIES, ODD_LABELS)
    label, weight = st.sampled_from(labels), st.sampled_from(pool(WEIGHTS, ODD_WEIGHTS))
    width, container = draw(st.sampled_from([2, 2, 3])), draw(st.sampled_from([tuple, list]))
    rows = draw(st.lists(st.tuples(*[label, label, weight][:width]).map(container), max_size=6))
    weights = draw(st.none() | st.lists(weight, min_size=len(rows), max_size=len(rows)))
    nodes = st.sampled_from([None, None, None, 4, range(-2, 4), labels, labels[::-1], labels[1:]])
    options = {"nodes": draw(nodes), "repeats": draw(st.sampled_from(["sum", "max", "error"]))}
    return rows, weights if width == 2 else None, options


@settings(max_examples=600)
@given(arguments())
def test_lists_give_the_same_graph_or_message(drawn):
    rows, weights, options = drawn
    assert_paths_agree(rows, weights, **options)


@pytest.mark.parametrize("nodes", [None, 3, [2, 0, 1], [0, 1.0, 2], np.array([9, 2, 1, 0]), []])
def test_each_odd_value_gives_the_same(nodes):
    for label in ODD_LABELS:
        assert_paths_agree([(0, 1), (label, 2)], nodes=nodes)
    for weight in ODD_WEIGHTS:
        for other in 1, 0.5:
            assert_paths_agree([(0, 1), (1, 2)], [other, weight], nodes=nodes)
            assert_paths_agree([(0, 0, weight), (1, 2, other)], nodes=nodes)
    for row in ODD_ROWS:
        for rows in [row], [(0, 1), row], [row, (0, 1, 2)]:
            assert_paths_agree(rows, nodes=nodes)
    for weights in [], [1], [1, 2, 3], (1, 2), {1, 2}, range(2), "12", 2, np.ones((2, 1)):
        assert_paths_agree([(0, 1), (1, 2)], weights, nodes=nodes)
        assert_paths_agree([(0, 1, 1), (1, 2, 1)], weights, nodes=nodes)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("nodes", [None, 4, [3, 1, 2, 0, "a"]])
def test_arrays_give_the_same(dtype, nodes):
    for value in 0, 3, 90, -1, -0.0, 0.5, 2**53 - 1, 2**53, 2**53 + 1, 2**63, inf, nan:
        for column in 0, 2:
            rows = np.array([[2, 1, 5], [1, 0, 2], [0, 2, 1]], np.asarray(value).dtype)
            rows[1, column] = value
            with np.errstate(all="ignore"):
                rows = rows.astype(dtype)
            assert_paths_agree(rows, nodes=nodes)
            assert_paths_agree(rows[::-1, :2], nodes=nodes)
            assert_paths_agree([(0, 1), (1, 2), (2, 3)], rows[:, column], nodes=nodes)
    assert_paths_agree([(0, 1), (1, 2)], np.ma.array([1, 2], mask=[0, 1]), nodes=nodes)


@pytest.mark.parametrize("labels", FAMILIES)
@pytest.mark.parametrize("weight", [None, 2, 0.5, inf, np.int64(2), np.float64(0.5)])
def test_plain_edges_take_the_shortcut(labels, weight):
    rows = list(pairwise(labels))
    with patch.object(reading, "_from_rows", side_effect=AssertionError):
        for nodes in None, dict.fromkeys(labels):
            graph = Graph(rows, weight and [weight] * len(rows), nodes=nodes)
            assert set(graph.nodes) == set(labels)
            assert all(graph.cut_value([u]) > 0 for u in labels)


@pytest.mark.parametrize("dtype", ["i8", "i4", "u1", "f8"])
def test_short_arrays_take_the_shortcut(dtype):
    rows = np.array([[7, 3, 2], [3, 5, 4]], dtype)
    with patch.object(reading, "_from_numbers", side_effect=AssertionError):
        for graph in Graph(rows), Graph(rows[:, :2], rows[:, 2]):
            assert graph.edges() == [(3, 5, 4), (3, 7, 2)]


def test_the_shortcut_keeps_no_reference():
    label, weight = ("a", 10**6), float("2.5")
    before = sys.getrefcount(label), sys.getrefcount(weight)
    for last in 1, None:
        Graph([(label, 0, weight), (label, last, weight)])
    assert (sys.getrefcount(label), sys.getrefcount(weight)) == before


def test_stats_that_were_never_read_are_pickled():
    tree = Graph([(0, 1, 2), (1, 2, 3), (0, 2, 4)]).gomory_hu("gusfield")
    copy = pickle.loads(pickle.dumps(tree))
    assert (copy.stats.method, copy.stats.flows) == ("gusfield", 2)
    assert copy.stats == tree.stats
    assert tree.stats is tree.stats
