"""Cytoscape's simple interaction format: a node, the kind of its edges, and their other ends."""

from collections.abc import Iterator

from .adjlist import filled_lines, read_lists
from .arcs import Arcs
from .edgelist.rows import split
from .options import Options
from .scan import WHITESPACE
from .textfile import TextFile, shown


def read(file: TextFile, options: Options) -> Arcs:
    options.weight_field(file, ("u", "v"), None)
    return read_lists(file, _lists(file))


def _lists(file: TextFile) -> Iterator[tuple[int, list[str]]]:
    # Names may have spaces just if the file has tabs.
    delimiter = "\t" if "\t" in file.text else WHITESPACE
    for line, row in filled_lines(file):
        node, *rest = split(row.rstrip(), delimiter)
        if len(rest) == 1:
            raise file.error(
                f"{shown(row)} is not a node, a kind of edge and its other ends; if this is an "
                'edge list, pass format="edgelist"',
                line,
            )
        yield line, [node, *rest[1:]]
