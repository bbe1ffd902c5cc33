"""Finding cells and reading numbers in bulk, a block of lines at a time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .. import _core

Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]

WHITESPACE = " "  # as a delimiter, any run of spaces and tabs
# Large enough to hide numpy's overhead, and small enough for the arrays to stay in the cache.
_BLOCK = 1 << 17


@dataclass(frozen=True)
class Cells:
    """Pieces of a block of UTF-8 text."""

    block: bytes
    table: Integers  # for each cell: its start, its stop, and its value if it is a plain integer

    def __len__(self) -> int:
        return len(self.table)

    def __getitem__(self, which: slice | Mask | Integers) -> "Cells":
        return Cells(self.block, self.table[which])

    @property
    def lengths(self) -> Integers:
        return self.table[:, 1] - self.table[:, 0]

    def have(self, mark: str, *, last: bool = False) -> Mask:
        """Which cells have this character first, or last."""
        offsets = self.table[:, 1] - 1 if last else self.table[:, 0]
        found: Mask = np.frombuffer(self.block, np.uint8)[offsets] == ord(mark)
        return found

    def without_signs(self, signed: Mask) -> "Cells":
        table = self.table + np.outer(signed, (1, 0, 0))
        table[signed, 2] = _core.NOT_PLAIN
        return Cells(self.block, table)

    def among_blanks(self, places: Mask) -> "Cells":
        """These cells at the given places, and an empty one at all others."""
        table = np.tile(np.array([0, 0, _core.NOT_PLAIN]), (len(places), 1))
        table[places] = self.table
        return Cells(self.block, table)

    def text(self, index: int) -> str:
        return self[index : index + 1].texts()[0]

    def texts(self) -> list[str]:
        return [self.block[start:stop].decode() for start, stop in self.table[:, :2].tolist()]

    def integers(self) -> tuple[Integers, Mask]:
        """The values, and which of them count: those written as plain integers of 64 bits."""
        values = self.table[:, 2].copy()
        return values, values != _core.NOT_PLAIN


def blocks(text: str, start: int, stop: int) -> Iterator[str]:
    """The lines between two offsets, in pieces that end with a line."""
    while start < stop:
        end = text.find("\n", start + _BLOCK, stop) + 1 or stop
        yield text[start:end]
        start = end


def split_cells(block: str, delimiter: str = WHITESPACE) -> tuple[Cells, Integers]:
    """The cells without their padding, and how many each line has: none, if all are empty."""
    data = block.encode()
    table, counts = _core.scan_cells(data, delimiter)
    return Cells(data, table), counts


def without_comments(block: str, marks: str) -> str:
    """The block with a blank line for each that opens with one of the marks."""
    if not any(mark in block for mark in marks):
        return block
    return re.sub(rf"\n[ \t]*[{marks}].*", "\n", "\n" + block)[1:]
