"""Right answers from outside ghcore, and the full check of a tree."""

import itertools
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np

from ghcore import CutTree, Graph


def exact(weight):
    return Fraction(weight) if isinstance(weight, float) and weight != np.inf else weight


def crossing_weight(edges, side):
    return sum(exact(weight) for u, v, weight in edges if (u in side) != (v in side))


def all_cuts(nodes, edges):
    """{side: exact value} for every set of nodes."""
    sizes = range(len(nodes) + 1)
    sides = itertools.chain.from_iterable(itertools.combinations(nodes, size) for size in sizes)
    return {side: crossing_weight(edges, side) for side in map(frozenset, sides)}


def lightest(cuts, s, t):
    return min(value for side, value in cuts.items() if s in side and t not in side)


def is_reported(value, graph, exact_value):
    """Whether `value` is the exact one in the graph's kind of number, rounded once."""
    kind = float if graph.weights.dtype == float else int
    return type(value) is kind and value == kind(exact_value)


def igraph_flows(graph):
    """A function from two labels to their maximum flow."""
    peer = igraph.Graph(n=graph.num_nodes, edges=graph.edge_array.tolist())
    position = {label: index for index, label in enumerate(graph.nodes)}
    capacity = graph.weights.tolist()
    return lambda s, t: peer.maxflow_value(position[s], position[t], capacity)


def igraph_tree(graph):
    """For a graph whose labels are its positions."""
    peer = igraph.Graph(n=graph.num_nodes, edges=graph.edge_array.tolist())
    tree = peer.gomory_hu_tree(graph.weights.tolist())
    return CutTree.from_edges([(*edge.tuple, edge["flow"]) for edge in tree.es], graph=graph)


def every_tree(graph, cuts):
    """Each spanning tree on the nodes, with the weights that its cuts have."""
    for code in itertools.product(graph.nodes, repeat=graph.num_nodes - 2):
        shape, edges = nx.from_prufer_sequence(code), []
        for u, v in shape.edges:
            side = nx.node_connected_component(nx.restricted_view(shape, [], [(u, v)]), u)
            edges.append((u, v, cuts[frozenset(side)]))
        yield CutTree.from_edges(edges, graph=graph)


def subtree_masks(parent):
    """Row i marks the nodes at or below node i."""
    below = np.eye(len(parent), dtype=bool)
    for node in range(len(parent)):
        above, steps = parent[node], 0
        while above >= 0:
            below[above, node] = True
            above, steps = parent[above], steps + 1
            assert steps < len(parent), "the parents form a cycle"
    return below


def is_too_wide(graph, method):
    """Whether this is `treewidth`, and it refuses the graph. It may not refuse a narrow one."""
    if method != "treewidth":
        return False
    try:
        graph.gomory_hu(method, terminals=graph.nodes[:1])
    except ValueError as error:
        peer = nx.Graph((u, v) for u, v, weight in graph.edges() if weight)
        # Ties among least degrees move the width by a little.
        if "too wide" not in str(error) or nx.approximation.treewidth_min_degree(peer)[0] <= 10:
            raise
        return True
    return False


def is_planar(graph):
    return nx.is_planar(nx.Graph((u, v) for u, v, weight in graph.edges() if weight))


def planar_if_needed(graph, method):
    """The graph, or for the method `planar` a planar part of it."""
    if method != "planar" or is_planar(graph):
        return graph
    # The nodes lie on a line, and an edge stays if it fits above or below without a crossing.
    above, below, kept = [], [], []
    for index, (u, v) in enumerate(np.sort(graph.edge_array).tolist()):
        for page in above, below:
            if not any(a < u < b < v or u < a < v < b for a, b in page):
                page.append((u, v))
                kept.append(index)
                break
    return Graph(graph.edge_array[kept], graph.weights[kept], nodes=graph.num_nodes)


def check_tree(graph, tree, max_flow=None):
    """Each tree edge defines a cut of its weight, which is the maximum flow between its ends."""
    max_flow = max_flow or igraph_flows(graph)
    assert len(tree.edges()) == max(len(tree.nodes) - 1, 0)
    position = {label: index for index, label in enumerate(graph.nodes)}
    in_graph = [position[label] for label in tree.nodes]
    below = subtree_masks(tree.parent)
    tails, heads = graph.edge_array.T
    for child, (u, v, value) in zip(np.flatnonzero(tree.parent >= 0), tree.edges(), strict=True):
        mask = tree.min_cut(u, v).mask
        assert (mask[in_graph] == below[child]).all()
        assert graph.weights[mask[tails] != mask[heads]].sum() == value
        assert max_flow(u, v) == value
