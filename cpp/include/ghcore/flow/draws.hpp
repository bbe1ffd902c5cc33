#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "ghcore/support/random.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Random turns, for a series of flows in which each source becomes a sink for the later ones.
///
/// Any fixed order has graphs on which every flow is long, such as a sweep round a cycle. So work
/// on long flows earns as much work for sources that are drawn at random. Those spread the sinks
/// evenly, and split a graph in the middle.
class Draws {
 public:
  /// One of `nodes` for which `is_left` holds, or `no_node` if the turn goes to the fixed order.
  template <class IsLeft>
  Node draw(std::span<const Node> nodes, IsLeft is_left, Random& random) {
    for (; credit_ > 0 && !nodes.empty(); credit_ -= cost_of_miss) {
      const Node node = nodes[random.below(nodes.size())];
      was_drawn_ = is_left(node);
      if (was_drawn_) return node;
    }
    was_drawn_ = false;
    return no_node;
  }

  [[nodiscard]] bool was_drawn() const { return was_drawn_; }

  /// Takes note of the work of the last turn, and of how much would be usual. The draws get one
  /// part in `share` of the difference.
  void record(std::uint64_t work, std::uint64_t usual, std::uint64_t share = 1) {
    credit_ += was_drawn_ ? -static_cast<std::int64_t>(work)
                          : static_cast<std::int64_t>((work - std::min(work, usual)) / share);
  }

  /// Forgets what was earned. The next turn is a draw if `credit` is positive.
  void reset(std::int64_t credit) { credit_ = credit; }

 private:
  /// A miss is a read from a random place in memory.
  static constexpr std::int64_t cost_of_miss = 16;

  std::int64_t credit_ = 0;
  bool was_drawn_ = false;
};

}  // namespace ghcore::detail
