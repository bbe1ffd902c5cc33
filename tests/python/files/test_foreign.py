"""Formats that are not read are refused by name, and edge lists that resemble them are read."""

import gzip
import io
import pickle
import sqlite3
from contextlib import closing

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from ghcore import FormatError, Graph, InputWarning

TOLD_BY_CONTENT = [
    ("TSPLIB", "NAME : two\nTYPE : TSP\n1 0 0\n"),
    ("TSPLIB", "TYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n"),
    ("Graphviz DOT", "graph G {\na -- b\n}"),
    ("Graphviz DOT", "// a note\n/* and\nmore */\ndigraph {\na -> b\n}"),
    ("XML or HTML", "<!DOCTYPE html>\n<p>Not found</p>"),
    ("graph6", ">>graph6<<Bw\n"),
    ("graph6", nx.to_graph6_bytes(nx.gnp_random_graph(70, 0.5, seed=1), header=False)),
    ("sparse6", nx.to_sparse6_bytes(nx.path_graph(9), header=False)),
    ("LGL", "# x\ny 2\nz 1\n# y\nz 4\n"),
    ("LGL", "# x\ny\nz\n"),
    ("TGF", "1 one\n2 two\n#\n1 2 knows\n"),
    ("TGF", "1\n2\n3\n#\n1 2\n"),
    ("GDF", "nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n"),
    ("UCINET", "dl n=2 format=edgelist1\ndata:\n1 2\n"),
    ("UCINET", "DL\nN = 2\nDATA:\n0 1\n1 0\n"),
    ("VNA", "*Node data\nid\na\n*Tie data\nfrom to\na a\n"),
    ("hypergraph", "3 5\n1 2\n2 3 4 5\n1 4 5\n"),
    ("hypergraph", "p hs 3 1\n1 2 3\n"),
    ("LEDA", "# header\nLEDA.GRAPH\nstring\nint\n-2\n"),
    ("Tulip", '(tlp "2.3"\n(nodes 0 1)\n'),
    ("STP", "33D32945 STP File, STP Format Version 1.0\n"),
    ("STP", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\n"),
    ("MATPOWER", "function mpc = case2\nmpc.version = '2';\n"),
    ("CNF", "c a note\np cnf 2 1\n1 -2 0\n"),
    ("RDF", "@prefix a: <urn:a> .\na:x a:y a:z .\n"),
    ("RDF", "<urn:a> <urn:b> <urn:c> .\n"),
    ("RDF", '<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="r"/>'),
    ("OSM", '<?xml version="1.0"?>\n<osm version="0.6"></osm>'),
    ("XGMML", '<graph label="a" xmlns="urn:XGMML"></graph>'),
    ("GXL", "<gxl><graph/></gxl>"),
    ("graph-tool", "⛾ gt\x01\0\0"),
    ("HDF5", b"\x89HDF\r\n\x1a\n\0\0"),
    ("pickle", pickle.dumps([(1, 2)])),
    ("RDS", gzip.compress(b"X\n\0\0\0\x03\0\x04")),
    ("RData", gzip.compress(b"RDX3\nX\n\0\0\0\x03")),
    ("ORC", b"ORC\x11\0\0\n"),
    ("Avro", b"Obj\x01\x04\x14avro"),
    ("shapefile", b"\0\0\x27\x0a" + bytes(96)),
    ("PDF", "%PDF-1.4\n1 0 obj\n"),
    ("images", b"\x89PNG\r\n\x1a\n\0"),
    ("images", b"\xff\xd8\xff\xe0\0"),
    ("Word", b"\xd0\xcf\x11\xe0" + "WordDocument\0".encode("utf-16-le")),
    ("7z", b"7z\xbc\xaf\x27\x1c\0"),
    ("RAR", b"Rar!\x1a\x07\0"),
    ("zstd", b"\x28\xb5\x2f\xfd\x04"),
]


@pytest.mark.parametrize("name", ["graph.csv", "graph.txt"])
@pytest.mark.parametrize(("title", "content"), TOLD_BY_CONTENT, ids=[t for t, _ in TOLD_BY_CONTENT])
def test_the_content_tells_whatever_the_name(read, title, content, name):
    with pytest.raises(FormatError, match=f"does not read [^;]*{title}"):
        read(content, name)


@pytest.mark.parametrize(
    ("title", "name", "content"),
    [
        ("hypergraph", "a.hgr", "2 3 1\n7 1 2\n4 2 3\n"),
        ("hypergraph", "a.hgr", "% a note\n1 2 10\n1 2\n5\n5\n"),
        ("LGL", "a.lgl", "# x\ny 2\n"),
        ("TGF", "a.tgf", "1 2\n2 1\n#\n1 2\n"),
        ("graph6", "a.g6", "E|ow\n"),
        ("pickle", "a.pkl", pickle.dumps([(1, 2)], 0)),
        ("MATLAB", "a.mat", bytes(20) + b"\x01"),
    ],
)
def test_the_name_helps(read, title, name, content):
    with pytest.raises(FormatError, match=f"does not read [^;]*{title}"):
        read(content, name)


@pytest.mark.parametrize("is_named", [False, True])
@pytest.mark.parametrize("weights", [None, "weight"])
def test_lgl_as_igraph_writes_it(tmp_path, is_named, weights):
    graph = igraph.Graph.Famous("Zachary")
    graph.vs["name"] = [f"n{at}" for at in range(34)]
    graph.es["weight"] = [1 + at % 7 for at in range(78)]
    graph.write_lgl(str(tmp_path / "a.txt"), "name" if is_named else None, weights)
    with pytest.raises(FormatError, match=r"does not read LGL.*from_igraph"):
        Graph.read(tmp_path / "a.txt")


def test_what_scipy_and_sqlite_write(read, tmp_path):
    matrix = scipy.sparse.csc_array(np.array([[0.0, 2], [2, 0]]))
    stream, text = io.BytesIO(), io.StringIO()
    scipy.io.savemat(stream, {"A": matrix})
    with pytest.raises(FormatError, match=r"MATLAB.*from_scipy"):
        read(stream.getvalue())
    scipy.io.hb_write(text, matrix)
    with pytest.raises(FormatError, match=r"Harwell-Boeing.*from_scipy"):
        read(text.getvalue())
    with closing(sqlite3.connect(tmp_path / "a.db")) as database:
        database.execute("create table edges (u, v)")
    with pytest.raises(FormatError, match="SQLite"):
        Graph.read(tmp_path / "a.db")


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("# edges\n1 2\n2 3\n# more\n3 4\n", 3),
        ("# Ash\nAsh Elm\nAsh Oak\n# Elm\nElm Oak\n", 3),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", 3),
        ("# scores\nAnn 5\nBob 6\n", 2),
        ("1 2\n2 3\n3 4\n#\n1 3\n", 4),
        ("a b\nb c\nc d\n#\na c\n", 4),
        ("PAR1 F2 3\nF2 F5 1\n", 2),
        ("ORC1 ORC2 3\nORC2 ORC3 1\n", 2),
        ("DL N 3\nN UA 4\n", 2),
        ("E|ow|1\now|x|2\n", 2),
    ],
)
def test_edge_lists_that_resemble_another_format(read, text, count):
    assert read(text).num_edges == count


