"""GraphML, GEXF and GML."""

import sys

import igraph
import networkx as nx
import pytest

from ghcore import FormatError, Graph, InputWarning

KEY = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
EDGES = [("a", "b", 5), ("b", "c", 7)]
GML_NODES = 'node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]'


def graphml(body, keys=KEY):
    return f'<graphml>{keys}<graph edgedefault="undirected">{NODES}\n{body}</graph></graphml>'


def link(ends, weight=None, more=""):
    data = "" if weight is None else f'<data key="w">{weight}</data>'
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}>{data}</edge>\n'


def gexf(edges, attributes="", nodes=NODES):
    return (
        f'<gexf xmlns="http://gexf.net/1.3"><graph><attributes class="edge">{attributes}'
        f"</attributes><nodes>{nodes}</nodes><edges>\n{edges}</edges></graph></gexf>"
    )


def attvalues(ends, *values):
    items = "".join(f'<attvalue for="0" value="{value}"/>' for value in values)
    return f'<edge source="{ends[0]}" target="{ends[1]}"><attvalues>{items}</attvalues></edge>\n'


def gml(body):
    return f'Creator "me"\ngraph [ {GML_NODES}\n{body}\n]'


def yed_link(ends, label):
    return (
        f'<edge source="{ends[0]}" target="{ends[1]}" xmlns:y="http://www.yworks.com/xml/graphml">'
        f'<data key="g"><y:Line><y:EdgeLabel>{label}<y:Model/></y:EdgeLabel></y:Line></data></edge>'
    )


BOTH = link("ab", 5) + link("bc", 7)
CAPACITY = '<attribute id="0" title="Capacity" type="integer"><default>7</default></attribute>'


@pytest.mark.parametrize(
    "text",
    [
        '\n<?xml version="1.0"?><!-- a > b --><!DOCTYPE graphml SYSTEM "g.dtd">' + graphml(BOTH),
        graphml(link("ab", 5) + link("bc"), KEY.replace("/>", "><default>7</default></key>")),
        graphml(link("ab", 5, 'id="e" directed="true"') + link("bc", 7, 'id="e"')),
        graphml(BOTH).replace("<graph ", '<graph parse.nodes="3" parse.edges="2" '),
        graphml(BOTH + link("ba", 5) + link("cb", 7)),
        graphml(BOTH, KEY + '<key id="w" for="node" attr.name="size" attr.type="vector"/>'),
        gexf(link("ab", more='weight="5.0" type="mutual"') + link("bc", more='weight="7"')),
        gexf(attvalues("ab", 5) + link("bc"), CAPACITY),
        gml("edge [ source 1 target 2 value 5 id 0 ] edge [ source 3 target 2 value 70e-1 ]"),
        gml(
            '# [\nedge [ source 1 target 2 weight 5 key 0 _x "a\n] b" graphics [ weight 9 ] ]\n'
            "edge [ source 2 target 3 weight 7 key 0 ]"
        ),
    ],
)
def test_forms(edges, text):
    assert edges(text) == EDGES
    assert edges(text, weighted=False) == [("a", "b", 1), ("b", "c", 1)]


def test_gephi_leaves_out_a_weight_of_one(edges):
    assert edges(gexf(link("ab", more='weight="5"') + link("bc"))) == [("a", "b", 5), ("b", "c", 1)]


@pytest.mark.parametrize(
    "text",
    [
        graphml(link("ab", 5, 'id="e"') + link("ab", 7, 'id="e"')),
        gexf(link("ab", more='id="0" weight="5"') + link("ab", more='id="0" weight="7"')),
        gml("edge [ source 1 target 2 weight 5 ]\nedge [ source 1 target 2 weight 7 ]"),
    ],
)
def test_parallel_edges_are_repeats(read, edges, text):
    with pytest.warns(InputWarning, match="1 pair is"):
        assert edges(text) == [("a", "b", 12)]
    assert edges(text, repeats="max") == [("a", "b", 7)]
    with pytest.raises(FormatError, match=r"line \d: the pair 'a', 'b' is already on line"):
        read(text, repeats="error")


def test_numbers_on_the_edges_of_a_yed_drawing(edges):
    text = graphml(
        yed_link("ab", 5) + yed_link("bc", 7), '<key id="g" for="edge" yfiles.type="edgegraphics"/>'
    )
    with pytest.warns(InputWarning, match="though 'label' holds numbers"):
        assert edges(text) == [("a", "b", 1), ("b", "c", 1)]
    assert edges(text, weight="Label") == EDGES


@pytest.mark.parametrize(
    "text",
    [
        graphml(f'<node id="g"><graph><node id="d"/>{link("ad")}</graph></node>'),
        gexf(link("ad"), nodes=NODES + '<node id="g"><nodes><node id="d"/></nodes></node>'),
    ],
)
def test_groups_are_opened(read, text):
    with pytest.warns(InputWarning, match="nodes inside this one"):
        graph = read(text)
    assert (graph.nodes, graph.edges()) == (tuple("abcgd"), [("a", "d", 1)])


def test_gml_labels_that_repeat(read):
    with pytest.warns(InputWarning, match="line 3: the label 'a' is on line 2 too"):
        assert read(gml('node [ id 7 label "a" ]')).nodes == (1, 2, 3, 7)


