"""The table of the formats that are read, and the choice among them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from .._base.errors import FormatError
from . import (
    adjlist,
    dimacs,
    edgelist,
    foreign,
    lgf,
    matrix,
    matrixmarket,
    metis,
    nodelink,
    pajek,
    sif,
    tntp,
)
from .arcs import Arcs
from .binary import arrays, tables, workbook
from .markup import gexf, gml, graphml
from .options import Options
from .signatures import DIMACS_COMMENTS, comments, head_of, matches, xml_root
from .textfile import TextFile

_COLUMNS = ("source", "target")
_LAYOUT = ("header", "delimiter")
_LABEL = ("label",)
_USERS = dict.fromkeys(_COLUMNS + _LAYOUT, "edge lists") | {
    "label": "GraphML, GEXF, GML, JSON and LGF",
    "sheet": "workbooks",
}
_DIMACS_KINDS = "edges?|col|max|min|sp|cut|asn|mat|tw|td|ds|cep|tww|ocr|vc|tdp"
# Pajek may have a few lines of title.
_PAJEK = (
    rf"{comments('%')}([^%\s].*\n\s*{comments('%')}){{0,5}}\*vertices[ \t]+\d|"
    + comments(r"%|\*network\b")
    + r"\*vertices\s"
)


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[TextFile, Options], Arcs]
    suffixes: tuple[str, ...] = ()
    signature: str | None = None  # matches the first text of the file, in any case
    recognises: Callable[[TextFile], bool] | None = None  # asked if no signature or suffix fits
    options: tuple[str, ...] = ()  # those that it takes, of the ones that only some formats do


def _read_sheet(file: TextFile, options: Options, name: str | None = None) -> Arcs:
    workbook.load_sheet(file, options.sheet)
    name = name or _layout_of(file, options) or "edgelist"
    return FORMATS[name].read(file, replace(options, delimiter=workbook.DELIMITER))


FORMATS = {
    "edgelist": Format("an edge list", edgelist.read, options=_COLUMNS + _LAYOUT),
    "matrix": Format("an adjacency matrix", matrix.read, options=_LAYOUT),
    "adjlist": Format("an adjacency list", adjlist.read, (".adjlist",), options=("delimiter",)),
    "sif": Format("SIF", sif.read, (".sif",)),
    "metis": Format("METIS", metis.read, (".graph", ".metis"), recognises=metis.recognises),
    "dimacs": Format(
        "DIMACS",
        dimacs.read,
        (".dimacs",),
        DIMACS_COMMENTS + rf"p\s+({_DIMACS_KINDS})\s+\d+[ \t]+\d",
        dimacs.recognises,
    ),
    "matrixmarket": Format("Matrix Market", matrixmarket.read, (".mtx",), r"%+ ?MatrixMarket"),
    "tntp": Format("TNTP", tntp.read, (".tntp",), comments("~") + "<NUMBER OF "),
    "graphml": Format("GraphML", graphml.read, (".graphml",), xml_root("graphml"), options=_LABEL),
    "gexf": Format("GEXF", gexf.read, (".gexf",), xml_root("gexf"), options=_LABEL),
    "gml": Format(
        "GML",
        gml.read,
        (".gml",),
        comments(r"#|Creator\b|Version\b") + r"graph\s*\[",
        options=_LABEL,
    ),
    "pajek": Format("Pajek", pajek.read, (".paj",), _PAJEK, pajek.recognises),
    "json": Format(
        "JSON", nodelink.read, (".json", ".jsonl"), r'\{\s*"|\[\s*[\[{]', options=_LABEL
    ),
    "lgf": Format(
        "LGF",
        lgf.read,
        (".lgf",),
        comments("#") + r"@((red_|blue_)?nodes|arcs|edges)([ \t]+\w+)?[ \t]*\n",
        options=_LABEL,
    ),
    "parquet": Format("Parquet", tables.read_parquet, options=_COLUMNS),
    "feather": Format("Feather", tables.read_feather, options=_COLUMNS),
    "excel": Format("a workbook", _read_sheet, options=(*_COLUMNS, "header", "sheet")),
}
READERS = tuple(FORMATS)
_NUMPY = Format("a NumPy array", arrays.read_npy, options=_COLUMNS)
_SCIPY = Format("a SciPy matrix", arrays.read_npz)
# For each kind of binary file, how it is read under each `format` that fits. The first is usual.
_BINARIES = {
    "parquet": {"parquet": FORMATS["parquet"]},
    "feather": {"feather": FORMATS["feather"]},
    "excel": {"excel": FORMATS["excel"]}
    | {
        name: replace(FORMATS["excel"], read=partial(_read_sheet, name=name))
        for name in ("edgelist", "matrix", "adjlist")
    },
    "npy": {"matrix": _NUMPY, "edgelist": replace(_NUMPY, read=arrays.read_npy_edges)},
    "npz": {"matrix": _SCIPY},
}
_EDGE_LIST_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist")


def check_format(name: str | None) -> None:
    if name is not None and name not in READERS:
        raise ValueError(f"format must be one of {', '.join(READERS)}, not {name!r}")


def read_arcs(file: TextFile, name: str | None, options: Options) -> Arcs:
    """Read the file in the format of that name, or else in the one that it shows."""
    if file.binary:
        readings = _BINARIES[file.binary]
        usual = next(iter(readings.values()))
        if name is not None and name not in readings:
            raise file.error(f"it is {usual.title}, not {FORMATS[name].title}; leave out format=")
        format = readings[name] if name else usual
    elif name in _BINARIES:
        raise file.error(f"it is text, not {FORMATS[name].title}; leave out format=")
    else:
        format = FORMATS[name or _recognise(file, options)]
    _refuse_options(file, format, options)
    try:
        return format.read(file, options)
    except FormatError as error:
        # The hints for an edge list would lead to a wrong graph.
        is_last_resort = name is None and format is FORMATS["edgelist"]
        raise (is_last_resort and foreign.refusal_by_suffix(file)) or error from None


def _refuse_options(file: TextFile, format: Format, options: Options) -> None:
    for option, users in _USERS.items():
        if getattr(options, option) is not None and option not in format.options:
            raise file.error(f"{option}= is for {users}, and this is {format.title}")


def _recognise(file: TextFile, options: Options) -> str:
    head = head_of(file)
    for name, format in FORMATS.items():
        if matches(format.signature, head):
            return name
    foreign.refuse_by_signature(file)
    for name, format in FORMATS.items():
        if file.suffix in format.suffixes:
            return name
    foreign.refuse_lookalikes(file, options)
    if layout := _layout_of(file, options):
        return layout
    for name, format in FORMATS.items() if file.suffix not in _EDGE_LIST_SUFFIXES else ():
        if format.recognises and format.recognises(file):
            return name
    return "edgelist"


def _layout_of(file: TextFile, options: Options) -> str | None:
    """The format of a table that is no edge list."""
    if matrix.recognises(file, options):
        return "matrix"
    return "adjlist" if adjlist.recognises(file, options) else None
