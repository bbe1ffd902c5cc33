"""Random graphs with no geometry and nothing planted."""

import numpy as np

from .arrays import (
    GraphArrays,
    from_pairs,
    join,
    pair_keys,
    random_pairs,
    random_weights,
    scrambled,
    summed,
)


def uniform(num_nodes: int, draws: int, seed: int) -> GraphArrays:
    return from_pairs(num_nodes, random_pairs(np.random.default_rng(seed), num_nodes, draws))


def uniform_weighted(num_nodes: int, draws: int, seed: int) -> GraphArrays:
    rng = np.random.default_rng(seed)
    weights = random_weights(rng, draws)
    return from_pairs(num_nodes, random_pairs(rng, num_nodes, draws), weights)


def wide_weights(num_nodes: int, draws: int, seed: int, *, floats: bool) -> GraphArrays:
    """Weights whose logarithms are uniform over twelve orders of magnitude."""
    rng = np.random.default_rng(seed)
    spread = 10 ** rng.uniform(0, 12, draws)
    weights = spread / 1e6 if floats else spread.astype(np.int64)
    return from_pairs(num_nodes, random_pairs(rng, num_nodes, draws), weights)


def heavy_tree(num_nodes: int, chords: int, seed: int) -> GraphArrays:
    """A random tree with weights below 100,000, crossed by random chords with weights below 100."""
    rng = np.random.default_rng(seed)
    children = np.arange(1, num_nodes)
    tree = join(children, rng.integers(children))
    pairs = np.vstack([tree, random_pairs(rng, num_nodes, chords)])
    weights = np.hstack([random_weights(rng, len(tree), 99_999), random_weights(rng, chords, 99)])
    return scrambled(rng, num_nodes, *summed(num_nodes, pairs, weights))


def power_law(num_nodes: int, draws: int, seed: int) -> GraphArrays:
    """The Chung-Lu model. Raising uniform draws to the power p gives exponent 1 + p / (p - 1)."""
    rng = np.random.default_rng(seed)
    pairs = (rng.random((2, draws)).T ** 3.5 * num_nodes).astype(np.int64)
    return scrambled(rng, num_nodes, pairs)


def bipartite(left: int, right: int, draws: int, seed: int) -> GraphArrays:
    rng = np.random.default_rng(seed)
    pairs = join(rng.integers(left, size=draws), left + rng.integers(right, size=draws))
    return scrambled(rng, left + right, pairs)


def regular(num_nodes: int, degree: int, seed: int) -> GraphArrays:
    """A random pairing of edge ends, dealt again in part until it has no loop and no repeat."""
    rng = np.random.default_rng(seed)
    pairs = rng.permutation(np.arange(num_nodes).repeat(degree)).reshape(-1, 2)
    while True:
        faulty = np.ones(len(pairs), np.bool_)
        faulty[np.unique(pair_keys(num_nodes, pairs), return_index=True)[1]] = False
        faulty |= pairs[:, 0] == pairs[:, 1]
        if not faulty.any():
            return from_pairs(num_nodes, pairs)
        # A lone loop could only be dealt as itself, so some sound pairs go in too.
        faulty[rng.integers(len(pairs), size=int(faulty.sum()))] = True
        pairs[faulty] = rng.permutation(pairs[faulty].ravel()).reshape(-1, 2)