@pytest.mark.parametrize(
    ("declared", "saved", "options"),
    [
        ("ISO-8859-2", "iso-8859-2", {}),
        ("UTF-16", "utf-16", {}),
        ("UTF-16", "utf-8", {}),
        ("ISO-8859-1", "cp1250", {"encoding": "cp1250"}),
    ],
)
def test_declared_encodings(read, declared, saved, options):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + graphml('<node id="Łódź"/>')
    assert read(text.encode(saved), **options).nodes[-1] == "Łódź"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(BOTH)[:-12], "line 4: it is not well-formed XML"),
        (graphml(BOTH).replace("<graph ", '<graph parse.edges="3" '), "'3' edges, but has 2"),
        (graphml('<node id="a">'), "line 2: it is not well-formed XML"),
        (graphml("<hyperedge/>"), "line 2: a hyperedge"),
        (graphml('<node id="d"><locator/></node>'), "line 2: .*another file"),
        (graphml("</graph><graph>"), "line 2: a second graph"),
        (graphml("", link("ab")), "line 1: the edge is outside"),
        (graphml('<node id="a"/>'), "line 2: the node 'a' is already on line 1"),
        (graphml('<Edge source="a" target="b"/>'), "line 2: 'Edge' has a source and a target"),
        (graphml("<node/>"), "line 2: the node has no id"),
        (graphml('<edge source="a"/>'), "line 2: the edge has no target"),
        (graphml(link("az")), "line 2: .*'z' is no declared node"),
        (graphml(link("ab", 5) + link("bc")), "line 3: the edge has no 'weight', which 1 of the 2"),
        (graphml(link("ab", "NaN")), "line 2: the weight 'NaN'"),
        (graphml(BOTH, ""), "line 2: the key 'w' is not declared"),
        (graphml(link("ab", '1</data><data key="w">2')), "line 2: the key 'w' is given twice"),
        (graphml(BOTH, KEY + KEY.replace("weight", "km")), "declared twice"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]>' + graphml(""), "line 1: its DOCTYPE"),
        ('<!DOCTYPE graphml SYSTEM "g.dtd">' + graphml('<node id="d&x;"/>'), "its DOCTYPE"),
        ('<?xml version="1.0" encoding="klingon"?>' + graphml(""), "unknown encoding 'klingon'"),
        ("<graphml></graphml>", "no graph"),
        ("<html></html>", "opens with the element 'html'"),
        (gexf(attvalues("ab", 5, 6), CAPACITY), "line 2: .*changes over time"),
        (gexf(attvalues("ab", 5)), "line 2: the attribute '0' is not declared"),
        (gexf(link("ab")).replace("<edges>", '<edges count="2">'), "'2' edges, but has 1"),
        (gml("] graph ["), "line 3: a second graph"),
        (gml("node [ id 4 graph [ ] ]"), "line 3: a nested graph"),
        (gml("node [ id 4\nedge [ source 1 target 2 ]"), "line 4: .*not directly in the graph"),
        (gml("x [ " * 5000), "line 3: the list 'x' is never closed"),
        (gml('node [ label "d ]'), "line 3: a string opens"),
        (gml("node [ id ]"), "line 3: the key 'id' has no value"),
        (gml("edge [ source 1 source 2 target 3 ]"), "line 3: .*more than one source"),
        (gml("edge [ source 1 target 2 weight 1 weight 2 ]"), "line 3: .*several values"),
    ],
    ids=lambda value: value[-24:],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text, "graph.graphml")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weight": "km"}, "no attribute is named 'km'; the edges have 'weight'"),
        ({"weight": 2}, "name of an attribute"),
        ({"target": 1}, "target= is for edge lists, and this is GraphML"),
    ],
)
def test_options_that_make_no_sense_are_refused(read, options, message):
    with pytest.raises(FormatError, match=message):
        read(graphml(BOTH), **options)


def test_without_networkx(edges, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    assert edges(graphml(BOTH)) == EDGES


def test_gml_nodes_go_by_igraphs_names(read):
    assert read('graph [ node [ id 0 name "x" ] node [ id 1 name "y" ] ]').nodes == ("x", "y")


@pytest.mark.parametrize("suffix", ["graphml", "gexf", "gml", "pajek"])
def test_what_networkx_writes(tmp_path, suffix):
    triples = [("Köln & co", "b", 1e-05), ("b", "c", 3)]
    original = nx.Graph()
    original.add_weighted_edges_from(triples)
    original.add_node("alone")
    getattr(nx, f"write_{suffix}")(original, tmp_path / "graph")
    graph = Graph.read(tmp_path / "graph")
    assert (graph.nodes, graph.edges()) == (tuple(original), triples)


@pytest.mark.parametrize("suffix", ["graphml", "gml", "net"])
def test_what_igraph_writes(tmp_path, suffix):
    weights = [1e-05, 1e15]
    igraph.Graph(4, [(0, 1), (1, 2)], edge_attrs={"weight": weights}).write(
        str(tmp_path / f"graph.{suffix}")
    )
    graph = Graph.read(tmp_path / f"graph.{suffix}")
    assert graph.num_nodes == 4
    assert (graph.edge_array.tolist(), graph.weights.tolist()) == ([[0, 1], [1, 2]], weights)
