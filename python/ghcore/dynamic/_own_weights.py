"""The user's weights, for as long as the core's integers don't tell them."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from .._base.types import Number, Numbers, Positions
from .._input.edges import Edges
from .._input.labels import Labels
from .._model.graph import Graph

Exact: TypeAlias = int | float | Fraction  # a Fraction is a sum that has a float in it

EXACT_IN_FLOATS = 2**53
_LARGEST_INTEGER = 2**63 - 1
_LARGEST_FLOAT = int(sys.float_info.max)


@dataclass
class OwnWeights:
    """The edges of a graph, and those that have changed since. Each edge goes by its `_key`.

    An update takes effect in one step, so that a Ctrl-C finds it done or not done.
    """

    keys: Positions  # ascending
    weights: Numbers
    integers: dict[int, int | None] = field(default_factory=dict)
    """These override `weights`. `None` is an edge that was deleted."""
    floats: dict[int, Exact] = field(default_factory=dict)
    """These override both."""

    @staticmethod
    def of(graph: Graph) -> "OwnWeights":
        """The weights that no float holds are listed as changes, so the rest convert exactly."""
        own = OwnWeights(graph.edge_array[:, 0] << 32 | graph.edge_array[:, 1], graph.weights)
        if own.is_floating:
            own.floats = {own.keys.item(edge): exact for edge, exact in _exact_sums(graph)}
        else:
            large = own.weights > EXACT_IN_FLOATS
            own.integers = dict(
                zip(own.keys[large].tolist(), own.weights[large].tolist(), strict=True)
            )
        return own

    def copy(self) -> "OwnWeights":
        return replace(self, integers=dict(self.integers), floats=dict(self.floats))

    @property
    def began_floating(self) -> bool:
        return self.weights.dtype.kind == "f"

    @property
    def is_floating(self) -> bool:
        return bool(self.floats) or self.began_floating

    def weight(self, u: int, v: int) -> Exact | None:
        key = _key(u, v)
        if key in self.floats:
            return self.floats[key]
        return self.integers[key] if key in self.integers else self._first_weight(key)

    def _first_weight(self, key: int) -> Number | None:
        edge = int(self.keys.searchsorted(key))
        is_there = edge < len(self.keys) and self.keys.item(edge) == key
        return self.weights.item(edge) if is_there else None

    def plus(self, u: int, v: int, weight: Number) -> Exact:
        """What an edge would weigh after an insertion."""
        before = self.weight(u, v)
        if before is None:
            return weight
        if isinstance(before, int) and isinstance(weight, int):
            return before + weight
        if math.inf in (before, weight):
            return math.inf
        total = Fraction(before) + Fraction(weight)
        if total > _LARGEST_FLOAT:
            raise OverflowError(
                "a sum of weights is too large for float64; give an edge that must not be cut the "
                "weight inf"
            )
        return total

    def set(self, u: int, v: int, weight: Exact) -> None:
        if isinstance(weight, int):
            self.integers[_key(u, v)] = weight
        else:
            self.floats[_key(u, v)] = weight

    def delete(self, u: int, v: int) -> None:
        key = _key(u, v)
        if self._first_weight(key) is None:
            self.integers.pop(key, None)
        else:
            self.integers[key] = None
        self.floats.pop(key, None)

    def integer_beyond_floats(self) -> int | None:
        """A weight that is an integer which no float holds, if there is one."""
        return next(
            (whole for whole in self.integers.values() if whole and float(whole) != whole), None
        )

    def graph(self, labels: Labels, if_rounded: Callable[[str], None]) -> Graph:
        changes = self.integers | self.floats
        kept = ~np.isin(self.keys, np.fromiter(changes, np.int64, len(changes)))
        dtype, split = (np.float64, _floats) if self.is_floating else (np.int64, _integers)
        # A graph sums the repeats of a pair exactly.
        terms = [
            (key, term)
            for key, exact in changes.items()
            if exact is not None
            for term in split(exact)
        ]
        keys = np.append(self.keys[kept], np.array([key for key, _ in terms], np.int64))
        weights = np.append(self.weights[kept], np.array([term for _, term in terms], dtype))
        ends = np.column_stack(np.divmod(keys, 1 << 32))
        return Graph._from_edges(Edges(labels, ends, weights), "sum", if_rounded)


def _key(u: int, v: int) -> int:
    return u << 32 | v if u < v else v << 32 | u


def _exact_sums(graph: Graph) -> Iterator[tuple[int, Fraction]]:
    """The edges of a graph of floats that `weights` has rounded, each with its exact weight."""
    words, (_, exponent, _) = graph._core.words(), graph._core.scale()
    finite = np.flatnonzero(graph.weights < math.inf)
    high, low = np.divmod(np.ldexp(graph.weights[finite], -exponent), 2.0**64)
    shown = np.column_stack([low, high]).astype(np.uint64)[:, : words.shape[1]]
    for edge in finite[(shown != words[finite]).any(axis=1)].tolist():
        units = sum(word << 64 * place for place, word in enumerate(words[edge].tolist()))
        yield edge, units * Fraction(2) ** exponent


def _floats(exact: Exact) -> Iterator[Number]:
    """Floats of at least 0 that sum to it."""
    while (head := float(exact)) != exact:
        head = math.nextafter(head, 0) if head > exact else head
        yield head
        exact -= Fraction(head)
    yield head


def _integers(exact: Exact) -> Iterator[Number]:
    """Likewise for int64."""
    full, rest = divmod(int(exact), _LARGEST_INTEGER)
    yield from [_LARGEST_INTEGER] * full
    yield rest
