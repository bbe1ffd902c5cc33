"""The values of NumPy and pandas as Python's own, and those that stand for a gap."""

import sys
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Label

_NUMPY_TIMES = np.datetime64, np.timedelta64
_NUMPY_SCALARS = np.number, np.bool_, np.character


def collection(labels: Any, what: str) -> Iterable[Label]:
    """Check that an argument holds many labels. Anything array-like becomes an array."""
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise TypeError(f"expected an iterable of {what}, not {labels!r}; put one in a list")
    if not hasattr(labels, "__array__"):
        return labels
    if isinstance(labels, np.ndarray) and hasattr(labels, "mask") and np.ma.is_masked(labels):
        raise ValueError(f"some {what} are masked; fill them, or leave them out")
    array = np.asarray(labels)
    if array.ndim != 1:
        raise ValueError(f"an array of {what} must have one dimension, not shape {array.shape}")
    return array


def listed(values: Any, what: str = "nodes") -> list[Any] | NDArray[Any]:
    """A `collection` that can be counted, and read twice."""
    given = collection(values, what)
    return given if isinstance(given, np.ndarray) else list(given)


def plain(value: Any) -> Any:
    """NumPy's numbers and strings as Python's own."""
    if isinstance(value, np.timedelta64):  # to NumPy, an integer
        return plain_time(value)
    return value.item() if isinstance(value, _NUMPY_SCALARS) else value


def plain_time(time: Any) -> Any:
    """Python's own type, if it has one. NumPy would make nanoseconds an int, and NaT None."""
    item = time.item()
    return item if isinstance(item, date | timedelta) else time


def plain_list(values: Iterable[Any]) -> list[Any]:
    if isinstance(values, np.ndarray) and values.dtype.kind in "biufSU":
        return values.tolist()  # type: ignore[no-any-return]
    return [plain(value) if isinstance(value, _NUMPY_SCALARS) else value for value in values]


def equal_times(label: Label) -> Iterator[Label]:
    """A time in the types of other libraries, which equal it but need not have its hash."""
    if isinstance(label, _NUMPY_TIMES):
        yield plain_time(label)
        if type(label.item()) is date:
            yield label.astype("M8[s]").item()  # its midnight
        pandas = sys.modules.get("pandas")
        if pandas is not None and np.datetime_data(label.dtype)[0] == "ns":
            yield (pandas.Timestamp if label.dtype.kind == "M" else pandas.Timedelta)(label)
    elif isinstance(label, date | timedelta) and getattr(label, "tzinfo", None) is None:
        if hasattr(label, "asm8"):  # of pandas, with its nanoseconds
            yield label.asm8
        elif isinstance(label, date):
            yield np.datetime64(label)


def is_missing(value: Any) -> bool:
    """Whether it is a NaN or NaT of any type, or pandas' NA. `None` is a value like any other."""
    if isinstance(value, Number | date | np.datetime64):
        return bool(value.is_nan() if hasattr(value, "is_nan") else value != value)  # Decimal
    return value is not None and value is getattr(sys.modules.get("pandas"), "NA", None)


def are_booleans(values: Iterable[Any]) -> bool:
    if isinstance(values, np.ndarray) and values.dtype.kind != "O":
        return bool(values.dtype.kind == "b")
    return all(isinstance(value, bool | np.bool_) for value in values)
