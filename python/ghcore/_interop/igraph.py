"""igraph graphs."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from .._base.extras import require
from .._base.types import Label
from .._input.edges import Edges, WeightedEdges
from .._input.labels import labels_from
from .arguments import attribute_weights, check_type


def from_igraph(graph: Any, weight: Hashable, weighted: bool, default_weight: Any = None) -> Edges:
    check_type(graph, require("igraph", "from_igraph").Graph, "an igraph graph")
    if graph.is_directed():
        raise ValueError(
            "the graph is directed, and Gomory-Hu trees exist only for undirected ones; "
            'graph.as_undirected(mode="each") keeps both of two opposite edges, to be summed, '
            'and graph.as_undirected(combine_edges="max") keeps the heavier'
        )
    labels, pairs = _labels(graph), graph.get_edgelist()
    ends = np.fromiter(chain.from_iterable(pairs), np.int64, 2 * len(pairs)).reshape(-1, 2)
    weights = attribute_weights(
        graph.edge_attributes(),
        lambda name: graph.es[name] if name in graph.edge_attributes() else [None] * len(pairs),
        ends,
        labels,
        weight,
        weighted,
        default_weight,
    )
    return Edges(labels_from(labels), ends, weights)


def _labels(graph: Any) -> Sequence[Label]:
    if "name" not in graph.vertex_attributes():
        return range(graph.vcount())
    names: list[Label] = graph.vs["name"]
    counts = Counter(names)
    if None in counts:
        fault = f"vertex {names.index(None)} has no name"
    elif len(counts) < len(names):
        fault = f"several vertices have the name {counts.most_common(1)[0][0]!r}"
    else:
        return names
    raise ValueError(f'{fault}; give each its own, or use their ids after del graph.vs["name"]')


def to_igraph(edges: WeightedEdges) -> Any:
    labels, ends, weights = edges
    graph = require("igraph", "to_igraph").Graph(n=len(labels), edges=ends.tolist())
    graph.vs["name"], graph.es["weight"] = list(labels.as_tuple), weights.tolist()
    return graph
