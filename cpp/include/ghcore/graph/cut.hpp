#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore {

template <Capacity Cap>
struct Cut {
  Cap value = 0;
  std::vector<Node> side;  ///< The nodes on the side of the first node asked for, in any order.
};

namespace detail {

/// The indices of the edges that cross the cut whose side is `inside`. `scanned` lists one whole
/// side, either one, and only its edges are read.
template <class Nodes, class Inside>
std::vector<std::uint32_t> scan_side(const Adjacency& edges_at, const Nodes& scanned,
                                     Inside inside) {
  std::vector<std::uint32_t> crossing;
  for (const Node node : scanned) {
    const bool side = inside(node);
    for (const auto [neighbor, edge] : edges_at[node]) {
      if (inside(neighbor) != side) crossing.push_back(edge);
    }
  }
  return crossing;
}

/// The edges of a cut from their indices, in the graph's order and with the inside end first.
template <Capacity Cap, class Inside>
std::vector<Edge<Cap>> oriented_edges(const Graph<Cap>& graph, std::vector<std::uint32_t> crossing,
                                      Inside inside) {
  std::ranges::sort(crossing);
  std::vector<Edge<Cap>> edges;
  edges.reserve(crossing.size());
  for (const std::uint32_t index : crossing) {
    Edge<Cap>& edge = edges.emplace_back(graph.edge(index));
    if (!inside(edge.u)) std::swap(edge.u, edge.v);
  }
  return edges;
}

/// Whether a vertex makes a cut unfriendly: more than 60% of its weight crosses.
template <Capacity Cap>
bool is_unfriendly(Cap crossing, Cap degree) {
  return 5 * crossing > 3 * degree;
}

}  // namespace detail

/// The edges that leave a set of nodes, in the graph's order and with the end in `side` first.
template <Capacity Cap>
std::vector<Edge<Cap>> cut_edges(const Graph<Cap>& graph, const std::vector<Node>& side) {
  std::vector<bool> inside(graph.num_nodes());
  std::vector<Node> scanned;  // the smaller side
  for (const Node node : side) {
    detail::check_node(node, graph.num_nodes());
    if (!inside[node]) scanned.push_back(node);
    inside[node] = true;
  }
  if (2 * scanned.size() > inside.size()) {
    scanned.clear();
    for (Node node = 0; node < graph.num_nodes(); ++node) {
      if (!inside[node]) scanned.push_back(node);
    }
  }
  const auto is_inside = [&](Node node) -> bool { return inside[node]; };
  return detail::oriented_edges(
      graph, detail::scan_side(detail::adjacency(graph), scanned, is_inside), is_inside);
}

/// The weight that leaves a set of nodes.
template <Capacity Cap>
Cap cut_value(const Graph<Cap>& graph, const std::vector<Node>& side) {
  Cap value = 0;
  for (const Edge<Cap>& edge : cut_edges(graph, side)) value += edge.weight;
  return value;
}

}  // namespace ghcore
