#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "ghcore/cuts/subgraphs/splitting.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/subgraph.hpp"

namespace ghcore {
namespace detail::subgraphs {

/// A bound that no cut reaches, and that can still be doubled.
template <Capacity Cap>
inline constexpr Cap above_any_cut = max_total_weight<Cap> + 1;

inline Clustering clustering_of(const std::vector<NodeSet>& sets, Node num_nodes) {
  std::vector<Node> set_of(num_nodes);
  for (Node set = 0; set < count_of(sets); ++set) {
    for (const Node node : sets[set]) set_of[node] = set;
  }
  return cluster_by(num_nodes, count_of(sets), [&](Node node) { return set_of[node]; });
}

/// For one bound, every order of the splits has the same result.
template <Capacity Cap>
Clustering split_below(const Graph<Cap>& graph, Cap k, Run& run,
                       std::size_t steps_per_item = usual_steps_per_item) {
  const auto bound = [k](Node /*size*/) { return k; };
  return clustering_of(
      Splitting(graph, {bound, {}, k, Order::any, steps_per_item}, run).split_all(),
      graph.num_nodes());
}

/// Splits along minimum cuts, for as long as no set's bound is above `most`. No such cut passes
/// through a subgraph whose connectivity is `most`, so those are contracted first.
template <Capacity Cap>
std::vector<NodeSet> split_up_to(const Graph<Cap>& graph, const std::function<Cap(Node)>& bound,
                                 Cap most, Run& run, std::size_t steps_per_item) {
  const Contraction<Cap> merged =
      contract(graph, split_below(graph, most, run, steps_per_item), run.monitor);
  std::vector<Node> sizes(merged.graph.num_nodes(), 0);
  for (const Node node : merged.labels) ++sizes[node];
  const Clustering parts = clustering_of(
      Splitting(merged.graph, {bound, sizes, most, Order::lightest_first, steps_per_item}, run)
          .split_all(),
      count_of(sizes));
  std::vector<NodeSet> sets(parts.count);
  for (Node node = 0; node < graph.num_nodes(); ++node) {
    sets[parts.labels[merged.labels[node]]].push_back(node);
  }
  return sets;
}

/// A bound that grows as a set shrinks takes further rounds, each up to twice as high or more.
template <Capacity Cap>
Clustering split_by_size(const Graph<Cap>& graph, const std::function<Cap(Node)>& k, Run& run,
                         std::size_t steps_per_item = usual_steps_per_item) {
  std::vector<Cap> known(static_cast<std::size_t>(graph.num_nodes()) + 1, -1);
  const std::function<Cap(Node)> bound = [&](Node size) {
    if (known[size] < 0) known[size] = std::clamp<Cap>(k(size), 0, above_any_cut<Cap>);
    return known[size];
  };
  const Buffer<Node> all = all_nodes(graph.num_nodes());
  std::vector<std::pair<NodeSet, Cap>> waiting{{{all.begin(), all.end()}, 0}};
  std::vector<NodeSet> done;
  while (!waiting.empty()) {
    auto [nodes, checked] = std::move(waiting.back());
    waiting.pop_back();
    if (nodes.size() < 2 || bound(count_of(nodes)) <= checked) {
      done.push_back(std::move(nodes));
      continue;
    }
    const Cap most = std::clamp<Cap>(2 * checked, bound(count_of(nodes)), above_any_cut<Cap>);
    for (NodeSet& set :
         split_up_to(induced_graph(graph, nodes, run.monitor), bound, most, run, steps_per_item)) {
      for (Node& node : set) node = nodes[node];
      waiting.emplace_back(std::move(set), most);
    }
  }
  return clustering_of(done, graph.num_nodes());
}

}  // namespace detail::subgraphs

namespace cuts {

/// For each node, its set, numbered by first node. The sets are the largest whose own edges leave
/// no cut below k. It mostly takes about one tree. `progress` only serves to cancel.
template <Capacity Cap>
std::vector<Node> k_edge_subgraphs(const Graph<Cap>& graph, std::type_identity_t<Cap> k,
                                   Progress progress = {}) {
  if (k < 0) throw std::invalid_argument("k is negative");
  detail::Run run(0, detail::Monitor(std::move(progress)));
  run.threads = 0;
  k = std::min(k, detail::subgraphs::above_any_cut<Cap>);
  return detail::subgraphs::split_below(graph, k, run).labels;
}

/// The same for a bound that depends on a set's size: a set is split along a minimum cut while that
/// is lighter than `k(size)`. `k` is asked at most once for each size, and only from 2 on.
template <Capacity Cap>
std::vector<Node> k_edge_subgraphs(const Graph<Cap>& graph,
                                   const std::type_identity_t<std::function<Cap(Node)>>& k,
                                   Progress progress = {}) {
  detail::Run run(0, detail::Monitor(std::move(progress)));
  run.threads = 0;
  return detail::subgraphs::split_by_size(graph, k, run).labels;
}

}  // namespace cuts
}  // namespace ghcore
