"""Arrays and frames of any library as one NumPy array, in which no value has changed."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .plain import plain_time


def exact_array(given: Any) -> NDArray[Any]:
    """It holds objects where columns differ in type, since one common type would change values."""
    columns = _columns(given)
    if not columns:
        return np.asarray(given)
    if len({str(column.dtype) for column in columns}) > 1:
        return np.column_stack([as_objects(column) for column in columns])
    return np.column_stack(columns)


def as_objects(array: NDArray[Any]) -> NDArray[np.object_]:
    if array.dtype.kind not in "mM":
        return array.astype(object, copy=False)
    return np.fromiter(map(plain_time, array.flat), object, array.size).reshape(array.shape)


def _columns(given: Any) -> list[NDArray[Any]]:
    """Those of a frame or a record array, and none for anything else."""
    if isinstance(given, np.ndarray):
        names = given.dtype.names if given.ndim == 1 else None
        is_flat = names and all(given[name].ndim == 1 for name in names)
        return [given[name] for name in names] if names and is_flat else []
    if len(getattr(given, "shape", ())) != 2 or not hasattr(given, "columns"):
        return []
    if hasattr(given, "iloc"):
        dtype = object if len(set(given.dtypes)) > 1 else None
        return [np.asarray(column, dtype) for _, column in given.items()]
    names = getattr(given, "column_names", None) or given.columns
    return [np.asarray(given[name]) for name in names]
