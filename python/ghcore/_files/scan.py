"""Finding cells and reading integers with numpy, a block of lines at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Bytes = NDArray[np.uint8]

INT64_MAX = (1 << 63) - 1
NEWLINE, SPACE, TAB = b"\n \t"
# Large enough to hide numpy's overhead, and small enough for the arrays to stay in the cache.
_BLOCK = 1 << 18


@dataclass(frozen=True)
class Cells:
    """Pieces of a block of UTF-8 text: cell i is `data[starts[i]:stops[i]]`."""

    data: Bytes
    starts: Integers
    stops: Integers

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: slice | NDArray[np.bool_] | Integers) -> "Cells":
        return Cells(self.data, self.starts[which], self.stops[which])

    def texts(self) -> list[str]:
        data = self.data.tobytes()
        spans = zip(self.starts.tolist(), self.stops.tolist(), strict=True)
        return [data[start:stop].decode() for start, stop in spans]

    def integers(self) -> tuple[Integers, NDArray[np.bool_]]:
        """The values, and which of them count: those written as plain integers of 64 bits."""
        negative = self.data[self.starts] == ord("-")
        starts = self.starts + negative
        lengths = self.stops - starts
        most_digits = len(str(INT64_MAX))
        plain = (lengths > 0) & (lengths <= most_digits)
        plain &= (self.data[starts] != ord("0")) | (self.stops - self.starts == 1)
        values = np.zeros(len(self), np.uint64)
        for place in range(min(int(lengths.max(initial=0)), most_digits), 0, -1):
            digits = self.data.take(self.stops - place, mode="clip") - np.uint8(ord("0"))
            digits *= lengths >= place
            plain &= digits <= 9
            values *= np.uint64(10)
            values += digits
        signed = values.view(np.int64)
        return np.where(negative, -signed, signed), plain & (signed >= 0)


def blocks(text: str, start: int) -> Iterator[str]:
    """The text from `start` on, in pieces that end with a line."""
    while start < len(text):
        stop = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:stop]
        start = stop


def as_bytes(block: str) -> Bytes:
    return np.frombuffer(block.encode(), np.uint8)


def words(block: str) -> tuple[Cells, Integers]:
    """The cells that spaces and tabs set apart, and how many of them each line has."""
    data = as_bytes(block)
    line_ends = data == NEWLINE
    gaps = line_ends | (data == SPACE) | (data == TAB)
    borders = np.flatnonzero(np.diff(gaps, prepend=True))
    cells = Cells(data, borders[::2], borders[1::2])
    return cells, np.diff(np.searchsorted(cells.starts, np.flatnonzero(line_ends)), prepend=0)
