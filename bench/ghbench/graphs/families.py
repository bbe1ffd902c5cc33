"""Each kind of generated graph, as a function of a target edge count and a seed."""

import math
from collections.abc import Callable

from . import clustered, meshes, spatial, thin, unstructured
from .arrays import GraphArrays

FEWEST_EDGES = 200
"""Below this, some families have too few nodes for their shape."""


def _square_side(edges: int) -> int:
    return round(math.sqrt(edges / 2))


def _communities(edges: int, seed: int) -> GraphArrays:
    # Groups keep their size as the graph grows, once there is room for two.
    size = min(250, math.isqrt(edges))
    return clustered.communities(round(edges / (0.3 * size**2)), size, size * 4 // 25, seed)


def _tiny_clusters(edges: int, seed: int) -> GraphArrays:
    num_nodes = math.isqrt(4 * edges)
    return clustered.heavy_clusters(num_nodes, edges, num_nodes // 12, seed)


def _grained(edges: int, weakening: int, seed: int) -> GraphArrays:
    return meshes.mesh([_square_side(edges)] * 2, meshes.waves, (weakening, 1), seed)


FAMILIES: dict[str, Callable[[int, int], GraphArrays]] = {
    # Unit weights. The lattices have nothing random in them.
    "random": lambda m, seed: unstructured.uniform(m // 5, m, seed),
    "dense": lambda m, seed: unstructured.uniform(math.isqrt(4 * m), m * 7 // 5, seed),
    "power-law": lambda m, seed: unstructured.power_law(max(m // 10, 200), m, seed),
    "cubic": lambda m, seed: unstructured.regular(m // 3 * 2, 3, seed),
    "regular": lambda m, seed: unstructured.regular(m // 4, 8, seed),
    "bipartite": lambda m, seed: unstructured.bipartite(m // 20, m // 5, m, seed),
    "communities": _communities,
    "nested-communities": lambda m, seed: clustered.nested_communities(m // 170 or 1, 24, seed),
    "planted-core": lambda m, seed: clustered.planted_core(math.isqrt(8 * m), seed),
    "clique-chain": lambda m, seed: clustered.clique_chain(m // 31, 8, seed),
    "grid": lambda m, _: spatial.lattice(*[_square_side(m)] * 2),
    "grid-3d": lambda m, _: spatial.lattice(*[round((m / 3) ** (1 / 3) + 1 / 3)] * 3),
    "ladder": lambda m, _: spatial.lattice(m // 3, 2),
    "strip": lambda m, _: spatial.lattice(m // 15, 8),
    # Integer weights.
    "random-weighted": lambda m, seed: unstructured.uniform_weighted(m // 5, m, seed),
    "wide-weights": lambda m, seed: unstructured.wide_weights(m // 5, m, seed, floats=False),
    "path": lambda m, seed: thin.path(m + 1, seed),
    "cycle": lambda m, seed: thin.ring(m, 1, seed),
    "ring": lambda m, seed: thin.ring(m // 2, 2, seed),
    "heavy-path": lambda m, seed: thin.heavy_path(m // 4, m * 3 // 4, seed),
    "rising-path": lambda m, seed: thin.rising_path(m + 1, 0, seed),
    "rising-chords": lambda m, seed: thin.rising_path(m - m // 100, m // 100, seed),
    "rising-ladder": lambda m, seed: thin.rising_ladder(m // 3, seed),
    "series-parallel": thin.series_parallel,
    "k-tree": lambda m, seed: thin.k_tree(m // 4, 4, seed),
    "synthetic-image": lambda m, seed: spatial.synthetic_image(_square_side(m), seed),
    "triangulation": lambda m, seed: spatial.triangulation(m // 3, seed),
    "pipes": lambda m, seed: spatial.channels(_square_side(m), 2, seed),
    "rock": lambda m, seed: spatial.channels(round((m / 3) ** (1 / 3)), 3, seed),
    "heavy-tree": lambda m, seed: unstructured.heavy_tree(m // 5, m - m // 5, seed),
    "sparse-clusters": lambda m, seed: clustered.heavy_clusters(
        max(m // 25, math.isqrt(4 * m)), m, 20, seed
    ),
    "dense-clusters": lambda m, seed: clustered.heavy_clusters(math.isqrt(4 * m), m, 50, seed),
    "tiny-clusters": _tiny_clusters,
    "double-cycle": lambda m, seed: thin.double_cycle(m // 2, seed),
    "ring-3": lambda m, seed: thin.ring(m // 3, 3, seed),
    "wheel": lambda m, seed: thin.wheel(m // 2, 1, seed),
    "bike-wheel": lambda m, seed: thin.wheel(m // 4 * 2, 2, seed),
    "fan": lambda m, seed: thin.fan(m // 2, seed),
    "falling-ring": lambda m, seed: thin.falling_ring(m // 3, seed),
    "hubs-on-cycle": lambda m, seed: thin.hubs_on_cycle(m * 5 // 11, 4, seed),
    "smooth-strip": lambda m, seed: meshes.mesh((m // 7, 4), meshes.swell, (1, 300), seed),
    "grained-30": lambda m, seed: _grained(m, 30, seed),
    "grained-100": lambda m, seed: _grained(m, 100, seed),
    "fibres": lambda m, seed: meshes.fibres(m // 3 + 1, seed),
    "two-sheets": lambda m, seed: meshes.two_sheets(math.isqrt(m // 5), seed),
    # Float weights.
    "gaussian-neighbours": lambda m, seed: spatial.gaussian_neighbours(m * 10 // 47, 8, seed),
    "wide-floats": lambda m, seed: unstructured.wide_weights(m // 5, m, seed, floats=True),
    "fractional-tour": lambda m, seed: thin.fractional_tour(m * 5 // 8, seed),
}

SLOW_FAMILIES = (
    *("pipes", "rock", "heavy-path", "heavy-tree"),
    *("sparse-clusters", "dense-clusters", "double-cycle", "ring-3"),
)
"""Those with long flows, on which a build takes the most steps for each edge."""

TREE_WEIGHT_FORMULAS: dict[str, Callable[[GraphArrays], int]] = {
    "path": thin.path_tree_weight,
    "rising-path": thin.path_tree_weight,
    "cycle": thin.cycle_tree_weight,
}
