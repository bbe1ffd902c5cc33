"""Trees to files and back: the stored form, and the exports for other tools."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from .._base.errors import VerificationError
from .._files.output import atomic_write, check_writable
from .._model.graph import Graph, check_graph
from .._model.tree import CutTree
from . import exports, imports, stored

_WRITERS: dict[str, Callable[[CutTree, BinaryIO], None]] = {
    ".npz": stored.write,
    ".csv": exports.write_csv,
    ".json": exports.write_json,
    ".graphml": exports.write_graphml,
}


def check_target(path: str | os.PathLike[str]) -> None:
    """Raise what `save` is bound to, before any work is spent."""
    if Path(path).suffix.lower() not in _WRITERS:
        raise ValueError(
            f"{os.fspath(path)}: the name of a tree's file must end in one of {', '.join(_WRITERS)}"
        )
    check_writable(path)


def save(tree: CutTree, path: str | os.PathLike[str]) -> None:
    check_target(path)
    with atomic_write(path) as stream:
        _WRITERS[Path(path).suffix.lower()](tree, stream)


def read(path: str | os.PathLike[str], graph: Graph | None) -> tuple[CutTree, bool]:
    """The tree, and whether the file itself shows which graph it was built from."""
    if graph is not None:
        check_graph(graph)
    name = os.fsdecode(path)
    return (
        stored.read(name, graph) if stored.recognises(name) else (imports.read(name, graph), False)
    )


def load(path: str | os.PathLike[str], graph: Graph | None) -> CutTree:
    tree, names_its_graph = read(path, graph)
    if graph is not None and not names_its_graph:
        try:
            tree.verify()
        except VerificationError as error:
            raise ValueError(
                f"{os.fsdecode(path)}: it is no tree of this graph; {error}"
            ) from error
    return tree
