// Small graphs for the tests of the expander decomposition, and their cuts by brute force.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/random.hpp"

namespace ghcore::detail::expander::testing {

using Edges = std::vector<Edge<std::int64_t>>;

inline void add_clique(Edges& edges, Node first, Node size) {
  for (Node u = first; u < first + size; ++u) {
    for (Node v = first; v < u; ++v) edges.push_back({u, v, 1});
  }
}

/// Cliques of consecutive nodes, each joined to the next by one edge.
inline Edges clique_chain(Node count, Node size) {
  Edges edges;
  for (Node first = 0; first < count * size; first += size) {
    add_clique(edges, first, size);
    if (first > 0) edges.push_back({first - 1, first, 1});
  }
  return edges;
}

inline Edges grid(Node side) {
  Edges edges;
  for (Node node = 0; node < side * side; ++node) {
    if (node % side != 0) edges.push_back({node - 1, node, 1});
    if (node >= side) edges.push_back({node - side, node, 1});
  }
  return edges;
}

/// A random tree and as many random edges again, with weights from 1 to 9.
inline Edges random_connected(Node size, Random& random) {
  Edges edges;
  for (Node node = 1; node < size; ++node) {
    edges.push_back({node, random.below(node), 1 + random.below(9)});
    edges.push_back({random.below(size), random.below(size), 1 + random.below(9)});
  }
  return edges;
}

inline Cluster cluster_of(Node size, const Edges& edges, double phi) {
  Monitor monitor;
  return whole_cluster(Graph<std::int64_t>(size, edges), phi, {}, monitor);
}

/// The least sparsity of any cut. Neighbours in the Gray code differ by one vertex.
inline double least_sparsity(const Cluster& cluster) {
  const double total = sum(cluster.demand);
  double least = std::numeric_limits<double>::infinity();
  double weight = 0;
  double inside = 0;
  std::vector<int> sign(cluster.size(), 1);
  for (std::uint32_t step = 1; 2 * step < 1U << sign.size(); ++step) {
    std::size_t vertex = 0;
    while (((step >> vertex) & 1U) == 0) ++vertex;
    for (ArcId arc = cluster.first[vertex]; arc < cluster.first[vertex + 1]; ++arc) {
      weight += sign[vertex] * sign[cluster.head[arc]] * cluster.weight[arc];
    }
    inside += sign[vertex] * cluster.demand[vertex];
    sign[vertex] = -sign[vertex];
    least = std::min(least, weight / std::min(inside, total - inside));
  }
  return least;
}

/// A random cluster whose sparsest cut has the given sparsity.
inline Cluster cluster_with_sparsity(Node size, double sparsity, Random& random) {
  const Edges edges = random_connected(size, random);
  return cluster_of(size, edges, least_sparsity(cluster_of(size, edges, 1)) / sparsity);
}

/// The vertices below `count`.
inline Side prefix(Node size, Node count) {
  Side side(size, 0);
  std::fill_n(side.begin(), count, 1);
  return side;
}

}  // namespace ghcore::detail::expander::testing
