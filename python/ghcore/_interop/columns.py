"""Which columns of a DataFrame hold the ends and the weight, by their numbers from 0."""

from collections.abc import Hashable
from typing import Any

from .._base.errors import warn
from .._input.columns import end_columns, is_plain_weight_name, is_row_number_name
from .arguments import check_weight_options, which_is_meant


def choose_columns(
    frame: Any, source: Hashable, target: Hashable, weight: Hashable, weighted: bool
) -> tuple[list[int], int | None]:
    check_weight_options(weight, weighted)
    names = frame.columns.tolist()
    if weight is None:
        weights = [at for at, name in enumerate(names) if is_plain_weight_name(name)]
    else:
        weights = [_column(names, weight)]
    ends = _ends(names, source, target, weights)
    if ends[0] == ends[1] or (weight is not None and weights[0] in ends):
        raise ValueError("source=, target= and weight= must name different columns")
    weights = [at for at in weights if at not in ends]
    if not weighted:
        return ends, None
    if len(weights) > 1:
        raise which_is_meant([names[at] for at in weights])
    return ends, weights[0] if weights else _weight_without_name(frame, ends)


def _column(names: list[Any], name: Hashable) -> int:
    if names.count(name) != 1:
        count = "several columns" if name in names else "no column"
        raise ValueError(f"the frame has {count} named {name!r}; its columns are {names}")
    return names.index(name)


def _ends(names: list[Any], source: Hashable, target: Hashable, weights: list[int]) -> list[int]:
    if (source is None) != (target is None):
        raise ValueError("give both source= and target=, or neither")
    if source is not None:
        return [_column(names, source), _column(names, target)]
    others = [at for at in range(len(names)) if at not in weights]
    if len(others) > 2 and is_row_number_name(names[others[0]]):
        del others[0]
    named = end_columns([str(names[at]) for at in others])
    ends = others[:2] if named is None else [others[at] for found in named for at in found]
    if len(ends) != 2:
        raise ValueError(
            f"can't tell which two of the columns {names} are the ends of the edges; "
            "name them with source= and target="
        )
    return ends


def _weight_without_name(frame: Any, ends: list[int]) -> int | None:
    names = frame.columns.tolist()
    others = [
        at for at in range(len(names)) if at not in ends and not is_row_number_name(names[at])
    ]
    if names == [0, 1, 2]:  # unnamed, like the rows of `Graph(edges)`
        return others[0]
    numeric = [names[at] for at in others if frame.dtypes.iloc[at].kind in "iuf"]
    if numeric:
        warn(
            f"no column is named capacity or weight, so each edge from {names[ends[0]]!r} to "
            f"{names[ends[1]]!r} weighs 1; weight={numeric[0]!r} uses that column, and "
            "weighted=False silences this warning"
        )
    return None
