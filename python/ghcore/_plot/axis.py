"""The axis of k, which has a place for every value from 0 to inf."""

import math
from collections.abc import Callable, Iterator
from itertools import count, pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._base.types import Numbers

_WIDEST_LINEAR = 25  # the ratio of the largest value to the smallest
_MOST_TICKS = 14
_END_ZONE = 0.1  # the share of the axis that 0 takes, and inf
_LEAST_LEAD = 0.04  # the share of a log axis that lies before the smallest value


class ConnectivityAxis:
    """Maps k to [0, width], linearly or by its logarithm, as suits the values."""

    def __init__(self, values: Numbers, width: float) -> None:
        between = values[(values > 0) & (values < np.inf)].astype(np.float64)
        self._low = float(between.min()) if len(between) else 1.0
        self._high = float(between.max(initial=self._low))
        self._is_whole = bool((between == np.floor(between)).all())
        self.is_log = self._high > self._low * _WIDEST_LINEAR
        self._has_zero, self._has_inf = bool(values.min() == 0), bool(values.max() == np.inf)
        self._span = width * (1 - _END_ZONE * (self._has_zero + self._has_inf))
        self._start, self._width = width * _END_ZONE * self._has_zero, width
        # A whole k gets the stretch around it, so that a step never falls on a tick.
        self._half_step = 0.5 if self._is_whole else 0.0

    def end_of(self, values: Numbers) -> NDArray[np.float64]:
        """Where a component of each value ends; 0 for a negative one."""
        x = self._x(np.clip(values, self._low, self._high) + self._half_step)
        return np.select(
            [values < 0, values == 0, values == np.inf], [0, self._start, self._width], x
        )

    def ticks(self, room: Callable[[float], float]) -> dict[float, float]:
        """Round values of k and their places, as many as can each have the room that it needs."""
        for ks in self._log_ticks() if self.is_log else self._linear_ticks():
            ks = [k for k in ks if 0 < k <= self._high]
            places = zip(ks, self._x(ks).tolist(), strict=True)
            ticks = {k: x for k, x in places if x > self._start}
            if len(ticks) <= _MOST_TICKS and all(
                ticks[b] - ticks[a] >= max(room(a), room(b)) for a, b in pairwise(ticks)
            ):
                break
        zero = {0.0: 0.0} if self._has_zero else {}
        return zero | ticks | ({math.inf: self._width} if self._has_inf else {})

    def _x(self, ks: ArrayLike) -> NDArray[np.float64]:
        ks, last = np.asarray(ks, np.float64), self._high + self._half_step
        if self.is_log:
            low, high = math.log(self._low), math.log(last)
            first = low - max(math.log(2), _LEAST_LEAD * (high - low))
            share = (np.log(ks) - first) / (high - first)
        else:
            share = (ks - self._half_step) / self._high
        return np.asarray(self._start + self._span * share)

    def _linear_ticks(self) -> Iterator[list[float]]:
        """Ever sparser choices, as also `_log_ticks` gives."""
        finest = math.floor(math.log10(self._high)) - 1
        for power in count(max(finest, 0) if self._is_whole else finest):
            for step in (1, 2, 5):
                yield [_decimal(step * i, power) for i in range(1, _MOST_TICKS + 2)]

    def _log_ticks(self) -> Iterator[list[float]]:
        powers = range(math.floor(math.log10(self._low)), math.floor(math.log10(self._high)) + 1)
        yield [_decimal(digit, power) for power in powers for digit in (1, 2, 5)]
        for stride in count(1):
            yield [_decimal(1, power) for power in powers if power % stride == 0]


def _decimal(digits: int, power: int) -> float:
    """The float that a user would get by typing it, which a product may miss."""
    return float(f"{digits}e{power}")
