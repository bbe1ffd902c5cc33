"""Times `Graph.read` on large edge lists, beside pandas on the same files.

For text ids, pandas' time is that of `read_csv` and of `factorize` on the ids. The last column is
ghcore's time over its time on a tenth of the lines.
"""

import argparse
import sys
import tempfile
import warnings
from collections.abc import Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ghbench import costs, options, report
from ghbench.race import Rules
from ghcore import Graph, InputWarning

LINES_PER_NODE = 10
ROWS_PER_WRITE = 100_000


class Layout(NamedTuple):
    delimiter: str
    columns: int
    both_ways: bool = False
    text_id: str | None = None  # its form; the weights are then floats


LAYOUTS = {
    "2 columns, spaces": Layout(" ", 2),
    "2 columns, tabs": Layout("\t", 2),
    "2 columns, commas": Layout(",", 2),
    "3 columns, spaces": Layout(" ", 3),
    "3 columns, tabs": Layout("\t", 3),
    "3 columns, commas": Layout(",", 3),
    "2 columns, both directions": Layout("\t", 2, both_ways=True),
    "3 columns, both directions": Layout("\t", 3, both_ways=True),
    "text ids, floats": Layout("\t", 3, text_id="n%d"),
    "quoted text ids, floats": Layout(",", 3, text_id='"user, %d"'),
}


def random_rows(lines: int, layout: Layout) -> NDArray[np.int64]:
    """In random order, which is the slowest for the graph."""
    rng = np.random.default_rng(1)
    nodes = lines // LINES_PER_NODE + 2
    ends = rng.integers(nodes, size=(lines, 2))
    rows = np.column_stack([ends, rng.integers(1, 100, lines)])
    if layout.both_ways:
        _, firsts = np.unique(ends.min(axis=1) * nodes + ends.max(axis=1), return_index=True)
        half = rows[rng.permutation(firsts)[: (lines + 1) // 2]]
        rows = np.vstack([half, half[:, [1, 0, 2]]])
        rows = rows[rng.permutation(len(rows))]
    return rows[:, : layout.columns]


def write(path: Path, lines: int, layout: Layout) -> float:
    """Returns the total weight of the graph."""
    rows = random_rows(lines, layout)
    weights: NDArray[Any] = rows[:, 2] if layout.columns > 2 else np.ones(len(rows), np.int64)
    forms, cells = ["%d"] * layout.columns, rows.astype(object)
    if layout.text_id:
        weights = weights * np.random.default_rng(2).random(len(rows))
        forms, cells[:, 2] = [layout.text_id, layout.text_id, "%r"], weights.tolist()
    line = layout.delimiter.join(forms) + "\n"
    with path.open("w") as stream:
        for start in range(0, len(rows), ROWS_PER_WRITE):
            part = cells[start : start + ROWS_PER_WRITE]
            stream.write(line * len(part) % tuple(part.ravel()))
    return float(weights[rows[:, 0] != rows[:, 1]].sum()) / (2 if layout.both_ways else 1)


def read_with_pandas(path: Path, layout: Layout) -> object:
    import pandas

    frame = pandas.read_csv(path, sep=layout.delimiter, header=None)
    return pandas.factorize(pandas.concat([frame[0], frame[1]])) if layout.text_id else frame


def table_row(name: str, path: Path, lines: int, rules: Rules) -> list[str]:
    layout, ours = LAYOUTS[name], []
    for count in (lines // 10, lines):
        if not np.isclose(write(path, count, layout), Graph.read(path).weights.sum(), 1e-12, 0):
            sys.exit(f"FAILED {name}: THE TOTAL WEIGHT DIFFERS from that of the rows written")
        ours.append(costs.measure(lambda: partial(Graph.read, path), rules))
    small, large = ours
    theirs = costs.measure(lambda: partial(read_with_pandas, path, layout), rules)
    figures = (
        path.stat().st_size / 1e6,
        large.seconds,
        report.quotient(large.seconds, theirs.seconds),
        report.quotient(large.peak_bytes, lines),
        report.quotient(large.seconds, small.seconds),
    )
    return [name, *map(report.figure, figures)]


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--lines", type=options.count, default=10**6, help="lines in each file")
    parser.add_argument("--repeats", type=options.count, default=3, help="report the best of these")
    parser.add_argument("--only", default="", help="the layouts whose names have this text")
    arguments = parser.parse_args(argv)
    if find_spec("pandas") is None:
        sys.exit("pandas is not installed")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # random pairs repeat now and then
        path = Path(folder, "edges.txt")
        rules = Rules(limit=600, repeats=arguments.repeats, short=600)
        names = [name for name in LAYOUTS if arguments.only in name]
        rows = [table_row(name, path, arguments.lines, rules) for name in names]
    title = f"{arguments.lines:,} lines"
    header = [title, "MB", "ghcore (CPU s)", "over pandas", "peak bytes/line", "growth"]
    print(report.markdown(header, rows))
    return 0


if __name__ == "__main__":
    sys.exit(main())
