"""A graph that changes has a true tree after every step."""

import copy
import itertools
import math
import pickle

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, check_tree, is_reported
from families import NUMBERS, SHAPES, make, with_unfriendly_cuts
from ghcore import Graph, InputWarning
from ghcore.dynamic import DynamicGraph


class Mirror:
    """Makes random updates to a dynamic graph, and keeps the edges that it must have."""

    def __init__(self, graph, seed, weights=(1,)):
        self.dynamic, self.rng, self.weights = (
            DynamicGraph(graph),
            np.random.default_rng(seed),
            weights,
        )
        self.edges = {(u, v): weight for u, v, weight in graph.edges()}
        self.n = graph.num_nodes

    def update(self):
        if self.edges and self.rng.random() < 0.5:
            u, v = list(self.edges)[self.rng.integers(len(self.edges))]
            self.dynamic.delete(v, u)
            del self.edges[u, v]
            return
        u, v = sorted(self.rng.choice(self.n + 1, 2, replace=False).tolist())
        if self.weights != (1,) or (u, v) not in self.edges:
            weight = int(self.rng.choice(self.weights))
            self.dynamic.insert(u, v, weight)
            self.edges[u, v] = self.edges.get((u, v), 0) + weight
            self.n = max(self.n, v + 1)

    def check(self):
        graph = Graph(self.edges.keys(), list(self.edges.values()), nodes=self.n)
        assert self.dynamic.graph().edges() == graph.edges()
        value, tree = self.dynamic.min_cut_value(0, self.n - 1), self.dynamic.tree()
        assert value == tree.min_cut_value(0, self.n - 1)
        check_tree(graph, tree)
        return tree


@pytest.mark.parametrize("weights", [(1,), (0, 1, 2, 3), (1, 30, 900)])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_step_gives_a_true_tree_with_no_rebuild(shape, weights):
    mirror = Mirror(make(shape, "unit" if weights == (1,) else "ties", 16, 0), 1, weights)
    for _ in range(30):
        mirror.update()
        counters = mirror.check().stats.counters
    assert counters["rebuilds"] == 1
    assert min(counters[f"cuts_{way}"] for way in ("kept", "proved")) > 0


@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_global_value_is_the_lightest_of_all_cuts(numbers):
    rng, edges, values = np.random.default_rng(0), {}, set()
    dynamic = DynamicGraph(Graph(nodes=2))
    for step in range(90):
        n = dynamic.graph().num_nodes
        u, v = (0, n) if step % 30 == 9 else sorted(rng.choice(n, 2, replace=False).tolist())
        if (u, v) not in edges:
            edges[u, v] = NUMBERS[numbers](rng, 1).item()
            dynamic.insert(u, v, edges[u, v])
        elif rng.random() < 0.6:
            del edges[u, v]
            dynamic.delete(u, v)
        value, graph = dynamic.global_min_cut_value(), dynamic.graph()
        cuts = all_cuts(graph.nodes, [(*pair, weight) for pair, weight in edges.items()])
        least = min(cut for side, cut in cuts.items() if 0 < len(side) < graph.num_nodes)
        assert is_reported(value, graph, least)
        values.add(value)
    assert 0 in values
    assert len(values) > 2


def test_the_global_value_follows_the_kind_of_number():
    dynamic = DynamicGraph(Graph([("a", "b", 2**53 + 1)]))
    with pytest.warns(InputWarning):
        dynamic.insert("b", "c", math.inf)
    assert repr(dynamic.global_min_cut_value()) == repr(2.0**53)
    dynamic.delete("b", "c")
    dynamic.insert("c", "c")
    assert repr(dynamic.global_min_cut_value()) == "0"
    dynamic.insert("a", "c", 2**54)
    assert dynamic.global_min_cut_value() == 2**53 + 1
    assert DynamicGraph(Graph([("a", "b", math.inf)])).global_min_cut_value() == math.inf


def test_the_global_value_takes_two_nodes():
    dynamic = DynamicGraph(Graph())
    for node in "ab":
        with pytest.raises(ValueError, match="two nodes"):
            dynamic.global_min_cut_value()
        dynamic.insert(node, node)
    assert dynamic.global_min_cut_value() == 0


def test_components_split_and_join():
    mirror, counts = Mirror(make("sparse", "unit", 20, 3), 0), []
    for _ in range(150):
        mirror.update()
        tree = mirror.check()
        counts.append(len(tree.components(1)))
        assert (mirror.dynamic.global_min_cut_value() == 0) == (counts[-1] > 1)
    assert {-1, 1} <= set(np.diff(counts).tolist())
    assert tree.stats.counters["cuts_replaced"] > 20
    assert tree.stats.counters["cuts_witnessed"] > 20


@pytest.mark.parametrize("seed", range(3))
def test_a_dense_graph_is_repaired_on_its_sparsifier_across_epochs(seed):
    graph = with_unfriendly_cuts(seed, size=45)
    mirror = Mirror(graph, seed)
    for step in range(24):
        mirror.update()
        tree = mirror.check() if step % 8 == 7 else mirror.dynamic.tree()
        tree.verify()
        assert tree.stats.counters["sparsifier_edges"] < graph.num_edges / 2
    assert 3 <= tree.stats.counters["epochs"] < tree.stats.counters["updates"] / 2
    assert tree.stats.counters["cuts_proved"] > 0


def test_updates_that_pull_a_cluster_apart_outlast_its_sets():
    halves = itertools.product(range(20), range(20, 40))
    dynamic = DynamicGraph(Graph(itertools.combinations(range(40), 2)))
    for u, v in halves:
        dynamic.delete(u, v)
        dynamic.tree().verify()
        assert dynamic.global_min_cut_value() == dynamic.graph().global_min_cut().value
    assert dynamic.min_cut_value(0, 39) == 0


