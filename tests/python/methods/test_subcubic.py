"""The subcubic method: its trees are right, and its own steps do the work."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from checks import check_tree
from families import nested
from ghcore import Graph
from ghcore.methods import Subcubic, Threshold


def block(rng, nodes, density):
    """A random graph in which the first node is joined to all."""
    u, v = np.triu_indices(len(nodes), 1)
    keep = (u == 0) | (rng.random(len(u)) < density)
    return np.asarray(nodes)[np.column_stack([u[keep], v[keep]])].tolist()


def planted(rng, n):
    """A dense core, with near-cliques tied to it or to each other, and pendant vertices."""
    edges, size = block(rng, range(2 * n // 3), rng.uniform(0.4, 0.8)), 2 * n // 3
    while (count := int(rng.integers(1, 2.5 * n**0.5))) <= n - size:
        edges += block(rng, range(size, size + count), 0.9)
        ties = int(rng.integers(count // 2, count + 1)) + 1
        edges += np.column_stack(
            [size + rng.integers(count, size=ties), rng.integers(size, size=ties)]
        ).tolist()
        size += count
    return edges + [(node, int(rng.integers(node))) for node in range(size, n)]


def star_of_triples(rng, n):
    """Section 3.1: node 0 is the centre, and each of its neighbours has two leaves."""
    inner = n // 3
    return block(rng, range(inner + 1), 0.6) + [
        (1 + i // 2, inner + 1 + i) for i in range(2 * inner)
    ]


def two_stars(rng, n):
    """Section 3.3: about half of the right leaves are heavier than the cut, and no left one is."""
    half = n // 2
    ties = [(1 + i, half + 1 + i) for i in range(int(0.65 * half))]
    return block(rng, range(half), 0.6) + block(rng, range(half, n), 0.25) + ties


def nested_clusters(rng, n):
    """Each doubling of a cluster makes its edges rarer, in a way that varies."""
    u, v = np.triu_indices(n, 1)
    keep = rng.random(len(u)) < rng.uniform(3, 9) ** (3 - np.floor(np.log2(u ^ v)))
    return np.column_stack([u[keep], v[keep]]).tolist()


KINDS = [
    planted,
    star_of_triples,
    two_stars,
    nested_clusters,
    lambda rng, n: list(nested(rng, n).edges),
    lambda rng, n: list(nx.gnp_random_graph(n, rng.uniform(0.05, 0.7), seed=rng).edges),
    lambda rng, n: list(nx.random_geometric_graph(n, rng.uniform(0.2, 0.4), seed=rng).edges),
    lambda rng, n: list(nx.planted_partition_graph(4, n // 4, 0.9, 3 / n, seed=rng).edges),
]


def make(kind, n, seed):
    return Graph(kind(np.random.default_rng(seed), n), repeats="max")


def test_a_thousand_unchecked_trees_are_true():
    failures, counts = [], Counter()
    for seed in range(1000):
        graph = make(KINDS[seed % len(KINDS)], 30 + seed % 67, seed)
        tree = graph.gomory_hu(Subcubic(check=False), seed=seed)
        counts.update(tree.stats.counters)
        try:
            check_tree(graph, tree)
        except AssertionError:
            failures.append(seed)
    assert len(failures) <= 1
    assert counts["check_flows"] == 0
    assert min(counts[f"improved_{case}"] for case in ["small", "isolating", "direct", "top"]) >= 20


def test_the_papers_examples_have_the_trees_that_it_describes():
    triples = make(star_of_triples, 90, 0).gomory_hu("subcubic")
    assert triples.parent.tolist() == [-1] + [0] * 30 + [1 + i // 2 for i in range(60)]
    stars = make(two_stars, 200, 0).gomory_hu("subcubic")
    assert stars.parent.tolist() == [-1] + [0] * 100 + [100] * 99
    assert stars.weight[100] == 65


@pytest.mark.parametrize("kind", [planted, two_stars])
def test_on_a_dense_graph_the_sample_leaves_the_work_to_guided_querying(kind):
    graph = make(kind, 1000, 1)
    tree = graph.gomory_hu(Subcubic(check=False))
    counters = tree.stats.counters
    assert sorted(tree.weight) == sorted(graph.gomory_hu().weight)
    assert 0 < counters["sampled"] <= graph.num_nodes / 10
    assert counters["improved_isolating"] + counters["improved_top"] > 0
    assert counters["rounds"] >= 2
    assert tree.stats.flow_edges < graph.num_nodes * graph.num_edges / 4  # a quarter of Gusfield's
    assert counters["stored"] <= 2 * graph.num_nodes


def test_with_the_papers_constants_the_sample_does_most_of_it():
    graph = make(planted, 300, 1)
    tree = graph.gomory_hu(Subcubic(constants="paper"))
    check_tree(graph, tree)
    assert tree.stats.counters["sampled"] > graph.num_nodes / 2


@pytest.mark.parametrize("shape", [nx.path_graph, nx.star_graph, nx.ladder_graph])
def test_the_recursion_has_logarithmic_depth(shape):
    graph = Graph(shape(1000).edges)
    stats = graph.gomory_hu(Subcubic(k=0, room=100, phi=0.01)).stats
    assert (stats.restarts, stats.counters["partial_cuts"]) == (0, 0)
    assert 1 <= stats.counters["depth"] <= math.log2(graph.num_nodes)


def test_the_check_is_counted_apart():
    graph = make(planted, 80, 2)
    checked, unchecked = (graph.gomory_hu(Subcubic(check=on)).stats for on in (True, False))
    assert (checked.flows, checked.flow_edges) == (unchecked.flows, unchecked.flow_edges)
    # The check runs one flow for each end of a tree edge, but for the leaves' own.
    tree = graph.gomory_hu(Subcubic())
    inner = len({parent for _, parent, _ in tree.edges()} - {tree.nodes[0]})
    assert checked.method == "subcubic"
    assert checked.counters["check_flows"] == graph.num_nodes - 1 + inner


@pytest.mark.parametrize(
    "options",
    [
        {"room": 1},
        {"room": 10**12},
        {"k": 0},
        {"k": 10**12},
        {"phi": 1},
        {"phi": 1e-300},
        {"phi": 1e-300, "constants": "paper", "room": np.int64(30)},
    ],
)
def test_extreme_options_still_give_true_trees(options):
    graph = make(planted, 60, 3)
    check_tree(graph, graph.gomory_hu(Subcubic(**options)))


@pytest.mark.parametrize(
    ("kind", "options", "error"),
    [
        (Subcubic, {"room": 0}, ValueError),
        (Subcubic, {"room": 2.0}, TypeError),
        (Subcubic, {"k": -1}, ValueError),
        (Subcubic, {"phi": 0}, ValueError),
        (Subcubic, {"phi": math.nan}, ValueError),
        (Subcubic, {"phi": "0.1"}, TypeError),
        (Subcubic, {"constants": "theory"}, ValueError),
        (Subcubic, {"check": "no"}, TypeError),
        (Threshold, {"k": 2**63}, ValueError),
    ],
)
def test_bad_options_are_named(kind, options, error):
    with pytest.raises(error, match=f"^{next(iter(options))} must be"):
        kind(**options)
