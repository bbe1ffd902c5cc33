"""The user's labels for nodes, and their positions.

Integer labels are held as a range or an array, so that a large graph has no Python object per node.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, pairwise
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.limits import check_memory, check_size
from .._base.types import Integers, Label, Positions
from .plain import are_booleans, collection, equal_times, is_missing, listed, plain, plain_list

_INT64 = range(-(2**63), 2**63)
# Ids may leave this many gaps for each one used, and still be looked up in a table.
_TABLE_SPREAD = 8
# NumPy holds off Ctrl-C, so large arrays go through it in pieces of this many items.
_CHUNK = 1 << 19


class Labels(ABC):
    """Distinct labels in a fixed order."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def position(self, label: Label) -> int:
        """Raises KeyError for an unknown label."""

    @abstractmethod
    def at(self, positions: Integers) -> list[Label]: ...

    @abstractmethod
    def stored(self) -> Sequence[Label] | Integers:
        """The labels in a plain form, from which `labels_from` makes them again."""

    def positions(self, labels: Iterable[Label]) -> Integers:
        """Of a sequence of labels. A set of nodes may be a mask, and goes to `masks.members`."""
        labels = listed(labels)
        if self.would_misread(labels):
            raise TypeError("expected labels, not booleans; a mask stands only for a set of nodes")
        if isinstance(labels, np.ndarray) and is_int64_safe(labels):
            return self.positions_of_ids(labels)
        return np.fromiter((self.position(label) for label in plain_list(labels)), np.int64)

    def would_misread(self, items: list[Any] | NDArray[Any]) -> bool:
        """Whether they are booleans that would pass for the labels 0 and 1."""
        if not len(items) or not are_booleans(items) or self.num_booleans:
            return False
        return isinstance(items, np.ndarray) or len(set(items)) < len(items)

    @cached_property
    def num_booleans(self) -> int:
        stored = self.stored()
        return sum(type(label) is bool for label in stored) if isinstance(stored, tuple) else 0

    def positions_of_ids(self, ids: Integers) -> Integers:
        found = np.fromiter((self.position(label) for label in ids.ravel().tolist()), np.int64)
        return found.reshape(ids.shape)

    def pair(self, s: Label, t: Label) -> tuple[int, int]:
        """The positions of the two ends of a cut."""
        first, second = self.position(s), self.position(t)
        if first == second:
            raise ValueError(f"a cut needs two different nodes, but both are {s!r}")
        return first, second

    def subset(self, positions: Integers) -> "Labels":
        """The labels at these distinct positions, in that order."""
        stored = self.stored()
        if isinstance(stored, range):
            return _integer_labels(positions.astype(np.int64, copy=False) + stored.start)
        if isinstance(stored, np.ndarray):
            return _integer_labels(stored[positions].astype(np.int64, copy=False))
        return labels_from(self.at(positions), ours=True)

    def sets(self, numbers: Integers) -> list[set[Label]]:
        """The labels that have each number from 0, given a number for each position."""
        members = self.at(numbers.argsort(kind="stable"))
        ends = accumulate(np.bincount(numbers).tolist())
        return [set(members[start:end]) for start, end in pairwise([0, *ends])]

    def largest_first(self, numbers: Integers) -> list[set[Label]]:
        """`sets`, by falling size."""
        return sorted(self.sets(numbers), key=len, reverse=True)

    @cached_property
    def as_tuple(self) -> tuple[Label, ...]:
        stored = self.stored()
        check_memory(40 * len(stored), f"a tuple of {len(stored):,} labels")
        return tuple(stored.tolist() if isinstance(stored, np.ndarray) else stored)


class RangeLabels(Labels):
    """Consecutive integers."""

    def __init__(self, ids: range) -> None:
        self.ids = ids

    def __len__(self) -> int:
        return len(self.ids)

    def position(self, label: Label) -> int:
        whole = _whole_number(label)
        if whole is None or whole not in self.ids:
            raise KeyError(label)
        return whole - self.ids.start

    def check_ids(self, ids: Integers) -> None:
        _check_within(ids, self.ids)

    def positions_of_ids(self, ids: Integers) -> Integers:
        self.check_ids(ids)
        return ids.astype(np.int64, copy=False) - self.ids.start if self.ids.start else ids

    def at(self, positions: Integers) -> list[Label]:
        start = self.ids.start
        ids = positions.astype(np.int64, copy=False) + start if start else positions
        labels: list[Label] = ids.tolist()
        return labels

    def stored(self) -> range:
        return self.ids


