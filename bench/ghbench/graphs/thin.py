"""Graphs that are long or of small treewidth: flows travel far, and trees are deep."""

import numpy as np

from .arrays import (
    Array,
    GraphArrays,
    clique_pairs,
    join,
    random_pairs,
    random_weights,
    scrambled,
    summed,
)
from .spatial import lattice


def _path_pairs(num_nodes: int) -> Array:
    ids = np.arange(num_nodes)
    return join(ids[:-1], ids[1:])


def _circle_pairs(num_nodes: int, step: int = 1) -> Array:
    ids = np.arange(num_nodes)
    return join(ids, np.roll(ids, -step))


def path(num_nodes: int, seed: int) -> GraphArrays:
    rng = np.random.default_rng(seed)
    return scrambled(rng, num_nodes, _path_pairs(num_nodes), random_weights(rng, num_nodes - 1))


def path_tree_weight(graph: GraphArrays) -> int:
    """A path is its own tree."""
    return int(graph.weights_or_ones().sum())


def ring(num_nodes: int, reach: int, seed: int) -> GraphArrays:
    """A circle in which a node meets all those within `reach` steps. Reach 1 is a cycle."""
    rng = np.random.default_rng(seed)
    pairs = np.vstack([_circle_pairs(num_nodes, step) for step in range(1, reach + 1)])
    return scrambled(rng, num_nodes, pairs, random_weights(rng, len(pairs)))


def cycle_tree_weight(graph: GraphArrays) -> int:
    """Any pair has a minimum cut through the lightest edge, so each other edge gains its weight."""
    weights = graph.weights_or_ones()
    return int(weights.sum() + (graph.num_nodes - 2) * weights.min())


