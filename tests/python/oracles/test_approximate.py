"""Cut sampling, and nearly minimum cuts from an oracle that may err."""

import itertools
import math

import igraph
import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, lightest
from families import SHAPES, make
from ghcore import Graph, oracles, sparsify


def adversary(graph, epsilon, badness):
    """Of the cuts that it may give, the one of greatest `badness(side, value)`."""
    cuts = all_cuts(graph.nodes, graph.edges())

    def min_cut(s, t):
        most = lightest(cuts, s, t) * (1 + epsilon / 3)
        allowed = [side for side in cuts if s in side and t not in side and cuts[side] <= most]
        return max(allowed, key=lambda side: badness(side, cuts[side]))

    return min_cut


def heaviest(side, value):
    return value


def worst_error(graph, cuts, epsilon):
    exact, worst = graph.gomory_hu(), 0
    for s, t in itertools.permutations(graph.nodes, 2):
        least, cut = exact.min_cut_value(s, t), cuts.min_cut(s, t)
        assert cut.side & {s, t} == {s}
        assert cut.value == graph.cut_value(cut.side)
        for value in (cut.value, cuts.tree.min_cut_value(s, t)):
            assert least <= value <= (1 + epsilon) * least
            worst = max(worst, value - least)
    return worst


@pytest.mark.parametrize("epsilon", [0.3, 1, 3])
@pytest.mark.parametrize("badness", [heaviest, lambda s, v: len(s), lambda s, v: hash(s)])
def test_the_worst_oracle_stays_within_the_factor(epsilon, badness):
    errors = []
    for seed, shape in enumerate(["dense", "sparse", "power-law", "ring", "pendants", "tree"] * 3):
        graph = make(shape, ["uniform", "ties", "skewed"][seed // 6], 9, seed)
        oracle = adversary(graph, epsilon, badness)
        for pivots in range(3):
            cuts = oracles.approximate_cuts(graph, epsilon, min_cut=oracle, seed=pivots)
            errors.append(worst_error(graph, cuts, epsilon))
    assert max(errors) > 0


@pytest.mark.parametrize("shape", SHAPES)
def test_an_oracle_that_errs_anew_each_time(shape):
    graph, rng = make(shape, "uniform", 50, 0), np.random.default_rng(0)

    def min_cut(s, t):
        noisy = graph.weights * rng.choice([1, 1.5], graph.num_edges)
        return Graph(graph.edge_array, noisy, nodes=graph.nodes).min_cut(s, t)

    worst_error(graph, oracles.approximate_cuts(graph, 1.5, min_cut=min_cut), 1.5)


def test_where_plain_gomory_hu_drifts():
    # The first cut may split the far pair at little cost, and contracting it hides their weak edge.
    epsilon = 0.3
    graph = Graph([("s", "t", 3000), ("x", "y", 100), ("y", "t", 1)])
    side = adversary(graph, epsilon, heaviest)("s", "t")
    assert side == {"s", "y"}
    merged = Graph(
        [(*("S" if v in side else v for v in edge[:2]), edge[2]) for edge in graph.edges()]
    )
    second = adversary(merged, epsilon, heaviest)("x", "t")
    assert merged.cut_value(second) == 100 * graph.min_cut("x", "t").value
    for seed in range(10):
        oracle = adversary(graph, epsilon, heaviest)
        worst_error(
            graph, oracles.approximate_cuts(graph, epsilon, min_cut=oracle, seed=seed), epsilon
        )


@pytest.mark.parametrize("weights", ["unit", "uniform"])
@pytest.mark.parametrize("shape", ["cycle", "tree", "dense", "grid"])
def test_exact_answers_give_exact_results_from_few_cuts(shape, weights):
    graph = make(shape, weights, 256, 0)
    tree = oracles.approximate_cuts(graph, 0.01).tree
    assert (tree.all_pairs() == graph.gomory_hu().all_pairs()).all()
    counters, log = tree.stats.counters, math.log2(graph.num_nodes)
    assert counters["stored_cuts"] <= counters["queries"]
    assert set(counters) == {"queries", "stored_cuts", "depth", "sampled_edges"}
    assert tree.stats.flows < 2 * graph.num_nodes
    assert counters["queries"] <= 2 * graph.num_nodes * log
    assert counters["depth"] <= 3 * log


def test_the_default_oracle_runs_on_a_sample():
    rng = np.random.default_rng(0)
    light = list(itertools.combinations(range(40), 2))
    heavy = [(node, node + 1, 5000) for node in range(39)]
    graph = Graph([(u, v, int(rng.integers(1, 9))) for u, v in light] + heavy)
    cuts = oracles.approximate_cuts(graph, 3)
    assert cuts.tree.stats.counters["sampled_edges"] < graph.num_edges / 2
    worst_error(graph, cuts, 3)


def assert_within_the_factor(graph, cuts, epsilon):
    """All values and some cuts, beside igraph's. Returns the worst ratio."""
    theirs = igraph.Graph(graph.num_nodes, graph.edge_array.tolist())
    tree = theirs.gomory_hu_tree(graph.weights.tolist())
    edges = [(*edge.tuple, edge["flow"]) for edge in tree.es]
    least = np.zeros((graph.num_nodes,) * 2)
    part = np.arange(graph.num_nodes)
    for u, v, weight in sorted(edges, key=lambda edge: -edge[2]):
        least[np.ix_(part == part[u], part == part[v])] = weight
        part[part == part[u]] = part[v]
    pairs = np.triu_indices(graph.num_nodes, 1)
    least = least + least.T
    ratios = cuts.tree.all_pairs()[pairs] / least[pairs]
    assert 1 <= ratios.min() <= ratios.max() <= 1 + epsilon
    for s, t in np.random.default_rng(0).permutation(np.transpose(pairs))[:500].tolist():
        cut = cuts.min_cut(graph.nodes[s], graph.nodes[t])
        assert cut.mask[[s, t]].tolist() == [True, False]
        assert cut.value == graph.cut_value(cut.side) <= (1 + epsilon) * least[s, t]
    return ratios.max()


def heavy_ring(num_nodes, seed):
    """Light chords tip the balance between many cuts that are nearly equal."""
    rng, ids = np.random.default_rng(seed), np.arange(num_nodes)
    ring = np.column_stack([ids, np.roll(ids, 1)])
    ends = np.vstack([ring, rng.integers(num_nodes, size=(3 * num_nodes, 2))])
    weights = np.r_[rng.integers(50_000, 50_100, num_nodes), rng.integers(1, 9, 3 * num_nodes)]
    return Graph(ends, weights, nodes=num_nodes, repeats="sum")


@pytest.mark.parametrize("seed", range(3))
def test_a_sample_that_errs_stays_within_the_factor(seed):
    graph = heavy_ring(200, seed)
    assert assert_within_the_factor(graph, oracles.approximate_cuts(graph, 3, seed=seed), 3) > 1


@pytest.mark.parametrize("seed", range(3))
def test_sides_of_few_runs_and_of_many(seed):
    ring, rng = heavy_ring(200, seed), np.random.default_rng(seed)
    # Half of the ring keeps its order, so a side is a few runs of positions, or dozens.
    graph = Graph(np.r_[0:100, 100 + rng.permutation(100)][ring.edge_array], ring.weights)

    def min_cut(s, t):
        noisy = graph.weights * rng.uniform(1, 1.2, graph.num_edges)
        return Graph(graph.edge_array, noisy, nodes=graph.num_nodes).min_cut(s, t).mask

    cuts = oracles.approximate_cuts(graph, 0.6, min_cut=min_cut, seed=seed)
    assert assert_within_the_factor(graph, cuts, 0.6) > 1


def test_too_many_nodes_for_a_bit_each_in_every_cut():
    count = 400_000
    ids, weights = np.arange(count), np.random.default_rng(0).integers(1, 1000, count - 1)
    cuts = oracles.approximate_cuts(Graph(np.column_stack([ids[:-1], ids[1:]]), weights), 0.1)
    assert (cuts.tree.min_cut_values(ids[:-1], ids[1:]) == weights).all()
    assert (cuts.min_cut(300_000, 300_001).mask == (ids <= 300_000)).all()


def test_floats_and_infinite_edges():
    graph = Graph([("a", "b", math.inf), ("b", "c", 0.5), ("a", "c", 0.25)])
    cuts = oracles.approximate_cuts(graph, 1)
    assert cuts.min_cut("c", "a").edges == [("c", "a", 0.25), ("c", "b", 0.5)]
    assert cuts.tree.min_cut_value("a", "b") == math.inf
    with pytest.raises(ValueError, match="no cut separates"):
        cuts.min_cut("a", "b")


def test_wrong_answers():
    graph = Graph([("a", "b", 9), ("b", "c", 1), ("c", "d", 9)])
    true = {"a": "ab", "c": "c"}
    for min_cut, message in [
        (lambda s, t: [t], r"min_cut\('.', '.'\) is a side without the first node"),
        (lambda s, t: graph.nodes, "is a side with both"),
        (lambda s, t: set(true[s] if s + t in ("ac", "ad") else s), "as heavy as another cut"),
    ]:
        with pytest.raises(ValueError, match=message):
            oracles.approximate_cuts(graph, 0.1, min_cut=min_cut)


@pytest.mark.parametrize("epsilon", [0, -1, 3.5, math.nan, "1"])
def test_bad_epsilons(epsilon):
    for function in (oracles.approximate_cuts, sparsify.sample_cuts):
        with pytest.raises((ValueError, TypeError), match="epsilon must be"):
            function(Graph([(0, 1)]), epsilon)


@pytest.mark.parametrize("seed", range(4))
def test_a_sample_keeps_every_cut_of_a_small_graph(seed):
    rng = np.random.default_rng(seed)
    ends = np.array(list(itertools.combinations(range(11), 2)))
    weights = np.where(ends[:, 1] - ends[:, 0] == 1, 1000, rng.integers(1, 20, len(ends)))
    graph = Graph(ends, weights * (0.1 if seed % 2 else 1))
    sample = sparsify.sample_cuts(graph, 0.8, seed=seed)
    assert sample.num_edges < graph.num_edges * 0.8
    assert sample.weights.dtype == graph.weights.dtype
    exact, sampled = all_cuts(range(11), graph.edges()), all_cuts(range(11), sample.edges())
    assert all(abs(sampled[side] - value) <= 0.8 * value for side, value in exact.items())


def test_a_sample_thins_strong_edges_and_keeps_weak_ones():
    graph = Graph(nx.barbell_graph(400, 30).edges)
    sample = sparsify.sample_cuts(graph, 0.7)
    assert sample.num_edges < graph.num_edges / 3
    assert set(sample.edges()) >= {(node, node + 1, 1) for node in range(399, 430)}
    assert sample.weights.sum() == pytest.approx(graph.num_edges, rel=0.02)
    ratios = (sample.gomory_hu().all_pairs() + 1e-9) / (graph.gomory_hu().all_pairs() + 1e-9)
    assert abs(ratios - 1).max() < 0.7
    assert sparsify.sample_cuts(graph, 0.7).edges() == sample.edges()
    assert sparsify.sample_cuts(graph, 0.7, seed=1).edges() != sample.edges()
    assert sparsify.sample_cuts(graph, 1e-200).edges() == graph.edges()
