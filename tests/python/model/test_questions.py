"""What a tree answers, against every cut of small graphs, and against NetworkX and SciPy."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.cluster import hierarchy

from checks import all_cuts, crossing_weight, exact, lightest
from ghcore import CutTree, Graph, cuts

WEIGHTS = [(1,), (0, 1, 2, 3), (0.1, 0.2, 0.3, 2.5), (1, 2**40, 2**58)]


@pytest.fixture(params=range(24))
def case(request):
    """A graph, its tree (on terminals, for every third), all its cuts, and random numbers."""
    rng = random.Random(request.param)
    nodes = list("abcdefg")[: rng.randint(4, 7)]
    weights = WEIGHTS[request.param % 4]
    pairs = itertools.combinations(nodes, 2)
    edges = [(u, v, rng.choice(weights)) for u, v in pairs if rng.random() < 0.55]
    graph = Graph(edges, nodes=nodes)
    terminals = rng.sample(nodes, 4) if request.param % 3 == 0 else None
    return graph, graph.gomory_hu(terminals=terminals), all_cuts(nodes, edges), rng


def shown(graph, value):
    return float(value) if graph.weights.dtype.kind == "f" else value


def check_cut(graph, cut, value):
    assert crossing_weight(graph.edges(), cut.side) == value
    assert cut.value == shown(graph, value)
    assert 2 * len(cut.side) <= graph.num_nodes


def as_set(parts):
    assert [len(part) for part in parts] == sorted(map(len, parts), reverse=True)
    return set(map(frozenset, parts))


def test_global_min_cut(case):
    graph, tree, every, _ = case
    cut = tree.global_min_cut()
    check_cut(graph, cut, min(lightest(every, tree.nodes[0], t) for t in tree.nodes[1:]))
    assert set() < cut.side & set(tree.nodes) < set(tree.nodes)


def test_min_odd_cut(case):
    graph, tree, every, rng = case
    for size in range(2, len(tree.nodes) + 1, 2):
        marked = set(rng.sample(tree.nodes, size))
        cut = tree.min_odd_cut([*marked, *marked])
        check_cut(graph, cut, min(value for side, value in every.items() if len(side & marked) % 2))
        assert len(cut.side & marked) % 2


def test_components_and_distribution(case):
    graph, tree, every, _ = case
    pairs = list(itertools.combinations(tree.nodes, 2))
    value = {pair: shown(graph, lightest(every, *pair)) for pair in pairs}
    assert list(tree.connectivity_distribution().items()) == sorted(Counter(value.values()).items())
    for k in {0, 0.15, math.inf, *value.values(), *(v + 1 for v in value.values())}:
        joined = nx.Graph(pair for pair in pairs if value[pair] >= k)
        joined.add_nodes_from(tree.nodes)
        assert as_set(tree.components(k)) == set(map(frozenset, nx.connected_components(joined)))


def test_k_cut(case):
    graph, tree, _, _ = case
    edges = [(u, v, exact(weight)) for u, v, weight in graph.edges()]

    def between(part):
        return sum(weight for u, v, weight in edges if part[u] != part[v])

    for k in range(1, 4):
        first, *rest = graph.nodes
        splits = (
            dict(zip(rest, split, strict=True)) | {first: 0}
            for split in itertools.product(range(k), repeat=len(rest))
        )
        best = min(between(part) for part in splits if len({part[t] for t in tree.nodes}) == k)
        value, parts = tree.k_cut(k)
        assert len(as_set(parts)) == k
        assert sorted(itertools.chain(*parts)) == sorted(graph.nodes)
        assert all(part & set(tree.nodes) for part in parts)
        weight = between({node: number for number, part in enumerate(parts) for node in part})
        assert value == shown(graph, weight)
        assert weight <= (2 - Fraction(2, k)) * best


def test_linkage(case):
    _, tree, _, _ = case
    matrix = tree.linkage()
    assert hierarchy.is_valid_linkage(matrix)
    assert hierarchy.is_monotonic(matrix)
    values = tree.all_pairs()[np.triu_indices(len(tree.nodes), 1)]
    assert (hierarchy.cophenet(matrix) == 1 / (1 + values)).all()
    sizes = [node.count for node in hierarchy.to_tree(matrix, rd=True)[1]]
    assert matrix[:, 3].tolist() == sizes[len(tree.nodes) :]


def test_cut_clusters_are_the_largest_of_the_smallest_communities(case):
    graph, _, every, _ = case
    for alpha in (0, 0.1, 0.5, 1, 2, 2**39):
        # A node's community is its side of a minimum cut from a sink that is tied to all by alpha.
        def cost(side, alpha=alpha):
            return every[side] + exact(alpha) * len(side), len(side)

        communities = {min((side for side in every if v in side), key=cost) for v in graph.nodes}
        expected = {side for side in communities if not any(side < other for other in communities)}
        assert as_set(cuts.cut_clusters(graph, alpha)) == expected


def test_cut_clusters_of_weights_that_fill_128_bits():
    triangles = [
        (u + first, v + first, 1.0) for first in (0, 3) for u, v in [(0, 1), (1, 2), (0, 2)]
    ]
    graph = Graph([*triangles, (2, 3, 2.0**-119)], nodes=7)
    assert as_set(cuts.cut_clusters(graph, 0.25)) == as_set([{0, 1, 2}, {3, 4, 5}, {6}])
    assert cuts.cut_clusters(graph, 0) == [set(range(6)), {6}]


@pytest.mark.parametrize("seed", range(3))
def test_against_networkx(seed):
    peer = nx.random_partition_graph([12, 10, 8], 0.5, 0.03, seed=seed)
    tree = Graph(peer.edges, nodes=peer).gomory_hu()
    assert tree.global_min_cut().value == nx.edge_connectivity(peer)
    for k in (2, 4):
        assert as_set(tree.components(k)) == set(map(frozenset, nx.k_edge_components(peer, k)))


def test_k_is_compared_exactly():
    integers = Graph([(0, 1, 2**60 + 1), (1, 2, 2**60)]).gomory_hu()
    assert integers.components(2**60 + 1) == [{0, 1}, {2}]
    assert integers.components(10**400) == [{0}, {1}, {2}]
    floats = Graph([(0, 1, 2.0**60), (1, 2, 0.3)]).gomory_hu()
    assert len(floats.components(2**60 + 1)) == 3
    assert floats.components(0.3) == [{0, 1, 2}]


def test_infinite_edges():
    graph = Graph([("a", "b", math.inf), ("b", "c", 2), ("c", "d", math.inf)])
    tree = graph.gomory_hu()
    assert tree.connectivity_distribution() == {2: 4, math.inf: 2}
    assert tree.components(math.inf) == cuts.cut_clusters(graph, 9) == [{"a", "b"}, {"c", "d"}]
    assert tree.linkage()[:, 2].tolist() == [0, 0, 1 / 3]
    pinned = graph.gomory_hu(terminals=["a", "b"])
    for ask in (lambda: tree.k_cut(3), lambda: tree.min_odd_cut(tree.nodes), pinned.global_min_cut):
        with pytest.raises(ValueError, match="weight inf"):
            ask()


def test_a_foreign_tree_answers_with_its_own_weights():
    graph = Graph([("a", "b", 30), ("b", "c", 10), ("c", "d", 20)])
    tree = CutTree.from_edges(graph.edges(), graph=graph)
    assert tree.components(20) == tree.k_cut(2)[1] == [{"a", "b"}, {"c", "d"}]
    assert tree.connectivity_distribution() == {10: 4, 20: 1, 30: 1}
    assert tree.global_min_cut().value == tree.k_cut(2)[0] == 10


@pytest.mark.parametrize("count", [0, 1])
def test_trees_without_edges(count):
    graph = Graph(nodes=count)
    tree = graph.gomory_hu()
    assert tree.components(1) == cuts.cut_clusters(graph, 1) == [{0}] * count
    assert (tree.connectivity_distribution(), tree.linkage().shape) == ({}, (0, 4))
    with pytest.raises(ValueError, match="needs two nodes"):
        tree.global_min_cut()


@pytest.mark.parametrize(
    ("ask", "error", "message"),
    [
        (lambda tree: tree.components(-1), ValueError, "at least 0"),
        (lambda tree: tree.components(math.nan), ValueError, "at least 0"),
        (lambda tree: tree.components("2"), TypeError, "a number"),
        (lambda tree: tree.k_cut(0), ValueError, "at least 1"),
        (lambda tree: tree.k_cut(4), ValueError, "3 nodes can't be split into 4"),
        (lambda tree: tree.k_cut(1.5), TypeError, "an integer"),
        (lambda tree: tree.min_odd_cut([]), ValueError, "marked, not 0"),
        (lambda tree: tree.min_odd_cut([1, 2, 3]), ValueError, "marked, not 3"),
        (lambda tree: tree.min_odd_cut([1, 4]), KeyError, "4"),
        (lambda tree: cuts.cut_clusters(tree, 1), TypeError, "ghcore.Graph"),
        (lambda _: cuts.cut_clusters(Graph(), -1), ValueError, "alpha must be"),
        (lambda _: cuts.cut_clusters(Graph(), math.inf), ValueError, "alpha must be finite"),
    ],
)
def test_bad_arguments(ask, error, message):
    with pytest.raises(error, match=message):
        ask(Graph([(1, 2), (2, 3), (3, 4)]).gomory_hu(terminals=[1, 2, 3]))


def test_a_path_too_long_for_quadratic_work():
    count = 200_000
    graph = Graph(np.column_stack([np.arange(1, count), np.arange(2, count + 1)]), range(1, count))
    tree = graph.gomory_hu()
    assert tree.connectivity_distribution()[1] == count - 1
    assert tree.linkage()[-1, 3] == count
    assert len(tree.components(count // 2)) == count // 2
    assert tree.k_cut(1001)[0] == 500_500
    assert tree.global_min_cut().side == {1}
    assert tree.min_odd_cut([70, count]).value == 70
    assert len(cuts.cut_clusters(graph, 2 * count)) == count
