"""The size and the entries of an adjacency matrix, for files and SciPy's objects."""

from typing import Any

import numpy as np

from .._base.limits import check_memory, check_size


def matrix_size(matrix: Any) -> int:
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


def off_diagonal(sparse: Any, matrix: Any) -> Any:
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
