"""Adjacency lists: each line has a node, and then its neighbours."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count, islice

import numpy as np

from .arcs import Arcs
from .edgelist.delimiter import guess_delimiter
from .edgelist.rows import split
from .ids import named_arcs
from .options import Options
from .textfile import TextFile, shown

_SAMPLE_LINES = 100
_FILLED_LINE = re.compile(r"^[ \t]*([^#%\s].*)", re.MULTILINE)
# As in `1: 2 4` and `a: [b, c]`.
_WITH_COLON = re.compile(r"([^\s:,;|][^:,;|\t]*):(?:\s+\[?(.*?)\]?)?,?\s*")
_BY_NETWORKX = re.compile(r"#.*\n# GMT .*\n#.*\n")


def recognises(file: TextFile, options: Options) -> bool:
    if options.columns or options.header is not None:
        return False
    return _BY_NETWORKX.match(file.text) is not None or (
        not options.delimiter and _has_colons(file)
    )


def read(file: TextFile, options: Options) -> Arcs:
    options.weight_field(file, ("u", "v"), None)
    if _has_colons(file):
        return read_lists(file, _lists_after_colons(file, options.delimiter))
    delimiter = options.delimiter or guess_delimiter(file)
    return read_lists(file, ((line, split(row, delimiter)) for line, row in filled_lines(file)))


def filled_lines(file: TextFile) -> Iterator[tuple[int, str]]:
    """Those that are no comments, with their numbers."""
    line, counted = 1, 0
    for found in _FILLED_LINE.finditer(file.text):
        line, counted = line + file.text.count("\n", counted, found.start()), found.start()
        yield line, found[1]


def read_lists(file: TextFile, lists: Iterable[tuple[int, list[str]]]) -> Arcs:
    """Each list has a line's number, and its node with the neighbours."""
    place_of: dict[str, int] = defaultdict(count().__next__)
    tails, heads, degrees, lines = array("i"), array("i"), array("i"), array("q")
    for line, (node, *neighbours) in lists:
        if not node:
            raise file.error("the line has no node before its neighbours", line)
        if neighbours and neighbours[-1].endswith("}"):
            raise file.error(
                f"{shown(neighbours[-1])} ends a dict, which an adjacency list can't have; for a "
                "multiline one, use networkx.read_multiline_adjlist and Graph.from_networkx",
                line,
            )
        tails.append(place_of[node])
        before = len(heads)
        heads.extend(map(place_of.__getitem__, filter(None, neighbours)))
        degrees.append(len(heads) - before)
        lines.append(line)
    ends = np.column_stack([np.repeat(tails, degrees), heads])
    return named_arcs(ends, list(place_of), None, lambda arc: int(np.repeat(lines, degrees)[arc]))


def _has_colons(file: TextFile) -> bool:
    sample = [row for _, row in islice(filled_lines(file), _SAMPLE_LINES)]
    return bool(sample) and all(_WITH_COLON.fullmatch(row) and "{" not in row for row in sample)


def _lists_after_colons(file: TextFile, delimiter: str | None) -> Iterator[tuple[int, list[str]]]:
    mark = delimiter or next(
        (mark for mark in ",;" if re.search(rf"^[^#%\n].*{mark}", file.text, re.MULTILINE)), " "
    )
    for line, row in filled_lines(file):
        found = _WITH_COLON.fullmatch(row)
        if found is None:
            raise file.error(f"{shown(row)} is not a node, a colon and its neighbours", line)
        yield line, [name.strip("\"' ") for name in (found[1], *split(found[2] or "", mark))]
