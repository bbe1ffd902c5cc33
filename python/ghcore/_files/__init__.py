"""Graph files in, and results out."""

import os
from dataclasses import replace

import numpy as np

from .._input.edges import Edges
from .formats import reader_for
from .options import Options
from .textfile import TextFile, read_text


def read_edges(
    path: str | os.PathLike[str], format: str | None, encoding: str | None, options: Options
) -> tuple[Edges, list[str]]:
    """The edges of a graph file, or of standard input for "-", and the doubts to warn of."""
    file = read_text(path, encoding)
    arcs = reader_for(file, format)(file, options)
    if arcs.weights is None and options.default_weight is not None:
        arcs = replace(arcs, weights=np.full(len(arcs.ends), options.default_weight))
    edges = arcs.to_edges(file, options.repeats)
    return edges, doubts_on(file, edges)


def doubts_on(file: TextFile, edges: Edges) -> list[str]:
    if file.guessed_code_page and not all(str(node).isascii() for node in edges.labels.as_tuple):
        file.doubt("it is not UTF-8, so it was read as Windows-1252; encoding= names another")
    return file.doubts
