"""NetworkX's functions of connectivity, with its parameters, results and errors."""

# ruff: noqa: N803

import math
from collections.abc import Collection, Hashable, Iterator
from typing import Any

import networkx as nx

from .. import cuts, node_cuts
from .._base.types import Label, Number
from .._model.graph import Graph
from .dispatch import backend_function, check_flow_func
from .network import Network


@backend_function
def edge_connectivity(
    G: Any, s: Label = None, t: Label = None, flow_func: Any = None, cutoff: Number | None = None
) -> Number:
    _check_both_or_neither(s, t)
    check_flow_func(flow_func)
    network = Network(G)
    graph = network.unweighted()
    if s is not None:
        value = graph.min_cut(*network.pair(s, t)).value
        if cutoff is None or value <= cutoff or flow_func is nx.flow.preflow_push:
            return value
        return math.ceil(max(cutoff, 0))  # where a flow by paths would have stopped
    _check_has_nodes(G)
    value = graph.global_min_cut().value if len(G) > 1 else 0
    return value if cutoff is None else min(value, cutoff)


@backend_function
def is_k_edge_connected(G: Any, k: Number) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    # The degrees often say no, and cost less than reading the edges.
    if len(G) < 2 or not all(len(neighbours) >= k for _, neighbours in G.adjacency()):
        return False
    return bool(Network(G).unweighted().global_min_cut().value >= k)


@backend_function
def minimum_edge_cut(
    G: Any, s: Label = None, t: Label = None, flow_func: Any = None
) -> set[tuple[Label, Label]]:
    _check_both_or_neither(s, t)
    network = Network(G)
    graph, nodes = network.unweighted(), network.nodes
    if s is not None:
        source, sink = network.pair(s, t)
        # NetworkX's cut is the one nearest to the sink, and its edges point there.
        return {(nodes[u], nodes[v]) for v, u, _ in graph.min_cut(sink, source).edges}
    _check_has_nodes(G)
    if len(G) == 1:
        return set()
    cut = graph.global_min_cut()
    if cut.value == 0:
        raise nx.NetworkXError("Input graph is not connected")
    return {(nodes[u], nodes[v]) for u, v, _ in cut.edges}


@backend_function
def edge_disjoint_paths(
    G: Any,
    s: Label,
    t: Label,
    flow_func: Any = None,
    cutoff: Number | None = None,
    auxiliary: None = None,
    residual: None = None,
) -> Iterator[list[Label]]:
    """A generator, as NetworkX's is, so its errors wait until the first path is asked for."""
    if s in G and t in G and not G[s]:  # NetworkX sees this before it sees that s is t
        raise nx.NetworkXNoPath
    network = Network(G)
    paths = [path for path, _ in network.unweighted().flow_paths(*network.pair(s, t))]
    if not paths:
        raise nx.NetworkXNoPath
    for count, path in enumerate(sorted(paths, key=len)):
        if cutoff is not None and count >= cutoff:
            return
        yield [network.nodes[position] for position in path]


@backend_function
def node_connectivity(G: Any, s: Label = None, t: Label = None, flow_func: Any = None) -> Number:
    _check_both_or_neither(s, t)
    network = Network(G)
    if s is not None:
        pair = network.pair(s, t)
        # NetworkX counts an edge between the two as one more path.
        graph = network.unweighted(network.other_than(*pair))
        return node_cuts.min_cut(graph, *pair).value + int(G.has_edge(s, t))
    _check_has_nodes(G)
    return len(_global_node_cut(network.unweighted()))


@backend_function
def minimum_node_cut(G: Any, s: Label = None, t: Label = None, flow_func: Any = None) -> set[Label]:
    _check_both_or_neither(s, t)
    network = Network(G)
    graph = network.unweighted()
    if s is not None:
        source, sink = network.pair(s, t)
        # NetworkX's cut is the one nearest to the sink, and is empty for neighbours.
        cut: Collection[Any] = (
            () if G.has_edge(s, t) else node_cuts.min_cut(graph, sink, source).nodes
        )
    else:
        _check_has_nodes(G)
        cut = _global_node_cut(graph)
        if not cut and len(G) > 1:
            raise nx.NetworkXError("Input graph is not connected")
    return {network.nodes[position] for position in cut}


def _global_node_cut(graph: Graph) -> Collection[Any]:
    """A complete graph has none, and NetworkX then takes all nodes but the first."""
    if graph.num_edges == math.comb(graph.num_nodes, 2):
        return range(1, graph.num_nodes)
    return node_cuts.global_min_cut(graph).nodes


@backend_function
def k_edge_components(G: Any, k: Number) -> Iterator[set[Label]]:
    least, network = _edges_needed(G, k), Network(G)
    return network.in_order(network.unweighted().gomory_hu(progress=False).components(least))


@backend_function
def k_edge_subgraphs(G: Any, k: Number) -> Iterator[set[Label]]:
    least, network = _edges_needed(G, k), Network(G)
    return network.in_order(cuts.k_edge_subgraphs(network.unweighted(), least))


@backend_function
def stoer_wagner(
    G: Any, weight: Hashable = "weight", heap: Any = None
) -> tuple[Number, tuple[list[Label], list[Label]]]:
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    network = Network(G)
    if len(network.unweighted().partial_tree(0).groups) > 1:
        raise nx.NetworkXError("graph is not connected.")
    weights = network.values(weight, 1)
    if any(value < 0 for value in weights):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    infinite = [value == math.inf for value in weights]
    if any(infinite) and len(network.unweighted(infinite).partial_tree(0).groups) == 1:
        raise NotImplementedError("every cut of the graph is infinite")
    cut = network.weighted(weights).global_min_cut()
    return network.exact(cut.value), network.split(cut.mask)


def _check_both_or_neither(s: Label, t: Label) -> None:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")


def _check_has_nodes(graph: Any) -> None:
    if len(graph) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")


def _edges_needed(graph: Any, k: Number) -> int:
    """The whole number that means the same as k. No minimum cut has more edges than nodes."""
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return math.ceil(min(k, len(graph) + 1))
