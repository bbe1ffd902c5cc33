"""The scripts in examples/ run, and what they find agrees with answers found in other ways."""

import csv
import math
import runpy
import subprocess
import sys
from itertools import combinations, permutations
from pathlib import Path
from types import SimpleNamespace

import dask.dataframe as dd
import networkx as nx
import numpy as np
import pytest
from distributed import Client
from scipy.optimize import linprog

from ghcore import Graph
from ghcore.cuts import cut_clusters

EXAMPLES = Path(__file__).parents[2] / "examples"


def load(name, run_name=None):
    return SimpleNamespace(**runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name=run_name))


def output_of(name, capsys):
    load(name, "__main__")
    return capsys.readouterr().out


def every_cut(n, pairs):
    """The sides without node n - 1, and for each whether each pair crosses it."""
    sides = (np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n) & 1).astype(bool)
    return sides, sides[:, pairs[:, 0]] != sides[:, pairs[:, 1]]


def test_weak_points_match_brute_force(capsys):
    with (EXAMPLES / "backbone.csv").open(encoding="utf-8") as file:
        _, *links = csv.reader(file)
    cities, ends = np.unique([link[:2] for link in links], return_inverse=True)
    sides, crossing = every_cut(len(cities), ends.reshape(-1, 2))
    weights = crossing @ [int(link[2]) for link in links]
    pairs = np.array(list(combinations(range(len(cities)), 2)))
    parted = every_cut(len(cities), pairs)[1].T
    values = np.array([weights[row].min() for row in parted])
    # A new link of 100 lifts no pair by more, so heavier cuts can't matter.
    light = weights <= values.max() + 100
    means = [
        np.where(parted[:, light], weights[light] + 100 * new, np.inf).min(axis=1).mean()
        for new in parted[:, light]
    ]
    output = output_of("weak_points", capsys)

    weakest = sides[weights.argmin()]
    assert f"  {weights.min()} cuts off {', '.join(cities[weakest])}\n" in output
    assert "  240 cuts off Barcelona, Lisbon, Madrid, Porto\n" in output
    south, north = (
        sides[:, np.isin(cities, names)] for names in (["Madrid", "Milan"], ["London", "Berlin"])
    )
    apart = (south[:, :, None] != north[:, None, :]).all(axis=(1, 2))
    assert f"can send {weights[apart].min()} to London and Berlin." in output
    for group in nx.connected_components(nx.Graph(cities[pairs[values >= 400]].tolist())):
        assert f"  {', '.join(sorted(group))}\n" in output
    assert f"exchange {values.mean():.0f} on average" in output
    best = [cities[pair] for pair in pairs[np.isclose(means, max(means))]]
    named = [f"{u}-{v}" for link in best for u, v in permutations(link)]
    assert any(f"is {link}, which makes that {max(means):.0f}." in output for link in named)


def test_each_way_of_clustering_finds_the_planted_groups(capsys):
    graph, planted = load("clustering").planted_graph()
    tree = graph.gomory_hu()
    value, parts = tree.k_cut(4)
    for found in (cut_clusters(graph, 0.4), tree.components(8), parts):
        assert sorted(found, key=min) == planted
    assert value == 6 + 6 + 2
    marked = [line for line in output_of("clustering", capsys).splitlines() if "planted" in line]
    settings = ["alpha = 0.4", "k = 8", "k = 4, cutting 14 edges"]
    assert marked == [f"  {setting}: 40 + 30 + 2 x 20  <- as planted" for setting in settings]


@pytest.mark.parametrize("seed", [35, 45, 80])  # these need both kinds of constraint
def test_cutting_planes_reach_the_bound_of_all_constraints(seed):
    example, n = load("tsp_cuts"), 12
    cities = example.random_cities(n, seed)
    rounds = list(example.cutting_planes(cities))
    pairs = np.array(list(combinations(range(n), 2)))
    lengths = np.hypot(*(cities[pairs[:, 0]] - cities[pairs[:, 1]]).T)
    _, cuts = every_cut(n, pairs)
    degrees = [(pairs == city).any(axis=1) for city in range(n)]
    full = linprog(lengths, -1.0 * cuts, [-2] * len(cuts), degrees, [2] * n, bounds=(0, 1))

    first_blossom = next(step for step in rounds if step.kind == "blossom")
    assert rounds[0].bound < first_blossom.bound == pytest.approx(full.fun)
    assert rounds[-1].bound > full.fun + 1e-3
    for step in rounds:
        for row, least in step.violated:
            assert row @ step.x < least
            assert (cuts == (row != 0)).all(axis=1).any()
            teeth = np.count_nonzero(row < 0)
            assert (least, teeth % 2) == ((2, 0) if step.kind == "subtour" else (1 - teeth, 1))

    # A cut's best teeth are its edges above 1/2, with the cheapest change if those are even.
    x = rounds[-1].x
    change = np.where(cuts, abs(1 - 2 * x), np.inf).min(axis=1)
    is_even = (cuts & (x > 0.5)).sum(axis=1) % 2 == 0
    assert (cuts @ np.minimum(x, 1 - x) + is_even * change).min() > 1 - 1e-6
    assert (cuts @ x).min() > 2 - 1e-6


