#pragma once

#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "ghcore/graph/adjacency.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/indexed_heap.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::subgraphs {

/// For each node, how many outlast it, if the node of least degree always goes next.
template <Capacity Cap>
std::vector<Node> survivors_by_degree(const Graph<Cap>& graph, const Adjacency& edges_at,
                                      Monitor& monitor) {
  const Buffer<Cap> degree = degrees(graph, monitor);
  IndexedHeap<Cap> left(graph.num_nodes());
  monitor.for_each_index(graph.num_nodes(), [&](Node node) { left.set(node, degree[node]); });
  std::vector<Node> survivors(graph.num_nodes());
  while (left.size() > 0) {
    const Node node = left.pop();
    survivors[node] = left.size();
    monitor.tick(8 + edges_at[node].size());
    for (const auto [neighbor, edge] : edges_at[node]) {
      if (left.contains(neighbor)) left.set(neighbor, left.key(neighbor) - graph.edge(edge).weight);
    }
  }
  return survivors;
}

/// A class of edges spans this many powers of two in weight. Narrow classes keep heavy clusters
/// together, and wide ones keep closer to the forecast by degrees.
inline constexpr int octaves_per_class = 2;

/// An edge's class: 0 for weights near the mean, and lower for heavier ones.
inline int lightness(double weight, double mean) {
  return static_cast<int>(std::lround(std::log2(mean / weight) / octaves_per_class));
}

/// Each node's place in an order that starts with the nodes that should last the longest.
///
/// By degrees alone, heavy islands would last to the end, far from each other. A minimum cut takes
/// them off sooner. So the order grows as one connected set: along the heaviest class of edges, to
/// the neighbour that lasts longest.
template <Capacity Cap>
std::vector<Node> forecast_places(const Graph<Cap>& graph, Monitor& monitor) {
  using Key = std::pair<int, Node>;
  constexpr int unreached = std::numeric_limits<int>::max();
  const Node count = graph.num_nodes();
  const Adjacency edges_at(count, edge_list(graph).ends, monitor);
  const std::vector<Node> survivors = survivors_by_degree(graph, edges_at, monitor);
  const double mean =
      static_cast<double>(total_weight(graph)) / static_cast<double>(graph.num_edges() + 1);
  IndexedHeap<Key> waiting(count);
  monitor.for_each_index(count,
                         [&](Node node) { waiting.set(node, {unreached, survivors[node]}); });
  std::vector<Node> places(count);
  for (Node place = 0; place < count; ++place) {
    const Node node = waiting.pop();
    places[node] = place;
    monitor.tick(8 + edges_at[node].size());
    for (const auto [neighbor, edge] : edges_at[node]) {
      const Cap weight = graph.edge(edge).weight;
      if (weight == 0 || !waiting.contains(neighbor)) continue;
      const Key key(lightness(static_cast<double>(weight), mean), survivors[neighbor]);
      if (key < waiting.key(neighbor)) waiting.set(neighbor, key);
    }
  }
  return places;
}

}  // namespace ghcore::detail::subgraphs
