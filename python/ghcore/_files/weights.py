"""Weights as people write them: with a decimal point or comma, and with grouped digits."""

import math
import re
from collections.abc import Callable, Sequence

import numpy as np

from .._base.types import Numbers
from .scan import INT64_MAX, Cells
from .textfile import TextFile, shown

_GROUP_MARKS = " '\u00a0\u2009\u202f\u2019"
_OTHER_MARK = {".": ",", ",": "."}
_INFINITY = r"inf(?:inity)?"
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:(?:[1-9]\d{{0,2}}(?:[{other}{_GROUP_MARKS}]\d{{3}})+|\d+)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:e[+-]?\d+)?|{_INFINITY})",
        re.ASCII | re.IGNORECASE,
    )
    for mark, other in _OTHER_MARK.items()
}
_TO_PYTHON = {
    mark: str.maketrans(mark, ".", other + _GROUP_MARKS) for mark, other in _OTHER_MARK.items()
}


def is_number(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


class WeightColumn:
    """Gathers the weights of a file block by block, in bulk where they are plain numbers."""

    def __init__(self) -> None:
        self._parts: list[Numbers | Cells] = []

    def __bool__(self) -> bool:
        return bool(self._parts)

    def add(self, cells: Cells) -> None:
        values, _ = cells.integers()
        if values.min(initial=0) < 0:
            # A copy, so that the other columns of the block need not be kept.
            self._parts.append(cells[np.arange(len(cells))])
        else:
            self._parts.append(values if values.max(initial=0) >> 15 else values.astype(np.int16))

    def add_values(self, values: Numbers) -> None:
        self._parts.append(values)

    def values(
        self, file: TextFile, line_of: Callable[[int], int], delimiter: str = " "
    ) -> Numbers:
        """As `parse_weights` gives them."""
        arrays: list[Numbers] = [np.empty(0, np.int64)]
        for part in self._parts:
            if not isinstance(part, Cells):
                arrays.append(part)
                continue
            # Between semicolons, a point may group thousands.
            floats = None if delimiter == ";" else part.floats()
            if floats is None or floats.min() < 0:
                return parse_weights(file, self._texts(), line_of, delimiter)
            arrays.append(np.abs(floats))
        return np.concatenate(arrays)

    def _texts(self) -> list[str]:
        parts = (part.texts() if isinstance(part, Cells) else part.tolist() for part in self._parts)
        return [str(cell).strip() for part in parts for cell in part]


def parse_weights(
    file: TextFile, texts: Sequence[str], line_of: Callable[[int], int], delimiter: str = " "
) -> Numbers:
    """The weights of a whole file: integers if all are written as such, and else floats."""
    distinct = list(dict.fromkeys(texts))

    def line_with(text: str) -> int:
        return line_of(texts.index(text))

    mark = _decimal_mark(file, distinct, line_with, delimiter)
    spellings = [text.translate(_TO_PYTHON[mark]) for text in distinct]
    whole = all(spelling.lstrip("+-").isdigit() for spelling in spellings)
    values = {}
    for text, spelling in zip(distinct, spellings, strict=True):
        try:
            values[text] = _value(spelling, whole)
        except ValueError as fault:
            raise file.error(f"the weight {shown(text)} {fault}", line_with(text)) from None
    return np.fromiter(map(values.get, texts), np.int64 if whole else np.float64)


def _value(spelling: str, whole: bool) -> float:
    value = float(spelling)
    if value < 0:
        raise ValueError("is negative; weighted=False ignores the weights")
    if whole and value <= 2 * INT64_MAX:
        value = int(spelling.lstrip("+-0") or "0")
    if (whole and value > INT64_MAX) or (math.isinf(value) and spelling[-1] not in "fFyY"):
        raise ValueError("does not fit in 64 bits; write inf for an edge that must not be cut")
    if value == 0 and re.match(r"[^eE]*[1-9]", spelling):
        raise ValueError("is too small for a float")
    return abs(value)


def _decimal_mark(
    file: TextFile, texts: list[str], line_with: Callable[[str], int], delimiter: str
) -> str:
    """The one decimal mark under which all the texts are numbers."""
    misfits = {
        mark: next((text for text in texts if not pattern.fullmatch(text)), None)
        for mark, pattern in _NUMBER.items()
    }
    marks = [mark for mark, misfit in misfits.items() if misfit is None]
    if len(marks) == 1:
        return marks[0]
    if not marks:
        for text in texts:
            if not is_number(text):
                fault = f"{shown(text)} is not a number" if text else "is missing"
                hint = "weighted=False ignores the weights"
                raise file.error(f"the weight {fault}; {hint}", line_with(text))
        first, second = sorted(map(str, misfits.values()), key=texts.index)
        raise file.error(
            f"the weight {shown(second)} has another decimal mark than {shown(first)} "
            f"on line {line_with(first)}",
            line_with(second),
        )

    # Every point or comma has three digits after it, so it may as well group thousands.
    marked = next((text for text in texts if "," in text or "." in text), None)
    if marked is None or ("." in marked and delimiter != ";"):
        return "."
    mark = "," if "," in marked and delimiter != "," else "."
    file.doubt(
        f"the weight {shown(marked)} was read as {marked.translate(_TO_PYTHON[mark])}, though its "
        "mark may either start decimals or group thousands; if that is wrong, save the weights "
        "with decimal points and without grouping",
        line_with(marked),
    )
    return mark
