"""From a path to a file's bytes: through compressions and archives, and within the memory."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from . import archives, foreign
from .decoding import HEAD, NOT_TEXT, marked_encoding
from .textfile import TextFile

# Room for a METIS node with over ten million neighbours, yet an endless line soon fills it.
LONGEST_LINE = 1 << 27
_CHUNK = 1 << 20
# For each byte of a file: the byte, its character, and what the edges need beyond the freed byte.
_BYTES_PER_BYTE = 2.5
# With this much unpacked, the rest of a file is taken to swell at least half as much.
_FAIR_SAMPLE = 1 << 26
_MOST_ARCHIVES = 3  # one inside another; a zip can hold itself

_COMPRESSIONS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_BINARIES = {
    "tar": rb".{257}ustar(\x00|  \x00)",
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "office": rb"\xd0\xcf\x11\xe0",
    "parquet": rb"PAR1" + foreign.NO_TEXT,
    "feather": rb"ARROW1\x00|\xff{4}..\x00\x00|FEA1" + foreign.NO_TEXT,
    "npy": rb"\x93NUMPY",
}


def unpack(path: str | os.PathLike[str], encoding: str | None) -> TextFile:
    """The file with its `data`, which is text unless `binary` names a format."""
    name = os.fsdecode(path)
    piped = path == "-"
    file = TextFile("standard input" if piped else name)
    if piped and sys.stdin is None:
        raise file.error("it is closed")
    with nullcontext(sys.stdin.buffer) if piped else Path(name).open("rb") as stream:
        _decompress(file, stream, _size_of(stream), encoding)
    for _ in range(_MOST_ARCHIVES + 1):
        if file.binary in ("zip", "office"):
            file.binary = archives.document_kind(file)
        if file.binary not in ("zip", "tar"):
            return file
        with archives.only_member(file) as (stream, size):
            _decompress(file, stream, size, encoding)
    raise file.error("it has too many archives, one inside another; unpack it")


class _Rewound(io.RawIOBase):
    """A stream with the bytes already taken from it put back, since a pipe can't seek."""

    def __init__(self, head: bytes, rest: Any, size: int) -> None:
        self._head, self._rest = io.BytesIO(head), rest
        self._size, self._taken = size, 0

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


def _decompress(file: TextFile, stream: Any, size: int, encoding: str | None) -> None:
    head = stream.read(HEAD)
    source = _Rewound(head, stream, size)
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


def _read_bounded(file: TextFile, stream: Any, source: _Rewound, encoding: str | None) -> None:
    """All the bytes, but give up early on what is unknown, never ends a line, or won't fit."""
    chunk = stream.read(HEAD)
    file.binary = _binary_kind(file, chunk, encoding)
    what = "reading all of it" if file.binary else "reading all its text"
    data, line_start = io.BytesIO(), 0
    while chunk:
        if (line_end := max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))) >= 0:
            line_start = data.tell() + line_end
        data.write(chunk)
        file.check_memory(int(_BYTES_PER_BYTE * source.projected(data.tell())), what)
        if not file.binary and data.tell() - line_start > LONGEST_LINE:
            line = (data.getvalue().count(b"\n") or data.getvalue().count(b"\r")) + 1
            raise file.error(f"the line is longer than {LONGEST_LINE >> 20} MiB", line)
        chunk = stream.read(_CHUNK)
    file.data = data.getvalue()


def _binary_kind(file: TextFile, head: bytes, encoding: str | None) -> str | None:
    for kind, magic in _BINARIES.items():
        if re.match(magic, head, re.DOTALL):
            return kind
    foreign.refuse_by_magic(file, head)
    if encoding is None and b"\0" in head and marked_encoding(head) is None:
        line = head.count(b"\n", 0, head.index(0)) + 1
        raise foreign.refusal_by_suffix(file) or file.error(NOT_TEXT, line)
    return None
