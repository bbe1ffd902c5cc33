"""Sketching the partitions of a Dask collection where they lie."""

import zlib
from collections.abc import Callable
from typing import Any

from .. import _core
from .._base.extras import require
from ._sources import Sketch, add_rows

_FAN_IN = 4  # sketches that one task merges: more save traffic, and take more memory


def is_dask(source: object) -> bool:
    return hasattr(source, "__dask_graph__")


class DaskSource:
    def __init__(self, collection: Any) -> None:
        if getattr(collection, "ndim", None) != 2:
            raise ValueError("a Dask collection must be a DataFrame, or an array of two dimensions")
        if hasattr(collection, "rechunk") and collection.numblocks[1] > 1:
            collection = collection.rechunk({1: -1})
        self._collection = collection
        self.counters = {"bytes_sent": 0}

    def sketch(self, make: Callable[[], Sketch]) -> Sketch:
        delayed = require("dask", "a stream from Dask").delayed
        blocks = self._collection.to_delayed()
        parts = list(getattr(blocks, "flat", blocks))
        recipe = delayed(_returned)(_Recipe(make))  # one task, so that the graph holds it once
        level = [delayed(_sketched)(recipe, part, len(parts)) for part in parts]
        while len(level) > 1:
            groups = (level[first : first + _FAN_IN] for first in range(0, len(level), _FAN_IN))
            level = [delayed(_merged)(recipe, *group) for group in groups]
        message, sent = level[0].compute()
        self.counters["bytes_sent"] += sent
        sketch = make()
        _merge(sketch, message)
        return sketch


class _Recipe:
    """Hides a function from Dask, which would take it for a task."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self.make = make


def _returned(recipe: _Recipe) -> _Recipe:
    return recipe


def _message(sketch: Sketch) -> bytes:
    """A second pass has a bit for each pair in the sets, of which a partition uses few."""
    message = sketch.to_bytes()
    return zlib.compress(message, 1) if isinstance(sketch, _core.SecondPass) else message


def _merge(sketch: Sketch, message: bytes) -> None:
    sketch.merge(zlib.decompress(message) if isinstance(sketch, _core.SecondPass) else message)


# A task gives its sketch as bytes, and the size of all such messages that led to it.


def _sketched(recipe: _Recipe, part: Any, parts: int) -> tuple[bytes, int]:
    sketch = recipe.make()
    if isinstance(sketch, _core.FirstPass):
        sketch.share_budget(parts)
    add_rows(sketch, part)
    message = _message(sketch)
    return message, len(message)


def _merged(recipe: _Recipe, *parts: tuple[bytes, int]) -> tuple[bytes, int]:
    sketch = recipe.make()
    for message, _ in parts:
        _merge(sketch, message)
    message = _message(sketch)
    return message, len(message) + sum(sent for _, sent in parts)
