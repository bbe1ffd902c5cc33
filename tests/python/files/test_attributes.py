"""Labels and weights from attributes, and large files, in every format that has attributes."""

import json
import random
import re
import tracemalloc

import igraph
import networkx as nx
import pytest

from ghcore import FormatError, Graph, InputWarning

MARKUP = ["graphml", "gexf", "gml"]
WITH_NODES = [*MARKUP, "json"]
ALL = [*WITH_NODES, "edgelist"]


@pytest.fixture
def saved(tmp_path):
    def save(graph, suffix):
        path = tmp_path / f"graph.{suffix}"
        if suffix == "json":
            links = [{"source": u, "target": v, **data} for u, v, data in graph.edges(data=True)]
            nodes = [{"id": node, **data} for node, data in graph.nodes(data=True)]
            path.write_text(json.dumps({"nodes": nodes, "links": links}, indent=1))
        else:
            getattr(nx, f"write_{suffix}")(graph, path)
        return path

    return save


def towns(*names):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, dict(enumerate(names)), "town")
    return graph


def triples(edges):
    return sorted((*sorted((u, v)), weight) for u, v, weight in edges)


@pytest.mark.parametrize("suffix", WITH_NODES)
def test_label(saved, suffix):
    path = saved(towns("Łódź", "B & B", "c"), suffix)
    assert Graph.read(path).nodes == Graph.read(path, label="id").nodes == (0, 1, 2)
    assert Graph.read(path, label="Town").edges() == [("Łódź", "B & B", 1), ("B & B", "c", 1)]
    with pytest.raises(FormatError, match=r"label= can't be 'city': the nodes have .*'town'"):
        Graph.read(path, label="city")
    with pytest.raises(FormatError, match=r"line \d+: the node '2' has no 'town'"):
        Graph.read(saved(towns("a", "b"), suffix), label="town")
    with pytest.raises(FormatError, match=r"line \d+: the label 'a' is on line \d+ too"):
        Graph.read(saved(towns("a", "b", "a"), suffix), label="town")


def test_igraphs_names(tmp_path):
    igraph.Graph.TupleList([("x", "y"), ("y", "z")]).write(str(tmp_path / "g.graphml"))
    assert Graph.read(tmp_path / "g.graphml").nodes == ("n0", "n1", "n2")
    assert Graph.read(tmp_path / "g.graphml", label="name").nodes == ("x", "y", "z")


@pytest.mark.parametrize("suffix", ALL)
def test_default_weight(saved, suffix):
    path = saved(nx.Graph([(0, 1, {}), (1, 2, {"capacity": 5})]), suffix)
    with pytest.raises(FormatError, match=r"no 'capacity', which 1 of the 2 .*default_weight="):
        Graph.read(path)
    assert Graph.read(path, default_weight=0.5).edges() == [(0, 1, 0.5), (1, 2, 5)]


@pytest.mark.parametrize("suffix", ALL)
@pytest.mark.parametrize(
    ("edge", "loop"),
    [({"capacity": 5}, {"capacity": -1}), ({"capacity": 5}, {}), ({}, {"count": 2})],
)
def test_a_loop_may_have_any_weight(saved, suffix, edge, loop):
    path = saved(nx.Graph([(0, 0, loop), (0, 1, edge)]), suffix)
    assert Graph.read(path).edges() == [(0, 1, edge.get("capacity", 1))]


@pytest.mark.parametrize("suffix", ALL)
def test_the_warning_lists_every_number(saved, suffix):
    path = saved(nx.Graph([(0, 1, {"osmid": 9, "road": "A", "lanes": "2", "km": 0.5})]), suffix)
    with pytest.warns(InputWarning, match="though 'osmid', 'lanes', 'km' hold numbers"):
        Graph.read(path)


def test_a_weight_inside_a_gml_list(edges):
    text = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 {} ] ]".format
    assert edges(text("data [ weight 5 ]")) == [(1, 2, 5)]
    assert edges(text("data [ weight 5 ] value 3")) == [(1, 2, 3)]
    assert edges(text("graphics [ weight 5 width 2 ]")) == [(1, 2, 1)]
    assert edges(text("a [ b [ km 4 ] ]"), weight="km") == [(1, 2, 4)]
    with pytest.warns(InputWarning, match=r"'a\.km' holds numbers"):
        edges(text("a [ km 4 ]"))


@pytest.mark.parametrize(
    "layout",
    ["<graph>{key}{body}</graph>", "<graph>{body}{key}</graph>", "<graph>{body}</graph>{key}"],
)
def test_a_key_may_stand_anywhere(edges, layout):
    key = '<key id="w" for="edge" attr.name="weight"><default>2</default></key>'
    body = (
        '<edge target="a" source="c"/><edge source="a" target="b"><data key="w">5</data></edge>'
        '<node id="a"/><node id="b"/><node id="c"/>'
    )
    text = f"<graphml>{layout.format(key=key, body=body)}</graphml>"
    assert edges(text) == [("a", "b", 5), ("a", "c", 2)]


