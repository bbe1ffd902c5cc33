"""Writes the valid files that `files.py` starts from: seeds.py TARGET FOLDER."""

import gzip
import io
import json
import sys
import tempfile
import zipfile
from pathlib import Path

SUFFIXES = [".txt", ".csv", ".graph", ".gr", ".mtx", ".tntp", ".net", ".graphml", ".gexf", ".gml"]
SUFFIXES += [".json", ".lgf", ".sif", ".adjlist", ".npy", ".npz", ".zip", ".gz"]
OPTIONS = [
    {},
    {"weighted": False},
    {"default_weight": 0.5},
    {"header": True},
    {"header": False, "repeats": "error"},
    {"source": 1, "target": 0, "weight": 2},
    {"weight": "weight", "repeats": "max"},
    {"label": "label"},
    {"delimiter": ";", "encoding": "cp1252"},
    {"format": "matrix"},
    {"format": "adjlist"},
]
TEXTS = {
    ".txt": ["4 3\n1 2 5\n2 3 7\n3 4 1\n", "# u v time\n1 2 3\n2 3 4\n", "1: 2 3\n2: 1\n"],
    ".csv": [
        'Title\nid;from;to;Weight\n1;"a ""b""";é;1.234,5\n2;#c;é;inf\n',
        ",a,b,c\na,0,1,2\nb,1,0,\nc,2,,0\n",
        "0,1,2\n10,20,1e3\n20,30,2\n",
    ],
    ".graph": ["% note\n3 2 11 1\n4 2 5\n4 1 5 3 7\n4 2 7\n"],
    ".gr": ["c note\np max 3 2\nn 1 s\na 1 2 5\na 2 3 7\n", "p ocr 1 2 2\n1 2\n1 3\n"],
    ".mtx": [
        "%%MatrixMarket matrix coordinate real symmetric\n%3 3 2\n2 1 5D0\n3 2 7\n",
        "%%MatrixMarket matrix array integer general\n2 2\n0\n3\n3\n0\n",
    ],
    ".tntp": [
        "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n~\ta\tb\tcapacity\tx\t;\n\t1\t2\t5\t\t;\n"
    ],
    ".net": [
        '*Vertices 2\n1 "a"\n2 b\n*Arcs :1\n1: 1 2 5 c Red\n*Edgeslist\n1 2\n*Matrix\n0 1\n1 0\n'
    ],
    ".lgf": ['@nodes\nlabel name\n0 "a"\n1 b\n@edges\n\t\tcapacity\n0\t1\t5\n'],
    ".sif": ["a pp b c\nd\n"],
}


def sample_graph(make):
    return make([("a", "b", 3), ("b", "é c", 2.5), ("a", "é c", 1)])


def graph_files(folder):
    import networkx as nx
    import numpy as np
    import scipy.sparse

    from ghcore import Graph

    graph = sample_graph(Graph).to_networkx()
    nx.set_node_attributes(graph, {node: node.upper() for node in graph}, "label")
    for kind in ("graphml", "gexf", "gml", "adjlist", "edgelist"):
        getattr(nx, f"write_{kind}")(graph, folder / f"graph.{kind}".replace("edgelist", "txt"))
    (folder / "graph.json").write_text(json.dumps(nx.node_link_data(graph, edges="edges")))
    np.save(folder / "graph.npy", nx.to_numpy_array(graph))
    scipy.sparse.save_npz(folder / "graph.npz", nx.to_scipy_sparse_array(graph), compressed=False)
    (folder / "graph.gz").write_bytes(gzip.compress(b"1 2\n"))
    with zipfile.ZipFile(folder / "graph.zip", "w") as archive:
        archive.writestr("inner.csv", "1,2\n")
    for suffix, texts in TEXTS.items():
        for number, text in enumerate(texts):
            (folder / f"{number}{suffix}").write_bytes(text.encode())


def tree_files(folder):
    import numpy as np

    from ghcore import Graph

    graphs = [sample_graph(Graph), Graph([(1, 2), (2, 7)]), Graph([((1, 2), 0.5)])]
    for number, graph in enumerate(graphs):
        tree = graph.gomory_hu(terminals=graph.nodes[:2] if number == 1 else None)
        for suffix in (".npz", ".json", ".csv", ".graphml")[: 2 if number == 2 else 4]:
            tree.save(folder / f"{number}{suffix}")
        # Unpacked, so that a changed byte reaches the arrays.
        plain = io.BytesIO()
        np.savez(plain, **np.load(folder / f"{number}.npz"))
        (folder / f"plain{number}.npz").write_bytes(plain.getvalue())


def write(target, corpus):
    with tempfile.TemporaryDirectory() as folder:
        {"read": graph_files, "load": tree_files}[target](Path(folder))
        for path in Path(folder).iterdir():
            for choice in range(2):
                head = bytes([SUFFIXES.index(path.suffix), choice])
                (corpus / f"{choice}-{path.name}").write_bytes(head + path.read_bytes())


if __name__ == "__main__":
    write(sys.argv[1], Path(sys.argv[2]))
