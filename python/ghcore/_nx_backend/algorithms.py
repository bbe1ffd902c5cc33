"""NetworkX's functions, with its parameters, results and errors."""

# ruff: noqa: N803

import math
from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx

from .._base.types import Label, Number
from .._model.cut import Cut
from .dispatch import backend_function
from .network import Network

_UNBOUNDED = "Infinite capacity path, flow unbounded above."


@backend_function
def gomory_hu_tree(G: Any, capacity: Hashable = "capacity", flow_func: Any = None) -> Any:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    _check_flow_func(flow_func)
    network, capacities = _flow_network(G, capacity)
    if math.inf in capacities:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    edges = network.weighted(capacities).gomory_hu(progress=False).edges()
    nodes, tree = network.nodes, nx.Graph()
    tree.add_nodes_from(nodes)
    tree.add_weighted_edges_from(
        (nodes[u], nodes[v], network.exact(value)) for u, v, value in edges
    )
    return tree


@backend_function
def minimum_cut(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Hashable = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Number, tuple[set[Label], set[Label]]]:
    network, cut = _cut_around_sink(flowG, _s, _t, capacity, flow_func, kwargs)
    with_sink, with_source = network.split(cut.mask)
    return cut.value, (set(with_source), set(with_sink))


@backend_function
def minimum_cut_value(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Hashable = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> Number:
    return _cut_around_sink(flowG, _s, _t, capacity, flow_func, kwargs)[1].value


maximum_flow_value = minimum_cut_value


@backend_function
def edge_connectivity(
    G: Any, s: Label = None, t: Label = None, flow_func: Any = None, cutoff: Number | None = None
) -> Number:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    _check_flow_func(flow_func)
    network = Network(G)
    graph = network.unweighted()
    if s is not None:
        value = graph.min_cut(*network.pair(s, t)).value
        if cutoff is None or value <= cutoff or flow_func is nx.flow.preflow_push:
            return value
        return math.ceil(max(cutoff, 0))  # where a flow by paths would have stopped
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    value = graph.global_min_cut().value if len(G) > 1 else 0
    return value if cutoff is None else min(value, cutoff)


@backend_function
def k_edge_components(G: Any, k: Number) -> Iterator[set[Label]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    network = Network(G)
    groups = network.unweighted().gomory_hu(progress=False).components(min(k, len(G) + 1))
    return (network.at(group) for group in sorted(groups, key=min))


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


def _check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def _flow_network(graph: Any, capacity: Hashable) -> tuple[Network, list[Any]]:
    """To NetworkX a missing capacity is infinite, and one that is not positive is no edge."""
    if graph.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    network = Network(graph)
    return network, [value if value > 0 else 0 for value in network.values(capacity, math.inf)]


def _cut_around_sink(
    graph: Any, s: Label, t: Label, capacity: Hashable, flow_func: Any, options: dict[str, Any]
) -> tuple[Network, Cut]:
    """Of the minimum cuts, NetworkX gives the one with the smallest side around the sink."""
    if options:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    _check_flow_func(flow_func)
    network, capacities = _flow_network(graph, capacity)
    source, sink = network.pair(s, t)
    infinite = [value == math.inf for value in capacities]
    if any(infinite) and network.unweighted(infinite).min_cut(source, sink).value:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    cut = network.weighted(capacities).min_cut(sink, source)
    network.exact(cut.value)
    return network, cut
