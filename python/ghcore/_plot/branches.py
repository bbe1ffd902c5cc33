"""The hierarchy of k-edge-connected components, cut down to its main branches.

As k rises, a component sheds nodes and splits. A branch follows it into its largest part each
time, and every other part of two or more nodes begins a branch of its own.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._base.hierarchy import Merges
from .._base.types import Label, Number, Numbers, Positions
from .subject import Subject

# Beyond the first few, a branch with a smaller share of the nodes is not worth showing alone.
_ALWAYS_SHOWN, _LEAST_SHARE = 4, 0.001


@dataclass(frozen=True)
class Branch:
    """Components, outermost first. Each is one for every k above its `low` and up to its `high`."""

    low: Numbers  # -1 for the component of all nodes
    high: Numbers
    sizes: Positions
    best: list[tuple[Label, Number]]  # the members that stay longest, and up to which k
    parent: int | None  # the index of the branch that it split from
    count: int = 1  # more, where it stands for all the branches that were left out

    def size_at(self, k: float) -> int:
        return int(self.sizes[(self.low < k) & (k <= self.high)].sum())


def main_branches(tree: Subject, most: int, names: int) -> tuple[list[Branch], Branch | None]:
    """At most `most` of the largest branches, with `names` members each, and all the others as one.

    Each comes after its parent, and of two siblings the one that splits off later comes first, so
    that lines from parents to children need not cross. It takes O(n log n) time.
    """
    parent, high, sizes, home = _components(tree.merges)
    low = np.where(parent >= 0, high[parent], -1)
    head = _branch_heads(parent, sizes)
    heads = np.flatnonzero(head == np.arange(len(head)))
    peak = high.copy()
    np.maximum.at(peak, head, high)
    # A branch begins smaller than its parent, so the parents of the largest are among them.
    worthy = max(np.count_nonzero(sizes[heads] >= _LEAST_SHARE * len(home)), _ALWAYS_SHOWN)
    chosen = heads[np.lexsort((-peak[heads], -sizes[heads]))[: min(worthy, most)]].tolist()
    degree = np.bincount(tree.parent[1:], minlength=len(home))

    def gather(inside: NDArray[np.bool_], above: int | None, count: int = 1) -> Branch:
        members = np.flatnonzero(inside[home])
        top = members[np.lexsort((-degree[members], -high[home[members]]))[:names]]
        best = list(zip(tree.labels.at(top), high[home[top]].tolist(), strict=True))
        rows = np.flatnonzero(inside)[::-1]
        return Branch(low[rows], high[rows], sizes[rows], best, above, count)

    branches: list[Branch] = []
    waiting: list[tuple[int, int | None]] = [(chosen[0], None)]
    while waiting:
        first, above = waiting.pop()
        children = [child for child in chosen[1:] if head[parent[child]] == first]
        children.sort(key=lambda child: (low[child], sizes[child]))
        waiting += [(child, len(branches)) for child in children]
        branches.append(gather(head == first, above))
    left_out = len(heads) - len(chosen)
    return branches, gather(~np.isin(head, chosen), None, left_out) if left_out else None


def _components(merges: Merges) -> tuple[Positions, Numbers, Positions, Positions]:
    """Each component's parent, value and size, inner ones first, and each node's innermost one."""
    rows = np.arange(len(merges.values))
    merged_in = np.full(2 * len(rows) + 1, rows[-1])
    merged_in[merges.children] = rows[:, None]
    of_node, of_row = np.split(merged_in, [len(rows) + 1])
    # Merges of one value make one component, which is whole at the last of them.
    last = _follow(np.where(merges.values[of_row] == merges.values, of_row, rows))
    is_whole = last == rows
    component = (np.cumsum(is_whole) - 1)[last]
    parent = component[of_row[is_whole]]
    parent[-1] = -1
    return parent, merges.values[is_whole], merges.sizes[is_whole], component[of_node]


def _branch_heads(parent: Positions, sizes: Positions) -> Positions:
    """For each component, the outermost one of its branch."""
    children = np.lexsort((-sizes, parent))[1:]
    largest = children[np.diff(parent[children], prepend=-1) != 0]
    step = np.arange(len(parent))
    step[largest] = parent[largest]
    return _follow(step)


def _follow(step: Positions) -> Positions:
    """Where the steps from each index end, by doubling them."""
    while not np.array_equal(further := step[step], step):
        step = further
    return step
