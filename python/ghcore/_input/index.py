"""What the index of a pandas Series or DataFrame holds, which NumPy never sees."""

from typing import Any

import numpy as np

from .._base.types import Integers
from .columns import is_row_number_name
from .labels import Labels
from .samples import SAMPLE_ROWS


def has_row_numbers(table: Any) -> bool:
    """Whether the index is 0, 1 and on."""
    index = table.index
    return bool(index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(index))))


def index_positions(labels: Labels, series: Any) -> Integers | None:
    """The position of each row's node, if the index has each node once."""
    try:
        positions = labels.positions(series.index.tolist())
    except (KeyError, TypeError):
        return None
    return positions if len(np.unique(positions)) == len(positions) == len(labels) else None


def unread_index(frame: Any, ends_are_named: bool = False) -> str | None:
    """A doubt about the columns that were taken for the ends, if the index may hold those."""
    index = frame.index
    if not len(index):
        return None
    if not has_row_numbers(frame) and set(index[: frame.shape[1] + 1]) == set(frame.columns):
        return (
            "each row was taken for an edge, though the index has the columns' names; for an "
            "adjacency matrix, use Graph.from_scipy(frame, nodes=frame.index)"
        )
    is_named = index.name is not None and not is_row_number_name(index.name)
    if ends_are_named or not (index.nlevels > 1 or is_named or _shares_values(frame)):
        return None
    return (
        "the ends were taken from the columns, and the frame's index was left out; "
        "reset_index() makes it columns, and reset_index(drop=True) silences this warning"
    )


def _shares_values(frame: Any) -> bool:
    """Integers in an index without a name are row numbers, perhaps filtered."""
    if frame.index.dtype.kind in "iu":
        return False
    head = frame.iloc[:SAMPLE_ROWS]
    return not set(map(str, head.index)).isdisjoint(map(str, head.iloc[:, 0]))
