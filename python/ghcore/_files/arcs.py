"""What every reader returns, and how its repeated pairs become a graph's edges."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from .._base.types import Integers, Numbers
from .._input.edges import Edges, parse_edges
from .._input.labels import ObjectLabels, labels_from
from .pairs import ID_BITS, Pairs, pair_keys, sort_pairs
from .textfile import TextFile


@dataclass(frozen=True)
class Arcs:
    """The pairs of a file, each in the direction in which it was written."""

    ends: Integers  # (m, 2): positions in `labels`, or without those the integer ids themselves
    weights: Numbers | None
    labels: Sequence[int] | Sequence[str] | None  # distinct
    line_of: Callable[[int], int]  # may be slow: only messages need it

    @property
    def are_mirrored(self) -> bool:
        """For arcs between positions: whether each edge is there once each way, equally heavy."""
        return sort_pairs(self.ends, self.weights, int(self.ends.max(initial=0))).repeats()[1]

    def to_edges(self, file: TextFile, repeats: str) -> Edges:
        """Sorted by pair. The repeats that "auto" leaves are to be summed."""
        ends, labels = self.ends, self.labels
        largest = int(ends.max(initial=0))
        if labels is None and (largest >> ID_BITS or ends.min(initial=0) < 0):
            ids, positions = np.unique(ends.ravel(), return_inverse=True)
            ends, labels, largest = positions.reshape(-1, 2), cast(Sequence[int], ids), len(ids)
        pairs = sort_pairs(ends, self.weights, largest)
        if repeats == "auto":
            pairs = _to_be_summed(file, pairs)
        elif repeats == "error":
            self._refuse_repeats(file, ends)
        if labels is None:
            return parse_edges(pairs.ends, pairs.weights, None)
        are_texts = len(labels) > 0 and isinstance(labels[0], str)
        nodes = ObjectLabels(labels, checked=True) if are_texts else labels_from(labels)
        return Edges(nodes, pairs.ends, pairs.weights)

    def _refuse_repeats(self, file: TextFile, ends: Integers) -> None:
        arcs = np.flatnonzero(ends[:, 0] != ends[:, 1])
        keys = pair_keys(ends)[arcs]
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


def _to_be_summed(file: TextFile, pairs: Pairs) -> Pairs:
    count, mirrored = pairs.repeats()
    if mirrored:
        return pairs.forward()
    if count:
        file.doubt(
            f"{count} {'pair is' if count == 1 else 'pairs are'} listed more than "
            'once, and the repeats were summed; repeats="max" counts each pair once, and '
            'repeats="sum" silences this warning'
        )
    return pairs
