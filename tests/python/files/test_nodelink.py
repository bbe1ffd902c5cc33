"""Node-link JSON and LGF."""

import json

import networkx as nx
import pytest

from ghcore import FormatError, InputWarning

EDGES = [("a", "b", 5), ("b", "c", 7)]


def links(ends="abc", keys=("source", "target", "weight")):
    rows = [(ends[0], ends[1], 5), (ends[1], ends[2], 7)]
    return [dict(zip(keys, row, strict=True)) for row in rows]


def nodes(key="id", names="abc"):
    return [{key: name} for name in names]


@pytest.mark.parametrize(
    "content",
    [
        {"directed": False, "graph": {"name": "g"}, "nodes": nodes(), "edges": links()},
        {"nodes": nodes(), "links": links(keys=("source", "target", "value"))},
        {"nodes": nodes("name"), "links": links(range(3))},
        {"nodes": nodes(), "links": links(range(3))},
        {"nodes": nodes(), "links": links(nodes())},
        {"nodes": list("abc"), "edges": links(keys=("from", "to", "weight"))},
        {"graph": {"nodes": {name: {} for name in "abc"}, "edges": links()}},
        {
            "nodes": nodes("key"),
            "edges": [{"source": u, "target": v, "attributes": {"weight": w}} for u, v, w in EDGES],
        },
        {"elements": [{"data": data} for data in nodes() + links()]},
        nx.cytoscape_data(nx.Graph((u, v, {"weight": w}) for u, v, w in EDGES)),
    ],
)
def test_json_layouts(edges, content):
    assert edges(json.dumps(content)) == EDGES


def test_integer_ends_are_ids_where_they_can_be(edges):
    for names in ([2, 0, 1], "201"):
        text = json.dumps({"nodes": nodes(names=names), "links": links([0, 1, 2])})
        assert edges(text) == [(0, 1, 5), (1, 2, 7)]
    with pytest.warns(InputWarning, match="may count the nodes from 0"):
        edges(json.dumps({"nodes": nodes(names="1234"), "links": links([1, 2, 3])}))
    with pytest.warns(InputWarning, match="all go by their numbers"):
        edges(json.dumps({"nodes": nodes("name", "aab"), "links": links(range(3))}))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": 1}', "no node-link graph"),
        ("[[1, 2], [2, 3]]", "no node-link graph"),
        ('{"nodes": [], "adjacency": []}', "adjacency_graph"),
        ('{"a": 1}\n{"a": 2}', "line 2: .*JSON Lines"),
        ('{"nodes": [', "not JSON, or is cut short"),
        ("[" * 100_000, "nested too deeply"),
        ('{"nodes": [1,\n1], "links": []}', "line 2: the node '1' is already on line 1"),
        ('{"nodes": [1], "links": [\n{"source": 1}]}', "line 2: the edge has no target"),
        ('{"links": [\n\n{"source": 1, "target": 2}], "nodes": [1]}', "line 3: .*'2' is no decl"),
        (
            '{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "weight": "\\ud800"}]}',
            "not a num",
        ),
    ],
    ids=lambda value: value[-20:],
)
def test_json_faults(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text, "graph.json")


LGF_NODES = '# towns\n@nodes\nlabel town\na "New\\x20York"\nb "\\"B\\""\nc Caen\n'


def test_lgf(read, edges):
    text = LGF_NODES + "@arcs\n\t\tlabel capacity\na b 0 5\nb c 1 7\n@attributes\nsource a\n"
    assert edges(text, "g.lgf") == EDGES
    assert read(text, "g.lgf", label="town").nodes == ("New York", '"B"', "Caen")
    assert edges(LGF_NODES + "@edges\n-\na b\n", "g.lgf") == [("a", "b", 1)]
    assert edges(LGF_NODES + "@edges\nlabel\na b 9\n", "g.lgf") == [("a", "b", 1)]


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("@edges\ncost\na b", "line 9: the row has 2 cells, and its section calls for 3"),
        ("@edges\n-\na z", "line 9: .*'z' is no declared node"),
        ('d "x', "line 7: a cell opens with a quote"),
        ("@arcs\n-\n@edges", "line 9: a second @edges section"),
        ("@edges\n0 1", "line 8: the row of column names is missing"),
        ("@red_nodes\nid", "line 8: the nodes have no column 'label'"),
    ],
)
def test_lgf_faults(read, rest, message):
    with pytest.raises(FormatError, match=message):
        read(LGF_NODES + rest, "g.lgf")
