#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/random.hpp"

namespace ghcore::testing {

/// The edges of a grid, row by row.
inline std::vector<detail::Ends> grid_edges(Node rows, Node columns) {
  std::vector<detail::Ends> edges;
  for (Node node = 0; node < rows * columns; ++node) {
    if ((node + 1) % columns != 0) edges.push_back({node, node + 1});
    if (node + columns < rows * columns) edges.push_back({node, node + columns});
  }
  return edges;
}

/// A random minor of a triangulated grid, with its nodes shuffled. Every planar graph is such a
/// minor. Contractions make hubs, and deletions make large faces, bridges and components.
template <Capacity Cap, class Weigh>
Graph<Cap> random_planar_graph(Node rows, Node columns, detail::Random& random, Weigh weigh) {
  std::vector<detail::Ends> edges = grid_edges(rows, columns);
  for (Node node = 0; node + columns < rows * columns; ++node) {
    const Node turned = random.below(2);
    if ((node + 1) % columns != 0) edges.push_back({node + turned, node + columns + 1 - turned});
  }
  const double contracted = random.fraction() * random.fraction() / 2;
  const double deleted = random.fraction() * random.fraction();
  const bool has_hub = random.below(3) == 0;
  detail::DisjointSets sets(rows * columns);
  for (const auto [u, v] : edges) {
    const bool joins = (has_hub && v < columns) || random.fraction() < contracted;
    if (joins && sets.find(u) != sets.find(v)) sets.join(sets.find(u), sets.find(v));
  }
  std::vector<Node> order(static_cast<std::size_t>(rows) * columns);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<Node> name(order.size());
  Node count = 0;
  for (const Node node : order) {
    if (sets.find(node) == node) name[node] = count++;
  }
  std::vector<Edge<Cap>> kept;
  for (const auto [u, v] : edges) {
    if (random.fraction() >= deleted) {
      kept.push_back({name[sets.find(u)], name[sets.find(v)], weigh()});
    }
  }
  return {count, kept, Repeats::max};
}

}  // namespace ghcore::testing