class ArrayLabels(Labels):
    """Any distinct int64 values. If they are known to be `ascending`, they need no check."""

    def __init__(self, ids: Positions, *, ascending: bool = False) -> None:
        self._ids = ids
        if ascending:
            self._order, self._sorted = np.arange(len(ids), dtype=np.int32), ids
        else:
            self._order = ids.argsort(kind="stable").astype(np.int32)
            self._sorted = ids[self._order]
            repeated = self._sorted[1:][self._sorted[1:] == self._sorted[:-1]]
            if repeated.size:
                raise _given_twice(int(repeated[0]))
        self._span = range(self._sorted.item(0), self._sorted.item(-1) + 1)

    def __len__(self) -> int:
        return len(self._ids)

    def position(self, label: Label) -> int:
        whole = _whole_number(label)
        if whole is not None and whole in self._span:
            index = self._sorted.searchsorted(whole)
            if self._sorted[index] == whole:
                return int(self._order[index])
        raise KeyError(label)

    def positions_of_ids(self, ids: Integers) -> Integers:
        _check_within(ids, self._span)
        found = np.empty(ids.shape, np.int32)
        for wanted, into in zip(_chunks(ids), _chunks(found), strict=True):
            into[...] = self._look_up(wanted.astype(np.int64, copy=False))
            if into.min() < 0:
                raise KeyError(int(wanted[into < 0][0]))
        return found

    def _look_up(self, ids: Integers) -> Integers:
        if self._table is not None:
            return self._table[ids - self._span.start]
        index = self._sorted.searchsorted(ids)
        return np.where(self._sorted[index] == ids, self._order[index], -1)

    @cached_property
    def _table(self) -> Integers | None:
        if self._span.stop - self._span.start > _TABLE_SPREAD * len(self):
            return None
        table = np.full(len(self._span), -1, np.int32)
        table[self._sorted - self._span.start] = self._order
        return table

    def at(self, positions: Integers) -> list[Label]:
        labels: list[Label] = self._ids[positions].tolist()
        return labels

    def stored(self) -> Positions:
        return self._ids


class ObjectLabels(Labels):
    """Any distinct hashable values. If they are `checked`, their index waits until it is used."""

    def __init__(self, labels: Sequence[Label], *, checked: bool = False) -> None:
        self._labels = tuple(labels)
        if checked:
            return
        if len(self._position) < len(self._labels):
            raise _given_twice(Counter(self._labels).most_common(1)[0][0])

    @cached_property
    def _position(self) -> dict[Label, int]:
        return dict(zip(self._labels, range(len(self._labels)), strict=True))

    def __len__(self) -> int:
        return len(self._labels)

    def position(self, label: Label) -> int:
        try:
            return self._position[label]
        except KeyError:
            for time in equal_times(label):
                if time in self._position:
                    return self._position[time]
            raise

    def at(self, positions: Integers) -> list[Label]:
        return [self._labels[position] for position in positions.tolist()]

    def stored(self) -> tuple[Label, ...]:
        return self._labels


