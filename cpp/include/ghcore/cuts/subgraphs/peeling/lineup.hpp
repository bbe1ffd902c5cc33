#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::subgraphs {

/// The nodes that are left, in order: first those that were moved ahead, in turn, and then the
/// others by number. So a node loses earlier nodes only by a removal, or by its own move.
class Lineup {
 public:
  explicit Lineup(Node num_nodes) : rank_(all_nodes(num_nodes)) {}

  [[nodiscard]] bool contains(Node node) const { return rank_[node] != removed(); }
  [[nodiscard]] bool is_ahead(Node node) const { return rank_[node] < 0; }
  [[nodiscard]] bool precedes(Node node, Node other) const { return rank_[node] < rank_[other]; }

  /// It stays first until it is removed.
  Node first() {
    while (first_ahead_ < ahead_.size() && !contains(ahead_[first_ahead_])) ++first_ahead_;
    while (!contains(lowest_)) ++lowest_;
    if (first_ahead_ == ahead_.size()) move_ahead(lowest_);
    return ahead_[first_ahead_];
  }

  void move_ahead(Node node) {
    rank_[node] = count_of(ahead_) - count_of(rank_);
    ahead_.push_back(node);
  }

  void remove(Node node) { rank_[node] = removed(); }

 private:
  [[nodiscard]] Node removed() const { return count_of(rank_); }

  Buffer<Node> rank_;
  std::vector<Node> ahead_;
  std::size_t first_ahead_ = 0;
  Node lowest_ = 0;
};

}  // namespace ghcore::detail::subgraphs
