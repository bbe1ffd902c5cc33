"""Times ghcore beside other Gomory-Hu programs, and checks that their trees weigh the same.

A peer's column is its time divided by ghcore's. The exit status is 1 if tree weights differ or a
contestant crashes.
"""

import argparse
import statistics
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ghbench import contestants, options, report
from ghbench.contestants import PEERS, Contestant
from ghbench.graphs import instances
from ghbench.graphs.arrays import UnavailableError
from ghbench.graphs.families import FAMILIES
from ghbench.race import Race, Result, run_race


def peer_names(text: str) -> list[str]:
    names = [] if text == "none" else list(dict.fromkeys(text.lower().split(",")))
    if not set(names) <= set(PEERS):
        raise ValueError(f"choose from {', '.join(PEERS)}, or none")
    return names


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"Suite: {', '.join(instances.SUITE)}. Families: {', '.join(FAMILIES)}. "
        "The real graphs are read from the folder that GHCORE_GRAPHS names.",
    )
    parser.add_argument(
        "instances",
        nargs="*",
        type=options.explained(instances.find),
        metavar="INSTANCE",
        help="a name from the suite, or FAMILY:EDGES[:SEED] (default: the whole suite)",
    )
    parser.add_argument(
        "--methods",
        type=options.comma_list(str),
        default=["auto"],
        metavar="A,B",
        help="ghcore's methods; ratios are to the first (default: auto)",
    )
    parser.add_argument(
        "--threads",
        type=options.comma_list(options.count),
        default=[None],
        metavar="N,M",
        help="ghcore's thread counts; ratios are to the first (default: every core)",
    )
    parser.add_argument(
        "--peers",
        type=options.explained(peer_names),
        default=PEERS,
        metavar="A,B",
        help=f"some of {','.join(PEERS)} (default: all), or none",
    )
    parser.add_argument(
        "--program",
        type=options.explained(contestants.outside_program),
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="also time a program that reads 'n m' and then 'u v w' lines, all integers, and "
        "prints its seconds and the tree weight as its first two words; may be repeated",
    )
    options.add_race_options(parser)
    return parser


def line_up(arguments: argparse.Namespace, folder: Path) -> list[Contestant]:
    """The contestants, with the one that the ratios refer to first."""
    entries = [
        contestants.ghcore(method, threads)
        for method in arguments.methods
        for threads in arguments.threads
    ]
    for name in arguments.peers:
        try:
            entries.append(contestants.peer(name, folder))
        except UnavailableError as error:
            report.note(f"skipped {name}: {error}")
    return [*entries, *arguments.program]


def ratio_column(races: Sequence[Race], name: str, base: str, limit: float) -> list[str]:
    """A cell for each race, then the geometric mean of those that have a ratio."""
    cells, ratios, any_bound = [], [], False
    for race in races:
        result = race.results.get(name, Result())
        ratio = report.time_ratio(result, race.results[base], limit)
        cell = report.ratio_cell(ratio, lower_bound=result.timed_out)
        cells.append("failed" if result.error else cell)
        if ratio is not None:
            ratios.append(ratio)
            any_bound |= result.timed_out
    mean = statistics.geometric_mean(ratios) if ratios else None
    return [*cells, report.ratio_cell(mean, lower_bound=any_bound)]


def ratio_table(races: Sequence[Race], names: Sequence[str], limit: float) -> str:
    base, *others = names
    header = ["instance", "nodes", "edges", f"{base} (s)", "peak bytes/edge"]
    rows = [
        [
            race.instance,
            f"{race.num_nodes:,}",
            f"{race.num_edges:,}",
            report.time_cell(race.results[base], limit),
            report.figure(report.quotient(race.results[base].peak_bytes, race.num_edges)),
        ]
        for race in races
    ]
    if others:
        rows.append(["geometric mean", *[""] * (len(header) - 1)])
    for name in others:
        header.append(f"{name} (ratio)")
        for row, cell in zip(rows, ratio_column(races, name, base, limit), strict=True):
            row.append(cell)
    return report.markdown(header, rows)


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser()
    arguments = parser.parse_intermixed_args(argv)
    rules = options.rules_from(arguments)
    races: list[Race] = []
    with tempfile.TemporaryDirectory() as folder:
        try:
            entries = line_up(arguments, Path(folder))
        except UnavailableError as error:
            parser.error(str(error))
        names = [entry.name for entry in entries]
        if len(set(names)) < len(names):
            parser.error(f"contestants need different names: {', '.join(names)}")
        for instance in arguments.instances or instances.SUITE.values():
            try:
                race = run_race(instance, entries, rules)
            except UnavailableError as error:
                report.note(f"skipped {instance.name}: {error}")
                continue
            races.append(race)
            report.announce(race, rules.limit)
            for name in (name for name in names if name not in race.results):
                report.note(f"skipped {name} on {instance.name}: try --weights integer")
            if arguments.json:
                report.save_json(arguments.json, races, rules)
    print(ratio_table(races, names, rules.limit), flush=True)
    return report.exit_status(races)


if __name__ == "__main__":
    sys.exit(main())
