"""The `progress=` argument: a callable, or a tqdm bar."""

import atexit
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from .forks import ForkSafeLock

Report: TypeAlias = Callable[[int, int], object]
_T = TypeVar("_T")

_QUIET_SECONDS = 1.0

_drawing = ForkSafeLock()
"""Held around tqdm, which takes locks of its own and that of stderr."""
_exiting_thread: int | None = None


@atexit.register
def _silence_other_threads() -> None:
    """Python aborts if it shuts down while a daemon thread writes to stderr."""
    global _exiting_thread
    _exiting_thread = threading.get_ident()
    with _drawing():
        pass


class _Bar:
    """Starts after a delay, so that a quick run neither prints nor imports tqdm."""

    def __init__(self, delay: float, title: str) -> None:
        self._title = title
        self._start = time.monotonic() + delay
        self._bar: Any = None

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() >= self._start:
            self._draw(lambda: self._update(done, total))

    def close(self) -> None:
        if self._bar is not None:
            self._draw(self._bar.close)

    def _update(self, done: int, total: int) -> None:
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(desc=self._title, total=total, initial=done, unit=" cuts")
        self._bar.update(done - self._bar.n)

    def _draw(self, change: Callable[[], None]) -> None:
        if _may_draw():  # asked first too, so that no thread is ended while it holds the lock
            with _drawing():
                if _may_draw():
                    change()
                    return
        if self._bar is not None:
            self._bar.disable = True  # or it would draw when it is collected


def _may_draw() -> bool:
    return _exiting_thread in {None, threading.get_ident()}


def with_progress(
    progress: bool | Report | None,
    work: Callable[[Report | None], _T],
    title: str = "Gomory-Hu tree",
) -> _T:
    """Run `work(report)`."""
    if callable(progress):
        return work(progress)
    if progress is True or (progress is None and _someone_is_watching()):
        bar = _Bar(0.0 if progress else _QUIET_SECONDS, title)
        try:
            return work(bar)
        finally:
            bar.close()
    if progress is None or progress is False:
        return work(None)
    raise TypeError(f"progress must be None, True, False or a callable, not {progress!r}")


def _someone_is_watching() -> bool:
    try:
        return "ipykernel" in sys.modules or sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is no stream, or it is closed
        return False
