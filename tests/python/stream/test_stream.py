"""Streams, two parties and cut queries."""

import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import Pipe

import numpy as np
import pytest

from checks import check_tree
from families import SHAPES, dense_planted, make
from ghcore import CutTree, Graph, oracles, stream
from sample_streams import between_two, signed


def chunks(rows, count=7):
    return lambda: np.array_split(rows, count)


def cut_oracle(graph, asked=None):
    adjacent = graph.to_scipy().toarray().astype(np.int8)
    degree = adjacent.sum(1)

    def cut_value(mask):
        if asked is not None:
            asked.append(None)
        side = np.flatnonzero(mask)
        return degree[side].sum() - adjacent[side][:, side].sum()

    return cut_value


MODELS = {
    "stream": lambda g, seed=0: stream.gomory_hu(g.num_nodes, chunks(g.edge_array), seed=seed),
    "two parties": lambda g, seed=0: between_two(
        g.num_nodes, g.edge_array[::2], g.edge_array[1::2], (seed, seed)
    )[0].result(),
    "queries": lambda g, seed=0: oracles.tree_from_cut_queries(
        g.num_nodes, cut_oracle(g), seed=seed
    ),
}


@pytest.fixture(params=MODELS)
def model(request):
    return MODELS[request.param]


def on_graph(tree, graph):
    return CutTree.from_edges(tree.edges(), graph=graph)


@pytest.mark.parametrize("shape", SHAPES)
def test_small_graphs_pass_the_full_check(model, shape):
    graph = make(shape, "unit", 60, 0)
    check_tree(graph, on_graph(model(graph), graph))


@pytest.mark.parametrize("seed", range(3))
def test_dense_planted_graphs_are_contracted(model, seed):
    graph = dense_planted(420, seed, blocks=1 + seed % 2)
    tree = model(graph, seed)
    on_graph(tree, graph).verify()
    assert tree.stats.counters["contracted_nodes"] > 260
    assert tree.stats.counters["sparsifier_edges"] < graph.num_edges / 3
    assert len(tree.connectivity_distribution()) > 20
    with pytest.raises(ValueError, match="needs the graph"):
        _ = tree.min_cut(0, 1).edges


@pytest.mark.parametrize("n", [0, 1, 2, 5])
def test_no_edges(model, n):
    if n or model is not MODELS["queries"]:
        assert model(Graph(nodes=n)).weight.tolist() == [0] * n
    assert len(oracles.tree_from_cut_queries(n, lambda mask: 0).nodes) == n


def test_deletions_change_the_answer_and_there_are_two_passes():
    whole, calls = Graph(itertools.combinations(range(800), 2)), []
    u, v = whole.edge_array.T
    is_cut = (u < 400) & (v >= 400) & (v != u + 400)
    is_cut[(v == u + 400) & (u >= 7)] = True
    rows = np.vstack([signed(whole.edge_array, 1), signed(whole.edge_array[is_cut, ::-1], -1)])
    tree = stream.gomory_hu(800, lambda: calls.append(None) or chunks(rows)())
    assert len(calls) == 2
    assert tree.min_cut_value(0, 799) == 7
    on_graph(tree, Graph(whole.edge_array[~is_cut])).verify()
    # Far more edges came and went between the halves than the second pass had room to list.
    counters = tree.stats.counters
    assert counters["decoded_edges"] == counters["sparsifier_edges"] - counters["contracted_nodes"]
    assert 7 <= counters["decoded_edges"] < is_cut.sum() / 20


@pytest.mark.parametrize("shape", ["sparse", "grid"])
def test_a_sparse_graph_is_recovered_after_a_dense_one_came_and_went(shape):
    graph = make(shape, "unit", 400, 0)
    noise = np.random.default_rng(0).integers(graph.num_nodes, size=(100_000, 2))
    rows = signed(noise, 1), graph.edge_array, signed(noise, -1)
    tree = stream.gomory_hu(graph.num_nodes, lambda: rows)
    on_graph(tree, graph).verify()
    assert tree.stats.counters["decoded_edges"] == graph.num_edges


def test_each_cost_grows_far_more_slowly_than_the_edges(model):
    counter = dict(zip(MODELS.values(), ["peak_bytes", "bytes_sent", "queries"], strict=True))[
        model
    ]
    small, large = (model(dense_planted(n, 0)).stats.counters[counter] for n in (500, 1000))
    assert small < large < 3 * small


def test_queries_are_counted_and_few():
    graph, asked = dense_planted(600, 0), []
    tree = oracles.tree_from_cut_queries(600, cut_oracle(graph, asked))
    assert tree.stats.counters["queries"] == len(asked) < 600 * 599 / 2 / 4


def test_both_parties_get_one_tree_and_count_their_bytes():
    edges = dense_planted(500, 0).edge_array
    gone = edges[::50]
    one, other = (
        party.result() for party in between_two(500, chunks(edges), signed(gone, -1).tolist())
    )
    assert one.edges() == other.edges()
    on_graph(one, Graph(np.delete(edges, np.s_[::50], 0), nodes=500)).verify()
    assert one.stats.counters["bytes_sent"] == other.stats.counters["bytes_received"] > 200_000


