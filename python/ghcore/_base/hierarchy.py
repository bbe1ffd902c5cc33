"""The nested k-edge-connected components of a tree."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .types import Number, Numbers, Positions


class Merges(NamedTuple):
    """A row for each edge of a tree, by falling value: the two clusters that the edge joins."""

    children: Positions  # as in SciPy: a position below n, and n + i for the result of row i
    values: Numbers
    sizes: Positions
    pairs: Positions  # of one node from each child

    def distribution(self) -> dict[Number, int]:
        values, starts = np.unique(self.values[::-1], return_index=True)
        pairs = np.add.reduceat(self.pairs[::-1], starts)
        return dict(zip(values.tolist(), pairs.tolist(), strict=True))

    def median(self) -> Number:
        """The least value such that at least half of all pairs have it or a lower one."""
        pairs = self.pairs.cumsum()
        value: Number = self.values.item(pairs.searchsorted(pairs[-1] // 2, side="right"))
        return value

    def linkage(self) -> NDArray[np.float64]:
        # Finite for the values 0 and inf too, or SciPy could not draw it.
        heights = 1 / (1.0 + self.values)
        return np.column_stack([np.sort(self.children, axis=1), heights, self.sizes])