def large_graph(irregular):
    rng = random.Random(1)
    graph = nx.relabel_nodes(nx.gnm_random_graph(300, 5000, seed=1), lambda node: f"é&{node}")
    for at, (_, _, data) in enumerate(graph.edges(data=True)):
        values = [("value", at), ("capacity", rng.randrange(99) / 16), ("note", "a <b> #c ]")]
        if irregular:  # the best name for a weight comes late
            values = rng.sample(values, rng.randrange(4)) if at > 2500 else values[:1]
        data.update(values)
    return graph


@pytest.mark.filterwarnings("ignore:.*the weight was taken from 'capacity'")
@pytest.mark.parametrize("suffix", ALL)
@pytest.mark.parametrize("irregular", [False, True])
def test_large_files(saved, suffix, irregular):
    graph = large_graph(irregular)
    read = Graph.read(saved(graph, suffix), default_weight=77)
    assert triples(read.edges()) == triples(graph.edges(data="capacity", default=77))


@pytest.mark.parametrize("suffix", [*MARKUP, "edgelist"])
def test_the_line_of_a_fault_deep_in_a_file(saved, suffix):
    graph = large_graph(False)
    list(graph.edges(data=True))[4321][2]["value"] = -12345
    path = saved(graph, suffix)
    text = path.read_text(encoding="utf-8")
    fault = text.index("-12345")
    start = (
        fault if suffix == "edgelist" else max(text.rfind(m, 0, fault) for m in ("<edge", "edge ["))
    )
    line = text.count("\n", 0, start) + 1
    with pytest.raises(FormatError, match=f"line {line}: the weight '-12345' is negative"):
        Graph.read(path, weight="value")


ROW = '<edge source="a" target="b"><data key="w">1</data></edge>\n'


@pytest.mark.parametrize(
    ("odd", "outcome"),
    [
        (f"<!-- {ROW * 5000} -->", 0),
        (f"<desc><![CDATA[{ROW * 3}]]></desc>", 0),
        (ROW.replace(">1<", "> <"), 7),
        (ROW.replace(">1<", ">&#50;<"), 2),
        (ROW.replace('"', "'"), 1),
        (ROW.replace("1<", '1</data><data key="w">2<'), "the key 'w' is given twice"),
        (ROW.replace('"w"', '"x"'), "the key 'x' is not declared"),
        (ROW.replace('"b"', '"&lt;"'), "the edge's end '<' is no declared node"),
        (ROW.replace('"b"', '""'), "the edge has no target"),
        (ROW.replace(">1<", ">\x01<"), "it is not well-formed"),
        (ROW.replace(">1<", ">&<"), "it is not well-formed"),
        ('<node id="c"/><node id="d"/><node id="a"/>', "the node 'a' is already on line 1"),
    ],
    ids=lambda value: re.sub(r"\W", "", str(value))[-30:],
)
def test_an_odd_edge_among_plain_ones(edges, odd, outcome):
    text = (
        '<graphml><key id="w" attr.name="weight"><default>7</default></key><graph>'
        f'<node id="a"/><node id="b"/>\n{ROW * 100}{odd}{ROW * 100}</graph></graphml>'
    )
    if isinstance(outcome, int):
        assert edges(text, repeats="sum") == [("a", "b", 200 + outcome)]
    else:
        with pytest.raises(FormatError, match=f"line 102: {outcome}"):
            edges(text, repeats="sum")


@pytest.mark.parametrize(
    ("head", "row", "tail"),
    [
        (
            '<graphml><key id="w" attr.name="weight"/><graph><node id="a"/><node id="b"/>',
            ROW,
            "</graph></graphml>",
        ),
        ("graph [ node [ id 1 ] node [ id 2 ]", " edge [ source 1 target 2 weight 1 ]", "]"),
    ],
    ids=["graphml", "gml"],
)
def test_no_object_is_kept_for_an_edge(read, head, row, tail):
    def peak(count):
        data = (head + row * count + tail).encode()
        tracemalloc.start()
        try:
            assert read(data, repeats="sum").weights.tolist() == [count]
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    smaller = peak(5000)
    assert peak(25_000) - smaller < 20_000 * 200


@pytest.mark.usefixtures("small_memory")
def test_what_will_not_fit_is_refused(read):
    with pytest.raises(FormatError, match="reading this much GML"):
        read("graph [ " + "x [ " * 500_000)
    with pytest.raises(FormatError, match="reading this much GraphML"):
        read("<graphml>" + "<x>" * 500_000)
