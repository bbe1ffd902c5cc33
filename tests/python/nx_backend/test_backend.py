"""The NetworkX backend gives what NetworkX gives."""

import pickle
import random
import subprocess
import sys
from fractions import Fraction
from math import inf, nan

import networkx as nx
import numpy as np
import pytest

from ghcore import CutTree, Graph, _nx_backend

FLOWS = [nx.minimum_cut, nx.minimum_cut_value, nx.maximum_flow_value]
# Floats are multiples of a quarter, so that NetworkX's sums are exact too.
NUMBERS = {
    "ties": [1, 1, 2],
    "floats": [0.25, 1.0, 2.5],
    "infinite": [1, 2, 3, 5, None, inf],
    "infinite floats": [0.5, 2.0, 3.0, None],
    "not positive": [-1, 0, 1, 2, 2, 3],
}


def random_graph(seed, numbers):
    rng = random.Random(seed)
    nodes = rng.sample([*range(5), *"abc", (0, 1), (1, 0)], rng.randint(2, 10))
    graph = nx.empty_graph(nodes)
    for _ in range(rng.randint(1, 3 * len(nodes))):
        value = rng.choice(numbers)
        data = {} if value is None else {"capacity": value, "weight": value}
        graph.add_edge(rng.choice(nodes), rng.choice(nodes), **data)
    return graph, *rng.sample(nodes, 2)


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)


def both(function, *arguments, **options):
    """Our outcome, and NetworkX's."""
    return [outcome(function, *arguments, **options, backend=name) for name in ("ghcore", None)]


def assert_same(function, *arguments, **options):
    ours, theirs = both(function, *arguments, **options)
    assert ours == theirs
    assert type(ours) is type(theirs) or theirs == 0  # its 0 is an int among floats too


@pytest.fixture(params=NUMBERS.values(), ids=NUMBERS)
def graphs(request):
    return [random_graph(seed, request.param) for seed in range(30)]


def test_flows_and_sides(graphs):
    for graph, s, t in graphs:
        for function in FLOWS:
            assert_same(function, graph, s, t)
        assert_same(nx.minimum_cut, graph, s, t, flow_func=nx.flow.edmonds_karp)


def test_trees(graphs):
    for graph, _, _ in graphs:
        ours, theirs = both(nx.gomory_hu_tree, graph)
        if isinstance(theirs, tuple):
            assert ours == theirs
            continue
        assert type(ours) is nx.Graph
        assert list(ours) == list(graph)
        values = [sorted(w for *_, w in tree.edges(data="weight")) for tree in (ours, theirs)]
        assert values[0] == values[1]
        edges = [(u, v, max(w, 0)) for u, v, w in graph.edges(data="capacity") if u != v]
        CutTree.from_edges(ours.edges(data="weight"), graph=Graph(edges, nodes=graph)).verify()


def test_stoer_wagner(graphs):
    for graph, _, _ in graphs:
        graph.add_edge("finite", next(iter(graph)), weight=20)  # NetworkX fails with no finite cut
        weights = nx.get_edge_attributes(graph, "weight").values()
        ours, theirs = both(nx.stoer_wagner, graph)
        if isinstance(theirs[1], str):
            assert ours == theirs
            continue
        value, (side, rest) = ours
        assert value == theirs[0]
        assert isinstance(value, int) or any(isinstance(w, float) and w < inf for w in weights)
        assert side
        assert rest
        assert sorted(side + rest, key=list(graph).index) == list(graph)
        assert nx.cut_size(graph, side, weight="weight") == value


def test_connectivity_ignores_weights():
    for seed in range(30):
        graph, s, t = random_graph(seed, NUMBERS["not positive"])
        for k in 1, 2, 2.5, 3, inf:
            ours, theirs = both(nx.k_edge_components, graph, k)
            assert {*map(frozenset, ours)} == {*map(frozenset, theirs)}
        for cutoff in None, 0, 1.5, 2:
            assert_same(nx.edge_connectivity, graph, s, t, cutoff=cutoff)
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        for cutoff in None, 1:
            assert_same(nx.edge_connectivity, graph, cutoff=cutoff)


def test_loops_add_no_connectivity():
    """NetworkX 3.6 counts them in the degrees, and says 3."""
    assert nx.edge_connectivity(nx.Graph([(0, 0), (0, 1), (1, 1)]), backend="ghcore") == 1


