"""`ghcore summary` says only what is true, on one screen."""

import json
import re
import warnings
from itertools import combinations
from pathlib import Path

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
    connected = tree.all_pairs()[np.triu_indices(graph.num_nodes, 1)]
    connected = connected[connected > 0]
    for cut in facts["cuts"][1:]:
        side = set(cut["side"])
        inside = sum(weight for u, v, weight in graph.edges() if u in side and v in side)
        assert (connected > cut["value"]).mean() > 0.5 or inside > 2 * cut["value"]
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


def test_the_backbone_has_two_weak_cuts_whose_nodes_are_named(capsys):
    path = Path(__file__).parents[3] / "examples" / "backbone.csv"
    assert [cut["value"] for cut in check_summary(capsys, path)["cuts"]] == [110, 240]
    assert "  240  Lisbon, Porto, Madrid, Barcelona  " in summarise(capsys, path)[0]


@pytest.mark.parametrize("graph", [nx.complete_graph(8), nx.star_graph(8)], ids=["clique", "star"])
def test_a_graph_with_no_weak_cut_shows_only_its_lightest(capsys, tmp_path, graph):
    nx.write_edgelist(graph, tmp_path / "net.txt", data=False)
    assert len(check_summary(capsys, tmp_path / "net.txt")["cuts"]) == 1


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["4"], "node 4"),
        (["4", "7"], "nodes 4, 7"),
        (["-4"], "node -4"),
        ([*"abcdef"], "a, b, c, d, e, f"),
        ([*"abcdefg"], "7 nodes"),
        (["a" * 30 + "1", "b"], "aaaaaaaaa...aaaaaaa1, b"),
        (["a" * 30 + "1", "a" * 30 + "2"], "aaaaaaa...aaaaa1, aaaaaaa...aaaaa2"),
        ([name * 30 for name in "abc"], "3 nodes"),
        (["a\x1b[2J"], r"'a\x1b[2J'"),
    ],
)
def test_the_nodes_cut_off_are_named_or_counted(capsys, tmp_path, names, expected):
    rows = [f"{u},{v},9\n" for part in (names, range(100, 110)) for u, v in combinations(part, 2)]
    (tmp_path / "net.csv").write_text(f"from,to,weight\n{''.join(rows)}{names[0]},100,1\n")
    assert f"\n    1  {expected}  " in summarise(capsys, tmp_path / "net.csv")[0]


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
        (f"{'n' * 50}1,{'n' * 50}2,{2**63 - 1}", "  9,223,372,036,854,775,807  nnn"),
        ("1,2,inf", "1 and 2, at inf"),
        (f'"\x1b[2J",{"n" * 500},1', r"'\x1b[2J' and nnn"),
    ],
)
def test_odd_graphs(capsys, tmp_path, rows, expected):
    (tmp_path / "net.csv").write_text(f"from,to,weight\n{rows}\n")
    assert expected in summarise(capsys, tmp_path / "net.csv")[0]
