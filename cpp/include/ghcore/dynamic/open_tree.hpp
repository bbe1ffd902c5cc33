#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::dynamic {

/// A rooted tree under repair. Each node names the edge to its parent, which has two bounds on the
/// minimum cut between its ends. They are equal between repairs.
template <Capacity Cap>
class OpenTree {
 public:
  struct Link {
    Cap weight = 0;  ///< Of the cut that the edge defines.
    Cap proved = 0;
    Node parent = no_node;
    Node jump = no_node;      // an ancestor in its class,
    std::uint64_t stamp = 0;  // if this is the present one
  };

  void assign(Node num_nodes, const TreeEdges<Cap>& edges, Node root, Monitor& monitor) {
    const RootedTree<Cap>& rooted = shape_.emplace(root_tree(num_nodes, edges, 0, monitor));
    links_.resize(num_nodes);
    for (Node node = 0; node < num_nodes; ++node) {
      links_[node] = {rooted.weight[node], rooted.weight[node], rooted.parent[node]};
    }
    root_ = root;
    if (root == 0) return;
    // The edges between the two roots turn round.
    links_[root] = {};
    for (Node node = root; node != 0; node = rooted.parent[node]) {
      links_[rooted.parent[node]] = {rooted.weight[node], rooted.weight[node], node};
    }
  }

  /// Adds nodes that have no edges, and so may hang anywhere.
  void grow(Node num_nodes, Node parent) {
    if (num_nodes <= size()) return;
    shape_.reset();
    if (links_.empty()) links_.emplace_back();
    links_.resize(num_nodes, {0, 0, parent < size() ? parent : root_});
  }

  [[nodiscard]] Node size() const { return count_of(links_); }
  [[nodiscard]] Node root() const { return root_; }
  Link& operator[](Node node) { return links_[node]; }

  /// (node, parent, weight) for the edges whose cuts are proved minimum.
  [[nodiscard]] TreeEdges<Cap> proved_edges() const {
    TreeEdges<Cap> edges;
    edges.reserve(links_.size());
    for (Node node = 0; node < size(); ++node) {
      const Link& link = links_[node];
      if (node != root_ && link.proved == link.weight)
        edges.push_back({node, link.parent, link.weight});
    }
    return edges;
  }

  /// The finished tree, rooted at node 0. Most repairs change only weights, so the shape is kept.
  RootedTree<Cap> rooted_at_first(Monitor& monitor) {
    if (!shape_) shape_ = root_tree(size(), proved_edges(), 0, monitor);
    RootedTree<Cap> tree = *shape_;
    for (Node node = 1; node < size(); ++node) {
      tree.weight[node] =
          links_[links_[node].parent == tree.parent[node] ? node : tree.parent[node]].weight;
    }
    return tree;
  }

  /// The edges between two nodes, in time that follows their depths.
  [[nodiscard]] std::vector<Node> path(Node u, Node v, Monitor& monitor) const {
    std::vector<Node> one;
    std::vector<Node> other;
    for (; u != root_; u = links_[u].parent) one.push_back(u);
    for (; v != root_; v = links_[v].parent) other.push_back(v);
    monitor.tick(one.size() + other.size());
    for (; !one.empty() && !other.empty() && one.back() == other.back(); one.pop_back())
      other.pop_back();
    one.insert(one.end(), other.begin(), other.end());
    return one;
  }

  /// The lightest of the tree's cuts between two different nodes.
  [[nodiscard]] Cap lightest(Node u, Node v, Monitor& monitor) const {
    Cap least = unlimited<Cap>;
    for (const Node node : path(u, v, monitor)) least = std::min(least, links_[node].weight);
    return least;
  }

  /// The lightest of all the tree's cuts.
  [[nodiscard]] Cap lightest(Monitor& monitor) const {
    Cap least = unlimited<Cap>;
    monitor.for_each_index(size(), [&](Node node) {
      if (node != root_) least = std::min(least, links_[node].weight);
    });
    return least;
  }

  /// Before `class_of` is asked at a higher level than it last was, or a bound falls.
  void forget_classes() { ++stamp_; }

  /// The top of the nodes that edges proved to `level` tie to this one. No lighter cut parts them.
  Node class_of(Node node, Cap level) {
    Node top = node;
    for (Node next = above(top, level); next != no_node; next = above(top, level)) top = next;
    while (node != top) {
      const Node next = above(node, level);
      links_[node].jump = top;
      links_[node].stamp = stamp_;
      node = next;
    }
    return top;
  }

 private:
  [[nodiscard]] Node above(Node node, Cap level) const {
    const Link& link = links_[node];
    if (link.stamp == stamp_) return link.jump;
    return link.proved >= level ? link.parent : no_node;
  }

  std::vector<Link> links_;
  std::optional<RootedTree<Cap>> shape_;
  std::uint64_t stamp_ = 1;
  Node root_ = 0;
};

}  // namespace ghcore::detail::dynamic
