#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail {

/// Finds a lightest edge on the tree path between two nodes, in constant time.
///
/// Edges are ranked from heaviest to lightest, and each in turn joins the rows of nodes at its two
/// ends into one. In the final row, the highest rank among the joints between two nodes belongs to
/// the edge that first connected them. Joints are read by blocks, which keeps the table of maxima
/// small enough for the cache.
class Bottlenecks {
 public:
  template <Capacity Cap>
  explicit Bottlenecks(const RootedTree<Cap>& tree)
      : by_rank_(tree.bottom_up), places_(tree.parent.size()), joints_(tree.parent.size()) {
    Monitor unwatched;
    sort_by_falling_key(by_rank_, [&](Node node) { return tree.weight[node]; }, unwatched);
    index_blocks(line_up(tree.parent));
  }

  /// The lower end of the edge, for two different nodes.
  [[nodiscard]] Node between(Node s, Node t) const {
    const bool s_first = places_[s].index < places_[t].index;
    const Place& left = places_[s_first ? s : t];
    const Place& right = places_[s_first ? t : s];
    const std::uint32_t first = (left.index / block_size) + 1;
    const std::uint32_t last = right.index / block_size;
    if (first > last) {
      return by_rank_[*std::max_element(&joints_[left.index], &joints_[right.index])];
    }
    Node rank = std::max(left.to_block_end, right.from_block_start);
    if (first < last) {
      const auto level = static_cast<std::uint32_t>(std::bit_width(last - first)) - 1;
      const std::vector<Node>& maxima = block_maxima_[level];
      rank = std::max({rank, maxima[first], maxima[last - (1U << level)]});
    }
    return by_rank_[rank];
  }

 private:
  /// Larger blocks shrink the table, and lengthen the scan for two nodes of one block.
  static constexpr std::uint32_t block_size = 32;

  struct Place {
    std::uint32_t index;
    Node from_block_start;  // the highest joint before the node in its block
    Node to_block_end;      // the highest joint from the node to the next block
  };

  /// Returns the row of nodes, and notes the joint after each.
  Buffer<Node> line_up(const Buffer<Node>& parent) {
    const Node count = count_of(parent);
    DisjointSets rows(count);
    Buffer<Node> first = all_nodes(count);
    Buffer<Node> last = first;
    Buffer<Node> next(count, no_node);
    Buffer<Node> joint_after(count, 0);
    Node whole = 0;
    for (Node rank = 0; rank < count_of(by_rank_); ++rank) {
      const Node left = rows.find(parent[by_rank_[rank]]);
      const Node right = rows.find(by_rank_[rank]);
      next[last[left]] = first[right];
      joint_after[last[left]] = rank;
      whole = rows.join(left, right);
      first[whole] = first[left];
      last[whole] = last[right];
    }
    Buffer<Node> row(count);
    for (Node index = 0; index < count; ++index) {
      row[index] = index == 0 ? first[whole] : next[row[index - 1]];
      joints_[index] = joint_after[row[index]];
    }
    return row;
  }

  void index_blocks(const Buffer<Node>& row) {
    const auto count = static_cast<std::uint32_t>(row.size());
    std::vector<Node> maxima;
    for (std::uint32_t start = 0; start < count; start += block_size) {
      const std::uint32_t end = std::min(start + block_size, count);
      Node highest = 0;
      for (std::uint32_t index = start; index < end; ++index) {
        places_[row[index]] = {index, highest, 0};
        highest = std::max(highest, joints_[index]);
      }
      maxima.push_back(highest);
      highest = 0;
      for (std::uint32_t index = end; index-- > start;) {
        places_[row[index]].to_block_end = highest = std::max(highest, joints_[index]);
      }
    }
    for (std::size_t span = 1; !maxima.empty(); span *= 2) {
      block_maxima_.push_back(maxima);
      const std::size_t longer = maxima.size() > span ? maxima.size() - span : 0;
      for (std::size_t i = 0; i < longer; ++i) maxima[i] = std::max(maxima[i], maxima[i + span]);
      maxima.resize(longer);
    }
  }

  Buffer<Node> by_rank_;
  Buffer<Place> places_;
  Buffer<Node> joints_;
  std::vector<std::vector<Node>> block_maxima_;  // [level][block]: over 2^level blocks
};

}  // namespace ghcore::detail