def test_a_weight_ends_the_sparsifier():
    dynamic = DynamicGraph(Graph(itertools.combinations(range(40), 2)))
    assert dynamic.tree().stats.counters["sparsifier_edges"] == 40
    dynamic.insert(0, 1, 100)
    assert (dynamic.min_cut_value(0, 1), dynamic.min_cut_value(0, 2)) == (139, 39)
    assert dynamic.tree().stats.counters["sparsifier_edges"] == 780
    check_tree(dynamic.graph(), dynamic.tree())


@pytest.mark.parametrize("shape", ["geometric", "dense"])
def test_a_large_batch_takes_one_rebuild_and_no_repair(shape):
    mirror = Mirror(make(shape, "unit", 100, 0), 0)
    before = mirror.check().stats.counters
    for _ in range(600):
        mirror.update()
    after = mirror.check().stats.counters
    assert (after["rebuilds"], after["cuts_kept"], after["epochs"]) == (2, 0, before["epochs"])
    for size in (1, 3, 2, 1, 5):
        for _ in range(size):
            mirror.update()
        after = mirror.check().stats.counters
    assert after["cuts_kept"] > 0


def test_most_cuts_need_no_flow_and_the_result_is_repeatable():
    trees = []
    for _ in range(2):
        mirror = Mirror(make("power-law", "uniform", 3000, 0), 0, (1, 500))
        for _ in range(40):
            mirror.update()
            tree = mirror.dynamic.tree()
        trees.append(tree)
    tree.verify()
    assert trees[0].edges() == tree.edges()
    counters = tree.stats.counters
    assert counters == trees[0].stats.counters
    assert counters["cuts_proved"] + counters["cuts_replaced"] < 40 * 30
    assert counters["cuts_kept"] + counters["cuts_witnessed"] > 30 * 3000


def test_labels_new_nodes_and_trees_that_stay():
    dynamic = DynamicGraph(Graph())
    assert dynamic.tree().edges() == []
    dynamic.insert("a", "b", 3)
    first = dynamic.tree()
    assert dynamic.tree() is first
    dynamic.insert("c", "c")
    dynamic.insert((1, 2), "a")
    dynamic.insert("b", "a", 2)
    assert dynamic.min_cut_value("b", (1, 2)) == 1
    assert dynamic.graph().nodes == dynamic.tree().nodes == ("a", "b", "c", (1, 2))
    assert dynamic.tree().min_cut("a", "b").edges == [("a", "b", 5)]
    dynamic.delete("b", "a")
    assert dynamic.min_cut_value("a", "b") == 0
    assert first.min_cut("a", "b").edges == [("a", "b", 3)]
    for clone in (pickle.loads(pickle.dumps(dynamic)), copy.copy(dynamic)):
        clone.insert("a", "c", 7)
        assert (clone.min_cut_value("a", "c"), dynamic.min_cut_value("a", "c")) == (7, 0)


def test_weights_that_outgrow_the_scale():
    edges = [(0, 1, 3), (1, 2, 2**61)]
    dynamic = DynamicGraph(Graph(edges[:1]))
    for index, weight in enumerate([2**61, 0.5, 2.0**-40, 7, math.inf, 1e19, math.inf, 0.0]):
        edges[index + 1 :] = [(index // 2 + 1, index + 2, weight)]
        dynamic.insert(*edges[-1])
        expected = Graph(edges).gomory_hu()
        assert dynamic.tree().weight.dtype == expected.weight.dtype
        assert (dynamic.tree().all_pairs() == expected.all_pairs()).all()
    assert dynamic.tree().stats.counters["updates"] == 8


@pytest.mark.parametrize("weight", [2, 0.5])
def test_the_label_of_a_failed_update_stays_out_after_one_between_old_nodes(weight):
    dynamic = DynamicGraph(Graph([("a", "b")]))
    with pytest.raises(TypeError):
        dynamic.insert("z", [])
    dynamic.insert("a", "b", weight)
    assert (dynamic.graph().nodes, dynamic.min_cut_value("a", "b")) == (("a", "b"), 1 + weight)


@pytest.mark.parametrize(
    ("update", "error", "message"),
    [
        (lambda d: d.delete("a", "c"), KeyError, r"no edge \('a', 'c'\)"),
        (lambda d: d.delete("a", "a"), KeyError, "no edge"),
        (lambda d: d.delete("a", "z"), KeyError, "'z'"),
        (lambda d: d.insert("y", "z", -1), ValueError, r"\('y', 'z'\) is negative"),
        (lambda d: d.insert("a", "z", math.nan), ValueError, "NaN"),
        (lambda d: d.insert("a", "z", "1"), TypeError, "not a real number"),
        (lambda d: d.insert("a", "z", 2**63), OverflowError, "too large"),
        (lambda d: d.insert("z", []), TypeError, "unhashable"),
        (lambda d: d.min_cut_value("a", "a"), ValueError, "two different nodes"),
    ],
)
def test_a_bad_update_changes_nothing(update, error, message):
    graph = Graph(nx.path_graph("abc").edges)
    dynamic = DynamicGraph(graph)
    with pytest.raises(error, match=message):
        update(dynamic)
    assert (dynamic.graph().nodes, dynamic.graph().edges()) == (graph.nodes, graph.edges())
    with pytest.raises(KeyError):
        dynamic.min_cut_value("a", "z")
    dynamic.insert("d", "a", 4)
    assert dynamic.tree().nodes == ("a", "b", "c", "d")
    assert dynamic.min_cut_value("d", "a") == 4
