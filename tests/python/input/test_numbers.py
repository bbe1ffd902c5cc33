"""Exact arithmetic: wide integers, floats and infinity."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checks import all_cuts, lightest
from ghcore import Graph, InputWarning


def edge_lists(weight):
    return st.lists(
        st.tuples(st.integers(0, 5), st.integers(0, 5), weight), min_size=1, max_size=12
    )


def assert_exact(edges, method, convert):
    if method == "planar":
        edges = edges[:8]  # a graph needs nine edges not to be planar
    graph = Graph(edges, nodes=6)
    tree = graph.gomory_hu(method)
    cuts = all_cuts(range(6), edges)
    for s, t in itertools.combinations(range(6), 2):
        best = lightest(cuts, s, t)
        value = tree.min_cut_value(s, t)
        assert (value, type(value)) == (convert(best), convert)
        if best != math.inf:
            assert cuts[tree.min_cut(s, t).side] == cuts[graph.min_cut(s, t).side] == best


@given(edge_lists(st.floats(1e-7, 1e7) | st.sampled_from([0.0, 0.1, 0.2, 0.3, math.inf])))
def test_floats_are_exact_and_rounded_once(method, edges):
    assert_exact(edges, method, float)


@given(edge_lists(st.integers(0, 2**59) | st.integers(2**28, 2**32) | st.integers(0, 3)))
def test_wide_integers_are_exact(method, edges):
    assert_exact(edges, method, int)


@pytest.mark.parametrize("unit", [5e-324, 1e-300, 1e300])
def test_floats_at_the_ends_of_the_range(unit):
    assert_exact([(0, 1, 3 * unit), (1, 2, 2 * unit), (0, 2, unit)], "auto", float)


def test_totals_past_64_bits(method):
    big = 2**63 - 1
    graph = Graph([(i, i + 1, big - i) for i in range(9)])
    tree = graph.gomory_hu(method)
    assert tree.weight.dtype == np.int64
    assert tree.min_cut_value(0, 9) == graph.max_flow(0, 9).value == big - 8


@pytest.mark.parametrize("big", [2**62, 1e308])
def test_a_result_too_large_points_to_inf(big):
    graph = Graph([(0, 1, big), (1, 2, big), (0, 2, big)])
    for call in (
        graph.gomory_hu,
        lambda: graph.min_cut(0, 1),
        lambda: graph.max_flow(0, 1),
        lambda: graph.cut_value([0]),
        lambda: Graph([(0, 1, big), (0, 1, big)]).weights,
    ):
        with pytest.raises(OverflowError, match="weight inf"):
            call()


def test_one_float_makes_all_floats():
    graph = Graph([(0, 1, 1), (1, 2, 2.0)])
    assert graph.weights.dtype == graph.gomory_hu().weight.dtype == np.float64
    assert type(graph.cut_value([0])) is float


def test_other_kinds_of_number():
    assert Graph([(0, 1, Fraction(1, 4)), (1, 2, Decimal("0.5"))]).weights.tolist() == [0.25, 0.5]
    assert Graph([(0, 1, True), (1, 2, np.uint8(3))]).weights.dtype == np.int64


def test_a_range_past_128_bits_rounds_within_the_stated_bound():
    weights = [1.0, 1e-30, 1e-60]
    with pytest.warns(InputWarning, match="rounded") as caught:
        graph = Graph([(0, 1), (1, 2), (2, 3)], weights)
    assert caught[0].filename == __file__
    assert graph.weights[0] == 1.0
    assert np.abs(graph.weights - weights).max() <= 2.0**-122 * sum(weights)


def test_a_loop_does_not_widen_the_range():
    assert Graph([(0, 0, 1e300), (0, 1, 1e-300)]).edges() == [(0, 1, 1e-300)]


def test_an_infinite_edge_is_never_cut(method):
    graph = Graph([("a", "b", math.inf), ("b", "c", 2), ("a", "c", 3), ("b", "a", math.inf)])
    tree = graph.gomory_hu(method)
    assert graph.edges()[0] == ("a", "b", math.inf)
    assert tree.min_cut_value("a", "b") == graph.cut_value(["a"]) == math.inf
    assert tree.min_cut("a", "c").side == {"a", "b"}
    assert graph.max_flow("a", "c").amounts.tolist() == [2, 3, 2]
    for call in (tree.min_cut, graph.min_cut, graph.max_flow):
        with pytest.raises(ValueError, match="no cut separates 'a' from 'b'"):
            call("a", "b")


@pytest.mark.parametrize(
    ("weight", "error", "message"),
    [
        (-1, ValueError, "negative: -1"),
        (-0.5, ValueError, "negative: -0.5"),
        (-math.inf, ValueError, "negative"),
        (-(10**30), ValueError, "negative"),
        (math.nan, ValueError, "NaN"),
        ("3", TypeError, "not a real number: '3'"),
        (None, TypeError, "not a real number: None"),
        (1j, TypeError, "not a real number"),
        ({"weight": 1}, TypeError, "not a real number"),
        (2**63, OverflowError, "too large for int64.* inf"),
        (Decimal("1e400"), OverflowError, "too large for float64.* inf"),
    ],
)
def test_the_first_bad_weight_is_named(weight, error, message):
    with pytest.raises(error, match=rf"edge 1 \('b', 'c'\) is {message}"):
        Graph([("a", "b", 1), ("b", "c", weight), ("c", "d", -7)])


@pytest.mark.parametrize("bad", [-1, math.nan])
def test_the_first_bad_weight_of_an_array_is_named(bad):
    with pytest.raises(ValueError, match=r"edge 1 \(5, 6\)"):
        Graph(np.array([[4, 5, 1], [5, 6, bad], [6, 7, bad]]))
