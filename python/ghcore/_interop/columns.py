"""Which columns of a frame hold the ends and the weight, by their numbers from 0."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from .._base.errors import warn
from .._input.columns import is_plain_weight_name, is_row_number_name
from .._input.ends import Heading, guess_ends
from .._input.samples import Sample
from .arguments import check_weight_options, which_is_meant


@dataclass(frozen=True)
class Frame:
    """What the rules see of a table of any library."""

    names: list[Any]
    sample_of: Callable[[int], Sample]  # a column's first values, as text
    is_numeric: Callable[[int], bool]
    doubt_index: Callable[[bool], str | None]  # given whether the ends were found by their names

    @property
    def heading(self) -> Heading:
        is_named = self.names != list(range(len(self.names)))
        names = list(map(str, self.names)) if is_named else None
        return Heading(names, self.sample_of, lambda at: f"the column {self.names[at]!r}")


def choose_columns(
    frame: Frame, source: Hashable, target: Hashable, weight: Hashable, weighted: bool
) -> tuple[list[int], int | None]:
    check_weight_options(weight, weighted)
    names = frame.names
    if weight is None:
        weights = [at for at, name in enumerate(names) if is_plain_weight_name(name)]
    else:
        weights = [_column(names, weight)]
    ends, doubt = _ends(frame, source, target, weights)
    if ends[0] == ends[1] or (weight is not None and weights[0] in ends):
        raise ValueError("source=, target= and weight= must name different columns")
    weights = [at for at in weights if at not in ends]
    if weighted and len(weights) > 1:
        raise which_is_meant([names[at] for at in weights])
    others = [at for at in range(len(names)) if at not in ends]
    doubts = [doubt]
    if names == [0, 1, 2] and not weights and (source is not None or ends == [0, 1]):
        weights = others  # unnamed, like the rows of `Graph(edges)`
    elif weighted and not weights:
        doubts.append(_doubt_unused_numbers(frame, ends, others))
    if any(doubts):
        warn(". Also, ".join(filter(None, doubts)))
    return ends, weights[0] if weighted and weights else None


def _column(names: list[Any], name: Hashable) -> int:
    if names.count(name) != 1:
        count = "several columns" if name in names else "no column"
        raise ValueError(f"the frame has {count} named {name!r}; its columns are {names}")
    return names.index(name)


def _ends(
    frame: Frame, source: Hashable, target: Hashable, weights: list[int]
) -> tuple[list[int], str | None]:
    names = frame.names
    if (source is None) != (target is None):
        raise ValueError("give both source= and target=, or neither")
    if source is not None:
        return [_column(names, source), _column(names, target)], None
    free = [at for at in range(len(names)) if at not in weights]
    guess = guess_ends(frame.heading, free) if len(free) >= 2 else None
    if guess is None or any(names.count(names[at]) > 1 for at in guess[:2] if guess.are_named):
        raise ValueError(
            f"can't tell which two of the columns {names} are the ends of the edges; "
            "name them with source= and target=, after reset_index() if an index holds them"
        )
    doubts = guess.doubt, frame.doubt_index(guess.are_named)
    return [guess.source, guess.target], ". Also, ".join(filter(None, doubts))


def _doubt_unused_numbers(frame: Frame, ends: list[int], others: list[int]) -> str | None:
    names = frame.names
    numeric = [at for at in others if frame.is_numeric(at) and not is_row_number_name(names[at])]
    if not numeric:
        return None
    more = f" (also numeric: {frame.heading.listed(numeric[1:])})" if numeric[1:] else ""
    return (
        f"no column is named capacity or weight, so each edge from {names[ends[0]]!r} to "
        f"{names[ends[1]]!r} weighs 1; weight={names[numeric[0]]!r} uses that column{more}, and "
        "weighted=False silences this warning"
    )
