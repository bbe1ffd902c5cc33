"""Tying a saved tree to the graph that it was built from."""

import hashlib

import numpy as np

from .._base.types import Integers
from .._input.labels import Labels
from .._model.graph import Graph


def fingerprint(graph: Graph, order: Integers | None = None) -> str:
    """A hash of the edges, with the nodes numbered as in `order`, which lists their positions.

    Saved files hold it, so its definition in docs/saving.md can never change.
    """
    if graph._stands_for is not None:
        return graph._stands_for
    ends, weights = graph._core.narrow_ends(), graph._core.weights()
    if order is not None and (order != np.arange(len(order))).any():
        ends = np.sort(np.argsort(order)[ends], axis=1)
        ascending = np.lexsort(ends.T[::-1])
        ends, weights = ends[ascending], weights[ascending]
    digest = hashlib.sha256(np.ascontiguousarray(ends, "<i4").ravel().data)
    digest.update(np.ascontiguousarray(weights, weights.dtype.newbyteorder("<")).data)
    return digest.hexdigest()


def other_graph(name: str, difference: str) -> ValueError:
    return ValueError(f"{name}: the tree was built from another graph: {difference}")


def positions_in(graph: Graph, labels: Labels, name: str) -> Integers:
    """Where a saved tree's labels are in its graph, which must have just these."""
    if len(labels) != graph.num_nodes:
        raise other_graph(name, f"that had {len(labels):,} nodes, and this has {graph.num_nodes:,}")
    try:
        return graph._labels.positions(labels.stored())
    except KeyError as unknown:
        raise other_graph(name, f"this one has no node {unknown.args[0]!r}") from None
