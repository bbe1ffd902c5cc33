"""Which two columns of a table hold the ends of its edges, for files and frames alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from . import samples
from .columns import is_row_number_name, is_series, is_time_name, named_ends, paired_columns
from .samples import Sample

_MOST_SHOWN = 12


@dataclass(frozen=True)
class Heading:
    """What the rules see of a table."""

    names: list[str] | None
    sample_of: Callable[[int], Sample]  # a column's first cells that are not empty
    called: Callable[[int], str]  # a column in a message

    def listed(self, columns: Sequence[int]) -> str:
        *most, last = map(self.called, columns[:_MOST_SHOWN])
        if len(columns) > _MOST_SHOWN:
            most, last = [*most, last], f"{len(columns) - _MOST_SHOWN} more"
        return f"{', '.join(most)} and {last}" if most else last


class Ends(NamedTuple):
    source: int
    target: int
    doubt: str | None = None  # why they could be wrong
    are_named: bool = False


def guess_ends(table: Heading, free: list[int]) -> Ends:
    """`free` has two columns or more: those that are not taken for something else."""
    if table.names is None:
        return _without_names(table, free)
    names = [name if at in free else "" for at, name in enumerate(table.names)]
    return (
        _by_key_words(table, names, free)
        or _by_pair(table, names, free)
        or _by_position(table, names, free)
    )


def _doubted(table: Heading, ends: Sequence[int], reason: str, are_named: bool = False) -> Ends:
    doubt = f"the ends were taken from {table.listed(ends)}, {reason}"
    return Ends(ends[0], ends[1], f"{doubt}; source= and target= choose", are_named)


def _by_key_words(table: Heading, names: list[str], free: list[int]) -> Ends | None:
    timeless = [
        ""
        if is_time_name(name) or (len(free) > 3 and samples.holds_dates(table.sample_of(at)))
        else name
        for at, name in enumerate(names)
    ]
    found = named_ends(timeless)
    if found is None:
        return None
    (source, *other_sources), (target, *other_targets) = found
    if others := other_sources + other_targets:
        return _doubted(table, (source, target), f"not from {table.listed(others)}", are_named=True)
    return Ends(source, target, are_named=True)


def _by_pair(table: Heading, names: list[str], free: list[int]) -> Ends | None:
    pairs = [
        pair for pair in paired_columns(names) if not any(_is_measure(table, at) for at in pair)
    ]
    if not pairs or is_series([names[at] for at in free]):
        return None
    (source, target), *others = pairs
    before = [at for at in free if at < source and not is_row_number_name(names[at])]
    if len(before) >= 2:
        # Two columns that name the same nodes, or a pair like 1999 and 2003, speak for position.
        first, second = map(table.sample_of, before[:2])
        are_years = all(samples.holds_years(table.sample_of(at)) for at in (source, target))
        if are_years or (
            samples.share_values(first, second) and not samples.numbers_the_rows(first)
        ):
            return _doubted(table, before[:2], f"not from {table.listed([source, target])}")
    rivals = [at for pair in others for at in pair if at not in (source, target)]
    if rivals and before:
        return _doubted(table, (source, target), f"not from {table.listed(rivals)}", are_named=True)
    return Ends(source, target, are_named=True)


def _is_measure(table: Heading, column: int) -> bool:
    cells = table.sample_of(column)
    return (
        samples.holds_fractions(cells)
        or samples.holds_dates(cells)
        or (samples.holds_times(cells) and samples.ascends(cells))
    )


def _by_position(table: Heading, names: list[str], free: list[int]) -> Ends:
    if len(free) == 2:
        first, second = map(table.sample_of, free)
        is_index = is_row_number_name(names[free[0]]) and samples.numbers_the_rows(first)
        if is_index and not samples.share_values(first, second):
            return _doubted(table, free, f"though {table.called(free[0])} numbers the rows")
        return Ends(free[0], free[1])
    first, second, third = map(table.sample_of, free[:3])
    rest = free
    if is_time_name(names[free[0]]) or samples.holds_dates(first):
        rest = free[1:]
    elif is_row_number_name(names[free[0]]):
        # In `id,parent,length`, the ids are nodes.
        may_be_nodes = names[free[0]].casefold() == "id" and samples.share_values(first, second)
        if not may_be_nodes and len(free) == 3:
            return Ends(free[1], free[2])
        if not may_be_nodes or (
            samples.share_values(second, third) and len(set(first)) == len(first)
        ):
            rest = free[1:]
    others = table.listed([at for at in free if at not in rest[:2]])
    return _doubted(table, rest[:2], f"by position, and not from {others}")


def _without_names(table: Heading, free: list[int]) -> Ends:
    if len(free) == 2:
        return Ends(free[0], free[1])
    first, second, third = map(table.sample_of, free[:3])
    column = table.called(free[0])
    if samples.holds_times(first) and not samples.holds_times(second):
        # Large ids of one side of a graph can look like times too.
        if samples.holds_dates(first) or samples.share_values(second, third):
            return _doubted(table, free[1:3], f"since {column} holds times")
        return _doubted(table, free[:2], f"though {column} may hold times")
    # On a path or a cycle, each row starts where the last one ended.
    if samples.numbers_the_rows(first) and list(first[1:]) != list(second[:-1]):
        return _doubted(table, free[:2], f"though {column} numbers the rows, as an index does")
    if (
        samples.ascends(first)
        and not samples.share_values(first, second)
        and samples.share_most_values(second, third)
    ):
        return _doubted(table, free[:2], f"though {column} may be an index or hold times")
    return Ends(free[0], free[1])
