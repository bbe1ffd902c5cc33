"""Edges as labels, positions and weights, and how the arguments of `Graph(...)` become those."""

from collections.abc import Iterable, KeysView, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.errors import warn
from .._base.limits import check_size
from .._base.types import Integers, Numbers, Positions, Triple
from .arrays import as_objects, exact_array
from .index import unread_index
from .labels import (
    Labels,
    RangeLabels,
    is_int64_safe,
    labels_by_appearance,
    labels_in,
    ordered_labels,
)
from .plain import is_missing
from .weights import weight_array

_SHAPES = "(u, v) or (u, v, weight)"
_CONVERTIBLE = ("networkx", "igraph", "scipy", "pandas")
# The most rows that `_if_plain` reads: it holds the GIL, and NumPy is quicker on a longer array.
_SHORT_LIST, _SHORT_ARRAY = 4096, 256


class Edges(NamedTuple):
    """What a graph is built from. Pairs may repeat, and the weights are checked."""

    labels: Labels
    ends: Integers  # (m, 2): positions plus `first`, which saves a copy of consecutive ids
    weights: Numbers | None
    first: int = 0


class WeightedEdges(NamedTuple):
    """The edges of a finished graph or tree, as converters and writers take them."""

    labels: Labels
    ends: Positions  # (m, 2)
    weights: Numbers

    def triples(self) -> list[Triple]:
        tails, heads = self.labels.at(self.ends[:, 0]), self.labels.at(self.ends[:, 1])
        return list(zip(tails, heads, self.weights.tolist(), strict=True))


def parse_edges(edges: Any, weights: Iterable[Any] | None, labels: Labels | None) -> Edges:
    """Without `labels`, the nodes are those that the edges name."""
    _refuse_lookalikes(edges)
    if hasattr(edges, "__array__"):
        array = _edge_array(edges)
        if array.dtype.kind == "f" or is_int64_safe(array):
            return _if_plain(array, weights, labels) or _from_numbers(array, weights, labels)
        edges = (as_objects(array) if array.dtype.kind in "mM" else array).tolist()
    rows = list(_without_keys(edges))
    return _if_plain(rows, weights, labels) or _from_rows(rows, weights, labels)


def _if_plain(rows: Any, weights: Any, labels: Labels | None) -> Edges | None:
    """A shortcut for a few edges of the usual types. It declines whatever is due a message."""
    is_array = isinstance(rows, np.ndarray)
    if len(rows) > (_SHORT_ARRAY if is_array else _SHORT_LIST):
        return None
    nodes = None if labels is None else labels.stored()
    if nodes is not None and len(nodes) > _SHORT_ARRAY + len(rows):
        return None
    if type(weights) is np.ndarray and weights.shape == (len(rows),):
        weights = weights.tolist() if weights.dtype.kind in "iuf" else weights
    known = None if nodes is None else tuple(nodes)
    found = _core.plain_edges(rows.tolist() if is_array else rows, weights, known, is_array)
    if found is None:
        return None
    distinct, ends, checked = found
    return Edges(ordered_labels(distinct) if labels is None else labels, ends, checked)


def _without_keys(edges: Any) -> Iterable[Any]:
    """The edge view of a NetworkX multigraph has an edge's key where a weight would be."""
    if type(edges) is list:
        return edges
    view = edges._mapping if type(edges) is KeysView else edges  # type: ignore[attr-defined]
    kind = type(view)
    is_view = kind.__module__.startswith("networkx.") and "MultiEdge" in kind.__name__
    if is_view and (isinstance(view, Mapping) or view.keys):
        return (row[:2] + row[3:] for row in edges)
    return edges  # type: ignore[no-any-return]


def _refuse_lookalikes(edges: Any) -> None:
    """Refuse arguments that would be misread, or fail with a message that doesn't help."""
    if isinstance(edges, (list, tuple, np.ndarray)):
        return
    if isinstance(edges, int | np.integer):
        raise TypeError(f"the edges come first: Graph(edges, nodes={edges})")
    if isinstance(edges, str | bytes) or hasattr(edges, "__fspath__"):
        raise TypeError(f"to read a file, use Graph.read({edges!r})")
    if isinstance(edges, dict):
        raise TypeError("for a dict of weights by pair, use Graph(list(d), list(d.values()))")
    is_graph = hasattr(edges, "is_directed") or hasattr(edges, "tocoo")
    if is_graph or not (isinstance(edges, Iterable) or hasattr(edges, "__array__")):
        raise TypeError(
            f"edges must be an iterable of {_SHAPES}, not a {type(edges).__name__}"
            + (_conversion_advice(edges) if is_graph else "")
        )


def _conversion_advice(given: object) -> str:
    libraries = (kind.__module__.partition(".")[0] for kind in type(given).__mro__)
    library = next((name for name in libraries if name in _CONVERTIBLE), None)
    return f"; use Graph.from_{library}" if library else ""


