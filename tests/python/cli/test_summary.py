"""`ghcore summary` says only what is true, on one screen."""

import json
import re
import warnings

import networkx as nx
import numpy as np
import pytest

from ghcore import Graph
from ghcore._cli import main

REAL = ["got-edges.csv", "marvel-unimodal-edges.csv", "foodweb-baydry.konect", "power.graph.gz"]


def summarise(capsys, path):
    assert main(["summary", str(path)]) == 0
    text = capsys.readouterr().out
    assert len(text.splitlines()) <= 23
    assert max(map(len, text.splitlines())) <= 80
    assert main(["summary", str(path), "--json"]) == 0
    return text, json.loads(capsys.readouterr().out)


def check_summary(capsys, path):
    text, facts = summarise(capsys, path)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        graph = Graph.read(path)
    tree = graph.gomory_hu()
    peer = nx.Graph(edge[:2] for edge in graph.edges() if edge[2])
    peer.add_nodes_from(graph.nodes)
    assert facts["pieces"] == sorted(map(len, nx.connected_components(peer)), reverse=True)
    assert facts["cuts"][0]["value"] == tree.weight[tree.weight > 0].min()
    for cut in facts["cuts"]:
        assert graph.cut_value(cut["side"]) == cut["value"]
        assert sum(edge["weight"] for edge in cut["edges"]) == pytest.approx(cut["value"])
        piece = nx.node_connected_component(peer, cut["side"][0])
        assert set(cut["side"]) < piece
        assert 2 * len(cut["side"]) <= len(piece)
    printed = re.findall(r"^ +(\S+) .*%$", text, re.MULTILINE)
    for level, k in zip(facts["levels"], printed, strict=True):
        sizes = np.array([len(group) for group in tree.components(float(k))])
        assert (level["groups"], level["largest"]) == ((sizes > 1).sum(), sizes[0])
        assert level["pairs"] == (sizes * (sizes - 1) // 2).sum()
    values, pairs = np.array(list(tree.connectivity_distribution().items())).T
    assert facts["median"] == values[2 * pairs.cumsum() >= pairs.sum()][0]
    u, v, value = facts["strongest"].values()
    assert graph.min_cut(u, v).value == value == tree.weight.max()
    return facts


@pytest.mark.parametrize("seed", range(6))
def test_generated_graphs(capsys, tmp_path, seed):
    rng = np.random.default_rng(seed)
    edges = nx.gnm_random_graph(40, 25 + 10 * seed, seed=seed).edges
    weights = rng.random(len(edges)) if seed % 2 else rng.integers(0, 4, len(edges))
    rows = (f"{u} {v} {weight}\n" for (u, v), weight in zip(edges, weights, strict=True))
    (tmp_path / "net.csv").write_text("from to weight\n" + "".join(rows))
    check_summary(capsys, tmp_path / "net.csv")


def test_a_bottleneck_is_not_hidden_by_lighter_leaves(capsys, tmp_path):
    graph = nx.disjoint_union(nx.complete_graph(12), nx.complete_graph(30))
    graph.add_edges_from([(0, 20), (1, 21), *((25, leaf) for leaf in range(100, 160))])
    nx.write_edgelist(graph, tmp_path / "net.txt", data=False)
    cuts = check_summary(capsys, tmp_path / "net.txt")["cuts"]
    assert (2, list(range(12))) in [(cut["value"], cut["side"]) for cut in cuts]


@pytest.mark.parametrize("name", REAL)
def test_real_graphs(capsys, real_graphs, name):
    check_summary(capsys, real_graphs / name)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1,1,1", "1 node and 0 edges"),
        ("1,2,0", "2 separate pieces"),
        ("1,2,1\n3,4,1", "At least half of all pairs are not connected."),
        ("1,2,1\n2,3,1", "Among the hardest to separate"),
        ("1,2,1234567.5", "Hardest to separate: 1 and 2, at 1,234,568."),
        (f"{'n' * 50}1,{'n' * 50}2,1", "nnnnnnnnn...nnnnnnn1"),
        ("1,2,inf", "1 and 2, at inf"),
        (f'"\x1b[2J",{"n" * 500},1', r"'\x1b[2J' and nnn"),
    ],
)
def test_odd_graphs(capsys, tmp_path, rows, expected):
    (tmp_path / "net.csv").write_text(f"from,to,weight\n{rows}\n")
    assert expected in summarise(capsys, tmp_path / "net.csv")[0]
