#pragma once

#include <utility>
#include <vector>

#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Union-find, by size and with path halving.
class DisjointSets {
 public:
  explicit DisjointSets(Node count) : link_(count, -1) {}

  Node find(Node node) {
    while (link_[node] >= 0) {
      if (link_[link_[node]] >= 0) link_[node] = link_[link_[node]];
      node = link_[node];
    }
    return node;
  }

  /// Joins the sets of two different roots, and returns the root of the union.
  Node join(Node root, Node other) {
    if (link_[root] > link_[other]) std::swap(root, other);
    link_[root] += link_[other];
    link_[other] = root;
    return root;
  }

 private:
  std::vector<Node> link_;  // a root holds minus the size of its set
};

}  // namespace ghcore::detail
