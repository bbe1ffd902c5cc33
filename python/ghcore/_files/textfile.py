"""From a path to clean text: the one place that knows of compression, encodings and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from .._base.errors import FormatError
from .._base.limits import check_memory

# Room for a METIS node with over ten million neighbours, yet an endless line soon fills it.
LONGEST_LINE = 1 << 27
_CHUNK = 1 << 20
_HEAD = 4096
_MOST_NAMES_SHOWN = 12
# For each byte of a file: the byte, its character, and its share of the arrays of edges.
_BYTES_PER_BYTE = 4
# With this much unpacked, the rest of a file is taken to swell at least half as much.
_FAIR_SAMPLE = 1 << 26
_LINE = re.compile(r".*\n")
_XML_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)""")

_COMPRESSIONS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_PACKED = {
    rb"PK\x03\x04": "a zip archive or a workbook: unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an Office document: save the sheet as CSV",
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard: unpack it",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive: unpack it",
}
# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_NOT_TEXT = "it has zero bytes, so it is not text; if it is UTF-16, say so with encoding="


@dataclass
class TextFile:
    """A file's text, in which every line ends with a line feed, and what to tell its owner."""

    name: str
    text: str = ""
    guessed_code_page: bool = False
    # Held back until the file has been read, so that a warning never hides an error.
    doubts: list[str] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        """The extension in lower case, without that of a compression."""
        return Path(re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())).suffix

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
        return f"{self.name}{'' if line is None else f', line {line}'}: {message}"


def shown(text: str) -> str:
    """A piece of a file as a message quotes it: short, and on one line."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listed(names: Sequence[str]) -> str:
    return ", ".join(map(shown, names[:_MOST_NAMES_SHOWN]))


def read_text(path: str | os.PathLike[str], encoding: str | None) -> TextFile:
    if encoding is not None:
        try:
            "a".encode(encoding)
        except LookupError:
            raise ValueError(f"unknown encoding {encoding!r}") from None
    name = os.fsdecode(path)
    piped = path == "-"
    file = TextFile("standard input" if piped else name)
    if piped and sys.stdin is None:
        raise file.error("it is closed")
    with nullcontext(sys.stdin.buffer) if piped else Path(name).open("rb") as stream:
        data = _unpack(file, stream, encoding)
    text = with_line_feeds(_decode(file, data, encoding))
    # Joined files have a byte-order mark at each seam.
    text = text.replace(_BYTE_ORDER_MARK, "").rstrip(_DOS_END_OF_FILE)
    file.text = text if text.endswith("\n") else text + "\n"
    if "\0" in text:
        raise file.error(_NOT_TEXT, file.line_at(text.index("\0")))
    if file.text.isspace():
        raise file.error("it is empty")
    return file


class _Rewound(io.RawIOBase):
    """A stream with the bytes already taken from it put back, since a pipe can't seek."""

    def __init__(self, head: bytes, rest: Any) -> None:
        self._head, self._rest = io.BytesIO(head), rest
        self._size, self._taken = _size_of(rest), 0

    def projected(self, produced: int) -> int:
        """The least that the whole stream will give, if what was taken has given `produced`."""
        if produced < _FAIR_SAMPLE:
            return max(produced, self._size)
        return max(produced, produced * self._size // (2 * self._taken))

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count = self._head.readinto(buffer) or int(self._rest.readinto(buffer))
        self._taken += count
        return count


def _size_of(stream: Any) -> int:
    """0 where it is not known, as for a pipe."""
    try:
        return os.fstat(stream.fileno()).st_size
    except (AttributeError, OSError):
        return 0


def _unpack(file: TextFile, stream: Any, encoding: str | None) -> bytearray:
    head = stream.read(_HEAD)
    source = _Rewound(head, stream)
    whole = io.BufferedReader(source)
    for magic, decompress in _COMPRESSIONS.items():
        if re.match(magic, head):
            try:
                with decompress(whole) as unpacked:
                    return _read_bounded(file, unpacked, source, encoding)
            except EOFError:
                raise file.error("the compressed data ends early: it is truncated") from None
            except (OSError, zlib.error, lzma.LZMAError) as error:
                raise file.error(f"the compressed data is damaged ({error})") from None
    return _read_bounded(file, whole, source, encoding)


def _read_bounded(file: TextFile, stream: Any, source: _Rewound, encoding: str | None) -> bytearray:
    """All the bytes, but give up early on what is not text, never ends a line, or won't fit."""
    data = bytearray(stream.read(_HEAD))
    for magic, kind in _PACKED.items():
        if re.match(magic, data):
            raise file.error(f"it is {kind}")
    if encoding is None and b"\0" in data and _marked_encoding(data) is None:
        raise file.error(_NOT_TEXT, data.count(b"\n", 0, data.index(0)) + 1)
    line_start = searched = 0
    while chunk := stream.read(_CHUNK):
        data += chunk
        file.check_memory(_BYTES_PER_BYTE * source.projected(len(data)), "reading all its text")
        line_start = max(line_start, data.rfind(b"\n", searched), data.rfind(b"\r", searched))
        searched = len(data)
        if len(data) - line_start > LONGEST_LINE:
            line = (data.count(b"\n") or data.count(b"\r")) + 1
            raise file.error(f"the line is longer than {LONGEST_LINE >> 20} MiB", line)
    return data


def _marked_encoding(data: bytearray) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of wide characters, give away."""
    for encoding in ("utf-8", *_WIDE_ENCODINGS):
        if data.startswith(_BYTE_ORDER_MARK.encode(encoding)):
            return encoding
    head = data[:_HEAD]
    if b"\0" not in head:
        return None
    readings = {
        encoding: codecs.getincrementaldecoder(encoding)("replace").decode(head)
        for encoding in _WIDE_ENCODINGS
    }
    plain = {
        encoding: len(re.findall(r"[\t\n\r -~]", text))
        for encoding, text in readings.items()
        if not re.search(r"[\x00-\x08\ufffd]", text)
    }
    best = max(plain, key=plain.__getitem__, default=None)
    return best if best and 8 * plain[best] > len(readings[best]) else None


def _declared_encoding(file: TextFile, data: bytearray) -> str | None:
    """The code page that XML names. Editors keep a declaration of Unicode when they re-encode."""
    declaration = _XML_ENCODING.match(data[:_HEAD])
    if declaration is None:
        return None
    encoding = declaration[1].decode()
    try:
        name = codecs.lookup(encoding).name
        "<".encode(encoding)
    except (LookupError, UnicodeError):
        name = None
    if name is None or name in ("idna", "punycode") or name.endswith("escape"):
        raise file.error(
            f"it declares the unknown encoding {encoding!r}; encoding= names another", 1
        )
    return None if name.startswith("utf") else encoding


def _decode(file: TextFile, data: bytearray, encoding: str | None) -> str:
    encoding = encoding or _marked_encoding(data) or _declared_encoding(file, data)
    if encoding is None:
        try:
            return data.decode()
        except UnicodeDecodeError:
            file.guessed_code_page = not _is_mostly_utf8(data)
            encoding = "cp1252" if file.guessed_code_page else "UTF-8"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = with_line_feeds(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        tried = "UTF-8 or Windows-1252" if file.guessed_code_page else encoding
        raise file.error(f"this is not {tried} text; encoding= names another", line) from None


def _is_mostly_utf8(data: bytearray) -> bool:
    """Whether the bad bytes are strays among good ones, which a code page would garble."""
    text = data.decode(errors="replace")
    return 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore"))


def with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    # Windows doubles the CR when a program writes CRLF in text mode.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
