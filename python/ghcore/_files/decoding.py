"""From bytes to clean text: the one place that knows of encodings and line ends."""

import codecs
import re

import numpy as np

from .textfile import OTHER_LINE_ENDS, TextFile, with_line_feeds

HEAD = 4096
NOT_TEXT = "it has zero bytes, so it is not text; if it is UTF-16, say so with encoding="
_XML_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)""")
# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = b"\x1a"


def check_encoding(encoding: str | None) -> None:
    try:
        "a".encode("utf-8" if encoding is None else encoding)
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None


def decode(file: TextFile, encoding: str | None) -> None:
    """Turns the file's data into its text. At most two copies exist at any time."""
    encoding = encoding or marked_encoding(file.data) or _declared_encoding(file, file.data)
    if encoding and codecs.lookup(encoding).name != "utf-8":
        _take_text(file, encoding)
        file.data, file.text = file.text.encode(errors="replace"), ""
        encoding = "utf-8"
    _clean(file)
    _check_memory(file)
    try:
        file.text, file.data = file.data.decode(), b""
    except UnicodeDecodeError:
        file.guessed_code_page = encoding is None and not _is_mostly_utf8(file.data)
    if file.data:
        _take_text(file, "cp1252" if file.guessed_code_page else encoding or "UTF-8")
    if "\0" in file.text:
        raise file.error(NOT_TEXT, file.line_at(file.text.index("\0")))
    if file.text.isspace():
        raise file.error("it is empty")


def _clean(file: TextFile) -> None:
    """Done on the bytes, since a byte-order mark would double the size of the text."""
    if codecs.BOM_UTF8[:1] in file.data:  # joined files have a mark at each seam
        file.data = file.data.replace(codecs.BOM_UTF8, b"")
    for end in OTHER_LINE_ENDS:
        if b"\r" in file.data:
            file.data = file.data.replace(end.encode(), b"\n")
    file.data = file.data.rstrip(_DOS_END_OF_FILE)
    if not file.data.endswith(b"\n"):
        file.data += b"\n"


def _check_memory(file: TextFile) -> None:
    """Python gives each character of a text as many bytes as the widest needs."""
    highest = np.frombuffer(file.data, np.uint8).max()
    width = 4 if highest >= 0xF0 else 2 if highest >= 0xC4 else 1
    file.check_memory((1 + width) * len(file.data), "reading all its text")


def _take_text(file: TextFile, encoding: str) -> None:
    try:
        file.text, file.data = file.data.decode(encoding), b""
    except UnicodeDecodeError as error:
        before = file.data[: error.start].decode(encoding, "replace")
        tried = "UTF-8 or Windows-1252" if file.guessed_code_page else encoding
        raise file.error(
            f"this is not {tried} text; encoding= names another",
            with_line_feeds(before).count("\n") + 1,
        ) from None


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of wide characters, give away."""
    for encoding in ("utf-8", *_WIDE_ENCODINGS):
        if data.startswith(_BYTE_ORDER_MARK.encode(encoding)):
            return encoding
    head = data[:HEAD]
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


def _declared_encoding(file: TextFile, data: bytes) -> str | None:
    """The code page that XML names. Editors keep a declaration of Unicode when they re-encode."""
    declaration = _XML_ENCODING.match(data[:HEAD])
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


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether the bad bytes are strays among good ones, which a code page would garble."""
    text = data.decode(errors="replace")
    return 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore"))
