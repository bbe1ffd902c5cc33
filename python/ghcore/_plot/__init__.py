"""Pictures of a tree: a small one with every name, and a large one as its hierarchy."""

import os
from pathlib import Path
from typing import Any

from .._base.atomic import atomic_write, check_writable
from .hierarchy import HierarchyPicture
from .library import load_matplotlib
from .named import NamedPicture
from .sheet import Picture, Sheet, new_axes
from .subject import Subject

# A star of this many nodes is 19 inches high, which is as much as a screen shows legibly.
_MOST_NAMED = 150
_FORMATS = ("png", "svg", "pdf")
_DOTS_PER_INCH = 130


def draw(tree: Subject, ax: Any = None) -> Any:
    """Draw on the Axes, or else on a new pyplot figure of the picture's size. Returns the Axes."""
    if not (ax is None or isinstance(ax, load_matplotlib("axes").Axes)):
        raise TypeError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    picture = _picture_of(tree)
    if ax is None:
        ax = new_axes(picture, load_matplotlib("pyplot").figure)
    picture.paint(Sheet(ax, picture))
    return ax


def save(tree: Subject, path: str | os.PathLike[str]) -> None:
    """Write the picture in the format that the extension names, without pyplot or a display."""
    check_target(path)
    picture = _picture_of(tree)
    ax = new_axes(picture, load_matplotlib("figure").Figure)
    picture.paint(Sheet(ax, picture))
    with atomic_write(path) as stream:
        ax.figure.savefig(stream, format=_format_of(path), dpi=_DOTS_PER_INCH, facecolor="auto")


def check_target(path: str | os.PathLike[str]) -> None:
    """Raise the error that `save` is bound to meet, before any work is spent on a tree."""
    if _format_of(path) not in _FORMATS:
        choices = ", ".join(f".{name}" for name in _FORMATS)
        raise ValueError(f"{os.fspath(path)}: a picture's name must end in one of {choices}")
    check_writable(path)
    load_matplotlib("figure")


def _format_of(path: str | os.PathLike[str]) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def _picture_of(tree: Subject) -> Picture:
    return NamedPicture(tree) if len(tree.parent) <= _MOST_NAMED else HierarchyPicture(tree)
