#pragma once

#include <algorithm>
#include <vector>

#include "ghcore/partition/gusfield_tree.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// A graph's nodes in cells that form a tree. Cell 0 is the root, and a cell's parent has a lower
/// number than the cell.
struct Division {
  /// All nodes in one cell.
  explicit Division(Node num_nodes) : cell_of(num_nodes, 0), parent{no_node} {}

  /// A cell for each head, with its leaves.
  template <Capacity Cap>
  explicit Division(const GusfieldTree<Cap>& tree)
      : cell_of(tree.parent.size(), no_node), parent{no_node} {
    cell_of[tree.heads.front()] = 0;
    std::vector<Node> climbed;
    for (Node head : tree.heads) {
      for (; cell_of[head] == no_node; head = tree.parent[head]) climbed.push_back(head);
      for (; !climbed.empty(); climbed.pop_back()) {
        cell_of[climbed.back()] = size();
        parent.push_back(cell_of[tree.parent[climbed.back()]]);
      }
    }
    for (Node node = 0; node < count_of(cell_of); ++node) {
      if (cell_of[node] == no_node) cell_of[node] = cell_of[tree.parent[node]];
    }
  }

  [[nodiscard]] Node size() const { return count_of(parent); }

  /// Moves nodes of the root into a new cell below it.
  void cut_off(const std::vector<Node>& side) {
    for (const Node node : side) cell_of[node] = size();
    parent.push_back(0);
  }

  /// The same, unless some of them have left the root already.
  void cut_off_if_free(const std::vector<Node>& side) {
    if (std::ranges::all_of(side, [&](Node node) { return cell_of[node] == 0; })) cut_off(side);
  }

  std::vector<Node> cell_of;
  std::vector<Node> parent;
};

}  // namespace ghcore::detail
