#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/methods/verify.hpp"
#include "ghcore/support/lazy.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/bottlenecks.hpp"
#include "ghcore/tree/crossing_edges.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/subtrees.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {
namespace detail {

template <Capacity Cap>
struct CutTreeData {
  CutTreeData(Graph<Cap> whole, Terminals chosen, const TreeEdges<Cap>& edges, Monitor& monitor)
      : graph(std::move(whole)),
        terminals(std::move(chosen)),
        tree(root_tree(graph.num_nodes(), edges, terminals.root(), monitor)) {}

  CutTreeData(Graph<Cap> whole, Terminals chosen, RootedTree<Cap> rooted)
      : graph(std::move(whole)), terminals(std::move(chosen)), tree(std::move(rooted)) {}

  [[nodiscard]] const Bottlenecks& bottlenecks() const {
    return bottlenecks_.get([&] { return Bottlenecks(tree); });
  }

  [[nodiscard]] const Subtrees& subtrees() const {
    return subtrees_.get([&] { return Subtrees(tree); });
  }

  [[nodiscard]] bool has_edge_index() const { return edge_index_.find() != nullptr; }

  /// The indices of the edges that leave the subtree of `top`. It scans the smaller side, until
  /// such scans have wasted about what an index costs.
  [[nodiscard]] std::vector<std::uint32_t> edges_leaving(Node top, Monitor& monitor) const {
    const Adjacency& edges_at = adjacency(graph, monitor);
    const std::size_t whole = volumes()[terminals.root()];
    const std::size_t below = volumes()[top];
    const std::size_t cost = std::min(below, whole - below);
    const Subtrees& order = subtrees();
    if (cost > short_scan && wasted_ > scans_per_index * whole) {
      const CrossingEdges& index =
          edge_index_.get_unlocked([&] { return CrossingEdges(edges_at, order, monitor); });
      return index.leaving(order.place(top), order.place(top) + count_of(order.below(top)) - 1);
    }
    auto crossing = scan_side(edges_at, order.side(top, cost == below),
                              [&](Node node) { return order.contains(top, node); });
    wasted_ += cost - std::min(cost, short_scan + (steps_per_found * crossing.size()));
    return crossing;
  }

  Graph<Cap> graph;
  Terminals terminals;
  RootedTree<Cap> tree;
  Stats stats;

 private:
  /// The index costs about as much as this many scans of the whole graph.
  static constexpr std::size_t scans_per_index = 3;
  /// What a query to the index costs, in steps of a scan: at first, and for each edge found.
  static constexpr std::size_t short_scan = 64;
  static constexpr std::size_t steps_per_found = 4;

  /// For each node, the nodes and edge ends of its subtree: what it costs to scan that side.
  [[nodiscard]] const Buffer<std::size_t>& volumes() const {
    return volumes_.get([&] {
      const Adjacency& edges_at = adjacency(graph);
      Buffer<std::size_t> volume(graph.num_nodes());
      for (Node node = 0; node < graph.num_nodes(); ++node) {
        volume[node] = 1 + edges_at[node].size();
      }
      for (const Node node : tree.bottom_up) volume[tree.parent[node]] += volume[node];
      return volume;
    });
  }

  Lazy<Bottlenecks> bottlenecks_;
  Lazy<Subtrees> subtrees_;
  Lazy<Buffer<std::size_t>> volumes_;
  Lazy<CrossingEdges> edge_index_;
  mutable std::atomic<std::size_t> wasted_ = 0;
};

}  // namespace detail

/// A Gomory-Hu tree: the lightest edge on the path between two nodes has the value of their
/// minimum cut, and removing it leaves the two sides of such a cut.
///
/// Nodes keep the graph's ids. Copies share their storage, and any number of threads may query it.
/// The first query of each kind builds an index, in about linear time. Queries throw
/// std::out_of_range for a node that is not in the tree, and std::invalid_argument if s == t.
template <Capacity Cap>
class CutTree {
 public:
  /// Wraps a tree from anywhere, unverified. Its edges must span the graph's nodes.
  static CutTree from_edges(const std::vector<Edge<Cap>>& edges, const Graph<Cap>& graph) {
    for (const Edge<Cap>& edge : edges) {
      detail::check_node(edge.u, graph.num_nodes());
      detail::check_node(edge.v, graph.num_nodes());
      if (edge.weight < 0) throw std::invalid_argument("a tree edge has a negative weight");
    }
    detail::Monitor unwatched;
    return CutTree(std::make_shared<const detail::CutTreeData<Cap>>(
        graph, detail::Terminals(graph.num_nodes()), edges, unwatched));
  }

