"""Graphs large enough for threads and batches, with the budgets that users get."""

import numpy as np
import pytest

from ghcore import Graph


def power_law(rng):
    return (8000 * rng.random((60_000, 2)) ** 3).astype(int), None


def grid(rng):
    ids = np.arange(150 * 150).reshape(150, 150)
    sides = [np.stack([rows[:-1].ravel(), rows[1:].ravel()], 1) for rows in (ids, ids.T)]
    return np.vstack(sides), None


def weighted_ring(rng):
    tails = np.tile(np.arange(9000), 2)
    heads = (tails + np.repeat([1, 2], 9000)) % 9000
    return np.stack([tails, heads], 1), rng.integers(1, 1000, len(tails))


def groups(rng):
    inside = rng.integers(60, size=(40_000, 2)) + 60 * rng.integers(20, size=(40_000, 1))
    return np.vstack([inside, rng.integers(1200, size=(150, 2))]), None


@pytest.fixture(params=[power_law, grid, weighted_ring, groups], scope="module")
def graph(request):
    return Graph(*request.param(np.random.default_rng(0)), repeats="max")


def test_one_seed_gives_one_tree_on_any_number_of_threads(graph):
    alone = graph.gomory_hu(seed=3, threads=1)
    for threads in (2, 7, None):
        together = graph.gomory_hu(seed=3, threads=threads)
        assert together.edges() == alone.edges()
        assert together.stats.counters == alone.stats.counters


def test_the_tree_has_true_cuts(graph):
    tree = graph.gomory_hu(threads=2)
    edges = tree.edges()
    for index in np.random.default_rng(0).choice(len(edges), 25):
        u, v, value = edges[index]
        assert graph.cut_value(tree.min_cut(u, v).side) == graph.min_cut(u, v).value == value
