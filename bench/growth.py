"""Shows how the size of the flows, and the time, grow on dense planted graphs.

`flow_edges` is what the subcubic algorithm's bound is about: the edges of the graphs that its flows
run on. Each figure is a mean over seeds, which choose both the graph and the method's draws. The
exponents are least-squares fits against the number of nodes.
"""

import argparse
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import numpy as np

from ghbench.graphs import clustered
from ghbench.options import comma_list, count
from ghbench.report import figure, markdown, note
from ghcore import Graph, Stats, methods

FAMILIES = {
    "planted-core": clustered.planted_core,
    "two-levels": clustered.two_levels,
    "nested-blocks": clustered.nested_blocks,
}
METHODS = methods.Subcubic(check=False), methods.Gusfield(), methods.Auto()
CASES = "small", "isolating", "direct", "top"
COUNTERS = "sampled", "rounds", "depth", *(f"improved_{case}" for case in CASES)
FEWEST_NODES = 100


@dataclass(frozen=True)
class Growth:
    """One family's runs. `runs` has for each size, for each seed, the stats by method."""

    nodes: list[int]
    runs: list[list[dict[str, Stats]]]

    def means(self, field: str) -> dict[str, list[float]]:
        # The default method's flows read a sliver of their graph, so its flow_edges mean little.
        names = [method.name for method in METHODS if field == "seconds" or method.name != "auto"]
        return {
            name: [fmean(getattr(run[name], field) for run in seeds) for seeds in self.runs]
            for name in names
        }

    def mean_counts(self, counter: str) -> list[float]:
        return [fmean(run["subcubic"].counters[counter] for run in seeds) for seeds in self.runs]


def run_methods(graph: Graph, seed: int) -> dict[str, Stats]:
    trees = {method.name: graph.gomory_hu(method, seed=seed, progress=False) for method in METHODS}
    for name, tree in trees.items():
        if sorted(tree.weight) != sorted(trees["gusfield"].weight):
            raise SystemExit(
                f"{name} and gusfield disagree on {graph.num_nodes} nodes, seed {seed}"
            )
    return {name: tree.stats for name, tree in trees.items()}


def measure(family: str, sizes: Sequence[int], seeds: range) -> Growth:
    growth = Growth([], [])
    for size in sizes:
        note(f"{family}, {size} nodes")
        runs = []
        for seed in seeds:
            arrays = FAMILIES[family](size, seed)
            runs.append(run_methods(Graph(arrays.edges, nodes=arrays.num_nodes), seed))
        growth.nodes.append(arrays.num_nodes)  # whole blocks can make it less than the size
        growth.runs.append(runs)
    return growth


def exponent(sizes: Sequence[int], values: Sequence[float]) -> float:
    return float(np.polyfit(np.log(sizes), np.log(values), 1)[0])


def steepest_step(sizes: Sequence[int], values: Sequence[float]) -> float:
    """The highest exponent from one size to the next."""
    return float(np.max(np.diff(np.log(values)) / np.diff(np.log(sizes))))


def tables(family: str, growth: Growth) -> str:
    nodes = [str(size) for size in growth.nodes]
    header, columns = [f"{family}, nodes"], [[*nodes, "exponent", "steepest step"]]
    for field, unit, scale in [("flow_edges", "million flow edges", 1e6), ("seconds", "s", 1)]:
        for name, values in growth.means(field).items():
            header.append(f"{name}, {unit}")
            slopes = [f"{slope(growth.nodes, values):.2f}" for slope in (exponent, steepest_step)]
            columns.append([*(figure(value / scale) for value in values), *slopes])
    counts = [[f"{mean:,.1f}" for mean in growth.mean_counts(name)] for name in COUNTERS]
    costs = markdown(header, zip(*columns, strict=True))
    return f"{costs}\n\n{markdown([header[0], *COUNTERS], zip(nodes, *counts, strict=True))}\n"


def plot(results: Mapping[str, Growth], path: Path) -> None:
    from matplotlib.figure import Figure

    picture = Figure(figsize=(3.3 * len(results), 6), layout="constrained")
    columns = picture.subplots(2, len(results), sharey="row", squeeze=False).T
    labels = {"flow_edges": "edges that the flows ran on", "seconds": "seconds"}
    for column, (family, growth) in zip(columns, results.items(), strict=True):
        for axes, field in zip(column, labels, strict=True):
            for name, values in growth.means(field).items():
                label = f"{name}: $n^{{{exponent(growth.nodes, values):.2f}}}$"
                axes.loglog(growth.nodes, values, "o-", label=label)
            axes.set_xticks(growth.nodes, map(str, growth.nodes))
            axes.set_xticks([], minor=True)
            axes.legend(frameon=False)
        column[0].set_title(family)
        column[1].set_xlabel("nodes")
    for axes, label in zip(columns[0], labels.values(), strict=True):
        axes.set_ylabel(label)
    picture.savefig(path, dpi=100)


def family_name(text: str) -> str:
    if text not in FAMILIES:
        raise ValueError(f"unknown family {text!r}; choose from {', '.join(FAMILIES)}")
    return text


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", type=comma_list(family_name), default=list(FAMILIES))
    parser.add_argument("--sizes", type=comma_list(count), default=[500, 1000, 2000, 4000])
    parser.add_argument("--seed", type=int, default=1, help="the first seed (default: %(default)s)")
    parser.add_argument("--seeds", type=count, default=3, help="how many (default: %(default)s)")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="needs matplotlib")
    arguments = parser.parse_args(argv)
    sizes = sorted(set(arguments.sizes))
    if len(sizes) < 2 or sizes[0] < FEWEST_NODES:
        parser.error(f"a fit needs two sizes or more, each of at least {FEWEST_NODES} nodes")
    seeds = range(arguments.seed, arguments.seed + arguments.seeds)
    results = {}
    for family in arguments.families:
        results[family] = measure(family, sizes, seeds)
        print(tables(family, results[family]), flush=True)
    if arguments.plot:
        plot(results, arguments.plot)
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
