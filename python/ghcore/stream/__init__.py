"""Trees of graphs that are too large to hold, or whose edges lie in several places.

The nodes are 0 to n - 1. `passes()` reads the stream once, and yields (rows, 2) arrays of edges, or
(rows, 3) with +1 or -1 last for an insertion or a deletion. A Dask DataFrame or array of such rows
may stand in its place.
"""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from .. import _core
from .._base.arguments import check_callable, node_count, seed_bits
from .._base.bounds import check_bound
from .._base.stats import Stats
from .._base.types import Number
from .._input.labels import labels_from
from .._model.graph import Graph, placeholder
from .._model.partial import PartialTree
from .._model.tree import CutTree
from ._dask import DaskSource, is_dask
from ._party import Party
from ._sources import Passes, Source

__all__ = ["gomory_hu", "partial_tree", "two_party"]


def gomory_hu(n: int, passes: Any, *, seed: int = 0) -> CutTree:
    """The tree of the simple graph that a stream leaves, in two passes and about n^1.5 memory.

    It gives values and sides, but no `edges` of a cut.

    Raises:
        ValueError: For a bad row, an edge that is seen to be left twice, or passes that differ.
        RuntimeError: If a sketch fails, which another seed mends.
    """
    return _two_passes(node_count(n), _source(passes), seed_bits(seed))


def partial_tree(n: int, passes: Any, k: Number) -> PartialTree:
    """The minimum cuts up to k of a stream of insertions, in one pass and memory that follows n k.

    Repeated edges add up.
    """
    count, source, start = node_count(n), _source(passes), time.perf_counter()
    check_bound("k", k, may_be_infinite=True)
    most = 2**62 if k == math.inf else min(math.floor(k), 2**62)
    forests = source.sketch(partial(_core.ForestSketch, count, most))
    tree = Graph._wrap(forests.graph(), labels_from(count)).partial_tree(k)
    counters = {"peak_bytes": forests.peak_bytes(), **source.counters}
    tree._stats = _ended(replace(tree.stats, method="stream"), counters, start)
    return tree


def two_party(
    n: int,
    edges: Any,
    send: Callable[[bytes], object],
    receive: Callable[[], bytes],
    *,
    seed: int = 0,
) -> CutTree:
    """The tree of a simple graph whose edges two parties hold. Each calls this, and gets the tree.

    Args:
        edges: This party's rows, as an array or a list, or anything that `passes` may be.
        send: Hands one message to the other party. It may block until that is read, but for the
            first, of 32 bytes.
        receive: Waits for the other party's next message, and returns it whole.
        seed: The same for both.
    """
    check_callable("send", send)
    check_callable("receive", receive)
    own = _source(edges if callable(edges) or is_dask(edges) else lambda: [edges])
    count, bits = node_count(n), seed_bits(seed)
    return _two_passes(count, Party(own, send, receive, count, bits), bits)


def _source(passes: Any) -> Source:
    return DaskSource(passes) if is_dask(passes) else Passes(passes)


def _two_passes(n: int, source: Source, seed: int) -> CutTree:
    start = time.perf_counter()
    plan = _core.StreamPlan(source.sketch(partial(_core.FirstPass, n, seed)), seed)
    second = source.sketch(partial(_core.SecondPass, plan.proxy_of(), plan.capacity(), seed))
    ends, weights, stats = plan.tree(second)
    return CutTree._from_arrays(
        placeholder(n), ends, weights, _ended(Stats(*stats), source.counters, start)
    )


def _ended(stats: Stats, counters: dict[str, int], start: float) -> Stats:
    return replace(
        stats, seconds=time.perf_counter() - start, counters={**stats.counters, **counters}
    )
