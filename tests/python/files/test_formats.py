import pytest

from ghcore import FormatError, Graph, InputWarning


@pytest.mark.parametrize(
    ("name", "text", "option", "message"),
    [
        ("a.csv", "1,2\n", {"label": "name"}, "label= is for GraphML.*this is an edge list"),
        ("a.csv", "1,2\n", {"sheet": 0}, "sheet= is for workbooks"),
        ("a.graph", "2 1\n2\n1\n", {"delimiter": " "}, "delimiter= is for edge lists.*METIS"),
        ("a.net", "*Vertices 1\n", {"label": "name"}, "label= .*this is Pajek"),
        ("a.csv", "1,2\n", {"format": "parquet"}, "it is text, not Parquet"),
    ],
)
def test_options_that_the_format_has_no_use_for(read, name, text, option, message):
    with pytest.raises(FormatError, match=message):
        read(text, name, **option)


@pytest.mark.parametrize(
    "text",
    [
        "A title\n\n% a note\n*Vertices 3\n*Edges\n1 2\n",
        "c a note\np ds 3 1\n1 2\n",
        "p cep 3 1\n1 2\n",
        "p tww 3 1\n1 2\n",
    ],
)
def test_dialects_are_recognised_under_any_name(read, text):
    graph = read(text)
    assert (graph.nodes, graph.edges()) == ((1, 2, 3), [(1, 2, 1)])


@pytest.mark.parametrize("suffix", ["col", "clq", "max", "gr", "net"])
def test_an_edge_list_may_have_a_loosely_used_extension(edges, suffix):
    assert edges("1 2 5\n", f"graph.{suffix}") == [(1, 2, 5)]


def test_such_an_extension_helps_where_the_first_text_does_not(read, edges):
    assert edges("c---\np edge 2 1\ne 1 2\n", "graph.col") == [(1, 2, 1)]
    with pytest.raises(FormatError, match="the problem 'sat'"):
        read("p sat 2 1\n1 2\n", "graph.gr")
    with pytest.raises(FormatError, match=r"opens with \*Vertices"):
        read("*Edges\n1 2\n", "graph.net")


def test_format_overrides_the_extension(read, edges):
    with pytest.raises(FormatError, match="Matrix Market"):
        read("1 2\n", "graph.MTX.gz")
    assert edges("1 2\n", "graph.mtx", format="edgelist") == [(1, 2, 1)]


def test_metis_is_recognised_without_its_extension(edges):
    assert edges("3 2\n2\n1 3\n2\n") == [(1, 2, 1), (2, 3, 1)]


def test_a_file_that_is_valid_in_both_formats(edges):
    cycle = "4 4\n2 4\n1 3\n2 4\n1 3\n"
    with pytest.warns(InputWarning, match="read as METIS"):
        assert edges(cycle) == [(1, 2, 1), (1, 4, 1), (2, 3, 1), (3, 4, 1)]
    assert edges(cycle, "graph.edges", repeats="sum", header=False) == [(1, 3, 2), (2, 4, 2)]


@pytest.mark.parametrize(
    ("name", "nodes", "edges", "tree_weight"),
    [
        ("got-edges.csv", 107, 352, 7045),
        ("got-network.graphml", 107, 352, 7045),
        ("chesapeake.mtx", 39, 170, 307),
        ("marvel-unimodal-edges.csv", 327, 9891, 421527),
        ("lesmis.graph", 77, 254, 1362),
        ("tiny_03.graph", 7, 11, 38),
        ("email-Enron.txt.gz", 36692, 183831, 349968),
        ("git_edges.csv.gz", 37700, 289003, 563582),
        ("RO_edges.csv.gz", 41773, 125826, 244837),
        ("power.graph.gz", 4941, 6594, 11093),
        ("PGPgiantcompo.graph.gz", 10680, 24316, 40781),
        ("astro-ph.graph.gz", 16706, 121251, 238524),
        ("4elt.graph.gz", 15606, 45878, 91746),
        ("wing.graph.gz", 62032, 121544, 243084),
    ],
)
def test_real_files(real_graphs, name, nodes, edges, tree_weight):
    graph = Graph.read(real_graphs / name)
    assert (graph.num_nodes, graph.num_edges) == (nodes, edges)
    assert graph.gomory_hu().weight.sum() == tree_weight


@pytest.mark.parametrize(
    ("name", "nodes", "edges", "repeated", "tree_weight"),
    [
        ("foodweb-baydry.konect", 128, 2106, 31, 3721.757776322),
        ("ChicagoRegional_net.tntp.gz", 12982, 20627, 39018 - 20627, 448229807.724598),
        ("wiki-Vote.txt.gz", 7115, 100762, 2927, 203908),
    ],
)
def test_real_files_with_repeats(real_graphs, name, nodes, edges, repeated, tree_weight):
    with pytest.warns(InputWarning, match=f" {repeated} pairs"):
        graph = Graph.read(real_graphs / name)
    assert (graph.num_nodes, graph.num_edges) == (nodes, edges)
    assert graph.gomory_hu().weight.sum() == pytest.approx(tree_weight, rel=1e-11)


def test_a_real_file_with_each_pair_once(real_graphs):
    graph = Graph.read(real_graphs / "wiki-Vote.txt.gz", repeats="max")
    assert graph.gomory_hu().weight.sum() == 198157
