"""A tree as the records that `_saving` writes, and back from those that it reads."""

import os

import numpy as np

from .. import _saving
from .._base.errors import VerificationError, warn
from .._base.types import Integers
from .._input.edges import Edges, WeightedEdges
from .._saving import imports, origin, stored
from .graph import Graph, check_graph, placeholder
from .tree import CutTree


def save(tree: CutTree, path: str | os.PathLike[str]) -> None:
    _saving.check_target(path)
    if _saving.is_export(path):
        _saving.export(tree._weighted_edges(), path)
    else:
        _saving.store(_arrays_of(tree), path)


def load(path: str | os.PathLike[str], graph: Graph | None) -> CutTree:
    tree, names_its_graph = read(path, graph)
    if graph is not None and not names_its_graph:
        try:
            tree.verify()
        except VerificationError as error:
            raise ValueError(
                f"{os.fsdecode(path)}: it is no tree of this graph; {error}"
            ) from error
    return tree


def read(path: str | os.PathLike[str], graph: Graph | None) -> tuple[CutTree, bool]:
    """The tree, and whether the file itself shows which graph it was built from."""
    if graph is not None:
        check_graph(graph)
    name = os.fsdecode(path)
    if not stored.recognises(name):
        return _from_listed(imports.read(name, _merged), graph), False
    saved = stored.read(name)
    return _from_stored(saved, graph, name), bool(saved.fingerprint)


def _arrays_of(tree: CutTree) -> stored.TreeArrays:
    nodes = tree._in_graph(np.arange(len(tree.parent)))
    return stored.TreeArrays(
        labels=tree._graph._labels,
        nodes=nodes,
        parent_in_graph=tree._core.parents(),
        parent=tree.parent,
        weight=tree.weight,
        words=tree._core.words()[nodes],
        fingerprint=_fingerprint(tree._graph),
        stats=tree.stats,
    )


def _fingerprint(graph: Graph, order: Integers | None = None) -> str:
    if graph._stands_for is not None:
        return graph._stands_for
    return origin.fingerprint(graph._core.narrow_ends(), graph._core.weights(), order)


def _from_stored(saved: stored.Contents, graph: Graph | None, name: str) -> CutTree:
    everyone = np.arange(len(saved.labels))
    if graph is None:
        graph = placeholder(saved.labels.stored(), saved.fingerprint)
        positions: Integers = everyone
    else:
        positions = origin.positions_in(graph._labels, saved.labels, name)
        if saved.fingerprint not in ("", _fingerprint(graph, positions)):
            raise origin.other_graph(name, "it had the same nodes, but other edges or weights")
    terminals = None if np.array_equal(saved.nodes, everyone) else positions[saved.nodes]
    ends = positions[saved.ends]
    try:
        return CutTree._ranked(graph, terminals, ends, saved.weights, saved.ranks, saved.stats)
    except ValueError as error:
        raise stored.damaged(name, error) from None


def _merged(edges: Edges) -> WeightedEdges:
    return Graph._from_edges(edges, "max")._weighted_edges()


def _from_listed(listed: imports.ListedTree, graph: Graph | None) -> CutTree:
    file, nodes, edges, may_be_cut_off = listed
    is_verified = graph is not None  # which would show a value that lost its end
    if graph is None:
        graph = placeholder(nodes)
    else:
        label_of = origin.matching_labels(nodes, graph._labels, file.name)
        edges = [(label_of[u], label_of[v], weight) for u, v, weight in edges]
    try:
        tree = CutTree.from_edges(edges, graph=graph)
    except (OverflowError, ValueError) as error:
        raise file.error(str(error)) from None
    if may_be_cut_off and not is_verified:
        warn(
            f"{file.name}: its last line has no end, so the file may have been cut off; if it is "
            "whole, add a line break"
        )
    return tree