def path(*capacities):
    return nx.Graph((at, at + 1, {"capacity": value}) for at, value in enumerate(capacities))


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        (nx.minimum_cut, (path(1), 0, 9), {}),
        (nx.minimum_cut, (path(1), [0], 1), {}),
        (nx.minimum_cut, (path(1), 0, 0), {}),
        (nx.minimum_cut, (path(nan, 1), 0, 2), {}),
        (nx.minimum_cut, (path(1), 0, 1), {"capacity": None}),
        (nx.minimum_cut, (path(1), 0, 1), {"flow_func": "dinitz"}),
        (nx.minimum_cut, (path(1), 0, 1), {"cutoff": 1}),
        (nx.minimum_cut, (nx.MultiGraph(path(1)), 0, 1), {}),
        (nx.minimum_cut, (), {"flowG": path(1), "_s": 0, "_t": 1}),
        (nx.maximum_flow_value, (path(2**60 + 1, inf), 0, 2), {}),
        (nx.gomory_hu_tree, (nx.Graph(),), {}),
        (nx.gomory_hu_tree, (nx.DiGraph(),), {}),
        (nx.gomory_hu_tree, (nx.MultiGraph(path(1)),), {}),
        (nx.edge_connectivity, (nx.Graph(),), {}),
        (nx.edge_connectivity, (nx.empty_graph(1),), {}),
        (nx.edge_connectivity, (path(1), 0), {}),
        (nx.edge_connectivity, (path(1), 0, 0), {}),
        (nx.k_edge_components, (path(1), 0), {}),
        (nx.stoer_wagner, (nx.empty_graph(1),), {}),
    ],
)
def test_odd_calls(function, arguments, options):
    assert_same(function, *arguments, **options)


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        (nx.minimum_cut, (path(1).to_directed(), 0, 1), {}),
        (nx.minimum_cut, (path(Fraction(1, 3)), 0, 1), {}),
        (nx.minimum_cut, (path(2**70), 0, 1), {}),
        (nx.minimum_cut, (path(1e100, 2.5, 1e100), 0, 3), {}),
        (nx.minimum_cut, (path(2**53 + 1, 0.5), 0, 2), {}),
        (nx.minimum_cut, (path(2**53, 0.5), 0, 1), {}),
        (nx.stoer_wagner, (path(1e100, 2.5), "capacity"), {}),
        (nx.minimum_cut, (path(1), 0, 1), {"flow_func": lambda *a, **k: nx.flow.dinitz(*a, **k)}),
        (nx.maximum_flow_value, (path(5), 0, 1), {"flow_func": nx.flow.dinitz, "cutoff": 1}),
        (nx.edge_connectivity, (nx.MultiGraph([(0, 1), (0, 1)]),), {}),
    ],
)
def test_what_it_declines_is_left_to_networkx(function, arguments, options, monkeypatch):
    with pytest.raises(NotImplementedError):
        function(*arguments, **options, backend="ghcore")
    expected = function(*arguments, **options)
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["ghcore"])
    assert function(*arguments, **options) == expected


def test_a_graph_with_no_finite_cut_is_declined():
    with pytest.raises(NotImplementedError):
        nx.stoer_wagner(path(inf), "capacity", backend="ghcore")


def test_changes_are_seen_with_no_warning_from_the_cache():
    graph = path(3, 5)
    view = graph.subgraph([0, 1])
    for capacity in 3, 4, 1:
        graph[0][1]["capacity"] = capacity
        assert nx.minimum_cut_value(graph, 0, 2, backend="ghcore") == capacity
        assert nx.gomory_hu_tree(view, backend="ghcore")[0][1] == {"weight": capacity}


def test_the_cache_never_holds_a_graph_that_another_thread_could_find(monkeypatch):
    graph, convert, seen = path(3, 5), _nx_backend.minimum_cut_value, []

    def interrupted(*arguments, **options):
        seen.append(nx.maximum_flow_value(graph, 0, 2, backend="ghcore"))
        return convert(*arguments, **options)

    monkeypatch.setattr(_nx_backend, "minimum_cut_value", interrupted)
    assert [nx.minimum_cut_value(graph, 0, 2, backend="ghcore")] == seen == [3]
    assert b"_nx_backend" not in pickle.dumps(graph)


def test_results_hold_the_callers_nodes():
    nodes = np.arange(2)
    graph = nx.Graph([(*nodes, {"capacity": np.int8(3)})])
    assert repr(list(nx.gomory_hu_tree(graph, backend="ghcore").edges(data="weight"))) == repr(
        [(*nodes, 3)]
    )


def test_networkx_lists_the_backend_without_importing_it():
    code = (
        "import sys, networkx as nx; assert not {'ghcore', 'numpy'} & {*sys.modules};"
        "assert 'ghcore : ' in nx.minimum_cut.__doc__"
    )
    assert subprocess.run([sys.executable, "-W", "error", "-c", code]).returncode == 0
