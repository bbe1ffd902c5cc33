"""Graphs with planted groups, so that many minimum cuts are larger than one node."""

import math
from collections.abc import Sequence

import numpy as np

from .arrays import Array, GraphArrays, clique_pairs, join, random_pairs, scrambled, summed


def _dense_groups(rng: np.random.Generator, count: int, size: int, density: float) -> Array:
    """Consecutive groups of `size` nodes, each with that share of its possible edges."""
    inside = clique_pairs(size)
    group, pair = np.nonzero(rng.random((count, len(inside))) < density)
    pairs: Array = inside[pair] + size * group[:, None]
    return pairs


def communities(count: int, size: int, links: int, seed: int) -> GraphArrays:
    """Dense groups that each send `links` edges anywhere."""
    rng = np.random.default_rng(seed)
    num_nodes = count * size
    senders = np.arange(0, num_nodes, size)[:, None] + rng.integers(size, size=(count, links))
    between = join(senders, rng.integers(num_nodes, size=senders.shape))
    return scrambled(rng, num_nodes, np.vstack([between, _dense_groups(rng, count, size, 0.6)]))


def nested_communities(count: int, size: int, seed: int) -> GraphArrays:
    """Dense groups gathered in fours, level upon level, with fewer links at each level up."""
    rng = np.random.default_rng(seed)
    num_nodes = count * size
    parts = [_dense_groups(rng, count, size, 0.6)]

    def members(nodes: Array, span: int) -> Array:
        starts = nodes - nodes % span
        return rng.integers(starts, np.minimum(starts + span, num_nodes), size=len(nodes))

    span, links = size, 7
    while span < num_nodes:
        groups = np.arange(0, num_nodes, span).repeat(links)
        parts.append(join(members(groups, span), members(groups, 4 * span)))
        span, links = 4 * span, max(links - 1, 3)
    return scrambled(rng, num_nodes, np.vstack(parts))


def heavy_clusters(num_nodes: int, draws: int, count: int, seed: int) -> GraphArrays:
    """Random edges, which are `num_nodes` times as heavy inside each of `count` random groups."""
    rng = np.random.default_rng(seed)
    pairs = random_pairs(rng, num_nodes, draws)
    first, second = rng.integers(count, size=num_nodes)[pairs.T]
    weights = rng.integers(1, np.where(first == second, 100 * num_nodes, 100))
    return scrambled(rng, num_nodes, *summed(num_nodes, pairs, weights))


def planted_core(num_nodes: int, seed: int = 1) -> GraphArrays:
    """Two thirds of the nodes form a dense core; loosely tied cliques and leaves hang from it.

    A clique's ties weigh less than a member's degree, so its members are not leaves of the tree.
    """
    rng = np.random.default_rng(seed)
    core, size = 2 * num_nodes // 3, math.isqrt(4 * num_nodes)
    ties = 3 * size // 4
    first_leaf = core + num_nodes // 4 // size * size
    parts = [_dense_groups(rng, 1, core, 0.5)]
    for start in range(core, first_leaf, size):
        parts.append(start + clique_pairs(size))
        parts.append(join(start + rng.integers(size, size=ties), rng.integers(core, size=ties)))
    leaves = np.arange(first_leaf, num_nodes)
    parts.append(join(leaves, rng.integers(core, size=len(leaves))))
    return scrambled(rng, num_nodes, np.vstack(parts))


def _tied_blocks(sizes: Sequence[int], parents: Sequence[int], seed: int) -> GraphArrays:
    """Dense blocks, each with a hub that meets all its members. `parents` starts at block 1.

    A block is tied to its parent, which is no smaller, by fewer edges than its hub has.
    """
    rng = np.random.default_rng(seed)
    hubs = np.cumsum([0, *sizes])
    parts = []
    for hub, size in zip(hubs[:-1], sizes, strict=True):
        parts += [hub + _dense_groups(rng, 1, size, 0.6), join(hub, hub + np.arange(1, size))]

    def members(block: int, count: int) -> Array:
        chosen: Array = hubs[block] + 1 + rng.permutation(sizes[block] - 1)[:count]
        return chosen

    for block, parent in enumerate(parents, 1):
        ties = int(sizes[block] * rng.uniform(0.55, 0.95))
        parts.append(join(members(block, ties), members(parent, ties)))
    return scrambled(rng, sum(sizes), np.vstack(parts))


def two_levels(num_nodes: int, seed: int = 1) -> GraphArrays:
    """Twelve equal blocks with hubs, all tied to the first. Its tree is a star of stars."""
    return _tied_blocks([num_nodes // 12] * 12, [0] * 11, seed)


def nested_blocks(num_nodes: int, seed: int = 1) -> GraphArrays:
    """A block with a hub, to which two of half its size are tied, and so on for four layers.

    A block's cut holds all blocks below it, and is about twice as heavy as theirs.
    """
    sizes = [num_nodes // 4 >> layer for layer in range(4) for _ in range(2**layer)]
    return _tied_blocks(sizes, [block // 2 for block in range(len(sizes) - 1)], seed)


def clique_chain(count: int, size: int, seed: int) -> GraphArrays:
    """A row of cliques. The first three nodes of each meet the last three of the next."""
    ids = np.arange(count * size).reshape(count, size)
    inside = ids[:, clique_pairs(size)].reshape(-1, 2)
    between = join(ids[:-1, :3], ids[1:, -3:])
    return scrambled(np.random.default_rng(seed), ids.size, np.vstack([inside, between]))
