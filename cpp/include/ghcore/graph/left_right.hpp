#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/graph/palm_tree.hpp"

namespace ghcore::detail {

/// The left-right planarity test of de Fraysseix and Rosenstiehl, in linear time. A graph is planar
/// if each back arc of its palm tree can take a side of the tree so that no two of them cross.
class LeftRight {
 public:
  LeftRight(PalmTree& tree, Monitor& monitor)
      : tree_(&tree), monitor_(&monitor), ties_(tree.num_edges(), Tie{}) {}

  /// Whether the graph is planar. If so, the tree's arcs are left sorted from left to right.
  bool choose_sides() {
    const std::size_t depths = 2 * static_cast<std::size_t>(tree_->num_nodes());
    tree_->sort_arcs(depths, [&](EdgeId edge) { return nesting_depth(edge); });
    if (!tree_->walk([&](EdgeId edge) { enter(edge); }, [&](EdgeId edge) { return leave(edge); })) {
      return false;
    }
    resolve_ties();
    tree_->sort_arcs(2 * depths, [&](EdgeId edge) {
      return is_left(edge) ? depths - 1 - nesting_depth(edge) : depths + nesting_depth(edge);
    });
    return true;
  }

  [[nodiscard]] bool is_left(EdgeId edge) const { return ties_[edge].is_flipped; }

 private:
  /// An arc takes the side of its leader, or the right side if it has none, unless it is flipped.
  struct Tie {
    EdgeId leader = no_edge;
    EdgeId lowest_return = no_edge;
    Node older_conflicts = 0;  // the height of the stack when the walk reached the arc
    bool is_flipped = false;
  };

  /// Back arcs that must share a side. Leaders link them from the highest return to the lowest.
  struct Bundle {
    EdgeId lowest = no_edge;
    EdgeId highest = no_edge;

    [[nodiscard]] bool empty() const { return highest == no_edge; }
  };

  /// Two bundles that must take opposite sides.
  struct Conflict {
    Bundle left;
    Bundle right;
  };

  [[nodiscard]] Node low(EdgeId edge) const { return tree_->arc(edge).low; }

  /// Arcs that return lower go outside, and of those that tie, the ones that return only there.
  [[nodiscard]] std::size_t nesting_depth(EdgeId edge) const {
    const PalmTree::Arc& arc = tree_->arc(edge);
    return (2 * static_cast<std::size_t>(arc.low)) +
           (arc.second_low < tree_->height(arc.from) ? 1 : 0);
  }

  [[nodiscard]] bool returns_above(const Bundle& bundle, Node height) const {
    return !bundle.empty() && low(bundle.highest) > height;
  }

  void enter(EdgeId edge) {
    ties_[edge].older_conflicts = count_of(conflicts_);
    if (tree_->is_in_tree(edge)) return;
    ties_[edge].lowest_return = edge;
    conflicts_.push_back({{}, {edge, edge}});
  }

  bool leave(EdgeId edge) {
    const Node node = tree_->arc(edge).from;
    const bool is_in_tree = tree_->is_in_tree(edge);
    if (is_in_tree) drop_returns_to(tree_->height(node));
    if (low(edge) >= tree_->height(node)) return true;
    if (is_in_tree) {
      const auto [left, right] = conflicts_.back();
      const bool is_left_higher = right.empty() || returns_above(left, low(right.highest));
      ties_[edge].leader = is_left_higher ? left.highest : right.highest;
    }
    const EdgeId parent = tree_->parent_edge(node);
    if (edge == tree_->leaving(node).front()) {
      ties_[parent].lowest_return = ties_[edge].lowest_return;
      return true;
    }
    Conflict joined;
    if (!gather_own_returns(edge, parent, joined) || !gather_crossed_returns(edge, joined)) {
      return false;
    }
    if (!joined.left.empty() || !joined.right.empty()) conflicts_.push_back(joined);
    return true;
  }

  Conflict pop() {
    const Conflict top = conflicts_.back();
    conflicts_.pop_back();
    return top;
  }

  void append(Bundle& bundle, const Bundle& lower) {
    if (lower.empty()) return;
    (bundle.empty() ? bundle.highest : ties_[bundle.lowest].leader) = lower.highest;
    bundle.lowest = lower.lowest;
  }

  /// An earlier sibling returns at least as low, so the returns of `edge` all need one side.
  bool gather_own_returns(EdgeId edge, EdgeId parent, Conflict& joined) {
    while (count_of(conflicts_) > ties_[edge].older_conflicts) {
      const auto [left, right] = pop();
      if (!left.empty() && !right.empty()) return false;
      const Bundle own = left.empty() ? right : left;
      if (low(own.lowest) > low(parent)) {
        append(joined.right, own);
      } else {
        ties_[own.lowest].leader = ties_[parent].lowest_return;
      }
    }
    return true;
  }

  /// The returns of earlier siblings that end above the lowest of `edge` need the other side.
  bool gather_crossed_returns(EdgeId edge, Conflict& joined) {
    while (!conflicts_.empty()) {
      const bool crosses_left = returns_above(conflicts_.back().left, low(edge));
      const bool crosses_right = returns_above(conflicts_.back().right, low(edge));
      if (crosses_left == crosses_right) return !crosses_left;
      const auto [left, right] = pop();
      append(joined.left, crosses_left ? left : right);
      append(joined.right, crosses_left ? right : left);
    }
    return true;
  }

  void drop_returns_to(Node height) {
    const auto ends_here = [&](const Bundle& bundle) {
      return bundle.empty() || low(bundle.lowest) == height;
    };
    while (!conflicts_.empty() && ends_here(conflicts_.back().left) &&
           ends_here(conflicts_.back().right)) {
      const Bundle left = pop().left;
      if (!left.empty()) ties_[left.lowest].is_flipped = true;
    }
    if (conflicts_.empty()) return;
    trim(conflicts_.back().left, conflicts_.back().right, height);
    trim(conflicts_.back().right, conflicts_.back().left, height);
  }

  void trim(Bundle& bundle, const Bundle& opposite, Node height) {
    if (bundle.empty()) return;
    while (returns_above(bundle, height - 1)) bundle.highest = ties_[bundle.highest].leader;
    if (!bundle.empty()) return;
    ties_[bundle.lowest].leader = opposite.lowest;
    ties_[bundle.lowest].is_flipped = true;
    bundle.lowest = no_edge;
  }

  /// Leaves no arc with a leader.
  void resolve_ties() {
    std::vector<EdgeId> chain;
    monitor_->for_each_index(tree_->num_edges(), [&](EdgeId edge) {
      for (; ties_[edge].leader != no_edge; edge = ties_[edge].leader) chain.push_back(edge);
      for (; !chain.empty(); chain.pop_back()) {
        Tie& tie = ties_[chain.back()];
        tie.is_flipped = tie.is_flipped != ties_[std::exchange(tie.leader, no_edge)].is_flipped;
      }
    });
  }

  PalmTree* tree_;
  Monitor* monitor_;
  Buffer<Tie> ties_;
  std::vector<Conflict> conflicts_;
};

}  // namespace ghcore::detail
