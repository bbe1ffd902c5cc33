"""GraphML."""

from xml.etree.ElementTree import Element

from ..arcs import Arcs
from ..options import Options
from ..textfile import TextFile, shown
from .outline import Outline
from .xmltree import Document

_YED_LABEL = ".//{http://www.yworks.com/xml/graphml}EdgeLabel"
_REFUSED = {
    "hyperedge": "a hyperedge may join any number of nodes, and only edges are read",
    "locator": "this part of the graph is in another file",
}


def read(file: TextFile, options: Options) -> Arcs:
    outline = Outline(file, options, "GraphML")
    document = Document(file, "graphml")
    graph, lines = document.only_graph(), document.lines
    for tag, cause in _REFUSED.items():
        for element in graph.iter(tag):
            raise file.error(cause, lines[element])
    for tag in ("node", "edge"):
        document.check_count(graph, f"parse.{tag}s", tag)
    keys = _keys(document, outline)
    for node in graph.iter("node"):
        outline.add_node(node.get("id"), lines[node])
    outline.doubt_groups([lines[inner] for inner in graph.iter("graph") if inner is not graph])
    for edge in graph.iter("edge"):
        values = _values(document, edge, keys)
        outline.add_edge(edge.get("source"), edge.get("target"), values, lines[edge])
    return outline.arcs()


def _values(document: Document, edge: Element, keys: dict[str, str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for data in edge.findall("data"):
        key = data.get("key", "")
        if key not in keys or keys[key] in values:
            fault = "is given twice" if key in keys else "is not declared"
            raise document.file.error(f"the key {shown(key)} {fault}", document.lines[data])
        text = data.findtext(_YED_LABEL, "") if len(data) else data.text or ""
        values[keys[key]] = text.strip()
    return {name: text for name, text in values.items() if text}


def _keys(document: Document, outline: Outline) -> dict[str, str]:
    """The attribute that each key stands for. Gephi gives nodes and edges keys of the same id."""
    for_edges: dict[str, str] = {}
    others: dict[str, str] = {}
    for element in document.root.findall("key"):
        key = element.get("id", "")
        is_drawing = element.get("yfiles.type") == "edgegraphics"
        name = "label" if is_drawing else element.get("attr.name", key)
        if element.get("for", "all") not in ("edge", "all"):
            others[key] = name
        elif for_edges.setdefault(key, name) != name:
            cause = f"the key {shown(key)} is declared twice"
            raise document.file.error(cause, document.lines[element])
        elif default := element.findtext("default", "").strip():
            outline.attributes.defaults[name] = default
    return others | for_edges
