"""Shows how the size of the flows, and the time, grow on dense planted graphs.

`flow_edges` is what the subcubic algorithm's bound is about: the edges of the graphs that its flows
run on. The exponents are least-squares fits against the number of nodes.
"""

import argparse
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from ghbench.graphs.clustered import planted_core
from ghbench.options import comma_list, count
from ghbench.report import figure, markdown, note
from ghcore import Graph, Stats, methods

METHODS = methods.Subcubic(check=False), methods.Gusfield(), methods.Auto()
COUNTERS = "sampled", "rounds", "depth", "improved_small", "improved_isolating", "improved_top"


def measure(sizes: Sequence[int], seed: int) -> dict[str, list[Stats]]:
    results: dict[str, list[Stats]] = {method.name: [] for method in METHODS}
    for size in sizes:
        note(f"{size} nodes")
        graph = Graph(planted_core(size, seed).edges, nodes=size)
        trees = {method.name: graph.gomory_hu(method, progress=False) for method in METHODS}
        for name, tree in trees.items():
            if sorted(tree.weight) != sorted(trees["gusfield"].weight):
                raise SystemExit(f"{name} and gusfield disagree on {size} nodes")
            results[name].append(tree.stats)
    return results


def exponent(sizes: Sequence[int], values: Sequence[float]) -> float:
    return float(np.polyfit(np.log(sizes), np.log(values), 1)[0])


def series(results: Mapping[str, Sequence[Stats]], field: str) -> dict[str, list[float]]:
    # The default method's flows read a sliver of their graph, so its flow_edges mean little.
    names = [name for name in results if field == "seconds" or name != "auto"]
    return {name: [getattr(stats, field) for stats in results[name]] for name in names}


def tables(sizes: Sequence[int], results: Mapping[str, Sequence[Stats]]) -> str:
    header, columns = ["nodes"], [[*map(str, sizes), "exponent"]]
    for field, unit, scale in [("flow_edges", "million flow edges", 1e6), ("seconds", "s", 1)]:
        for name, values in series(results, field).items():
            header.append(f"{name}, {unit}")
            cells = [figure(value / scale) for value in values]
            columns.append([*cells, f"{exponent(sizes, values):.2f}"])
    counters = [
        [str(size), *(str(stats.counters[name]) for name in COUNTERS)]
        for size, stats in zip(sizes, results["subcubic"], strict=True)
    ]
    growth = markdown(header, zip(*columns, strict=True))
    return f"{growth}\n\n{markdown(['nodes', *COUNTERS], counters)}"


def plot(sizes: Sequence[int], results: Mapping[str, Sequence[Stats]], path: Path) -> None:
    from matplotlib.figure import Figure

    picture = Figure(figsize=(9, 3.6), layout="constrained")
    titles = {"flow_edges": "Edges that the flows ran on", "seconds": "Seconds"}
    for axes, (field, title) in zip(picture.subplots(1, 2), titles.items(), strict=True):
        for name, values in series(results, field).items():
            label = f"{name}: $n^{{{exponent(sizes, values):.2f}}}$"
            axes.loglog(sizes, values, "o-", label=label)
        axes.set(title=title, xlabel="nodes")
        axes.set_xticks(sizes, map(str, sizes))
        axes.set_xticks([], minor=True)
        axes.legend(frameon=False)
    picture.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=comma_list(count), default=[250, 500, 1000, 2000, 4000])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plot", type=Path, metavar="FILE", help="needs matplotlib")
    arguments = parser.parse_args()
    if len(set(arguments.sizes)) < 2 or min(arguments.sizes) < 100:
        parser.error("a fit needs two sizes or more, each of at least 100 nodes")
    results = measure(arguments.sizes, arguments.seed)
    print(tables(arguments.sizes, results))
    if arguments.plot:
        plot(arguments.sizes, results, arguments.plot)


if __name__ == "__main__":
    main()
