import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghcore import FormatError, InputWarning

NAME = "mesh.graph"


@pytest.mark.parametrize(
    "text",
    [
        "3 2 1\n2 5\n1 5 3 7\n2 7\n",
        "% title\n\n 3 2 001 \n% note\n2 5\n1\t5  3 7 % inline\n2 7",
        "3 2 11\n9 2 5\n9 1 5 3 7\n0.5 2 7\n\n\n",
        "3 2 011 2\n9 9 2 5\n9 9 1 5 3 7\n9 9 2 7\n",
        "3 2 101\n4 2 5\n4 1 5 3 7\n4 2 7\n",
        "3 2 111 2\n4 9 9 2 5\n4 9 9 1 5 3 7\n4 9 9 2 7\n",
        "3 2 1\n\n2 5\n\n1 5 3 7\n\n2 7\n",
    ],
)
def test_fmt_and_layout(edges, text):
    assert edges(text, NAME) == [(1, 2, 5), (2, 3, 7)]
    assert edges(text, NAME, weighted=False) == [(1, 2, 1), (2, 3, 1)]


def test_isolated_nodes_stay_under_their_own_ids(read):
    graph = read("5 1\n\n4\n% no node\n\n2\n\n", NAME)
    assert graph.nodes == (1, 2, 3, 4, 5)
    assert graph.num_edges == 1
    assert read("0 0\n", NAME).nodes == ()


def test_float_weights_and_loops(edges):
    assert edges("2 2 1\n1 4 2 0.5\n1 0.5\n", NAME) == [(1, 2, 0.5)]


def test_parallel_edges_are_repeats(edges):
    text = "2 2 1\n2 3 2 4\n1 4 1 3\n"
    with pytest.warns(InputWarning, match="1 pair is"):
        assert edges(text, NAME) == [(1, 2, 7)]
    assert edges(text, NAME, repeats="max") == [(1, 2, 4)]
    assert edges("2 1\n2\n1\n", NAME, repeats="error") == [(1, 2, 1)]
    assert edges("2 1\n2\n1\n", NAME, repeats="sum") == [(1, 2, 1)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("% nothing\n", "only comments"),
        ("a b\n", "line 1: 'a b' is not a METIS header"),
        ("2 1 7\n2\n1\n", "line 1: .*not a METIS header"),
        ("2 1 1 2\n2 1\n1 1\n", "line 1: .*ncon"),
        ("1000000000000 1\n2\n1\n", "line 1: .*1000000000000 nodes; the limit"),
        ("2 1000000000000\n2\n1\n", "line 1: .*1000000000000 edges; the limit"),
        ("1000000000 1\n2\n1\n", "line 1: .*only 2 lines"),
        ("2 1\n2\n1\n1\n", "line 4: .*more lines"),
        ("2 5\n2\n1\n", "line 1: .*5 edges, but the lines hold 1"),
        ("2 1\n1\n0\n", "line 3: the neighbour '0' .* from 1 to 2"),
        ("2 1\n3\n1\n", "line 2: the neighbour '3'"),
        ("2 1\n2\nx\n", "line 3: the neighbour 'x'"),
        ("3 2\n2 3\n1\n2\n", "line 2: node 1 lists node 3 more often"),
        ("2 1\n\n1\n", "line 3: node 2 lists node 1 more often"),
        ("2 1 1\n2 4\n1 5\n", "line 2: .*weighs 4 here, but 5 on line 3"),
        ("2 1 1\n2 4\n1\n", "line 3: node 2 lacks an edge's weight"),
        ("2 0 10\n1\n\n", "line 3: node 2 lacks its own"),
        ("2 0 10\n1\nx\n", "line 3: the node's weight 'x'"),
        ("2 1 1\n2 -4\n1 -4\n", "line 2: the weight '-4' is negative"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text, NAME)


def test_column_options_are_not_ignored(read):
    with pytest.raises(FormatError, match="METIS has no columns"):
        read("2 1\n2\n1\n", NAME, weight=2)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.dictionaries(st.frozensets(st.integers(1, 7), min_size=2, max_size=2), st.integers(0, 9)))
def test_any_graph_reads_back(edges, weights):
    lines = [f"7 {len(weights)} 1"]
    for node in range(1, 8):
        pairs = [(min(pair - {node}), weight) for pair, weight in weights.items() if node in pair]
        lines.append(" ".join(f"{other} {weight}" for other, weight in pairs))
    expected = sorted((*sorted(pair), weight) for pair, weight in weights.items())
    assert edges("\n".join(lines) + "\n", NAME) == expected
