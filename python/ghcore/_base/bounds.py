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


def is_below(values: Numbers, k: Number, name: str = "k") -> NDArray[np.bool_]:
    """`values < k`, but exactly, where NumPy would round one to the type of the other."""
    check_bound(name, k, may_be_infinite=True)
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


def units_below(graph: _core.Graph) -> Callable[[Number], int]:
    """A function from k to the highest exact value that would be reported as less than k, or -1."""
    floating, exponent, _ = graph.scale()
    highest = min(infinity_in_units(graph) - 1, _ABOVE_ANY_TOTAL)

    def units(k: Number) -> int:
        exact = k if type(k) in (int, float) else _exact(k) if k < math.inf else math.inf
        if exact <= 0:
            return -1
        if exact > sys.float_info.max:
            return highest
        return min(
            _float_units_below(exact, exponent) if floating else math.ceil(exact) - 1, highest
        )

    return units


def _float_units_below(k: Number | Fraction, exponent: int) -> int:
    """Values are reported as k or more from halfway below the first float that reaches k."""
    above = float(k) if float(k) >= k else math.nextafter(k, math.inf)
    step = above - math.nextafter(above, 0)
    steps = int(above / step)
    halfway, shift = 2 * steps - 1, math.frexp(step)[1] - 2 - exponent
    if shift < 0:
        return halfway >> -shift
    return (halfway << shift) - (steps % 2 == 0)  # a tie goes to even


def infinity_in_units(graph: _core.Graph) -> int:
    """The least integer that stands for `inf`, which is above every finite cut."""
    _, _, infinite_bit = graph.scale()
    return 1 << infinite_bit if infinite_bit >= 0 else 2 * _ABOVE_ANY_TOTAL


def words(units: int) -> tuple[int, int]:
    return divmod(units, 2**64)
