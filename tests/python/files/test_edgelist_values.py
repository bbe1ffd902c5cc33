"""Ids, weights, repeats and declared counts."""

import math
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghcore import FormatError, Graph, InputWarning

reusing_fixtures = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("9 -3\n0 9\n", (-3, 0, 9)),
        (f"{2**63 - 1} 1\n", (1, 2**63 - 1)),
        (f"{2**63} 1\n", (1, 2**63)),
        (f"{10**30} 1\n", (1, 10**30)),
        ("7 007\n", ("7", "007")),
        ("1 2\n2 NA\n", ("1", "2", "NA")),
        ("2 1.0\n+1 -0\n", ("2", "1.0", "+1", "-0")),
        ("1 \u0662\n", ("1", "\u0662")),
        ("5 5\n", (5,)),
    ],
)
def test_ids(read, text, nodes):
    assert read(text).nodes == nodes


@pytest.mark.parametrize("twin", ["KÖLN", "Köln.", "Ko\u0308ln", "\uff2böln"])
def test_names_that_look_alike_are_reported_and_kept_apart(read, twin):
    with pytest.warns(InputWarning, match="line 2: .* and 'Köln' look alike"):
        assert read(f"Köln,a,1\nA,{twin},2\n").nodes == ("Köln", "a", "A", twin)


@pytest.mark.parametrize("rows", ["1;2;{}\n2;3;{}\n", "a\tb\t{}\nb\tc\t{}\n", 'a,b,"{}"\nb,c,"{}"'])
@pytest.mark.parametrize(
    ("texts", "weights"),
    [
        (("0", "+007"), [0, 7]),
        ((2**63 - 1, 1), [2**63 - 1, 1]),
        (("1000000000", "2000000000"), [10**9, 2 * 10**9]),
        (("2", "2.0"), [2.0, 2.0]),
        (("1e-3", "Inf"), [0.001, math.inf]),
        (("1,5", "1,250"), [1.5, 1.25]),
        (("1.234,5", "2"), [1234.5, 2.0]),
        (("1,234.5", ".5"), [1234.5, 0.5]),
        (("1,234,567", "1,000"), [1234567, 1000]),
        (("1\u00a0234", "1'000"), [1234, 1000]),
    ],
)
def test_weights(edges, rows, texts, weights):
    found = [weight for _, _, weight in edges(rows.format(*texts))]
    assert found == weights
    assert list(map(type, found)) == list(map(type, weights))


def test_decimal_commas_between_spaces(edges):
    assert edges("1 2 0,5\n2 3 1,5\n") == [(1, 2, 0.5), (2, 3, 1.5)]


@pytest.mark.parametrize(
    ("text", "weight"), [("a;b;1,234", 1.234), ("a;b;1.234", 1.234), ('a,b,"1,234"', 1234)]
)
def test_a_mark_that_may_group_thousands_is_reported(edges, text, weight):
    with pytest.warns(InputWarning, match=f"line 1: .*was read as {weight},"):
        assert edges(text) == [("a", "b", weight)]


@pytest.mark.parametrize("ids", ["1;2", "a;b"])
@pytest.mark.parametrize(
    ("weight", "fault"),
    [
        ("-1", "is negative"),
        ("nan", "is not a number"),
        ("1_000", "is not a number"),
        ("", "is missing"),
        ("1e999", "does not fit"),
        ("1e-999", "too small"),
        (2**63, "does not fit"),
    ],
)
def test_bad_weights(read, ids, weight, fault):
    with pytest.raises(FormatError, match=f"line 4: the weight .*{fault}"):
        read(f"from;to;weight\n8;9;1\n\n{ids};{weight}\n")


def test_mixed_decimal_marks(read):
    with pytest.raises(FormatError, match=r"line 2: .*another decimal mark than '1\.5' on line 1"):
        read("a;b;1.5\nb;c;2,5\n")


@pytest.mark.parametrize(("u", "v"), [(1, 2), (-5, 10**18), ("a", "b")])
def test_repeats(read, edges, u, v):
    mirrored = f"{u} {v} 3\n{u} {u} 1\n{v} {u} 3\n"
    assert edges(mirrored) == [(u, v, 3)]
    assert edges(mirrored, repeats="sum") == [(u, v, 6)]
    with pytest.raises(FormatError, match=f"line 3: the pair {v!r}, {u!r} is already on line 1"):
        read(mirrored, repeats="error")
    for text in (f"{u} {v} 3\n{u} {v} 3\n", f"{u} {v} 2\n{v} {u} 4\n"):
        with pytest.warns(InputWarning, match="1 pair is .*summed; repeats="):
            assert edges(text) == [(u, v, 6)]


def test_only_some_edges_in_both_directions(edges):
    with pytest.warns(InputWarning, match="1 pair is"):
        assert edges("1 2\n2 1\n2 3\n") == [(1, 2, 2), (2, 3, 1)]


@pytest.mark.parametrize("comment", ["# x\n# Nodes: {0} Edges: {1}\n", "% sym x\n% {1} {0} {0}\n"])
def test_declared_counts(read, comment):
    rows = "1 2\n2 3\n5 1\n"
    assert read(comment.format(4, 3) + rows).num_edges == 3
    with pytest.raises(FormatError, match="line 2: the comment declares 9 edges, but the file has"):
        read(comment.format(4, 9) + rows)
    with pytest.warns(InputWarning, match="declares 2 edges"):
        read(comment.format(4, 2) + rows)
    with pytest.warns(InputWarning, match="declares 7 nodes"):
        read(comment.format(7, 3) + rows)


def test_the_sides_of_a_bipartite_file_are_not_merged(read):
    with pytest.raises(FormatError, match="bipartite"):
        read("% bip unweighted\n1 1\n1 2\n")


@reusing_fixtures
@given(
    st.lists(
        st.tuples(*[st.integers(-(2**63) + 1, 2**63 - 1)] * 2, st.integers(0, 99)), min_size=1
    ),
    st.sampled_from(["{} {} {}", " {}\t{}  {} ", "{}, {} ,{}", '"{}";"{}";{}', "{},{},{}.5,x y,"]),
    st.sampled_from(["\n", "\n\n", "\n# note\n"]),
)
def test_integer_lists_are_accepted(read, rows, layout, line_end):
    text = line_end.join(layout.format(*row) for row in rows)
    graph = read(text, format="edgelist", repeats="max", header=False, source=0, weight=2)
    half = 0.5 if ".5" in layout else 0
    expected = Graph([(u, v, weight + half) for u, v, weight in rows], repeats="max")
    assert graph.nodes == tuple(sorted({end for row in rows for end in row[:2]}))
    assert graph.edges() == expected.edges()


@pytest.mark.filterwarnings("ignore::ghcore.InputWarning")
@reusing_fixtures
@given(
    st.lists(st.sampled_from([*'0123ab \t\n\n,,;"#%.-', "from", "to", "weight"])).map("".join),
    st.sampled_from(["graph.txt", "graph.graph"]),
    st.sampled_from([{}, {"header": True}, {"header": False}, {"weight": 2}, {"source": "to"}]),
)
def test_any_text_gives_a_graph_or_a_format_error(read, text, name, options):
    with suppress(FormatError):
        assert all(str(node).strip() for node in read(text, name, **options).nodes)
