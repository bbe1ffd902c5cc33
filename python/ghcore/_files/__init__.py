"""Graph files in, and results out."""

import os

from .._base.errors import warn
from .._model.graph import Graph
from .formats import reader_for
from .options import Options
from .textfile import TextFile, read_text


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    repeats: str = "auto",
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = None,
    weighted: bool = True,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph file, or standard input for "-". `Graph.read` documents the options."""
    options = Options(repeats, source, target, weight, weighted, header, delimiter)
    file = read_text(path, encoding)
    graph = reader_for(file, format)(file, options).to_graph(file, repeats)
    for message in doubts_on(file, graph):
        warn(message)
    return graph


def doubts_on(file: TextFile, graph: Graph) -> list[str]:
    if file.guessed_code_page and not all(str(node).isascii() for node in graph.nodes):
        file.doubt("it is not UTF-8, so it was read as Windows-1252; encoding= names another")
    return file.doubts
