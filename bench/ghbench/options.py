"""Command-line options that the benchmark commands share."""

import argparse
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from ghcore import Graph

from . import report
from .graphs.arrays import UnavailableError
from .graphs.instances import WEIGHTINGS, Instance, find
from .race import Rules

T = TypeVar("T")


def explained(parse: Callable[[str], T]) -> Callable[[str], T]:
    """Makes argparse show a ValueError's own message."""

    def convert(text: str) -> T:
        try:
            return parse(text)
        except (ValueError, OverflowError) as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return convert


def comma_list(parse: Callable[[str], T]) -> Callable[[str], list[T]]:
    return explained(lambda text: [parse(item) for item in dict.fromkeys(text.split(","))])


@explained
def count(text: str) -> int:
    """A positive integer, which may be written as 1e6."""
    value = int(float(text))
    if value < 1:
        raise ValueError(f"{text} is less than 1")
    return value


def add_instances(parser: argparse.ArgumentParser, default: str | None = None) -> None:
    """`default` describes what the command runs on if none is named."""
    otherwise = f" (default: {default})" if default else ""
    parser.add_argument(
        "instances",
        nargs="*" if default else "+",
        type=explained(find),
        metavar="INSTANCE",
        help=f"a name from the suite, or FAMILY:EDGES[:SEED]{otherwise}",
    )


def graphs(instances: Iterable[Instance], *, weighted: bool) -> Iterator[tuple[str, Graph]]:
    """Each name and graph, but for those whose file or library is missing."""
    for instance in instances:
        try:
            arrays = instance.build()
        except UnavailableError as error:
            report.note(f"skipped {instance.name}: {error}")
            continue
        weights = arrays.weights if weighted else None
        yield instance.name, Graph(arrays.edges, weights, nodes=arrays.num_nodes)


def add_rules(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=float,
        default=Rules.limit,
        metavar="SECONDS",
        help="time limit of one run, counted once its input is read (default: %(default)s)",
    )
    parser.add_argument(
        "--repeats",
        type=count,
        default=Rules.repeats,
        metavar="N",
        help="report the best of N short runs (default: %(default)s)",
    )
    parser.add_argument(
        "--short",
        type=float,
        default=Rules.short,
        metavar="SECONDS",
        help="a run that takes longer is not repeated (default: %(default)s)",
    )
    parser.add_argument(
        "--weights",
        choices=WEIGHTINGS,
        default=Rules.weighting,
        help="keep each graph's own weights (default), replace them by 1 or by random integers, "
        "divide integers by pi, or scale floats to integers up to 1e9",
    )


def add_race_options(parser: argparse.ArgumentParser) -> None:
    add_rules(parser)
    parser.add_argument("--json", type=Path, metavar="FILE", help="save every run's raw figures")


def rules_from(arguments: argparse.Namespace) -> Rules:
    return Rules(arguments.limit, arguments.repeats, arguments.short, arguments.weights)
