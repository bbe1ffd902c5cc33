"""Adjacency matrices, sparse or dense."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.errors import warn
from .._base.extras import require
from .._base.types import Label
from .._input.arrays import exact_array
from .._input.edges import Edges, WeightedEdges
from .._input.index import has_row_numbers
from .._input.labels import labels_from
from .._input.matrices import matrix_size, off_diagonal
from .._input.weights import doubt_rounding, weight_array


def from_scipy(matrix: Any, nodes: Iterable[Label] | None, weighted: bool) -> Edges:
    sparse = require("scipy.sparse", "from_scipy")
    given = matrix
    if not sparse.issparse(matrix):
        matrix = _dense(matrix)
    size = matrix_size(matrix)
    labels = labels_from(size if nodes is None else nodes)
    if len(labels) != size:
        raise ValueError(f"the matrix has {size:,} rows, but there are {len(labels):,} nodes")
    if hasattr(given, "iloc") and nodes is None and not has_row_numbers(given):
        warn(
            "the nodes are the row numbers, and the frame's index was left out; "
            "nodes=frame.index uses it"
        )
    if weighted and matrix.dtype.kind == "f" and isinstance(matrix, np.ndarray):
        _doubt_common_type(given, matrix)
    entries = off_diagonal(sparse, matrix)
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


def _doubt_common_type(given: Any, floats: NDArray[Any]) -> None:
    """Lists and frames can hold integers beside floats, which NumPy has made floats too."""
    if isinstance(given, np.ndarray) or not (floats >= 2.0**53).any():
        return
    exact = exact_array(given) if hasattr(given, "__array__") else np.array(given, object)
    doubt_rounding(
        exact.ravel(), lambda at: f"entry {list(divmod(at, len(floats)))}", floats.ravel()
    )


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
