"""A summary in words, for a terminal of 80 by 24."""

import math
from collections.abc import Iterator, Sequence
from decimal import ROUND_FLOOR, Context, Decimal

from ..._base.types import Label, Number, Triple
from ..._base.wording import counted, number_text, shortened
from .facts import Level, Summary, WeakCut

_WIDTH = 80
_LONGEST_NAME = 20
_SHORTEST_NAME = 12  # names that must shrink further to fit say less than their count
_MOST_NAMED = 6


def lines(summary: Summary) -> list[str]:
    parts = [*_overview(summary), *_cuts(summary.cuts), *_levels(summary.levels, summary.num_nodes)]
    return [line + "\n" for line in parts]


def _overview(summary: Summary) -> Iterator[str]:
    size = f"{counted(summary.num_nodes, 'node')} and {counted(summary.num_edges, 'edge')}"
    if summary.weights not in (None, (1, 1)):
        size += ", of weight " + " to ".join(dict.fromkeys(map(_number, summary.weights or ())))
    yield f"{size}, all connected." if len(summary.pieces) == 1 else f"{size}."
    if len(summary.pieces) > 1:
        pieces = f"They form {len(summary.pieces):,} separate pieces"
        if summary.pieces[0] > 1:
            pieces += f"; the largest has {summary.pieces[0]:,} nodes"
            if alone := summary.pieces.count(1):
                pieces += f", and {alone:,} {'has' if alone == 1 else 'have'} one"
        yield f"{pieces}."
    if summary.median == 0:
        yield "At least half of all pairs are not connected."
    elif summary.median is not None and summary.median < math.inf:
        yield f"Cuts of {_number(summary.median)} or less separate at least half of all pairs."
    if summary.strongest is not None and summary.levels:
        u, v, value = summary.strongest
        lead = "Hardest" if summary.levels[-1].pairs == 1 else "Among the hardest"
        longest = (_WIDTH - len(f"{lead} to separate:  and , at {_number(value)}.")) // 2
        pair = f"{_name(u, longest)} and {_name(v, longest)}"
        yield f"{lead} to separate: {pair}, at {_number(value)}."


def _cuts(cuts: Sequence[WeakCut]) -> Iterator[str]:
    if not cuts:
        return
    yield ""
    yield "The weakest cuts, and those that cut off the most nodes for their weight:"
    values = _table([["cut"], *([_number(cut.value)] for cut in cuts)])
    room = (_WIDTH - len(values[0]) - 4) // 2  # the edges get the other half, or more
    sides = ["nodes cut off", *(_nodes(cut.side, room) for cut in cuts)]
    width = max(map(len, sides))
    header, *starts = (
        f"{value}  {side:{width}}  " for value, side in zip(values, sides, strict=True)
    )
    yield f"{header}edges to remove"
    for start, cut in zip(starts, cuts, strict=True):
        yield start + _edges(cut.edges, _WIDTH - len(start))


def _levels(levels: Sequence[Level], num_nodes: int) -> Iterator[str]:
    if not levels:
        return
    yield ""
    yield "Groups that no cut below k can split (`ghcore components -k K` lists them):"
    pairs = num_nodes * (num_nodes - 1) // 2
    rows = [
        (_bound(k), f"{groups:,}", f"{largest:,}", _share(together, pairs))
        for k, groups, largest, together in levels
    ]
    yield from _table([("k", "groups of 2+", "nodes in the largest", "pairs in a group"), *rows])


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    return ["".join(map(str.rjust, row, widths)) for row in rows]


def _nodes(side: Sequence[Label], width: int) -> str:
    """Their names if they are few and fit, and else their count."""
    if len(side) <= _MOST_NAMED:
        # A bare number would read as a count.
        numbered = str(side[0]).lstrip("-").isdecimal()
        lead = ("node " if len(side) == 1 else "nodes ") if numbered else ""
        for longest in range(_LONGEST_NAME, _SHORTEST_NAME - 1, -1):
            text = lead + ", ".join(_name(node, longest) for node in side)
            if len(text) <= width:
                return text
    return counted(len(side), "node")


def _edges(edges: Sequence[Triple], width: int) -> str:
    """As many as fit, but at least one."""
    rest = f" and {len(edges):,} more" if len(edges) > 1 else ""
    longest = min(_LONGEST_NAME, (width - len(f" - {rest}")) // 2)
    first = [f"{_name(u, longest)} - {_name(v, longest)}" for u, v, _ in edges[:width]]
    while True:
        left = len(edges) - len(first)
        text = ", ".join(first) + (f" and {left:,} more" if left else "")
        if len(text) <= width or len(first) == 1:
            return text
        first.pop()


def _name(label: Label, longest: int) -> str:
    text = str(label)
    text = text if text.isprintable() else repr(text)
    return text if len(text) <= longest else shortened(text, longest - len("..."))


def _number(value: Number) -> str:
    return f"{value:,}" if isinstance(value, int) else number_text(value, 6)


def _bound(k: Number) -> str:
    """Short, but never rounded up, so that it can be passed to -k."""
    if isinstance(k, int):
        return str(k)
    return f"{float(Context(9, ROUND_FLOOR).plus(Decimal(repr(k)))):.9g}"


def _share(part: int, whole: int) -> str:
    text = f"{part / whole:.1%}"
    if part < whole and text == "100.0%":
        return ">99.9%"
    return "<0.1%" if text == "0.0%" else text
