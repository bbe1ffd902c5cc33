#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/cuts/partial_tree.hpp"
#include "ghcore/cuts/subgraphs/peeling/peeling.hpp"
#include "ghcore/cuts/subgraphs/remainder.hpp"
#include "ghcore/graph/subgraph.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::subgraphs {

using NodeSet = std::vector<Node>;

/// Flows may take this many steps for each node and edge, about the cost of a new tree.
inline constexpr std::size_t usual_steps_per_item = 32;

/// Splits sets of a graph's nodes along their light cuts, until none is left.
template <Capacity Cap>
class Splitting {
 public:
  /// A set whose nodes have `sizes` that add up to s is split while it has a cut below `bound(s)`.
  /// One whose bound is above `most` is left as it is.
  struct Rule {
    std::function<Cap(Node)> bound;
    std::span<const Node> sizes;
    Cap most;
    Order order;
    std::size_t steps_per_item;
  };

  Splitting(const Graph<Cap>& graph, Rule rule, Run& run)
      : graph_(&graph), rule_(std::move(rule)), run_(&run) {}

  std::vector<NodeSet> split_all() && {
    const Buffer<Node> all = all_nodes(graph_->num_nodes());
    add({all.begin(), all.end()});
    while (!waiting_.empty()) {
      NodeSet nodes = std::move(waiting_.back());
      waiting_.pop_back();
      split(std::move(nodes));
    }
    return std::move(done_);
  }

 private:
  void add(NodeSet nodes) {
    if (!nodes.empty()) (nodes.size() == 1 ? done_ : waiting_).push_back(std::move(nodes));
  }

  [[nodiscard]] Node size_of(const NodeSet& nodes) const {
    Node size = 0;
    for (const Node node : nodes) size += rule_.sizes.empty() ? 1 : rule_.sizes[node];
    return size;
  }

  void split(NodeSet nodes) {
    const Cap bound = rule_.bound(size_of(nodes));
    if (bound == 0 || bound > rule_.most) {
      done_.push_back(std::move(nodes));
      return;
    }
    std::ranges::sort(nodes);
    const bool is_whole = count_of(nodes) == graph_->num_nodes();
    const Graph<Cap> graph = is_whole ? *graph_ : induced_graph(*graph_, nodes, run_->monitor);
    if (rule_.order == Order::any && peel(graph, nodes)) return;
    ++run_->stats.counters["trees"];
    const TreeEdges<Cap> tree = tree_up_to(graph, rule_.most - 1, *run_);
    if (std::ranges::all_of(tree, [&](const Edge<Cap>& edge) { return edge.weight >= bound; })) {
      done_.push_back(std::move(nodes));
      return;
    }
    NodeSet rest = take_sides(
        Remainder<Cap>(graph, tree, rule_.most, rule_.order, budget_for(graph), *run_), nodes);
    // Trees that each halve a set cost little in all. Trees that each take a few nodes do not.
    if (rule_.order == Order::lightest_first && 2 * rest.size() > nodes.size()) {
      split_by_peeling(std::move(rest));
    } else {
      add(std::move(rest));
    }
  }

  /// Takes off each node whose degree is or becomes too low. Returns whether there was one.
  bool peel(const Graph<Cap>& graph, const NodeSet& nodes) {
    Buffer<Cap> degree = degrees(graph, run_->monitor);
    NodeSet peeled;
    for (Node node = 0; node < graph.num_nodes(); ++node) {
      if (degree[node] < rule_.most) peeled.push_back(node);
    }
    if (peeled.empty()) return false;
    const Adjacency edges_at(graph.num_nodes(), edge_list(graph).ends, run_->monitor);
    for (std::size_t next = 0; next < peeled.size(); ++next) {
      run_->monitor.tick(8 + edges_at[peeled[next]].size());
      add({nodes[peeled[next]]});
      for (const auto [neighbor, edge] : edges_at[peeled[next]]) {
        if (degree[neighbor] < rule_.most) continue;
        degree[neighbor] -= graph.edge(edge).weight;
        if (degree[neighbor] < rule_.most) peeled.push_back(neighbor);
      }
    }
    run_->stats.counters["peeled"] += count_of(peeled);
    add(those_with(nodes, [&](Node node) { return degree[node] >= rule_.most; }));
    return true;
  }

  [[nodiscard]] std::size_t budget_for(const Graph<Cap>& graph) const {
    return rule_.steps_per_item * (graph.num_nodes() + graph.num_edges());
  }

  /// Returns the nodes that are left if `left` gives up on them, and otherwise none.
  template <class Left>
  NodeSet take_sides(Left left, const NodeSet& nodes) {
    Node size = size_of(nodes);
    while (size > 1 && rule_.bound(size) <= rule_.most) {
      NodeSet side = left.take_side(rule_.bound(size));
      if (side.empty()) break;
      for (Node& node : side) node = nodes[node];
      size -= size_of(side);
      add(std::move(side));
    }
    NodeSet rest = those_with(nodes, [&](Node node) { return left.contains(node); });
    if (left.has_given_up()) return rest;
    done_.push_back(std::move(rest));
    return {};
  }

  /// Each round starts from a new forecast of the order in which the nodes will go.
  void split_by_peeling(NodeSet nodes) {
    while (!nodes.empty()) {
      ++run_->stats.counters["peelings"];
      const Graph<Cap> graph = induced_graph(*graph_, nodes, run_->monitor);
      nodes = take_sides(Peeling<Cap>(graph, budget_for(graph), *run_), nodes);
    }
  }

  template <class HasIndex>
  static NodeSet those_with(const NodeSet& nodes, HasIndex has_index) {
    NodeSet chosen;
    for (Node index = 0; index < count_of(nodes); ++index) {
      if (has_index(index)) chosen.push_back(nodes[index]);
    }
    return chosen;
  }

  const Graph<Cap>* graph_;
  Rule rule_;
  std::vector<NodeSet> waiting_;
  std::vector<NodeSet> done_;
  Run* run_;
};

}  // namespace ghcore::detail::subgraphs
