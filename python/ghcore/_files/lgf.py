"""LEMON's LGF: sections of nodes and of arcs or edges, each a table under a row of names."""

import re
from collections.abc import Iterator
from itertools import chain

from .arcs import Arcs
from .markup.outline import Outline
from .options import Options
from .scan import blocks
from .textfile import TextFile, listed, shown

_NODE_SECTIONS = ("@nodes", "@red_nodes", "@blue_nodes")
_EDGE_SECTIONS = ("@arcs", "@edges")
_CELL = re.compile(r'"((?:[^"\\]|\\.)*)("?)|(\S+)')
_ESCAPE = re.compile(rb"\\(?:x([0-9a-fA-F]{1,2})|([0-3][0-7]{2}|[0-7]{1,2})|(.))")
_CONTROLS = dict(zip(b"abfnrtv", b"\a\b\f\n\r\t\v", strict=True))


def read(file: TextFile, options: Options) -> Arcs:
    outline = Outline(file, options, "LGF")
    seen: set[str] = set()
    section = ""
    names: list[str] | None = None
    for line, row in _rows(file):
        if row.startswith("@"):
            section, names = "@" + "".join(row[1:].split()[:1]), None
            _check_section(file, section, seen, line)
        elif not section:
            raise file.error(f"{shown(row)} stands before the first section, such as @nodes", line)
        elif section not in _NODE_SECTIONS + _EDGE_SECTIONS:
            continue
        elif names is None:
            names = _names(file, row, line, of_nodes=section in _NODE_SECTIONS)
        elif section in _NODE_SECTIONS:
            values = dict(zip(names, _cells(file, row, line, len(names)), strict=True))
            outline.labels.add(outline.add_node(values["label"], line), values)
        else:
            source, target, *cells = _cells(file, row, line, 2 + len(names))
            values = dict(zip(names, cells, strict=True))
            if options.weight != "label":
                values.pop("label", None)  # the edge's id
            outline.add_edge(source, target, values, line)
    if seen.isdisjoint(_NODE_SECTIONS):
        raise file.error("it has no @nodes section")
    return outline.arcs()


def _rows(file: TextFile) -> Iterator[tuple[int, str]]:
    pieces = (block[:-1].split("\n") for block in blocks(file.text, 0, len(file.text)))
    rows = enumerate(map(str.strip, chain.from_iterable(pieces)), 1)
    return ((line, row) for line, row in rows if row and not row.startswith("#"))


def _check_section(file: TextFile, section: str, seen: set[str], line: int) -> None:
    if section in ("@nodeset", "@edgeset", "@uedgeset"):
        raise file.error(f"{section} is from the LGF of LEMON 0.x; save it with LEMON 1", line)
    kind = "@edges" if section in _EDGE_SECTIONS else section
    if kind in seen and kind in (*_NODE_SECTIONS, "@edges"):
        raise file.error(f"a second {section} section starts here; keep one", line)
    seen.add(kind)


def _names(file: TextFile, row: str, line: int, *, of_nodes: bool) -> list[str]:
    names = [] if row == "-" else _cells(file, row, line)
    if of_nodes and "label" not in names:
        raise file.error(f"the nodes have no column 'label', only {listed(names)}", line)
    if len(set(names)) < len(names):
        raise file.error("two columns have the same name", line)
    if names and all(map(str.isdecimal, names)):
        raise file.error("the row of column names is missing; write - if there are none", line)
    return names


def _cells(file: TextFile, row: str, line: int, count: int | None = None) -> list[str]:
    if '"' in row:
        found = _CELL.findall(row)
        if not all(closed or plain for _, closed, plain in found):
            raise file.error("a cell opens with a quote, but does not end with one", line)
        cells = [plain or _unescaped(quoted) for quoted, _, plain in found]
    else:
        cells = row.split()
    if count not in (None, len(cells)):
        raise file.error(f"the row has {len(cells)} cells, and its section calls for {count}", line)
    return cells


def _unescaped(text: str) -> str:
    """The escapes are C's, and a number is one byte of UTF-8."""

    def byte(escape: re.Match[bytes]) -> bytes:
        if escape[3]:
            return bytes([_CONTROLS.get(escape[3][0], escape[3][0])])
        return bytes([int(escape[1], 16) if escape[1] else int(escape[2], 8)])

    return _ESCAPE.sub(byte, text.encode()).decode(errors="backslashreplace")
