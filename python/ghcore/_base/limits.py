"""Quick refusals of what is too large, made before anything is allocated."""

import os

import numpy as np

from .. import _core

ALWAYS_FITS = 1 << 26
"""Bytes that need no check, so that a quick call need not even word its refusal."""

# NumPy allocates its thread-local data on first use, and glibc ends the process if that fails.
np.format_float_positional(0.5)


def check_size(*, nodes: int = 0, edges: int = 0) -> None:
    if nodes > _core.MAX_NODES:
        raise ValueError(f"{nodes:,} nodes are more than the limit of {_core.MAX_NODES:,}")
    if edges > _core.MAX_EDGES:
        raise ValueError(f"{edges:,} edges are more than the limit of {_core.MAX_EDGES:,}")


def check_memory(size: int, what: str, advice: str = "") -> None:
    """Refuse `size` bytes past what the process may use: Linux may grant them, then kill us."""
    if size > ALWAYS_FITS and size > (total := _total_memory()):
        _, holder = _core.memory_limit(b"")
        raise MemoryError(
            f"{what} needs at least {size / 2**30:,.1f} GiB, "
            f"and {holder} {total / 2**30:,.1f} GiB{advice}"
        )


def _total_memory(root: str = "") -> int:
    """Read anew each time, since a limit can change. `root` stands before every path, for tests."""
    return _core.memory_limit(os.fsencode(root))[0]
