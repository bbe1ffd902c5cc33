"""A graph as plain arrays, and the steps that every generator ends with."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

HEAVIEST = 1000
"""Random weights lie in 1..HEAVIEST, unless a generator says otherwise."""


class UnavailableError(Exception):
    """A graph or a peer needs something that this machine lacks."""


@dataclass(frozen=True, eq=False)
class GraphArrays:
    """A simple graph on `range(num_nodes)`.

    `edges` is (m, 2) int64 with the lower end first. `weights` is int64 or float64, or None when
    every edge weighs 1.
    """

    num_nodes: int
    edges: Array
    weights: Array | None = None

    @property
    def num_edges(self) -> int:
        return len(self.edges)

    @property
    def has_float_weights(self) -> bool:
        return self.weights is not None and self.weights.dtype.kind == "f"

    def weights_or_ones(self) -> Array:
        return np.ones(self.num_edges, np.int64) if self.weights is None else self.weights


def from_pairs(num_nodes: int, pairs: Array, weights: Array | None = None) -> GraphArrays:
    """The simple graph of (m, 2) pairs, sorted. A repeated pair keeps its first weight."""
    keys = pair_keys(num_nodes, pairs)
    if weights is None:
        keys.sort()
    else:
        order = np.argsort(keys, kind="stable")
        keys, weights = keys[order], weights[order]
    edges = np.column_stack(np.divmod(keys, num_nodes))
    keep = (np.diff(keys, prepend=-1) != 0) & (edges[:, 0] != edges[:, 1])
    return GraphArrays(num_nodes, edges[keep], None if weights is None else weights[keep])


def scrambled(
    rng: np.random.Generator, num_nodes: int, pairs: Array, weights: Array | None = None
) -> GraphArrays:
    """`from_pairs` under random ids, so that no program profits from the order of construction."""
    return from_pairs(num_nodes, rng.permutation(num_nodes)[pairs], weights)


def summed(num_nodes: int, pairs: Array, weights: Array) -> tuple[Array, Array]:
    """Each pair once, with the sum of its weights."""
    keys, which = np.unique(pair_keys(num_nodes, pairs), return_inverse=True)
    sums = np.zeros(len(keys), weights.dtype)
    np.add.at(sums, which, weights)
    return join(*np.divmod(keys, num_nodes)), sums


def pair_keys(num_nodes: int, pairs: Array) -> Array:
    """One integer for each pair, the same in either direction."""
    first, second = pairs.astype(np.int64, copy=False).T
    keys: Array = np.minimum(first, second) * num_nodes + np.maximum(first, second)
    return keys


def join(tails: Array, heads: Array) -> Array:
    """The (m, 2) pairs of two arrays that broadcast together."""
    return np.stack(np.broadcast_arrays(tails, heads), axis=-1).reshape(-1, 2)


def clique_pairs(size: int) -> Array:
    return join(*np.triu_indices(size, 1))


def random_pairs(rng: np.random.Generator, num_nodes: int, count: int) -> Array:
    return rng.integers(num_nodes, size=(2, count)).T


def random_weights(rng: np.random.Generator, count: int, heaviest: int = HEAVIEST) -> Array:
    return rng.integers(1, heaviest, count, endpoint=True)
