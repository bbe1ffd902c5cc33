"""The planar method, and its test of planarity."""

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

from checks import check_tree, is_planar
from families import WEIGHTS
from ghcore import Graph, methods


def triangulation(n, rng):
    corners = Delaunay(rng.random((n, 2))).simplices
    sides = np.concatenate([corners[:, [0, 1]], corners[:, [1, 2]], corners[:, [0, 2]]])
    return np.unique(np.sort(sides), axis=0)


def grid(rows, columns, along, across):
    at = np.arange(rows * columns).reshape(rows, columns)
    in_rows = np.column_stack([at[:, :-1].ravel(), at[:, 1:].ravel()])
    between = np.column_stack([at[:-1].ravel(), at[1:].ravel()])
    weights = np.r_[np.full(len(in_rows), along), np.full(len(between), across)]
    return Graph(np.r_[in_rows, between], weights)


def spokes_to(rim, n):
    return Graph([(u, v, n) for u, v in rim] + [(node, n, 1) for node in range(n)])


def falling_wheel(n):
    rim = [(node, (node + 1) % n, 10 * n - node) for node in range(n)]
    return Graph(rim + [(node, n, 1) for node in range(n)])


def random_mesh(n):
    rng = np.random.default_rng(0)
    edges = triangulation(n, rng)
    return Graph(edges, rng.integers(1, 1000, len(edges)))


KINDS = {
    "mesh": random_mesh,
    "unit grid": lambda n: grid(int(n**0.5), int(n**0.5), 1, 1),
    "grained grid": lambda n: grid(int(n**0.5), int(n**0.5), 10, 1),
    "ladder": lambda n: grid(2, n // 2, n, 1),
    "cycle": lambda n: Graph([(node, (node + 1) % n, 1 + node) for node in range(n)]),
    "fan": lambda n: spokes_to(nx.path_graph(n).edges, n),
    "wheel": lambda n: spokes_to(nx.cycle_graph(n).edges, n),
    "falling wheel": falling_wheel,
}


def is_accepted(graph):
    try:
        graph.gomory_hu("planar")
    except ValueError as error:
        if "not planar" not in str(error):
            raise
        return False
    return True


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("kept", [1, 0.7, 0.4])
def test_parts_of_triangulations_pass_the_full_check(weights, kept):
    for seed, n in enumerate([10, 60, 250]):
        rng = np.random.default_rng(seed)
        edges = triangulation(n, rng)
        edges = edges[rng.random(len(edges)) < kept]
        graph = Graph(edges, WEIGHTS[weights](rng, len(edges)), nodes=n)
        for terminals in None, rng.permutation(n)[:7].tolist():
            tree = graph.gomory_hu(methods.Planar(), terminals=terminals, seed=seed)
            check_tree(graph, tree)
            assert (tree.stats.method, tree.stats.flows) == ("planar", 0)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_passes_the_full_check(kind):
    graph = KINDS[kind](200)
    check_tree(graph, graph.gomory_hu("planar"))


def test_agrees_with_networkx_on_the_atlas():
    for peer in nx.graph_atlas_g()[1:]:
        assert is_accepted(Graph(list(peer.edges), nodes=len(peer))) == nx.is_planar(peer)


def test_agrees_with_networkx_on_nearly_planar_graphs():
    answers = []
    for seed in range(600):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(6, 50))
        edges = triangulation(n, rng)
        edges = edges[rng.random(len(edges)) < rng.uniform(0.3, 0.9)]
        graph = Graph(np.r_[edges, rng.integers(n, size=(1 + seed % 3, 2))], nodes=n)
        answers.append(is_accepted(graph))
        assert answers[-1] == is_planar(graph)
    assert 150 < sum(answers) < 450


def test_the_refusal_names_a_method_that_works():
    edges = list(nx.complete_bipartite_graph(3, 3).edges)
    with pytest.raises(ValueError, match="not planar; the method auto takes any graph"):
        Graph(edges).gomory_hu("planar")
    graph = Graph(edges, [0] + [1] * 8)
    check_tree(graph, graph.gomory_hu("planar"))


@pytest.mark.parametrize("kind", KINDS)
def test_ten_times_the_size_takes_at_most_twenty_times_the_steps(kind):
    small, large = (KINDS[kind](n).gomory_hu("planar").stats.counters for n in (3000, 30_000))
    assert small["steps"] < large["steps"] < 20 * small["steps"]


def test_one_seed_gives_one_tree_though_turns_are_random():
    graph = KINDS["fan"](2000)
    first, second = (graph.gomory_hu("planar", seed=5) for _ in range(2))
    assert first.stats.counters["random_turns"] > 0
    assert (first.edges(), first.stats.counters) == (second.edges(), second.stats.counters)


def test_progress_can_cancel():
    graph = grid(300, 300, 300, 1)

    def cancel(done, total):
        if done > 0:
            raise InterruptedError(done, total)

    with pytest.raises(InterruptedError) as caught:
        graph.gomory_hu("planar", progress=cancel)
    done, total = caught.value.args
    assert done < total == graph.num_nodes - 1
