"""An argument that has a number for each node, by position or by label."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Label
from .index import has_row_numbers, index_positions
from .labels import Labels
from .plain import listed


def by_position(
    labels: Labels, given: Iterable[Any], names: tuple[str, str], default: int | None = None
) -> list[Any] | NDArray[Any]:
    """The values in the order of the nodes, unchecked.

    Args:
        names: What one value is called, and what several are.
        default: For a node that a mapping or a labelled Series lacks. Without it, that is an error.
    """
    one, several = names
    if isinstance(given, Set):
        raise TypeError(f"{several} must be a mapping, or in the order of the nodes, not a set")
    if isinstance(given, Mapping):
        return _from_mapping(labels, given, one, default)
    values = listed(given, several)
    if hasattr(given, "iloc") and not has_row_numbers(given):
        named = index_positions(labels, given)
        if named is not None:
            return np.asarray(values)[np.argsort(named)]
        if default is not None:
            return _from_mapping(labels, _as_mapping(given, several), one, default)
    if len(values) != len(labels):
        raise ValueError(f"there are {len(labels):,} nodes, but {len(values):,} {several}")
    return values


def _as_mapping(series: Any, several: str) -> dict[Label, Any]:
    if not series.index.is_unique:
        raise ValueError(f"the index of the {several} has a node twice")
    return dict(series.items())


def _from_mapping(
    labels: Labels, given: Mapping[Label, Any], one: str, default: int | None
) -> list[Any]:
    found = {labels.position(label): value for label, value in given.items()}
    if default is None and len(found) < len(labels):
        label = next(label for at, label in enumerate(labels.as_tuple) if at not in found)
        raise ValueError(f"there is no {one} for {label!r}; give every node one, if only 0")
    return [found.get(position, default) for position in range(len(labels))]
