#pragma once

#include <utility>
#include <vector>

#include "ghcore/methods/cut_tree.hpp"

namespace ghcore {

/// A flow-equivalent tree: the lightest edge on the path between two nodes has the value of their
/// minimum cut, but removing it need not leave such a cut. The members are those of `CutTree`.
template <Capacity Cap>
class FlowTree {
 public:
  [[nodiscard]] const Stats& stats() const { return tree_.stats(); }
  [[nodiscard]] const std::vector<Node>& nodes() const { return tree_.nodes(); }
  [[nodiscard]] Node parent(Node node) const { return tree_.parent(node); }
  [[nodiscard]] Cap weight(Node node) const { return tree_.weight(node); }
  [[nodiscard]] std::vector<Edge<Cap>> edges() const { return tree_.edges(); }
  [[nodiscard]] Cap min_cut_value(Node s, Node t) const { return tree_.min_cut_value(s, t); }

 private:
  friend detail::Access;
  explicit FlowTree(CutTree<Cap> tree) : tree_(std::move(tree)) {}

  CutTree<Cap> tree_;
};

}  // namespace ghcore
