#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/methods/planar/job.hpp"

namespace ghcore::detail::planar {

/// Says which terminal of a piece is cut next. Each round gives every terminal one turn.
///
/// Turns follow the numbering, which suits the cache. But like quicksort on sorted input, that can
/// peel a long piece one node at a time, so the more the turns cost, the more of them are random.
class Turns {
 public:
  struct Turn {
    Node node;
    /// Whether to cut through the node's lightest edge. That finds a light cut across the piece,
    /// which cuts through heavy edges never meet, such as one between two heavy rings.
    bool is_probe;
  };

  /// Starts a piece of so many edges, with no terminal yet.
  void reset(std::size_t num_edges, std::uint64_t steps) {
    round_.clear();
    next_ = 0;
    num_arcs_ = 2 * num_edges;
    last_draw_ = last_probe_ = steps;
  }

  void add(Node terminal) { round_.push_back(terminal); }

  /// The node is `no_node` if no terminal is left.
  template <class IsTerminal>
  Turn next(IsTerminal is_terminal, std::uint64_t steps, Random& random, Counts& counts) {
    const bool is_drawn = steps - last_draw_ > steps_between_draws;
    // A probe reads each arc about once at most, so at this pace it at most doubles the work.
    const bool is_probe = is_drawn && steps - last_probe_ > num_arcs_;
    if (is_drawn) last_draw_ = steps;
    if (is_probe) last_probe_ = steps;
    counts.random_turns += is_drawn ? 1 : 0;
    for (;;) {
      if (next_ == round_.size()) {
        std::erase_if(round_, [&](Node node) { return !is_terminal(node); });
        next_ = 0;
        if (round_.empty()) return {no_node, false};
      }
      if (is_drawn) std::swap(round_[next_], round_[next_ + random.below(round_.size() - next_)]);
      const Node node = round_[next_++];
      if (is_terminal(node)) return {node, is_probe};
    }
  }

 private:
  /// Fewer steps cost more misses of the cache, and more steps let a bad order go on for longer.
  static constexpr std::uint64_t steps_between_draws = 16384;

  std::vector<Node> round_;
  std::size_t next_ = 0;
  std::uint64_t num_arcs_ = 0;
  std::uint64_t last_draw_ = 0;
  std::uint64_t last_probe_ = 0;
};

}  // namespace ghcore::detail::planar
