"""No integer is rounded unannounced, and a reported value works as a bound."""

import itertools
import math
import random
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from checks import all_cuts, lightest
from ghcore import Graph, InputWarning, cuts, sparsify

PAIRS = [(0, 1), (1, 2)]


def rows(*weights):
    return [(*pair, weight) for pair, weight in zip(PAIRS, weights, strict=True)]


def columns(*weights):
    return {"source": [0, 1], "target": [1, 2], "weight": list(weights)}


def peer(*weights):
    return nx.Graph([(u, v, {"weight": weight}) for u, v, weight in rows(*weights)])


WAYS_IN = {
    "rows": lambda a, b: Graph(rows(a, b)),
    "objects": lambda a, b: Graph(np.array(rows(a, b), object)),
    "weights": lambda a, b: Graph(PAIRS, [a, b]),
    "scalars": lambda a, b: Graph(PAIRS, [np.int64(a), np.float32(b)]),
    "decimals": lambda a, b: Graph(PAIRS, [Decimal(a), b]),
    "networkx": lambda a, b: Graph.from_networkx(peer(a, b)),
    "function": lambda a, b: Graph.from_networkx(peer(a, b), weight=lambda u, v, d: d["weight"]),
    "default": lambda a, b: Graph.from_networkx(peer(a, None), default_weight=b),
    "igraph": lambda a, b: Graph.from_igraph(igraph.Graph(PAIRS, edge_attrs={"weight": [a, b]})),
    "matrix": lambda a, b: Graph.from_scipy([[0, a, 0], [a, 0, b], [0, b, 0]]),
    "pandas": lambda a, b: Graph.from_pandas(pd.DataFrame(columns(a, b), dtype=object)),
    "pandas gap": lambda a, b: Graph.from_pandas(
        pd.DataFrame(columns(a, None), dtype="Int64"), default_weight=b
    ),
    "pandas default": lambda a, b: Graph.from_pandas(
        pd.DataFrame(columns(None, b)), default_weight=a
    ),
    "arrow decimals": lambda a, b: Graph.from_arrow(
        pa.table(columns(Decimal(f"{a}.00"), None)), default_weight=b
    ),
    "arrow gap": lambda a, b: Graph.from_arrow(pa.table(columns(a, None)), default_weight=b),
    "arrow default": lambda a, b: Graph.from_arrow(pa.table(columns(None, b)), default_weight=a),
}


@pytest.mark.parametrize("other", [0.5, math.inf])
@pytest.mark.parametrize("way", WAYS_IN)
def test_a_rounded_integer_is_mentioned(way, other):
    assert WAYS_IN[way](2**53 + 2, other).weights.tolist() == [2**53 + 2, other]
    with pytest.warns(InputWarning, match=f"rounded from {2**53 + 1} to {2**53}") as caught:
        WAYS_IN[way](2**53 + 1, other)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_float_alpha_that_rounds_the_weights_is_mentioned():
    with pytest.warns(InputWarning, match="beside alpha was rounded"):
        cuts.cut_clusters(Graph(rows(2**53 + 1, 1)), 0.5)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frames_columns_keep_their_own_types(make):
    big = 2**53 + 1
    assert Graph(make({"u": [big], "v": [1], "w": [0.5]})).edges() == [(1, big, 0.5)]
    assert Graph(make({"u": [2.0], "v": [1.0], "w": [big]})).edges() == [(2, 1, big)]


@pytest.mark.parametrize("seed", range(40))
def test_reported_values_work_as_bounds(seed):
    rng = random.Random(seed)
    numbers = rng.choice([[0.1, 0.2, 0.3, 0.7, math.inf], [1.0, 2.0**53, 3.0], [1e-20, 0.1, 1.0]])
    pairs = list(itertools.combinations(range(6), 2))
    edges = [(u, v, rng.choice(numbers)) for u, v in rng.sample(pairs, 9)]
    graph, exact = Graph(edges, nodes=6), all_cuts(range(6), edges)
    values = {pair: float(lightest(exact, *pair)) for pair in pairs}
    tree = graph.gomory_hu()
    assert set(tree.connectivity_distribution()) == set(values.values())
    for reported in set(values.values()):
        for k in reported, math.nextafter(reported, 0):
            partial, parts = graph.partial_tree(k), tree.components(k)
            sparse = sparsify.nagamochi_ibaraki(graph, k).gomory_hu()
            for pair, value in values.items():
                assert partial.min_cut_value(*pair) == (value if value <= k else None)
                assert any({*pair} <= group for group in partial.groups) == (value > k)
                assert any({*pair} <= part for part in parts) == (value >= k)
                assert min(value, k) <= sparse.min_cut_value(*pair) <= value
    for edge, index in zip(graph.edges(), sparsify.forest_index(graph), strict=True):
        assert edge in sparsify.nagamochi_ibaraki(graph, index).edges()
