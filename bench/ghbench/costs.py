"""The CPU time and peak memory of a call in this process, on one CPU and under a time limit."""

import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias

from .memory import memory_bytes, reset_peak
from .race import Rules

Work: TypeAlias = Callable[[], object]


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int | None
    """Beyond what the process held before."""
    stopped: bool = False
    """At the time limit, so the figures are lower bounds."""


@contextmanager
def one_cpu() -> Iterator[None]:
    """Some calls take no `threads`, and start one for each CPU that they may use."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(allowed)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises TimeoutError from a signal, which stops a long call as Ctrl-C would."""

    def stop(*_: object) -> None:
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _run(work: Work, limit: float) -> Cost:
    resident, stopped = reset_peak(), False
    start = time.process_time()
    try:
        with time_limit(limit):
            _result = work()  # freeing it is not the call's work
    except TimeoutError:
        stopped = True
    seconds, peak = time.process_time() - start, memory_bytes("VmHWM")
    return Cost(seconds, None if peak is None or resident is None else peak - resident, stopped)


def measure(prepare: Callable[[], Work], rules: Rules) -> Cost:
    """The quickest run. `prepare` makes the work anew for each, off the clock."""
    runs = [_run(prepare(), rules.limit)]
    while len(runs) < rules.repeats and not runs[0].stopped and runs[0].seconds < rules.short:
        runs.append(_run(prepare(), rules.limit))
    return min(runs, key=lambda run: (run.stopped, run.seconds))
