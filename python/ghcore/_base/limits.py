"""Quick refusals of what is too large, made before anything is allocated."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from .. import _core

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_ALWAYS_FITS = 1 << 26


def check_size(*, nodes: int = 0, edges: int = 0) -> None:
    if nodes > _core.MAX_NODES:
        raise ValueError(f"{nodes:,} nodes are more than the limit of {_core.MAX_NODES:,}")
    if edges > _core.MAX_EDGES:
        raise ValueError(f"{edges:,} edges are more than the limit of {_core.MAX_EDGES:,}")


def check_memory(size: int, what: str, advice: str = "") -> None:
    """Refuse `size` bytes past the machine's memory: Linux would grant them, then kill us."""
    if size > _ALWAYS_FITS and size > (total := _total_memory()):
        raise MemoryError(
            f"{what} needs at least {size / 2**30:,.1f} GiB, "
            f"and this machine has {total / 2**30:,.1f} GiB{advice}"
        )


@cache
def _total_memory() -> int:
    limits = [1 << 48]
    with suppress(AttributeError, OSError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limit for limit in limits if limit > 0)
