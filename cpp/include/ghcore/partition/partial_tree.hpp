#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/partition/gusfield_tree.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/tree/cut_tree.hpp"

namespace ghcore {
namespace detail {

/// The k-partial tree (Hariharan, Kavitha and Panigrahi 2007): two terminals share a head just when
/// their minimum cut is above k. A terminal that is no head has the weight k + 1.
///
/// It takes one flow for each terminal, capped at k + 1, on the first k + 1 forests.
template <Capacity Cap>
GusfieldTree<Cap> k_partial_tree(const Graph<Cap>& graph, const Forests<Cap>& forests,
                                 const std::vector<Node>& terminals, Cap k, Run& run) {
  const Buffer<Cap> degree = degrees(graph, run.monitor);
  Buffer<Node> order(terminals.begin(), terminals.end());
  run.random.shuffle(order);
  sort_by_falling_key(order, [&](Node node) { return std::min(degree[node], k + 1); }, run.monitor);
  GusfieldTree<Cap> tree(graph.num_nodes(), order.front());
  Dinic<Cap> dinic(forests.first(k + 1), run);
  for (const Node source : order) {
    if (source == order.front()) continue;
    // No lighter cut parts the head from a child that is tied to it this well.
    const Cap limit = std::min(degree[source], k + 1);
    const auto is_sink = [&, head = tree.parent[source]](Node node) {
      return node == head || (tree.weight[node] >= limit && tree.parent[node] == head);
    };
    const Cap value = dinic.solve_to_any(source, is_sink, limit);
    if (value < limit) {
      tree.split_off(source, value, dinic);
    } else {
      tree.weight[source] = value;
      if (value <= k) tree.heads.push_back(source);
    }
  }
  return tree;
}

}  // namespace detail

/// The minimum cuts of a graph that weigh at most k.
template <Capacity Cap>
class PartialTree {
 public:
  /// For each node, its group, numbered by first node. Two nodes share a group just when their
  /// minimum cut is above k.
  [[nodiscard]] std::vector<Node> groups() const {
    const Node count = detail::count_of(tree_.nodes());
    const auto head = [&](Node node) {
      return tree_.weight(node) > k_ ? tree_.parent(node) : node;
    };
    return detail::cluster_by(count, count, head).labels;
  }

  /// Empty if the value is above k. In constant time.
  [[nodiscard]] std::optional<Cap> min_cut_value(Node s, Node t) const {
    const Cap value = tree_.min_cut_value(s, t);
    return value <= k_ ? std::optional(value) : std::nullopt;
  }

  [[nodiscard]] const Stats& stats() const { return tree_.stats(); }

 private:
  friend detail::Access;
  PartialTree(CutTree<Cap> tree, Cap k) : tree_(std::move(tree)), k_(k) {}

  CutTree<Cap> tree_;
  Cap k_;
};

/// `progress` only serves to cancel.
template <Capacity Cap>
PartialTree<Cap> partial_tree(const Graph<Cap>& graph, std::type_identity_t<Cap> k,
                              Progress progress = {}) {
  if (k < 0) throw std::invalid_argument("k is negative");
  k = std::min(k, detail::max_total_weight<Cap>);
  detail::Run run(0, detail::Monitor(std::move(progress)));
  run.stats.method = "partial";
  std::vector<Node> nodes = detail::Terminals(graph.num_nodes()).nodes();
  detail::TreeEdges<Cap> edges;
  if (!nodes.empty()) {
    const detail::Forests<Cap> forests(graph, run.monitor);
    const auto tree = detail::k_partial_tree(graph, forests, nodes, k, run);
    edges = tree.edges();
    // With the same root, every member of a group stays a leaf on its head.
    std::swap(nodes.front(), nodes[tree.heads.front()]);
  }
  return detail::Access::wrap<PartialTree<Cap>>(
      detail::make_tree(graph, detail::Terminals(graph.num_nodes(), nodes), edges, run), k);
}

}  // namespace ghcore
