"""From the names in a file to the labels of its nodes."""

import re
from collections.abc import Callable, Collection, Sequence
from operator import methodcaller
from typing import Any

import numpy as np

from .._base.types import Integers, Numbers
from .arcs import Arcs
from .output import unescape_formula
from .textfile import TextFile, shown

# Python can be set to refuse integers of more than 640 digits.
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,639}")


def typed(names: Collection[str]) -> list[int] | list[str]:
    """Ints if every name is written as a plain integer, and else text."""
    return list(map(int, names)) if all(map(PLAIN_INTEGER.fullmatch, names)) else list(names)


def named_arcs(
    ends: Integers, names: list[str], weights: Numbers | None, line_of: Callable[[int], int]
) -> Arcs:
    """For a file that declares no nodes. `ends` are places in `names`, which are distinct."""
    if all(map(PLAIN_INTEGER.fullmatch, names)):
        written: list[Any] = list(map(int, names))
        labels = sorted(written)
    elif any(map(methodcaller("startswith", "'"), names)):
        written = list(map(unescape_formula, names))
        labels = list(dict.fromkeys(written))
    else:
        return Arcs(ends, weights, names, line_of)
    place_of = {label: at for at, label in enumerate(labels)}
    places = np.fromiter(map(place_of.get, written), np.int32, len(written))
    return Arcs(places[ends], weights, labels, line_of)


def labels_or_none(
    file: TextFile, labels: Sequence[tuple[str, int]], num_nodes: int
) -> list[int] | list[str] | None:
    """For numbered nodes: their labels, each given with its line, if these can name them all."""
    lines: dict[str, int] = {}
    for label, line in labels:
        if label in lines:
            file.doubt(
                f"the label {shown(label)} is on line {lines[label]} too, so the nodes go by their "
                "numbers",
                line,
            )
            return None
        if label:
            lines[label] = line
    if 0 < len(lines) < num_nodes:
        file.doubt(
            f"only {len(lines)} of {num_nodes} nodes have labels, so all go by their numbers"
        )
    return typed(lines) if len(lines) == num_nodes else None
