"""A user's bound on cut values, as the exact integer that the algorithms compare with."""

import math
from collections.abc import Callable
from fractions import Fraction
from numbers import Rational, Real

from . import _core
from ._types import Number

_ABOVE_ANY_TOTAL = 2**125


def exact_units(graph: _core.Graph, k: Number, to_whole: Callable[[Fraction], int]) -> int:
    if isinstance(k, bool) or not isinstance(k, Real):
        raise TypeError(f"k must be a number, not {k!r}")
    if not 0 <= k < math.inf:
        raise ValueError(f"k must be finite and at least 0, not {k!r}")
    is_ratio = isinstance(k, Rational)
    exact = Fraction(int(k.numerator), int(k.denominator)) if is_ratio else Fraction(float(k))
    _, exponent, _ = graph.scale()
    return min(to_whole(exact / Fraction(2) ** exponent), _ABOVE_ANY_TOTAL)


def infinity_in_units(graph: _core.Graph) -> int:
    """The least integer that stands for `inf`, which is above every finite cut."""
    _, _, infinite_bit = graph.scale()
    return 1 << infinite_bit if infinite_bit >= 0 else 2 * _ABOVE_ANY_TOTAL


def words(units: int) -> tuple[int, int]:
    return divmod(units, 2**64)
