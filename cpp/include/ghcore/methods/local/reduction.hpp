#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/graph/leaf_edges.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::local {

/// Takes off a graph the nodes whose tree edges need no flow: hanging trees, and chains of nodes
/// with two edges. The tree of what is left completes the graph's.
template <Capacity Cap>
class Reduction {
 public:
  Reduction(Graph<Cap> graph, Monitor& monitor)
      : graph_(std::move(graph)),
        edges_at_(graph_.num_nodes()),
        gone_(graph_.num_nodes()),
        monitor_(&monitor) {
    monitor.for_each_index(num_edges(), [&](Node edge) {
      const auto [u, v, weight] = graph_.edge(edge);
      if (weight > 0) edges_at_.add(u, v, edge);
    });
    peel_trees();
    num_peeled_ = found_.size();
    if (chains_are_common()) shorten_chains();
  }

  [[nodiscard]] std::size_t num_peeled() const { return num_peeled_; }
  [[nodiscard]] std::size_t num_removed() const { return found_.size(); }

  /// The graph that is left, on new ids.
  Graph<Cap> core() {
    Buffer<Node> renamed(graph_.num_nodes());
    for (Node node = 0; node < graph_.num_nodes(); ++node) {
      renamed[node] = count_of(original_);
      if (!gone_[node]) original_.push_back(node);
    }
    const auto edge_at = [&](std::size_t index) {
      const std::size_t own = graph_.num_edges();
      const auto [u, v, weight] = index < own ? graph_.edge(index) : shortcuts_[index - own];
      return gone_[u] || gone_[v] ? Edge<Cap>{0, 0, 0} : Edge<Cap>{renamed[u], renamed[v], weight};
    };
    return make_graph<Cap>(count_of(original_), graph_.num_edges() + shortcuts_.size(), edge_at,
                           *monitor_);
  }

  /// The whole tree, given that of `core()`.
  TreeEdges<Cap> complete(const TreeEdges<Cap>& of_core) && {
    for (const auto [u, v, weight] : of_core)
      found_.push_back({original_[u], original_[v], weight});
    return std::move(found_);
  }

 private:
  /// Finding the chains takes a sort of all edges, which pays only if they hold a good share of
  /// them.
  static constexpr std::int64_t edges_per_chain_node = 4;

  [[nodiscard]] Node num_edges() const { return static_cast<Node>(graph_.num_edges()); }

  /// Hangs a node on the other end of its edge, which it returns. `beyond` is the rest of its cut.
  Node hang(Node node, Node edge, Cap beyond) {
    const auto [u, v, weight] = graph_.edge(edge);
    gone_[node] = true;
    return found_.emplace_back(Edge<Cap>{node, u == node ? v : u, weight + beyond}).v;
  }

  void peel_trees() {
    monitor_->for_each_index(graph_.num_nodes(), [&](Node node) {
      while (edges_at_.count(node) == 1) {
        const Node edge = edges_at_.only(node);
        const Node parent = hang(node, edge, 0);
        edges_at_.remove(std::exchange(node, parent), parent, edge);
      }
    });
  }

  [[nodiscard]] bool chains_are_common() const {
    std::int64_t count = 0;
    for (Node node = 0; node < graph_.num_nodes(); ++node)
      count += edges_at_.count(node) == 2 ? 1 : 0;
    return count > 0 && count * edges_per_chain_node >= num_edges() - std::ssize(found_);
  }

  /// An edge outside a maximum spanning forest is the lightest of its chain, and the rest of the
  /// graph joins the chain's ends at least as well. So a minimum cut between neighbours on the
  /// chain takes their edge and that one, and any other cut takes that one or none.
  void shorten_chains() {
    Buffer<Node> heaviest_first = all_nodes(num_edges());
    sort_by_falling_key(
        heaviest_first, [&](Node edge) { return graph_.edge(edge).weight; }, *monitor_);
    DisjointSets forest(graph_.num_nodes());
    monitor_->for_each_index(heaviest_first.size(), [&](std::size_t rank) {
      const Node edge = heaviest_first[rank];
      const auto [u, v, weight] = graph_.edge(edge);
      if (weight == 0 || gone_[u] || gone_[v]) return;
      if (forest.find(u) != forest.find(v)) {
        forest.join(forest.find(u), forest.find(v));
        return;
      }
      const Node first = hang_chain(u, edge, v);
      const Node second = first == v ? v : hang_chain(v, edge, first);
      if (first != u || second != v) shortcuts_.push_back({first, second, weight});
    });
  }

  /// Hangs the chain that starts at an end of its lightest edge, and returns the node where it
  /// ends. A chain that is a whole cycle ends at `stop`.
  Node hang_chain(Node node, Node lightest, Node stop) {
    for (Node edge = lightest; node != stop && edges_at_.count(node) == 2;) {
      edge = edges_at_.other(node, edge);
      node = hang(node, edge, graph_.edge(lightest).weight);
    }
    return node;
  }

  Graph<Cap> graph_;
  LeafEdges edges_at_;
  std::vector<bool> gone_;
  TreeEdges<Cap> found_;
  std::vector<Edge<Cap>> shortcuts_;
  std::vector<Node> original_;
  std::size_t num_peeled_ = 0;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::local
