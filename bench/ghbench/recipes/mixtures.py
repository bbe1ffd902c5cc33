"""A few layers of edges on one set of nodes, as in `noisy heavy cycle + unit two hubs`."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from ..graphs.arrays import Array, GraphArrays, scrambled, summed
from .words import meaning, pick

Layer = Callable[[Array, Generator], Array]
MOST_LAYERS = 3


def band(reach: int, closed: bool) -> Layer:
    return lambda at, _: np.c_[at, (at + reach) % len(at)][: len(at) if closed else -reach]


def hubs(count: Callable[[int], int]) -> Layer:
    return lambda at, _: np.c_[at, len(at) + at % count(len(at))]


def mesh(at: Array, _: Generator) -> Array:
    side = int(len(at) ** 0.5)
    across, down = np.c_[at, at + 1][at % side < side - 1][:-1], np.c_[at, at + side][:-side]
    return np.vstack([across, down])


def cliques(at: Array, _: Generator) -> Array:
    return np.vstack([np.c_[at, at - gap][at % 4 >= gap] for gap in (1, 2, 3)])


LAYERS: dict[str, Layer] = {
    "path": band(1, closed=False),
    "cycle": band(1, closed=True),
    "chords": band(3, closed=True),
    "mesh": mesh,
    "cliques": cliques,
    "tree": lambda at, rng: np.c_[at[1:], rng.integers(at[1:])],
    "random": lambda at, rng: np.c_[at, rng.permutation(at)],
    "hub": hubs(lambda _: 1),
    "two hubs": hubs(lambda _: 2),
    "many hubs": hubs(lambda count: int(count**0.5)),
}
WEIGHTS: dict[str, Callable[[int, int, Generator], Array]] = {
    "unit": lambda edges, nodes, rng: np.full(edges, 1),
    "light": lambda edges, nodes, rng: rng.integers(1, 10, edges),
    "heavy": lambda edges, nodes, rng: np.full(edges, 10 * nodes),
    "noisy heavy": lambda edges, nodes, rng: 10 * nodes + rng.integers(nodes, size=edges),
    "rising": lambda edges, nodes, rng: nodes + np.arange(edges),
    "wide": lambda edges, nodes, rng: 1 << rng.integers(20, size=edges),
}


def draw(rng: Generator) -> str:
    layers = rng.choice(list(LAYERS), rng.integers(2, MOST_LAYERS + 1), replace=False)
    return " + ".join(f"{pick(rng, WEIGHTS)} {layer}" for layer in sorted(layers))


def _weights_and_layer(term: str) -> tuple[str, str]:
    for weights in WEIGHTS:
        if term.startswith(f"{weights} "):
            return weights, term.removeprefix(f"{weights} ")
    raise ValueError(f"{term!r} starts with none of {', '.join(WEIGHTS)}")


def build(recipe: str, num_nodes: int) -> GraphArrays:
    rng = np.random.default_rng(0)
    terms = [_weights_and_layer(term) for term in recipe.split(" + ")]
    layers = [meaning(layer, LAYERS)(np.arange(num_nodes), rng) for _, layer in terms]
    weights = [
        WEIGHTS[kind](len(ends), num_nodes, rng)
        for (kind, _), ends in zip(terms, layers, strict=True)
    ]
    pairs = np.vstack(layers)
    with_hubs = int(pairs.max()) + 1
    return scrambled(rng, with_hubs, *summed(with_hubs, pairs, np.concatenate(weights)))
