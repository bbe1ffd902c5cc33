"""Finding the node that a word on the command line names."""

import difflib
import heapq
import re
from collections.abc import Iterable, Sequence

from .._base.types import Label

_SUGGESTIONS = 3


def find_node(
    nodes: Sequence[Label], text: str, owner: str = "graph", labelled: Sequence[Label] = ()
) -> Label:
    """The node that is written as `text`, or else the only one of those `labelled` with it.

    A file's nodes are all integers or all text.
    """
    numbered = bool(nodes) and isinstance(nodes[0], int)
    label = int(text) if numbered and re.fullmatch(r"-?[0-9]{1,640}", text) else text.strip()
    if label in nodes:
        return label
    if len(labelled) == 1:
        return labelled[0]
    if labelled:
        ids = ", ".join(map(repr, labelled[:_SUGGESTIONS]))
        raise ValueError(f"{len(labelled)} nodes have the label {text!r}; give an id, as in {ids}")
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
