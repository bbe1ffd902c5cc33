"""Times many tiny trees, from the caller's lists or arrays, beside igraph in the same run.

Each cell is ghcore's CPU time for one graph and its tree in microseconds, and then that time over
igraph's. A second table has the time of a new tree's first query.
"""

import argparse
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np

from ghbench import options, report
from ghbench.graphs.arrays import clique_pairs
from ghcore import CutTree, Graph

SIZES = [(3, 3), (8, 14), (20, 50), (60, 200)]


class Given(NamedTuple):
    """The arguments of `Graph`."""

    edges: Any
    weights: Any = None
    nodes: int | None = None


def relabelled(edges: Any, label: Callable[[int], Any]) -> list[tuple[Any, Any]]:
    return [(label(u), label(v)) for u, v in edges.tolist()]


KINDS: dict[str, Callable[[Any, Any, int], Given]] = {
    "lists": lambda e, w, _: Given(relabelled(e, int), w.tolist()),
    "float weights": lambda e, w, _: Given(relabelled(e, int), (w / 7).tolist()),
    "no weights": lambda e, _w, _: Given(relabelled(e, int)),
    "nodes=": lambda e, w, n: Given(relabelled(e, int), w.tolist(), n),
    "arrays": lambda e, w, _: Given(e, w),
    "text labels": lambda e, w, _: Given(relabelled(e, "node {}".format), w.tolist()),
    "scattered ids": lambda e, w, _: Given(relabelled(e, lambda u: 7919 * u), w.tolist()),
}
LABELLED = {"text labels", "scattered ids"}

QUERIES: dict[str, Callable[[CutTree], object]] = {
    "weight": lambda tree: tree.weight,
    "min_cut_value": lambda tree: tree.min_cut_value(0, 1),
    "min_cut, with its side": lambda tree: tree.min_cut(0, 1).side,
    "edges()": lambda tree: tree.edges(),
    "components": lambda tree: tree.components(100),
}


def samples(kind: str, size: tuple[int, int], count: int) -> list[Given]:
    (nodes, edges), rng = size, np.random.default_rng(1)
    pairs = clique_pairs(nodes).astype(np.int64)
    return [
        KINDS[kind](rng.choice(pairs, edges, replace=False), rng.integers(1, 100, edges), nodes)
        for _ in range(count)
    ]


def our_tree(given: Given) -> CutTree:
    return Graph(given.edges, given.weights, nodes=given.nodes).gomory_hu()


def igraph_builder(kind: str) -> Callable[[Given], Any]:
    import igraph

    if kind == "arrays":  # igraph takes no array of weights
        return lambda given: igraph.Graph(given.edges.tolist()).gomory_hu_tree(
            given.weights.tolist()
        )
    if kind in LABELLED:
        return lambda given: igraph.Graph.TupleList(given.edges).gomory_hu_tree(given.weights)
    return lambda given: igraph.Graph(given.nodes or 0, given.edges).gomory_hu_tree(given.weights)


def microseconds(call: Callable[[Any], object], subjects: Sequence[Any]) -> float:
    start = time.process_time()
    for subject in subjects:
        call(subject)
    return 1e6 * (time.process_time() - start) / len(subjects)


def build_cell(kind: str, size: tuple[int, int], count: int, repeats: int) -> str:
    graphs = samples(kind, size, count)
    if find_spec("igraph") is None:
        return report.figure(min(microseconds(our_tree, graphs) for _ in range(repeats)))
    their_tree = igraph_builder(kind)
    for given in graphs:
        if not np.isclose(our_tree(given).weight.sum(), sum(their_tree(given).es["flow"])):
            sys.exit(f"FAILED {kind}, {size[0]} nodes: TREE WEIGHTS DIFFER from igraph's")
    # They take turns, so that a busy moment of the machine slows both.
    runs = [[microseconds(each, graphs) for each in (our_tree, their_tree)] for _ in range(repeats)]
    ours, theirs = map(min, zip(*runs, strict=True))
    return f"{report.figure(ours)} / {report.figure(report.quotient(ours, theirs))}"


def query_cell(query: str, size: tuple[int, int], count: int, repeats: int) -> str:
    graphs = samples("nodes=", size, count)
    runs = (microseconds(QUERIES[query], list(map(our_tree, graphs))) for _ in range(repeats))
    return report.figure(min(runs))


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--trees", type=options.count, default=100, help="graphs for each cell")
    parser.add_argument("--repeats", type=options.count, default=5, help="report the best of these")
    arguments = parser.parse_args(argv)
    if find_spec("igraph") is None:
        report.note("skipped igraph: igraph is not installed")
    sizes = [f"{nodes} nodes, {edges} edges" for nodes, edges in SIZES]
    tables = (
        ("input (µs / over igraph)", KINDS, build_cell),
        ("first query (µs)", QUERIES, query_cell),
    )
    for title, names, measure in tables:
        cell = partial(measure, count=arguments.trees, repeats=arguments.repeats)
        rows = [[name, *(cell(name, size) for size in SIZES)] for name in names]
        print(report.markdown([title, *sizes], rows), end="\n\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