def _edge_array(edges: Any) -> NDArray[Any]:
    if hasattr(edges, "mask") and np.ma.is_masked(edges):
        raise ValueError("some edges are masked; leave them out")
    array = exact_array(edges)
    if array.ndim == 1 and (array.size == 0 or array.dtype.kind in "OV"):
        return array.astype(object)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        is_square = array.ndim == 2 and array.shape[0] == array.shape[1]
        advice = "; for an adjacency matrix, use Graph.from_scipy" if is_square else ""
        raise ValueError(
            f"an array of edges must have shape (m, 2) or (m, 3), not {array.shape}"
            + (advice or _conversion_advice(edges))
        )
    check_size(edges=len(array))
    if array.dtype.kind in "OfmM" and (array.dtype.kind != "f" or hasattr(edges, "columns")):
        _refuse_gaps(array)
    if hasattr(edges, "iloc") and (doubt := unread_index(edges)):
        warn(doubt)
    return array


def _refuse_gaps(array: NDArray[Any]) -> None:
    """In an array or a frame, `None` is a gap too."""
    ends = array[:, :2]
    if ends.dtype.kind != "O":
        gaps = np.isnan(ends).ravel()
    elif set(map(type, ends.flat)) <= {str, int}:
        return
    else:
        gaps = np.array([end is None or is_missing(end) for end in ends.flat])
    if gaps.any():
        edge = _name_edge(array, int(gaps.argmax()) // 2)
        raise ValueError(f"{edge} has a missing value for an end; drop such rows first")


def _from_numbers(
    array: NDArray[Any], weights: Iterable[Any] | None, labels: Labels | None
) -> Edges:
    ids = _whole_ids(array[:, :2]) if array.dtype.kind == "f" else array[:, :2]
    checked = _weights_of(ids, array[:, 2] if array.shape[1] == 3 else None, weights)
    if labels is None:
        labels = labels_in(ids)
    elif isinstance(labels, RangeLabels):
        labels.check_ids(ids)
    if isinstance(labels, RangeLabels):
        return Edges(labels, ids, checked, labels.ids.start)
    return Edges(labels, labels.positions_of_ids(ids), checked)


def are_whole_ids(ids: NDArray[Any]) -> NDArray[np.bool_]:
    """Which floats stand for exactly one integer."""
    whole: NDArray[np.bool_] = (np.abs(ids) < np.float64(2**53)) & (np.floor(ids) == ids)
    return whole


def _whole_ids(ids: NDArray[Any]) -> Integers:
    whole = are_whole_ids(ids)
    if not whole.all():
        index = int(np.argmin(whole.all(axis=1)))
        raise ValueError(
            f"{_name_edge(ids, index)} has an id that is not a whole number below 2^53; "
            "pass the ends as an integer array, and the weights as weights="
        )
    return ids.astype(np.int64)


def _from_rows(rows: list[Any], weights: Iterable[Any] | None, labels: Labels | None) -> Edges:
    width = _row_width(rows)
    checked = _weights_of(rows, [row[2] for row in rows] if width == 3 else None, weights)
    ends = list(chain.from_iterable(rows if width == 2 else (row[:2] for row in rows)))
    try:
        distinct = dict.fromkeys(ends)
        if labels is None:
            labels = labels_by_appearance(distinct)
        position_of = dict(zip(distinct, map(labels.position, distinct), strict=True))
    except TypeError:
        _refuse_unhashable(rows)
        raise
    positions = np.fromiter(map(position_of.__getitem__, ends), np.int32, len(ends))
    return Edges(labels, positions.reshape(-1, 2), checked)


def _row_width(rows: list[Any]) -> int:
    if set(map(type, rows)) <= {tuple, list} and set(map(len, rows)) in ({2}, {3}):
        return len(rows[0])
    for index, row in enumerate(rows):
        is_row = isinstance(row, Sequence) or (isinstance(row, np.ndarray) and row.ndim == 1)
        if not is_row or isinstance(row, str | bytes):
            raise TypeError(f"edge {index} must be {_SHAPES}, not {row!r}")
        if len(row) not in (2, 3):
            raise ValueError(f"edge {index} must be {_SHAPES}, not {row!r}")
        if len(row) != len(rows[0]):
            raise ValueError(
                f"edge {index}, {row!r}, has {len(row)} items, but edge 0 has {len(rows[0])}; "
                "give every edge a weight, or none"
            )
    return len(rows[0]) if rows else 2


def _refuse_unhashable(rows: list[Any]) -> None:
    for index, row in enumerate(rows):
        try:
            hash(tuple(row[:2]))
        except TypeError:
            raise TypeError(f"{_name_edge(rows, index)} has an end that is not hashable") from None


def _weights_of(
    rows: Any, column: Iterable[Any] | None, argument: Iterable[Any] | None
) -> Numbers | None:
    if column is not None and argument is not None:
        raise ValueError("the weights are given twice: in the edges, and as weights=")
    weights = argument if column is None else column
    if weights is None:
        return None
    return weight_array(weights, len(rows), lambda index: _name_edge(rows, index))


def _name_edge(rows: Any, index: int) -> str:
    row = rows[index]
    u, v = (row.tolist() if isinstance(row, np.ndarray) else row)[:2]
    return f"edge {index} ({u!r}, {v!r})"
