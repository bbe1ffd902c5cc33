"""The two forms in which a graph reaches a contestant's standard input."""

from typing import BinaryIO

import numpy as np

from .graphs.arrays import GraphArrays

_ROWS_PER_WRITE = 100_000  # bounds the Python objects alive at once


def write_text(graph: GraphArrays, file: BinaryIO) -> None:
    """A line `n m`, then a line `u v w` for each edge."""
    file.write(f"{graph.num_nodes} {graph.num_edges}\n".encode())
    columns = (*graph.edges.T, graph.weights_or_ones())
    for start in range(0, graph.num_edges, _ROWS_PER_WRITE):
        cells = (column[start : start + _ROWS_PER_WRITE].tolist() for column in columns)
        file.write("".join(map("{} {} {}\n".format, *cells)).encode())


def write_arrays(graph: GraphArrays, file: BinaryIO) -> None:
    """Raw arrays, which load with no temporary copy to blur the peak memory."""
    np.save(file, [graph.num_nodes, graph.weights is not None])
    np.save(file, graph.edges)
    if graph.weights is not None:
        np.save(file, graph.weights)


def read_arrays(file: BinaryIO) -> GraphArrays:
    num_nodes, weighted = np.load(file).tolist()
    return GraphArrays(num_nodes, np.load(file), np.load(file) if weighted else None)
