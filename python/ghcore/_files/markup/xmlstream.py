"""What GraphML and GEXF share: XML as a stream of elements, in which no entity is expanded."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import ClassVar
from xml.parsers import expat

from ..._base.errors import FormatError
from ..arcs import Arcs
from ..options import Options
from ..textfile import TextFile, shown
from .outline import Outline, not_an_edge

CHUNK, _LARGE_CHUNK = 1 << 16, 1 << 20
_BYTES_PER_OPEN_ELEMENT = 800
_OWN_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)[^\W\d][\w.-]{0,99};")


class Element:
    """It lives only while it is open. A tag in the root's namespace has lost that."""

    __slots__ = ("attributes", "counts", "line", "position", "tag", "text", "values")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.text: list[str] | None = None  # up to its first child, if it was asked for
        self.values: dict[str, str] = {}  # what its children say of it
        self.counts: dict[str, int] = {}  # of the nodes and edges among its children
        self.position = 0  # of a node


@dataclass
class Declarations:
    """For "node" and for "edge": the attribute that each key stands for, and the defaults."""

    names: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    defaults: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))


class XmlReader:
    """Checks where the graph, its nodes and its edges stand. A format adds `start` and `end`."""

    title: ClassVar[str]

    def __init__(self, file: TextFile, options: Options, declared: Declarations) -> None:
        self.file, self.options, self.declared = file, options, declared
        self.outline = Outline(file, options, self.title, self.line_at)
        self.outline.attributes.defaults = declared.defaults["edge"]
        self.open: list[Element] = []
        self.graph: Element | None = None
        self.totals = {"node": 0, "edge": 0}
        self.group_line: int | None = None
        # The first fault in the use of a key, and its line. A later declaration may mend it.
        self.undeclared: tuple[str, int] | None = None
        self.skipped_lines = 0  # those that the parser has not seen
        self.fed_bytes = 0
        self._declares_late = self._takes_text = False
        self._namespace: str | None = None  # that of the root
        # XML allows nothing before its declaration, but editors leave blank lines there.
        first = re.search(r"\S", file.text)
        self._first = first.start() if first else 0
        self._counts: dict[Element, list[tuple[str, str, int]]] = {}
        self.parser = parser = expat.ParserCreate(namespace_separator="}")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartDoctypeDeclHandler = self._check_doctype

    @classmethod
    def read(cls, file: TextFile, options: Options) -> Arcs:
        reader = cls(file, options, Declarations())
        reader._parse()
        if reader._declares_late:
            reader = cls(file, options, reader.declared)
            reader._parse()
        arcs = reader.arcs()
        del reader.outline  # which refers back to the reader, and would keep the text alive
        return arcs

    def start(self, element: Element, parent: Element) -> None:
        raise NotImplementedError

    def end(self, element: Element, parent: Element) -> None:
        raise NotImplementedError

    def line_at(self, mark: int) -> int:
        return mark

    def advance(self, start: int) -> int:
        """Reads a piece of the text from this offset, and returns where the piece stops."""
        return self.feed(start, start + CHUNK)

    def feed(self, start: int, stop: int) -> int:
        piece = self.file.text[start:stop]
        self.parser.Parse(piece)
        self.fed_bytes += len(piece.encode())
        return stop

    def arcs(self) -> Arcs:
        if self.graph is None:
            raise self.file.error("it has no graph element")
        if self.undeclared:
            raise self.file.error(*self.undeclared)
        if self.group_line:
            self.file.doubt(
                "the nodes inside this one joined the graph, and each such group stays as a node "
                "of its own",
                self.group_line,
            )
        return self.outline.arcs()

    def declare(self, owner: str, key: str, name: str, default: str) -> None:
        self._declares_late |= self.totals["node" if owner == "node" else "edge"] > 0
        self.declared.names[owner][key] = name
        if default:
            self.declared.defaults[owner][name] = default

    def take_text(self, element: Element) -> None:
        element.text = []
        self.parser.CharacterDataHandler, self._takes_text = element.text.append, True

    def describe_node(self, position: int, values: dict[str, str]) -> None:
        self.outline.labels.add(position, self.declared.defaults["node"] | values)

    def expect_count(self, group: Element, attribute: str, tag: str) -> None:
        if declared := group.attributes.get(attribute, "").strip():
            self._counts.setdefault(group, []).append((tag, declared, self.totals[tag]))

    def count(self, tag: str, number: int) -> None:
        """Notes nodes or edges in the innermost open element."""
        counts = self.open[-1].counts
        counts[tag] = counts.get(tag, 0) + number
        self.totals[tag] += number

    def _parse(self) -> None:
        at = self._first
        self.skipped_lines = self.file.line_at(at) - 1
        try:
            while at < len(self.file.text):
                at = self._read_piece(at)
                self.outline.check_memory(_BYTES_PER_OPEN_ELEMENT * len(self.open))
            self.parser.Parse("", True)
        except expat.ExpatError as error:
            cause = f"it is not well-formed XML, or is cut short: {expat.ErrorString(error.code)}"
            raise self.file.error(cause, self.skipped_lines + error.lineno) from None
        finally:
            del self.parser  # its handlers would keep this reader, and the text, alive

    def _read_piece(self, start: int) -> int:
        # The parser scans an unfinished comment or tag anew with each piece.
        unfinished = self.fed_bytes - self.parser.CurrentByteIndex
        try:
            if unfinished > CHUNK:
                return self.feed(start, start + unfinished)
            return self.advance(start)
        except FormatError:
            if self._namespace is not None:  # so any DOCTYPE has passed its check
                self._check_syntax()
            raise

    def _check_syntax(self) -> None:
        """A tag that is lost or astray makes other faults, and is the one to name."""
        text, parser = self.file.text, expat.ParserCreate(namespace_separator="}")
        self.skipped_lines = self.file.line_at(self._first) - 1
        for start in range(self._first, len(text), _LARGE_CHUNK):
            parser.Parse(text[start : start + _LARGE_CHUNK])
        parser.Parse("", True)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if self._takes_text:
            self.parser.CharacterDataHandler, self._takes_text = None, False
        namespace, _, tag = name.rpartition("}")
        line = self.skipped_lines + self.parser.CurrentLineNumber
        if not self.open:
            self._namespace, root = namespace, self.title.lower()
            if tag != root:
                raise self.file.error(f"it opens with the element {shown(tag)}, not {root!r}", line)
            self.open.append(Element(tag, attributes, line))
            return
        if namespace and namespace != self._namespace:
            tag = "{" + name
        element = Element(tag, attributes, line)
        if tag == "graph" and len(self.open) == 1:
            if self.graph:
                raise self.file.error("a second graph starts here; save each on its own", line)
            self.graph = element
        elif tag in self.totals:
            if not self.is_in_graph:
                raise self.file.error(f"the {tag} is outside the graph", line)
            self.count(tag, 1)
        if tag != "edge" and "source" in attributes and "target" in attributes and self.is_in_graph:
            raise self.file.error(not_an_edge(tag), line)
        if tag == "node":
            element.position = self.outline.add_node(attributes.get("id"), line)
        self.start(element, self.open[-1])
        self.open.append(element)

    @property
    def is_in_graph(self) -> bool:
        return len(self.open) > 1 and self.open[1] is self.graph

    def _end(self, _name: str) -> None:
        if self._takes_text:
            self.parser.CharacterDataHandler, self._takes_text = None, False
        element = self.open.pop()
        for tag, declared, before in self._counts.pop(element, ()):
            found = element.counts.get(tag, 0)
            # Writers differ on whether nested elements count.
            if declared not in (str(found), str(self.totals[tag] - before)):
                cause = f"it declares {shown(declared)} {tag}s, but has {found}"
                raise self.file.error(cause, element.line)
        if self.open:
            self.end(element, self.open[-1])

    def _check_doctype(self, _name: str, _system: object, _public: object, has_subset: int) -> None:
        # An entity of an external DTD, which is never fetched, would vanish from the text.
        if has_subset or _OWN_ENTITY.search(self.file.text):
            raise self.file.error(
                "its DOCTYPE brings entities or defaults, which are not expanded; remove it",
                self.skipped_lines + self.parser.CurrentLineNumber,
            )
