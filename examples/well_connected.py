"""Check that clusters hold together, and split those that don't.

Here a cluster of n nodes is well connected if no cut of it has fewer than log10(n) edges.
"""

import math
from collections import Counter
from collections.abc import Iterable

import networkx as nx

from ghcore import Graph
from ghcore.cuts import k_edge_subgraphs


def is_well_connected(cluster: Graph) -> bool:
    size = cluster.num_nodes
    return size == 1 or cluster.global_min_cut().value >= math.log10(size)


def repaired(graph: Graph, clusters: Iterable[set[int]]) -> list[set[int]]:
    """Each cluster is split along minimum cuts until all its parts are well connected."""
    return [
        part for nodes in clusters for part in k_edge_subgraphs(graph.subgraph(nodes), math.log10)
    ]


def report(title: str, graph: Graph, clusters: list[set[int]]) -> None:
    sizes = sorted(Counter(map(len, clusters)).items(), reverse=True)
    poor = sum(not is_well_connected(graph.subgraph(nodes)) for nodes in clusters)
    between = graph.contract({f"cluster {at}": nodes for at, nodes in enumerate(clusters)})
    print(f"{title}: {', '.join(f'{count} of {size} nodes' for size, count in sizes)}")
    print(f"  {poor} are poorly connected, and {between.weights.sum()} edges run between clusters")


def main() -> None:
    # On a long ring, modularity merges neighbouring cliques that only one edge joins.
    ring = nx.ring_of_cliques(60, 6)
    graph, clusters = Graph.from_networkx(ring), nx.community.louvain_communities(ring, seed=0)
    report("Louvain's clusters", graph, clusters)
    report("After the repair", graph, repaired(graph, clusters))


if __name__ == "__main__":
    main()
