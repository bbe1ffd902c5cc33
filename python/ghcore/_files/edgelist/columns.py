"""Choosing the columns that hold an edge's ends and its weight."""

import re
from dataclasses import dataclass

from ..._input.columns import columns_named, end_columns, weight_columns
from ..options import Options
from ..textfile import listed, shown
from ..weights import is_number
from .table import Table

_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./-])\d\d?\1\d\d(\d\d)?\b|\d{4}/\d\d?/\d\d?")


@dataclass(frozen=True)
class Columns:
    source: int
    target: int
    weight: int | None


def choose_columns(table: Table, options: Options) -> Columns:
    chosen = {role: _find(table, role, column) for role, column in options.columns.items()}
    if len(set(chosen.values())) < len(chosen):
        raise table.file.error("source=, target= and weight= must choose different columns")
    names = table.header.cells if table.header else []
    ends = end_columns(names) or ([], [])
    weights = weight_columns(names, options.preferred_weight)
    named = {"source": ends[0], "target": ends[1], "weight": weights}
    for role, candidates in named.items():
        free = [column for column in candidates if column not in chosen.values()]
        if free and role not in chosen:
            chosen[role] = free[0]
            if len(free) > 1 and (role != "weight" or options.weighted):
                table.file.doubt(
                    f"the {role} was taken from {_called(table, free[0])}, not from "
                    f"{_called(table, free[1])}; {role}= chooses"
                )

    used = _used_columns(table)
    spare = [column for column in used if column not in chosen.values()]
    for role in ("source", "target"):
        if role not in chosen:
            if not spare:
                raise table.file.error(
                    "an edge needs a column for each of its two ends; "
                    "delimiter= says what sets the columns apart",
                    table.first_row.line,
                )
            chosen[role] = spare.pop(0)
    weight = chosen.get("weight") if options.weighted else None
    if weight is None and options.weighted:
        weight = _unnamed_weight(table, used, spare)
    return Columns(chosen["source"], chosen["target"], weight)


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
    cells = table.first_row.cells
    first = next(at for at, cell in enumerate(cells) if cell)
    if table.header is None or table.header.filled < 2:
        first = next(at for at in range(table.width) if cells[at] or table.sample_of(at))
    return [at for at in range(first, table.width) if cells[at] or table.sample_of(at)]


def _unnamed_weight(table: Table, used: list[int], spare: list[int]) -> int | None:
    """The third column where there is no header, and else none."""
    if table.header is None and len(used) > 2 and used[2] in spare:
        if not all(map(_DATE.match, table.sample_of(used[2]))):
            return used[2]
        table.file.doubt(
            "the third column holds timestamps, so every edge weighs 1; weight= chooses a column, "
            "and weighted=False silences this warning"
        )
        return None
    for column in spare:
        cells = table.sample_of(column)
        if cells and 2 * sum(map(is_number, cells)) >= len(cells):
            table.file.doubt(
                f"no column is named like a weight, so every edge weighs 1, though "
                f"{_called(table, column)} holds numbers; weight={column} uses them, and "
                "weighted=False silences this warning"
            )
            break
    return None


def _called(table: Table, column: int) -> str:
    name = table.header.cells[column] if table.header else ""
    return f"column {column} ({shown(name)})" if name else f"column {column}"
