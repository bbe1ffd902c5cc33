"""Meshes as a simulation has them: a weight follows the edge's place and its direction."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from .arrays import Array, GraphArrays, scrambled
from .spatial import lattice

Field: TypeAlias = Callable[[Array], Array]
"""From places in the unit cube, with a row for each axis, to positive strengths."""

UNIT = 10**6
"""The weight of strength 1. It is so large that rounding leaves a field smooth."""


def waves(place: Array) -> Array:
    strength: Array = 2 + np.sin(9 * place[0]) * np.cos(7 * place[-1])
    return strength


def swell(place: Array) -> Array:
    """Rises and falls three times along the first axis, by a factor of 19."""
    strength: Array = 0.1 + 0.09 * np.sin(20 * place[0])
    return strength


def mesh(
    sides: Sequence[int],
    field: Field,
    weakening: Sequence[int],
    seed: int,
    *,
    closed: Sequence[int] = (),
    noise: float = 0,
) -> GraphArrays:
    """A lattice under `field`, whose weights along each axis are divided by its `weakening`.

    The `closed` axes wrap around. Each weight is then off by a random share of up to `noise`.
    """
    rng = np.random.default_rng(seed)
    grid = lattice(*sides, closed=closed)
    start, end = (np.array(np.unravel_index(ends, sides)) for ends in grid.edges.T)
    axis = np.argmax(start != end, axis=0)
    strength = field(start / np.array(sides)[:, None]) / np.array(weakening)[axis]
    if noise:
        strength *= rng.uniform(1 - noise, 1 + noise, grid.num_edges)
    return scrambled(rng, grid.num_nodes, grid.edges, np.rint(UNIT * strength).astype(np.int64))


def fibres(num_nodes: int, seed: int) -> GraphArrays:
    """A bar eight times as long as it is wide, and a hundred times as strong along its length."""
    width = round((num_nodes / 8) ** (1 / 3))
    return mesh((width, width, round(num_nodes / width**2)), waves, (100, 100, 1), seed)


def two_sheets(side: int, seed: int) -> GraphArrays:
    """Two coupled squares, which are fifty times as strong in one direction as in the others."""
    return mesh((side, 2, side), waves, (50, 50, 1), seed)
