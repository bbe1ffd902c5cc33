"""Adjacency matrices, sparse or dense."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.extras import require
from .._base.limits import check_memory, check_size
from .._base.types import Label
from .._input.edges import Edges, WeightedEdges
from .._input.labels import labels_from
from .._input.weights import weight_array


def from_scipy(matrix: Any, nodes: Iterable[Label] | None, weighted: bool) -> Edges:
    sparse = require("scipy.sparse", "from_scipy")
    if not sparse.issparse(matrix):
        matrix = _dense(matrix)
    size = _size(matrix)
    labels = labels_from(size if nodes is None else nodes)
    if len(labels) != size:
        raise ValueError(f"the matrix has {size:,} rows, but there are {len(labels):,} nodes")
    entries = _off_diagonal(sparse, matrix)
    if not weighted:
        entries.data = np.where(np.isnan(entries.data), np.nan, entries.data != 0)
        entries.eliminate_zeros()
    rows, columns = entries.row, entries.col
    weights = weight_array(entries.data, len(rows), lambda at: f"entry [{rows[at]}, {columns[at]}]")
    _check_symmetric(entries.tocsr())
    once = (rows < columns) | (weights == 0)  # a zero may be stored on one side only
    ends = np.column_stack([rows[once], columns[once]])
    return Edges(labels, ends, weights[once] if weighted else None)


def _dense(matrix: Any) -> NDArray[Any]:
    if np.ma.is_masked(matrix):
        raise ValueError("some entries are masked; matrix.filled(0) leaves their edges out")
    if hasattr(matrix, "is_directed") or np.ndim(matrix) == 0:
        raise TypeError(f"expected a sparse or dense matrix, not a {type(matrix).__name__}")
    return np.asarray(matrix)


def _size(matrix: Any) -> int:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an adjacency matrix must be square, not of shape {matrix.shape}; "
            "for an array of edges, use Graph(edges)"
        )
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"the matrix must hold real numbers, not {matrix.dtype}")
    size = int(matrix.shape[0])
    check_size(nodes=size)
    check_memory(16 * size, f"a matrix of {size:,} rows")
    return size


def _off_diagonal(sparse: Any, matrix: Any) -> Any:
    """A COO array of our own, with duplicates summed as SciPy would, but in 64 bits."""
    if sparse.issparse(matrix):
        stored = matrix.tocoo()
        rows, columns, values = stored.row, stored.col, stored.data
        keep = rows != columns
        if matrix.format in ("bsr", "dia"):  # their zeros are padding
            keep &= values != 0
    else:
        rows, columns = np.nonzero(matrix)
        values, keep = matrix[rows, columns], rows != columns

    def summed(dtype: Any) -> Any:
        triples = values[keep].astype(dtype, copy=False), (rows[keep], columns[keep])
        return sparse.csr_array(triples, shape=matrix.shape).tocoo()

    kind = values.dtype.kind
    entries = summed(values.dtype.type if kind == "b" or values.itemsize >= 8 else f"{kind}8")
    has_integer_sums = kind in "iu" and entries.nnz < keep.sum()
    if has_integer_sums and summed(np.float64).data.max() >= 2.0**63:
        raise OverflowError("duplicate entries of the matrix sum to more than int64 holds")
    return entries


def _check_symmetric(matrix: Any) -> None:
    rows, columns = (matrix != matrix.T).nonzero()
    if len(rows):
        i, j = rows[0], columns[0]
        raise ValueError(
            f"the matrix is not symmetric: entry [{i}, {j}] is {matrix[i, j]}, but [{j}, {i}] is "
            f"{matrix[j, i]}. That is a directed graph, and Gomory-Hu trees exist only for "
            "undirected ones; A + A.T sums the two directions, and A.maximum(A.T), or "
            "np.maximum(A, A.T) if dense, keeps the heavier"
        )


def to_scipy(edges: WeightedEdges) -> Any:
    sparse = require("scipy.sparse", "to_scipy")
    ends = edges.ends.astype(np.int32)  # as scipy.sparse.csgraph wants them
    rows, columns = np.concatenate([ends, ends[:, ::-1]]).T
    shape = len(edges.labels), len(edges.labels)
    return sparse.csr_array((np.tile(edges.weights, 2), (rows, columns)), shape=shape)
