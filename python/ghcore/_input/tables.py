"""From the typed columns of any library's table to edges, with no Python object for each row."""

from collections import defaultdict
from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.limits import check_size
from .._base.types import Integers, Label, Number, Numbers
from .edges import Edges, are_whole_ids, parse_edges
from .labels import Labels, ObjectLabels, is_int64_safe, labels_by_appearance
from .weights import doubt_filling, weight_array

NameRow = Callable[[int], str]


class Coded(NamedTuple):
    """A column as places in a list of its values, of which some may be unused."""

    codes: Integers
    values: list[Label]


Ids = Integers | Coded


def array_ids(values: NDArray[Any], column: object, name_row: NameRow) -> Ids:
    if values.dtype.kind == "f":
        whole = are_whole_ids(values)
        if not whole.all():
            at = int(whole.argmin())
            raise ValueError(
                f"the column {column!r} has {values[at]} in {name_row(at)}, but a float id must "
                "be a whole number below 2^53; source= and target= choose other columns"
            )
        return values.astype(np.int64)
    if is_int64_safe(values):
        return values.astype(np.int64, copy=False)
    if values.dtype.kind != "O":
        return coded(values)
    try:
        return _numbered(values)
    except TypeError:
        at = next(at for at, value in enumerate(values) if not _is_hashable(value))
        raise TypeError(
            f"the column {column!r} has an end that is not hashable in {name_row(at)}"
        ) from None


def _numbered(values: NDArray[Any] | list[Label]) -> Coded:
    """By a dict, since only that compares labels of every type as the graph will."""
    places: dict[Label, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(places.__getitem__, values), np.int32, len(values))
    return Coded(codes, list(places))


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def coded(ids: NDArray[Any] | Coded) -> Coded:
    if isinstance(ids, Coded):
        return ids
    values, codes = np.unique(ids, return_inverse=True)
    return Coded(codes, values.tolist())


def edges_between(tails: Ids, heads: Ids, labels: Labels | None) -> Edges:
    """Without weights. The nodes are in the order that `Graph(edges)` gives them."""
    if not isinstance(tails, Coded) and not isinstance(heads, Coded):
        return parse_edges(np.column_stack([tails, heads]), None, labels)
    tails, heads = coded(tails), coded(heads)
    check_size(edges=len(tails.codes))
    values = tails.values + heads.values
    ends = np.empty((len(tails.codes), 2), np.int32)
    ends[:, 0], ends[:, 1] = tails.codes, heads.codes
    ends[:, 1] += len(tails.values)
    first_seen = np.full(len(values), ends.size, np.int32)
    np.minimum.at(first_seen, ends.ravel(), np.arange(ends.size, dtype=np.int32))
    used = np.argsort(first_seen)[: np.count_nonzero(first_seen < ends.size)]
    named = list(map(values.__getitem__, used.tolist()))
    positions = np.zeros(len(values), np.int32)
    labels, positions[used] = _placed(named, labels)
    return Edges(labels, positions[ends], None)


def _placed(named: list[Label], labels: Labels | None) -> tuple[Labels, Integers]:
    """The nodes, and the position of each of the named ones."""
    if labels is None and set(map(type, named)) == {str}:  # the usual case, in one pass
        codes, distinct = _numbered(named)
        return ObjectLabels(distinct, checked=True), codes
    labels = labels_by_appearance(named) if labels is None else labels
    return labels, np.fromiter(map(labels.position, named), np.int32, len(named))


def filled_weights(
    present: NDArray[Any], missing: NDArray[np.bool_], default: Number | None, name_row: NameRow
) -> Numbers:
    """The weights of the rows that have one, with the default in the others."""
    given = weight_array(
        present, len(present), lambda at: name_row(int(np.flatnonzero(~missing)[at]))
    )
    if len(given) == len(missing):
        return given
    doubt_filling(given, default)
    kind = np.result_type(given, np.array(default)) if len(given) else None
    weights: Numbers = np.full(len(missing), default, kind)
    weights[~missing] = given
    return weights
