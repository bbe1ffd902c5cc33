"""NumPy's .npy and SciPy's .npz. Nothing in them is ever unpickled."""

import io
import math
from dataclasses import replace
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ..._base.extras import require
from ..._input.matrices import matrix_size, off_diagonal
from ..._input.samples import SAMPLE_ROWS
from ..._input.tables import array_ids, edges_between, filled_weights
from ..._input.weights import weight_array
from ..archives import damage_reported, open_zip
from ..arcs import Arcs
from ..limits import declared_ids
from ..options import Options
from ..textfile import TextFile
from ..weights import parse_weights
from .typed import check_rows, choose, faults_reported, name_row, to_arcs


def read_npy(file: TextFile, options: Options) -> Arcs:
    array = _array(file)
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1]
    if not is_square or array.dtype.kind in "SU" or options.columns:
        return _edges(file, array, options)
    if len(array) in (2, 3) and not np.array_equal(array, array.T):
        file.doubt(
            "the array was taken for an adjacency matrix, but its rows may be edges; "
            'format="edgelist" reads them so'
        )
    with faults_reported(file):
        size = matrix_size(array)
        check_rows(file, int(np.count_nonzero(array)))
        rows, columns = np.nonzero(array)
        rows, columns = rows[rows != columns], columns[rows != columns]
        return _entries(file, size, rows, columns, array[rows, columns], options)


def read_npy_edges(file: TextFile, options: Options) -> Arcs:
    return _edges(file, _array(file), options)


def read_npz(file: TextFile, options: Options) -> Arcs:
    options.weight_field(file, ("row", "column", "value"), "value")
    sparse = require("scipy.sparse", "reading SciPy's .npz")
    archive = open_zip(file)
    file.check_memory(2 * sum(each.file_size for each in archive.infolist()), "unpacking it")
    with damage_reported(file):
        for member in archive.infolist():
            with archive.open(member) as stream:
                shape, _, _ = _header(file, stream, member.file_size)
            if member.filename == "data.npy":
                check_rows(file, math.prod(shape))
        try:
            matrix = sparse.load_npz(io.BytesIO(file.data))
            if hasattr(matrix, "check_format"):  # SciPy trusts the indices otherwise
                matrix.check_format(full_check=True)
        except (KeyError, TypeError, ValueError, AttributeError, NotImplementedError) as error:
            raise file.error(f"it is no valid sparse matrix of SciPy ({error})") from None
    with faults_reported(file):
        size = matrix_size(matrix)
        declared_ids(file, size, 0, 0)
        entries = off_diagonal(sparse, matrix)
        return _entries(file, size, entries.row, entries.col, entries.data, options)


def _header(file: TextFile, stream: IO[bytes], size: int) -> tuple[tuple[int, ...], bool, Any]:
    """The shape, whether it is in Fortran's order, and the type, if `size` bytes hold all that."""
    npy: Any = np.lib.format
    try:
        is_first = npy.read_magic(stream) == (1, 0)
        read = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, is_fortran, dtype = read(stream)
    except (ValueError, TypeError, SyntaxError, TokenError) as error:
        raise file.error(f"the array's header is damaged ({error})") from None
    if dtype.hasobject:
        raise file.error(
            "the array holds pickled objects, which can run code; save it as numbers or text, or "
            "a sparse matrix with scipy.sparse.save_npz"
        )
    held = size - stream.tell()
    if min(shape, default=0) < 0 or not dtype.itemsize or math.prod(shape) * dtype.itemsize > held:
        raise file.error(
            f"it declares an array of shape {shape}, but has {held:,} bytes for it: it is truncated"
        )
    return shape, is_fortran, dtype


def _array(file: TextFile) -> NDArray[Any]:
    stream = io.BytesIO(file.data)
    shape, is_fortran, dtype = _header(file, stream, len(file.data))
    with faults_reported(file):
        flat = np.frombuffer(file.data, dtype, math.prod(shape), stream.tell())
        return flat.reshape(shape, order="F" if is_fortran else "C")


def _entries(
    file: TextFile, size: int, rows: Any, columns: Any, values: Any, options: Options
) -> Arcs:
    """Each entry is an arc, as in Matrix Market."""
    if values.dtype.kind == "f" and options.default_weight is not None:
        values = np.where(np.isnan(values), options.default_weight, values)
    if not options.weighted:
        values = np.where(np.isnan(values), np.nan, values != 0)
    weights = weight_array(values, len(rows), lambda at: f"entry [{rows[at]}, {columns[at]}]")
    ends, is_zero = np.column_stack([rows, columns]), weights == 0

    def among(kept: NDArray[Any]) -> Arcs:
        kept_rows = rows[kept]
        return Arcs(ends[kept], weights[kept], range(size), lambda at: int(kept_rows[at]) + 1)

    proper = among(~is_zero)
    if not options.weighted:
        return replace(proper, weights=None)
    if not is_zero.any():
        return proper
    # A zero that is stored on one side only leaves the matrix symmetric.
    is_once = options.repeats == "auto" and proper.are_mirrored
    if is_once:
        zeros = np.flatnonzero(is_zero)
        firsts = np.unique(np.sort(ends[zeros]), axis=0, return_index=True)[1]
        return among(np.append(np.flatnonzero(~is_zero & (rows < columns)), zeros[firsts]))
    return among(np.arange(len(ends)))


def _edges(file: TextFile, array: NDArray[Any], options: Options) -> Arcs:
    if array.dtype.names and array.ndim == 1:
        names = list(array.dtype.names)
        columns = [array[name] for name in names]
    elif array.ndim == 2 and (array.shape[1] in (2, 3) or options.target is not None):
        file.check_memory(1000 * array.shape[1], f"an array of {array.shape[1]:,} columns")
        names, columns = list(map(str, range(array.shape[1]))), list(array.T)
    else:
        is_turned = array.ndim == 2 and len(array) == 2
        raise file.error(
            f"an array must be a square matrix, or edges of shape (m, 2) or (m, 3), not "
            f"{array.shape}"
            + "; if its columns are edges, use Graph(numpy.load(path).T)"
            * is_turned
        )
    for column in columns:
        if column.ndim != 1 or column.dtype.kind not in "biufSUM":
            raise file.error(f"the array must hold real numbers or text, not {array.dtype}")
    check_rows(file, len(array))
    with faults_reported(file):
        chosen = choose(file, names, list(map(_first_cells, columns)), options)
        tails, heads = (
            array_ids(columns[at], names[at], name_row) for at in (chosen.source, chosen.target)
        )
        edges = edges_between(tails, heads, None)
        if chosen.weight is None:
            return to_arcs(edges, None)
        values, default = columns[chosen.weight], options.default_weight
        if values.dtype.kind in "SUM":
            texts = map(str.strip, values.astype(str))
            weights = parse_weights(
                file, texts, lambda at: at + 1, ends=edges.ends, default=default
            )
            return to_arcs(edges, weights)
        skipped = edges.ends[:, 0] == edges.ends[:, 1]  # a loop's weight may be anything
        lacking = np.isnan(values) & ~skipped & (default is not None)
        skipped |= lacking
        filler = default if lacking.any() else 0
        return to_arcs(edges, filled_weights(values[~skipped], skipped, filler, name_row))


def _first_cells(column: NDArray[Any]) -> list[str]:
    return [str(value).removesuffix(".0") for value in column[:SAMPLE_ROWS].tolist()]
