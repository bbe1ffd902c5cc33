"""Times `Graph.read` on GraphML, GEXF and GML beside igraph, with its peak memory and growth."""

import argparse
import random
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path

from ghbench import memory, options, report
from ghcore import Graph

GROWTH = 10
FILES = [
    ("igraph", "graphml"),
    ("NetworkX", "graphml"),
    ("igraph", "gml"),
    ("NetworkX", "gml"),
    ("NetworkX", "gexf"),
]


def write_files(folder: Path, edges: int, edges_per_node: int) -> float:
    """Writes one random graph in each way, and returns its total weight."""
    import igraph
    import networkx as nx

    random.seed(1)
    nodes = edges // edges_per_node + 2 * edges_per_node + 2
    graph = igraph.Graph.Erdos_Renyi(n=nodes, m=edges)
    graph.es["weight"] = weights = [random.randrange(1, 10**6) / 64 for _ in range(edges)]
    copy = nx.empty_graph(nodes)
    copy.add_weighted_edges_from(
        (*pair, weight) for pair, weight in zip(graph.get_edgelist(), weights, strict=True)
    )
    folder.mkdir()
    for writer, suffix in FILES:
        path = str(folder / f"{writer}.{suffix}")
        if writer == "igraph":
            graph.write(path)
        else:
            getattr(nx, f"write_{suffix}")(copy, path)
    return sum(weights)


def peak_bytes(path: Path) -> int | None:
    """Run in a new process, since memory that earlier reads have freed changes the figure."""
    import_module("ghcore._files")
    before = memory.reset_peak()
    Graph.read(path)
    peak = memory.memory_bytes("VmHWM")
    return None if before is None or peak is None else peak - before


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def table_row(large: Path, small: Path, edges: int, total: float, repeats: int) -> list[str]:
    import igraph

    if Graph.read(large).weights.sum() != total:
        sys.exit(f"FAILED {large.name}: THE TOTAL WEIGHT DIFFERS from that of the graph written")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        peak = pool.submit(peak_bytes, large).result()
    works = [partial(Graph.read, large), partial(Graph.read, small)]
    if large.suffix != ".gexf":
        works.append(partial(igraph.read, str(large)))
    timings = [list(map(cpu_seconds, works)) for _ in range(repeats)]
    ours, tenth, *theirs = map(min, zip(*timings, strict=True))
    beside = (theirs[0], report.quotient(ours, theirs[0])) if theirs else (None, None)
    per_edge = None if peak is None else peak / edges
    figures = (large.stat().st_size / 1e6, ours, *beside, per_edge, report.quotient(ours, tenth))
    return [large.name, *("-" if value is None else report.figure(value) for value in figures)]


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--edges", type=options.count, default=10**6, help="edges in each file")
    parser.add_argument("--edges-per-node", type=options.count, default=10, help="the density")
    parser.add_argument("--repeats", type=options.count, default=3, help="report the best of these")
    arguments = parser.parse_args(argv)
    for library in ("igraph", "networkx"):
        if find_spec(library) is None:
            sys.exit(f"{library} is not installed")
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large"), Path(folder, "small")
        total = write_files(large, arguments.edges, arguments.edges_per_node)
        write_files(small, arguments.edges // GROWTH, arguments.edges_per_node)
        rows = [
            table_row(large / name, small / name, arguments.edges, total, arguments.repeats)
            for name in map(".".join, FILES)
        ]
    header = [f"{arguments.edges:,} edges", "MB", "ghcore (CPU s)", "igraph (CPU s)"]
    header += ["ghcore / igraph", "peak bytes an edge", "time / that of a tenth"]
    print(report.markdown(header, rows))
    return 0


if __name__ == "__main__":
    sys.exit(main())
