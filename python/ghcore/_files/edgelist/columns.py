"""Choosing the columns that hold an edge's ends and its weight."""

from dataclasses import dataclass
from functools import partial

from ..._input.columns import columns_named, is_row_number_name, named_ends, weight_columns
from ..._input.ends import Heading, guess_ends
from ..._input.samples import holds_dates
from ..options import Options
from ..textfile import listed, shown
from ..weights import is_number
from .table import Table


@dataclass(frozen=True)
class Columns:
    source: int
    target: int
    weight: int | None


def choose_columns(table: Table, options: Options) -> Columns:
    chosen = {role: _find(table, role, column) for role, column in options.columns.items()}
    if len(set(chosen.values())) < len(chosen):
        raise table.file.error("source=, target= and weight= must choose different columns")
    heading = Heading(table.names, table.sample_of, partial(_called, table))
    if "weight" not in chosen:
        chosen |= _named_weight(table, options, list(chosen.values()))
    used = _used_columns(table)
    doubts = [_choose_ends(table, heading, used, chosen)]
    weight = chosen.get("weight") if options.weighted else None
    if weight is None and options.weighted:
        spare = [column for column in used if column not in chosen.values()]
        weight, doubt = _unnamed_weight(table, heading, used, spare)
        doubts.append(doubt)
    if any(doubts):
        table.file.doubt(". Also, ".join(filter(None, doubts)))
    return Columns(chosen["source"], chosen["target"], weight)


def _named_weight(table: Table, options: Options, taken: list[int]) -> dict[str, int]:
    names = table.names or []
    ends = [found[0] for found in named_ends(names) or ()]
    free = [at for at in weight_columns(names, options.preferred_weight) if at not in taken + ends]
    if len(free) > 1 and options.weighted:
        table.file.doubt(
            f"the weight was taken from {_called(table, free[0])}, not from "
            f"{_called(table, free[1])}; weight= chooses"
        )
    return {"weight": free[0]} if free else {}


def _choose_ends(
    table: Table, heading: Heading, used: list[int], chosen: dict[str, int]
) -> str | None:
    """Adds the ends that `chosen` lacks, and returns any doubt about them."""
    lacking = [role for role in ("source", "target") if role not in chosen]
    spare = [column for column in used if column not in chosen.values()]
    if len(spare) < len(lacking):
        raise table.file.error(
            "an edge needs a column for each of its two ends; "
            "delimiter= says what sets the columns apart",
            table.first_row.line,
        )
    if len(lacking) == 2:
        chosen["source"], chosen["target"], doubt, _ = guess_ends(heading, spare)
        return doubt
    for role in lacking:
        given = chosen["target" if role == "source" else "source"]
        guess = guess_ends(heading, sorted([*spare, given]))
        named = [at for at in (getattr(guess, role), *guess[:2]) if guess.are_named and at != given]
        chosen[role] = (named or spare)[0]
    return None


def _find(table: Table, role: str, column: str | int) -> int:
    line = table.first_row.line
    if not isinstance(column, str):
        if column >= table.width:
            raise table.file.error(
                f"there is no column {column} for the {role}: they are numbered from 0 to "
                f"{table.width - 1}",
                line,
            )
        return int(column)
    if table.header is None:
        raise table.file.error(f"with header=False, {role}= must be a number, not {column!r}")
    names = table.header.cells
    found = columns_named(names, column)
    if len(found) != 1:
        count = "more than one column is" if found else "no column is"
        raise table.file.error(f"{count} named {column!r}; the header has {listed(names)}", line)
    return found[0]


def _used_columns(table: Table) -> list[int]:
    """All but the margins, and the nameless row numbers that pandas and R write first."""
    cells = table.first_row.cells + [""] * table.width
    first = next(at for at, cell in enumerate(cells) if cell)
    if table.header is None or table.header.filled < 2:
        first = next(at for at in range(table.width) if cells[at] or table.sample_of(at))
    return [at for at in range(first, table.width) if cells[at] or table.sample_of(at)]


def _unnamed_weight(
    table: Table, heading: Heading, used: list[int], spare: list[int]
) -> tuple[int | None, str | None]:
    """The third column where nothing names it otherwise, and else none, with any doubt."""
    advice = "weight= chooses a column, and weighted=False silences this warning"
    if table.has_weight_third and len(used) > 2 and used[2] in spare:
        cells = table.sample_of(used[2])
        if not cells or holds_dates(cells):
            return None, f"the third column holds timestamps, so every edge weighs 1; {advice}"
        return used[2], None
    names = table.names or [""] * table.width
    numeric = [
        column
        for column in spare
        if (cells := table.sample_of(column)) and 2 * sum(map(is_number, cells)) >= len(cells)
        if not (names[column] and is_row_number_name(names[column]))
    ]
    if not numeric:
        return None, None
    return None, (
        f"no column is named like a weight, so every edge weighs 1, though "
        f"{heading.listed(numeric)} {'hold' if numeric[1:] else 'holds'} numbers; "
        f"weight={numeric[0]} uses {'the first' if numeric[1:] else 'them'}, and weighted=False "
        "silences this warning"
    )


def _called(table: Table, column: int) -> str:
    name = table.header.cells[column] if table.header else ""
    return f"column {column} ({shown(name)})" if name else f"column {column}"
