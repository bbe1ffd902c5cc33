"""Timing contestants on one instance, one at a time, and checking their trees' weights."""

import math
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from . import process
from .contestants import Contestant
from .graphs.instances import Instance

FLOAT_TOLERANCE = 1e-9
"""Relative. The peers round at every step of a flow; integer weights must match exactly."""


@dataclass(frozen=True)
class Rules:
    limit: float = 60
    repeats: int = 3
    short: float = 5
    """Only runs quicker than this are repeated."""
    weighting: str = "own"


@dataclass(frozen=True)
class Run:
    seconds: float
    tree_weight: float
    peak_bytes: int | None = None


@dataclass
class Result:
    """One contestant's runs on one instance."""

    runs: list[Run] = field(default_factory=list)
    timed_out: bool = False
    error: str | None = None

    @property
    def seconds(self) -> float | None:
        return min((run.seconds for run in self.runs), default=None)

    @property
    def peak_bytes(self) -> int | None:
        return max((run.peak_bytes for run in self.runs if run.peak_bytes), default=None)


@dataclass(frozen=True)
class Race:
    """Every contestant's result on one instance, but for those that can't take its weights."""

    instance: str
    num_nodes: int
    num_edges: int
    float_weights: bool
    known_weight: float | None
    results: dict[str, Result]

    def failures(self) -> list[str]:
        """A line for each contestant that crashed, and one if the tree weights differ."""
        found = [f"{name}: {result.error}" for name, result in self.results.items() if result.error]
        claims = [] if self.known_weight is None else [("known", self.known_weight)]
        for name, result in self.results.items():
            claims += dict.fromkeys((name, run.tree_weight) for run in result.runs)
        if not all(self._agree(weight, claims[0][1]) for _, weight in claims):
            listing = ", ".join(f"{name} {weight}" for name, weight in claims)
            found.append(f"TREE WEIGHTS DIFFER: {listing}")
        return [f"{self.instance}: {line}" for line in found]

    def _agree(self, first: float, second: float) -> bool:
        if self.float_weights:
            return math.isclose(first, second, rel_tol=FLOAT_TOLERANCE)
        return first == second


def _parse(output: str, contestant: Contestant) -> Run:
    try:
        seconds, weight, *rest = output.split()
        return Run(
            float(seconds),
            int(weight) if weight.isdigit() else float(weight),
            int(rest[0]) if contestant.reports_memory and rest else None,
        )
    except ValueError:
        raise process.ProgramError(f"printed {output[:80]!r}, not seconds and a weight") from None


def _measure(contestant: Contestant, extra: Sequence[str], source: Path, rules: Rules) -> Result:
    """Each repeat gets a new process, so that none starts with warmer memory than an outsider."""
    result = Result()
    command = [*contestant.command, *extra]
    try:
        for _ in range(rules.repeats):
            output = process.run(
                command, source, rules.limit, unlimited_stack=contestant.unlimited_stack
            )
            if output is None:
                result.timed_out = not result.runs
                break
            result.runs.append(_parse(output, contestant))
            if result.runs[-1].seconds >= rules.short:
                break
    except (process.ProgramError, OSError) as error:
        result.error = str(error)
    return result


def run_race(instance: Instance, contestants: Sequence[Contestant], rules: Rules) -> Race:
    graph, known_weight = instance.load(rules.weighting)
    floats = graph.has_float_weights
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        for contestant in contestants:
            extra = contestant.float_arguments if floats else ()
            if extra is None:
                continue
            source = Path(folder, contestant.write_input.__name__)
            if not source.exists():
                with source.open("wb") as file:
                    contestant.write_input(graph, file)
            results[contestant.name] = _measure(contestant, extra, source, rules)
    return Race(instance.name, graph.num_nodes, graph.num_edges, floats, known_weight, results)
