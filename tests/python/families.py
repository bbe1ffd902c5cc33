"""Seeded graphs of many kinds, small enough for the full check."""

import itertools

import networkx as nx
import numpy as np

from ghcore import Graph


def nested(rng, n):
    """Clusters within clusters: a pair is likelier the more of its leading bits agree."""
    u, v = np.triu_indices(n, 1)
    keep = rng.random(len(u)) < 3.0 ** (2 - np.floor(np.log2(u ^ v)))
    return nx.Graph(zip(u[keep].tolist(), v[keep].tolist(), strict=True))


def with_pendants(rng, n):
    graph = nx.gnp_random_graph(n // 2 + 1, 0.5, seed=rng)
    graph.add_edges_from((node, int(rng.integers(node))) for node in range(n // 2 + 1, n))
    return graph


SHAPES = {
    "sparse": lambda rng, n: nx.gnp_random_graph(n, 2.5 / n, seed=rng),
    "dense": lambda rng, n: nx.gnp_random_graph(n, 0.6, seed=rng),
    "power-law": lambda rng, n: nx.barabasi_albert_graph(n, 2, seed=rng),
    "grid": lambda rng, n: nx.grid_2d_graph(int(n**0.5), int(n**0.5) + 1),
    "cycle": lambda rng, n: nx.cycle_graph(n),
    "ring": lambda rng, n: nx.circulant_graph(n, [1, 2]),
    "ladder": lambda rng, n: nx.ladder_graph(n // 2),
    "tree": lambda rng, n: nx.Graph((node, int(rng.integers(node))) for node in range(1, n)),
    "cliques": lambda rng, n: nx.ring_of_cliques(n // 5 + 2, 5),
    "blocks": lambda rng, n: nx.planted_partition_graph(4, n // 4 + 1, 0.7, 1 / n, seed=rng),
    "geometric": lambda rng, n: nx.random_geometric_graph(n, 1.6 / n**0.5, seed=rng),
    "nested": nested,
    "pendants": with_pendants,
}

WEIGHTS = {
    "unit": lambda rng, m: None,
    "ties": lambda rng, m: rng.integers(0, 4, m),
    "uniform": lambda rng, m: rng.integers(1, 1000, m),
    "skewed": lambda rng, m: (10 ** rng.uniform(0, 11, m)).astype(np.int64),
}

NUMBERS = {
    "zeros": lambda rng, m: rng.integers(0, 3, m),
    "close": lambda rng, m: rng.integers(8, 12, m),
    "floats": lambda rng, m: rng.random(m),
    "infinite": lambda rng, m: rng.choice([0.5, 1.25, np.inf], m),
    "wide integers": lambda rng, m: 2**59 + rng.integers(0, 3, m),
    "wide floats": lambda rng, m: rng.choice([2.0**-40, 1.0, 2.0**40], m),
}


def tiny_graphs(numbers, most_nodes=7):
    """Graphs for brute force, from several pieces to complete. Labels are not positions."""
    rng = np.random.default_rng(0)
    for n, density in itertools.product(range(2, most_nodes + 1), np.linspace(0.3, 1, 6)):
        nodes = (rng.permutation(n) + 1).tolist()
        pairs = [pair for pair in itertools.combinations(nodes, 2) if rng.random() < density]
        yield Graph(pairs, NUMBERS[numbers](rng, len(pairs)), nodes=nodes)


def make(shape, weights, n, seed):
    rng = np.random.default_rng(seed)
    graph = nx.convert_node_labels_to_integers(SHAPES[shape](rng, n))
    edges = rng.permutation(len(graph))[np.array(graph.edges, int).reshape(-1, 2)]
    return Graph(edges, WEIGHTS[weights](rng, len(edges)), nodes=len(graph))


def with_unfriendly_cuts(seed, size=30):
    """Dense blocks, with pendant nodes, nodes split between blocks, and two *gates*.

    A gate has a few edges into a clique of its own, and most into the first block, as the clique
    has too. So its minimum cut to that block takes the clique along, and is unfriendly.
    """
    rng = np.random.default_rng(seed)
    graph = nx.planted_partition_graph(3, size, 0.9, 0.1 / size, seed=rng)

    def tie(node, candidates, count):
        graph.add_edges_from((node, int(other)) for other in rng.choice(candidates, count, False))

    for _ in range(2):
        clique, gate = range(len(graph), len(graph) + 12), len(graph) + 12
        graph.add_edges_from(itertools.combinations(clique, 2))
        tie(gate, clique, 4)
        tie(gate, size, int(rng.integers(7, 22)))
        tie(clique[0], size, int(rng.integers(3)))
    for _ in range(4):
        tie(len(graph), 2 * size, int(rng.integers(2, size)))
    for first in (len(graph), len(graph) + 16):
        graph.add_edges_from(itertools.combinations(range(first, first + 16), 2))
        for node in range(first, first + 3):
            tie(node, size, 1)
    for _ in range(6):
        tie(len(graph), len(graph), 1)
    return Graph(rng.permutation(len(graph))[np.array(graph.edges)])


def dense_planted(n, seed, blocks=1):
    """Dense blocks on most nodes, with loosely tied cliques, nodes between them, and leaves."""
    rng = np.random.default_rng(seed)
    core, size = 3 * n // 4, int(n**0.5)
    u, v = np.triu_indices(core, 1)
    is_edge = rng.random(len(u)) < np.where(u % blocks == v % blocks, 0.7, 0.5 / n)
    edges = [np.column_stack([u[is_edge], v[is_edge]])]
    for first in range(core, core + 3 * size, size):
        edges.append(first + np.transpose(np.triu_indices(size, 1)))
        edges.append(rng.integers([first, 0], [first + size, core], (size // 2, 2)))
    for node in range(core + 3 * size, n):
        count = size * 3 if node % 8 == 0 else 1
        edges.append(np.column_stack([np.full(count, node), rng.integers(node, size=count)]))
    return Graph(rng.permutation(n)[np.vstack(edges)], nodes=n, repeats="max")
