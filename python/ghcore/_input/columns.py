"""What the names in a header say about their columns."""

import re

# In order of preference.
_END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
)
_WEIGHT_NAMES = ("weight", "capacity", "value", "count", "weights", "capacities")


def same_name(one: str, other: str) -> bool:
    return one.strip().casefold() == other.strip().casefold()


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
