"""The longest that a Ctrl-C would have to wait, in each call that can take long.

A timer raises a signal every few milliseconds, and the wait is the longest gap between two runs of
its handler. A call is stopped at `--limit`, and the time that it takes to end counts as a gap too.
"""

import argparse
import pickle
import signal
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from ghbench import options, report
from ghcore import Graph, cuts, expander, node_cuts, oracles, sparsify, stream
from ghcore.dynamic import DynamicGraph

PERIOD = 0.005
METHODS = "local", "classic", "gusfield", "pivot", "subcubic", "threshold", "friendly"


def longest_wait(work: Callable[[], object], limit: float) -> float:
    times = [time.perf_counter()]

    def note(*_: object) -> None:
        times.append(time.perf_counter())
        if times[-2] <= times[0] + limit < times[-1]:
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGALRM, note)
    with suppress(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, PERIOD, PERIOD)
        try:
            _result = work()  # freeing it is not the call's work
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    times.append(time.perf_counter())
    signal.signal(signal.SIGALRM, before)
    return float(np.diff(times).max())


def treewidth_or_refusal(graph: Graph) -> None:
    """On a wide graph, the wait is that of the search for an order."""
    with suppress(ValueError):
        graph.gomory_hu("treewidth")


def calls_on(graph: Graph) -> dict[str, Callable[[], object]]:
    tree, edges, n = graph.gomory_hu(), graph.edge_array, graph.num_nodes
    backwards, some = edges[::-1].copy(), range(0, n, n // 20)
    degree = 2 * graph.num_edges // n
    return {
        "Graph": partial(Graph, backwards),
        **{name: partial(graph.gomory_hu, name) for name in METHODS},
        "treewidth": partial(treewidth_or_refusal, graph),
        "terminals": partial(graph.gomory_hu, terminals=some),
        "partial_tree": partial(graph.partial_tree, degree),
        "min_cut": lambda: graph.min_cut(0, n - 1).edges,
        "max_flow": partial(graph.max_flow, 0, n - 1),
        "cut_between": partial(graph.cut_between, some[::2], some[1::2]),
        "flow_paths": partial(graph.flow_paths, 0, n - 1),
        "subgraph": partial(graph.subgraph, np.arange(n // 2)),
        "contract": partial(graph.contract, {0: some}),
        "cuts": lambda: [cut.edges for cut in tree.cuts(below=degree // 2)],
        "edge_values": tree.edge_values,
        "all_min_cuts": lambda: sum(1 for _ in cuts.all_min_cuts(graph)),
        "multiway_cut": partial(cuts.multiway_cut, graph, some),
        "k_edge_subgraphs": partial(cuts.k_edge_subgraphs, graph, lambda _: degree // 2),
        "pickle": lambda: pickle.loads(pickle.dumps(tree)),
        "min_cut_values": partial(tree.min_cut_values, *edges.T),
        "components": partial(tree.components, degree),
        "linkage": tree.linkage,
        "k_cut": partial(tree.k_cut, 20),
        "verify": tree.verify,
        "certificate": lambda: tree.certificate().check(tree),
        "isolating_cuts": partial(cuts.isolating_cuts, graph, some),
        "single_source": partial(cuts.single_source, graph, 0),
        "unfriendly_cuts": partial(cuts.unfriendly_cuts, graph, 0),
        "cut_clusters": partial(cuts.cut_clusters, graph, 1),
        "node_cuts.min_cut": partial(node_cuts.min_cut, graph, 0, n - 1, edges_fail=True),
        "node_cuts.all_pairs": partial(node_cuts.all_pairs, graph, some),
        "node_cuts.global_min_cut": partial(node_cuts.global_min_cut, graph),
        "node_cuts.gomory_hu": partial(node_cuts.gomory_hu, graph, np.arange(n) % 100),
        "decompose": partial(expander.decompose, graph, 0.05),
        "nagamochi_ibaraki": partial(sparsify.nagamochi_ibaraki, graph, degree),
        "sample_cuts": partial(sparsify.sample_cuts, graph, 0.5),
        "sparsify.friendly": partial(sparsify.friendly, graph, degree),
        "sparsify.terminal": partial(sparsify.terminal, graph, some, degree),
        "friendly_from_tree": partial(sparsify.friendly_from_tree, tree),
        "sparsify.all_pairs": partial(sparsify.all_pairs, graph),
        "approximate_cuts": partial(oracles.approximate_cuts, graph, 0.5),
        "DynamicGraph": partial(DynamicGraph, graph),
        "stream.gomory_hu": partial(stream.gomory_hu, n, lambda: [edges]),
        "stream.partial_tree": partial(stream.partial_tree, n, lambda: [edges], 4),
    }


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    options.add_instances(parser)
    parser.add_argument("--limit", type=float, default=3, metavar="SECONDS", help="for each call")
    arguments = parser.parse_args(argv)
    header, rows = ["call"], dict[str, list[str]]()
    for instance, graph in options.graphs(arguments.instances, weighted=False):
        header.append(f"{instance} (s)")
        for name, work in calls_on(graph).items():
            try:
                cell = report.figure(longest_wait(work, arguments.limit))
            except MemoryError:
                cell = "too large"
            rows.setdefault(name, [name]).append(cell)
    print(report.markdown(header, list(rows.values())))
    return 0


if __name__ == "__main__":
    sys.exit(main())
