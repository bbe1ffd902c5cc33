#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/cut.hpp"
#include "ghcore/partition/division.hpp"
#include "ghcore/partition/partition_tree.hpp"

namespace ghcore::detail {

enum class LargeSides : std::uint8_t { drop, keep };

/// For each terminal of a part, the lightest cut to the pivot found so far: at first its own edges.
///
/// Every cut offered for v lies inside v's latest minimum cut, and the pivot's sample leaves each
/// node in few of those (Abboud, Krauthgamer and Trabelsi 2021, Claim 4.2). On top of that, equal
/// sides are held once, and a side with most of the terminals, which is never cut off, is dropped.
template <Capacity Cap>
class Estimates {
 public:
  Estimates(const Part<Cap>& part, Node pivot, Monitor& monitor,
            LargeSides large = LargeSides::drop)
      : terminals_(part.terminals),
        most_terminals_(count_of(terminals_) / (large == LargeSides::drop ? 2 : 1)),
        pivot_(pivot),
        value_(degrees(part.graph, monitor)),
        witness_(value_.size()),
        is_terminal_(value_.size()) {
    for (const Node node : part.terminals) is_terminal_[node] = true;
  }

  [[nodiscard]] Node pivot() const { return pivot_; }
  [[nodiscard]] Cap value(Node node) const { return value_[node]; }
  [[nodiscard]] bool is_terminal(Node node) const { return is_terminal_[node]; }

  /// The sorted side of the estimate. Empty if it was dropped.
  [[nodiscard]] std::vector<Node> side(Node node) const {
    return witness_[node] ? *witness_[node] : std::vector{node};
  }

  /// Takes the cut for each of the nodes, all in its side, whose estimate is heavier. Returns
  /// whether there was one.
  bool offer(std::span<const Node> nodes, Cut<Cap> cut) {
    const auto gains = [&](Node node) { return cut.value < value_[node]; };
    if (std::ranges::none_of(nodes, gains)) return false;
    const auto terminals = std::ranges::count_if(cut.side, [&](Node v) { return is_terminal_[v]; });
    if (terminals > most_terminals_) cut.side = {};
    const Side side = share(std::move(cut.side), cut.value);
    for (const Node node : nodes) {
      if (!gains(node)) continue;
      witness_[node] = side;
      value_[node] = cut.value;
    }
    return true;
  }

  bool offer(Node node, Cut<Cap> cut) { return offer({&node, 1}, std::move(cut)); }

  /// The `count` nodes with the highest estimates.
  [[nodiscard]] std::vector<Node> highest(std::vector<Node> nodes, std::size_t count) const {
    std::ranges::sort(nodes, {}, [&](Node node) { return std::pair(-value_[node], node); });
    nodes.resize(std::min(count, nodes.size()));
    return nodes;
  }

  /// The node ids that all sides take to store.
  [[nodiscard]] std::size_t stored() const {
    std::vector<const std::vector<Node>*> sides;
    sides.reserve(witness_.size());
    for (const Side& side : witness_) sides.push_back(side.get());
    std::ranges::sort(sides);
    std::size_t total = 0;
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (sides[i] != nullptr && (i == 0 || sides[i] != sides[i - 1])) total += sides[i]->size();
    }
    return total;
  }

  /// Step 5: the largest sides that hold at most half of the terminals, around the pivot's cell.
  /// Latest cuts are nested or disjoint, so a side that meets a larger one lies inside it.
  [[nodiscard]] Division largest_sides() const { return largest_sides(terminals_); }

  /// The same among the sides of some terminals.
  [[nodiscard]] Division largest_sides(std::vector<Node> order) const {
    const auto size = [&](Node node) { return witness_[node] ? count_of(*witness_[node]) : 1; };
    std::ranges::sort(order, {}, [&](Node node) { return std::pair(-size(node), node); });
    Division division(count_of(value_));
    for (const Node node : order) {
      if (node == pivot_ || size(node) == 0 || division.cell_of[node] != 0) continue;
      // Sides overlap only if an estimate is wrong, and then the result must still be a tree.
      division.cut_off_if_free(side(node));
    }
    return division;
  }

 private:
  using Side = std::shared_ptr<const std::vector<Node>>;

  [[nodiscard]] Side share(std::vector<Node> side, Cap value) const {
    std::ranges::sort(side);
    for (const Node member : side) {
      if (witness_[member] && value_[member] == value && *witness_[member] == side) {
        return witness_[member];
      }
    }
    return std::make_shared<const std::vector<Node>>(std::move(side));
  }

  std::vector<Node> terminals_;
  Node most_terminals_;  // in a side that is stored
  Node pivot_;
  Buffer<Cap> value_;
  std::vector<Side> witness_;  // empty while the side is the node alone
  std::vector<bool> is_terminal_;
};

}  // namespace ghcore::detail
