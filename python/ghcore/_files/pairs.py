"""Sorting arcs by their pair of nodes, which shows the repeats and spares the graph a sort."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._base.types import Integers, Numbers, Positions
from .scan import Mask

ID_BITS = 31
# Arcs go through numpy in pieces of this many, which stay in the cache.
_CHUNK = 1 << 14


@dataclass(frozen=True)
class Pairs:
    ends: NDArray[np.int32]  # (m, 2): the lower first, and the rows ascending
    weights: Numbers | None
    backward: Mask  # the arc was written with its higher end first

    def repeats(self) -> tuple[int, bool]:
        """How many pairs repeat, and whether each edge is there once each way, equally heavy."""
        proper = self.ends[:, 0] != self.ends[:, 1]
        pairs = self.ends.view(np.int64).ravel()
        again = (pairs[1:] == pairs[:-1]) & proper[1:]
        count = np.count_nonzero(again) - np.count_nonzero(again[1:] & again[:-1])
        if 2 * count != np.count_nonzero(proper):
            return int(count), False
        unlike = self.backward[1:] == self.backward[:-1]
        if self.weights is not None:
            unlike |= self.weights[1:] != self.weights[:-1]
        return int(count), not (again & unlike).any()

    def forward(self) -> "Pairs":
        """Without the backward arcs."""
        kept = np.flatnonzero(~self.backward)
        weights = None if self.weights is None else self.weights[kept]
        return Pairs(self.ends.take(kept, axis=0), weights, np.zeros(len(kept), np.bool_))


def pair_keys(ends: Integers, id_bits: int = ID_BITS) -> Positions:
    """For each arc, a number that only its pair of nodes has."""
    tails, heads = ends.T
    keys: Positions = np.minimum(tails, heads).astype(np.int64)
    keys <<= id_bits
    keys |= np.maximum(tails, heads)
    return keys


def sort_pairs(ends: Integers, weights: Numbers | None, largest_id: int) -> Pairs:
    """No id is negative, or has more than `ID_BITS` bits."""
    id_bits = largest_id.bit_length()
    # Sorting numbers is several times quicker than finding their order, so where the weight fits
    # it rides in the key, between the pair and a last bit for the direction.
    rider, weight_bits = None, 0
    if weights is not None and weights.dtype.kind == "i":
        needed = int(weights.max(initial=0)).bit_length()
        if needed <= 2 * (ID_BITS - id_bits):
            rider, weight_bits = weights, needed

    keys = np.empty(len(ends), np.int64)
    for part in _chunks(len(ends)):
        key = pair_keys(ends[part], id_bits)
        if rider is not None:
            key = key << weight_bits | rider[part]
        keys[part] = key << 1 | (ends[part, 0] > ends[part, 1])
    if weights is None or rider is not None:
        keys.sort()
    else:
        order = np.argsort(keys)
        keys, weights = keys[order], weights[order]

    # Fresh memory costs as much as the arithmetic, so each pair takes the place of its key.
    ordered, backward = keys.view(np.int32).reshape(-1, 2), np.empty(len(keys), np.bool_)
    if rider is not None:
        weights = np.empty(len(keys), np.int64)
    for part in _chunks(len(keys)):
        backward[part] = keys[part] & 1
        if rider is not None and weights is not None:
            weights[part] = keys[part] >> 1 & ((1 << weight_bits) - 1)
        pair = keys[part] >> (weight_bits + 1)
        ordered[part, 0], ordered[part, 1] = pair >> id_bits, pair & ((1 << id_bits) - 1)
    return Pairs(ordered, weights, backward)


def _chunks(count: int) -> Iterator[slice]:
    return (slice(start, start + _CHUNK) for start in range(0, count, _CHUNK))
