"""How other programs depart from the numbered formats."""

import pytest

from ghcore import FormatError, InputWarning

PATH = [(1, 2, 5), (2, 3, 7)]
BANNER = "%%MatrixMarket matrix {} real symmetric\n"
LINKS = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n~\tinit\tterm\tcapacity\tlength\ttime\t;\n"


@pytest.mark.parametrize(
    "text",
    [
        BANNER.format("coordinate") + "3 3 4\n1 1 -5\n2 1 5\n2 2 nan\n3 2 7\n",
        BANNER.format("array") + "3 3\n-5\n5\n0\n-12\n7\n-7\n",
        BANNER.format("coordinate") + "3 3 2\n2 1 0.5D+01\n3 2 70d-1\n",
        BANNER.format("coordinate") + "% 3 3 2\n2 1 5\n3 2 7\n",
        BANNER.format("coordinate") + "% 9 9 9\n3 3 2\n2 1 5\n3 2 7\n",
        LINKS + "\t1\t2\t5\t1\t2\t;\n\t2\t3\t7\t\t2\t;\n",
        LINKS + "\t1\t2\t5\t\t\t;\n\t2\t3\t7\t1\t2\t;\n",
        LINKS + "\t1\t\t2\t\t5\t1\t2\t;\n\t2\t\t3\t\t7\t1\t2\t;\n",
        "Our network, 2024\n\n*Vertices 3\n*Edges\n1 2 5\n2 3 7\n3 3 -1\n",
        "*Vertices 3\n*Arcs\n1: 1 2 5\n1: 2 3 7\n",
        "*Vertices 3\n*Matrix\n-1 5 0\n5 -1 7\n0 7 -1\n",
        "p max 3 3\na 1 2 5\na 2 2 -1\na 2 3 7\n",
    ],
)
def test_dialects(edges, text):
    assert edges(text) == PATH


@pytest.mark.parametrize("problem", ["ds 5 2", "tww 5 2", "cep 5 2", "ocr 2 3 2"])
def test_pace_challenges(read, problem):
    graph = read(f"c note\np {problem}\n1 3\n2 3\n", "graph.gr")
    assert (graph.num_nodes, graph.edges()) == (5, [(1, 3, 1), (2, 3, 1)])
    with pytest.raises(FormatError, match="hypergraph"):
        read("p hs 3 1\n1 2\n", "graph.gr")


def test_quotes_inside_a_pajek_label(read):
    text = '*Vertices 2\n1 "The "Old" Ash" 0.1 0.2\n2 ""Big" Elm"\n*Edges\n1 2\n'
    assert read(text).nodes == ('The "Old" Ash', '"Big" Elm')


def test_relations_in_the_rows_are_counted(edges):
    with pytest.warns(InputWarning, match="2 relations"):
        assert edges("*Vertices 3\n*Arcs\n1: 1 2 5\n2: 2 3 7\n") == PATH


def test_the_default_weight(read, edges):
    assert edges("*Vertices 3\n*Edges\n1 2 5\n2 3\n", default_weight=7) == PATH
    assert edges("*Vertices 3\n*Edges\n1 2 5\n*Edgeslist\n2 3\n", default_weight=7) == PATH
    gap = LINKS + "\t1\t2\t5\t1\t2\t;\n\t2\t3\t\t1\t2\t;\n"
    assert edges(gap, default_weight=7) == PATH
    with pytest.raises(FormatError, match="line 5: the weight"):
        read(gap)
