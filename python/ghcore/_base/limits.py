"""Quick refusals of what is too large, made before anything is allocated."""

import os
import resource
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from .. import _core

_GROUP_LIMITS = ("memory.max", "memory.limit_in_bytes")  # of versions 2 and 1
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
        holder = next((name for limit, name in _limits() if limit == total), "this machine has")
        raise MemoryError(
            f"{what} needs at least {size / 2**30:,.1f} GiB, "
            f"and {holder} {total / 2**30:,.1f} GiB{advice}"
        )


def _total_memory(root: str = "") -> int:
    """Read anew each time, since a limit can change. `root` stands before every path, for tests."""
    return min(limit for limit, _ in _limits(root) if limit > 0)


def _limits(root: str = "") -> Iterator[tuple[int, str]]:
    """Each limit in bytes, with the words for it."""
    yield 1 << 48, "a process can address"
    with suppress(OSError, ValueError):
        yield os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"), "this machine has"
    yield resource.getrlimit(resource.RLIMIT_AS)[0], "this process's ulimit -v allows"
    yield resource.getrlimit(resource.RLIMIT_DATA)[0], "this process's ulimit -d allows"
    for folder in _core.control_groups("memory", os.fsencode(root)):
        for name in _GROUP_LIMITS:
            with suppress(OSError, ValueError):  # no such file, or "max"
                limit = int(Path(os.fsdecode(folder), name).read_bytes())
                yield limit, "this process's control group allows"
