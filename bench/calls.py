"""Shows each call's CPU time in builds of the whole tree, on one CPU.

min_cut and max_flow are instead over gomory_hu(terminals=[s, t]), on eight pairs of the nodes of
highest weighted degree. isolating_cuts has 50 random terminals. partial_tree has k = 2, the median
of the tree's weights, and the worst of five quantiles. check is that of the certificate.
approximate_cuts has an epsilon of 0.1. ">" marks a call that was stopped at the limit.

cut_between, on sets of five, is over min_cut in a graph that has each set as one node. flow_paths
is over max_flow. subgraph and contract take half of the nodes. cuts lists the tree's cuts with
their sizes, and cut-edges with their edges.
all_min_cuts lists the first 50. subgraphs is k_edge_subgraphs, for k = 3, 10 and math.log10.
"""

import argparse
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from ghbench import costs, options, report
from ghbench.costs import Cost
from ghbench.graphs import instances
from ghbench.graphs.arrays import UnavailableError
from ghbench.graphs.families import SLOW_FAMILIES
from ghbench.graphs.instances import Instance
from ghbench.race import Rules
from ghbench.workloads import WORKLOADS, Subject

BASES = {"min_cut": "two terminals", "max_flow": "two terminals"}
BASES |= {"cut_between": "merged sets", "flow_paths": "max_flow"}
CALLS = [name for name in WORKLOADS if name not in ("build", "two terminals", "merged sets")]
INSTANCES = ["github", "wing", "image-512", "usa-grid-82k"]
INSTANCES += [f"{family}:150000" for family in SLOW_FAMILIES]
GROWING = [f"{family}:30000" for family in SLOW_FAMILIES]
GROWTH = 10


def base_of(call: str) -> str:
    return BASES.get(call, "build")


def measure(name: str, subject: Subject, calls: Sequence[str], rules: Rules) -> dict[str, Cost]:
    """A call is left out if the tree or certificate that it starts from takes too long."""
    measured = {}
    for call in dict.fromkeys(calls):
        with suppress(TimeoutError):
            found = [costs.measure(partial(prepare, subject), rules) for prepare in WORKLOADS[call]]
            measured[call] = max(found, key=lambda cost: (cost.stopped, cost.seconds))
            report.note(f"{name}, {call}: {seconds_cell(measured[call])} s")
    return measured


def seconds_cell(cost: Cost) -> str:
    return report.ratio_cell(cost.seconds, lower_bound=cost.stopped)


def time_ratio(cost: Cost | None, base: Cost | None) -> str:
    if cost is None or base is None or base.stopped:
        return report.BLANK
    return report.ratio_cell(report.quotient(cost.seconds, base.seconds), lower_bound=cost.stopped)


def ratio(measured: Mapping[str, Cost], call: str) -> str:
    return time_ratio(measured.get(call), measured.get(base_of(call)))


def growth(small: Mapping[str, Cost], large: Mapping[str, Cost], call: str) -> str:
    time = time_ratio(large.get(call), small.get(call))
    if time == report.BLANK:
        return time
    memory = report.quotient(large[call].peak_bytes, small[call].peak_bytes)
    return f"{time} / {report.ratio_cell(memory, lower_bound=large[call].stopped)}"


def ratio_row(instance: Instance, calls: Sequence[str], rules: Rules) -> list[str]:
    subject = Subject(instance.load(rules.weighting)[0], rules.limit)
    measured = measure(instance.name, subject, ["build", *map(base_of, calls), *calls], rules)
    edges, build, steps = subject.arrays.num_edges, measured["build"], None
    with suppress(TimeoutError):
        steps = subject.tree.stats.counters["steps"] / edges
    first = [instance.name, f"{edges:,}", report.figure(steps), seconds_cell(build)]
    return [*first, *(ratio(measured, call) for call in calls)]


def growth_row(instance: Instance, calls: Sequence[str], rules: Rules) -> list[str]:
    family, edges, *seed = instance.name.split(":")
    larger = instances.find(":".join([family, str(GROWTH * int(float(edges))), *seed]))
    row, measured = [instance.name], []
    for each in instance, larger:
        subject = Subject(each.load(rules.weighting)[0], rules.limit)
        row.append(f"{subject.arrays.num_edges:,}")
        measured.append(measure(each.name, subject, ["build", *calls], rules))
    return [*row, *(growth(measured[0], measured[1], call) for call in ["build", *calls])]


def known_call(name: str) -> str:
    if name not in CALLS:
        raise ValueError(f"no call is named {name!r}; choose from {', '.join(CALLS)}")
    return name


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    options.add_instances(parser, default="four real graphs, and the slowest families")
    parser.add_argument(
        "--calls",
        type=options.comma_list(known_call),
        default=CALLS,
        help=f"default: {','.join(CALLS)}",
    )
    parser.add_argument(
        "--growth",
        action="store_true",
        help="show the ratios of time / peak memory when each FAMILY:EDGES gets ten times the "
        "edges (default: the slowest families, from 30,000 edges)",
    )
    options.add_rules(parser)
    parser.set_defaults(short=1)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser()
    arguments = parser.parse_intermixed_args(argv)
    calls, rules = arguments.calls, options.rules_from(arguments)
    if arguments.growth:
        header, row_of, usual = ["edges, large", "build"], growth_row, GROWING
        if any(instance.name in instances.SUITE for instance in arguments.instances):
            parser.error("--growth takes only FAMILY:EDGES[:SEED]")
    else:
        header, row_of, usual = ["steps/edge", "build (s)"], ratio_row, INSTANCES
    rows = []
    with costs.one_cpu():
        for instance in arguments.instances or map(instances.find, usual):
            try:
                rows.append(row_of(instance, calls, rules))
            except UnavailableError as error:
                report.note(f"skipped {instance.name}: {error}")
    print(report.markdown(["instance", "edges", *header, *calls], rows))
    return 0


if __name__ == "__main__":
    sys.exit(main())
