#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/adjacency.hpp"
#include "ghcore/graph/embedding.hpp"
#include "ghcore/graph/graph.hpp"

namespace ghcore::detail {

/// A graph that is drawn without crossings. Its weights are positive.
template <Capacity Cap>
struct PlaneGraph {
  Buffer<Node> names;  ///< What each node stands for.
  Buffer<Ends> ends;
  Buffer<Cap> weights;
  Embedding embedding;
};

/// The nodes of a patch are numbered together. A larger patch has fewer edges to others, and a
/// smaller one takes less of the cache.
inline constexpr std::size_t nodes_in_patch = 256;

/// The nodes in patches, each a breadth-first search from the border of an earlier one. No patch
/// grows through a hub, whose neighbours may lie anywhere.
inline Buffer<Node> patch_order(Node num_nodes, const Adjacency& adjacency, Monitor& monitor) {
  Buffer<Node> order;
  order.reserve(num_nodes);
  std::vector<bool> is_placed(num_nodes, false);
  std::vector<Node> border;
  std::size_t taken = 0;
  for (Node unseen = 0; count_of(order) < num_nodes;) {
    const Node seed = taken < border.size() ? border[taken++] : unseen++;
    if (is_placed[seed]) continue;
    const std::size_t first = order.size();
    is_placed[seed] = true;
    order.push_back(seed);
    for (std::size_t done = first; done < order.size(); ++done) {
      const std::span<const Incidence> around = adjacency[order[done]];
      if (around.size() > nodes_in_patch) continue;
      monitor.tick(1 + around.size());
      for (const Incidence& next : around) {
        if (is_placed[next.neighbor]) continue;
        if (order.size() < first + nodes_in_patch) {
          is_placed[next.neighbor] = true;
          order.push_back(next.neighbor);
        } else {
          border.push_back(next.neighbor);
        }
      }
    }
  }
  return order;
}

/// Draws the edges of positive weight, or returns nothing if they are not planar. Nodes, edges and
/// faces are numbered so that neighbours are close in memory.
template <Capacity Cap>
std::optional<PlaneGraph<Cap>> draw_in_plane(const Graph<Cap>& graph, Monitor& monitor) {
  const EdgeList<Cap>& list = edge_list(graph);
  std::size_t num_edges = 0;
  monitor.for_each_index(graph.num_edges(),
                         [&](std::size_t edge) { num_edges += list.weight(edge) > 0 ? 1 : 0; });
  if (has_too_many_edges(graph.num_nodes(), num_edges)) return std::nullopt;

  PlaneGraph<Cap> plane;
  plane.ends.reserve(num_edges);
  plane.weights.reserve(num_edges);
  {
    const Adjacency adjacency(graph.num_nodes(), list.ends, monitor);
    plane.names = patch_order(graph.num_nodes(), adjacency, monitor);
    Buffer<Node> number(graph.num_nodes());
    monitor.for_each_index(graph.num_nodes(), [&](Node node) { number[plane.names[node]] = node; });
    for (Node node = 0; node < graph.num_nodes(); ++node) {
      monitor.tick(1 + adjacency[plane.names[node]].size());
      for (const auto [neighbor, edge] : adjacency[plane.names[node]]) {
        if (number[neighbor] < node || list.weight(edge) == 0) continue;
        plane.ends.push_back({node, number[neighbor]});
        plane.weights.push_back(list.weight(edge));
      }
    }
  }
  std::optional<Embedding> embedding = planar_embedding(graph.num_nodes(), plane.ends, monitor);
  if (!embedding) return std::nullopt;
  plane.embedding = std::move(*embedding);
  return plane;
}

}  // namespace ghcore::detail
