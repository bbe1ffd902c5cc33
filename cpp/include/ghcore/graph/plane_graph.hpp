#pragma once

#include <cstddef>
#include <optional>
#include <utility>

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

/// Draws the edges of positive weight, or returns nothing if they are not planar. Nodes, edges and
/// faces are numbered breadth first, so that neighbours are close in memory.
template <Capacity Cap>
std::optional<PlaneGraph<Cap>> draw_in_plane(const Graph<Cap>& graph, Monitor& monitor) {
  const EdgeList<Cap>& list = edge_list(graph);
  std::size_t num_edges = 0;
  monitor.for_each_index(graph.num_edges(),
                         [&](std::size_t edge) { num_edges += list.weight(edge) > 0 ? 1 : 0; });
  if (has_too_many_edges(graph.num_nodes(), num_edges)) return std::nullopt;

  PlaneGraph<Cap> plane;
  plane.names.reserve(graph.num_nodes());
  plane.ends.reserve(num_edges);
  plane.weights.reserve(num_edges);
  {
    const Adjacency adjacency(graph.num_nodes(), list.ends, monitor);
    Buffer<Node> number(graph.num_nodes(), no_node);
    const auto reach = [&](Node name) {
      if (number[name] != no_node) return;
      number[name] = count_of(plane.names);
      plane.names.push_back(name);
    };
    for (Node node = 0, unseen = 0; node < graph.num_nodes(); ++node) {
      while (node == count_of(plane.names)) reach(unseen++);
      monitor.tick(1 + adjacency[plane.names[node]].size());
      for (const auto [neighbor, edge] : adjacency[plane.names[node]]) {
        if ((number[neighbor] != no_node && number[neighbor] < node) || list.weight(edge) == 0) {
          continue;
        }
        reach(neighbor);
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
