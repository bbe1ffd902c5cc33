#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// The graph with no node merged.
template <Capacity Cap>
Contraction<Cap> uncontracted(Graph<Cap> graph) {
  std::vector<Node> labels(graph.num_nodes());
  std::iota(labels.begin(), labels.end(), 0);
  return {std::move(graph), std::move(labels)};
}

/// The sets that the edges outside the first k - 1 forests connect.
template <Capacity Cap>
Clustering sets_beyond_forests(const Graph<Cap>& graph, Cap k, Monitor& monitor) {
  const Forests<Cap> forests(graph, monitor);
  DisjointSets sets(graph.num_nodes());
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    if (forests.last_forest()[index] < k) return;
    const Node u = sets.find(graph.edge(index).u);
    const Node v = sets.find(graph.edge(index).v);
    if (u != v) sets.join(u, v);
  });
  return cluster_by(graph.num_nodes(), graph.num_nodes(),
                    [&](Node node) { return sets.find(node); });
}

/// Merged nodes are heavier, so another scan finds more. Each costs a copy of the edges.
struct ScanBudget {
  int weight_per_removed = 8;  ///< A scan must take away one part in this many, or it is the last.
};

/// Benczúr and Karger's Partition: contracts what lies outside the first k - 1 forests, while that
/// pays. No cut below k splits a set, and what is left weighs less than k for each node.
template <Capacity Cap>
Contraction<Cap> contract_connected(Contraction<Cap> merged, Cap k, Monitor& monitor,
                                    ScanBudget budget = {}) {
  for (Cap before = unlimited<Cap>, left = total_weight(merged.graph);
       left > 0 && left < before - (before / budget.weight_per_removed);
       before = std::exchange(left, total_weight(merged.graph))) {
    Clustering sets = sets_beyond_forests(merged.graph, k, monitor);
    if (sets.count == merged.graph.num_nodes()) break;
    for (Node& label : merged.labels) label = sets.labels[label];
    merged.graph = contract(merged.graph, std::move(sets), monitor).graph;
  }
  return merged;
}

}  // namespace ghcore::detail
