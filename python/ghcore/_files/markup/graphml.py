"""GraphML."""

import re
from array import array
from bisect import bisect
from itertools import islice

from ..options import Options
from ..textfile import TextFile, shown
from . import plain
from .xmlstream import CHUNK, Declarations, Element, XmlReader

_YED_LABELS = tuple(f"{{http://www.yworks.com/xml/graphml}}{of}Label" for of in ("Edge", "Node"))
_REFUSED = {
    "hyperedge": "a hyperedge may join any number of nodes, and only edges are read",
    "locator": "this part of the graph is in another file",
}
_ITEM_START = re.compile("<(?:node|edge)")
_ITEM_END = re.compile("</(?:node|edge)>|<(?:node|edge) [^<>]*/>")
# A pattern takes milliseconds to compile, and a run must be this long to pay for the search.
_MOST_PATTERNS, _MOST_NAMES, _SHORTEST_RUN = 100, 100, 1000


class _Reader(XmlReader):
    """After the parser has read a node or an edge, those like it that follow are read in bulk."""

    title = "GraphML"

    def __init__(self, file: TextFile, options: Options, declared: Declarations) -> None:
        super().__init__(file, options, declared)
        self._data: Element | None = None  # the one that is open
        self._names: dict[str, None] = {}  # of the attributes that edges have had
        self._last: tuple[Element, int] | None = None  # a node or edge, and the byte of its end
        self._pause = 0  # how much text to leave to the parser before the next try
        self._patterns: dict[tuple[object, ...], re.Pattern[str] | None] = {}
        self._runs = array("q")  # where each starts

    def start(self, element: Element, parent: Element) -> None:
        tag = element.tag
        if tag == "data" and parent.tag in self.totals:
            self._data = element
            self.take_text(element)
        elif parent is self._data:
            parent.text = None
        if tag == "default" or tag in _YED_LABELS:
            self.take_text(element)
        elif element is self.graph:
            for kind in self.totals:
                self.expect_count(element, f"parse.{kind}s", kind)
        elif tag == "graph" and self.is_in_graph:
            self.group_line = self.group_line or element.line
        elif tag in _REFUSED and self.is_in_graph:
            raise self.file.error(_REFUSED[tag], element.line)

    def end(self, element: Element, parent: Element) -> None:
        tag, own = element.tag, element.attributes
        if tag == "data" and parent.tag in self.totals:
            self._add_value(element, parent)
        elif tag in self.totals:
            self._last = element, self.parser.CurrentByteIndex
            values = {name: text for name, text in element.values.items() if text}
            if tag == "edge":
                self._names.update(dict.fromkeys(values))
                self.outline.add_edge(own.get("source"), own.get("target"), values, element.line)
            elif self.outline.labels.are_wanted:
                self.describe_node(element.position, values)
        elif tag == "default":
            parent.values.setdefault(tag, "".join(element.text or ()).strip())
        elif tag in _YED_LABELS and self._data:
            self._data.values.setdefault("label", "".join(element.text or ()))
        elif tag == "key" and (parent is self.graph or len(self.open) == 1):
            self._add_key(element)

    def _add_key(self, element: Element) -> None:
        own, names = element.attributes, self.declared.names
        key, owner = own.get("id", ""), own.get("for", "all")
        is_drawing = own.get("yfiles.type") in ("edgegraphics", "nodegraphics")
        name = "label" if is_drawing else own.get("attr.name", key)
        if owner in ("edge", "all") and names["edge"].get(key, name) != name:
            raise self.file.error(f"the key {shown(key)} is declared twice", element.line)
        for kind in self.totals:
            if owner in (kind, "all"):
                self.declare(kind, key, name, element.values.get("default", ""))
        if owner not in ("edge", "all"):
            self.declare("stray", key, name, "")

    def _name_of(self, key: str, owner: str) -> str | None:
        """Gephi gives nodes and edges keys of the same id, and others declare one for both."""
        names = self.declared.names
        return names[owner].get(key, names["stray"].get(key))

    def _add_value(self, data: Element, owner: Element) -> None:
        key = data.attributes.get("key", "")
        name = self._name_of(key, owner.tag)
        if owner.tag == "edge" and (name is None or name in owner.values) and not self.undeclared:
            fault = "is not declared" if name is None else "is given twice"
            self.undeclared = f"the key {shown(key)} {fault}", data.line
        text = data.values.get("label", "") if data.text is None else "".join(data.text)
        owner.values[key if name is None else name] = text.strip()
        self._data = None

    def advance(self, start: int) -> int:
        text = self.file.text
        tag = _ITEM_END.search(text, start + self._pause, start + self._pause + CHUNK)
        if tag is None:
            return self.feed(start, start + CHUNK)
        self.feed(start, tag.start())
        before, stop = self.fed_bytes, self.feed(*tag.span())
        # The tag may have been in a comment, and then it ended nothing.
        if self._last and self._last[1] >= before:
            while length := self._read_run(self._last[0], stop):
                stop += length
        is_short = stop - tag.end() < _SHORTEST_RUN
        self._pause = min(2 * self._pause + 1, CHUNK) if is_short else 0
        return stop

    def _pattern_like(self, item: Element) -> re.Pattern[str] | None:
        attributes, names = list(item.attributes), self.declared.names["edge"]
        shape = item.tag, len(self._names), *attributes
        if shape not in self._patterns and len(self._patterns) < _MOST_PATTERNS:
            if item.tag == "node":
                self._patterns[shape] = plain.node_pattern(attributes)
            else:
                keys = {
                    name: [key for key in names if names[key] == name]
                    for name in islice(self._names, _MOST_NAMES)
                }
                self._patterns[shape] = plain.edge_pattern(attributes, keys)
        return self._patterns.get(shape)

    def _read_run(self, like: Element, start: int) -> int:
        """Returns the length of the text that it read."""
        pattern = self._pattern_like(like)
        if pattern is None:
            return 0
        block = self.file.text[start : start + CHUNK]
        columns, length = plain.leading_run(pattern, block)
        if not length:
            return 0
        self._runs.append(start)
        marks = range(-start, -start - len(columns[0]), -1)
        if like.tag == "node":
            for name, data, mark in zip(
                plain.unescaped(columns[0]), columns[1], marks, strict=True
            ):
                position = self.outline.add_node(name, mark)
                if self.outline.labels.are_wanted:
                    pairs = ((key, text.strip()) for key, text in plain.node_data(data))
                    values = {self._name_of(k, "node") or k: text for k, text in pairs if text}
                    self.describe_node(position, values)
        else:
            first, second, *texts = map(plain.unescaped, columns) if "&" in block else columns
            order = list(like.attributes)
            if order.index("source") > order.index("target"):
                first, second = second, first
            self.outline.add_edges(
                first, second, dict(zip(self._names, texts, strict=False)), marks
            )
        self.count(like.tag, len(marks))
        self.skipped_lines += block.count("\n", 0, length)
        return length

    def line_at(self, mark: int) -> int:
        """Minus a negative mark is the offset of a run, plus the place of the item in that run."""
        if mark > 0:
            return mark
        start = self._runs[bisect(self._runs, -mark) - 1]
        items = _ITEM_START.finditer(self.file.text, start)
        return self.file.line_at(next(islice(items, -mark - start, None)).start())


read = _Reader.read
