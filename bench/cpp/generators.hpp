// Inputs for the C++ benchmarks. Each graph has about `num_edges` edges.

#pragma once

#include <ghcore/ghcore.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace bench {

using ghcore::Node;
using Weight = std::int64_t;
using Graph = ghcore::Graph<Weight>;

struct EdgeList {
  Node num_nodes;
  std::vector<ghcore::Edge<Weight>> edges;

  void add(Node u, Node v, Weight weight) {
    if (u != v) {
      edges.push_back({.u = u, .v = v, .weight = weight});
    }
  }

  [[nodiscard]] Graph to_graph() const { return Graph{num_nodes, edges}; }
};

using Family = EdgeList (*)(std::int64_t num_edges);

/// The same draws with every standard library, which the standard distributions don't promise.
class Draws {  // NOLINT(bugprone-random-generator-seed): runs must be comparable
 public:
  Node below(Node bound) { return static_cast<Node>(fraction() * bound); }
  double fraction() { return std::ldexp(static_cast<double>(engine_() >> 11U), -53); }
  Weight weight() { return 1 + below(1000); }

 private:
  std::mt19937_64 engine_;
};

/// Short flows, and a tree that is nearly a star.
inline EdgeList random_weighted(std::int64_t num_edges) {
  EdgeList list{.num_nodes = static_cast<Node>(num_edges / 5), .edges = {}};
  Draws draws;
  for (std::int64_t edge = 0; edge < num_edges; ++edge) {
    const Node u = draws.below(list.num_nodes);
    const Node v = draws.below(list.num_nodes);
    list.add(u, v, draws.weight());
  }
  return list;
}

/// A few hubs and many nodes of low degree, as in a social network.
inline EdgeList power_law(std::int64_t num_edges) {
  EdgeList list{.num_nodes = static_cast<Node>(num_edges / 10), .edges = {}};
  Draws draws;
  const auto skewed = [&] {
    return static_cast<Node>(std::pow(draws.fraction(), 3.5) * list.num_nodes);
  };
  for (std::int64_t edge = 0; edge < num_edges; ++edge) {
    const Node u = skewed();
    list.add(u, skewed(), 1);
  }
  return list;
}

/// Flows that travel far, as in images and roads.
inline EdgeList weighted_grid(std::int64_t num_edges) {
  const auto side = static_cast<Node>(std::sqrt(static_cast<double>(num_edges) / 2));
  EdgeList list{.num_nodes = side * side, .edges = {}};
  Draws draws;
  for (Node node = 0; node < list.num_nodes; ++node) {
    if (node % side != 0) {
      list.add(node - 1, node, draws.weight());
    }
    if (node >= side) {
      list.add(node - side, node, draws.weight());
    }
  }
  return list;
}

/// The deepest tree that there is.
inline EdgeList weighted_cycle(std::int64_t num_edges) {
  EdgeList list{.num_nodes = static_cast<Node>(num_edges), .edges = {}};
  Draws draws;
  for (Node node = 0; node < list.num_nodes; ++node) {
    list.add(node, (node + 1) % list.num_nodes, draws.weight());
  }
  return list;
}

/// Pairs of distinct nodes. They are drawn ahead, so that drawing stays off the clock.
inline std::vector<std::pair<Node, Node>> random_pairs(Node num_nodes, std::size_t count) {
  std::vector<std::pair<Node, Node>> pairs(count);
  Draws draws;
  for (auto& [source, target] : pairs) {
    source = draws.below(num_nodes);
    target = (source + 1 + draws.below(num_nodes - 1)) % num_nodes;
  }
  return pairs;
}

}  // namespace bench
