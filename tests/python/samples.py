"""An object of every public class that pickles, on every kind of labels.

With ghcore 0.1.0 installed, `python samples.py saved/release-0.1.0.pickle.xz` wrote that file,
from all of these that it could pickle.
"""

import lzma
import pickle
import sys
from pathlib import Path

import ghcore
from ghcore import CutTree, Graph, dynamic, expander, methods, node_cuts, oracles, sparsify

LABELS = {
    "range": range(1, 7),
    "array": [9, 2, 4, 7, 3, 12],
    "objects": ["a", ("b", 1), 2.5, "d", 5, None],
}
TWO_TRIANGLES = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (3, 5)]


def results_on(nodes):
    graph = Graph([(nodes[u], nodes[v]) for u, v in TWO_TRIANGLES], nodes=nodes)
    tree = graph.gomory_hu()
    used = expander.decompose(graph, 0.3)
    assert used.clusters  # which is cached from here on
    return {
        "graph": graph,
        "tree": tree,
        "tree on terminals": graph.gomory_hu(terminals=nodes[::2]),
        "flow tree": oracles.tree_from_values(nodes, tree.min_cut_value),
        "partial tree": graph.partial_tree(1),
        "cut": tree.min_cut(nodes[0], nodes[5]),
        "flow": graph.max_flow(nodes[2], nodes[3]),
        "certificate": tree.certificate(),
        "decomposition": expander.decompose(graph, 0.3),
        "used decomposition": used,
        "contraction": sparsify.friendly_from_tree(tree),
        "dynamic graph": dynamic.DynamicGraph(graph),
        "approximate cuts": oracles.approximate_cuts(graph, 0.3),
        "node cut": node_cuts.min_cut(graph, nodes[0], nodes[5], edges_fail=True),
        "node cut tree": node_cuts.gomory_hu(graph, [4, 4, 1, 2, 4, 4]),
    }


def objects():
    others = [
        ghcore.Stats("local", 0.5, 3, 20, 0, {"searches": 2}),
        ghcore.FormatError("a.csv, line 2"),
        ghcore.InputWarning("summed"),
        ghcore.VerificationError(("a", "b", 1), "too light"),
        *(getattr(methods, name)() for name in methods.__all__),
    ]
    return {type(item).__name__: item for item in others} | {
        f"{name}, {kind}": item
        for kind, nodes in LABELS.items()
        for name, item in results_on(nodes).items()
    }


# These pickle as references. There is one from each module that defined a public class's methods.
FUNCTIONS = [
    Graph.read,
    CutTree.load,
    CutTree.min_cut_value,
    ghcore.PartialTree.min_cut_value,
    ghcore.Certificate.check,
    ghcore.Cut.__repr__,
    oracles.tree_from_values,
]

if __name__ == "__main__":
    saved = {"objects": objects(), "functions": FUNCTIONS}
    Path(sys.argv[1]).write_bytes(lzma.compress(pickle.dumps(saved, protocol=4)))
