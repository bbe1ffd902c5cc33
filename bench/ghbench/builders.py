"""From arrays to the weights of a tree, in each Python library. A call of one is what is timed."""

from collections.abc import Sequence

from .graphs.arrays import Array, GraphArrays

# Each library is imported on use: any may be missing, and none should weigh on another's process.


def ghcore_weights(graph: GraphArrays, method: str = "auto", threads: int | None = None) -> Array:
    from ghcore import Graph

    built = Graph(graph.edges, graph.weights, nodes=graph.num_nodes)
    return built.gomory_hu(method, threads=threads).weight


def igraph_weights(graph: GraphArrays) -> Sequence[float]:
    import igraph

    capacity = None if graph.weights is None else graph.weights.tolist()
    tree = igraph.Graph(graph.num_nodes, graph.edges.tolist()).gomory_hu_tree(capacity)
    return list(tree.es["flow"])


def networkx_weights(graph: GraphArrays) -> Sequence[float]:
    import networkx

    built = networkx.empty_graph(graph.num_nodes)
    triples = zip(*graph.edges.T.tolist(), graph.weights_or_ones().tolist(), strict=True)
    built.add_weighted_edges_from(triples, weight="capacity")
    return [weight for _, _, weight in networkx.gomory_hu_tree(built).edges(data="weight")]