def test_a_party_learns_of_the_others_trouble():
    good, bad = between_two(3, [(0, 1)], [(0, 3)])
    assert "other party could not read" in str(good.exception())
    assert "(0, 3) has an end that is not" in str(bad.exception())
    for party in between_two(3, [(0, 1)], [(1, 2)], seeds=(0, 1)):
        assert "but the other's are" in str(party.exception())
    for party in between_two(3, [(0, 1)], [(1, 0)]):
        assert "must leave a simple graph" in str(party.exception())


@pytest.mark.parametrize("damage", [lambda m: m[:-1], lambda m: m + b"0", lambda m: m[::-1], str])
@pytest.mark.parametrize("turn", range(3))
def test_a_damaged_message_is_refused(damage, turn):
    (near, far), turns = Pipe(), itertools.count()

    def receive():
        return damage(near.recv_bytes()) if next(turns) == turn else near.recv_bytes()

    with ThreadPoolExecutor(1) as pool, near:
        pool.submit(stream.two_party, 4, [(0, 1)], far.send_bytes, far.recv_bytes)
        with pytest.raises((ValueError, TypeError), match=r"damaged|no greeting|must return bytes"):
            stream.two_party(4, [(1, 2)], near.send_bytes, receive)
    far.close()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(0, 9)], r"\(0, 9\) has an end that is not one of the 9 nodes"),
        ([(-1, 0)], "has an end that is not"),
        ([(0, 1, 2)], "changes by 2, not by 1 or -1"),
        ([(0, 1), (1, 0)], r"leaves the edge \(0, 1\) 2 times"),
        ([(0, 1, -1)], "deletes one that is not there"),
        ([(0.5, 1)], "must be whole numbers"),
        ([(np.nan, 1)], "must be whole numbers"),
        ([("0", "1")], "must be whole numbers"),
        ((0, 1), r"shape \(rows, 2\) or \(rows, 3\), not \(2,\)"),
    ],
)
def test_bad_rows(rows, message):
    with pytest.raises(ValueError, match=message):
        stream.gomory_hu(9, lambda: [rows])


def test_one_heavy_edge_inside_a_set_is_noticed():
    edges = np.array(list(itertools.combinations(range(500), 2)))
    rows = np.vstack([np.delete(edges, np.s_[1:300], 0), np.repeat(edges[:1], 280, 0)])
    rows = rows[~((rows[:, 0] == 1) & (rows[:, 1] < 301))]
    for seed in range(4):
        with pytest.raises(ValueError, match="must leave a simple graph"):
            stream.gomory_hu(500, lambda: [rows], seed=seed)


def test_passes_must_repeat_the_stream():
    once = iter([[(0, 1), (1, 1)]])
    with pytest.raises(ValueError, match="second pass gave another graph"):
        stream.gomory_hu(2, lambda: once)
    with pytest.raises(TypeError, match="must be a function that reads the stream anew"):
        stream.gomory_hu(2, [[(0, 1)]])
    with pytest.raises(ValueError, match="more than the limit"):
        stream.gomory_hu(2**30, list)


@pytest.mark.parametrize(
    ("cut_value", "error", "message"),
    [
        (lambda mask: -1, ValueError, "is negative"),
        (lambda mask: 0.5, ValueError, "no simple graph gives"),
        (lambda mask: None, TypeError, "not a real number"),
        (lambda mask: 1, ValueError, "not the cuts of a graph"),
        (lambda mask: 2 * (mask[0] != mask[1]), ValueError, "without weights"),
        (lambda mask: mask[99], IndexError, "99"),
    ],
)
def test_wrong_cut_values(cut_value, error, message):
    with pytest.raises(error, match=message):
        oracles.tree_from_cut_queries(6, cut_value)


@pytest.mark.parametrize("k", [0, 2, 5.5, 10**30])
@pytest.mark.parametrize("shape", ["sparse", "blocks", "nested", "pendants"])
def test_a_partial_tree_has_the_cuts_up_to_k(shape, k):
    graph, calls = make(shape, "ties", 50, 0), []
    rows = np.random.default_rng(0).permutation(np.repeat(graph.edge_array, graph.weights, 0))
    tree = stream.partial_tree(graph.num_nodes, lambda: calls.append(None) or chunks(rows)(), k)
    exact = graph.gomory_hu()
    for s, t in itertools.combinations(graph.nodes, 2):
        value = exact.min_cut_value(s, t)
        assert tree.min_cut_value(s, t) == (value if value <= k else None)
    assert len(calls) == 1
    assert pickle.loads(pickle.dumps(tree)).stats == tree.stats


def test_a_partial_trees_memory_follows_n_k_and_it_refuses_deletions():
    rng = np.random.default_rng(0)
    few, many = (
        stream.partial_tree(500, chunks(rng.integers(500, size=(m, 2))), 3).stats.counters[
            "peak_bytes"
        ]
        for m in (10_000, 100_000)
    )
    assert 16 * 500 * 4 < few <= many <= 16 * 500 * 9
    with pytest.raises(ValueError, match=r"only insertions, but the edge \(0, 1\) is deleted"):
        stream.partial_tree(2, lambda: [[(0, 1, 1), (0, 1, -1)]], 1)
