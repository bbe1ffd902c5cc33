"""Hunts for graphs on which the default builder's work grows much faster than their size.

It draws recipes of two kinds. A mixture, such as "heavy cycle + unit two hubs", is a few layers of
edges on one set of nodes. A material, such as "tube, strata, y/30, noise 1%", is a mesh under a
field of weights. Each is built at two sizes, ten times apart, and the recipes with the highest
growth in `steps` are listed. Linear growth is 10. Steps are counted, so the result does not depend
on the machine.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ghbench import costs, options, recipes, report
from ghcore import Graph

GROWTH = 10
FEWEST_NODES = 10


def steps_per_edge(recipe: str, nodes: int) -> float:
    """Reading the graph counts as a step for each edge."""
    arrays = recipes.build(recipe, nodes)
    graph = Graph(arrays.edges, arrays.weights, nodes=arrays.num_nodes)
    return 1 + graph.gomory_hu(progress=False).stats.counters["steps"] / graph.num_edges


def table_row(recipe: str, nodes: int, limit: float) -> tuple[float, list[str]]:
    small = steps_per_edge(recipe, nodes)
    try:
        with costs.time_limit(limit):
            large = steps_per_edge(recipe, GROWTH * nodes)
    except TimeoutError:
        return np.inf, [recipe, report.figure(small), report.BLANK, "stopped"]
    growth = GROWTH * large / small
    return growth, [recipe, *map(report.figure, (small, large, growth))]


@options.explained
def known_recipe(name: str) -> str:
    recipes.build(name, FEWEST_NODES)
    return name


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument(
        "recipes", nargs="*", type=known_recipe, metavar="RECIPE", help="in place of drawn ones"
    )
    parser.add_argument("--kind", choices=recipes.KINDS, help="draw no other kind")
    parser.add_argument("--tries", type=options.count, default=100, help="recipes to draw")
    parser.add_argument("--nodes", type=options.count, default=1000, help="of the smaller graph")
    parser.add_argument("--show", type=options.count, default=10, help="recipes to list")
    parser.add_argument("--limit", type=float, default=10, help="seconds for the larger graph")
    parser.add_argument("--seed", type=int, default=0, help="of the recipes")
    parser.add_argument(
        "--save", type=Path, metavar="FILE", help="only write one recipe's smaller graph"
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser()
    arguments = parser.parse_intermixed_args(argv)
    if arguments.nodes < FEWEST_NODES:
        parser.error(f"a recipe needs at least {FEWEST_NODES} nodes")
    if arguments.save:
        if len(arguments.recipes) != 1:
            parser.error("--save needs one recipe")
        graph = recipes.build(arguments.recipes[0], arguments.nodes)
        np.savetxt(arguments.save, np.column_stack([graph.edges, graph.weights_or_ones()]), "%d")
        return 0
    rng = np.random.default_rng(arguments.seed)
    kinds = [arguments.kind] if arguments.kind else list(recipes.KINDS)
    names = arguments.recipes or [recipes.draw(rng, kinds) for _ in range(arguments.tries)]
    found = sorted(table_row(recipe, arguments.nodes, arguments.limit) for recipe in set(names))
    header = ["recipe", "steps/edge, small", "steps/edge, large", "growth"]
    print(report.markdown(header, [row for _, row in found[::-1][: arguments.show]]))
    report.note(f"median growth: {report.figure(found[len(found) // 2][0])}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
