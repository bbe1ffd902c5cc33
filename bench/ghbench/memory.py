"""This process's memory, as Linux reports it."""

import ctypes
from contextlib import suppress
from pathlib import Path


def memory_bytes(field: str) -> int | None:
    # getrusage won't do: its peak starts from that of the parent process.
    status = Path("/proc/self/status")
    for line in status.read_text().splitlines() if status.exists() else ():
        if line.startswith(f"{field}:"):
            return 1024 * int(line.split()[1])
    return None


def reset_peak() -> int | None:
    """Starts `VmHWM` anew, and returns it. None where that can't be done."""
    with suppress(AttributeError, OSError):
        ctypes.CDLL(None).malloc_trim(0)  # or the next call would reuse freed pages unseen
        Path("/proc/self/clear_refs").write_text("5")
        return memory_bytes("VmRSS")
    return None
