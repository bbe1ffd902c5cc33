"""Loaders for the real graphs. They do without ghcore's readers, so those can't shift the suite."""

import gzip
import os
from pathlib import Path

import numpy as np

from .arrays import Array, GraphArrays, UnavailableError, from_pairs, join
from .spatial import nearest_pairs


def _read_lines(filename: str) -> list[str]:
    folder = os.environ.get("GHCORE_GRAPHS")
    if not folder:
        raise UnavailableError("GHCORE_GRAPHS does not name a folder of real graphs")
    path = Path(folder, filename)
    if not path.is_file():
        raise UnavailableError(f"{path} is missing")
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return [line.strip() for line in file]


def _read_numbers(filename: str, *columns: int) -> Array:
    """Columns of the lines that start with a digit; the rest are headers and comments."""
    rows = [line.replace(",", " ") for line in _read_lines(filename) if line[:1].isdigit()]
    return np.loadtxt(rows, usecols=columns)


def adjacency_lists(filename: str) -> GraphArrays:
    """An unweighted METIS file."""
    header, *lines = _read_lines(filename)
    neighbours = [np.array(line.split(), np.int64) for line in lines]
    owners = np.arange(len(lines)).repeat([len(row) for row in neighbours])
    return from_pairs(int(header.split()[0]), join(owners, np.concatenate(neighbours) - 1))


def edge_list(filename: str) -> GraphArrays:
    pairs = _read_numbers(filename, 0, 1)
    ids = np.unique(pairs)
    return from_pairs(len(ids), np.searchsorted(ids, pairs))


def power_grid(filename: str) -> GraphArrays:
    """Rows of two buses, numbered from 0, and the rating of the lines between them."""
    lines = _read_numbers(filename, 0, 1, 2).astype(np.int64)
    return from_pairs(int(lines[:, :2].max()) + 1, lines[:, :2], lines[:, 2])


def road_network(filename: str) -> GraphArrays:
    """A TNTP file. A two-way road has the rounded capacity of the direction listed first."""
    links = np.rint(_read_numbers(filename, 0, 1, 2)).astype(np.int64)
    return from_pairs(int(links[:, :2].max()), links[:, :2] - 1, links[:, 2])


def nearest_cities(filename: str, neighbours: int) -> GraphArrays:
    """The nearest-neighbour graph of a TSPLIB file, weighted by distance, rounded up."""
    points = _read_numbers(filename, 1, 2)
    pairs, lengths = nearest_pairs(points, neighbours)
    return from_pairs(len(points), pairs, np.ceil(lengths).astype(np.int64))
