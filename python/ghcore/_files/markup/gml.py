"""GML: keys, each with a number, a string or a list in brackets."""

import html
import re
from bisect import bisect
from collections.abc import Iterator
from itertools import chain, islice

from ..._base.errors import FormatError
from ..arcs import Arcs
from ..ids import labels_or_none, typed
from ..options import Options
from ..textfile import TextFile, shown
from .outline import Outline, not_an_edge

_TOKEN = re.compile(r'#.*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_REFERENCE = re.compile(r"&#?\w{1,32};")
_DRAWING = re.compile(r"graphics|anchor", re.IGNORECASE)
_BLOCK = 1 << 16
_BYTES_PER_OPEN_LIST = 600
# A value in lists this deep, counted from the file's top, is still its node's or edge's attribute.
_DEEPEST = 5

_Values = dict[str, str]
_List = tuple[str, int, _Values, list[str]]  # its key, that key's token, and the keys that repeat


def read(file: TextFile, options: Options) -> Arcs:
    return _Reader(file, options).arcs()


class _Tokens:
    """Splits the text a block at a time, and finds a token's line again from its number."""

    def __init__(self, file: TextFile) -> None:
        self._file = file
        self._firsts: list[int] = []  # for each block: the number of its first token
        self._starts: list[int] = []

    def blocks(self) -> Iterator[list[str]]:
        text, start, size, count = self._file.text, 0, _BLOCK, 0
        while start < len(text):
            block = text[start : start + size]
            if '"' in block or "#" in block:
                tokens = _TOKEN.findall(block)
            else:
                tokens = block.replace("[", " [ ").replace("]", " ] ").split()
            length, is_last = len(block), start + size >= len(text)
            is_open = bool(tokens) and tokens[-1].startswith('"') and tokens[-1].count('"') == 1
            if tokens and (is_open or not is_last):  # the last token may go on in the next block
                length = block.rindex(tokens.pop())
            if "#" in block:
                tokens = [token for token in tokens if token[0] != "#"]
            self._firsts.append(count)
            self._starts.append(start)
            yield tokens
            count, start, size = count + len(tokens), start + length, _BLOCK if length else 2 * size
            if is_open and is_last:
                cause = "a string opens with a quote, but does not end with one"
                raise self._file.error(cause, self._file.line_at(start))

    def line_at(self, number: int) -> int:
        block = bisect(self._firsts, number) - 1
        tokens = _TOKEN.finditer(self._file.text, self._starts[block])
        starts = (token.start() for token in tokens if token[0][0] != "#")
        return self._file.line_at(next(islice(starts, number - self._firsts[block], None)))


class _Reader:
    def __init__(self, file: TextFile, options: Options) -> None:
        self._file, self._tokens = file, _Tokens(file)
        self._outline = Outline(file, options, "GML", self._tokens.line_at, nested=True)
        self._outer: list[_List] = []  # the open lists around the innermost one
        self._labels: list[str] = []
        self._has_graph = False

    def arcs(self) -> Arcs:
        self._scan()
        if not self._has_graph:
            raise self._file.error("it has no list named graph")
        return self._outline.arcs(self._names)

    def _blocks(self) -> Iterator[list[str]]:
        for block in self._tokens.blocks():
            self._outline.check_memory(_BYTES_PER_OPEN_LIST * len(self._outer))
            yield block

    def _scan(self) -> None:
        outer, keys = self._outer, set()
        inner: _List = ("", 0, {}, [])
        name, _, values, repeated = inner
        tokens = enumerate(chain.from_iterable(self._blocks()))
        for at, key in tokens:
            if key == "]" and outer:
                closed, inner = inner, outer.pop()
                self._close(closed, inner)
                name, _, values, repeated = inner
                continue
            if key not in keys:
                if not _KEY.fullmatch(key):
                    raise self._error(f"{shown(key)} stands where GML has a key", at)
                keys.add(key)
            _, value = next(tokens, (at, "]"))
            if value == "[":
                if key != "edge" or name != "graph":
                    self._check_place(key, name, at)
                outer.append(inner)
                name, _, values, repeated = inner = (key, at, {}, [])
            elif value == "]":
                raise self._error(f"the key {shown(key)} has no value", at)
            elif name == "graph" and key in ("node", "edge"):
                raise self._error(f"the {key} is not a list in brackets", at)
            elif key in values:
                repeated.append(key)
            else:
                values[key] = value.strip('"')
        if outer:
            raise self._error(f"the list {shown(name)} is never closed", inner[1])

    def _check_place(self, key: str, parent: str, at: int) -> None:
        if key == "graph":
            if self._has_graph or self._outer:
                kind = "nested" if self._outer else "second"
                raise self._error(f"a {kind} graph starts here; save each on its own", at)
            self._has_graph = True
        if key in ("node", "edge") and parent in ("", "node", "edge"):
            raise self._error(f"the {key} is not directly in the graph; is a bracket astray?", at)

    def _close(self, closed: _List, parent: _List) -> None:
        name, at, values, repeated = closed
        if parent[0] == "graph" and name in ("edge", "node"):
            for key in repeated:
                if key in (("id",) if name == "node" else ("source", "target")):
                    raise self._error(f"the {name} has more than one {key}", at)
                if name == "edge":
                    values[key] = "(several values)"
            if name == "node":
                self._add_node(values, at)
                return
            source, target = values.pop("source", ""), values.pop("target", "")
            if "&" in source or "&" in target:
                source, target = _unescaped(source), _unescaped(target)
            self._outline.add_edge(source, target, values, at)
        elif "source" in values and "target" in values:
            raise self._error(not_an_edge(name), at)
        elif 2 <= len(self._outer) < _DEEPEST and not _DRAWING.search(name):
            twice = set(repeated)
            for key, text in values.items():
                if (path := f"{name}.{key}") in parent[2] or key in twice:
                    parent[3].append(path)
                parent[2].setdefault(path, text)

    def _add_node(self, values: _Values, at: int) -> None:
        name = _unescaped(values.get("id", ""))
        position = self._outline.add_node(name, at)
        label = _unescaped(values.get("label") or values.get("name", ""))  # igraph's is a name
        self._labels.append(name if label == name else label)  # one object, where they are equal
        if self._outline.labels.are_wanted:
            texts = {key: _unescaped(text) for key, text in values.items()}
            self._outline.labels.add(position, texts)

    def _names(self) -> list[int] | list[str] | None:
        labels, distinct = self._labels, set(self._labels)
        if "" not in distinct and len(distinct) == len(labels):
            return typed(labels)
        # For the warning. A line is slow to find, so only a label that repeats gets its own.
        firsts: dict[str, int] = {}
        for label, at in zip(labels, self._outline.node_marks, strict=True):
            if label and firsts.setdefault(label, at) != at:
                twice = [(label, self._tokens.line_at(token)) for token in (firsts[label], at)]
                return labels_or_none(self._file, twice, len(labels))
        return labels_or_none(self._file, list(firsts.items()), len(labels))

    def _error(self, cause: str, token: int) -> FormatError:
        return self._file.error(cause, self._tokens.line_at(token))


def _unescaped(text: str) -> str:
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text
