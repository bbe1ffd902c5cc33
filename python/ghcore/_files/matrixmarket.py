"""Matrix Market: a square matrix, whose entry (i, j) is an arc from node i to node j."""

import re
from typing import NamedTuple

import numpy as np

from .arcs import Arcs
from .limits import declared_ids
from .numbered import ArcTable, check_count, read_entries, scan_rows
from .options import Options
from .textfile import TextFile, shown

_BANNER = re.compile(r"\s*%+ ?MatrixMarket(.*)", re.IGNORECASE)
_KEYWORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("pattern", "integer", "unsigned-integer", "real", "double"),
    ("general", "symmetric"),
)
_REFUSED = {
    "complex": "its entries are complex, and weights must be real",
    "hermitian": "it is Hermitian, and weights must be real",
    "skew-symmetric": "it is skew-symmetric, so each edge would have two weights of opposite sign",
}
_COUNT = re.compile(r"[0-9]{1,99}")
_SIZE_IN_COMMENT = re.compile(r"^%+[ \t]*([0-9]{1,99})[ \t]+\1[ \t]+([0-9]{1,99})[ \t]*\n", re.M)
_ENTRY = re.compile(r"^[ \t]*[^%\s]", re.MULTILINE)
_FORTRAN_EXPONENT = re.compile(r"[Dd](?<=[\d.].)(?=[-+]?\d)")


class _Banner(NamedTuple):
    dense: bool
    has_values: bool
    symmetric: bool


def read(file: TextFile, options: Options) -> Arcs:
    banner = _banner(file)
    fields = ("row", "column", "value") if banner.has_values else ("row", "column")
    weight = options.weight_field(file, fields, "value")
    line, start, (size, columns, *entries) = _size(file, banner)
    if size != columns:
        raise file.error(
            f"the matrix is rectangular, {size} by {columns}, but a graph's is square", line
        )
    table = ArcTable(file, declared_ids(file, size, sum(entries), line))
    body = scan_rows(file, start, "%", _with_plain_exponents)

    if banner.dense:
        count = size * (size + 1) // 2 if banner.symmetric else size * size
        # Column by column, each from the top, or in a symmetric matrix from the diagonal.
        heights = np.arange(size, 0, -1) if banner.symmetric else np.full(size, size)
        stops = np.cumsum(heights)
        diagonal = stops - np.arange(size, 0, -1)
        places, weights, lines = read_entries(file, body, count, line, options.weighted, diagonal)
        heads = np.searchsorted(stops, places, "right")
        table.add(size - (stops[heads] - places), heads, lines)
        table.weights.add_values(weights)
        return table.arcs()
    for rows in body:
        rows.check_widths(len(fields), len(fields), f"an entry of the form {' '.join(fields)!r}")
        table.add_rows(rows, weight)
    arcs = table.arcs()
    check_count(file, entries[0], len(arcs.ends), "entries", line)
    return arcs


def _with_plain_exponents(block: str) -> str:
    """Fortran writes that of a double with a D."""
    return _FORTRAN_EXPONENT.sub("e", block) if "D" in block or "d" in block else block


def _size(file: TextFile, banner: _Banner) -> tuple[int, int, list[int]]:
    """The line that gives the size, the offset of the entries, and that line's numbers."""
    first = file.first_line("%")
    # Some collections make it a comment, so that the file is an edge list too.
    comment = _SIZE_IN_COMMENT.search(file.text, 0, first.start() if first else len(file.text))
    if comment and not banner.dense:
        count = sum(1 for _ in _ENTRY.finditer(file.text, comment.end()))
        is_size = (
            first is not None
            and first[1].split()[2:] == [str(count - 1)]
            and len(set(first[1].split()[:2])) == 1
        )
        if count == int(comment[2]) or not is_size:
            numbers = [int(comment[1]), int(comment[1]), int(comment[2])]
            return file.line_at(comment.start()), comment.end(), numbers
    if first is None:
        raise file.error("it ends before the matrix's size")
    line, words = file.line_at(first.start()), first[1].split()
    form = "rows columns" if banner.dense else "rows columns entries"
    if len(words) != len(form.split()) or not all(map(_COUNT.fullmatch, words)):
        raise file.error(f"{shown(first[1])} is not the matrix's size, {form!r}", line)
    return line, first.end(), list(map(int, words))


def _banner(file: TextFile) -> _Banner:
    banner = _BANNER.match(file.text)
    words = banner[1].lower().split() if banner else []
    line = file.line_at(banner.end()) if banner else 1
    for word in words:
        if word in _REFUSED:
            raise file.error(f"the matrix is no graph: {_REFUSED[word]}", line)
    if len(words) != len(_KEYWORDS):
        raise file.error(
            "a Matrix Market file opens like '%%MatrixMarket matrix coordinate real general'; "
            'if this is an edge list, pass format="edgelist"',
            line,
        )
    for word, known in zip(words, _KEYWORDS, strict=True):
        if word not in known:
            raise file.error(f"the banner has {shown(word)} for {' or '.join(known)}", line)
    if "array" in words and "pattern" in words:
        raise file.error("the banner declares an array, which can't be a pattern", line)
    return _Banner("array" in words, "pattern" not in words, "symmetric" in words)
