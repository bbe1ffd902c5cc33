"""Checks of the arguments that many functions share."""

import operator
import reprlib
from numbers import Real
from typing import Any

import numpy as np

from .limits import check_memory, check_size


def whole_number(name: str, value: Any, least: int) -> int:
    if type(value) is int and value >= least:
        return value
    is_other_array = isinstance(value, np.ndarray) and (value.ndim or value.dtype.kind not in "iu")
    if isinstance(value, bool | np.bool_) or is_other_array or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return operator.index(value)


def node_count(n: int) -> int:
    count = whole_number("n", n, 0)
    check_size(nodes=count)
    check_memory(128 * count, f"a tree of {count:,} nodes")
    return count


def is_real(value: Any) -> bool:
    return isinstance(value, (int, float, Real)) and not isinstance(value, (bool, np.timedelta64))


def positive(name: str, value: Any, most: int) -> float:
    if not is_real(value):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if value <= 0 or not value <= most:
        raise ValueError(f"{name} must be above 0 and at most {most}, not {value!r}")
    return float(value)


def check_flag(name: str, value: bool) -> None:
    if not isinstance(value, bool):
        raise TypeError(f"{name} must be True or False, not {value!r}")


def check_callable(name: str, function: object) -> None:
    if not callable(function):
        raise TypeError(f"{name} must be a function, not {reprlib.repr(function)}")


def seed_bits(seed: int) -> int:
    return whole_number("seed", seed, 0) % 2**64


def thread_count(threads: int | None) -> int:
    """0 stands for the cores that the process may use."""
    return 0 if threads is None else min(whole_number("threads", threads, 1), 1024)
