#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Names the edges of nodes that have one or two, with no adjacency lists: each node keeps the
/// count of its edges, the sum of their ids, and the sum of their squares. The sums may wrap.
class LeafEdges {
 public:
  explicit LeafEdges(Node num_nodes) : at_(num_nodes, Summary{0, 0, 0}) {}

  void add(Node u, Node v, Node edge) { change(u, v, edge, 1); }
  void remove(Node u, Node v, Node edge) { change(u, v, edge, -1); }

  [[nodiscard]] Node count(Node node) const { return at_[node].count; }
  /// For a node with one edge.
  [[nodiscard]] Node only(Node node) const { return static_cast<Node>(at_[node].sum); }

  /// For a node with two edges. Their difference is below 2^30, so its root rounds to it.
  [[nodiscard]] std::pair<Node, Node> both(Node node) const {
    const std::uint64_t sum = at_[node].sum;
    const auto gap = std::llround(std::sqrt((2 * at_[node].squares) - (sum * sum)));
    return {static_cast<Node>((sum - gap) / 2), static_cast<Node>((sum + gap) / 2)};
  }

 private:
  struct Summary {
    Node count;
    std::uint32_t sum;
    std::uint64_t squares;
  };

  void change(Node u, Node v, Node edge, Node sign) {
    for (const Node node : {u, v}) {
      at_[node].count += sign;
      at_[node].sum += static_cast<std::uint32_t>(sign * edge);
      at_[node].squares += static_cast<std::uint64_t>(std::int64_t{sign} * edge * edge);
    }
  }

  Buffer<Summary> at_;
};

}  // namespace ghcore::detail
