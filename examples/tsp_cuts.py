"""A lower bound for the travelling salesman problem, by cutting planes that the tree finds.

The linear program has a variable x in [0, 1] for each pair of cities, and the x at each city sum
to 2. A tour meets exponentially many more constraints, so we add only those that are violated.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

from ghcore import Graph

Vector = NDArray[np.float64]
TOLERANCE = 1e-6  # above the solver's own, or a constraint that it has met would be added forever


class Constraint(NamedTuple):
    """`row @ x >= least`."""

    row: Vector
    least: float


class Round(NamedTuple):
    bound: float
    x: Vector
    kind: str
    violated: list[Constraint]


def random_cities(count: int, seed: int) -> Vector:
    return np.random.default_rng(seed).uniform(0, 100, (count, 2))


def violated_subtours(pairs: NDArray[np.int64], x: Vector) -> list[Constraint]:
    """A tour crosses every cut at least twice. One tree gives many cuts that x does not."""
    light = Graph(pairs[x > 0], x[x > 0]).gomory_hu().cuts(below=2 - TOLERANCE)
    return [Constraint(cut.crosses(pairs).astype(float), 2) for cut in light]


def violated_blossoms(pairs: NDArray[np.int64], x: Vector) -> list[Constraint]:
    """A tour crosses a cut an even number of times, so never in just an odd set of "teeth".

    So 1 - x over the teeth and x over the rest of the cut sum to at least 1. To find lower
    sums, split each edge into halves of x and 1 - x, and mark the nodes at an odd number of second
    halves. An odd cut then crosses an odd number of those: the teeth (Padberg and Rao).
    """
    used = np.flatnonzero(x)
    (u, v), middle = pairs[used].T, pairs.max() + 1 + used
    first, second = np.column_stack([u, middle]), np.column_stack([middle, v])
    tree = Graph(np.vstack([first, second]), np.append(x[used], 1 - x[used])).gomory_hu()
    violated = []
    for cut in tree.cuts(below=1 - TOLERANCE, odd=np.flatnonzero(np.bincount(second.flat) % 2)):
        row, teeth = cut.crosses(pairs).astype(float), used[cut.crosses(second)]
        row[teeth] = -1
        violated.append(Constraint(row, 1 - len(teeth)))
    return violated


def cutting_planes(cities: Vector) -> Iterator[Round]:
    """Solve, and add violated constraints, until none is left. Subtours go before blossoms."""
    pairs = np.array(list(combinations(range(len(cities)), 2)))
    lengths = np.linalg.norm(cities[pairs[:, 0]] - cities[pairs[:, 1]], axis=1)
    degrees = [(pairs == city).any(axis=1) for city in range(len(cities))]
    added: list[Constraint] = []
    while True:
        rows = np.reshape([-row for row, _ in added], (len(added), len(pairs)))
        limits = [-least for _, least in added]
        result = linprog(lengths, rows, limits, degrees, [2] * len(cities), bounds=(0, 1))
        # The solver may return -1e-17 or 1e-30. A graph refuses the one, and must round the other.
        x = result.x.round(12).clip(0, 1)
        kind, violated = "subtour", violated_subtours(pairs, x)
        if not violated:
            kind, violated = "blossom", violated_blossoms(pairs, x)
        yield Round(result.fun, x, kind, violated)
        if not violated:
            return
        added += violated


def main() -> None:
    print("lower bound  fractional x  violated constraints")
    for bound, x, kind, violated in cutting_planes(random_cities(30, seed=3)):
        fractional = np.count_nonzero(abs(x - x.round()) > TOLERANCE)
        found = f"{len(violated)} {kind}" if violated else "none"
        print(f"{bound:11.2f}  {fractional:12}  {found}")
    print("Branching would come next." if fractional else "x is a tour, so it is a shortest one.")


if __name__ == "__main__":
    main()
