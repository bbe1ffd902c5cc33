"""Holding an edge list's rows against what its comments declare, and against common sense."""

import re
import unicodedata
from collections.abc import Sequence
from typing import cast

import numpy as np

from ..._input.labels import labels_in
from ..._input.samples import are_unix_times
from ..arcs import Arcs
from ..ids import PLAIN_INTEGER
from ..textfile import TextFile, shown
from ..weights import is_number
from .table import Table

_SNAP_COUNTS = re.compile(
    r"^# *Nodes: *(?P<nodes>\d{1,99})[ \t,]+Edges: *(?P<edges>\d{1,99})[ \t]*$",
    re.MULTILINE | re.IGNORECASE,
)
_KONECT_COUNTS = re.compile(
    r"\A% *(?:a?sym|bip)\b.*\n% *(?P<edges>\d{1,99})[ \t]+(?P<nodes>\d{1,99})[ \t]+\d+[ \t]*$",
    re.MULTILINE,
)
_KONECT_BIPARTITE = re.compile(r"% *bip[ \t]+\w+[ \t]*\n")
_ARROWS = frozenset(("--", "->", "<->", "-->"))
_ROUNDED_ID = re.compile(r"[1-9]([.,]\d+)?E\+[1-9]\d")
_NAMES_AT_ONCE = 1 << 14


def check_declared_counts(table: Table, arcs: Arcs) -> None:
    file = table.file
    preamble = file.text[: table.sample[0].start] if table.sample else file.text
    bipartite = _KONECT_BIPARTITE.match(preamble)
    if bipartite and np.isin(arcs.ends[:, 0], arcs.ends[:, 1]).any():
        raise file.error(
            "a bipartite KONECT file numbers both its sides from 1, so one id would stand for two "
            "nodes; give the sides different ids",
            1,
        )
    counts = _SNAP_COUNTS.search(preamble) or _KONECT_COUNTS.search(preamble)
    if counts is None:
        return
    line, rows = file.line_at(counts.end()), len(arcs.ends)
    num_nodes, num_edges = int(counts["nodes"]), int(counts["edges"])
    mismatch = f"the comment declares {num_edges} edges, but the file has {rows}"
    if rows < num_edges:
        raise file.error(f"{mismatch}; if it is meant to be cut short, remove the comment", line)
    # Nothing is lost in these cases, and published files count in more than one way.
    if rows not in (num_edges, 2 * num_edges):
        file.doubt(mismatch, line)
    elif not bipartite and num_nodes != (named := len(labels_in(arcs.ends))):
        file.doubt(f"the comment declares {num_nodes} nodes, but the edges name {named}", line)


def doubt_matrix(table: Table, arcs: Arcs) -> None:
    """Warn of a square table of numbers that is symmetric, or has zeros on its diagonal."""
    square = [row.cells[: len(table.sample)] for row in table.sample]
    if len(arcs.ends) != table.width or not all(is_number(cell) for row in square for cell in row):
        return
    is_hollow = all(
        re.fullmatch(r"[0.,]+(e[-+]?0+)?", "".join(row[at : at + 1]))
        for at, row in enumerate(square)
    )
    is_symmetric = square == list(map(list, zip(*square, strict=False)))
    if (
        (is_hollow or is_symmetric)
        if table.width > 2
        else (is_hollow and is_symmetric and square[0][1] != "1")
    ):
        table.file.doubt(
            'it was read as an edge list, but looks like an adjacency matrix; format="matrix" '
            "reads it as one, and header=False silences this warning"
        )


def doubt_timestamps(file: TextFile, arcs: Arcs) -> None:
    weights = arcs.weights
    if weights is None or not len(weights):
        return
    # Capacities of that size, such as a gigabit, are round.
    if are_unix_times(float(weights.min()), float(weights.max())) and (weights % 1_000_000).any():
        file.doubt(
            "the third column was taken for the weight, but looks like a timestamp; "
            "weighted=False ignores it, and weight=2 silences this warning"
        )


def doubt_lookalikes(file: TextFile, arcs: Arcs) -> None:
    """Warn of two names that are likely one node, typed in two ways."""
    if not arcs.labels or not isinstance(arcs.labels[0], str):
        return
    if not _may_have_lookalikes(cast(Sequence[str], arcs.labels)):
        return
    first_with: dict[str, str] = {}
    for place, name in enumerate(map(str, arcs.labels)):
        look = unicodedata.normalize("NFKC", name)
        # pandas writes a column of ids as floats once it has had a gap.
        if look.endswith(".0") and PLAIN_INTEGER.fullmatch(look[:-2]):
            look = look[:-2]
        # Short names, such as `a` and `A`, differ in case on purpose.
        if len(look) > 2:
            look = " ".join(look.casefold().removesuffix(".").split())
        if first_with.setdefault(look, name) != name:
            file.doubt(
                f"{shown(name)} and {shown(first_with[look])} look alike, but are written "
                "differently, so they are two nodes",
                _first_line_with(arcs, place),
            )
            return


def _may_have_lookalikes(names: Sequence[str]) -> bool:
    """A coarser test, with no Python step for each name."""
    hashes = np.empty(len(names), np.int64)
    for start in range(0, len(names), _NAMES_AT_ONCE):
        joined = "\0".join(names[start : start + _NAMES_AT_ONCE]) + "\0"
        folded = "".join(unicodedata.normalize("NFKC", joined).casefold().split())
        looks = folded.replace(".\0", "\0").replace(".0\0", "\0").split("\0")[:-1]
        hashes[start : start + _NAMES_AT_ONCE] = list(map(hash, looks))
    hashes.sort()
    return bool((hashes[1:] == hashes[:-1]).any())


def doubt_rounded_ids(file: TextFile, arcs: Arcs) -> None:
    if not arcs.labels or not isinstance(arcs.labels[0], str):
        return
    names = cast(Sequence[str], arcs.labels)
    if name := next(filter(_ROUNDED_ID.fullmatch, names), None):
        file.doubt(
            f"{shown(name)} looks like a long id that a spreadsheet rounded, which may have made "
            "one node of several",
            _first_line_with(arcs, names.index(name)),
        )


def doubt_arrows(file: TextFile, arcs: Arcs) -> None:
    """Warn of rows like `1 -> 2`, which also read as an edge of weight 2."""
    if arcs.labels and (name := arcs.labels[arcs.ends[0, 1]]) in _ARROWS:
        file.doubt(
            f"{name!r} was taken for a node, but may be an arrow; source= and target= choose the "
            "columns",
            arcs.line_of(0),
        )


def _first_line_with(arcs: Arcs, place: int) -> int:
    return arcs.line_of(int(np.argmax(arcs.ends.ravel() == place)) // 2)
