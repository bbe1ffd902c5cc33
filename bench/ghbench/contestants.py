"""The programs that can be timed, each as a command line."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import BinaryIO

from .exchange import write_arrays, write_text
from .graphs.arrays import GraphArrays, UnavailableError

PEERS = ("igraph", "networkx", "lemon")

_BENCH = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Contestant:
    """A command that reads a graph, then prints its seconds and the tree's weight."""

    name: str
    command: tuple[str, ...]
    write_input: Callable[[GraphArrays, BinaryIO], None] = write_text
    float_arguments: tuple[str, ...] | None = ()
    """What to append for a graph with float weights; None if the program can't take them."""
    reports_memory: bool = False
    unlimited_stack: bool = False


def _python_library(name: str, library: str, *arguments: str) -> Contestant:
    if find_spec(library) is None:
        raise UnavailableError(f"{library} is not installed")
    launch = f"import sys; sys.path[0] = {str(_BENCH)!r}; from ghbench.worker import main; main()"
    command = (sys.executable, "-c", launch, library, *arguments)
    return Contestant(name, command, write_arrays, reports_memory=True)


def ghcore(method: str = "auto", threads: int | None = None) -> Contestant:
    name = "ghcore" if method == "auto" else f"ghcore {method}"
    if threads is None:
        return _python_library(name, "ghcore", method)
    return _python_library(f"{name} threads={threads}", "ghcore", method, str(threads))


def _lemon(folder: Path) -> Contestant:
    # LEMON 1.3.1 uses parts of std::allocator that C++20 removed.
    compiler = [*shlex.split(os.environ.get("CXX") or "c++"), "-std=c++17"]
    if shutil.which(compiler[0]) is None:
        raise UnavailableError(f"there is no compiler called {compiler[0]}")
    probe = subprocess.run(
        [*compiler, "-E", "-x", "c++", "-"],
        input=b"#include <lemon/config.h>\n",
        capture_output=True,
        check=False,
    )
    if probe.returncode != 0:
        raise UnavailableError("LEMON is not installed (Debian: liblemon-dev)")
    source, driver = _BENCH / "peers" / "lemon_tree.cpp", folder / "lemon_tree"
    subprocess.run([*compiler, "-O3", "-DNDEBUG", source, "-o", driver, "-llemon"], check=True)
    return Contestant("lemon", (str(driver),), float_arguments=("--float",))


def peer(name: str, folder: Path) -> Contestant:
    """One of `PEERS`. Whatever must be compiled for it goes into `folder`."""
    return _lemon(folder) if name == "lemon" else _python_library(name, name)


def outside_program(spec: str) -> Contestant:
    """From `NAME=COMMAND`. Research programs tend to recurse deeply and to read only integers."""
    name, _, line = spec.partition("=")
    command = tuple(shlex.split(line))
    if not name or not command:
        raise ValueError(f"{spec!r} is not NAME=COMMAND")
    if shutil.which(command[0]) is None:
        raise ValueError(f"{command[0]} is not a program")
    return Contestant(name, command, float_arguments=None, unlimited_stack=True)
