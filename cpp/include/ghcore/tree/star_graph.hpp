#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/tree/auxiliary_graphs.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail {

/// The *star* of a tree node is the graph with all that lies behind each of its tree edges
/// contracted. This is one graph of all the stars side by side, with O(n + m) edges.
///
/// Node v is the subtree of v, in the star of its parent. In v's own star, node n + v is all above
/// v, and node 2n + v is v itself, the *center*. The star of a leaf is left out.
template <Capacity Cap>
struct StarGraph {
  StarGraph(const Graph<Cap>& whole, const RootedTree<Cap>& tree, Monitor& monitor)
      : graph(0, {}), parent_(tree.parent) {
    const Ids ids{whole.num_nodes()};
    check_size(3 * std::int64_t{ids.count}, 0);
    std::vector<bool> is_inner(ids.count, false);
    for (const Node node : tree.bottom_up) {
      if (!is_inner[tree.parent[node]]) centers.push_back(ids.member(tree.parent[node]));
      is_inner[tree.parent[node]] = true;
    }
    std::vector<Edge<Cap>> edges;
    edges.reserve(whole.num_edges() + ids.count);
    const auto add = [&](Node center, Node u, Node v, Cap weight) {
      if (is_inner[center]) edges.push_back({u, v, weight});
    };
    cuts = list_auxiliary_edges(edge_list(whole), tree, ids, add, monitor);
    const auto edge_at = [&](std::size_t index) { return edges[index]; };
    graph = make_graph<Cap>(3 * ids.count, edges.size(), edge_at, monitor, Repeats::sum,
                            unlimited<Cap>);
    for (const Cap degree : degrees(graph, monitor))
      highest_degree = std::max(highest_degree, degree);
  }

  /// The tree node in whose star this node of `graph` lies, or `no_node` for the root's subtree.
  [[nodiscard]] Node star_of(Node node) const {
    return node < count_of(parent_) ? parent_[node] : node % count_of(parent_);
  }

  std::vector<Cap> cuts;  ///< The weight of the cut around each node's subtree.
  std::vector<Node> centers;
  Cap highest_degree = 0;
  Graph<Cap> graph;  ///< Its degrees are cuts of the whole graph, but its total may overflow.

 private:
  struct Ids {
    [[nodiscard]] static Node cell(Node node) { return node; }
    [[nodiscard]] static Node branch(Node node) { return node; }
    [[nodiscard]] Node above(Node node) const { return count + node; }
    [[nodiscard]] Node member(Node node) const { return (2 * count) + node; }

    Node count;
  };

  Buffer<Node> parent_;
};

}  // namespace ghcore::detail