def labels_from(nodes: int | Iterable[Label], *, ours: bool = False) -> Labels:
    """The labels that `nodes=` names, in its order.

    Those that are `ours` were a graph's already, perhaps in a release that took missing values.
    """
    if isinstance(nodes, (int, np.integer)) and not isinstance(nodes, (bool, np.timedelta64)):
        if nodes < 0:
            raise ValueError(f"the number of nodes is negative: {nodes}")
        nodes = range(nodes)
    if isinstance(nodes, range):
        check_size(nodes=-((nodes.start - nodes.stop) // nodes.step))
        if nodes.step == 1 and nodes.start in _INT64 and nodes.stop in _INT64:
            return RangeLabels(nodes)
    given = collection(nodes, "nodes")
    if isinstance(given, np.ndarray) and is_int64_safe(given):
        check_size(nodes=len(given))
        return _integer_labels(given.astype(np.int64))
    labels = plain_list(given)
    types = set(map(type, labels))
    if types <= {int}:
        with suppress(OverflowError):
            return _integer_labels(np.array(labels, np.int64))
    if not ours and not types <= {str, int}:
        if isinstance(given, np.ndarray) and any(label is None for label in labels):
            raise ValueError("the array of nodes has None; is a value missing?")
        labels = list(map(check_label, labels))
    return ObjectLabels(labels)


def ordered_labels(distinct: range | Positions | tuple[Label, ...]) -> Labels:
    """For labels that need no check, in the form of `stored`. The ids of an array ascend."""
    if isinstance(distinct, range):
        return RangeLabels(distinct)
    if isinstance(distinct, tuple):
        return ObjectLabels(distinct, checked=True)
    return ArrayLabels(distinct, ascending=True)


def labels_in(ids: Integers) -> Labels:
    """The distinct values of an integer array, ascending."""
    if ids.size == 0:
        return RangeLabels(range(0))
    low, high = int(ids.min()), int(ids.max())
    if high - low > _TABLE_SPREAD * ids.size:
        return _integer_labels(_distinct(ids))
    seen = np.zeros(high - low + 1, bool)
    for chunk in _chunks(ids):
        seen[chunk.astype(np.int64, copy=False) - low if low else chunk] = True
    return _integer_labels(np.flatnonzero(seen) + low)


def labels_by_appearance(ends: Iterable[Label]) -> Labels:
    """The distinct labels: ascending if all are integers, and else as they first appear."""
    labels = plain_list(dict.fromkeys(ends))
    return labels_from(sorted(labels) if all(type(label) is int for label in labels) else labels)


def check_label(label: Label) -> Label:
    """A new node's label as a graph holds it. Raises an error if it can't be one."""
    try:
        hash(label)
    except TypeError:
        raise TypeError(f"{label!r} can't be a node, since it is not hashable") from None
    if is_missing(label):
        name = "NaN" if isinstance(label, float | np.floating) else repr(label)
        raise ValueError(f"{name} can't be a node, since it equals nothing; is a value missing?")
    return plain(label)


def is_int64_safe(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return kind == "i" or (kind == "u" and int(array.max(initial=0)) in _INT64)


def _integer_labels(ids: Positions) -> Labels:
    if len(ids) == 0:
        return RangeLabels(range(0))
    if np.count_nonzero(ids[1:] <= ids[:-1]):
        return ArrayLabels(ids)
    span = range(ids.item(0), ids.item(-1) + 1)
    is_range = span.stop - span.start == len(ids)
    return RangeLabels(span) if is_range else ArrayLabels(ids, ascending=True)


def _distinct(ids: Integers) -> Positions:
    ordered = np.sort(ids, axis=None).astype(np.int64, copy=False)
    return ordered.compress(np.append(True, ordered[1:] != ordered[:-1]))


def _chunks(array: Integers) -> Iterator[Integers]:
    return (array[start : start + _CHUNK] for start in range(0, len(array), _CHUNK))


def _check_within(ids: Integers, span: range) -> None:
    for chunk in _chunks(ids):
        if int(chunk.min()) not in span or int(chunk.max()) not in span:
            raise KeyError(next(label for label in chunk.ravel().tolist() if label not in span))


def _whole_number(label: Label) -> int | None:
    """The int that equals the label, as a dict would match it."""
    if type(label) is int:
        return label
    if isinstance(label, np.timedelta64):
        return None
    try:
        whole = int(label) if isinstance(label, Number | np.bool_) else None  # type: ignore[arg-type]
    except (OverflowError, TypeError, ValueError):
        return None
    return whole if whole is not None and whole == label else None


def _given_twice(label: Label) -> ValueError:
    return ValueError(f"the node {label!r} is given more than once")
