"""Graphs that come from space: lattices, images, and points in the plane."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.spatial import Delaunay, KDTree

from .arrays import Array, GraphArrays, UnavailableError, from_pairs, join, random_weights


def lattice(*shape: int, closed: Sequence[int] = ()) -> GraphArrays:
    """A grid of any dimension, numbered row by row. The `closed` axes wrap around."""
    ids = np.arange(math.prod(shape)).reshape(shape)
    layers = [np.moveaxis(ids, axis, 0) for axis in range(ids.ndim)]
    steps = [join(layer[:-1], layer[1:]) for layer in layers]
    seams = [join(layers[axis][0], layers[axis][-1]) for axis in closed]
    return from_pairs(ids.size, np.vstack(steps + seams))


def channels(side: int, dimensions: int, seed: int) -> GraphArrays:
    """A lattice with log-normal weights, as the widths of pipes and pores have them."""
    grid = lattice(*[side] * dimensions)
    widths = np.random.default_rng(seed).lognormal(math.log(100), 2, grid.num_edges)
    return GraphArrays(grid.num_nodes, grid.edges, np.ceil(widths).astype(np.int64))


def pixel_graph(grey: Array) -> GraphArrays:
    """The segmentation graph of an image: an edge gets lighter as its two pixels differ."""
    grid = lattice(*grey.shape)
    first, second = grey.astype(np.float64).ravel()[grid.edges.T]
    likeness = np.exp(-np.square(first - second) / 200)
    return GraphArrays(grid.num_nodes, grid.edges, np.rint(1000 * likeness).astype(np.int64) + 1)


def photograph(side: int) -> GraphArrays:
    """scikit-image's `camera`, thinned to `side` pixels each way."""
    try:
        from skimage.data import camera
    except ImportError as error:
        raise UnavailableError("scikit-image is not installed") from error
    grey = camera()
    stride = len(grey) // side
    return pixel_graph(grey[::stride, ::stride])


def synthetic_image(side: int, seed: int) -> GraphArrays:
    """Flat regions with sharp borders, under noise. Regions grow with `side`, as in a photo."""
    rng = np.random.default_rng(seed)
    x, y = np.meshgrid(*[np.linspace(0, 2 * np.pi, side)] * 2, sparse=True)
    relief = np.zeros((side, side))
    for frequency in (1, 1, 2, 2, 4, 4, 8, 8, 16, 16):
        heading, phase = rng.uniform(0, 2 * np.pi, 2)
        relief += (
            np.sin(frequency * (x * np.cos(heading) + y * np.sin(heading)) + phase) / frequency
        )
    return pixel_graph(40 * np.floor(relief) + rng.normal(0, 4, relief.shape))


def nearest_pairs(points: Array, neighbours: int) -> tuple[Array, Array]:
    """Each point paired with itself and its nearest others, and the length of each pair."""
    lengths, nearest = KDTree(points).query(points, neighbours + 1)
    return join(np.arange(len(points))[:, None], nearest), lengths.ravel()


def gaussian_neighbours(num_nodes: int, neighbours: int, seed: int) -> GraphArrays:
    """The similarity graph of spectral clustering, with float weights, on uniform points."""
    points = np.random.default_rng(seed).random((num_nodes, 2))
    pairs, lengths = nearest_pairs(points, neighbours)
    return from_pairs(num_nodes, pairs, np.exp(-np.square(lengths / lengths.mean()) / 2))


def triangulation(num_nodes: int, seed: int) -> GraphArrays:
    """The Delaunay triangulation of uniform points, with random weights."""
    rng = np.random.default_rng(seed)
    corners = Delaunay(rng.random((num_nodes, 2))).simplices
    sides = join(corners, np.roll(corners, 1, axis=1))
    return from_pairs(num_nodes, sides, random_weights(rng, len(sides)))
