"""Random kinds of graphs. A recipe is a readable name, which gives a graph of any size."""

import numpy as np

from ..graphs.arrays import GraphArrays
from . import materials, mixtures

KINDS = {"mixtures": mixtures.draw, "materials": materials.draw}


def draw(rng: np.random.Generator, kinds: list[str]) -> str:
    return KINDS[rng.choice(kinds)](rng)


def build(recipe: str, num_nodes: int) -> GraphArrays:
    """The graph with about that many nodes. Raises ValueError for a name that is no recipe."""
    return (materials.build if "," in recipe else mixtures.build)(recipe, num_nodes)
