#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/local/local.hpp"
#include "ghcore/queries/parts.hpp"

namespace ghcore {
namespace detail {

/// A tree that has the values up to k right, and gives more than k to any other pair.
///
/// No such cut has an edge above k, so those are contracted. The default builder builds the rest,
/// and if k is small it stops each flow just above k.
template <Capacity Cap>
TreeEdges<Cap> tree_up_to(Graph<Cap> graph, Cap k, Run& run) {
  constexpr Node nodes_per_merge = 4;  // fewer merges don't pay for the copy of the graph
  TreeEdges<Cap> edges;
  Buffer<Node> original = all_nodes(graph.num_nodes());
  for (;;) {
    const Node count = graph.num_nodes();
    DisjointSets sets(count);
    Node merges = 0;
    run.monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
      const auto [u, v, weight] = graph.edge(index);
      if (weight <= k || sets.find(u) == sets.find(v)) return;
      sets.join(sets.find(u), sets.find(v));
      ++merges;
    });
    if (merges <= count / nodes_per_merge) break;
    run.stats.counters["contracted_nodes"] += merges;
    const auto set_of = [&](Node node) { return sets.find(node); };
    const Contraction<Cap> merged = contract(graph, cluster_by(count, count, set_of), run.monitor);
    Buffer<Node> first;
    for (Node node = 0; node < count; ++node) {
      const Node set = merged.labels[node];
      if (set == count_of(first)) {
        first.push_back(original[node]);
      } else {
        edges.push_back({original[node], first[set], k + 1});
      }
    }
    original = std::move(first);
    graph = merged.graph;
  }
  if (graph.num_nodes() < 2) return edges;
  // A flow that stops early splits nothing off. If it needs many edges, that costs the later flows
  // more than it saves.
  constexpr Cap most_mean_edges = 8;
  const bool is_narrow =
      k / most_mean_edges <= total_weight(graph) / static_cast<Cap>(graph.num_edges() + 1);
  for (const auto [u, v, weight] :
       local::build(graph, {}, is_narrow ? k + 1 : unlimited<Cap>, run)) {
    edges.push_back({original[u], original[v], weight});
  }
  return edges;
}

}  // namespace detail

/// The minimum cuts of a graph that weigh at most k.
template <Capacity Cap>
class PartialTree {
 public:
  /// For each node, its group, numbered by first node. Two nodes share a group just when their
  /// minimum cut is above k.
  [[nodiscard]] std::vector<Node> groups() const {
    return detail::parts_without(tree_, [&](Node node) { return tree_.weight(node) <= k_; }).labels;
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
  run.threads = 0;
  const detail::TreeEdges<Cap> edges = detail::tree_up_to(graph, k, run);
  return detail::Access::wrap<PartialTree<Cap>>(
      detail::make_tree(graph, detail::Terminals(graph.num_nodes()), edges, run), k);
}

}  // namespace ghcore
