"""Finding the node that a word on the command line names."""

import difflib
import heapq
import re
from collections.abc import Iterable, Sequence

from .._base.types import Label

_SUGGESTIONS = 3


def find_node(nodes: Sequence[Label], text: str, owner: str = "graph") -> Label:
    """The label that is written as `text`. A file's labels are all integers or all text."""
    numbered = bool(nodes) and isinstance(nodes[0], int)
    label = int(text) if numbered and re.fullmatch(r"-?[0-9]{1,640}", text) else text.strip()
    if label in nodes:
        return label
    if isinstance(label, int):
        nearest = heapq.nsmallest(_SUGGESTIONS, nodes, key=lambda node: abs(node - label))
    else:
        nearest = [] if numbered else _similar_names(label, nodes)
    if nearest:
        hint = f"; the nearest: {', '.join(map(repr, nearest))}"
    else:
        hint = f"; its nodes include {', '.join(map(repr, nodes[:_SUGGESTIONS]))}" if nodes else ""
    raise ValueError(f"the {owner} has no node {label!r}{hint}")


def _similar_names(text: str, names: Iterable[str]) -> list[str]:
    folded = {name.casefold(): name for name in names}
    similar = difflib.get_close_matches(text.casefold(), folded, _SUGGESTIONS)
    similar += [name for name in folded if text.casefold() in name and name not in similar]
    return [folded[name] for name in similar[:_SUGGESTIONS]]
