"""Running one command on one input file, under a time limit."""

import contextlib
import os
import resource
import signal
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

_READING_SECONDS = 600  # only a program that hangs before reading its input should meet this
_POLL_SECONDS = 0.02


class ProgramError(Exception):
    """A program crashed, or broke the protocol."""


def _lift_stack_limit() -> None:
    _, ceiling = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (ceiling, ceiling))


def _await_reading(process: subprocess.Popen[bytes], descriptor: int) -> None:
    """The child shares our position in its input file, so we can see when it has read it all."""
    size, deadline = os.fstat(descriptor).st_size, time.monotonic() + _READING_SECONDS
    while process.poll() is None and os.lseek(descriptor, 0, os.SEEK_CUR) < size:
        if time.monotonic() > deadline:
            raise ProgramError(f"did not read its input within {_READING_SECONDS} s")
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=_POLL_SECONDS)


def run(command: Sequence[str], source: Path, limit: float, *, unlimited_stack: bool) -> str | None:
    """The command's standard output, or None if it ran out of time.

    The limit counts from when the input has been read, so it is a lower bound on the work alone.
    """
    with (
        source.open("rb") as stdin,
        subprocess.Popen(
            command,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
            preexec_fn=_lift_stack_limit if unlimited_stack else None,
        ) as process,
    ):
        try:
            _await_reading(process, stdin.fileno())
            output, errors = process.communicate(timeout=limit)
        except subprocess.TimeoutExpired:
            return None
        finally:
            # The whole group goes: the child of a wrapper script would slow the next contestant.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode != 0:
        last_line = errors.decode(errors="replace").strip().rpartition("\n")[2]
        raise ProgramError(f"exit status {process.returncode} {last_line}".strip())
    return output.decode(errors="replace")
