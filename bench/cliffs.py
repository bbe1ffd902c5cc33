"""Hunts for graphs on which the default builder's work grows much faster than their size.

Each graph is a few random layers on one set of nodes: paths, cycles, meshes, hubs, cliques and
random edges, each with its own kind of weights. It is built at two sizes, ten times apart, and the
recipes with the highest growth in `steps` are listed. Linear growth is 10. Steps are counted, so
the result does not depend on the machine.
"""

import argparse
import sys
from collections.abc import Callable, Sequence

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ghbench import costs, options, report
from ghcore import Graph

Integers = NDArray[np.int64]
Layer = Callable[[Integers, Generator], Integers]
GROWTH = 10
MOST_LAYERS = 3


def band(reach: int, closed: bool) -> Layer:
    return lambda at, _: np.c_[at, (at + reach) % len(at)][: len(at) if closed else -reach]


def hubs(count: Callable[[int], int]) -> Layer:
    return lambda at, _: np.c_[at, len(at) + at % count(len(at))]


def mesh(at: Integers, _: Generator) -> Integers:
    side = int(len(at) ** 0.5)
    across, down = np.c_[at, at + 1][at % side < side - 1][:-1], np.c_[at, at + side][:-side]
    return np.vstack([across, down])


def cliques(at: Integers, _: Generator) -> Integers:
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
WEIGHTS: dict[str, Callable[[int, int, Generator], Integers]] = {
    "unit": lambda edges, nodes, rng: np.full(edges, 1),
    "light": lambda edges, nodes, rng: rng.integers(1, 10, edges),
    "heavy": lambda edges, nodes, rng: np.full(edges, 10 * nodes),
    "noisy heavy": lambda edges, nodes, rng: 10 * nodes + rng.integers(nodes, size=edges),
    "rising": lambda edges, nodes, rng: nodes + np.arange(edges),
    "wide": lambda edges, nodes, rng: 1 << rng.integers(20, size=edges),
}
Recipe = tuple[tuple[str, str], ...]


def random_recipe(rng: Generator) -> Recipe:
    layers = rng.choice(list(LAYERS), rng.integers(2, MOST_LAYERS + 1), replace=False)
    return tuple((str(rng.choice(list(WEIGHTS))), str(layer)) for layer in sorted(layers))


def steps_per_edge(recipe: Recipe, nodes: int) -> float:
    """Reading the graph counts as a step for each edge."""
    rng = np.random.default_rng(0)
    layers = [LAYERS[layer](np.arange(nodes), rng) for _, layer in recipe]
    weights = [
        WEIGHTS[kind](len(ends), nodes, rng) for (kind, _), ends in zip(recipe, layers, strict=True)
    ]
    ends = np.vstack(layers)
    graph = Graph(rng.permutation(ends.max() + 1)[ends], np.concatenate(weights))
    return 1 + graph.gomory_hu(progress=False).stats.counters["steps"] / graph.num_edges


def table_row(recipe: Recipe, nodes: int, limit: float) -> tuple[float, list[str]]:
    name = " + ".join(map(" ".join, recipe))
    small = steps_per_edge(recipe, nodes)
    try:
        with costs.time_limit(limit):
            large = steps_per_edge(recipe, GROWTH * nodes)
    except TimeoutError:
        return np.inf, [name, report.figure(small), report.BLANK, "stopped"]
    growth = GROWTH * large / small
    return growth, [name, *map(report.figure, (small, large, growth))]


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--tries", type=options.count, default=100, help="recipes to draw")
    parser.add_argument("--nodes", type=options.count, default=1000, help="of the smaller graph")
    parser.add_argument("--show", type=options.count, default=10, help="recipes to list")
    parser.add_argument("--limit", type=float, default=10, help="seconds for the larger graph")
    parser.add_argument("--seed", type=int, default=0, help="of the recipes")
    arguments = parser.parse_args(argv)
    rng = np.random.default_rng(arguments.seed)
    recipes = dict.fromkeys(random_recipe(rng) for _ in range(arguments.tries))
    found = sorted(table_row(recipe, arguments.nodes, arguments.limit) for recipe in recipes)
    header = ["layers", "steps/edge, small", "steps/edge, large", "growth"]
    print(report.markdown(header, [row for _, row in found[::-1][: arguments.show]]))
    report.note(f"median growth: {report.figure(found[len(found) // 2][0])}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
