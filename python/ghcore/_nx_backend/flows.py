"""NetworkX's functions of capacities, with its parameters, results and errors."""

# ruff: noqa: N803

import math
from typing import Any

import networkx as nx
import numpy as np

from .._base.types import Label, Number
from .._model.cut import Cut
from .._model.graph import Graph
from . import dispatch
from .dispatch import backend_function, check_flow_func
from .network import Network

_UNBOUNDED = "Infinite capacity path, flow unbounded above."


@backend_function
def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    check_flow_func(flow_func)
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
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Number, tuple[set[Label], set[Label]]]:
    network, cut = _cut_around_sink(*_flow_problem(flowG, _s, _t, capacity, flow_func, kwargs))
    with_sink, with_source = network.split(cut.mask)
    return cut.value, (set(with_source), set(with_sink))


@backend_function
def minimum_cut_value(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> Number:
    return _cut_around_sink(*_flow_problem(flowG, _s, _t, capacity, flow_func, kwargs))[1].value


maximum_flow_value = minimum_cut_value


@backend_function
def maximum_flow(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Number, dict[Label, dict[Label, Number]]]:
    network, graph, source, sink = _flow_problem(flowG, _s, _t, capacity, flow_func, kwargs)
    flow, nodes = graph.max_flow(source, sink), network.nodes
    # Every edge is listed both ways, loops too, and an idle one has the int 0 even among floats.
    sent: dict[Label, dict[Label, Number]] = {
        node: dict.fromkeys(neighbours, 0) for node, neighbours in flowG.adjacency()
    }
    used = np.flatnonzero(flow.amounts)
    for ends, amount in zip(
        graph.edge_array[used].tolist(), flow.amounts[used].tolist(), strict=True
    ):
        tail, head = ends if amount > 0 else ends[::-1]
        sent[nodes[tail]][nodes[head]] = network.exact(abs(amount))
    return network.exact(flow.value), sent


def _flow_network(graph: Any, capacity: Any) -> tuple[Network, list[Any]]:
    """To NetworkX a missing capacity is infinite, and one that is not positive is no edge."""
    if graph.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    network = Network(graph)
    values = (
        network.computed(capacity) if callable(capacity) else network.values(capacity, math.inf)
    )
    if dispatch.TAKES_CAPACITY_FUNCTIONS:  # those releases also take an attribute of None as 0
        values = [0 if value is None else value for value in values]
    return network, [value if value > 0 else 0 for value in values]


def _flow_problem(
    graph: Any, s: Label, t: Label, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> tuple[Network, Graph, int, int]:
    """The network, our graph of its capacities, and a source and sink whose flow is finite."""
    if options:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    check_flow_func(flow_func)
    network, capacities = _flow_network(graph, capacity)
    source, sink = network.pair(s, t)
    infinite = [value == math.inf for value in capacities]
    if any(infinite) and network.unweighted(infinite).min_cut(source, sink).value:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    return network, network.weighted(capacities), source, sink


def _cut_around_sink(network: Network, graph: Graph, source: int, sink: int) -> tuple[Network, Cut]:
    """Of the minimum cuts, NetworkX gives the one with the smallest side around the sink."""
    cut = graph.min_cut(sink, source)
    network.exact(cut.value)
    return network, cut
