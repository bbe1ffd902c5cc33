"""Graph files in, and results out."""

import os
from dataclasses import replace

import numpy as np

from .._base.errors import FormatError
from .._input.edges import Edges
from . import foreign
from .decoding import check_encoding, decode
from .formats import check_format, read_arcs
from .options import Options
from .textfile import TextFile
from .unpacking import unpack


def read_file(path: str | os.PathLike[str], encoding: str | None) -> TextFile:
    """The file unpacked, and decoded unless it has a binary format."""
    check_encoding(encoding)
    file = unpack(path, encoding)
    if file.binary and encoding is not None:
        raise file.error("encoding= is for text, and this file is binary")
    if not file.binary:
        try:
            decode(file, encoding)
        except FormatError as error:
            raise (file.data and foreign.refusal_by_suffix(file)) or error from None
    return file


def read_edges(
    path: str | os.PathLike[str], format: str | None, encoding: str | None, options: Options
) -> tuple[Edges, list[str]]:
    """The edges of a graph file, or of standard input for "-", and the doubts to warn of."""
    check_format(format)
    file = read_file(path, encoding)
    arcs = read_arcs(file, format, options)
    if arcs.weights is None and options.default_weight is not None:
        arcs = replace(arcs, weights=np.full(len(arcs.ends), options.default_weight))
    edges = arcs.to_edges(file, options.repeats)
    return edges, doubts_on(file, edges)


def doubts_on(file: TextFile, edges: Edges) -> list[str]:
    if file.guessed_code_page and not all(str(node).isascii() for node in edges.labels.as_tuple):
        file.doubt("it is not UTF-8, so it was read as Windows-1252; encoding= names another")
    return file.doubts
