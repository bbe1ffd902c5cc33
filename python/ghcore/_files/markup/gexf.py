"""GEXF, the format of Gephi."""

from ..arcs import Arcs
from ..textfile import shown
from .xmlstream import Element, XmlReader

_VARYING = "(changes over time)"
_OWN_ATTRIBUTES: tuple[str, ...] = ("weight", "label")


class _Reader(XmlReader):
    title = "GEXF"

    def start(self, element: Element, parent: Element) -> None:
        tag = element.tag
        if tag == "attvalue" and parent.tag == "attvalues" and self.open[-2].tag in self.totals:
            self._add_value(element, self.open[-2])
        elif tag in ("nodes", "edges") and parent is self.graph:
            self.expect_count(element, "count", tag[:-1])
        elif tag == "node" and parent.tag == "nodes" and self.open[-2].tag == "node":
            self.group_line = self.group_line or self.open[-2].line
        elif tag == "default":
            self.take_text(element)

    def end(self, element: Element, parent: Element) -> None:
        tag, own = element.tag, element.attributes
        if tag == "edge":
            values = {name: own[name] for name in _OWN_ATTRIBUTES if name in own}
            values |= element.values
            # Gephi leaves out a weight of 1, which is the format's default.
            if "weight" in values and self.options.default_weight is None:
                self.outline.attributes.defaults.setdefault("weight", "1")
            self.outline.add_edge(own.get("source"), own.get("target"), values, element.line)
        elif tag == "node" and self.outline.labels.are_wanted:
            label = {"label": own["label"]} if "label" in own else {}
            self.describe_node(element.position, element.values | label)
        elif tag == "default":
            parent.values.setdefault(tag, "".join(element.text or ()).strip())
        elif tag == "attribute" and parent.tag == "attributes" and self.open[-2] is self.graph:
            key, owner = own.get("id", ""), parent.attributes.get("class", "")
            title = "weight" if key == "weight" else own.get("title", key)
            if owner in self.totals:
                self.declare(owner, key, title, element.values.get("default", ""))

    def arcs(self) -> Arcs:
        if self.graph and self.graph.attributes.get("mode") == "dynamic":
            doubt = "the graph is dynamic, and its edges of all times were read"
            self.file.doubt(doubt, self.graph.line)
        return super().arcs()

    def _add_value(self, element: Element, owner: Element) -> None:
        own = element.attributes
        key, value = own.get("for", own.get("id", "")), own.get("value", "")
        title = self.declared.names[owner.tag].get(key)
        if title is None:
            title = key
            if owner.tag == "edge" and key != "weight" and not self.undeclared:
                self.undeclared = f"the attribute {shown(key)} is not declared", element.line
        if owner.values.setdefault(title, value) != value:
            owner.values[title] = _VARYING


read = _Reader.read
