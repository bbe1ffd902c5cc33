"""One timed run of a Python library: `worker LIBRARY [METHOD [THREADS]]`, arrays on standard input.

Prints the seconds, the tree weight and, on Linux, the peak bytes beyond the input arrays.
"""

import math
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from . import builders
from .exchange import read_arrays
from .graphs.arrays import GraphArrays
from .memory import memory_bytes


def _builder(
    library: str, method: str = "auto", threads: str | None = None
) -> Callable[[GraphArrays], Iterable[float]]:
    if library == "ghcore":
        count = None if threads is None else int(threads)
        return partial(builders.ghcore_weights, method=method, threads=count)
    return {"igraph": builders.igraph_weights, "networkx": builders.networkx_weights}[library]


def main() -> None:
    build = _builder(*sys.argv[1:])
    build(GraphArrays(3, np.array([[0, 1], [0, 2], [1, 2]])))  # keeps imports off the clock
    graph = read_arrays(sys.stdin.buffer)

    resident = memory_bytes("VmRSS")
    start = time.perf_counter()
    weights = build(graph)
    seconds = time.perf_counter() - start
    peak = memory_bytes("VmHWM")

    total = math.fsum(weights) if graph.has_float_weights else sum(map(int, weights))
    print(seconds, total, "" if peak is None or resident is None else max(peak - resident, 0))


if __name__ == "__main__":
    main()
