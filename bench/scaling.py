"""Shows how ghcore's time and memory grow when a family's graph gets ten times the edges.

Memory is the peak beyond the input arrays. Linear growth gives ratios of 10.
"""

import argparse
import sys
from collections.abc import Sequence

from ghbench import contestants, options, report
from ghbench.graphs import instances
from ghbench.graphs.arrays import UnavailableError
from ghbench.graphs.families import FAMILIES
from ghbench.race import Race, run_race

GROWTH = 10
HEADER = (
    "family",
    *("edges", "edges, large"),
    *("time (s)", "time, large (s)", "time ratio"),
    *("memory (MB)", "memory, large (MB)", "memory ratio"),
)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"Families: {', '.join(FAMILIES)}")
    parser.add_argument("families", nargs="*", metavar="FAMILY", help="default: all")
    parser.add_argument(
        "--edges",
        type=options.count,
        default=100_000,
        metavar="E",
        help="the smaller graph's target edge count (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, default=1, help="of the graphs (default: %(default)s)")
    parser.add_argument("--method", default="auto", help="default: %(default)s")
    parser.add_argument("--threads", type=options.count, metavar="N", help="default: every core")
    options.add_race_options(parser)
    return parser


def growth_row(family: str, races: Sequence[Race], name: str, limit: float) -> list[str]:
    small, large = results = [race.results[name] for race in races]
    return [
        family,
        *(f"{race.num_edges:,}" for race in races),
        *(report.time_cell(result, limit) for result in results),
        report.ratio_cell(report.time_ratio(large, small, limit), lower_bound=large.timed_out),
        *(report.figure(report.quotient(result.peak_bytes, 1e6)) for result in results),
        report.figure(report.quotient(large.peak_bytes, small.peak_bytes)),
    ]


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser()
    arguments = parser.parse_intermixed_args(argv)
    rules = options.rules_from(arguments)
    sizes = (arguments.edges, GROWTH * arguments.edges)
    try:
        ghcore = contestants.ghcore(arguments.method, arguments.threads)
        plan = {
            family: [instances.generated(family, edges, arguments.seed) for edges in sizes]
            for family in arguments.families or FAMILIES
        }
    except (UnavailableError, ValueError) as error:
        parser.error(str(error))

    races: list[Race] = []
    rows = []
    for family, pair in plan.items():
        for instance in pair:
            races.append(run_race(instance, [ghcore], rules))
            report.announce(races[-1], rules.limit)
        rows.append(growth_row(family, races[-2:], ghcore.name, rules.limit))
        if arguments.json:
            report.save_json(arguments.json, races, rules)
    print(report.markdown(HEADER, rows), flush=True)
    return report.exit_status(races)


if __name__ == "__main__":
    sys.exit(main())
