"""The time of the treewidth method, or of its refusal, beside that of the default method.

The exit status is 1 if the two trees differ in their weights.
"""

import argparse
import sys
from collections.abc import Sequence
from functools import partial

import numpy as np

from ghbench import options, report
from ghbench.timing import best_time
from ghcore import CutTree, Graph

HEADER = ["instance", "edges", "width", "treewidth (s)", "auto (s)", "treewidth / auto"]


def tree_or_refusal(graph: Graph) -> CutTree | None:
    try:
        return graph.gomory_hu("treewidth", progress=False)
    except ValueError:
        return None


def measure(name: str, graph: Graph, repeats: int) -> list[str]:
    seconds, tree = best_time(partial(tree_or_refusal, graph), repeats)
    by_default, expected = best_time(partial(graph.gomory_hu, progress=False), repeats)
    if tree is not None and not np.array_equal(np.sort(tree.weight), np.sort(expected.weight)):
        sys.exit(f"FAILED {name}: TREE WEIGHTS DIFFER")
    width = "refused" if tree is None else str(tree.stats.counters["width"])
    figures = seconds, by_default, seconds / by_default
    return [name, f"{graph.num_edges:,}", width, *map(report.figure, figures)]


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    options.add_instances(parser)
    parser.add_argument("--repeats", type=options.count, default=3, help="report the best of these")
    arguments = parser.parse_args(argv)
    graphs = options.graphs(arguments.instances, weighted=True)
    rows = [measure(name, graph, arguments.repeats) for name, graph in graphs]
    print(report.markdown(HEADER, rows))
    return 0


if __name__ == "__main__":
    sys.exit(main())
