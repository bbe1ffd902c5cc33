"""Results as Markdown and as JSON. Tables go to standard output, and all else to standard error."""

import json
import os
import platform
import sys
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from .race import Race, Result, Rules

BLANK = "-"


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def figure(value: float | None) -> str:
    """Three significant digits, or all that stand before the point, and never an exponent."""
    if value is None:
        return BLANK
    exponent = int(f"{value:.2e}".partition("e")[2] or 0)
    return f"{value:,.{max(0, 2 - exponent)}f}"


def quotient(numerator: float | None, denominator: float | None) -> float | None:
    return numerator / denominator if numerator and denominator else None


def time_cell(result: Result, limit: float) -> str:
    if result.error:
        return "failed"
    return f">{limit:g}" if result.timed_out else figure(result.seconds)


def time_ratio(result: Result, base: Result, limit: float) -> float | None:
    """How many times longer than `base` it took: a lower bound, if it timed out."""
    if result.error or base.error:
        return None
    return quotient(limit if result.timed_out else result.seconds, base.seconds)


def ratio_cell(ratio: float | None, *, lower_bound: bool) -> str:
    return f">{figure(ratio)}" if ratio and lower_bound else figure(ratio)


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table with names in its first column and figures in the others."""
    table = [header, *rows]
    first, *others = (max(3, *map(len, column)) for column in zip(*table, strict=True))
    table.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in others)])
    lines = ([name.ljust(first), *map(str.rjust, cells, others)] for name, *cells in table)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def announce(race: Race, limit: float) -> None:
    """Shows a race as it ends, since a whole table can take an hour."""
    times = (f"{name} {time_cell(result, limit)}" for name, result in race.results.items())
    note(f"{race.instance}, in seconds: {', '.join(times)}")


def save_json(path: Path, races: Sequence[Race], rules: Rules) -> None:
    machine = {"platform": platform.platform(), "cores": os.cpu_count()}
    content = {"machine": machine, "rules": asdict(rules), "races": list(map(asdict, races))}
    path.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")


def exit_status(races: Sequence[Race]) -> int:
    """Prints every failure, last of all so that none scrolls away."""
    failures = [line for race in races for line in race.failures()]
    for line in failures:
        note(f"FAILED {line}")
    return 1 if failures else 0
