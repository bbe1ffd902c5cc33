"""Weights as people write them: with a decimal point or comma, and with grouped digits."""

import re
from collections.abc import Callable, Iterable

import numpy as np

from .. import _core
from .._base.types import Integers, Number, Numbers
from .._input.weights import first_rounded
from .scan import Cells
from .textfile import TextFile, shown

is_number = _core.is_number

_FAULTS = {
    "negative": "is negative; weighted=False ignores the weights",
    "too large": "does not fit in 64 bits; write inf for an edge that must not be cut",
    "too small": "is too small for a float",
}
_FEW_ROWS = 1000


class WeightColumn:
    """Gathers the weights of a file as they are written, with no Python object for each."""

    def __init__(self, texts: _core.WeightTexts | None = None) -> None:
        self._texts = _core.WeightTexts() if texts is None else texts
        self._given: list[tuple[int, Numbers]] = []  # numbers from a row on, where zeros stand
        self._is_used = texts is not None

    def __bool__(self) -> bool:
        return self._is_used

    def __len__(self) -> int:
        return len(self._texts)

    def add(self, cells: Cells) -> None:
        self._texts.add_cells(cells.block, cells.table)
        self._is_used = True

    def add_texts(self, texts: Iterable[str]) -> None:
        """Each is stripped, and a missing one is empty."""
        self._texts.add_texts(texts)
        self._is_used = True

    def add_values(self, values: Numbers) -> None:
        self._given.append((len(self), values))
        self._texts.add_zeros(len(values))
        self._is_used = True

    def excuse(self, loops: Integers) -> None:
        """These rows are dropped later, so their weights may be anything."""
        self._texts.excuse(loops)

    def values(
        self,
        file: TextFile,
        line_of: Callable[[int], int],
        delimiter: str | None = None,
        *,
        ends: Integers | None = None,
        default: Number | None = None,
    ) -> Numbers:
        """Integers if all are written as such, and else floats. This empties the column.

        Args:
            delimiter: That of a table which a person may have saved.
            ends: Those of each row, which show the loops to `excuse`.
            default: The weight of a row that has none.
        """
        texts = self._texts
        if ends is not None:
            self.excuse(np.flatnonzero(ends[:, 0] == ends[:, 1]))
        missing = np.flatnonzero(texts.missing() if default is not None else [])
        texts.excuse(missing)
        mark = _decimal_mark(file, texts, line_of, delimiter)
        try:
            values, rounded = texts.take_values(mark)
        except _core.WeightFault as fault:
            kind, row = fault.args
            cause = f"the weight {shown(texts.text(row))} {_FAULTS[kind]}"
            raise file.error(cause, line_of(row)) from None
        if rounded is None and len(missing) and isinstance(default, float):
            rounded = first_rounded(values)
        if rounded is not None:
            file.doubt(
                f"the weight was rounded to {float(values[rounded]):.0f}: others are floats, and "
                "no float holds this integer",
                line_of(rounded),
            )
        known: list[tuple[slice | Integers, Numbers]]
        known = [(slice(first, first + len(given)), given) for first, given in self._given]
        if len(missing):
            known.append((missing, np.array([default])))
        for rows, given in known:
            values = values.astype(np.result_type(values, given), copy=False)
            values[rows] = given
        return values


def parse_weights(
    file: TextFile,
    texts: Iterable[str],
    line_of: Callable[[int], int],
    *,
    ends: Integers | None = None,
    default: Number | None = None,
) -> Numbers:
    """The weights of a whole file, as `WeightColumn.values` gives them."""
    column = WeightColumn()
    column.add_texts(texts)
    return column.values(file, line_of, ends=ends, default=default)


def _decimal_mark(
    file: TextFile, texts: _core.WeightTexts, line_of: Callable[[int], int], delimiter: str | None
) -> str:
    """The one decimal mark under which all the texts are numbers."""
    no_number, not_with_point, not_with_comma, marked = texts.survey()
    if no_number is not None:
        text = texts.text(no_number)
        fault = (
            f"{shown(text)} is not a number;"
            if text
            else "is missing; default_weight= gives it one, and"
        )
        raise file.error(
            f"the weight {fault} weighted=False ignores the weights", line_of(no_number)
        )
    if not_with_point is not None and not_with_comma is not None:
        first, second = sorted((not_with_point, not_with_comma))
        raise file.error(
            f"the weight {shown(texts.text(second))} has another decimal mark than "
            f"{shown(texts.text(first))} on line {line_of(first)}",
            line_of(second),
        )
    if not_with_point is not None:
        return ","
    if not_with_comma is not None or marked is None:
        return "."

    # Every point or comma has three digits after it, so it may as well group thousands.
    text = texts.text(marked)
    # Only a spreadsheet groups by points, and none that does sets its cells apart by commas.
    may_group = delimiter == ";" or (delimiter not in (None, ",") and _points_may_group(texts))
    if "." in text and not may_group:
        return "."
    mark = "," if "," in text and delimiter != "," else "."
    reading = re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", ".")
    file.doubt(
        f"the weight {shown(text)} was read as {reading}, though its mark may either start "
        "decimals or group thousands; if that is wrong, save the weights with decimal points and "
        "without grouping",
        line_of(marked),
    )
    return mark


def _points_may_group(texts: _core.WeightTexts) -> bool:
    """Whether the weights are like 1.500 and 750, which no program writes for 1.5 and 750."""
    sample = [texts.text(row) for row in range(min(len(texts), _FEW_ROWS))]
    wholes = [int(text) for text in sample if text.isdecimal() and len(text) <= 3]
    pointed = [text for text in sample if re.fullmatch(r"\d+\.\d+", text)]
    if not any(wholes) or not pointed:
        return False
    return any(text.endswith("0") for text in pointed) or max(wholes) > 10 * max(
        map(float, pointed)
    )
