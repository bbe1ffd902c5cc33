"""Adjacency matrices and adjacency lists as text, and SIF."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from ghcore import FormatError, Graph, InputWarning


def symmetric(size, diagonal=0):
    upper = np.triu(np.random.default_rng(size).integers(0, 4, (size, size)), 1)
    upper[0, 1] = 7
    return upper + upper.T + diagonal * np.eye(size, dtype=int)


def saved(matrix, **options):
    text = io.StringIO()
    np.savetxt(text, matrix, **options)
    return text.getvalue()


@pytest.mark.parametrize("size", [4, 5, 9, 30])
@pytest.mark.parametrize("diagonal", [0, 1, -3])
@pytest.mark.parametrize("options", [{}, {"fmt": "%d", "delimiter": ","}, {"fmt": "%4d"}])
def test_a_symmetric_table_is_a_matrix(read, size, diagonal, options):
    graph = read(saved(symmetric(size, diagonal), **options), "graph.csv")
    assert (graph.num_nodes, graph.edges()) == (size, Graph.from_scipy(symmetric(size)).edges())


@pytest.mark.parametrize("size", [4, 12])
@pytest.mark.parametrize("label", [lambda at: f"n {at}", lambda at: at, lambda at: 10 + at])
@pytest.mark.parametrize(
    "options", [{}, {"sep": "\t"}, {"index_label": "id"}, {"index_label": False}]
)
def test_labels_as_pandas_and_r_write_them(read, size, label, options):
    names = list(map(label, range(size)))
    graph = read(pd.DataFrame(symmetric(size), names, names).to_csv(**options))
    assert graph.edges() == Graph.from_scipy(symmetric(size), nodes=names).edges()


@pytest.mark.parametrize(
    ("names", "options"),
    [("abcd", {"index": False}), ("abcd", {"header": False}), (range(4), {"index": False})],
)
def test_labels_on_one_side(read, names, options):
    graph = read(pd.DataFrame(symmetric(4), list(names), list(names)).to_csv(**options))
    assert graph.edges() == Graph.from_scipy(symmetric(4), nodes=list(names)).edges()


def test_one_triangle_and_empty_cells(read, edges):
    assert edges(";a;b;c\na;-;2,5;\nb;;-;1\nc;;;-\n") == [("a", "b", 2.5), ("b", "c", 1)]
    assert read(saved(np.triu(symmetric(7)))).edges() == Graph.from_scipy(symmetric(7)).edges()


def test_a_small_table_stays_an_edge_list(edges):
    text = "0 5 2\n5 0 7\n2 7 0\n"
    with pytest.warns(InputWarning, match='adjacency matrix; format="matrix"'):
        assert edges(text, repeats="sum") == [(0, 5, 9), (2, 7, 0)]
    assert edges(text, format="matrix") == [(0, 1, 5), (0, 2, 2), (1, 2, 7)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1 1\n1 0 1\n", "rectangular, 2 by 3"),
        ("0 1 1\n1 0\n1 1 0\n", "line 2: the row has 2 entries"),
        ("0 1\n-1 0\n", "line 2: the weight '-1' is negative"),
        (",a,a\na,0,1\nb,1,0\n", "'a' is used twice"),
        (",a,b\na,0,1\nc,1,0\n", "line 3: no column is named 'c'"),
    ],
)
def test_faults_of_a_matrix(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text, format="matrix")


def test_a_matrix_that_is_cut_short_is_no_edge_list(read):
    with pytest.raises(FormatError, match="rectangular, 20 by 30"):
        read(saved(symmetric(30)[:20], fmt="%d"))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("1: 2 3\n2: 1\n3: 1\n4:\n", "graph.txt"),
        ("1: 2, 3\n2: 1\n3: 1\n4:\n", "graph.txt"),
        ("1: [2, 3]\n4: []\n", "graph.txt"),
        ("# note\n1 2 3\n4\n", "graph.adjlist"),
        ("1,2,3\n2,1,\n3,1,\n4,,\n", "graph.adjlist"),
        ("1 pp 2 3\n4\n", "graph.sif"),
        ("1\tbinds to\t2\n1\tpd\t3\n4\n", "graph.sif"),
    ],
)
def test_lists_of_neighbours(read, text, name):
    graph = read(text, name)
    assert (graph.nodes, graph.edges()) == ((1, 2, 3, 4), [(1, 2, 1), (1, 3, 1)])


def test_networkx_adjacency_lists(tmp_path):
    original = nx.relabel_nodes(nx.petersen_graph(), "n{}".format)
    nx.write_adjlist(original, tmp_path / "graph")
    assert nx.utils.edges_equal(Graph.read(tmp_path / "graph").to_networkx().edges, original.edges)
    nx.write_multiline_adjlist(original, tmp_path / "graph")
    with pytest.raises(FormatError, match="read_multiline_adjlist"):
        Graph.read(tmp_path / "graph")


def test_an_edge_list_is_no_sif(read):
    with pytest.raises(FormatError, match=r'line 1: .*format="edgelist"'):
        read("a b\n", "graph.sif")
