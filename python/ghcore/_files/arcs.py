"""What every reader returns, and how its repeated pairs become a graph's edges."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, cast

import numpy as np

from .._graph import Graph
from .._types import Numbers
from .scan import Integers
from .textfile import TextFile


@dataclass(frozen=True)
class Arcs:
    """The pairs of a file, each in the direction in which it was written."""

    ends: Integers  # (m, 2): positions in `labels`, or without those the integer ids themselves
    weights: Numbers | None
    labels: Sequence[int] | Sequence[str] | None
    line_of: Callable[[int], int]  # may be slow: only messages need it

    def to_graph(self, file: TextFile, repeats: str) -> Graph:
        if repeats == "auto":
            repeats = self._infer_repeats(file)
        elif repeats == "error":
            self._refuse_repeats(file)
        if self.labels is None:
            merge = cast(Literal["sum", "max", "error"], repeats)
            return Graph(self.ends, self.weights, repeats=merge)
        return Graph._from_positions(self.labels, self.ends, self.weights, repeats)

    def _pair_keys(self) -> tuple[Integers, Integers]:
        """The arcs that are no loops, and for each a number that only its pair of nodes has."""
        arcs = np.flatnonzero(self.ends[:, 0] != self.ends[:, 1])
        ends = self.ends
        if ends.size and (ends.min() < 0 or ends.max() >= 1 << 31):
            ends = np.unique(ends.ravel(), return_inverse=True)[1].reshape(-1, 2)
        tails, heads = ends.T
        return arcs, (np.minimum(tails, heads) << 31 | np.maximum(tails, heads))[arcs]

    def _infer_repeats(self, file: TextFile) -> str:
        arcs, keys = self._pair_keys()
        ordered = np.sort(keys)
        repeated = np.unique(ordered[1:][ordered[1:] == ordered[:-1]])
        if not len(repeated):
            return "sum"
        if 2 * len(repeated) == len(keys) and self._are_mirrored(arcs[np.argsort(keys)]):
            return "max"
        file.doubt(
            f"{len(repeated)} {'pair is' if len(repeated) == 1 else 'pairs are'} listed more than "
            'once, and the repeats were summed; repeats="max" counts each pair once, and '
            'repeats="sum" silences this warning'
        )
        return "sum"

    def _are_mirrored(self, arcs: Integers) -> bool:
        """Whether the arcs, taken two by two, have opposite directions and equal weights."""
        first, second = arcs[::2], arcs[1::2]
        return np.array_equal(self.ends[first, 0], self.ends[second, 1]) and (
            self.weights is None or np.array_equal(self.weights[first], self.weights[second])
        )

    def _refuse_repeats(self, file: TextFile) -> None:
        arcs, keys = self._pair_keys()
        _, firsts, pairs = np.unique(keys, return_index=True, return_inverse=True)
        again = np.flatnonzero(firsts[pairs] != np.arange(len(keys)))
        if len(again):
            arc, earlier = int(arcs[again[0]]), int(arcs[firsts[pairs[again[0]]]])
            u, v = (self.labels[end] if self.labels else end for end in self.ends[arc].tolist())
            raise file.error(
                f"the pair {u!r}, {v!r} is already on line {self.line_of(earlier)}, "
                'and repeats="error" forbids that',
                self.line_of(arc),
            )
