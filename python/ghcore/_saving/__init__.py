"""Trees to files and back: the stored form, and the exports for other tools."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from .._base.atomic import atomic_write, check_writable
from .._input.edges import WeightedEdges
from . import exports, stored

_EXPORTS: dict[str, Callable[[WeightedEdges, BinaryIO], None]] = {
    ".csv": exports.write_csv,
    ".json": exports.write_json,
    ".graphml": exports.write_graphml,
}
_SUFFIXES = (stored.SUFFIX, *_EXPORTS)


def check_target(path: str | os.PathLike[str]) -> None:
    """Raise what saving is bound to, before any work is spent."""
    if _suffix(path) not in _SUFFIXES:
        raise ValueError(
            f"{os.fspath(path)}: the name of a tree's file must end in one of "
            f"{', '.join(_SUFFIXES)}"
        )
    check_writable(path)


def is_export(path: str | os.PathLike[str]) -> bool:
    return _suffix(path) in _EXPORTS


def export(tree: WeightedEdges, path: str | os.PathLike[str]) -> None:
    with atomic_write(path) as stream:
        _EXPORTS[_suffix(path)](tree, stream)


def store(tree: stored.TreeArrays, path: str | os.PathLike[str]) -> None:
    with atomic_write(path) as stream:
        stored.write(tree, stream)


def _suffix(path: str | os.PathLike[str]) -> str:
    return Path(path).suffix.lower()
