"""A file as its reader gets it, and the messages about it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from .._base.errors import FormatError
from .._base.limits import check_memory

_MOST_NAMES_SHOWN = 12
_LINE = re.compile(r".*\n")
# Windows doubles the CR when a program writes CRLF in text mode.
OTHER_LINE_ENDS = ("\r\r\n", "\r\n", "\r")


@dataclass
class TextFile:
    """A file's text, in which every line ends with a line feed, and what to tell its owner."""

    name: str
    text: str = ""
    guessed_code_page: bool = False
    # Held back until the file has been read, so that a warning never hides an error.
    doubts: list[str] = field(default_factory=list)
    member: str | None = None  # the name of the file inside an archive
    # A binary format, named as in unpacking.py, has bytes in place of text.
    binary: str | None = None
    data: bytes = b""

    @property
    def suffix(self) -> str:
        """The extension in lower case, without that of a compression."""
        return Path(re.sub(r"\.(gz|bz2|xz)$", "", (self.member or self.name).lower())).suffix

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def line(self, number: int) -> str:
        return next(islice(_LINE.finditer(self.text), number - 1, None))[0].strip()

    def first_line(self, comment_marks: str) -> re.Match[str] | None:
        """The first line that is neither blank nor a comment. Group 1 is its text."""
        return re.search(rf"^[ \t]*([^{comment_marks}\s].*)\n", self.text, re.MULTILINE)

    def check_memory(self, size: int, what: str, line: int | None = None) -> None:
        try:
            check_memory(size, what)
        except MemoryError as error:
            raise self.error(str(error), line) from None

    def error(self, cause: str, line: int | None = None) -> FormatError:
        return FormatError(self._located(cause, line))

    def doubt(self, message: str, line: int | None = None) -> None:
        self.doubts.append(self._located(message, line))

    def _located(self, message: str, line: int | None) -> str:
        inside = f" ({self.member})" if self.member else ""
        return f"{self.name}{inside}{f', line {line}' if line else ''}: {message}"


def shown(text: str) -> str:
    """A piece of a file as a message quotes it: short, and on one line."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES_SHOWN
    return ", ".join(map(shown, names[:_MOST_NAMES_SHOWN])) + (f" and {more:,} more" * (more > 0))


def with_line_feeds(text: str) -> str:
    for end in OTHER_LINE_ENDS if "\r" in text else ():
        text = text.replace(end, "\n")
    return text