def test_a_file_that_may_be_lgl_gets_a_warning(read):
    with pytest.warns(InputWarning, match="may be LGL"):
        assert read("# 2001\n1 2\n3 4\n# 2002\n1 3\n").num_edges == 3


@pytest.mark.parametrize(
    "suffix", ["ncol", "lgl", "tgf", "mat", "dl", "hgr", "gdf", "xls", "parquet", "npy", "zip"]
)
def test_an_edge_list_is_read_under_the_name_of_another_format(edges, suffix):
    assert edges("# edges\n1 2\n2 3\n", f"graph.{suffix}") == [(1, 2, 1), (2, 3, 1)]


def test_triples_are_edges_for_whoever_chooses_the_columns(edges):
    found = edges("<a> <p> <b> .\n<b> <p> <c> .\n", source=0, target=2, header=False)
    assert found == [("<a>", "<b>", 1), ("<b>", "<c>", 1)]


def test_a_delimiter_makes_edges_of_what_looks_like_lgl(edges):
    assert edges("# edges\na:b\nb:c\n", delimiter=":") == [("a", "b", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    "text",
    ["DL N=3\nData:\n0 1 0\n1 0 1\n0 1 0\n", "DL N=3\nformat=edgelist1\nData:\n1 2 1\n2 3 1\n"],
)
def test_the_way_in_for_ucinet_counts_each_edge_once(tmp_path, text):
    path = tmp_path / "a.dl"
    path.write_text(text)
    with pytest.raises(FormatError) as refusal:
        Graph.read(path)
    call = str(refusal.value).partition("; use ")[2]
    graph = eval(call, {"Graph": Graph, "igraph": igraph, "path": str(path)})
    assert graph.edges() == [(0, 1, 1), (1, 2, 1)]
