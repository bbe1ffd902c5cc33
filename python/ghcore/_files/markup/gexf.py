"""GEXF, the format of Gephi."""

from xml.etree.ElementTree import Element

from ..arcs import Arcs
from ..options import Options
from ..textfile import TextFile, shown
from .outline import Outline
from .xmltree import Document

_VARYING = "(changes over time)"


def read(file: TextFile, options: Options) -> Arcs:
    outline = Outline(file, options, "GEXF")
    document = Document(file, "gexf")
    graph, lines = document.only_graph(), document.lines
    titles = _titles(graph, outline)
    for tag in ("node", "edge"):
        for group in graph.findall(f"{tag}s"):
            document.check_count(group, "count", tag)
    for node in graph.iter("node"):
        outline.add_node(node.get("id"), lines[node])
    outline.doubt_groups(
        [lines[node] for node in graph.iter("node") if node.find("nodes/node") is not None]
    )
    if graph.get("mode") == "dynamic":
        file.doubt("the graph is dynamic, and its edges of all times were read", lines[graph])

    for edge in graph.iter("edge"):
        values = _values(document, edge, titles)
        outline.add_edge(edge.get("source"), edge.get("target"), values, lines[edge])
        if "weight" in values:  # Gephi leaves out a weight of 1, which is the format's default
            outline.attributes.defaults.setdefault("weight", "1")
    return outline.arcs()


def _titles(graph: Element, outline: Outline) -> dict[str, str]:
    """The edges' attributes, by their ids."""
    titles = {"weight": "weight"}
    for attribute in graph.findall("attributes[@class='edge']/attribute"):
        key = attribute.get("id", "")
        titles[key] = "weight" if key == "weight" else attribute.get("title", key)
        if default := attribute.findtext("default", "").strip():
            outline.attributes.defaults[titles[key]] = default
    return titles


def _values(document: Document, edge: Element, titles: dict[str, str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for element in edge.findall("attvalues/attvalue"):
        key, value = element.get("for", element.get("id", "")), element.get("value", "")
        if key not in titles:
            cause = f"the attribute {shown(key)} is not declared"
            raise document.file.error(cause, document.lines[element])
        if values.setdefault(titles[key], value) != value:
            values[titles[key]] = _VARYING
    own = {name: edge.attrib[name] for name in ("weight", "label") if name in edge.attrib}
    return own | values
