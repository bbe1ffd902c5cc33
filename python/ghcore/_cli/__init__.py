"""The `ghcore` command: runs a subcommand, and turns whatever stops it into an exit status."""

import io
import os
import sys
import warnings
from collections.abc import Iterable, Sequence

from .._base.errors import InputWarning
from .arguments import parse_arguments, with_flags
from .output import Output

_INPUT_MISTAKE = 2
# What a shell reports for a program that SIGINT or SIGPIPE ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Results are the same bytes on standard output as in a file, whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: _report("warning", str(message))
            arguments = parse_arguments(argv)
            output: Output = arguments.run(arguments)
            _print(output.lines)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except OSError as error:
        place = "" if error.filename is None else f"{error.filename}: "
        _report("error", f"{place}{error.strerror or error}")
    except MemoryError as error:
        _report("error", str(error) or "there is not enough memory for this graph")
    except (ModuleNotFoundError, OverflowError, ValueError) as error:
        _report("error", str(error))
    else:
        return output.status
    return _INPUT_MISTAKE


def _print(lines: Iterable[str]) -> None:
    try:
        for line in lines:
            print(line, end="")
        print(end="", flush=True)
    except OSError:
        # Python flushes once more as it exits, and would complain of the same fault.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _report(kind: str, message: str) -> None:
    print(f"ghcore: {kind}:", *with_flags(message).splitlines(), file=sys.stderr)
