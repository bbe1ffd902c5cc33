"""Where a stream's rows come from, and how they get into a sketch."""

from collections.abc import Callable, Iterable
from typing import Any, Protocol, TypeVar

import numpy as np

from .. import _core

Sketch = TypeVar("Sketch", bound="_core._Sketch")

_ROWS_AT_ONCE = 1 << 18  # so that a conversion never copies a whole large array


class Source(Protocol):
    counters: dict[str, int]

    def sketch(self, make: Callable[[], Sketch]) -> Sketch:
        """The sketch of the whole stream, from one pass. `make` gives an empty one, and pickles."""
        ...


class Passes:
    def __init__(self, passes: Callable[[], Iterable[Any]]) -> None:
        if not callable(passes):
            raise TypeError(
                "passes must be a function that reads the stream anew, as in `lambda: [edges]`, or "
                f"a Dask DataFrame or array, not a {type(passes).__name__}"
            )
        self._passes = passes
        self.counters: dict[str, int] = {}

    def sketch(self, make: Callable[[], Sketch]) -> Sketch:
        sketch = make()
        for chunk in self._passes():
            add_rows(sketch, chunk)
        return sketch


def add_rows(sketch: Sketch, chunk: Any) -> None:
    if isinstance(chunk, np.ma.MaskedArray) and np.ma.is_masked(chunk):
        raise ValueError("some of a stream's rows are masked; leave them out")
    rows = np.asarray(chunk)
    if rows.ndim > 0 and len(rows) == 0:
        return
    if rows.ndim != 2 or rows.shape[1] not in (2, 3):
        raise ValueError(
            f"a stream's arrays must have the shape (rows, 2) or (rows, 3), not {rows.shape}"
        )
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        part = rows[first : first + _ROWS_AT_ONCE]
        if part.dtype.kind == "O":  # as pandas gives for nullable integers
            part = np.array(part.tolist())
        is_whole = (
            part.dtype.kind == "f" and ((abs(part) < 2.0**53) & (part == np.floor(part))).all()
        )
        if part.dtype.kind not in "iu" and not is_whole:
            raise ValueError(f"a stream's rows must be whole numbers, but some are {part.dtype}")
        if part.dtype == np.uint64 and part.max() >= 2**63:  # as an int64, it could pass for -1
            raise ValueError(f"a stream's rows hold {part.max()}, which is no node and no change")
        sketch.add(part)