  [[nodiscard]] const Graph<Cap>& graph() const { return data_->graph; }
  [[nodiscard]] const Stats& stats() const { return data_->stats; }

  /// The terminals, or else all nodes. The first is the root.
  [[nodiscard]] const std::vector<Node>& nodes() const { return data_->terminals.nodes(); }

  /// `no_node` for the root.
  [[nodiscard]] Node parent(Node node) const { return data_->tree.parent[checked(node)]; }

  /// The weight of the edge to the parent, and 0 for the root.
  [[nodiscard]] Cap weight(Node node) const { return data_->tree.weight[checked(node)]; }

  /// (node, parent, weight) for every node but the root.
  [[nodiscard]] std::vector<Edge<Cap>> edges() const {
    std::vector<Edge<Cap>> all;
    for (const Node node : nodes()) {
      if (parent(node) != no_node) all.push_back({node, parent(node), weight(node)});
    }
    return all;
  }

  /// In constant time.
  [[nodiscard]] Cap min_cut_value(Node s, Node t) const {
    return data_->tree.weight[bottleneck(s, t)];
  }

  /// The side holds s, and may hold any node of the graph. In time that follows its size.
  [[nodiscard]] Cut<Cap> min_cut(Node s, Node t) const {
    const Node top = bottleneck(s, t);
    const detail::Subtrees& subtrees = data_->subtrees();
    return {data_->tree.weight[top], subtrees.side(top, subtrees.contains(top, s))};
  }

  /// The number of nodes in the side of `min_cut(s, t)`, in constant time.
  [[nodiscard]] Node side_size(Node s, Node t) const {
    const Node top = bottleneck(s, t);
    const Node below = detail::count_of(data_->subtrees().below(top));
    return data_->subtrees().contains(top, s) ? below : graph().num_nodes() - below;
  }

  /// The edges of `min_cut(s, t)`, with the end on the side of s first. Over many calls, k edges
  /// take O((k + 1) log n). `progress` only serves to cancel.
  [[nodiscard]] std::vector<Edge<Cap>> cut_edges(Node s, Node t, Progress progress = {}) const {
    const Node top = bottleneck(s, t);
    const detail::Subtrees& subtrees = data_->subtrees();
    const bool s_below = subtrees.contains(top, s);
    detail::Monitor monitor(std::move(progress));
    return detail::oriented_edges(graph(), data_->edges_leaving(top, monitor), [&](Node node) {
      return subtrees.contains(top, node) == s_below;
    });
  }

  /// Throws `VerificationError` unless this is a Gomory-Hu tree of its graph. It takes up to two
  /// flows for each edge, in contracted graphs. `progress` only serves to cancel.
  void verify(Progress progress = {}) const {
    detail::Run run(0, detail::Monitor(std::move(progress)));
    if (const auto fault = detail::find_fault(graph(), data_->tree, data_->terminals, run)) {
      throw VerificationError(*fault);
    }
  }

 private:
  friend detail::Access;
  explicit CutTree(std::shared_ptr<const detail::CutTreeData<Cap>> data) : data_(std::move(data)) {}

  [[nodiscard]] Node checked(Node node) const {
    data_->terminals.check(node);
    return node;
  }

  [[nodiscard]] Node bottleneck(Node s, Node t) const {
    detail::check_pair(checked(s), checked(t), graph().num_nodes());
    return data_->bottlenecks().between(s, t);
  }

  std::shared_ptr<const detail::CutTreeData<Cap>> data_;
};

namespace detail {

/// Ends a run with its tree.
template <Capacity Cap>
CutTree<Cap> make_tree(const Graph<Cap>& graph, Terminals terminals, const TreeEdges<Cap>& edges,
                       Run& run) {
  auto data = std::make_shared<CutTreeData<Cap>>(graph, std::move(terminals), edges, run.monitor);
  data->stats = run.stats;
  data->stats.seconds = run.seconds();
  return Access::wrap<CutTree<Cap>>(std::move(data));
}

/// A tree whose graph is not at hand has the nodes alone in its place.
template <Capacity Cap>
CutTree<Cap> graphless_tree(Node num_nodes, const TreeEdges<Cap>& edges, Run& run) {
  return make_tree(Graph<Cap>(num_nodes, {}), Terminals(num_nodes), edges, run);
}

}  // namespace detail
}  // namespace ghcore
