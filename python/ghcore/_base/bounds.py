"""A user's bound on cut values, as the exact integer that the algorithms compare with."""

import math
import sys
from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from numbers import Rational

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .arguments import is_real
from .types import Number, Numbers

_ABOVE_ANY_TOTAL = 2**125


def check_bound(name: str, value: Number, *, may_be_infinite: bool = False) -> None:
    if not is_real(value):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not value >= 0 or (value == math.inf and not may_be_infinite):
        finite = "" if may_be_infinite else "finite and "
        raise ValueError(f"{name} must be {finite}at least 0, not {value!r}")


def is_below(values: Numbers, k: Number) -> NDArray[np.bool_]:
    """`values < k`, but exactly, where NumPy would round one to the type of the other."""
    check_bound("k", k, may_be_infinite=True)
    if (type(k) is int and k < 2**53) or (type(k) is float and values.dtype.kind == "f"):
        return values < k  # nothing is rounded
    distinct = np.unique(values)
    first = bisect_left(
        distinct, math.inf if k == math.inf else _exact(k), key=lambda value: value.item()
    )
    return values < distinct[first] if first < len(distinct) else np.ones(len(values), bool)


def _exact(k: Number) -> Fraction:
    if isinstance(k, Rational):
        return Fraction(int(k.numerator), int(k.denominator))
    return Fraction(float(k))


def exact_units(graph: _core.Graph, k: Number, to_whole: Callable[[Fraction], int]) -> int:
    """On a graph of floats, it covers every exact value that would be reported as k."""
    check_bound("k", k, may_be_infinite=True)
    if k == math.inf:
        return 2 * _ABOVE_ANY_TOTAL
    floating, exponent, _ = graph.scale()
    exact, unit = _exact(k), Fraction(2) ** exponent
    units = to_whole(exact / unit)
    if floating and exact <= sys.float_info.max and float(exact) == exact:
        step = Fraction(math.ulp(float(exact)))
        halfway, is_even = (exact + step / 2) / unit, exact / step % 2 == 0  # a tie goes to even
        units = max(units, math.floor(halfway) if is_even else math.ceil(halfway) - 1)
    return min(units, _ABOVE_ANY_TOTAL)


def infinity_in_units(graph: _core.Graph) -> int:
    """The least integer that stands for `inf`, which is above every finite cut."""
    _, _, infinite_bit = graph.scale()
    return 1 << infinite_bit if infinite_bit >= 0 else 2 * _ABOVE_ANY_TOTAL


def words(units: int) -> tuple[int, int]:
    return divmod(units, 2**64)
