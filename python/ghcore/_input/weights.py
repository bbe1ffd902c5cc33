"""Checking the user's weights, and making one int64 or float64 array of them."""

from collections.abc import Callable, Iterable, Mapping, Set
from numbers import Complex, Integral, Number, Real
from typing import Any

import numpy as np

from .._base.errors import warn
from .._base.types import Numbers
from .labels import is_int64_safe
from .plain import is_missing, listed, plain_list


def weight_array(
    weights: Iterable[Any], count: int, name_edge: Callable[[int], str], noun: str = "weight"
) -> Numbers:
    """Raises an error that names the first edge with a bad weight, which it calls `noun`."""
    if isinstance(weights, Mapping | Set):
        raise TypeError(
            f"weights must be in the order of the edges, not a {type(weights).__name__}"
        )
    if np.ma.is_masked(weights) if hasattr(weights, "mask") else False:
        raise ValueError("some weights are masked; fill them, or leave out their edges")
    values = listed(weights, "weights")
    if len(values) != count:
        raise ValueError(f"there are {count:,} edges, but {len(values):,} weights")

    def name(index: int) -> str:
        return f"the {noun} of {name_edge(index)}"

    array = _quick_array(values)
    if array is None or not (count == 0 or array.min() >= 0):
        array = _checked_array(plain_list(values), name)
    if array.dtype.kind == "f":
        doubt_rounding(values, name, array)
    return array


def doubt_rounding(
    values: Numbers | list[Any], name: Callable[[int], str], floats: Numbers | None = None
) -> None:
    """Warn of the first integer among these weights that changes as they become floats."""
    index = first_rounded(values, floats)
    if index is not None:
        whole = int(values[index])
        warn(
            f"{name(index)} was rounded from {whole} to {float(whole):.0f}: one float or inf "
            "makes all weights floats, and no float holds this integer"
        )


def doubt_filling(present: Numbers, default: int | float | None) -> None:
    """For a column with gaps: a float on either side makes floats of the other's integers."""
    if isinstance(default, float):
        doubt_rounding(present, lambda _: "a weight beside default_weight=")
    elif default is not None and len(present) and present.dtype.kind == "f":
        doubt_rounding([default], lambda _: "default_weight=")


def first_rounded(values: Numbers | list[Any], floats: Numbers | None = None) -> int | None:
    """The index of the first integer that no float holds. `floats` are the values, converted."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "f" and values.itemsize <= 8:
        return None
    floats = np.array(values, np.float64) if floats is None else floats
    for index in np.flatnonzero((floats >= 2.0**53) & (floats < np.inf)).tolist():
        whole = int(values[index])
        if whole != int(floats[index]) and whole == values[index]:
            return int(index)
    return None


def checked_default(weight: Any, weighted: bool) -> int | float | None:
    """The argument `default_weight`."""
    if weight is None:
        return None
    if not weighted:
        raise ValueError("default_weight= and weighted=False contradict each other")
    checked: int | float = weight_array([weight], 1, lambda _: "default_weight=").item()
    return checked


def _quick_array(values: Numbers | list[Any]) -> Numbers | None:
    """The array, if the types are the usual ones. Signs are not checked."""
    if isinstance(values, np.ndarray):
        if values.dtype.kind == "b" or is_int64_safe(values):
            return np.require(values, np.int64, ["C", "A"])
        is_float = values.dtype.kind == "f" and values.dtype.itemsize <= 8
        return np.require(values, np.float64, ["C", "A"]) if is_float else None
    types = set(map(type, values))
    if not types <= {int, float}:
        return None
    try:
        return np.array(values, np.float64 if float in types else np.int64)
    except OverflowError:
        return None


def _checked_array(values: list[Any], name: Callable[[int], str]) -> Numbers:
    integral = all(isinstance(value, Integral) for value in values)
    array = np.empty(len(values), np.int64 if integral else np.float64)
    for index, value in enumerate(values):
        try:
            array[index] = checked_number(value, integral)
        except OverflowError:
            raise OverflowError(
                f"{name(index)} is too large for {array.dtype}; "
                "give an edge that must not be cut the weight inf"
            ) from None
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name(index)} is {error}") from None
    return array


def checked_number(value: Any, integral: bool) -> int | float:
    """An error's message completes "the value is"."""
    # Decimal is a Number that is neither Real nor Complex.
    is_complex = isinstance(value, Complex) and not isinstance(value, Real)
    if not isinstance(value, Number) or is_complex or isinstance(value, np.timedelta64):
        raise TypeError(f"not a real number: {value!r}")
    real: Any = value
    if is_missing(real):
        raise ValueError("NaN")
    if real < 0:
        raise ValueError(f"negative: {value!r}")
    number = int(real) if integral else float(real)
    if number == np.inf and real != np.inf:
        raise OverflowError
    return number
