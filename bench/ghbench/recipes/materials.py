"""A mesh, a field of weights, and perhaps a grain and noise, as in `tube, strata, y/30, noise 1%`.

The grain `y/30` makes the edges along the second axis 30 times lighter.
"""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..graphs import meshes
from ..graphs.arrays import Array, GraphArrays
from .words import meaning, pick

AXES = "xyz"
WEAKENINGS = (10, 30, 100, 300)
NOISES = {f"noise {percent}%": percent / 100 for percent in (1, 10, 50)}
SHARE_WITH_GRAIN = 0.75
SHARE_WITH_NOISE = 0.5


@dataclass(frozen=True)
class Shape:
    """The first axes grow with the graph, in `proportions`. The others have `fixed` sides."""

    proportions: tuple[int, ...]
    fixed: tuple[int, ...] = ()
    closed: tuple[int, ...] = ()

    def sides(self, num_nodes: int) -> tuple[int, ...]:
        volume = num_nodes / math.prod(self.fixed)
        scale = (volume / math.prod(self.proportions)) ** (1 / len(self.proportions))
        others = [max(2, round(scale * share)) for share in self.proportions[1:]]
        # The first side makes up for the rounding of the others.
        return max(2, round(volume / math.prod(others))), *others, *self.fixed

    def grains(self) -> dict[str, list[int]]:
        """Each way to weaken some of the axes, but not all."""
        axes = AXES[: len(self.proportions) + len(self.fixed)]
        return {
            f"{''.join(weak)}/{factor}": [factor if axis in weak else 1 for axis in axes]
            for count in range(1, len(axes))
            for weak in combinations(axes, count)
            for factor in WEAKENINGS
        }


SHAPES = {
    "square": Shape((1, 1)),
    "strip": Shape((1,), fixed=(4,)),
    "wide strip": Shape((1,), fixed=(16,)),
    "ring": Shape((1,), fixed=(4,), closed=(0,)),
    "tube": Shape((4, 1), closed=(1,)),
    "thin tube": Shape((1,), fixed=(6,), closed=(1,)),
    "torus": Shape((1, 1), closed=(0, 1)),
    "cube": Shape((1, 1, 1)),
    "bar": Shape((8, 1, 1)),
    "two sheets": Shape((1, 1), fixed=(2,)),
    "four sheets": Shape((1, 1), fixed=(4,)),
    "nested tubes": Shape((4, 1), fixed=(3,), closed=(1,)),
    "solid ring": Shape((8, 1, 1), closed=(0,)),
    "solid torus": Shape((1, 1, 1), closed=(0, 1, 2)),
}


def _radius(place: Array) -> Array:
    radius: Array = np.linalg.norm(place - 0.5, axis=0)
    return radius


def _banded(position: Array) -> Array:
    """Eight bands to the unit, whose strengths differ by up to a hundred times, in no order."""
    strengths = np.array([1, 10, 0.3, 3, 0.1, 5, 0.5, 2])
    return np.take(strengths, (len(strengths) * position).astype(np.int64), mode="wrap")


FIELDS: dict[str, meshes.Field] = {
    "flat": lambda place: np.ones_like(place[0]),
    "waves": meshes.waves,
    "swell": meshes.swell,
    "slope": lambda place: 1 + place.sum(axis=0),
    "bump": lambda place: 0.1 + np.exp(-10 * _radius(place) ** 2),
    "strata": lambda place: _banded(place[-1]),
    "cross strata": lambda place: _banded(place[0]),
    "tilted strata": lambda place: _banded(place[0] / 3 + place[-1]),
    "wavy strata": lambda place: _banded(place[-1]) * meshes.waves(place),
    "ripples": lambda place: 1.1 + np.cos(40 * _radius(place)),
    "concentric rings": lambda place: _banded(2 * _radius(place)),
}


def draw(rng: np.random.Generator) -> str:
    shape = pick(rng, SHAPES)
    words = [shape, pick(rng, FIELDS)]
    if rng.random() < SHARE_WITH_GRAIN:
        words.append(pick(rng, SHAPES[shape].grains()))
    if rng.random() < SHARE_WITH_NOISE:
        words.append(pick(rng, NOISES))
    return ", ".join(words)


def build(recipe: str, num_nodes: int) -> GraphArrays:
    shape_name, field_name, *rest = (word.strip() for word in recipe.split(","))
    shape, field = meaning(shape_name, SHAPES), meaning(field_name, FIELDS)
    sides = shape.sides(num_nodes)
    noise = meaning(rest.pop(), NOISES) if rest and rest[-1].startswith("noise") else 0
    weakening = meaning(", ".join(rest), shape.grains()) if rest else [1] * len(sides)
    return meshes.mesh(sides, field, weakening, seed=0, closed=shape.closed, noise=noise)