def test_the_printed_bounds_rise_until_nothing_is_violated(capsys):
    _, *rows, _ = (line.split() for line in output_of("tsp_cuts", capsys).splitlines())
    bounds = [float(row[0]) for row in rows]
    assert bounds == sorted(bounds)
    assert {row[-1] for row in rows[:-1]} == {"subtour", "blossom"}
    assert rows[-1][-1] == "none"


def test_the_repair_finds_the_cliques_that_louvain_merged(capsys):
    ring = nx.ring_of_cliques(60, 6)
    clusters = nx.community.louvain_communities(ring, seed=0)
    merged = sum(len(nodes) > 6 for nodes in clusters)
    between = sum(nx.cut_size(ring, nodes) for nodes in clusters) // 2
    assert merged > 10
    assert output_of("well_connected", capsys).splitlines()[1:] == [
        f"  {merged} are poorly connected, and {between} edges run between clusters",
        "After the repair: 60 of 6 nodes",
        "  0 are poorly connected, and 60 edges run between clusters",
    ]


@pytest.mark.parametrize("seed", range(3))
def test_the_repair_splits_only_poorly_connected_clusters(seed):
    example, peer = load("well_connected"), nx.gnm_random_graph(80, 400, seed=seed)
    peer.add_edges_from(combinations(range(12), 2))
    clusters = [set(range(12)), set(range(12, 30)), set(range(30, 79)), {79}]

    def holds(nodes):
        return nx.edge_connectivity(peer.subgraph(nodes)) >= math.log10(len(nodes))

    graph = Graph.from_networkx(peer)
    parts = example.repaired(graph, clusters)
    assert sorted(node for part in parts for node in part) == sorted(peer)
    assert all(holds(part) and any(part <= nodes for nodes in clusters) for part in parts)
    assert len(parts) > len(clusters)
    for nodes in clusters:
        assert (nodes in parts) == example.is_well_connected(graph.subgraph(nodes)) == holds(nodes)


@pytest.fixture(scope="module")
def cluster():
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as client:
        yield client


def summed(rows):
    """The graph of a table's rows, for NetworkX."""
    peer = nx.Graph()
    for u, v, weight in rows[["source", "target", "weight"]].itertuples(index=False):
        peer.add_edge(u, v, weight=peer.get_edge_data(u, v, {"weight": 0})["weight"] + weight)
    return peer


@pytest.mark.parametrize("kind", ["small integers", "names and floats"])
def test_each_graph_of_a_table_gets_its_tree_on_a_worker(cluster, kind, monkeypatch):
    example = load("many_graphs")
    table = example.random_table(5, 150)
    if kind == "small integers":  # the cuts pass int8
        table["weight"] = ((table["weight"] - 1) * 15).astype("int8")
    else:
        table = table.astype(str).assign(weight=(table["weight"] - 1) / 4)
    with monkeypatch.context() as patch:
        patch.delattr(Graph, "gomory_hu")  # only the workers' processes have it now
        # Each graph starts out spread over the partitions, and the shuffle leaves some empty.
        lazy = example.trees(dd.from_pandas(table, npartitions=8))
        found = lazy.compute()
    assert list(found.dtypes) == list(lazy.dtypes)
    assert set(found["graph"]) == set(table["graph"])
    for name, rows in table.groupby("graph"):
        peer, tree = summed(rows), summed(found[found["graph"] == name])
        assert nx.is_tree(tree)
        assert set(tree) == set(peer)
        for u, v, value in tree.edges(data="weight"):
            side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
            assert nx.cut_size(peer, side, weight="weight") == value
            assert nx.minimum_cut_value(peer, u, v, capacity="weight") == value


def test_the_dask_script_names_the_graphs_with_the_lightest_cuts():
    table = load("many_graphs").random_table(200, 20_000)
    lightest = sorted(
        (nx.stoer_wagner(summed(rows))[0], name) for name, rows in table.groupby("graph")
    )
    command = [sys.executable, EXAMPLES / "many_graphs.py"]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert output.splitlines() == [
        "Of 200 graphs, these are the easiest to cut:",
        *(f"  graph {name}, at {value}" for value, name in lightest[:3]),
    ]
