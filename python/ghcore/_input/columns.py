"""What the names of columns and attributes say about them, in files, frames and graph objects."""

import re
from collections.abc import Hashable

# In order of preference.
_END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
)
# Frames and graph objects are weighted only by these two names. A file's header may use any of the
# longer list, even as the first word of a name.
_PLAIN_WEIGHT_NAMES = ("weight", "capacity")
_WEIGHT_NAMES = (*_PLAIN_WEIGHT_NAMES, "value", "count", "weights", "capacities")
# What `read_csv`, `reset_index` and databases put before the data of a frame.
_ROW_NUMBER_NAMES = ("unnamed: 0", "index", "id")
# Attributes that hold numbers, but never weights.
_EDGE_ID_NAMES = ("id", "edge id", "edgeid", "key")


def same_name(one: str, other: str) -> bool:
    return one.strip().casefold() == other.strip().casefold()


def columns_named(names: list[str], wanted: str) -> list[int]:
    """The columns with just this name, or else those that differ only in case and outer spaces."""
    exact = [at for at, name in enumerate(names) if name == wanted]
    return exact or [at for at, name in enumerate(names) if same_name(name, wanted)]


def end_columns(names: list[str]) -> tuple[list[int], list[int]] | None:
    """The columns named like sources, and those named like targets, if there are both."""
    for source, target in _END_NAMES:
        sources, targets = _named_like(names, source), _named_like(names, target)
        if sources and targets:
            return sources, targets
    return None


def weight_columns(names: list[str], preferred: str | None = None) -> list[int]:
    return (_named_like(names, preferred) if preferred else []) or _named_like(
        names, *_WEIGHT_NAMES
    )


def is_plain_weight_name(name: Hashable) -> bool:
    return any(same_name(str(name), plain) for plain in _PLAIN_WEIGHT_NAMES)


def is_row_number_name(name: Hashable) -> bool:
    return str(name).casefold() in _ROW_NUMBER_NAMES


def is_edge_id_name(name: str) -> bool:
    return name.casefold() in _EDGE_ID_NAMES


def are_numbered_pair(one: str, other: str) -> bool:
    """Whether the names go together as `node1` and `node2` do, or `city_a` and `city_b`."""
    one, other = one.casefold(), other.casefold()
    return len(one) > 2 and one[:-1] == other[:-1] and one[-1] + other[-1] in ("12", "ab")


def _named_like(names: list[str], *words: str) -> list[int]:
    """The columns that have one of these names, or else those whose names open with one."""
    exact = [at for word in words for at, name in enumerate(names) if same_name(name, word)]
    leading = [_leading_word(name) for name in names]
    return exact or [at for word in words for at, first in enumerate(leading) if first == word]


def _leading_word(name: str) -> str:
    """`from` for `FromNodeId`, `weight` for `edge_weight`, `capacity` for `Capacity (Gb/s)`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold()
    bare = re.sub(r"^(edge|link)|(node)?id$|node$", "", spaced)
    word = re.search(r"[^\W_]+", bare)
    return word[0] if word else ""
