#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/partition/recursion.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail {

/// A random pivot cuts off a fixed share with a fixed chance. The terminal of highest degree has no
/// such promise, but in most graphs leaves nothing for a second.
enum class FirstPivot : std::uint8_t { random, highest_degree };

template <Capacity Cap>
Node choose_pivot(const Part<Cap>& part, FirstPivot rule, Run& run) {
  if (rule == FirstPivot::random) return part.terminals[run.random.below(part.terminals.size())];
  const Buffer<Cap> degree = degrees(part.graph, run.monitor);
  return std::ranges::max(part.terminals, {}, [&](Node node) { return degree[node]; });
}

/// Builds a tree from single-source cuts (Abboud, Krauthgamer and Trabelsi 2020, section III).
/// `sides_around(part, pivot)` cuts off the minimum cuts to the pivot that hold at most half of the
/// part's terminals. Pivots are tried until no piece holds more, so the depth is logarithmic.
template <Capacity Cap, class SidesAround>
void refine_by_pivots(PartitionTree<Cap>& tree, const Part<Cap>& whole, FirstPivot first, Run& run,
                      SidesAround sides_around) {
  std::int64_t& most_pivots = run.stats.counters["most_pivots"];
  const auto halve = [&](Part<Cap> part) {
    const std::size_t half = part.terminals.size() / 2;
    std::vector<Part<Cap>> pieces;
    for (std::int64_t tries = 1;; ++tries) {
      const Node pivot = choose_pivot(part, tries == 1 ? first : FirstPivot::random, run);
      ++run.stats.counters["pivots"];
      most_pivots = std::max(most_pivots, tries);
      for (Part<Cap>& piece : tree.split(part, sides_around(part, pivot))) {
        pieces.push_back(std::move(piece));
      }
      const auto large = std::ranges::find_if(
          pieces, [&](const Part<Cap>& piece) { return piece.terminals.size() > half; });
      if (large == pieces.end()) return pieces;
      part = std::move(*large);
      pieces.erase(large);
    }
  };
  const Division undivided(whole.graph.num_nodes());
  std::int64_t& depth = run.stats.counters["depth"];
  depth = std::max(depth, refine_recursively(tree.split(whole, undivided), halve));
}

}  // namespace ghcore::detail
