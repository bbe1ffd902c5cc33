"""What all the conversions share, and those of NetworkX and igraph."""

import subprocess
import sys
from math import inf

import igraph
import networkx as nx
import pytest

from ghcore import Graph

GRAPHS = {
    "empty": Graph(),
    "no edges": Graph(nodes=["b", "a"]),
    "range": Graph([(0, 1), (1, 2)], nodes=4),
    "shuffled": Graph([(7, 3, 2), (3, 10**18, 0)], nodes=[10**18, 5, 7, 3]),
    "text": Graph([("z", "NA", 0.1), ("NA", "007", inf)], nodes=["z", "alone", "NA", "007"]),
    "tuples": Graph([((0, 1), (1, 1), 2.0), ((1, 1), (0, 0), 3.0)]),
    "mixed": Graph([(1, "1", 2**62 + 1), (2.5, 2**70, 1)]),
    "ints and floats": Graph([(1, 2.5), (2.5, 2**60 + 1)]),
}


def typed(graph):
    return repr((graph.nodes, graph.edges()))


@pytest.mark.parametrize("library", ["networkx", "igraph", "pandas", "scipy"])
@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
def test_round_trips_keep_nodes_order_and_types(library, graph):
    options = {"nodes": graph.nodes} if library == "scipy" else {}  # a matrix holds no labels
    converted = getattr(graph, f"to_{library}")()
    assert typed(getattr(Graph, f"from_{library}")(converted, **options)) == typed(graph)


@pytest.mark.parametrize("terminals", [None, ["d", "a", "b"]])
def test_trees_convert(terminals):
    graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)], nodes=[*"dcbae"])
    tree = graph.gomory_hu(terminals=terminals)
    expected = typed(Graph(tree.edges(), nodes=tree.nodes))
    assert typed(Graph.from_networkx(tree.to_networkx(), weight="weight")) == expected
    assert typed(Graph.from_igraph(tree.to_igraph(), weight="weight")) == expected
    assert typed(Graph.from_pandas(tree.to_pandas())) == expected
    assert list(tree.to_pandas().itertuples(index=False, name=None)) == tree.edges()


def test_importing_ghcore_imports_none_of_them():
    code = "import sys, ghcore; print(*{'networkx', 'igraph', 'scipy', 'pandas'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "igraph", None)
    with pytest.raises(ModuleNotFoundError, match="to_igraph needs igraph"):
        Graph().to_igraph()


@pytest.fixture(params=["networkx", "igraph"])
def convert(request):
    """Convert a path 0, 1, 2, ... whose edges have the given attributes."""

    def run(*attributes, **options):
        path = nx.Graph((at, at + 1, data) for at, data in enumerate(attributes))
        if request.param == "networkx":
            return Graph.from_networkx(path, **options).weights.tolist()
        return Graph.from_igraph(igraph.Graph.from_networkx(path), **options).weights.tolist()

    return run


def test_the_weight_is_chosen(convert):
    assert convert({"capacity": 2}, {"capacity": 0, "length": 9}) == [2, 0]
    assert convert({"weight": 2.5}, {"weight": 3}) == [2.5, 3.0]
    assert convert({"length": 2}, {}) == [1, 1]
    assert convert({"weight": 2, "capacity": 3}, weight="capacity") == [3]
    assert convert({"weight": -2, "capacity": 3}, {}, weighted=False) == [1, 1]


@pytest.mark.parametrize(
    ("attributes", "options", "error", "message"),
    [
        ([{"weight": 1, "capacity": 2}], {}, ValueError, "both 'capacity' and 'weight'; which"),
        ([{"weight": 1}, {"capacity": 2}], {}, ValueError, "both 'capacity' and 'weight'; which"),
        ([{"weight": 1}, {}], {}, ValueError, r"only 1 of the 2 .* \(1, 2\) lacks it; which"),
        ([{}, {"cost": 1}], {"weight": "cost"}, ValueError, r"\(0, 1\) lacks it"),
        ([{"weight": 1}], {"weight": "cost"}, ValueError, "no edge has the attribute 'cost'"),
        ([{"weight": 1}], {"weight": "weight", "weighted": False}, ValueError, "ignores them"),
        ([{"weight": 1}], {"weight": [1]}, TypeError, "takes a name, not a list"),
        ([{"weight": 1}, {"weight": -1}], {}, ValueError, r"edge \(1, 2\) is negative"),
        ([{"weight": "3"}], {}, TypeError, r"edge \(0, 1\) is not a real number"),
    ],
)
def test_doubtful_weights_are_refused(convert, attributes, options, error, message):
    with pytest.raises(error, match=message):
        convert(*attributes, **options)


