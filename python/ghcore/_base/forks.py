"""Keeps a fork from copying a lock that another thread holds: the child would wait for ever."""

import os
import sys
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import cached_property
from types import FrameType

_PACKAGE = __name__.partition(".")[0]
_NAP_SECONDS = 0.001
_IMPORT_SECONDS = 10.0
"""The longest wait for an import, which may itself be waiting for the thread that forks."""

_locks: set["weakref.ref[ForkSafeLock]"] = set()
_taken: dict[int, list["ForkSafeLock"]] = {}
"""For each thread that is about to fork, the locks that it has taken."""


class ForkSafeLock:
    """A reentrant lock, used as `with lock():`. A fork waits until no other thread holds it."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._wanted = False
        _locks.add(weakref.ref(self, _locks.discard))

    def __call__(self) -> AbstractContextManager[object]:
        if self._wanted:  # locks are not fair, and a busy thread could keep a fork waiting
            time.sleep(_NAP_SECONDS)
        return self._lock

    def _take_for_fork(self) -> None:
        try:
            self._wanted = True
            self._lock.acquire()
        finally:
            self._wanted = False


def _before_fork() -> None:
    taken = _taken[threading.get_ident()] = []
    for reference in sorted(_locks.copy(), key=id):  # one order, for two threads that fork at once
        if lock := reference():
            lock._take_for_fork()
            taken.append(lock)
    deadline = time.monotonic() + _IMPORT_SECONDS
    while _another_thread_imports() and time.monotonic() < deadline:
        time.sleep(_NAP_SECONDS)


def _another_thread_imports() -> bool:
    """We import much on demand, and Python locks a module while it loads."""
    frames = sys._current_frames()
    del frames[threading.get_ident()]
    for frame in frames.values():
        importing = False
        for package in _packages(frame):
            if importing and package == _PACKAGE:
                return True
            importing |= package in {"importlib", "_frozen_importlib"}
    return False


def _packages(frame: FrameType | None) -> Iterator[str]:
    """Whose code a thread is running, from the innermost call outwards."""
    while frame is not None:
        yield str(frame.f_globals.get("__name__")).partition(".")[0]
        frame = frame.f_back


def _after_fork() -> None:
    for lock in _taken.pop(threading.get_ident(), []):
        lock._lock.release()


def _renew_property_locks() -> None:
    """Before Python 3.12, a `cached_property` has one lock for all objects of its class."""
    for name, module in sys.modules.copy().items():
        if name.partition(".")[0] != _PACKAGE:
            continue
        for value in getattr(module, "__dict__", {}).values():
            if isinstance(value, type) and value.__module__ == name:
                for member in vars(value).values():
                    if isinstance(member, cached_property):
                        vars(member)["lock"] = threading.RLock()


os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork)
if sys.version_info < (3, 12):
    os.register_at_fork(after_in_child=_renew_property_locks)
