"""What the first cells of a column, as text, say about it."""

import re
from collections.abc import Sequence
from itertools import pairwise

Sample = Sequence[str]
SAMPLE_ROWS = 100

_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./-])\d\d?\1\d\d(\d\d)?\b|\d{4}/\d\d?/\d\d?")
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d([.,]\d+)?)?")
_NUMBER = re.compile(r"-?[0-9]{1,20}(\.[0-9]{1,20})?")
_FRACTION = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*(e[-+]?\d+)?")
# From 1990 to 2040, in seconds.
_EARLIEST, _LATEST = 631_152_000, 2_208_988_800
# With fewer rows, a pattern is too often chance.
_FEWEST_ROWS = 3


def are_unix_times(low: float, high: float) -> bool:
    """Whether the range lies in recent years, counted in seconds or any thousandth of those."""
    return any(low >= _EARLIEST * unit and high <= _LATEST * unit for unit in (1, 1e3, 1e6, 1e9))


def holds_dates(cells: Sample) -> bool:
    return bool(cells) and all(_DATE.match(cell) or _CLOCK.fullmatch(cell) for cell in cells)


def holds_times(cells: Sample) -> bool:
    numbers = _numbers(cells)
    return are_unix_times(min(numbers), max(numbers)) if numbers else holds_dates(cells)


def holds_years(cells: Sample) -> bool:
    return bool(cells) and all(re.fullmatch(r"(1[89]|20)\d\d", cell) for cell in cells)


def holds_fractions(cells: Sample) -> bool:
    return 2 * sum(bool(_FRACTION.fullmatch(cell)) for cell in cells) > len(cells)


def ascends(cells: Sample) -> bool:
    numbers = _numbers(cells)
    return len(set(numbers)) >= _FEWEST_ROWS and numbers == sorted(numbers)


def numbers_the_rows(cells: Sample) -> bool:
    numbers = _numbers(cells)
    steps = {after - before for before, after in pairwise(numbers)}
    return len(numbers) >= _FEWEST_ROWS and numbers[0] in (0, 1) and steps == {1}


def share_values(one: Sample, other: Sample) -> bool:
    """As the two ends of most graphs do."""
    return not set(one).isdisjoint(other)


def share_most_values(one: Sample, other: Sample) -> bool:
    return 2 * len(set(one) & set(other)) >= max(len(set(one)), len(set(other)), 1)


def _numbers(cells: Sample) -> list[float]:
    """Empty, unless all cells are numbers."""
    return list(map(float, cells)) if all(map(_NUMBER.fullmatch, cells)) else []