def test_parallel_edges_add_up_and_loops_leave_their_node():
    pairs = [(2, 0), (0, 2), (1, 1)]
    from_networkx = Graph.from_networkx(nx.MultiGraph(pairs))
    assert (from_networkx.nodes, from_networkx.edges()) == ((2, 0, 1), [(2, 0, 2)])
    from_igraph = Graph.from_igraph(igraph.Graph(4, pairs))
    assert (from_igraph.nodes, from_igraph.edges()) == ((0, 1, 2, 3), [(0, 2, 2)])


def test_directed_graphs_are_refused_with_advice_that_works():
    arcs = nx.DiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 3})])
    with pytest.raises(ValueError, match=r"directed.*to_undirected.*add_edges_from"):
        Graph.from_networkx(arcs)
    both = nx.MultiGraph()
    both.add_edges_from(arcs.edges(data=True))
    assert Graph.from_networkx(both).edges() == [(0, 1, 5)]

    arcs = igraph.Graph.from_networkx(arcs)
    with pytest.raises(ValueError, match=r'directed.*mode="each".*combine_edges="max"'):
        Graph.from_igraph(arcs)
    assert Graph.from_igraph(arcs.as_undirected(mode="each")).edges() == [(0, 1, 5)]
    assert Graph.from_igraph(arcs.as_undirected(combine_edges="max")).edges() == [(0, 1, 3)]


@pytest.mark.parametrize(
    ("names", "message"), [(["a", None], "vertex 1 has no name"), (["a", "a"], "the name 'a'")]
)
def test_igraph_names_must_tell_vertices_apart(names, message):
    with pytest.raises(ValueError, match=message):
        Graph.from_igraph(igraph.Graph(2, vertex_attrs={"name": names}))


@pytest.mark.parametrize(
    ("convert", "given", "message"),
    [
        (Graph.from_networkx, igraph.Graph(), "a NetworkX graph, not igraph.Graph"),
        (Graph.from_igraph, nx.Graph(), "an igraph graph, not networkx.Graph"),
        (Graph.from_pandas, [(0, 1)], "a pandas DataFrame, not list"),
        (Graph.from_scipy, nx.path_graph(2), "matrix, not a Graph"),
        (Graph.from_scipy, "graph.mtx", "matrix, not a str"),
        (Graph, nx.path_graph(2), "use Graph.from_networkx"),
        (Graph, type("Roads", (nx.MultiGraph,), {})(), "use Graph.from_networkx"),
        (Graph, igraph.Graph(), "use Graph.from_igraph"),
        (Graph, Graph([(0, 1)]).to_scipy(), "use Graph.from_scipy"),
    ],
)
def test_the_wrong_kind_of_object(convert, given, message):
    with pytest.raises(TypeError, match=message):
        convert(given)


def test_a_weight_is_found_in_any_case():
    peer = nx.Graph([(0, 1, {"Weight": 5})])
    assert Graph.from_networkx(peer).edges() == [(0, 1, 5)]
    assert Graph.from_igraph(igraph.Graph.from_networkx(peer)).edges() == [(0, 1, 5)]


@pytest.mark.parametrize("library", ["networkx", "igraph"])
def test_default_weight(library):
    def convert(edges, **options):
        graph = nx.Graph(edges)
        if library == "igraph":
            return Graph.from_igraph(igraph.Graph.from_networkx(graph), **options).edges()
        return Graph.from_networkx(graph, **options).edges()

    partial = [(0, 1, {"weight": 5}), (1, 2, {})]
    assert convert(partial, default_weight=2) == [(0, 1, 5), (1, 2, 2)]
    assert convert([(0, 1)], default_weight=0.5) == [(0, 1, 0.5)]
    assert convert([(0, 1, {"weight": 5}), (0, 0, {}), (1, 1, {"weight": -1})]) == [(0, 1, 5)]
    for options in ({}, {"default_weight": -1}, {"default_weight": 1, "weighted": False}):
        with pytest.raises(ValueError, match="default_weight="):
            convert(partial, **options)


def test_a_function_as_the_weight():
    edges = [(0, 1, {"km": 2}), (1, 2, {"km": 0}), (0, 1, {"km": 3})]
    graph = Graph.from_networkx(nx.Graph(edges), weight=lambda u, v, data: data["km"] or None)
    assert (graph.nodes, graph.edges()) == ((0, 1, 2), [(0, 1, 3)])
    by_keys = Graph.from_networkx(nx.MultiGraph(edges), weight=lambda u, v, data: len(data))
    assert by_keys.edges() == [(0, 1, 2), (1, 2, 1)]
    with pytest.raises(ValueError, match=r"the edge \(0, 1\) is negative"):
        Graph.from_networkx(nx.Graph(edges), weight=lambda *_: -1)
    with pytest.raises(ValueError, match="weighted=False"):
        Graph.from_networkx(nx.Graph(edges), weight=lambda *_: 1, weighted=False)
