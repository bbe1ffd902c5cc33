"""The package's own errors and warnings."""

import sys
import warnings
from pathlib import Path
from types import FrameType

_PACKAGE = Path(__file__).parent


class FormatError(ValueError):
    """A file can't be read. The message has the path, the line and the cause."""

    __module__ = "ghcore"


class InputWarning(UserWarning):
    """The input was read, but in a way that its owner may not have meant."""

    __module__ = "ghcore"


def warn(message: str) -> None:
    """Issue an `InputWarning` that points at the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).is_relative_to(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
