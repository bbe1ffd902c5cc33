"""The table of file formats, and the choice among them."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from . import edgelist, metis
from .arcs import Arcs
from .options import Options
from .textfile import TextFile

Reader = Callable[[TextFile, Options], Arcs]

# How far into a file its signature may lie, which leaves room for long comments.
_HEAD = 1 << 16


@dataclass(frozen=True)
class Format:
    """A format without a reader is listed so that it is never mistaken for an edge list."""

    title: str
    suffixes: tuple[str, ...] = ()
    signature: str | None = None  # matches the first text of the file, in any case
    read: Reader | None = None


FORMATS = {
    "edgelist": Format("an edge list", (".csv", ".tsv", ".edges", ".edgelist"), read=edgelist.read),
    "metis": Format("METIS", (".graph", ".metis"), read=metis.read),
    "dimacs": Format(
        "DIMACS",
        (".dimacs",),
        r"(c([ \t].*)?\n\s*)*p\s+(edges?|col|max|min|sp|cut|asn|mat|tw)\s+\d+[ \t]+\d",
    ),
    "matrixmarket": Format("Matrix Market", (".mtx",), r"%+ ?MatrixMarket"),
    "tntp": Format("TNTP", (".tntp",), r"(~.*\n\s*)*<NUMBER OF "),
    "graphml": Format("GraphML", (".graphml",), r"(<[?!][^>]*>\s*)*<graphml[\s>]"),
    "gexf": Format("GEXF", (".gexf",), r"(<[?!][^>]*>\s*)*<gexf[\s>]"),
    "gml": Format("GML", (".gml",), r"((#|Creator\b|Version\b).*\n\s*)*graph\s*\["),
    "pajek": Format("Pajek", (".paj",), r"((%|\*network\b).*\n\s*)*\*vertices\s"),
    "tsplib": Format("TSPLIB", (".tsp",), r"NAME *:.*\n(COMMENT|TYPE) *:"),
    "dot": Format("Graphviz DOT", (".dot", ".gv"), r'(strict\s+)?(di)?graph\s*(\w+\s*|".*"\s*)?\{'),
    "xml": Format("XML or HTML", (), r"<(\?xml|!DOCTYPE|html)\b"),
    "json": Format("JSON", (".json", ".jsonl"), r'\{\s*"|\[\s*[\[{]'),
}
READERS = {name: format.read for name, format in FORMATS.items() if format.read}


def reader_for(file: TextFile, name: str | None) -> Reader:
    if name is None:
        name = _recognise(file)
    if name in READERS:
        return READERS[name]
    if name in FORMATS:
        raise file.error(
            f"ghcore does not read {FORMATS[name].title}; its formats are {', '.join(READERS)}"
        )
    raise ValueError(f"format must be one of {', '.join(READERS)}, not {name!r}")


def _recognise(file: TextFile) -> str:
    head = file.text[:_HEAD].lstrip()
    for name, format in FORMATS.items():
        if format.signature and re.match(format.signature, head, re.IGNORECASE):
            return name
    for name, format in FORMATS.items():
        if file.suffix in format.suffixes:
            return name
    return "metis" if metis.recognises(file) else "edgelist"
