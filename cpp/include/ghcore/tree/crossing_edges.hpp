#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/graph/adjacency.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/subtrees.hpp"

namespace ghcore::detail {

/// Lists the k edges of a graph that leave a subtree in O((k + 1) log n), whatever its size
/// (Abboud, Krauthgamer and Trabelsi 2020, Informal Theorem 1).
///
/// In preorder, a subtree is a stretch of places, and its edges out end before or after that
/// stretch. So each place has its edges sorted by the place of their other end, and a segment tree
/// tells how far the edges of any stretch reach.
class CrossingEdges {
 public:
  CrossingEdges(const Adjacency& edges_at, const Subtrees& subtrees, Monitor& monitor)
      : num_leaves_(std::bit_ceil(subtrees.preorder().size())),
        first_(subtrees.preorder().size() + 2, 0),
        reach_(2 * num_leaves_, Reach{max_nodes, 0}) {
    const auto preorder = subtrees.preorder();
    // Counts stand two places up, so that filling a row moves its end into place.
    monitor.for_each_index(preorder.size(), [&](std::size_t place) {
      first_[place + 2] = first_[place + 1] + count_of(edges_at[preorder[place]]);
    });
    ends_.resize(first_.back());
    for (Node place = 0; place < count_of(preorder); ++place) {
      monitor.tick(1 + (4 * edges_at[preorder[place]].size()));
      Reach& reach = reach_[num_leaves_ + place];
      for (const auto [neighbor, edge] : edges_at[preorder[place]]) {
        const Node other = subtrees.place(neighbor);
        ends_[first_[other + 1]++] = {place, edge};
        reach = joined(reach, {other, other});
      }
    }
    for (std::size_t cell = num_leaves_ - 1; cell > 0; --cell) {
      reach_[cell] = joined(reach_[2 * cell], reach_[(2 * cell) + 1]);
    }
  }

  /// The indices of the edges with just one end at a place from `first` to `last`, in any order.
  [[nodiscard]] std::vector<std::uint32_t> leaving(Node first, Node last) const {
    std::vector<std::size_t> cells;
    for (std::size_t low = num_leaves_ + first, high = num_leaves_ + last + 1; low < high;
         low /= 2, high /= 2) {
      if (low % 2 == 1) cells.push_back(low++);
      if (high % 2 == 1) cells.push_back(--high);
    }
    std::vector<std::uint32_t> edges;
    while (!cells.empty()) {
      const std::size_t cell = cells.back();
      cells.pop_back();
      if (first <= reach_[cell].lowest && reach_[cell].highest <= last) continue;
      if (cell < num_leaves_) {
        cells.insert(cells.end(), {2 * cell, (2 * cell) + 1});
        continue;
      }
      std::uint32_t low = first_[cell - num_leaves_];
      std::uint32_t high = first_[cell - num_leaves_ + 1];
      while (low < high && ends_[low].place < first) edges.push_back(ends_[low++].edge);
      while (low < high && ends_[high - 1].place > last) edges.push_back(ends_[--high].edge);
    }
    return edges;
  }

 private:
  struct OtherEnd {
    Node place;
    std::uint32_t edge;
  };
  struct Reach {
    Node lowest;
    Node highest;
  };

  static Reach joined(Reach one, Reach other) {
    return {std::min(one.lowest, other.lowest), std::max(one.highest, other.highest)};
  }

  std::size_t num_leaves_;
  Buffer<std::uint32_t> first_;  // of each place's row in `ends_`
  Buffer<OtherEnd> ends_;
  Buffer<Reach> reach_;  // cell c covers the cells 2c and 2c + 1
};

}  // namespace ghcore::detail