def double_cycle(num_nodes: int, seed: int) -> GraphArrays:
    """A heavy cycle, and a light one in steps of three. Nearly equal cuts lie all around."""
    heavy, light = np.full(num_nodes, 1000), np.ones(num_nodes, np.int64)
    heavy[[0, num_nodes // 2]] -= 3
    light[[num_nodes // 4, 3 * num_nodes // 4]] += 3
    pairs = np.vstack([_circle_pairs(num_nodes), _circle_pairs(num_nodes, 3)])
    return scrambled(np.random.default_rng(seed), num_nodes, pairs, np.hstack([heavy, light]))


def wheel(rim: int, hubs: int, seed: int) -> GraphArrays:
    """A heavy cycle whose light spokes go to the hubs in turn. Two hubs make a bicycle wheel.

    A hub's degree is just below that of a node on the rim.
    """
    ids = np.arange(rim)
    pairs = np.vstack([_circle_pairs(rim), join(ids, rim + ids % hubs), rim + _path_pairs(hubs)])
    weights = np.repeat([rim, 2 * hubs, 2], [rim, rim, hubs - 1])
    return scrambled(np.random.default_rng(seed), rim + hubs, pairs, weights)


def fan(length: int, seed: int) -> GraphArrays:
    """A heavy path, each of whose nodes has an edge of weight 1 to one hub."""
    rng = np.random.default_rng(seed)
    pairs = np.vstack([_path_pairs(length), join(np.arange(length), np.array(length))])
    weights = [rng.integers(10 * length, 11 * length, length - 1), np.ones(length, np.int64)]
    return scrambled(rng, length + 1, pairs, np.hstack(weights))


def falling_ring(rim: int, seed: int) -> GraphArrays:
    """A ring of reach 2 whose weights fall by one at each step, with light spokes to a hub."""
    rng = np.random.default_rng(seed)
    ids = np.arange(rim)
    pairs = np.vstack([_circle_pairs(rim), _circle_pairs(rim, 2), join(ids, np.array(rim))])
    weights = np.hstack([np.tile(2 * rim - ids, 2), random_weights(rng, rim, 2)])
    return scrambled(rng, rim + 1, pairs, weights)


def hubs_on_cycle(rim: int, hubs: int, seed: int) -> GraphArrays:
    """A cycle of equal, heavy edges with a chord at each fifth node, and light spokes to hubs."""
    rng = np.random.default_rng(seed)
    heavy = np.vstack([_circle_pairs(rim), _circle_pairs(rim, 2)[:-2:5]])
    spokes = join(np.arange(rim), rim + rng.integers(hubs, size=rim))
    weights = np.hstack([np.full(len(heavy), 20 * rim), random_weights(rng, rim, 3)])
    return scrambled(rng, rim + hubs, np.vstack([heavy, spokes]), weights)


def heavy_path(num_nodes: int, chords: int, seed: int) -> GraphArrays:
    """A path with weights below a million, crossed by random chords with weights below 100."""
    rng = np.random.default_rng(seed)
    pairs = np.vstack([_path_pairs(num_nodes), random_pairs(rng, num_nodes, chords)])
    weights = [random_weights(rng, num_nodes - 1, 999_999), random_weights(rng, chords, 99)]
    return scrambled(rng, num_nodes, pairs, np.hstack(weights))


def rising_path(num_nodes: int, chords: int, seed: int) -> GraphArrays:
    """A path with weights 1, 2, 3, ..., and random chords of weight 1."""
    rng = np.random.default_rng(seed)
    pairs = np.vstack([_path_pairs(num_nodes), random_pairs(rng, num_nodes, chords)])
    weights = np.hstack([np.arange(1, num_nodes), np.ones(chords, np.int64)])
    return scrambled(rng, num_nodes, pairs, weights)


def rising_ladder(rungs: int, seed: int) -> GraphArrays:
    """A ladder whose rails and rungs get heavier by one at each step."""
    ladder = lattice(rungs, 2)
    weights = ladder.edges[:, 0] // 2 + 1
    return scrambled(np.random.default_rng(seed), ladder.num_nodes, ladder.edges, weights)


def series_parallel(num_edges: int, seed: int) -> GraphArrays:
    """Grown from one edge: a path of two edges either replaces an edge or runs beside it."""
    rng = np.random.default_rng(seed)
    pairs, num_nodes = _path_pairs(2), 2
    while len(pairs) < num_edges:
        count = max(1, min(len(pairs) // 4, (num_edges - len(pairs)) // 2))
        chosen = rng.choice(len(pairs), count, replace=False)
        detours = join(pairs[chosen], num_nodes + np.arange(count)[:, None])
        pairs = np.vstack([np.delete(pairs, chosen[rng.random(count) < 0.5], axis=0), detours])
        num_nodes += count
    return scrambled(rng, num_nodes, pairs, random_weights(rng, len(pairs)))


def k_tree(num_nodes: int, k: int, seed: int) -> GraphArrays:
    """Grown from a k-clique: each new node meets all of a random k-clique."""
    rng = np.random.default_rng(seed)
    parts = [clique_pairs(k)]
    cliques, placed = np.arange(k)[None, :], k
    while placed < num_nodes:
        # Nodes arrive in batches, and the members of a batch can't choose each other.
        arrivals = np.arange(placed, min(placed + 1 + placed // 8, num_nodes))[:, None]
        hosts = cliques[rng.integers(len(cliques), size=len(arrivals))]
        parts.append(join(hosts, arrivals))
        formed = [np.where(np.arange(k) == slot, arrivals, hosts) for slot in range(k)]
        cliques, placed = np.vstack([cliques, *formed]), placed + len(arrivals)
    pairs = np.vstack(parts)
    return scrambled(rng, num_nodes, pairs, random_weights(rng, len(pairs)))


def fractional_tour(num_nodes: int, seed: int) -> GraphArrays:
    """What a TSP solver searches for violated subtour cuts: a blend of covers by cycles.

    The covers mostly agree, so many edges weigh 1. Their shares are sixteenths, which floats hold
    exactly, so every weighted degree is exactly 2.
    """
    rng = np.random.default_rng(seed)
    shares = np.array([7, 5, 3, 1]) / 16
    pairs = np.vstack([_cycle_cover(rng, num_nodes) for _ in shares])
    return scrambled(rng, num_nodes, *summed(num_nodes, pairs, shares.repeat(num_nodes)))


def _cycle_cover(rng: np.random.Generator, num_nodes: int) -> Array:
    """The tour 0, 1, 2, ... with a few nodes moved nearby, and a few stretches closed off."""
    ids = np.arange(num_nodes)
    moves = rng.normal(0, 3, num_nodes) * (rng.random(num_nodes) < 0.07)
    tour = np.argsort(ids + moves)
    # A stretch needs three nodes to close into a cycle without a loop or a repeat.
    stretch = np.cumsum((ids % 3 == 0) & (ids <= num_nodes - 3) & (rng.random(num_nodes) < 0.25))
    stays_on_tour = rng.random(stretch[-1] + 1) < 0.7
    cycle = np.where(stays_on_tour[stretch], 0, stretch)
    order = np.argsort(cycle, kind="stable")
    starts = np.flatnonzero(np.diff(cycle[order], prepend=-1))
    following = ids + 1
    following[np.append(starts[1:], num_nodes) - 1] = starts
    return join(tour[order], tour[order[following]])
